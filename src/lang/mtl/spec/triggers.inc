// Each row is a trigger: its name, its traits, and its signatures, with MUGEN's first. A signature is the result's type
// and then the arguments'. `oneOf` lists what a `Word` may be.

// These are the triggers of MUGEN 1.1.
TRIGGER(abs, Mathematical | Steady, mugen(Int, Int), mugen(Float, Float))
TRIGGER(acos, Mathematical, mugen(Float, Float))
TRIGGER(AiLevel, Steady, mugen(Int))
TRIGGER(Alive, Ordinary, mugen(Bool))
TRIGGER(Anim, ReadsAnim, mugen(Int))
TRIGGER(AnimElemNo, ReadsAnim, mugen(Int, Int))
TRIGGER(AnimExist, ReadsAnim, mugen(Bool, Int))
TRIGGER(AnimTime, ReadsAnim, mugen(Int))
TRIGGER(asin, Mathematical, mugen(Float, Float))
TRIGGER(atan, Mathematical, mugen(Float, Float))
TRIGGER(AuthorName, Ordinary, mugen(String))
TRIGGER(BackEdgeBodyDist, Ordinary, mugen(Float))
TRIGGER(BackEdgeDist, Ordinary, mugen(Float))
TRIGGER(CameraPos, Ordinary, mugen(Vector))
TRIGGER(CanRecover, Ordinary, mugen(Bool))
TRIGGER(ceil, Mathematical | Steady, mugen(Int, Int), mugen(Int, Float))
TRIGGER(Command, Steady, mugen(String))
TRIGGER(Const, Steady,
    mugen(Int, ConstIntType),
    mugen(Float, ConstFloatType),
    mugen(Bool, ConstBoolType),
    ikemen(Int, Word).oneOf("data.dizzypoints data.guardpoints data.hitsound.channel data.guardsound.channel data.volume "
        "size.weight"),
    ikemen(Float, Word).oneOf("data.fall.defence_up size.pushfactor size.depth.top size.depth.bottom size.attack.depth.top "
        "size.attack.depth.bottom size.attack.dist.width.front size.attack.dist.width.back "
        "size.attack.dist.height.top size.attack.dist.height.bottom size.attack.dist.depth.top "
        "size.attack.dist.depth.bottom size.proj.attack.dist.width.front size.proj.attack.dist.width.back "
        "size.proj.attack.dist.height.top size.proj.attack.dist.height.bottom size.proj.attack.dist.depth.top "
        "size.proj.attack.dist.depth.bottom velocity.walk.up.x velocity.walk.up.y velocity.walk.up.z "
        "velocity.walk.down.x velocity.walk.down.y velocity.walk.down.z velocity.run.up.x velocity.run.up.y "
        "velocity.run.up.z velocity.run.down.x velocity.run.down.y velocity.run.down.z velocity.jump.up.x "
        "velocity.jump.up.y velocity.jump.up.z velocity.jump.down.x velocity.jump.down.y velocity.jump.down.z "
        "velocity.runjump.up.x velocity.runjump.up.y velocity.runjump.up.z velocity.runjump.down.x "
        "velocity.runjump.down.y velocity.runjump.down.z velocity.airjump.up.x velocity.airjump.up.y "
        "velocity.airjump.up.z velocity.airjump.down.x velocity.airjump.down.y velocity.airjump.down.z "
        "velocity.air.gethit.ko.add.x velocity.air.gethit.ko.add.y velocity.air.gethit.ko.ymin "
        "velocity.ground.gethit.ko.xmul velocity.ground.gethit.ko.add.x velocity.ground.gethit.ko.add.y "
        "velocity.ground.gethit.ko.ymin movement.down.gethit.offset.x movement.down.gethit.offset.y"),
    ikemen(Float, Name))
