#include "lang/mecl/syntax/token_stream.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {

void TokenStream::failExpecting(char symbol) const {
    if (peek().is(':') && symbol != ':') session_.fail(say::misplacedColon, peek().span);
    if (symbol == ';' && peek().kind != TokenKind::invalid)
        session_.failExpecting("';'", {lastSpan().source, lastSpan().end, lastSpan().end}, peek().text);
    failExpecting(formatted("'{}'", symbol));
}

const Token& TokenStream::takeName(std::string_view what) {
    if (peek().kind != TokenKind::name || isKeyword(peek().text)) failExpecting(what);
    return take();
}

void TokenStream::failExpecting(std::string_view wanted) const {
    // The lexer has already explained an invalid token.
    if (peek().kind == TokenKind::invalid) throw Abandoned{};
    session_.failExpecting(wanted, peek().span, peek().text);
}

} // namespace kiln::mecl
