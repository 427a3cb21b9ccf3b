#pragma once

#include "lang/mtl/engine/setup/numbers.h"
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

/// Ikemen has longer names for some constants. This gives MUGEN's for those, and any other name as it is.
constexpr std::string_view shortNameOf(std::string_view name) {
    for (const std::string_view ending : {"height.stand", "height.air.top", "dist.front"})
        if (name.starts_with("size.") && name.ends_with(ending))
            return name.substr(0, name.size() - ending.size() + ending.find('.'));
    return name;
}

/// Looked up while kiln is compiled.
struct Name {
    consteval Name(const char* name) : index(indexOf(name).value()) {}
    size_t index;
};

inline constexpr size_t sizeCount = Name("data.life").index;

} // namespace constant

/// Those of `[Size]`, which a helper may have its own of.
struct Sizes {
    std::array<float, constant::sizeCount> values{};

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
    Sizes sizes() const;

private:
    std::array<Scalar, std::size(constant::rows)> values_;
};

} // namespace kiln::mtl::engine
