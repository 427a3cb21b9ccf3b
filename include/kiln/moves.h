#pragma once

#include "kiln/kiln.h"

#include <optional>
#include <string>
#include <vector>

namespace kiln {

/// A fighter's move, as it played against a dummy. Times are in ticks. A figure that it has not is left out.
struct Move {
    int state = 0;
    std::string name = {};
    /// The command's name, and the keys that started it, as in `D DF F x`. There are no keys if nothing did.
    std::string command = {};
    std::string keys = {};
    /// Such as `standing`, `jumping forward`, `after 200` or `low life, crouching`.
    std::string from = {};
    /// When it misses: before it can hit, from the first to the last tick in which it can, and until control returns.
    std::optional<int> startUp = {};
    std::optional<int> active = {};
    std::optional<int> recovery = {};
    std::optional<int> total = {};
    std::optional<int> damage = {};
    /// How many ticks sooner than the dummy the fighter has control again.
    std::optional<int> onHit = {};
    std::optional<int> onGuard = {};
    /// Such as `projectile`, `knocks down` or `could not be started`.
    std::vector<std::string> remarks = {};
    /// The text of a key file that starts the move, from tick 0. `kiln run --keys` replays it.
    std::string keyFile = {};
};

/// Each key file that a search writes begins with this.
inline constexpr std::string_view keyFileHeading = "# kiln found these keys.";

struct MoveTable {
    Result result;
    std::vector<Move> moves;
};

/// Finds a character's moves, and plays each against a dummy or `MatchOptions::versus`.
MoveTable measureMoves(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                       const Options& options = {});

std::string renderText(const std::vector<Move>& moves);
/// A name that a spreadsheet would take for a formula or a number starts with an apostrophe.
std::string renderCsv(const std::vector<Move>& moves);
std::string renderJson(const std::vector<Move>& moves);

} // namespace kiln
