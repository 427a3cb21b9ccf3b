#include "lang/tpt2/sim/machine.h"

#include "lang/tpt2/sim/values.h"
#include "sim/tracer.h"
#include "support/text.h"
#include "support/unicode.h"

#include <cmath>
#include <list>

namespace kiln::tpt2 {
namespace {

constexpr Limit instanceCount{"instance count", 1000, "running scripts"};
constexpr double framesPerSecond = 60;
constexpr int32_t fullBudget = 10'000;
constexpr int32_t costOfAction = 100;
/// Actions that cost nothing still end a script's turn at some point.
constexpr int longestTurn = 10'000;
constexpr size_t longestStoredText = 65'536;

/// As in the game, a name has one value, and reading it as another type gives that type's zero.
using Variables = std::map<std::u16string, Value>;

struct Instance {
    const Script* script;
    std::string impulse;
    /// Waits in `executesync` for this one.
    Instance* caller = nullptr;
    bool awaits = false;
    bool ended = false;
    size_t next = 0;
    int64_t wakesAt = 0;
    int32_t budget = 0;
    Variables locals = {};
};

class Machine {
public:
    Machine(Session& session, std::span<const Script> scripts, Span file)
        : session_(session), tracer_(session), scripts_(scripts), file_(file), span_(file) {}

    void run() {
        std::vector<RunOptions::Input> impulses = tracer_.options.inputs;
        std::stable_sort(impulses.begin(), impulses.end(),
                         [](const auto& a, const auto& b) { return a.frame < b.frame; });
        for (const RunOptions::Input& input : impulses) impulseNamed(input.name);
        tracer_.conduct([&] {
            auto pending = impulses.begin();
            for (; tracer_.frame < tracer_.frameCount(); ++tracer_.frame) {
                if (tracer_.frame == 0) begin();
                for (; pending != impulses.end() && pending->frame <= tracer_.frame; ++pending)
                    if (!fire(impulseNamed(pending->name)))
                        session_.report(say::idleInput, {}, pending->name, "no script has this impulse");
                // One that starts now is appended, and so runs in this frame too.
                for (Instance& instance : instances_) takeTurn(instance);
                instances_.remove_if([](const Instance& instance) { return instance.ended; });
                if (instances_.empty() && pending == impulses.end()) return "the end of the last script";
            }
            return "";
        });
        for (const auto& [name, value] : globals_)
            session_.result.trace.values.emplace_back(fromUtf16(name), value.literal());
    }

private:
    const Function& impulseNamed(std::string_view name) {
        const Function* function = findFunction(name.substr(0, name.find('(')));
        if (function && function->result == Type::impulse) return *function;
        Speller speller(name);
        for (const Function& each : functions())
            if (each.result == Type::impulse) speller.offer(each.name);
        session_.reportUnknown("impulse", {}, speller).abandon();
    }

    /// With nothing asked for and nothing that wakes up, the first script that can start does.
    void begin() {
        if (const std::string& name = tracer_.options.start; !name.empty()) {
            const Script* script = scriptNamed(name, nullptr);
            if (!script) session_.reportUnknown("script", file_, Speller(name).offerAll(scripts_)).abandon();
            start(*script, "");
        } else if (!fire(impulseNamed("wakeup")) && tracer_.options.inputs.empty()) {
            const auto first = std::find_if(scripts_.begin(), scripts_.end(),
                                            [](const Script& script) { return !script.impulses.empty(); });
            if (first != scripts_.end())
                fire(*first->impulses[0].node->function);
            else
                start(scripts_.front(), "");
        }
    }

    /// Returns whether any script listens.
    bool fire(const Function& impulse) {
        bool heard = false;
        for (const Script& script : scripts_)
            for (const Line& line : script.impulses)
                if (line.node->function == &impulse) {
                    place(line);
                    start(script, impulse.name);
                    heard = true;
                    break;
                }
        return heard;
    }

    void place(const Line& line) { span_ = line.span ? line.span : file_; }

    /// A bare name is looked for in the caller's package first. The user may leave out any package.
    const Script* scriptNamed(const std::string& name, const Script* caller) {
        tracer_.step(span_, scripts_.size() / 2);
        const std::string own = caller ? caller->name.substr(0, caller->name.find(':') + 1) + name : name;
        for (const std::string* wanted : {&own, &name})
            for (const Script& script : scripts_)
                if (script.name == *wanted || (!caller && script.name.ends_with(":" + name))) return &script;
        return nullptr;
    }

