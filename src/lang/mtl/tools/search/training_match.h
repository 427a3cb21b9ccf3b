#pragma once

#include "lang/mtl/tools/scenario/dummy.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl::engine {

/// Returns whether the state is one of standing, walking, jumping, guarding and the like.
bool isMovement(int32_t state);
bool isFree(const Entity& entity);
bool canHit(const Entity& entity);
/// Returns whether one of the player's projectiles or helpers can hit.
bool hasLiveShot(const Player& player);

/// The work that some matches have done together.
struct Effort {
    size_t ticks = 0;
    uint64_t steps = 0;

    /// Estimates the time taken. A tick costs about this many steps besides those of its states.
    uint64_t cost() const {
        constexpr uint64_t stepsInTick = 15'000;
        return steps + ticks * stepsInTick;
    }
};

/// The parts of the characters' code that kiln could not play.
struct Caveats {
    /// These triggers counted as 0. The second set has those that the first player's own states asked, and not its
    /// negative ones.
    std::set<std::string> assumed;
    std::set<std::string> assumedByMove;
    std::set<std::string_view> skipped;

    void report(Session& session, Span site) const;
};

/// A match of a fighter against a dummy that remembers its keys, so that `kiln run` can replay it. A copy plays on by
/// itself. A tick that passes the limit on its steps throws a `Fault`.
class TrainingMatch final : Observer {
public:
    /// The fighter has entered `state`, by the controller at `site`.
    struct StateEntry {
        int32_t state;
        Span site;

        bool isBy(const StateChange& change) const {
            return site.source == change.span.source && site.begin == change.span.begin;
        }
    };
    /// The contacts that the first team has made with the dummy.
    struct Tally {
        int hits = 0;
        int guards = 0;
        int hitsInLastTick = 0;
    };
    /// The first combo that the dummy takes. It is over as soon as the dummy is free, or knocked out.
    struct Combo {
        int hits = 0;
        int32_t damage = 0;
        bool isOver = false;
    };

    TrainingMatch(const LoadedMatch& loaded, Effort& spent);

    MatchState state;
    Dummy dummyPlayer;
    /// The dummy holds these keys in place of its own, unless there are none.
    Keys dummyKeys = 0;
    Tally tally;
    Combo combo;
    /// These are the entries of the latest tick.
    std::vector<StateEntry> entries;
    /// This counts the turns in which some entity has changed its state for as long as the engine lets it.
    int endlessTurns = 0;
    /// Copies share these two. The second may be null.
    Effort* effort;
    Caveats* caveats = nullptr;

    void tick(Keys keys = 0);
    void hold(Keys keys, int ticks);
    /// These change the match as `--set` does, and the key file says so.
    void setLife(size_t team, int32_t life);
    void setPower(int32_t power);
    void setPalette(int32_t palette);
    void fixRandom(int32_t value);

    /// Returns whether the match is caught in such turns. They are very slow, so nobody should play on.
    bool isCaughtInLoop() const {
        constexpr int most = 8;
        return endlessTurns > most;
    }
    const LoadedMatch& loaded() const { return *loaded_; }
    Entity& fighter() { return state.players[0].root(); }
    const Entity& fighter() const { return state.players[0].root(); }
    Entity& dummy() { return state.players[1].root(); }
    const Entity& dummy() const { return state.players[1].root(); }
    /// Returns the room between the two bodies, in the screen's units.
    float gap() const;
    /// Returns the keys that the fighter held in a past tick.
    Keys keysIn(int32_t tick) const;
    const std::vector<KeyChange>& keyChanges() const { return keyChanges_; }
    const std::vector<Preset>& presets() const { return presets_; }
    /// Returns the key file that replays the match so far. What is worth seeing begins in tick `first`.
    std::string keyFile(int32_t first, int32_t last) const;

private:
    void apply(Preset preset);
    void followCombo(int32_t lifeBefore);

    void charge(const Match& match, size_t steps) override;
    void complain(const Match&, Problem problem, int32_t) override;
    void landed(const Match&, const HitEvent& event) override;
    void entered(const Match& match, const Entity& entity) override;
    void assumed(const Match& match, size_t index) override;
    void skipped(const Match&, const ControllerCode& controller) override;

    const LoadedMatch* loaded_;
    std::array<Keys, teamCount> held_{};
    std::vector<KeyChange> keyChanges_;
    std::vector<Preset> presets_;
    size_t stepsInTick_ = 0;
};

} // namespace kiln::mtl::engine
