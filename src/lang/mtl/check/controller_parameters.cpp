#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_compiler.h"

namespace kiln::mtl {
namespace {

/// It names its variable by `v` or `fv`.
bool isNumbered(const Section& section) { return section.find("value") && (section.find("v") || section.find("fv")); }

bool namesSlot(const ParameterSpec* row) {
    return isParameter(row, "v") || isParameter(row, "fv") || isParameter(row, "first") || isParameter(row, "last");
}

/// Ikemen loads the character even if this line is wrong. It reads a line without `=` as one without a value.
bool isForgiven(const Section& section, const Entry& entry, const ControllerSpec& spec, const ParameterSpec* row) {
    const bool isValue = isParameter(row, "value");
    if (entry.key.empty()) return row->takesEmptyValue() || (spec.has(SetsMap) && isValue);
    if (spec.has(SetsVariable)) return section.find("value") && !isNumbered(section);
    return isValue &&
           (spec.has(SetsMap) || (spec.id == ControllerId::Width && (section.find("edge") || section.find("player"))));
}

std::optional<int32_t> constantOf(const Argument& argument) {
    const Exprs values = argument.value ? scalarsOf(argument.value) : Exprs();
    return !values.empty() && values[0]->isNumber() && !values[0]->type->isFloat() ? std::optional(values[0]->integer())
                                                                                   : std::nullopt;
}

} // namespace

/// `v`, `fv`, `first` and `last` name variables by number.
void StateCompiler::reserveNumbered(const Section& section, const Argument& argument, const Context& context) {
    const Span span = argument.source->span;
    const bool isFirst = isParameter(argument.spec, "first");
    const bool isRange = isFirst || isParameter(argument.spec, "last");
    const BankSpec& bank =
        specOf(bankFor(false, isParameter(argument.spec, "fv") || (isRange && section.find("fvalue"))));
    const std::optional<int32_t> end = constantOf(argument);
    // Clearing a range sets nothing that was not 0 already.
    const Entry* value = section.find(bank.isFloat && isRange ? "fvalue" : "value");
    const bool isSet = !isRange || !value || parseDouble(value->value) != 0.0;
    const bool wasSwitchedOff = std::exchange(checker.isSwitchedOff, true);
    const AtExit restoring([&] { checker.isSwitchedOff = wasSwitchedOff; });
    checker.noteNumberedUse(bank, end ? build_.integer(*end) : checker.placeholder(program_.types.integer), span,
                            context, isSet);
    if (!isRange || !end || *end < 0 || *end >= bank.size) return;
    int64_t otherEnd = isFirst ? bank.size - 1 : 0;
    if (const Entry* other = section.find(isFirst ? "last" : "first"))
        otherEnd = parseInteger(other->value).value_or(-1);
    if (otherEnd < 0 || otherEnd >= bank.size) return;
    for (int64_t slot = std::min<int64_t>(*end, otherEnd); slot <= std::max<int64_t>(*end, otherEnd); ++slot)
        checker.noteNumberedUse(bank, build_.integer(slot), span, context, isSet);
}

/// MUGEN's form, unless only Ikemen's can take the entry. It has no row if neither engine has the parameter.
ParameterForm StateCompiler::formFor(const Entry& entry, std::string_view key, const ControllerSpec& spec) const {
    const bool takesCommon = spec.id != ControllerId::Statedef && !state_->script;
    const ParameterSpec* row = takesCommon ? findCommonParameter(key) : nullptr;
    if (!row) row = spec.find(key);
    if (!row) return {};
    const bool needsIkemens =
        !row->ikemenTypes.empty() && (!program_.isMtl() || program_.target.isIkemen) &&
        static_cast<size_t>(std::count(entry.value.begin(), entry.value.end(), ',')) >= row->maxValues(row->types);
    return {row, needsIkemens ? &row->ikemenTypes : &row->types};
}

void StateCompiler::checkCaseOfVariable(const Entry& entry, const ControllerSpec& spec) {
    const std::string_view name = entry.key.substr(0, skipWhile(entry.key, 0, isLetter));
    const TriggerSpec* trigger = findTrigger(name);
    const BankSpec* bank = trigger ? bankOf(trigger->id) : nullptr;
    // Ikemen tells them apart by one letter, and takes the last choice for any other.
    if (!bank || bank->bank == Bank::sysfvar || (bank->bank == Bank::fvar && spec.has(ActsOnParent | ActsOnRoot)))
        return;
    if (isUpper(name[bank->bank == Bank::sysvar ? std::string_view("sys").size() : 0]))
        session_.report(say::refused, entry.keySpan.part(0, name.size()), formatted("'{}' is not in lower case", name))
            .replace(lowerCased(name));
}

void StateCompiler::reportUnknownParameter(const Entry& entry, const ControllerSpec& spec) {
    for (const std::string_view former : split(spec.formerParameters, ' ')) {
        const size_t sign = std::min(former.find('='), former.size());
        if (!program_.target.isIkemen || !equalsIgnoringCase(former.substr(0, sign), entry.key)) continue;
        Report report = session_.report(say::formerParameter, entry.keySpan, spec.name, entry.key);
        if (sign < former.size()) report.replace(std::string(former.substr(sign + 1)));
        return;
    }
    // The engine passes over it in CNS, and authors copy a controller many times.
    const bool isIgnored = program_.dialect == Dialect::cns;
    if (isIgnored &&
        (checker.isSwitchedOff || !program_.isFirstTime(formatted("{} {}", spec.name, lowerCased(entry.key)))))
        return;
    Speller speller(entry.key);
    for (const ParameterSpec* row : spec.allParameters())
        if (!row->isIkemenOnly || program_.target.isIkemen) speller.offer(row->name);
    speller.offerAll(tables::commonParameters).offer("triggerall");
    session_.reportUnknown(formatted("parameter of {}", spec.name), entry.keySpan, speller, isIgnored);
}

/// Ikemen does not read a `value` that it has no use for, so a mistake in it does no harm.
bool StateCompiler::leavesValueUnread(const Section& section, const ControllerSpec& spec) {
    const auto hasAny = [&](std::initializer_list<std::string_view> keys) {
        return anyOf(keys, [&](std::string_view key) { return section.find(key) != nullptr; });
    };
    if (spec.id == ControllerId::Width || spec.id == ControllerId::Depth) return hasAny({"edge", "player"});
    return spec.has(SetsVariable) && !hasAny({"v", "fv", "sysv", "sysfv"});
}

void StateCompiler::parameter(const Section& section, const Entry& entry, const ControllerSpec& spec,
                              const Context& context) {
    if (entry.key.empty() && !state_->isPlain())
        session_.failExpecting("'key = value'", entry.span, entry.value.empty() ? "=" : entry.value);
    const std::string_view key = keyIn(entry);
    if (const Entry* first = section.find(key); key.empty() || (first && first < &entry)) {
        if (!key.empty() && first->value != entry.value && !checker.isSwitchedOff && formFor(entry, key, spec).spec)
            session_.report(say::repeatedKey, entry.key.empty() ? entry.span : entry.keySpan, key, "first")
                .note(first->keySpan, "the first is here");
        return;
    }
    if (state_->isPlain() && equalsIgnoringCase(key, "value") && leavesValueUnread(section, spec)) {
        const PolicyScope policy(session_.diagnostics);
        policy->consequence = {};
        policy->failsInTheEnd = false;
        attempt([&] { checkParameter(section, entry, spec, context); });
        return;
    }
    // The meaning of these parameters depends on the section's other keys.
    const bool dependsOnOthers = spec.has(SetsVariable | SetsNumberedVariables) && spec.find(key);
    if (entry.key.empty() || dependsOnOthers) return checkParameter(section, entry, spec, context);
    const Findings* earlier = entries_.known.checkOnce(&spec, entry.line(), context, [&] {
        const size_t count = arguments_.size();
        checkParameter(section, entry, spec, context);
        return arguments_.size() > count ? Findings{arguments_.back().value, arguments_.back().spec} : Findings{};
    });
    if (earlier)
        arguments_.push_back(
            {.value = earlier->value, .spec = earlier->parameter, .source = &entry, .isAsWritten = true});
}

void StateCompiler::checkParameter(const Section& section, const Entry& entry, const ControllerSpec& spec,
                                   const Context& context) {
    const std::string_view key = keyIn(entry);
    ParameterForm form = formFor(entry, key, spec);
    const ParameterSpec* row = form.spec;
    if (!row && entry.key.empty()) return;
    const PolicyScope policy(session_.diagnostics);
    if (state_->isPlain() && isForgiven(section, entry, spec, row)) policy->consequence = {};
    // Authors switch a controller off by making it Null, and leave its parameters.
    const bool isUnchecked = spec.id == ControllerId::Null || spec.origin > Origin::Ikemen;
    if (isUnchecked && (state_->script || !findCommonParameter(key)))
        return arguments_.push_back({.value = nullptr, .source = &entry, .isAsWritten = true});
    const bool isCalled = key.ends_with(')');
    // In MTL, `v`, `fv` and `value` may be the names of variables too.
    const bool mayBeName = !row || (!isNumbered(section) && (namesSlot(row) || isParameter(row, "value")));
    if (spec.has(SetsVariable) ? mayBeName && (!state_->isPlain() || isCalled) : spec.has(SetsMap) && isCalled) {
        if (state_->isPlain()) checkCaseOfVariable(entry, spec);
        return arguments_.push_back(entries_.assignment(entry, context));
    }
    if (!row) return reportUnknownParameter(entry, spec);
    checkKey(entry);
    static constexpr ValueTypes oneInt(ValueType::Int);
    if (spec.has(SetsVariable) && isParameter(row, "value") && section.find("v")) form.types = &oneInt;
    const Argument& argument = arguments_.emplace_back(entries_.parameter(entry, form, context, *state_));
    if (row->isIkemenOnly && !program_.target.isIkemen)
        program_.noteIkemens(entry.keySpan, formatted("the parameter '{}' of {}", row->name, spec.name));
    else if (form.types == &row->ikemenTypes && scalarsOf(argument.value).size() > row->maxValues(row->types))
        program_.noteIkemens(entry.span, formatted("a further value of '{}'", row->name));
    if (spec.has(SetsVariable | SetsNumberedVariables) && namesSlot(row)) reserveNumbered(section, argument, context);
}

void StateCompiler::requireParameters(const Section& section, const ControllerSpec& spec) {
    const auto isGiven = [&](std::string_view name) {
        return anyOf(section.entries, [&](const Entry& entry) { return equalsIgnoringCase(keyIn(entry), name); });
    };
    const bool assignsToMap = spec.has(SetsMap) && anyOf(section.entries, [](const Entry& entry) {
                                  return startsWithIgnoringCase(entry.key, specOf(TriggerId::Map).name);
                              });
    for (const ParameterSpec& wanted : spec.parameters) {
        if (wanted.need == ParameterSpec::Need::optional || assignsToMap || isGiven(wanted.name)) continue;
        const bool isRefused = wanted.need == ParameterSpec::Need::always;
        if (isRefused || !program_.target.isIkemen)
            session_.report(isRefused ? say::missingKey : program_.tolerable(say::missingKey), section.span, spec.name,
                            wanted.name);
    }
    if (spec.needsOneOf.empty() || anyOf(split(spec.needsOneOf, ' '), isGiven)) return;
    const DialectScope onlyWarns(program_, state_->script ? Dialect::zss : Dialect::cns);
    session_.report(say::missingKey, section.span, spec.name, replaceAll(spec.needsOneOf, " ", "' or '"));
}

/// The checks of the whole character need these notes.
void StateCompiler::noteEffects(const ControllerSpec& spec) {
    if (spec.has(MayEndState)) state_->mayRelease = true;
    const auto setsValue = [](const Argument& each) {
        return (isParameter(each.spec, "value") || isParameter(each.spec, "fvalue")) && !each.value->is(0);
    };
    const auto boundsRange = [](const Argument& each) { return namesSlot(each.spec); };
    if (spec.id == ControllerId::LoadFile ||
        (spec.id == ControllerId::VarRangeSet && anyOf(arguments_, setsValue) && !anyOf(arguments_, boundsRange)))
        program_.character.mentions.setSlots.fill(allSlots);
}

void StateCompiler::parameters(const Section& section, const ControllerSpec& spec, const Context& context) {
    const bool mayPersist = !state_->isPlain() && spec.has(ChangesState);
    const size_t firstTransition = state_->transitions.size();
    size_t assignments = 0;
    arguments_.clear();
    entries_.controller = &spec;
    for (const Entry& written : section.entries) {
        if (written.is(ReservedKey::type) || groupOf(written) || (mayPersist && written.is(ReservedKey::persist)))
            continue;
        const std::optional<Entry> mended = spec.has(SetsVariable) ? withBracketedKey(written) : std::nullopt;
        const Entry& entry = mended ? *arena_.make(*mended) : written;
        const bool isCalled = entry.key.ends_with(')');
        const bool isAssignment = spec.has(SetsVariable) && !entry.key.empty() && !findCommonParameter(entry.key) &&
                                  !entry.is("redirectid") && !(entry.is("value") && isNumbered(section)) &&
                                  (!state_->isPlain() || isCalled || section.find("value"));
        if (isAssignment && ++assignments == 2 && (!state_->isPlain() || isCalled))
            session_.report(program_.tolerable(say::tooManyValues), entry.keySpan, spec.name, 1);
        attempt([&] { parameter(section, entry, spec, context); });
    }
    // The opponent then takes a state of its own.
    if (anyOf(arguments_,
              [](const Argument& each) { return isParameter(each.spec, "p2getp1state") && each.value->is(0); }))
        for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
            if (transition.kind == Transition::Kind::ofOpponent) transition.goesHome = true;
    if (spec.has(SetsVariable) && assignments == 0)
        session_.report(say::missingKey, section.span, spec.name, "variable = value");
    requireParameters(section, spec);
    noteEffects(spec);
    const auto value = findIf(arguments_, [](const Argument& each) { return each.namesState(); });
    if (!mayPersist || value == arguments_.end()) return;
    const std::optional<int32_t> target = constantOf(*value);
    for (const Entry& entry : section.entries)
        if (entry.is(ReservedKey::persist)) attempt([&] { persist(entry, context, *value, target); });
}

} // namespace kiln::mtl
