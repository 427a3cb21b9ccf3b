#pragma once

#include "lang/setting.h"

#include <optional>
#include <vector>

/// All settings: those that the languages share, and each one's own.
namespace kiln {

struct SchemaRow {
    const Setting* setting;
    /// The language is empty for a shared setting.
    std::string_view language;
};

std::vector<SchemaRow> schemaFor(unsigned uses);
/// Finds a setting of this language or, if none is given, of any. Where languages share a name, `value` tells which is
/// meant. Null if there is none.
const Setting* findSetting(std::string_view name, std::string_view language = {}, std::string_view value = {});
/// Whether the value names a file or a folder.
bool isPathFor(const Setting& setting, std::string_view value);
bool offersChoice(std::string_view choices, std::string_view value);
/// Returns whether the setting takes a folder, and the value can only be a path.
bool isMeantAsFolder(const Setting& setting, std::string_view value);
/// Returns what is wrong with the value, as in "takes a number from 1 to 9, not '0'".
std::optional<std::string> applySetting(const Setting& setting, Options& options, std::string_view value);

} // namespace kiln
