#pragma once

#include "compilation/session.h"
#include "lang/mtl/syntax/zss.h"

namespace kiln::mtl::zss {

/// Cuts ZSS into words, marks, and the phrases between marks.
class Scanner {
public:
    Scanner(Session& session, Arena& arena, SourceId source);

    bool atEnd() { return next() == '\0' && at_ == text_.size(); }
    /// The next character that is no blank, which stays unread.
    char next();
    /// The name that stands next, or nothing.
    std::string_view nextWord();
    /// The character after that name.
    char afterWord();
    bool accept(char mark);
    bool accept(std::string_view keyword);
    void expect(char mark);
    Name word(std::string_view wanted);
    /// The text up to the next of `: ; { }` or of `others`, which stays unread.
    Name phrase(std::string_view others = {});
    bool lineGoesOn() const;
    void skipToSection();
    size_t position() const { return at_; }
    /// Up to the end of what was read last.
    Span spanFrom(size_t begin) const;
    [[noreturn]] void failExpecting(std::string_view wanted);

private:
    Session& session_;
    SourceId source_;
    /// This copy of the text has blanks in place of its comments.
    std::string_view text_;
    size_t at_ = 0;
};

} // namespace kiln::mtl::zss
