// Each row is a controller: its name, what the match engine does with it, and the fields of its `ControllerSpec`.
//   Played     The engine calls `run` and the controller's name, which engine/script must define.
//   Cosmetic   It changes only what is seen or heard, so the trace only records it.
//   Unplayed   It affects play in Ikemen, and the engine warns that it has no effect here.

// These are the controllers of MUGEN 1.1.
CONTROLLER(AfterImage, Cosmetic, .parameters = afterImageParameters, .traits = Unobservable)
CONTROLLER(AfterImageTime, Cosmetic, .parameters = afterImageTimeParameters, .traits = Unobservable)
CONTROLLER(AllPalFX, Cosmetic, .parameters = palFXParameters, .traits = Unobservable)
CONTROLLER(AngleAdd, Played, .parameters = angleParameters)
CONTROLLER(AngleDraw, Played,
    .parameters = angleDrawParameters,
    .traits = Unobservable)
CONTROLLER(AngleMul, Played, .parameters = angleParameters)
CONTROLLER(AngleSet, Played, .parameters = angleParameters)
CONTROLLER(AppendToClipboard, Cosmetic, .parameters = clipboardParameters, .traits = Unobservable)
CONTROLLER(AssertSpecial, Played,
    .parameters = assertSpecialParameters)
CONTROLLER(AttackDist, Played, .parameters = attackDistParameters)
CONTROLLER(AttackMulSet, Played,
    .parameters = attackMulSetParameters,
    .needsOneOf = "value damage redlife dizzypoints guardpoints")
CONTROLLER(BGPalFX, Cosmetic, .parameters = bgPalFXParameters, .traits = Unobservable)
CONTROLLER(BindToParent, Played, .parameters = bindToAncestorParameters)
CONTROLLER(BindToRoot, Played, .parameters = bindToAncestorParameters)
CONTROLLER(BindToTarget, Played, .parameters = bindToTargetParameters)
CONTROLLER(ChangeAnim, Played,
    .parameters = changeAnimParameters,
    .traits = ChangesAnim)
CONTROLLER(ChangeAnim2, Played,
    .parameters = changeAnimParameters,
    .traits = ChangesAnim)
CONTROLLER(ChangeState, Played, .parameters = changeStateParameters, .traits = ChangesState | Unobservable)
CONTROLLER(ClearClipboard, Cosmetic,)
CONTROLLER(CtrlSet, Played, .parameters = ctrlSetParameters, .traits = MayEndState, .needsOneOf = "value")
CONTROLLER(DefenceMulSet, Played, .parameters = defenceMulParameters)
CONTROLLER(DestroySelf, Played, .parameters = destroySelfParameters, .traits = MayEndState)
CONTROLLER(DisplayToClipboard, Cosmetic, .parameters = clipboardParameters, .traits = Unobservable)
CONTROLLER(EnvColor, Cosmetic, .parameters = envColorParameters, .traits = Unobservable)
CONTROLLER(EnvShake, Cosmetic, .parameters = envShakeParameters, .traits = Unobservable)
CONTROLLER(Explod, Played,
    .parameters = explodParameters)
CONTROLLER(ExplodBindTime, Played, .parameters = explodBindTimeParameters)
CONTROLLER(ForceFeedback, Cosmetic,
    .parameters = forceFeedbackParameters,
    .traits = Unobservable)
CONTROLLER(FallEnvShake, Played,)
CONTROLLER(GameMakeAnim, Played, .parameters = gameMakeAnimParameters,
    .formerParameters = "anim=value")
CONTROLLER(Gravity, Played,)
CONTROLLER(Helper, Played, .parameters = helperParameters,
    .formerParameters = "size.height.crouch size.height.air size.height.down")
CONTROLLER(HitAdd, Played, .parameters = integerValueParameters)
CONTROLLER(HitBy, Played, .parameters = hitByParameters, .traits = FiltersHits, .needsOneOf = "value value2 attr")
CONTROLLER(HitDef, Played,
    .parameters = hitDefParameters)
CONTROLLER(HitFallDamage, Played,)
CONTROLLER(HitFallSet, Played, .parameters = hitFallSetParameters)
CONTROLLER(HitFallVel, Played,)
CONTROLLER(HitOverride, Played,
    .parameters = hitOverrideParameters,
    .traits = FiltersHits)
CONTROLLER(HitVelSet, Played, .parameters = hitVelSetParameters)
CONTROLLER(LifeAdd, Played, .parameters = lifeAddParameters)
CONTROLLER(LifeSet, Played, .parameters = integerValueParameters)
CONTROLLER(MakeDust, Played, .parameters = makeDustParameters, .traits = Unobservable)
CONTROLLER(ModifyExplod, Played,
    .parameters = modifyExplodParameters,
    .base = ControllerId::Explod)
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
    .needsOneOf = "value priority")
