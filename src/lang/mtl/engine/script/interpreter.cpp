#include "lang/mtl/engine/script/interpreter.h"

#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {
namespace {

class Interpreter {
public:
    Interpreter(Match& match, Entity& entity) : match_(match), entity_(entity) {}

    Flow run(std::span<const StatementCode> statements) {
        CurrentState& current = entity_.state;
        for (auto next = statements.begin(); next != statements.end();) {
            const StatementCode& statement = *next++;
            if (statement.kind != StatementCode::Kind::controller) current.position = statement.position;
            if (entity_.isInHitPause() && !mayRunInHitPause(statement)) continue;
            match_.site = statement.span;
            match_.report(statement, Probe::Phase::reached);
            if (!current.counters.empty() && match_.rules.persistentCountsTicks && isHeldBack(statement)) continue;
            const Clause* failed =
                statement.kind == StatementCode::Kind::condition ? failureIn(statement.test) : nullptr;
            // A debugger and `persistent` must see each statement.
            if (failed && !match_.observer.probe && (current.counters.empty() || state_.number < 0))
                next += failed->failingStatements;
            if (failed && !statement.otherwise) continue;
            const Flow flow = failed ? run({statement.otherwise, 1}) : perform(statement);
            if (flow != Flow::goOn) return flow;
        }
        return Flow::goOn;
    }

private:
    /// Returns the line that made the test fail, or null if the test holds.
    const Clause* failureIn(std::span<const Clause> test) {
        for (uint32_t next = 0;;) {
            const Clause& clause = test[next];
            next = evaluate(*clause.test, match_).isTrue() ? clause.ifTrue : clause.ifFalse;
            if (next >= Clause::fails) return next == Clause::holds ? nullptr : &clause;
        }
    }
    bool holds(std::span<const Clause> test) { return !failureIn(test); }

    bool mayRunInHitPause(const StatementCode& statement) const {
        return statement.runsInHitPause &&
               (statement.position == StatementCode::none || statement.position != entity_.state.skippedPosition);
    }

    /// Counts the statement's `persistent` down. Returns whether it must still wait.
    bool isHeldBack(const StatementCode& statement) {
        std::vector<PersistentCounter>& counters = entity_.state.counters;
        const auto counter = findIf(counters, [&](const PersistentCounter& each) {
            return each.position == statement.position && each.state == std::min(state_.number, 0);
        });
        if (counter == counters.end()) return false;
        if (counter->count == PersistentCounter::forever || --counter->count > 0) return true;
        counters.erase(counter);
        return false;
    }

