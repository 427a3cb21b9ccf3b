#include "lsp/protocol.h"

#include "support/limits.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::lsp {
namespace {

/// Editors can hold what JSON cannot: half of a surrogate pair, or a byte that is not UTF-8. Each becomes a character
/// that is as long in the editor's units, so that later positions still fit.
std::string repaired(std::string_view text) {
    const auto escapedUnitAt = [&](size_t at) {
        return text.substr(std::min(at, text.size())).starts_with("\\u")
                   ? parseUnsigned(text.substr(at + 2, 4), 16).value_or(0)
                   : 0;
    };
    std::string mended;
    for (size_t at = 0, size = 0; at < text.size(); at += size) {
        const uint64_t unit = escapedUnitAt(at);
        constexpr size_t escapeSize = 6;
        const auto isHigh = [](uint64_t half) { return half >= 0xD800 && half < 0xDC00; };
        const auto isLow = [](uint64_t half) { return half >= 0xDC00 && half < 0xE000; };
        size = text[at] == '\\' ? 2 : utf8SizeAt(text, at);
        if (isHigh(unit) && isLow(escapedUnitAt(at + escapeSize))) {
            size = 2 * escapeSize;
            mended += text.substr(at, size);
        } else if (isHigh(unit) || isLow(unit)) {
            size = escapeSize;
            mended += "\\ufffd";
        } else if (size == 0) {
            size = 1;
            mended += '?';
        } else {
            mended += text.substr(at, size);
        }
    }
    return mended;
}

Json parsedStrictly(std::string_view text) {
    bool tooDeep = false;
    Json message = Json::parse(
        text,
        [&](int depth, Json::parse_event_t, Json&) {
            return !(tooDeep = tooDeep || static_cast<size_t>(depth) > limits::nesting.most);
        },
        false);
    if (tooDeep) message = Json(Json::value_t::discarded);
    return message;
}

} // namespace

std::string serialised(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string pathOfUri(std::string_view uri) {
    if (!startsWithIgnoringCase(uri, "file:")) return "/.unsaved/" + percentEncoded(replaceAll(uri, "/", "_"));
    std::string path;
    for (size_t at = 5; at < uri.size(); ++at) {
        const bool escaped = uri[at] == '%' && hexValue(charAt(uri, at + 1)) >= 0 && hexValue(charAt(uri, at + 2)) >= 0;
        path += escaped ? static_cast<char>(hexValue(uri[at + 1]) * 16 + hexValue(uri[at + 2])) : uri[at];
        at += escaped ? 2 : 0;
    }
    for (const std::string_view thisMachine : {"///", "//localhost/"})
        if (path.starts_with(thisMachine)) path.erase(0, thisMachine.size() - 1);
    if (isLetter(charAt(path, 1)) && charAt(path, 2) == ':')
        path = toLower(path[1]) + replaceAll(path.substr(2), "\\", "/");
    return normalPath(path);
}

std::string documentPathOf(const Json& parameters) {
    return pathOfUri(parameters.at("textDocument").at("uri").get_ref<const std::string&>());
}

std::string fileUriOf(std::string_view path) {
    if (path.starts_with("//")) return "file:" + percentEncoded(path);
    return (path.starts_with('/') ? "file://" : "file:///") + percentEncoded(path);
}

Json parsedMessage(const std::string& text) {
    Json message = parsedStrictly(text);
    if (message.is_discarded()) message = parsedStrictly(repaired(text));
    return message;
}

Json valueAt(const Json& json, std::string_view pointer) {
    const Json* found = &json;
    for (const std::string_view key : split(pointer.substr(1), '/')) {
        if (!found->contains(key)) return nullptr;
        found = &found->at(key);
    }
    return *found;
}

ClientSupport::ClientSupport(const Json& capabilities) {
    const Json features = valueAt(capabilities, "/textDocument");
    const Json hoverFormats = valueAt(features, "/hover/contentFormat");
    nestedSymbols = valueAt(features, "/documentSymbol/hierarchicalDocumentSymbolSupport") == true;
    markdownHover = contains(hoverFormats, "markdown");
    codeActions = !valueAt(features, "/codeAction/codeActionLiteralSupport").is_null();
    createsFiles = contains(valueAt(capabilities, "/workspace/workspaceEdit/resourceOperations"), "create");
    labelOffsets =
        valueAt(features, "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport") == true;
    prepareRename = valueAt(features, "/rename/prepareSupport") == true;
    laterSymbolKinds = valueAt(features, "/documentSymbol/symbolKind/valueSet").is_array();
    laterCompletionKinds = valueAt(features, "/completion/completionItemKind/valueSet").is_array();
}

} // namespace kiln::lsp
