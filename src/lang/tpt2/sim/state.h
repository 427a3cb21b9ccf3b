#pragma once

#include "lang/tpt2/ir/values.h"
#include "lang/tpt2/sim/profile.h"
#include "lang/tpt2/sim/town.h"
#include "sim/world.h"

namespace kiln::tpt2 {

/// The size of the screen, where no setting says otherwise.
inline constexpr int usualWidth = 1920;
inline constexpr int usualHeight = 1080;

/// As in the game, a name has one value, and reading it as another type gives that type's zero.
using Variables = std::map<std::u16string, Value>;

/// One running copy of a script.
struct Instance {
    const Script* script;
    std::string impulse;
    /// Ids count from 1.
    uint64_t id = 0;
    /// The one that waits in `executesync` for this, or 0.
    uint64_t caller = 0;
    bool awaits = false;
    /// The end of an `executesync` is paid from the next turn's budget.
    bool owesReturn = false;
    /// One that has ended keeps its slot until the end of the frame, unless it is stopped.
    bool ended = false;
    bool isStopped = false;
    /// The action that it carried out last, and at which it may still wait.
    const Line* latest = nullptr;
    size_t next = 0;
    int64_t wakesAt = 0;
    int32_t budget = 0;
    Variables locals = {};
};

struct GameState {
    /// The instances are in the order of their start, and so of their ids.
    std::deque<Instance> instances;
    uint64_t lastId = 0;
    Variables globals;
    Scene canvas;
    Town town;
    ModelHistory::Position modelPosition = 0;
    Profile profile;
    /// The places that have been warned of.
    std::set<const Location*> warnedOf;

    bool isWithinFrame = false;
    /// The instance whose turn it is, and how many actions it has had in it.
    size_t turn = 0;
    int actionsDone = 0;
};

} // namespace kiln::tpt2
