#include "lang/mtl/tools/moves/training_match.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::play {

bool isMovement(int32_t state) {
    return state <= states::land || (state >= states::guardStart && state <= states::airGuardKnockBack);
}

Sparring::Sparring(Session& session, const Loaded& loaded, size_t& work)
    : session_(&session), loaded_(&loaded), work_(&work) {
    match.makeRoom();
    Play play{match, loaded.setup, *this};
    beginMatch(play);
}

void Sparring::tick(Keys keys) {
    begun.reset();
    match.makeRoom();
    Play play{match, loaded_->setup, *this};
    for (const Preset& preset : loaded_->presets)
        if (preset.tick == match.tick) preset.applyTo(match.sides[preset.side]);
    advanceRound(play);
    match.sides[0].keys = keys;
    match.sides[1].keys = guards && (dummy().isInGuardDistance || dummy().isInGuardState()) ? bitOf(back) : 0;
    readKeys(play);
    play.eachEntity([&](Entity& entity) { prepareTurn(play, entity); });
    if (guards) dummy().assertions |= autoGuard;
    const std::vector<Match::Place> turns = orderOfTurns(play);
    for (size_t turn = 0; turn < match.order.size(); ++turn)
        takeTurn(play, match.at(turn < turns.size() ? turns[turn] : match.order[turn]));
    endTick(play);
}

void Sparring::bringDummyNear() {
    const float reach = fighter().usualWidth().front * fighter().scale + dummy().usualWidth().front * dummy().scale;
    dummy().position.x = (fighter().screenPosition().x + fighter().facing * reach) / dummy().scale;
}

int32_t Sparring::draw(int32_t least, int32_t most) {
    return static_cast<int32_t>(least + (int64_t{most} - least + 1) / 2);
}

void Sparring::charge(size_t steps) {
    constexpr Limit measuring{"measuring", 4'000'000'000, "steps"};
    *work_ += steps;
    if (*work_ > measuring.most)
        session_->diagnostics.exceed(measuring, session_->sources.wholeFile(loaded_->definitions[0]));
}

void Sparring::entered(const Entity& entity) {
    if (!begun && &entity == &fighter() && !isMovement(entity.stateNumber)) begun = entity.stateNumber;
}

void Sparring::holdAtZero(int32_t slot) {
    heldSlot_ = slot;
    fighter().variables.set(Bank::var, slot, 0);
}

void Sparring::stored(const Entity& entity, Bank bank, int32_t slot, Scalar) {
    if (slot == heldSlot_ && bank == Bank::var && &entity == &fighter()) holdAtZero(slot);
}

void Sparring::skipped(std::string_view controller) {
    session_->report(say::notSimulated, session_->sources.wholeFile(loaded_->definitions[0]), controller);
}

void Sparring::landed(const Landing& landing) {
    if (&landing.victim != &dummy()) return;
    if (landing.kind == Landing::Kind::hit) ++tally.hits;
    if (landing.kind == Landing::Kind::guarded) ++tally.guards;
}

} // namespace kiln::mtl::play
