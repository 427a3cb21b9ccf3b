// What Ikemen GO adds. A row for a parameter that MUGEN has too says how Ikemen takes it. `#` stands for a number.
constexpr ParameterSpec afterImageExtras[] = {
    {"palhue", "int"}, {"palinvertblend", "int"},
};
constexpr ParameterSpec palFXExtras[] = {
    {"hue", "float"}, {"sinmul", "int,int,int,int"}, {"sincolor", "int,int"}, {"sinhue", "int,int"},
    {"invertblend", "int"}, {"color", "float"},
};
constexpr ParameterSpec angleExtras[] = {
    {"value", "float"},
};
constexpr ParameterSpec attackDistExtras[] = {
    {"value", "float,float", true},
};
constexpr ParameterSpec attackMulExtras[] = {
    {"value", "float"}, {"damage", "float"}, {"redlife", "float"}, {"dizzypoints", "float"}, {"guardpoints", "float"},
};
constexpr ParameterSpec bindToKinExtras[] = {
    {"pos", "float,float,float"},
};
constexpr ParameterSpec bindToTargetExtras[] = {
    {"posz", "float"},
};
constexpr ParameterSpec changeAnimExtras[] = {
    {"readplayerid", "int"},
};
constexpr ParameterSpec changeStateExtras[] = {
    {"continue", "bool"}, {"readplayerid", "int"},
};
constexpr ParameterSpec defenceMulExtras[] = {
    {"multype", "int"}, {"onhit", "bool"},
};
constexpr ParameterSpec destroySelfExtras[] = {
    {"removetexts", "bool"},
};
constexpr ParameterSpec envShakeExtras[] = {
    {"mul", "float"},
};
constexpr ParameterSpec explodExtras[] = {
    {"anim", "effect"}, {"pos", "float,float,float"}, {"random", "float,float,float"}, {"vel", "float,float,float"},
    {"velocity", "float,float,float"}, {"friction", "float,float,float"}, {"accel", "float,float,float"},
    {"projection", "ProjectionType"}, {"layerno", "int"}, {"removeonchangestate", "bool"}, {"palfx.time", "int"},
    {"palfx.color", "float"}, {"palfx.hue", "float"}, {"palfx.add", "int,int,int"}, {"palfx.mul", "int,int,int"},
    {"palfx.sinadd", "int,int,int,int"}, {"palfx.sinmul", "int,int,int,int"}, {"palfx.sincolor", "int,int"},
    {"palfx.sinhue", "int,int"}, {"palfx.invertall", "bool"}, {"palfx.invertblend", "int"},
    {"window", "float,float,float,float"}, {"animelem", "int"}, {"animfreeze", "bool"}, {"focallength", "float"},
    {"interpolation.time", "int"}, {"interpolation.animelem", "int"}, {"interpolation.scale", "float,float"},
    {"interpolation.angle", "float,float,float"}, {"interpolation.alpha", "float,float"},
    {"interpolation.offset", "float,float,float"}, {"interpolation.focallength", "float"},
    {"interpolation.palfx.mul", "int,int,int"}, {"interpolation.palfx.add", "int,int,int"},
    {"interpolation.palfx.color", "float"}, {"interpolation.palfx.hue", "float"}, {"ignorehitpause", "bool"},
};
constexpr ParameterSpec modifyExplodExtras[] = {
    {"index", "int"}, {"interpolation", "bool"},
};
constexpr ParameterSpec gameMakeAnimExtras[] = {
    {"random", "float,float"}, {"anim", "effect"},
};
constexpr ParameterSpec helperExtras[] = {
    {"size.height.crouch", "int"}, {"size.height.air", "int,int"}, {"size.height.down", "int"}, {"size.depth", "int"},
    {"size.weight", "int"}, {"size.pushfactor", "float"}, {"keyctrl", "int,int,int,int"}, {"extendsmap", "bool"},
    {"inheritjuggle", "int"}, {"inheritchannels", "int"}, {"immortal", "bool"}, {"kovelocity", "bool"},
    {"preserve", "bool"}, {"standby", "bool"}, {"ownclsnscale", "bool"},
};
constexpr ParameterSpec hitByExtras[] = {
    {"attr", "HitType,HitAttr..."}, {"slot", "int"}, {"playerno", "int"}, {"playerid", "int"}, {"stack", "bool"},
};
constexpr ParameterSpec hitDefExtras[] = {
    {"teamside", "int"}, {"hitsound.channel", "int"}, {"guardsound.channel", "int"}, {"forcecrouch", "bool"},
    {"fall.zvelocity", "float"}, {"sparkangle", "float"}, {"guard.sparkangle", "float"},
    {"mindist", "float,float,float"}, {"maxdist", "float,float,float"}, {"down.velocity", "float,float,float"},
    {"guard.dist", "int,int"}, {"air.velocity", "float,float,float"}, {"airguard.velocity", "float,float,float"},
    {"guard.velocity", "float,float,float"}, {"xaccel", "float"}, {"zaccel", "float"}, {"palfx.hue", "float"},
    {"palfx.sinmul", "int,int,int,int"}, {"palfx.sincolor", "int,int"}, {"palfx.sinhue", "int,int"},
    {"palfx.invertblend", "int"}, {"envshake.mul", "float"}, {"fall.envshake.mul", "float"}, {"dizzypoints", "int"},
    {"guardpoints", "int"}, {"redlife", "int,int"}, {"score", "float,float"}, {"p2clsncheck", "ClsnType"},
    {"p2clsnrequire", "ClsnType"}, {"down.recover", "bool"}, {"down.recovertime", "int"},
    {"attack.depth", "float,float"}, {"ground.velocity", "float,float,float"},
};
constexpr ParameterSpec hitOverrideExtras[] = {
    {"keepstate", "bool"},
};
constexpr ParameterSpec hitVelSetExtras[] = {
    {"z", "bool"},
};
constexpr ParameterSpec pauseExtras[] = {
    {"time", "int"},
};
constexpr ParameterSpec playerPushExtras[] = {
    {"value", "bool"}, {"priority", "int"},
};
constexpr ParameterSpec playSndExtras[] = {
    {"priority", "int"}, {"loopstart", "int"}, {"loopend", "int"}, {"startposition", "int"}, {"loopcount", "int"},
    {"stopongethit", "bool"}, {"stoponchangestate", "bool"},
};
constexpr ParameterSpec projectileExtras[] = {
    {"velocity", "float,float,float"}, {"velmul", "float,float,float"}, {"remvelocity", "float,float,float"},
    {"accel", "float,float,float"}, {"projangle", "float"}, {"projclsnscale", "float,float"},
    {"projclsnangle", "float"}, {"offset", "float,float,float"}, {"projlayerno", "int"}, {"projdepthbound", "int"},
    {"afterimage.palhue", "int"}, {"afterimage.palinvertblend", "int"},
};
constexpr ParameterSpec removeExplodExtras[] = {
    {"index", "int"},
};
constexpr ParameterSpec screenBoundExtras[] = {
    {"stagebound", "bool"},
};
constexpr ParameterSpec sprPriorityExtras[] = {
    {"value", "int"}, {"layerno", "int"},
};
constexpr ParameterSpec targetBindExtras[] = {
    {"pos", "float,float,float"},
};
constexpr ParameterSpec targetFacingExtras[] = {
    {"value", "int"},
};
constexpr ParameterSpec targetLifeAddExtras[] = {
    {"dizzy", "bool"}, {"redlife", "bool"},
};
constexpr ParameterSpec targetVelExtras[] = {
    {"z", "float"},
};
constexpr ParameterSpec transExtras[] = {
    {"trans", "TransType"},
};
constexpr ParameterSpec zoomExtras[] = {
    {"camerabound", "bool"}, {"time", "int"}, {"stagebound", "bool"},
};
constexpr ParameterSpec assertCommandExtras[] = {
    {"name", "string", true}, {"buffer.time", "int"},
};
constexpr ParameterSpec assertInputExtras[] = {
    {"flag", "InputType", true}, {"flag2", "InputType"}, {"flag3", "InputType"},
};
constexpr ParameterSpec cameraExtras[] = {
    {"followid", "int"}, {"view", "CameraViewType"}, {"pos", "float,float"},
};
constexpr ParameterSpec dialogueExtras[] = {
    {"hidebars", "bool"}, {"force", "bool"}, {"text#", "string"},
};
constexpr ParameterSpec addPointsExtras[] = {
    {"absolute", "bool"}, {"value", "int", true},
};
constexpr ParameterSpec setPointsExtras[] = {
    {"value", "int", true},
};
constexpr ParameterSpec setTruthExtras[] = {
    {"value", "bool", true},
};
constexpr ParameterSpec amountExtras[] = {
    {"value", "float", true},
};
constexpr ParameterSpec getHitVarSetExtras[] = {
    {"airtype", "int"}, {"animtype", "int"}, {"attr", "int"}, {"chainid", "int"}, {"ctrltime", "int"},
    {"down.recover", "bool"}, {"down.recovertime", "int"}, {"fall", "int"}, {"fall.damage", "int"},
    {"fall.envshake.ampl", "int"}, {"fall.envshake.freq", "float"}, {"fall.envshake.mul", "float"},
    {"fall.envshake.phase", "float"}, {"fall.envshake.time", "int"}, {"fall.kill", "bool"}, {"fall.recover", "bool"},
    {"fall.recovertime", "int"}, {"fall.xvel", "float"}, {"fall.yvel", "float"}, {"fall.zvel", "float"},
    {"fallcount", "int"}, {"groundtype", "int"}, {"guarded", "bool"}, {"hitshaketime", "int"}, {"hittime", "int"},
    {"id", "int"}, {"playerno", "int"}, {"recovertime", "int"}, {"slidetime", "int"}, {"xvel", "float"},
    {"xaccel", "float"}, {"yaccel", "float"}, {"zaccel", "float"}, {"yvel", "float"}, {"zvel", "float"},
};
constexpr ParameterSpec heightExtras[] = {
    {"value", "float,float", true},
};
constexpr ParameterSpec lifebarActionExtras[] = {
    {"top", "bool"}, {"timemul", "float"}, {"time", "int"}, {"anim", "int"}, {"spr", "int,int"}, {"snd", "int,int"},
    {"text", "string"},
};
constexpr ParameterSpec fileExtras[] = {
    {"path", "string"}, {"savedata", "SaveDataType"},
};
constexpr ParameterSpec mapExtras[] = {
    {"map", "string", true}, {"value", "float"},
};
constexpr ParameterSpec matchRestartExtras[] = {
    {"reload", "bool..."}, {"stagedef", "string"}, {"p1def", "string"}, {"p2def", "string"}, {"p3def", "string"},
    {"p4def", "string"}, {"p5def", "string"}, {"p6def", "string"}, {"p7def", "string"}, {"p8def", "string"},
};
constexpr ParameterSpec modifyBGCtrlExtras[] = {
    {"id", "int", true}, {"time", "int,int,int"}, {"value", "int,int,int"}, {"x", "float"}, {"y", "float"},
    {"source", "int,int"}, {"dest", "int,int"}, {"add", "int,int,int"}, {"mul", "int,int,int"},
    {"sinadd", "int,int,int,int"}, {"sinmul", "int,int,int,int"}, {"sincolor", "int,int"}, {"sinhue", "int,int"},
    {"invertall", "int"}, {"invertblend", "int"}, {"color", "float"}, {"hue", "float"},
};
constexpr ParameterSpec modifyBgmExtras[] = {
    {"volume", "int"}, {"loopstart", "int"}, {"loopend", "int"}, {"freqmul", "float"}, {"position", "int"},
};
constexpr ParameterSpec modifyPlayerExtras[] = {
    {"lifemax", "int"}, {"powermax", "int"}, {"dizzypointsmax", "int"}, {"guardpointsmax", "int"},
    {"teamside", "int"}, {"displayname", "string"}, {"lifebarname", "string"}, {"helperid", "int"},
    {"helpername", "string"},
};
constexpr ParameterSpec modifyProjectileExtras[] = {
    {"id", "int"}, {"index", "int"},
};
constexpr ParameterSpec modifyReversalDefExtras[] = {
    {"reversal.attr", "HitType,HitAttr..."},
};
constexpr ParameterSpec modifySndExtras[] = {
    {"channel", "int"}, {"pan", "float"}, {"abspan", "float"}, {"volume", "int"}, {"volumescale", "int"},
    {"freqmul", "float"}, {"priority", "int"}, {"loopstart", "int"}, {"loopend", "int"}, {"position", "int"},
    {"loop", "int"}, {"loopcount", "int"}, {"stopongethit", "bool"}, {"stoponchangestate", "bool"},
};
constexpr ParameterSpec modifyStageVarExtras[] = {
    {"camera.boundleft", "int"}, {"camera.boundright", "int"}, {"camera.boundhigh", "int"},
    {"camera.boundlow", "int"}, {"camera.verticalfollow", "float"}, {"camera.floortension", "int"},
    {"camera.tensionhigh", "int"}, {"camera.tensionlow", "int"}, {"camera.tension", "int"},
    {"camera.tensionvel", "float"}, {"camera.cuthigh", "int"}, {"camera.cutlow", "int"},
    {"camera.startzoom", "float"}, {"camera.zoomout", "float"}, {"camera.zoomin", "float"},
    {"camera.zoomindelay", "int"}, {"camera.zoominspeed", "float"}, {"camera.zoomoutspeed", "float"},
    {"camera.yscrollspeed", "float"}, {"camera.ytension.enable", "bool"}, {"camera.autocenter", "bool"},
    {"camera.lowestcap", "bool"}, {"playerinfo.leftbound", "float"}, {"playerinfo.rightbound", "float"},
    {"playerinfo.topbound", "float"}, {"playerinfo.botbound", "float"}, {"scaling.topz", "float"},
    {"scaling.botz", "float"}, {"scaling.topscale", "float"}, {"scaling.botscale", "float"},
    {"bound.screenleft", "int"}, {"bound.screenright", "int"}, {"stageinfo.zoffset", "int"},
    {"stageinfo.zoffsetlink", "int"}, {"stageinfo.xscale", "float"}, {"stageinfo.yscale", "float"},
    {"shadow.intensity", "int"}, {"shadow.color", "int,int,int"}, {"shadow.yscale", "float"},
    {"shadow.fade.range", "int,int"}, {"shadow.xshear", "float"}, {"shadow.offset", "float,float"},
    {"reflection.intensity", "int"}, {"reflection.yscale", "float"}, {"reflection.xshear", "float"},
    {"reflection.color", "int,int,int"}, {"reflection.offset", "float,float"},
};
constexpr ParameterSpec playBgmExtras[] = {
    {"bgm", "string"}, {"volume", "int"}, {"loop", "int"}, {"loopstart", "int"}, {"loopend", "int"},
    {"startposition", "int"}, {"loopcount", "int"},
};
constexpr ParameterSpec remapSpriteExtras[] = {
    {"reset", "int"}, {"preset", "string"}, {"source", "int,int"}, {"dest", "int,int"},
};
constexpr ParameterSpec removeTextExtras[] = {
    {"id", "int"},
};
constexpr ParameterSpec shadowOffsetExtras[] = {
    {"reflection", "bool"}, {"x", "float"}, {"y", "float"}, {"z", "float"},
};
constexpr ParameterSpec tagInExtras[] = {
    {"self", "int"}, {"partner", "int"}, {"stateno", "int"}, {"partnerstateno", "int"}, {"ctrl", "bool"},
    {"partnerctrl", "bool"}, {"leader", "int"},
};
constexpr ParameterSpec tagOutExtras[] = {
    {"self", "int"}, {"partner", "int"}, {"stateno", "int"}, {"partnerstateno", "int"},
};
constexpr ParameterSpec targetAddExtras[] = {
    {"playerid", "int", true},
};
constexpr ParameterSpec targetPointsExtras[] = {
    {"id", "int"}, {"absolute", "bool"}, {"value", "int", true},
};
constexpr ParameterSpec targetScoreExtras[] = {
    {"id", "int"}, {"value", "float", true},
};
constexpr ParameterSpec textExtras[] = {
    {"id", "int"}, {"removetime", "int"}, {"layerno", "int"}, {"params", "any..."}, {"text", "string"},
    {"font", "effect"}, {"localcoord", "float,float"}, {"bank", "int"}, {"align", "int"}, {"linespacing", "float"},
    {"textdelay", "float"}, {"pos", "float,float"}, {"velocity", "float,float"}, {"friction", "float,float"},
    {"accel", "float,float"}, {"scale", "float,float"}, {"color", "int,int,int"},
};
constexpr ParameterSpec transformClsnExtras[] = {
    {"scale", "float,float"}, {"angle", "float"},
};
constexpr ParameterSpec printExtras[] = {
    {"text", "string", true}, {"params", "any..."},
};

