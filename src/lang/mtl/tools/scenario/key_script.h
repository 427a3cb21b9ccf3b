#pragma once

#include "compilation/session.h"
#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {

/// All that one player holds from some tick on.
struct KeyChange {
    int32_t tick = 0;
    size_t playerIndex = 0;
    Keys keys = 0;
};

/// A line is `TICK PLAYER KEYS`, as in `34 p1 D F x`.
std::vector<KeyChange> readKeyScript(Session& session, SourceId source);
/// Reads such a line without its tick. Returns nothing if the text is no such line.
std::optional<KeyChange> keyChangeOf(std::string_view text);

} // namespace kiln::mtl::engine
