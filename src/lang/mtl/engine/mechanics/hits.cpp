#include "lang/mtl/engine/mechanics/hits.h"

#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

class HitResolver {
public:
    HitResolver(Match& match, const Hit& contact)
        : match_(match), contact_(contact), attacker_(contact.attacker), victim_(contact.victim), hit_(contact.hit),
          getHit_(victim_.getHit), ratio_(attacker_.body.scale / victim_.body.scale),
          strength_(contact.projectile ? contact.projectile->attackMultiplier : attacker_.attack.multiplier) {}

    std::optional<Outcome> land() {
        if (isForestalled()) return std::nullopt;
        outcome_ = {isGuarded(), !hit_.isReversal() && hit_.typeAgainst(victim_.state.type) != AttackType::none};
        // A hit earlier in this tick that chose the victim's state keeps its say.
        const bool isOverruled = victim_.hurt.wasHit && victim_.state.awaitsStatedef;
        if (!isOverruled && !chooseState()) return std::nullopt;
        if (!contact_.projectile) attacker_.attack.newlyTouched.push_back(victim_.id);
        direction_ = directionOfHit();
        if (!isOverruled) noteOrigin();
        const int32_t damageBefore = victim_.hurt.damageDue;
        if (outcome_.hurts) {
            hurt(!isOverruled);
            match_.addPower(attacker_, effect().getPower);
            if (victim_.role.isPlayerType) match_.addPower(victim_, effect().givePower);
        }
        report(applyInt32('-', victim_.hurt.damageDue, damageBefore));
        if (!isOverruled) takeHold();
        return outcome_;
    }

private:
    const HitEffect& effect() const { return outcome_.isGuarded ? hit_.onGuard : hit_.onHit; }
    bool isAirborne() const { return victim_.state.type == StateType::airborne; }

    bool isForestalled() const {
        if (!contact_.projectile && attacker_.state.type == StateType::lying && !hit_.isReversal()) return true;
        const auto isTakenAway = [&](const Entity& entity) {
            return entity.state.awaitsStatedef && entity.state.owner != hit_.source.stateOwner;
        };
        if (isTakenAway(victim_) && (victim_.hurt.wasHit ? hit_.outcome.p2StateNo >= 0 : victim_.timing.hasMoved))
            return true;
        if (hit_.outcome.p1StateNo >= 0 && (attacker_.hurt.wasHit || isTakenAway(attacker_))) return true;
        return victim_.hurt.wasHit && getHit_.attributes.has(Attributes::anyThrow);
    }

    bool isGuarded() {
        const bool mayGuard = victim_.defence.mayGuard && (contact_.projectile || !attacker_.asserts(unguardable)) &&
                              (!victim_.hurt.wasHit || getHit_.isGuarded);
        const auto suits = [&](StateType stance) { return (hit_.guardFlags & bitOf(stance)) != 0; };
        if (mayGuard && (match_.input[victim_.playerIndex].guardsAll || victim_.asserts(autoGuard)) && !isAirborne() &&
            !suits(victim_.state.type))
            for (const StateType stance : {StateType::standing, StateType::crouching})
                if (suits(stance)) victim_.state.type = stance;
        const bool guards = mayGuard && suits(victim_.state.type);
        kills_ = (guards ? hit_.onGuard.kills : hit_.onHit.kills) || victim_.hurt.damageDue >= victim_.health.life;
        // Guard damage that would kill makes it a hit.
        return guards &&
               (match_.state.asserts(noKO) ||
                victim_.health.life > match_.damageTo(victim_, hit_.onGuard.damage, strength_, hit_.onGuard.kills));
    }

    /// A HitOverride or `p2stateno` may choose the state. Returns false if an override makes the attack miss.
    bool chooseState() {
        const Attributes attributes =
            contact_.projectile ? hit_.attributes : hit_.attributes.withStateType(attacker_.state.type);
        for (size_t slot = 0; slot < victim_.defence.overrides.size(); ++slot) {
            if (victim_.defence.overrides[slot].time == 0 ||
                !victim_.defence.overrides[slot].attributes.meets(attributes))
                continue;
            if (!contact_.projectile && !outcome_.isGuarded &&
                (hit_.outcome.p2StateNo >= 0 || hit_.outcome.p1StateNo >= 0))
                return false;
            victim_.defence.activeOverride = slot;
            return true;
        }
        hasCustomState_ = !outcome_.isGuarded && hit_.outcome.p2StateNo >= 0;
        if (!hasCustomState_) return true;
        match_.enterState(victim_, hit_.outcome.p2StateNo,
                          hit_.outcome.p2GetP1State ? hit_.source.stateOwner : victim_.playerIndex);
        victim_.state.ctrl = false;
        victim_.defence.activeOverride.reset();
        ratio_ = attacker_.body.scale / victim_.body.scale;
        return true;
    }

