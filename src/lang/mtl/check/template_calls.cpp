#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"
#include "lang/mtl/check/stability.h"
#include "lang/mtl/check/state_compiler.h"
#include "support/searching.h"

namespace kiln::mtl {

/// A call's triggers become `triggerall` lines of each controller inside.
void StateCompiler::addConditions(const Conditions& conditions, Caller& inner) {
    // `&&` and `||` compute both sides, but a later trigger must not assign, or ask a missing player, once one has
    // decided.
    const auto combine = [&](bool either, ValuePtr first, ValuePtr second) {
        if (!first) return second;
        if (!second->assigns && !second->redirects) return build_.binary(either ? "||" : "&&", first, second);
        return build_.select("cond", program_.types.boolean, first, either ? build_.integer(1) : second,
                             either ? second : build_.integer(0));
    };
    std::vector<ValuePtr> groups(conditions.groups + 1);
    for (const uint64_t pass : {0U, 1U})
        for (const auto& [number, line] : conditions.lines) {
            if ((number > 0) != (pass > 0) || number > conditions.groups) continue;
            if (number > 0 && conditions.groups > 1)
                groups[number] = combine(false, groups[number], line.value);
            else if (!line.value->isNumber() || line.value->is(0))
                inner.conditions.push_back({"triggerall", line.text, line.text.empty() ? line.value : nullptr});
        }
    ValuePtr any = nullptr;
    for (const ValuePtr group : groups)
        if (group) any = combine(true, any, group);
    if (any) inner.conditions.push_back({"triggerall", "", any});
}

void StateCompiler::expandTemplate(const Template& definition, std::vector<Binding> bindings, Span site,
                                   const Caller& caller) {
    const Expanding expanding(session_, site, definition.name);
    Context context{.module = definition.module, .bindings = bindings, .actors = state_->scope.actors};
    for (const Entry& entry : definition.head->entries) {
        if (!entry.is("local")) continue;
        Variable& local = newLocal(entry);
        attempt([&] { defineLocal(entry, local, context); });
        bindings.push_back({local.name, nullptr, &local});
        context.bindings = bindings;
    }
    sequence(definition.body, context, caller);
}

/// Tests a call's `own` triggers once, in a controller before those from `firstLine` on, which then ask what it found.
void StateCompiler::latch(const Section& call, const Caller& caller, std::span<const Line> own, size_t firstLine) {
    const Type& boolean = program_.types.boolean;
    state_->latches.resize(std::max(state_->latches.size(), caller.depth + 1));
    Cell*& cell = state_->latches[caller.depth];
    if (!cell) cell = &program_.addInternalCell("(whether a call's triggers hold)", boolean, call.span, state_);

    const std::vector<Line> body(lines_.begin() + static_cast<ptrdiff_t>(firstLine), lines_.end());
    lines_.resize(firstLine);
    beginController(call, "Null", caller);
    const size_t linesBeforeOwn = lines_.size() - firstLine;
    lines_.push_back({"triggerall", "", build_.performing(build_.assign(*cell, build_.number(0, boolean)))});
    lines_.insert(lines_.end(), own.begin(), own.end());
    lines_.push_back({"trigger1", "", build_.discarded(build_.assign(*cell, build_.number(1, boolean)))});
    if (anyOf(body, &Line::ignoresHitPause)) lines_.push_back({"ignorehitpause", "1"});

    const Line asking{"triggerall", "", build_.variable(*cell)};
    size_t sinceHeader = 0;
    for (const Line& line : body) {
        sinceHeader = line.isHeader() ? 0 : sinceHeader + 1;
        if (sinceHeader == linesBeforeOwn) lines_.push_back(asking);
        if (sinceHeader < linesBeforeOwn || sinceHeader >= linesBeforeOwn + own.size()) lines_.push_back(line);
    }
}

void StateCompiler::callTemplate(const Section& section, const Template& definition, const Context& context,
                                 const Caller& caller) {
    definition.used = definition.used || checker.unknown != Checker::Unknown::ignore;
    session_.noteUse(section.find("type")->span, definition.name, definition.span);
    Caller inner = caller;
    if (!inner.site) inner.site = &section;
    ++inner.depth;
    Conditions conditions;
    readConditions(section, context, true, conditions);
    addConditions(conditions, inner);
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
        if (entry.is("type") || triggerNumber(entry.key) || anyOf(definition.parameters, named)) continue;
        if (const ParameterSpec* spec = universal(entry.key))
            inner.settings.insert(inner.settings.begin(), entries_.parameter(entry, *spec, context, *state_));
        else
            session_.reportUnknown(formatted("parameter of {}", definition.name), entry.keySpan,
                                   Speller(entry.key).offerAll(definition.parameters));
    }
    if (!complete) return;
    const size_t firstLine = lines_.size();
    expandTemplate(definition, std::move(bindings), section.span, inner);
    const std::span<const Line> own = std::span(inner.conditions).subspan(caller.conditions.size());
    if (own.empty() || checker.waited() || checker.unknown == Checker::Unknown::ignore) return;
    const std::span<const Line> body = std::span(lines_).subspan(firstLine);
    for (const auto& [number, line] : conditions.lines)
        if (mayChangeDuring(*line.value, body)) return latch(section, caller, own, firstLine);
}

} // namespace kiln::mtl
