#include "lang/rdef/format/resource.h"

#include "support/searching.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

size_t numberSize(TypeCode code) {
    switch (code) {
    case "SHRT"_code:
    case "USHT"_code: return 2;
    case "LONG"_code:
    case "ULNG"_code:
    case "FLOT"_code:
    case "SIZT"_code:
    case "SSZT"_code:
    case "TIME"_code:
    case "PNTR"_code:
    case "RECT"_code:
    case "BPNT"_code: return 4;
    case "LLNG"_code:
    case "ULLG"_code:
    case "DBLE"_code:
    case "OFFT"_code: return 8;
    default: return 1;
    }
}

} // namespace

std::string codeText(TypeCode code) {
    std::string text;
    for (int shift = 24; shift >= 0; shift -= 8) text += static_cast<char>(code >> shift);
    return allOf(text, isPrintable) ? "'" + text + "'" : std::to_string(code);
}

void swapByType(TypeCode code, std::string& data) {
    // A version is five numbers, and then text. Haiku swaps no more, even where a second version follows.
    const bool isVersion = code == "APPV"_code;
    const size_t size = isVersion ? 4 : numberSize(code);
    const size_t end = isVersion ? std::min(5 * size, data.size()) : data.size();
    for (size_t at = 0; size > 1 && at + size <= end; at += size)
        std::reverse(data.data() + at, data.data() + at + size);
}

} // namespace kiln::rdef
