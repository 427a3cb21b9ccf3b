#pragma once

#include "lang/mtl/engine/state/effects.h"
#include "lang/mtl/engine/state/random.h"

#include <deque>

namespace kiln::mtl::engine {

/// These limits hold for each player. The first counts the root too, and is also the first ID.
inline constexpr size_t maxEntities = 56;
inline constexpr size_t maxProjectiles = 256;
inline constexpr size_t maxExplods = 512;
/// An entity may change its state this often in one turn.
inline constexpr int maxStateChanges = 2500;
inline constexpr int maxLoopIterations = 2500;

/// The last contact of any of a player's projectiles, which is all that triggers can ask about.
struct ProjectileContact {
    /// `reversed` stands for a cancel.
    Contact kind = Contact::hit;
    int32_t id = 0;
    int32_t time = -1;
};

/// One character in the match, with all that it has made.
struct Player {
    /// The root, then the helpers. A slot is used again once its helper is gone. Adding one moves no other.
    std::deque<Entity> entities;
    std::vector<Projectile> projectiles;
    std::vector<Explod> explods;
    int32_t helpersMade = 0;
    int32_t projectilesMade = 0;
    ProjectileContact projectileContact;
    /// `persistent` is counted here in the negative states and, by Ikemen, while a Statedef waits.
    std::vector<int32_t> persistentCounters;

    Entity& root() { return entities.front(); }
    const Entity& root() const { return entities.front(); }
};

/// A team is one side of the match.
struct Team {
    /// The index of the player who fights for it.
    size_t leader = 0;
    int32_t power = 0;
};

struct Pause {
    int32_t time = 0;
    /// The length of a pause that begins with the next tick.
    std::optional<int32_t> asked;
    /// The player who started it.
    size_t owner = 0;
    /// `endcmdbuftime`: in this many of its last ticks, commands do not run out.
    int32_t commandTime = 0;
};

/// These are the values of RoundState.
enum class RoundPhase : uint8_t { start, intro, fight, knockOut, poses };

struct Round {
    RoundPhase phase = RoundPhase::start;
    int32_t ticksInPhase = 0;
    bool introIsOver = false;
    /// This is the index of a team.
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

struct Screen {
    /// The top left corner.
    Vector corner;
    /// A player may go this far left and right.
    float leftLimit = 0;
    float rightLimit = 0;
};

/// The state holds all that changes in a match. It is a plain value, so a copy plays on by itself. It points only into
/// its `Setup`, so equality and the hash compare states of one setup.
struct MatchState {
    struct Place {
        size_t playerIndex;
        size_t slot;
        int32_t id;
    };

    int32_t tick = 0;
    RandomGenerator random;
    std::array<Team, teamCount> teams;
    std::array<Player, playerCount> players;
    /// The entities, oldest first.
    std::vector<Place> order;
    int32_t nextId = maxEntities;
    Round round;
    Pause pause;
    Pause superPause;
    float superPauseDefence = 1;
    /// The bits of `SpecialFlag` that hold for the whole match.
    uint32_t specialFlags = 0;
    Camera camera;
    Screen screen;

    bool operator==(const MatchState& other) const;
    uint64_t hash() const;

    Entity& at(Place place) { return players[place.playerIndex].entities[place.slot]; }
    const Entity& at(Place place) const { return players[place.playerIndex].entities[place.slot]; }
    Entity* find(int32_t id);
    Entity& leaderOf(size_t team) { return players[teams[team].leader].root(); }
    bool isPaused() const { return superPause.time > 0 || pause.time > 0; }
    /// Of these two, the one that the pause at hand goes by.
    template <class Time> Time& byPause(Time& ofPause, Time& ofSuperPause) const {
        return superPause.time > 0 ? ofSuperPause : ofPause;
    }
    bool asserts(SpecialFlag flag) const { return (specialFlags & flag) != 0; }

    /// Returns null if the player has no room.
    Entity* addEntity(const CharacterCode& character, size_t team, size_t playerIndex);
};

} // namespace kiln::mtl::engine
