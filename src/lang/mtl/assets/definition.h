#pragma once

#include "kiln/files.h"
#include "lang/mtl/syntax/sections.h"

/// These functions read a `.def` without opening the files that it names.
namespace kiln::mtl {

/// A `roster` is a game's `select.def`, and `other` a storyboard or a part of its screens.
enum class DefinitionKind { character, builtCharacter, roster, stage, other, unknown };

DefinitionKind kindOfDefinition(std::string bytes);
DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path);
bool isBuiltDefinition(std::string_view bytes);
/// The `.def` of each character among the entries of a folder. Built ones count only in a folder that the user has
/// named.
std::vector<std::string> charactersIn(const FileSystem& files, const std::string& folder,
                                      const std::vector<FolderEntry>& entries, bool isNamed);

/// The engine versions that `[Info]` gives. `1.0` is a version, and `04,14,2002` a date.
struct Versions {
    float mugen = 0;
    float ikemen = 0;

    explicit Versions(const Section* info);
    bool isForIkemen() const { return ikemen != 0; }
    /// Returns the value of the MugenVersion trigger, which is 0.5 for a date such as `2004.04.14`.
    float mugenAsTrigger() const;
    bool isModern() const { return isForIkemen() || (mugen >= 1 && mugen < 2); }
};

/// The entries of `[Files]` that name files of states, in the order in which the engine reads them.
std::vector<const Entry*> stateEntriesOf(const Section& files);
/// Returns whether an entry in `[Files]` names a file of states.
bool namesStates(const Entry& entry);

} // namespace kiln::mtl
