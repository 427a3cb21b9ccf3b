#include "lang/mecl/codegen/sub_compiler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/statement_parser.h"

namespace kiln::mecl {

// A local may be used before its declaration, so all are found first.
void SubCompiler::declareLocals(const Sub& sub) {
    const auto declare = [&](const Token& name, Type type) {
        if (tables_.value(name.text)) session_.report(say::hidesGlobal, name.span, name.text);
        frame.declare(session_, name, type);
    };
    for (size_t index = 0; index < sub.parameters.size(); ++index)
        declare(sub.parameters[index], static_cast<Type>(sub.types[index]));
    std::optional<Type> declaring;
    int depth = 0;
    for (const Token& token : std::span(tokens_).first(tokens_.size() - 1)) {
        const Token& next = (&token)[1];
        const std::optional<Type> type =
            next.kind == TokenKind::name && token.kind == TokenKind::name ? typeNamed(token.text) : std::nullopt;
        if (type || token.is(';')) {
            declaring = type;
            depth = 0;
        }
        if (!declaring) continue;
        depth += token.is('(') || token.is('{') ? 1 : token.is(')') || token.is('}') ? -1 : 0;
        if ((type || (depth == 0 && token.is(','))) && next.kind == TokenKind::name)
            declare(next, *declaring == Type::string ? Type::integer : *declaring);
    }
}

void SubCompiler::compile(const Sub& sub) {
    memory_.rewind({});
    frame.clear();
    tokens_.clear();
    bool timed = false;
    Lexer lexer = *sub.body;
    bool afterAt = false;
    for (int depth = 1; depth > 0;) {
        Token& token = tokens_.emplace_back();
        lexer.next(token);
        if (token.kind == TokenKind::end || token.is("sub") || token.is("no_overload")) {
            tokens_.pop_back();
            break;
        }
        timed = timed || (afterAt && !token.is("difficulty"));
        afterAt = token.is('@');
        depth += token.is('{') ? 1 : token.is('}') ? -1 : 0;
    }
    const Span end = tokens_.empty() ? sub.span : tokens_.back().span;
    tokens_.push_back({{}, end});
    declareLocals(sub);

    TokenStream tokens(session_, tokens_);
    ExpressionParser expressions(session_, tokens, semantics_, isUtf8_);
    semantics_.beginSub();
    out_.begin();
    parseBody(session_, tokens, expressions, semantics_, out_, frame, timed, sub.extent);
    if (!session_.failed()) out_.finish(frame, end, timed);
}

} // namespace kiln::mecl
