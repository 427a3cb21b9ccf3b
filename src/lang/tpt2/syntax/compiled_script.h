#pragma once

#include "lang/tpt2/structure/statements.h"
#include "support/names.h"

namespace kiln::tpt2 {

struct Symbol {
    enum class Kind { local, global, constant, label, table, function };

    Kind kind;
    /// An array or a table has the type of its entries, and a function that of its result.
    Type type;
    Span span;
    /// A variable's name in the exported code.
    std::string_view stored = {};
    bool isArray = false;
    bool isParameter = false;
    const Node* constant = nullptr;
    /// A table's entries.
    std::vector<const Node*> entries = {};
    /// The routine of a function or a table.
    size_t routine = 0;
    /// A label's action, counting from 1.
    int action = pastTheEnd;
    bool used = false;

    bool isVariable() const { return kind <= Kind::global; }
    std::string_view kindName() const {
        constexpr std::string_view names[] = {"variable", "variable", "constant", "label", "table", "function"};
        if (isArray) return "array";
        return isParameter ? "parameter" : names[static_cast<size_t>(kind)];
    }
};

/// The names of the script, or of one function.
struct Scope {
    NameMap<Symbol> symbols = {};
    /// A function's text, and its routine.
    Span extent = {};
    size_t routine = 0;
};

/// A script, with what its source said beyond what the game stores.
struct CompiledScript {
    Script script;
    /// The first is the script's.
    std::deque<Scope> scopes = std::deque<Scope>(1);
    Structure structure;
    /// The lines that cannot be reached. They are found for the lints, before `-O` drops them.
    std::vector<Span> unreached;
    /// The value of the script's `:name` or `:exact_name`, if it has one.
    Span nameSpan;
    /// The value of each `:import`, and the path that it led to.
    std::vector<std::pair<Span, std::string>> imports;
    /// The argument of each `execute`, `executesync` and `stop`.
    std::vector<std::pair<Span, const Node*>> scriptArguments;
    /// `:unchecked` sets this.
    bool unchecked = false;
    /// A library is not. A script that `-O` has emptied still is, since others may call it and wait for it.
    bool isExported = false;
    /// The total size of the strings that constants and folding have made.
    size_t textSize = 0;

    /// A function's own names hide the script's.
    Symbol* find(Scope& scope, std::string_view name) {
        Symbol* own = scope.symbols.find(name);
        return own || &scope == &scopes[0] ? own : scopes[0].symbols.find(name);
    }
};

} // namespace kiln::tpt2
