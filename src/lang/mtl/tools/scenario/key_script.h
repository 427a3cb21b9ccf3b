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

/// A line such as `#! set 61:power=3000`, which stands for the option of that name.
struct KeyFileOption {
    std::string name;
    std::string value;
    Span span = {};
};

struct KeyScript {
    /// These two lists are sorted by tick.
    std::vector<KeyChange> fromStart;
    /// The ticks of these count from the first tick of the first fight.
    std::vector<KeyChange> fromFight;
    std::vector<KeyFileOption> settings;
    std::vector<KeyFileOption> heldVariables;
    /// It has the line `#! versus dummy`, so its ticks count from before the intros even without `--versus`.
    bool playsIntros = false;
};

/// A line is `TICK PLAYER KEYS`, as in `34 p1 D F x`. A tick such as `+34` counts from the start of the fight.
KeyScript readKeyScript(Session& session, SourceId source);
/// Gives keys as a key file has them, such as `D F x`.
std::string textOfKeys(Keys keys);
/// Writes the lines that `readKeyScript` reads, but for `fromFight`.
std::string writeKeyScript(const KeyScript& script);
/// Reads such a line without its tick. Returns nothing if the text is no such line.
std::optional<KeyChange> keyChangeOf(std::string_view text);

} // namespace kiln::mtl::engine
