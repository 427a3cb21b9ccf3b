#include "lang/mecl/games/variables.h"
#include "lang/mecl/sim/field/field.h"

// Reads and writes the game's variables.
namespace kiln::mecl {
namespace {

double countEnemies(const Field& field, bool onlyTargets) {
    field.runtime.charge(field.enemies.size());
    const auto counts = [&](const Enemy& each) { return each.isAlive() && (!onlyTargets || each.canBeShot()); };
    return static_cast<double>(std::count_if(field.enemies.begin(), field.enemies.end(), counts));
}

/// Nothing for a variable that does not describe the field.
std::optional<double> measure(Field& field, const Enemy& enemy, int32_t number) {
    static const Enemy nobody{};
    const Enemy& boss = field.boss() ? *field.boss() : nobody;
    switch (number) {
    case variableNumber("X"):
    case variableNumber("X2"): return enemy.position.x;
    case variableNumber("Y"):
    case variableNumber("Y2"): return enemy.position.y;
    case variableNumber("X_absol"):
    case variableNumber("X2_absol"): return enemy.absolute.position.x;
    case variableNumber("Y_absol"):
    case variableNumber("Y2_absol"): return enemy.absolute.position.y;
    case variableNumber("X_relat"):
    case variableNumber("X2_relat"): return enemy.relative.position.x;
    case variableNumber("Y_relat"):
    case variableNumber("Y2_relat"): return enemy.relative.position.y;
    case variableNumber("XPlayer"):
    case variableNumber("XPlayer2"): return field.player.sight().x;
    case variableNumber("YPlayer"):
    case variableNumber("YPlayer2"): return field.player.sight().y;
    case variableNumber("XBoss"): return boss.position.x;
    case variableNumber("YBoss"): return field.boss() ? boss.position.y : usualPlaceOfBoss.y;
    case variableNumber("AIM"): return field.aimFrom(enemy.position);
    case variableNumber("AIM_absol"): return field.aimFrom(enemy.absolute.position);
    case variableNumber("AIM_relat"): return field.aimFrom(enemy.relative.position);
    case variableNumber("VDIR_absol"): return enemy.absolute.angle;
    case variableNumber("VDIR_relat"): return enemy.relative.angle;
    case variableNumber("V_absol"): return enemy.absolute.speed;
    case variableNumber("V_relat"): return enemy.relative.speed;
    case variableNumber("R_absol"): return enemy.absolute.radius;
    case variableNumber("R_relat"): return enemy.relative.radius;
    case variableNumber("DIR"): return enemy.velocity.angle();
    case variableNumber("DIRBoss"): return boss.velocity.angle();
    case variableNumber("Var_9910"): return boss.absolute.speed;
    case variableNumber("DISPlayer"): return (field.player.sight() - enemy.position).length();
    case variableNumber("ifNotEscape"): return enemy.hasTimedOut;
    case variableNumber("OBJNum"): return countEnemies(field, false);
    case variableNumber("OBJNumNoFlag"): return countEnemies(field, true);
    case variableNumber("NUM"): return enemy.id;
    case variableNumber("objHasAppearedNum"): return field.lastId;
    case variableNumber("Var_9909"): return enemy.parent;
    case variableNumber("Var_9906"): return enemy.isMirrored;
    case variableNumber("Var_9905"): return field.chapter;
    case variableNumber("Var_9898"): return static_cast<double>(field.bullets.live.size());
    default: return std::nullopt;
    }
}

/// 0 for a variable that only a map or a later game has.
int32_t numberInGame(const Field& field, const NamedValue& variable) {
    return field.game().variable(variable.number) ? variable.number : 0;
}

/// Null unless it is one of the enemy's own variables, or of the boss's.
Number* ownVariable(Enemy& enemy, Enemy* boss, int32_t number) {
    const auto within = [&](Enemy* owner, int32_t first, int32_t last, size_t firstIndex) -> Number* {
        if (!owner || number < first || number > last) return nullptr;
        return &owner->variables[firstIndex + static_cast<size_t>(number - first)];
    };
    if (Number* own = within(&enemy, variableNumber("I0"), variableNumber("F3"), 0)) return own;
    if (Number* own = within(&enemy, variableNumber("F4"), variableNumber("F7"), Enemy::firstFloat + 4)) return own;
    return within(boss, variableNumber("BI0"), variableNumber("BF3"), 0);
}

/// Null unless it is a part of one of the enemy's two positions that scripts may set.
float* coordinateOf(Enemy& enemy, int32_t number) {
    switch (number) {
    case variableNumber("X_absol"): return &enemy.absolute.position.x;
    case variableNumber("Y_absol"): return &enemy.absolute.position.y;
    case variableNumber("X_relat"): return &enemy.relative.position.x;
    case variableNumber("Y_relat"): return &enemy.relative.position.y;
    default: return nullptr;
    }
}

/// Returns a variable's value in ordinary play, for when no setting gives one.
int32_t usualValueOf(int32_t number) {
    constexpr int32_t fullPower = 400;
    switch (number) {
    case variableNumber("SCNum"):
    case variableNumber("Var_9899"): return -1;
    case variableNumber("shotPower"): return fullPower;
    case variableNumber("Var_9957"): return 1;
    default: return 0;
    }
}

Number randomValue(Field& field, const NamedValue& variable, int32_t number) {
    if (field.program->isBare) return Number::of(++field.draws);
    if (!variable.isFloat()) return Number::of(static_cast<int32_t>(field.random.next32() & INT32_MAX));
    if (number == variableNumber("RanF")) return Number::of(field.random.unit());
    return Number::of(field.random.signedUnit() * (number == variableNumber("RanDEG") ? halfTurn : 1));
}

} // namespace

Number readVariable(Field& field, Enemy& enemy, const NamedValue& variable) {
    const int32_t number = numberInGame(field, variable);
    const bool isBare = field.program->isBare;
    const auto typed = [&](double value) {
        return variable.isFloat() ? Number::of(narrowToFloat(value)) : Number::of(truncateToInt32(value));
    };
    if (const Number* own = ownVariable(enemy, field.boss(), number)) return *own;
    if (const auto stored = field.variables.find(variable.number);
        stored != field.variables.end() && !variable.isRandom())
        return stored->second;
    field.runtime.charge(4);
    if (const std::optional<double> measured = isBare ? std::nullopt : measure(field, enemy, number))
        return typed(*measured);
    if (number == variableNumber("LIFE") && enemy.fullLife > 0) return Number::of(enemy.life);
    if (const std::optional<double> setting = field.runtime.numberSetting(variable.name)) return typed(*setting);
    if (variable.isRandom()) return randomValue(field, variable, number);
    const auto difficulty = static_cast<int32_t>(field.runtime.difficulty);
    if (number == variableNumber("TIME")) return Number::of(enemy.timer);
    if (number == variableNumber("DIFF")) return Number::of(difficulty);
    if (number >= variableNumber("ifE") && number <= variableNumber("ifL"))
        return Number::of(int32_t{number - variableNumber("ifE") == difficulty});
    const int32_t usual = isBare ? 0 : usualValueOf(number);
    // The scripts' own globals really start at 0.
    if (number < variableNumber("GI0") || number > variableNumber("GF7"))
        field.runtime.context().environment.assume(variable.name, std::to_string(usual));
    return Number::of(usual);
}

void writeVariable(Field& field, Enemy& enemy, const NamedValue& variable, Number value) {
    const int32_t number = numberInGame(field, variable);
    // Without a boss, what is meant for the boss goes into the enemy's own variables.
    if (Number* own = ownVariable(enemy, field.boss() || field.program->isBare ? field.boss() : &enemy, number))
        *own = value;
    else if (float* coordinate = field.program->isBare ? nullptr : coordinateOf(enemy, number))
        *coordinate = value.asFloat();
    else
        field.variables[variable.number] = value;
}

} // namespace kiln::mecl
