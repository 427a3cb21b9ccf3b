#pragma once

#include "lang/mecl/games/games.h"

/// These functions spell masks of difficulties as thecl does. thecl takes the bits of no difficulty to be set, and a
/// digit clears one.
namespace kiln::mecl {

constexpr bool hasNumberedDifficulties(const Game& game) { return game.difficulties.size() == 8; }

/// Returns the mask that `!-` stands for.
constexpr uint8_t theclNoDifficulty(const Game& game) {
    return static_cast<uint8_t>(0xFFU << game.difficulties.size());
}

/// Returns how many values a switch between colons chooses among. It leaves Overdrive out.
constexpr size_t theclLevelCount(const Game& game) {
    return hasNumberedDifficulties(game) ? 8 : std::min<size_t>(game.difficulties.size(), 5);
}

/// The last value also stands for the levels after its own.
constexpr uint8_t theclChoiceMask(const Game& game, size_t level, bool isLast) {
    return static_cast<uint8_t>(isLast ? (1U << theclLevelCount(game)) - (1U << level) : 1U << level);
}

constexpr char theclRankLetter(const Game& game, size_t bit) {
    return bit < game.difficulties.size() ? game.difficulties[bit] : static_cast<char>('0' + bit);
}

} // namespace kiln::mecl
