#pragma once

#include "lang/mtl/engine/mechanics/observer.h"
#include "lang/mtl/engine/setup/setup.h"

namespace kiln::mtl::engine {

/// One player's input for one tick.
struct PlayerInput {
    /// These are all the keys held, relative to the player's facing.
    Keys keys = 0;
    /// Commands that count as entered whatever the keys, by their indexes among the character's.
    std::vector<size_t> commands = {};
    /// It guards all that can be guarded, high or low, as a training dummy does.
    bool guardsAll = false;
};
using TickInput = std::array<PlayerInput, playerCount>;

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
    /// This is the statement that is running.
    Span site = {};
    /// The values of the controller at work, as far as they are known.
    std::vector<std::optional<Scalar>> values = {};
    /// ZSS's: the state's, then those of each function that is at work, and where the last ones start.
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

    const CharacterCode& characterOf(size_t playerIndex) const { return *setup.characters[playerIndex]; }
    /// The character whose version decides an entity's quirks: in a custom state, the state's owner.
    const CharacterCode& authorOf(const Entity& entity) const {
        return characterOf(entity.timing.phase == TurnPhase::currentState ? entity.state.owner : entity.playerIndex);
    }
    Player& playerOf(const Entity& entity) const { return state.players[entity.playerIndex]; }
    Team& teamOf(const Entity& entity) const { return state.teams[entity.team]; }
    Entity& rootOf(const Entity& entity) const { return playerOf(entity).root(); }
    /// A helper without its own keys goes by its root's.
    const Keyboard& keyboardOf(const Entity& entity) const {
        return (entity.role.keyCtrl ? entity : rootOf(entity)).input.keyboard;
    }
    /// It may add entities, and those are visited too.
    template <class Visit> void eachEntity(const Visit& visit) const {
        // NOLINTNEXTLINE(modernize-loop-convert)
        for (size_t index = 0; index < state.order.size(); ++index) visit(state.at(state.order[index]));
    }

    // Relations.
    /// Null for a root.
    Entity* parentOf(const Entity& entity) const;
    Entity& enemyOf(const Entity& entity) const { return state.leaderOf(1 - entity.team); }
    /// P2: the nearest enemy that is still in the round, or null.
    Entity* opponentOf(Entity& entity) const;
    /// The result counts to the right, in the screen's units.
    Vector distance(const Entity& from, const Entity& to) const;
    /// As P2Dist has it, in the units of `asker`.
    Vector distanceAhead(const Entity& from, const Entity& to, const Entity& asker) const;

    // States and animations.
    /// Only sets the number and the time: the Statedef waits until the state runs.
    void enterState(Entity& entity, int32_t number, size_t playerIndex);
    /// As ChangeState, which first turns a player who has control.
    void changeState(Entity& entity, int32_t number, size_t playerIndex, std::optional<bool> control = {},
                     std::optional<int32_t> animation = {});
    void playAnimation(Entity& entity, int32_t number, size_t playerIndex);
    void turnToOpponent(Entity& entity);

    // Life, power and variables.
    /// After the attacker's `strength` and the victim's defence, if there is a strength. Unless it `kills`, it leaves
    /// one point.
    int32_t damageTo(const Entity& victim, double amount, std::optional<float> strength, bool kills,
                     bool isCapped = true) const;
    void addLife(Entity& entity, double amount, bool kills = true) const;
    /// Damage that comes apart from a hit, as in a throw or a fall.
    void takeDamage(Entity& entity, double amount, bool kills) const;
    void setLife(Entity& entity, int32_t life) const;
    void addPower(const Entity& entity, int64_t amount) const;
    /// Gives the value as it is stored, or bottom if there is no such slot.
    Scalar store(Entity& entity, Bank bank, int32_t slot, Scalar value);
    void storeInMap(Entity& entity, int32_t number, float value);

    // Targets.
    /// Lets go of each for which `keeps` is false.
    template <class Keeps> void releaseTargets(Entity& holder, const Keeps& keeps) const {
        std::erase_if(holder.attack.targets, [&](int32_t id) {
            Entity* target = state.find(id);
            if (target && keeps(*target)) return false;
            if (target && target->isHeld()) target->body.bind.release();
            if (target) target->forgetAttacker(holder.id);
            return true;
        });
    }
    /// It is nobody's target any more.
    void escapeAttackers(Entity& entity) const;
};

} // namespace kiln::mtl::engine
