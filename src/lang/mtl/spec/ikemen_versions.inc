// Ikemen GO's other tables are those of October 2024. This is what it had up to 0.99, and has dropped since.
constexpr TriggerSpec formerTriggerRows[] = {
    {"AnimElemLength", "int", ""}, {"BgmLength", "int", ""}, {"BgmPosition", "int", ""},
    {"FramesPerCount", "int", ""}, {"GetPlayerID", "int", "int"}, {"LocalScale", "float", ""},
    {"MajorVersion", "int", ""}, {"Rand", "int", "int,int"}, {"TimeLeft", "int", ""},
};

constexpr ControllerSpec formerControllerRows[] = {{"HitScaleSet", {}}};

constexpr std::pair<std::string_view, std::string_view> successors[] = {
    {"AnimElemLength", "AnimFrame(time)"}, {"BgmLength", "BgmVar(length)"}, {"BgmPosition", "BgmVar(position)"},
    {"Rand", "RandomRange"}, {"TimeLeft", "TimeRemaining"},
};

// What its nightly builds have added, up to April 2026. Only the names are known.
constexpr TriggerSpec laterTriggerRows[] = {
    {"Analog", "float", "..."}, {"AnimElemVar", "float", "..."}, {"AttackMul", "float", "..."},
    {"BotBoundBodyDist", "float", "..."}, {"DebugMode", "float", "..."}, {"DecisiveRound", "float", "..."},
    {"DefenceMul", "float", "..."}, {"DrawPal", "float", "..."}, {"FightScreenState", "float", "..."},
    {"GameVar", "float", "..."}, {"HelperVar", "float", "..."}, {"HitByAttr", "float", "..."},
    {"IsClsnProxy", "float", "..."}, {"MotifState", "float", "..."}, {"MotifVar", "float", "..."},
    {"NumStageBG", "float", "..."}, {"OutroState", "float", "..."}, {"ParentExist", "float", "..."},
    {"PlayerNoExist", "float", "..."}, {"ProjClsnOverlap", "float", "..."}, {"RoundsWon", "float", "..."},
    {"RoundTime", "float", "..."}, {"SoundVar", "float", "..."}, {"SpritePlayerNo", "float", "..."},
    {"SpriteVar", "float", "..."}, {"StageBGVar", "float", "..."}, {"SystemVar", "float", "..."},
    {"TopBoundBodyDist", "float", "..."}, {"WinClutch", "float", "..."}, {"XAngle", "float", "..."},
    {"XShear", "float", "..."}, {"YAngle", "float", "..."}, {"ZoomVar", "float", "..."},
};
constexpr ControllerSpec laterControllerRows[] = {
    {"AssertAnalogVector", {}}, {"Depth", {}}, {"LoadState", {}}, {"MapReset", {}}, {"ModifyBGCtrl3D", {}},
    {"ModifyReflection", {}}, {"ModifyShadow", {}}, {"ModifyStageBG", {}}, {"ModifyText", {}}, {"OverrideClsn", {}},
    {"SaveState", {}}, {"ShiftInput", {}}, {"Storyboard", {}}, {"TransformSprite", {}},
};

