#pragma once

#include "lang/mtl/engine/mechanics/observer.h"
#include "lang/mtl/engine/setup/setup.h"

namespace kiln::mtl::engine {

/// One team's input for one tick.
struct PlayerInput {
    /// These are all the keys held, relative to each member's facing.
    Keys keys = 0;
    /// These commands of the leader count as entered whatever the keys are. They are indexes among its character's.
    std::vector<size_t> commands = {};
    /// The team guards all that can be guarded, high or low, as a training dummy does.
    bool guardsAll = false;
};
using TickInput = std::array<PlayerInput, teamCount>;

/// A match during one tick, with the operations that all phases and controllers share.
struct Match {
    const Setup& setup;
    MatchState& state;
    const TickInput& input;
    Observer& observer;
    const Rules& rules = setup.rules;

    /// These are the entity whose turn it is, the state that it runs, and the owner of that state.
    Entity* self = nullptr;
    const StateCode* running = nullptr;
    size_t codeOwner = 0;
    /// This counts the changes of state that have followed each other without a break.
    int stateChanges = 0;
    /// This is the statement that is running.
    Span site = {};
    /// These are the values of the running controller, as far as they are known.
    std::vector<std::optional<Scalar>> values = {};
    /// ZSS's locals are the state's, then those of each running function. The innermost start at `firstLocal`.
    std::vector<Scalar> locals = {};
    size_t firstLocal = 0;
    /// A debugger reads this call stack. Each entry is the site of a call and the caller's `firstLocal`.
    std::vector<std::pair<uint32_t, size_t>> calls = {};

    void report(const StatementCode& statement, Probe::Phase phase) {
        if (statement.mark.stops && observer.probe && observer.probe->wants(statement.mark.site))
            observer.reached(*this, statement, phase);
    }
    void complain(Observer::Problem problem, int32_t number = 0) const { observer.complain(*this, problem, number); }
    void announce(Observer::Event event, const Entity* who) const { observer.happened(*this, event, who); }

    const CharacterCode& characterOf(size_t playerIndex) const { return *state.players[playerIndex].character; }
    /// Returns the character whose version decides an entity's quirks. In a custom state, that is the state's owner.
    const CharacterCode& authorOf(const Entity& entity) const {
        return entity.timing.phase == TurnPhase::currentState ? characterOf(entity.state.owner) : *entity.character;
    }
    bool isForIkemen(const Entity& entity) const { return authorOf(entity).isForIkemen; }
    Player& playerOf(const Entity& entity) const { return state.players[entity.playerIndex]; }
    /// These give the team that the entity's player began in, which ModifyPlayer does not change.
    static size_t sideOf(const Entity& entity) { return entity.playerIndex % teamCount; }
    Team& teamOf(const Entity& entity) const { return state.teams[sideOf(entity)]; }
    const TeamSetup& teamSetupOf(const Entity& entity) const { return setup.teams[sideOf(entity)]; }
    Entity& rootOf(const Entity& entity) const { return playerOf(entity).root(); }
    /// A helper without its own keys goes by its root's.
    const Controls& controlsOf(const Entity& entity) const {
        return (entity.input.source == Controls::Source::root ? rootOf(entity) : entity).input;
    }
    /// Visits the entities in the order of their turns. Those that are added meanwhile are visited too.
    template <class Visit> void eachEntity(const Visit& visit) const {
        // NOLINTNEXTLINE(modernize-loop-convert)
        for (size_t index = 0; index < state.runOrder.size(); ++index) visit(state.at(state.runOrder[index]));
    }
    template <class Visit> void eachRoot(const Visit& visit) const {
        for (Player& player : state.players)
            if (player.isPresent()) visit(player.root());
    }

    /// Returns how far the current frame is through its tick, from 0 to 1.
    float tickProgress() const;
    /// Returns the size of one of the entity's units, in units in which the screen is 320 wide.
    float resultScaleOf(float scale) const { return scale * setup.resultScale(); }

    // These change states and animations.
    /// Only sets the number and the time: the Statedef waits until the state runs.
    void enterState(Entity& entity, int32_t number, size_t playerIndex);
    /// Acts as ChangeState does, which first turns a player who has control and is written for MUGEN.
    void changeState(Entity& entity, int32_t number, size_t playerIndex, std::optional<bool> control = {},
                     std::optional<AnimId> animation = {});
    /// Returns null if the player, or the game's effects, have no such animation.
    const Animation* findAnimation(AnimId id, size_t playerIndex) const;
    void playAnimation(Entity& entity, AnimId id, size_t playerIndex);
    void scaleBoxes(Entity& entity) const;
    void turnToOpponent(Entity& entity);

    /// Returns the value as it is stored, or bottom if there is no such slot.
    Scalar store(Entity& entity, Bank bank, int32_t slot, Scalar value);
    bool hasVariable(Bank bank, int32_t slot) const {
        return rules.limitsVariables ? Variables::isInMugen(bank, slot) : slot >= 0;
    }
    void storeInMap(Entity& entity, int32_t number, float value);
};

} // namespace kiln::mtl::engine
