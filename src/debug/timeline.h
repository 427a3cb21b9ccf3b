#pragma once

#include "sim/world.h"

namespace kiln {

/// A place in a run. The same run always comes to it in the same state.
struct Moment {
    uint64_t step = 0;
    /// Counts the stops in that step from 1. At 0, the step has not begun.
    uint32_t stop = 0;

    friend bool operator==(Moment, Moment) = default;
    friend bool operator<(Moment a, Moment b) { return a.step < b.step || (a.step == b.step && a.stop < b.stop); }
};

/// A site that a thread has come to.
struct SiteVisit {
    Moment moment;
    uint32_t site;
    Probe::Phase phase;
    uint64_t thread;
    int frame;
};

/// A run that can be taken up at any moment: from a snapshot, it is played again with the user's changes.
class Timeline {
public:
    /// A world, and the step that it takes next.
    struct Cursor {
        Simulation simulation;
        uint64_t step = 0;
        /// Since the last snapshot.
        size_t work = 0;
        bool startsFrame = true;
    };
    /// Is told of the arrivals at some sites.
    struct Observer {
        /// For each site, whether the observer wants to see it.
        std::vector<uint8_t> armed;
        std::function<void(const SiteVisit&, Inspector&)> arrive;
    };
    using Inspection = std::function<void(Inspector&)>;
    /// The inputs, by the frame that takes them.
    using Inputs = std::multimap<int, std::string>;

    explicit Timeline(const Simulation& start);

    const Sites& sites() const { return origin_.world().sites(); }
    /// Takes one step, and returns how many stops it had if there is an observer.
    uint32_t advance(Cursor& cursor, const Observer* observer = nullptr, EventSink* sink = nullptr,
                     uint32_t alsoAt = 0);
    Cursor cursorAt(uint64_t step) { return reach(step); }
    /// The reference holds until the next call of any method.
    const World& worldAt(uint64_t step) { return reach(step).simulation.world(); }
    /// The latest step before this one that `cursorAt` reaches at once.
    uint64_t snapshotBefore(uint64_t step) const;
    /// Looks at a copy of the world. Returns the arrival, if the moment is one, and the scene then.
    std::optional<SiteVisit> visit(Moment moment, const Inspection& inspection, Scene* scene = nullptr);
    static void inspect(Cursor& cursor, const Inspection& inspection) { cursor.simulation.inspect(inspection); }
    /// Changes the world at this moment for every later pass. Later changes are forgotten. It may throw `DebugError`.
    void edit(Moment moment, Inspection change);
    void forgetEdits();
    /// What is sent to the simulation in every pass.
    const Inputs& inputs() const { return inputs_; }
    /// Replaces those from this frame on, which starts with this step.
    void replaceInputs(int frame, uint64_t step, Inputs inputs);

private:
    class Relay;
    struct Saved {
        Simulation::Snapshot snapshot;
        size_t weight;
        bool startsFrame = true;
    };

    const Cursor& reach(uint64_t step);
    void applyEdits(Moment moment, Inspector& inspector) const;
    uint32_t nextEdit(Moment after) const;
    void save(Cursor& cursor);
    void forgetWorldsAfter(uint64_t step);

    Simulation origin_;
    /// Snapshots by step, each taken before that step's edits.
    std::map<uint64_t, Saved> saved_;
    size_t weight_ = 0;
    std::multimap<Moment, Inspection> edits_;
    Inputs inputs_;
    /// The latest that was reached: a stopped user asks about it again and again.
    std::optional<Cursor> recent_;
    std::vector<uint8_t> unarmed_;
};

} // namespace kiln
