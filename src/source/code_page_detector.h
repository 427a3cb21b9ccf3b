#pragma once

#include <string_view>

namespace kiln {

/// The encodings in which Windows saves text that is not Unicode.
enum class CodePage { western, shiftJis, gbk, big5, korean };

/// uchardet's guess, for text that is not UTF-8. It is `western` for any encoding that kiln does not know.
CodePage detectCodePage(std::string_view text);

} // namespace kiln
