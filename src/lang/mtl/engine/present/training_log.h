#pragma once

#include "lang/mtl/engine/mechanics/observer.h"

#include <deque>

namespace kiln::mtl::engine {

/// What a training room shows of the first player. The newest entry of each list comes first.
class TrainingLog {
public:
    template <class What> struct Entry {
        int32_t tick;
        What what;
    };

    /// `isCommanded` says that the user has sent a command, which needs no keys.
    void beginTick(const MatchState& state, Keys held, bool isCommanded);
    void recognised(const MatchState& state, const Entity& entity, size_t command);
    void landed(const HitEvent& event);
    void endTick(const MatchState& state);

    std::deque<Entry<Keys>> inputs;
    /// Each is an index into the commands of the first team's leader.
    std::deque<Entry<size_t>> commands;
    /// After the last hit, the attacker had control this many ticks before the victim. It is known once both have.
    std::optional<int32_t> advantage;
    std::optional<size_t> attacker;
    bool wasGuarded = false;
    /// The first player has attacked before any key was pressed.
    bool actsByItself = false;

private:
    size_t victim_ = 0;
    std::optional<int32_t> attackerFreeAt_;
    std::optional<int32_t> victimFreeAt_;
    bool hasInput_ = false;
};

} // namespace kiln::mtl::engine
