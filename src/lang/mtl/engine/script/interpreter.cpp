#include "lang/mtl/engine/script/interpreter.h"

#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {
namespace {

class Interpreter {
public:
    Interpreter(Match& match, Entity& entity) : match_(match), entity_(entity) {}

    Flow run(std::span<const StatementCode> statements) {
        for (const StatementCode& statement : statements) {
            if (entity_.isInHitPause() && !mayRunInHitPause(statement)) continue;
            match_.site = statement.span;
            match_.report(statement, Probe::Phase::reached);
            const bool isPlain =
                statement.kind == StatementCode::Kind::condition && statement.counter == StatementCode::none;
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
            next = evaluate(*test[next].test, match_).isTrue() ? test[next].ifTrue : test[next].ifFalse;
        return next == Clause::holds;
    }

    bool mayRunInHitPause(const StatementCode& statement) {
        if (!statement.runsInHitPause || statement.hitPauseChange == StatementCode::none)
            return statement.runsInHitPause;
        const HitPauseChange place{match_.codeOwner, statement.hitPauseChange};
        if (std::erase(entity_.state.skippedChanges, place) > 0) return false;
        entity_.state.skippedChanges.push_back(place);
        return true;
    }

    int32_t& counterOf(const StatementCode& statement) {
        const StateCode& state = *match_.running;
        const bool isShared =
            &state != entity_.state.code || (entity_.state.awaitsStatedef && !match_.authorOf(entity_).isForIkemen);
        return isShared
                   ? match_.state.players[match_.codeOwner].persistentCounters[state.firstCounter + statement.counter]
                   : entity_.state.persistentCounters[statement.counter];
    }

    /// Ticks are counted from when the body last ran to its end.
    Flow runPersistent(const StatementCode& statement) {
        const auto countDown = [&] {
            int32_t& counter = counterOf(statement);
            if (counter > 0) --counter;
            return counter == 0;
        };
        const bool countsTicks = match_.rules.persistentCountsTicks;
        if (countsTicks && !countDown()) return Flow::goOn;
        if (!holds(statement.test)) return runOtherwise(statement);
        if (!countsTicks && !countDown()) return Flow::goOn;
        if (!countsTicks) counterOf(statement) = statement.persistence;
        match_.report(statement, Probe::Phase::fires);
        const Flow flow = run(statement.body);
        if (flow == Flow::goOn) counterOf(statement) = statement.persistence;
        return flow;
    }

    Flow runOtherwise(const StatementCode& statement) {
        return run({statement.otherwise, statement.otherwise ? 1U : 0U});
    }

    Flow runChoice(const StatementCode& choice) {
        for (const StatementCode& option : choice.body)
            if ((!entity_.isInHitPause() || option.runsInHitPause) && holds(option.test)) return run(option.body);
        return Flow::goOn;
    }

    /// Runs the body for as long as `goesOn` says so before each round.
    template <class GoesOn> Flow runLoop(const StatementCode& loop, const GoesOn& goesOn) {
        for (int round = 0; goesOn(round); ++round) {
            if (round == maxLoopIterations) {
                match_.site = loop.span;
                match_.complain(Observer::Problem::endlessLoop);
                break;
            }
            match_.observer.charge(match_, cost_);
            const Flow flow = run(loop.body);
            if (flow == Flow::leaveState) return flow;
            if (flow == Flow::leaveLoop) break;
        }
        return Flow::goOn;
    }

    Scalar& local(uint32_t slot) { return match_.locals[match_.firstLocal + slot]; }

    /// Its body runs at least once, and may change the counter.
    Flow runCountedLoop(const StatementCode& loop) {
        const Computation& range = *loop.computation;
        Scalar unnamed;
        const auto counter = [&]() -> Scalar& { return range.targets.empty() ? unnamed : local(range.targets[0]); };
        const Scalar first = evaluate(*range.values[0], match_);
        counter() = first;
        const int32_t last = evaluate(*range.values[1], match_).integer();
        const int32_t step = range.values.size() > 2 ? evaluate(*range.values[2], match_).integer() : 1;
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
            const Scalar value = evaluate(*computation.values[index], match_);
            if (index < computation.targets.size()) local(computation.targets[index]) = value;
        }
        return Flow::goOn;
    }

