#pragma once

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// Parses and checks a character's files of states. After errors, the result holds what could be understood.
Character checkCharacter(Session& session, const CharacterFiles& files, const Inventories& inventories = {});

/// Gives the expression for a name that the checker would not know, or null.
using NameResolver = std::function<ExprPtr(const Syntax&)>;

/// Checks an expression that a debugger's user has typed, as ZSS for Ikemen. `scratch` holds the result. Abandons after
/// an error.
ExprPtr checkTypedExpression(Session& session, Span span, Character& scratch, const NameResolver& resolver);

} // namespace kiln::mtl
