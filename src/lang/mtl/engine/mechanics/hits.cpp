#include "lang/mtl/engine/mechanics/hits.h"

#include "support/searching.h"

namespace kiln::mtl::play {
namespace {

class BlowAtWork {
public:
    BlowAtWork(Play& play, const Blow& blow)
        : play_(play), blow_(blow), attacker_(blow.attacker), victim_(blow.victim), hit_(blow.hit),
          injury_(victim_.injury), ratio_(attacker_.scale / victim_.scale),
          strength_(blow.projectile ? blow.projectile->strength : attacker_.strength) {}

    std::optional<Outcome> land() {
        if (isForestalled()) return std::nullopt;
        outcome_ = {isGuarded(), !hit_.isReversal() && hit_.impactOn(victim_.stance) != Impact::none};
        // A hit earlier in this tick that chose the victim's state keeps its say.
        const bool isOverruled = victim_.wasHit && victim_.awaitsStatedef;
        if (!isOverruled && !chooseState()) return std::nullopt;
        if (!blow_.projectile) attacker_.newlyMet.push_back(victim_.id);
        direction_ = directionOfBlow();
        if (!isOverruled) noteOrigin();
        const int32_t damageBefore = victim_.damageDue;
        if (outcome_.hurts) {
            hurt(!isOverruled);
            play_.addPower(attacker_, effect().attackerPower);
            if (victim_.actsAsPlayer) play_.addPower(victim_, effect().victimPower);
        }
        report(applyInt32('-', victim_.damageDue, damageBefore));
        if (!isOverruled) takeHold();
        return outcome_;
    }

private:
    const Effect& effect() const { return outcome_.isGuarded ? hit_.onGuard : hit_.onHit; }
    bool isAirborne() const { return victim_.stance == Stance::airborne; }

    bool isForestalled() const {
        if (!blow_.projectile && attacker_.stance == Stance::lying && !hit_.isReversal()) return true;
        const auto isTakenAway = [&](const Entity& entity) {
            return entity.awaitsStatedef && entity.stateSide != hit_.stateSide;
        };
        if (isTakenAway(victim_) && (victim_.wasHit ? hit_.victimState >= 0 : victim_.hasMoved)) return true;
        if (hit_.attackerState >= 0 && (attacker_.wasHit || isTakenAway(attacker_))) return true;
        return victim_.wasHit && injury_.attributes.has(Attributes::anyThrow);
    }

    bool isGuarded() {
        const bool mayGuard = victim_.mayGuard && (blow_.projectile || !attacker_.asserts(unguardable)) &&
                              (!victim_.wasHit || injury_.isGuarded);
        const auto suits = [&](Stance stance) { return (hit_.guardFlags & bitOf(stance)) != 0; };
        if (mayGuard && ((play_.setup.dummyGuards && victim_.side == 1) || victim_.asserts(autoGuard)) &&
            !isAirborne() && !suits(victim_.stance))
            for (const Stance stance : {Stance::standing, Stance::crouching})
                if (suits(stance)) victim_.stance = stance;
        const bool guards = mayGuard && suits(victim_.stance);
        kills_ = (guards ? hit_.onGuard.kills : hit_.onHit.kills) || victim_.damageDue >= victim_.life;
        // Guard damage that would kill makes it a hit.
        return guards && (play_.match.asserts(noKnockOut) ||
                          victim_.life > play_.damageTo(victim_, hit_.onGuard.damage, strength_, hit_.onGuard.kills));
    }

