#pragma once

#include "compilation/session.h"
#include "support/text.h"

namespace kiln::tpt2 {

/// The indentation of a block, in spaces.
inline constexpr size_t indentWidth = 4;

constexpr bool startsIdentifier(char c) { return isNameStart(c) || !isAscii(c); }
constexpr bool continuesIdentifier(char c) { return startsIdentifier(c) || isDigit(c) || c == '.'; }

/// The end of the identifier at `begin`, or `begin` if there is none.
constexpr size_t identifierEnd(std::string_view text, size_t begin) {
    return startsIdentifier(charAt(text, begin)) ? skipWhile(text, begin, continuesIdentifier) : begin;
}

/// An identifier in a line, which may be empty.
struct Word {
    std::string_view text;
    size_t begin;
    size_t end;
};

/// A line after macro expansion, which knows where each part of it came from.
struct SourceLine {
    struct Piece {
        /// The piece's offset in `text`.
        size_t begin;
        /// The same text in the file, or the call that expanded to it.
        Span span;
        bool expanded;
        std::string_view macro;
        Span definition;
    };

    std::string text;
    std::vector<Piece> pieces;
    /// If a macro gave the line's start, this is that line of its definition. Only a debugger needs it.
    Span macroLine = {};

    Span spanOf(size_t begin, size_t end) const;
    /// Adds the macro's definition and the expanded text, if that part of the line came from a macro.
    Report& explain(Report& report, size_t begin, size_t end) const;

    template <class... Parameters>
    Report report(Session& session, const Message<Parameters...>& message, size_t begin, size_t end,
                  std::type_identity_t<Parameters>... arguments) const {
        Report made = session.report(message, spanOf(begin, end), arguments...);
        return explain(made, begin, end);
    }
    [[noreturn]] void failExpecting(Session& session, std::string_view wanted, size_t at) const;
    /// These two functions skip spaces first.
    Word wordAt(size_t at) const;
    void expectEnd(Session& session, size_t at) const;
};

/// Shortened for a diagnostic, around `focus`.
std::string excerptOf(std::string_view text, size_t focus = 0);

} // namespace kiln::tpt2
