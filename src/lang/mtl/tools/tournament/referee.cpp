#include "lang/mtl/tools/tournament/referee.h"

#include "lang/mtl/tools/scenario/loading.h"
#include "lang/mtl/tools/trace/world.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

constexpr int ticksInSecond = 60;

std::string shellWord(std::string_view word) {
    if (allOf(word, [](char c) { return isNamePart(c) || isOneOf(c, "./-,"); })) return std::string(word);
    // Double quotes suit the shells of Windows too, but they leave these characters at work.
    if (word.find_first_of("\"$`\\!") == std::string_view::npos) return formatted("\"{}\"", word);
    return formatted("'{}'", replaceAll(word, "'", "'\\''"));
}

/// Watches one match for what a character's author would want to mend.
class Referee {
public:
    Referee(const std::shared_ptr<const LoadedMatch>& loaded, const RunOptions& options, TournamentMatch& record)
        : Referee(*loaded, makeWorld(loaded), options, record) {}

    void watch(int mostTicks) {
        // Nothing that it looks for comes and goes faster than this.
        constexpr int interval = 30;
        while (simulation_.frame() < mostTicks && !state_.progress.isOver && !simulation_.hasFault()) {
            simulation_.stepFrame();
            noteDiagnostics();
            if (state_.tick % interval == 0)
                for (const MatchState::Place place : state_.order) inspect(state_.at(place));
        }
        std::vector<Diagnostic> warnings;
        for (const auto& [trigger, value] : simulation_.summary(warnings).assumed)
            note(Incident::Kind::warning, formatted("'{}' is decided outside the match, and counts as 0", trigger));
        if (state_.progress.isOver)
            record_.outcome = outcome();
        else if (!simulation_.hasFault())
            note(Incident::Kind::stuckState,
                 formatted("the match does not end: {} is in {}, and {} in {}", nameOf(root(0)), placeOf(root(0)),
                           nameOf(root(1)), placeOf(root(1))));
    }

private:
    Referee(const LoadedMatch& loaded, std::unique_ptr<World> world, const RunOptions& options, TournamentMatch& record)
        : loaded_(loaded), state_(matchStateOf(*world)), simulation_(std::move(world), options), record_(record) {}

    const Entity& root(size_t team) const { return state_.players[team].root(); }
    std::string nameOf(const Entity& entity) const { return stemOf(loaded_.definitions[entity.character->index]); }

    std::string placeOf(const Entity& entity) const {
        const std::string state = formatted("state {}", entity.state.number);
        return entity.isInCustomState() ? formatted("{}'s {}", nameOf(root(entity.state.owner)), state) : state;
    }

    TournamentMatch::Outcome outcome() const {
        using enum TournamentMatch::Outcome;
        const int32_t lead = state_.teams[0].wins - state_.teams[1].wins;
        if (lead == 0) return draw;
        return lead > 0 ? firstWins : secondWins;
    }

    void note(Incident::Kind kind, std::string message) {
        if (said_.insert(message).second) record_.incidents.push_back({kind, std::move(message), simulation_.frame()});
    }

    void noteDiagnostics() {
        for (; diagnosticCount_ < simulation_.diagnostics().size(); ++diagnosticCount_) {
            const Diagnostic& each = simulation_.diagnostics()[diagnosticCount_];
            // The same warning comes in many matches, in different ticks.
            const std::string message =
                each.message.starts_with("in ") ? each.message.substr(each.message.find(": ") + 2) : each.message;
            const Location& place = each.location;
            note(each.severity == Severity::error ? Incident::Kind::error : Incident::Kind::warning,
                 place.line == 0 ? message : formatted("{}:{}: {}", place.path, place.line, message));
        }
    }

    void inspect(const Entity& entity) {
        constexpr int32_t longestState = 15 * ticksInSecond;
        constexpr float farthest = 2 * screenWidth;
        if (!entity.isHelper() && entity.isAlive() && !entity.state.ctrl && state_.round.countdown == 0 &&
            entity.state.time > longestState)
            note(Incident::Kind::stuckState,
                 formatted("{} has no control in {} for over {} ticks", nameOf(entity), placeOf(entity), longestState));
        const auto flees = [&](Axis axis) {
            return std::abs(entity.screenPosition()[axis] - state_.camera.position[axis]) > farthest &&
                   entity.body.velocity[axis] != 0;
        };
        if (entity.isHelper() && entity.state.time > longestState && (flees(xAxis) || flees(yAxis)))
            note(Incident::Kind::runawayHelper, formatted("{}'s helper {} flies on far from the stage, in {}",
                                                          nameOf(entity), entity.role.helperId, placeOf(entity)));
        if (entity.slot == loaded_.setup.options.maxHelpers)
            note(Incident::Kind::runawayHelper,
                 formatted("{} has all the {} helpers that the engine allows", nameOf(entity), entity.slot));
    }

    const LoadedMatch& loaded_;
    const MatchState& state_;
    Simulation simulation_;
    TournamentMatch& record_;
    std::set<std::string> said_;
    size_t diagnosticCount_ = 0;
};

} // namespace

MatchOptions withTournamentDefaults(MatchOptions options) {
    constexpr int bestLevel = 8;
    constexpr int usualTime = 99;
    for (int& level : options.aiLevels)
        if (level == 0) level = bestLevel;
    return {.stage = options.stage,
            .aiLevels = options.aiLevels,
            .rounds = options.rounds.value_or(2),
            .time = options.time.value_or(usualTime)};
}

std::string runOptionsOf(const Options& options) {
    const MatchOptions match = withTournamentDefaults(options.mtl.match);
    std::string text = formatted("--ai {},{} --rounds {} --time {}", match.aiLevels[0], match.aiLevels[1],
                                 match.rounds.value_or(0), match.time.value_or(0));
    if (!match.stage.empty()) text += " --stage " + shellWord(match.stage);
    if (!options.mtl.game.empty()) text += " --game " + shellWord(options.mtl.game);
    if (options.mtl.engine) text += options.mtl.engine == MtlEngine::mugen ? " --engine mugen" : " --engine ikemen";
    for (const std::string& folder : options.includeFolders) text += " -I " + shellWord(folder);
    return text;
}

std::string replayCommand(const Tournament& tournament, const TournamentMatch& match, int tick) {
    return formatted("kiln run {} --versus {} {} --seed {} --frames {}",
                     shellWord(tournament.characters[match.first].path),
                     shellWord(tournament.characters[match.second].path), tournament.runOptions, match.seed, tick + 1);
}

void playMatches(Session& session, const std::string& character, std::span<TournamentMatch> matches) {
    // An intro, the pauses and the poses get this long in each round, and a match may have two drawn rounds.
    constexpr int64_t timeAroundFight = int64_t{120} * ticksInSecond;
    const std::shared_ptr<LoadedMatch> loaded = loadMatch(session, std::array{character}, session.options.mtl.match);
    const int64_t rounds = 2 * int64_t{loaded->setup.teams[0].winsNeeded} + 1;
    const auto mostTicks =
        static_cast<int>(std::min<int64_t>(rounds * (loaded->setup.roundTime + timeAroundFight), limits::frames.most));
    for (TournamentMatch& match : matches) {
        loaded->seed = match.seed;
        Referee(loaded, session.options.run, match).watch(mostTicks);
    }
}

} // namespace kiln::mtl::engine
