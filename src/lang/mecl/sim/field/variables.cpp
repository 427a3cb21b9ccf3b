#include "lang/mecl/sim/field/field.h"

// The game's variables, by their names in its table.
namespace kiln::mecl {
namespace {

struct View {
    const Stage& stage;
    const Enemy& enemy;

    const Enemy& bossOrNobody() const {
        static const Enemy nobody{};
        return stage.boss() ? *stage.boss() : nobody;
    }
    int32_t count(bool onlyTargets) const {
        return static_cast<int32_t>(std::count_if(stage.enemies.begin(), stage.enemies.end(), [&](const Enemy& each) {
            return each.isAlive() && (!onlyTargets || each.canBeShot());
        }));
    }
};

Vector velocityOf(const Enemy& enemy) { return enemy.position() - enemy.lastPosition; }

struct Measure {
    std::string_view name;
    double (*of)(const View&);
};

// clang-format off
constexpr Measure measures[] = {
    {"X", [](const View& v) -> double { return v.enemy.position().x; }},
    {"X2", [](const View& v) -> double { return v.enemy.position().x; }},
    {"Y", [](const View& v) -> double { return v.enemy.position().y; }},
    {"Y2", [](const View& v) -> double { return v.enemy.position().y; }},
    {"X_absol", [](const View& v) -> double { return v.enemy.absolute.position.x; }},
    {"X2_absol", [](const View& v) -> double { return v.enemy.absolute.position.x; }},
    {"Y_absol", [](const View& v) -> double { return v.enemy.absolute.position.y; }},
    {"Y2_absol", [](const View& v) -> double { return v.enemy.absolute.position.y; }},
    {"X_relat", [](const View& v) -> double { return v.enemy.relative.position.x; }},
    {"X2_relat", [](const View& v) -> double { return v.enemy.relative.position.x; }},
    {"Y_relat", [](const View& v) -> double { return v.enemy.relative.position.y; }},
    {"Y2_relat", [](const View& v) -> double { return v.enemy.relative.position.y; }},
    {"XPlayer", [](const View& v) -> double { return v.stage.player.position.x; }},
    {"XPlayer2", [](const View& v) -> double { return v.stage.player.position.x; }},
    {"YPlayer", [](const View& v) -> double { return v.stage.player.position.y; }},
    {"YPlayer2", [](const View& v) -> double { return v.stage.player.position.y; }},
    {"XBoss", [](const View& v) -> double { return v.bossOrNobody().position().x; }},
    {"YBoss", [](const View& v) -> double { return v.bossOrNobody().position().y; }},
    {"AIM", [](const View& v) -> double { return v.stage.aimFrom(v.enemy.position()); }},
    {"AIM_absol", [](const View& v) -> double { return v.stage.aimFrom(v.enemy.absolute.position); }},
    {"AIM_relat", [](const View& v) -> double { return v.stage.aimFrom(v.enemy.relative.position); }},
    {"VDIR_absol", [](const View& v) -> double { return v.enemy.absolute.angle; }},
    {"VDIR_relat", [](const View& v) -> double { return v.enemy.relative.angle; }},
    {"V_absol", [](const View& v) -> double { return v.enemy.absolute.speed; }},
    {"V_relat", [](const View& v) -> double { return v.enemy.relative.speed; }},
    {"R_absol", [](const View& v) -> double { return v.enemy.absolute.radius; }},
    {"R_relat", [](const View& v) -> double { return v.enemy.relative.radius; }},
    {"DIR", [](const View& v) -> double { return velocityOf(v.enemy).angle(); }},
    {"DIRBoss", [](const View& v) -> double { return velocityOf(v.bossOrNobody()).angle(); }},
    {"Var_9910", [](const View& v) -> double { return velocityOf(v.bossOrNobody()).length(); }},
    {"DISPlayer", [](const View& v) -> double { return (v.stage.player.position - v.enemy.position()).length(); }},
    {"ifNotEscape", [](const View& v) -> double { return v.enemy.hasTimedOut; }},
    {"OBJNum", [](const View& v) -> double { return v.count(false); }},
    {"OBJNumNoFlag", [](const View& v) -> double { return v.count(true); }},
    {"NUM", [](const View& v) -> double { return v.enemy.id; }},
    {"objHasAppearedNum", [](const View& v) -> double { return v.stage.lastId; }},
    {"Var_9909", [](const View& v) -> double { return v.enemy.parent; }},
    {"Var_9906", [](const View& v) -> double { return v.enemy.isMirrored; }},
    {"Var_9905", [](const View& v) -> double { return v.stage.chapter; }},
    {"Var_9898", [](const View& v) -> double { return static_cast<double>(v.stage.bullets.live.size()); }},
};
// clang-format on
constexpr FixedTable measureTable(measures);

constexpr std::string_view ownNames[] = {"I0", "I1", "I2", "I3", "F0", "F1", "F2", "F3", "F4", "F5", "F6", "F7"};
constexpr FixedTable ownTable(ownNames);

/// A map may have renamed it.
std::string_view nameInGame(const Stage& stage, const NamedValue& variable) {
    const NamedValue* known = stage.game().variable(variable.number);
    return known ? known->name : "";
}

/// `BI0` and its like are the boss's own `I0`.
Number* ownVariable(Stage& stage, Enemy& enemy, std::string_view name) {
    const bool isOfBoss = name.size() == 3 && name[0] == 'B';
    const std::string_view* own = ownTable.find(name.substr(isOfBoss ? 1 : 0));
    Enemy* owner = isOfBoss ? stage.boss() : &enemy;
    return own && owner ? &owner->variables[static_cast<size_t>(own - ownNames)] : nullptr;
}

/// What ordinary play has, where no setting says otherwise.
int32_t usualValueOf(std::string_view name) {
    constexpr int32_t fullPower = 400;
    return isOneOf(name, {"SCNum", "Var_9899"}) ? -1 : name == "shotPower" ? fullPower : name == "Var_9957" ? 1 : 0;
}

Number randomValue(Stage& stage, const NamedValue& variable, std::string_view name) {
    if (stage.program->isBare) return Number::of(++stage.draws);
    const double part = stage.context().environment.random();
    if (!variable.isFloat()) return Number::of(static_cast<int32_t>(part * 2147483648.0));
    return Number::of(static_cast<float>(name == "RanF" ? part : (2 * part - 1) * (name == "RanDEG" ? halfTurn : 1)));
}

} // namespace

Number readVariable(Stage& stage, Enemy& enemy, const NamedValue& variable) {
    const std::string_view name = nameInGame(stage, variable);
    const bool isBare = stage.program->isBare;
    const auto typed = [&](double value) {
        return variable.isFloat() ? Number::of(narrowToFloat(value)) : Number::of(truncateToInt32(value));
    };
    if (const Number* own = ownVariable(stage, enemy, name)) return *own;
    if (const auto stored = stage.variables.find(variable.number);
        stored != stage.variables.end() && !variable.isRandom())
        return stored->second;
    stage.charge(name.starts_with("OBJ") ? stage.enemies.size() : 4);
    if (const Measure* measure = isBare ? nullptr : measureTable.find(name)) return typed(measure->of({stage, enemy}));
    if (name == "LIFE" && enemy.fullLife > 0) return Number::of(enemy.life);
    if (const std::optional<double> given = stage.numberSetting(variable.name)) return typed(*given);
    if (variable.isRandom()) return randomValue(stage, variable, name);
    const int32_t difficulty = stage.program->difficulty;
    if (name == "TIME") return Number::of(enemy.timer);
    if (name == "DIFF") return Number::of(difficulty);
    if (isOneOf(name, {"ifE", "ifN", "ifH", "ifL"})) return Number::of(int32_t{name[2] == "ENHLXO"[difficulty]});
    const int32_t usual = isBare ? 0 : usualValueOf(name);
    if (!name.starts_with("GI") && !name.starts_with("GF"))
        stage.context().environment.assume(variable.name, std::to_string(usual));
    return Number::of(usual);
}

void writeVariable(Stage& stage, Enemy& enemy, const NamedValue& variable, Number value) {
    const std::string_view name = nameInGame(stage, variable);
    if (Number* own = ownVariable(stage, enemy, name)) {
        *own = value;
    } else if (isOneOf(name, {"X_absol", "Y_absol", "X_relat", "Y_relat"}) && !stage.program->isBare) {
        Vector& position = (name.ends_with("absol") ? enemy.absolute : enemy.relative).position;
        (name[0] == 'X' ? position.x : position.y) = value.asFloat();
    } else {
        stage.variables[variable.number] = value;
    }
}

} // namespace kiln::mecl
