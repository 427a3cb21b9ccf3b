#pragma once

#include "lang/mecl/format/ecl_file.h"
#include "lang/mecl/games/tables.h"
#include "support/searching.h"

namespace kiln::mecl {

struct Directive {
    std::string_view word;
    std::string_view argument;
    Span span;
};

inline constexpr std::string_view scriptDirectives[] = {"anim",  "ecli",   "game",   "engine", "encoding",
                                                        "exact", "colons", "eclmap", "layout"};

inline bool describesScript(std::string_view word) { return contains(scriptDirectives, word); }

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
        /// This is the offset of the directive's line in `text`.
        size_t position;
    };

    std::string text;
    std::vector<Segment> segments;
    bool isUtf8 = true;
    /// These directives describe the script. They also stay in the text.
    std::vector<Directive> directives;
    std::vector<Include> includes;
};

/// With `listsOnly`, only the directives that describe the script are read.
Preprocessed preprocess(Session& session, const Tables& tables, SourceId source, bool listsOnly);

} // namespace kiln::mecl
