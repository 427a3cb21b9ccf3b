#pragma once

#include "compilation/session.h"
#include "lang/mtl/sema/program.h"

namespace kiln::mtl {

/// `other` is a stage or a storyboard.
enum class DefinitionKind { character, builtCharacter, other };

DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path);
/// Compiles a character into `folder`, with copies of its assets. The program must be a new one.
void buildCharacter(Program& program, const std::string& definition, const std::string& folder);

} // namespace kiln::mtl
