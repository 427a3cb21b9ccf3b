#pragma once

#include "lang/mtl/check/program.h"

/// The stages, in their order.
namespace kiln::mtl {

/// Which of a file's states count. A file of common states gives only those that are `missing` so far.
enum class StateUse { all, missing, none };

/// CNS, and not MTL.
bool isPlainFile(std::string_view path);
/// ZSS.
bool isScript(std::string_view path);
/// Reads a file's sections into the program, and those of the files that it includes. Its extension tells its
/// language, unless it is known that it `isPlain`.
const SourceFile& loadFile(Program& program, SourceId source, StateUse use = StateUse::all, bool isPlain = false);
/// Defines the types of a file, which may refer to each other in any order.
void defineTypes(Program& program, std::span<const Section> sections);

/// Checks and expands every state, and gives each variable its place.
void compileProgram(Program& program);
void compileStates(Program& program);
/// Marks the states that an opponent runs.
void findCustomStates(Program& program);
/// Adds the code that sets each state's locals, once every `persist` is known.
void setLocalsOnEntry(Program& program);
/// Reports what would be kept in an opponent's variables.
void checkCustomStates(Program& program);
void allocateVariables(Program& program);
std::string describeAllocation(const Program& program);
/// As in `var(3) bits 8-15`.
std::string placeOf(const Cell& cell);

std::string writeState(Program& program, const State& state);
/// Those in this range of the program's states, but for ZSS's.
std::string writeStates(Program& program, size_t first, size_t end);
/// A file's sections that are not states.
std::string writeOtherSections(const SourceFile& file);
/// The result of compiling files without a `.def`.
std::string writeFile(Program& program);
/// Whether each of its states says which line of MTL it was compiled from.
bool isCompiledCns(std::string_view text);

/// The entry with this key. Abandons if there is none.
const Entry& requiredEntry(Session& session, const Section& section, std::string_view key);
/// Reports entries with other keys than these.
void allowOnly(Session& session, const Section& section, std::initializer_list<std::string_view> keys);
/// Abandons unless the text can name something.
std::string_view validName(Session& session, std::string_view text, Span span);

} // namespace kiln::mtl
