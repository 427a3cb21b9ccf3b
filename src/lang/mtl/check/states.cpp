#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/declarations.h"
#include "lang/mtl/check/state_compiler.h"
#include "support/searching.h"

namespace kiln::mtl {

Variable& StateCompiler::newLocal(const Entry& entry) {
    const size_t nameEnd = skipWhile(entry.value, 0, isNamePart);
    const std::string_view name =
        validName(session_, nameEnd > 0 ? entry.value.substr(0, nameEnd) : entry.value, entry.span);
    if (nextLocal_ == state_->locals.size())
        state_->locals.push_back(
            &program_.character.variables.emplace_back(Variable{name, entry.span.part(0, nameEnd), state_}));
    return *state_->locals[nextLocal_++];
}

/// `name`, `name = type`, `name = value` or `name := value`.
void StateCompiler::defineLocal(const Entry& entry, Variable& variable, const Context& context) {
    size_t at = skipWhile(entry.value, variable.name.size(), isSpace);
    if (at == entry.value.size()) return;
    at += entry.value[at] == ':' ? 1 : 0;
    if (charAt(entry.value, at) != '=')
        session_.failExpecting("'=' or ':='", entry.span.part(at, 0),
                               entry.value.substr(at - (at == entry.value.size() ? 1 : 0)));
    const std::string_view text = trim(entry.value.substr(at + 1));
    const Span span = entry.span.part(entry.value.size() - text.size(), text.size());
    if (program_.types.find(text.substr(text.find('.') + 1)) && entry.value[at - 1] != ':') {
        const Type& type = program_.typeNamed(text, span);
        if (!variable.type) program_.setType(variable, type, span);
        if (variable.type != &type)
            session_.fail(say::typeMismatch, span, formatted("the persisted local '{}'", variable.name),
                          variable.type->name, type.name);
        return;
    }
    const ExprPtr value = checker.check(entries_.parse(text, span), context, variable.type);
    checker.inferType(variable, value, span);
    if (variable.type) variable.initial = checker.forStoring(value, *variable.type, span, variable.name);
}

void StateCompiler::declareLocals(State& state) {
    state_ = &state;
    nextLocal_ = 0;
    for (const Entry& entry : state.isPlain() ? std::span<const Entry>() : state.head->entries) {
        if (!entry.is(ReservedKey::local)) continue;
        const Variable& local = newLocal(entry);
        for (const Variable* earlier : std::span(state.locals).first(nextLocal_ - 1))
            if (equalsIgnoringCase(earlier->name, local.name))
                session_.reportDuplicate("local", local.name, local.span, earlier->span);
        session_.enforce({"local count", 2000, "locals"}, nextLocal_, entry.span);
    }
    state.declaredLocals = state.locals.size();
}

void StateCompiler::statedef(const Context& context) {
    State& state = *state_;
    arguments_.clear();
    entries_.controller = state.statedef.spec;
    for (const Entry& entry : state.head->entries) {
        if (!state.isPlain() && entry.is(ReservedKey::local))
            attempt([&] { defineLocal(entry, newLocal(entry), context); });
        else if (state.isPlain() ||
                 !(entry.is(ReservedKey::scope) || (entry.is(ReservedKey::id) && !state.name.empty())))
            attempt([&] { parameter(*state.head, entry, *state.statedef.spec, context); });
    }
    state.statedef.arguments = arena_.copy<Argument>(arguments_);
    state.statedef.section = state.head;
}

void StateCompiler::compile(State& state) {
    state_ = &state;
    nextLocal_ = 0;
    statements_.clear();
    state.transitions.clear();
    const DialectScope dialect(program_, state.dialect);
    checker.state = &state;
    checker.isSwitchedOff = state.isOverridden;
    checker.asksExistence = false;
    isPastEnd_ = false;
    ShortList<Binding> bindings;
    for (Variable* local : std::span(state.locals).first(state.declaredLocals))
        bindings.push_back({local->name, nullptr, local});
    const Context context{
        .module = &program_.modules[state.module], .bindings = bindings.all(), .actors = state.scope.actors};
    statedef(context);
    attempt([&] { sequence(state.sections, context, {}); });
    if (state.script) statements_ = scriptStatements(state.script->body, context);
    // Leave room for the controller that sets the locals. Growing later would double the largest part of the memory.
    state.body.reserve(statements_.size() + (state.locals.empty() ? 0 : 1));
    state.body.assign(statements_.begin(), statements_.end());
}

void StateCompiler::checkAlone(const Template& definition) {
    State scratch;
    scratch.head = definition.head;
    checker.state = state_ = &scratch;
    nextLocal_ = 0;
    const size_t cellCount = program_.character.cells.size();
    std::vector<Binding> bindings;
    bindings.reserve(definition.parameters.size());
    for (const Parameter& parameter : definition.parameters)
        bindings.push_back({parameter.name, checker.placeholder(*parameter.type), nullptr, parameter.span});
    attempt([&] { expandTemplate(definition, bindings, definition.head->span, {}); });
    while (program_.character.cells.size() > cellCount) program_.character.cells.pop_back();
    statements_.clear();
    checker.state = state_ = nullptr;
}

void StateCompiler::persist(const Entry& entry, const Context& context, Argument& value,
                            std::optional<int32_t> target) {
    for (const std::string_view piece : split(entry.value, ',')) {
        const std::string_view name = trim(piece);
        const auto binding = findIf(context.bindings, [&](const Binding& each) {
            return each.variable && equalsIgnoringCase(each.name, name);
        });
        if (binding == context.bindings.end())
            session_.fail(say::badPersist, entry.span, name, "it is not a local here");
        session_.noteUse(entry.span, name, binding->variable->span);
        if (checker.unknown == Checker::Unknown::ignore || checker.waited()) continue;
        if (state_->number < 0)
            session_.fail(say::badPersist, entry.span, name, "this state sets its locals anew on each tick");
        if (!target) session_.fail(say::badPersist, entry.span, name, "the next state's number is not a constant");
        const auto next = program_.character.statesByNumber.find(*target);
        Variable* there = nullptr;
        for (Variable* local : next == program_.character.statesByNumber.end()
                                   ? std::span<Variable*>()
                                   : std::span(next->second->locals).first(next->second->declaredLocals))
            if (equalsIgnoringCase(local->name, name)) there = local;
        if (!there)
            session_.fail(say::badPersist, entry.span, name,
                          formatted("state {} does not declare it as a local", *target));

        Variable& here = *binding->variable;
        if (!here.type && !there->type && checker.unknown == Checker::Unknown::wait) {
            checker.await(here.owner, here.name);
            checker.await(there->owner, there->name);
            continue;
        }
        if (!here.type) program_.setType(here, there->type ? *there->type : program_.types.integer, entry.span);
        if (!there->type) program_.setType(*there, *here.type, entry.span);
        if (here.type != there->type)
            session_.fail(say::badPersist, entry.span, name,
                          formatted("it is {} here, but {} in state {}", here.type->name, there->type->name, *target));
        for (size_t index = 0; index < here.cells.size(); ++index)
            if (const Cell& root = there->cells[index]->root(); &root != &here.cells[index]->root())
                root.partner = &here.cells[index]->root();
        // The flag outlives both states, since it must be clear on every other entry.
        if (!there->kept)
            there->kept =
                &program_.character.addInternalCell(session_.keep(formatted("{} (kept for state {})", name, *target)),
                                                    program_.types.boolean, entry.span, nullptr);
        there->kept->actors |= state_->scope.actors | next->second->scope.actors;
        // Only the value is computed exactly when the state changes.
        value.isAsWritten = false;
        value.value = build_.before(value.value, build_.effect(*there->kept, build_.number(1, program_.types.boolean)));
        state_->transitions[value.transition].persists = true;
    }
}

namespace {

/// A state that uses a variable of no type yet is compiled again, once another state or a later line has given it one.
void compileAsTypesArrive(Program& program, StateCompiler& compiler, const std::vector<State*>& states) {
    constexpr Limit repetition{"type inference", 1'000'000, "lines"};
    Checker& checker = compiler.checker;
    std::map<std::pair<const State*, std::string>, std::vector<size_t>> waiters;
    std::vector<bool> isDone(states.size());
    std::vector<size_t> repeatedLines(states.size());
    // States are tried round by round, and in their own order, since the first assignment decides a type.
    std::set<std::pair<size_t, size_t>> turns;
    for (size_t index = 0; index < states.size(); ++index) turns.emplace_hint(turns.end(), 0, index);
    while (!turns.empty()) {
        const auto [round, index] = turns.extract(turns.begin()).value();
        if (isDone[index]) continue;
        State& state = *states[index];
        for (const Statement& statement : state.body)
            repeatedLines[index] +=
                1 + statement.controller().conditions.size() + statement.controller().arguments.size();
        program.session.enforce(repetition, repeatedLines[index], state.head->span);
        compiler.compile(state);
        isDone[index] = !checker.waited();
        for (auto& variable : std::exchange(checker.awaited, {})) waiters[std::move(variable)].push_back(index);
        for (const Variable* variable : std::exchange(program.typed, {}))
            if (const auto woken = waiters.extract({variable->owner, lowerCased(variable->name)}))
                for (const size_t waiter : woken.mapped()) turns.emplace(waiter > index ? round : round + 1, waiter);
    }
    checker.unknown = Checker::Unknown::report;
    for (size_t index = 0; index < states.size(); ++index) {
        if (!isDone[index]) compiler.compile(*states[index]);
        checker.awaited.clear();
    }
}

} // namespace

void compileStates(Program& program) {
    StateCompiler compiler(program);
    Checker& checker = compiler.checker;
    std::vector<State*> waiting;
    for (State& state : program.character.states)
        if (attempt([&] { compiler.declareLocals(state); })) waiting.push_back(&state);

    compileAsTypesArrive(program, compiler, waiting);
    for (State& state : program.character.unwritten) compiler.compile(state);
    checker.state = nullptr;
    for (const auto& [name, global] : program.character.globals)
        if (!global->type && !program.session.failed())
            program.session.report(say::cannotAssign, global->span,
                                   formatted("nothing gives '{}' a type; write it as in int(...)", name));

    checker.unknown = Checker::Unknown::ignore;
    for (const Template& definition : program.character.templates)
        if (!program.usedTemplates.contains(&definition)) compiler.checkAlone(definition);
    for (const TriggerDefinition& trigger : program.character.triggers) {
        std::vector<Binding> bindings;
        bindings.reserve(trigger.parameters.size());
        for (const Parameter& parameter : trigger.parameters)
            bindings.push_back({parameter.name, checker.placeholder(*parameter.type), nullptr, parameter.span});
        attempt([&] {
            checker.convert(checker.check(*trigger.body, {&program.modules[trigger.module], bindings}, trigger.result),
                            *trigger.result, trigger.body->span, "this trigger's value");
        });
    }
}

} // namespace kiln::mtl
