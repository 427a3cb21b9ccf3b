// One row for each controller: its name, what the match engine does with it, and the fields of its `ControllerSpec`.
//   Played     The engine calls `run` and the controller's name, which engine/script must define.
//   Cosmetic   It changes only what is seen or heard, so the trace only records it.
//   Unplayed   It affects play in Ikemen, and the engine warns that it has no effect here.

// These are the controllers of MUGEN 1.1.
CONTROLLER(AfterImage, Cosmetic, .parameters = afterImageParameters, .traits = Unobservable)
CONTROLLER(AfterImageTime, Cosmetic, .parameters = afterImageTimeParameters, .traits = Unobservable)
CONTROLLER(AllPalFX, Cosmetic, .parameters = palFXParameters, .traits = Unobservable)
CONTROLLER(AngleAdd, Cosmetic, .parameters = angleParameters, .laterParameters = "xangle yangle")
CONTROLLER(AngleDraw, Cosmetic,
    .parameters = angleDrawParameters,
    .traits = Unobservable,
    .laterParameters = "xangle yangle")
CONTROLLER(AngleMul, Cosmetic, .parameters = angleParameters, .laterParameters = "xangle yangle")
CONTROLLER(AngleSet, Cosmetic, .parameters = angleParameters, .laterParameters = "xangle yangle")
CONTROLLER(AppendToClipboard, Cosmetic, .parameters = clipboardParameters, .traits = Unobservable)
CONTROLLER(AssertSpecial, Played,
    .parameters = assertSpecialParameters,
    .laterParameters = "flag4 flag5 flag6 flag7 flag8 enabled")
CONTROLLER(AttackDist, Played, .parameters = attackDistParameters, .laterParameters = "depth height width")
CONTROLLER(AttackMulSet, Played,
    .parameters = attackMulSetParameters,
    .needsOneOf = "value damage redlife dizzypoints guardpoints")
CONTROLLER(BGPalFX, Cosmetic, .parameters = palFXParameters, .traits = Unobservable, .laterParameters = "id index")
CONTROLLER(BindToParent, Played, .parameters = bindToAncestorParameters)
CONTROLLER(BindToRoot, Played, .parameters = bindToAncestorParameters)
CONTROLLER(BindToTarget, Played, .parameters = bindToTargetParameters, .laterParameters = "index")
CONTROLLER(ChangeAnim, Played,
    .parameters = changeAnimParameters,
    .traits = ChangesAnim,
    .laterParameters = "animplayerno elemtime spriteplayerno")
CONTROLLER(ChangeAnim2, Played,
    .parameters = changeAnimParameters,
    .traits = ChangesAnim,
    .laterParameters = "animplayerno elemtime spriteplayerno")
CONTROLLER(ChangeState, Played, .parameters = changeStateParameters, .traits = ChangesState | Unobservable)
CONTROLLER(ClearClipboard, Cosmetic,)
CONTROLLER(CtrlSet, Played, .parameters = ctrlSetParameters, .traits = MayEndState, .needsOneOf = "value")
CONTROLLER(DefenceMulSet, Played, .parameters = defenceMulParameters)
CONTROLLER(DestroySelf, Played, .parameters = destroySelfParameters, .traits = MayEndState)
CONTROLLER(DisplayToClipboard, Cosmetic, .parameters = clipboardParameters, .traits = Unobservable)
CONTROLLER(EnvColor, Cosmetic, .parameters = envColorParameters, .traits = Unobservable)
CONTROLLER(EnvShake, Cosmetic, .parameters = envShakeParameters, .traits = Unobservable, .laterParameters = "dir")
CONTROLLER(Explod, Played,
    .parameters = explodParameters,
    .laterParameters = "afterimage. animelemtime animplayerno interpolation.xshear spriteplayerno syncid "
                       "synclayer syncparams xshear")
CONTROLLER(ExplodBindTime, Cosmetic, .parameters = explodBindTimeParameters)
CONTROLLER(ForceFeedback, Cosmetic,
    .parameters = forceFeedbackParameters,
    .traits = Unobservable,
    .laterParameters = "hi lo")