    float directionOfHit() const {
        if (contact_.projectile) return contact_.projectile->body.facing;
        if (outcome_.isGuarded || !outcome_.hurts) return attacker_.body.facing;
        if (hit_.outcome.p1GetP2Facing != 0)
            return hit_.outcome.p1GetP2Facing < 0 ? -victim_.body.facing : victim_.body.facing;
        return hit_.outcome.p1Facing < 0 ? -attacker_.body.facing : attacker_.body.facing;
    }

    void noteOrigin() {
        getHit_.hitId = hit_.id;
        getHit_.attacker = hit_.source.entity;
        getHit_.stateOwner = hit_.source.stateOwner;
        getHit_.groundType = hit_.reaction.groundType;
        getHit_.airType = hit_.reaction.airType;
        getHit_.type = hit_.typeAgainst(victim_.state.type);
    }

    void setVelocity(Vector velocity) { getHit_.velocity = {velocity.x * ratio_ * -direction_, velocity.y * ratio_}; }

    void describeGuard() {
        getHit_.isGuarded = true;
        getHit_.hitTime = std::max(hit_.onGuard.hitTime, 0);
        getHit_.ctrlTime = isAirborne() ? hit_.reaction.airGuardCtrlTime : hit_.reaction.guardCtrlTime;
        getHit_.fall.velocityY = defaultFallYVelocity / victim_.body.scale;
        setVelocity(isAirborne() ? hit_.onGuard.airVelocity : hit_.onGuard.groundVelocity);
    }

    void describeHit() {
        getHit_.p2GetP1State = hit_.outcome.p2GetP1State;
        getHit_.forceStand = hit_.reaction.forceStand;
        getHit_.downRecover = true;
        getHit_.fall = fallFor(contact_);
        getHit_.falls = isAirborne() ? hit_.reaction.airFall : hit_.reaction.groundFall;
        if (isAirborne()) {
            setVelocity(hit_.onHit.airVelocity);
            getHit_.hitTime = getHit_.ctrlTime = hit_.reaction.airHitTime;
        } else if (victim_.state.type == StateType::lying) {
            const bool isOnGround = victim_.body.position.y == 0;
            setVelocity(isOnGround ? hit_.reaction.downVelocity : hit_.onHit.airVelocity);
            getHit_.hitTime = getHit_.ctrlTime = hit_.reaction.downHitTime;
            if (isOnGround && !hit_.reaction.downBounce && getHit_.velocity.y != 0) {
                getHit_.fall.velocityX.reset();
                getHit_.fall.velocityY = 0;
            }
        } else {
            setVelocity(hit_.onHit.groundVelocity);
            // This is just enough speed to leave the ground.
            if (getHit_.falls && getHit_.velocity.y == 0) getHit_.velocity.y = -0.001F * ratio_;
            getHit_.ctrlTime = hit_.onHit.hitTime;
            getHit_.hitTime = getHit_.velocity.y != 0 ? hit_.reaction.airHitTime : hit_.onHit.hitTime;
        }
        const int32_t ticksGained = match_.authorOf(attacker_).isForIkemen ? 0 : 1;
        getHit_.hitTime = getHit_.hitTime <= 0 ? 0 : wrappingSum(getHit_.hitTime, ticksGained);
        victim_.hurt.fallTime = 0;
        const int32_t lyingTime = victim_.character->constants.count("data.liedown.time");
        if (victim_.state.type != StateType::lying || victim_.hurt.lieDownTime > lyingTime)
            victim_.hurt.lieDownTime = lyingTime;
    }

    AnimType reaction() const {
        if (getHit_.falls) return getHit_.fall.animType.value_or(AnimType::back);
        if (isAirborne()) return hit_.reaction.airAnimType;
        return hit_.reaction.groundAnimType >= AnimType::back && getHit_.velocity.y == 0 ? AnimType::hard
                                                                                         : hit_.reaction.groundAnimType;
    }

    void setGetHitVars() {
        const GetHitVars old = std::exchange(getHit_, {});
        noteOrigin();
        getHit_.attributes = hit_.attributes;
        getHit_.yAccel = hit_.reaction.yAccel * ratio_;
        getHit_.hitShakeTime = std::max(effect().shakeTime, 0);
        getHit_.slideTime = effect().slideTime;
        getHit_.hitCount = old.hitCount;
        if (outcome_.isGuarded) {
            describeGuard();
        } else {
            describeHit();
            const bool isCombo = (victim_.state.moveType == MoveType::hit || victim_.hurt.wasHit) && !old.isGuarded;
            getHit_.hitCount = isCombo ? old.hitCount + 1 : 1;
            getHit_.fallCount = old.fallCount;
            getHit_.falls = getHit_.falls || (old.falls && !hit_.reaction.forceNoFall);
        }
        getHit_.animType = reaction();
    }

