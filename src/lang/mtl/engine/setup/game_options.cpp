#include "lang/mtl/engine/setup/game_options.h"

#include "support/arithmetic.h"
#include "support/format.h"

namespace kiln::mtl::engine {
namespace {

constexpr std::pair<std::string_view, double> usualOptions[] = {
    {"options.difficulty", 5},
    {"options.life", 100},
    {"options.time", 99},
    {"options.gamespeed", 0},
    {"options.match.wins", 2},
    {"options.match.maxdrawgames", 1},
    {"options.autoguard", 0},
    {"options.guardbreak", 0},
    {"options.dizzy", 0},
    {"options.redlife", 1},
    {"options.team.lifeshare", 0},
    {"options.team.powershare", 1},
    {"options.team.singlevsteamlife", 100},
    {"options.simul.loseonko", 1},
    {"options.tag.loseonko", 0},
    {"options.turns.recovery.base", 0},
    {"options.turns.recovery.bonus", 27.5},
    {"config.explodmax", 512},
    {"config.helpermax", 56},
    {"config.projectilemax", 256},
    {"config.tickinterpolation", 1},
    {"config.zoomactive", 1},
    {"config.legacytime", 0},
    {"input.socdresolution", 4},
    {"video.gamewidth", 1280},
    {"video.gameheight", 720},
    {"video.fightaspectwidth", -1},
    {"video.fightaspectheight", -1},
};

/// No game's settings can make a match hold more of anything.
constexpr double highestLimit = 10000;

} // namespace

GameOptions::GameOptions(Sections config) {
    for (const Section* section : config)
        for (const Entry& entry : section->entries) {
            const std::string name = lowerCased(formatted("{}.{}", section->word, entry.key));
            if (isAnyOf(entry.value, {"true", "false"}))
                numbers_.emplace(name, equalsIgnoringCase(entry.value, "true") ? 1 : 0);
            else if (isOneOf(charAt(entry.value, 0), "0123456789-."))
                numbers_.emplace(name, leadingReal(entry.value));
        }
    for (const auto& [name, value] : usualOptions) numbers_.emplace(name, value);

    const auto number = [&](const char* name) { return narrowToFloat(numbers_.at(name)); };
    const auto isOn = [&](const char* name) { return numbers_.at(name) != 0; };
    const auto limit = [&](const char* name) {
        return static_cast<size_t>(std::clamp(numbers_.at(name), 0.0, highestLimit));
    };
    life = number("options.life");
    singleVsTeamLife = number("options.team.singlevsteamlife");
    maxDraws = truncateToInt32(number("options.match.maxdrawgames"));
    autoGuard = isOn("options.autoguard");
    guardBreak = isOn("options.guardbreak");
    dizzy = isOn("options.dizzy");
    redLife = isOn("options.redlife");
    lifeShare = isOn("options.team.lifeshare");
    powerShare = isOn("options.team.powershare");
    simulLosesOnKO = isOn("options.simul.loseonko");
    tagLosesOnKO = isOn("options.tag.loseonko");
    maxExplods = limit("config.explodmax");
    maxHelpers = limit("config.helpermax");
    maxProjectiles = limit("config.projectilemax");
    interpolatesTicks = isOn("config.tickinterpolation");
    allowsZoom = isOn("config.zoomactive");
    oppositeKeys = truncateToInt32(number("input.socdresolution"));
    windowHeight = number("video.gameheight");
    const float width = number("video.fightaspectwidth");
    const float height = number("video.fightaspectheight");
    if (width > 0 && height > 0)
        aspect = width / height;
    else if (width >= 0 || height >= 0)
        aspect = std::max(number("video.gamewidth"), 1.0F) / std::max(number("video.gameheight"), 1.0F);
}

std::optional<double> GameOptions::find(std::string_view name) const {
    const auto found = numbers_.find(lowerCased(name));
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace kiln::mtl::engine