CONTROLLER(FallEnvShake, Cosmetic,)
CONTROLLER(GameMakeAnim, Cosmetic, .parameters = gameMakeAnimParameters)
CONTROLLER(Gravity, Played,)
CONTROLLER(Helper, Played, .parameters = helperParameters, .laterParameters = "clsnproxy")
CONTROLLER(HitAdd, Played, .parameters = integerValueParameters)
CONTROLLER(HitBy, Played, .parameters = hitByParameters, .traits = FiltersHits, .needsOneOf = "value value2 attr")
CONTROLLER(HitDef, Played,
    .parameters = hitDefParameters,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime")
CONTROLLER(HitFallDamage, Played,)
CONTROLLER(HitFallSet, Played, .parameters = hitFallSetParameters)
CONTROLLER(HitFallVel, Played,)
CONTROLLER(HitOverride, Played,
    .parameters = hitOverrideParameters,
    .traits = FiltersHits,
    .laterParameters = "forceguard guardflag guardflag.not")
CONTROLLER(HitVelSet, Played, .parameters = hitVelSetParameters)
CONTROLLER(LifeAdd, Played, .parameters = lifeAddParameters)
CONTROLLER(LifeSet, Played, .parameters = integerValueParameters)
CONTROLLER(MakeDust, Cosmetic, .parameters = makeDustParameters, .traits = Unobservable)
CONTROLLER(ModifyExplod, Played,
    .parameters = modifyExplodParameters,
    .base = ControllerId::Explod,
    .laterParameters = "afterimage. animelemtime animplayerno interpolation.xshear spriteplayerno syncid "
                       "synclayer syncparams xshear")
CONTROLLER(MoveHitReset, Played,)
CONTROLLER(NotHitBy, Played, .parameters = hitByParameters, .traits = FiltersHits, .needsOneOf = "value value2 attr")
CONTROLLER(Null, Cosmetic, .traits = Unobservable)
CONTROLLER(Offset, Played, .parameters = vectorParameters)
CONTROLLER(PalFX, Cosmetic, .parameters = palFXParameters, .traits = Unobservable)
CONTROLLER(ParentVarAdd, Played, .parameters = variableParameters, .traits = SetsVariable | Adds | ActsOnParent)
CONTROLLER(ParentVarSet, Played, .parameters = variableParameters, .traits = SetsVariable | ActsOnParent)
CONTROLLER(Pause, Played, .parameters = pauseParameters)
CONTROLLER(PlayerPush, Played,
    .parameters = playerPushParameters,
    .needsOneOf = "value priority",
    .laterParameters = "affectteam")
CONTROLLER(PlaySnd, Cosmetic, .parameters = playSndParameters, .traits = Unobservable)
CONTROLLER(PosAdd, Played, .parameters = vectorParameters)
CONTROLLER(PosFreeze, Played, .parameters = posFreezeParameters)
CONTROLLER(PosSet, Played, .parameters = vectorParameters)
CONTROLLER(PowerAdd, Played, .parameters = integerValueParameters)
CONTROLLER(PowerSet, Played, .parameters = integerValueParameters)
CONTROLLER(Projectile, Played,
    .parameters = projectileParameters,
    .base = ControllerId::HitDef,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime "
                       "projfocallength projprojection projwindow projxangle projxshear projyangle")
CONTROLLER(RemapPal, Cosmetic, .parameters = remapPalParameters)
CONTROLLER(RemoveExplod, Played, .parameters = removeExplodParameters)
CONTROLLER(ReversalDef, Played,
    .parameters = reversalDefParameters,
    .base = ControllerId::HitDef,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime "
                       "reversal.guardflag reversal.guardflag.not")
CONTROLLER(ScreenBound, Played, .parameters = screenBoundParameters)
CONTROLLER(SelfState, Played, .parameters = selfStateParameters, .traits = ChangesState | Unobservable)
CONTROLLER(SprPriority, Cosmetic, .parameters = sprPriorityParameters, .traits = Unobservable)
CONTROLLER(StateTypeSet, Played, .parameters = stateTypeSetParameters, .traits = MayEndState)
CONTROLLER(SndPan, Cosmetic, .parameters = sndPanParameters, .traits = Unobservable)
CONTROLLER(StopSnd, Cosmetic, .parameters = stopSndParameters, .traits = Unobservable)
CONTROLLER(SuperPause, Played, .parameters = superPauseParameters, .laterParameters = "brightness")
CONTROLLER(TargetBind, Played, .parameters = targetBindParameters, .laterParameters = "index")
CONTROLLER(TargetDrop, Played, .parameters = targetDropParameters)
CONTROLLER(TargetFacing, Played, .parameters = targetFacingParameters, .laterParameters = "index")
CONTROLLER(TargetLifeAdd, Played, .parameters = targetLifeAddParameters, .laterParameters = "index")
CONTROLLER(TargetPowerAdd, Played, .parameters = targetPowerAddParameters, .laterParameters = "index")
CONTROLLER(TargetState, Played, .parameters = targetStateParameters, .laterParameters = "index")
CONTROLLER(TargetVelAdd, Played, .parameters = targetVelocityParameters, .laterParameters = "index")
CONTROLLER(TargetVelSet, Played, .parameters = targetVelocityParameters, .laterParameters = "index")
CONTROLLER(Trans, Cosmetic, .parameters = transParameters, .traits = Unobservable)
CONTROLLER(Turn, Played,)
CONTROLLER(VarAdd, Played, .parameters = variableParameters, .traits = SetsVariable | Adds | Unobservable)
CONTROLLER(VarSet, Played, .parameters = variableParameters, .traits = SetsVariable | Unobservable)
CONTROLLER(VarRandom, Played, .parameters = varRandomParameters, .traits = SetsNumberedVariables)
CONTROLLER(VarRangeSet, Played,
    .parameters = varRangeSetParameters,
    .traits = SetsNumberedVariables,
    .needsOneOf = "value fvalue")
CONTROLLER(VelAdd, Played, .parameters = vectorParameters)
CONTROLLER(VelMul, Played, .parameters = vectorParameters)
CONTROLLER(VelSet, Played, .parameters = vectorParameters)
CONTROLLER(VictoryQuote, Cosmetic, .parameters = victoryQuoteParameters)
CONTROLLER(Width, Played, .parameters = widthParameters, .needsOneOf = "value edge player")
CONTROLLER(Zoom, Cosmetic, .parameters = zoomParameters, .laterParameters = "endlag")

// Ikemen GO of October 2024
CONTROLLER(AssertCommand, Played, .origin = Ikemen, .parameters = assertCommandParameters)
CONTROLLER(AssertInput, Unplayed,
    .origin = Ikemen,
    .parameters = assertInputParameters,
    .laterParameters = "flag4 flag5 flag6 flag7 flag8")
CONTROLLER(Camera, Unplayed, .origin = Ikemen, .parameters = cameraParameters)
CONTROLLER(Dialogue, Cosmetic, .origin = Ikemen, .parameters = dialogueParameters)
CONTROLLER(DizzyPointsAdd, Played, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(DizzyPointsSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(DizzySet, Played, .origin = Ikemen, .parameters = boolValueParameters)
CONTROLLER(GetHitVarSet, Played,
    .origin = Ikemen,
    .parameters = getHitVarSetParameters,
    .laterParameters = "crouch.friction damage dizzypoints fall.envshake.dir guardcount guardpoints hitcount "
                       "playerid projid redlife stand.friction teamside")
CONTROLLER(GroundLevelOffset, Unplayed, .origin = Ikemen, .parameters = floatValueParameters)
CONTROLLER(GuardBreakSet, Played, .origin = Ikemen, .parameters = boolValueParameters)
CONTROLLER(GuardPointsAdd, Played, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(GuardPointsSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(Height, Played, .origin = Ikemen, .parameters = heightParameters)
CONTROLLER(LifebarAction, Cosmetic,
    .origin = Ikemen,
    .parameters = lifebarActionParameters,
    .laterParameters = "font. palfx.")
CONTROLLER(LoadFile, Unplayed, .origin = Ikemen, .parameters = fileParameters)
CONTROLLER(MapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds)
CONTROLLER(MapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap)
CONTROLLER(MatchRestart, Unplayed,
    .origin = Ikemen,
    .parameters = matchRestartParameters,
    .traits = MayEndState,
    .laterParameters = "p1palette p2palette p3palette p4palette p5palette p6palette p7palette p8palette "
                       "preservevars resetmatch")
CONTROLLER(ModifyBGCtrl, Cosmetic, .origin = Ikemen, .parameters = modifyBGCtrlParameters)
CONTROLLER(ModifyBgm, Cosmetic, .origin = Ikemen, .parameters = modifyBgmParameters)
CONTROLLER(ModifyHitDef, Played,
    .origin = Ikemen,
    .base = ControllerId::HitDef,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime")
CONTROLLER(ModifyPlayer, Unplayed,
    .origin = Ikemen,
    .parameters = modifyPlayerParameters,
    .laterParameters = "ailevel alive attack defence helpervar.id hitpausetime movecountered moveguarded movehit "
                       "movereversed pausemovetime supermovetime unhittabletime")
CONTROLLER(ModifyProjectile, Unplayed,
    .origin = Ikemen,
    .parameters = modifyProjectileParameters,
    .base = ControllerId::Projectile,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime "
                       "projfocallength projprojection projwindow projxangle projxshear projyangle")
CONTROLLER(ModifyReversalDef, Played,
    .origin = Ikemen,
    .parameters = modifyReversalDefParameters,
    .base = ControllerId::HitDef,
    .laterParameters = "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale "
                       "ignorereversaldef keepstate missonoverride sparkscale stand.friction unhittabletime "
                       "reversal.guardflag reversal.guardflag.not")
CONTROLLER(ModifySnd, Cosmetic, .origin = Ikemen, .parameters = modifySndParameters)
CONTROLLER(ModifyStageVar, Unplayed,
    .origin = Ikemen,
    .parameters = modifyStageVarParameters,
    .laterParameters = "playerinfo. reflection. shadow. stageinfo.autoturn stageinfo.resetbg")
CONTROLLER(ParentMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnParent)
CONTROLLER(ParentMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnParent)
CONTROLLER(PlayBgm, Cosmetic, .origin = Ikemen, .parameters = playBgmParameters, .laterParameters = "freqmul source")
CONTROLLER(PrintToConsole, Cosmetic, .origin = Ikemen, .parameters = clipboardParameters)
CONTROLLER(RedLifeAdd, Cosmetic, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(RedLifeSet, Cosmetic, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(RemapSprite, Cosmetic, .origin = Ikemen, .parameters = remapSpriteParameters)
CONTROLLER(RemoveText, Cosmetic, .origin = Ikemen, .parameters = removeTextParameters, .laterParameters = "index")
CONTROLLER(RootMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnRoot)
CONTROLLER(RootMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnRoot)
CONTROLLER(RootVarAdd, Played,
    .origin = Ikemen,
    .base = ControllerId::VarAdd,
    .traits = SetsVariable | Adds | ActsOnRoot)
CONTROLLER(RootVarSet, Played, .origin = Ikemen, .base = ControllerId::VarSet, .traits = SetsVariable | ActsOnRoot)
CONTROLLER(RoundTimeAdd, Cosmetic, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(RoundTimeSet, Cosmetic, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(SaveFile, Cosmetic, .origin = Ikemen, .parameters = fileParameters)
CONTROLLER(ScoreAdd, Played, .origin = Ikemen, .parameters = floatValueParameters)
CONTROLLER(ShadowOffset, Cosmetic, .origin = Ikemen, .parameters = shadowOffsetParameters)
CONTROLLER(TagIn, Unplayed,
    .origin = Ikemen,
    .parameters = tagInParameters,
    .traits = MayEndState,
    .laterParameters = "memberno")
CONTROLLER(TagOut, Unplayed,
    .origin = Ikemen,
    .parameters = tagOutParameters,
    .traits = MayEndState,
    .laterParameters = "memberno")
CONTROLLER(TargetAdd, Played, .origin = Ikemen, .parameters = targetAddParameters)
CONTROLLER(TargetDizzyPointsAdd, Unplayed, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetGuardPointsAdd, Unplayed, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetRedLifeAdd, Cosmetic, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetScoreAdd, Cosmetic, .origin = Ikemen, .parameters = targetScoreAddParameters)
CONTROLLER(TeamMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnRoot)
CONTROLLER(TeamMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnRoot)
CONTROLLER(Text, Cosmetic,
    .origin = Ikemen,
    .parameters = textParameters,
    .laterParameters = "angle focallength maxdist palfx. projection textspacing xangle xshear yangle")
CONTROLLER(TransformClsn, Unplayed,
    .origin = Ikemen,
    .parameters = transformClsnParameters,
    .needsOneOf = "scale angle")

// Ikemen GO up to 0.99
CONTROLLER(HitScaleSet, Unplayed, .origin = FormerIkemen)

// Ikemen's nightly builds up to April 2026 add these. kiln knows only their names.
CONTROLLER(AssertAnalogVector, Cosmetic, .origin = LaterIkemen)
CONTROLLER(Depth, Cosmetic, .origin = LaterIkemen)
CONTROLLER(LoadState, Unplayed, .origin = LaterIkemen)
CONTROLLER(MapReset, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ModifyBGCtrl3D, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ModifyReflection, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ModifyShadow, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ModifyStageBG, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ModifyText, Cosmetic, .origin = LaterIkemen)
CONTROLLER(OverrideClsn, Cosmetic, .origin = LaterIkemen)
CONTROLLER(SaveState, Cosmetic, .origin = LaterIkemen)
CONTROLLER(ShiftInput, Unplayed, .origin = LaterIkemen)
CONTROLLER(Storyboard, Cosmetic, .origin = LaterIkemen)
CONTROLLER(TransformSprite, Cosmetic, .origin = LaterIkemen)
