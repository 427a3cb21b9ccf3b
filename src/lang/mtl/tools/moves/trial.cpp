#include "lang/mtl/tools/moves/trial.h"

#include "lang/mtl/engine/mechanics/camera.h"

namespace kiln::mtl::engine {
namespace {

/// A move that lasts longer is taken never to end.
constexpr int longestMove = 900;

/// The conditions under which a move is played once.
struct TrialSetup {
    enum class Outcome : uint8_t { miss, hit, guard };

    Outcome outcome = Outcome::miss;
    /// The dummy is stood up and put next to the fighter. Otherwise it stays as the way into the move left it.
    bool bringsDummy = true;
    /// An air move is kept at this height, in the screen's units, until it makes contact.
    std::optional<float> height = {};
    /// Random has this value, and not the middle one.
    std::optional<int32_t> random = {};
};

/// Times count from the move's first tick. For a miss, they leave out pauses.
struct Observation {
    std::optional<int> firstActive;
    int lastActive = 0;
    /// The first attack boxes reach down to this far below the fighter's axis, in the screen's units.
    float lowestReach = 0;
    bool shoots = false;
    bool lastsUntilLanding = false;
    /// The first tick in which each can act again.
    std::optional<int> fighterIsFree;
    std::optional<int> dummyIsFree;
    bool knocksDown = false;
    bool loops = false;
    /// The trial has stopped because the fighter has gone on into this other move.
    std::optional<int32_t> nextMove;
    bool meetsChance = false;
    int32_t damage = 0;
    TrainingMatch::Tally tally;

    std::optional<int> advantage() const {
        return fighterIsFree && dummyIsFree ? std::optional(*dummyIsFree - *fighterIsFree) : std::nullopt;
    }
};

class Trial {
public:
    Trial(const MoveStart& start, int32_t state, const TrialSetup& setup, Caveats& caveats)
        : start_(start), ownState_(state), setup_(setup), match_(start.match), holdsHeight_(setup.height) {
        match_.caveats = &caveats;
        match_.tally = {};
        match_.dummyKeys = 0;
        if (setup.random) match_.state.random.fixAt(*setup.random);
        if (setup.outcome == TrialSetup::Outcome::guard) match_.dummyPlayer = Dummy(MatchOptions::Dummy::guards);
    }

    Observation play() {
        Entity& dummy = match_.dummy();
        std::vector<int32_t> earlierAttackers;
        for (const Entity& each : match_.state.players[0].entities)
            if (each.isHelper() && each.state.moveType == MoveType::attacking) earlierAttackers.push_back(each.id);
        const int32_t earlierShots = match_.state.players[0].projectilesMade;
        for (int ticks = 0; time_ < longestMove && ticks < 2 * longestMove && !match_.isCaughtInLoop(); ++ticks) {
            if (isMiss()) dummy.defence.unhittableTime = 2;
            // The damage of an earlier hit is not this move's, and no move ends the round.
            const int32_t life = dummy.health.life = dummy.health.lifeMax;
            if (ticks == 0) dummy.hurt.due = {};
            match_.tick(ticks == 0 ? start_.keys : start_.stick);
            seen_.damage += life - dummy.health.life;
            if (goesOnToOtherMove()) break;
            if (ticks == 0) isolate(earlierAttackers, earlierShots);
            placePlayers(ticks == 0);
            const bool isPaused = match_.state.isPaused() || match_.fighter().timing.wasInHitPause;
            if (!(isPaused && isMiss()) && observeTick()) break;
        }
        seen_.tally = match_.tally;
        seen_.loops = match_.isCaughtInLoop();
        return seen_;
    }

private:
    bool isMiss() const { return setup_.outcome == TrialSetup::Outcome::miss; }
    bool isTouched() const { return match_.tally.hits + match_.tally.guards > 0; }

    bool goesOnToOtherMove() {
        const CurrentState& state = match_.fighter().state;
        if (state.number == ownState_ || state.moveType != MoveType::attacking ||
            !start_.commandedStates.contains(state.number))
            return false;
        // A hit in this tick is already the other move's.
        match_.tally.hits -= match_.tally.hitsInLastTick;
        seen_.nextMove = state.number;
        return true;
    }

