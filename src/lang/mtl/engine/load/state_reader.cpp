#include "lang/mtl/engine/load/state_reader.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/engine/script/triggers.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

std::pair<Action, bool> actionOf(std::string_view name) {
    for (const auto rows : {stateActions(), variableActions(), bodyActions(), attackActions(), targetActions(),
                            spawnActions(), mapActions(), ikemenActions()})
        for (const ActionRow& row : rows)
            if (row.name == name)
                return {row.action, rows.data() == variableActions().data() || rows.data() == mapActions().data()};
    return {nullptr, false};
}

bool namesVariable(const Entry& entry) {
    const size_t nameEnd = skipWhile(entry.key, 0, isLetter);
    return findBank(entry.key.substr(0, nameEnd)) && charAt(entry.key, skipWhile(entry.key, nameEnd, isSpace)) == '(';
}

template <class Type> void readType(const Section& head, std::string_view key, std::string_view keywords, Type& type) {
    const Entry* entry = entryOf(head, key);
    if (const std::optional<int32_t> code = entry ? codeOfKeyword(keywords, entry->value) : std::nullopt)
        type = static_cast<Type>(*code);
}

} // namespace

const Node* StateReader::wholeExpression(std::string_view text, Span span) {
    syntax_.rewind({});
    ValueReader reader(session_, syntax_, text, span, grammar());
    const Syntax* syntax = reader.expression(true);
    reader.expectEnd();
    return expressions_.read(*syntax);
}

