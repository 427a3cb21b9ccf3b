#include "lang/rdef/preprocessor/condition.h"

#include "lang/rdef/format/resource.h"
#include "support/precedence.h"
#include "support/searching.h"

namespace kiln::rdef {
namespace {

/// C's widest integer, with or without a sign.
struct Integer {
    uint64_t bits = 0;
    bool isUnsigned = false;
    /// The place of a division by zero, which is an error only if the value is used.
    Span fault = {};

    bool isNegative() const { return !isUnsigned && static_cast<int64_t>(bits) < 0; }
};

int levelOfOperator(std::string_view text) {
    constexpr std::string_view levels[] = {"||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
    for (size_t level = 0; level < std::size(levels); ++level)
        if (contains(split(levels[level], ' '), text)) return static_cast<int>(level) + loosestLevel;
    return 0;
}

uint64_t shifted(Integer value, Integer count, bool goesLeft) {
    const uint64_t places = count.isNegative() ? 0 - count.bits : count.bits;
    if (goesLeft != count.isNegative()) return places < 64 ? value.bits << places : 0;
    const uint64_t sign = value.isNegative() ? UINT64_MAX : 0;
    return places < 64 ? ((value.bits ^ sign) >> places) ^ sign : sign;
}

uint64_t divided(Integer left, Integer right, bool wantsRest) {
    const auto size = [](Integer value) { return value.isNegative() ? 0 - value.bits : value.bits; };
    const uint64_t result = wantsRest ? size(left) % size(right) : size(left) / size(right);
    return left.isNegative() != (right.isNegative() && !wantsRest) ? 0 - result : result;
}

Integer combined(Integer left, const Piece& operation, Integer right) {
    const std::string_view op = operation.text;
    const bool isDecided = (op == "&&" && left.bits == 0) || (op == "||" && left.bits != 0);
    const Span fault = left.fault || isDecided ? left.fault : right.fault;
    const auto truth = [&](bool holds) { return Integer{holds ? 1U : 0U, false, fault}; };
    if (op == "&&" || op == "||") return truth((isDecided ? left : right).bits != 0);
    if (op == "<<" || op == ">>") return {shifted(left, right, op == "<<"), left.isUnsigned, fault};
    left.isUnsigned = right.isUnsigned = left.isUnsigned || right.isUnsigned;
    const auto number = [&](uint64_t bits) { return Integer{bits, left.isUnsigned, fault}; };
    const auto order = [](Integer value) { return std::pair(!value.isNegative(), value.bits); };
    switch (op[0]) {
    case '=': return truth(left.bits == right.bits);
    case '!': return truth(left.bits != right.bits);
    case '<': return truth(op == "<" ? order(left) < order(right) : order(left) <= order(right));
    case '>': return truth(op == ">" ? order(left) > order(right) : order(left) >= order(right));
    case '|': return number(left.bits | right.bits);
    case '^': return number(left.bits ^ right.bits);
    case '&': return number(left.bits & right.bits);
    case '+': return number(left.bits + right.bits);
    case '-': return number(left.bits - right.bits);
    case '*': return number(left.bits * right.bits);
    default: return right.bits == 0 ? Integer{0, false, operation.span} : number(divided(left, right, op == "%"));
    }
}

class ConditionParser {
public:
    ConditionParser(Session& session, const Macros& macros, Pieces pieces, Span site)
        : session_(session), macros_(macros), pieces_(std::move(pieces)) {
        pieces_.push_back({"\n", pieces_.empty() ? site : pieces_.back().span});
    }

    bool holds() {
        const Integer value = choice();
        if (next().text != "\n") fail("an operator");
        if (value.fault) session_.fail(say::divisionByZero, value.fault);
        return value.bits != 0;
    }

private:
    const Piece& next() const { return pieces_[at_]; }
    [[noreturn]] void fail(std::string_view wanted) { session_.failExpecting(wanted, next().span, next().text); }

    bool accept(std::string_view text) {
        const bool isNext = next().text == text;
        if (isNext) ++at_;
        return isNext;
    }

    Integer choice() {
        const Nesting nesting(session_, next().span);
        const Integer condition = parseOperators(
            loosestLevel, [&] { return levelOfOperator(next().text); }, [&] { return pieces_[at_++]; },
            [&] { return operand(); }, combined);
        if (!accept("?")) return condition;
        const Integer first = choice();
        if (!accept(":")) fail("':'");
        const Integer second = choice();
        const Integer& chosen = condition.bits != 0 ? first : second;
        return {chosen.bits, first.isUnsigned || second.isUnsigned, condition.fault ? condition.fault : chosen.fault};
    }

    Integer operand() {
        const Nesting nesting(session_, next().span);
        if (isOneOf(next().text, {"!", "~", "-", "+"})) {
            const char op = pieces_[at_++].text[0];
            const Integer value = operand();
            if (op == '!') return {value.bits == 0 ? 1U : 0U, false, value.fault};
            if (op == '+') return value;
            return {op == '~' ? ~value.bits : 0 - value.bits, value.isUnsigned, value.fault};
        }
        const bool asksForName = accept("defined");
        const bool isBracketed = accept("(");
        if (asksForName && !next().isName()) fail("a macro's name");
        Integer value{};
        if (asksForName)
            value.bits = macros_.isDefined(pieces_[at_++]) ? 1 : 0;
        else
            value = isBracketed ? choice() : literal();
        if (isBracketed && !accept(")")) fail("')'");
        return value;
    }

    /// A name that is no macro is 0.
    Integer literal() {
        const Piece& piece = next();
        std::string_view text = piece.text;
        const bool isCode =
            text.size() > 2 && text.size() <= 6 && text[0] == '\'' && text.ends_with('\'') && text[1] != '\\';
        if (!piece.isName() && !isCode && !isDigit(text[0])) fail("a number");
        ++at_;
        if (!isDigit(text[0])) return {isCode ? fourCharacters(text.substr(1, text.size() - 2)) : 0};
        const std::string_view suffix = text.substr(text.find_last_not_of("uUlL") + 1);
        text.remove_suffix(suffix.size());
        const int base = baseOfNumber(text, text[0] == '0' ? 8 : 10);
        const std::optional<uint64_t> value = parseUnsigned(text.substr(base == 16 || base == 2 ? 2 : 0), base);
        if (!value) session_.fail(say::badNumber, piece.span, piece.text);
        return {*value, *value > INT64_MAX || suffix.find_first_of("uU") != suffix.npos};
    }

    Session& session_;
    const Macros& macros_;
    Pieces pieces_;
    size_t at_ = 0;
};

} // namespace

bool conditionHolds(Session& session, Macros& macros, std::span<const Piece> expression, Span site) {
    Pieces pieces(expression.begin(), expression.end());
    // The name that `defined` asks about stays a name.
    for (size_t index = 1; index < pieces.size(); ++index)
        pieces[index].isSpent = pieces[index - 1].text == "defined" ||
                                (index > 1 && pieces[index - 1].text == "(" && pieces[index - 2].text == "defined");
    return ConditionParser(session, macros, macros.expand(pieces), site).holds();
}

} // namespace kiln::rdef
