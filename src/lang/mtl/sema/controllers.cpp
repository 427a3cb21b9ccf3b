#include "lang/mtl/catalogue.h"
#include "lang/mtl/codegen/compiler.h"
#include "lang/mtl/sema/state_compiler.h"

namespace kiln::mtl {
namespace {

bool setsVariable(const ControllerSpec& spec) { return spec.name.ends_with("VarSet") || spec.name.ends_with("VarAdd"); }

} // namespace

const ParameterSpec* universal(std::string_view key) {
    for (const ParameterSpec& spec : everywhere)
        if (equalsIgnoringCase(spec.name, key)) return &spec;
    return nullptr;
}

void StateCompiler::sequence(std::span<const Section> sections, const Context& context, const Caller& caller) {
    for (size_t index = 0; index < sections.size(); ++index) {
        const Section& section = sections[index];
        checker.countStep(section.span);
        if (section.is("State"))
            attempt([&] { controller(section, context, caller); });
        else if (state_->isPlain)
            session_.reportUnknown("section", section.span, Speller(section.kind).offer("State").offer("Statedef"));
        else if (section.is("Repeat"))
            index += repeat(sections.subspan(index), context, caller);
        else
            session_.report(say::misplacedSection, section.span, "[End Repeat]", "a [Repeat]");
        if (state_->controllers > mostControllers && !state_->isPlain) throw Abandoned{};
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

void StateCompiler::readConditions(const Section& section, const Context& context, bool keepValues,
                                   Conditions& conditions) {
    std::vector<std::pair<uint64_t, Span>> numbers;
    for (const Entry& entry : section.entries) {
        const std::optional<uint64_t> number = triggerNumber(entry.key);
        if (!number) continue;
        if (*number == conditions.groups + 1)
            ++conditions.groups;
        else if (*number > conditions.groups)
            numbers.emplace_back(*number, entry.keySpan);
        attempt([&] { conditions.lines.push_back({*number, entries_.condition(entry, context, keepValues)}); });
    }
    std::stable_sort(numbers.begin(), numbers.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [number, span] : numbers) {
        if (number == conditions.groups + 1) ++conditions.groups;
        if (number <= conditions.groups) continue;
        if (conditions.groups > 0) session_.report(say::triggerGap, span, conditions.groups + 1);
        break;
    }
    if (conditions.groups == 0) session_.report(say::missingKey, section.span, "a controller", "trigger1");
}

/// `v`, `fv`, `first` and `last` name variables by number.
void StateCompiler::reserveNumbered(const Section& section, const Entry& entry, const Context& context) {
    const bool isRange = entry.is("first") || entry.is("last");
    const BankSpec& bank = specOf(entry.is("fv") || (isRange && section.find("fvalue")) ? Bank::fvar : Bank::var);
    const ValuePtr index =
        entries_.constant ? build_.integer(*entries_.constant) : checker.placeholder(program_.types.integer);
    checker.noteLegacyUse(bank, index, entry.span, context);
    const Entry* other = isRange ? section.find(entry.is("first") ? "last" : "first") : nullptr;
    const int64_t otherEnd = other ? parseInteger(other->value).value_or(-1) : entry.is("first") ? bank.size - 1 : 0;
    if (!isRange || !entries_.constant || otherEnd < 0 || otherEnd >= bank.size) return;
    for (int64_t slot = std::min<int64_t>(*entries_.constant, otherEnd);
         slot <= std::max<int64_t>(*entries_.constant, otherEnd); ++slot)
        checker.noteLegacyUse(bank, build_.integer(slot), entry.span, context);
}

void StateCompiler::parameter(const Section& section, const Entry& entry, const ControllerSpec& spec,
                              const Context& context) {
    if (entry.key.empty()) {
        if (!state_->isPlain)
            session_.failExpecting("'key = value'", entry.span, entry.value.empty() ? "=" : entry.value);
        return;
    }
    if (const Entry* first = section.find(entry.key); first != &entry) {
        if (first->value != entry.value)
            session_.report(say::repeatedKey, entry.keySpan, entry.key).note(first->keySpan, "the first is here");
        return;
    }
    const ParameterSpec* known = spec.find(entry.key);
    if (!known && &spec != &statedefSpec()) known = universal(entry.key);
    // Authors switch a controller off by making it Null, and leave its parameters.
    if (!known && spec.name == "Null") return lines_.push_back({entry.key, entry.value});
    const bool numbered = setsVariable(spec) && section.find("value") && (section.find("v") || section.find("fv"));
    if (setsVariable(spec) && !universal(entry.key) && !(known && numbered) &&
        (!state_->isPlain || entry.key.ends_with(')'))) {
        const bool adds = spec.name.ends_with("Add");
        Line& line = lines_.emplace_back(entries_.assignment(entry, context, adds, spec.name.starts_with("Parent")));
        line.setsVariable = true;
        // A named variable's sum is computed in the value, since it may share its slot.
        if (line.value && line.value->cell && adds)
            std::find_if(lines_.rbegin(), lines_.rend(), [](const Line& each) { return each.key == "type"; })->text =
                spec.name.starts_with("Parent") ? "ParentVarSet" : "VarSet";
        return;
    }
    if (!known)
        session_
            .reportUnknown(
                formatted("parameter of {}", spec.name), entry.keySpan,
                Speller(entry.key).offerAll(spec.own).offerAll(spec.inherited).offerAll(everywhere).offer("triggerall"))
            .abandon();
    const ParameterSpec intoVar{"value", "int"};
    lines_.push_back(entries_.parameter(
        entry, setsVariable(spec) && entry.is("value") && section.find("v") ? intoVar : *known, context, *state_));
    if (isAnyOf(entry.key, {"v", "fv", "first", "last"}) && spec.name.find("Var") != std::string_view::npos)
        reserveNumbered(section, entry, context);
}

void StateCompiler::parameters(const Section& section, const ControllerSpec& spec, const Context& context) {
    const bool mayPersist = !state_->isPlain && (spec.name == "ChangeState" || spec.name == "SelfState");
    std::optional<size_t> valueLine;
    std::optional<int32_t> target;
    size_t assignments = 0;
    const size_t firstTransition = state_->transitions.size();
    for (const Entry& entry : section.entries) {
        if (entry.is("type") || triggerNumber(entry.key) || (mayPersist && entry.is("persist"))) continue;
        const bool isAssignment = setsVariable(spec) && !entry.key.empty() && !universal(entry.key) &&
                                  !(entry.is("value") && (section.find("v") || section.find("fv")));
        if (isAssignment && ++assignments == 2 && (!state_->isPlain || entry.key.ends_with(')')))
            session_.report(say::tooManyValues, entry.keySpan, spec.name, 1);
        if (!attempt([&] { parameter(section, entry, spec, context); }) || !entry.is("value") || valueLine) continue;
        valueLine = lines_.size() - 1;
        target = entries_.constant;
    }
    // The opponent then takes a state of its own.
    if (const Entry* lends = section.find("p2getp1state"); lends && lends->value == "0")
        for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
            if (transition.kind == Transition::Kind::ofOpponent) transition.goesHome = true;
    if (setsVariable(spec) && assignments == 0)
        session_.report(say::missingKey, section.span, spec.name, "variable = value");
    for (const ParameterSpec& wanted : spec.own)
        if (wanted.required && !section.find(wanted.name))
            session_.report(say::missingKey, section.span, spec.name, wanted.name);
    for (const Entry& entry : section.entries)
        if (mayPersist && valueLine && entry.is("persist"))
            attempt([&] { persist(entry, context, *valueLine, target); });
}

void StateCompiler::beginController(const Section& section, std::string_view type, const Caller& caller) {
    if (++state_->controllers == mostControllers + 1)
        session_.report(say::tooManyControllers, section.span, state_->title(), mostControllers);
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
    if (!matters || std::ranges::none_of(controller, &Line::ignoresHitPause)) return;
    for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
        transition.ignoresHitPause = true;
    if (std::ranges::any_of(controller, &Line::usesLocals)) state_->needsLocalsInHitPause = true;
}

void StateCompiler::controller(const Section& section, const Context& context, const Caller& caller) {
    const Entry& type = requiredEntry(session_, section, "type");
    const ControllerSpec* spec = findController(type.value);
    if (!spec) {
        const Module& main = program_.modules.front();
        for (const Module* module : {context.module, &main})
            if (const auto* definition = state_->isPlain ? nullptr : module->templates.find(type.value))
                return callTemplate(section, **definition, context, caller);
        session_
            .reportUnknown("controller", type.span,
                           Speller(type.value).offerAll(controllerSpecs()).offerAll(context.module->templates))
            .abandon();
    }
    const size_t firstLine = lines_.size();
    const size_t firstTransition = state_->transitions.size();
    beginController(section, type.value, caller);
    Conditions conditions;
    readConditions(section, context, false, conditions);
    for (const auto& numbered : conditions.lines) lines_.push_back(numbered.second);
    parameters(section, *spec, context);
    for (const ParameterSpec& setting : everywhere) {
        const auto given = std::find_if(caller.settings.begin(), caller.settings.end(),
                                        [&](const Line& line) { return equalsIgnoringCase(line.key, setting.name); });
        if (given != caller.settings.end() && !section.find(setting.name)) lines_.push_back(*given);
    }
    noteHitPause(std::span(lines_).subspan(firstLine), firstTransition);
}

} // namespace kiln::mtl
