#pragma once

#include "lang/tpt2/ir/operators.h"
#include "lang/tpt2/syntax/source_line.h"
#include "support/names.h"

namespace kiln::tpt2 {

struct Symbol {
    enum class Kind { local, global, constant, label };

    Kind kind;
    Type type;
    Span span;
    const Node* constant = nullptr;
    /// Of a label, counting actions from 1.
    int action = pastTheEnd;
    bool used = false;

    bool isVariable() const { return kind <= Kind::global; }
    std::string_view kindName() const { return isVariable() ? "variable" : kind == Kind::label ? "label" : "constant"; }
};

/// A script, with what its source said beyond what the game stores.
struct CompiledScript {
    Script script;
    NameMap<Symbol> symbols;
    /// Set by `:unchecked`.
    bool unchecked = false;
    /// Of the strings that constants and folding have made.
    size_t textSize = 0;
};

/// Parses, type-checks and folds the line from `begin` on: an expression, or an assignment.
const Node* parseLine(Session& session, CompiledScript& compiled, const SourceLine& line, size_t begin);
/// Reads the string literal at `at`, and moves past it.
std::string parseString(Session& session, const SourceLine& line, size_t& at);

} // namespace kiln::tpt2
