#include "lang/mtl/sim/player.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl {
namespace {

constexpr Scalar bottom{0, false, true};

Scalar operated(std::string_view op, Scalar left, Scalar right) {
    // A negative power of an int is a float.
    const bool isFloat = left.isFloat || right.isFloat || (op == "**" && right.number < 0);
    const std::optional<double> result =
        left.bottom || right.bottom ? std::nullopt : applyOperator(op, left.number, right.number, isFloat);
    return result ? Scalar{*result, isFloat && levelOf(op) > orderLevel} : bottom;
}

/// `form` is the operator and the two brackets.
Scalar within(std::string_view form, Scalar value, Scalar low, Scalar high) {
    const Scalar above = operated(form.find('[') != std::string_view::npos ? ">=" : ">", value, low);
    const Scalar below = operated(form.ends_with(']') ? "<=" : "<", value, high);
    return above.bottom || below.bottom ? bottom
                                        : Scalar::ofBool((above.isTrue() && below.isTrue()) == form.starts_with('='));
}

Scalar mathematical(std::string_view name, std::span<const Scalar> given) {
    constexpr std::pair<std::string_view, double (*)(double)> functions[] = {
        {"sin", portable::sin},   {"cos", portable::cos},   {"tan", portable::tan}, {"asin", portable::asin},
        {"acos", portable::acos}, {"atan", portable::atan}, {"exp", portable::exp}, {"ln", portable::log}};
    if (given.empty()) return Scalar::ofFloat(name == "pi" ? std::numbers::pi : std::numbers::e);
    const double x = given[0].number;
    if (name == "abs") return given[0].isFloat ? Scalar::ofFloat(std::abs(x)) : Scalar::ofInt(std::abs(x));
    if (name == "floor" || name == "ceil") return Scalar::ofInt(name == "floor" ? std::floor(x) : std::ceil(x));
    for (const auto& [known, function] : functions)
        if (name == known) return Scalar::ofFloat(function(x));
    return Scalar::ofFloat(portable::log(given.back().number) / portable::log(x));
}

} // namespace

Scalar Triggers::load(Bank bank, Scalar index) const {
    if (index.bottom || index.number < 0 || index.number >= specOf(bank).size) return bottom;
    return {player_.banks[static_cast<size_t>(bank)][static_cast<size_t>(index.number)], specOf(bank).isFloat};
}

Scalar Triggers::store(Bank bank, Scalar index, Scalar value) {
    const Scalar old = load(bank, index);
    if (old.bottom || value.bottom) return bottom;
    const Scalar stored = old.isFloat ? Scalar::ofFloat(value.number) : Scalar::ofInt(value.number);
    player_.banks[static_cast<size_t>(bank)][static_cast<size_t>(index.number)] = stored.number;
    if (stored.number != old.number) onStore(bank, index.integer(), old.number);
    return stored;
}

double Triggers::constant(const std::string& name, double otherwise) const {
    const auto found = player_.constants.find(name);
    return found == player_.constants.end() ? otherwise : found->second.number;
}

Scalar Triggers::ask(const Syntax& node, std::string_view name) {
    const std::string_view question = session_.sources.text(node.span);
    tracer_.step(site, 4 + question.size() / 8);
    const std::span<const TriggerSpec> specs = findTriggers(name);
    const bool isFloat = !specs.empty() && isOneOf(specs[0].result, {"float", "vector"});
    for (const std::string_view key : {question, name})
        if (const std::optional<double> given = tracer_.numberSetting(key))
            return isFloat || *given != std::floor(*given) ? Scalar::ofFloat(*given) : Scalar::ofInt(*given);
    constexpr std::pair<std::string_view, double> usual[] = {
        {"RoundState", 2},    {"RoundNo", 1},        {"MatchNo", 1},         {"TeamSide", 1},    {"NumEnemy", 1},
        {"PalNo", 1},         {"P2Life", 1000},      {"TicksPerSecond", 60}, {"GameWidth", 320}, {"GameHeight", 240},
        {"ScreenWidth", 320}, {"ScreenHeight", 240}, {"CameraZoom", 1}};
    Scalar assumed{0, isFloat};
    for (const auto& [known, value] : usual)
        if (equalsIgnoringCase(known, name)) assumed.number = value;
    tracer_.assume(question, assumed.literal());
    return assumed;
}

