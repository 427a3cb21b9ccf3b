#include "lang/mtl/engine/script/triggers.h"

#include "lang/mtl/engine/script/controller_args.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl::play::triggers {
namespace {

/// One asking of a trigger.
struct Asked {
    Play& play;
    Entity& who;

    const Match& match() const { return play.match; }
    const Injury& injury() const { return who.injury; }
    /// A length of `who`'s, or of the screen's, in the units of the one who asks.
    float length(float own) const { return own * (who.scale / play.self->scale); }
    float onScreen(float units) const { return units / play.self->scale; }
    float screenWidth() const { return play.characterOf(who.stateSide).width; }
    float screenLeft() const { return match().screen.x; }
    float screenTop() const { return match().screen.y; }
    float screenEdge(float direction) const {
        return onScreen(screenLeft() + (direction > 0 ? match().camera.width() : 0));
    }
    bool hasWon() const { return match().round.winner == who.side; }
    bool hasLost() const { return match().round.winner == 1 - who.side; }
};

// These make a row of a function of `Asked`, and perhaps of a number.

template <class Answer> constexpr Row plain(std::string_view name, Answer) {
    return {name, [](const Node&, Play& play, Entity& who) { return Scalar(Answer{}(Asked{play, who})); }};
}

template <class Answer> constexpr Row withArgument(std::string_view name, Answer, std::optional<int32_t> usual = {}) {
    const auto evaluator = [](const Node& node, Play& play, Entity& who) {
        const Scalar argument = evaluate(*node.left, play);
        return argument.isBottom() ? argument : Scalar(Answer{}(Asked{play, who}, argument));
    };
    return {name, evaluator, true, usual};
}

template <class Answer> constexpr Row compared(std::string_view name, Answer) {
    return {name, [](const Node& node, Play& play, Entity& who) {
                return Scalar(Answer{}(Asked{play, who}, static_cast<uint32_t>(node.constant.code())));
            }};
}

template <class Find> constexpr Row redirect(std::string_view name, Find, std::optional<int32_t> usual = {}) {
    const auto evaluator = [](const Node& node, Play& play, Entity& who) {
        const Scalar argument = node.left ? evaluate(*node.left, play) : Scalar();
        Entity* found = argument.isBottom() && play.isMugen() ? nullptr : Find{}(Asked{play, who}, argument.integer());
        return found ? node.right->evaluator(*node.right, play, *found) : Scalar::bottom();
    };
    return {name, evaluator, usual.has_value(), usual};
}

template <class Value> constexpr int32_t numberOf(Value value) { return static_cast<int32_t>(value); }

/// Ikemen measures to where a player must stop, and cuts off the fraction.
Scalar edgeDistance(Asked a, float direction, bool fromBody) {
    const Entity& who = a.who;
    const bool isRight = direction * who.facing > 0;
    const float limit = a.play.isMugen() ? a.screenLeft() + (isRight ? a.match().camera.width() : 0)
                        : isRight        ? a.match().rightLimit
                                         : a.match().leftLimit;
    float gap = isRight ? limit / who.scale - who.position.x : who.position.x - limit / who.scale;
    if (fromBody) gap -= direction > 0 ? who.edge.front : who.edge.back;
    if (a.play.isMugen()) return a.length(gap);
    if (fromBody && !a.play.authorOf(who).isForIkemen)
        gap -= (who.stance == Stance::airborne ? 0.5F : who.stance == Stance::lying ? 1.0F : 0.0F) / who.scale;
    return truncateToInt32(a.length(gap));
}

Scalar distanceTo(Asked a, const Entity* other, float Vector::*axis) {
    return other ? a.play.distanceAhead(a.who, *other, *a.play.self).*axis : Scalar::bottom();
}

Scalar bodyDistance(Asked a) {
    const Entity* other = a.play.opponentOf(a.who);
    if (!other) return Scalar::bottom();
    const float gap = a.onScreen(a.play.distance(a.who, *other).x);
    const bool facesUs = gap == 0 || (gap < 0) != (other->facing < 0);
    const float theirs =
        other->facing * (facesUs ? other->body.right : -other->body.left) * (other->scale / a.play.self->scale);
    const float ahead = a.who.facing * (gap + theirs - a.length(a.who.facing * a.who.body.right));
    return a.play.isMugen() || a.play.authorOf(a.who).isModern ? ahead : std::trunc(ahead);
}

/// In Ikemen, a bound entity's position includes its velocity.
float positionAlong(Asked a, float Vector::*axis, const std::optional<float>& bound) {
    const bool adds = a.who.bind.leader != noId && bound && !a.play.isMugen() && !a.play.authorOf(a.who).isForIkemen &&
                      a.play.match.find(a.who.bind.leader);
    return a.length(a.who.position.*axis + (adds ? a.who.velocity.*axis : 0));
}

Entity* helperWith(Asked a, int32_t id) {
    for (Entity& each : a.play.sideOf(a.who).entities)
        if (each.isHelper() && !each.isDestroyed && (id <= 0 || each.helperId == id)) return &each;
    return nullptr;
}

int32_t helperCount(Asked a, Scalar id) {
    int32_t count = 0;
    for (const Entity& each : a.play.sideOf(a.who).entities)
        count += each.isHelper() && !each.isDestroyed && (id.integer() <= 0 || each.helperId == id.integer()) ? 1 : 0;
    return count;
}

Entity* targetWith(Asked a, int32_t id) {
    for (const int32_t each : a.who.targets)
        if (Entity* target = a.play.match.find(each); target && (id < 0 || target->injury.hitId == id)) return target;
    return nullptr;
}

int32_t targetCount(Asked a, Scalar id) {
    return numberOf(std::count_if(a.who.targets.begin(), a.who.targets.end(), [&](int32_t each) {
        const Entity* target = id.integer() < 0 ? nullptr : a.play.match.find(each);
        return id.integer() < 0 || (target && target->injury.hitId == id.integer());
    }));
}

int32_t explodCount(Asked a, Scalar id) {
    const std::vector<Explod>& explods = a.play.sideOf(a.who).explods;
    return numberOf(std::count_if(explods.begin(), explods.end(),
                                  [&](const Explod& each) { return each.matches(a.who, id.integer()); }));
}

/// Projectiles are the player's, whoever made them.
int32_t projectileCount(Asked a, std::optional<int32_t> id) {
    const std::vector<Projectile>& shots = a.play.sideOf(a.who).projectiles;
    const auto counts = [&](const Projectile& shot) { return shot.counts() && shot.id == id.value_or(shot.id); };
    return a.who.isHelper() ? 0 : numberOf(std::count_if(shots.begin(), shots.end(), counts));
}

int32_t projectileTime(Asked a, Scalar id, std::optional<Contact> contact) {
    const Side& side = a.play.sideOf(a.who);
    const bool fits = (id.integer() <= 0 || id.integer() == side.projectileContactId) &&
                      side.projectileContact == contact.value_or(side.projectileContact);
    return fits && !a.who.isHelper() ? side.projectileContactTime : -1;
}

Entity* nearestEnemy(Asked a, int32_t rank) {
    Entity* enemy = rank == 0 ? a.play.enemyOf(a.who) : nullptr;
    return enemy && enemy->isOut && a.match().round.phase < RoundPhase::poses ? nullptr : enemy;
}

template <class Answer> Scalar ofOpponent(Asked a, const Answer& answer) {
    const Entity* opponent = a.play.opponentOf(a.who);
    return opponent ? Scalar(answer(*opponent)) : Scalar::bottom();
}

/// `index` is among the commands of the character whose code asks. In a custom state, the keys are matched with the
/// commands of the state's owner, except for `recovery`.
bool isCommanded(Asked a, size_t index, bool isOwn) {
    const Play& play = a.play;
    const size_t namesSide = isOwn ? a.who.side : play.self->stateSide;
    if (namesSide != play.codeSide) index = play.setup.sameCommands[play.codeSide][index];
    return a.who.takesKeys && a.who.matchers[isOwn ? a.who.side : a.who.stateSide].isTrue(index);
}

Entity* atIndex(Asked a, int32_t index) {
    return index >= 0 && index < std::ssize(a.match().order)
               ? &a.play.match.at(a.match().order[static_cast<size_t>(index)])
               : nullptr;
}

/// Number 0 is the one who asks.
Entity* nthHelper(Asked a, int32_t number) {
    for (const Match::Place place : a.match().order)
        if (number > 0 && place.side == a.who.side && place.slot != 0 && --number == 0) return &a.play.match.at(place);
    return number > 0 ? nullptr : &a.who;
}

int32_t stageEdgeDistance(Asked a, float direction) {
    const Stage& stage = a.play.setup.stage;
    const float x = a.who.screenPosition().x;
    return truncateToInt32(a.onScreen(direction * a.who.facing > 0 ? stage.rightEnd() - stage.rightMargin - x
                                                                   : x - stage.leftEnd() - stage.leftMargin));
}

Look lookOf(Asked a) { return a.who.playhead.element() ? a.who.playhead.element()->look : Look(); }

int32_t boxCount(Asked a, std::span<const Box> Element::*kind) {
    return a.who.playhead.element() ? numberOf((a.who.playhead.element()->*kind).size()) : 0;
}

constexpr Row rows[] = {
#include "lang/mtl/engine/script/ikemen_triggers.inc"
#include "lang/mtl/engine/script/triggers.inc"
};

constexpr Row comparisonRows[] = {
    compared("Command", [](Asked a, uint32_t index) { return isCommanded(a, index, false); }),
    compared("SelfCommand", [](Asked a, uint32_t index) { return isCommanded(a, index, true); }),
    compared("StateType", [](Asked a, uint32_t code) { return a.who.stance == static_cast<Stance>(code); }),
    compared("MoveType", [](Asked a, uint32_t code) { return a.who.moveType == static_cast<MoveType>(code); }),
    compared("TeamMode", [](Asked, uint32_t text) { return text == singleTeamMode; }),
    compared("Name", [](Asked a, uint32_t text) { return a.who.character->nameKey == text; }),
    compared("P1Name", [](Asked a, uint32_t text) { return a.who.character->nameKey == text; }),
    compared("P2Name",
             [](Asked a, uint32_t text) {
                 const Entity* opponent = a.play.opponentOf(a.who);
                 return opponent && opponent->character->nameKey == text;
             }),
    compared("P3Name", [](Asked, uint32_t) { return false; }),
    compared("P4Name", [](Asked, uint32_t) { return false; }),
    compared("AuthorName", [](Asked a, uint32_t text) { return a.who.character->authorKey == text; }),
    compared("StageVar info.author", [](Asked a, uint32_t text) { return a.play.setup.stage.nameKeys[0] == text; }),
    compared("StageVar info.displayname",
             [](Asked a, uint32_t text) { return a.play.setup.stage.nameKeys[1] == text; }),
    compared("StageVar info.name", [](Asked a, uint32_t text) { return a.play.setup.stage.nameKeys[2] == text; }),
    compared("DisplayName", [](Asked a, uint32_t text) { return a.who.character->displayNameKey == text; }),
    compared("HelperName", [](Asked a, uint32_t text) { return a.who.isHelper() && a.who.nameKey == text; }),
    compared("GameMode", [](Asked, uint32_t text) { return text == versusGameMode; }),
    compared("Physics", [](Asked a, uint32_t code) { return a.who.physics == static_cast<Physics>(code); }),
    compared("PrevStateType", [](Asked a, uint32_t code) { return a.who.previousStance == static_cast<Stance>(code); }),
    compared("PrevMoveType",
             [](Asked a, uint32_t code) { return a.who.previousMoveType == static_cast<MoveType>(code); }),
    compared("HitDefVar hitflag",
             [](Asked a, uint32_t bits) { return a.who.hit.attacks() && (a.who.hit.hitFlags & bits) != 0; }),
    compared("HitDefVar guardflag", [](Asked a, uint32_t bits) { return (a.who.hit.guardFlags & bits) != 0; }),
    compared("ReversalDefAttr", [](Asked a, uint32_t bits) { return a.who.hit.reverses.meets({bits}); }),
    compared("HitDefAttr",
             [](Asked a, uint32_t bits) {
                 return a.who.moveType == MoveType::attacking && a.who.hit.attributes.meets({bits});
             }),
};

constexpr Row redirectRows[] = {
    redirect("Parent", [](Asked a, int32_t) { return a.play.parentOf(a.who); }),
    redirect("Root", [](Asked a, int32_t) { return a.who.isHelper() ? &a.play.rootOf(a.who) : nullptr; }),
    redirect(
        "Helper", [](Asked a, int32_t id) { return helperWith(a, id); }, -1),
    redirect(
        "Target", [](Asked a, int32_t id) { return targetWith(a, id); }, -1),
    redirect(
        "Partner", [](Asked, int32_t) -> Entity* { return nullptr; }, 0),
    redirect(
        "Enemy", [](Asked a, int32_t rank) { return rank == 0 ? a.play.enemyOf(a.who) : nullptr; }, 0),
    redirect(
        "EnemyNear", [](Asked a, int32_t rank) { return nearestEnemy(a, rank); }, 0),
    redirect(
        "PlayerID", [](Asked a, int32_t id) { return a.play.match.find(id); }, noId),
    redirect("StateOwner", [](Asked a, int32_t) { return &a.play.match.sides[a.who.stateSide].player(); }),
    redirect(
        "Player",
        [](Asked a, int32_t number) {
            return number >= 1 && number <= numberOf(a.play.setup.sideCount())
                       ? &a.play.match.sides[static_cast<size_t>(number) - 1].player()
                       : nullptr;
        },
        0),
    redirect(
        "PlayerIndex", [](Asked a, int32_t index) { return atIndex(a, index); }, 0),
    redirect(
        "HelperIndex", [](Asked a, int32_t number) { return nthHelper(a, number); }, 0),
    redirect("P2", [](Asked a, int32_t) { return a.play.opponentOf(a.who); }),
};

template <size_t count> using RowTable = FixedTable<Row, count, LetterCase::ignored>;
constexpr RowTable<std::size(rows)> table(rows);
constexpr RowTable<std::size(comparisonRows)> comparisonTable(comparisonRows);
constexpr RowTable<std::size(redirectRows)> redirectTable(redirectRows);

template <Bank bank> Scalar loadFixed(const Node& node, Play&, Entity& who) {
    return who.variables(bank, node.constant.code());
}

template <Bank bank> Scalar load(const Node& node, Play& play, Entity& who) {
    const Scalar slot = evaluate(*node.left, play);
    const bool exists = Variables::exists(bank, slot.integer()) && !(slot.isBottom() && play.isMugen());
    return exists ? who.variables(bank, slot.integer()) : Scalar::bottom();
}

template <Bank bank> Scalar assign(const Node& node, Play& play, Entity& who) {
    const Scalar slot = evaluate(*node.left, play);
    const Scalar value = evaluate(*node.right, play);
    return slot.isBottom() && play.isMugen() ? slot : play.store(who, bank, slot.integer(), value);
}

} // namespace

