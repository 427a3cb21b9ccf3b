// MUGEN 1.1's controllers. A parameter is its name, its values' kinds, and whether it is required.
constexpr ParameterSpec afterImageRows[] = {
    {"time", "int"}, {"length", "int"}, {"palcolor", "int"}, {"palinvertall", "bool"}, {"palbright", "int,int,int"},
    {"palcontrast", "int,int,int"}, {"palpostbright", "int,int,int"}, {"paladd", "int,int,int"},
    {"palmul", "float,float,float"}, {"timegap", "int"}, {"framegap", "int"}, {"trans", "TransType"},
    {"alpha", "int,int"},
};
constexpr ParameterSpec afterImageTimeRows[] = {
    {"time", "int"}, {"value", "int"},
};
constexpr ParameterSpec allPalFXRows[] = {
    {"time", "int"}, {"add", "int,int,int"}, {"mul", "int,int,int"}, {"sinadd", "int,int,int,int"},
    {"invertall", "bool"}, {"color", "int"},
};
constexpr ParameterSpec angleAddRows[] = {
    {"value", "float", true},
};
constexpr ParameterSpec angleDrawRows[] = {
    {"value", "float"}, {"scale", "float,float"},
};
constexpr ParameterSpec appendToClipboardRows[] = {
    {"text", "string", true}, {"params", "any..."},
};
constexpr ParameterSpec assertSpecialRows[] = {
    {"flag", "AssertType", true}, {"flag2", "AssertType"}, {"flag3", "AssertType"},
};
constexpr ParameterSpec attackDistRows[] = {
    {"value", "int", true},
};
constexpr ParameterSpec bindToParentRows[] = {
    {"time", "int"}, {"facing", "int"}, {"pos", "float,float"},
};
constexpr ParameterSpec bindToTargetRows[] = {
    {"time", "int"}, {"id", "int"}, {"pos", "float,float,BindType"},
};
constexpr ParameterSpec changeAnimRows[] = {
    {"value", "anim", true}, {"elem", "int"},
};
constexpr ParameterSpec changeStateRows[] = {
    {"value", "state", true}, {"ctrl", "bool"}, {"anim", "anim"},
};
constexpr ParameterSpec ctrlSetRows[] = {
    {"value", "bool"}, {"ctrl", "bool"},
};
constexpr ParameterSpec destroySelfRows[] = {
    {"recursive", "bool"}, {"removeexplods", "bool"},
};
constexpr ParameterSpec envColorRows[] = {
    {"value", "int,int,int"}, {"time", "int"}, {"under", "bool"},
};
constexpr ParameterSpec envShakeRows[] = {
    {"time", "int"}, {"freq", "float"}, {"ampl", "int"}, {"phase", "float"},
};
constexpr ParameterSpec explodRows[] = {
    {"anim", "effect", true}, {"id", "int"}, {"pos", "float,float"}, {"postype", "PosType"}, {"space", "SpaceType"},
    {"facing", "int"}, {"vfacing", "int"}, {"bindtime", "int"}, {"vel", "float,float"}, {"accel", "float,float"},
    {"random", "float,float"}, {"removetime", "int"}, {"supermove", "bool"}, {"supermovetime", "int"},
    {"pausemovetime", "int"}, {"scale", "float,float"}, {"sprpriority", "int"}, {"ontop", "bool"},
    {"shadow", "int,int,int"}, {"ownpal", "bool"}, {"removeongethit", "bool"}, {"trans", "TransType"},
    {"angle", "float"}, {"velocity", "float,float"}, {"alpha", "int,int"}, {"xangle", "float"}, {"yangle", "float"},
    {"bindid", "int"}, {"remappal", "int,int"}, {"under", "bool"},
};
constexpr ParameterSpec explodBindTimeRows[] = {
    {"id", "int"}, {"time", "int"}, {"value", "int"},
};
constexpr ParameterSpec forceFeedbackRows[] = {
    {"waveform", "WaveType"}, {"time", "int"}, {"freq", "float,float,float,float"},
    {"ampl", "float,float,float,float"}, {"self", "bool"},
};
constexpr ParameterSpec gameMakeAnimRows[] = {
    {"value", "int"}, {"under", "bool"}, {"pos", "float,float"}, {"random", "float"},
};
constexpr ParameterSpec helperRows[] = {
    {"helpertype", "HelperType"}, {"name", "string"}, {"id", "int"}, {"pos", "float,float"}, {"postype", "PosType"},
    {"facing", "int"}, {"stateno", "helperState"}, {"keyctrl", "bool"}, {"ownpal", "bool"}, {"supermovetime", "int"},
    {"pausemovetime", "int"}, {"size.xscale", "float"}, {"size.yscale", "float"}, {"size.ground.back", "int"},
    {"size.ground.front", "int"}, {"size.air.back", "int"}, {"size.air.front", "int"}, {"size.height", "int"},
    {"size.proj.doscale", "int"}, {"size.head.pos", "float,float"}, {"size.mid.pos", "float,float"},
    {"size.shadowoffset", "int"}, {"remappal", "int,int"},
};
constexpr ParameterSpec hitByRows[] = {
    {"value", "HitType,HitAttr..."}, {"value2", "HitType,HitAttr..."}, {"time", "int"},
};
constexpr ParameterSpec hitDefRows[] = {
    {"attr", "HitType,HitAttr..."}, {"hitflag", "HitFlag"}, {"guardflag", "GuardFlag"}, {"affectteam", "TeamType"},
    {"animtype", "HitAnimType"}, {"air.animtype", "HitAnimType"}, {"fall.animtype", "HitAnimType"},
    {"priority", "int,PriorityType"}, {"damage", "int,int"}, {"pausetime", "int,int"}, {"guard.pausetime", "int,int"},
    {"sparkno", "spark"}, {"guard.sparkno", "spark"}, {"sparkxy", "float,float"}, {"hitsound", "hitSound"},
    {"guardsound", "hitSound"}, {"ground.type", "AttackType"}, {"air.type", "AttackType"}, {"ground.slidetime", "int"},
    {"guard.slidetime", "int"}, {"ground.hittime", "int"}, {"guard.hittime", "int"}, {"air.hittime", "int"},
    {"guard.ctrltime", "int"}, {"guard.dist", "int"}, {"yaccel", "float"}, {"ground.velocity", "float,float"},
    {"guard.velocity", "float,float"}, {"air.velocity", "float,float"}, {"airguard.velocity", "float,float"},
    {"ground.cornerpush.veloff", "float"}, {"air.cornerpush.veloff", "float"}, {"down.cornerpush.veloff", "float"},
    {"guard.cornerpush.veloff", "float"}, {"airguard.cornerpush.veloff", "float"}, {"airguard.ctrltime", "int"},
    {"air.juggle", "int"}, {"mindist", "float,float"}, {"maxdist", "float,float"}, {"snap", "float,float,float,int"},
    {"p1sprpriority", "int"}, {"p2sprpriority", "int"}, {"p1facing", "int"}, {"p1getp2facing", "int"},
    {"p2facing", "int"}, {"p1stateno", "state"}, {"p2stateno", "otherState"}, {"p2getp1state", "bool"},
    {"forcestand", "bool"}, {"fall", "bool"}, {"fall.xvelocity", "float"}, {"fall.yvelocity", "float"},
    {"fall.recover", "bool"}, {"fall.recovertime", "int"}, {"fall.damage", "int"}, {"air.fall", "bool"},
    {"forcenofall", "bool"}, {"down.velocity", "float,float"}, {"down.hittime", "int"}, {"down.bounce", "bool"},
    {"id", "int"}, {"chainid", "int"}, {"nochainid", "int,int"}, {"hitonce", "bool"}, {"kill", "bool"},
    {"guard.kill", "bool"}, {"fall.kill", "bool"}, {"numhits", "int"}, {"getpower", "int,int"},
    {"givepower", "int,int"}, {"palfx.time", "int"}, {"palfx.mul", "int,int,int"}, {"palfx.add", "int,int,int"},
    {"envshake.time", "int"}, {"envshake.freq", "float"}, {"envshake.ampl", "int"}, {"envshake.phase", "float"},
    {"fall.envshake.time", "int"}, {"fall.envshake.freq", "float"}, {"fall.envshake.ampl", "int"},
    {"fall.envshake.phase", "float"}, {"sprpriority", "int"}, {"palfx.sinadd", "int,int,int,int"},
    {"palfx.invertall", "bool"}, {"palfx.color", "int"}, {"attack.width", "int,int"},
};
constexpr ParameterSpec hitFallSetRows[] = {
    {"value", "int"}, {"xvel", "float"}, {"yvel", "float"},
};
constexpr ParameterSpec hitOverrideRows[] = {
    {"attr", "HitType,HitAttr..."}, {"stateno", "state"}, {"slot", "int"}, {"time", "int"}, {"forceair", "bool"},
};
constexpr ParameterSpec hitVelSetRows[] = {
    {"x", "bool"}, {"y", "bool"},
};
constexpr ParameterSpec lifeAddRows[] = {
    {"value", "int", true}, {"kill", "bool"}, {"absolute", "bool"},
};
constexpr ParameterSpec makeDustRows[] = {
    {"pos", "float,float"}, {"pos2", "float,float"}, {"spacing", "int"},
};
constexpr ParameterSpec modifyExplodRows[] = {
    {"anim", "effect"},
};
constexpr ParameterSpec offsetRows[] = {
    {"x", "float"}, {"y", "float"}, {"z", "float"},
};
constexpr ParameterSpec parentVarAddRows[] = {
    {"v", "int"}, {"fv", "int"}, {"value", "float"},
};
constexpr ParameterSpec pauseRows[] = {
    {"time", "int", true}, {"endcmdbuftime", "int"}, {"movetime", "int"}, {"pausebg", "bool"},
};
constexpr ParameterSpec playerPushRows[] = {
    {"value", "bool", true},
};
constexpr ParameterSpec playSndRows[] = {
    {"value", "sound", true}, {"volumescale", "float"}, {"channel", "int"}, {"lowpriority", "bool"},
    {"freqmul", "float"}, {"loop", "bool"}, {"pan", "float"}, {"abspan", "float"}, {"volume", "int"},
};
constexpr ParameterSpec posFreezeRows[] = {
    {"value", "bool"},
};
constexpr ParameterSpec projectileRows[] = {
    {"projid", "int"}, {"projanim", "anim"}, {"projhitanim", "anim"}, {"projremanim", "anim"},
    {"projscale", "float,float"}, {"projremove", "bool"}, {"projremovetime", "int"}, {"velocity", "float,float"},
    {"remvelocity", "float,float"}, {"accel", "float,float"}, {"velmul", "float,float"}, {"projhits", "int"},
    {"projmisstime", "int"}, {"projpriority", "int"}, {"projsprpriority", "int"}, {"projedgebound", "int"},
    {"projstagebound", "int"}, {"projheightbound", "int,int"}, {"offset", "float,float"}, {"postype", "PosType"},
    {"projshadow", "int,int,int"}, {"supermovetime", "int"}, {"pausemovetime", "int"}, {"projcancelanim", "anim"},
    {"ownpal", "bool"}, {"remappal", "int,int"}, {"afterimage.time", "int"}, {"afterimage.length", "int"},
    {"afterimage.palcolor", "int"}, {"afterimage.palinvertall", "bool"}, {"afterimage.palbright", "int,int,int"},
    {"afterimage.palcontrast", "int,int,int"}, {"afterimage.palpostbright", "int,int,int"},
    {"afterimage.paladd", "int,int,int"}, {"afterimage.palmul", "float,float,float"}, {"afterimage.timegap", "int"},
    {"afterimage.framegap", "int"}, {"afterimage.trans", "TransType"}, {"afterimage.alpha", "int,int"},
};
constexpr ParameterSpec remapPalRows[] = {
    {"source", "int,int"}, {"dest", "int,int", true},
};
constexpr ParameterSpec removeExplodRows[] = {
    {"id", "int"},
};
constexpr ParameterSpec reversalDefRows[] = {
    {"reversal.attr", "HitType,HitAttr...", true},
};
constexpr ParameterSpec screenBoundRows[] = {
    {"value", "bool"}, {"movecamera", "bool,bool"},
};
constexpr ParameterSpec selfStateRows[] = {
    {"value", "ownState", true}, {"ctrl", "bool"}, {"anim", "int"},
};
constexpr ParameterSpec stateTypeSetRows[] = {
    {"statetype", "StateType"}, {"movetype", "MoveType"}, {"physics", "PhysicsType"}, {"value", "StateType"},
};
constexpr ParameterSpec sndPanRows[] = {
    {"channel", "int", true}, {"pan", "float"}, {"abspan", "float"},
};
constexpr ParameterSpec stopSndRows[] = {
    {"channel", "int", true},
};
constexpr ParameterSpec superPauseRows[] = {
    {"time", "int"}, {"anim", "spark"}, {"sound", "hitSound"}, {"pos", "float,float"}, {"darken", "bool"},
    {"p2defmul", "float"}, {"poweradd", "int"}, {"unhittable", "bool"}, {"movetime", "int"}, {"pausebg", "bool"},
    {"endcmdbuftime", "int"},
};
constexpr ParameterSpec targetBindRows[] = {
    {"time", "int"}, {"id", "int"}, {"pos", "float,float"},
};
constexpr ParameterSpec targetDropRows[] = {
    {"excludeid", "int"}, {"keepone", "bool"},
};
constexpr ParameterSpec targetFacingRows[] = {
    {"value", "int", true}, {"id", "int"},
};
constexpr ParameterSpec targetLifeAddRows[] = {
    {"value", "int", true}, {"id", "int"}, {"kill", "bool"}, {"absolute", "bool"},
};
constexpr ParameterSpec targetStateRows[] = {
    {"value", "otherState", true}, {"id", "int"},
};
constexpr ParameterSpec targetVelAddRows[] = {
    {"x", "float"}, {"y", "float"}, {"id", "int"},
};
constexpr ParameterSpec transRows[] = {
    {"trans", "TransType", true}, {"alpha", "int,int"},
};
constexpr ParameterSpec varRandomRows[] = {
    {"v", "int", true}, {"range", "int,int"},
};
constexpr ParameterSpec varRangeSetRows[] = {
    {"value", "int"}, {"fvalue", "float"}, {"first", "int"}, {"last", "int"},
};
constexpr ParameterSpec victoryQuoteRows[] = {
    {"value", "int"},
};
constexpr ParameterSpec widthRows[] = {
    {"edge", "float,float"}, {"player", "float,float"}, {"value", "float,float"},
};
constexpr ParameterSpec zoomRows[] = {
    {"pos", "float,float"}, {"scale", "float"}, {"lag", "float"},
};
constexpr ParameterSpec statedefRows[] = {
    {"type", "StateType"}, {"movetype", "MoveType"}, {"physics", "PhysicsType"}, {"anim", "anim"},
    {"velset", "float,float,float"}, {"ctrl", "bool"}, {"poweradd", "int"}, {"juggle", "int"}, {"facep2", "bool"},
    {"hitdefpersist", "bool"}, {"movehitpersist", "bool"}, {"hitcountpersist", "bool"}, {"sprpriority", "int"},
};

