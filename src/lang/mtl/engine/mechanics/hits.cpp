#include "lang/mtl/engine/mechanics/hits.h"

#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

class HitResolver {
public:
    HitResolver(Match& match, const Hit& contact)
        : match_(match), contact_(contact), attacker_(contact.attacker), victim_(contact.victim), hit_(contact.hit),
          getHit_(victim_.injury), ratio_(attacker_.scale / victim_.scale),
          strength_(contact.projectile ? contact.projectile->strength : attacker_.strength) {}

    std::optional<Outcome> land() {
        if (isForestalled()) return std::nullopt;
        outcome_ = {isGuarded(), !hit_.isReversal() && hit_.typeAgainst(victim_.stance) != AttackType::none};
        // A hit earlier in this tick that chose the victim's state keeps its say.
        const bool isOverruled = victim_.wasHit && victim_.awaitsStatedef;
        if (!isOverruled && !chooseState()) return std::nullopt;
        if (!contact_.projectile) attacker_.newlyMet.push_back(victim_.id);
        direction_ = directionOfHit();
        if (!isOverruled) noteOrigin();
        const int32_t damageBefore = victim_.damageDue;
        if (outcome_.hurts) {
            hurt(!isOverruled);
            match_.addPower(attacker_, effect().getPower);
            if (victim_.actsAsPlayer) match_.addPower(victim_, effect().givePower);
        }
        report(applyInt32('-', victim_.damageDue, damageBefore));
        if (!isOverruled) takeHold();
        return outcome_;
    }

private:
    const HitEffect& effect() const { return outcome_.isGuarded ? hit_.onGuard : hit_.onHit; }
    bool isAirborne() const { return victim_.stance == StateType::airborne; }

    bool isForestalled() const {
        if (!contact_.projectile && attacker_.stance == StateType::lying && !hit_.isReversal()) return true;
        const auto isTakenAway = [&](const Entity& entity) {
            return entity.awaitsStatedef && entity.stateSide != hit_.stateSide;
        };
        if (isTakenAway(victim_) && (victim_.wasHit ? hit_.p2StateNo >= 0 : victim_.hasMoved)) return true;
        if (hit_.p1StateNo >= 0 && (attacker_.wasHit || isTakenAway(attacker_))) return true;
        return victim_.wasHit && getHit_.attributes.has(Attributes::anyThrow);
    }

    bool isGuarded() {
        const bool mayGuard = victim_.mayGuard && (contact_.projectile || !attacker_.asserts(unguardable)) &&
                              (!victim_.wasHit || getHit_.isGuarded);
        const auto suits = [&](StateType stance) { return (hit_.guardFlags & bitOf(stance)) != 0; };
        if (mayGuard && ((match_.setup.dummyGuards && victim_.side == 1) || victim_.asserts(autoGuard)) &&
            !isAirborne() && !suits(victim_.stance))
            for (const StateType stance : {StateType::standing, StateType::crouching})
                if (suits(stance)) victim_.stance = stance;
        const bool guards = mayGuard && suits(victim_.stance);
        kills_ = (guards ? hit_.onGuard.kills : hit_.onHit.kills) || victim_.damageDue >= victim_.life;
        // Guard damage that would kill makes it a hit.
        return guards && (match_.state.asserts(noKO) ||
                          victim_.life > match_.damageTo(victim_, hit_.onGuard.damage, strength_, hit_.onGuard.kills));
    }

    /// By a HitOverride or `p2stateno`. False if an override makes the attack miss.
    bool chooseState() {
        const Attributes attributes =
            contact_.projectile ? hit_.attributes : hit_.attributes.withStateType(attacker_.stance);
        for (size_t slot = 0; slot < victim_.overrides.size(); ++slot) {
            if (victim_.overrides[slot].time == 0 || !victim_.overrides[slot].attributes.meets(attributes)) continue;
            if (!contact_.projectile && !outcome_.isGuarded && (hit_.p2StateNo >= 0 || hit_.p1StateNo >= 0))
                return false;
            victim_.activeOverride = slot;
            return true;
        }
        hasCustomState_ = !outcome_.isGuarded && hit_.p2StateNo >= 0;
        if (!hasCustomState_) return true;
        match_.enterState(victim_, hit_.p2StateNo, hit_.p2GetP1State ? hit_.stateSide : victim_.side);
        victim_.hasControl = false;
        victim_.activeOverride.reset();
        ratio_ = attacker_.scale / victim_.scale;
        return true;
    }

