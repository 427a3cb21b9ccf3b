#pragma once

#include "lang/mecl/syntax/lexer.h"

namespace kiln::mecl {

/// The tokens of one sub's body, or of a sub's header.
class TokenStream {
public:
    TokenStream(Session& session, std::span<const Token> tokens)
        : session_(session), first_(tokens.data()), at_(first_), last_(&tokens.back()) {}

    /// Past the end, the last token repeats.
    const Token& peek() const { return *at_; }
    const Token& peek(ptrdiff_t ahead) const { return at_[std::min(ahead, last_ - at_)]; }
    const Token& take() { return at_ == last_ ? *at_ : *at_++; }
    template <class Spelling> [[gnu::always_inline]] bool accept(Spelling spelling) {
        if (!peek().is(spelling)) return false;
        take();
        return true;
    }
    void expect(char symbol) {
        if (!accept(symbol)) failExpecting(symbol);
    }
    const Token& takeName(std::string_view what);
    Span lastSpan() const { return (at_ > first_ ? at_ - 1 : at_)->span; }

    [[noreturn]] void failExpecting(std::string_view wanted) const;

private:
    [[noreturn]] void failExpecting(char symbol) const;

    Session& session_;
    const Token* first_;
    const Token* at_;
    const Token* last_;
};

} // namespace kiln::mecl
