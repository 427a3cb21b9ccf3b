#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/declarations.h"
#include "lang/mtl/check/stability.h"
#include "lang/mtl/check/state_compiler.h"
#include "support/searching.h"

namespace kiln::mtl {

/// A call's triggers become `triggerall` lines of each controller inside.
void StateCompiler::addConditions(uint32_t groupCount, Caller& inner) {
    // `&&` and `||` compute both sides, but a later trigger must not assign, or ask a missing player, once one has
    // decided.
    const auto combine = [&](bool either, ExprPtr first, ExprPtr second) {
        if (!first) return second;
        if (!second->assigns && !second->redirects)
            return build_.binary(either ? Operator::logicalOr : Operator::logicalAnd, first, second);
        return build_.select(TriggerId::cond, program_.types.boolean, first, either ? build_.integer(1) : second,
                             either ? second : build_.integer(0));
    };
    std::vector<ExprPtr> groups(groupCount + 1);
    for (const bool takesNumbered : {false, true})
        for (const Condition& line : conditions_) {
            if ((line.group > 0) != takesNumbered || line.group > groupCount) continue;
            if (line.group > 0 && groupCount > 1)
                groups[line.group] = combine(false, groups[line.group], line.value);
            else if (!line.value->isNumber() || line.value->is(0))
                inner.conditions.push_back({line.value, line.source, 0, line.isAsWritten, true});
        }
    ExprPtr any = nullptr;
    for (const ExprPtr group : groups)
        if (group) any = combine(true, any, group);
    if (any) inner.conditions.push_back({any});
}

void StateCompiler::expandTemplate(const Template& definition, std::vector<Binding> bindings, Span site,
                                   const Caller& caller) {
    const ExpansionGuard expanding(session_, site, definition.name);
    Context context{
        .module = &program_.modules[definition.module], .bindings = bindings, .actors = state_->scope.actors};
    for (const Entry& entry : definition.head->entries) {
        if (!entry.is(ReservedKey::local)) continue;
        Variable& local = newLocal(entry);
        attempt([&] { defineLocal(entry, local, context); });
        bindings.push_back({local.name, nullptr, &local});
        context.bindings = bindings;
    }
    sequence(definition.body, context, caller);
}

/// Tests a call's `own` triggers once, in a controller before those from `firstStatement` on, which then ask what it
/// found.
void StateCompiler::latch(const Section& call, const Caller& caller, std::span<const Condition> own,
                          size_t firstStatement) {
    const Type& boolean = program_.types.boolean;
    state_->latches.resize(std::max(state_->latches.size(), caller.depth + 1));
    Cell*& cell = state_->latches[caller.depth];
    if (!cell)
        cell = &program_.character.addInternalCell("(whether a call's triggers hold)", boolean, call.span, state_);

    const std::span<Statement> body = std::span(statements_).subspan(firstStatement);
    const Condition asking{build_.variable(*cell)};
    for (Statement& statement : body) {
        std::span<Condition>& conditions = statement.controller().conditions;
        const auto first = conditions.begin() + std::ssize(caller.conditions);
        *first = asking;
        conditions = {conditions.begin(), std::move(first + std::ssize(own), conditions.end(), first + 1)};
    }

    countController(call.span);
    conditions_ = caller.conditions;
    conditions_.push_back({build_.performing(build_.effect(*cell, build_.number(0, boolean)))});
    conditions_.insert(conditions_.end(), own.begin(), own.end());
    conditions_.push_back({.value = build_.effect(*cell, build_.number(1, boolean)), .group = 1});
    arguments_.clear();
    if (anyOf(body, &Statement::ignoresHitPause)) arguments_.push_back({build_.integer(1), &ignoreHitPauseSpec});
    statements_.insert(
        statements_.begin() + static_cast<ptrdiff_t>(firstStatement),
        statementOf({.spec = &specOf(ControllerId::Null), .section = &call, .call = caller.site, .isGenerated = true}));
}

void StateCompiler::callTemplate(const Section& section, const Template& definition, const Context& context,
                                 const Caller& caller) {
    if (checker.unknown != Checker::Unknown::ignore) program_.usedTemplates.insert(&definition);
    session_.noteUse(section.find(ReservedKey::type)->span, definition.name, definition.span);
    Caller inner = caller;
    if (!inner.site) inner.site = &section;
    ++inner.depth;
    conditions_.clear();
    addConditions(readConditions(section, context), inner);
    ShortList<ExprPtr> tests;
    for (const Condition& condition : conditions_) tests.push_back(condition.value);
    std::vector<Binding> bindings;
    bool complete = true;
    for (const Parameter& parameter : definition.parameters)
        complete = attempt([&] {
                       const Entry* entry = section.find(parameter.name);
                       if (!entry)
                           session_.fail(say::missingKey, section.span, formatted("the template {}", definition.name),
                                         parameter.name);
                       session_.noteUse(entry->keySpan, parameter.name, parameter.span);
                       bindings.push_back({parameter.name, entries_.argument(*entry, *parameter.type, context), nullptr,
                                           parameter.span});
                   }) &&
                   complete;
    for (const Entry& entry : section.entries) {
        const auto named = [&](const Parameter& parameter) { return entry.is(parameter.name); };
        if (entry.is(ReservedKey::type) || triggerNumber(entry.key) || anyOf(definition.parameters, named)) continue;
        if (const ParameterSpec* spec = findCommonParameter(entry.key))
            inner.settings.insert(inner.settings.begin(),
                                  entries_.parameter(entry, {spec, &spec->types}, context, *state_));
        else
            session_.reportUnknown(formatted("parameter of {}", definition.name), entry.keySpan,
                                   Speller(entry.key).offerAll(definition.parameters));
    }
    if (!complete) return;
    const size_t firstStatement = statements_.size();
    expandTemplate(definition, std::move(bindings), section.span, inner);
    const std::span<const Condition> own = std::span(inner.conditions).subspan(caller.conditions.size());
    if (own.empty() || checker.waited() || checker.unknown == Checker::Unknown::ignore) return;
    const std::span<const Statement> body = std::span(statements_).subspan(firstStatement);
    if (anyOf(tests, [&](ExprPtr test) { return mayChangeDuring(*test, body); }))
        latch(section, caller, own, firstStatement);
}

} // namespace kiln::mtl