    float directionOfHit() const {
        if (contact_.projectile) return contact_.projectile->facing;
        if (outcome_.isGuarded || !outcome_.hurts) return attacker_.facing;
        if (hit_.p1GetP2Facing != 0) return hit_.p1GetP2Facing < 0 ? -victim_.facing : victim_.facing;
        return hit_.p1Facing < 0 ? -attacker_.facing : attacker_.facing;
    }

    void noteOrigin() {
        getHit_.hitId = hit_.id;
        getHit_.attacker = hit_.maker;
        getHit_.stateSide = hit_.stateSide;
        getHit_.groundType = hit_.groundType;
        getHit_.airType = hit_.airType;
        getHit_.impact = hit_.typeAgainst(victim_.stance);
    }

    void setVelocity(Vector velocity) { getHit_.velocity = {velocity.x * ratio_ * -direction_, velocity.y * ratio_}; }

    void describeGuard() {
        getHit_.isGuarded = true;
        getHit_.time = std::max(hit_.onGuard.hitTime, 0);
        getHit_.ctrlTime = isAirborne() ? hit_.airGuardCtrlTime : hit_.guardCtrlTime;
        getHit_.fall.velocityY = defaultFallYVelocity / victim_.scale;
        setVelocity(isAirborne() ? hit_.onGuard.airVelocity : hit_.onGuard.groundVelocity);
    }

    void describeHit() {
        getHit_.p2GetP1State = hit_.p2GetP1State;
        getHit_.forceStand = hit_.forceStand;
        getHit_.downRecover = true;
        getHit_.fall = fallFor(contact_);
        getHit_.falls = isAirborne() ? hit_.airFall : hit_.groundFall;
        if (isAirborne()) {
            setVelocity(hit_.onHit.airVelocity);
            getHit_.time = getHit_.ctrlTime = hit_.airHitTime;
        } else if (victim_.stance == StateType::lying) {
            const bool isOnGround = victim_.position.y == 0;
            setVelocity(isOnGround ? hit_.downVelocity : hit_.onHit.airVelocity);
            getHit_.time = getHit_.ctrlTime = hit_.downHitTime;
            if (isOnGround && !hit_.downBounce && getHit_.velocity.y != 0) {
                getHit_.fall.velocityX.reset();
                getHit_.fall.velocityY = 0;
            }
        } else {
            setVelocity(hit_.onHit.groundVelocity);
            // Just enough to leave the ground.
            if (getHit_.falls && getHit_.velocity.y == 0) getHit_.velocity.y = -0.001F * ratio_;
            getHit_.ctrlTime = hit_.onHit.hitTime;
            getHit_.time = getHit_.velocity.y != 0 ? hit_.airHitTime : hit_.onHit.hitTime;
        }
        getHit_.time =
            getHit_.time <= 0 ? 0 : wrappingSum(getHit_.time, match_.authorOf(attacker_).isForIkemen ? 0 : 1);
        victim_.fallTime = 0;
        const int32_t lyingTime = victim_.character->constants.count("data.liedown.time");
        if (victim_.stance != StateType::lying || victim_.lyingTime > lyingTime) victim_.lyingTime = lyingTime;
    }

    AnimType reaction() const {
        if (getHit_.falls) return getHit_.fall.reaction.value_or(AnimType::back);
        if (isAirborne()) return hit_.airAnimType;
        return hit_.groundAnimType >= AnimType::back && getHit_.velocity.y == 0 ? AnimType::hard : hit_.groundAnimType;
    }

