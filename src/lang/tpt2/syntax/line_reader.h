#pragma once

#include "lang/tpt2/syntax/macros.h"

namespace kiln::tpt2 {

/// Gives a file's lines with continuations joined, macro definitions taken out and calls expanded.
class LineReader {
public:
    LineReader(Session& session, Macros& macros, SourceId source);

    /// Returns false at the end of the file. A line with an error in a macro is reported and left out.
    bool next(SourceLine& line);

private:
    bool fillPending();
    bool skipIndentation();
    void readDefinition();
    Span pendingMacroLine() const;
    void readRest(SourceLine& line);
    size_t position() const { return text_.size() - rest_.size(); }
    size_t fileOffset(size_t position) const;
    Span spanOf(size_t begin, size_t end) const;

    Session& session_;
    Macros& macros_;
    SourceId source_;
    std::string text_;
    /// The offsets in `text_` at which a backslash and a line break were taken out.
    std::vector<size_t> joints_;
    std::string_view rest_;
    /// What is still unread of the latest expansion, which may hold several lines.
    std::string expansion_;
    std::string_view pending_;
    SourceLine::Piece origin_{};
};

} // namespace kiln::tpt2
