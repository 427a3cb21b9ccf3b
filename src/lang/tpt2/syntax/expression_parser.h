#pragma once

#include "lang/tpt2/ir/operators.h"
#include "lang/tpt2/syntax/compiled_script.h"
#include "lang/tpt2/syntax/source_line.h"

namespace kiln::tpt2 {

/// A node, and the part of the line that it stands for.
struct Term {
    const Node* node = nullptr;
    size_t begin = 0;
    size_t end = 0;
};

/// What a line is read against.
struct Context {
    Session& session;
    CompiledScript& compiled;
    Scope& scope;
};

/// Parses, type-checks and folds the line from `begin` on: an expression, or an assignment.
const Node* parseLine(Context context, const SourceLine& line, size_t begin);
/// Like `parseLine`, for one or more expressions between commas.
std::vector<Term> parseValues(Context context, const SourceLine& line, size_t begin);
/// Reads the string literal at `at`, and moves past it.
std::string parseString(Session& session, const SourceLine& line, size_t& at);
/// Abandons unless the term has this type. `what` names it for the message.
void expectType(Session& session, const SourceLine& line, Term term, Type type, std::string_view what);

} // namespace kiln::tpt2
