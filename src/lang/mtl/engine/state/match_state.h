#pragma once

#include "lang/mtl/engine/setup/stage.h"
#include "lang/mtl/engine/state/camera.h"
#include "lang/mtl/engine/state/effects.h"
#include "lang/mtl/engine/state/random.h"
#include "lang/mtl/engine/state/round.h"

#include <deque>

namespace kiln::mtl::engine {

/// An entity may change its state this often in one turn.
inline constexpr int maxStateChanges = 2500;
inline constexpr int maxLoopIterations = 2500;

/// The computer holds each of its random keys for a random number of ticks.
struct ComputerKeys {
    /// The direction counts clockwise from up, from 0 to 7.
    int32_t direction = 0;
    int32_t directionTime = 0;
    std::array<int32_t, 9> buttonTimes{};
};

/// One character in the match, with all that it has made.
struct Player {
    const CharacterCode* character = nullptr;
    /// The root comes first, then the helpers. A slot is used again once its helper is gone. Adding one moves no other.
    /// There are none if no team has a member with this number.
    std::deque<Entity> entities;
    std::vector<Projectile> projectiles;
    std::vector<Explod> explods;
    int32_t helpersMade = 0;
    int32_t projectilesMade = 0;
    int32_t explodsMade = 0;
    /// Some helper has had `clsnproxy`.
    bool hasClsnProxies = false;
    int32_t power = 0;
    /// These begin as in `[Data]`, and ModifyPlayer changes them.
    int32_t attack = 0;
    int32_t defence = 0;
    /// This is PalNo, from 1.
    int32_t palette = 1;
    float aiLevel = 0;
    ComputerKeys computerKeys;

    bool isPresent() const { return !entities.empty(); }
    Entity& root() { return entities.front(); }
    const Entity& root() const { return entities.front(); }
};

/// A team is one side of the match.
struct Team {
    /// This is the index of the player who leads it.
    size_t leader = 0;
    int32_t wins = 0;
    int32_t consecutiveWins = 0;
    /// In turns, this counts the rounds of the current member.
    int32_t roundsExisted = 0;
    float earlierScore = 0;
};

struct Pause {
    int32_t time = 0;
    /// This is the length of a pause that begins with the next tick.
    std::optional<int32_t> asked;
    /// This is the player who started it.
    size_t owner = 0;
    /// This is `endcmdbuftime`: in this many of its last ticks, commands do not run out.
    int32_t commandTime = 0;
};

/// The course of the match, beyond its current round.
struct MatchProgress {
    enum class Music : uint8_t { usual, lowLife, victory };

    int32_t roundNumber = 1;
    int32_t draws = 0;
    /// This is GameTime, which starts again when a turns team changes its member.
    int32_t gameTime = 0;
    int32_t stageTime = 0;
    int32_t earlierFightTime = 0;
    Music music = Music::usual;
    bool isOver = false;
};

/// The state holds all that changes in a match. It is a plain value, so a copy plays on by itself. It points only into
/// its `Setup`, so equality and the hash compare states of one setup.
struct MatchState {
    struct Place {
        uint16_t playerIndex;
        uint16_t slot;
        int32_t id;
    };

    int32_t tick = 0;
    RandomGenerator random{1};
    std::array<Team, teamCount> teams;
    std::vector<Player> players;
    /// The first list has the oldest entity first. The second is in the order of their turns.
    std::vector<Place> order;
    std::vector<Place> runOrder;
    int32_t lastId = 0;
    /// A player has moved, so nobody's `Neighbours` can be trusted.
    bool neighboursAreStale = false;
    MatchProgress progress;
    Round round;
    FrameClock clock;
    Pause pause;
    Pause superPause;
    SpecialFlags specialFlags;
    StageVars stage;
    Camera camera;
    Screen screen;

    bool operator==(const MatchState& other) const;
    uint64_t hash() const;

    Entity& at(Place place) { return players[place.playerIndex].entities[place.slot]; }
    const Entity& at(Place place) const { return players[place.playerIndex].entities[place.slot]; }
    /// Returns null if there is no such entity, or if it has destroyed itself.
    Entity* find(int32_t id);
    Entity* findEvenIfDestroyed(int32_t id);
    /// Returns null if no team has a member with this index.
    Entity* rootAt(int64_t playerIndex);
    Entity& leaderOf(size_t team) { return players[teams[team].leader].root(); }
    bool isPaused() const { return superPause.time > 0 || pause.time > 0; }
    /// Of these two values, this returns the one that the current pause goes by.
    template <class Time> Time& byPause(Time& ofPause, Time& ofSuperPause) const {
        return superPause.time > 0 ? ofSuperPause : ofPause;
    }
    bool asserts(SpecialFlag flag) const { return specialFlags.has(flag); }

    /// Gives an entity the next free ID, and the last place in both orders.
    void admit(Entity& entity);
    void dismiss(Entity& entity);
};

} // namespace kiln::mtl::engine
