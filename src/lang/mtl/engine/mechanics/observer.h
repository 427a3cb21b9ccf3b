#pragma once

#include "lang/mtl/engine/state/match_state.h"
#include "sim/probe.h"

namespace kiln::mtl::engine {

struct Match;

/// A hit that has landed.
struct HitEvent {
    enum class Kind : uint8_t { hit, guarded, reversed, overridden };

    Kind kind;
    const Entity& attacker;
    const Entity& victim;
    const Projectile* projectile;
    int32_t damage;
    Span origin;
};

/// An observer is told what happens in a match. This one ignores it all.
class Observer {
public:
    enum class Problem : uint8_t {
        endlessStateChanges,
        endlessLoop,
        tooManyHelpers,
        tooManyProjectiles,
        tooManyExplods,
        missingState,
        missingAnimation
    };
    enum class Event : uint8_t {
        roundBegins,
        fightBegins,
        superPause,
        knockOut,
        timeOver,
        win,
        draw,
        /// The entity is the winning team's leader, or null after a drawn match.
        matchEnds,
        invalidAssignment
    };

    virtual ~Observer() = default;

    /// An observer sets this to see each controller, with all its values.
    bool tracesControllers = false;
    /// An observer sets this to be told of each command that becomes true.
    bool tracesCommands = false;
    /// Says which statements `reached` is called for. Null without a debugger.
    Probe* probe = nullptr;

    /// Counts work, so that an observer can end a match that takes too much.
    virtual void charge(const Match&, size_t /*steps*/) {}
    /// `number` is that of the state or the animation.
    virtual void complain(const Match&, Problem, int32_t /*number*/) {}
    /// The code at work has relied on its character's assumption with this index.
    virtual void assumed(const Match&, size_t /*index*/) {}
    /// The controller affects play in Ikemen, but has no effect here.
    virtual void skipped(const Match&, const ControllerCode&) {}

    /// The command is an index into the entity's own character's.
    virtual void recognised(const Match&, const Entity&, size_t /*command*/) {}
    virtual void entered(const Match&, const Entity&) {}
    /// The controller's values are in the match's `values`.
    virtual void performed(const Match&, const ControllerCode&) {}
    virtual void stored(const Match&, const Entity&, Bank, int32_t /*slot*/, Scalar /*old*/) {}
    virtual void storedInMap(const Match&, const Entity&, int32_t /*number*/) {}
    virtual void landed(const Match&, const HitEvent&) {}
    virtual void damaged(const Match&, const Entity&, int32_t /*amount*/) {}
    /// The entity is null for an event of the whole match.
    virtual void happened(const Match&, Event, const Entity*) {}
    virtual void reached(Match&, const StatementCode&, Probe::Phase) {}
};

} // namespace kiln::mtl::engine
