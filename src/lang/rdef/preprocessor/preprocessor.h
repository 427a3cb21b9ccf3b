#pragma once

#include "compilation/session.h"

namespace kiln::rdef {

/// A script as the C preprocessor leaves it, and where each part of that came from.
struct Expansion {
    struct Part {
        /// The part's offset in `text`. It lasts until the next part.
        uint32_t begin;
        Span origin;
    };

    /// Stands for a macro that failed, so that the parser need not complain of it again.
    static constexpr char gap = '\x7F';

    /// There is no text if the script needs no preprocessing.
    std::optional<std::string> text;
    /// There is at least one.
    std::vector<Part> parts;
};

Expansion preprocess(Session& session, SourceId script);

/// Finds the file of an `#include` or `import`, or reports that it cannot.
std::optional<std::string> findFile(Session& session, SourceId script, std::string_view name, Span site);

} // namespace kiln::rdef