    void setGetHitVars() {
        const GetHitVars old = std::exchange(getHit_, {});
        noteOrigin();
        getHit_.attributes = hit_.attributes;
        getHit_.gravity = hit_.gravity * ratio_;
        getHit_.shakeTime = std::max(effect().shakeTime, 0);
        getHit_.slideTime = effect().slideTime;
        getHit_.hitCount = old.hitCount;
        if (outcome_.isGuarded) {
            describeGuard();
        } else {
            describeHit();
            const bool isCombo = (victim_.moveType == MoveType::hit || victim_.wasHit) && !old.isGuarded;
            getHit_.hitCount = isCombo ? old.hitCount + 1 : 1;
            getHit_.fallCount = old.fallCount;
            getHit_.falls = getHit_.falls || (old.falls && !hit_.forceNoFall);
        }
        getHit_.reaction = reaction();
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
        const Vector origin = shot ? shot->position * (shot->scale / attacker_.scale) : attacker_.position;
        const Vector at = victim_.position * (victim_.scale / attacker_.scale);
        const std::optional<float> x = placeWithin(hit_.reachX, origin.x, direction_, at.x);
        const std::optional<float> y =
            outcome_.isGuarded && !isAirborne() ? std::nullopt : placeWithin(hit_.reachY, origin.y, 1, at.y);
        if (x) victim_.snap.x = *x * ratio_ - victim_.position.x;
        if (y) victim_.snap.y = *y * ratio_ - victim_.position.y;
        if (hit_.snapTime == 0 || victim_.activeOverride) return;
        victim_.bindTo(attacker_, wrappingSum(hit_.snapTime, hit_.snapTime > 0 && !attacker_.isPaused ? 1 : 0));
        victim_.bind.facing = victim_.bind.fixedDirection = 0;
        victim_.bind.x = x && hit_.reachX.least ? std::optional(*hit_.reachX.least * ratio_) : std::nullopt;
        victim_.bind.y = y && hit_.reachY.least ? std::optional(*hit_.reachY.least * ratio_) : std::nullopt;
    }

    /// A fatal hit sends a player flying.
    void knockOut() {
        getHit_.isFatal = true;
        getHit_.falls = true;
        getHit_.reaction = reaction();
        if (victim_.isHelper() || victim_.stance == StateType::lying || victim_.asserts(noKOVelocity)) return;
        const Constants& constants = victim_.character->constants;
        Vector& velocity = getHit_.velocity;
        const bool air = isAirborne();
        if (!air && velocity.y == 0) velocity.x *= constants["velocity.ground.gethit.ko.xmul"];
        // Ikemen adds to a leftward speed only.
        const float more =
            air ? constants["velocity.air.gethit.ko.add.x"] : constants["velocity.ground.gethit.ko.add.x"];
        if (velocity.x < 0)
            velocity.x += more;
        else if (velocity.x > 0 && match_.isMugen())
            velocity.x -= more;
        if (velocity.y > 0) return;
        velocity.y += air ? constants["velocity.air.gethit.ko.add.y"] : constants["velocity.ground.gethit.ko.add.y"];
        velocity.y = std::min(velocity.y, air ? constants["velocity.air.gethit.ko.ymin"]
                                              : constants["velocity.ground.gethit.ko.ymin"]);
    }

    void hurt(bool decidesReaction) {
        if (victim_.bind.leader == attacker_.id) victim_.bind.release();
        if (decidesReaction) {
            setGetHitVars();
            snap();
        }
        if (match_.state.isPaused()) {
            int32_t& moveTime = match_.state.byPause(victim_.pauseMoveTime, victim_.superMoveTime);
            moveTime = std::max(moveTime, getHit_.shakeTime);
        }
        if (!hasCustomState_ && !victim_.wasHit) victim_.awaitsStatedef = false;
        victim_.wasHit = true;
        // One who overrides hits can read their whole damage.
        const bool isCapped = allOf(victim_.overrides, [](const HitOverride& each) { return each.time == 0; });
        if (!victim_.asserts(outcome_.isGuarded ? noGuardDamage : noHitDamage))
            victim_.damageDue =
                wrappingSum(victim_.damageDue, match_.damageTo(victim_, effect().damage, strength_, kills_, isCapped));
        if (!decidesReaction || victim_.damageDue < victim_.life) return;
        if (kills_ || victim_.isKnockedOut)
            knockOut();
        else
            victim_.damageDue = victim_.life - 1;
    }

