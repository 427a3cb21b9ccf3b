#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl::engine {

/// Standing, walking, jumping, guarding and the like.
bool isMovement(int32_t state);

/// A match that is played a tick at a time by one who watches it. Every draw gives the middle value.
class TrainingMatch final : Observer {
public:
    /// The hits that the first team has landed on the second player.
    struct HitTally {
        int hits = 0;
        int guards = 0;
    };

    /// Each copy adds to the same count of `work`.
    TrainingMatch(Session& session, const LoadedMatch& loaded, size_t& work);

    MatchState state;
    HitTally tally;
    /// The first state other than one of movement that the fighter entered in the latest tick.
    std::optional<int32_t> begun;
    /// The dummy guards all that can be guarded.
    bool guards = false;

    void tick(Keys keys = 0);
    Entity& fighter() { return state.players[0].root(); }
    Entity& dummy() { return state.players[1].root(); }
    /// Moves the dummy until both bodies touch.
    void bringDummyNear();
    /// From now on this `var` of the fighter stays 0.
    void holdAtZero(int32_t slot);

private:
    void charge(const Match&, size_t steps) override;
    void landed(const Match&, const HitEvent& event) override;
    void entered(const Match&, const Entity& entity) override;
    void stored(const Match&, const Entity& entity, Bank bank, int32_t slot, Scalar old) override;
    void assumed(const Match& match, size_t index) override;
    void skipped(const Match&, const ControllerCode& controller) override;

    Session* session_;
    const LoadedMatch* loaded_;
    size_t* work_;
    /// All copies share the assumptions that have been reported.
    std::shared_ptr<std::set<std::string>> assumed_ = std::make_shared<std::set<std::string>>();
    std::optional<int32_t> heldSlot_;
};

} // namespace kiln::mtl::engine
