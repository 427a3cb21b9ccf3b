#include "lang/tpt2/sim/inspector.h"

#include "lang/tpt2/sim/answers.h"
#include "lang/tpt2/sim/machine.h"
#include "lang/tpt2/structure/calls.h"
#include "lang/tpt2/syntax/expression_parser.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

const ScriptDebugData& debugDataOf(const Program& program, const Instance& instance) {
    return program.debug[static_cast<size_t>(instance.script - program.scripts.data())];
}

Variable shownAs(std::string name, const Value& value) {
    std::string whole = name.ends_with(']') ? name.substr(0, name.find('[')) : "";
    return {std::move(name), std::string(nameOf(value.type)), value.literal(), std::move(whole)};
}

class GameInspector final : public Inspector {
public:
    GameInspector(const Program& program, GameState& state, const StepContext& context)
        : program_(program), state_(state), context_(context) {}

    std::vector<Thread> threads() override {
        std::vector<Thread> list;
        for (size_t index = 0; index < state_.instances.size(); ++index)
            if (const Instance& instance = state_.instances[index]; !instance.ended)
                list.push_back({instance.id, instance.script->name, state_.isWithinFrame && index == state_.turn, {}});
        return list;
    }

    std::vector<uint32_t> stackOf(uint64_t thread) override {
        std::vector<uint32_t> sites;
        if (const Instance* instance = find(thread))
            for (const size_t action : callsOf(*instance))
                sites.push_back(debugDataOf(program_, *instance).marks[action].site);
        return sites;
    }

    std::vector<VariableScope> scopesOf(FrameId frame) override {
        const Instance& instance = instanceOf(frame);
        const CompiledScript& source = debugDataOf(program_, instance).source;
        const size_t scope = scopeOf(frame);
        // What has not been set yet is zero.
        std::array<Variables, 2> values{instance.locals, state_.globals};
        for (const size_t each : {size_t{0}, scope})
            for (const auto& [name, symbol] : source.scopes[each].symbols)
                if (symbol.isVariable() && !symbol.isArray)
                    values[symbol.kind == Symbol::Kind::global ? 1 : 0].try_emplace(toUtf16(symbol.stored),
                                                                                    Value{symbol.type});
        std::vector<VariableScope> scopes{{"Locals", {}}, {"Globals", {}, true}};
        for (const auto& [stored, value] : values[0])
            if (const std::optional<std::string> name = nameIn(source, scope, fromUtf16(stored)))
                scopes[0].variables.push_back(shownAs(*name, value));
        for (const auto& [name, value] : values[1]) scopes[1].variables.push_back(shownAs(fromUtf16(name), value));
        return scopes;
    }

    Variable evaluate(FrameId frame, const std::string& text, std::any& cache) override {
        const Node& node = compiled(frame, text, cache);
        if (node.type >= Type::nothing || node.has(drawsRandom | isUnlowered)) refuseEffect();
        return shownAs(text, valueOf(frame, node));
    }

    void assign(FrameId frame, const std::string& name, const std::string& value) override {
        std::any nameCache;
        Instance& instance = instanceOf(frame);
        // A name in a string need not be one that a source could spell.
        std::u16string stored = toUtf16(name);
        Variables* scope = instance.locals.contains(stored) ? &instance.locals : &state_.globals;
        Type type = scope->contains(stored) ? scope->at(stored).type : Type::nothing;
        if (type == Type::nothing || identifierEnd(name, 0) == name.size()) {
            const Node& target = compiled(frame, name, nameCache);
            if (target.function && (target.function->traits & asksGame) != 0)
                return changeAnswer(frame, target, valueFor(frame, name, target.type, value));
            if (!accessesVariable(target) || isStore(target))
                throw DebugError{formatted("'{}' is neither a variable nor a query of the game", name)};
            stored = valueOf(frame, *target.arguments[0]).text;
            scope = target.function->isGlobal() ? &state_.globals : &instance.locals;
            type = target.type;
        }
        (*scope)[stored] = valueFor(frame, name, type, value);
    }

private:
    struct Expression {
        CompiledScript memory;
        const Node* node = nullptr;
    };
    /// A parsed expression for each scope that it was read in.
    using Cache = std::map<const Scope*, std::shared_ptr<Expression>>;

    Instance* find(uint64_t thread) const {
        const auto found =
            findIf(state_.instances, [&](const Instance& each) { return each.id == thread && !each.ended; });
        return found == state_.instances.end() || found->script->actions.empty() ? nullptr : &*found;
    }

    Instance& instanceOf(FrameId frame) const {
        Instance* instance = find(frame.thread);
        if (!instance) refuseFrame();
        return *instance;
    }

    /// The actions that it stands at, outermost first. A shared function's variable tells who called it.
    std::vector<size_t> callsOf(const Instance& instance) const {
        const std::vector<Line>& actions = instance.script->actions;
        const ScriptDebugData& debug = debugDataOf(program_, instance);
        const Structure& structure = debug.source.structure;
        std::vector<size_t> calls{std::min(instance.next, actions.size() - 1)};
        while (calls.size() <= structure.routines.size()) {
            const Line& line = actions[calls[0]];
            const size_t scope = debug.scopeAt(line.site ? line.site : line.span);
            if (scope == 0) break;
            const auto back = instance.locals.find(
                toUtf16(structure.variableOf(structure.routines[debug.source.scopes[scope].routine], "return")));
            if (back == instance.locals.end() || back->second.integer() < 2) break;
            calls.insert(calls.begin(), std::min(static_cast<size_t>(back->second.integer() - 2), actions.size() - 1));
        }
        return calls;
    }

