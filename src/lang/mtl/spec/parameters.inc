// The parameters of the controllers in controllers.inc, with the types of their values. A `param` exists wherever its
// controller does, and an `ikemenParam` only in Ikemen GO. In a name, `#` stands for a number.

// Every controller in CNS and MTL takes these.
inline constexpr ParameterSpec commonParameters[] = {
    param("persistent", Int).mayBeEmpty().lenient(),
    param("ignorehitpause", Bool).mayBeEmpty().lenient(),
};
// In Ikemen, every controller takes this.
inline constexpr ParameterSpec redirectParameters[] = {
    ikemenParam("redirectid", Int),
};

inline constexpr ParameterSpec statedefParameters[] = {
    param("type", StateType),
    param("movetype", MoveType),
    param("physics", PhysicsType),
    param("anim", Anim),
    param("velset", Float, Float, Float),
    param("ctrl", Bool),
    param("poweradd", Int),
    param("juggle", Int),
    param("facep2", Bool),
    param("hitdefpersist", Bool),
    param("movehitpersist", Bool),
    param("hitcountpersist", Bool),
    param("sprpriority", Int),
};
inline constexpr ParameterSpec afterImageParameters[] = {
    param("time", Int),
    param("length", Int),
    param("palcolor", Int),
    param("palinvertall", Bool),
    param("palbright", Int, Int, Int),
    param("palcontrast", Int, Int, Int),
    param("palpostbright", Int, Int, Int),
    param("paladd", Int, Int, Int),
    param("palmul", Float, Float, Float),
    param("timegap", Int),
    param("framegap", Int),
    param("trans", TransType).lenient(),
    param("alpha", Int, Int),
    ikemenParam("palhue", Int),
    ikemenParam("palinvertblend", Int),
};
inline constexpr ParameterSpec afterImageTimeParameters[] = {
    param("time", Int),
    param("value", Int),
};
inline constexpr ParameterSpec palFXParameters[] = {
    param("time", Int),
    param("add", Int, Int, Int).atLeast(3),
    param("mul", Int, Int, Int).atLeast(3),
    param("sinadd", Int, Int, Int, Int).atLeast(3),
    param("invertall", Bool),
    param("color", Int).inIkemen(Float),
    ikemenParam("hue", Float),
    ikemenParam("sinmul", Int, Int, Int, Int).atLeast(3),
    ikemenParam("sincolor", Int, Int).atLeast(2),
    ikemenParam("sinhue", Int, Int).atLeast(2),
    ikemenParam("invertblend", Int),
};
inline constexpr ParameterSpec angleParameters[] = {
    param("value", Float).requiredByMugen(),
};
inline constexpr ParameterSpec angleDrawParameters[] = {
    param("value", Float),
    param("scale", Float, Float),
};
inline constexpr ParameterSpec clipboardParameters[] = {
    param("text", String).required(),
    param("params", Any).repeated(),
};
inline constexpr ParameterSpec assertSpecialParameters[] = {
    param("flag", AssertType).required(),
    param("flag2", AssertType),
    param("flag3", AssertType),
};
inline constexpr ParameterSpec attackDistParameters[] = {
    param("value", Int).inIkemen(Float, Float).required(),
};
inline constexpr ParameterSpec attackMulSetParameters[] = {
    param("value", Float).requiredByMugen(),
    ikemenParam("damage", Float),
    ikemenParam("redlife", Float),
    ikemenParam("dizzypoints", Float),
    ikemenParam("guardpoints", Float),
};
inline constexpr ParameterSpec bindToAncestorParameters[] = {
    param("time", Int),
    param("facing", Int),
    param("pos", Float, Float).inIkemen(Float, Float, Float),
};
inline constexpr ParameterSpec bindToTargetParameters[] = {
    param("time", Int),
    param("id", Int),
    param("pos", Float, Float, BindType),
    ikemenParam("posz", Float),
};
inline constexpr ParameterSpec changeAnimParameters[] = {
    param("value", Anim).required(),
    param("elem", Int),
    ikemenParam("readplayerid", Int),
};
inline constexpr ParameterSpec changeStateParameters[] = {
    param("value", State).required(),
    param("ctrl", Bool),
    param("anim", Anim),
    ikemenParam("continue", Bool),
    ikemenParam("readplayerid", Int),
};
inline constexpr ParameterSpec ctrlSetParameters[] = {
    param("value", Bool),
    param("ctrl", Bool),
};
inline constexpr ParameterSpec defenceMulParameters[] = {
    param("value", Float).required(),
    ikemenParam("multype", Int),
    ikemenParam("onhit", Bool),
};
inline constexpr ParameterSpec destroySelfParameters[] = {
    param("recursive", Bool),
    param("removeexplods", Bool),
    ikemenParam("removetexts", Bool),
};
inline constexpr ParameterSpec envColorParameters[] = {
    param("value", Int, Int, Int).atLeast(3),
    param("time", Int),
    param("under", Bool),
};
inline constexpr ParameterSpec envShakeParameters[] = {
    param("time", Int),
    param("freq", Float),
    param("ampl", Int),
    param("phase", Float),
    ikemenParam("mul", Float),
};
inline constexpr ParameterSpec explodParameters[] = {
    param("anim", Effect).requiredByMugen(),
    param("id", Int),
    param("pos", Float, Float).inIkemen(Float, Float, Float),
    param("postype", PosType),
    param("space", SpaceType),
    param("facing", Int),
    param("vfacing", Int),
    param("bindtime", Int),
    param("vel", Float, Float).inIkemen(Float, Float, Float),
    param("accel", Float, Float).inIkemen(Float, Float, Float),
    param("random", Float, Float).inIkemen(Float, Float, Float),
    param("removetime", Int),
    param("supermove", Bool),
    param("supermovetime", Int),
    param("pausemovetime", Int),
    param("scale", Float, Float),
    param("sprpriority", Int),
    param("ontop", Bool),
    param("shadow", Int, Int, Int),
    param("ownpal", Bool),
    param("removeongethit", Bool),
    param("trans", TransType),
    param("angle", Float),
    param("velocity", Float, Float).inIkemen(Float, Float, Float),
    param("alpha", Int, Int),
    param("xangle", Float),
    param("yangle", Float),
    param("bindid", Int),
    param("remappal", Int, Int),
    param("under", Bool),
    ikemenParam("friction", Float, Float, Float),
    ikemenParam("projection", ProjectionType),
    ikemenParam("layerno", Int),
    ikemenParam("removeonchangestate", Bool),
    ikemenParam("palfx.time", Int),
    ikemenParam("palfx.color", Float),
    ikemenParam("palfx.hue", Float),
    ikemenParam("palfx.add", Int, Int, Int).atLeast(3),
    ikemenParam("palfx.mul", Int, Int, Int).atLeast(3),
    ikemenParam("palfx.sinadd", Int, Int, Int, Int).atLeast(3),
    ikemenParam("palfx.sinmul", Int, Int, Int, Int).atLeast(3),
    ikemenParam("palfx.sincolor", Int, Int).atLeast(2),
    ikemenParam("palfx.sinhue", Int, Int).atLeast(2),
    ikemenParam("palfx.invertall", Bool),
    ikemenParam("palfx.invertblend", Int),
    ikemenParam("window", Float, Float, Float, Float),
    ikemenParam("animelem", Int),
    ikemenParam("animfreeze", Bool),
    ikemenParam("focallength", Float),
    ikemenParam("interpolation.time", Int),
    ikemenParam("interpolation.animelem", Int),
    ikemenParam("interpolation.scale", Float, Float),
    ikemenParam("interpolation.angle", Float, Float, Float),
    ikemenParam("interpolation.alpha", Float, Float),
    ikemenParam("interpolation.offset", Float, Float, Float),
    ikemenParam("interpolation.focallength", Float),
    ikemenParam("interpolation.palfx.mul", Int, Int, Int),
    ikemenParam("interpolation.palfx.add", Int, Int, Int),
    ikemenParam("interpolation.palfx.color", Float),
    ikemenParam("interpolation.palfx.hue", Float),
    ikemenParam("ignorehitpause", Bool),
};
inline constexpr ParameterSpec explodBindTimeParameters[] = {
    param("id", Int),
    param("time", Int),
    param("value", Int),
};
inline constexpr ParameterSpec forceFeedbackParameters[] = {
    param("waveform", WaveType),
    param("time", Int),
    param("freq", Float, Float, Float, Float),
    param("ampl", Float, Float, Float, Float),
    param("self", Bool),
};
inline constexpr ParameterSpec gameMakeAnimParameters[] = {
    param("value", Int),
    param("under", Bool),
    param("pos", Float, Float),
    param("random", Float).inIkemen(Float, Float),
    ikemenParam("anim", Effect),
};
inline constexpr ParameterSpec helperParameters[] = {
    param("helpertype", HelperType),
    param("name", String),
    param("id", Int),
    param("pos", Float, Float),
    param("postype", PosType),
    param("facing", Int),
    param("stateno", HelperState),
    param("keyctrl", Bool).inIkemen(Int, Int, Int, Int),
    param("ownpal", Bool),
    param("supermovetime", Int),
    param("pausemovetime", Int),
    param("size.xscale", Float),
    param("size.yscale", Float),
    param("size.ground.back", Int),
    param("size.ground.front", Int),
    param("size.air.back", Int),
    param("size.air.front", Int),
    param("size.height", Int),
    param("size.proj.doscale", Int),
    param("size.head.pos", Float, Float),
    param("size.mid.pos", Float, Float),
    param("size.shadowoffset", Int),
    param("remappal", Int, Int),
    ikemenParam("size.height.crouch", Int),
    ikemenParam("size.height.air", Int, Int),
    ikemenParam("size.height.down", Int),
    ikemenParam("size.depth", Int),
    ikemenParam("size.weight", Int),
    ikemenParam("size.pushfactor", Float),
    ikemenParam("extendsmap", Bool),
    ikemenParam("inheritjuggle", Int),
    ikemenParam("inheritchannels", Int),
    ikemenParam("immortal", Bool),
    ikemenParam("kovelocity", Bool),
    ikemenParam("preserve", Bool),
    ikemenParam("standby", Bool),
    ikemenParam("ownclsnscale", Bool),
};
inline constexpr ParameterSpec integerValueParameters[] = {
    param("value", Int).required(),
};
inline constexpr ParameterSpec hitByParameters[] = {
    param("value", Attributes),
    param("value2", Attributes),
    param("time", Int),
    ikemenParam("attr", Attributes),
    ikemenParam("slot", Int),
    ikemenParam("playerno", Int),
    ikemenParam("playerid", Int),
    ikemenParam("stack", Bool),
};
inline constexpr ParameterSpec hitDefParameters[] = {
    param("attr", Attributes),
    param("hitflag", HitFlag),
    param("guardflag", GuardFlag),
    param("affectteam", TeamType),
    param("animtype", HitAnimType),
    param("air.animtype", HitAnimType),
    param("fall.animtype", HitAnimType),
    param("priority", Int, PriorityType),
    param("damage", Int, Int),
    param("pausetime", Int, Int),
    param("guard.pausetime", Int, Int),
    param("sparkno", Spark),
    param("guard.sparkno", Spark),
    param("sparkxy", Float, Float),
    param("hitsound", HitSound),
    param("guardsound", HitSound),
    param("ground.type", AttackType),
    param("air.type", AttackType),
    param("ground.slidetime", Int),
    param("guard.slidetime", Int),
    param("ground.hittime", Int),
    param("guard.hittime", Int),
    param("air.hittime", Int),
    param("guard.ctrltime", Int),
    param("guard.dist", Int).inIkemen(Int, Int),
    param("yaccel", Float),
    param("ground.velocity", Float, Float).inIkemen(Float, Float, Float),
    param("guard.velocity", Float, Float).inIkemen(Float, Float, Float),
    param("air.velocity", Float, Float).inIkemen(Float, Float, Float),
    param("airguard.velocity", Float, Float).inIkemen(Float, Float, Float),
    param("ground.cornerpush.veloff", Float),
    param("air.cornerpush.veloff", Float),
    param("down.cornerpush.veloff", Float),
    param("guard.cornerpush.veloff", Float),
    param("airguard.cornerpush.veloff", Float),
    param("airguard.ctrltime", Int),
    param("air.juggle", Int),
    param("mindist", Float, Float).inIkemen(Float, Float, Float),
    param("maxdist", Float, Float).inIkemen(Float, Float, Float),
    param("snap", Float, Float, Float, Int),
    param("p1sprpriority", Int),
    param("p2sprpriority", Int),
    param("p1facing", Int),
    param("p1getp2facing", Int),
    param("p2facing", Int),
    param("p1stateno", State),
    param("p2stateno", OtherState),
    param("p2getp1state", Bool),
    param("forcestand", Bool),
    param("fall", Bool),
    param("fall.xvelocity", Float),
    param("fall.yvelocity", Float),
    param("fall.recover", Bool),
    param("fall.recovertime", Int),
    param("fall.damage", Int),
    param("air.fall", Bool),
    param("forcenofall", Bool),
    param("down.velocity", Float, Float).inIkemen(Float, Float, Float),
    param("down.hittime", Int),
    param("down.bounce", Bool),
    param("id", Int),
    param("chainid", Int),
    param("nochainid", Int, Int),
    param("hitonce", Bool),
    param("kill", Bool),
    param("guard.kill", Bool),
    param("fall.kill", Bool),
    param("numhits", Int),
    param("getpower", Int, Int),
    param("givepower", Int, Int),
    param("palfx.time", Int),
    param("palfx.mul", Int, Int, Int).atLeast(3),
    param("palfx.add", Int, Int, Int).atLeast(3),
    param("envshake.time", Int),
    param("envshake.freq", Float),
    param("envshake.ampl", Int),
    param("envshake.phase", Float),
    param("fall.envshake.time", Int),
    param("fall.envshake.freq", Float),
    param("fall.envshake.ampl", Int),
    param("fall.envshake.phase", Float),
    param("sprpriority", Int),
    param("palfx.sinadd", Int, Int, Int, Int).atLeast(3),
    param("palfx.invertall", Bool),
    param("palfx.color", Int),
    param("attack.width", Int, Int),
    ikemenParam("teamside", Int),
    ikemenParam("hitsound.channel", Int),
    ikemenParam("guardsound.channel", Int),
    ikemenParam("forcecrouch", Bool),
    ikemenParam("fall.zvelocity", Float),
    ikemenParam("sparkangle", Float),
    ikemenParam("guard.sparkangle", Float),
    ikemenParam("xaccel", Float),
    ikemenParam("zaccel", Float),
    ikemenParam("palfx.hue", Float),
    ikemenParam("palfx.sinmul", Int, Int, Int, Int).atLeast(3),
    ikemenParam("palfx.sincolor", Int, Int).atLeast(2),
    ikemenParam("palfx.sinhue", Int, Int).atLeast(2),
    ikemenParam("palfx.invertblend", Int),
    ikemenParam("envshake.mul", Float),
    ikemenParam("fall.envshake.mul", Float),
    ikemenParam("dizzypoints", Int),
    ikemenParam("guardpoints", Int),
    ikemenParam("redlife", Int, Int),
    ikemenParam("score", Float, Float),
    ikemenParam("p2clsncheck", ClsnType),
    ikemenParam("p2clsnrequire", ClsnType),
    ikemenParam("down.recover", Bool),
    ikemenParam("down.recovertime", Int),
    ikemenParam("attack.depth", Float, Float),
};
inline constexpr ParameterSpec hitFallSetParameters[] = {
    param("value", Int),
    param("xvel", Float),
    param("yvel", Float),
};
inline constexpr ParameterSpec hitOverrideParameters[] = {
    param("attr", Attributes),
    param("stateno", State),
    param("slot", Int),
    param("time", Int),
    param("forceair", Bool),
    ikemenParam("keepstate", Bool),
};
inline constexpr ParameterSpec hitVelSetParameters[] = {
    param("x", Bool),
    param("y", Bool),
    ikemenParam("z", Bool),
};
inline constexpr ParameterSpec lifeAddParameters[] = {
    param("value", Int).required(),
    param("kill", Bool),
    param("absolute", Bool),
};
inline constexpr ParameterSpec makeDustParameters[] = {
    param("pos", Float, Float),
    param("pos2", Float, Float),
    param("spacing", Int),
};
inline constexpr ParameterSpec modifyExplodParameters[] = {
    param("anim", Effect),
    ikemenParam("index", Int),
    ikemenParam("interpolation", Bool),
};
inline constexpr ParameterSpec vectorParameters[] = {
    param("x", Float),
    param("y", Float),
    param("z", Float),
};
inline constexpr ParameterSpec variableParameters[] = {
    param("v", Int),
    param("fv", Int),
    param("value", Float),
};
inline constexpr ParameterSpec pauseParameters[] = {
    param("time", Int).requiredByMugen(),
    param("endcmdbuftime", Int),
    param("movetime", Int),
    param("pausebg", Bool),
};
inline constexpr ParameterSpec playerPushParameters[] = {
    param("value", Bool).requiredByMugen(),
    ikemenParam("priority", Int),
};
inline constexpr ParameterSpec playSndParameters[] = {
    param("value", Sound).required(),
    param("volumescale", Float),
    param("channel", Int),
    param("lowpriority", Bool),
    param("freqmul", Float),
    param("loop", Bool),
    param("pan", Float),
    param("abspan", Float),
    param("volume", Int),
    ikemenParam("priority", Int),
    ikemenParam("loopstart", Int),
    ikemenParam("loopend", Int),
    ikemenParam("startposition", Int),
    ikemenParam("loopcount", Int),
    ikemenParam("stopongethit", Bool),
    ikemenParam("stoponchangestate", Bool),
};
inline constexpr ParameterSpec posFreezeParameters[] = {
    param("value", Bool),
};
inline constexpr ParameterSpec projectileParameters[] = {
    param("projid", Int),
    param("projanim", Anim),
    param("projhitanim", Anim),
    param("projremanim", Anim),
    param("projscale", Float, Float),
    param("projremove", Bool),
    param("projremovetime", Int),
    param("velocity", Float, Float).inIkemen(Float, Float, Float),
    param("remvelocity", Float, Float).inIkemen(Float, Float, Float),
    param("accel", Float, Float).inIkemen(Float, Float, Float),
    param("velmul", Float, Float).inIkemen(Float, Float, Float),
    param("projhits", Int),
    param("projmisstime", Int),
    param("projpriority", Int),
    param("projsprpriority", Int),
    param("projedgebound", Int),
    param("projstagebound", Int),
    param("projheightbound", Int, Int),
    param("offset", Float, Float).inIkemen(Float, Float, Float),
    param("postype", PosType),
    param("projshadow", Int, Int, Int),
    param("supermovetime", Int),
    param("pausemovetime", Int),
    param("projcancelanim", Anim),
    param("ownpal", Bool),
    param("remappal", Int, Int),
    param("afterimage.time", Int),
    param("afterimage.length", Int),
    param("afterimage.palcolor", Int),
    param("afterimage.palinvertall", Bool),
    param("afterimage.palbright", Int, Int, Int),
    param("afterimage.palcontrast", Int, Int, Int),
    param("afterimage.palpostbright", Int, Int, Int),
    param("afterimage.paladd", Int, Int, Int),
    param("afterimage.palmul", Float, Float, Float),
    param("afterimage.timegap", Int),
    param("afterimage.framegap", Int),
    param("afterimage.trans", TransType).lenient(),
    param("afterimage.alpha", Int, Int),
    ikemenParam("projangle", Float),
    ikemenParam("projclsnscale", Float, Float),
    ikemenParam("projclsnangle", Float),
    ikemenParam("projlayerno", Int),
    ikemenParam("projdepthbound", Int),
    ikemenParam("afterimage.palhue", Int),
    ikemenParam("afterimage.palinvertblend", Int),
};
inline constexpr ParameterSpec remapPalParameters[] = {
    param("source", Int, Int),
    param("dest", Int, Int).required(),
};
inline constexpr ParameterSpec removeExplodParameters[] = {
    param("id", Int),
    ikemenParam("index", Int),
};
inline constexpr ParameterSpec reversalDefParameters[] = {
    param("reversal.attr", Attributes).required(),
};
inline constexpr ParameterSpec screenBoundParameters[] = {
    param("value", Bool),
    param("movecamera", Bool, Bool),
    ikemenParam("stagebound", Bool),
};
inline constexpr ParameterSpec selfStateParameters[] = {
    param("value", OwnState).required(),
    param("ctrl", Bool),
    param("anim", Int),
    ikemenParam("continue", Bool),
    ikemenParam("readplayerid", Int),
};
inline constexpr ParameterSpec sprPriorityParameters[] = {
    param("value", Int).requiredByMugen(),
    ikemenParam("layerno", Int),
};
inline constexpr ParameterSpec stateTypeSetParameters[] = {
    param("statetype", StateType),
    param("movetype", MoveType),
    param("physics", PhysicsType),
    param("value", StateType),
};
inline constexpr ParameterSpec sndPanParameters[] = {
    param("channel", Int).required(),
    param("pan", Float),
    param("abspan", Float),
};
inline constexpr ParameterSpec stopSndParameters[] = {
    param("channel", Int).required(),
};
inline constexpr ParameterSpec superPauseParameters[] = {
    param("time", Int),
    param("anim", Spark),
    param("sound", HitSound),
    param("pos", Float, Float),
    param("darken", Bool),
    param("p2defmul", Float),
    param("poweradd", Int),
    param("unhittable", Bool),
    param("movetime", Int),
    param("pausebg", Bool),
    param("endcmdbuftime", Int),
};
inline constexpr ParameterSpec targetBindParameters[] = {
    param("time", Int),
    param("id", Int),
    param("pos", Float, Float).inIkemen(Float, Float, Float),
};
inline constexpr ParameterSpec targetDropParameters[] = {
    param("excludeid", Int),
    param("keepone", Bool),
};
inline constexpr ParameterSpec targetFacingParameters[] = {
    param("value", Int).requiredByMugen(),
    param("id", Int),
};
inline constexpr ParameterSpec targetLifeAddParameters[] = {
    param("value", Int).required(),
    param("id", Int),
    param("kill", Bool),
    param("absolute", Bool),
    ikemenParam("dizzy", Bool),
    ikemenParam("redlife", Bool),
};
inline constexpr ParameterSpec targetPowerAddParameters[] = {
    param("value", Int).required(),
    param("id", Int),
};
inline constexpr ParameterSpec targetStateParameters[] = {
    param("value", OtherState).required(),
    param("id", Int),
};
inline constexpr ParameterSpec targetVelocityParameters[] = {
    param("x", Float),
    param("y", Float),
    param("id", Int),
    ikemenParam("z", Float),
};
inline constexpr ParameterSpec transParameters[] = {
    param("trans", TransType).requiredByMugen(),
    param("alpha", Int, Int),
};
inline constexpr ParameterSpec varRandomParameters[] = {
    param("v", Int).required(),
    param("range", Int, Int),
};
inline constexpr ParameterSpec varRangeSetParameters[] = {
    param("value", Int),
    param("fvalue", Float),
    param("first", Int),
    param("last", Int),
};
inline constexpr ParameterSpec victoryQuoteParameters[] = {
    param("value", Int),
};
inline constexpr ParameterSpec widthParameters[] = {
    param("edge", Float, Float).mayBeEmpty(),
    param("player", Float, Float).mayBeEmpty(),
    param("value", Float, Float),
};
inline constexpr ParameterSpec zoomParameters[] = {
    param("pos", Float, Float),
    param("scale", Float),
    param("lag", Float),
    ikemenParam("camerabound", Bool),
    ikemenParam("time", Int),
    ikemenParam("stagebound", Bool),
};
inline constexpr ParameterSpec assertCommandParameters[] = {
    param("name", String).required(),
    param("buffer.time", Int),
};
inline constexpr ParameterSpec assertInputParameters[] = {
    param("flag", InputType).required(),
    param("flag2", InputType),
    param("flag3", InputType),
};
inline constexpr ParameterSpec cameraParameters[] = {
    param("followid", Int),
    param("view", CameraViewType),
    param("pos", Float, Float),
};
inline constexpr ParameterSpec dialogueParameters[] = {
    param("hidebars", Bool),
    param("force", Bool),
    param("text#", String),
};
inline constexpr ParameterSpec addPointsParameters[] = {
    param("absolute", Bool),
    param("value", Int).required(),
};
inline constexpr ParameterSpec boolValueParameters[] = {
    param("value", Bool).required(),
};
inline constexpr ParameterSpec getHitVarSetParameters[] = {
    param("airtype", Int),
    param("animtype", Int),
    param("attr", Int),
    param("chainid", Int),
    param("ctrltime", Int),
    param("down.recover", Bool),
    param("down.recovertime", Int),
    param("fall", Int),
    param("fall.damage", Int),
    param("fall.envshake.ampl", Int),
    param("fall.envshake.freq", Float),
    param("fall.envshake.mul", Float),
    param("fall.envshake.phase", Float),
    param("fall.envshake.time", Int),
    param("fall.kill", Bool),
    param("fall.recover", Bool),
    param("fall.recovertime", Int),
    param("fall.xvel", Float),
    param("fall.yvel", Float),
    param("fall.zvel", Float),
    param("fallcount", Int),
    param("groundtype", Int),
    param("guarded", Bool),
    param("hitshaketime", Int),
    param("hittime", Int),
    param("id", Int),
    param("playerno", Int),
    param("recovertime", Int),
    param("slidetime", Int),
    param("xvel", Float),
    param("xaccel", Float),
    param("yaccel", Float),
    param("zaccel", Float),
    param("yvel", Float),
    param("zvel", Float),
};
inline constexpr ParameterSpec floatValueParameters[] = {
    param("value", Float).required(),
};
inline constexpr ParameterSpec heightParameters[] = {
    param("value", Float, Float).required(),
};
inline constexpr ParameterSpec lifebarActionParameters[] = {
    param("top", Bool),
    param("timemul", Float),
    param("time", Int),
    param("anim", Int),
    param("spr", Int, Int),
    param("snd", Int, Int),
    param("text", String),
};
inline constexpr ParameterSpec fileParameters[] = {
    param("path", String),
    param("savedata", SaveDataType),
};
inline constexpr ParameterSpec mapParameters[] = {
    param("map", String).required(),
    param("value", Float),
};
inline constexpr ParameterSpec matchRestartParameters[] = {
    param("reload", Bool).repeated(),
    param("stagedef", String),
    param("p1def", String),
    param("p2def", String),
    param("p3def", String),
    param("p4def", String),
    param("p5def", String),
    param("p6def", String),
    param("p7def", String),
    param("p8def", String),
};
inline constexpr ParameterSpec modifyBGCtrlParameters[] = {
    param("id", Int).required(),
    param("time", Int, Int, Int),
    param("value", Int, Int, Int),
    param("x", Float),
    param("y", Float),
    param("source", Int, Int),
    param("dest", Int, Int),
    param("add", Int, Int, Int).atLeast(3),
    param("mul", Int, Int, Int).atLeast(3),
    param("sinadd", Int, Int, Int, Int).atLeast(3),
    param("sinmul", Int, Int, Int, Int).atLeast(3),
    param("sincolor", Int, Int).atLeast(2),
    param("sinhue", Int, Int).atLeast(2),
    param("invertall", Int),
    param("invertblend", Int),
    param("color", Float),
    param("hue", Float),
};
inline constexpr ParameterSpec modifyBgmParameters[] = {
    param("volume", Int),
    param("loopstart", Int),
    param("loopend", Int),
    param("freqmul", Float),
    param("position", Int),
};
inline constexpr ParameterSpec modifyPlayerParameters[] = {
    param("lifemax", Int),
    param("powermax", Int),
    param("dizzypointsmax", Int),
    param("guardpointsmax", Int),
    param("teamside", Int),
    param("displayname", String),
    param("lifebarname", String),
    param("helperid", Int),
    param("helpername", String),
};
inline constexpr ParameterSpec modifyProjectileParameters[] = {
    param("id", Int),
    param("index", Int),
};
inline constexpr ParameterSpec modifyReversalDefParameters[] = {
    param("reversal.attr", Attributes),
};
inline constexpr ParameterSpec modifySndParameters[] = {
    param("channel", Int),
    param("pan", Float),
    param("abspan", Float),
    param("volume", Int),
    param("volumescale", Int),
    param("freqmul", Float),
    param("priority", Int),
    param("loopstart", Int),
    param("loopend", Int),
    param("position", Int),
    param("loop", Int),
    param("loopcount", Int),
    param("stopongethit", Bool),
    param("stoponchangestate", Bool),
};
inline constexpr ParameterSpec modifyStageVarParameters[] = {
    param("camera.boundleft", Int),
    param("camera.boundright", Int),
    param("camera.boundhigh", Int),
    param("camera.boundlow", Int),
    param("camera.verticalfollow", Float),
    param("camera.floortension", Int),
    param("camera.tensionhigh", Int),
    param("camera.tensionlow", Int),
    param("camera.tension", Int),
    param("camera.tensionvel", Float),
    param("camera.cuthigh", Int),
    param("camera.cutlow", Int),
    param("camera.startzoom", Float),
    param("camera.zoomout", Float),
    param("camera.zoomin", Float),
    param("camera.zoomindelay", Int),
    param("camera.zoominspeed", Float),
    param("camera.zoomoutspeed", Float),
    param("camera.yscrollspeed", Float),
    param("camera.ytension.enable", Bool),
    param("camera.autocenter", Bool),
    param("camera.lowestcap", Bool),
    param("playerinfo.leftbound", Float),
    param("playerinfo.rightbound", Float),
    param("playerinfo.topbound", Float),
    param("playerinfo.botbound", Float),
    param("scaling.topz", Float),
    param("scaling.botz", Float),
    param("scaling.topscale", Float),
    param("scaling.botscale", Float),
    param("bound.screenleft", Int),
    param("bound.screenright", Int),
    param("stageinfo.zoffset", Int),
    param("stageinfo.zoffsetlink", Int),
    param("stageinfo.xscale", Float),
    param("stageinfo.yscale", Float),
    param("shadow.intensity", Int),
    param("shadow.color", Int, Int, Int),
    param("shadow.yscale", Float),
    param("shadow.fade.range", Int, Int),
    param("shadow.xshear", Float),
    param("shadow.offset", Float, Float),
    param("reflection.intensity", Int),
    param("reflection.yscale", Float),
    param("reflection.xshear", Float),
    param("reflection.color", Int, Int, Int),
    param("reflection.offset", Float, Float),
};
inline constexpr ParameterSpec playBgmParameters[] = {
    param("bgm", String),
    param("volume", Int),
    param("loop", Int),
    param("loopstart", Int),
    param("loopend", Int),
    param("startposition", Int),
    param("loopcount", Int),
};
inline constexpr ParameterSpec remapSpriteParameters[] = {
    param("reset", Int),
    param("preset", String),
    param("source", Int, Int),
    param("dest", Int, Int),
};
inline constexpr ParameterSpec removeTextParameters[] = {
    param("id", Int),
};
inline constexpr ParameterSpec shadowOffsetParameters[] = {
    param("reflection", Bool),
    param("x", Float),
    param("y", Float),
    param("z", Float),
};
inline constexpr ParameterSpec tagInParameters[] = {
    param("self", Int),
    param("partner", Int),
    param("stateno", Int),
    param("partnerstateno", Int),
    param("ctrl", Bool),
    param("partnerctrl", Bool),
    param("leader", Int),
};
inline constexpr ParameterSpec tagOutParameters[] = {
    param("self", Int),
    param("partner", Int),
    param("stateno", Int),
    param("partnerstateno", Int),
};
inline constexpr ParameterSpec targetAddParameters[] = {
    param("playerid", Int).required(),
};
inline constexpr ParameterSpec targetPointsParameters[] = {
    param("id", Int),
    param("absolute", Bool),
    param("value", Int).required(),
};
inline constexpr ParameterSpec targetScoreAddParameters[] = {
    param("id", Int),
    param("value", Float).required(),
};
inline constexpr ParameterSpec textParameters[] = {
    param("id", Int),
    param("removetime", Int),
    param("layerno", Int),
    param("params", Any).repeated(),
    param("text", String),
    param("font", Effect),
    param("localcoord", Float, Float),
    param("bank", Int),
    param("align", Int),
    param("linespacing", Float),
    param("textdelay", Float),
    param("pos", Float, Float),
    param("velocity", Float, Float),
    param("friction", Float, Float),
    param("accel", Float, Float),
    param("scale", Float, Float),
    param("color", Int, Int, Int),
};
inline constexpr ParameterSpec transformClsnParameters[] = {
    param("scale", Float, Float),
    param("angle", Float),
};