TRIGGER(Const240p, Steady, mugen(Float, Float))
TRIGGER(Const480p, Steady, mugen(Float, Float))
TRIGGER(Const720p, Steady, mugen(Float, Float))
TRIGGER(cos, Mathematical | Steady, mugen(Float, Float))
TRIGGER(Ctrl, Ordinary, mugen(Bool))
TRIGGER(DrawGame, Ordinary, mugen(Bool))
TRIGGER(e, Mathematical | Steady, mugen(Float))
TRIGGER(exp, Mathematical, mugen(Float, Float))
TRIGGER(Facing, Ordinary, mugen(Int))
TRIGGER(floor, Mathematical | Steady, mugen(Int, Int), mugen(Int, Float))
TRIGGER(FrontEdgeBodyDist, Ordinary, mugen(Float))
TRIGGER(FrontEdgeDist, Ordinary, mugen(Float))
TRIGGER(fvar, Ordinary, mugen(Float, Int))
TRIGGER(GameHeight, Ordinary, mugen(Float))
TRIGGER(GameTime, Steady, mugen(Int))
TRIGGER(GameWidth, Ordinary, mugen(Float))
TRIGGER(GetHitVar, Ordinary,
    mugen(Int, HitVarIntType),
    mugen(Float, HitVarFloatType),
    mugen(Bool, HitVarBoolType),
    ikemen(Float, Word).oneOf("zvel xaccel zaccel fall.zvel fall.envshake.mul fall.envshake.dir score stand.friction "
        "crouch.friction ground.velocity.x ground.velocity.y ground.velocity.z air.velocity.x air.velocity.y "
        "air.velocity.z down.velocity.x down.velocity.y down.velocity.z guard.velocity.x guard.velocity.y "
        "guard.velocity.z airguard.velocity.x airguard.velocity.y airguard.velocity.z"),
    ikemen(Bool, Word).oneOf("kill frame down.recover guardko keepstate"),
    ikemen(Int, Word).oneOf("air.animtype ground.animtype fall.animtype guardcount down.recovertime attr guardflag dizzypoints "
        "guardpoints id playerid playerno projid teamside redlife hitdamage guarddamage power hitpower "
        "guardpower priority facing"))
