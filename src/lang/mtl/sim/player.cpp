#include "lang/mtl/sim/player.h"

#include "support/arithmetic.h"

#include <cmath>

namespace kiln::mtl {

Scalar Scalar::ofInt(double value) {
    return {static_cast<double>(truncateToInt32(value)), false, !std::isfinite(value)};
}

Scalar Scalar::ofFloat(double value) {
    const float narrow = narrowToFloat(value);
    return std::isfinite(narrow) ? Scalar{narrow, true} : Scalar{0, true, true};
}

int32_t Scalar::integer() const { return truncateToInt32(number); }

std::string Scalar::literal() const {
    return bottom ? "bottom" : isFloat ? plainDecimal(narrowToFloat(number) + 0.0F) : std::to_string(integer());
}

void readAnimations(Player& player, std::string_view air) {
    const IniFile ini = readSections(air, {});
    for (const Section& section : ini.sections) {
        const std::optional<int32_t> number = actionNumberOf(section);
        if (!number) continue;
        Animation animation;
        for (const Entry& entry : section.entries) {
            const std::vector<std::string_view> fields = split(entry.value, ',');
            if (equalsIgnoringCase(entry.value, "loopstart")) animation.loopStart = animation.durations.size();
            if (entry.key.empty() && fields.size() >= 5)
                animation.durations.push_back(static_cast<int32_t>(parseInteger(trim(fields[4])).value_or(0)));
        }
        if (!animation.durations.empty()) player.animations.emplace(*number, std::move(animation));
    }
}

void readConstants(Player& player, const Section& section) {
    if (!isAnyOf(section.kind, {"Data", "Size", "Velocity", "Movement"})) return;
    for (const Entry& entry : section.entries) {
        const std::string name = lowerCased(formatted("{}.{}", section.kind, entry.key));
        const std::vector<std::string_view> parts = split(entry.value, ',');
        for (size_t index = 0; index < std::min<size_t>(parts.size(), 2); ++index) {
            const Scalar value = Scalar::ofFloat(parseDouble(trim(parts[index])).value_or(0));
            player.constants.emplace(name + (index == 0 ? ".x" : ".y"), value);
            // The vertical speed of every jump is written with the neutral one.
            player.constants.emplace(index == 0 ? name : replaceAll(name, ".neu", "") + ".y", value);
        }
    }
}

} // namespace kiln::mtl
