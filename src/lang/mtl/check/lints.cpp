#include "lang/mtl/check/lints.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"

namespace kiln::mtl {
namespace {

/// Ikemen gives every character these.
constexpr std::string_view stockCommands =
    "recovery TagShiftBack TagShiftFwd x y z a b c start d w m menu holdfwd holdback holdup holddown";

/// The engine, or the round's end, decides when these end.
bool isLeftByEngine(int32_t number) { return number < 200 || (number >= 5000 && number < 6000); }

class Linter {
public:
    Linter(Program& program, const Definition* definition)
        : program_(program), session_(program.session), definition_(definition), common_(session_) {}

    void run() {
        if (definition_) loadCommonStates();
        checkCommands();
        for (const std::deque<State>* states : {&program_.states, &program_.unwritten})
            for (const State& state : *states) checkTransitions(state);
        if (!definition_) return;
        checkWaysOut();
        checkVariables();
        checkConstants();
        checkFunctions();
    }

private:
    /// The game's own states count too, but what is wrong in them is not the character's doing.
    void loadCommonStates() {
        const PolicyScope policy(session_.diagnostics);
        policy->isSilent = true;
        common_.target.isIkemen = common_.target.mergesStates = true;
        common_.constantFiles = program_.constantFiles;
        for (const std::string& path : definition_->gameStates)
            if (const std::optional<SourceId> source = session_.loader.load(path))
                loadFile(common_, *source, StateUse::missing, true);
        if (!common_.files.empty()) compileStates(common_);
    }

    void addCommands(const IniFile& file, bool isChecked) {
        for (const Section& section : file.sections) {
            const Entry* name = startsWithIgnoringCase(section.kind, "Command") ? section.find("name") : nullptr;
            if (!name) continue;
            commands_.insert(unquoted(name->value), true);
            if (!isChecked || unquoted(name->value) != name->value) continue;
            const std::string bare = replaceAll(name->value, "\"", "");
            session_.report(say::refused, name->span, "'name' is not in quotes").replace(formatted("\"{}\"", bare));
        }
    }

    void checkCommands() {
        const DialectScope onlyWarns(program_, Dialect::cns);
        for (const SourceFile& file : program_.files)
            if (!definition_ || &file == definition_->commands) addCommands(file.ini, true);
        for (const std::string& path : program_.game.commands)
            if (const std::optional<SourceId> source = session_.loader.load(path))
                addCommands(readSections(session_.sources.text(*source), *source), false);
        for (const std::string_view name : split(stockCommands, ' ')) commands_.insert(name, true);
        for (const auto& [quoted, span, state] : program_.mentions.commands) {
            const std::string_view name = unquoted(quoted);
            if (commands_.find(name)) continue;
            Report report = session_.report(say::undefinedCommand, span, quoted);
            const std::string best = Speller(name).offerAll(commands_).best();
            if (!best.empty()) report.replace(formatted("\"{}\"", best));
        }
    }

    bool exists(int32_t number) const {
        const bool assumesCommon = program_.usesEngineStates && common_.files.empty();
        return program_.statesByNumber.contains(number) || common_.statesByNumber.contains(number) ||
               (assumesCommon && anyOf(commonStates(), [&](const CommonState& each) { return each.number == number; }));
    }

    void checkTransitions(const State& state) {
        for (const Transition& transition : state.transitions) {
            // A state that an opponent goes home to is the opponent's.
            const bool isOpponents = transition.goesHome && (transition.kind == Transition::Kind::ofOpponent ||
                                                             state.opponentsEntry || state.number.value_or(-1) < 0);
            if (transition.isIdle || isOpponents || !transition.number->isNumber()) continue;
            const int32_t number = transition.number->integer();
            if (number >= 0 && !exists(number) && program_.isFirstTime(formatted("no state {}", number)))
                session_.report(say::undefinedState, transition.span, number);
        }
    }

