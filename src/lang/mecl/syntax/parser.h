#pragma once

#include "lang/mecl/syntax/token_stream.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// The parsers of both syntaxes derive from this class.
class Parser {
public:
    Parser(Session& session, std::span<const Token> tokens, Arena& memory)
        : session_(session), tokens_(session, tokens), memory_(memory) {}
    Parser(const Parser&) = delete;
    Parser& operator=(const Parser&) = delete;
    virtual ~Parser() = default;

protected:
    using Statements = ChainBuilder<Statement>;

    /// Adds one, with the labels before it.
    virtual void statement(Statements& list) = 0;
    /// An operand with no operator after it.
    virtual Node* unary() = 0;

    Node* node(NodeKind kind, const Token& token) {
        return new (memory_.allocate<Node>(1)) Node{.kind = kind, .span = token.span, .text = token.text};
    }
    Node* node(NodeKind kind, const Token& token, std::initializer_list<Node*> operands);
    /// Call this after the node's `first` is set.
    Node* measured(Node* made);
    Statement* make(StatementKind kind, Span span) {
        return new (memory_.allocate<Statement>(1)) Statement{.kind = kind, .span = span};
    }
    /// Parses a block whose opening brace has been read. A statement with an error is left out.
    Statement* block();
    /// Parses the body of an `if` or a loop.
    Statement* governed();
    /// Parses what follows the word `__rawins`.
    Statement* rawInstructions();
    /// Reads `(a, b)` into the operands of a call.
    template <class Argument> Node* withArguments(Node* call, const Argument& argument) {
        ChainBuilder<Node> arguments;
        tokens_.expect('(');
        if (!tokens_.peek().is(')')) do {
                arguments.add(argument());
            } while (tokens_.accept(','));
        tokens_.expect(')');
        call->first = arguments.first;
        call->end = call->span.through(tokens_.lastSpan()).end;
        return measured(call);
    }

    Session& session_;
    TokenStream tokens_;
    Arena& memory_;

private:
    void recover();
};

} // namespace kiln::mecl
