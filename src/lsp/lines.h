#pragma once

#include "lsp/protocol.h"

namespace kiln::lsp {

/// What the `character` of a position counts.
enum class Units { utf8, utf16, utf32 };

/// How an editor will read a text's bytes. `unknown` is a legacy encoding whose characters kiln cannot count.
enum class Charset { utf8, shiftJis, western, unknown };

Charset charsetOf(std::string_view text, bool expectsJapanese);

/// Converts between offsets in a text and positions. The text must outlive it.
class Lines {
public:
    /// With `followsMark`, the editor counts a byte order mark that the text has lost.
    Lines(std::string_view text, Units units, Charset charset = Charset::utf8, bool followsMark = false);

    /// A position past the end of its line, or of the text, is that end.
    size_t offsetOf(const Json& position) const;
    std::pair<size_t, size_t> lineAndCharacter(size_t offset) const;
    Json positionOf(size_t offset) const;
    Json rangeOf(size_t begin, size_t end) const { return {{"start", positionOf(begin)}, {"end", positionOf(end)}}; }
    Json rangeOf(Range range) const { return rangeOf(range.begin, range.end); }
    /// The offsets of a diagnostic's place.
    std::pair<size_t, size_t> extentOf(const Location& location) const;
    /// Whether the offset's position is more than a guess.
    bool isCertain(size_t offset) const;

private:
    struct Cursor {
        size_t offset;
        size_t character;
    };

    size_t lineOf(size_t offset) const;
    Cursor startOf(size_t line) const;
    bool endsLine(size_t offset) const;
    void advance(Cursor& cursor) const;

    std::string_view text_;
    Units units_;
    Charset charset_;
    size_t markWidth_;
    std::vector<size_t> starts_{0};
    /// Places along the long lines, so that counting never has far to go.
    std::vector<Cursor> milestones_;
};

} // namespace kiln::lsp
