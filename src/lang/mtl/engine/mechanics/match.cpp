#include "lang/mtl/engine/mechanics/match.h"

#include <cmath>

namespace kiln::mtl::engine {

Entity* Match::parentOf(const Entity& entity) const {
    if (!entity.isHelper()) return nullptr;
    // Ikemen goes on reading a parent's slot after the parent has left it.
    return isMugen() ? state.find(entity.parentId) : &playerOf(entity).entities[entity.parentSlot];
}

Entity* Match::enemyOf(const Entity& entity) const {
    return setup.isAlone() ? nullptr : &state.sides[1 - entity.side].player();
}

Entity* Match::opponentOf(Entity& entity) const {
    if (setup.isAlone()) return nullptr;
    constexpr float loyalty = 30;
    Entity* chosen = nullptr;
    std::vector<Entity>& enemies = state.sides[1 - entity.side].entities;
    for (Entity& enemy : enemies)
        if (enemy.id == entity.opponent && !enemy.isGone) chosen = &enemy;
    const auto gap = [&](const Entity& other) { return std::abs(distance(entity, other).x / entity.scale); };
    for (Entity& enemy : enemies)
        if (enemy.actsAsPlayer && !enemy.isGone && !enemy.isOut && &enemy != chosen &&
            (!chosen || gap(enemy) + loyalty < gap(*chosen)))
            chosen = &enemy;
    entity.opponent = chosen ? chosen->id : noId;
    return chosen && chosen->isKnockedOut && chosen->isOver ? nullptr : chosen;
}

Vector Match::distance(const Entity& from, const Entity& to) const {
    Vector start = from.screenPosition();
    // A bound entity measures from where its bind is about to put it.
    const Bind& bind = from.bind;
    if (const Entity* leader =
            bind.leader != noId && bind.x && !authorOf(from).isForIkemen ? state.find(bind.leader) : nullptr) {
        const float direction = bind.fixedDirection != 0 ? bind.fixedDirection : leader->facing;
        start.x = leader->screenPosition().x + direction * (*bind.x + bind.shift.x) * from.scale;
        if (bind.y) start.y = leader->screenPosition().y + (*bind.y + bind.shift.y) * from.scale;
    }
    const float across = to.screenPosition().x - start.x;
    return {std::abs(across) < 0.0001F ? 0 : across, to.screenPosition().y - start.y};
}

Vector Match::distanceAhead(const Entity& from, const Entity& to, const Entity& asker) const {
    const Vector gap = distance(from, to);
    const Vector ahead{from.facing * (gap.x / asker.scale), gap.y / asker.scale};
    return isMugen() || authorOf(from).isModern ? ahead : Vector{std::trunc(ahead.x), std::trunc(ahead.y)};
}

void Match::enterState(Entity& entity, int32_t number, size_t side) {
    entity.previousState = std::exchange(entity.stateNumber, std::max(number, 0));
    entity.time = 0;
    entity.stateSide = side;
    entity.state = characterOf(side).findState(entity.stateNumber);
    entity.awaitsStatedef = true;
    entity.counters.assign(entity.state ? entity.state->counterCount : 0, 0);
    if (std::vector<int32_t>& ofNegativeStates = playerOf(entity).persistentCounters; isMugen() && !entity.isHelper())
        std::fill(ofNegativeStates.begin(), ofNegativeStates.end(), 0);
    entity.rescale(characterOf(side).scale());
    if (!entity.state) observer.complain(Observer::Problem::missingState, entity.stateNumber);
    observer.entered(entity);
}

void Match::changeState(Entity& entity, int32_t number, size_t side, std::optional<bool> control,
                        std::optional<int32_t> animation) {
    const bool isInTurn = entity.pass == TurnPhase::negativeStates || entity.pass == TurnPhase::currentState;
    if (isInTurn && entity.hasControl && state.round.phase <= RoundPhase::fight &&
        entity.stance <= StateType::crouching)
        turnToOpponent(entity);
    if (animation) playAnimation(entity, *animation < 0 && *animation != -2 ? 0 : *animation, entity.side);
    entity.hasControl = control.value_or(entity.hasControl);
    enterState(entity, number, side);
}

void Match::playAnimation(Entity& entity, int32_t number, size_t side) {
    const Animations& animations = characterOf(side).animations;
    const Animation* animation = animations.find(number);
    if (!animation && number != -1 && !animations.empty())
        observer.complain(Observer::Problem::missingAnimation, number);
    if (!animation && !isMugen() && !animations.empty()) return;
    entity.previousAnimation = std::exchange(entity.animationNumber, number);
    entity.animationSide = side;
    entity.playhead = Playhead(animation);
    if (entity.isInHitPause()) entity.element = entity.playhead.element();
}

void Match::turnToOpponent(Entity& entity) {
    if (entity.isHelper() || entity.asserts(noAutoTurn) || !setup.stage.turnsPlayers) return;
    const Entity* opponent = opponentOf(entity);
    if (!opponent || opponent->asserts(noTurnTarget) || distanceAhead(entity, *opponent, entity).x >= 0) return;
    const int32_t animation = entity.stance == StateType::standing ? standingTurnAnimation : crouchingTurnAnimation;
    if (entity.stance <= StateType::crouching && entity.animationNumber != animation)
        playAnimation(entity, animation, entity.side);
    entity.face(-entity.facing);
}

int32_t Match::damageTo(const Entity& victim, double amount, std::optional<float> strength, bool kills,
                        bool isCapped) const {
    if (amount == 0 || strength == 0.0F) return 0;
    if (strength) amount *= *strength / victim.defence;
    if (amount > 0 && amount < 1) amount = 1;
    if (isCapped) amount = std::min<double>(amount, victim.life);
    return nearestInteger(!kills && amount >= victim.life ? victim.life - 1.0 : amount);
}

void Match::addLife(Entity& entity, double amount, bool kills) const {
    if (amount == 0) return;
    if (amount > -1 && amount < 0) amount = -1;
    if (!kills && amount <= -static_cast<double>(entity.life)) amount = 1.0 - entity.life;
    setLife(entity, nearestInteger(entity.life + std::round(amount)));
}

void Match::takeDamage(Entity& entity, double amount, bool kills) const {
    const int32_t before = entity.life;
    addLife(entity, -amount, kills);
    if (entity.life >= before) return;
    entity.comboDamage = wrappingSum(entity.comboDamage, before - entity.life);
    observer.damaged(entity, before - entity.life);
}

void Match::setLife(Entity& entity, int32_t life) const {
    if (state.round.phase == RoundPhase::knockOut && !entity.isKnockedOut) return;
    entity.life = std::max(std::min(life, entity.character->constants.count("data.life")), 0);
}

void Match::addPower(const Entity& entity, int64_t amount) const {
    if (state.round.phase > RoundPhase::fight) return;
    int32_t& power = playerOf(entity).power;
    const int64_t most = entity.character->constants.count("data.power");
    power = static_cast<int32_t>(std::max<int64_t>(std::min(power + amount, most), 0));
}

Scalar Match::store(Entity& entity, Bank bank, int32_t slot, Scalar value) {
    if (!Variables::exists(bank, slot) || (value.isBottom() && isMugen())) return Scalar::bottom();
    const Scalar old = entity.variables(bank, slot);
    entity.variables.set(bank, slot, value);
    const Scalar stored = entity.variables(bank, slot);
    if (stored != old) observer.stored(entity, bank, slot, old);
    return stored;
}

void Match::storeInMap(Entity& entity, int32_t number, float value) {
    if (entity.map(number) == value) return;
    entity.maps.resize(std::max(entity.maps.size(), static_cast<size_t>(number) + 1));
    entity.maps[static_cast<size_t>(number)] = value;
    observer.storedInMap(entity, number);
}

void Match::escapeAttackers(Entity& entity) const {
    if (entity.distress != HurtState::reversed) {
        for (const auto& [id, points] : entity.attackers) {
            Entity* attacker = state.find(id);
            if (attacker && attacker->hit.reversalAttributes.bits == 0) std::erase(attacker->targets, entity.id);
            if (attacker && attacker->hit.reversalAttributes.bits != 0)
                entity.injury.hitId = std::min(entity.injury.hitId, 0);
        }
        if (entity.isHeld()) entity.bind.release();
    }
    entity.attackers.clear();
}

} // namespace kiln::mtl::engine
