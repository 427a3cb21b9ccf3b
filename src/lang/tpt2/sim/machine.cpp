#include "lang/tpt2/sim/machine.h"

#include "draw/image.h"
#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/sim/answers.h"
#include "lang/tpt2/sim/inspector.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

constexpr size_t mostInstances = 100;
constexpr int32_t fullBudget = 10'000;
/// Actions that cost nothing still end a script's turn at some point.
constexpr int longestTurn = 10'000;
constexpr Limit canvasSize{"canvas size", 1'000'000, "rectangles"};
constexpr Limit townSize{"town size", 100'000, "windows, workers and switches"};

/// `#RGB`, `#RGBA`, `#RRGGBB` or `#RRGGBBAA`; white for anything else.
uint32_t colourOf(std::string_view text) {
    const draw::Colour colour =
        draw::colourOfHexadecimal(text.substr(text.starts_with('#') ? 1 : 0)).value_or(draw::rgb(0xFFFFFF));
    return uint32_t{colour.red} << 24 | uint32_t{colour.green} << 16 | uint32_t{colour.blue} << 8 | colour.alpha;
}

/// An interpreter lasts for one step.
class Interpreter {
public:
    Interpreter(const Program& program, GameState& state, const StepContext& context)
        : program_(program), state_(state), context_(context), environment_(context.environment),
          game_(program, state, context), place_(&program.file) {}

    World::Progress step() {
        if (state_.isWithinFrame)
            actOnce(state_.instances[state_.turn]);
        else
            beginFrame();
        if (hasStopped_) dropStopped();
        if (findNextAction()) return World::Progress::withinFrame;
        state_.isWithinFrame = false;
        if (program_.profiles)
            for (const Instance& instance : state_.instances)
                if (instance.latest) ++state_.profile[instance.latest].frames;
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
        game_.beginFrame();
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

    void spend(Instance& instance, int32_t cost) {
        instance.budget -= cost;
        if (program_.profiles) state_.profile[instance.latest].budget += cost;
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
            spend(instance, costOfAction);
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
        const bool isFirst = !std::exchange(instance.latest, &line);
        if (program_.profiles) ++state_.profile[&line].runs;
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
        spend(instance, function.cost);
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
            const bool namesScript = function.namesScript();
            const bool isModelled = !scope && game_.tell(function, args, *place_);
            const bool simulated = scope || waits || namesScript || changeGame(builtin, args) || isModelled;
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
                                        ? game_.setting(args[0].utf8(), function.result, *place_)
                                        : std::nullopt)
                found = scope->emplace(args[0].text, *preset).first;
            return found != scope->end() && found->second.type == function.result ? found->second
                                                                                  : Value{function.result};
        }
        return game_.ask(function, args, instance, *place_);
    }

    const Program& program_;
    GameState& state_;
    const StepContext& context_;
    Environment& environment_;
    GameAnswers game_;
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
