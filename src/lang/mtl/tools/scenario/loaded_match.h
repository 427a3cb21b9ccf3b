#pragma once

#include "kiln/options.h"
#include "lang/mtl/engine/setup/setup.h"
#include "lang/mtl/engine/state/match_state.h"
#include "lang/mtl/tools/scenario/key_script.h"
#include "lang/mtl/tools/scenario/settings.h"
#include "sim/places.h"

namespace kiln::mtl::engine {

/// The sprites of one of the game's files of effects.
struct EffectSprites {
    /// It is empty if the file is missing.
    std::string path;
    /// This is the size of one of their pixels, in the screen's units.
    float scale = 1;
    /// This is the path of the SND file that goes with them, if there is one.
    std::string sounds = {};
};

/// A simulation shares this with its copies: the characters, the stage, and the user's options.
struct LoadedMatch {
    Setup setup;
    /// These two have an entry for each of the setup's characters. A character without a `.def` has an empty path.
    std::vector<DebugData> debug;
    std::vector<std::string> definitions;
    /// This has an entry for each of the setup's effects.
    std::vector<EffectSprites> effectSprites;
    Places places;
    DebugSites sites;
    /// These are the first player's, if the match is loaded for a search.
    std::optional<StateChanges> stateChanges;

    MatchNames names;
    KeyScript keys;
    /// The second player does this besides pressing its keys.
    MatchOptions::Dummy dummy = MatchOptions::Dummy::stands;
    std::vector<Preset> presets;
    uint32_t seed = 1;
    std::vector<std::string> usedSettings;
    MatchOptions::Detail detail = MatchOptions::Detail::fight;
    bool tracesCommonStates = true;
    bool showsCommands = false;
    /// A saved trace leaves out the names that states get from comments, so that editing a comment fails no test.
    bool namesStatesByComments = true;
    /// Its world works out what to draw after each tick.
    bool isShown = false;

    const DebugData& debugOf(const MatchState& state, size_t playerIndex) const {
        return debug[state.players[playerIndex].character->index];
    }
    std::string mapTitle(int32_t number) const {
        return formatted("map({})", names.maps.names[static_cast<size_t>(number)]);
    }
};

} // namespace kiln::mtl::engine
