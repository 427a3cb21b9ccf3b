#pragma once

#include "lang/mtl/engine/setup/constants.h"

#include <map>

namespace kiln::mtl::engine {

namespace stage_var {

using enum constant::Unit;

struct Row {
    std::string_view name;
    constant::Unit unit;
    float usual;
    bool growsWithWidth = false;
};

inline constexpr Row rows[] = {
#include "lang/mtl/engine/setup/stage_vars.inc"
};

constexpr std::optional<size_t> indexOf(std::string_view name) {
    for (size_t index = 0; index < std::size(rows); ++index)
        if (equalsIgnoringCase(rows[index].name, name)) return index;
    return std::nullopt;
}

/// A name is looked up while kiln is compiled.
struct Name {
    consteval Name(const char* name) : index(indexOf(name).value()) {}
    size_t index;
};

} // namespace stage_var

/// The numbers of a stage that affect play, in the stage's own units. ModifyStageVar changes a match's copy of them.
struct StageVars {
    std::array<float, std::size(stage_var::rows)> values{};
    /// This is the size of one of the stage's units, in the screen's units.
    float scale = 1;

    float operator[](stage_var::Name name) const { return values[name.index]; }
    float& operator[](stage_var::Name name) { return values[name.index]; }
    /// Returns a length in the screen's units.
    float length(stage_var::Name name) const { return values[name.index] * scale; }
    bool isOn(stage_var::Name name) const { return values[name.index] != 0; }
    /// Players can move in depth only if the stage leaves room for that.
    bool hasDepth() const { return (*this)["playerinfo.topbound"] != (*this)["playerinfo.botbound"]; }
};

/// The parts of a stage's `.def` that affect play. The default stage is one screen with a fixed camera.
struct Stage {
    struct Start {
        Vector position;
        float facing = 0;
    };
    /// The engine draws a random number whenever a track begins.
    struct Music {
        bool hasUsualTrack = false;
        bool hasFinalTrack = false;
        bool hasLowLifeTrack = false;
        bool hasVictoryTrack = false;
        std::vector<int32_t> roundsWithTracks;
        float lowLife = 0.3F;
    };

    Stage();
    explicit Stage(Sections sections);

    StageVars vars;
    /// These are the starts of the players from p3 on, in the stage's units.
    std::array<Start, maxPlayers> starts{};
    /// With `zoomanchor = bottom`, the screen's bottom edge stays in place during a zoom.
    bool anchorsZoomAtBottom = false;
    Music music;
    /// These are the numbers of the texts `info.author`, `info.displayname` and `info.name`.
    std::array<uint32_t, 3> nameKeys{};
    /// The names of `[Constants]` are in lower case.
    std::map<std::string, float> constants;
};

/// Returns where a player begins a round, in the stage's units.
Stage::Start startOf(const Stage& stage, const StageVars& vars, size_t playerIndex);

} // namespace kiln::mtl::engine
