#pragma once

#include "lang/mtl/syntax/values.h"

#include <map>

namespace kiln::mtl::engine {

/// The settings of a game's `config.ini`. The defaults are Ikemen's own.
class GameOptions {
public:
    GameOptions() : GameOptions(Sections()) {}
    explicit GameOptions(Sections config);

    /// Looks up a number as the GameOption trigger names it, such as `Options.Team.PowerShare`.
    std::optional<double> find(std::string_view name) const;

    /// These two are percentages.
    float life;
    float singleVsTeamLife;
    int32_t maxDraws;
    bool autoGuard;
    bool guardBreak;
    bool dizzy;
    bool redLife;
    bool lifeShare;
    bool powerShare;
    bool simulLosesOnKO;
    bool tagLosesOnKO;
    /// These limits hold for each player.
    size_t maxExplods;
    size_t maxHelpers;
    size_t maxProjectiles;
    bool interpolatesTicks;
    bool allowsZoom;
    /// This says which of two opposite keys counts, as `Input.SOCDResolution` numbers the methods.
    int32_t oppositeKeys;
    float windowHeight;
    /// The shape of the screen in a fight is this ratio of width to height. Without one, it is the stage's.
    std::optional<float> aspect;

private:
    std::map<std::string, double> numbers_;
};

} // namespace kiln::mtl::engine
