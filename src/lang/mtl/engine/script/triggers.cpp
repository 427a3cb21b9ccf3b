#include "lang/mtl/engine/script/triggers.h"

#include "lang/mtl/engine/script/controller_args.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl::engine::triggers {
namespace {

/// One asking of a trigger.
struct Query {
    Match& match;
    Entity& who;

    const MatchState& state() const { return match.state; }
    const GetHitVars& getHit() const { return who.getHit; }
    /// A length of `who`'s, or of the screen's, in the units of the one who asks.
    float length(float own) const { return own * (who.body.scale / match.self->body.scale); }
    float onScreen(float units) const { return units / match.self->body.scale; }
    float screenWidth() const { return match.characterOf(who.state.owner).width; }
    float screenLeft() const { return state().screen.corner.x; }
    float screenTop() const { return state().screen.corner.y; }
    float screenEdge(float direction) const {
        return onScreen(screenLeft() + (direction > 0 ? state().camera.width() : 0));
    }
    bool hasWon() const { return state().round.winner == who.team; }
    bool hasLost() const { return state().round.winner == 1 - who.team; }
};

// These make a row of a function of `Query`, and perhaps of a number.

template <class Answer> constexpr Row plain(std::string_view name, Answer) {
    return {name, [](const Node&, Match& match, Entity& who) { return Scalar(Answer{}(Query{match, who})); }};
}

template <class Answer> constexpr Row withArgument(std::string_view name, Answer, std::optional<int32_t> usual = {}) {
    const auto evaluator = [](const Node& node, Match& match, Entity& who) {
        const Scalar argument = evaluate(*node.left, match);
        return argument.isBottom() ? argument : Scalar(Answer{}(Query{match, who}, argument));
    };
    return {name, evaluator, true, usual};
}

template <class Answer> constexpr Row compared(std::string_view name, Answer) {
    return {name, [](const Node& node, Match& match, Entity& who) {
                return Scalar(Answer{}(Query{match, who}, static_cast<uint32_t>(node.constant.code())));
            }};
}

template <class Find> constexpr Row redirect(std::string_view name, Find, std::optional<int32_t> usual = {}) {
    const auto evaluator = [](const Node& node, Match& match, Entity& who) {
        const Scalar argument = node.left ? evaluate(*node.left, match) : Scalar();
        Entity* found =
            argument.isBottom() && match.rules.isStrict() ? nullptr : Find{}(Query{match, who}, argument.integer());
        return found ? node.right->evaluator(*node.right, match, *found) : Scalar::bottom();
    };
    return {name, evaluator, usual.has_value(), usual};
}

template <class Value> constexpr int32_t numberOf(Value value) { return static_cast<int32_t>(value); }

/// Ikemen takes this much more off the distance of a character that is written for MUGEN.
float edgeAllowance(StateType type) {
    if (type == StateType::airborne) return 0.5F;
    return type == StateType::lying ? 1 : 0;
}

Scalar edgeDistance(Query q, float direction, bool fromBody) {
    const Body& body = q.who.body;
    const Screen& screen = q.state().screen;
    const bool isRight = direction * body.facing > 0;
    const bool isToLimit = q.match.rules.measuresEdgesToPlayerLimit;
    const float left = isToLimit ? screen.leftLimit : screen.corner.x;
    const float right = isToLimit ? screen.rightLimit : screen.corner.x + q.state().camera.width();
    float gap = isRight ? right / body.scale - body.position.x : body.position.x - left / body.scale;
    if (fromBody) gap -= direction > 0 ? body.edge.front : body.edge.back;
    if (!isToLimit) return q.length(gap);
    if (fromBody && !q.match.authorOf(q.who).isForIkemen) gap -= edgeAllowance(q.who.state.type) / body.scale;
    return truncateToInt32(q.length(gap));
}

Scalar distanceTo(Query q, const Entity* other, float Vector::*axis) {
    return other ? q.match.distanceAhead(q.who, *other, *q.match.self).*axis : Scalar::bottom();
}

Scalar bodyDistance(Query q) {
    const Entity* other = q.match.opponentOf(q.who);
    if (!other) return Scalar::bottom();
    const float gap = q.onScreen(q.match.distance(q.who, *other).x);
    const bool facesUs = gap == 0 || (gap < 0) != (other->body.facing < 0);
    const float theirs = other->body.facing * (facesUs ? other->body.sizeBox.right : -other->body.sizeBox.left) *
                         (other->body.scale / q.match.self->body.scale);
    const float ahead = q.who.body.facing * (gap + theirs - q.length(q.who.body.facing * q.who.body.sizeBox.right));
    return !q.match.rules.truncatesOldDistances || q.match.authorOf(q.who).isModern ? ahead : std::trunc(ahead);
}

float positionAlong(Query q, float Vector::*axis, const std::optional<float>& bound) {
    const bool adds = q.who.body.bind.leader != noId && bound && q.match.rules.boundPositionAddsVelocity &&
                      !q.match.authorOf(q.who).isForIkemen && q.match.state.find(q.who.body.bind.leader);
    return q.length(q.who.body.position.*axis + (adds ? q.who.body.velocity.*axis : 0));
}

Entity* helperWith(Query q, int32_t id) {
    for (Entity& each : q.match.playerOf(q.who).entities)
        if (each.isHelper() && !each.lifetime.isDestroyed && (id <= 0 || each.role.helperId == id)) return &each;
    return nullptr;
}

int32_t helperCount(Query q, Scalar id) {
    int32_t count = 0;
    for (const Entity& each : q.match.playerOf(q.who).entities)
        count +=
            each.isHelper() && !each.lifetime.isDestroyed && (id.integer() <= 0 || each.role.helperId == id.integer())
                ? 1
                : 0;
    return count;
}

Entity* targetWith(Query q, int32_t id) {
    for (const int32_t each : q.who.attack.targets)
        if (Entity* target = q.match.state.find(each); target && (id < 0 || target->getHit.hitId == id)) return target;
    return nullptr;
}

int32_t targetCount(Query q, Scalar id) {
    return numberOf(std::count_if(q.who.attack.targets.begin(), q.who.attack.targets.end(), [&](int32_t each) {
        const Entity* target = id.integer() < 0 ? nullptr : q.match.state.find(each);
        return id.integer() < 0 || (target && target->getHit.hitId == id.integer());
    }));
}

int32_t explodCount(Query q, Scalar id) {
    const std::vector<Explod>& explods = q.match.playerOf(q.who).explods;
    return numberOf(std::count_if(explods.begin(), explods.end(),
                                  [&](const Explod& each) { return each.matches(q.who, id.integer()); }));
}

/// Projectiles are the player's, whoever made them.
int32_t projectileCount(Query q, std::optional<int32_t> id) {
    const std::vector<Projectile>& shots = q.match.playerOf(q.who).projectiles;
    const auto counts = [&](const Projectile& shot) { return shot.counts() && shot.id == id.value_or(shot.id); };
    return q.who.isHelper() ? 0 : numberOf(std::count_if(shots.begin(), shots.end(), counts));
}

int32_t projectileTime(Query q, Scalar id, std::optional<Contact> contact) {
    const ProjectileContact& last = q.match.playerOf(q.who).projectileContact;
    const bool fits = (id.integer() <= 0 || id.integer() == last.id) && last.kind == contact.value_or(last.kind);
    return fits && !q.who.isHelper() ? last.time : -1;
}

Entity* nearestEnemy(Query q, int32_t rank) {
    Entity* enemy = rank == 0 ? &q.match.enemyOf(q.who) : nullptr;
    return enemy && enemy->health.isOut && q.state().round.phase < RoundPhase::poses ? nullptr : enemy;
}

template <class Answer> Scalar ofOpponent(Query q, const Answer& answer) {
    const Entity* opponent = q.match.opponentOf(q.who);
    return opponent ? Scalar(answer(*opponent)) : Scalar::bottom();
}

/// `index` is among the commands of the character whose code asks. In a custom state, the keys are matched with the
/// commands of the state's owner, except for `recovery`.
bool isCommanded(Query q, size_t index, bool isOwn) {
    const Match& match = q.match;
    const size_t namesOwner = isOwn ? q.who.playerIndex : match.self->state.owner;
    if (namesOwner != match.codeOwner) index = match.setup.sameCommands[match.codeOwner][index];
    return q.who.role.keyCtrl && q.who.input.matchers[isOwn ? q.who.playerIndex : q.who.state.owner].isTrue(index);
}

Entity* atIndex(Query q, int32_t index) {
    return index >= 0 && index < std::ssize(q.state().order)
               ? &q.match.state.at(q.state().order[static_cast<size_t>(index)])
               : nullptr;
}

/// Number 0 is the one who asks.
Entity* nthHelper(Query q, int32_t number) {
    for (const MatchState::Place place : q.state().order)
        if (number > 0 && place.playerIndex == q.who.playerIndex && place.slot != 0 && --number == 0)
            return &q.match.state.at(place);
    return number > 0 ? nullptr : &q.who;
}

int32_t stageEdgeDistance(Query q, float direction) {
    const Stage& stage = q.match.setup.stage;
    const float x = q.who.screenPosition().x;
    return truncateToInt32(q.onScreen(direction * q.who.body.facing > 0 ? stage.rightEnd() - stage.rightMargin - x
                                                                        : x - stage.leftEnd() - stage.leftMargin));
}

SpriteDrawing drawingOf(Query q) {
    return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->look : SpriteDrawing();
}

int32_t boxCount(Query q, std::span<const Box> Element::*kind) {
    return q.who.anim.playhead.element() ? numberOf((q.who.anim.playhead.element()->*kind).size()) : 0;
}

constexpr Row rows[] = {
#include "lang/mtl/engine/script/ikemen_triggers.inc"
#include "lang/mtl/engine/script/triggers.inc"
};

constexpr Row comparisonRows[] = {
    compared("Command", [](Query q, uint32_t index) { return isCommanded(q, index, false); }),
    compared("SelfCommand", [](Query q, uint32_t index) { return isCommanded(q, index, true); }),
    compared("StateType", [](Query q, uint32_t code) { return q.who.state.type == static_cast<StateType>(code); }),
    compared("MoveType", [](Query q, uint32_t code) { return q.who.state.moveType == static_cast<MoveType>(code); }),
    compared("TeamMode", [](Query, uint32_t text) { return text == singleTeamMode; }),
    compared("Name", [](Query q, uint32_t text) { return q.who.character->nameKey == text; }),
    compared("P1Name", [](Query q, uint32_t text) { return q.who.character->nameKey == text; }),
    compared("P2Name",
             [](Query q, uint32_t text) {
                 const Entity* opponent = q.match.opponentOf(q.who);
                 return opponent && opponent->character->nameKey == text;
             }),
    compared("P3Name", [](Query, uint32_t) { return false; }),
    compared("P4Name", [](Query, uint32_t) { return false; }),
    compared("AuthorName", [](Query q, uint32_t text) { return q.who.character->authorKey == text; }),
    compared("StageVar info.author", [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[0] == text; }),
    compared("StageVar info.displayname",
             [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[1] == text; }),
    compared("StageVar info.name", [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[2] == text; }),
    compared("DisplayName", [](Query q, uint32_t text) { return q.who.character->displayNameKey == text; }),
    compared("HelperName", [](Query q, uint32_t text) { return q.who.isHelper() && q.who.role.nameKey == text; }),
    compared("GameMode", [](Query, uint32_t text) { return text == versusGameMode; }),
    compared("Physics", [](Query q, uint32_t code) { return q.who.state.physics == static_cast<Physics>(code); }),
    compared("PrevStateType",
             [](Query q, uint32_t code) { return q.who.state.previousType == static_cast<StateType>(code); }),
    compared("PrevMoveType",
             [](Query q, uint32_t code) { return q.who.state.previousMoveType == static_cast<MoveType>(code); }),
    compared("HitDefVar hitflag",
             [](Query q, uint32_t bits) {
                 return q.who.attack.hitDef.attacks() && (q.who.attack.hitDef.hitFlags & bits) != 0;
             }),
    compared("HitDefVar guardflag",
             [](Query q, uint32_t bits) { return (q.who.attack.hitDef.guardFlags & bits) != 0; }),
    compared("ReversalDefAttr",
             [](Query q, uint32_t bits) { return q.who.attack.hitDef.reversalAttributes.meets({bits}); }),
    compared("HitDefAttr",
             [](Query q, uint32_t bits) {
                 return q.who.state.moveType == MoveType::attacking && q.who.attack.hitDef.attributes.meets({bits});
             }),
};

constexpr Row redirectRows[] = {
    redirect("Parent", [](Query q, int32_t) { return q.match.parentOf(q.who); }),
    redirect("Root", [](Query q, int32_t) { return q.who.isHelper() ? &q.match.rootOf(q.who) : nullptr; }),
    redirect(
        "Helper", [](Query q, int32_t id) { return helperWith(q, id); }, -1),
    redirect(
        "Target", [](Query q, int32_t id) { return targetWith(q, id); }, -1),
    redirect(
        "Partner", [](Query, int32_t) -> Entity* { return nullptr; }, 0),
    redirect(
        "Enemy", [](Query q, int32_t rank) { return rank == 0 ? &q.match.enemyOf(q.who) : nullptr; }, 0),
    redirect(
        "EnemyNear", [](Query q, int32_t rank) { return nearestEnemy(q, rank); }, 0),
    redirect(
        "PlayerID", [](Query q, int32_t id) { return q.match.state.find(id); }, noId),
    redirect("StateOwner", [](Query q, int32_t) { return &q.match.state.players[q.who.state.owner].root(); }),
    redirect(
        "Player",
        [](Query q, int32_t number) {
            return number >= 1 && number <= numberOf(playerCount)
                       ? &q.match.state.players[static_cast<size_t>(number) - 1].root()
                       : nullptr;
        },
        0),
    redirect(
        "PlayerIndex", [](Query q, int32_t index) { return atIndex(q, index); }, 0),
    redirect(
        "HelperIndex", [](Query q, int32_t number) { return nthHelper(q, number); }, 0),
    redirect("P2", [](Query q, int32_t) { return q.match.opponentOf(q.who); }),
};

template <size_t count> using RowTable = FixedTable<Row, count, LetterCase::ignored>;
constexpr RowTable<std::size(rows)> table(rows);
constexpr RowTable<std::size(comparisonRows)> comparisonTable(comparisonRows);
constexpr RowTable<std::size(redirectRows)> redirectTable(redirectRows);

template <Bank bank> Scalar loadFixed(const Node& node, Match&, Entity& who) {
    return who.variables(bank, node.constant.code());
}

template <Bank bank> Scalar load(const Node& node, Match& match, Entity& who) {
    const Scalar slot = evaluate(*node.left, match);
    const bool exists = Variables::exists(bank, slot.integer()) && !(slot.isBottom() && match.rules.isStrict());
    return exists ? who.variables(bank, slot.integer()) : Scalar::bottom();
}

template <Bank bank> Scalar assign(const Node& node, Match& match, Entity& who) {
    const Scalar slot = evaluate(*node.left, match);
    const Scalar value = evaluate(*node.right, match);
    return slot.isBottom() && match.rules.isStrict() ? slot : match.store(who, bank, slot.integer(), value);
}

} // namespace

