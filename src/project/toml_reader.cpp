#include "project/toml_reader.h"

#include "project/catalogue.h"
#include "source/encoding.h"

namespace kiln {

TomlReader::TomlReader(Session& session, const std::string& path) : session_(session) {
    session.loader.recode = legacyToUtf8;
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    source_ = *source;
    const std::string_view text = session.sources.text(source_);
    // The library bounds the depth of values, but not that of dotted keys.
    for (const std::string_view line : split(text, '\n')) {
        const std::string_view key = line.substr(0, line.find_first_of("=#"));
        const auto offset = static_cast<size_t>(line.data() - text.data());
        session.enforce(limits::nesting, static_cast<size_t>(std::count(key.begin(), key.end(), '.')),
                        {source_, offset, offset});
    }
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
