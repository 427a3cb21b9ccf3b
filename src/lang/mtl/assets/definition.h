#pragma once

#include "lang/mtl/check/program.h"

namespace kiln::mtl {

/// A `roster` is a game's `select.def`, and `other` a stage, a storyboard or a part of its screens.
enum class DefinitionKind { character, builtCharacter, roster, other, unknown };

DefinitionKind kindOfDefinition(std::string bytes);
DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path);
bool isBuiltDefinition(std::string_view bytes);

/// A character's `.def`.
struct Definition {
    SourceId source;
    IniFile ini;
    const Section* files = nullptr;
    /// Null if it names none.
    const SourceFile* commands = nullptr;
    const SourceFile* constants = nullptr;
    /// The game's file, where the character has none of its own.
    std::string_view commonStates = "common1.cns";
    /// The game's files of states that the engine adds: that one if it is found, and then Ikemen's common ones.
    std::vector<std::string> gameStates = {};
    bool hasGamesCommonStates = false;
    /// Each ZSS file, and the entry that names it.
    std::vector<std::pair<const SourceFile*, const Entry*>> scripts = {};
};

/// A build takes in the states of a plain `cns` file, which the engine passes over.
enum class DefinitionUse { building, playing };

/// Loads its settings, its globals and its files of states into a new program. Nothing if it cannot be read.
std::optional<Definition> loadDefinition(Program& program, const std::string& path, DefinitionUse use);

/// The same for files of states that are named one by one.
void loadLooseFiles(Program& program, std::span<const std::string> paths);

/// What `[Info]` says of the engine that a character is for. `1.0` is a version, and `04,14,2002` a date.
struct Versions {
    float mugen = 0;
    float ikemen = 0;

    explicit Versions(const Section* info);
    bool isForIkemen() const { return ikemen != 0; }
    bool isModern() const { return isForIkemen() || (mugen >= 1 && mugen < 2); }
};

/// Ikemen looks for a name's very bytes, where MUGEN goes by the system's code page.
void checkFileName(Program& program, const Entry& entry);

/// Of an entry in `[Files]`.
bool namesStates(const Entry& entry);

} // namespace kiln::mtl
