#include "lang/mtl/check/lints.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/check.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {
namespace {

/// Ikemen gives every character these.
constexpr std::string_view stockCommands =
    "recovery TagShiftBack TagShiftFwd x y z a b c start d w m menu holdfwd holdback holdup holddown";

/// The engine, or the round's end, decides when these end.
bool isLeftByEngine(int32_t number) {
    constexpr int32_t firstAttack = 200;
    constexpr int32_t firstGetHit = 5000;
    constexpr int32_t lastGetHit = 5999;
    return number < firstAttack || (number >= firstGetHit && number <= lastGetHit);
}

/// The game's own states count too, but what is wrong in them is not the character's doing.
Character checkGameStates(Session& session, const CharacterFiles& files) {
    const PolicyScope policy(session.diagnostics);
    policy->isSilent = true;
    return checkCharacter(
        session,
        gameFiles(session, files, files.definition ? files.definition->gameStates : std::span<const std::string>()));
}

void addCommands(Session& session, NameMap<bool>& commands, const IniFile& file, bool isChecked) {
    for (const Section& section : file.sections) {
        const Entry* name = section.is(SectionKind::command) ? section.find("name") : nullptr;
        if (!name) continue;
        commands.insert(unquoted(name->value), true);
        if (!isChecked || unquoted(name->value) != name->value) continue;
        const std::string bare = replaceAll(name->value, "\"", "");
        session.report(say::refused, name->span, "'name' is not in quotes").replace(formatted("\"{}\"", bare));
    }
}

/// Ikemen adds the game's commands to the character's, so a name that both have is entered in both ways.
void checkCommonCommands(Session& session, const CharacterFiles& files, const IniFile& own) {
    const auto keysOf = [](const Section& section) {
        const Entry* keys =
            section.is(SectionKind::command) && section.find("name") ? section.find("command") : nullptr;
        return keys ? replaceAll(keys->value, " ", "") : "";
    };
    std::map<std::string_view, std::pair<Span, std::set<std::string>>> ownCommands;
    for (const Section& section : own.sections)
        if (const std::string keys = keysOf(section); !keys.empty())
            ownCommands.try_emplace(section.find("name")->value, section.find("name")->span, std::set<std::string>())
                .first->second.second.insert(keys);
    for (const std::string& path : files.game.commands) {
        const std::optional<SourceId> source = session.loader.load(path);
        const IniFile common = source ? readSections(session.sources.text(*source), *source) : IniFile();
        for (const Section& section : common.sections) {
            const std::string keys = keysOf(section);
            const auto same = keys.empty() ? ownCommands.end() : ownCommands.find(section.find("name")->value);
            if (same != ownCommands.end() && !same->second.second.contains(keys))
                session.report(say::commonCommand, same->second.first, keys, same->first)
                    .note(section.span, "the game's is here");
        }
    }
}

class Linter {
public:
    Linter(Session& session, const CharacterFiles& files, const Character& character)
        : session_(session), files_(files), character_(character), common_(checkGameStates(session, files)) {}

    void run() {
        checkCommands(session_, files_, character_);
        for (const std::deque<State>* states : {&character_.states, &character_.unwritten})
            for (const State& state : *states) checkTransitions(state);
        if (!files_.definition) return;
        if (const SourceFile* commands = character_.fileOf(files_.definition->commands))
            checkCommonCommands(session_, files_, commands->ini);
        checkWaysOut();
        checkVariables();
        checkConstants();
        checkFunctions();
    }

private:
    bool isFirstTime(std::string text) { return said_.insert(std::move(text)).second; }

    bool exists(int32_t number) const {
        const bool assumesCommon = files_.usesEngineStates && common_.files.empty();
        return character_.statesByNumber.contains(number) || common_.statesByNumber.contains(number) ||
               (assumesCommon && anyOf(commonStates(), [&](const CommonState& each) { return each.number == number; }));
    }

    void checkTransitions(const State& state) {
        for (const Transition& transition : state.transitions) {
            // A state that an opponent goes home to is the opponent's.
            const bool isOpponents = transition.goesHome && (transition.kind == Transition::Kind::ofOpponent ||
                                                             state.opponentsEntry || state.number.value_or(-1) < 0);
            if (transition.isIdle || isOpponents || !transition.number->isNumber()) continue;
            const int32_t number = transition.number->integer();
            if (number >= 0 && !exists(number) && isFirstTime(formatted("no state {}", number)))
                session_.report(say::undefinedState, transition.span, number);
        }
    }

    bool isTrap(const State& state) const {
        const Argument* control = state.statedef.find("ctrl");
        const Argument* physics = state.statedef.find("physics");
        // The engine lands one who falls.
        const bool mayLand = physics && (physics->value->integer() == static_cast<int32_t>(Physics::airborne) ||
                                         physics->value->integer() == static_cast<int32_t>(Physics::unchanged));
        const auto leaves = [](const Transition& each) { return each.kind <= Transition::Kind::later; };
        // A test that wide is of a kind of state, and not of this one.
        constexpr double widestTest = 1000;
        const auto watches = [&](const std::pair<double, double>& range) {
            return range.first <= *state.number && *state.number <= range.second &&
                   range.second - range.first < widestTest;
        };
        return control && control->value->is(0) && !state.mayRelease && !isLeftByEngine(*state.number) && !mayLand &&
               !anyOf(state.transitions, leaves) && !anyOf(character_.mentions.watchedStates, watches);
    }

