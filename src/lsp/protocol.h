#pragma once

#include "kiln/analysis.h"

#include <nlohmann/json.hpp>

/// The protocol's basic values: URIs, positions and errors.
namespace kiln::lsp {

using Json = nlohmann::json;

/// Bytes that are not UTF-8 become U+FFFD.
std::string serialised(const Json& json);

struct RequestError {
    enum Code {
        unreadable = -32700,
        invalidRequest = -32600,
        unknownMethod = -32601,
        invalidParameters = -32602,
        internal = -32603,
        notInitialised = -32002,
        cancelled = -32800,
        failed = -32803,
    };

    Code code;
    std::string message;
};

/// A drive letter comes in lower case. A URI that is not a file's gets a path that no file has.
std::string pathOfUri(std::string_view uri);
/// Of a request's `textDocument`.
std::string documentPathOf(const Json& parameters);
std::string uriOfPath(std::string_view path);

/// What the `character` of a position counts.
enum class Units { utf8, utf16, utf32 };

/// Converts between offsets in a text and positions. The text must outlive it.
class Lines {
public:
    Lines(std::string_view text, Units units);

    /// A position past the end of its line, or of the text, is that end.
    size_t offsetOf(const Json& position) const;
    size_t offsetOf(size_t line, size_t character, Units units) const;
    std::pair<size_t, size_t> lineAndCharacter(size_t offset) const;
    Json positionOf(size_t offset) const;
    Json rangeOf(size_t begin, size_t end) const { return {{"start", positionOf(begin)}, {"end", positionOf(end)}}; }
    Json rangeOf(Range range) const { return rangeOf(range.begin, range.end); }
    /// The offsets of a diagnostic's place.
    std::pair<size_t, size_t> extentOf(const Location& location) const;

private:
    std::string_view text_;
    Units units_;
    std::vector<size_t> starts_{0};
};

} // namespace kiln::lsp