    void report(int32_t damage) {
        using Kind = HitEvent::Kind;
        const Kind kind = hit_.isReversal()        ? Kind::reversed
                          : outcome_.isGuarded     ? Kind::guarded
                          : victim_.activeOverride ? Kind::overridden
                                                   : Kind::hit;
        const bool counts = kind == Kind::hit && outcome_.hurts;
        if (kind == Kind::guarded) victim_.comboHits = victim_.comboDamage = 0;
        if (counts) victim_.comboHits = wrappingSum(victim_.comboHits, hit_.hitCount);
        if (counts) victim_.comboDamage = wrappingSum(victim_.comboDamage, damage);
        match_.observer.landed({kind, attacker_, victim_, contact_.projectile, damage, hit_.origin});
    }

    void turnBoth() {
        if (!contact_.projectile && (hit_.p1GetP2Facing != 0 || hit_.p1Facing < 0) && attacker_.facing != direction_)
            attacker_.nextFacing = direction_;
        const float wanted = hit_.p2Facing < 0 ? direction_ : -direction_;
        if (hit_.p2Facing != 0 && wanted != victim_.facing) victim_.nextFacing = wanted;
    }

    void makeTarget() {
        if (!contact_.projectile && hit_.hitOnce)
            match_.releaseTargets(attacker_, [&](const Entity& target) { return &target == &victim_; });
        if (!attacker_.hasTarget(victim_.id)) attacker_.targets.push_back(victim_.id);
        int32_t points = attacker_.jugglePointsOn(victim_);
        if (!outcome_.isGuarded && getHit_.falls) {
            const int32_t ownCost = std::exchange(attacker_.juggleCost, 0);
            if (!attacker_.asserts(noJuggleCheck))
                points = applyInt32('-', points, contact_.projectile ? hit_.juggleCost : ownCost);
        }
        victim_.forgetAttacker(attacker_.id);
        victim_.attackers.emplace_back(attacker_.id, points);
    }

    void setCornerPush() {
        if (!outcome_.hurts || contact_.projectile || (outcome_.isGuarded && victim_.stance == StateType::lying))
            return;
        const float push = isAirborne()                         ? effect().airCornerPush
                           : victim_.stance == StateType::lying ? hit_.downCornerPush
                                                                : effect().groundCornerPush;
        attacker_.cornerPush = push * attacker_.facing;
    }

    void takeHold() {
        victim_.nextFacing = 0;
        if (!victim_.activeOverride) {
            makeTarget();
            if (!outcome_.isGuarded) turnBoth();
            if (!outcome_.isGuarded && hit_.p1StateNo >= 0) {
                match_.enterState(attacker_, hit_.p1StateNo, hit_.stateSide);
                attacker_.hasControl = false;
            }
            setCornerPush();
        }
        // From behind, high and low change places.
        const float from = contact_.projectile         ? direction_
                           : attacker_.nextFacing != 0 ? attacker_.nextFacing
                                                       : attacker_.facing;
        if (from != victim_.facing) return;
        for (AttackType* impact : {&getHit_.groundType, &getHit_.airType})
            *impact = *impact == AttackType::high  ? AttackType::low
                      : *impact == AttackType::low ? AttackType::high
                                                   : *impact;
    }

    Match& match_;
    const Hit& contact_;
    Entity& attacker_;
    Entity& victim_;
    const HitDef& hit_;
    GetHitVars& getHit_;
    /// Of the attacker's units to the victim's.
    float ratio_;
    float strength_;
    float direction_ = 1;
    Outcome outcome_;
    bool kills_ = true;
    bool hasCustomState_ = false;
};

} // namespace

Fall fallFor(const Hit& contact) {
    const float ratio = contact.attacker.scale / contact.victim.scale;
    Fall fall = contact.hit.fall;
    if (fall.velocityX) *fall.velocityX *= ratio;
    fall.velocityY *= ratio;
    fall.shakeAmplitude = truncateToInt32(static_cast<float>(fall.shakeAmplitude) * ratio);
    return fall;
}

std::optional<Outcome> land(Match& match, const Hit& contact) { return HitResolver(match, contact).land(); }

} // namespace kiln::mtl::engine
