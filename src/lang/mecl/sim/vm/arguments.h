#pragma once

#include "lang/mecl/format/operations.h"
#include "lang/mecl/sim/math/geometry.h"

namespace kiln::mecl {

/// An instruction's arguments. One that is missing is 0.
struct Arguments {
    std::span<Number> values;

    int32_t integer(size_t index) const { return index < values.size() ? values[index].asInt() : 0; }
    float operator[](size_t index) const { return index < values.size() ? values[index].asFloat() : 0; }
    /// The tables of th10 and th11 give some floats as ints, as thecl does.
    float readAsFloat(size_t index) const {
        return index < values.size() ? Number{true, values[index].bits}.asFloat() : 0;
    }
    std::span<const Number> from(size_t first) const { return values.subspan(std::min(first, values.size())); }
    Vector point(size_t index) const { return {(*this)[index], (*this)[index + 1]}; }
};

} // namespace kiln::mecl
