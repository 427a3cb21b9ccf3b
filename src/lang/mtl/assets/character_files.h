#pragma once

#include "lang/mtl/assets/game.h"
#include "lang/mtl/assets/target.h"
#include "lang/mtl/syntax/sections.h"
#include "support/names.h"

/// The first stage: finds the files that make up a character.
namespace kiln::mtl {

/// This says which of a file's states count. A file of common states gives only those that are `missing` so far.
enum class StateUse { all, missing, none };

struct StateFile {
    SourceId source;
    Dialect dialect;
    StateUse use = StateUse::all;
    /// The entry of `[Files]` that names it, or null.
    const Entry* entry = nullptr;
};

/// A character's parsed `.def`.
struct Definition {
    SourceId source;
    IniFile ini;
    const Section* files = nullptr;
    /// These are the files that `cmd` and `cns` name.
    SourceId commands = SourceId::none;
    SourceId constants = SourceId::none;
    /// The game's file, where the character has none of its own.
    std::string_view commonStates = "common1.cns";
    /// The game's files of states that the engine adds: that one if it is found, and then Ikemen's common ones.
    std::vector<std::string> gameStates = {};
    bool hasGamesCommonStates = false;
    /// It needs a file of common states that is nowhere to be found.
    bool lacksCommonStates = false;
};

struct CharacterFiles {
    explicit CharacterFiles(Session& session)
        : target(session.options), finder(session.files, session.options.folderIndex) {}

    /// Absent for files of states that are named one by one.
    std::optional<Definition> definition;
    /// Includes are looked for here first.
    std::string folder;
    Target target;
    Game game;
    /// The files are in the order in which the engine reads them.
    std::vector<StateFile> stateFiles;
    /// The files with `[Constants]`, the last of which counts.
    std::vector<std::string> constantFiles;
    /// This is false if the character brings all of its own common states.
    bool usesEngineStates = true;
    /// The file that only `cns` names, from which the engine takes no states.
    SourceId constantsOnly = SourceId::none;
    /// It only remembers the listings of folders.
    mutable FileFinder finder;

    /// Looks in the character's folder, and then in the game's.
    std::optional<std::string> find(std::string_view name) const;
    /// Ikemen's `[Constants]`. They are read when they are first asked for.
    const NameMap<float, LetterCase::ignored>& namedConstants(Session& session) const;

private:
    mutable std::optional<NameMap<float, LetterCase::ignored>> namedConstants_;
};

/// A build takes in the states of a plain `cns` file, which the engine passes over.
enum class DefinitionUse { building, playing };

/// Abandons if the `.def` cannot be read, or is not a character's. Without a `game`, it is the one that the character
/// lies in.
CharacterFiles filesOfDefinition(Session& session, const std::string& path, DefinitionUse use,
                                 const Game* game = nullptr);
CharacterFiles looseFiles(Session& session, std::span<const std::string> paths);
/// Some of the files of states that the game adds to `owner`.
CharacterFiles gameFiles(Session& session, const CharacterFiles& owner, std::span<const std::string> paths);

/// Ikemen looks for a name's very bytes, where MUGEN goes by the system's code page.
void checkFileNames(Session& session, const CharacterFiles& files);

} // namespace kiln::mtl