    /// Ikemen counts ticks from when the body last ran to its end. MUGEN counts the times that the triggers hold.
    Flow runPersistent(const StatementCode& statement) {
        if (!match_.rules.persistentCountsTicks && isHeldBack(statement)) return Flow::goOn;
        match_.report(statement, Probe::Phase::fires);
        const Flow flow = run(statement.body);
        if (flow == Flow::goOn && (state_.number < 0 || entity_.state.code == &state_))
            entity_.state.counters.push_back({std::min(state_.number, 0), statement.position, statement.persistence});
        return flow;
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

    /// The body may change the counter.
    Flow runCountedLoop(const StatementCode& loop) {
        const Computation& range = *loop.computation;
        Scalar unnamed;
        const auto counter = [&]() -> Scalar& { return range.targets.empty() ? unnamed : local(range.targets[0]); };
        const Scalar first = evaluate(*range.values[0], match_);
        counter() = first;
        const int32_t last = evaluate(*range.values[1], match_).integer();
        const int32_t step = range.values.size() > 2 ? evaluate(*range.values[2], match_).integer() : 1;
        return runLoop(loop, [&](int round) {
            const int32_t next = wrappingSum(counter().integer(), round == 0 ? 0 : step);
            if ((step > 0 && next > last) || (step < 0 && next < last)) return false;
            if (round > 0) counter() = next;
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
        if (!controller.action && controller.effects.empty() && !match_.observer.tracesControllers) return Flow::goOn;
        ControllerArgs args(match_, controller);
        Entity* subject = controller.isRedirected ? match_.state.find(args.get("redirectid", noId)) : match_.self;
        if (!subject) return Flow::goOn;
        args.lengthScale = entity_.body.scale / subject->body.scale;
        if (controller.action) controller.action(match_, *subject, args);
        args.finish();
        return args.leavesState ? Flow::leaveState : Flow::goOn;
    }

    Flow perform(const StatementCode& statement) {
        if (statement.persistence == 1) match_.report(statement, Probe::Phase::fires);
        switch (statement.kind) {
        case StatementCode::Kind::block: return run(statement.body);
        case StatementCode::Kind::condition:
            return statement.persistence == 1 ? run(statement.body) : runPersistent(statement);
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
    const StateCode& state_ = *match_.running;
    /// This is the cost of running the current state or function once.
    size_t cost_ = match_.running->cost;
};

void begin(Match& match, const StateCode& state, size_t playerIndex) {
    match.running = &state;
    match.codeOwner = playerIndex;
    match.site = state.body.span;
    match.observer.charge(match, state.cost);
}

void forgetAttack(const Match& match, Entity& entity, ControllerArgs& args) {
    Attack& attack = entity.attack;
    if (!args.get("hitcountpersist", false)) attack.hitCount = attack.guardCount = attack.uniqueHitCount = 0;
    if (!args.get("movehitpersist", false)) attack.moveHit.clear();
    if (args.get("hitdefpersist", false)) return;
    resetHitDef(match, entity);
    const Sizes& sizes = entity.body.sizes;
    attack.hitDef.guardDistance = {{{sizes["size.attack.dist.width.front"], sizes["size.attack.dist.width.back"]},
                                    {sizes["size.attack.dist.height.top"], sizes["size.attack.dist.height.bottom"]},
                                    {sizes["size.attack.dist.depth.top"], sizes["size.attack.dist.depth.bottom"]}}};
}

void applyTypes(const StateCode& code, CurrentState& state) {
    if (code.type != StateType::unchanged) state.changeType(code.type);
    if (code.moveType != MoveType::unchanged) {
        if (!state.keepsPreviousMoveType) state.previousMoveType = state.moveType;
        state.moveType = code.moveType;
    }
    if (code.physics != Physics::unchanged) state.physics = code.physics;
}

void applyParameters(Match& match, Entity& entity, const StateCode& state) {
    ControllerArgs args(match, state.head);
    forgetAttack(match, entity, args);
    if (args.read("sprpriority", entity.appearance.sprPriority)) entity.appearance.layer = 0;
    if (args.get("facep2", false) && !entity.asserts("NoFaceP2") && hasOpponentBehind(match, entity))
        entity.face(-entity.body.facing);
    args.read("juggle", entity.attack.juggleCost);
    args.read("velset", entity.body.velocity);
    if (const AnimId anim = args.get("anim", AnimId{-1}); anim.number != -1)
        match.playAnimation(entity, anim, entity.playerIndex);
    args.read("ctrl", entity.state.ctrl);
    addPower(match, entity, args.get("poweradd", 0));
    args.finish();
}

/// Applies the Statedef that the entity has been waiting for, unless a hit pause holds it up.
void applyStatedef(Match& match, Entity& entity) {
    CurrentState& current = entity.state;
    if (!current.awaitsStatedef || (entity.isInHitPause() && match.rules.hitPauseDelaysStateChanges)) return;
    if (current.code) {
        begin(match, *current.code, current.owner);
        match.report(current.code->body, Probe::Phase::entered);
        applyTypes(*current.code, current);
    }
    if (current.moveType != MoveType::attacking) entity.attack.juggleCost = 0;
    if (current.code) applyParameters(match, entity, *current.code);
    current.awaitsStatedef = current.keepsPreviousMoveType = false;
    for (Explod& explod : match.playerOf(entity).explods)
        if (explod.owner == entity.id && explod.removesOnChangeState) explod.ownerHasChangedState = true;
}

/// Returns whether the state has been left for another.
bool runOnce(Match& match, Entity& entity) {
    applyStatedef(match, entity);
    const CurrentState& current = entity.state;
    return current.code && runState(match, entity, *current.code, current.owner) == Flow::leaveState &&
           current.awaitsStatedef && !entity.lifetime.isDestroyed;
}

} // namespace

Flow runState(Match& match, Entity& entity, const StateCode& state, size_t playerIndex) {
    begin(match, state, playerIndex);
    if (state.localCount > 0) match.locals.assign(state.localCount, {});
    if (state.number < 0) match.report(state.body, Probe::Phase::entered);
    entity.state.position = StatementCode::none;
    return Interpreter(match, entity).run(state.body.body);
}

void runCurrentState(Match& match, Entity& entity) {
    // A Statedef that a negative state has left waiting still belongs to that phase.
    applyStatedef(match, entity);
    entity.timing.phase = TurnPhase::currentState;
    if (runOnce(match, entity)) runChangedStates(match, entity);
}

void runChangedStates(Match& match, Entity& entity) {
    if (entity.timing.phase != TurnPhase::currentState || match.stateChanges > 0) return;
    do ++match.stateChanges;
    while (runOnce(match, entity) && match.stateChanges < maxStateChanges);
    if (match.stateChanges == maxStateChanges) match.complain(Observer::Problem::endlessStateChanges);
    match.stateChanges = 0;
}

void runChangedStatesAndReturn(Match& match, Entity& entity) {
    const auto place = std::tuple(match.running, match.codeOwner, match.site, match.locals, match.values);
    const size_t firstLocal = std::exchange(match.firstLocal, 0);
    runChangedStates(match, entity);
    std::tie(match.running, match.codeOwner, match.site, match.locals, match.values) = place;
    match.firstLocal = firstLocal;
}

} // namespace kiln::mtl::engine
