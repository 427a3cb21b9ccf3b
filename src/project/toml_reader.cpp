#include "project/toml_reader.h"

#include "project/catalogue.h"
#include "source/encoding.h"

namespace kiln {
namespace {

/// Finds the end of the string that starts at `begin`.
size_t endOfString(std::string_view text, size_t begin) {
    const char quote = text[begin];
    const bool isMultiLine = text.substr(begin, 3) == std::string(3, quote);
    const std::string_view delimiter = text.substr(begin, isMultiLine ? 3 : 1);
    size_t at = begin + delimiter.size();
    while (at < text.size() && !text.substr(at).starts_with(delimiter) && (isMultiLine || text[at] != '\n'))
        at += quote == '"' && text[at] == '\\' ? 2 : 1;
    // A string of several lines may end in quotes of its own.
    return isMultiLine ? skipWhile(text, std::min(at, text.size()), [&](char c) { return c == quote; }) : at + 1;
}

/// The library bounds the depth of values, but not that of dotted keys, whose tables it frees by recursion.
void limitDepthOfKeys(Session& session, SourceId source, std::string_view text) {
    // For each open bracket, the depth of the key that it is the value of.
    std::vector<size_t> outer{0};
    size_t depth = 0;
    for (size_t at = 0; at < text.size();) {
        const char c = text[at];
        if (c == '.') session.enforce(limits::nesting, ++depth, {source, at, at + 1});
        if (isOneOf(c, "{[")) outer.push_back(depth);
        if (isOneOf(c, "}]") && outer.size() > 1) outer.pop_back();
        if (isOneOf(c, ",\n")) depth = outer.back();
        if (isOneOf(c, "\"'"))
            at = endOfString(text, at);
        else
            at = c == '#' ? lineEnd(text, at) : at + 1;
    }
}

} // namespace

TomlReader::TomlReader(Session& session, const std::string& path) : session_(session) {
    session.loader.recode = legacyToUtf8;
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    source_ = *source;
    const std::string_view text = session.sources.text(source_);
    limitDepthOfKeys(session, source_, text);
    toml::parse_result parsed = toml::parse(text);
    if (!parsed) session.fail(say::badToml, spanOf(parsed.error().source()), parsed.error().description());
    root_ = std::move(parsed).table();
}

Span TomlReader::spanOf(const toml::source_region& region) const {
    const std::string_view text = session_.sources.text(source_);
    const int lastLine = session_.sources.line({source_, text.size(), text.size()});
    const auto offsetOf = [&](toml::source_position position) {
        const std::string_view line =
            session_.sources.lineText(source_, std::clamp(static_cast<int>(position.line), 1, lastLine));
        size_t at = 0;
        for (size_t column = 1; column < position.column && at < line.size(); ++column) at += characterSizeAt(line, at);
        return static_cast<size_t>(line.data() - text.data()) + at;
    };
    const size_t begin = offsetOf(region.begin);
    return {source_, begin, std::max(begin, offsetOf(region.end))};
}

std::string TomlReader::textOf(std::string_view key, const toml::node& node) const {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* number = node.as_floating_point()) return formatted("{}", number->get());
    if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
    refuse(key, node, "takes a string, a number, true or false");
}

std::vector<const toml::node*> TomlReader::itemsOf(const toml::node* node) {
    if (!node) return {};
    if (!node->is_array()) return {node};
    std::vector<const toml::node*> items;
    for (const toml::node& item : *node->as_array()) items.push_back(&item);
    return items;
}

const toml::table& TomlReader::tableOf(std::string_view key, const toml::node& node) const {
    if (!node.is_table()) refuse(key, node, "takes a table");
    return *node.as_table();
}

void TomlReader::refuse(std::string_view key, const toml::node& node, std::string_view why) const {
    session_.fail(say::badProjectValue, spanOf(node), key, why);
}

void TomlReader::allowOnly(const toml::table& table, std::initializer_list<std::string_view> keys) const {
    for (const auto& [key, value] : table)
        if (!isOneOf(key.str(), keys))
            session_.reportUnknown("key", spanOf(key.source()), Speller(key.str()).offerAll(keys));
}

} // namespace kiln
