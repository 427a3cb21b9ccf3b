#pragma once

#include "lang/mtl/engine/state/match_state.h"
#include "sim/probe.h"

namespace kiln::mtl::engine {

/// A hit that has landed, for the trace.
struct HitEvent {
    enum class Kind : uint8_t { hit, guarded, reversed, overridden };

    Kind kind;
    const Entity& attacker;
    const Entity& victim;
    const Projectile* projectile;
    int32_t damage;
    Span origin;
};

/// The world around a match: it supplies chance and bounds the work, and is told what happens.
class Observer {
public:
    enum class Problem : uint8_t {
        endlessChanges,
        endlessLoop,
        noHelper,
        noProjectile,
        noExplod,
        notPlayed,
        missingState,
        missingAnimation
    };

    virtual ~Observer() = default;

    virtual int32_t draw(int32_t least, int32_t most) = 0;
    virtual void charge(size_t steps) = 0;
    /// The character's assumption with this index has been relied on.
    virtual void assume(size_t index) = 0;
    /// `number` is that of the state or the animation.
    virtual void complain(Problem problem, int32_t number = 0) = 0;

    virtual void entered(const Entity& entity) = 0;
    virtual void performed(const ControllerCode& controller, std::span<const std::optional<Scalar>> values) = 0;
    virtual void stored(const Entity& entity, Bank bank, int32_t slot, Scalar old) = 0;
    virtual void storedInMap(const Entity& entity, int32_t number) = 0;
    /// A controller of Ikemen's that affects play has no effect here.
    virtual void skipped(std::string_view controller) = 0;
    virtual void landed(const HitEvent& event) = 0;
    virtual void damaged(const Entity& entity, int32_t amount) = 0;
    /// For a debugger, which `Match::probe` has asked for.
    virtual void reach(const StatementCode&, Probe::Phase) {}
    /// Anything else that a reader of the fight would want to know. `who` may be null.
    virtual void remark(const Entity* who, std::string_view name, std::string_view text) = 0;
};

/// A match while it is worked on, with the rules that all phases and controllers share.
struct Match {
    MatchState& state;
    const Setup& setup;
    Observer& observer;
    /// Whether the host wants each controller, with all its values.
    bool tracesControllers = false;

    /// Whose turn it is, the state that it runs, and whose that state is.
    Entity* self = nullptr;
    const StateCode* running = nullptr;
    size_t codeOwner = 0;
    /// Of the statement at work.
    Span site = {};
    /// The values of the controller at work, as far as they are known.
    std::vector<std::optional<Scalar>> values = {};
    /// ZSS's: the state's, then those of each function that is at work, and where the last ones start.
    std::vector<Scalar> locals = {};
    size_t firstLocal = 0;
    /// Null without a debugger.
    Probe* probe = nullptr;
    /// For it: the site of each call of a function that is at work, and the caller's `firstLocal`.
    std::vector<std::pair<uint32_t, size_t>> calls = {};

    void report(const StatementCode& statement, Probe::Phase phase) const {
        if (statement.mark.stops && probe && probe->wants(statement.mark.site)) observer.reach(statement, phase);
    }

    bool isMugen() const { return setup.rules == Rules::mugen; }
    const CharacterCode& characterOf(size_t side) const { return *setup.characters[side]; }
    /// The character whose version decides an entity's quirks: in a custom state, the state's owner.
    const CharacterCode& authorOf(const Entity& entity) const {
        return characterOf(entity.pass == TurnPhase::currentState ? entity.stateSide : entity.side);
    }
    Player& playerOf(const Entity& entity) const { return state.sides[entity.side]; }
    Entity& rootOf(const Entity& entity) const { return playerOf(entity).player(); }
    /// A helper without its own keys goes by its root's.
    const Keyboard& keyboardOf(const Entity& entity) const {
        return (entity.takesKeys ? entity : rootOf(entity)).keyboard;
    }
    /// It may add entities, and those are visited too.
    template <class Visit> void eachEntity(const Visit& visit) const {
        // NOLINTNEXTLINE(modernize-loop-convert)
        for (size_t index = 0; index < state.order.size(); ++index) visit(state.at(state.order[index]));
    }

    // Relations. Each gives null if there is no such entity.
    Entity* parentOf(const Entity& entity) const;
    Entity* enemyOf(const Entity& entity) const;
    /// P2: the nearest enemy that is still in the round.
    Entity* opponentOf(Entity& entity) const;
    /// To the right, in the screen's units.
    Vector distance(const Entity& from, const Entity& to) const;
    /// As P2Dist has it, in the units of `asker`.
    Vector distanceAhead(const Entity& from, const Entity& to, const Entity& asker) const;

    // States and animations.
    /// Only sets the number and the time: the Statedef waits until the state runs.
    void enterState(Entity& entity, int32_t number, size_t side);
    /// As ChangeState, which first turns a player who has control.
    void changeState(Entity& entity, int32_t number, size_t side, std::optional<bool> control = {},
                     std::optional<int32_t> animation = {});
    void playAnimation(Entity& entity, int32_t number, size_t side);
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
        std::erase_if(holder.targets, [&](int32_t id) {
            Entity* target = state.find(id);
            if (target && keeps(*target)) return false;
            if (target && target->isHeld()) target->bind.release();
            if (target) target->forgetAttacker(holder.id);
            return true;
        });
    }
    /// It is nobody's target any more.
    void escapeAttackers(Entity& entity) const;
};

} // namespace kiln::mtl::engine