std::optional<Scalar> Triggers::ofAnimation(std::string_view name, int32_t argument) const {
    if (player_.animations.empty()) return std::nullopt;
    if (name.ends_with("animexist")) return Scalar::ofBool(player_.animations.contains(argument));
    const auto found = player_.animations.find(player_.animation);
    if (found == player_.animations.end()) return std::nullopt;
    const auto& [durations, loopStart] = found->second;
    tracer_.step(site, durations.size());
    std::vector<int64_t> starts{0};
    for (const int32_t duration : durations) starts.push_back(starts.back() + std::max(duration, 0));
    const int64_t length = starts.back();
    const int64_t loop = durations.back() < 0 ? 0 : length - starts[loopStart];
    const auto looped = [&](int64_t time) {
        return time > length && loop > 0 ? length - loop + (time - length - 1) % loop + 1 : time;
    };
    const int64_t time = looped(player_.animationTime);
    if (name == "animtime") return Scalar::ofInt(static_cast<double>(durations.back() < 0 ? time + 1 : time - length));
    if (name == "animelemtime")
        return argument < 1 || argument > std::ssize(durations)
                   ? bottom
                   : Scalar::ofInt(static_cast<double>(time - starts[static_cast<size_t>(argument - 1)]));
    if (name != "animelemno") return std::nullopt;
    return Scalar::ofInt(static_cast<double>(
        std::upper_bound(starts.begin(), starts.end() - 1, looped(time + argument)) - starts.begin()));
}

/// `name` is in lower case.
std::optional<Scalar> Triggers::own(std::string_view name, std::span<const Scalar> arguments) {
    const Player& me = player_;
    if (isMathematical(name)) return mathematical(name, arguments);
    if (name.starts_with("const") && arguments.size() == 1)
        return Scalar::ofFloat(arguments[0].number / (name == "const240p" ? 1 : name == "const480p" ? 2 : 4));
    const std::pair<std::string_view, double> known[] = {{"time", me.time},
                                                         {"statetime", me.time},
                                                         {"gametime", tracer_.frame},
                                                         {"stateno", me.state},
                                                         {"prevstateno", me.previousState},
                                                         {"ctrl", me.control},
                                                         {"alive", me.life > 0},
                                                         {"life", me.life},
                                                         {"power", me.power},
                                                         {"facing", me.facing},
                                                         {"anim", me.animation}};
    for (const auto& [each, value] : known)
        if (name == each) return Scalar::ofInt(value);
    if (name == "lifemax" || name == "powermax")
        return Scalar::ofInt(name[0] == 'l' ? constant("data.life", 1000) : constant("data.power", 3000));
    if (name == "random" && !tracer_.setting(name)) return Scalar::ofInt(1000 * tracer_.random());
    return name.find("anim") == std::string_view::npos
               ? std::nullopt
               : ofAnimation(name, arguments.empty() ? 0 : arguments[0].integer());
}

Scalar Triggers::call(const Syntax& node) {
    const std::string name = lowerCased(node.text);
    if (name == "cond" && node.operands.size() == 3) {
        const Scalar test = evaluate(node[0]);
        return test.bottom ? test : evaluate(node[test.isTrue() ? 1 : 2]);
    }
    if (name == "const" && node.operands.size() == 1)
        if (const auto found = player_.constants.find(lowerCased(node[0].text)); found != player_.constants.end())
            return isAnyOf(node[0].text.substr(0, 4), {"data", "size"}) &&
                           found->second.number == std::floor(found->second.number)
                       ? Scalar::ofInt(found->second.number)
                       : found->second;
    if (isOneOf(name, {"const", "gethitvar", "stagevar"})) return ask(node, name);
    std::vector<Scalar> arguments;
    arguments.reserve(node.operands.size());
    for (const Syntax* operand : node.operands) arguments.push_back(evaluate(*operand));
    if (name == "ifelse" && arguments.size() == 3)
        return arguments[0].bottom ? bottom : arguments[arguments[0].isTrue() ? 1 : 2];
    if (std::any_of(arguments.begin(), arguments.end(), [](Scalar argument) { return argument.bottom; })) return bottom;
    if (const BankSpec* bank = findBank(name); bank && arguments.size() == 1) return load(bank->bank(), arguments[0]);
    tracer_.step(site, 2);
    const std::optional<Scalar> value = own(name, arguments);
    return value ? *value : ask(node, name);
}