    /// Along one axis, in the attacker's units: where the victim must go to be within reach, if it is not.
    static std::optional<float> placeWithin(const DistanceLimits& reach, float origin, float direction, float victim) {
        const float gap = (victim - origin) * direction;
        if (reach.most && gap > *reach.most) return origin + *reach.most * direction;
        if (reach.least && gap < *reach.least) return origin + *reach.least * direction;
        return std::nullopt;
    }

    void snap() {
        const Projectile* shot = contact_.projectile;
        const Vector origin =
            shot ? shot->body.position * (shot->body.scale / attacker_.body.scale) : attacker_.body.position;
        const Vector at = victim_.body.position * (victim_.body.scale / attacker_.body.scale);
        const std::optional<float> x = placeWithin(hit_.snap.x, origin.x, direction_, at.x);
        const std::optional<float> y =
            outcome_.isGuarded && !isAirborne() ? std::nullopt : placeWithin(hit_.snap.y, origin.y, 1, at.y);
        if (x) victim_.hurt.snap.x = *x * ratio_ - victim_.body.position.x;
        if (y) victim_.hurt.snap.y = *y * ratio_ - victim_.body.position.y;
        if (hit_.snap.time == 0 || victim_.defence.activeOverride) return;
        victim_.bindTo(attacker_,
                       wrappingSum(hit_.snap.time, hit_.snap.time > 0 && !attacker_.timing.isPaused ? 1 : 0));
        victim_.body.bind.facing = victim_.body.bind.fixedDirection = 0;
        victim_.body.bind.x = x && hit_.snap.x.least ? std::optional(*hit_.snap.x.least * ratio_) : std::nullopt;
        victim_.body.bind.y = y && hit_.snap.y.least ? std::optional(*hit_.snap.y.least * ratio_) : std::nullopt;
    }

    /// A fatal hit sends a player flying.
    void knockOut() {
        getHit_.isFatal = true;
        getHit_.falls = true;
        getHit_.animType = reaction();
        if (victim_.isHelper() || victim_.state.type == StateType::lying || victim_.asserts(noKOVelocity)) return;
        const Constants& constants = victim_.character->constants;
        Vector& velocity = getHit_.velocity;
        const bool air = isAirborne();
        if (!air && velocity.y == 0) velocity.x *= constants["velocity.ground.gethit.ko.xmul"];

        const float more =
            air ? constants["velocity.air.gethit.ko.add.x"] : constants["velocity.ground.gethit.ko.add.x"];
        if (velocity.x < 0)
            velocity.x += more;
        else if (velocity.x > 0 && !match_.rules.koSpeedIsLeftwardsOnly)
            velocity.x -= more;
        if (velocity.y > 0) return;
        velocity.y += air ? constants["velocity.air.gethit.ko.add.y"] : constants["velocity.ground.gethit.ko.add.y"];
        velocity.y = std::min(velocity.y, air ? constants["velocity.air.gethit.ko.ymin"]
                                              : constants["velocity.ground.gethit.ko.ymin"]);
    }

    void hurt(bool decidesReaction) {
        if (victim_.body.bind.leader == attacker_.id) victim_.body.bind.release();
        if (decidesReaction) {
            setGetHitVars();
            snap();
        }
        if (match_.state.isPaused()) {
            int32_t& moveTime = match_.state.byPause(victim_.timing.pauseMoveTime, victim_.timing.superMoveTime);
            moveTime = std::max(moveTime, getHit_.hitShakeTime);
        }
        if (!hasCustomState_ && !victim_.hurt.wasHit) victim_.state.awaitsStatedef = false;
        victim_.hurt.wasHit = true;
        // One who overrides hits can read their whole damage.
        const bool isCapped = allOf(victim_.defence.overrides, [](const HitOverride& each) { return each.time == 0; });
        if (!victim_.asserts(outcome_.isGuarded ? noGuardDamage : noHitDamage))
            victim_.hurt.damageDue = wrappingSum(
                victim_.hurt.damageDue, match_.damageTo(victim_, effect().damage, strength_, kills_, isCapped));
        if (!decidesReaction || victim_.hurt.damageDue < victim_.health.life) return;
        if (kills_ || victim_.health.isKnockedOut)
            knockOut();
        else
            victim_.hurt.damageDue = victim_.health.life - 1;
    }

