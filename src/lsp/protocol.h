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
/// The path of a request's `textDocument`.
std::string documentPathOf(const Json& parameters);
/// Also for a path with a drive letter on a system that has none.
std::string fileUriOf(std::string_view path);

/// A discarded value if it is not JSON, or nests too deeply to be copied safely.
Json parsedMessage(const std::string& text);
/// Null if there is nothing at this pointer, or something else than an object on the way.
Json valueAt(const Json& json, std::string_view pointer);

/// What the editor has said that it understands.
struct ClientSupport {
    ClientSupport() = default;
    explicit ClientSupport(const Json& capabilities);

    bool nestedSymbols = false;
    bool markdownHover = false;
    bool codeActions = false;
    bool createsFiles = false;
    bool labelOffsets = false;
    bool prepareRename = false;
    /// Kinds past those of the protocol's first version.
    bool laterSymbolKinds = false;
    bool laterCompletionKinds = false;
};

} // namespace kiln::lsp
