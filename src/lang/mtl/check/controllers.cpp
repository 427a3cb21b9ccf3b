#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/declarations.h"
#include "lang/mtl/check/state_compiler.h"
#include "support/searching.h"

namespace kiln::mtl {
namespace {

/// The controller that sets the variables that this one adds to.
ControllerId setterFor(const ControllerSpec& adder) {
    if (adder.has(ActsOnRoot)) return ControllerId::RootVarSet;
    return adder.has(ActsOnParent) ? ControllerId::ParentVarSet : ControllerId::VarSet;
}

} // namespace

bool StateCompiler::isReadByIkemen(const Section& section) {
    const HeaderHandling fate = handlingOfHeader(session_.sources.text(section.span));
    if (fate != HeaderHandling::read && !isPastEnd_) state_->malformedHeaders.emplace_back(section.span, fate);
    if (fate != HeaderHandling::read && !isPastEnd_ && session_.options.lint) {
        Report report = session_.report(say::leftOut, section.span, whatIsLeftOut(fate));
        if (section.is(SectionKind::state))
            report.replace(formatted("[State {}]", section.label.empty() ? state_->numeral() : section.label));
    }
    isPastEnd_ = isPastEnd_ || fate == HeaderHandling::endsState;
    return fate == HeaderHandling::read && !isPastEnd_;
}

void StateCompiler::sequence(std::span<const Section> sections, const Context& context, const Caller& caller) {
    for (size_t index = 0; index < sections.size(); ++index) {
        const Section& section = sections[index];
        checker.countStep(section.span);
        const PolicyScope policy(session_.diagnostics);
        const bool isSkipped = state_->isPlain() && !isReadByIkemen(section);
        if (isSkipped) policy->consequence = {};
        if (section.is(SectionKind::state)) {
            if (attempt([&] { controller(section, context, caller); }) && isSkipped)
                statements_.back().controller().isSkippedByIkemen = true;
        } else if (state_->isPlain())
            session_.reportUnknown("section", section.span, Speller(section.word).offer("State").offer("Statedef"),
                                   true);
        else if (section.is(SectionKind::repeat))
            index += repeat(sections.subspan(index), context, caller);
        else
            session_.report(say::misplacedSection, section.span, "[End Repeat]", "a [Repeat]");
        if (statements_.size() > maxControllers && !state_->isPlain() && !program_.target.isIkemen) throw Abandoned{};
    }
}

/// Returns the index of its end.
size_t StateCompiler::repeat(std::span<const Section> sections, const Context& context, const Caller& caller) {
    const Section& head = sections[0];
    size_t end = 1;
    for (int depth = 1; end < sections.size(); ++end) {
        if (sections[end].is(SectionKind::repeat)) ++depth;
        if (sections[end].is(SectionKind::endRepeat)) --depth;
        if (depth == 0) break;
    }
    if (end == sections.size()) session_.fail(say::unterminated, head.span, "[Repeat]");
    allowOnly(session_, head, {"count", "index"});
    const Entry& countEntry = requiredEntry(session_, head, "count");
    const ExprPtr count = entries_.argument(countEntry, program_.types.integer, context);
    const bool unsettled = count->kind == ExprKind::opaque || checker.unknown == Checker::Unknown::ignore;
    if (!count->isNumber() && !unsettled) session_.fail(say::mustBeConstant, countEntry.span, "a count");

    std::vector<Binding> bindings(context.bindings.begin(), context.bindings.end());
    const Entry* index = head.find("index");
    bindings.push_back({index ? validName(session_, index->value, index->span) : ""});
    Context inner = context;
    inner.bindings = bindings;
    const ExpansionGuard expanding(session_, head.span, "[Repeat]");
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
    if (!state_->isPlain() || entry.key.ends_with(')')) return entry.key;
    if (!entry.key.empty()) return keyOf(entry);
    const size_t end = skipWhile(entry.value, 0, [](char c) { return !isSpace(c); });
    return entry.value.substr(0, end == entry.value.size() ? 0 : end);
}

std::optional<uint32_t> StateCompiler::groupOf(const Entry& entry) const {
    std::optional<uint64_t> number = triggerNumber(entry.key);
    if (!number && (entry.key.empty() || startsWithIgnoringCase(entry.key, "trigger")))
        number = triggerNumber(keyIn(entry));
    return number ? std::optional(static_cast<uint32_t>(std::min<uint64_t>(*number, UINT32_MAX))) : std::nullopt;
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

uint32_t StateCompiler::readConditions(const Section& section, const Context& context) {
    uint32_t groups = 0;
    std::vector<std::pair<uint32_t, Span>> numbers;
    entries_.groups.begin();
    checker.isSwitchedOff = state_->isOverridden;
    checker.asksExistence = false;
    for (const Entry& entry : section.entries) {
        const std::optional<uint32_t> number = groupOf(entry);
        if (!number) continue;
        // Ikemen passes over a line that it cannot read if a number before it is missing so far.
        const PolicyScope policy(session_.diagnostics);
        const bool followsGap = *number > groups + 1;
        if (followsGap) {
            policy->consequence = {};
            policy->failsInTheEnd = false;
        }
        if (*number == groups + 1)
            ++groups;
        else if (*number > groups)
            numbers.emplace_back(*number, entry.keySpan);
        const bool isValid = attempt([&] {
            checkKey(entry);
            conditions_.push_back(entries_.condition(entry, *number, context));
        });
        // A line that cannot be read never holds.
        if (!isValid && state_->isPlain() && !entry.key.empty() && !followsGap)
            conditions_.push_back({build_.integer(0), &entry, *number, true});
    }
    std::stable_sort(numbers.begin(), numbers.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [number, span] : numbers) {
        if (number == groups + 1) ++groups;
        if (number <= groups) continue;
        if (groups > 0) session_.report(say::triggerGap, span, groups + 1);
        break;
    }
    if (groups == 0) session_.report(say::missingKey, section.span, "a controller", "trigger1");
    checker.isSwitchedOff = state_->isOverridden || entries_.groups.finish(groups);
    return groups;
}

void StateCompiler::countController(Span span) {
    if (statements_.size() == maxControllers && !program_.target.isIkemen)
        session_.report(program_.tolerable(say::tooManyControllers), span, state_->title(), maxControllers);
}

Statement StateCompiler::statementOf(Controller controller) {
    controller.conditions = arena_.copy<Condition>(conditions_);
    controller.arguments = arena_.copy<Argument>(arguments_);
    Statement statement{controller, controller.section->span};
    // The engines take only a plain number here, and anything else for 0.
    for (const Argument& argument : controller.arguments) {
        if (!argument.value || argument.value->kind == ExprKind::list) continue;
        const int32_t number = argument.value->isNumber() ? argument.value->integer() : 0;
        if (isParameter(argument.spec, "persistent")) statement.persistence = number;
        if (isParameter(argument.spec, "ignorehitpause")) statement.ignoresHitPause = number != 0;
    }
    return statement;
}

void StateCompiler::noteHitPause(const Statement& statement, size_t firstTransition) {
    if (!statement.ignoresHitPause) return;
    for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
        transition.ignoresHitPause = true;
    if (!state_->locals.empty() &&
        statement.controller().findValue([](const Expr& value) { return value.usesLocals(); }))
        state_->needsLocalsInHitPause = true;
}

const ControllerSpec& StateCompiler::ikemenController(const Entry& type, const Context& context) {
    if (const ControllerSpec* spec = findController(type.value);
        spec && (state_->isPlain() || spec->origin == Origin::Ikemen)) {
        program_.noteIkemens(type.span, formatted("the controller '{}'", spec->name));
        program_.noteOrigin(type.span, spec->name, spec->origin, spec->successor);
        return *spec;
    }
    Speller speller(type.value);
    for (const ControllerSpec& spec : tables::controllers)
        if (spec.origin == Origin::Mugen || (spec.origin == Origin::Ikemen && program_.target.isIkemen))
            speller.offer(spec.name);
    session_.reportUnknown("controller", type.span, speller.offerAll(context.module->templates)).abandon();
}

void StateCompiler::controller(const Section& section, const Context& context, const Caller& caller) {
    const Entry& type = requiredEntry(session_, section, "type");
    const ControllerSpec* spec = findController(type.value);
    if (!spec || spec->origin != Origin::Mugen) {
        const Module& main = program_.modules.front();
        for (const Module* module : {context.module, &main})
            if (const auto* definition = state_->isPlain() ? nullptr : module->templates.find(type.value))
                return callTemplate(section, **definition, context, caller);
        spec = &ikemenController(type, context);
    }
    const size_t firstTransition = state_->transitions.size();
    countController(section.span);
    conditions_ = caller.conditions;
    readConditions(section, context);
    parameters(section, *spec, context);
    for (const ParameterSpec& setting : tables::commonParameters) {
        const auto given = findIf(caller.settings, [&](const Argument& each) { return each.spec == &setting; });
        if (given != caller.settings.end() && !section.find(setting.name)) arguments_.push_back(*given);
    }
    Controller made{.spec = spec, .section = &section, .call = caller.site};
    // A named variable's sum is computed in the value, since it may share its slot.
    if (spec->has(Adds) &&
        anyOf(arguments_, [](const Argument& each) { return each.isAssignment() && each.value->cell; })) {
        made.spec = &specOf(setterFor(*spec));
        made.isGenerated = true;
    }
    Statement& statement = statements_.emplace_back(statementOf(made));
    statement.comments = commentsAbove(session_.sources, section.span);
    noteHitPause(statement, firstTransition);
}

} // namespace kiln::mtl
