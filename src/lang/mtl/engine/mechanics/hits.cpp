#include "lang/mtl/engine/mechanics/hits.h"

#include "lang/mtl/engine/mechanics/explods.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/reactions.h"
#include "lang/mtl/engine/mechanics/relations.h"

namespace kiln::mtl::engine {
namespace {

void addTo(int32_t& total, int32_t amount) { total = wrappingSum(total, amount); }

class Landing {
public:
    Landing(Match& match, const Hit& hit)
        : match_(match), hit_(hit), attacker_(hit.attacker), victim_(hit.victim), def_(hit.def),
          multipliers_(hit.projectile ? hit.projectile->multipliers : attacker_.attack.multipliers) {}

    std::optional<HitResult> land() {
        if (isPreempted()) return std::nullopt;
        const bool continuesCombo = (victim_.isBeingHit() || victim_.hurt.wasHit) && !victim_.getHit.isGuarded;
        decideGuard();
        // A victim that an earlier hit of this tick has sent to a state keeps that hit's reaction.
        setsReaction_ = !victim_.hurt.wasHit || !victim_.state.awaitsStatedef;
        if (setsReaction_ && !chooseState()) return std::nullopt;
        if (!hit_.projectile) attacker_.attack.newlyTouched.push_back(victim_.id);
        if (setsReaction_) {
            recordSource(hit_);
            Appearance& own = attacker_.appearance;
            if (!hit_.projectile) own.sprPriority = def_.outcome.p1SprPriority.value_or(own.sprPriority);
            victim_.appearance.sprPriority = def_.outcome.p2SprPriority;
        }
        const int32_t damageBefore = victim_.hurt.due.damage;
        if (result_.hurts) hurt(continuesCombo);
        if (!result_.isGuarded) countHit();
        makeSpark();
        if (!isOverridden()) takeTarget();
        report(victim_.hurt.due.damage - damageBefore);
        if (setsReaction_) affectBoth();
        return result_;
    }

private:
    const HitEffect& effect() const { return result_.isGuarded ? def_.onGuard : def_.onHit; }
    bool isOverridden() const { return victim_.defence.activeOverride.has_value(); }

    int32_t costOf(int32_t amount, float multiplier, bool kills, bool stopsAtLife) const {
        const float strength = multiplier * (static_cast<float>(match_.playerOf(attacker_).attack) / 100);
        return damageTo(match_, victim_, amount, {strength, kills, stopsAtLife});
    }

    /// A hit is void if its victim, or an attacker with `p1stateno`, is already on its way to another player's state.
    bool isPreempted() const {
        const auto isTakenOver = [&](const Entity& each) {
            return each.state.awaitsStatedef && each.state.owner != def_.source.stateOwner;
        };
        const bool wasHit = victim_.hurt.wasHit;
        if (hit_.projectile && attacker_.state.type == StateType::lying) return true;
        if (isTakenOver(victim_) && (wasHit ? def_.outcome.p2StateNo >= 0 : victim_.timing.hasMoved)) return true;
        if (def_.outcome.p1StateNo >= 0 && (attacker_.hurt.wasHit || isTakenOver(attacker_))) return true;
        return wasHit && victim_.getHit.attributes.has(Attributes::anyThrow);
    }

    void guardAutomatically() {
        const bool guardsHigh = (def_.guardFlags & bitOf(StateType::standing)) != 0;
        const bool guardsLow = (def_.guardFlags & bitOf(StateType::crouching)) != 0;
        const StateType needed = guardsHigh ? StateType::standing : StateType::crouching;
        if (guardsHigh != guardsLow && victim_.state.type <= StateType::crouching && victim_.state.type != needed)
            victim_.state.changeType(needed);
    }

    void decideGuard() {
        Hurt& hurt = victim_.hurt;
        const bool canGuard =
            !attacker_.asserts("Unguardable") && victim_.defence.mayGuard && (!hurt.wasHit || victim_.getHit.isGuarded);
        if (canGuard && victim_.asserts("AutoGuard") && victim_.timing.hasMoved && !hurt.wasHit) guardAutomatically();
        hurt.mayBeKilled = def_.onHit.kills;
        if (canGuard && victim_.state.type != StateType::lying && (def_.guardFlags & bitOf(victim_.state.type)) != 0) {
            hurt.mayBeKilled = def_.onGuard.kills;
            result_.isGuarded =
                victim_.health.life > costOf(def_.onGuard.damage, multipliers_.damage, def_.onGuard.kills, true) ||
                !canBeKnockedOut(match_, victim_) || victim_.asserts("NoGuardKO");
            if (!result_.isGuarded) hurt.isKilledThroughGuard = true;
        }
        result_.hurts = !def_.isReversal() && def_.typeAgainst(victim_.state.type) != AttackType::none;
        if (hurt.due.damage >= victim_.health.life) hurt.mayBeKilled = true;
    }

