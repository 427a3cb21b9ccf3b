#pragma once

#include "compilation/session.h"
#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {

/// All that one team holds from some tick on.
struct KeyChange {
    int32_t tick = 0;
    size_t team = 0;
    Keys keys = 0;
};

/// Each list is sorted by tick.
struct KeyScript {
    std::vector<KeyChange> fromStart;
    /// The ticks of these count from the first tick of the first fight.
    std::vector<KeyChange> fromFight;
};

/// A line is `TICK PLAYER KEYS`, as in `34 p1 D F x`. A tick such as `+34` counts from the start of the fight.
KeyScript readKeyScript(Session& session, SourceId source);
/// Reads such a line without its tick. Returns nothing if the text is no such line.
std::optional<KeyChange> keyChangeOf(std::string_view text);

} // namespace kiln::mtl::engine
