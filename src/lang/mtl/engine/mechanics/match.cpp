#include "lang/mtl/engine/mechanics/match.h"

#include <cmath>

namespace kiln::mtl::engine {

Entity* Match::parentOf(const Entity& entity) const {
    if (!entity.isHelper()) return nullptr;
    return rules.parentSlotOutlivesParent ? &playerOf(entity).entities[entity.role.parentSlot]
                                          : state.find(entity.role.parentId);
}

Entity* Match::opponentOf(Entity& entity) const {
    // Another enemy must be this much nearer to become P2.
    constexpr float margin = 30;
    Entity* chosen = nullptr;
    std::deque<Entity>& enemies = playerOf(enemyOf(entity)).entities;
    for (Entity& enemy : enemies)
        if (enemy.id == entity.attack.p2 && !enemy.lifetime.isGone) chosen = &enemy;
    const auto gap = [&](const Entity& other) { return std::abs(distance(entity, other).x / entity.body.scale); };
    for (Entity& enemy : enemies)
        if (enemy.role.isPlayerType && !enemy.lifetime.isGone && !enemy.health.isOut && &enemy != chosen &&
            (!chosen || gap(enemy) + margin < gap(*chosen)))
            chosen = &enemy;
    entity.attack.p2 = chosen ? chosen->id : noId;
    return chosen && chosen->health.isKnockedOut && chosen->health.isOver ? nullptr : chosen;
}

Vector Match::distance(const Entity& from, const Entity& to) const {
    Vector start = from.screenPosition();
    // A bound entity measures from where its bind is about to put it.
    const Bind& bind = from.body.bind;
    if (const Entity* leader =
            bind.leader != noId && bind.x && !authorOf(from).isForIkemen ? state.find(bind.leader) : nullptr) {
        const float direction = bind.fixedDirection != 0 ? bind.fixedDirection : leader->body.facing;
        start.x = leader->screenPosition().x + direction * (*bind.x + bind.shift.x) * from.body.scale;
        if (bind.y) start.y = leader->screenPosition().y + (*bind.y + bind.shift.y) * from.body.scale;
    }
    const float across = to.screenPosition().x - start.x;
    return {std::abs(across) < 0.0001F ? 0 : across, to.screenPosition().y - start.y};
}

Vector Match::distanceAhead(const Entity& from, const Entity& to, const Entity& asker) const {
    const Vector gap = distance(from, to);
    const Vector ahead{from.body.facing * (gap.x / asker.body.scale), gap.y / asker.body.scale};
    return !rules.truncatesOldDistances || authorOf(from).isModern ? ahead
                                                                   : Vector{std::trunc(ahead.x), std::trunc(ahead.y)};
}

void Match::enterState(Entity& entity, int32_t number, size_t playerIndex) {
    entity.state.previous = std::exchange(entity.state.number, std::max(number, 0));
    entity.state.time = 0;
    entity.state.owner = playerIndex;
    entity.state.code = characterOf(playerIndex).findState(entity.state.number);
    entity.state.awaitsStatedef = true;
    entity.state.persistentCounters.assign(entity.state.code ? entity.state.code->counterCount : 0, 0);
    if (std::vector<int32_t>& ofNegativeStates = playerOf(entity).persistentCounters;
        rules.stateChangeResetsPersistent && !entity.isHelper())
        std::fill(ofNegativeStates.begin(), ofNegativeStates.end(), 0);
    entity.rescale(characterOf(playerIndex).scale());
    if (!entity.state.code) complain(Observer::Problem::missingState, entity.state.number);
    observer.entered(*this, entity);
}

void Match::changeState(Entity& entity, int32_t number, size_t playerIndex, std::optional<bool> control,
                        std::optional<int32_t> animation) {
    const bool isInTurn =
        entity.timing.phase == TurnPhase::negativeStates || entity.timing.phase == TurnPhase::currentState;
    if (isInTurn && entity.state.ctrl && state.round.phase <= RoundPhase::fight &&
        entity.state.type <= StateType::crouching)
        turnToOpponent(entity);
    if (animation) playAnimation(entity, *animation < 0 && *animation != -2 ? 0 : *animation, entity.playerIndex);
    entity.state.ctrl = control.value_or(entity.state.ctrl);
    enterState(entity, number, playerIndex);
}

void Match::playAnimation(Entity& entity, int32_t number, size_t playerIndex) {
    const Animations& animations = characterOf(playerIndex).animations;
    const Animation* animation = animations.find(number);
    if (!animation && number != -1 && !animations.empty()) complain(Observer::Problem::missingAnimation, number);
    if (!animation && !rules.changesToMissingAnimation && !animations.empty()) return;
    entity.anim.previous = std::exchange(entity.anim.number, number);
    entity.anim.owner = playerIndex;
    entity.anim.playhead = Playhead(animation);
    if (entity.isInHitPause()) entity.anim.element = entity.anim.playhead.element();
}

void Match::turnToOpponent(Entity& entity) {
    if (entity.isHelper() || entity.asserts(noAutoTurn) || !setup.stage.turnsPlayers) return;
    const Entity* opponent = opponentOf(entity);
    if (!opponent || opponent->asserts(noTurnTarget) || distanceAhead(entity, *opponent, entity).x >= 0) return;
    const int32_t animation = entity.state.type == StateType::standing ? standingTurnAnimation : crouchingTurnAnimation;
    if (entity.state.type <= StateType::crouching && entity.anim.number != animation)
        playAnimation(entity, animation, entity.playerIndex);
    entity.face(-entity.body.facing);
}

int32_t Match::damageTo(const Entity& victim, double amount, std::optional<float> strength, bool kills,
                        bool isCapped) const {
    if (amount == 0 || strength == 0.0F) return 0;
    if (strength) amount *= *strength / victim.defence.total;
    if (amount > 0 && amount < 1) amount = 1;
    if (isCapped) amount = std::min<double>(amount, victim.health.life);
    return nearestInteger(!kills && amount >= victim.health.life ? victim.health.life - 1.0 : amount);
}

void Match::addLife(Entity& entity, double amount, bool kills) const {
    if (amount == 0) return;
    if (amount > -1 && amount < 0) amount = -1;
    if (!kills && amount <= -static_cast<double>(entity.health.life)) amount = 1.0 - entity.health.life;
    setLife(entity, nearestInteger(entity.health.life + std::round(amount)));
}

void Match::takeDamage(Entity& entity, double amount, bool kills) const {
    const int32_t before = entity.health.life;
    addLife(entity, -amount, kills);
    if (entity.health.life >= before) return;
    entity.hurt.comboDamage = wrappingSum(entity.hurt.comboDamage, before - entity.health.life);
    observer.damaged(*this, entity, before - entity.health.life);
}

void Match::setLife(Entity& entity, int32_t life) const {
    if (state.round.phase == RoundPhase::knockOut && !entity.health.isKnockedOut) return;
    entity.health.life = std::max(std::min(life, entity.character->constants.count("data.life")), 0);
}

void Match::addPower(const Entity& entity, int64_t amount) const {
    if (state.round.phase > RoundPhase::fight) return;
    int32_t& power = teamOf(entity).power;
    const int64_t most = entity.character->constants.count("data.power");
    power = static_cast<int32_t>(std::max<int64_t>(std::min(power + amount, most), 0));
}

Scalar Match::store(Entity& entity, Bank bank, int32_t slot, Scalar value) {
    if (!Variables::exists(bank, slot) || (value.isBottom() && rules.isStrict())) return Scalar::bottom();
    const Scalar old = entity.variables(bank, slot);
    entity.variables.set(bank, slot, value);
    const Scalar stored = entity.variables(bank, slot);
    if (stored != old) observer.stored(*this, entity, bank, slot, old);
    return stored;
}

void Match::storeInMap(Entity& entity, int32_t number, float value) {
    if (entity.map(number) == value) return;
    entity.maps.resize(std::max(entity.maps.size(), static_cast<size_t>(number) + 1));
    entity.maps[static_cast<size_t>(number)] = value;
    observer.storedInMap(*this, entity, number);
}

void Match::escapeAttackers(Entity& entity) const {
    if (entity.hurt.state != HurtState::reversed) {
        for (const auto& [id, points] : entity.hurt.attackers) {
            Entity* attacker = state.find(id);
            if (attacker && attacker->attack.hitDef.reversalAttributes.bits == 0)
                std::erase(attacker->attack.targets, entity.id);
            if (attacker && attacker->attack.hitDef.reversalAttributes.bits != 0)
                entity.getHit.hitId = std::min(entity.getHit.hitId, 0);
        }
        if (entity.isHeld()) entity.body.bind.release();
    }
    entity.hurt.attackers.clear();
}

} // namespace kiln::mtl::engine