    bool applies(const HitOverride& slot) const {
        const uint32_t stateTypes = hit_.projectile ? def_.attributes.stateTypes() : bitOf(attacker_.state.type);
        return slot.time != 0 && slot.attributes.has(def_.attributes.kinds()) && slot.attributes.has(stateTypes) &&
               slot.guardFlags.passes(attacker_.asserts("Unguardable") ? 0 : def_.guardFlags);
    }

    void applyOverride(const HitOverride& slot) {
        victim_.defence.overrideKeepsState = victim_.defence.overrideKeepsState || slot.keepsState;
        if (slot.forceAir) {
            const bool hurtsInAir = def_.reaction.airType != AttackType::none;
            if (result_.hurts || def_.reaction.groundType == AttackType::none) result_.hurts = hurtsInAir;
            if (!result_.isGuarded) victim_.state.changeType(StateType::airborne);
        }
        if (result_.hurts) result_.isGuarded = slot.forceGuard;
    }

    /// A HitOverride or `p2stateno` may choose the state. Returns false if an override makes the attack miss.
    bool chooseState() {
        const HitOutcome& outcome = def_.outcome;
        const auto& slots = victim_.defence.overrides;
        const auto slot = findIf(slots, [&](const HitOverride& each) { return applies(each); });
        const bool setsStates = !hit_.projectile && (outcome.p1StateNo >= 0 || outcome.p2StateNo >= 0);
        const bool misses = slot != slots.end() && def_.conditions.missesOnOverride.value_or(setsStates);
        attacker_.attack.moveHit.isOverridden = slot != slots.end() && !misses;
        if (misses) return false;
        if (slot != slots.end()) {
            victim_.defence.activeOverride = static_cast<size_t>(slot - slots.begin());
            applyOverride(*slot);
        } else if (!result_.isGuarded && outcome.p2StateNo >= 0 && !outcome.keepsState) {
            match_.enterState(victim_, outcome.p2StateNo,
                              outcome.p2GetP1State ? def_.source.stateOwner : victim_.playerIndex);
            victim_.state.changeMoveType(MoveType::hit);
            victim_.state.ctrl = false;
            victim_.defence.activeOverride.reset();
            hasSetState_ = true;
        }
        return true;
    }

    /// Returns the way that the attack goes: the attacker's facing, once the hit has turned it.
    float direction() const {
        if (hit_.projectile) return hit_.projectile->body.facing;
        const HitOutcome& outcome = def_.outcome;
        if (!result_.hurts || result_.isGuarded) return attacker_.body.facing;
        if (outcome.p1GetP2Facing != 0) return outcome.p1GetP2Facing > 0 ? victim_.body.facing : -victim_.body.facing;
        return outcome.p1Facing < 0 ? -attacker_.body.facing : attacker_.body.facing;
    }

    void hurt(bool continuesCombo) {
        GetHitVars& getHit = victim_.getHit;
        Hurt& hurt = victim_.hurt;
        if (victim_.body.bind.leader == attacker_.id) victim_.body.bind.release();
        if (setsReaction_ && def_.outcome.keepsState) {
            getHit.hitShakeTime = std::max(effect().shakeTime, 0);
        } else if (setsReaction_) {
            recordReaction(match_, hit_, result_.isGuarded, direction());
            if (!result_.isGuarded) hurt.hitCount = continuesCombo ? hurt.hitCount + 1 : 1;
        }
        if (match_.state.isPaused()) {
            int32_t& moveTime = match_.state.byPause(victim_.timing.pauseMoveTime, victim_.timing.superMoveTime);
            moveTime = std::max(moveTime, getHit.hitShakeTime);
        }
        if (!hasSetState_ && !hurt.wasHit) victim_.state.awaitsStatedef = false;
        hurt.wasHit = hurt.isHitFrame = true;
        getHit.standFriction = def_.reaction.standFriction;
        getHit.crouchFriction = def_.reaction.crouchFriction;
        charge();
        if (setsReaction_ && hurt.due.damage >= victim_.health.life) {
            if (hurt.mayBeKilled || !victim_.isAlive())
                recordKnockOut(victim_);
            else
                hurt.due.damage = victim_.health.life - 1;
        }
        if (!result_.isGuarded) attacker_.attack.moveHit.isCounterHit = victim_.state.moveType == MoveType::attacking;
    }

