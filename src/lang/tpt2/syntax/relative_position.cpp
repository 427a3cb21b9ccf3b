#include "lang/tpt2/syntax/macros.h"

namespace kiln::tpt2 {
namespace {

/// The game lays its interface out at 1024 by 576, and scales that to the screen and by the player's setting.
struct Axis {
    std::string_view size;
    std::string_view otherSize;
    std::string_view ratio;
    std::string_view designed;
};

std::string coordinate(const Axis& axis, std::string_view position, std::string_view anchor) {
    const std::optional<double> knownPosition = parseDouble(trim(position));
    const std::optional<double> knownAnchor = parseDouble(trim(anchor));
    const std::optional<double> distance =
        knownPosition && knownAnchor ? std::optional(*knownPosition - *knownAnchor) : std::nullopt;
    std::vector<std::string> terms;
    if (distance != 0.0 && position != anchor) {
        constexpr std::string_view scales = "option.get('ui.dynamicScaling')";
        const std::string fitted = formatted("min({}, ({}) * {})", axis.size, axis.ratio, axis.otherSize);
        terms.push_back(formatted("min(if({0}, {1}, 1./0.), {2}) * if({0} && {2} > {1}, 1., ui.size())", scales,
                                  axis.designed, fitted));
        if (distance != 1.0) terms.back() += formatted(" * (({}) - ({}))", position, anchor);
    }
    if (knownAnchor != 0.0)
        terms.push_back(knownAnchor == 1.0 ? std::string(axis.size) : formatted("{} * ({})", axis.size, anchor));
    return terms.empty() ? "0." : join(terms, " + ");
}

} // namespace

std::string relativePosition(std::span<const std::string> arguments) {
    return formatted("vec({}, {})",
                     coordinate({"width.d()", "height.d()", "16./9.", "1024."}, arguments[0], arguments[2]),
                     coordinate({"height.d()", "width.d()", "9./16.", "576."}, arguments[1], arguments[3]));
}

} // namespace kiln::tpt2