TRIGGER(HitCount, Ordinary, mugen(Int))
TRIGGER(HitFall, Ordinary, mugen(Bool))
TRIGGER(HitOver, Steady, mugen(Bool))
TRIGGER(HitPauseTime, Steady, mugen(Int))
TRIGGER(HitShakeOver, Steady, mugen(Bool))
TRIGGER(HitVel, Ordinary, mugen(Vector))
TRIGGER(ID, Steady, mugen(Int))
TRIGGER(InGuardDist, Steady, mugen(Bool))
TRIGGER(IsHelper, Steady, mugen(Bool), mugen(Bool, Int), ikemen(Bool, Int, Int))
TRIGGER(IsHomeTeam, Ordinary, mugen(Bool))
TRIGGER(Life, Ordinary, mugen(Int))
TRIGGER(LifeMax, Ordinary, mugen(Int))
TRIGGER(ln, Mathematical, mugen(Float, Float))
TRIGGER(Lose, Ordinary, mugen(Bool))
TRIGGER(LoseKO, Ordinary, mugen(Bool))
TRIGGER(LoseTime, Ordinary, mugen(Bool))
TRIGGER(MatchNo, Ordinary, mugen(Int))
TRIGGER(MatchOver, Ordinary, mugen(Bool))
TRIGGER(MoveContact, Ordinary, mugen(Int))
TRIGGER(MoveGuarded, Ordinary, mugen(Int))
TRIGGER(MoveHit, Ordinary, mugen(Int))
TRIGGER(MoveReversed, Ordinary, mugen(Int))
TRIGGER(MoveType, Ordinary, mugen(MoveType))
TRIGGER(Name, Ordinary, mugen(String))
TRIGGER(NumEnemy, Ordinary, mugen(Int))
TRIGGER(NumExplod, Ordinary, mugen(Int), mugen(Int, Int))
TRIGGER(NumHelper, Ordinary, mugen(Int), mugen(Int, Int))
TRIGGER(NumPartner, Ordinary, mugen(Int))
TRIGGER(NumProj, Ordinary, mugen(Int))
TRIGGER(NumProjID, Ordinary, mugen(Int, Int))
TRIGGER(NumTarget, Ordinary, mugen(Int), mugen(Int, Int))
TRIGGER(P1Name, Ordinary, mugen(String))
TRIGGER(P2BodyDist, Ordinary, mugen(Vector))
TRIGGER(P2Dist, Ordinary, mugen(Vector))
TRIGGER(P2Life, Ordinary, mugen(Int))
TRIGGER(P2Name, Ordinary, mugen(String))
TRIGGER(P2StateNo, Ordinary, mugen(Int))
TRIGGER(P3Name, Ordinary, mugen(String))
TRIGGER(P4Name, Ordinary, mugen(String))
TRIGGER(PalNo, Steady, mugen(Int))
TRIGGER(ParentDist, Ordinary, mugen(Vector))
TRIGGER(pi, Mathematical | Steady, mugen(Float))
TRIGGER(Pos, Ordinary, mugen(Vector))
TRIGGER(Power, Ordinary, mugen(Int))
TRIGGER(PowerMax, Ordinary, mugen(Int))
TRIGGER(PlayerIDExist, Ordinary, mugen(Bool, Int))
TRIGGER(PrevStateNo, Steady, mugen(Int))
TRIGGER(ProjCancelTime, NeedsIdInIkemen, mugen(Int), mugen(Int, Int))
TRIGGER(ProjContactTime, NeedsIdInIkemen, mugen(Int), mugen(Int, Int))
TRIGGER(ProjGuardedTime, NeedsIdInIkemen, mugen(Int), mugen(Int, Int))
TRIGGER(ProjHitTime, NeedsIdInIkemen, mugen(Int), mugen(Int, Int))
TRIGGER(Random, DrawsRandom, mugen(Int))
TRIGGER(RootDist, Ordinary, mugen(Vector))
TRIGGER(RoundNo, Steady, mugen(Int))
TRIGGER(RoundsExisted, Ordinary, mugen(Int))
TRIGGER(RoundState, Steady, mugen(Int))
TRIGGER(ScreenPos, Ordinary, mugen(Vector))
TRIGGER(ScreenWidth, Ordinary, mugen(Int))
TRIGGER(ScreenHeight, Ordinary, mugen(Int))
TRIGGER(SelfAnimExist, Steady, mugen(Bool, Int))
TRIGGER(sin, Mathematical | Steady, mugen(Float, Float))
TRIGGER(StateNo, Steady, mugen(Int))
TRIGGER(StateType, Ordinary, mugen(StateType))
TRIGGER(StageVar, Ordinary,
    mugen(String, StageVarType),
    ikemen(Float, Word).oneOf("stageinfo.resetbg camera.boundleft camera.boundright camera.boundhigh camera.boundlow "
        "camera.verticalfollow camera.floortension camera.tensionhigh camera.tensionlow camera.tension "
        "camera.tensionvel camera.cuthigh camera.cutlow camera.startzoom camera.zoomout camera.zoomin "
        "camera.zoomindelay camera.zoominspeed camera.zoomoutspeed camera.yscrollspeed camera.ytension.enable "
        "camera.autocenter camera.lowestcap playerinfo.leftbound playerinfo.rightbound playerinfo.topbound "
        "playerinfo.botbound scaling.topz scaling.botz scaling.topscale scaling.botscale bound.screenleft "
        "bound.screenright stageinfo.localcoord.x stageinfo.localcoord.y stageinfo.zoffset stageinfo.zoffsetlink "
        "stageinfo.xscale stageinfo.yscale shadow.intensity shadow.color.r shadow.color.g shadow.color.b "
        "shadow.yscale shadow.fade.range.begin shadow.fade.range.end shadow.xshear shadow.offset.x "
        "shadow.offset.y reflection.intensity reflection.yscale reflection.offset.x reflection.offset.y "
        "reflection.xshear reflection.color.r reflection.color.g reflection.color.b "
        "info.ikemenversion info.mugenversion playerinfo.p1facing playerinfo.p1startx playerinfo.p1starty "
        "playerinfo.p1startz playerinfo.p2facing playerinfo.p2startx playerinfo.p2starty playerinfo.p2startz "
        "reflection.fade.range.begin reflection.fade.range.end reflection.ydelta shadow.ydelta stageinfo.autoturn"))