std::vector<std::pair<uint64_t, const Entry*>> triggersOf(const Section& section) {
    std::vector<std::pair<uint64_t, const Entry*>> lines;
    for (const Entry& entry : section.entries)
        if (const std::optional<uint64_t> number = triggerNumber(keyOf(entry))) lines.emplace_back(*number, &entry);
    std::stable_sort(lines.begin(), lines.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    // The groups end at the first number that is missing.
    size_t count = 0;
    for (uint64_t last = 0; count < lines.size() && lines[count].first <= last + 1; ++count) last = lines[count].first;
    lines.resize(count > 0 && lines[count - 1].first == 0 ? 0 : count);
    return lines;
}

std::span<const Clause> StateReader::testOf(const Section& section) {
    const std::vector<std::pair<uint64_t, const Entry*>> lines = triggersOf(section);
    const size_t count = lines.size();
    if (count == 0) return {};
    const std::span<Clause> clauses(character_.code.allocate<Clause>(count), count);
    uint32_t nextGroup = Clause::fails;
    for (size_t index = count; index-- > 0;) {
        const uint64_t group = lines[index].first;
        const bool endsGroup = group > 0 && (index + 1 == count || lines[index + 1].first != group);
        const auto next = static_cast<uint32_t>(index + 1);
        if (endsGroup && next < count) nextGroup = next;
        clauses[index] = {nullptr, endsGroup ? Clause::holds : next, group == 0 ? Clause::fails : nextGroup};
    }
    for (size_t index = 0; index < count; ++index) {
        const Entry& entry = *lines[index].second;
        if (!attempt([&] { clauses[index].test = wholeExpression(entry.value, entry.span); }))
            clauses[index].test = expressions_.literal(false);
    }
    return clauses;
}

/// `S`, `F`, or the letters of another common file before a number.
void StateReader::readPrefix(ValueReader& reader, ArgumentCode& argument) {
    const std::string_view name = reader.nextName();
    const bool isWord =
        (!findTriggers(name).empty() || !findIkemenTriggers(name).empty()) && !equalsIgnoringCase(name, "fvar");
    const size_t letters = skipWhile(name, 0, isLetter);
    const bool isLong = !isWord && letters > 1 && findTriggers(name.substr(1)).empty() &&
                        (parseUnsigned(name.substr(letters)) || reader.isBeforeValue());
    if (!isLong && !isOneOf(toUpper(charAt(name, 0)), "FS")) return;
    // Ikemen takes the F of `floor` for the prefix too, and then reads the whole word.
    argument.isCommon = isLong || (toUpper(name[0]) == 'F' && (!isWord || !isStrict_));
    if (isWord) return;
    argument.text = character_.code.keep(name.substr(0, isLong ? letters : 1));
    reader.skipCharacters(argument.text.size());
}

void StateReader::readValue(ValueReader& reader, std::string_view kind, bool isAlone, ArgumentCode& argument) {
    if (isUpper(charAt(kind, 0))) {
        Span span;
        argument.text = character_.code.keep(reader.word(span));
        const std::optional<int32_t> code = codeOfKeyword(kind, argument.text);
        if (!code) session_.failExpecting(formatted("a {}", kind), span, argument.text);
        argument.value = expressions_.literal(*code);
        return;
    }
    if (isOneOf(kind, {"anim", "effect", "spark", "sound", "hitSound"})) readPrefix(reader, argument);
    const size_t effectsBefore = expressions_.effectCount;
    const Syntax& syntax = *reader.expression(isAlone);
    argument.showsNumber = syntax.kind != SyntaxKind::string;
    if (!argument.showsNumber) argument.text = character_.code.keep(syntax.text);
    // A velocity of `n` is left as it is.
    const bool isBlank = syntax.kind == SyntaxKind::name && equalsIgnoringCase(syntax.text, "n");
    argument.value = argument.showsNumber && !isBlank ? expressions_.read(syntax) : expressions_.literal(0);
    argument.hasEffect = expressions_.effectCount != effectsBefore;
}

/// Its value is the number of the map or the command that it names, or else that of its text.
void StateReader::readString(const Entry& entry, const ControllerSpec& controller, ArgumentCode& argument) {
    const std::string_view text = unquoted(entry.value);
    argument.text = character_.code.keep(entry.value);
    argument.value = expressions_.literal(controller.setsMap ? expressions_.numberOfMap(text)
                                          : controller.name == "AssertCommand"
                                              ? static_cast<int32_t>(character_.commands.intern(text))
                                              : expressions_.numberOfText(text));
}

/// `map(name) = value`.
void StateReader::readMap(const Entry& entry) {
    const size_t open = entry.key.find('(');
    const std::string_view name = trim(entry.key.substr(open + 1, entry.key.find(')') - open - 1));
    const size_t effectsBefore = expressions_.effectCount;
    const Node* value = wholeExpression(entry.value, entry.span);
    arguments_.push_back({.key = hashName("map"), .value = expressions_.literal(expressions_.numberOfMap(name))});
    arguments_.push_back(
        {.key = hashName("value"), .hasEffect = expressions_.effectCount != effectsBefore, .value = value});
}

void StateReader::readParameter(const Entry& entry, const ParameterSpec& spec, const ControllerSpec& controller) {
    ArgumentCode first{.key = hashName(spec.name), .name = spec.name};
    if (spec.kinds == "string") {
        readString(entry, controller, first);
        return arguments_.push_back(first);
    }
    if (spec.kinds.starts_with("HitType")) {
        const bool isOfAttack = spec.name == "attr" && !isOneOf(controller.name, {"HitOverride", "HitBy", "NotHitBy"});
        const std::optional<int32_t> bits = codeOfAttributes(entry.value, isOfAttack);
        if (!bits) session_.failExpecting("attributes such as 'S, NA'", entry.span, entry.value);
        std::string text(entry.value);
        std::erase_if(text, isSpace);
        first.text = character_.code.keep(text);
        first.value = expressions_.literal(*bits);
        return arguments_.push_back(first);
    }
    syntax_.rewind({});
    ValueReader reader(session_, syntax_, entry.value, entry.span, grammar());
    const bool isAlone = spec.kinds.find_first_of(",.") == std::string_view::npos && !spec.kinds.ends_with("ound");
    std::string_view kinds = spec.kinds;
    for (uint32_t position = 0; !reader.atEnd() || (position == 0 && kinds.ends_with("Flag")); ++position) {
        ArgumentCode argument = position == 0 ? first : ArgumentCode{.key = first.key + position};
        readValue(reader, kinds.substr(0, kinds.find(',')), isAlone, argument);
        arguments_.push_back(argument);
        kinds.remove_prefix(kinds.find(',') + 1);
        if (!reader.accept(',')) return reader.expectEnd();
    }
}

void StateReader::readVariable(const Entry& entry) {
    const size_t nameEnd = skipWhile(entry.key, 0, isLetter);
    // The key ends at the first `=`, which may be inside its brackets.
    const std::string_view line(entry.key.data(),
                                static_cast<size_t>(entry.value.data() + entry.value.size() - entry.key.data()));
    size_t close = nameEnd;
    for (int depth = 0; close < line.size() && !(line[close] == ')' && depth == 1); ++close)
        depth += line[close] == '(' ? 1 : line[close] == ')' ? -1 : 0;
    const size_t equals = line.find('=', close);
    if (equals == std::string_view::npos) session_.failExpecting("'='", entry.span, "\n");
    const size_t effectsBefore = expressions_.effectCount;
    const Node* slot =
        wholeExpression(line.substr(nameEnd, close + 1 - nameEnd), entry.keySpan.part(nameEnd, close + 1 - nameEnd));
    const Node* value =
        wholeExpression(line.substr(equals + 1), entry.keySpan.part(equals + 1, line.size() - equals - 1));
    const bool hasEffect = expressions_.effectCount != effectsBefore;
    const Node* bank = expressions_.literal(static_cast<int32_t>(findBank(entry.key.substr(0, nameEnd))->bank()));
    arguments_.push_back({.key = hashName(variableParameter), .value = bank});
    arguments_.push_back({.key = hashName(variableParameter) + 1, .hasEffect = hasEffect, .value = slot});
    arguments_.push_back({.key = hashName("value"), .hasEffect = hasEffect, .value = value});
}

ControllerCode StateReader::controllerOf(const Section& section, const ControllerSpec& spec) {
    const auto [action, setsVariables] = actionOf(spec.name);
    arguments_.clear();
    for (const Entry& entry : section.entries) {
        const std::string_view key = keyOf(entry);
        const auto isGiven = [&](std::string_view name) {
            return anyOf(arguments_, [&](const ArgumentCode& each) { return each.key == hashName(name); });
        };
        if (startsWithIgnoringCase(key, "trigger")) continue;
        if (setsVariables && namesVariable(entry) && !isGiven("value")) attempt([&] { readVariable(entry); });
        if (spec.setsMap && startsWithIgnoringCase(key, "map(") && !isGiven("map")) attempt([&] { readMap(entry); });
        if (spec.name == "Explod" && equalsIgnoringCase(key, "ignorehitpause"))
            arguments_.push_back({.key = hashName(key), .value = expressions_.literal(leadingInteger(entry.value))});
        const ParameterSpec* parameter = spec.find(key);
        if (!parameter && !isAnyOf(key, {"type", "ignorehitpause", "persistent"})) parameter = spec.findInIkemen(key);
        if (parameter && !isGiven(key)) attempt([&] { readParameter(entry, *parameter, spec); });
    }
    const bool hasEffects = anyOf(arguments_, [](const ArgumentCode& each) { return each.hasEffect; });
    return {action,
            spec.name,
            character_.code.copy<ArgumentCode>(arguments_),
            hasEffects,
            setsVariables,
            anyOf(arguments_, [](const ArgumentCode& each) { return each.key == ParameterName("redirectid").hash; })};
}

void StateReader::setRepetition(const Section& section, StatementCode& statement, StateCode& state) {
    constexpr int32_t longestInIkemen = 128;
    const bool isIkemen = !isStrict_;
    readValues(&section, "ignorehitpause", statement.runsInHitPause);
    int32_t every = 1;
    readValues(&section, "persistent", every);
    if (every == 1 || (isIkemen && (state.number < 0 || every > longestInIkemen))) return;
    statement.persistence = every <= 0 ? INT32_MAX : every;
    statement.counter = state.counterCount++;
}

const ControllerSpec& StateReader::specOf(const Entry& type) {
    const ControllerSpec* spec = findAnyController(type.value);
    if (!spec)
        session_.reportUnknown("controller", type.span, Speller(type.value).offerAll(controllerSpecs())).abandon();
    return *spec;
}

StatementCode StateReader::statementOf(const Section& section, const Origin& origin, StateCode& state) {
    const Span span = origin.section->span;
    const Entry* type = entryOf(section, "type");
    if (!type) session_.fail(say::missingKey, section.span, "a controller", "type");
    const ControllerSpec* spec = &specOf(*type);
    StatementCode condition{.kind = StatementCode::Kind::condition, .test = testOf(section), .span = span};
    if (condition.test.empty()) session_.fail(say::missingKey, section.span, "a controller", "trigger1");
    setRepetition(section, condition, state);
    condition.mark = markController(section, origin);
    if (spec->name == "Null") return condition;
    if (!isStrict_ && condition.runsInHitPause && state.number >= 0 &&
        isOneOf(spec->name, {"ChangeState", "SelfState"}))
        condition.hitPauseChange = character_.hitPauseChangeCount++;
    const ControllerCode* controller = character_.code.make(controllerOf(section, *spec));
    condition.body = {
        character_.code.make(StatementCode{
            .kind = StatementCode::Kind::controller, .runsInHitPause = true, .controller = controller, .span = span}),
        1};
    return condition;
}

void StateReader::readSections(const StateText& text, StateCode& state, std::vector<StatementCode>& statements) {
    for (size_t index = 0; index < text.body.size(); ++index) {
        const Section& section = text.body[index];
        const HeaderFate fate = !isStrict_ ? fateOfHeader(session_.sources.text(section.span)) : HeaderFate::read;
        if (fate != HeaderFate::read)
            session_.report(say::leftOut, section.span,
                            fate == HeaderFate::skipped ? "this controller" : "the rest of this state");
        if (fate == HeaderFate::endsState) break;
        const Origin own{&section};
        const Origin& origin = index + 1 < text.origins.size() ? text.origins[index + 1] : own;
        if (fate == HeaderFate::read && section.is("State"))
            attempt([&] { statements.push_back(statementOf(section, origin, state)); });
    }
}

void StateReader::add(const StateText& text) {
    const auto [place, isNew] = character_.states.try_emplace(text.number);
    if (!isNew && !text.continuesEarlier) return;
    const size_t nodesBefore = expressions_.nodeCount;
    StateCode& state = place->second;
    expressions_.routine = nullptr;
    const SiteMark mark = markState(text);
    if (isNew) {
        state.body.mark = mark;
        state.number = text.number;
        state.isCommon = text.isCommon;
        readType(*text.head, "type", "StateType", state.stance);
        readType(*text.head, "movetype", "MoveType", state.moveType);
        readType(*text.head, "physics", "PhysicsType", state.physics);
        state.head = controllerOf(*text.head, statedefSpec());
        state.body.span = text.origins.empty() ? text.head->span : text.origins[0].section->span;
    }
    if (text.number < 0 && text.number >= lastOfTurn)
        character_.negativeStates[static_cast<size_t>(-text.number)] = &state;
    std::vector<StatementCode> statements(state.body.body.begin(), state.body.body.end());
    readSections(text, state, statements);
    if (text.script) {
        expressions_.routine = text.script;
        beginScript(*text.script);
        expressions_.firstLocal =
            std::exchange(state.localCount, state.localCount + static_cast<uint32_t>(text.script->locals.size()));
        const std::span<const StatementCode> script = scriptOf(text.script->body, &state);
        statements.insert(statements.end(), script.begin(), script.end());
    }
    state.cost += statements.size() - state.body.body.size() + expressions_.nodeCount - nodesBefore;
    state.body.body = character_.code.copy<StatementCode>(statements);
    state.firstCounter = std::exchange(character_.counterCount, character_.counterCount + state.counterCount);
}

} // namespace kiln::mtl::engine