    /// By a HitOverride or `p2stateno`. False if an override makes the attack miss.
    bool chooseState() {
        const Attributes attributes = blow_.projectile ? hit_.attributes : hit_.attributes.inStance(attacker_.stance);
        for (size_t slot = 0; slot < victim_.overrides.size(); ++slot) {
            if (victim_.overrides[slot].time == 0 || !victim_.overrides[slot].attributes.meets(attributes)) continue;
            if (!blow_.projectile && !outcome_.isGuarded && (hit_.victimState >= 0 || hit_.attackerState >= 0))
                return false;
            victim_.activeOverride = slot;
            return true;
        }
        hasCustomState_ = !outcome_.isGuarded && hit_.victimState >= 0;
        if (!hasCustomState_) return true;
        play_.enterState(victim_, hit_.victimState, hit_.lendsStates ? hit_.stateSide : victim_.side);
        victim_.hasControl = false;
        victim_.activeOverride.reset();
        ratio_ = attacker_.scale / victim_.scale;
        return true;
    }

    float directionOfBlow() const {
        if (blow_.projectile) return blow_.projectile->facing;
        if (outcome_.isGuarded || !outcome_.hurts) return attacker_.facing;
        if (hit_.attackerCopiesFacing != 0) return hit_.attackerCopiesFacing < 0 ? -victim_.facing : victim_.facing;
        return hit_.attackerFacing < 0 ? -attacker_.facing : attacker_.facing;
    }

    void noteOrigin() {
        injury_.hitId = hit_.id;
        injury_.attacker = hit_.maker;
        injury_.stateSide = hit_.stateSide;
        injury_.groundImpact = hit_.groundImpact;
        injury_.airImpact = hit_.airImpact;
        injury_.impact = hit_.impactOn(victim_.stance);
    }

    void setVelocity(Vector velocity) { injury_.velocity = {velocity.x * ratio_ * -direction_, velocity.y * ratio_}; }

    void describeGuard() {
        injury_.isGuarded = true;
        injury_.time = std::max(hit_.onGuard.groundTime, 0);
        injury_.controlTime = isAirborne() ? hit_.airGuardControlTime : hit_.guardControlTime;
        injury_.fall.velocityY = usualFallVelocity / victim_.scale;
        setVelocity(isAirborne() ? hit_.onGuard.airVelocity : hit_.onGuard.groundVelocity);
    }

    void describeHit() {
        injury_.borrowsStates = hit_.lendsStates;
        injury_.forcesStand = hit_.forcesStand;
        injury_.mayRiseEarly = true;
        injury_.fall = fallFor(blow_);
        injury_.falls = isAirborne() ? hit_.fellsAirborne : hit_.fellsGrounded;
        if (isAirborne()) {
            setVelocity(hit_.onHit.airVelocity);
            injury_.time = injury_.controlTime = hit_.airTime;
        } else if (victim_.stance == Stance::lying) {
            const bool isOnGround = victim_.position.y == 0;
            setVelocity(isOnGround ? hit_.downVelocity : hit_.onHit.airVelocity);
            injury_.time = injury_.controlTime = hit_.downTime;
            if (isOnGround && !hit_.bouncesDown && injury_.velocity.y != 0) {
                injury_.fall.velocityX.reset();
                injury_.fall.velocityY = 0;
            }
        } else {
            setVelocity(hit_.onHit.groundVelocity);
            // Just enough to leave the ground.
            if (injury_.falls && injury_.velocity.y == 0) injury_.velocity.y = -0.001F * ratio_;
            injury_.controlTime = hit_.onHit.groundTime;
            injury_.time = injury_.velocity.y != 0 ? hit_.airTime : hit_.onHit.groundTime;
        }
        injury_.time = injury_.time <= 0 ? 0 : wrappingSum(injury_.time, play_.authorOf(attacker_).isForIkemen ? 0 : 1);
        victim_.fallTime = 0;
        const int32_t lyingTime = victim_.character->constants.count("data.liedown.time");
        if (victim_.stance != Stance::lying || victim_.lyingTime > lyingTime) victim_.lyingTime = lyingTime;
    }

    Reaction reaction() const {
        if (injury_.falls) return injury_.fall.reaction.value_or(Reaction::back);
        if (isAirborne()) return hit_.airReaction;
        return hit_.groundReaction >= Reaction::back && injury_.velocity.y == 0 ? Reaction::hard : hit_.groundReaction;
    }