    /// Notes the costs that both pay in their next turns.
    void charge() {
        HitCosts& due = victim_.hurt.due;
        // A victim with a HitOverride is told the whole damage, even beyond its life.
        const bool stops = allOf(victim_.defence.overrides, [](const HitOverride& slot) { return slot.time == 0; });
        if (!(result_.isGuarded ? victim_.asserts("NoGuardDamage") : victim_.asserts("NoHitDamage")))
            addTo(due.damage, costOf(effect().damage, multipliers_.damage, victim_.hurt.mayBeKilled, stops));
        if (!victim_.asserts("NoRedLifeDamage"))
            addTo(victim_.getHit.redLife, costOf(effect().redLife, multipliers_.redLife, true, stops));
        if (!result_.isGuarded && !victim_.asserts("NoDizzyPointsDamage") && !victim_.health.isDizzy)
            addTo(due.dizzyPoints, costOf(effect().points, multipliers_.dizzyPoints, true, false));
        if (result_.isGuarded && !victim_.asserts("NoGuardPointsDamage"))
            addTo(due.guardPoints, costOf(effect().points, multipliers_.guardPoints, true, false));
        addTo(due.hitPower, def_.onHit.givePower);
        addTo(due.guardPower, def_.onGuard.givePower);
        addTo(due.hitDamage, costOf(def_.onHit.damage, multipliers_.damage, true, false));
        addTo(due.guardDamage, costOf(def_.onGuard.damage, multipliers_.damage, true, false));
        addTo(attacker_.attack.moveHit.power, effect().getPower);
        if (victim_.isPlayerType()) addTo(due.power, effect().givePower);
    }

    void countHit() {
        // The engine looks at the attacker's own HitDef here, even for a projectile.
        const bool onlyTouches = attacker_.attack.hitDef.typeAgainst(victim_.state.type) == AttackType::none;
        if ((setsReaction_ || victim_.hurt.wasHit) && !isOverridden() && !onlyTouches) {
            addTo(victim_.hurt.comboHits, def_.numHits);
            addComboHits(match_, def_.conditions.team, def_.numHits);
        }
        if (const std::optional<float> score = def_.outcome.p1Score; score && !attacker_.asserts("NoScore")) {
            addScore(match_, attacker_, *score);
            victim_.getHit.score = *score;
        }
        if (def_.outcome.p2Score && victim_.isPlayerType()) addScore(match_, victim_, *def_.outcome.p2Score);
    }

    /// Returns the spark's place from `from`'s axis, in the screen's units, where x counts forwards.
    Vector sparkOffset(const Entity& from, const Entity& to) const {
        const float scale = attacker_.body.scale;
        const Vector given = def_.outcome.sparkOffset;
        Vector offset;
        if (const Projectile* shot = hit_.projectile) {
            offset = (shot->body.position - attacker_.body.position * (scale / shot->body.scale)) * scale;
            offset.x = offset.x * from.body.facing + given.x * shot->body.facing * from.body.facing * scale;
        } else {
            // The spark is at the near edge of the other's width.
            const Body& body = to.body;
            const Vector gap = to.screenPosition() - from.screenPosition();
            const float edge = from.body.facing != body.facing ? body.width.front : -body.width.back;
            offset = {(gap.x + body.facing * edge * body.scale) * from.body.facing - given.x * scale, 0, gap.z};
        }
        offset.y += given.y * scale;
        if (&from != &attacker_) offset.y += from.attack.hitDef.outcome.sparkOffset.y * scale;
        return offset;
    }

    /// A reversal's spark is placed as the reversed attack's would have been.
    void makeSpark() {
        Entity& from = def_.isReversal() ? victim_ : attacker_;
        const Vector offset = sparkOffset(from, def_.isReversal() ? attacker_ : victim_) / attacker_.body.scale;
        if (!hit_.projectile) attacker_.attack.moveHit.spark = offset;
        if (effect().spark.number >= 0) addEngineEffect(match_, attacker_, from, effect().spark, offset, true);
    }