const Row* find(std::string_view name) { return table.find(name); }
const Row* findComparison(std::string_view name) { return comparisonTable.find(name); }
const Row* findRedirect(std::string_view name) { return redirectTable.find(name); }

Scalar constantValue(const Node& node, Match& match, Entity& who) {
    const auto index = static_cast<size_t>(node.constant.code());
    const constant::Unit unit = constant::rows[index].unit;
    const Scalar value =
        index < constant::sizeCount ? who.body.sizes.values[index] : who.character->constants.at(index);
    if (unit == constant::count) return value.integer();
    if (unit == constant::factor) return value;
    const float length = value.real() * (who.character->scale() / match.self->body.scale);
    return unit == constant::pixels && match.rules.pixelConstantsAreInts && length == std::floor(length)
               ? Scalar(truncateToInt32(length))
               : length;
}

Evaluator variable(Bank bank, bool slotIsConstant) {
    constexpr Evaluator fixed[] = {loadFixed<Bank::var>, loadFixed<Bank::fvar>, loadFixed<Bank::sysvar>,
                                   loadFixed<Bank::sysfvar>};
    constexpr Evaluator computed[] = {load<Bank::var>, load<Bank::fvar>, load<Bank::sysvar>, load<Bank::sysfvar>};
    return (slotIsConstant ? fixed : computed)[static_cast<size_t>(bank)];
}

