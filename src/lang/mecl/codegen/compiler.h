#pragma once

#include "lang/mecl/codegen/script_builder.h"

namespace kiln::mecl {

/// The bytes of the `.ecl` file. The source may choose the game of `tables`, and add to their names.
std::string compileMecl(Session& session, Tables& tables, SourceId source, Origins* origins = nullptr);
/// The same for thecl's syntax. With its `-h`, the subs' declarations instead.
std::string compileThecl(Session& session, Tables& tables, SourceId source, Origins* origins = nullptr);
/// The file's extension decides the syntax, or else the options do.
MeclSyntax syntaxOf(const Options& options, std::string_view path);
inline std::string compileScript(Session& session, Tables& tables, SourceId source, Origins* origins = nullptr) {
    const bool isThecl = syntaxOf(session.options, session.sources.path(source)) == MeclSyntax::thecl;
    return (isThecl ? compileThecl : compileMecl)(session, tables, source, origins);
}
/// The preprocessor's output, with each `#include` replaced by declarations.
std::string expandedSource(Session& session, Tables& tables, SourceId source);

} // namespace kiln::mecl
