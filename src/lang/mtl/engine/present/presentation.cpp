#include "lang/mtl/engine/present/presentation.h"

#include "lang/mtl/engine/mechanics/boxes.h"

namespace kiln::mtl::engine {
namespace {

const Entity* entityWithId(const MatchState& state, int32_t id) {
    const auto place = findIf(state.order, [&](MatchState::Place each) { return each.id == id; });
    return place == state.order.end() ? nullptr : &state.at(*place);
}

Layer layerOf(int32_t number, bool isUnder) {
    if (number == 0) return isUnder ? Layer::under : Layer::players;
    return number < 0 ? Layer::behindStage : Layer::onTop;
}

/// What stands further back on a stage with depth is drawn higher, smaller and earlier.
void placeInDepth(const MatchState& state, Figure& figure) {
    if (!state.stage.hasDepth() || figure.isOnScreen) return;
    const float size = depthScaleAt(state.stage, figure.position.z);
    figure.position.y = figure.position.y * size + figure.position.z;
    figure.scale = figure.scale * size;
    figure.priority = wrappingSum(figure.priority, truncateToInt32(figure.position.z));
}

Sound soundOf(const Entity& owner, const PerformedValues& given, std::string_view parameter) {
    constexpr float percent = 100;
    return {owner.character->index,
            owner.character->effectsFor(given.sourceOf(parameter)),
            given.integer(parameter, -1),
            given.integer(parameter, 0, 1),
            owner.playerIndex,
            given.integer("channel", -1),
            given.real("volumescale", percent) / percent,
            given.real("freqmul", 1)};
}

} // namespace

Presentation::Palette& Presentation::paletteOf(const MatchState& state, const Entity& entity) {
    const Entity* owner = &entity;
    while (owner->isHelper() && !owner->role.ownsPalette) {
        const Entity* parent = entityWithId(state, owner->role.parentId);
        owner = parent && parent->id < owner->id ? parent : &state.players[owner->playerIndex].root();
    }
    if (owner->isHelper() && !palettes_.contains(owner->id))
        palettes_[owner->id].remap = paletteOf(state, state.players[owner->playerIndex].root()).remap;
    return palettes_[owner->id];
}

void Presentation::startAfterImage(Key key, const PerformedValues& given) {
    AfterImage started(given);
    if (const auto earlier = afterImages_.find(key); earlier != afterImages_.end())
        started.takeTrailOf(earlier->second);
    afterImages_.insert_or_assign(key, std::move(started));
}

void Presentation::performed(const Match& match, const ControllerCode& controller) {
    const PerformedValues given(controller, match.values);
    const Entity* subject =
        controller.isRedirected ? entityWithId(match.state, given.integer("redirectid", noId)) : match.self;
    if (subject) performOn(match, *subject, controller.spec->id, given);
}

void Presentation::performOn(const Match& match, const Entity& subject, ControllerId controller,
                             const PerformedValues& given) {
    constexpr float white = 255;
    const auto hitLook = [&] {
        return HitLook{PalFx(given.after("palfx.")), Shake(given.after("envshake."), subject.body.scale),
                       soundOf(subject, given, "hitsound"), soundOf(subject, given, "guardsound")};
    };
    switch (controller) {
    case ControllerId::PalFX: paletteOf(match.state, subject).effect = PalFx(given); break;
    case ControllerId::AllPalFX: allEffect_ = PalFx(given); break;
    case ControllerId::BGPalFX: stageEffect_ = PalFx(given); break;
    case ControllerId::RemapPal:
        paletteOf(match.state, subject).remap = {{given.integer("source", 1), given.integer("source", 1, 1)},
                                                 {given.integer("dest", 1), given.integer("dest", 1, 1)}};
        break;
    case ControllerId::AfterImage: startAfterImage(keyOf(subject), given); break;
    case ControllerId::AfterImageTime:
        if (const auto found = afterImages_.find(keyOf(subject)); found != afterImages_.end())
            found->second.lastFor(given.integer("time", given.integer("value", 0)));
        break;
    case ControllerId::EnvShake: shake_ = Shake(given, subject.body.scale); break;
    case ControllerId::FallEnvShake:
        if (const auto fall = fallShakes_.extract(subject.id); fall && fall.mapped().isOn()) shake_ = fall.mapped();
        break;
    case ControllerId::EnvColor:
        flashTime_ = given.integer("time", 1);
        flash_ = {given.channels("value", {white, white, white}), given.integer("under", 0) != 0};
        break;
    case ControllerId::Pause: pauseStopsStage_ = given.integer("pausebg", 1) != 0; break;
    case ControllerId::PlaySnd:
    case ControllerId::StopSnd: soundsOfTick_.push_back(soundOf(subject, given, "value")); break;
    case ControllerId::SuperPause:
        soundsOfTick_.push_back(soundOf(subject, given, "sound"));
        superPauseStopsStage_ = given.integer("pausebg", 1) != 0;
        superBrightness_ =
            between(given.real("brightness", given.integer("darken", 1) != 0 ? white / 2 : white) / white, 0, 1);
        break;
    case ControllerId::HitDef: hitLooks_[keyOf(subject)] = hitLook(); break;
    case ControllerId::Projectile: {
        const Key key = keyOf(subject.playerIndex, match.playerOf(subject).projectiles.back());
        hitLooks_[key] = hitLook();
        if (given.after("afterimage.").find("time")) startAfterImage(key, given.after("afterimage."));
        break;
    }
    default: break;
    }
}

void Presentation::landed(const HitEvent& event) {
    training.landed(event);
    if (event.kind > HitEvent::Kind::guarded) return;
    const HitLook& look =
        hitLooks_[event.projectile ? keyOf(event.attacker.playerIndex, *event.projectile) : keyOf(event.attacker)];
    soundsOfTick_.push_back(event.kind == HitEvent::Kind::hit ? look.hitSound : look.guardSound);
    if (event.kind != HitEvent::Kind::hit) return;
    fallShakes_[event.victim.id] = Shake(event.victim.getHit.fall.envShake, event.victim.body.scale);
    if (look.effect.isOn()) hitEffects_.emplace_back(event.victim.id, look.effect);
    if (look.shake.isOn()) shake_ = look.shake;
}

Figure Presentation::figureOf(const MatchState& state, const Entity& owner, AnimSource source, bool ownsPalette) {
    const Palette& palette = paletteOf(state, owner);
    const bool isLit = state.superPause.time == 0 || state.superPause.owner == owner.playerIndex;
    return {.character = owner.character->index,
            .source = owner.character->effectsFor(source),
            .position = {},
            .tint = (ownsPalette ? Tint() : palette.effect.tint()).with(allEffect_.tint()),
            .remap = palette.remap.value_or(PaletteRemap{.destination = {1, state.players[owner.playerIndex].palette}}),
            .brightness = isLit ? 1 : superBrightness_};
}

Figure Presentation::figureOf(const MatchState& state, const Entity& entity) {
    const Body& body = entity.body;
    const Appearance& appearance = entity.appearance;
    Figure figure = figureOf(state, entity, entity.anim.source, false);
    figure.element = entity.anim.element;
    if (entity.anim.spriteOwner >= 0)
        figure.character = state.players[static_cast<size_t>(entity.anim.spriteOwner)].character->index;
    figure.position = (body.drawnPosition + entity.drawOffset()) * body.scale;
    // One who is hit trembles.
    if (entity.getHit.hitShakeTime > 0 && entity.state.time % 2 != 0) figure.position.x -= body.facing;
    const float unit = figure.source == ownFile ? entity.character->scale : 1;
    figure.scale =
        Vector{body.sizes["size.xscale"] * appearance.scale.x, body.sizes["size.yscale"] * appearance.scale.y} * unit;
    figure.angle = appearance.drawsAngle ? appearance.angles.z : 0;
    figure.facing = body.facing;
    figure.transparency = appearance.transparency;
    figure.layer = layerOf(appearance.layer, entity.asserts("DrawUnder"));
    figure.priority = appearance.sprPriority;
    figure.castsShadow = !entity.asserts("NoShadow") && !state.asserts("GlobalNoShadow");
    return figure;
}

Figure Presentation::figureOf(const MatchState& state, const Player& player, int32_t owner, AnimSource source,
                              const EffectAppearance& appearance) {
    const Entity* maker = entityWithId(state, owner);
    Figure figure =
        figureOf(state, maker ? *maker : player.root(), source, appearance.ownsPalette || source != ownFile);
    figure.element = appearance.shown;
    figure.scale = appearance.scale * (source == ownFile ? player.character->scale : 1);
    if (appearance.isUpsideDown) figure.scale.y = -figure.scale.y;
    figure.angle = appearance.angles.z;
    figure.transparency = appearance.transparency;
    figure.layer = layerOf(appearance.layer, appearance.isUnder);
    figure.priority = appearance.sprPriority;
    return figure;
}

void Presentation::add(Key key, const Figure& figure, bool isVisible, bool moves) {
    if (!figure.element) return;
    if (const auto trail = afterImages_.find(key); trail != afterImages_.end()) {
        trail->second.addFigures(figure, frame_.figures);
        if (moves) trail->second.record(figure);
    }
    if (isVisible) frame_.figures.push_back(figure);
}

void Presentation::addProjectiles(const MatchState& state) {
    for (size_t index = 0; index < state.players.size(); ++index)
        for (const Projectile& shot : state.players[index].projectiles) {
            const ProjectileAnims& anims = shot.anim;
            const std::array byStatus{anims.flying, anims.onHit, anims.onCancel, anims.onRemove};
            const AnimSource source =
                (shot.isEnding ? byStatus[static_cast<size_t>(shot.status)] : anims.flying).source;
            Figure figure = figureOf(state, state.players[index], shot.owner, source, shot.appearance);
            figure.position = shot.screenPosition();
            figure.facing = shot.body.facing;
            add(keyOf(index, shot), figure, true, !state.isPaused());
        }
}

void Presentation::addExplods(const MatchState& state) {
    std::vector<Figure> onTop;
    for (const Player& player : state.players)
        for (const Explod& explod : player.explods) {
            const ExplodBody& body = explod.body;
            Figure figure = figureOf(state, player, explod.owner, explod.anim.source, explod.appearance);
            figure.position = body.drawnPosition * body.scale;
            figure.isOnScreen = body.space == Space::screen;
            figure.facing = body.facing * body.relativeFacing;
            if (figure.element) (figure.layer == Layer::onTop ? onTop : frame_.figures).push_back(figure);
        }
    frame_.figures.insert(frame_.figures.end(), onTop.rbegin(), onTop.rend());
}

void Presentation::advance(const MatchState& state) {
    const auto isGone = [&](Key key) {
        if (key.second == 0) return !entityWithId(state, key.first);
        return !anyOf(state.players[static_cast<size_t>(key.first)].projectiles,
                      [&](const Projectile& shot) { return shot.serial == key.second; });
    };
    std::erase_if(afterImages_, [&](const auto& each) { return each.second.isOver() || isGone(each.first); });
    std::erase_if(hitLooks_, [&](const auto& each) { return isGone(each.first); });
    std::erase_if(palettes_, [&](const auto& each) { return isGone({each.first, 0}); });
    std::erase_if(fallShakes_, [&](const auto& each) { return isGone({each.first, 0}); });
    for (auto& [id, palette] : palettes_)
        if (!entityWithId(state, id)->timing.isPaused) palette.effect.advance();
    allEffect_.advance();
    stageEffect_.advance();
    shake_.advance();
    if (flashTime_ > 0) --flashTime_;
}

void Presentation::endTick(const MatchState& state) {
    if (state.progress.roundNumber != round_) {
        const int32_t stageTime = state.stage.isOn("stageinfo.resetbg") ? 0 : frame_.stageTime;
        *this = {};
        round_ = state.progress.roundNumber;
        frame_.stageTime = stageTime;
    }
    training.endTick(state);
    frame_.sounds = std::exchange(soundsOfTick_, {});
    for (const auto& [id, effect] : std::exchange(hitEffects_, {}))
        if (const Entity* victim = entityWithId(state, id)) paletteOf(state, *victim).effect = effect;

    // Of two figures with the same priority, the one that is added first is in front.
    std::vector<Figure>& figures = frame_.figures;
    figures.clear();
    addProjectiles(state);
    for (const MatchState::Place place : state.runOrder) {
        const Entity& entity = state.at(place);
        add(keyOf(entity), figureOf(state, entity), !entity.asserts("Invisible"), !entity.timing.isPaused);
    }
    addExplods(state);
    for (Figure& figure : figures) placeInDepth(state, figure);
    std::reverse(figures.begin(), figures.end());
    std::stable_sort(figures.begin(), figures.end(), [](const Figure& a, const Figure& b) {
        return std::pair(a.layer, a.priority) < std::pair(b.layer, b.priority);
    });

    frame_.stageTint = stageEffect_.tint().with(allEffect_.tint());
    frame_.stageBrightness = state.superPause.time > 0 ? superBrightness_ : 1;
    if (!state.isPaused() || !state.byPause(pauseStopsStage_, superPauseStopsStage_)) ++frame_.stageTime;
    frame_.shake = shake_.offset();
    frame_.flash = flashTime_ != 0 ? std::optional(flash_) : std::nullopt;
    advance(state);
}

} // namespace kiln::mtl::engine