const Row* find(std::string_view name) { return table.find(name); }
const Row* findComparison(std::string_view name) { return comparisonTable.find(name); }
const Row* findRedirect(std::string_view name) { return redirectTable.find(name); }

Scalar constantValue(const Node& node, Play& play, Entity& who) {
    const auto index = static_cast<size_t>(node.constant.code());
    const constant::Unit unit = constant::rows[index].unit;
    const Scalar value = index < constant::sizeCount ? who.sizes.values[index] : who.character->constants.at(index);
    if (unit == constant::count) return value.integer();
    if (unit == constant::factor) return value;
    const float length = value.real() * (who.character->scale() / play.self->scale);
    return unit == constant::pixels && play.isMugen() && length == std::floor(length) ? Scalar(truncateToInt32(length))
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

Scalar local(const Node& node, Play& play, Entity&) {
    return play.locals[play.firstLocal + static_cast<size_t>(node.constant.code())];
}

Scalar map(const Node& node, Play&, Entity& who) { return who.map(node.constant.code()); }

Scalar keyAge(const Node& node, Play&, Entity& who) {
    return who.takesKeys ? who.keyboard.age(static_cast<Key>(node.constant.code())) : 0;
}

Scalar isAsserted(const Node& node, Play& play, Entity& who) {
    return ((who.assertions | play.match.assertions) & static_cast<uint32_t>(node.constant.code())) != 0;
}

Scalar mapAssignment(const Node& node, Play& play, Entity& who) {
    const float value = evaluate(*node.right, play).real();
    play.storeInMap(who, node.left->constant.code(), value);
    return value;
}

Scalar opposite(const Node& node, Play& play, Entity& who) {
    const Scalar value = node.left->evaluator(*node.left, play, who);
    return value.isBottom() ? value : Scalar(!value.isTrue());
}

Scalar inTheirPlace(const Node& node, Play& play, Entity& who) {
    Entity* const outer = std::exchange(play.self, &who);
    const Scalar value = evaluate(*node.left, play);
    play.self = outer;
    return value;
}

Scalar supplied(const Node& node, Play& play, Entity& who) {
    return play.match.tick >= node.right->constant.code() ? node.constant : node.left->evaluator(*node.left, play, who);
}

Scalar assumed(const Node& node, Play& play, Entity& who) {
    const Scalar known = node.left ? node.left->evaluator(*node.left, play, who) : Scalar::bottom();
    if (!known.isBottom()) return known;
    play.host.assume(static_cast<size_t>(node.constant.code()));
    return node.right->constant;
}

} // namespace kiln::mtl::play::triggers
