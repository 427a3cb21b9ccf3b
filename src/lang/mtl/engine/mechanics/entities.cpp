#include "lang/mtl/engine/mechanics/entities.h"

#include "lang/mtl/engine/mechanics/relations.h"

namespace kiln::mtl::engine {
namespace {

/// A hit that names no `yaccel` or `fall.yvelocity` has these, on a 320-wide screen.
constexpr float defaultHitYAccel = 0.35F;
constexpr float defaultFallYVelocity = -4.5F;

float fallUnitOf(const Match& match, const Entity& entity, float scale) {
    return entity.character->tuning.hasLegacyFallSpeeds ? 1 : match.resultScaleOf(scale);
}

void startAfresh(const Match& match, Entity& entity) {
    entity.body.width = entity.defaultWidth();
    entity.body.height = entity.defaultHeight();
    entity.body.depth = entity.defaultDepth();
    entity.defence.total = entity.character->constants.count("data.defence") / 100.0;
    resetHitDef(match, entity);
    entity.getHit = blankGetHitVars(match, entity);
}

} // namespace

HitDef blankHitDef(const Match& match, const Entity& entity, float scale) {
    const Constants& constants = entity.character->constants;
    const float unit = fallUnitOf(match, entity, scale);
    HitDef hit;
    hit.conditions.team = entity.team;
    hit.conditions.depth = {entity.body.sizes["size.attack.depth.top"], entity.body.sizes["size.attack.depth.bottom"]};
    hit.onHit.spark = {constants.count("data.sparkno"), fightFx};
    hit.onGuard.spark = {constants.count("data.guard.sparkno"), fightFx};
    hit.reaction.acceleration.y = defaultHitYAccel / unit;
    hit.fall = {.velocityY = defaultFallYVelocity / unit,
                .velocityZ = 0,
                .mayRecover = true,
                .recoverTime = 4,
                .kills = true,
                .envShake = {.frequency = 60, .amplitude = -4, .multiplier = 1}};
    return hit;
}

void resetHitDef(const Match& match, Entity& entity) {
    Attack& attack = entity.attack;
    const std::array<Extent, 3> guardDistance = attack.hitDef.guardDistance;
    attack.hitDef = blankHitDef(match, entity, entity.body.scale);
    attack.hitDef.guardDistance = guardDistance;
    attack.touched.clear();
    attack.newlyTouched.clear();
}

GetHitVars blankGetHitVars(const Match& match, const Entity& entity) {
    const float unit = fallUnitOf(match, entity, entity.body.scale);
    GetHitVars getHit;
    getHit.acceleration.y = defaultHitYAccel / unit;
    getHit.fall.velocityY = defaultFallYVelocity / unit;
    return getHit;
}

Entity& addRoot(Match& match, size_t playerIndex, const CharacterCode& character) {
    Player& player = match.state.players[playerIndex];
    const Constants& constants = character.constants;
    player.character = &character;
    player.attack = constants.count("data.attack");
    player.defence = constants.count("data.defence");
    player.aiLevel = static_cast<float>(match.setup.teams[playerIndex % teamCount].aiLevel);
    player.entities.assign(1, {});
    Entity& root = player.root();
    root.character = &character;
    root.team = static_cast<int32_t>(playerIndex % teamCount);
    root.playerIndex = root.state.owner = playerIndex;
    root.anim.owner = static_cast<int32_t>(playerIndex);
    root.role = {.memberIndex = static_cast<int32_t>(playerIndex / teamCount),
                 .keyCtrl = true,
                 .hasKOVelocity = true,
                 .ownsPalette = true};
    root.maps = character.maps;
    root.body.sizes = constants.sizes();
    root.body.scale = character.scale;
    root.input.source = Controls::Source::own;
    root.health.powerMax = constants.count("data.power");
    root.health.dizzyPoints.most = constants.count("data.dizzypoints");
    root.health.guardPoints.most = constants.count("data.guardpoints");
    return root;
}

Entity* addHelper(Match& match, const Entity& parent) {
    Player& player = match.playerOf(parent);
    std::deque<Entity>& entities = player.entities;
    const auto free = findIf(entities, [](const Entity& each) { return each.lifetime.isGone; });
    const auto slot = static_cast<size_t>(free - entities.begin());
    if (slot > match.setup.options.maxHelpers) {
        match.complain(Observer::Problem::tooManyHelpers);
        return nullptr;
    }
    Entity& helper = slot == entities.size() ? entities.emplace_back() : (*free = {});
    helper.character = parent.character;
    helper.team = parent.team;
    helper.playerIndex = helper.state.owner = parent.playerIndex;
    helper.anim.owner = static_cast<int32_t>(parent.playerIndex);
    helper.slot = slot;
    helper.role.serial = ++player.helpersMade;
    helper.role.parentId = parent.id;
    helper.body.sizes = parent.body.sizes;
    helper.body.scale = parent.runsOwnCode() ? parent.character->scale : parent.body.scale;
    const Health& model = parent.health;
    helper.health = {.life = model.lifeMax,
                     .lifeMax = model.lifeMax,
                     .redLife = model.lifeMax,
                     .powerMax = model.powerMax,
                     .dizzyPoints = {model.dizzyPoints.most, model.dizzyPoints.most},
                     .guardPoints = {model.guardPoints.most, model.guardPoints.most}};
    startAfresh(match, helper);
    // The engine sets these before the helper has its parent's `localcoord`.
    helper.getHit.acceleration.y = defaultHitYAccel;
    helper.getHit.fall.velocityY = defaultFallYVelocity;
    match.state.admit(helper);
    return &helper;
}

void removeHelper(const Match& match, Entity& helper) {
    escapeAttackers(match, helper);
    for (const int32_t id : helper.attack.targets)
        if (Entity* target = match.state.find(id)) target->forgetAttacker(helper.id);
    for (Entity& other : match.playerOf(helper).entities)
        if (other.role.parentId == helper.id) other.role.parentId = noId;
    match.state.dismiss(helper);
}

void resetForRound(const Match& match, Entity& root) {
    const Constants& constants = root.character->constants;
    root.variables.clear(Bank::var, 0, std::max(constants.count("data.intpersistindex"), 0) - 1);
    root.variables.clear(Bank::fvar, 0, std::max(constants.count("data.floatpersistindex"), 0) - 1);
    for (const Bank bank : {Bank::sysvar, Bank::sysfvar}) root.variables.clear(bank, 0, INT32_MAX);
    root.state = {.owner = root.playerIndex, .previousType = root.state.type, .previousMoveType = root.state.moveType};
    root.body.bind = {};
    root.body.edgeWidth = root.body.edgeDepth = {};
    root.body.airJumps = root.body.ticksSinceDust = 0;
    root.lifetime.isStandby = root.team == noTeam;
    root.flags = {};
    root.specialFlags = {};
    root.appearance = {};
    root.timing = {};
    root.input = {.source = Controls::Source::own, .matchers = std::vector<CommandMatcher>(match.state.players.size())};
    root.attack = {};
    root.neighbours = {.lastP2 = root.neighbours.lastP2};
    root.defence = {};
    root.hurt = {};
    Health& health = root.health;
    health.isDizzy = health.isGuardBroken = health.isKnockedOut = health.hasPosed = health.isOut = false;
    startAfresh(match, root);
}

void removeCreations(const Match& match, Player& player, bool all) {
    for (Entity& entity : player.entities) entity.attack.targets.clear();
    for (Entity& entity : player.entities)
        if (entity.isHelper() && !entity.lifetime.isGone && (all || !entity.role.outlastsRound))
            removeHelper(match, entity);
    player.projectiles.clear();
    player.explods.clear();
}

} // namespace kiln::mtl::engine