    Flow call(const StatementCode& statement) {
        const Computation& call = *statement.computation;
        const FunctionCode& function = *call.function;
        match_.observer.charge(match_, function.cost);
        const size_t first = match_.locals.size();
        for (const Node* argument : call.values) match_.locals.push_back(evaluate(*argument, match_));
        match_.locals.resize(first + function.localCount);
        const size_t outerFirst = std::exchange(match_.firstLocal, first);
        const size_t outerCost = std::exchange(cost_, function.cost);
        if (match_.observer.probe) match_.calls.emplace_back(statement.mark.site, outerFirst);
        const Flow flow = run(function.body);
        if (match_.observer.probe) match_.calls.pop_back();
        match_.firstLocal = outerFirst;
        cost_ = outerCost;
        for (size_t index = 0; index < call.targets.size(); ++index)
            local(call.targets[index]) = match_.locals[first + function.parameterCount + index];
        match_.locals.resize(first);
        return flow;
    }

    Flow act(const ControllerCode& controller) {
        if (!controller.action && !controller.hasEffects && !match_.observer.tracesControllers) return Flow::goOn;
        ControllerArgs args(match_, controller);
        Entity* subject = controller.isRedirected ? match_.state.find(args.get("redirectid", noId)) : match_.self;
        if (controller.action && subject) controller.action(match_, *subject, args);
        args.finish();
        return args.leavesState ? Flow::leaveState : Flow::goOn;
    }

    Flow perform(const StatementCode& statement) {
        if (statement.counter == StatementCode::none) match_.report(statement, Probe::Phase::fires);
        switch (statement.kind) {
        case StatementCode::Kind::block: return run(statement.body);
        case StatementCode::Kind::condition:
            return statement.counter == StatementCode::none ? run(statement.body) : runPersistent(statement);
        case StatementCode::Kind::choice: return runChoice(statement);
        case StatementCode::Kind::loop: return runLoop(statement, [&](int) { return holds(statement.test); });
        case StatementCode::Kind::countedLoop: return runCountedLoop(statement);
        case StatementCode::Kind::assignment: return assign(*statement.computation);
        case StatementCode::Kind::call: return call(statement);
        case StatementCode::Kind::leaveLoop: return Flow::leaveLoop;
        case StatementCode::Kind::nextIteration: return Flow::nextIteration;
        case StatementCode::Kind::controller: break;
        }
        return act(*statement.controller);
    }

    Match& match_;
    Entity& entity_;
    /// This is the cost of running the current state or function once.
    size_t cost_ = match_.running->cost;
};

void begin(Match& match, const StateCode& state, size_t playerIndex) {
    match.running = &state;
    match.codeOwner = playerIndex;
    match.site = state.body.span;
    match.observer.charge(match, state.cost);
}

void forgetAttack(Entity& entity, ControllerArgs& args) {
    if (!args.get("hitcountpersist", false)) entity.attack.hitCount = entity.attack.uniqueHitCount = 0;
    if (!args.get("movehitpersist", false)) entity.attack.contactTime = 0;
    if (!args.get("hitdefpersist", false)) entity.attack.hitDef = {};
}

} // namespace

Flow runState(Match& match, Entity& entity, const StateCode& state, size_t playerIndex) {
    begin(match, state, playerIndex);
    if (state.localCount > 0) match.locals.assign(state.localCount, {});
    if (state.number < 0) match.report(state.body, Probe::Phase::entered);
    return Interpreter(match, entity).run(state.body.body);
}

void applyStatedef(Match& match, Entity& entity) {
    entity.state.awaitsStatedef = false;

    if (!entity.state.code) return;
    const StateCode& state = *entity.state.code;
    begin(match, state, entity.state.owner);
    match.report(state.body, Probe::Phase::entered);
    if (state.type != StateType::unchanged) entity.state.previousType = std::exchange(entity.state.type, state.type);
    if (state.moveType != MoveType::unchanged)
        entity.state.previousMoveType = std::exchange(entity.state.moveType, state.moveType);
    if (state.physics != Physics::unchanged) entity.state.physics = state.physics;
    ControllerArgs args(match, state.head);
    forgetAttack(entity, args);
    if (const Entity* opponent = args.get("facep2", false) ? match.opponentOf(entity) : nullptr)
        if (match.distanceAhead(entity, *opponent, entity).x < 0) entity.face(-entity.body.facing);
    args.read("juggle", entity.attack.juggleCost);
    args.read("velset", entity.body.velocity);
    if (const auto animation = args.value("anim"); animation && !args.isCommon("anim"))
        match.playAnimation(entity, animation->integer(), entity.playerIndex);
    // The first Statedef after a fatal hit gives no control.
    if (args.has("ctrl") && !std::exchange(entity.getHit.isFatal, false)) args.read("ctrl", entity.state.ctrl);
    if (const auto power = args.value("poweradd")) match.addPower(entity, power->integer());
    args.finish();
}

} // namespace kiln::mtl::engine
