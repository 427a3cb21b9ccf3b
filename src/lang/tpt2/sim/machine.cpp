#include "lang/tpt2/sim/machine.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/sim/inspector.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

constexpr size_t mostInstances = 100;
constexpr double framesPerSecond = 60;
constexpr int32_t fullBudget = 10'000;
/// Actions that cost nothing still end a script's turn at some point.
constexpr int longestTurn = 10'000;
constexpr Limit canvasSize{"canvas size", 1'000'000, "rectangles"};
constexpr Limit townSize{"town size", 100'000, "windows, workers and switches"};

/// `#RGB`, `#RGBA`, `#RRGGBB` or `#RRGGBBAA`; white for anything else.
uint32_t colourOf(std::string_view text) {
    std::string digits;
    for (const char c : text.substr(text.starts_with('#') ? 1 : 0)) digits.append(text.size() < 6 ? 2 : 1, c);
    if (digits.size() == 6) digits += "ff";
    return static_cast<uint32_t>(digits.size() == 8 ? parseUnsigned(digits, 16).value_or(UINT32_MAX) : UINT32_MAX);
}

/// An interpreter lasts for one step.
class Interpreter {
public:
    Interpreter(const Program& program, GameState& state, const StepContext& context)
        : program_(program), state_(state), context_(context), environment_(context.environment),
          place_(&program.file) {}

    World::Progress step() {
        if (state_.isWithinFrame)
            actOnce(state_.instances[state_.turn]);
        else
            beginFrame();
        if (hasStopped_) dropStopped();
        if (findNextAction()) return World::Progress::withinFrame;
        state_.isWithinFrame = false;
        std::erase_if(state_.instances, [](const Instance& instance) { return instance.ended; });
        return state_.instances.empty() ? World::Progress::nothingLeft : World::Progress::frameDone;
    }

    Value evaluate(const Node& node, Instance& instance) {
        charge(2);
        Value value = !node.function ? Value::ofConstant(node) : resultOf(node, instance);
        charge(value.text.size() / 16);
        return value;
    }

private:
    void dropStopped() {
        std::deque<Instance>& all = state_.instances;
        const auto isStopped = [](const Instance& instance) { return instance.isStopped; };
        if (all[state_.turn].isStopped) state_.actionsDone = 0;
        state_.turn -= static_cast<size_t>(
            std::count_if(all.begin(), all.begin() + static_cast<ptrdiff_t>(state_.turn), isStopped));
        std::erase_if(all, isStopped);
    }

    void beginFrame() {
        state_.isWithinFrame = true;
        state_.turn = 0;
        state_.actionsDone = 0;
        if (environment_.frame == 0) beginRun();
        for (auto& inputs = context_.inputs; !inputs.empty() && inputs.front().frame <= environment_.frame;
             inputs.pop_front()) {
            const std::string& name = inputs.front().name;
            const Function* impulse = findImpulse(name);
            if (!impulse) throw Fault{unknownImpulse(name)};
            if (!fire(*impulse))
                context_.warnings.push_back(diagnosticOf(say::idleInput, {}, name, "no script has this impulse"));
        }
    }

    /// With nothing asked for and nothing that wakes up, the first script that can start does.
    void beginRun() {
        const std::vector<Script>& scripts = program_.scripts;
        if (!program_.start.empty()) {
            start(*program_.scriptNamed(program_.start, nullptr), "");
        } else if (!fire(*functionOf(Builtin::wakeUp)) && context_.inputs.empty()) {
            const auto first = findIf(scripts, [](const Script& script) { return !script.impulses.empty(); });
            if (first != scripts.end())
                fire(*first->impulses[0].node->function);
            else
                start(scripts.front(), "");
        }
    }

    /// Returns whether any script listens.
    bool fire(const Function& impulse) {
        bool heard = false;
        for (const Script& script : program_.scripts)
            for (const Line& line : script.impulses)
                if (line.node->function == &impulse) {
                    place(line);
                    start(script, impulse.name);
                    heard = true;
                    break;
                }
        return heard;
    }

    void place(const Line& line) { place_ = &program_.locationOf(line); }
    void charge(size_t steps) const { context_.charge(*place_, steps); }
    void flow(const Script& script, const Location& location, std::string_view name, std::string text) const {
        context_.emit(TraceEvent::Kind::flow, script.name, location, name, {}, std::move(text));
    }

    bool isFull() const { return state_.instances.size() == mostInstances; }

    Instance* start(const Script& script, std::string_view impulse) {
        const Location& site = *place_;
        if (isFull()) {
            flow(script, site, "full", formatted("does not start: the game runs at most {} scripts", mostInstances));
            return nullptr;
        }
        Instance made{&script, std::string(impulse)};
        for (const Line& condition : script.conditions) {
            place(condition);
            if (evaluate(*condition.node, made).isTrue()) continue;
            flow(script, *place_, "condition", "does not start: a condition is false");
            return nullptr;
        }
        flow(script, site, "start", impulse.empty() ? "starts" : formatted("starts, by {}", impulse));
        made.id = ++state_.lastId;
        return &state_.instances.emplace_back(std::move(made));
    }

    void end(Instance& instance, std::string_view how) {
        instance.ended = true;
        const auto caller = std::partition_point(state_.instances.begin(), state_.instances.end(),
                                                 [&](const Instance& other) { return other.id < instance.caller; });
        if (caller != state_.instances.end() && caller->id == instance.caller) caller->awaits = false;
        flow(*instance.script, {}, "end", std::string(how));
    }

    /// Whether the instance whose turn it is has an action left in this frame.
    bool mayAct(Instance& instance) {
        const Script& script = *instance.script;
        if (state_.actionsDone == 0) {
            const int32_t cap = script.useBudget == false ? 0 : script.budget.value_or(0);
            instance.budget = cap < 0 ? fullBudget : std::min(cap, fullBudget);
            charge(1);
        }
        if (instance.ended || instance.awaits || instance.wakesAt > environment_.frame) return false;
        if (std::exchange(instance.owesReturn, false) && instance.budget > 0) {
            instance.budget -= costOfAction;
            ++state_.actionsDone;
        }
        if (instance.next >= script.actions.size()) end(instance, "ends");
        return !instance.ended &&
               (state_.actionsDone == 0 || (instance.budget > 0 && state_.actionsDone < longestTurn));
    }

    /// An instance that starts in this frame is appended, and so gets a turn in it too.
    bool findNextAction() {
        for (; state_.turn < state_.instances.size(); ++state_.turn) {
            if (mayAct(state_.instances[state_.turn])) return true;
            state_.actionsDone = 0;
        }
        return false;
    }

    void actOnce(Instance& instance) {
        ensure(instance.next < instance.script->actions.size(), "the instance whose turn it is has an action");
        const Line& line = instance.script->actions[instance.next];
        const bool isFirst = !std::exchange(instance.hasActed, true);
        if (context_.probe) reportAction(program_, state_, context_, instance, isFirst);
        ++instance.next;
        ++state_.actionsDone;
        place(line);
        if (line.node->function) act(*line.node, instance);
    }

    /// Returns false for an action that only the game could carry out.
    bool changeGame(Builtin builtin, std::span<const Value> args) {
        std::vector<Scene::Box>& boxes = state_.canvas.boxes;
        if (builtin == Builtin::clearCanvas) {
            boxes.clear();
        } else if (builtin == Builtin::drawRectangle) {
            if (boxes.size() == canvasSize.most) exceedAt(canvasSize, *place_);
            boxes.push_back({args[0].number, args[0].y, args[1].number, args[1].y, colourOf(args[2].utf8())});
        } else {
            charge(state_.town.work());
            if (state_.town.size() > townSize.most) exceedAt(townSize, *place_);
            return state_.town.perform(builtin, args);
        }
        return true;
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
        if (function.isGlobal()) return &state_.globals;
        return function.isLocal() ? &instance.locals : nullptr;
    }

    void act(const Node& call, Instance& instance) {
        const Function& function = *call.function;
        const Builtin builtin = function.builtin;
        const std::string& actor = instance.script->name;
        std::vector<Value> args = argumentsOf(call, instance);
        charge(4);
        instance.budget -= function.cost;
        if (Variables* scope = scopeOf(function, instance); scope && args.size() == 2) {
            args[1].text.resize(std::min(args[1].text.size(), longestStoredText));
            context_.emit(TraceEvent::Kind::set, actor, *place_, args[0].utf8(), {args[1].literal()});
            (*scope)[args[0].text] = std::move(args[1]);
        } else if (function.isJump()) {
            // A line before the first is the first.
            if (builtin == Builtin::jump || args[1].isTrue())
                instance.next = static_cast<size_t>(std::max(args[0].integer(), 1) - 1);
        } else if (function.waitsForCondition()) {
            if (args[0].isTrue() == (builtin == Builtin::waitUntil)) return;
            --instance.next;
            instance.wakesAt = environment_.frame + 1;
        } else {
            const bool waits = builtin == Builtin::wait || builtin == Builtin::waitFrame;
            const bool namesScript =
                builtin == Builtin::execute || builtin == Builtin::executeSync || builtin == Builtin::stop;
            const bool simulated = scope || waits || namesScript || changeGame(builtin, args);
            context_.emit(simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actor, *place_,
                          function.name, literalsOf(args));
            if (scope) scope->erase(args[0].text);
            if (waits) sleep(instance, builtin == Builtin::wait ? args[0].number : 1 / framesPerSecond);
            if (namesScript) controlScript(builtin, args, instance);
        }
    }

    void sleep(Instance& instance, double seconds) const {
        constexpr double roundingError = 1e-6;
        constexpr double mostFrames = 1e9;
        if (!(seconds > 0)) return;
        const double frames = std::ceil(seconds * framesPerSecond - roundingError);
        instance.wakesAt = environment_.frame + static_cast<int64_t>(std::clamp(frames, 1.0, mostFrames));
    }

    void controlScript(Builtin builtin, std::span<const Value> args, Instance& instance) {
        charge(program_.scripts.size() / 2);
        const Script* script = program_.scriptNamed(args[0].utf8(), instance.script);
        if (!script) return flow(*instance.script, *place_, "missing", "there is no script " + args[0].literal());
        if (builtin == Builtin::stop) return stop(*script);
        const Location& site = *place_;
        const bool hasRoom = !isFull();
        Instance* started = start(*script, instance.script->name);
        if (builtin != Builtin::executeSync || !hasRoom) return;
        instance.awaits = true;
        instance.owesReturn = true;
        if (started) {
            started->caller = instance.id;
            return;
        }
        flow(*instance.script, site, "hang", "waits for ever");
        if (state_.warnedOf.insert(&site).second)
            context_.warnings.push_back(diagnosticOf(say::waitsForEver, site, environment_.frame, script->name));
    }

    void stop(const Script& script) {
        charge(state_.instances.size());
        for (Instance& other : state_.instances) {
            if (other.script != &script) continue;
            if (!other.ended) end(other, "is stopped");
            other.isStopped = true;
            hasStopped_ = true;
        }
    }

    Value resultOf(const Node& call, Instance& instance) {
        const Function& function = *call.function;
        if (call.isChoice()) {
            Value chosen = evaluate(*call.arguments[evaluate(*call.arguments[0], instance).isTrue() ? 1 : 2], instance);
            return chosen.type == function.result ? std::move(chosen) : Value{function.result};
        }
        const std::vector<Value> args = argumentsOf(call, instance);
        if (const PureFunction pure = pureFunction(function)) return pure(args);
        if (Variables* scope = scopeOf(function, instance)) {
            auto found = scope->find(args[0].text);
            if (const auto preset = found == scope->end() && scope == &state_.globals
                                        ? setting(args[0].utf8(), function.result)
                                        : std::nullopt)
                found = scope->emplace(args[0].text, *preset).first;
            return found != scope->end() && found->second.type == function.result ? found->second
                                                                                  : Value{function.result};
        }
        return ask(function, args, instance);
    }

    std::optional<Value> setting(std::string_view name, Type type) {
        const std::optional<std::string_view> text = environment_.setting(name);
        std::optional<Value> value = text ? parseValue(type, *text) : std::nullopt;
        if (text && !value)
            throw Fault{diagnosticOf(say::typeMismatch, *place_, formatted("the setting {}", name), nameOf(type),
                                     quotedText(*text))};
        return value;
    }

    /// An int may be `most` itself.
    Value randomBetween(const Value& least, const Value& most) const {
        const double range = std::fmax(most.number - least.number, 0);
        if (least.type == Type::integer)
            return Value::ofInt(std::floor(least.number + (range + 1) * environment_.random()));
        return Value::ofDouble(least.number + range * environment_.random());
    }

    /// What only the game knows.
    Value ask(const Function& function, std::span<const Value> args, const Instance& instance) {
        const std::string_view name = function.name;
        charge(10 + state_.town.work());
        if (std::optional<Value> value = state_.town.answer(function.builtin, args)) return *value;
        const std::string question = formatted("{}({})", name, join(literalsOf(args), ", "));
        // `width` also answers for `width.d`, which is the same number as a double.
        const bool isScreenSize = function.builtin == Builtin::screenWidth || function.builtin == Builtin::screenHeight;
        const std::string_view family = isScreenSize ? functionOf(function.builtin, Type::integer)->name : name;
        for (const std::string_view key : {std::string_view(question), name, family})
            if (std::optional<Value> value = setting(key, function.result)) return *value;
        constexpr double timestampTicksPerSecond = 1e7;
        const double seconds = environment_.frame / framesPerSecond;
        Value assumed{function.result};
        switch (function.builtin) {
        case Builtin::random: return randomBetween(args[0], args[1]);
        case Builtin::impulse: return Value::ofText(instance.impulse);
        case Builtin::budget: return Value::ofInt(instance.budget);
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

    const Program& program_;
    GameState& state_;
    const StepContext& context_;
    Environment& environment_;
    /// The place of the line that is running.
    const Location* place_;
    bool hasStopped_ = false;
};

} // namespace

World::Progress takeStep(const Program& program, GameState& state, const StepContext& context) {
    return Interpreter(program, state, context).step();
}

Value evaluateFor(const Program& program, GameState& state, const StepContext& context, Instance& instance,
                  const Node& node) {
    return Interpreter(program, state, context).evaluate(node, instance);
}

} // namespace kiln::tpt2
