#include "lsp/protocol.h"

#include "core/encoding.h"
#include "core/paths.h"
#include "core/text.h"

namespace kiln::lsp {
namespace {

size_t widthOf(size_t bytes, Units units) {
    return units == Units::utf8 ? bytes : units == Units::utf16 && bytes == 4 ? 2 : 1;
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

std::string uriOfPath(std::string_view path) {
    return (path.starts_with("//") ? "file:" : path.starts_with('/') ? "file://" : "file:///") + percentEncoded(path);
}

Lines::Lines(std::string_view text, Units units) : text_(text), units_(units) {
    if (text.find('\r') == std::string_view::npos) {
        for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1))
            starts_.push_back(end + 1);
        return;
    }
    for (size_t at = 0; at < text.size(); ++at)
        if (text[at] == '\n' || (text[at] == '\r' && charAt(text, at + 1) != '\n')) starts_.push_back(at + 1);
}

size_t Lines::offsetOf(const Json& position) const {
    const Json& line = position.at("line");
    const Json& character = position.at("character");
    if (!line.is_number_unsigned() || !character.is_number_unsigned())
        throw RequestError{RequestError::invalidParameters, "a position is two whole numbers from 0"};
    return offsetOf(line.get<size_t>(), character.get<size_t>(), units_);
}

size_t Lines::offsetOf(size_t line, size_t character, Units units) const {
    size_t at = line < starts_.size() ? starts_[line] : text_.size();
    for (size_t passed = 0; passed < character && at < text_.size() && !isOneOf(text_[at], "\r\n");) {
        const size_t size = characterSizeAt(text_, at);
        passed += widthOf(size, units);
        at += size;
    }
    return at;
}

std::pair<size_t, size_t> Lines::lineAndCharacter(size_t offset) const {
    const auto line =
        static_cast<size_t>(std::upper_bound(starts_.begin(), starts_.end(), offset) - starts_.begin()) - 1;
    size_t character = 0;
    for (size_t at = starts_[line]; at < std::min(offset, text_.size());) {
        const size_t size = characterSizeAt(text_, at);
        character += widthOf(size, units_);
        at += size;
    }
    return {line, character};
}

Json Lines::positionOf(size_t offset) const {
    const auto [line, character] = lineAndCharacter(offset);
    return {{"line", line}, {"character", character}};
}

std::pair<size_t, size_t> Lines::extentOf(const Location& location) const {
    const auto offset = [&](int column) {
        return offsetOf(static_cast<size_t>(std::max(location.line, 1) - 1),
                        static_cast<size_t>(std::max(column, 1) - 1), Units::utf32);
    };
    return {offset(location.column), offset(location.endColumn)};
}

} // namespace kiln::lsp
