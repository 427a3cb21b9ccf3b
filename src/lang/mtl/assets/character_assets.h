#pragma once

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/assets/inventory.h"

namespace kiln::mtl {

/// The files of a character that a build copies as they are: its animations, sprites, sounds, ZSS and the like.
struct Assets {
    Inventories inventories;
    /// The path inside the built folder, and the bytes. Empty unless a result is wanted.
    std::vector<std::pair<std::string, std::string>> copies;
    /// The built `.def` has these values in the entries that name such files.
    std::map<const Entry*, std::string> names;
    /// The names of the built `.def`, and of the compiled files without their extensions.
    std::string definitionName;
    std::string compiledStem;
};

inline constexpr std::string_view statesExtension = ".st";
inline constexpr std::string_view commandsExtension = ".commands";
inline constexpr std::string_view constantsExtension = ".constants";

/// From now on, only the files of the character at `path` and of its game can be read. People publish a built
/// character, so it must hold no others.
void confineToCharacter(Session& session, const std::string& path);

/// The files must have a definition.
Assets readAssets(Session& session, const CharacterFiles& files);

/// Returns whether a section of a `.def` names files.
inline bool namesFiles(const Definition& definition, const Section& section) {
    return &section == definition.files || section.is("Arcade");
}

} // namespace kiln::mtl