    void describeInjury() {
        const Injury old = std::exchange(injury_, {});
        noteOrigin();
        injury_.attributes = hit_.attributes;
        injury_.gravity = hit_.gravity * ratio_;
        injury_.shakeTime = std::max(effect().shakeTime, 0);
        injury_.slideTime = effect().slideTime;
        injury_.hitCount = old.hitCount;
        if (outcome_.isGuarded) {
            describeGuard();
        } else {
            describeHit();
            const bool isCombo = (victim_.moveType == MoveType::hit || victim_.wasHit) && !old.isGuarded;
            injury_.hitCount = isCombo ? old.hitCount + 1 : 1;
            injury_.fallCount = old.fallCount;
            injury_.falls = injury_.falls || (old.falls && !hit_.endsFall);
        }
        injury_.reaction = reaction();
    }

    /// Along one axis, in the attacker's units: where the victim must go to be within reach, if it is not.
    static std::optional<float> placeWithin(const Reach& reach, float origin, float direction, float victim) {
        const float gap = (victim - origin) * direction;
        if (reach.most && gap > *reach.most) return origin + *reach.most * direction;
        if (reach.least && gap < *reach.least) return origin + *reach.least * direction;
        return std::nullopt;
    }

    void snap() {
        const Projectile* shot = blow_.projectile;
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
        injury_.isFatal = true;
        injury_.falls = true;
        injury_.reaction = reaction();
        if (victim_.isHelper() || victim_.stance == Stance::lying || victim_.asserts(noKnockOutVelocity)) return;
        const Constants& constants = victim_.character->constants;
        Vector& velocity = injury_.velocity;
        const bool air = isAirborne();
        if (!air && velocity.y == 0) velocity.x *= constants["velocity.ground.gethit.ko.xmul"];
        // Ikemen adds to a leftward speed only.
        const float more =
            air ? constants["velocity.air.gethit.ko.add.x"] : constants["velocity.ground.gethit.ko.add.x"];
        if (velocity.x < 0)
            velocity.x += more;
        else if (velocity.x > 0 && play_.isMugen())
            velocity.x -= more;
        if (velocity.y > 0) return;
        velocity.y += air ? constants["velocity.air.gethit.ko.add.y"] : constants["velocity.ground.gethit.ko.add.y"];
        velocity.y = std::min(velocity.y, air ? constants["velocity.air.gethit.ko.ymin"]
                                              : constants["velocity.ground.gethit.ko.ymin"]);
    }

    void hurt(bool decidesReaction) {
        if (victim_.bind.leader == attacker_.id) victim_.bind.release();
        if (decidesReaction) {
            describeInjury();
            snap();
        }
        if (play_.match.isPaused()) {
            int32_t& moveTime = play_.match.byPause(victim_.pauseMoveTime, victim_.superMoveTime);
            moveTime = std::max(moveTime, injury_.shakeTime);
        }
        if (!hasCustomState_ && !victim_.wasHit) victim_.awaitsStatedef = false;
        victim_.wasHit = true;
        // One who overrides hits can read their whole damage.
        const bool isCapped = allOf(victim_.overrides, [](const HitOverride& each) { return each.time == 0; });
        if (!victim_.asserts(outcome_.isGuarded ? noGuardDamage : noHitDamage))
            victim_.damageDue =
                wrappingSum(victim_.damageDue, play_.damageTo(victim_, effect().damage, strength_, kills_, isCapped));
        if (!decidesReaction || victim_.damageDue < victim_.life) return;
        if (kills_ || victim_.isKnockedOut)
            knockOut();
        else
            victim_.damageDue = victim_.life - 1;
    }

