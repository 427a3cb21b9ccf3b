#include "lang/mtl/check/stability.h"

namespace kiln::mtl {
namespace {

/// No controller changes these while the state goes on.
bool isFixedTrigger(std::string_view name) {
    return isAnyOf(name, {"Time",     "StateTime",  "TimeMod",      "GameTime",     "StateNo",       "PrevStateNo",
                          "Command",  "RoundState", "RoundNo",      "AiLevel",      "IsHelper",      "ID",
                          "TeamSide", "PalNo",      "HitPauseTime", "HitShakeOver", "HitOver",       "InGuardDist",
                          "Const",    "Const240p",  "Const480p",    "Const720p",    "SelfAnimExist", "ifelse",
                          "cond",     "abs",        "floor",        "ceil",         "sin",           "cos",
                          "pi",       "e"});
}

/// No trigger can tell that these have run, but by the variables that they set.
bool isUnseenController(std::string_view type) {
    return isAnyOf(type, {"Null",
                          "VarSet",
                          "VarAdd",
                          "PlaySnd",
                          "StopSnd",
                          "SndPan",
                          "EnvShake",
                          "EnvColor",
                          "PalFX",
                          "AllPalFX",
                          "BGPalFX",
                          "AfterImage",
                          "AfterImageTime",
                          "AngleDraw",
                          "Trans",
                          "SprPriority",
                          "MakeDust",
                          "ForceFeedback",
                          "DisplayToClipboard",
                          "AppendToClipboard",
                          "ChangeState",
                          "SelfState"});
}

template <class Test> bool hasController(std::span<const Line> lines, const Test& test) {
    return anyOf(lines, [&](const Line& line) { return line.key == "type" && test(line.text); });
}

bool assigns(std::span<const Line> lines, const Cell& cell) {
    const auto sets = [&](const Value& part) { return part.kind == ValueKind::assignment && part.cell == &cell; };
    return anyOf(lines, [&](const Line& line) { return line.value && line.value->assigns && line.value->find(sets); });
}

bool assignsByNumber(std::span<const Line> lines) {
    const auto assignsAny = [](const Line& line) {
        return line.value ? line.value->assigns : line.text.find(":=") != std::string_view::npos;
    };
    return anyOf(lines, assignsAny) || hasController(lines, [](std::string_view type) {
               return startsWithIgnoringCase(type, "Var") || startsWithIgnoringCase(type, "ParentVar");
           });
}

bool isChangedBy(std::span<const Line> lines, const Value& part) {
    if (part.kind == ValueKind::variable) return assigns(lines, *part.cell);
    if (part.kind != ValueKind::call && part.kind != ValueKind::irregular) return false;
    const std::string_view name = part.text.substr(0, skipWhile(part.text, 0, isNamePart));
    if (name.empty() || isFixedTrigger(name)) return false;
    if (equalsIgnoringCase(name, "Random")) return true;
    if (findBank(name)) return assignsByNumber(lines);
    if (startsWithIgnoringCase(name, "Anim"))
        return hasController(lines, [](std::string_view type) { return startsWithIgnoringCase(type, "ChangeAnim"); });
    return hasController(lines, [](std::string_view type) { return !isUnseenController(type); });
}

} // namespace

bool mayChangeDuring(const Value& condition, std::span<const Line> controllers) {
    // Nothing is tested after the last controller.
    size_t last = controllers.size();
    while (last > 0 && !controllers[--last].isHeader()) {
    }
    if (last == 0) return false;
    return condition.assigns ||
           condition.find([&](const Value& part) { return isChangedBy(controllers.first(last), part); });
}

} // namespace kiln::mtl
