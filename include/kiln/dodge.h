#pragma once

#include "kiln/kiln.h"
#include "kiln/workers.h"

#include <optional>
#include <string>
#include <vector>

namespace kiln {

/// An area in which the player can stand still for the whole card.
struct SafeSpot {
    /// This is a place in the middle of it.
    double x = 0;
    double y = 0;
    /// It has this many of the places that were tried, which lie `DodgeReport::placeSpacing` apart.
    int places = 0;
};

/// What the searches found with one seed.
struct DodgeTrial {
    unsigned seed = 0;
    /// The card lasts this long.
    int frames = 0;
    bool survives = false;
    /// The path is safe for this many frames, which is all of them if it survives.
    int reached = 0;
    /// If this is set, no path at all is safe in this frame. Otherwise a failure only means that none was found.
    std::optional<int> provedLostAt = {};
    /// These are the waypoints of the furthest path, in the form that `--path` takes.
    std::string path = {};
    /// This is the least distance that the path keeps from being hit. There is none on a field without hazards.
    std::optional<double> margin = {};
    int marginFrame = 0;
    /// These lines shot what is nearest in that frame or, after a failure, in the frame that ends the path.
    /// Each is `FILE:LINE` or, for a compiled file, `SUB+OFFSET`.
    std::vector<std::string> shotBy = {};
    /// The largest comes first.
    std::vector<SafeSpot> safeSpots = {};
    /// The search for safe spots had no time left for this many places.
    int untriedPlaces = 0;
};

struct DodgeReport {
    static constexpr int placeSpacing = 4;

    Result result;
    /// There is one for each seed.
    std::vector<DodgeTrial> trials;

    /// Returns the trial that ended first, or else the one with the narrowest margin.
    const DodgeTrial& worst() const;
};

/// Searches for a way through a Touhou script's attack, and for its safe spots. If `Options::output` is set, the result
/// has a picture of the worst trial.
DodgeReport findDodge(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                      const Options& options = {}, const Workers& workers = {});

std::string renderText(const DodgeReport& report);
std::string renderJson(const DodgeReport& report);

} // namespace kiln