Evaluator assignment(Bank bank) {
    constexpr Evaluator byBank[] = {assign<Bank::var>, assign<Bank::fvar>, assign<Bank::sysvar>, assign<Bank::sysfvar>};
    return byBank[static_cast<size_t>(bank)];
}

Scalar local(const Node& node, Match& match, Entity&) {
    return match.locals[match.firstLocal + static_cast<size_t>(node.constant.code())];
}

Scalar map(const Node& node, Match&, Entity& who) { return who.map(node.constant.code()); }

Scalar keyAge(const Node& node, Match&, Entity& who) {
    return who.role.keyCtrl ? who.input.keyboard.age(static_cast<Key>(node.constant.code())) : 0;
}

Scalar isAsserted(const Node& node, Match& match, Entity& who) {
    return ((who.specialFlags | match.state.specialFlags) & static_cast<uint32_t>(node.constant.code())) != 0;
}

Scalar mapAssignment(const Node& node, Match& match, Entity& who) {
    const float value = evaluate(*node.right, match).real();
    match.storeInMap(who, node.left->constant.code(), value);
    return value;
}

Scalar opposite(const Node& node, Match& match, Entity& who) {
    const Scalar value = node.left->evaluator(*node.left, match, who);
    return value.isBottom() ? value : Scalar(!value.isTrue());
}

Scalar asRedirected(const Node& node, Match& match, Entity& who) {
    Entity* const outer = std::exchange(match.self, &who);
    const Scalar value = evaluate(*node.left, match);
    match.self = outer;
    return value;
}

Scalar supplied(const Node& node, Match& match, Entity& who) {
    return match.state.tick >= node.right->constant.code() ? node.constant
                                                           : node.left->evaluator(*node.left, match, who);
}

Scalar assumed(const Node& node, Match& match, Entity& who) {
    const Scalar known = node.left ? node.left->evaluator(*node.left, match, who) : Scalar::bottom();
    if (!known.isBottom()) return known;
    match.observer.assumed(match, static_cast<size_t>(node.constant.code()));
    return node.right->constant;
}

} // namespace kiln::mtl::engine::triggers