constexpr ControllerSpec controllerRows[] = {
    {"AfterImage", afterImageRows},
    {"AfterImageTime", afterImageTimeRows},
    {"AllPalFX", allPalFXRows},
    {"AngleAdd", angleAddRows},
    {"AngleDraw", angleDrawRows},
    {"AngleMul", angleAddRows},
    {"AngleSet", angleAddRows},
    {"AppendToClipboard", appendToClipboardRows},
    {"AssertSpecial", assertSpecialRows},
    {"AttackDist", attackDistRows},
    {"AttackMulSet", angleAddRows},
    {"BGPalFX", allPalFXRows},
    {"BindToParent", bindToParentRows},
    {"BindToRoot", bindToParentRows},
    {"BindToTarget", bindToTargetRows},
    {"ChangeAnim", changeAnimRows},
    {"ChangeAnim2", changeAnimRows},
    {"ChangeState", changeStateRows},
    {"ClearClipboard", {}},
    {"CtrlSet", ctrlSetRows},
    {"DefenceMulSet", angleAddRows},
    {"DestroySelf", destroySelfRows},
    {"DisplayToClipboard", appendToClipboardRows},
    {"EnvColor", envColorRows},
    {"EnvShake", envShakeRows},
    {"Explod", explodRows},
    {"ExplodBindTime", explodBindTimeRows},
    {"ForceFeedback", forceFeedbackRows},
    {"FallEnvShake", {}},
    {"GameMakeAnim", gameMakeAnimRows},
    {"Gravity", {}},
    {"Helper", helperRows},
    {"HitAdd", attackDistRows},
    {"HitBy", hitByRows},
    {"HitDef", hitDefRows},
    {"HitFallDamage", {}},
    {"HitFallSet", hitFallSetRows},
    {"HitFallVel", {}},
    {"HitOverride", hitOverrideRows},
    {"HitVelSet", hitVelSetRows},
    {"LifeAdd", lifeAddRows},
    {"LifeSet", attackDistRows},
    {"MakeDust", makeDustRows},
    {"ModifyExplod", modifyExplodRows, explodRows},
    {"MoveHitReset", {}},
    {"NotHitBy", hitByRows},
    {"Null", {}},
    {"Offset", offsetRows},
    {"PalFX", allPalFXRows},
    {"ParentVarAdd", parentVarAddRows},
    {"ParentVarSet", parentVarAddRows},
    {"Pause", pauseRows},
    {"PlayerPush", playerPushRows},
    {"PlaySnd", playSndRows},
    {"PosAdd", offsetRows},
    {"PosFreeze", posFreezeRows},
    {"PosSet", offsetRows},
    {"PowerAdd", attackDistRows},
    {"PowerSet", attackDistRows},
    {"Projectile", projectileRows, hitDefRows},
    {"RemapPal", remapPalRows},
    {"RemoveExplod", removeExplodRows},
    {"ReversalDef", reversalDefRows, hitDefRows},
    {"ScreenBound", screenBoundRows},
    {"SelfState", selfStateRows},
    {"SprPriority", attackDistRows},
    {"StateTypeSet", stateTypeSetRows},
    {"SndPan", sndPanRows},
    {"StopSnd", stopSndRows},
    {"SuperPause", superPauseRows},
    {"TargetBind", targetBindRows},
    {"TargetDrop", targetDropRows},
    {"TargetFacing", targetFacingRows},
    {"TargetLifeAdd", targetLifeAddRows},
    {"TargetPowerAdd", targetFacingRows},
    {"TargetState", targetStateRows},
    {"TargetVelAdd", targetVelAddRows},
    {"TargetVelSet", targetVelAddRows},
    {"Trans", transRows},
    {"Turn", {}},
    {"VarAdd", parentVarAddRows},
    {"VarSet", parentVarAddRows},
    {"VarRandom", varRandomRows},
    {"VarRangeSet", varRangeSetRows},
    {"VelAdd", offsetRows},
    {"VelMul", offsetRows},
    {"VelSet", offsetRows},
    {"VictoryQuote", victoryQuoteRows},
    {"Width", widthRows},
    {"Zoom", zoomRows},
};