    Instance* start(const Script& script, std::string_view impulse) {
        session_.enforce(instanceCount, instances_.size() + 1, span_);
        const Span site = span_;
        Instance made{&script, std::string(impulse)};
        for (const Line& condition : script.conditions) {
            place(condition);
            if (evaluate(*condition.node, made).isTrue()) continue;
            tracer_.flow(script.name, span_, "condition", "does not start: a condition is false");
            return nullptr;
        }
        tracer_.flow(script.name, site, "start", impulse.empty() ? "starts" : formatted("starts, by {}", impulse));
        return &instances_.emplace_back(std::move(made));
    }

    void end(Instance& instance, std::string_view how) {
        instance.ended = true;
        if (instance.caller) instance.caller->awaits = false;
        if (instance.awaits)
            for (Instance& other : instances_)
                if (other.caller == &instance) other.caller = nullptr;
        tracer_.flow(instance.script->name, {}, "end", std::string(how));
    }

    void takeTurn(Instance& instance) {
        const Script& script = *instance.script;
        const int32_t cap = script.useBudget == false ? 0 : script.budget.value_or(0);
        instance.budget = cap < 0 ? fullBudget : std::min(cap, fullBudget);
        tracer_.step(span_);
        for (int done = 0; !instance.ended && !instance.awaits && instance.wakesAt <= tracer_.frame; ++done) {
            if (instance.next >= script.actions.size()) return end(instance, "ends");
            if (done > 0 && (instance.budget <= 0 || done == longestTurn)) return;
            const Line& line = script.actions[instance.next++];
            place(line);
            if (line.node->function) act(*line.node, instance);
        }
    }

    std::vector<Value> argumentsOf(const Node& call, Instance& instance) {
        std::vector<Value> arguments;
        arguments.reserve(call.function->arity);
        for (size_t index = 0; index < call.function->arity; ++index) {
            Value value = evaluate(*call.arguments[index], instance);
            // A code may hold anything, whatever the types say.
            const Type wanted = call.function->parameters[index].type;
            arguments.push_back(value.type == wanted ? std::move(value) : Value{wanted});
        }
        return arguments;
    }

    static std::vector<std::string> literalsOf(std::span<const Value> values) {
        std::vector<std::string> literals;
        for (const Value& value : values) literals.push_back(value.literal());
        return literals;
    }

    Variables* scopeOf(const Function& function, Instance& instance) {
        return function.gameName.starts_with("global.")  ? &globals_
               : function.gameName.starts_with("local.") ? &instance.locals
                                                         : nullptr;
    }

    void act(const Node& call, Instance& instance) {
        const Function& function = *call.function;
        const std::string_view name = function.name;
        const std::string& actor = instance.script->name;
        std::vector<Value> given = argumentsOf(call, instance);
        tracer_.step(span_, 4);
        if (Variables* scope = scopeOf(function, instance); scope && given.size() == 2) {
            given[1].text.resize(std::min(given[1].text.size(), longestStoredText));
            tracer_.add(TraceEvent::Kind::set, actor, span_, given[0].utf8(), {given[1].literal()});
            (*scope)[given[0].text] = std::move(given[1]);
        } else if (name == "goto" || name == "gotoif") {
            // A line before the first is the first.
            if (name == "goto" || given[1].isTrue())
                instance.next = static_cast<size_t>(std::max(given[0].integer(), 1) - 1);
        } else if (name == "waituntil" || name == "waitwhile") {
            if (given[0].isTrue() == (name == "waituntil")) return;
            --instance.next;
            instance.wakesAt = tracer_.frame + 1;
        } else {
            const bool simulated = scope || isOneOf(name, {"wait", "waitframe", "execute", "executesync", "stop"});
            tracer_.add(simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actor, span_, name,
                        literalsOf(given));
            if (scope)
                scope->erase(given[0].text);
            else
                instance.budget -= costOfAction;
            if (simulated && !scope) control(name, given, instance);
        }
    }