    void report(int32_t damage) {
        using Kind = HitEvent::Kind;
        Kind kind = Kind::hit;
        if (hit_.isReversal())
            kind = Kind::reversed;
        else if (outcome_.isGuarded)
            kind = Kind::guarded;
        else if (victim_.defence.activeOverride)
            kind = Kind::overridden;
        const bool counts = kind == Kind::hit && outcome_.hurts;
        if (kind == Kind::guarded) victim_.hurt.comboHits = victim_.hurt.comboDamage = 0;
        if (counts) victim_.hurt.comboHits = wrappingSum(victim_.hurt.comboHits, hit_.numHits);
        if (counts) victim_.hurt.comboDamage = wrappingSum(victim_.hurt.comboDamage, damage);
        match_.observer.landed(match_, {kind, attacker_, victim_, contact_.projectile, damage, hit_.source.span});
    }

    void turnBoth() {
        if (!contact_.projectile && (hit_.outcome.p1GetP2Facing != 0 || hit_.outcome.p1Facing < 0) &&
            attacker_.body.facing != direction_)
            attacker_.body.nextFacing = direction_;
        const float wanted = hit_.outcome.p2Facing < 0 ? direction_ : -direction_;
        if (hit_.outcome.p2Facing != 0 && wanted != victim_.body.facing) victim_.body.nextFacing = wanted;
    }

    void makeTarget() {
        if (!contact_.projectile && hit_.hitOnce)
            match_.releaseTargets(attacker_, [&](const Entity& target) { return &target == &victim_; });
        if (!attacker_.hasTarget(victim_.id)) attacker_.attack.targets.push_back(victim_.id);
        int32_t points = attacker_.jugglePointsOn(victim_);
        if (!outcome_.isGuarded && getHit_.falls) {
            const int32_t ownCost = std::exchange(attacker_.attack.juggleCost, 0);
            if (!attacker_.asserts(noJuggleCheck))
                points = applyInt32('-', points, contact_.projectile ? hit_.airJuggle : ownCost);
        }
        victim_.forgetAttacker(attacker_.id);
        victim_.hurt.attackers.push_back({attacker_.id, points});
    }

    void setCornerPush() {
        if (!outcome_.hurts || contact_.projectile || (outcome_.isGuarded && victim_.state.type == StateType::lying))
            return;
        float push = effect().groundCornerPush;
        if (isAirborne())
            push = effect().airCornerPush;
        else if (victim_.state.type == StateType::lying)
            push = hit_.reaction.downCornerPush;
        attacker_.attack.cornerPush = push * attacker_.body.facing;
    }

    void takeHold() {
        victim_.body.nextFacing = 0;
        if (!victim_.defence.activeOverride) {
            makeTarget();
            if (!outcome_.isGuarded) turnBoth();
            if (!outcome_.isGuarded && hit_.outcome.p1StateNo >= 0) {
                match_.enterState(attacker_, hit_.outcome.p1StateNo, hit_.source.stateOwner);
                attacker_.state.ctrl = false;
            }
            setCornerPush();
        }
        // If the hit comes from behind, high and low change places.
        const float facing = attacker_.body.nextFacing != 0 ? attacker_.body.nextFacing : attacker_.body.facing;
        if ((contact_.projectile ? direction_ : facing) != victim_.body.facing) return;
        for (AttackType* type : {&getHit_.groundType, &getHit_.airType}) {
            if (*type == AttackType::high)
                *type = AttackType::low;
            else if (*type == AttackType::low)
                *type = AttackType::high;
        }
    }

    Match& match_;
    const Hit& contact_;
    Entity& attacker_;
    Entity& victim_;
    const HitDef& hit_;
    GetHitVars& getHit_;
    /// This converts the attacker's units to the victim's.
    float ratio_;
    float strength_;
    float direction_ = 1;
    Outcome outcome_;
    bool kills_ = true;
    bool hasCustomState_ = false;
};

} // namespace

Fall fallFor(const Hit& contact) {
    const float ratio = contact.attacker.body.scale / contact.victim.body.scale;
    Fall fall = contact.hit.fall;
    if (fall.velocityX) *fall.velocityX *= ratio;
    fall.velocityY *= ratio;
    fall.envShakeAmplitude = truncateToInt32(static_cast<float>(fall.envShakeAmplitude) * ratio);
    return fall;
}

std::optional<Outcome> land(Match& match, const Hit& contact) { return HitResolver(match, contact).land(); }

} // namespace kiln::mtl::engine
