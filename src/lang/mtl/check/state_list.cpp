#include "lang/mtl/check/state_list.h"

#include "lang/mtl/catalogue.h"
#include "support/arithmetic.h"

namespace kiln::mtl {
namespace {

State* earlierStateLike(Program& program, const State& state) {
    if (State* const* named = state.name.empty() ? nullptr : program.statesByName.find(state.name)) return *named;
    const auto numbered =
        state.number ? program.character.statesByNumber.find(*state.number) : program.character.statesByNumber.end();
    return numbered == program.character.statesByNumber.end() ? nullptr : numbered->second;
}

State stateOf(const zss::Routine& routine) {
    State state;
    state.dialect = Dialect::zss;
    state.head = &routine.head;
    state.script = &routine;
    return state;
}

void addFunction(Program& program, const zss::Routine& function) {
    State& holder = program.character.unwritten.emplace_back(stateOf(function));
    holder.comments = commentsAbove(program.session.sources, function.extent);
    const auto [first, isNew] = program.character.functions.insert(function.head.label, &holder);
    holder.isOverridden = !isNew;
    if (!isNew)
        program.session.reportDuplicate("function", function.head.label, function.name, first->script->name,
                                        first->script->name.source != function.name.source);
}

} // namespace

std::optional<int32_t> plainStateNumber(Program& program, const Section& head) {
    const std::string_view label = head.label;
    if (label == "+1") return lastOfTurn;
    if (const size_t open = label.find('('); startsWithIgnoringCase(label, "const") && open != std::string_view::npos) {
        const std::string_view name = trim(label.substr(open + 1, label.find(')') - open - 1));
        if (const float* value = program.input.namedConstants(program.session).find(name))
            return truncateToInt32(*value);
        if (!program.game.constants.empty()) program.session.reportUnknown("constant", head.span, Speller(name));
        return std::nullopt;
    }
    // The engine reads a number, and passes over what follows it.
    const std::string_view digits = label.substr(0, skipWhile(label, 1, isDigit));
    const std::optional<int64_t> number = parseInteger(digits);
    if (!number || *number != static_cast<int32_t>(*number))
        program.session.fail(program.tolerable(say::expected), head.span, "an integer",
                             digits.empty() ? "the end of the line" : formatted("'{}'", digits));
    return static_cast<int32_t>(*number);
}

void addState(Program& program, State state, StateUse use) {
    state.isCommon = use == StateUse::missing;
    state.comments = commentsAbove(program.session.sources, state.head->span);
    if (!state.script && contains(std::array{firstOfTurn, lastOfTurn}, state.number)) {
        // MUGEN loads such a state, and never runs it.
        const DialectScope onlyWarns(program, Dialect::cns);
        program.noteIkemens(state.head->span, "state " + state.numeral());
    }
    State* first = earlierStateLike(program, state);
    if (!first) {
        State& added = program.character.states.emplace_back(std::move(state));
        if (added.number) program.character.statesByNumber[*added.number] = &added;
        if (!added.name.empty()) program.statesByName.insert(added.name, &added);
        return;
    }
    const bool isNegative = state.number && *state.number < 0 && state.number == first->number;
    const bool isInSameFile =
        isNegative ? anyOf(program.character.states,
                           [&](const State& each) {
                               return each.number == state.number && each.head->span.source == state.head->span.source;
                           })
                   : first->head->span.source == state.head->span.source;
    if (isNegative && !isInSameFile && (state.script || program.target.mergesStates)) {
        program.character.states.emplace_back(std::move(state)).continuesEarlier = true;
        return;
    }
    if (use == StateUse::all) {
        Report duplicate = program.session.reportDuplicate(
            "state", state.name.empty() || first->name != state.name ? state.numeral() : state.title(),
            state.head->span, first->head->span, state.isPlain() && !(state.script && isInSameFile));
        if (state.isPlain() && !state.script)
            duplicate.note({},
                           isNegative && !isInSameFile
                               ? "the engine runs the first, and drops this one; with an ikemenversion, it runs both"
                               : "the engine runs the first, and drops this one");
    }
    if (!state.name.empty()) program.statesByName.insert(state.name, first);
    // Ikemen reads it all the same, and may refuse it.
    if (state.isPlain() && !isInSameFile && (state.script || program.target.isThorough))
        program.character.unwritten.emplace_back(std::move(state)).isOverridden = true;
}

void addScript(Program& program, const zss::Script& script, StateUse use) {
    const DialectScope dialect(program, Dialect::zss);
    for (const zss::Routine& routine : script.routines) {
        if (routine.isFunction()) {
            addFunction(program, routine);
            continue;
        }
        State state = stateOf(routine);
        attempt([&] { state.number = plainStateNumber(program, routine.head); });
        if (state.number)
            addState(program, std::move(state), use);
        else
            program.character.unwritten.push_back(std::move(state));
    }
}

void noteOwnNames(Program& program, std::span<const Section> sections) {
    const auto note = [&](std::string_view text, bool isAssigned) {
        const std::string_view name = text.substr(0, skipWhile(text, 0, isNamePart));
        const bool isCalled = charAt(text, skipWhile(text, name.size(), isSpace)) == '(';
        const RedirectSpec* redirect = findRedirect(name);
        const TriggerSpec* trigger = findTrigger(name);
        if (!isCalled && ((redirect && redirect->origin != Origin::Mugen) || (trigger && !trigger->ikemen.empty())))
            program.ownNames[name] |= isAssigned;
    };
    for (const Section& section : sections) {
        const Entry* type = section.is(SectionKind::state) ? section.find(ReservedKey::type) : nullptr;
        const ControllerSpec* controller = type ? findController(type->value) : nullptr;
        const bool setsVariable = controller && controller->has(SetsVariable);
        if (section.is(SectionKind::statedef)) note(section.label, false);
        for (const Entry& entry : section.entries) {
            if (setsVariable || section.is(SectionKind::globals) || section.is(SectionKind::defineParameters))
                note(entry.key, setsVariable);
            if (!type && isAnyOf(entry.key, {"local", "index", "name", "enum", "flag"})) note(entry.value, false);
            for (size_t at = entry.value.find(":="); at != std::string_view::npos;
                 at = entry.value.find(":=", at + 2)) {
                const std::string_view before = trim(entry.value.substr(0, at));
                size_t begin = before.size();
                while (begin > 0 && isNamePart(before[begin - 1])) --begin;
                note(before.substr(begin), !entry.is(ReservedKey::local));
            }
        }
    }
}

} // namespace kiln::mtl
