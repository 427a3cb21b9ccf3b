#include "lang/mecl/format/meanings.h"
#include "lang/mecl/sim/stage.h"
#include "support/arithmetic.h"
#include "support/text.h"

namespace kiln::mecl {
namespace {

/// `I0` to `I3` and `F0` to `F7`, which an enemy hands on to those that it makes.
bool isInherited(int32_t number) {
    return (number >= -9985 && number <= -9978) || (number >= -9935 && number <= -9932);
}

constexpr int32_t lifeVariable = -9954;

} // namespace

Enemy::Enemy(Stage& stage, const Routine& routine, std::string title)
    : machine(stage.session, stage.tracer, stage.executable.tables, *this, std::move(title)), stage_(stage),
      span_(routine.actions[0].span), born_(stage.tracer.frame) {}

void Enemy::advance() {
    constexpr int32_t staysOffField = 8;
    const auto end = [&](std::string_view how) {
        alive = false;
        if (stage_.tracer.tracing) stage_.tracer.flow(machine.actor(), {}, "end", std::string(how));
    };
    if (!machine.runFrame() || !alive) return end("ends");
    absolute.advance();
    relative.advance();
    stage_.tracer.step(span_);
    if (bounds_) {
        const auto [centre, size] = *bounds_;
        const auto kept = [](float value, float middle, float extent) {
            return std::fmax(std::fmin(value, middle + extent / 2), middle - extent / 2);
        };
        absolute.position =
            Vector{kept(position().x, centre.x, size.x), kept(position().y, centre.y, size.y)} - relative.position;
    }
    const bool onField = position().isOnField(entered_ ? 32 : 0);
    if (entered_ && !onField && (flags_ & staysOffField) == 0 && this != stage_.boss) end("leaves the field");
    entered_ = entered_ || onField;
}

/// The variables that follow from where everyone is.
std::optional<float> Enemy::measure(std::string_view name) const {
    const Motion& motion = name.ends_with("_relat") ? relative : absolute;
    const bool ofOne = name.ends_with("_relat") || name.ends_with("_absol");
    const Vector at = name.ends_with("Player") || name.ends_with("Player2") ? stage_.player
                      : name.ends_with("Boss") ? (stage_.boss ? stage_.boss->position() : Vector())
                      : ofOne                  ? motion.position
                                               : position();
    if (name == "DISPlayer") return (stage_.player - position()).length();
    if (name[0] == 'X' || name[0] == 'Y') return name[0] == 'X' ? at.x : at.y;
    if (name.starts_with("AIM")) return (stage_.player - at).angle();
    if (name.starts_with("VDIR_")) return motion.angle;
    if (name.starts_with("V_")) return motion.speed;
    if (name.starts_with("R_")) return motion.radius;
    if (name == "OBJNum") return static_cast<float>(stage_.enemies.size());
    return std::nullopt;
}

/// `BI0` and its like are the boss's own `I0`, and so change `number`.
std::map<int32_t, Number>& Enemy::homeOf(int32_t& number) {
    constexpr int32_t firstOfBoss = -9943;
    if (stage_.boss && number >= firstOfBoss && number < firstOfBoss + 8) {
        number += -9985 - firstOfBoss;
        return stage_.boss->variables_;
    }
    return isInherited(number) || number == lifeVariable ? variables_ : stage_.variables;
}

Number Enemy::read(const NamedValue& variable) {
    Tracer& tracer = stage_.tracer;
    const std::string_view name = variable.name;
    const bool isFloat = variable.kind == NamedValue::Kind::floatVariable;
    int32_t number = variable.number;
    const std::map<int32_t, Number>& home = homeOf(number);
    if (const auto stored = home.find(number); stored != home.end() && !variable.isRandom()) return stored->second;
    tracer.step(span_, 4);
    if (const std::optional<float> measured = tracer.options.bare ? std::nullopt : measure(name))
        return Number::of(*measured);
    if (const std::optional<double> given = tracer.numberSetting(name))
        return isFloat ? Number::of(narrowToFloat(*given)) : Number::of(truncateToInt32(*given));
    if (variable.isRandom() && tracer.options.bare) return Number::of(++stage_.draws);
    if (variable.isRandom()) {
        const double drawn = tracer.random();
        if (!isFloat) return Number::of(static_cast<int32_t>(drawn * 2147483648.0));
        return Number::of(
            static_cast<float>(name == "RanF" ? drawn : (2 * drawn - 1) * (name == "RanDEG" ? halfTurn : 1)));
    }
    const int32_t difficulty = tracer.options.difficulty & 3;
    if (name == "TIME") return Number::of(tracer.frame - born_);
    if (name == "DIFF") return Number::of(difficulty);
    if (isOneOf(name, {"ifE", "ifN", "ifH", "ifL"})) return Number::of(int32_t{name[2] == "ENHL"[difficulty]});
    if (!isInherited(number) && !name.starts_with("GI") && !name.starts_with("GF")) tracer.assume(name, "0");
    return {};
}

void Enemy::write(const NamedValue& variable, Number value, Span span) {
    int32_t number = variable.number;
    std::map<int32_t, Number>& home = homeOf(number);
    home[number] = value;
    if (stage_.tracer.tracing)
        stage_.tracer.add(TraceEvent::Kind::set, machine.actor(), span, variable.name, {literalOf(value)});
}

/// The instructions that give results in their arguments.
bool Enemy::calculate(Meaning meaning, Operands given) {
    const auto give = [&](size_t first, auto... results) {
        for (const float result : {results...}) {
            if (first < given.values.size()) given.values[first] = Number::of(result);
            ++first;
        }
    };
    const auto givePoint = [&](Vector point) { give(0, point.x, point.y); };
    switch (meaning) {
    case op::fromPolar: givePoint(Vector::polar(given[2], given[3])); break;
    case op::normalize: give(0, normalAngle(given[0])); break;
    case op::squaredLength: give(0, given[1] * given[1] + given[2] * given[2]); break;
    case op::length: give(0, given.point(1).length()); break;
    case op::angleBetween: give(0, (given.point(3) - given.point(1)).angle()); break;
    case op::angleDifference: give(0, normalAngle(given[2] - given[1])); break;
    case op::rotate: givePoint(given.point(2).turned(given[4])); break;
    case op::angleToPlayer: give(0, (stage_.player - given.point(1)).angle()); break;
    default:
        // Of the values for each rank, the middle one.
        if (meaning != op::setByRank || given.values.empty()) return false;
        given.values[0] = given.values[given.values.size() / 2];
    }
    return true;
}

bool Enemy::move(const Action& action, Operands given) {
    const Meaning meaning = action.instruction.meaning;
    Motion& motion = action.isRelative ? relative : absolute;
    switch (meaning) {
    case op::wander: {
        // Sideways, toward the player's side and away from the edges.
        const Vector at = position();
        const bool rightward = std::abs(at.x) > 96       ? at.x < 0
                               : at.x == stage_.player.x ? stage_.tracer.random() < 0.5
                                                         : at.x < stage_.player.x;
        const float slant = static_cast<float>(stage_.tracer.random() - 0.5) * halfTurn / 3;
        motion.glide(given.integer(0), 4,
                     motion.position + Vector::polar((rightward ? 0 : halfTurn) + slant, given[2] * given[0] / 2));
        return true;
    }
    case op::joinBoss: motion.position = stage_.boss ? stage_.boss->position() : motion.position; return true;
    case op::setMirrored: mirrored = given.integer(0) != 0; return true;
    case op::resetMovement: {
        const Vector at = position();
        absolute = relative = {};
        absolute.position = at;
        return true;
    }
    case op::setVelocityUnmirrored: return motion.perform(op::setVelocity, given, false);
    case op::steerUnmirrored: return motion.perform(op::steer, given, false);
    default: return motion.perform(meaning, given, mirrored);
    }
}

void Enemy::spawn(const Action& action, Operands given) {
    const Meaning meaning = action.instruction.meaning;
    const bool isAbsolute = meaning == op::spawnAbsolute || meaning == op::spawnAbsoluteMirrored ||
                            meaning == op::spawnFillerAbsolute || meaning == op::spawnFillerAbsoluteMirrored;
    // The last four make the filler between waves, which the game leaves out while there is a boss.
    if (meaning >= op::spawnFiller && stage_.boss) return;
    Enemy& made = stage_.add(*action.callee, {}, action.span);
    made.absolute.position = given.point(1) + (isAbsolute ? Vector() : position());
    made.mirrored =
        meaning == op::spawnMirrored || meaning == op::spawnAbsoluteMirrored || meaning >= op::spawnFillerMirrored;
    for (const auto& [number, value] : variables_)
        if (isInherited(number)) made.variables_[number] = value;
    made.variables_[lifeVariable] = Number::of(given.integer(3));
}

bool Enemy::perform(const Action& action, std::span<Number> arguments) {
    const Meaning meaning = action.instruction.meaning;
    const Operands given{arguments};
    stage_.tracer.step(action.span, 4);
    if (calculate(meaning, given)) return true;
    if (stage_.tracer.options.bare) return false;
    if (meaning == op::setHurtbox || meaning == op::shoot) visible = true;
    if (op::isMovement(meaning)) {
        visible = true;
        return move(action, given);
    }
    if (op::isSpawn(meaning) && action.callee) {
        spawn(action, given);
        return true;
    }
    switch (meaning) {
    case op::setFlags: flags_ |= given.integer(0); break;
    case op::clearFlags: flags_ &= ~given.integer(0); break;
    case op::setBounds: bounds_ = {given.point(0), given.point(2)}; break;
    case op::clearBounds: bounds_.reset(); break;
    case op::setLife: variables_[lifeVariable] = Number::of(given.integer(0)); break;
    case op::setBoss: stage_.boss = given.integer(0) >= 0 ? this : nullptr; break;
    case op::resetTimer: born_ = stage_.tracer.frame; break;
    case op::shoot:
        if (const auto found = emitters_.find(given.integer(0)); found != emitters_.end())
            stage_.bullets.shoot(found->second.volley, found->second.base.value_or(position()) + found->second.offset,
                                 action.span);
        break;
    case op::clearBullets: stage_.bullets.clear({}, HUGE_VALF); break;
    case op::cancelAround:
    case op::clearAround: stage_.bullets.clear(position(), given[0]); break;
    default: return configureEmitter(emitters_, meaning, given);
    }
    return true;
}

} // namespace kiln::mecl
