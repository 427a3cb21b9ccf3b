#include "lang/mtl/engine/present/training_log.h"

namespace kiln::mtl::engine {
namespace {

template <class What> void addEntry(std::deque<TrainingLog::Entry<What>>& list, int32_t tick, What what) {
    constexpr size_t mostKept = 6;
    list.push_front({tick, what});
    if (list.size() > mostKept) list.pop_back();
}

} // namespace

void TrainingLog::beginTick(const MatchState& state, Keys held, bool isCommanded) {
    if (held != (inputs.empty() ? 0 : inputs.front().what)) addEntry(inputs, state.tick, held);
    hasInput_ = hasInput_ || held != 0 || isCommanded;
}

void TrainingLog::recognised(const MatchState& state, const Entity& entity, size_t command) {
    if (&entity == &state.players[state.teams[0].leader].root()) addEntry(commands, state.tick, command);
}

void TrainingLog::landed(const HitEvent& event) {
    if (event.kind > HitEvent::Kind::guarded || event.victim.isHelper()) return;
    attacker = event.attacker.playerIndex;
    victim_ = event.victim.playerIndex;
    wasGuarded = event.kind == HitEvent::Kind::guarded;
    advantage = attackerFreeAt_ = victimFreeAt_ = std::nullopt;
}

void TrainingLog::endTick(const MatchState& state) {
    const Entity& first = state.players[state.teams[0].leader].root();
    actsByItself = actsByItself || (!hasInput_ && first.state.moveType == MoveType::attacking);
    if (!attacker || advantage || !state.players[*attacker].isPresent() || !state.players[victim_].isPresent()) return;
    // A victim keeps its control until the tick after the hit.
    const Entity& victim = state.players[victim_].root();
    if (!attackerFreeAt_ && state.players[*attacker].root().state.ctrl) attackerFreeAt_ = state.tick;
    if (!victimFreeAt_ && victim.state.ctrl && victim.state.moveType != MoveType::hit) victimFreeAt_ = state.tick;
    if (attackerFreeAt_ && victimFreeAt_) advantage = *victimFreeAt_ - *attackerFreeAt_;
}

} // namespace kiln::mtl::engine
