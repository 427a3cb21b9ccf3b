#include "lang/mtl/tools/search/training_match.h"

#include "kiln/moves.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/tick/tick.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

bool isMovement(int32_t state) {
    return state <= states::land || (state >= states::guardStart && state <= states::airGuardKnockBack);
}

bool isFree(const Entity& entity) { return entity.state.ctrl && !entity.state.awaitsStatedef; }

bool canHit(const Entity& entity) {
    return entity.attack.isLive && entity.attack.hitDef.attacks() && entity.anim.element &&
           !entity.anim.element->attackBoxes.empty();
}

bool hasLiveShot(const Player& player) {
    return anyOf(player.projectiles, [](const Projectile& shot) { return shot.isActive() && shot.hitDef.attacks(); }) ||
           anyOf(player.entities, [](const Entity& each) {
               return each.isHelper() && !each.lifetime.isGone && !each.lifetime.isStandby && canHit(each);
           });
}

void Caveats::report(Session& session, Span site) const {
    for (const std::string& trigger : assumed) session.report(say::assumedZero, site, trigger);
    for (const std::string_view controller : skipped) session.report(say::notSimulated, site, controller);
}

TrainingMatch::TrainingMatch(const LoadedMatch& loaded, Effort& spent) : effort(&spent), loaded_(&loaded) {
    state = startMatch(loaded.setup, loaded.seed, *this);
}

void TrainingMatch::tick(Keys keys) {
    entries.clear();
    stepsInTick_ = 0;
    tally.hitsInLastTick = 0;
    ++effort->ticks;
    for (const Preset& preset : loaded_->presets)
        if (preset.tick == state.tick) preset.applyTo(loaded_->setup, state);
    TickInput input{PlayerInput{keys}, PlayerInput{dummyKeys}};
    if (dummyKeys == 0) input[1] = dummyPlayer.nextInput(loaded_->setup, state, input[0], *this);
    // Keys cannot replay an automatic guard, and a combo is over before it would matter.
    if (dummyPlayer.behaviour == MatchOptions::Dummy::escapes) input[1].guardsAll = false;
    for (size_t team = 0; team < teamCount; ++team)
        if (std::exchange(held_[team], input[team].keys) != input[team].keys)
            keyChanges_.push_back({state.tick, team, input[team].keys});
    const int32_t life = dummy().health.life;
    engine::tick(loaded_->setup, state, input, *this);
    followCombo(life);
}

void TrainingMatch::followCombo(int32_t lifeBefore) {
    const Entity& victim = dummy();
    if (tally.hits == 0 || combo.isOver) return;
    combo.isOver = victim.state.ctrl || !victim.isBeingHit();
    if (combo.isOver) return;
    combo.hits = std::max(combo.hits, victim.hurt.comboHits);
    combo.damage = wrappingSum(combo.damage, applyInt32('-', lifeBefore, victim.health.life));
    combo.isOver = victim.health.life <= 0;
}

void TrainingMatch::hold(Keys keys, int ticks) {
    while (ticks-- > 0) tick(keys);
}

void TrainingMatch::apply(Preset preset) {
    preset.tick = state.tick;
    presets_.emplace_back(preset).applyTo(loaded_->setup, state);
}

void TrainingMatch::setLife(size_t team, int32_t life) {
    apply({.playerIndex = team, .kind = Preset::Kind::life, .value = life});
}

void TrainingMatch::setPower(int32_t power) {
    if (state.players[0].power != power) apply({.kind = Preset::Kind::power, .value = power});
}

void TrainingMatch::setPalette(int32_t palette) {
    if (state.players[0].palette != palette) apply({.kind = Preset::Kind::palette, .value = palette});
}

void TrainingMatch::fixRandom(int32_t value) { apply({.kind = Preset::Kind::random, .value = value}); }

float TrainingMatch::gap() const {
    const auto frontOf = [](const Entity& each) { return each.defaultWidth().front * each.body.scale; };
    return std::abs(dummy().screenPosition().x - fighter().screenPosition().x) - frontOf(fighter()) - frontOf(dummy());
}

Keys TrainingMatch::keysIn(int32_t tick) const {
    const auto latest = std::find_if(keyChanges_.rbegin(), keyChanges_.rend(),
                                     [&](const KeyChange& each) { return each.team == 0 && each.tick <= tick; });
    return latest == keyChanges_.rend() ? 0 : latest->keys;
}

std::string TrainingMatch::keyFile(int32_t first, int32_t last) const {
    KeyScript script = loaded_->keys;
    for (const Preset& preset : presets_) {
        // These are in the order of the kinds.
        constexpr std::string_view names[] = {"life", "power", "palette", "Random"};
        const std::string player = preset.kind == Preset::Kind::life ? formatted("p{}.", preset.playerIndex + 1) : "";
        script.settings.push_back({formatted("{}:{}{}", preset.tick, player, names[static_cast<size_t>(preset.kind)]),
                                   preset.value.literal()});
    }
    script.fromStart = keyChanges_;
    if (held_[0] != 0) script.fromStart.push_back({state.tick, 0, 0});
    return formatted("{} Replay them with --frames {}, and see them with --from {} too.\n{}", keyFileHeading, last,
                     first, writeKeyScript(script));
}

void TrainingMatch::charge(const Match& match, size_t steps) {
    effort->steps += steps;
    stepsInTick_ += steps;
    if (stepsInTick_ > limits::simulation.most) exceedAt(limits::simulation, loaded_->places.locate(match.site));
}

void TrainingMatch::complain(const Match&, Problem problem, int32_t) {
    if (problem == Problem::endlessStateChanges) ++endlessTurns;
}

void TrainingMatch::entered(const Match& match, const Entity& entity) {
    // An endless change of state says nothing more after its start.
    constexpr size_t most = 16;
    if (entity.playerIndex == 0 && !entity.isHelper() && entries.size() < most)
        entries.push_back({entity.state.number, match.site});
}

void TrainingMatch::assumed(const Match& match, size_t index) {
    if (!caveats) return;
    const std::string& trigger = match.characterOf(match.codeOwner).assumptions[index];
    caveats->assumed.insert(trigger);
    if (match.codeOwner == 0 && match.running && !isMovement(match.running->number))
        caveats->assumedByMove.insert(trigger);
}

void TrainingMatch::skipped(const Match&, const ControllerCode& controller) {
    if (caveats) caveats->skipped.insert(controller.spec->name);
}

void TrainingMatch::landed(const Match&, const HitEvent& event) {
    const Entity& victim = event.victim;
    if (&victim != &dummy()) return;
    // The dummy may have come free in the very tick of this hit.
    const bool wasFree = event.kind != HitEvent::Kind::hit || victim.hurt.hitCount == 1 || victim.state.ctrl;
    if (combo.hits > 0 && wasFree) combo.isOver = true;
    if (event.kind == HitEvent::Kind::guarded) ++tally.guards;
    if (event.kind != HitEvent::Kind::hit) return;
    ++tally.hits;
    ++tally.hitsInLastTick;
}

} // namespace kiln::mtl::engine
