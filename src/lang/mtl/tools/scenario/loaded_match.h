#pragma once

#include "kiln/options.h"
#include "lang/mtl/engine/setup/setup.h"
#include "lang/mtl/engine/state/match_state.h"
#include "lang/mtl/tools/scenario/key_script.h"
#include "lang/mtl/tools/scenario/settings.h"
#include "sim/places.h"

namespace kiln::mtl::engine {

/// A simulation shares this with its copies: the characters, the stage, and the user's options.
struct LoadedMatch {
    Setup setup;
    /// There is one for each player.
    std::vector<DebugData> debug;
    /// The path of each `.def`, or nothing for one who has none.
    std::vector<std::string> definitions;
    Places places;
    DebugSites sites;

    NameNumbers maps;
    NameNumbers texts = newTextNumbers();
    std::vector<KeyChange> keys;
    /// The second player does this besides pressing its keys.
    MatchOptions::Dummy dummy = MatchOptions::Dummy::stands;
    std::vector<Preset> presets;
    uint32_t seed = 1;
    std::vector<std::string> usedSettings;
    MatchOptions::Detail detail = MatchOptions::Detail::fight;
    bool tracesCommonStates = true;

    std::string mapTitle(int32_t number) const { return formatted("map({})", maps.names[static_cast<size_t>(number)]); }
};

} // namespace kiln::mtl::engine