TRIGGER(sysfvar, Ordinary, mugen(Float, Int))
TRIGGER(sysvar, Ordinary, mugen(Int, Int))
TRIGGER(tan, Mathematical, mugen(Float, Float))
TRIGGER(TeamSide, Steady, mugen(Int))
TRIGGER(TicksPerSecond, Ordinary, mugen(Int))
TRIGGER(Time, Steady, mugen(Int))
TRIGGER(var, Ordinary, mugen(Int, Int))
TRIGGER(Vel, Ordinary, mugen(Vector))
TRIGGER(Win, Ordinary, mugen(Bool))
TRIGGER(WinKO, Ordinary, mugen(Bool))
TRIGGER(WinTime, Ordinary, mugen(Bool))
TRIGGER(WinPerfect, Ordinary, mugen(Bool))
TRIGGER(AnimElemTime, ReadsAnim, mugen(Int, Int))
TRIGGER(log, Mathematical, mugen(Float, Float, Float))
TRIGGER(P2StateType, Ordinary, mugen(StateType))
TRIGGER(P2MoveType, Ordinary, mugen(MoveType))
TRIGGER(TeamMode, Ordinary, mugen(TeamModeType))
TRIGGER(UniqHitCount, Ordinary, mugen(Int))
TRIGGER(StateTime, Steady, mugen(Int))
TRIGGER(BottomEdge, Ordinary, mugen(Float))
TRIGGER(TopEdge, Ordinary, mugen(Float))
TRIGGER(LeftEdge, Ordinary, mugen(Float))
TRIGGER(RightEdge, Ordinary, mugen(Float))
TRIGGER(BackEdge, Ordinary, mugen(Float))
TRIGGER(FrontEdge, Ordinary, mugen(Float))
TRIGGER(CameraZoom, Ordinary, mugen(Float))

// Ikemen GO adds these.
TRIGGER(AiLevelF, Ordinary, ikemen(Float))
TRIGGER(AirJumpCount, Ordinary, ikemen(Int))
TRIGGER(Alpha, Ordinary, ikemen(Vector))
TRIGGER(Analog, Ordinary, ikemen(Float, Word).oneOf("leftx lefty rightx righty lefttrigger righttrigger"))
TRIGGER(Angle, Ordinary, ikemen(Float))
TRIGGER(AnimElemVar, ReadsAnim,
    ikemen(Float, Word).oneOf("angle xscale yscale"),
    ikemen(Int, Word).oneOf("alphadest alphasource group hflip image time vflip xoffset yoffset numclsn1 numclsn2"))
TRIGGER(AnimLength, ReadsAnim, ikemen(Int))
TRIGGER(AnimPlayerNo, ReadsAnim, ikemen(Int))
TRIGGER(Atan2, Mathematical, ikemen(Float, Float, Float))
TRIGGER(Attack, Ordinary, ikemen(Float))
TRIGGER(AttackMul, Ordinary, ikemen(Float))
TRIGGER(BgmVar, Ordinary,
    ikemen(String, Word).oneOf("filename"),
    ikemen(Int, Word).oneOf("length loop loopcount loopend loopstart position startposition volume"))
TRIGGER(BotBoundBodyDist, Ordinary, ikemen(Float))
TRIGGER(BotBoundDist, Ordinary, ikemen(Float))
TRIGGER(Clamp, Mathematical, ikemen(Float, Float, Float, Float))
TRIGGER(ClsnOverlap, Ordinary, ikemen(Bool, ClsnType, Int, ClsnType))
TRIGGER(ClsnVar, Ordinary, ikemen(Float, ClsnType, Int, Word).oneOf("back front top bottom"))
TRIGGER(ComboCount, Ordinary, ikemen(Int))
TRIGGER(ConsecutiveWins, Ordinary, ikemen(Int))
TRIGGER(Const1080p, Ordinary, ikemen(Float, Float))
TRIGGER(DebugMode, Ordinary,
    ikemen(Float, Word).oneOf("accel clsndisplay debugdisplay lifebarhide wireframedisplay roundreset"))