    size_t scopeOf(FrameId frame) const {
        const Instance& instance = instanceOf(frame);
        const std::vector<size_t> calls = callsOf(instance);
        if (frame.call >= calls.size()) refuseFrame();
        const Line& line = instance.script->actions[calls[frame.call]];
        return debugDataOf(program_, instance).scopeAt(line.site && frame.level == 0 ? line.site : line.span);
    }

    /// A local's name as this scope spells it. Nothing for another function's, or the compiler's own.
    static std::optional<std::string> nameIn(const CompiledScript& source, size_t scope, const std::string& stored) {
        const std::string base = stored.substr(0, stored.find('['));
        for (const auto& [name, symbol] : source.scopes[scope].symbols)
            if (symbol.kind == Symbol::Kind::local && symbol.stored == base)
                return std::string(name) + stored.substr(base.size());
        if (source.scopes[scope].symbols.find(base)) return std::nullopt;
        const auto isOwner = [&](const Routine& routine) { return base.starts_with(std::string(routine.name) + "."); };
        const bool isMade = !source.scopes[0].symbols.find(base) &&
                            (base.starts_with("tmp.") || anyOf(source.structure.routines, isOwner));
        return isMade ? std::nullopt : std::optional(stored);
    }

    const Node& compiled(FrameId frame, const std::string& text, std::any& cache) const {
        const Instance& instance = instanceOf(frame);
        const CompiledScript& source = debugDataOf(program_, instance).source;
        const size_t scope = scopeOf(frame);
        if (!cache.has_value()) cache = Cache();
        std::shared_ptr<Expression>& known = std::any_cast<Cache&>(cache)[&source.scopes[scope]];
        if (known) return *known->node;
        const auto made = std::make_shared<Expression>();
        CompiledScript& memory = made->memory;
        memory.scopes = source.scopes;
        memory.structure = source.structure;
        // Variables that only strings or other scripts name can be asked for too.
        for (const auto& [variables, kind] :
             {std::pair(&instance.locals, Symbol::Kind::local), {&state_.globals, Symbol::Kind::global}})
            for (const auto& [stored, value] : *variables) {
                const std::string_view name = memory.script.keep(fromUtf16(stored));
                memory.scopes[0].symbols.insert(name, {kind, value.type, {}, name});
            }
        readExpression(text, [&](Session& session, Span span) {
            const Node* node =
                parseLine({session, memory, memory.scopes[scope]}, {text, {{0, span, false, {}, {}}}}, 0);
            made->node = Calls(session, memory.script, memory.structure).substituted(node, span);
        });
        known = made;
        return *known->node;
    }

    /// The model must not notice what a debugger asks it.
    Value valueOf(FrameId frame, const Node& node) const {
        const AtExit restore([this, position = state_.modelPosition] { state_.modelPosition = position; });
        return evaluateFor(program_, state_, context_, instanceOf(frame), node);
    }

    /// Works out the value that the user wants to give to `name`.
    Value valueFor(FrameId frame, const std::string& name, Type type, const std::string& text) const {
        std::any cache;
        const Node& node = compiled(frame, text, cache);
        if (node.has(drawsRandom | isUnlowered)) refuseEffect();
        if (node.type != type && (node.type != Type::integer || type != Type::real))
            throw DebugError{formatted("'{}' is {}, but this is {}", name, nameOf(type), nameOf(node.type))};
        Value result = valueOf(frame, node);
        result.type = type;
        return result;
    }

    void changeAnswer(FrameId frame, const Node& query, const Value& answer) const {
        if (query.has(drawsRandom | isUnlowered)) refuseEffect();
        std::vector<Value> arguments;
        for (size_t index = 0; index < query.function->arity; ++index)
            arguments.push_back(valueOf(frame, *query.arguments[index]));
        const std::string question = questionOf(*query.function, arguments);
        context_.environment.change(question, settingOf(answer));
        state_.town.forgetSwitches(question);
    }

    const Program& program_;
    GameState& state_;
    const StepContext& context_;
};

} // namespace

void inspectGame(const Program& program, GameState& state, const StepContext& context,
                 const std::function<void(Inspector&)>& inspection) {
    GameInspector inspector(program, state, context);
    inspection(inspector);
}

void reportAction(const Program& program, GameState& state, const StepContext& context, const Instance& instance,
                  bool isFirst) {
    const SiteMark mark = debugDataOf(program, instance).marks[instance.next];
    if (!mark.stops || !context.probe->wants(mark.site)) return;
    GameInspector inspector(program, state, context);
    context.probe->reach(mark.site, isFirst ? Probe::Phase::entered : Probe::Phase::reached, instance.id, inspector);
}

} // namespace kiln::tpt2
