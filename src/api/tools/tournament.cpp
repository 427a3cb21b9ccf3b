#include "kiln/tournament.h"

#include "api/sessions.h"
#include "lang/mtl/tools/tournament/entrants.h"
#include "lang/mtl/tools/tournament/referee.h"
#include "lang/mtl/tools/tournament/results_file.h"
#include "support/paths.h"
#include "support/searching.h"

#include <atomic>

namespace kiln {
namespace {

class TournamentRun {
public:
    TournamentRun(Session& session, const Workers& workers, Tournament& tournament)
        : session_(session), plan_(session.options.mtl.tournament), workers_(workers), tournament_(tournament) {}

    void play(Inputs inputs) {
        tournament_.characters = mtl::engine::entrantsIn(session_, inputs);
        session_.enforce(mtl::engine::rosterSize, tournament_.characters.size(), {});
        tournament_.runOptions = mtl::engine::runOptionsOf(session_.options);
        tournament_.matchesPerSide = plan_.matches;
        tournament_.firstSeed = session_.options.run.seed;
        tournament_.shards = {plan_.shard};
        tournament_.shardCount = plan_.shardCount;
        listMatches(charactersThatLoad());
        const auto perPair = static_cast<size_t>(plan_.matches);
        std::atomic<size_t> done = 0;
        workers_.forEach(tournament_.matches.size() / perPair, [&](size_t pair) {
            const std::span<TournamentMatch> matches(&tournament_.matches[pair * perPair], perPair);
            const std::vector<Tournament::Character>& characters = tournament_.characters;
            const Result result =
                playPair(characters[matches[0].first].path, characters[matches[0].second].path, matches);
            if (!result.ok()) matches[0].incidents.push_back({Incident::Kind::error, firstErrorIn(result)});
            workers_.showProgress(done += perPair, tournament_.matches.size());
        });
    }

private:
    /// Each pair has a session of its own, so that threads share nothing.
    Result playPair(const std::string& first, const std::string& second, std::span<TournamentMatch> matches) const {
        Options options = session_.options;
        options.mtl.match = mtl::engine::withTournamentDefaults(options.mtl.match);
        options.mtl.match.versus = second;
        return inSession(session_.files, options,
                         [&](Session& session) { mtl::engine::playMatches(session, first, matches); });
    }

    static std::string firstErrorIn(const Result& result) {
        const Diagnostic& error =
            *findIf(result.diagnostics, [](const Diagnostic& each) { return each.severity == Severity::error; });
        return error.location.line == 0
                   ? error.message
                   : formatted("{}:{}: {}", error.location.path, error.location.line, error.message);
    }

    std::vector<size_t> charactersThatLoad() {
        std::vector<Tournament::Character>& characters = tournament_.characters;
        std::vector<Result> results(characters.size());
        workers_.forEach(results.size(),
                         [&](size_t index) { results[index] = playPair(characters[index].path, "dummy", {}); });
        std::vector<size_t> loading;
        for (size_t index = 0; index < results.size(); ++index) {
            for (std::string& path : results[index].dependencies)
                session_.result.dependencies.push_back(std::move(path));
            if (results[index].ok())
                loading.push_back(index);
            else
                characters[index].error = firstErrorIn(results[index]);
        }
        if (loading.size() >= 2) return loading;
        for (const Result& result : results)
            for (const Diagnostic& each : result.diagnostics)
                if (each.severity == Severity::error) session_.diagnostics.adopt(each);
        throw Abandoned{};
    }

    void listMatches(const std::vector<size_t>& players) {
        int pair = 0;
        for (const size_t first : players)
            for (const size_t second : players) {
                if (first == second || pair++ % plan_.shardCount != plan_.shard - 1) continue;
                for (int match = 0; match < plan_.matches; ++match)
                    tournament_.matches.push_back(
                        {first, second, tournament_.firstSeed + static_cast<unsigned>(match)});
                session_.enforce(mtl::engine::tournamentSize, tournament_.matches.size(), {});
            }
    }

    Session& session_;
    const TournamentOptions& plan_;
    const Workers& workers_;
    Tournament& tournament_;
};

} // namespace

Tournament playTournament(const std::vector<std::string>& inputs, const FileSystem& files, const Options& options,
                          const Workers& workers) {
    Tournament tournament;
    Result result = inSession(files, options, [&](Session& session) {
        if (anyOf(inputs, [](const std::string& path) { return extensionOf(path) == ".json"; }))
            mtl::engine::mergeResults(session, inputs, tournament);
        else
            TournamentRun(session, workers, tournament).play(inputs);
    });
    tournament.result = std::move(result);
    return tournament;
}

} // namespace kiln