TRIGGER(DecisiveRound, Ordinary, ikemen(Bool))
TRIGGER(Defence, Ordinary, ikemen(Float))
TRIGGER(DefenceMul, Ordinary, ikemen(Float))
TRIGGER(Deg, Mathematical, ikemen(Float, Float))
TRIGGER(DisplayName, Ordinary, ikemen(String))
TRIGGER(Dizzy, Ordinary, ikemen(Bool))
TRIGGER(DizzyPoints, Ordinary, ikemen(Int))
TRIGGER(DizzyPointsMax, Ordinary, ikemen(Int))
TRIGGER(DrawPal, Ordinary, ikemen(Vector))
TRIGGER(EnvShakeVar, Ordinary, ikemen(Int, Word).oneOf("time"), ikemen(Float, Word).oneOf("freq ampl dir"))
TRIGGER(ExplodVar, Ordinary,
    ikemen(Float, Int, Int, Word).oneOf("pos vel accel friction scale angle xshear"),
    ikemen(Int, Int, Int, Word).oneOf("anim animelem animelemtime animplayerno animtime bindid bindtime drawpal facing id ignorehitpause "
        "layerno pausemovetime removetime spriteplayerno sprpriority time"))
TRIGGER(FightScreenState, Ordinary, ikemen(Bool, Word).oneOf("fightdisplay kodisplay rounddisplay windisplay"))
TRIGGER(FightScreenVar, Ordinary,
    ikemen(String, Word).oneOf("info.author info.name"),
    ikemen(Int, Word).oneOf("info.localcoord.x info.localcoord.y round.callfight.time round.ctrl.time round.over.hittime "
        "round.over.time round.over.waittime round.over.wintime round.slow.time round.start.waittime "
        "time.framespercount"))
TRIGGER(FightTime, Ordinary, ikemen(Int))
TRIGGER(FirstAttack, Ordinary, ikemen(Bool))
TRIGGER(Float, Mathematical, ikemen(Float, Float))
TRIGGER(GameMode, Ordinary, ikemen(String))
TRIGGER(GameOption, Ordinary, ikemen(Float, Name))
TRIGGER(GameVar, Ordinary,
    ikemen(Int, Word).oneOf("introtime outrotime pausetime slowtime superpausetime persistlife persistmusic persistrounds "
        "hidebars"))
TRIGGER(GroundAngle, Ordinary, ikemen(Float))
TRIGGER(GroundLevel, Ordinary, ikemen(Float))
TRIGGER(GuardBreak, Ordinary, ikemen(Bool))
TRIGGER(GuardCount, Ordinary, ikemen(Int))
TRIGGER(GuardPoints, Ordinary, ikemen(Int))
TRIGGER(GuardPointsMax, Ordinary, ikemen(Int))
TRIGGER(HelperIndexExist, Ordinary, ikemen(Bool, Int))
TRIGGER(HelperName, Ordinary, ikemen(String))
TRIGGER(HelperVar, Ordinary,
    ikemen(Int, Word).oneOf("clsnproxy id helpertype keyctrl ownclsnscale ownpal ownprojectile preserve"))
