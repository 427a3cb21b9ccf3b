#pragma once

#include "source/sources.h"
#include "support/text.h"

namespace kiln::rdef {

/// A token of the C preprocessor. Its text is empty at the end.
struct Piece {
    std::string_view text;
    Span span;
    bool followsSpace = false;
    /// The name was met within its own macro, and so is never expanded.
    bool isSpent = false;

    bool isName() const { return !text.empty() && isNameStart(text[0]); }
};

/// Cuts a text into pieces. It refuses nothing: that is for the lexer, if the text ever reaches it.
class Scanner {
public:
    Scanner(std::string_view text, SourceId source) : text_(text), source_(source) {}

    Piece next() { return take(false); }
    /// Gives the end at the end of the line, and stays there.
    Piece nextInLine() { return take(true); }
    std::vector<Piece> restOfLine();

    size_t position() const { return at_; }
    /// Whether only blanks and comments stand before the latest piece on its line.
    bool startedLine() const { return startedLine_; }

private:
    Piece take(bool staysInLine);
    void skipBlanks(bool staysInLine);
    size_t endOfPiece() const;
    size_t endOfQuoted() const;

    std::string_view text_;
    SourceId source_;
    size_t at_ = 0;
    bool isAtLineStart_ = true;
    bool startedLine_ = false;
};

/// A backslash at the end of a line, which joins it to the next.
inline constexpr std::string_view splice = "\\\n";

} // namespace kiln::rdef