// In the lists below, a word that ends in a dot stands for all that begin with it.
// New words for the last argument of older triggers.
constexpr TriggerSpec laterArgumentRows[] = {
    {"BgmVar", "float", "...", "loop loopcount"},
    {"EnvShakeVar", "float", "...", "dir"},
    {"ExplodVar", "float", "...", "animelemtime animplayerno animtime bindid drawpal spriteplayerno time xshear"},
    {"FightScreenVar", "float", "...", "round.callfight.time"},
    {"GetHitVar", "float", "...",
     "crouch.friction guardflag guardko keepstate playerid projid stand.friction teamside"},
    {"HitDefVar", "float", "...",
     "air. airguard. down. fall. ground. guard. guardsound. hitsound. id p1stateno p2stateno pausetime priority "
     "shaketime sparkno sparkx sparky xaccel yaccel zaccel"},
    {"IkemenVersion", "float", "...", "major minor patch"},
    {"MugenVersion", "float", "...", "major minor"},
    {"MoveHitVar", "float", "...", "cornerpush.veloff playerid power"},
    {"ProjVar", "float", "...", "attr drawpal facing projlayerno supermovetime time xshear"},
    {"StageVar", "float", "...",
     "info.ikemenversion info.mugenversion playerinfo.p1facing playerinfo.p1startx playerinfo.p1starty "
     "playerinfo.p1startz playerinfo.p2facing playerinfo.p2startx playerinfo.p2starty playerinfo.p2startz "
     "reflection.fade.range. reflection.ydelta shadow.ydelta stageinfo.autoturn"},
};
// Controllers, keyword types or `Const`, and their new parameters or members.
constexpr std::pair<std::string_view, std::string_view> laterWords[] = {
    {"AssertType",
     "CameraFreeze NoAiButtonJam NoAiCheat NoComboDisplay NoCornerPush NoDestroySelf NoFaceDisplay NoFaceP2 "
     "NoGuardBarDisplay NoKOFall NoLifeBarAction NoLifeBarDisplay NoNameDisplay NoScore NoStunBarDisplay "
     "NoWinIconDisplay SkipFightDisplay SkipKODisplay SkipRoundDisplay SkipWinDisplay"},
    {"InputType", "N"},
    {"Const",
     "data.volume movement.down.gethit.offset. size.attack.depth. size.attack.dist. size.depth. "
     "size.proj.attack.dist. size.pushfactor size.weight velocity.walk.up. velocity.walk.down. velocity.run.up. "
     "velocity.run.down. velocity.jump.up. velocity.jump.down. velocity.runjump.up. velocity.runjump.down. "
     "velocity.airjump.up. velocity.airjump.down."},
    {"AngleAdd AngleDraw AngleMul AngleSet", "xangle yangle"},
    {"AssertInput AssertSpecial", "flag4 flag5 flag6 flag7 flag8"},
    {"AssertSpecial", "enabled"},
    {"AttackDist", "depth height width"},
    {"BGPalFX", "id"},
    {"BGPalFX BindToTarget RemoveText TargetBind TargetFacing TargetLifeAdd TargetPowerAdd TargetState TargetVelAdd TargetVelSet",
     "index"},
    {"ChangeAnim ChangeAnim2", "animplayerno elemtime spriteplayerno"},
    {"EnvShake", "dir"},
    {"Explod ModifyExplod",
     "afterimage. animelemtime animplayerno interpolation.xshear spriteplayerno syncid synclayer syncparams xshear"},
    {"ForceFeedback", "hi lo"},
    {"GetHitVarSet",
     "crouch.friction damage dizzypoints fall.envshake.dir guardcount guardpoints hitcount playerid projid redlife "
     "stand.friction teamside"},
    {"Helper", "clsnproxy"},
    {"HitDef ModifyHitDef Projectile ModifyProjectile ReversalDef ModifyReversalDef",
     "crouch.friction envshake.dir fall.envshake.dir guard.dist. guard.sparkscale ignorereversaldef keepstate "
     "missonoverride sparkscale stand.friction unhittabletime"},
    {"HitOverride", "forceguard guardflag guardflag.not"},
    {"LifebarAction", "font. palfx."},
    {"MatchRestart",
     "p1palette p2palette p3palette p4palette p5palette p6palette p7palette p8palette preservevars resetmatch"},
    {"ModifyPlayer",
     "ailevel alive attack defence helpervar.id hitpausetime movecountered moveguarded movehit movereversed "
     "pausemovetime supermovetime unhittabletime"},
    {"ModifyStageVar", "playerinfo. reflection. shadow. stageinfo.autoturn stageinfo.resetbg"},
    {"PlayBgm", "freqmul source"},
    {"PlayerPush", "affectteam"},
    {"Projectile ModifyProjectile", "projfocallength projprojection projwindow projxangle projxshear projyangle"},
    {"ReversalDef ModifyReversalDef", "reversal.guardflag reversal.guardflag.not"},
    {"SuperPause", "brightness"},
    {"TagIn TagOut", "memberno"},
    {"Text", "angle focallength maxdist palfx. projection textspacing xangle xshear yangle"},
    {"Zoom", "endlag"},
};
