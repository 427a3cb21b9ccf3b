#include "lang/mtl/engine/mechanics/computer.h"

#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

/// Counts a key's time down. A free key goes down again with a chance of one in `odds`. Returns whether it did.
bool mash(RandomGenerator& random, int32_t& time, int32_t odds, int32_t longest) {
    if (--time > 0) return false;
    time = random.between(1, std::max(odds, 1)) == 1 ? random.between(1, longest) : 0;
    return time > 0;
}

} // namespace

int32_t drawCheat(const Match& match, const Player& player) {
    constexpr float threshold = 32;
    RandomGenerator& random = match.state.random;
    if (player.aiLevel == 0 || phaseOf(match) != RoundPhase::fight ||
        random.upTo(player.aiLevel / 2 + threshold) <= threshold)
        return -1;
    const auto names = std::ssize(match.characterOf(player.root().state.owner).commands.firstPatterns);
    return random.between(0, std::max(static_cast<int32_t>(names) - 1, 0));
}

Keys drawComputerKeys(const Match& match, Player& player) {
    constexpr Keys clockwise[] = {bitOf(up),   bitOf(up) | bitOf(right),  bitOf(right), bitOf(down) | bitOf(right),
                                  bitOf(down), bitOf(down) | bitOf(left), bitOf(left),  bitOf(up) | bitOf(left)};
    constexpr std::string_view buttons = "abcxyzdws";
    constexpr int32_t directionOdds = 15;
    constexpr int32_t startOdds = 3600;
    constexpr int32_t longestDirection = 60;
    constexpr int32_t longestButton = 30;
    ComputerKeys& keys = player.computerKeys;
    if (match.state.round.countdown != 0) {
        keys = {.direction = keys.direction};
        return 0;
    }
    RandomGenerator& random = match.state.random;
    if (mash(random, keys.directionTime, directionOdds, longestDirection))
        keys.direction = random.between(0, std::ssize(clockwise) - 1);
    Keys held = keys.directionTime > 0 ? clockwise[keys.direction] : 0;
    const int32_t buttonOdds = truncateToInt32((165 - 11.25F * player.aiLevel) * 7);
    for (size_t index = 0; index < buttons.size(); ++index) {
        mash(random, keys.buttonTimes[index], buttons[index] == 's' ? startOdds : buttonOdds, longestButton);
        if (keys.buttonTimes[index] > 0) held |= bitOf(static_cast<Key>(keyLetters.find(buttons[index])));
    }
    return held;
}

} // namespace kiln::mtl::engine