TRIGGER(HitByAttr, Ordinary, ikemen(Bool, Attributes))
TRIGGER(HitDefVar, Ordinary,
    ikemen(HitFlag, Word).oneOf("guardflag hitflag"),
    ikemen(Int, Word).oneOf("hitdamage guarddamage id p1stateno p2stateno priority pausetime shaketime guard.pausetime "
        "guard.shaketime sparkno guard.sparkno hitsound.group hitsound.number guardsound.group "
        "guardsound.number"),
    ikemen(Float, Word).oneOf("sparkx sparky xaccel yaccel zaccel fall.xvelocity fall.yvelocity fall.zvelocity "
        "guard.dist.width.front guard.dist.width.back guard.dist.height.top guard.dist.height.bottom "
        "guard.dist.depth.top guard.dist.depth.bottom ground.velocity.x ground.velocity.y ground.velocity.z "
        "air.velocity.x air.velocity.y air.velocity.z down.velocity.x down.velocity.y down.velocity.z "
        "guard.velocity.x guard.velocity.y guard.velocity.z airguard.velocity.x airguard.velocity.y "
        "airguard.velocity.z ground.cornerpush.veloff air.cornerpush.veloff down.cornerpush.veloff "
        "guard.cornerpush.veloff airguard.cornerpush.veloff"))
TRIGGER(HitOverridden, Ordinary, ikemen(Bool))
TRIGGER(IkemenVersion, Ordinary, ikemen(Float))
TRIGGER(InCustomAnim, Ordinary, ikemen(Bool))
TRIGGER(InCustomState, Ordinary, ikemen(Bool))
TRIGGER(Index, Ordinary, ikemen(Int))
TRIGGER(InputTime, Ordinary, ikemen(Int, Word).oneOf("B D F U L R N a b c x y z s d w m"))
TRIGGER(IntroState, Ordinary, ikemen(Int))
TRIGGER(IsAsserted, Ordinary, ikemen(Bool, AssertType))
TRIGGER(IsHost, Ordinary, ikemen(Bool))
TRIGGER(JugglePoints, Ordinary, ikemen(Int, Int))
TRIGGER(LastPlayerID, Ordinary, ikemen(Int))
TRIGGER(LayerNo, Ordinary, ikemen(Int))
TRIGGER(Lerp, Mathematical, ikemen(Float, Float, Float, Float))
TRIGGER(LocalCoord, Ordinary, ikemen(Vector))
TRIGGER(Map, Ordinary, ikemen(Float, Name))
TRIGGER(Max, Mathematical, ikemen(Float, Float, Float))
TRIGGER(MemberNo, Ordinary, ikemen(Int))
TRIGGER(Min, Mathematical, ikemen(Float, Float, Float))
TRIGGER(MotifState, Ordinary,
    ikemen(Bool, Word).oneOf("challenger continuescreen continueyes continueno demo dialogue menu victoryscreen winscreen hiscore"))
TRIGGER(MotifVar, Ordinary, ikemen(Float, Name))
TRIGGER(MoveCountered, Ordinary, ikemen(Int))
TRIGGER(MoveHitVar, Ordinary,
    ikemen(Float, Word).oneOf("cornerpush.veloff sparkx sparky"),
    ikemen(Bool, Word).oneOf("frame overridden"),
    ikemen(Int, Word).oneOf("id playerid playerno power uniqhit"))
TRIGGER(MugenVersion, Ordinary, ikemen(Float))
TRIGGER(NumPlayer, Ordinary, ikemen(Int))
TRIGGER(NumStageBG, Ordinary, ikemen(Int), ikemen(Int, Int))
TRIGGER(NumText, Ordinary, ikemen(Int), ikemen(Int, Int))
TRIGGER(Offset, Ordinary, ikemen(Vector))
TRIGGER(OutroState, Ordinary, ikemen(Int))
TRIGGER(P5Name, Ordinary, ikemen(String))
TRIGGER(P6Name, Ordinary, ikemen(String))
TRIGGER(P7Name, Ordinary, ikemen(String))
TRIGGER(P8Name, Ordinary, ikemen(String))
TRIGGER(PalFXVar, Ordinary,
    ikemen(Float, Word).oneOf("color hue bg.color bg.hue all.color all.hue"),
    ikemen(Int, Word).oneOf("time add.r add.g add.b mul.r mul.g mul.b invertall invertblend bg.time bg.add.r bg.add.g bg.add.b "
        "bg.mul.r bg.mul.g bg.mul.b bg.invertall all.time all.add.r all.add.g all.add.b all.mul.r all.mul.g "
        "all.mul.b all.invertall all.invertblend"))