CONTROLLER(PlaySnd, Cosmetic, .parameters = playSndParameters, .traits = Unobservable)
CONTROLLER(PosAdd, Played, .parameters = vectorParameters)
CONTROLLER(PosFreeze, Played, .parameters = posFreezeParameters)
CONTROLLER(PosSet, Played, .parameters = vectorParameters)
CONTROLLER(PowerAdd, Played, .parameters = integerValueParameters)
CONTROLLER(PowerSet, Played, .parameters = integerValueParameters)
CONTROLLER(Projectile, Played,
    .parameters = projectileParameters,
    .base = ControllerId::HitDef)
CONTROLLER(RemapPal, Cosmetic, .parameters = remapPalParameters)
CONTROLLER(RemoveExplod, Played, .parameters = removeExplodParameters)
CONTROLLER(ReversalDef, Played,
    .parameters = reversalDefParameters,
    .base = ControllerId::HitDef)
CONTROLLER(ScreenBound, Played, .parameters = screenBoundParameters)
CONTROLLER(SelfState, Played, .parameters = selfStateParameters, .traits = ChangesState | Unobservable)
CONTROLLER(SprPriority, Played, .parameters = sprPriorityParameters, .traits = Unobservable)
CONTROLLER(StateTypeSet, Played, .parameters = stateTypeSetParameters, .traits = MayEndState)
CONTROLLER(SndPan, Cosmetic, .parameters = sndPanParameters, .traits = Unobservable)
CONTROLLER(StopSnd, Cosmetic, .parameters = stopSndParameters, .traits = Unobservable)
CONTROLLER(SuperPause, Played, .parameters = superPauseParameters)
CONTROLLER(TargetBind, Played, .parameters = targetBindParameters)
CONTROLLER(TargetDrop, Played, .parameters = targetDropParameters)
CONTROLLER(TargetFacing, Played, .parameters = targetFacingParameters)
CONTROLLER(TargetLifeAdd, Played, .parameters = targetLifeAddParameters)
CONTROLLER(TargetPowerAdd, Played, .parameters = targetPowerAddParameters)
CONTROLLER(TargetState, Played, .parameters = targetStateParameters)
CONTROLLER(TargetVelAdd, Played, .parameters = targetVelocityParameters)
CONTROLLER(TargetVelSet, Played, .parameters = targetVelocityParameters)
CONTROLLER(Trans, Played, .parameters = transParameters, .traits = Unobservable)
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
CONTROLLER(Zoom, Cosmetic, .parameters = zoomParameters)

// Ikemen GO adds these.
CONTROLLER(AssertAnalogVector, Cosmetic, .origin = Ikemen, .parameters = assertAnalogVectorParameters)
CONTROLLER(AssertCommand, Played, .origin = Ikemen, .parameters = assertCommandParameters)
CONTROLLER(AssertInput, Played,
    .origin = Ikemen,
    .parameters = assertInputParameters)
