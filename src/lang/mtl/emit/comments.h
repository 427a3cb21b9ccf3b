#pragma once

#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// Hands out the comments of a file of CNS or MTL in their order, each once.
class CommentReader {
public:
    CommentReader(const Sources& sources, const SourceFile& file);

    /// Returns the comments that begin before the end of the span's line, without their semicolons.
    std::vector<std::string_view> takeUpTo(Span span);
    /// Returns the comment at the end of the span's line, which is empty if there is none.
    std::string_view takeBeside(Span span);
    /// Returns the comments on lines of their own that follow the span's line, as far as they come before `limit`.
    std::vector<std::string_view> takeBelow(Span span, Span limit);

private:
    bool isInFile(Span span) const { return span.source == source_; }

    SourceId source_;
    std::string_view text_;
    /// The key is the offset of a comment's semicolon.
    std::map<size_t, std::string_view> comments_;
};

/// Returns the comments at the top of a file that does not begin with a state. They belong to its other sections.
std::string_view preambleOfOtherSections(const Sources& sources, const SourceFile& file);
std::string otherSectionsWithPreamble(const Sources& sources, const SourceFile& file);

/// Returns the comment at the end of the span's line, without its semicolon. It is empty if there is none.
std::string_view commentBeside(const Sources& sources, Span span);
/// Returns the label in a controller's header, unless it only repeats a number or the controller's type.
std::string_view tellingLabelOf(const Controller& controller);

} // namespace kiln::mtl
