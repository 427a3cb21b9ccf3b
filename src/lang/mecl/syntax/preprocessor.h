#pragma once

#include "lang/mecl/format/ecl_file.h"
#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

/// A file's text after substitution, with the same number of lines.
struct Preprocessed {
    /// From `begin` on, the text is either a copy of `span`, or all stands for it.
    struct Segment {
        size_t begin;
        Span span;
        bool isCopy;
    };
    struct Include {
        std::string path;
        Span span;
        /// Where its line is in `text`.
        size_t position;
    };

    std::string text;
    std::vector<Segment> segments;
    bool isUtf8 = true;
    EclLists lists;
    std::vector<Include> includes;
};

/// With `listsOnly`, only `#ecli` and `#anim` are read. Those two stay in the text.
Preprocessed preprocess(Session& session, const Tables& tables, SourceId source, bool listsOnly);

/// Source text as the game's bytes.
std::string gameText(Session& session, std::string_view text, bool isUtf8, Span span);

} // namespace kiln::mecl