TRIGGER(ParentExist, Ordinary, ikemen(Bool))
TRIGGER(PauseTime, Ordinary, ikemen(Int))
TRIGGER(Physics, Ordinary, ikemen(PhysicsType))
TRIGGER(PlayerIndexExist, Ordinary, ikemen(Bool, Int))
TRIGGER(PlayerNo, Ordinary, ikemen(Int))
TRIGGER(PlayerNoExist, Ordinary, ikemen(Bool, Int))
TRIGGER(PrevAnim, Ordinary, ikemen(Int))
TRIGGER(PrevMoveType, Ordinary, ikemen(MoveType))
TRIGGER(PrevStateType, Ordinary, ikemen(StateType))
TRIGGER(ProjClsnOverlap, Ordinary, ikemen(Bool, Int, Int, ClsnType))
TRIGGER(ProjVar, Ordinary,
    ikemen(Float, Int, Int, Word).oneOf("vel velmul remvelocity accel scale angle pos facing xshear"),
    ikemen(HitFlag, Int, Int, Word).oneOf("guardflag hitflag"),
    ikemen(Int, Int, Int, Word).oneOf("projremove projremovetime shadow projmisstime projhits projhitsmax projpriority projhitanim "
        "projremanim projcancelanim projsprpriority projstagebound projedgebound lowbound highbound anim "
        "animelem pausemovetime supermovetime projid teamside attr drawpal projlayerno time"))
TRIGGER(Rad, Mathematical, ikemen(Float, Float))
TRIGGER(RandomRange, DrawsRandom, ikemen(Int, Int, Int))
TRIGGER(ReceivedDamage, Ordinary, ikemen(Int))
TRIGGER(ReceivedHits, Ordinary, ikemen(Int))
TRIGGER(RedLife, Ordinary, ikemen(Int))
TRIGGER(Round, Mathematical, ikemen(Float, Float, Int))
TRIGGER(RoundsWon, Ordinary, ikemen(Int))
TRIGGER(RoundTime, Ordinary, ikemen(Int))
TRIGGER(RunOrder, Ordinary, ikemen(Int))
TRIGGER(Scale, Ordinary, ikemen(Vector))
TRIGGER(Score, Ordinary, ikemen(Float))
TRIGGER(ScoreTotal, Ordinary, ikemen(Float))
TRIGGER(SelfCommand, Ordinary, ikemen(String))
TRIGGER(SelfStateNoExist, Ordinary, ikemen(Bool, Int))
TRIGGER(Shader, Ordinary, ikemen(String))
TRIGGER(Sign, Mathematical, ikemen(Int, Float))
TRIGGER(SoundVar, Ordinary,
    ikemen(Float, Int, Word).oneOf("freqmul pan volumescale"),
    ikemen(Int, Int, Word).oneOf("group number isplaying length loopcount loopend loopstart position priority startposition"))
TRIGGER(SpritePlayerNo, Ordinary, ikemen(Int))
TRIGGER(SpriteVar, ReadsAnim, ikemen(Int, Word).oneOf("group image"), ikemen(Float, Word).oneOf("height width xoffset yoffset"))
TRIGGER(SprPriority, Ordinary, ikemen(Int))
TRIGGER(StageBackEdge, Ordinary, ikemen(Float))
TRIGGER(StageBackEdgeDist, Ordinary, ikemen(Float))
TRIGGER(StageBGVar, Ordinary,
    ikemen(Int, Int, Int, Word).oneOf("actionno id layerno tile.x tile.y"),
    ikemen(Float, Int, Int, Word).oneOf("delta.x delta.y pos.x pos.y start.x start.y velocity.x velocity.y"))
