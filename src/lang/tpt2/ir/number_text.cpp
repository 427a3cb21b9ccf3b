#include "lang/tpt2/ir/number_text.h"

#include "support/format.h"
#include "support/text.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

/// Formats in the style `f` or `e`. Where C rounds an exact half to the even digit, JavaScript rounds it away from
/// zero.
std::string roundedHalfUp(double value, int decimals, char style) {
    const auto printed = [&](int count) {
        return style == 'f' ? formatted("{:.{}f}", value + 0.0, count) : formatted("{:.{}e}", value + 0.0, count);
    };
    const auto digitsEnd = [](std::string_view text) { return std::min(text.find('e'), text.size()); };
    std::string text = printed(decimals);
    const std::string longer = printed(decimals + 1);
    const size_t end = digitsEnd(text);
    const size_t extra = digitsEnd(longer) - 1;
    if (longer[extra] != '5' || !longer.starts_with(text.substr(0, end))) return text;
    // No double has more significant digits than this.
    const std::string exact = printed(767);
    if (exact.starts_with(longer.substr(0, extra + 1)) && exact.find_first_not_of('0', extra + 1) >= digitsEnd(exact))
        ++text[end - 1];
    return text;
}

std::string withShortExponent(std::string_view text) { return replaceAll(replaceAll(text, "e-0", "e-"), "e+0", "e+"); }

} // namespace

std::string scriptText(double value) {
    if (std::isnan(value)) return "NaN";
    if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
    if (value != 0 && (std::abs(value) < 1e-6 || std::abs(value) >= 1e21))
        return withShortExponent(formatted("{}", value));
    std::string text = plainDecimal(value + 0.0);
    if (text.ends_with(".0")) text.resize(text.size() - 2);
    return text;
}

std::string fixedText(double value, int decimals) {
    return std::abs(value) < 1e21 ? roundedHalfUp(value, decimals, 'f') : scriptText(value);
}

std::string exponentText(double value, int decimals) {
    if (!std::isfinite(value)) return scriptText(value);
    if (decimals < 0)
        for (decimals = 0; *parseDouble(formatted("{:.{}e}", value, decimals)) != value;) ++decimals;
    return withShortExponent(roundedHalfUp(value, decimals, 'e'));
}

std::string roundedText(double value, int digits) {
    return scriptText(std::isfinite(value) ? *parseDouble(roundedHalfUp(value, digits - 1, 'e')) : value);
}

std::string luaText(double value) {
    const std::string text = roundedText(value, 14);
    return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
}

} // namespace kiln::tpt2
