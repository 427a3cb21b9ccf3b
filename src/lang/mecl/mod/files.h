#pragma once

#include "compilation/session.h"
#include "lang/mecl/games/games.h"

/// A mod has enemy scripts and assets. These functions take one file of any of those kinds.
namespace kiln::mecl {

bool isSourcePath(std::string_view path);
/// This says whether a compiled file with this path can be decompiled to one source.
bool hasSourceForm(std::string_view path);
/// Each gives the extension of the other form of a file.
std::string_view compiledExtensionOf(std::string_view sourcePath);
std::string_view sourceExtensionOf(std::string_view compiledPath, const Options& options);
bool isEclFile(std::string_view bytes);

/// Both produce their result at `output`.
void compileFile(Session& session, const std::string& input, const std::string& output);
void decompileFile(Session& session, std::string_view bytes, const std::string& input, const std::string& output);

/// Returns the game that the options name, or else the one that an archive or a folder above the file is named for.
const Game& gameOfCompiled(Session& session, const std::string& path);
/// Produces an archive's files in a folder or, for the folder `-`, a list of them.
void unpackArchive(Session& session, const std::string& path, const std::string& folder);

} // namespace kiln::mecl
