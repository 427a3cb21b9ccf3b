#pragma once

#include "support/unicode.h"

namespace kiln {

/// Reads a text that is not UTF-8 as Windows-1252. Languages whose output is Unicode need this.
std::string legacyToUtf8(std::string text);

struct SavedText {
    enum class Encoding { bytes, utf16Little, utf16Big };

    /// The text keeps its own line endings.
    std::string text;
    Encoding encoding = Encoding::bytes;
    bool hasMark = false;
};

SavedText unpackSource(std::string bytes);
std::string packSource(const SavedText& saved);

/// A saved file as plain text: no byte order mark, UTF-16 as UTF-8, every line ending a line feed.
/// All other bytes stay as they are.
std::string decodeSource(std::string bytes);

} // namespace kiln