constexpr ControllerSpec ikemenControllerRows[] = {
    // MUGEN's
    {"AfterImage", afterImageExtras},
    {"AllPalFX", palFXExtras},
    {"BGPalFX", palFXExtras},
    {"PalFX", palFXExtras},
    {"AngleAdd", angleExtras},
    {"AngleMul", angleExtras},
    {"AngleSet", angleExtras},
    {"AttackDist", attackDistExtras},
    {"AttackMulSet", attackMulExtras, {}, "", "value damage redlife dizzypoints guardpoints"},
    {"BindToParent", bindToKinExtras},
    {"BindToRoot", bindToKinExtras},
    {"BindToTarget", bindToTargetExtras},
    {"ChangeAnim", changeAnimExtras},
    {"ChangeAnim2", changeAnimExtras},
    {"ChangeState", changeStateExtras},
    {"SelfState", changeStateExtras},
    {"CtrlSet", {}, {}, "", "value"},
    {"DefenceMulSet", defenceMulExtras},
    {"DestroySelf", destroySelfExtras},
    {"EnvShake", envShakeExtras},
    {"Explod", explodExtras},
    {"ModifyExplod", modifyExplodExtras, {}, "Explod"},
    {"GameMakeAnim", gameMakeAnimExtras},
    {"Helper", helperExtras},
    {"HitBy", hitByExtras, {}, "", "value value2 attr"},
    {"NotHitBy", hitByExtras, {}, "", "value value2 attr"},
    {"HitDef", hitDefExtras},
    {"ReversalDef", {}, {}, "HitDef"},
    {"Projectile", projectileExtras, {}, "HitDef"},
    {"HitOverride", hitOverrideExtras},
    {"HitVelSet", hitVelSetExtras},
    {"Pause", pauseExtras},
    {"PlayerPush", playerPushExtras, {}, "", "value priority"},
    {"PlaySnd", playSndExtras},
    {"RemoveExplod", removeExplodExtras},
    {"ScreenBound", screenBoundExtras},
    {"SprPriority", sprPriorityExtras},
    {"TargetBind", targetBindExtras},
    {"TargetFacing", targetFacingExtras},
    {"TargetLifeAdd", targetLifeAddExtras},
    {"TargetVelAdd", targetVelExtras},
    {"TargetVelSet", targetVelExtras},
    {"Trans", transExtras},
    {"VarRangeSet", {}, {}, "", "value fvalue"},
    {"Width", {}, {}, "", "value edge player"},
    {"Zoom", zoomExtras},
    // Its own
    {"AssertCommand", assertCommandExtras},
    {"AssertInput", assertInputExtras},
    {"Camera", cameraExtras},
    {"Dialogue", dialogueExtras},
    {"DizzyPointsAdd", addPointsExtras},
    {"DizzyPointsSet", setPointsExtras},
    {"DizzySet", setTruthExtras},
    {"GetHitVarSet", getHitVarSetExtras},
    {"GroundLevelOffset", amountExtras},
    {"GuardBreakSet", setTruthExtras},
    {"GuardPointsAdd", addPointsExtras},
    {"GuardPointsSet", setPointsExtras},
    {"Height", heightExtras},
    {"LifebarAction", lifebarActionExtras},
    {"LoadFile", fileExtras},
    {"MapAdd", mapExtras},
    {"MapSet", mapExtras},
    {"MatchRestart", matchRestartExtras},
    {"ModifyBGCtrl", modifyBGCtrlExtras},
    {"ModifyBgm", modifyBgmExtras},
    {"ModifyHitDef", {}, {}, "HitDef"},
    {"ModifyPlayer", modifyPlayerExtras},
    {"ModifyProjectile", modifyProjectileExtras, {}, "Projectile"},
    {"ModifyReversalDef", modifyReversalDefExtras, {}, "HitDef"},
    {"ModifySnd", modifySndExtras},
    {"ModifyStageVar", modifyStageVarExtras},
    {"ParentMapAdd", mapExtras},
    {"ParentMapSet", mapExtras},
    {"PlayBgm", playBgmExtras},
    {"PrintToConsole", printExtras},
    {"RedLifeAdd", addPointsExtras},
    {"RedLifeSet", setPointsExtras},
    {"RemapSprite", remapSpriteExtras},
    {"RemoveText", removeTextExtras},
    {"RootMapAdd", mapExtras},
    {"RootMapSet", mapExtras},
    {"RootVarAdd", {}, {}, "VarAdd"},
    {"RootVarSet", {}, {}, "VarSet"},
    {"RoundTimeAdd", setPointsExtras},
    {"RoundTimeSet", setPointsExtras},
    {"SaveFile", fileExtras},
    {"ScoreAdd", amountExtras},
    {"ShadowOffset", shadowOffsetExtras},
    {"TagIn", tagInExtras},
    {"TagOut", tagOutExtras},
    {"TargetAdd", targetAddExtras},
    {"TargetDizzyPointsAdd", targetPointsExtras},
    {"TargetGuardPointsAdd", targetPointsExtras},
    {"TargetRedLifeAdd", targetPointsExtras},
    {"TargetScoreAdd", targetScoreExtras},
    {"TeamMapAdd", mapExtras},
    {"TeamMapSet", mapExtras},
    {"Text", textExtras},
    {"TransformClsn", transformClsnExtras, {}, "", "scale angle"},
};
