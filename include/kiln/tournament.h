#pragma once

#include "kiln/kiln.h"
#include "kiln/workers.h"

#include <set>
#include <string>
#include <vector>

namespace kiln {

/// Something that went wrong in a match.
struct Incident {
    enum class Kind { stuckState, runawayHelper, warning, error };

    Kind kind = Kind::warning;
    std::string message = {};
    int tick = 0;
};

struct TournamentMatch {
    enum class Outcome { firstWins, secondWins, draw, unfinished };

    /// These are indexes of characters.
    size_t first = 0;
    size_t second = 0;
    unsigned seed = 1;
    Outcome outcome = Outcome::unfinished;
    std::vector<Incident> incidents = {};
};

struct Tournament {
    struct Character {
        std::string name;
        std::string path;
        /// If it does not load, it plays no matches, and this says why.
        std::string error = {};

        bool operator==(const Character&) const = default;
    };

    Result result;
    std::vector<Character> characters;
    /// `kiln run` needs these options to replay a match, besides its players and its seed.
    std::string runOptions;
    /// Each pair plays this many matches on each side, with the seeds from this one on.
    int matchesPerSide = 0;
    unsigned firstSeed = 1;
    /// The matches are those of these shards, which count from 1.
    std::set<int> shards;
    int shardCount = 1;
    /// They are sorted by their players and their seeds.
    std::vector<TournamentMatch> matches;
};

/// Lets the computer play all pairs of the characters. An input is a character's `.def`, a `select.def`, or a folder of
/// characters. If the inputs are results that `renderJson` has made, they are merged, and nothing is played.
Tournament playTournament(const std::vector<std::string>& inputs, const FileSystem& files, const Options& options = {},
                          const Workers& workers = {});

std::string renderText(const Tournament& tournament);
std::string renderCsv(const Tournament& tournament);
std::string renderJson(const Tournament& tournament);
/// Draws the matchup chart.
std::string renderSvg(const Tournament& tournament);

} // namespace kiln
