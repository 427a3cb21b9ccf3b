#pragma once

#include "lang/mtl/assets/character_assets.h"
#include "lang/mtl/lower/lower.h"

/// Lays out the folder of a built or converted character.
namespace kiln::mtl {

/// These are the names and the texts of files.
using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// A character's files of CNS and MTL in another language.
struct Translation {
    std::string_view extension;
    /// A file that has no states has no text.
    std::map<SourceId, std::string> texts = {};
    /// These states stay CNS.
    std::string plainStates = {};
    /// These sections are added to the `.def`.
    std::string sections = {};
    /// Its author goes on with it. Otherwise it is a build, which may be replaced.
    bool isForEditing = false;
};

/// Each returns the files of states, commands and constants, and the `.def` that names them and the assets.
NamedTexts layOutAsCns(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                       const Assets& assets);
NamedTexts layOutTranslation(Session& session, const CharacterFiles& files, const Character& character,
                             const Assets& assets, const Translation& translation);

void produceCharacter(Session& session, const std::string& folder, NamedTexts texts, Assets assets);

} // namespace kiln::mtl
