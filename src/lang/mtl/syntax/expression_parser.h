#pragma once

#include "compilation/session.h"
#include "lang/mtl/syntax/syntax.h"

namespace kiln::mtl {

/// Reads the comma-separated parts of one entry's value. Errors abandon the entry.
class ValueReader {
public:
    /// What to do with slips that Ikemen reads in a way of its own, such as `ProjHit(1) = 1` and `HitOver!`.
    enum class Slips { refuse, readAsIkemen };

    ValueReader(Session& session, Arena& arena, std::string_view text, Span span, Slips slips = Slips::refuse);

    /// `alone` says that no further value may follow, so that a comma can only be part of this one.
    const Syntax* expression(bool alone);
    /// The raw text up to the next comma.
    std::string_view word(Span& span);
    /// The name or number that stands next, or nothing.
    std::string_view nextName() const;
    void skipCharacter();
    bool accept(char symbol) {
        if (symbol_ != symbol) return false;
        advance();
        return true;
    }
    bool atEnd() const { return token_.empty(); }
    void expectEnd();
    Span here() const { return spanFrom(begin_); }

private:
    void advance();
    void scanAt(size_t offset);
    Span spanFrom(size_t begin) const {
        return span_.part(begin, std::max(lastEnd_, begin + (begin == begin_ ? token_.size() : 0)) - begin);
    }
    [[noreturn]] void failExpecting(std::string_view wanted) const;
    void expect(char symbol);
    void passOver(size_t begin);
    void skipToEquals();
    const Syntax* make(SyntaxKind kind, size_t begin, std::string_view text,
                       std::span<const Syntax* const> operands = {});
    const Syntax* make(SyntaxKind kind, size_t begin, std::string_view text,
                       std::initializer_list<const Syntax*> operands) {
        return make(kind, begin, text, std::span(operands.begin(), operands.size()));
    }

    const Syntax* binary(int loosest);
    const Syntax* interval(const Syntax* subject, std::string_view op);
    const Syntax* unary();
    const Syntax* primary();
    const Syntax* named();
    const Syntax* call(size_t begin, std::string_view name);
    const Syntax* irregular(size_t begin, std::string_view name);
    const Syntax* hitAttributes(size_t begin);

    Session& session_;
    Arena& arena_;
    std::string_view text_;
    Span span_;
    bool forgives_;
    std::string_view token_;
    /// The token if it is one character, or 0; and its level as an operator.
    char symbol_ = 0;
    int level_ = 0;
    size_t begin_ = 0;
    size_t lastEnd_ = 0;
    bool commaIsFree_ = true;
    /// A parenthesis that turned out not to open an interval.
    const Syntax* readAhead_ = nullptr;
};

} // namespace kiln::mtl
