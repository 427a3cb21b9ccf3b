#include "lang/mtl/sim/script/interpreter.h"

#include "lang/mtl/sim/script/given.h"

namespace kiln::mtl::play {
namespace {

constexpr int mostRounds = 2500;

class Interpreter {
public:
    Interpreter(Play& play, Entity& entity) : play_(play), entity_(entity) {}

    Flow run(std::span<const Statement> statements) {
        for (const Statement& statement : statements) {
            if (entity_.isInHitPause() && !mayRunInHitPause(statement)) continue;
            play_.site = statement.span;
            if (statement.kind == Statement::Kind::condition && statement.counter == Statement::none &&
                !holds(statement.test))
                continue;
            if (perform(statement) == Flow::leaveState) return Flow::leaveState;
        }
        return Flow::goOn;
    }

private:
    bool holds(std::span<const Clause> test) {
        uint32_t next = test.empty() ? Clause::fails : 0;
        while (next < Clause::fails)
            next = evaluate(*test[next].test, play_).isTrue() ? test[next].ifTrue : test[next].ifFalse;
        return next == Clause::holds;
    }

    bool mayRunInHitPause(const Statement& statement) {
        if (!statement.runsInHitPause || statement.alternation == Statement::none) return statement.runsInHitPause;
        const std::pair place(play_.codeSide, statement.alternation);
        if (std::erase(entity_.resting, place) > 0) return false;
        entity_.resting.push_back(place);
        return true;
    }

    int32_t& counterOf(const Statement& statement) {
        const StateCode& state = *play_.running;
        const bool isShared =
            &state != entity_.state || (entity_.awaitsStatedef && !play_.authorOf(entity_).isForIkemen);
        return isShared ? play_.match.sides[play_.codeSide].sharedCounters[state.firstCounter + statement.counter]
                        : entity_.counters[statement.counter];
    }

    /// MUGEN counts the times that the triggers hold. Ikemen counts ticks, from when the body last ran to its end.
    Flow runPersistent(const Statement& statement) {
        const auto countDown = [&] {
            int32_t& counter = counterOf(statement);
            if (counter > 0) --counter;
            return counter == 0;
        };
        if (play_.isMugen() ? !holds(statement.test) || !countDown() : !countDown() || !holds(statement.test))
            return Flow::goOn;
        if (play_.isMugen()) counterOf(statement) = statement.persistence;
        if (run(statement.body) == Flow::leaveState) return Flow::leaveState;
        counterOf(statement) = statement.persistence;
        return Flow::goOn;
    }

    Flow runLoop(const Statement& statement) {
        for (int round = 0; holds(statement.test); ++round) {
            if (round == mostRounds) {
                play_.host.complain(Host::Trouble::endlessLoop);
                break;
            }
            play_.host.charge(play_.running->cost);
            if (run(statement.body) == Flow::leaveState) return Flow::leaveState;
        }
        return Flow::goOn;
    }

    Flow act(const Controller& controller) {
        if (!controller.action && !controller.hasEffects && !play_.tracesControllers) return Flow::goOn;
        Given given(play_, controller);
        const Flow flow = controller.action ? controller.action(play_, given) : Flow::goOn;
        given.finish();
        return flow;
    }

    Flow perform(const Statement& statement) {
        switch (statement.kind) {
        case Statement::Kind::block: return run(statement.body);
        case Statement::Kind::condition:
            return statement.counter == Statement::none ? run(statement.body) : runPersistent(statement);
        case Statement::Kind::loop: return runLoop(statement);
        case Statement::Kind::controller: break;
        }
        return act(*statement.controller);
    }

    Play& play_;
    Entity& entity_;
};

void begin(Play& play, const StateCode& state, size_t side) {
    play.running = &state;
    play.codeSide = side;
    play.site = state.body.span;
    play.host.charge(state.cost);
}

/// Alone, a state that is in none of the files stands for one of the game's that leads back to standing.
void standIn(Entity& entity) {
    if (entity.stateNumber == states::land) entity.position.y = entity.velocity.y = 0;
    entity.stance = Stance::standing;
    entity.moveType = MoveType::idle;
    entity.physics = Physics::standing;
    entity.hasControl = true;
}

void forgetAttack(Entity& entity, Given& given) {
    if (!given.get("hitcountpersist", false)) entity.hitCount = entity.uniqueHitCount = 0;
    if (!given.get("movehitpersist", false)) entity.contactTime = 0;
    if (!given.get("hitdefpersist", false)) entity.hit = {};
}

} // namespace

Flow runState(Play& play, Entity& entity, const StateCode& state, size_t side) {
    begin(play, state, side);
    return Interpreter(play, entity).run(state.body.body);
}

void applyStatedef(Play& play, Entity& entity) {
    entity.awaitsStatedef = false;
    if (!entity.state && play.setup.isAlone()) standIn(entity);
    if (!entity.state) return;
    const StateCode& state = *entity.state;
    begin(play, state, entity.stateSide);
    if (state.stance != Stance::unchanged) entity.stance = state.stance;
    if (state.moveType != MoveType::unchanged) entity.moveType = state.moveType;
    if (state.physics != Physics::unchanged) entity.physics = state.physics;
    Given given(play, state.head);
    forgetAttack(entity, given);
    if (const Entity* opponent = given.get("facep2", false) ? play.opponentOf(entity) : nullptr)
        if (play.distanceAhead(entity, *opponent, entity).x < 0) entity.face(-entity.facing);
    given.read("juggle", entity.juggleCost);
    given.read("velset", entity.velocity);
    if (const auto animation = given.value("anim"); animation && !given.isCommon("anim"))
        play.playAnimation(entity, animation->integer(), entity.side);
    // The first Statedef after a fatal hit gives no control.
    if (given.has("ctrl") && !std::exchange(entity.injury.isFatal, false)) given.read("ctrl", entity.hasControl);
    if (const auto power = given.value("poweradd")) play.addPower(entity, power->integer());
    given.finish();
}

} // namespace kiln::mtl::play
