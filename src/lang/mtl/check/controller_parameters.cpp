#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_compiler.h"

namespace kiln::mtl {
namespace {

/// It names its variable by `v` or `fv`.
bool isNumbered(const Section& section) { return section.find("value") && (section.find("v") || section.find("fv")); }

/// Ikemen loads the character even if this line is wrong. It reads a line without `=` as one without a value.
bool isForgiven(const Section& section, const Entry& entry, const ControllerSpec& spec, const ParameterSpec* row) {
    if (entry.key.empty()) return mayBeEmpty(spec.name, *row) || (spec.setsMap && row->name == "value");
    if (spec.setsVariable) return section.find("value") && !isNumbered(section);
    return entry.is("value") &&
           (spec.setsMap || (spec.name == "Width" && (section.find("edge") || section.find("player"))));
}

/// From its key to its value's end.
std::string_view lineOf(const Entry& entry) {
    return {entry.key.data(), static_cast<size_t>(entry.value.data() - entry.key.data()) + entry.value.size()};
}

/// The words for `needsOneOf` in a message.
std::string alternatives(std::string_view names) { return replaceAll(names, " ", "' or '"); }

} // namespace

const ParameterSpec* universal(std::string_view key) {
    for (const ParameterSpec& spec : everywhere)
        if (equalsIgnoringCase(spec.name, key)) return &spec;
    return nullptr;
}

/// `v`, `fv`, `first` and `last` name variables by number.
void StateCompiler::reserveNumbered(const Section& section, const Entry& entry, const Context& context) {
    const bool isRange = entry.is("first") || entry.is("last");
    const BankSpec& bank = specOf(entry.is("fv") || (isRange && section.find("fvalue")) ? Bank::fvar : Bank::var);
    const ValuePtr index =
        entries_.constant ? build_.integer(*entries_.constant) : checker.placeholder(program_.types.integer);
    // Clearing a range sets nothing that was not 0 already.
    const Entry* value = section.find(bank.isFloat && isRange ? "fvalue" : "value");
    const bool isSet = !isRange || !value || parseDouble(value->value) != 0.0;
    const bool wasSwitchedOff = std::exchange(checker.isSwitchedOff, true);
    const AtExit restoring([&] { checker.isSwitchedOff = wasSwitchedOff; });
    checker.noteLegacyUse(bank, index, entry.span, context, isSet);
    const Entry* other = isRange ? section.find(entry.is("first") ? "last" : "first") : nullptr;
    const int64_t otherEnd = other ? parseInteger(other->value).value_or(-1) : entry.is("first") ? bank.size - 1 : 0;
    if (!isRange || !entries_.constant || otherEnd < 0 || otherEnd >= bank.size) return;
    for (int64_t slot = std::min<int64_t>(*entries_.constant, otherEnd);
         slot <= std::max<int64_t>(*entries_.constant, otherEnd); ++slot)
        checker.noteLegacyUse(bank, build_.integer(slot), entry.span, context, isSet);
}

/// MUGEN's row, unless only Ikemen's can take the entry. Null if neither engine has the parameter.
const ParameterSpec* StateCompiler::rowFor(const Entry& entry, std::string_view key, const ControllerSpec& spec) const {
    const ParameterSpec* row = spec.find(key);
    if (!row && &spec != &statedefSpec() && !state_->script) row = universal(key);
    const bool mayBeLonger =
        row && entry.value.find(',') != std::string_view::npos &&
        static_cast<size_t>(std::count(entry.value.begin(), entry.value.end(), ',')) >= row->mostValues;
    const ParameterSpec* ikemens = !row || mayBeLonger ? spec.findInIkemen(key) : nullptr;
    return ikemens && (!row || !program_.isMtl() || program_.target.isIkemen) ? ikemens : row;
}

void StateCompiler::assignment(const Entry& entry, const ControllerSpec& spec, const Context& context) {
    // Ikemen knows `var(3) =` and its like by their first letters.
    const std::string_view name = entry.key.substr(0, skipWhile(entry.key, 0, isLetter));
    const size_t letter = startsWithIgnoringCase(name, "sys") ? 3 : 0;
    if (state_->isPlain && isUpper(charAt(name, letter)) && findBank(name) && name.size() != 7 &&
        (name.size() != 4 || spec.name.starts_with("Var")))
        session_.report(say::refused, entry.keySpan.part(0, name.size()), formatted("'{}' is not in lower case", name))
            .replace(lowerCased(name));
    const bool adds = spec.name.ends_with("Add");
    const bool isOfRoot = spec.name.starts_with("Root");
    const std::string_view holder = isOfRoot ? "root" : spec.name.starts_with("Parent") ? "parent" : "";
    Line& line = lines_.emplace_back(entries_.assignment(entry, context, adds, holder));
    line.setsVariable = true;
    // A named variable's sum is computed in the value, since it may share its slot.
    if (line.value && line.value->cell && adds)
        std::find_if(lines_.rbegin(), lines_.rend(), [](const Line& each) { return each.key == "type"; })->text =
            isOfRoot         ? "RootVarSet"
            : holder.empty() ? "VarSet"
                             : "ParentVarSet";
}

void StateCompiler::reportUnknownParameter(const Entry& entry, const ControllerSpec& spec) {
    if (program_.target.isIkemen && isLaterWord(spec.name, entry.key))
        return program_.noteLater(entry.keySpan, formatted("'{}' in {}", entry.key, spec.name));
    // The engine passes over it in CNS, and authors copy a controller many times.
    const bool isIgnored = program_.dialect == Dialect::cns;
    if (isIgnored &&
        (checker.isSwitchedOff || !program_.isFirstTime(formatted("{} {}", spec.name, lowerCased(entry.key)))))
        return;
    Speller speller(entry.key);
    speller.offerAll(spec.own).offerAll(spec.inherited).offerAll(everywhere).offer("triggerall");
    if (program_.target.isIkemen)
        for (const ParameterSpec* row : spec.parametersInIkemen()) speller.offer(row->name);
    session_.reportUnknown(formatted("parameter of {}", spec.name), entry.keySpan, speller, isIgnored);
}

void StateCompiler::parameter(const Section& section, const Entry& entry, const ControllerSpec& spec,
                              const Context& context) {
    if (entry.key.empty() && !state_->isPlain)
        session_.failExpecting("'key = value'", entry.span, entry.value.empty() ? "=" : entry.value);
    const std::string_view key = keyIn(entry);
    if (const Entry* first = section.find(key); key.empty() || (first && first < &entry)) {
        if (!key.empty() && first->value != entry.value && !checker.isSwitchedOff && rowFor(entry, key, spec))
            session_.report(say::repeatedKey, entry.key.empty() ? entry.span : entry.keySpan, key, "first")
                .note(first->keySpan, "the first is here");
        return;
    }
    // What these mean depends on the section's other keys, and MTL needs to know the lines that assign.
    const bool mayNameVariable = state_->isPlain
                                     ? spec.numbersVariables && isAnyOf(key, {"v", "fv", "value", "first", "last"})
                                     : spec.numbersVariables || spec.setsMap;
    if (entry.key.empty() || mayNameVariable) return checkParameter(section, entry, spec, context);
    const auto check = [&] {
        checkParameter(section, entry, spec, context);
        return Findings{};
    };
    if (entries_.known.checkOnce(&spec, lineOf(entry), context, check))
        lines_.push_back({entry.key, entry.value, nullptr, entry.span});
}

void StateCompiler::checkParameter(const Section& section, const Entry& entry, const ControllerSpec& spec,
                                   const Context& context) {
    const std::string_view key = keyIn(entry);
    const ParameterSpec* known = rowFor(entry, key, spec);
    if (!known && entry.key.empty()) return;
    const PolicyScope policy(session_.diagnostics);
    if (state_->isPlain && isForgiven(section, entry, spec, known)) policy->consequence = {};
    // Authors switch a controller off by making it Null, and leave its parameters.
    const bool isUnchecked = spec.name == "Null" || (spec.own.empty() && eraOf(spec.name) != Era::known);
    if (isUnchecked && (state_->script || !universal(key))) return lines_.push_back({entry.key, entry.value});
    const bool isAssignment = spec.setsVariable
                                  ? (!known || (isAnyOf(key, {"v", "fv", "value"}) && !isNumbered(section))) &&
                                        (!state_->isPlain || key.ends_with(')'))
                                  : spec.setsMap && key.ends_with(')');
    if (isAssignment) return assignment(entry, spec, context);
    if (!known) return reportUnknownParameter(entry, spec);
    checkKey(entry);
    static constexpr ParameterSpec intoVar{"value", "int"};
    entries_.controller = spec.name;
    lines_.push_back(entries_.parameter(
        entry, spec.setsVariable && entry.is("value") && section.find("v") ? intoVar : *known, context, *state_));
    if (const ParameterSpec* mugens = program_.target.isIkemen ? known : spec.find(key);
        mugens != known && !universal(key)) {
        if (!mugens)
            program_.noteIkemens(entry.keySpan, formatted("the parameter '{}' of {}", known->name, spec.name));
        else if (entries_.valueCount > mugens->mostValues)
            program_.noteIkemens(entry.span, formatted("a further value of '{}'", known->name));
    }
    if (spec.numbersVariables && isAnyOf(entry.key, {"v", "fv", "first", "last"}))
        reserveNumbered(section, entry, context);
}

void StateCompiler::requireParameters(const Section& section, const ControllerSpec& spec) {
    const auto isGiven = [&](std::string_view name) {
        return anyOf(section.entries, [&](const Entry& entry) {
            return equalsIgnoringCase(keyIn(entry), name) ||
                   (name == "map" && startsWithIgnoringCase(entry.key, "map"));
        });
    };
    for (const ParameterSpec& wanted : spec.own) {
        if (!wanted.required || isGiven(wanted.name)) continue;
        const bool isRefused = spec.findInIkemen(wanted.name)->required;
        if (isRefused || !program_.target.isIkemen)
            session_.report(isRefused ? say::missingKey : program_.tolerable(say::missingKey), section.span, spec.name,
                            wanted.name);
    }
    const ControllerSpec* ikemens = findIkemenController(spec.name);
    if (!ikemens || ikemens->needsOneOf.empty() || anyOf(split(ikemens->needsOneOf, ' '), isGiven)) return;
    const DialectScope onlyWarns(program_, state_->script ? Dialect::zss : Dialect::cns);
    session_.report(say::missingKey, section.span, spec.name, alternatives(ikemens->needsOneOf));
}

/// For the checks of the whole character.
void StateCompiler::noteEffects(const Section& section, const ControllerSpec& spec) {
    if (isOneOf(spec.name, {"CtrlSet", "DestroySelf", "StateTypeSet", "TagIn", "TagOut", "MatchRestart"}))
        state_->mayRelease = true;
    const bool setsAll = spec.name == "LoadFile" ||
                         (spec.name == "VarRangeSet" && !section.find("first") && !section.find("last") &&
                          anyOf(section.entries, [](const Entry& entry) {
                              return isAnyOf(entry.key, {"value", "fvalue"}) && parseDouble(entry.value) != 0.0;
                          }));
    if (setsAll) program_.mentions.setSlots.fill(UINT64_MAX);
}

void StateCompiler::parameters(const Section& section, const ControllerSpec& spec, const Context& context) {
    const bool mayPersist = !state_->isPlain && (spec.name == "ChangeState" || spec.name == "SelfState");
    std::optional<size_t> valueLine;
    std::optional<int32_t> target;
    size_t assignments = 0;
    const size_t firstTransition = state_->transitions.size();
    for (const Entry& entry : section.entries) {
        if (entry.is("type") || groupOf(entry) || (mayPersist && entry.is("persist"))) continue;
        const bool isAssignment = spec.setsVariable && !entry.key.empty() && !universal(entry.key) &&
                                  !entry.is("redirectid") && !(entry.is("value") && isNumbered(section)) &&
                                  (!state_->isPlain || entry.key.ends_with(')') || section.find("value"));
        if (isAssignment && ++assignments == 2 && (!state_->isPlain || entry.key.ends_with(')')))
            session_.report(program_.tolerable(say::tooManyValues), entry.keySpan, spec.name, 1);
        const size_t lineCount = lines_.size();
        if (!attempt([&] { parameter(section, entry, spec, context); }) || lines_.size() == lineCount || !mayPersist ||
            !entry.is("value") || valueLine)
            continue;
        valueLine = lines_.size() - 1;
        target = entries_.constant;
    }
    // The opponent then takes a state of its own.
    if (const Entry* lends = section.find("p2getp1state"); lends && lends->value == "0")
        for (Transition& transition : std::span(state_->transitions).subspan(firstTransition))
            if (transition.kind == Transition::Kind::ofOpponent) transition.goesHome = true;
    if (spec.setsVariable && assignments == 0)
        session_.report(say::missingKey, section.span, spec.name, "variable = value");
    requireParameters(section, spec);
    noteEffects(section, spec);
    for (const Entry& entry : section.entries)
        if (mayPersist && valueLine && entry.is("persist"))
            attempt([&] { persist(entry, context, *valueLine, target); });
}

} // namespace kiln::mtl
