#include "lang/mtl/engine/setup/numbers.h"

#include <cmath>

namespace kiln::mtl::engine {

std::string Scalar::literal() const {
    if (isBottom()) return "bottom";
    if (!isReal()) return std::to_string(bits_);
    if (std::isfinite(real())) return plainDecimal(real() + 0.0F);
    if (std::isnan(real())) return "nan";
    return real() > 0 ? "inf" : "-inf";
}

int32_t nearestInteger(double value) {
    return std::isnan(value) ? 0 : static_cast<int32_t>(std::clamp<double>(std::round(value), INT32_MIN, INT32_MAX));
}

} // namespace kiln::mtl::engine
