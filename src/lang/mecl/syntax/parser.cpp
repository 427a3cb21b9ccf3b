#include "lang/mecl/syntax/parser.h"

namespace kiln::mecl {

Node* Parser::node(NodeKind kind, const Token& token, std::initializer_list<Node*> operands) {
    Node* made = node(kind, token);
    ChainBuilder<Node> chain;
    for (Node* operand : operands) chain.add(operand);
    made->first = chain.first;
    return measured(made);
}

Node* Parser::measured(Node* made) {
    for (const Node& operand : made->operands()) made->depth = std::max<uint16_t>(made->depth, operand.depth + 1);
    session_.enforce(limits::expressionDepth, made->depth, made->span);
    return made;
}

Statement* Parser::block() {
    Statement* made = make(StatementKind::block, tokens_.lastSpan());
    Statements list;
    while (!tokens_.accept('}') && tokens_.peek().kind != TokenKind::end)
        if (!attempt([&] { statement(list); })) recover();
    made->body = list.first;
    made->span = made->span.through(tokens_.lastSpan());
    return made;
}

void Parser::recover() {
    for (int depth = 0;
         tokens_.peek().kind != TokenKind::end && (depth > 0 || !tokens_.peek().is('}') || tokens_.peek(1).is(';'));) {
        const Token& token = tokens_.take();
        depth = std::max(depth + depthStepOf(token.symbol, "{", "}"), 0);
        if (depth == 0 && (token.is(';') || token.is('}')) && !tokens_.peek().is("else")) return;
    }
}

Statement* Parser::governed() {
    Statements list;
    statement(list);
    if (list.first == list.last) return list.first;
    Statement* made = make(StatementKind::block, list.first->span);
    made->body = list.first;
    return made;
}

Statement* Parser::rawInstructions() {
    constexpr size_t headerNumbers = 5;
    Statement* made = make(StatementKind::block, tokens_.lastSpan());
    Statements list;
    tokens_.expect('{');
    while (!tokens_.accept('}')) {
        Statement* raw = list.add(make(StatementKind::raw, tokens_.peek().span));
        tokens_.expect('{');
        ChainBuilder<Node> numbers;
        for (size_t index = 0; index < headerNumbers; ++index) numbers.add(unary());
        tokens_.accept(',');
        while (!tokens_.accept('}')) numbers.add(unary());
        raw->value = numbers.first;
        raw->span = raw->span.through(tokens_.lastSpan());
        tokens_.accept(';');
    }
    made->body = list.first;
    return made;
}

} // namespace kiln::mecl
