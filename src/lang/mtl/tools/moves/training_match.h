#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded.h"

namespace kiln::mtl::engine {

/// Standing, walking, jumping, guarding and the like.
bool isMovement(int32_t state);

/// A match that is played a tick at a time by one who watches it. Every draw gives the middle value.
class TrainingMatch final : Observer {
public:
    /// What the first player's side has done to the second player.
    struct Tally {
        int hits = 0;
        int guards = 0;
    };

    /// Each copy adds to the same count of `work`.
    TrainingMatch(Session& session, const Loaded& loaded, size_t& work);

    MatchState state;
    Tally tally;
    /// The first state other than one of movement that the fighter entered in the latest tick.
    std::optional<int32_t> begun;
    /// The dummy guards all that can be guarded.
    bool guards = false;

    void tick(Keys keys = 0);
    Entity& fighter() { return state.sides[0].player(); }
    Entity& dummy() { return state.sides[1].player(); }
    /// Until their bodies touch.
    void bringDummyNear();
    /// From now on this `var` of the fighter stays 0.
    void holdAtZero(int32_t slot);

private:
    int32_t draw(int32_t least, int32_t most) override;
    void charge(size_t steps) override;
    void landed(const HitEvent& event) override;
    void assume(size_t) override {}
    void complain(Problem, int32_t) override {}
    void entered(const Entity& entity) override;
    void performed(const ControllerCode&, std::span<const std::optional<Scalar>>) override {}
    void stored(const Entity& entity, Bank bank, int32_t slot, Scalar old) override;
    void storedInMap(const Entity&, int32_t) override {}
    void skipped(std::string_view controller) override;
    void damaged(const Entity&, int32_t) override {}
    void remark(const Entity*, std::string_view, std::string_view) override {}

    Session* session_;
    const Loaded* loaded_;
    size_t* work_;
    std::optional<int32_t> heldSlot_;
};

} // namespace kiln::mtl::engine
