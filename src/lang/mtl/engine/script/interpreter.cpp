#include "lang/mtl/engine/script/interpreter.h"

#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::play {
namespace {

class Interpreter {
public:
    Interpreter(Play& play, Entity& entity) : play_(play), entity_(entity) {}

    Flow run(std::span<const Statement> statements) {
        for (const Statement& statement : statements) {
            if (entity_.isInHitPause() && !mayRunInHitPause(statement)) continue;
            play_.site = statement.span;
            play_.report(statement, Probe::Phase::reached);
            const bool isPlain = statement.kind == Statement::Kind::condition && statement.counter == Statement::none;
            const bool fails = isPlain && !holds(statement.test);
            if (fails && !statement.otherwise) continue;
            const Flow flow = fails ? runOtherwise(statement) : perform(statement);
            if (flow != Flow::goOn) return flow;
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
        if (!play_.isMugen() && !countDown()) return Flow::goOn;
        if (!holds(statement.test)) return runOtherwise(statement);
        if (play_.isMugen() && !countDown()) return Flow::goOn;
        if (play_.isMugen()) counterOf(statement) = statement.persistence;
        play_.report(statement, Probe::Phase::fires);
        const Flow flow = run(statement.body);
        if (flow == Flow::goOn) counterOf(statement) = statement.persistence;
        return flow;
    }

    Flow runOtherwise(const Statement& statement) { return run({statement.otherwise, statement.otherwise ? 1U : 0U}); }

    Flow runChoice(const Statement& choice) {
        for (const Statement& option : choice.body)
            if ((!entity_.isInHitPause() || option.runsInHitPause) && holds(option.test)) return run(option.body);
        return Flow::goOn;
    }

    /// Runs the body for as long as `goesOn` says so before each round.
    template <class GoesOn> Flow runLoop(const Statement& loop, const GoesOn& goesOn) {
        for (int round = 0; goesOn(round); ++round) {
            if (round == mostRounds) {
                play_.site = loop.span;
                play_.host.complain(Host::Trouble::endlessLoop);
                break;
            }
            play_.host.charge(cost_);
            const Flow flow = run(loop.body);
            if (flow == Flow::leaveState) return flow;
            if (flow == Flow::leaveLoop) break;
        }
        return Flow::goOn;
    }

    Scalar& local(uint32_t slot) { return play_.locals[play_.firstLocal + slot]; }

    /// Its body runs at least once, and may change the counter.
    Flow runCountedLoop(const Statement& loop) {
        const Computation& range = *loop.computation;
        Scalar unnamed;
        const auto counter = [&]() -> Scalar& { return range.targets.empty() ? unnamed : local(range.targets[0]); };
        const Scalar first = evaluate(*range.values[0], play_);
        counter() = first;
        const int32_t last = evaluate(*range.values[1], play_).integer();
        const int32_t step = range.values.size() > 2 ? evaluate(*range.values[2], play_).integer() : 1;
        return runLoop(loop, [&](int round) {
            if (round == 0) return true;
            const int32_t next = wrappingSum(counter().integer(), step);
            if (step > 0 ? next > last : next < last) return false;
            counter() = next;
            return true;
        });
    }

    Flow assign(const Computation& computation) {
        for (size_t index = 0; index < computation.values.size(); ++index) {
            const Scalar value = evaluate(*computation.values[index], play_);
            if (index < computation.targets.size()) local(computation.targets[index]) = value;
        }
        return Flow::goOn;
    }

    Flow call(const Statement& statement) {
        const Computation& call = *statement.computation;
        const Function& function = *call.function;
        play_.host.charge(function.cost);
        const size_t first = play_.locals.size();
        for (const Node* argument : call.values) play_.locals.push_back(evaluate(*argument, play_));
        play_.locals.resize(first + function.localCount);
        const size_t outerFirst = std::exchange(play_.firstLocal, first);
        const size_t outerCost = std::exchange(cost_, function.cost);
        if (play_.probe) play_.calls.emplace_back(statement.mark.site, outerFirst);
        const Flow flow = run(function.body);
        if (play_.probe) play_.calls.pop_back();
        play_.firstLocal = outerFirst;
        cost_ = outerCost;
        for (size_t index = 0; index < call.targets.size(); ++index)
            local(call.targets[index]) = play_.locals[first + function.parameterCount + index];
        play_.locals.resize(first);
        return flow;
    }

    Flow act(const Controller& controller) {
        if (!controller.action && !controller.hasEffects && !play_.tracesControllers) return Flow::goOn;
        Given given(play_, controller);
        if (controller.isRedirected) given.doer = play_.match.find(given.get("redirectid", noId));
        const Flow flow = controller.action && given.doer ? controller.action(play_, given) : Flow::goOn;
        given.finish();
        return flow;
    }

    Flow perform(const Statement& statement) {
        if (statement.counter == Statement::none) play_.report(statement, Probe::Phase::fires);
        switch (statement.kind) {
        case Statement::Kind::block: return run(statement.body);
        case Statement::Kind::condition:
            return statement.counter == Statement::none ? run(statement.body) : runPersistent(statement);
        case Statement::Kind::choice: return runChoice(statement);
        case Statement::Kind::loop: return runLoop(statement, [&](int) { return holds(statement.test); });
        case Statement::Kind::countedLoop: return runCountedLoop(statement);
        case Statement::Kind::assignment: return assign(*statement.computation);
        case Statement::Kind::call: return call(statement);
        case Statement::Kind::leaveLoop: return Flow::leaveLoop;
        case Statement::Kind::nextRound: return Flow::nextRound;
        case Statement::Kind::controller: break;
        }
        return act(*statement.controller);
    }

    Play& play_;
    Entity& entity_;
    /// Of running the state or the function at hand once.
    size_t cost_ = play_.running->cost;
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
    if (state.localCount > 0) play.locals.assign(state.localCount, {});
    if (state.number < 0) play.report(state.body, Probe::Phase::entered);
    return Interpreter(play, entity).run(state.body.body);
}

void applyStatedef(Play& play, Entity& entity) {
    entity.awaitsStatedef = false;
    if (!entity.state && play.setup.isAlone()) standIn(entity);
    if (!entity.state) return;
    const StateCode& state = *entity.state;
    begin(play, state, entity.stateSide);
    play.report(state.body, Probe::Phase::entered);
    if (state.stance != Stance::unchanged) entity.previousStance = std::exchange(entity.stance, state.stance);
    if (state.moveType != MoveType::unchanged) entity.previousMoveType = std::exchange(entity.moveType, state.moveType);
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
