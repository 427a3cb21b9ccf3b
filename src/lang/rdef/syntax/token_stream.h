#pragma once

#include "lang/rdef/syntax/lexer.h"

#include <array>

namespace kiln::rdef {

bool isKeyword(std::string_view word);

/// The lexer's tokens with two of look-ahead, and the ways that the grammar asks for them.
class TokenStream {
public:
    TokenStream(Session& session, SourceId script);

    const Token& current() const { return *current_; }
    const Token& ahead(size_t distance) {
        for (; buffered_ <= distance; ++buffered_) lexer_.next(window_[(head_ + buffered_) % window_.size()]);
        return window_[(head_ + distance) % window_.size()];
    }
    Span lastSpan() const { return last_; }
    SourceId script() const { return lexer_.script(); }

    [[gnu::always_inline]] Span skip() {
        last_ = current().span;
        head_ = (head_ + 1) % window_.size();
        current_ = &window_[head_];
        if (buffered_ > 1)
            --buffered_;
        else
            lexer_.next(*current_);
        return last_;
    }
    template <class Spelling> [[gnu::always_inline]] bool accept(Spelling spelling) {
        if (!current().is(spelling)) return false;
        skip();
        return true;
    }
    void expect(char symbol) {
        if (!accept(symbol)) failExpecting(symbol);
    }
    bool atName() const { return current().kind == TokenKind::name && !isKeyword(current().text); }
    std::string_view takeName(std::string_view what);

    /// A string that is used as a name, and so ends at its first zero.
    std::string_view takeLabel(std::string_view what);
    /// Reads an integer, with an optional minus sign.
    uint64_t takeInteger();
    std::optional<uint32_t> acceptTypeCode();
    [[noreturn]] void failExpecting(std::string_view wanted);

private:
    [[noreturn]] void failExpecting(char symbol);

    Session& session_;
    Lexer lexer_;
    std::array<Token, 4> window_;
    size_t head_ = 0;
    Token* current_ = window_.data();
    size_t buffered_ = 1;
    Span last_;
};

} // namespace kiln::rdef