TRIGGER(StageConst, Ordinary, ikemen(Float, Name))
TRIGGER(StageFrontEdge, Ordinary, ikemen(Float))
TRIGGER(StageFrontEdgeDist, Ordinary, ikemen(Float))
TRIGGER(StageTime, Ordinary, ikemen(Int))
TRIGGER(Standby, Ordinary, ikemen(Bool))
TRIGGER(TeamLeader, Ordinary, ikemen(Int))
TRIGGER(TeamSize, Ordinary, ikemen(Int))
TRIGGER(TimeElapsed, Ordinary, ikemen(Int))
TRIGGER(TimeRemaining, Ordinary, ikemen(Int))
TRIGGER(TimeTotal, Ordinary, ikemen(Int))
TRIGGER(TopBoundBodyDist, Ordinary, ikemen(Float))
TRIGGER(TopBoundDist, Ordinary, ikemen(Float))
TRIGGER(WinClutch, Ordinary, ikemen(Bool))
TRIGGER(WinHyper, Ordinary, ikemen(Bool))
TRIGGER(WinSpecial, Ordinary, ikemen(Bool))
TRIGGER(XAngle, Ordinary, ikemen(Float))
TRIGGER(XShear, Ordinary, ikemen(Float))
TRIGGER(YAngle, Ordinary, ikemen(Float))
TRIGGER(ZoomVar, Ordinary, ikemen(Float, Word).oneOf("scale pos.x pos.y lag"), ikemen(Int, Word).oneOf("time"))

// Ikemen GO has dropped these.
TRIGGER(AnimElemLength, ReadsAnim, formerIkemen(Int).replacedBy("AnimElemVar(time)"))
TRIGGER(AnimFrame, ReadsAnim, formerIkemen(Float, Name).replacedBy("AnimElemVar"))
TRIGGER(BgmLength, Ordinary, formerIkemen(Int).replacedBy("BgmVar(length)"))
TRIGGER(BgmPosition, Ordinary, formerIkemen(Int).replacedBy("BgmVar(position)"))
TRIGGER(DrawPalNo, Ordinary, formerIkemen(Int).replacedBy("DrawPal(index)"))
TRIGGER(FramesPerCount, Ordinary, formerIkemen(Int).replacedBy("FightScreenVar(time.framespercount)"))
TRIGGER(GetPlayerID, Ordinary, formerIkemen(Int, Int))
TRIGGER(HelperID, Ordinary, formerIkemen(Int).replacedBy("HelperVar(id)"))
TRIGGER(InDialogue, Ordinary, formerIkemen(Bool).replacedBy("MotifState(dialogue)"))
TRIGGER(IsClsnProxy, Ordinary, formerIkemen(Bool).replacedBy("HelperVar(clsnproxy)"))
TRIGGER(LocalScale, Ordinary, formerIkemen(Float))
TRIGGER(MajorVersion, Ordinary, formerIkemen(Int).replacedBy("MugenVersion"))
TRIGGER(PlayerCount, Ordinary, formerIkemen(Int).replacedBy("NumPlayer"))
TRIGGER(Rand, DrawsRandom, formerIkemen(Int, Int, Int).replacedBy("RandomRange"))
TRIGGER(RatioLevel, Ordinary, formerIkemen(Int))
TRIGGER(RoundType, Ordinary, formerIkemen(Int).replacedBy("DecisiveRound"))
TRIGGER(SystemVar, Ordinary, formerIkemen(Int, Name).replacedBy("GameVar"))
TRIGGER(TimeLeft, Ordinary, formerIkemen(Int).replacedBy("TimeRemaining"))

// These have a syntax of their own, and so no signature.
TRIGGER(ifelse, Steady,)
TRIGGER(cond, Steady,)
TRIGGER(AnimElem, ReadsAnim | Irregular,)
TRIGGER(TimeMod, Steady | Irregular,)
TRIGGER(ProjHit, Irregular | ProjectileEvent,)
TRIGGER(ProjContact, Irregular | ProjectileEvent,)
TRIGGER(ProjGuarded, Irregular | ProjectileEvent,)
TRIGGER(HitDefAttr, ComparesAttributes,)
TRIGGER(ReversalDefAttr, ComparesAttributes,)