    bool isTrap(const State& state) const {
        const Entry* control = state.head->find("ctrl");
        const Entry* physics = state.head->find("physics");
        const auto leaves = [](const Transition& each) { return each.kind <= Transition::Kind::later; };
        const auto watches = [&](const std::pair<double, double>& range) {
            return range.first <= *state.number && *state.number <= range.second && range.second - range.first < 1000;
        };
        return control && isAnyOf(control->value, {"0", "false"}) && !state.mayRelease &&
               !isLeftByEngine(*state.number) && !(physics && isOneOf(toUpper(charAt(physics->value, 0)), "AU")) &&
               !anyOf(state.transitions, leaves) && !anyOf(program_.mentions.watchedStates, watches);
    }

    /// Only in the states that the player reaches from state -1: a helper or an opponent may well stay in one.
    void checkWaysOut() {
        std::vector<const State*> waiting;
        for (const State& state : program_.states)
            if (state.number == -1) waiting.push_back(&state);
        std::set<const State*> reached;
        while (!waiting.empty()) {
            const State& state = *waiting.back();
            waiting.pop_back();
            if (*state.number >= 0 && isTrap(state)) session_.report(say::noWayOut, state.head->span, state.title());
            for (const Transition& transition : state.transitions)
                if (const State* next = program_.targetOf(transition);
                    next && transition.kind <= Transition::Kind::later && !transition.isIdle &&
                    reached.insert(next).second)
                    waiting.push_back(next);
        }
    }

    void checkVariables() {
        std::array<uint64_t, 4> known = program_.mentions.setSlots;
        for (size_t bank = 0; bank < known.size(); ++bank) known[bank] |= common_.mentions.setSlots[bank];
        for (const auto& [slot, span, state] : program_.mentions.slotReads) {
            uint64_t& slots = known[static_cast<size_t>(slot.first)];
            const uint64_t bit = uint64_t{1} << slot.second;
            // The engine's states set the system's variables, and in a custom state all are the opponent's.
            if ((slots & bit) != 0 || slot.first > Bank::fvar || !state || state->opponentsEntry) continue;
            slots |= bit;
            session_.report(say::neverSet, span, formatted("{}({})", specOf(slot.first).name, slot.second));
        }
        for (const Cell& cell : program_.cells)
            if (!cell.owner && !cell.isInternal && cell.firstRead && !cell.isSet)
                session_.report(say::neverSet, cell.firstRead, formatted("'{}'", cell.name));
    }

    void checkConstants() {
        if (program_.game.constants.empty()) return;
        for (const auto& [name, span, state] : program_.mentions.constants)
            if (!program_.namedConstants().find(name) && program_.isFirstTime("constant " + lowerCased(name)))
                session_.report(say::undefinedConstant, span, name)
                    .suggest(Speller(name).offerAll(program_.namedConstants()));
    }

    void checkFunctions() {
        for (const auto& [name, span, state] : program_.mentions.functions)
            if (!common_.functions.find(name) && program_.isFirstTime("function " + lowerCased(name)))
                session_.reportUnknown("function", span,
                                       Speller(name).offerAll(program_.functions).offerAll(common_.functions), true);
    }

    Program& program_;
    Session& session_;
    const Definition* definition_;
    Program common_;
    NameMap<bool> commands_;
};

} // namespace

void checkResources(Program& program) {
    for (const auto& [use, span, state] : program.mentions.resources) {
        const Resource& resource = use.resource;
        const bool isAnimation = resource.kind == Resource::Kind::animation;
        // The common states try animations that a character need not have.
        if (!state || (isAnimation && (state->isCommon || (use.isOfRunner && state->opponentsEntry) ||
                                       program.mentions.optionalAnimations.contains(resource.group))))
            continue;
        if (program.isFirstTime(formatted("no {} {}", resource.kindName(), resource.numbers())))
            program.session.report(say::absentResource, span, resource.kindName(), resource.numbers(),
                                   program.inventories[static_cast<size_t>(resource.kind)]->path);
    }
}

void lintCharacter(Program& program, const Definition* definition) {
    if (program.session.options.lint && !program.session.failed()) Linter(program, definition).run();
}

} // namespace kiln::mtl