    /// Takes away the corners, and the shots of the moves before. That waits until the move is chosen, because its
    /// triggers may ask for them.
    void isolate(std::span<const int32_t> earlierAttackers, int32_t earlierShots) {
        constexpr float room = 2000;
        MatchState& state = match_.state;
        state.stage["camera.boundleft"] = state.stage["playerinfo.leftbound"] = -room / state.stage.scale;
        state.stage["camera.boundright"] = state.stage["playerinfo.rightbound"] = room / state.stage.scale;
        Observer nobody;
        limitCamera({match_.loaded().setup, state, {}, nobody});
        std::erase_if(state.players[0].projectiles,
                      [&](const Projectile& shot) { return shot.serial <= earlierShots; });
        for (const int32_t id : earlierAttackers)
            if (Entity* helper = state.find(id); helper && helper->state.time > 1) helper->lifetime.isStandby = true;
    }

    void placePlayers(bool isFirstTick) {
        Entity& fighter = match_.fighter();
        Entity& dummy = match_.dummy();
        holdsHeight_ = holdsHeight_ && fighter.state.type == StateType::airborne && !isTouched() &&
                       (isMiss() || !seen_.firstActive || canHit(fighter));
        if (holdsHeight_)
            fighter.body.position.y = -*setup_.height / fighter.body.scale - std::max(fighter.body.velocity.y, 0.0F);
        const bool isCaught = dummy.isInCustomState() || dummy.isHeld() || isTouched();
        if (isMiss() || !setup_.bringsDummy || isCaught || !(isFirstTick || holdsHeight_)) return;
        if (isFirstTick) dummy = start_.restingDummy;
        const float facing = fighter.body.facing;
        dummy.face(-facing);
        dummy.body.position.x = fighter.screenPosition().x / dummy.body.scale;
        dummy.body.position.x -= facing * match_.gap() / dummy.body.scale;
    }

    void noteActive(const Entity& fighter) {
        const bool shoots = hasLiveShot(match_.state.players[0]);
        seen_.shoots = seen_.shoots || shoots;
        if (!seen_.firstActive && canHit(fighter)) {
            seen_.lowestReach = -INFINITY;
            for (const Box& box : fighter.anim.element->attackBoxes)
                seen_.lowestReach = std::max(seen_.lowestReach, box.bottom * fighter.anim.clsnScale.y);
        }
        if (!seen_.firstActive && (canHit(fighter) || shoots)) seen_.firstActive = time_;
        if (canHit(fighter)) seen_.lastActive = time_ + 1;
    }

    /// Returns whether the fighter is held up in a state that has long had nothing new to show.
    bool waitsToLand(const Entity& fighter) {
        constexpr int patience = 90;
        const Playhead& playhead = fighter.anim.playhead;
        const bool isEndless = !fighter.anim.element || fighter.anim.element->duration == Element::endless;
        if (!holdsHeight_ || !match_.entries.empty() || !(playhead.hasEnded() || isEndless)) {
            timeOverdue_ = 0;
            return false;
        }
        // An animation that starts again does not make the move active again.
        if (timeOverdue_++ == 0) lastActiveInTime_ = canHit(fighter) && isEndless ? 0 : seen_.lastActive;
        if (timeOverdue_ < patience) return false;
        seen_.lastActive = lastActiveInTime_;
        return seen_.lastsUntilLanding = true;
    }

    /// Returns true when there is nothing more to see.
    bool observeTick() {
        // A shot that has not met the dummy by then is taken to have missed.
        constexpr int longestFlight = 90;
        const Entity& fighter = match_.fighter();
        const Entity& dummy = match_.dummy();
        noteActive(fighter);
        const std::set<int32_t>& chancy = match_.loaded().stateChanges->statesWithChance;
        seen_.meetsChance = seen_.meetsChance || anyOf(match_.state.players[0].entities, [&](const Entity& each) {
                                return !each.lifetime.isGone && each.state.time <= time_ + 1 &&
                                       !isMovement(each.state.number) && chancy.contains(each.state.number);
                            });
        seen_.knocksDown = seen_.knocksDown || (isTouched() && dummy.state.type == StateType::lying);
        if (!seen_.fighterIsFree && isFree(fighter) &&
            (seen_.firstActive || fighter.state.moveType != MoveType::attacking) &&
            (time_ > 0 || isMovement(fighter.state.number)))
            seen_.fighterIsFree = time_;
        if (!isFree(dummy) && dummy.isBeingHit()) seen_.dummyIsFree.reset();
        if (isTouched() && !seen_.dummyIsFree && isFree(dummy)) seen_.dummyIsFree = time_;
        ++time_;
        if (waitsToLand(fighter)) return true;
        const bool awaitsShot = !isMiss() && time_ < seen_.fighterIsFree.value_or(time_) + longestFlight &&
                                hasLiveShot(match_.state.players[0]);
        return seen_.fighterIsFree && !canHit(fighter) && !awaitsShot && (seen_.dummyIsFree || !isTouched());
    }