    void control(std::string_view name, std::span<const Value> given, Instance& instance) {
        if (name.starts_with("wait")) {
            const double frames = given.empty() ? 1 : std::ceil(given[0].number * framesPerSecond - 1e-6);
            instance.wakesAt = tracer_.frame + static_cast<int64_t>(std::fmin(std::fmax(frames, 1), 1e9));
            return;
        }
        const Script* script = scriptNamed(given[0].utf8(), instance.script);
        if (!script)
            return tracer_.flow(instance.script->name, span_, "missing", "there is no script " + given[0].literal());
        if (name == "stop") {
            tracer_.step(span_, instances_.size());
            for (Instance& other : instances_)
                if (other.script == script && !other.ended) end(other, "is stopped");
        } else if (Instance* started = start(*script, instance.script->name); started && name == "executesync") {
            started->caller = &instance;
            instance.awaits = true;
        }
    }

    Value evaluate(const Node& node, Instance& instance) {
        tracer_.step(span_, 2);
        Value value =
            !node.function ? Value{node.type, node.number, node.y, toUtf16(node.text)} : resultOf(node, instance);
        tracer_.step(span_, value.text.size() / 16);
        return value;
    }

    Value resultOf(const Node& call, Instance& instance) {
        const Function& function = *call.function;
        const std::vector<Value> given = argumentsOf(call, instance);
        if (const PureFunction pure = pureFunction(function)) return pure(given);
        if (Variables* scope = scopeOf(function, instance)) {
            auto found = scope->find(given[0].text);
            if (const auto preset = found == scope->end() && scope == &globals_
                                        ? setting(given[0].utf8(), function.result)
                                        : std::nullopt)
                found = scope->emplace(given[0].text, *preset).first;
            return found != scope->end() && found->second.type == function.result ? found->second
                                                                                  : Value{function.result};
        }
        return ask(function, given, instance);
    }

    std::optional<Value> setting(std::string_view name, Type type) {
        const std::optional<std::string_view> text = tracer_.setting(name);
        std::optional<Value> value = text ? parseValue(type, *text) : std::nullopt;
        if (text && !value)
            session_.fail(say::typeMismatch, span_, formatted("the setting {}", name), nameOf(type), quotedText(*text));
        return value;
    }

    /// What only the game knows.
    Value ask(const Function& function, std::span<const Value> given, const Instance& instance) {
        const std::string_view name = function.name;
        tracer_.step(span_, 10);
        const std::string question = formatted("{}({})", name, join(literalsOf(given), ", "));
        for (const std::string_view key : {std::string_view(question), name})
            if (std::optional<Value> value = setting(key, function.result)) return *value;
        const double seconds = tracer_.frame / framesPerSecond;
        if (name == "int.rnd")
            return Value::ofInt(
                std::floor(given[0].number + (given[1].number - given[0].number + 1) * tracer_.random()));
        if (name == "double.rnd")
            return Value::ofDouble(given[0].number + (given[1].number - given[0].number) * tracer_.random());
        if (name == "impulse") return Value::ofText(instance.impulse);
        if (name == "budget") return Value::ofInt(instance.budget);
        if (name == "time.frame") return Value::ofInt(tracer_.frame);
        if (name == "time.delta" || name == "time.unscaled") return Value::ofDouble(1 / framesPerSecond);
        if (name == "game.time" || name == "game.realtime") return Value::ofDouble(seconds);
        if (name == "now" || name == "utcnow") return Value::ofDouble(seconds * 1e7);
        Value assumed{function.result};
        assumed.number = isOneOf(name, {"width", "width.d"})        ? 1920
                         : isOneOf(name, {"height", "height.d"})    ? 1080
                         : isOneOf(name, {"ui.size", "time.scale"}) ? 1
                                                                    : 0;
        tracer_.assume(question, assumed.literal());
        return assumed;
    }

    Session& session_;
    Tracer tracer_;
    std::span<const Script> scripts_;
    Span file_;
    Span span_;
    std::list<Instance> instances_;
    Variables globals_;
};

} // namespace

void runScripts(Session& session, std::span<const Script> scripts, Span file) {
    if (scripts.empty()) session.fail(say::nothingToShow, file, "scripts with lines");
    Machine(session, scripts, file).run();
}

} // namespace kiln::tpt2
