#include "lang/mecl/tools/trace/waypoints.h"

#include "support/format.h"
#include "support/text.h"

#include <cmath>

namespace kiln::mecl {

std::optional<PlayerOptions::Waypoint> waypointIn(std::string_view text) {
    constexpr double farthest = 10000;
    const size_t colon = text.find(':');
    const std::optional<uint64_t> frame = colon == std::string_view::npos ? 0 : parseUnsigned(text.substr(0, colon));
    const std::vector<std::string_view> parts = split(text.substr(colon + 1), ',');
    if (!frame || *frame > INT32_MAX || parts.size() != 2) return std::nullopt;
    const std::optional<double> x = parseDouble(trim(parts[0]));
    const std::optional<double> y = parseDouble(trim(parts[1]));
    if (!x || !y || !(std::abs(*x) < farthest && std::abs(*y) < farthest)) return std::nullopt;
    return PlayerOptions::Waypoint{static_cast<int>(*frame), *x, *y};
}

std::string textOfPath(std::span<const PlayerOptions::Waypoint> path) {
    const auto rounded = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
    std::vector<std::string> words;
    for (const auto& [frame, x, y] : path) words.push_back(formatted("{}:{},{}", frame, rounded(x), rounded(y)));
    return join(words, " ");
}

} // namespace kiln::mecl
