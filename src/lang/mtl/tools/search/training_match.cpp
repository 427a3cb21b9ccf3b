#include "lang/mtl/tools/moves/training_match.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/tick/tick.h"
#include "lang/mtl/tools/scenario/dummy.h"

namespace kiln::mtl::engine {

bool isMovement(int32_t state) {
    return state <= states::land || (state >= states::guardStart && state <= states::airGuardKnockBack);
}

TrainingMatch::TrainingMatch(Session& session, const LoadedMatch& loaded, size_t& work)
    : session_(&session), loaded_(&loaded), work_(&work) {
    state = startMatch(loaded.setup, loaded.seed, *this);
    state.random.fixAt(RandomGenerator::range / 2);
}

void TrainingMatch::tick(Keys keys) {
    begun.reset();
    for (const Preset& preset : loaded_->presets)
        if (preset.tick == state.tick) preset.applyTo(loaded_->setup, state);
    const MatchOptions::Dummy behaviour = guards ? MatchOptions::Dummy::guards : MatchOptions::Dummy::stands;
    engine::tick(loaded_->setup, state, {PlayerInput{keys}, inputOfDummy(behaviour, dummy())}, *this);
}

void TrainingMatch::bringDummyNear() {
    const float reach =
        fighter().defaultWidth().front * fighter().body.scale + dummy().defaultWidth().front * dummy().body.scale;
    dummy().body.position.x = (fighter().screenPosition().x + fighter().body.facing * reach) / dummy().body.scale;
}

void TrainingMatch::charge(const Match&, size_t steps) {
    constexpr Limit measuring{"measuring", 4'000'000'000, "steps"};
    *work_ += steps;
    if (*work_ > measuring.most)
        session_->diagnostics.exceed(measuring, session_->sources.wholeFile(loaded_->definitions[0]));
}

void TrainingMatch::entered(const Match&, const Entity& entity) {
    if (!begun && entity.playerIndex == 0 && !entity.isHelper() && !isMovement(entity.state.number))
        begun = entity.state.number;
}

void TrainingMatch::holdAtZero(int32_t slot) {
    heldSlot_ = slot;
    fighter().variables.set(Bank::var, slot, 0);
}

void TrainingMatch::stored(const Match&, const Entity& entity, Bank bank, int32_t slot, Scalar) {
    if (slot == heldSlot_ && bank == Bank::var && &entity == &fighter()) holdAtZero(slot);
}

void TrainingMatch::assumed(const Match& match, size_t index) {
    const std::string& trigger = match.characterOf(match.codeOwner).assumptions[index];
    if (assumed_->insert(trigger).second)
        session_->report(say::assumedZero, session_->sources.wholeFile(loaded_->definitions[0]), trigger);
}

void TrainingMatch::skipped(const Match&, const ControllerCode& controller) {
    session_->report(say::notSimulated, session_->sources.wholeFile(loaded_->definitions[0]), controller.spec->name);
}

void TrainingMatch::landed(const Match&, const HitEvent& event) {
    if (&event.victim != &dummy()) return;
    if (event.kind == HitEvent::Kind::hit) ++tally.hits;
    if (event.kind == HitEvent::Kind::guarded) ++tally.guards;
}

} // namespace kiln::mtl::engine
