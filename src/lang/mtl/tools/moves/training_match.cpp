#include "lang/mtl/tools/moves/training_match.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {

bool isMovement(int32_t state) {
    return state <= states::land || (state >= states::guardStart && state <= states::airGuardKnockBack);
}

TrainingMatch::TrainingMatch(Session& session, const Loaded& loaded, size_t& work)
    : session_(&session), loaded_(&loaded), work_(&work) {
    state.makeRoom();
    Match match{state, loaded.setup, *this};
    beginMatch(match);
}

void TrainingMatch::tick(Keys keys) {
    begun.reset();
    state.makeRoom();
    Match match{state, loaded_->setup, *this};
    for (const Preset& preset : loaded_->presets)
        if (preset.tick == state.tick) preset.applyTo(state.sides[preset.side]);
    advanceRound(match);
    state.sides[0].keys = keys;
    state.sides[1].keys = guards && (dummy().isInGuardDistance || dummy().isInGuardState()) ? bitOf(back) : 0;
    readKeys(match);
    match.eachEntity([&](Entity& entity) { prepareTurn(match, entity); });
    if (guards) dummy().assertions |= autoGuard;
    const std::vector<MatchState::Place> turns = orderOfTurns(match);
    for (size_t turn = 0; turn < state.order.size(); ++turn)
        takeTurn(match, state.at(turn < turns.size() ? turns[turn] : state.order[turn]));
    endTick(match);
}

void TrainingMatch::bringDummyNear() {
    const float reach = fighter().defaultWidth().front * fighter().scale + dummy().defaultWidth().front * dummy().scale;
    dummy().position.x = (fighter().screenPosition().x + fighter().facing * reach) / dummy().scale;
}

int32_t TrainingMatch::draw(int32_t least, int32_t most) {
    return static_cast<int32_t>(least + (int64_t{most} - least + 1) / 2);
}

void TrainingMatch::charge(size_t steps) {
    constexpr Limit measuring{"measuring", 4'000'000'000, "steps"};
    *work_ += steps;
    if (*work_ > measuring.most)
        session_->diagnostics.exceed(measuring, session_->sources.wholeFile(loaded_->definitions[0]));
}

void TrainingMatch::entered(const Entity& entity) {
    if (!begun && &entity == &fighter() && !isMovement(entity.stateNumber)) begun = entity.stateNumber;
}

void TrainingMatch::holdAtZero(int32_t slot) {
    heldSlot_ = slot;
    fighter().variables.set(Bank::var, slot, 0);
}

void TrainingMatch::stored(const Entity& entity, Bank bank, int32_t slot, Scalar) {
    if (slot == heldSlot_ && bank == Bank::var && &entity == &fighter()) holdAtZero(slot);
}

void TrainingMatch::skipped(std::string_view controller) {
    session_->report(say::notSimulated, session_->sources.wholeFile(loaded_->definitions[0]), controller);
}

void TrainingMatch::landed(const HitEvent& event) {
    if (&event.victim != &dummy()) return;
    if (event.kind == HitEvent::Kind::hit) ++tally.hits;
    if (event.kind == HitEvent::Kind::guarded) ++tally.guards;
}

} // namespace kiln::mtl::engine
