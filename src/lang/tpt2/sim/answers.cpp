#include "lang/tpt2/sim/answers.h"

#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {

std::vector<std::string> literalsOf(std::span<const Value> values) {
    std::vector<std::string> literals;
    for (const Value& value : values) literals.push_back(value.literal());
    return literals;
}

std::string questionOf(const Function& function, std::span<const Value> arguments) {
    return formatted("{}({})", function.name, join(literalsOf(arguments), ", "));
}

/// What the model has printed goes into the trace.
ModelHistory::Reply GameAnswers::traced(ModelHistory::Reply reply, const Location& site) const {
    for (const std::string_view line : split(reply.printed, '\n'))
        if (!line.empty()) context_.emit(TraceEvent::Kind::flow, "model", site, "print", {}, std::string(line));
    return reply;
}

void GameAnswers::beginFrame() {
    // A setting that comes during the run overrules what the scripts have set until then.
    for (const std::string& name : environment_.changedSettings()) {
        state_.town.forgetSwitches(name);
        if (const auto global = state_.globals.find(toUtf16(name)); global != state_.globals.end())
            global->second = setting(name, global->second.type, program_.file).value_or(global->second);
    }
    if (program_.model) traced(program_.model->beginFrame(state_.modelPosition, environment_.frame, program_.file), {});
}

bool GameAnswers::tell(const Function& action, std::span<const Value> arguments, const Location& site) {
    return program_.model && traced(program_.model->call(state_.modelPosition, action, arguments, site), site).isKnown;
}

std::optional<Value> GameAnswers::setting(std::string_view name, Type type, const Location& site) {
    const std::optional<std::string_view> text = environment_.setting(name);
    std::optional<Value> value = text ? parseValue(type, *text) : std::nullopt;
    if (text && !value)
        throw Fault{
            diagnosticOf(say::typeMismatch, site, formatted("the setting {}", name), nameOf(type), quotedText(*text))};
    return value;
}

std::optional<Value> GameAnswers::settingFor(const Function& query, const std::string& question, const Location& site) {
    // `width` also answers for `width.d`, which is the same number as a double.
    const bool isScreenSize = query.builtin == Builtin::screenWidth || query.builtin == Builtin::screenHeight;
    const std::string_view family = isScreenSize ? functionOf(query.builtin, Type::integer)->name : query.name;
    for (const std::string_view key : {std::string_view(question), query.name, family})
        if (std::optional<Value> value = setting(key, query.result, site)) return value;
    return std::nullopt;
}

/// An int may be `most` itself.
Value GameAnswers::randomBetween(const Value& least, const Value& most) const {
    const double range = std::fmax(most.number - least.number, 0);
    if (least.type == Type::integer)
        return Value::ofInt(std::floor(least.number + (range + 1) * environment_.random()));
    return Value::ofDouble(least.number + range * environment_.random());
}

Value GameAnswers::ask(const Function& query, std::span<const Value> arguments, const Instance& asker,
                       const Location& site) {
    context_.charge(site, 10 + state_.town.work());
    const std::string question = questionOf(query, arguments);
    const std::optional<Value> ofTown = state_.town.answer(query.builtin, arguments);
    if (std::optional<Value> set = ofTown ? std::nullopt : settingFor(query, question, site)) return *set;
    if (program_.model)
        if (const auto answer = traced(program_.model->call(state_.modelPosition, query, arguments, site), site).answer)
            return *answer;
    if (ofTown) return *ofTown;

    constexpr double timestampTicksPerSecond = 1e7;
    const double seconds = environment_.frame / framesPerSecond;
    Value assumed{query.result};
    switch (query.builtin) {
    case Builtin::random: return randomBetween(arguments[0], arguments[1]);
    case Builtin::impulse: return Value::ofText(asker.impulse);
    case Builtin::budget: return Value::ofInt(asker.budget);
    case Builtin::frame: return Value::ofInt(environment_.frame);
    case Builtin::frameTime: return Value::ofDouble(1 / framesPerSecond);
    case Builtin::gameTime: return Value::ofDouble(seconds);
    case Builtin::timestamp: return Value::ofDouble(seconds * timestampTicksPerSecond);
    case Builtin::screenWidth: assumed.number = usualWidth; break;
    case Builtin::screenHeight: assumed.number = usualHeight; break;
    case Builtin::uiSize:
    case Builtin::timeScale:
    case Builtin::isWorkerPaused: assumed.number = 1; break;
    default: break;
    }
    environment_.assume(question, assumed.literal());
    return assumed;
}

} // namespace kiln::tpt2
