#pragma once

#include "lang/mtl/check/program.h"

/// Reads what files declare, before any state is checked.
namespace kiln::mtl {

/// Adds a file's states, types, templates and triggers, and those of the files that it includes.
void declareFile(Program& program, const StateFile& file);
/// Defines the types of a file, which may refer to each other in any order.
void defineTypes(Program& program, std::span<const Section> sections);
/// `[Compiler]` and `[Globals]`, of a `.def`.
void readCompilerSettings(Program& program, const Section& section);
void declareGlobals(Program& program, const Section& section);

/// The entry with this key. Abandons if there is none.
const Entry& requiredEntry(Session& session, const Section& section, std::string_view key);
/// Reports entries with other keys than these.
void allowOnly(Session& session, const Section& section, std::initializer_list<std::string_view> keys);
/// Abandons unless the text can name something.
std::string_view validName(Session& session, std::string_view text, Span span);

} // namespace kiln::mtl
