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

// What its nightly builds have added. Only the names are known.
constexpr TriggerSpec laterTriggerRows[] = {
    {"Analog", "float", "..."}, {"AnimElemVar", "float", "..."}, {"BotBoundBodyDist", "float", "..."},
    {"DecisiveRound", "float", "..."}, {"FightScreenState", "float", "..."}, {"GameVar", "float", "..."},
    {"HitByAttr", "float", "..."}, {"IsClsnProxy", "float", "..."}, {"MotifState", "float", "..."},
    {"NumStageBG", "float", "..."}, {"OutroState", "float", "..."}, {"PlayerNoExist", "float", "..."},
    {"ProjClsnOverlap", "float", "..."}, {"RoundsWon", "float", "..."}, {"RoundTime", "float", "..."},
    {"SoundVar", "float", "..."}, {"SpritePlayerNo", "float", "..."}, {"StageBGVar", "float", "..."},
    {"TopBoundBodyDist", "float", "..."}, {"XAngle", "float", "..."}, {"XShear", "float", "..."},
    {"YAngle", "float", "..."},
};
constexpr ControllerSpec laterControllerRows[] = {
    {"Depth", {}}, {"LoadState", {}}, {"ModifyBGCtrl3D", {}}, {"ModifyReflection", {}},
    {"ModifyShadow", {}}, {"ModifyStageBG", {}}, {"SaveState", {}}, {"ShiftInput", {}},
    {"TransformSprite", {}},
};
constexpr std::pair<std::string_view, std::string_view> laterParameters[] = {
    {"AssertSpecial", "flag4 flag5 flag6 flag7 flag8"}, {"BGPalFX", "id"},
};
