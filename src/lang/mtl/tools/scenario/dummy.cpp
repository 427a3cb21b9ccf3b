#include "lang/mtl/tools/scenario/dummy.h"

#include "lang/mtl/engine/tick/tick.h"

namespace kiln::mtl::engine {
namespace {

/// Passes on only the cost of a tick that is tried and then forgotten.
class TrialObserver final : public Observer {
public:
    explicit TrialObserver(Observer& payer) : payer_(payer) {}
    void charge(const Match& match, size_t steps) override { payer_.charge(match, steps); }

private:
    Observer& payer_;
};

const Entity& dummyIn(const MatchState& state) { return state.players[state.teams[1].leader].root(); }

PlayerInput guarding(const Entity& dummy) {
    // It would walk away if it held back all the time.
    const bool isThreatened = dummy.defence.isInGuardDistance || dummy.isInGuardState();
    return {.keys = isThreatened ? bitOf(back) : Keys{0}, .guardsAll = true};
}

Keys recoveryKeysOf(const CharacterCode& character) {
    const Commands& commands = character.commands;
    const size_t command = character.recoveryCommand.value_or(SIZE_MAX);
    if (command >= commands.firstPatterns.size()) return 0;
    Keys keys = 0;
    for (const Step& step : commands.patterns[commands.firstPatterns[command]].steps)
        for (const CommandKey& key : step.commandKeys) keys |= key.isButton() ? bitOf(key.key) : 0;
    return keys;
}

/// The states decide when a recovery is allowed, so the only way to know is to try it.
bool wouldRecover(const Setup& setup, const MatchState& state, TickInput input, Keys recovery, Observer& payer) {
    const Entity& dummy = dummyIn(state);
    const Fall& fall = dummy.getHit.fall;
    const bool isDue = dummy.hurt.falls && fall.mayRecover && dummy.hurt.fallTime >= fall.recoverTime;
    if (recovery == 0 || dummy.state.type != StateType::airborne || dummy.isHeld() || dummy.getHit.hitShakeTime > 0 ||
        (!isDue && !dummy.isInCustomState()))
        return false;
    TrialObserver observer(payer);
    const auto stateAfter = [&](Keys keys) {
        MatchState copy = state;
        input[1].keys = keys;
        tick(setup, copy, input, observer);
        return dummyIn(copy).state.number;
    };
    const Keys held = input[1].keys;
    const int32_t withRecovery = stateAfter(held | recovery);
    return withRecovery != dummy.state.number && withRecovery != stateAfter(held);
}

/// Each new press shortens the time that a player lies on the ground. Returns a button that is not down, and that
/// `spared` does not have.
Keys mashing(const Entity& dummy, Keys spared) {
    const bool isDown = dummy.hurt.fallCount > 0 || dummy.state.type == StateType::lying;
    if (!isDown || !dummy.getHit.downRecover || dummy.hurt.lieDownTime <= 0) return 0;
    for (const Key button : usualButtons)
        if (((dummy.input.keyboard.held() | spared) & bitOf(button)) == 0) return bitOf(button);
    return 0;
}

} // namespace

PlayerInput Dummy::nextInput(const Setup& setup, const MatchState& state, const PlayerInput& attackers,
                             Observer& observer) {
    constexpr int32_t alertness = 60;
    const Entity& dummy = dummyIn(state);
    switch (behaviour) {
    case MatchOptions::Dummy::crouches: return {bitOf(down)};
    case MatchOptions::Dummy::jumps: return {bitOf(up)};
    case MatchOptions::Dummy::stands: return {};
    case MatchOptions::Dummy::guards: return guarding(dummy);
    case MatchOptions::Dummy::escapes: break;
    }
    if (dummy.isBeingHit()) alertTime_ = alertness;
    if (alertTime_ == 0) return {};
    if (dummy.state.ctrl && !dummy.isInGuardState() && !state.isPaused()) --alertTime_;
    if (dummy.state.ctrl && !dummy.isBeingHit()) return guarding(dummy);
    PlayerInput input{.keys = bitOf(back), .guardsAll = true};
    if (!dummy.isBeingHit()) return input;
    const Keys recovery = recoveryKeysOf(*dummy.character);
    input.keys |= mashing(dummy, recovery);
    if (wouldRecover(setup, state, {attackers, input}, recovery, observer)) input.keys |= recovery;
    return input;
}

} // namespace kiln::mtl::engine
