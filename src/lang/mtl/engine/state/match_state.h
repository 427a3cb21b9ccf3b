#pragma once

#include "lang/mtl/engine/setup/stage.h"
#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

/// For each side. The first counts the player too, and is also the first ID.
inline constexpr size_t maxEntities = 56;
inline constexpr size_t maxProjectiles = 256;
inline constexpr size_t maxExplods = 512;
/// In one turn.
inline constexpr int maxStateChanges = 2500;
/// Of one loop.
inline constexpr int maxLoopIterations = 2500;

struct Projectile {
    enum class Fate : uint8_t { flying, spent, cancelled };

    int32_t id = 0;
    int32_t serial = 0;
    HitDef hit;
    float strength = 1;
    float scale = 1;
    Vector boxScale;
    Vector position;
    Vector velocity;
    Vector acceleration;
    Vector velocityFactor{1, 1};
    Vector endVelocity;
    float facing = 1;
    float makerFacing = 1;

    int32_t animationNumber = 0;
    int32_t hitAnimation = -1;
    int32_t endAnimation = -1;
    int32_t cancelAnimation = -1;
    Playhead playhead;

    int32_t hitsLeft = 1;
    int32_t priority = 1;
    int32_t missTime = 0;
    int32_t missTimeLeft = 0;
    int32_t lifeTime = -1;
    bool endsOnHit = true;
    int32_t edgeBound = 40;
    int32_t stageBound = 40;
    int32_t highestY = -240;
    int32_t lowestY = 1;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    int32_t hitPause = 0;

    bool wasInHitPause = false;
    bool hasTouched = false;
    Fate fate = Fate::flying;
    /// It plays its last animation.
    bool isEnding = false;
    bool isGone = false;

    /// For NumProj.
    bool counts() const { return !isGone && !isEnding && (fate == Fate::flying || !endsOnHit); }
};

/// Of an explod, only its being there affects play.
struct Explod {
    int32_t id = 0;
    int32_t owner = noId;
    Playhead playhead;
    int32_t age = 0;
    /// -1 is for ever, and less is until its animation ends.
    int32_t lifeTime = -2;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    bool endsOnHit = false;
    bool ignoresHitPause = true;

    bool matches(const Entity& entity, int32_t wanted) const {
        return owner == entity.id && (wanted < 0 || id == wanted);
    }
};

struct Player {
    /// The player, then the helpers. A slot is used again once its helper is gone.
    std::vector<Entity> entities;
    std::vector<Projectile> projectiles;
    std::vector<Explod> explods;
    int32_t helpersMade = 0;
    int32_t projectilesMade = 0;
    int32_t power = 0;
    /// What the player holds.
    Keys keys = 0;

    /// Of its projectiles, only the last contact is known. `reversed` stands for a cancel.
    Contact projectileContact = Contact::hit;
    int32_t projectileContactId = 0;
    int32_t projectileContactTime = -1;
    /// `persistent` is counted here in the negative states and, by Ikemen, while a Statedef waits.
    std::vector<int32_t> persistentCounters;

    Entity& player() { return entities.front(); }
    const Entity& player() const { return entities.front(); }
};

struct Pause {
    int32_t time = 0;
    /// It begins with the next tick.
    std::optional<int32_t> asked;
    size_t owner = 0;
    /// In its last ticks, commands keep.
    int32_t commandTime = 0;
};

/// RoundState's values.
enum class RoundPhase : uint8_t { start, intro, fight, knockOut, poses };

struct Round {
    RoundPhase phase = RoundPhase::start;
    int32_t ticksInPhase = 0;
    bool introIsOver = false;
    std::optional<size_t> winner;
    bool isPerfect = false;
};

struct Camera {
    Vector position;
    float zoom = 1;
    /// The height that it follows, before the stage's bounds.
    float aim = 0;
    /// Until it has, nobody is kept on the screen.
    bool hasMoved = false;

    float width() const { return screenWidth / zoom; }
};

/// What stays the same through a match.
struct Setup {
    Rules rules = Rules::ikemen;
    /// The second is null when a character plays alone.
    std::array<std::unique_ptr<CharacterCode>, 2> characters;
    Stage stage;
    /// What the first player begins the fight in.
    int32_t firstState = states::stand;
    /// Alone, and with no stage named, nothing stops a character.
    bool hasBounds = true;
    /// The engine's own moves need keys to go by.
    bool hasKeys = true;
    /// The second player guards all that can be guarded.
    bool dummyGuards = false;
    /// By side, for each of its commands: the index of the other side's of that name.
    std::array<std::vector<size_t>, 2> sameCommands;

    size_t sideCount() const { return characters[1] ? 2 : 1; }
    bool isAlone() const { return !characters[1]; }
};

/// All that changes. It is a plain value: a copy plays on by itself.
struct MatchState {
    struct Place {
        size_t side;
        size_t slot;
        int32_t id;
    };

    int32_t tick = 0;
    std::array<Player, 2> sides;
    /// The entities, oldest first.
    std::vector<Place> order;
    int32_t nextId = maxEntities;
    Round round;
    Pause pause;
    Pause superPause;
    float superPauseDefence = 1;
    uint32_t assertions = 0;
    Camera camera;
    /// The screen's top left corner, and how far left and right a player may be.
    Vector screen;
    float leftLimit = 0;
    float rightLimit = 0;

    Entity& at(Place place) { return sides[place.side].entities[place.slot]; }
    const Entity& at(Place place) const { return sides[place.side].entities[place.slot]; }
    Entity* find(int32_t id);
    bool isPaused() const { return superPause.time > 0 || pause.time > 0; }
    /// Of these two, the one that the pause at hand goes by.
    template <class Time> Time& byPause(Time& ofPause, Time& ofSuperPause) const {
        return superPause.time > 0 ? ofSuperPause : ofPause;
    }
    bool asserts(SpecialFlag assertion) const { return (assertions & assertion) != 0; }

    /// Null if the side has no room. References to other entities stay valid, once `makeRoom` has been called.
    Entity* addEntity(const CharacterCode& character, size_t side);
    void makeRoom();
};

} // namespace kiln::mtl::engine