    void report(int32_t damage) {
        using Kind = Landing::Kind;
        const Kind kind = hit_.isReversal()        ? Kind::reversed
                          : outcome_.isGuarded     ? Kind::guarded
                          : victim_.activeOverride ? Kind::overridden
                                                   : Kind::hit;
        const bool counts = kind == Kind::hit && outcome_.hurts;
        if (kind == Kind::guarded) victim_.comboHits = victim_.comboDamage = 0;
        if (counts) victim_.comboHits = wrappingSum(victim_.comboHits, hit_.hitCount);
        if (counts) victim_.comboDamage = wrappingSum(victim_.comboDamage, damage);
        play_.host.landed({kind, attacker_, victim_, blow_.projectile, damage, hit_.origin});
    }

    void turnBoth() {
        if (!blow_.projectile && (hit_.attackerCopiesFacing != 0 || hit_.attackerFacing < 0) &&
            attacker_.facing != direction_)
            attacker_.nextFacing = direction_;
        const float wanted = hit_.victimFacing < 0 ? direction_ : -direction_;
        if (hit_.victimFacing != 0 && wanted != victim_.facing) victim_.nextFacing = wanted;
    }

    void makeTarget() {
        if (!blow_.projectile && hit_.hitsOnce)
            play_.releaseTargets(attacker_, [&](const Entity& target) { return &target == &victim_; });
        if (!attacker_.hasTarget(victim_.id)) attacker_.targets.push_back(victim_.id);
        int32_t points = attacker_.jugglePointsOn(victim_);
        if (!outcome_.isGuarded && injury_.falls) {
            const int32_t ownCost = std::exchange(attacker_.juggleCost, 0);
            if (!attacker_.asserts(noJuggleCheck))
                points = applyInt32('-', points, blow_.projectile ? hit_.juggleCost : ownCost);
        }
        victim_.forgetAttacker(attacker_.id);
        victim_.attackers.emplace_back(attacker_.id, points);
    }

    void setCornerPush() {
        if (!outcome_.hurts || blow_.projectile || (outcome_.isGuarded && victim_.stance == Stance::lying)) return;
        const float push = isAirborne()                      ? effect().airCornerPush
                           : victim_.stance == Stance::lying ? hit_.downCornerPush
                                                             : effect().groundCornerPush;
        attacker_.cornerPush = push * attacker_.facing;
    }

    void takeHold() {
        victim_.nextFacing = 0;
        if (!victim_.activeOverride) {
            makeTarget();
            if (!outcome_.isGuarded) turnBoth();
            if (!outcome_.isGuarded && hit_.attackerState >= 0) {
                play_.enterState(attacker_, hit_.attackerState, hit_.stateSide);
                attacker_.hasControl = false;
            }
            setCornerPush();
        }
        // From behind, high and low change places.
        const float from = blow_.projectile            ? direction_
                           : attacker_.nextFacing != 0 ? attacker_.nextFacing
                                                       : attacker_.facing;
        if (from != victim_.facing) return;
        for (Impact* impact : {&injury_.groundImpact, &injury_.airImpact})
            *impact = *impact == Impact::high ? Impact::low : *impact == Impact::low ? Impact::high : *impact;
    }

    Play& play_;
    const Blow& blow_;
    Entity& attacker_;
    Entity& victim_;
    const HitDefinition& hit_;
    Injury& injury_;
    /// Of the attacker's units to the victim's.
    float ratio_;
    float strength_;
    float direction_ = 1;
    Outcome outcome_;
    bool kills_ = true;
    bool hasCustomState_ = false;
};

} // namespace

Fall fallFor(const Blow& blow) {
    const float ratio = blow.attacker.scale / blow.victim.scale;
    Fall fall = blow.hit.fall;
    if (fall.velocityX) *fall.velocityX *= ratio;
    fall.velocityY *= ratio;
    fall.shakeAmplitude = truncateToInt32(static_cast<float>(fall.shakeAmplitude) * ratio);
    return fall;
}

std::optional<Outcome> land(Play& play, const Blow& blow) { return BlowAtWork(play, blow).land(); }

} // namespace kiln::mtl::play
