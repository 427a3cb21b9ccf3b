#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/query.h"
#include "lang/mtl/engine/script/redirects.h"

#include <cmath>

namespace kiln::mtl::engine::triggers {
namespace {

/// `index` is among the commands of the code at work. The name is looked up among those of `namer`, and the keys are
/// matched with those of `matcher`.
bool hasEntered(Query q, size_t namer, size_t matcher) {
    const CharacterCode& asker = q.match.characterOf(q.match.codeOwner);
    const size_t index = asker.sameCommands[q.match.characterOf(namer).index][q.wanted()];
    return index != SIZE_MAX && isCommanded(q.match, q.who, matcher, index);
}

/// In a custom state of a character for MUGEN, all commands but `recovery` are the state owner's.
bool hasEnteredCommand(Query q) {
    const bool isOwn =
        q.match.isForIkemen(*q.match.self) || q.wanted() == q.match.characterOf(q.match.codeOwner).recoveryCommand;
    return isOwn ? hasEntered(q, q.who.playerIndex, q.who.playerIndex)
                 : hasEntered(q, q.match.self->state.owner, q.who.state.owner);
}

bool isHelperAt(Query q, int32_t id, int32_t index) {
    // In MUGEN, a negative ID is one that no helper has.
    if (!q.who.isHelper() || (id < 0 && id != INT32_MIN && index == INT32_MIN && !q.match.isForIkemen(q.who)))
        return false;
    if (index < 0) return id < 0 || id == q.who.role.helperId;
    return helperOf(q.match, q.who, id < 0 ? std::nullopt : std::optional(id), index) == &q.who;
}

template <class Value> Scalar ifHelper(Query q, Value value) {
    return q.who.isHelper() ? Scalar(value) : Scalar::bottom();
}

int32_t helperCount(Query q, int32_t id) {
    const std::deque<Entity>& entities = q.match.playerOf(q.who).entities;
    return numberOf(std::count_if(entities.begin(), entities.end(), [&](const Entity& each) {
        return each.isHelper() && !each.lifetime.isDestroyed && (id <= 0 || each.role.helperId == id);
    }));
}

int32_t enemyCount(Query q) {
    int32_t count = 0;
    while (enemyOf(q.match, q.who, count)) ++count;
    return count;
}

/// Counts the entities that are older than this one, or all of them for null.
int32_t countBefore(Query q, const Entity* entity) {
    int32_t count = 0;
    for (const MatchState::Place place : q.state().order) {
        const Entity& each = q.state().at(place);
        if (&each == entity) break;
        if (!each.lifetime.isDestroyed) ++count;
    }
    return count;
}

int32_t runOrderOf(Query q) {
    const auto& order = q.state().runOrder;
    return numberOf(findIf(order, [&](MatchState::Place place) { return place.id == q.who.id; }) - order.begin()) + 1;
}

bool isNamed(Query q, const Entity* other) { return other && q.is(other->character->nameKey); }

/// The helpers of a character for MUGEN 1.x have no AI level.
float aiLevelOf(Query q) {
    const bool hasNone = q.who.asserts("NoAiLevel") || (q.who.isHelper() && q.who.character->isModern);
    return hasNone ? 0 : q.match.playerOf(q.who).aiLevel;
}

float toThousandths(double value) { return static_cast<float>(std::round(value * 1e3) / 1e3); }

template <class Answer> Scalar ofOpponent(Query q, const Answer& answer) {
    const Entity* opponent = opponentOf(q.match, q.who);
    return opponent ? Scalar(answer(*opponent)) : Scalar::bottom();
}

template <class Answer> Scalar ofElement(Query q, const Answer& answer) {
    const Element* element = q.who.anim.playhead.element();
    return element ? Scalar(answer(*element)) : Scalar::bottom();
}

/// AnimExist asks the character whose animation is playing.
const Animations& currentAnimationsOf(Query q) {
    const int32_t owner = q.who.anim.owner;
    return q.match.characterOf(owner < 0 ? q.who.playerIndex : static_cast<size_t>(owner)).animations;
}

/// Without an AngleDraw in this tick, the angles and the scale are not used.
Appearance drawnAppearanceOf(Query q) { return q.who.appearance.drawsAngle ? q.who.appearance : Appearance(); }

constexpr Row playerTable[] = {
    // These ask about the entity's state.
    row(Id::Time, [](Query q) { return q.who.state.time; }),
    row(Id::StateTime, [](Query q) { return q.who.state.time; }),
    row(Id::StateNo, [](Query q) { return q.who.state.number; }),
    row(Id::PrevStateNo, [](Query q) { return q.who.state.previous; }),
    row(Id::StateType, [](Query q) { return q.is(q.who.state.type); }),
    row(Id::MoveType, [](Query q) { return q.is(q.who.state.moveType); }),
    row(Id::Physics, [](Query q) { return q.is(q.who.state.physics); }),
    row(Id::PrevStateType, [](Query q) { return q.is(q.who.state.previousType); }),
    row(Id::PrevMoveType, [](Query q) { return q.is(q.who.state.previousMoveType); }),
    row(Id::Ctrl, [](Query q) { return q.who.hasControl(); }),
    row(Id::Standby, [](Query q) { return q.who.lifetime.isStandby; }),
    row(Id::InCustomState, [](Query q) { return q.who.isInCustomState(); }),
    row(Id::SelfStateNoExist, [](Query q, int32_t number) { return q.who.character->findState(number) != nullptr; }),
    row(Id::HitPauseTime, [](Query q) { return q.who.timing.hitPause; }),
    row(Id::AirJumpCount, [](Query q) { return q.who.body.airJumps; }),
    row(Id::Command, [](Query q) { return hasEnteredCommand(q); }),
    row(Id::SelfCommand, [](Query q) { return hasEntered(q, q.match.codeOwner, q.match.codeOwner); }),
    // These ask who it is.
    row(Id::ID, [](Query q) { return q.who.id; }),
    row(Id::PlayerNo, [](Query q) { return numberOf(q.who.playerIndex + 1); }),
    row(Id::Index, [](Query q) { return countBefore(q, &q.who); }),
    row(Id::RunOrder, [](Query q) { return runOrderOf(q); }),
    row(Id::Name, [](Query q) { return isNamed(q, &q.who); }),
    row(Id::P1Name, [](Query q) { return isNamed(q, &q.who); }),
    row(Id::AuthorName, [](Query q) { return q.is(q.who.character->authorKey); }),
    row(Id::DisplayName, [](Query q) { return q.is(q.who.character->displayNameKey); }),
    row(Id::AiLevel, [](Query q) { return truncateToInt32(aiLevelOf(q)); }),
    row(Id::AiLevelF, [](Query q) { return aiLevelOf(q); }),
    row(Id::PalNo, [](Query q) { return q.match.playerOf(q.who).palette; }),
    row(Id::IkemenVersion, [](Query q) { return q.who.character->ikemenVersion; }),
    row(Id::MugenVersion, [](Query q) { return q.who.character->mugenVersion; }),
    row({Id::LocalCoord, "x"}, [](Query q) { return truncateToInt32(q.who.character->width); }),
    row({Id::LocalCoord, "y"}, [](Query q) { return truncateToInt32(q.who.character->height); }),
    // These ask about helpers.
    row(
        Id::IsHelper, [](Query q, int32_t id, int32_t index) { return isHelperAt(q, id, index); }, INT32_MIN),
    row(Id::HelperName, [](Query q) { return q.who.isHelper() && q.is(q.who.role.nameKey); }),
    row({Id::HelperVar, "id"}, [](Query q) { return ifHelper(q, q.who.role.helperId); }),
    row({Id::HelperVar, "helpertype"}, [](Query q) { return ifHelper(q, numberOf(q.who.role.type) + 1); }),
    row({Id::HelperVar, "keyctrl"}, [](Query q) { return ifHelper(q, q.who.role.keyCtrl); }),
    row({Id::HelperVar, "clsnproxy"}, [](Query q) { return ifHelper(q, q.who.role.isClsnProxy); }),
    row({Id::HelperVar, "ownclsnscale"}, [](Query q) { return ifHelper(q, q.who.role.ownsClsnScale); }),
    row({Id::HelperVar, "ownpal"}, [](Query q) { return ifHelper(q, q.who.role.ownsPalette); }),
    row({Id::HelperVar, "ownprojectile"}, [](Query q) { return ifHelper(q, q.who.role.ownsProjectiles); }),
    row({Id::HelperVar, "preserve"}, [](Query q) { return ifHelper(q, q.who.role.outlastsRound); }),
    row(
        Id::NumHelper, [](Query q, int32_t id) { return helperCount(q, id); }, -1),
    row(Id::ParentExist, [](Query q) { return parentOf(q.match, q.who) != nullptr; }),
    row(Id::HelperIndexExist, [](Query q, int32_t number) { return descendantOf(q.match, q.who, number) != nullptr; }),
    // These ask about the other players.
    row(Id::PlayerIDExist, [](Query q, int32_t id) { return q.state().find(id) != nullptr; }),
    row(Id::PlayerIndexExist, [](Query q, int32_t index) { return entityAt(q.match, index) != nullptr; }),
    row(Id::PlayerNoExist, [](Query q, int32_t number) { return q.state().rootAt(int64_t{number} - 1) != nullptr; }),
    row(Id::LastPlayerID, [](Query q) { return q.state().lastId; }),
    row(Id::NumPlayer, [](Query q) { return countBefore(q, nullptr); }),
    row(Id::NumEnemy, [](Query q) { return enemyCount(q); }),
    row(Id::NumPartner, [](Query q) { return partnerCount(q.match, q.who); }),
    row(Id::P2Life, [](Query q) { return ofOpponent(q, [](const Entity& other) { return other.health.life; }); }),
    row(Id::P2StateNo, [](Query q) { return ofOpponent(q, [](const Entity& other) { return other.state.number; }); }),
    row(Id::P2Name, [](Query q) { return isNamed(q, opponentOf(q.match, q.who)); }),
    row(Id::P3Name, [](Query q) { return isNamed(q, partnerOf(q.match, q.who, 0)); }),
    row(Id::P4Name, [](Query q) { return isNamed(q, opponentOf(q.match, q.who, 1)); }),
    row(Id::P5Name, [](Query q) { return isNamed(q, partnerOf(q.match, q.who, 1)); }),
    row(Id::P6Name, [](Query q) { return isNamed(q, opponentOf(q.match, q.who, 2)); }),
    row(Id::P7Name, [](Query q) { return isNamed(q, partnerOf(q.match, q.who, 2)); }),
    row(Id::P8Name, [](Query q) { return isNamed(q, opponentOf(q.match, q.who, 3)); }),
    // These ask about its meters.
    row(Id::Alive, [](Query q) { return q.who.isAlive(); }),
    row(Id::Life, [](Query q) { return q.who.health.life; }),
    row(Id::LifeMax, [](Query q) { return q.who.health.lifeMax; }),
    row(Id::RedLife, [](Query q) { return q.who.health.redLife; }),
    row(Id::Power, [](Query q) { return powerOwnerOf(q.match, q.who).power; }),
    row(Id::PowerMax, [](Query q) { return q.who.health.powerMax; }),
    row(Id::Dizzy, [](Query q) { return q.who.health.isDizzy; }),
    row(Id::DizzyPoints, [](Query q) { return q.who.health.dizzyPoints.value; }),
    row(Id::DizzyPointsMax, [](Query q) { return q.who.health.dizzyPoints.most; }),
    row(Id::GuardBreak, [](Query q) { return q.who.health.isGuardBroken; }),
    row(Id::GuardPoints, [](Query q) { return q.who.health.guardPoints.value; }),
    row(Id::GuardPointsMax, [](Query q) { return q.who.health.guardPoints.most; }),
    row(Id::Attack,
        [](Query q) {
            return toThousandths(q.match.playerOf(q.who).attack * double{q.who.attack.multipliers.damage});
        }),
    row(Id::AttackMul, [](Query q) { return q.who.attack.multipliers.damage; }),
    row(Id::Defence, [](Query q) { return toThousandths(q.who.defence.total * 100); }),
    row(Id::DefenceMul,
        [](Query q) { return narrowToFloat(q.who.defence.total / q.match.playerOf(q.who).defence * 100); }),
    // These ask about its animation.
    row(Id::Anim, [](Query q) { return q.who.anim.number; }),
    row(Id::PrevAnim, [](Query q) { return q.who.anim.previous; }),
    row(Id::AnimTime, [](Query q) { return q.who.anim.playhead.timeFromEnd(); }),
    row(Id::AnimElemTime, [](Query q, int32_t number) { return q.who.anim.playhead.timeFromElement(number); }),
    row(Id::AnimElemNo, [](Query q, int32_t ticks) { return q.who.anim.playhead.numberAfter(ticks); }),
    row(Id::AnimLength,
        [](Query q) { return q.who.anim.playhead.animation() ? q.who.anim.playhead.animation()->length : 0; }),
    row(Id::AnimExist, [](Query q, int32_t number) { return currentAnimationsOf(q).contains(number); }),
    row(Id::SelfAnimExist, [](Query q, int32_t number) { return q.who.character->animations.contains(number); }),
    row(Id::InCustomAnim, [](Query q) { return std::cmp_not_equal(q.who.anim.owner, q.who.playerIndex); }),
    row(Id::AnimPlayerNo, [](Query q) { return q.who.anim.owner + 1; }),
    row(Id::SpritePlayerNo, [](Query q) { return q.who.anim.spriteOwner + 1; }),
    row({Id::AnimElemVar, "time"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.duration; }); }),
    row({Id::AnimElemVar, "group"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.drawing.group; }); }),
    row({Id::AnimElemVar, "image"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.drawing.image; }); }),
    row({Id::AnimElemVar, "xoffset"},
        [](Query q) {
            return ofElement(q, [](const Element& shown) {
                return truncateToInt32(shown.drawing.offset.x * (shown.drawing.scale.x < 0 ? -1.0F : 1.0F));
            });
        }),
    row({Id::AnimElemVar, "yoffset"},
        [](Query q) {
            return ofElement(q, [](const Element& shown) {
                return truncateToInt32(shown.drawing.offset.y * (shown.drawing.scale.y < 0 ? -1.0F : 1.0F));
            });
        }),
    row({Id::AnimElemVar, "hflip"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.drawing.scale.x < 0; }); }),
    row({Id::AnimElemVar, "vflip"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.drawing.scale.y < 0; }); }),
    row({Id::AnimElemVar, "xscale"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return std::abs(shown.drawing.scale.x); }); }),
    row({Id::AnimElemVar, "yscale"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return std::abs(shown.drawing.scale.y); }); }),
    row({Id::AnimElemVar, "angle"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return shown.drawing.angle; }); }),
    row({Id::AnimElemVar, "alphasource"},
        [](Query q) {
            return ofElement(q, [](const Element& shown) { return std::min(shown.drawing.ownShare, 255); });
        }),
    row({Id::AnimElemVar, "alphadest"},
        [](Query q) {
            return ofElement(q, [](const Element& shown) {
                return shown.drawing.blend == SpriteDrawing::Blend::normal ? 0
                                                                           : std::min(shown.drawing.shareBehind, 255);
            });
        }),
    row({Id::AnimElemVar, "numclsn1"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return numberOf(shown.attackBoxes.size()); }); }),
    row({Id::AnimElemVar, "numclsn2"},
        [](Query q) { return ofElement(q, [](const Element& shown) { return numberOf(shown.bodyBoxes.size()); }); }),
    // These ask how it is drawn.
    row(Id::SprPriority, [](Query q) { return q.who.appearance.sprPriority; }),
    row(Id::LayerNo, [](Query q) { return q.who.appearance.layer; }),
    row({Id::Alpha, "source"}, [](Query q) { return q.who.appearance.transparency.source; }),
    row({Id::Alpha, "dest"}, [](Query q) { return q.who.appearance.transparency.destination; }),
    row(Id::Angle, [](Query q) { return drawnAppearanceOf(q).angles.z; }),
    row(Id::XAngle, [](Query q) { return drawnAppearanceOf(q).angles.x; }),
    row(Id::YAngle, [](Query q) { return drawnAppearanceOf(q).angles.y; }),
    row({Id::Scale, "x"}, [](Query q) { return drawnAppearanceOf(q).scale.x; }),
    row({Id::Scale, "y"}, [](Query q) { return drawnAppearanceOf(q).scale.y; }),
    row({Id::Offset, "x"}, [](Query q) { return q.onScreen(q.who.appearance.offset.x); }),
    row({Id::Offset, "y"}, [](Query q) { return q.onScreen(q.who.appearance.offset.y); }),
};

} // namespace

std::span<const Row> playerRows() { return playerTable; }

} // namespace kiln::mtl::engine::triggers
