#pragma once

#include "kiln/kiln.h"
#include "kiln/workers.h"

#include <optional>
#include <string>
#include <vector>

namespace kiln {

/// One move of a combo.
struct ComboLink {
    int state = 0;
    std::string name = {};
    /// These are the keys that start it, as in `D DF F x`.
    std::string keys = {};
    /// This is what the fighter does before those keys, as in `jump` or `walk`. It may be empty.
    std::string approach = {};
    /// The move begins in this tick of the match.
    int tick = 0;
    /// The keys can be completed in this many consecutive ticks, and the move still connects. A starter has none.
    std::optional<int> window = {};
};

/// A sequence of moves that never leaves the opponent free after its first hit.
struct Combo {
    std::vector<ComboLink> links = {};
    /// In an infinite, the links from this index on repeat for ever.
    std::optional<size_t> loopStart = {};
    /// These are what the key file's replay gives. It repeats a loop 30 times, or until the knock-out.
    int hits = 0;
    int damage = 0;
    /// This is the text of a key file for both players, from tick 0.
    std::string keyFile = {};
};

/// How far a search went. It says nothing about the combos beyond that.
struct ComboSearchExtent {
    size_t ticks = 0;
    size_t budget = 0;
    /// Keys can start this many moves, and this many states hit the opponent as a combo's first.
    size_t moves = 0;
    size_t starters = 0;
    /// It tried to go on from this many sequences, the longest of which had this many moves.
    size_t sequences = 0;
    size_t longest = 0;
    /// It ended for want of ticks, and not of sequences to go on from.
    bool hasSpentBudget = false;
};

struct ComboReport {
    Result result;
    /// This has the most damaging combo from each starter. In both lists the best comes first.
    std::vector<Combo> combos;
    std::vector<Combo> infinites;
    ComboSearchExtent searched;
};

/// Searches for a character's combos against a dummy or `MatchOptions::versus`, who escapes as early as it can.
ComboReport findCombos(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                       const Options& options = {}, const Workers& workers = {});

/// Returns the states in one line, as in `200 > (210 > 220)...` for an infinite.
std::string summaryOf(const Combo& combo);
std::string renderText(const ComboReport& report);
std::string renderJson(const ComboReport& report);

} // namespace kiln
