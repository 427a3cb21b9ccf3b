#include "lang/mtl/tools/tournament/results_file.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/tournament/standings.h"

#include <nlohmann/json.hpp>

namespace kiln {
namespace mtl::engine {
namespace {

using Json = nlohmann::ordered_json;

/// These are in the order of `TournamentMatch::Outcome`.
constexpr std::array<std::string_view, 4> outcomes{"first", "second", "draw", "unfinished"};
constexpr int formatVersion = 1;

Json jsonOf(const Score& score) {
    const auto [low, high] = score.interval();
    return {{"wins", score.wins},         {"draws", score.draws}, {"losses", score.losses},
            {"winRate", score.winRate()}, {"low", low},           {"high", high}};
}

Json jsonOf(const TournamentMatch& match) {
    Json json{{"first", match.first},
              {"second", match.second},
              {"seed", match.seed},
              {"winner", outcomes[static_cast<size_t>(match.outcome)]},
              {"incidents", Json::array()}};
    for (const Incident& each : match.incidents)
        json["incidents"].push_back(
            {{"kind", incidentKinds[static_cast<size_t>(each.kind)]}, {"message", each.message}, {"tick", each.tick}});
    return json;
}

class ResultsReader {
public:
    ResultsReader(Session& session, const std::string& path)
        : session_(session), path_(path), file_(session.sources.wholeFile(path)) {}

    Tournament read() {
        const std::optional<SourceId> source = session_.loader.load(path_);
        if (!source) throw Abandoned{};
        try {
            return tournamentOf(Json::parse(session_.sources.text(*source), [&](int depth, Json::parse_event_t, Json&) {
                session_.enforce(limits::nesting, static_cast<size_t>(depth), file_);
                return true;
            }));
        } catch (const Json::exception& error) {
            const std::string_view message = error.what();
            refuse(message.substr(message.find(' ') + 1));
        }
    }

    [[noreturn]] void refuse(std::string_view reason) { session_.fail(say::badResults, file_, reason); }

private:
    template <class Enum> Enum choiceOf(const Json& json, std::span<const std::string_view> names) {
        const auto found = std::find(names.begin(), names.end(), json.get<std::string>());
        if (found == names.end())
            refuse(formatted("'{}' is not one of {}", json.get<std::string>(), join(names, ", ")));
        return static_cast<Enum>(found - names.begin());
    }

    template <class Number> Number numberOf(const Json& json, int64_t least, int64_t most) {
        if (!json.is_number_integer() || json.get<int64_t>() < least || json.get<int64_t>() > most)
            refuse(formatted("a number from {} to {} is wanted in place of {}", least, most,
                             json.is_number() ? json.dump() : json.type_name()));
        return json.get<Number>();
    }

    TournamentMatch matchOf(const Json& json, int64_t characterCount) {
        TournamentMatch match{numberOf<size_t>(json.at("first"), 0, characterCount - 1),
                              numberOf<size_t>(json.at("second"), 0, characterCount - 1),
                              numberOf<unsigned>(json.at("seed"), 0, UINT32_MAX),
                              choiceOf<TournamentMatch::Outcome>(json.at("winner"), outcomes)};
        for (const Json& each : json.at("incidents"))
            match.incidents.push_back({choiceOf<Incident::Kind>(each.at("kind"), incidentKinds), each.at("message"),
                                       numberOf<int>(each.at("tick"), 0, limits::frames.most)});
        return match;
    }

    Tournament tournamentOf(const Json& json) {
        if (json.at("version") != formatVersion) refuse("it has another version");
        Tournament read;
        session_.enforce(rosterSize, json.at("characters").size(), file_);
        for (const Json& each : json.at("characters"))
            read.characters.push_back({each.at("name"), each.at("path"), each.at("error")});
        read.runOptions = json.at("runOptions");
        read.matchesPerSide = numberOf<int>(json.at("matchesPerSide"), 1, INT32_MAX);
        read.firstSeed = numberOf<unsigned>(json.at("firstSeed"), 0, UINT32_MAX);
        read.shardCount = numberOf<int>(json.at("shardCount"), 1, INT32_MAX);
        for (const Json& each : json.at("shards")) read.shards.insert(numberOf<int>(each, 1, read.shardCount));
        for (const Json& each : json.at("matches")) read.matches.push_back(matchOf(each, std::ssize(read.characters)));
        return read;
    }

    Session& session_;
    const std::string& path_;
    Span file_;
};

} // namespace

void mergeResults(Session& session, Inputs paths, Tournament& merged) {
    const auto planOf = [](const Tournament& each) {
        return std::tie(each.characters, each.runOptions, each.matchesPerSide, each.firstSeed, each.shardCount);
    };
    merged = ResultsReader(session, paths[0]).read();
    for (const std::string& path : paths.subspan(1)) {
        ResultsReader reader(session, path);
        const Tournament part = reader.read();
        if (planOf(part) != planOf(merged))
            reader.refuse(formatted("its characters or its options are not those of '{}'", paths[0]));
        for (const int shard : part.shards)
            if (!merged.shards.insert(shard).second) reader.refuse(formatted("shard {} has been read already", shard));
        merged.matches.insert(merged.matches.end(), part.matches.begin(), part.matches.end());
    }
    std::stable_sort(merged.matches.begin(), merged.matches.end(),
                     [](const TournamentMatch& a, const TournamentMatch& b) {
                         return std::pair(a.first, a.second) < std::pair(b.first, b.second);
                     });
    if (std::ssize(merged.shards) < merged.shardCount)
        session.report(say::missingShards, {}, merged.shards.size(), merged.shardCount);
}

} // namespace mtl::engine

std::string renderJson(const Tournament& tournament) {
    using namespace mtl::engine;
    Json json{{"version", formatVersion},
              {"standings", Json::array()},
              {"incidents", Json::array()},
              {"characters", Json::array()},
              {"runOptions", tournament.runOptions},
              {"matchesPerSide", tournament.matchesPerSide},
              {"firstSeed", tournament.firstSeed},
              {"shards", tournament.shards},
              {"shardCount", tournament.shardCount},
              {"matches", Json::array()}};
    for (const Standing& standing : standingsOf(tournament)) {
        Json row{{"name", tournament.characters[standing.character].name}};
        row.update(jsonOf(standing.total));
        row["against"] = Json::object();
        for (const auto& [other, score] : standing.against)
            row["against"][tournament.characters[other].name] = jsonOf(score);
        json["standings"].push_back(std::move(row));
    }
    for (const IncidentSummary& each : incidentsOf(tournament))
        json["incidents"].push_back({{"kind", incidentKinds[static_cast<size_t>(each.incident->kind)]},
                                     {"message", each.incident->message},
                                     {"matches", each.matches},
                                     {"replay", each.replay}});
    for (const Tournament::Character& each : tournament.characters)
        json["characters"].push_back({{"name", each.name}, {"path", each.path}, {"error", each.error}});
    for (const TournamentMatch& match : tournament.matches) json["matches"].push_back(jsonOf(match));
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace kiln
