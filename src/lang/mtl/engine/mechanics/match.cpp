#include "lang/mtl/engine/mechanics/match.h"

#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

/// In a hit pause, a character for MUGEN takes its counts of `persistent` into the new state, position by position.
void carryCounters(CurrentState& state) {
    const std::span<const StatementCode> body = state.code ? state.code->body.body : std::span<const StatementCode>();
    for (PersistentCounter& counter : state.counters) {
        const auto heir = findIf(body, [&](const StatementCode& each) { return each.position == counter.position; });
        if (heir == body.end())
            counter.count = 0;
        else if (heir->persistence == PersistentCounter::forever ? counter.count > 1
                                                                 : counter.count == PersistentCounter::forever)
            counter.count = heir->persistence;
    }
    std::erase_if(state.counters, [](const PersistentCounter& counter) { return counter.count <= 1; });
}

} // namespace

float Match::tickProgress() const {
    const FrameClock& clock = state.clock;
    if (clock.isLastFrame() || !setup.options.interpolatesTicks) return 1;
    return between(clock.progress - clock.progressAtTickStart + clock.step, 0, 1);
}

void Match::enterState(Entity& entity, int32_t number, size_t playerIndex) {
    CurrentState& current = entity.state;
    current.previous = std::exchange(current.number, std::max(number, 0));
    current.time = 0;
    current.owner = playerIndex;
    current.code = characterOf(playerIndex).findState(current.number);
    current.awaitsStatedef = true;
    const bool carriesCounters = rules.persistentCountsTicks && entity.isInHitPause() && !isForIkemen(entity);
    if (carriesCounters)
        carryCounters(current);
    else
        current.counters.clear();
    current.skippedPosition = carriesCounters ? current.position : StatementCode::none;
    entity.rescale(characterOf(playerIndex).scale);
    if (!current.code) complain(Observer::Problem::missingState, current.number);
    observer.entered(*this, entity);
}

void Match::changeState(Entity& entity, int32_t number, size_t playerIndex, std::optional<bool> control,
                        std::optional<AnimId> animation) {
    if (entity.timing.phase <= TurnPhase::currentState && entity.state.ctrl && phaseOf(*this) <= RoundPhase::fight &&
        entity.state.type <= StateType::crouching && !isForIkemen(entity) && !entity.asserts("NoFaceP2"))
        turnToOpponent(entity);
    if (animation && animation->number != -1) playAnimation(entity, *animation, entity.playerIndex);
    entity.state.ctrl = control.value_or(entity.state.ctrl);
    if (stateChanges < maxStateChanges) enterState(entity, number, playerIndex);
}

const Animation* Match::findAnimation(AnimId id, size_t playerIndex) const {
    const CharacterCode& character = characterOf(playerIndex);
    if (id.source == ownFile || id.number < 0) return character.animations.find(id.number);
    const size_t source = character.effectsFor(id.source);
    return source <= setup.effects.size() ? setup.effects[source - 1].find(id.number) : nullptr;
}

void Match::playAnimation(Entity& entity, AnimId id, size_t playerIndex) {
    constexpr int32_t blank = -2;
    if (id.number < 0 && id.number != blank) id.number = 0;
    const Animation* animation = findAnimation(id, playerIndex);
    const bool isOwn = id.source == ownFile;
    // A file of states that is played by itself has no animations at all.
    const bool lacksAll = isOwn && characterOf(playerIndex).animations.empty();
    if (!animation && isOwn && !lacksAll) complain(Observer::Problem::missingAnimation, id.number);
    if (!animation && !rules.changesToMissingAnimation && !lacksAll) return;
    CurrentAnim& anim = entity.anim;
    anim.previous = std::exchange(anim.number, id.number);
    anim.owner = isOwn ? static_cast<int32_t>(playerIndex) : -1;
    anim.spriteOwner = isOwn ? static_cast<int32_t>(entity.playerIndex) : -1;
    anim.source = id.source;
    anim.unit = (isOwn ? characterOf(playerIndex) : *entity.character).scale;
    anim.playhead = Playhead(animation);
    anim.element = anim.playhead.element();
    scaleBoxes(entity);
}

void Match::scaleBoxes(Entity& entity) const {
    CurrentAnim& anim = entity.anim;
    const bool usesOwnSize = entity.role.ownsClsnScale && std::cmp_equal(anim.owner, entity.playerIndex);
    const Entity* model = usesOwnSize ? &entity : state.rootAt(anim.owner);
    anim.sizeScale = model ? Vector{model->body.sizes["size.xscale"], model->body.sizes["size.yscale"]} : Vector{1, 1};
    anim.clsnScale = {anim.sizeScale.x * anim.clsnTransform.x * anim.unit,
                      anim.sizeScale.y * anim.clsnTransform.y * anim.unit};
}

void Match::turnToOpponent(Entity& entity) {
    if (entity.isHelper() || entity.asserts("NoAutoTurn") || !state.stage.isOn("stageinfo.autoturn") ||
        !hasOpponentBehind(*this, entity))
        return;
    const int32_t animation = entity.state.type == StateType::standing ? standingTurnAnimation : crouchingTurnAnimation;
    if (entity.state.type <= StateType::crouching && entity.anim.number != animation)
        playAnimation(entity, {animation}, entity.playerIndex);
    entity.face(-entity.body.facing);
}

Scalar Match::store(Entity& entity, Bank bank, int32_t slot, Scalar value) {
    if (!hasVariable(bank, slot) || (value.isBottom() && rules.isStrict())) return Scalar::bottom();
    for (const HeldVariable& held : setup.heldVariables)
        if (held.slot == slot && held.bank == bank && held.playerIndex == entity.playerIndex && !entity.isHelper())
            value = held.bits == -1 ? held.value : (value.integer() & ~held.bits) | held.value.integer();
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

} // namespace kiln::mtl::engine
