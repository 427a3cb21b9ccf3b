#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// Turns operators and calls into the game's calls, checking their types and folding what is constant.
class TreeBuilder {
public:
    TreeBuilder(Session& session, CompiledScript& compiled, const SourceLine& line)
        : session_(session), compiled_(compiled), line_(line) {}

    const Node* string(std::string_view text);
    const Node* read(const Symbol& symbol);
    /// Reads an entry of an array or a table.
    const Node* entry(const Symbol& symbol, Term index);
    const Node* call(const Symbol& function, Term whole, std::span<const Term> arguments);
    /// `name` may be one of `min`, `max`, `rnd` and `if`, which go by their arguments.
    const Node* call(std::string_view name, Term whole, std::span<const Term> arguments);
    Term apply(const Operator& op, size_t at, Term left, Term right);
    /// `op` is null for a plain `=`.
    const Node* assign(std::string_view name, Term target, const Operator* op, size_t at, Term value);

    static bool isBuiltIn(std::string_view name) { return findFunction(name) || isGeneric(name); }

private:
    static bool isGeneric(std::string_view name) { return isOneOf(name, {"min", "max", "rnd", "if"}); }

    const Node* make(const Function* function, std::initializer_list<const Node*> arguments);
    const Node* make(Node node);
    const Node* asText(const Node* node);
    const Node* join(Term left, Term right);
    const Node* operate(const Operator& op, size_t at, Term left, Term right);
    const Function& specialize(std::string_view name, Term whole, std::span<const Term> arguments);
    void check(const Function& function, std::string_view name, size_t index, Term argument);

    Session& session_;
    CompiledScript& compiled_;
    const SourceLine& line_;
};

} // namespace kiln::tpt2
