#pragma once

#include "lang/mtl/engine/setup/animations.h"
#include "support/invariant.h"

namespace kiln::mtl::engine {

namespace constant {

/// Lengths scale with `localcoord`. So do pixels, which in MUGEN are whole.
enum Unit { count, factor, length, pixels };

struct Row {
    std::string_view name;
    Unit unit;
    double usual;
    std::string_view follows = {};
};

inline constexpr Row rows[] = {
#include "lang/mtl/engine/setup/constants.inc"
};

constexpr std::optional<size_t> indexOf(std::string_view name) {
    for (size_t index = 0; index < std::size(rows); ++index)
        if (equalsIgnoringCase(rows[index].name, name)) return index;
    return std::nullopt;
}

/// MUGEN has two names for the upward speed of each jump. This gives the one that has a row, and any other name as it
/// is.
constexpr std::string_view rowNameOf(std::string_view name) {
    if (name == "velocity.jump.y") return "velocity.jump.neu.y";
    if (name == "velocity.airjump.y") return "velocity.airjump.neu.y";
    return name == "velocity.runjump.y" ? "velocity.runjump.fwd.y" : name;
}

/// A name is looked up while kiln is compiled.
struct Name {
    consteval Name(const char* name) : index(indexOf(name).value()) {}
    size_t index;
};

inline constexpr size_t sizeCount = Name("data.life").index;

} // namespace constant

/// The values of `[Size]`. A helper may have its own.
struct Sizes {
    std::array<float, constant::sizeCount> values{};
    /// There is a size box for each state type.
    std::array<Box, 4> boxes{};

    float operator[](constant::Name name) const { return values[name.index]; }
    float& operator[](constant::Name name) { return values[name.index]; }
};

/// The values of `[Data]`, `[Size]`, `[Velocity]` and `[Movement]`, in the character's own coordinates.
class Constants {
public:
    /// `width` is that of `localcoord`.
    explicit Constants(Sections sections = {}, float width = screenWidth);

    float operator[](constant::Name name) const { return values_[name.index].real(); }
    int32_t count(constant::Name name) const { return values_[name.index].integer(); }
    Scalar at(size_t index) const { return values_[index]; }
    const Sizes& sizes() const { return sizes_; }

private:
    std::array<Scalar, std::size(constant::rows)> values_;
    Sizes sizes_;
};

} // namespace kiln::mtl::engine