    /// Checks only the states that the player reaches from state -1, since a helper or an opponent may well stay in a
    /// state.
    void checkWaysOut() {
        std::vector<const State*> waiting;
        for (const State& state : character_.states)
            if (state.number == -1) waiting.push_back(&state);
        std::set<const State*> reached;
        while (!waiting.empty()) {
            const State& state = *waiting.back();
            waiting.pop_back();
            if (*state.number >= 0 && isTrap(state)) session_.report(say::noWayOut, state.head->span, state.title());
            for (const Transition& transition : state.transitions)
                if (const State* next = character_.targetOf(transition);
                    next && transition.kind <= Transition::Kind::later && !transition.isIdle &&
                    reached.insert(next).second)
                    waiting.push_back(next);
        }
    }

    void checkVariables() {
        ByBank<SlotSet> known = character_.mentions.setSlots;
        for (const BankSpec& bank : banks) known[bank.bank] |= common_.mentions.setSlots[bank.bank];
        for (const auto& [slot, span, state] : character_.mentions.slotReads) {
            SlotSet& slots = known[slot.first];
            const SlotSet bit = slotBit(slot.second);
            // The engine's states set the system's variables, and in a custom state all are the opponent's.
            if ((slots & bit) != 0 || slot.first > Bank::fvar || !state || state->opponentsEntry) continue;
            slots |= bit;
            session_.report(say::neverSet, span, formatted("{}({})", specOf(slot.first).name, slot.second));
        }
        for (const Cell& cell : character_.cells)
            if (!cell.owner && !cell.isInternal && cell.firstRead && !cell.isSet)
                session_.report(say::neverSet, cell.firstRead, formatted("'{}'", cell.name));
    }

    void checkConstants() {
        if (files_.game.constants.empty()) return;
        for (const auto& [name, span, state] : character_.mentions.constants)
            if (!files_.namedConstants(session_).find(name) && isFirstTime("constant " + lowerCased(name)))
                session_.report(say::undefinedConstant, span, name)
                    .suggest(Speller(name).offerAll(files_.namedConstants(session_)));
    }

    void checkFunctions() {
        for (const auto& [name, span, state] : character_.mentions.functions)
            if (!common_.functions.find(name) && isFirstTime("function " + lowerCased(name)))
                session_.reportUnknown("function", span,
                                       Speller(name).offerAll(character_.functions).offerAll(common_.functions), true);
    }

    Session& session_;
    const CharacterFiles& files_;
    const Character& character_;
    const Character common_;
    std::set<std::string> said_;
};

} // namespace

void checkResources(Session& session, const Character& character, const Inventories& inventories) {
    std::set<std::tuple<Resource::Kind, int32_t, int32_t>> reported;
    for (const auto& [use, span, state] : character.mentions.resources) {
        const Resource& resource = use.resource;
        const bool isAnimation = resource.kind == Resource::Kind::animation;
        // The common states try animations that a character need not have.
        if (!state || (isAnimation && (state->isCommon || (use.isOfRunner && state->opponentsEntry) ||
                                       character.mentions.optionalAnimations.contains(resource.group))))
            continue;
        if (reported.emplace(resource.kind, resource.group, resource.index).second)
            session.report(say::absentResource, span, resource.kindName(), resource.numbers(),
                           inventories[static_cast<size_t>(resource.kind)]->path);
    }
}

void checkCommands(Session& session, const CharacterFiles& files, const Character& character) {
    const DialectPolicy asInCns(session, files.target, Dialect::cns);
    NameMap<bool> commands;
    for (const SourceFile& file : character.files)
        if (!files.definition || file.source == files.definition->commands)
            addCommands(session, commands, file.ini, true);
    for (const std::string& path : files.game.commands)
        if (const std::optional<SourceId> source = session.loader.load(path))
            addCommands(session, commands, readSections(session.sources.text(*source), *source), false);
    for (const std::string_view name : split(stockCommands, ' ')) commands.insert(name, true);
    for (const auto& [quoted, span, state] : character.mentions.commands) {
        const std::string_view name = unquoted(quoted);
        if (commands.find(name)) continue;
        Report report = session.report(say::undefinedCommand, span, quoted);
        const std::string best = Speller(name).offerAll(commands).best();
        if (!best.empty()) report.replace(formatted("\"{}\"", best));
    }
}

void lintCharacter(Session& session, const CharacterFiles& files, const Character& character) {
    if (session.options.lint && !session.failed()) Linter(session, files, character).run();
}

} // namespace kiln::mtl