    /// A helper with `inheritjuggle` spends its parent's or its root's juggle points too.
    void shareJuggle() {
        const Role::JuggleSharing sharing = attacker_.role.juggleSharing;
        if (sharing == Role::JuggleSharing::none) return;
        Entity* sharer =
            sharing == Role::JuggleSharing::parent ? parentOf(match_, attacker_) : &match_.rootOf(attacker_);
        if (!sharer) return;
        sharer->addTarget(victim_.id);
        const int32_t points = std::min({sharer->character->constants.count("data.airjuggle"),
                                         sharer->jugglePointsOn(victim_), attacker_.jugglePointsOn(victim_)});
        victim_.noteAttacker(sharer->id, applyInt32('-', points, attacker_.attack.juggleCost));
    }

    void takeTarget() {
        if (!hit_.projectile && def_.hitOnce)
            std::erase_if(attacker_.attack.targets, [&](int32_t id) {
                if (Entity* other = match_.state.find(id); other && other != &victim_) releaseTarget(attacker_, *other);
                return id != victim_.id;
            });
        shareJuggle();
        attacker_.addTarget(victim_.id);
        victim_.noteAttacker(attacker_.id, attacker_.jugglePointsOn(victim_));
    }

    void report(int32_t damage) const {
        HitEvent::Kind kind = result_.isGuarded ? HitEvent::Kind::guarded : HitEvent::Kind::hit;
        if (def_.isReversal()) kind = HitEvent::Kind::reversed;
        if (isOverridden()) kind = HitEvent::Kind::overridden;
        match_.observer.landed(match_, {kind, attacker_, victim_, hit_.projectile, damage, def_.source.span});
    }

    void turnBoth() {
        const HitOutcome& outcome = def_.outcome;
        const float way = direction();
        if (!hit_.projectile && attacker_.body.facing != way) attacker_.body.nextFacing = way;
        const float wanted = outcome.p2Facing < 0 ? way : -way;
        if (outcome.p2Facing != 0 && wanted != victim_.body.facing) victim_.body.nextFacing = wanted;
        victim_.getHit.facing = outcome.p2Facing;
    }

    void spendJugglePoints() {
        if (!victim_.hurt.wasFalling && !victim_.hurt.falls) return;
        int32_t& points = victim_.hurt.attackers.back().jugglePoints;
        const int32_t cost =
            hit_.projectile ? def_.conditions.airJuggle : std::exchange(attacker_.attack.juggleCost, 0);
        if (!attacker_.asserts("NoJuggleCheck")) points = applyInt32('-', points, cost);
    }

    void startCornerPush() {
        if (!result_.hurts || hit_.projectile || !victim_.isPlayerType()) return;
        const StateType type = victim_.state.type;
        float speed = type == StateType::airborne ? effect().airCornerPush : effect().groundCornerPush;
        if (type == StateType::lying) speed = def_.reaction.downCornerPush;
        attacker_.attack.moveHit.cornerPush = speed * attacker_.body.facing;
    }

    /// If the hit comes from behind, high and low change places.
    void mirrorFromBehind() {
        const Body& body = attacker_.body;
        float way = body.nextFacing != 0 ? body.nextFacing : body.facing;
        if (hit_.projectile) way = direction();
        if ((victim_.body.facing < 0) != (way < 0)) return;
        for (AttackType* type : {&victim_.getHit.types.groundType, &victim_.getHit.types.airType})
            if (*type == AttackType::high || *type == AttackType::low)
                *type = *type == AttackType::high ? AttackType::low : AttackType::high;
    }

    void affectBoth() {
        victim_.body.nextFacing = 0;
        if (!isOverridden() && !result_.isGuarded) {
            turnBoth();
            if (def_.outcome.p1StateNo >= 0) {
                match_.enterState(attacker_, def_.outcome.p1StateNo, def_.source.stateOwner);
                attacker_.state.ctrl = false;
            }
            spendJugglePoints();
        }
        if (!isOverridden()) startCornerPush();
        mirrorFromBehind();
    }

    Match& match_;
    const Hit& hit_;
    Entity& attacker_;
    Entity& victim_;
    const HitDef& def_;
    const AttackMultipliers& multipliers_;
    HitResult result_;
    bool setsReaction_ = true;
    bool hasSetState_ = false;
};

} // namespace

std::optional<HitResult> landHit(Match& match, const Hit& hit) { return Landing(match, hit).land(); }

} // namespace kiln::mtl::engine
