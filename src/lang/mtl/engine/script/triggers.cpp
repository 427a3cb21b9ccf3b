#include "lang/mtl/engine/script/triggers.h"

#include "lang/mtl/engine/script/controller_args.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl::engine::triggers {
namespace {

/// One evaluation of a trigger.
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

using Id = TriggerId;

// These make a row of a function of `Query`, and perhaps of a number.

template <class Answer> constexpr Row plain(Subject subject, Answer) {
    return {subject, [](const Node&, Match& match, Entity& who) { return Scalar(Answer{}(Query{match, who})); }};
}

template <class Answer> constexpr Row withArgument(Subject subject, Answer, std::optional<int32_t> usual = {}) {
    const auto evaluator = [](const Node& node, Match& match, Entity& who) {
        const Scalar argument = evaluate(*node.left, match);
        return argument.isBottom() ? argument : Scalar(Answer{}(Query{match, who}, argument));
    };
    return {subject, evaluator, true, usual};
}

template <class Answer> constexpr Row compared(Subject subject, Answer) {
    return {subject, [](const Node& node, Match& match, Entity& who) {
                return Scalar(Answer{}(Query{match, who}, static_cast<uint32_t>(node.constant.code())));
            }};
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
    return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->drawing : SpriteDrawing();
}

int32_t boxCount(Query q, std::span<const Box> Element::*kind) {
    return q.who.anim.playhead.element() ? numberOf((q.who.anim.playhead.element()->*kind).size()) : 0;
}

constexpr Row rows[] = {
#include "lang/mtl/engine/script/ikemen_triggers.inc"
#include "lang/mtl/engine/script/triggers.inc"
};

constexpr Row comparisonRows[] = {
    compared(Id::Command, [](Query q, uint32_t index) { return isCommanded(q, index, false); }),
    compared(Id::SelfCommand, [](Query q, uint32_t index) { return isCommanded(q, index, true); }),
    compared(Id::StateType, [](Query q, uint32_t code) { return q.who.state.type == static_cast<StateType>(code); }),
    compared(Id::MoveType, [](Query q, uint32_t code) { return q.who.state.moveType == static_cast<MoveType>(code); }),
    compared(Id::TeamMode, [](Query, uint32_t text) { return text == singleTeamMode; }),
    compared(Id::Name, [](Query q, uint32_t text) { return q.who.character->nameKey == text; }),
    compared(Id::P1Name, [](Query q, uint32_t text) { return q.who.character->nameKey == text; }),
    compared(Id::P2Name,
             [](Query q, uint32_t text) {
                 const Entity* opponent = q.match.opponentOf(q.who);
                 return opponent && opponent->character->nameKey == text;
             }),
    compared(Id::P3Name, [](Query, uint32_t) { return false; }),
    compared(Id::P4Name, [](Query, uint32_t) { return false; }),
    compared(Id::AuthorName, [](Query q, uint32_t text) { return q.who.character->authorKey == text; }),
    compared({Id::StageVar, "info.author"},
             [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[0] == text; }),
    compared({Id::StageVar, "info.displayname"},
             [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[1] == text; }),
    compared({Id::StageVar, "info.name"},
             [](Query q, uint32_t text) { return q.match.setup.stage.nameKeys[2] == text; }),
    compared(Id::DisplayName, [](Query q, uint32_t text) { return q.who.character->displayNameKey == text; }),
    compared(Id::HelperName, [](Query q, uint32_t text) { return q.who.isHelper() && q.who.role.nameKey == text; }),
    compared(Id::GameMode, [](Query, uint32_t text) { return text == versusGameMode; }),
    compared(Id::Physics, [](Query q, uint32_t code) { return q.who.state.physics == static_cast<Physics>(code); }),
    compared(Id::PrevStateType,
             [](Query q, uint32_t code) { return q.who.state.previousType == static_cast<StateType>(code); }),
    compared(Id::PrevMoveType,
             [](Query q, uint32_t code) { return q.who.state.previousMoveType == static_cast<MoveType>(code); }),
    compared({Id::HitDefVar, "hitflag"},
             [](Query q, uint32_t bits) {
                 return q.who.attack.hitDef.attacks() && (q.who.attack.hitDef.hitFlags & bits) != 0;
             }),
    compared({Id::HitDefVar, "guardflag"},
             [](Query q, uint32_t bits) { return (q.who.attack.hitDef.guardFlags & bits) != 0; }),
    compared(Id::ReversalDefAttr,
             [](Query q, uint32_t bits) { return q.who.attack.hitDef.reversalAttributes.meets({bits}); }),
    compared(Id::HitDefAttr,
             [](Query q, uint32_t bits) {
                 return q.who.state.moveType == MoveType::attacking && q.who.attack.hitDef.attributes.meets({bits});
             }),
};

/// Finds a table's rows by their trigger, and among those by their word.
template <size_t count> class RowIndex {
public:
    consteval explicit RowIndex(const Row (&table)[count]) : rows_(table) {
        for (size_t row = count; row-- > 0;) {
            uint16_t& first = first_[static_cast<size_t>(table[row].subject.trigger)];
            next_[row] = first;
            first = static_cast<uint16_t>(row + 1);
        }
    }

    const Row* find(TriggerId trigger, std::string_view word) const {
        for (size_t link = first_[static_cast<size_t>(trigger)]; link != 0; link = next_[link - 1])
            if (equalsIgnoringCase(rows_[link - 1].subject.word, word)) return &rows_[link - 1];
        return nullptr;
    }

private:
    const Row* rows_;
    /// Rows count from 1 here, and 0 ends a chain.
    std::array<uint16_t, std::size(tables::triggers)> first_{};
    std::array<uint16_t, count> next_{};
};

constexpr RowIndex valueIndex(rows);
constexpr RowIndex comparisonIndex(comparisonRows);

Entity* redirected(Query q, RedirectId redirect, int32_t argument) {
    Match& match = q.match;
    switch (redirect) {
    case RedirectId::parent: return match.parentOf(q.who);
    case RedirectId::root: return q.who.isHelper() ? &match.rootOf(q.who) : nullptr;
    case RedirectId::helper: return helperWith(q, argument);
    case RedirectId::target: return targetWith(q, argument);
    case RedirectId::enemy: return argument == 0 ? &match.enemyOf(q.who) : nullptr;
    case RedirectId::enemyNear: return nearestEnemy(q, argument);
    case RedirectId::playerId: return match.state.find(argument);
    case RedirectId::p2: return match.opponentOf(q.who);
    case RedirectId::stateOwner: return &match.state.players[q.who.state.owner].root();
    case RedirectId::playerIndex: return atIndex(q, argument);
    case RedirectId::helperIndex: return nthHelper(q, argument);
    case RedirectId::player:
        return argument >= 1 && argument <= numberOf(playerCount)
                   ? &match.state.players[static_cast<size_t>(argument) - 1].root()
                   : nullptr;
    // Nobody has a partner, and the checker has replaced `rescope`.
    case RedirectId::partner:
    case RedirectId::rescope: break;
    }
    return nullptr;
}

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

const Row* find(TriggerId trigger, std::string_view word) { return valueIndex.find(trigger, word); }
const Row* findComparison(TriggerId trigger, std::string_view word) { return comparisonIndex.find(trigger, word); }

Scalar redirect(const Node& node, Match& match, Entity& who) {
    const auto kind = static_cast<RedirectId>(node.constant.code());
    // Without an ID, these two take the first that there is.
    const Scalar absent = kind == RedirectId::helper || kind == RedirectId::target ? noId : 0;
    const Scalar argument = node.left ? evaluate(*node.left, match) : absent;
    Entity* found =
        argument.isBottom() && match.rules.isStrict() ? nullptr : redirected({match, who}, kind, argument.integer());
    return found ? node.right->evaluator(*node.right, match, *found) : Scalar::bottom();
}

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

Scalar assumed(const Node& node, Match& match, Entity&) {
    match.observer.assumed(match, static_cast<size_t>(node.constant.code()));
    return 0;
}

} // namespace kiln::mtl::engine::triggers
