#pragma once

#include "lang/mtl/sema/program.h"

namespace kiln::mtl {

/// `other` is a stage or a storyboard.
enum class DefinitionKind { character, builtCharacter, other };

DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path);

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
};

/// A build takes in the states of a plain `cns` file, which the engine passes over.
enum class DefinitionUse { building, playing };

/// Loads its settings, its globals and its files of states into a new program. Nothing if it cannot be read.
std::optional<Definition> loadDefinition(Program& program, const std::string& path, DefinitionUse use);

/// Of an entry in `[Files]`.
bool namesStates(const Entry& entry);

} // namespace kiln::mtl