CONTROLLER(Camera, Played, .origin = Ikemen, .parameters = cameraParameters)
CONTROLLER(ChangeMovelist, Cosmetic, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(Depth, Played, .origin = Ikemen, .parameters = depthParameters, .needsOneOf = "value edge player")
CONTROLLER(Dialogue, Cosmetic, .origin = Ikemen, .parameters = dialogueParameters)
CONTROLLER(DizzyPointsAdd, Played, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(DizzyPointsSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(DizzySet, Played, .origin = Ikemen, .parameters = boolValueParameters)
CONTROLLER(GetHitVarSet, Played,
    .origin = Ikemen,
    .parameters = getHitVarSetParameters,
    .formerParameters = "id=playerid recovertime=down.recovertime")
CONTROLLER(GroundLevelOffset, Played, .origin = Ikemen, .parameters = floatValueParameters)
CONTROLLER(GuardBreakSet, Played, .origin = Ikemen, .parameters = boolValueParameters)
CONTROLLER(GuardPointsAdd, Played, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(GuardPointsSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(Height, Played, .origin = Ikemen, .parameters = heightParameters)
CONTROLLER(LifebarAction, Cosmetic,
    .origin = Ikemen,
    .parameters = lifebarActionParameters)
CONTROLLER(LoadFile, Unplayed, .origin = Ikemen, .parameters = fileParameters)
CONTROLLER(LoadState, Unplayed, .origin = Ikemen)
CONTROLLER(MapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds)
CONTROLLER(MapReset, Played, .origin = Ikemen, .parameters = mapResetParameters)
CONTROLLER(MapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap)
CONTROLLER(MatchRestart, Unplayed,
    .origin = Ikemen,
    .parameters = matchRestartParameters,
    .traits = MayEndState)
CONTROLLER(ModifyBGCtrl, Cosmetic, .origin = Ikemen, .parameters = modifyBGCtrlParameters)
CONTROLLER(ModifyBGCtrl3D, Cosmetic, .origin = Ikemen, .parameters = modifyBGCtrl3DParameters)
CONTROLLER(ModifyBgm, Cosmetic, .origin = Ikemen, .parameters = modifyBgmParameters)
CONTROLLER(ModifyHitDef, Played,
    .origin = Ikemen,
    .base = ControllerId::HitDef)
CONTROLLER(ModifyPlayer, Played,
    .origin = Ikemen,
    .parameters = modifyPlayerParameters,
    .formerParameters = "helperid=helpervar.id")
CONTROLLER(ModifyProjectile, Played,
    .origin = Ikemen,
    .parameters = modifyProjectileParameters,
    .base = ControllerId::Projectile)
CONTROLLER(ModifyReflection, Cosmetic, .origin = Ikemen, .parameters = modifyShadowParameters)
CONTROLLER(ModifyReversalDef, Played,
    .origin = Ikemen,
    .parameters = modifyReversalDefParameters,
    .base = ControllerId::HitDef)
CONTROLLER(ModifyShadow, Cosmetic, .origin = Ikemen, .parameters = modifyShadowParameters)
CONTROLLER(ModifySnd, Cosmetic, .origin = Ikemen, .parameters = modifySndParameters)
CONTROLLER(ModifyStageBG, Cosmetic, .origin = Ikemen, .parameters = modifyStageBGParameters)
CONTROLLER(ModifyStageVar, Played,
    .origin = Ikemen,
    .parameters = modifyStageVarParameters)
CONTROLLER(ModifyText, Cosmetic, .origin = Ikemen, .parameters = modifyTextParameters, .base = ControllerId::Text)
CONTROLLER(OverrideClsn, Played, .origin = Ikemen, .parameters = overrideClsnParameters)
CONTROLLER(ParentMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnParent)
CONTROLLER(ParentMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnParent)
CONTROLLER(PlayBgm, Cosmetic, .origin = Ikemen, .parameters = playBgmParameters)
CONTROLLER(PrintToConsole, Cosmetic, .origin = Ikemen, .parameters = clipboardParameters)
CONTROLLER(RedLifeAdd, Played, .origin = Ikemen, .parameters = addPointsParameters)
CONTROLLER(RedLifeSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(RemapSprite, Cosmetic, .origin = Ikemen, .parameters = remapSpriteParameters)
CONTROLLER(RemoveText, Cosmetic, .origin = Ikemen, .parameters = removeTextParameters)
CONTROLLER(RootMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnRoot)
CONTROLLER(RootMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnRoot)
CONTROLLER(RootVarAdd, Played,
    .origin = Ikemen,
    .base = ControllerId::VarAdd,
    .traits = SetsVariable | Adds | ActsOnRoot)
CONTROLLER(RootVarSet, Played, .origin = Ikemen, .base = ControllerId::VarSet, .traits = SetsVariable | ActsOnRoot)
CONTROLLER(RoundTimeAdd, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(RoundTimeSet, Played, .origin = Ikemen, .parameters = integerValueParameters)
CONTROLLER(SaveFile, Cosmetic, .origin = Ikemen, .parameters = fileParameters)
CONTROLLER(SaveState, Cosmetic, .origin = Ikemen)
CONTROLLER(ScoreAdd, Played, .origin = Ikemen, .parameters = floatValueParameters)
CONTROLLER(ShaderSet, Cosmetic, .origin = Ikemen, .parameters = shaderSetParameters)
CONTROLLER(ShiftInput, Played, .origin = Ikemen, .parameters = shiftInputParameters)
CONTROLLER(Storyboard, Cosmetic, .origin = Ikemen, .parameters = storyboardParameters)
CONTROLLER(TagIn, Played,
    .origin = Ikemen,
    .parameters = tagInParameters,
    .traits = MayEndState)
CONTROLLER(TagOut, Played,
    .origin = Ikemen,
    .parameters = tagOutParameters,
    .traits = MayEndState)
CONTROLLER(TargetAdd, Played, .origin = Ikemen, .parameters = targetAddParameters)
CONTROLLER(TargetDizzyPointsAdd, Played, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetGuardPointsAdd, Played, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetRedLifeAdd, Played, .origin = Ikemen, .parameters = targetPointsParameters)
CONTROLLER(TargetScoreAdd, Played, .origin = Ikemen, .parameters = targetScoreAddParameters)
CONTROLLER(TeamMapAdd, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | Adds | ActsOnRoot)
CONTROLLER(TeamMapSet, Played, .origin = Ikemen, .parameters = mapParameters, .traits = SetsMap | ActsOnRoot)
CONTROLLER(Text, Cosmetic,
    .origin = Ikemen,
    .parameters = textParameters,
    .formerParameters = "linespacing=textspacing")
CONTROLLER(TransformClsn, Played,
    .origin = Ikemen,
    .parameters = transformClsnParameters,
    .needsOneOf = "scale angle")
CONTROLLER(TransformSprite, Cosmetic, .origin = Ikemen, .parameters = transformSpriteParameters)

// Ikemen GO has dropped these.
CONTROLLER(HitScaleSet, Unplayed, .origin = FormerIkemen)
CONTROLLER(ShadowOffset, Cosmetic, .origin = FormerIkemen, .successor = "ModifyShadow")