Scalar Triggers::compare(const Syntax& node) {
    const std::string_view name = node[0].text;
    const std::string_view wanted = unquoted(node[1].text);
    const auto holds = [&](bool equal) { return Scalar::ofBool(equal == (node.text == "=")); };
    if (equalsIgnoringCase(name, "command"))
        return holds(std::find(player_.commands.begin(), player_.commands.end(), wanted) != player_.commands.end());
    if (isAnyOf(name, {"statetype", "movetype"}))
        return holds(equalsIgnoringCase(name.size() == 9 ? player_.stateType : player_.moveType, wanted));
    const std::string_view question = session_.sources.text(node[0].span);
    const std::string_view usual = equalsIgnoringCase(name, "p2statetype")  ? "S"
                                   : equalsIgnoringCase(name, "p2movetype") ? "I"
                                   : equalsIgnoringCase(name, "teammode")   ? "Single"
                                                                            : "\"\"";
    const std::optional<std::string_view> given = tracer_.setting(question);
    if (!given) tracer_.assume(question, usual);
    return holds(equalsIgnoringCase(unquoted(given.value_or(usual)), wanted));
}

/// The form is `AnimElem = $`, `AnimElem = $, >= $`, `TimeMod = $, $` or the like.
Scalar Triggers::irregular(const Syntax& node) {
    const std::vector<std::string_view> words = split(node.text, ' ');
    const bool isTimeMod = equalsIgnoringCase(words[0], "timemod");
    if ((!isTimeMod && !equalsIgnoringCase(words[0], "animelem")) || node.operands.empty()) return ask(node, words[0]);
    const Scalar first = evaluate(node[0]);
    const std::optional<Scalar> value =
        isTimeMod ? operated("%", Scalar::ofInt(player_.time), first) : ofAnimation("animelemtime", first.integer());
    if (!value) return ask(node, words[0]);
    if (node.operands.size() == 3) {
        const Scalar low = evaluate(node[1]);
        return within(node.text.substr(node.text.find(", ") + 2), *value, low, evaluate(node[2]));
    }
    const Scalar second = node.operands.size() == 2 ? evaluate(node[1]) : Scalar();
    if (isTimeMod) return operated(words[1], *value, second);
    const Scalar result = operated(words.size() > 4 ? words[3] : "=", *value, second);
    return result.bottom ? Scalar() : Scalar::ofBool(result.isTrue() == (words[1] != "!="));
}

Scalar Triggers::operate(const Syntax& node) {
    const Scalar left = evaluate(node[0]);
    if (node.kind == SyntaxKind::binary) return operated(node.text, left, evaluate(node[1]));
    if (node.kind == SyntaxKind::interval) {
        const Scalar low = evaluate(node[1]);
        return within(node.text, left, low, evaluate(node[2]));
    }
    if (left.bottom || (node.text == "~" && left.isFloat)) return bottom;
    if (node.text == "!") return Scalar::ofBool(!left.isTrue());
    return node.text == "~" ? Scalar::ofInt(~left.integer()) : operated("-", {}, left);
}

Scalar Triggers::evaluate(const Syntax& node) {
    tracer_.step(site);
    switch (node.kind) {
    case SyntaxKind::integer: return Scalar::ofInt(std::fmin(parseDouble(node.text).value_or(0), INT32_MAX));
    case SyntaxKind::real: return Scalar::ofFloat(parseDouble(node.text).value_or(0));
    case SyntaxKind::name:
    case SyntaxKind::call: return call(node);
    case SyntaxKind::member:
        if (!isAnyOf(node[0].text, {"pos", "vel"})) return ask(node, node[0].text);
        return Scalar::ofFloat((toLower(node[0].text[0]) == 'p'
                                    ? player_.position
                                    : player_.velocity)[toLower(node.text[0]) == 'x' ? 0 : 1]);
    case SyntaxKind::unary:
    case SyntaxKind::binary:
    case SyntaxKind::interval: return operate(node);
    case SyntaxKind::assignment: {
        const BankSpec* bank = node[0].operands.size() == 1 ? findBank(node[0].text) : nullptr;
        const Scalar value = evaluate(node[1]);
        return bank ? store(bank->bank(), evaluate(node[0][0]), value) : bottom;
    }
    case SyntaxKind::redirect: return ask(node, session_.sources.text(node.span));
    case SyntaxKind::irregular: return irregular(node);
    case SyntaxKind::comparison: return compare(node);
    default: return bottom;
    }
}

} // namespace kiln::mtl
