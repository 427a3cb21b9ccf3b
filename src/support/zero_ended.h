#pragma once

#include <string>
#include <string_view>

namespace kiln {

/// A text with a zero byte behind its end, so that a lexer may run up to it without checking the size.
/// Only a whole string gives one; a part of it is a plain view again.
class ZeroEndedText : public std::string_view {
public:
    ZeroEndedText(const std::string& text) : std::string_view(text) {}
    ZeroEndedText(std::string&&) = delete;

    void remove_suffix(size_t) = delete;
};

} // namespace kiln
