#include "lang/mtl/sim/character/state_reader.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/sim/script/actions.h"
#include "lang/mtl/sim/script/keywords.h"
#include "lang/mtl/sim/script/triggers.h"

namespace kiln::mtl::play {
namespace {

std::pair<Action, bool> actionOf(std::string_view name) {
    for (const auto rows :
         {stateActions(), variableActions(), bodyActions(), attackActions(), targetActions(), spawnActions()})
        for (const ActionRow& row : rows)
            if (row.name == name) return {row.action, rows.data() == variableActions().data()};
    return {nullptr, false};
}

const Entry* entryOf(const Section& section, std::string_view key) {
    for (const Entry& entry : section.entries)
        if (equalsIgnoringCase(keyOf(entry), key)) return &entry;
    return nullptr;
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
    ValueReader reader(session_, syntax_, text, span, ValueReader::Slips::readAsIkemen);
    const Syntax* syntax = reader.expression(true);
    reader.expectEnd();
    return expressions_.read(*syntax);
}

std::span<const Clause> StateReader::testOf(const Section& section) {
    std::vector<std::pair<uint64_t, const Entry*>> lines;
    for (const Entry& entry : section.entries)
        if (const std::optional<uint64_t> number = triggerNumber(keyOf(entry))) lines.emplace_back(*number, &entry);
    std::stable_sort(lines.begin(), lines.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    // The groups end at the first number that is missing.
    size_t count = 0;
    for (uint64_t last = 0; count < lines.size() && lines[count].first <= last + 1; ++count) last = lines[count].first;
    if (count == 0 || lines[count - 1].first == 0) return {};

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

void StateReader::readValue(ValueReader& reader, std::string_view kind, bool isAlone, Argument& argument) {
    const std::string_view name = reader.nextName();
    if (isUpper(charAt(kind, 0))) {
        Span span;
        argument.text = character_.code.keep(reader.word(span));
        const std::optional<int32_t> code = codeOfKeyword(kind, argument.text);
        if (!code) session_.failExpecting(formatted("a {}", kind), span, argument.text);
        argument.value = expressions_.literal(*code);
        return;
    }
    if (isOneOf(kind, {"anim", "effect", "spark", "sound", "hitSound"}) && isOneOf(toUpper(charAt(name, 0)), "FS")) {
        const bool isWord = !findTriggers(name).empty() && !equalsIgnoringCase(name, "fvar");
        // Ikemen takes the F of `floor` for the prefix too, and then reads the whole word.
        argument.isCommon = toUpper(name[0]) == 'F' && (!isWord || rules_ == Rules::ikemen);
        if (!isWord) argument.text = character_.code.keep(name.substr(0, 1));
        if (!isWord) reader.skipCharacter();
    }
    const size_t effectsBefore = expressions_.effectCount;
    const Syntax& syntax = *reader.expression(isAlone);
    argument.showsNumber = syntax.kind != SyntaxKind::string;
    if (!argument.showsNumber) argument.text = character_.code.keep(syntax.text);
    // A velocity of `n` is left as it is.
    const bool isBlank = syntax.kind == SyntaxKind::name && equalsIgnoringCase(syntax.text, "n");
    argument.value = argument.showsNumber && !isBlank ? expressions_.read(syntax) : expressions_.literal(0);
    argument.hasEffect = expressions_.effectCount != effectsBefore;
}

void StateReader::readParameter(const Entry& entry, const ParameterSpec& spec, const ControllerSpec& controller) {
    Argument first{.key = hashName(spec.name), .name = spec.name};
    if (spec.kinds.starts_with("HitType")) {
        const bool isOfAttack = spec.name == "attr" && controller.name != "HitOverride";
        const std::optional<int32_t> bits = codeOfAttributes(entry.value, isOfAttack);
        if (!bits) session_.failExpecting("attributes such as 'S, NA'", entry.span, entry.value);
        std::string text(entry.value);
        std::erase_if(text, isSpace);
        first.text = character_.code.keep(text);
        first.value = expressions_.literal(*bits);
        return arguments_.push_back(first);
    }
    syntax_.rewind({});
    ValueReader reader(session_, syntax_, entry.value, entry.span, ValueReader::Slips::readAsIkemen);
    const bool isAlone = spec.kinds.find_first_of(",.") == std::string_view::npos && !spec.kinds.ends_with("ound");
    std::string_view kinds = spec.kinds;
    for (uint32_t position = 0; !reader.atEnd() || (position == 0 && kinds.ends_with("Flag")); ++position) {
        Argument argument = position == 0 ? first : Argument{.key = first.key + position};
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

Controller StateReader::controllerOf(const Section& section, const ControllerSpec& spec) {
    const auto [action, setsVariables] = actionOf(spec.name);
    arguments_.clear();
    for (const Entry& entry : section.entries) {
        const std::string_view key = keyOf(entry);
        const auto isGiven = [&](std::string_view name) {
            return std::any_of(arguments_.begin(), arguments_.end(),
                               [&](const Argument& each) { return each.key == hashName(name); });
        };
        if (startsWithIgnoringCase(key, "trigger")) continue;
        if (setsVariables && namesVariable(entry) && !isGiven("value")) attempt([&] { readVariable(entry); });
        if (spec.name == "Explod" && equalsIgnoringCase(key, "ignorehitpause"))
            arguments_.push_back({.key = hashName(key), .value = expressions_.literal(leadingInteger(entry.value))});
        if (const ParameterSpec* parameter = spec.find(key); parameter && !isGiven(key))
            attempt([&] { readParameter(entry, *parameter, spec); });
    }
    const bool hasEffects =
        std::any_of(arguments_.begin(), arguments_.end(), [](const Argument& each) { return each.hasEffect; });
    return {action, spec.name, character_.code.copy<Argument>(arguments_), hasEffects, setsVariables};
}

void StateReader::setRepetition(const Section& section, Statement& statement, StateCode& state) {
    constexpr int32_t longestInIkemen = 128;
    const bool isIkemen = rules_ == Rules::ikemen;
    readValues(&section, "ignorehitpause", statement.runsInHitPause);
    int32_t every = 1;
    readValues(&section, "persistent", every);
    if (every == 1 || (isIkemen && (state.number < 0 || every > longestInIkemen))) return;
    statement.persistence = every <= 0 ? INT32_MAX : every;
    statement.counter = state.counterCount++;
}

Statement StateReader::statementOf(const Section& section, Span span, StateCode& state) {
    const Entry* type = entryOf(section, "type");
    if (!type) session_.fail(say::missingKey, section.span, "a controller", "type");
    const ControllerSpec* spec = findController(type->value);
    if (!spec)
        session_.reportUnknown("controller", type->span, Speller(type->value).offerAll(controllerSpecs())).abandon();
    Statement condition{.kind = Statement::Kind::condition, .test = testOf(section), .span = span};
    if (condition.test.empty()) session_.fail(say::missingKey, section.span, "a controller", "trigger1");
    setRepetition(section, condition, state);
    if (spec->name == "Null") return condition;
    if (rules_ == Rules::ikemen && condition.runsInHitPause && state.number >= 0 &&
        isOneOf(spec->name, {"ChangeState", "SelfState"}))
        condition.alternation = character_.alternationCount++;
    const Controller* controller = character_.code.make(controllerOf(section, *spec));
    condition.body = {
        character_.code.make(Statement{
            .kind = Statement::Kind::controller, .runsInHitPause = true, .controller = controller, .span = span}),
        1};
    return condition;
}

void StateReader::add(const StateText& text) {
    const auto [place, isNew] = character_.states.try_emplace(text.number);
    if (!isNew) return;
    const auto originOf = [&](size_t index, const Section& section) {
        return index < text.origins.size() ? text.origins[index] : section.span;
    };
    const size_t nodesBefore = expressions_.nodeCount;
    StateCode& state = place->second;
    state.number = text.number;
    state.isCommon = text.isCommon;
    readType(*text.head, "type", "StateType", state.stance);
    readType(*text.head, "movetype", "MoveType", state.moveType);
    readType(*text.head, "physics", "PhysicsType", state.physics);
    state.head = controllerOf(*text.head, statedefSpec());

    std::vector<Statement> statements;
    for (size_t index = 0; index < text.body.size(); ++index) {
        const Section& section = text.body[index];
        const std::string_view header = session_.sources.text(section.span);
        if (rules_ == Rules::ikemen && !(header.ends_with(']') && startsWithIgnoringCase(header, "[State "))) {
            const bool isSkipped = !header.ends_with(']');
            session_.report(say::leftOut, section.span, isSkipped ? "this controller" : "the rest of this state");
            if (isSkipped) continue;
            break;
        }
        if (section.is("State"))
            attempt([&] { statements.push_back(statementOf(section, originOf(index + 1, section), state)); });
    }
    state.body = {.body = character_.code.copy<Statement>(statements), .span = originOf(0, *text.head)};
    state.cost = 1 + statements.size() + expressions_.nodeCount - nodesBefore;
    state.firstCounter = std::exchange(character_.counterCount, character_.counterCount + state.counterCount);
}

} // namespace kiln::mtl::play
