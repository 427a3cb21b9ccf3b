#pragma once

#include "compilation/session.h"

#define TOML_ENABLE_FORMATTERS 0
#define TOML_ENABLE_WINDOWS_COMPAT 0
#define TOML_EXCEPTIONS 0
#include <toml++/toml.h>

namespace kiln {

/// A TOML file's values by type, with errors at their places.
class TomlReader {
public:
    /// Abandons if the file cannot be read or parsed.
    TomlReader(Session& session, const std::string& path);

    const toml::table& root() const { return root_; }
    Span spanOf(const toml::source_region& region) const;
    Span spanOf(const toml::node& node) const { return spanOf(node.source()); }

    /// A string, number or truth value, as a command line would spell it.
    std::string textOf(std::string_view key, const toml::node& node) const;
    /// The items of a list, or else the value alone.
    static std::vector<const toml::node*> itemsOf(const toml::node* node);
    const toml::table& tableOf(std::string_view key, const toml::node& node) const;
    [[noreturn]] void refuse(std::string_view key, const toml::node& node, std::string_view why) const;
    void allowOnly(const toml::table& table, std::initializer_list<std::string_view> keys) const;

private:
    Session& session_;
    SourceId source_ = SourceId::none;
    toml::table root_;
};

} // namespace kiln
