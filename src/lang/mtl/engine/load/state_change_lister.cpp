#include "lang/mtl/engine/load/state_change_lister.h"

#include "lang/mtl/emit/printer.h"

namespace kiln::mtl::engine {
namespace {

using Junction = Requirement::Kind;

/// A part of the same kind is merged into the whole.
void addPart(Requirement& whole, Requirement part) {
    whole.size += part.size;
    if (part.kind == whole.kind)
        whole.parts.insert(whole.parts.end(), part.parts.begin(), part.parts.end());
    else
        whole.parts.push_back(std::move(part));
}

Requirement negated(Requirement requirement) {
    requirement.wanted = !requirement.wanted;
    if (requirement.kind <= Junction::any)
        requirement.kind = requirement.kind == Junction::all ? Junction::any : Junction::all;
    for (Requirement& part : requirement.parts) part = negated(std::move(part));
    return requirement;
}

std::optional<Junction> junctionOf(const Expr& value) {
    if (value.kind != ExprKind::binary || value.player) return std::nullopt;
    if (value.op == Operator::logicalAnd || value.op == Operator::andThen) return Junction::all;
    if (value.op == Operator::logicalOr || value.op == Operator::orElse) return Junction::any;
    return std::nullopt;
}

TriggerTest::Subject subjectOf(const Expr& value) {
    using enum TriggerId;
    const auto readsMemory = [](const Expr& part) {
        constexpr TriggerId stores[] = {Command, SelfCommand, InputTime, Map, NumHelper, NumExplod, PalNo};
        return part.cell || part.bank() || (part.kind == ExprKind::trigger && contains(stores, part.trigger)) ||
               (part.kind == ExprKind::redirect && part.redirect == RedirectId::helper);
    };
    const auto changes = [](const Expr& part) {
        constexpr TriggerId fixed[] = {AiLevel, TeamMode, NumPartner, RoundNo, MatchNo, Name, AuthorName};
        return part.kind == ExprKind::irregular || (part.kind == ExprKind::trigger && !contains(fixed, part.trigger));
    };
    if (value.find(readsMemory)) return TriggerTest::Subject::memory;
    return value.find(changes) ? TriggerTest::Subject::other : TriggerTest::Subject::fixed;
}

/// A local that stands for a larger condition counts as unknown, so that locals cannot multiply each other's size.
Requirement ifSmall(Requirement requirement) {
    constexpr size_t largest = 64;
    return requirement.size <= largest ? std::move(requirement) : Requirement{Junction::unknown};
}

} // namespace

Requirement StateChangeLister::testOf(const Expr& value, Span span) {
    std::vector<TriggerTest>& tests = changes_.tests;
    if (value.assigns || value.find([](const Expr& part) { return part.kind == ExprKind::local; }))
        return {Junction::unknown};
    if (value.kind == ExprKind::comparison && !value.redirects &&
        (value[0].is(TriggerId::Command) || value[0].is(TriggerId::SelfCommand))) {
        const size_t command = character_.commands.intern(unquoted(value[1].text));
        const auto [known, isNew] = testsByCommand_.emplace(command, tests.size());
        if (isNew)
            tests.push_back(
                {TriggerTest::Subject::command, nullptr, command, formatted("Command = {}", value[1].text)});
        return {Junction::test, {}, known->second, value.op != Operator::notEqual, span};
    }
    const auto [known, isNew] = testsByNode_.emplace(expressions_.load(value), tests.size());
    if (isNew) tests.push_back({subjectOf(value), known->first, 0, cnsOf(*expressions_.packer, value)});
    return {Junction::test, {}, known->second, true, span};
}

Requirement StateChangeLister::requirementOf(const Expr& value, const Locals& locals, Span span) {
    if (value.kind == ExprKind::unary && value.op == Operator::logicalNot && !value.player)
        return negated(requirementOf(value[0], locals, span));
    if (value.kind == ExprKind::local) {
        const auto known = locals.find(static_cast<uint32_t>(value.integer()));
        return known == locals.end() ? Requirement{Junction::unknown} : known->second;
    }
    const std::optional<Junction> junction = junctionOf(value);
    if (!junction) return testOf(value, span);
    // A chain leans left, and may be thousands long.
    std::vector<ExprPtr> operands;
    ExprPtr left = &value;
    for (; junctionOf(*left) == junction; left = left->operands[0]) operands.push_back(left->operands[1]);
    operands.push_back(left);
    Requirement whole{*junction};
    for (size_t index = operands.size(); index-- > 0;) addPart(whole, requirementOf(*operands[index], locals, span));
    return whole;
}

Requirement StateChangeLister::requirementOf(std::span<const Condition> conditions, const Locals& locals, Span span) {
    std::map<uint32_t, Requirement> groups;
    for (const Condition& each : conditions)
        addPart(groups[each.group], requirementOf(*each.value, locals, each.source ? each.source->span : span));
    Requirement whole = std::move(groups[0]);
    groups.erase(0);
    Requirement choice{Junction::any};
    for (auto& [number, group] : groups) addPart(choice, std::move(group));
    if (!groups.empty()) addPart(whole, std::move(choice));
    return whole;
}

Requirement StateChangeLister::both(Requirement first, Requirement second, Span span) {
    Requirement whole;
    addPart(whole, std::move(first));
    addPart(whole, std::move(second));
    session_.enforce(limits::expansionSteps, steps_ += whole.size, span);
    return whole;
}

void StateChangeLister::noteChance(const Expr& value) {
    if (value.draws) changes_.statesWithChance.insert(state_);
}

void StateChangeLister::addController(const Statement& statement, const Requirement& outer, const Locals& locals) {
    const Controller& controller = statement.controller();
    const ControllerSpec& spec = *controller.spec;
    if (spec.support == Support::Cosmetic || spec.id == ControllerId::Explod) return;
    for (const Condition& condition : controller.conditions) noteChance(*condition.value);
    for (const Argument& argument : controller.arguments)
        if (argument.value) noteChance(*argument.value);
    if (spec.id == ControllerId::VarRandom) changes_.statesWithChance.insert(state_);

    const Argument* target = controller.find("value");
    if ((spec.id != ControllerId::ChangeState && spec.id != ControllerId::SelfState) || !target) return;
    const std::vector<Condition> conditions = inOrderOfTrial(controller.conditions);
    if (conditions.empty() && !controller.conditions.empty()) return;
    changes_.list.push_back({state_, target->value->isNumber() ? std::optional(target->value->integer()) : std::nullopt,
                             statement.span, statement.ignoresHitPause,
                             both(outer, requirementOf(conditions, locals, statement.span), statement.span)});
}

void StateChangeLister::addCall(const Call& call, const Requirement& outer, const Locals& locals, Span span) {
    const State* function = findFunction_(call.function.text);
    if (!function) return;
    Locals parameters;
    for (uint32_t slot = 0; slot < call.arguments.size(); ++slot)
        parameters[slot] = ifSmall(requirementOf(*call.arguments[slot], locals, span));
    addAll(function->body, outer, parameters);
}

void StateChangeLister::addAll(std::span<const Statement> statements, const Requirement& outer, Locals& locals) {
    for (const Statement& statement : statements) {
        const Span span = statement.span;
        const Nesting nesting(session_, span);
        session_.enforce(limits::expansionSteps, ++steps_, span);
        if (const Block* block = statement.block()) {
            for (const Condition& condition : block->conditions) noteChance(*condition.value);
            const Requirement own = requirementOf(block->conditions, locals, span);
            addAll(block->body, both(outer, own, span), locals);
            if (!block->otherwise.empty()) addAll(block->otherwise, both(outer, negated(own), span), locals);
        } else if (const auto* let = std::get_if<Let>(&statement.form)) {
            for (size_t index = 0; index < std::min(let->locals.size(), let->values.size()); ++index) {
                noteChance(*let->values[index]);
                const auto [local, isNew] =
                    locals.emplace(let->locals[index], ifSmall(requirementOf(*let->values[index], locals, span)));
                if (!isNew) local->second = {Junction::unknown};
            }
        } else if (const auto* call = std::get_if<Call>(&statement.form)) {
            addCall(*call, outer, locals, span);
        } else if (std::holds_alternative<Controller>(statement.form)) {
            addController(statement, outer, locals);
        }
    }
}

void StateChangeLister::add(const State& state) {
    // Loading the state has reported what is wrong in it.
    const PolicyScope policy(session_.diagnostics);
    policy->isSilent = true;
    state_ = *state.number;
    Locals locals;
    attempt([&] { addAll(state.body, {}, locals); });
}

} // namespace kiln::mtl::engine
