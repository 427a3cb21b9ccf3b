#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"
#include "lang/mtl/check/state_compiler.h"
#include "support/searching.h"

namespace kiln::mtl {
bool StateCompiler::isReadByIkemen(const Section& section) {
    const HeaderFate fate = fateOfHeader(session_.sources.text(section.span));
    if (fate != HeaderFate::read && !isPastEnd_ && session_.options.lint) {
        Report report = session_.report(say::leftOut, section.span,
                                        fate == HeaderFate::skipped ? "this controller" : "the rest of this state");
        if (section.is("State"))
            report.replace(formatted("[State {}]", section.label.empty() ? state_->numeral() : section.label));
    }
    isPastEnd_ = isPastEnd_ || fate == HeaderFate::endsState;
    return fate == HeaderFate::read && !isPastEnd_;
}

void StateCompiler::sequence(std::span<const Section> sections, const Context& context, const Caller& caller) {
    for (size_t index = 0; index < sections.size(); ++index) {
        const Section& section = sections[index];
        checker.countStep(section.span);
        const PolicyScope policy(session_.diagnostics);
        if (state_->isPlain && !isReadByIkemen(section)) policy->consequence = {};
        if (section.is("State"))
            attempt([&] { controller(section, context, caller); });
        else if (state_->isPlain)
            session_.reportUnknown("section", section.span, Speller(section.kind).offer("State").offer("Statedef"),
                                   true);
        else if (section.is("Repeat"))
            index += repeat(sections.subspan(index), context, caller);
        else
            session_.report(say::misplacedSection, section.span, "[End Repeat]", "a [Repeat]");
        if (state_->controllers > mostControllers && !state_->isPlain && !program_.target.isIkemen) throw Abandoned{};
    }
}

/// Returns the index of its end.
size_t StateCompiler::repeat(std::span<const Section> sections, const Context& context, const Caller& caller) {
    const Section& head = sections[0];
    size_t end = 1;
    for (int depth = 1; end < sections.size(); ++end) {
        depth += sections[end].is("Repeat") ? 1 : sections[end].is("End") ? -1 : 0;
        if (depth == 0) break;
    }
    if (end == sections.size()) session_.fail(say::unterminated, head.span, "[Repeat]");
    allowOnly(session_, head, {"count", "index"});
    const Entry& countEntry = requiredEntry(session_, head, "count");
    const ValuePtr count = entries_.argument(countEntry, program_.types.integer, context);
    const bool unsettled = count->kind == ValueKind::opaque || checker.unknown == Checker::Unknown::ignore;
    if (!count->isNumber() && !unsettled) session_.fail(say::mustBeConstant, countEntry.span, "a count");

    std::vector<Binding> bindings(context.bindings.begin(), context.bindings.end());
    const Entry* index = head.find("index");
    bindings.push_back({index ? validName(session_, index->value, index->span) : ""});
    Context inner = context;
    inner.bindings = bindings;
    const Expanding expanding(session_, head.span, "[Repeat]");
    for (int32_t round = 0; round < (unsettled ? 1 : count->integer()); ++round) {
        checker.countStep(head.span);
        bindings.back().value = unsettled ? checker.placeholder(program_.types.integer) : build_.integer(round);
        sequence(sections.subspan(1, end - 1), inner, caller);
        if (end == 1) break;
    }
    return end;
}

/// In plain CNS, a key ends at its first blank, and a line without `=` has one too.
std::string_view StateCompiler::keyIn(const Entry& entry) const {
    if (!state_->isPlain || entry.key.ends_with(')')) return entry.key;
    if (!entry.key.empty()) return keyOf(entry);
    const size_t end = skipWhile(entry.value, 0, [](char c) { return !isSpace(c); });
    return entry.value.substr(0, end == entry.value.size() ? 0 : end);
}

std::optional<uint64_t> StateCompiler::groupOf(const Entry& entry) const {
    if (const std::optional<uint64_t> number = triggerNumber(entry.key)) return number;
    const bool mayBeSlip = entry.key.empty() || startsWithIgnoringCase(entry.key, "trigger");
    return mayBeSlip ? triggerNumber(keyIn(entry)) : std::nullopt;
}

void StateCompiler::checkKey(const Entry& entry) {
    const std::string_view key = keyIn(entry);
    if (entry.key.empty())
        session_.report(say::refused, entry.span, formatted("'{}' lacks its '='", key))
            .replace(formatted("{} = {}", key, trim(entry.value.substr(key.size()))))
            .abandon();
    if (key.size() < entry.key.size())
        session_.report(say::passedOver, entry.keySpan, trim(entry.key.substr(key.size())));
}

void StateCompiler::readConditions(const Section& section, const Context& context, bool keepValues,
                                   Conditions& conditions) {
    std::vector<std::pair<uint64_t, Span>> numbers;
    entries_.groups.begin();
    checker.isSwitchedOff = state_->isOverridden;
    checker.asksExistence = false;
    for (const Entry& entry : section.entries) {
        const std::optional<uint64_t> number = groupOf(entry);
        if (!number) continue;
        // Ikemen passes over a line that it cannot read if a number before it is missing so far.
        const PolicyScope policy(session_.diagnostics);
        if (*number > conditions.groups + 1) policy->consequence = {};
        if (*number == conditions.groups + 1)
            ++conditions.groups;
        else if (*number > conditions.groups)
            numbers.emplace_back(*number, entry.keySpan);
        attempt([&] {
            checkKey(entry);
            conditions.lines.push_back({*number, entries_.condition(entry, *number, context, keepValues)});
        });
    }
    std::stable_sort(numbers.begin(), numbers.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [number, span] : numbers) {
        if (number == conditions.groups + 1) ++conditions.groups;
        if (number <= conditions.groups) continue;
        if (conditions.groups > 0) session_.report(say::triggerGap, span, conditions.groups + 1);
        break;
    }
    if (conditions.groups == 0) session_.report(say::missingKey, section.span, "a controller", "trigger1");
    checker.isSwitchedOff = state_->isOverridden || entries_.groups.finish(conditions.groups);
}

void StateCompiler::beginController(const Section& section, std::string_view type, const Caller& caller) {
    if (++state_->controllers == mostControllers + 1 && !program_.target.isIkemen)
        session_.report(program_.tolerable(say::tooManyControllers), section.span, state_->title(), mostControllers);
    lines_.push_back({.key = "",
                      .text = trim(section.label.substr(section.label.find(',') + 1)),
                      .span = section.span,
                      .origin = &section,
                      .via = caller.site});
    lines_.push_back({"type", type});
    lines_.insert(lines_.end(), caller.conditions.begin(), caller.conditions.end());
}

void StateCompiler::noteHitPause(std::span<const Line> controller, size_t firstTransition) {
    const bool matters = !state_->locals.empty() || state_->transitions.size() > firstTransition;
    if (!matters || !anyOf(controller, &Line::ignoresHitPause)) return;
    for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
        transition.ignoresHitPause = true;
    if (anyOf(controller, &Line::usesLocals)) state_->needsLocalsInHitPause = true;
}

const ControllerSpec& StateCompiler::ikemenController(const Entry& type, const Context& context) {
    if (const ControllerSpec* spec = findIkemenController(type.value);
        spec && (state_->isPlain || eraOf(spec->name) == Era::known)) {
        program_.noteIkemens(type.span, formatted("the controller '{}'", spec->name));
        program_.noteEra(type.span, spec->name);
        return *spec;
    }
    Speller speller(type.value);
    speller.offerAll(controllerSpecs()).offerAll(context.module->templates);
    if (program_.target.isIkemen) speller.offerAll(ikemenControllerSpecs());
    session_.reportUnknown("controller", type.span, speller).abandon();
}

void StateCompiler::controller(const Section& section, const Context& context, const Caller& caller) {
    const Entry& type = requiredEntry(session_, section, "type");
    const ControllerSpec* spec = findController(type.value);
    if (!spec) {
        const Module& main = program_.modules.front();
        for (const Module* module : {context.module, &main})
            if (const auto* definition = state_->isPlain ? nullptr : module->templates.find(type.value))
                return callTemplate(section, **definition, context, caller);
        spec = &ikemenController(type, context);
    }
    const size_t firstLine = lines_.size();
    const size_t firstTransition = state_->transitions.size();
    beginController(section, type.value, caller);
    Conditions conditions;
    readConditions(section, context, false, conditions);
    for (const auto& numbered : conditions.lines) lines_.push_back(numbered.second);
    parameters(section, *spec, context);
    for (const ParameterSpec& setting : everywhere) {
        const auto given =
            findIf(caller.settings, [&](const Line& line) { return equalsIgnoringCase(line.key, setting.name); });
        if (given != caller.settings.end() && !section.find(setting.name)) lines_.push_back(*given);
    }
    noteHitPause(std::span(lines_).subspan(firstLine), firstTransition);
}

} // namespace kiln::mtl
