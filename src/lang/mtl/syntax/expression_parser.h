#pragma once

#include "compilation/session.h"

#include "lang/mtl/syntax/syntax.h"
#include "support/names.h"

namespace kiln::mtl {

/// The differences between the dialects' expressions.
struct Grammar {
    /// Slips such as `ProjHit(1) = 1` and `HitOver!` are read in the way that Ikemen has for them.
    bool forgivesSlips = false;
    bool knowsIkemen = true;
    /// ZSS has locals, written `$name`.
    bool hasLocals = false;
    /// Names of Ikemen's that the program uses for things of its own.
    const NameMap<bool, LetterCase::ignored>* ownNames = nullptr;

    bool isPlain() const { return forgivesSlips || hasLocals; }
    static constexpr Grammar ofCns() { return {.forgivesSlips = true}; }
    static constexpr Grammar ofZss() { return {.hasLocals = true}; }
};

/// The signature of one of Ikemen's triggers that takes these arguments, as far as their number and words go, or null.
const Signature* ikemenSignatureOf(const Syntax& call);

/// Reads the comma-separated parts of one entry's value. Errors abandon the entry.
class ValueReader {
public:
    ValueReader(Session& session, Arena& arena, std::string_view text, Span span, const Grammar& grammar);

    /// `alone` says that no further value may follow, so that a comma can only be part of this one.
    const Syntax* expression(bool alone);
    /// The test of a `case` in a `switch` over `subject`.
    const Syntax* caseOf(const Syntax& subject);
    /// The raw text up to the next comma.
    std::string_view word(Span& span);
    /// The name or number that stands next, or nothing.
    std::string_view nextName() const;
    void skipCharacters(size_t count);
    bool accept(char symbol) {
        if (symbol_ != symbol) return false;
        advance();
        return true;
    }
    void expect(char symbol);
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
    void passOver(size_t begin);
    void skipToEquals();
    void forgiveAfter(std::string_view& name, const TriggerSpec*& trigger, size_t begin);
    bool isIkemens(std::string_view name) const;
    bool isComparedWithWord(const Syntax& subject) const;
    Syntax* make(SyntaxKind kind, size_t begin, std::string_view text, std::span<const Syntax* const> operands = {});
    Syntax* make(SyntaxKind kind, size_t begin, std::string_view text, std::initializer_list<const Syntax*> operands) {
        return make(kind, begin, text, std::span(operands.begin(), operands.size()));
    }

    const Syntax* operation(SyntaxKind kind, size_t begin, Operator op, std::initializer_list<const Syntax*> operands);

    const Syntax* binary(int loosest);
    Syntax* interval(const Syntax* subject, Operator op, size_t begin);
    const Syntax* unary();
    const Syntax* primary();
    const Syntax* named();
    const Syntax* withMembers(const Syntax* node, size_t begin);
    const Syntax* comparedWithWord(const Syntax* subject, size_t begin);
    Syntax* call(size_t begin, std::string_view name, bool isEngines);
    const Syntax* irregular(size_t begin, std::string_view name, const TriggerSpec& trigger, Operator op);
    Syntax* freeName(size_t begin, std::string_view trigger);
    /// The operator is followed by flags, such as `SCA`.
    bool isBeforeLetters() const;
    const Syntax* attributeTest(const Syntax* subject, size_t begin);

    Session& session_;
    Arena& arena_;
    std::string_view text_;
    Span span_;
    Grammar grammar_;
    std::string_view token_;
    /// The token if it is one character, or 0; and the binary operator that it is.
    char symbol_ = 0;
    Operator op_ = Operator::none;
    size_t begin_ = 0;
    size_t lastEnd_ = 0;
    bool commaIsFree_ = true;
    /// A parenthesis that turned out not to open an interval.
    const Syntax* readAhead_ = nullptr;
};

} // namespace kiln::mtl