    const MoveStart& start_;
    int32_t ownState_;
    const TrialSetup& setup_;
    TrainingMatch match_;
    Observation seen_;
    bool holdsHeight_;
    int time_ = 0;
    int timeOverdue_ = 0;
    int lastActiveInTime_ = 0;
};

class Measurement {
public:
    Measurement(const MoveStart& start, Move& move, Caveats& caveats) : start_(start), move_(move), caveats_(caveats) {}

    void take() {
        constexpr float outOfReachOfGround = 100;
        caveats_.assumedByMove.clear();
        TrialSetup setup;
        if (start_.match.fighter().state.type == StateType::airborne) setup.height = outOfReachOfGround;
        const Observation miss = play(setup);
        if (miss.loops) return remark("changes state in an endless loop");
        noteFrames(miss);
        if (miss.firstActive) measureContact(setup, miss);
        for (const std::string& trigger : caveats_.assumedByMove) remark(formatted("assumes that {} is 0", trigger));
    }

private:
    Observation play(const TrialSetup& setup) { return Trial(start_, move_.state, setup, caveats_).play(); }
    void remark(std::string text) { move_.remarks.push_back(std::move(text)); }

    void noteFrames(const Observation& miss) {
        move_.total = miss.fighterIsFree;
        if (miss.nextMove)
            remark(formatted("goes on to state {} if it misses", *miss.nextMove));
        else if (!move_.total)
            remark(miss.lastsUntilLanding ? "lasts until it lands" : "does not end by itself");
        if (!miss.firstActive) return;
        move_.startUp = miss.firstActive;
        if (miss.lastActive > *miss.firstActive) move_.active = miss.lastActive - *miss.firstActive;
        if (move_.total) move_.recovery = std::max(*move_.total - *miss.firstActive - move_.active.value_or(0), 0);
        if (miss.shoots) remark("projectile");
    }

    /// Returns the height at which an air move's first boxes reach the dummy's chest.
    float heightToHit(const Observation& miss) const {
        constexpr float lowest = 20;
        const Entity& dummy = start_.restingDummy;
        return std::max(dummy.defaultHeight().front * dummy.body.scale + miss.lowestReach, lowest);
    }

    void measureContact(TrialSetup setup, const Observation& miss) {
        setup.outcome = TrialSetup::Outcome::hit;
        if (setup.height) setup.height = heightToHit(miss);
        Observation hit = play(setup);
        if (hit.tally.hits == 0) {
            setup = {.outcome = setup.outcome, .bringsDummy = false};
            hit = play(setup);
        }
        if (hit.tally.hits == 0) return remark("misses the dummy");
        if (hit.loops) return remark("changes state in an endless loop on a hit");
        move_.damage = hit.damage;
        move_.onHit = hit.advantage();
        if (hit.tally.hits > 1) remark(formatted("{} hits", hit.tally.hits));
        if (hit.knocksDown) remark("knocks down");
        if (hit.meetsChance && dependsOnChance(setup, hit)) remark("depends on chance, and assumes that Random is 500");
        if (setup.height && move_.onHit)
            remark(formatted("advantage at height {}",
                             nearestInteger(*setup.height * start_.match.loaded().setup.resultScale())));

        // A dummy that the way into the move has left helpless says nothing about guarding.
        const Entity& dummy = start_.match.dummy();
        const bool isHelpless = !isFree(dummy) || dummy.state.type == StateType::airborne;
        if (isHelpless && (!setup.bringsDummy || miss.firstActive == 0 || dummy.isInCustomState())) return;
        setup.outcome = TrialSetup::Outcome::guard;
        const Observation guard = play(setup);
        if (guard.tally.hits == 0) move_.onGuard = guard.advantage();
        if (guard.tally.hits > 0) remark("cannot be guarded");
    }

    bool dependsOnChance(TrialSetup setup, const Observation& usual) {
        return anyOf(std::array{0, RandomGenerator::range - 1}, [&](int32_t value) {
            setup.random = value;
            const Observation other = play(setup);
            return other.damage != usual.damage || other.firstActive != usual.firstActive ||
                   other.advantage() != usual.advantage();
        });
    }

    const MoveStart& start_;
    Move& move_;
    Caveats& caveats_;
};

} // namespace

void measure(const MoveStart& start, Move& move, Caveats& caveats) { Measurement(start, move, caveats).take(); }

} // namespace kiln::mtl::engine
