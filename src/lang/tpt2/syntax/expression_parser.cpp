#include "lang/tpt2/syntax/expression_parser.h"

#include "lang/tpt2/ir/tree_builder.h"
#include "support/precedence.h"

namespace kiln::tpt2 {
namespace {

/// Reads characters directly: whether `-` or `.` belongs to a number depends on the place.
class Parser {
public:
    Parser(Session& session, CompiledScript& compiled, const SourceLine& line, size_t begin)
        : session_(session), compiled_(compiled), line_(line), text_(line.text), site_(line.spanOf(begin, begin)),
          builder_(session, compiled, line), at_(begin) {}

    const Node* parse() {
        const Node* node = assignment();
        if (!node) node = expression().node;
        if (peek() != ';' && at_ < text_.size())
            line_.failExpecting(session_, "an operator or the end of the line", at_);
        return node;
    }

private:
    char peek() {
        at_ = skipWhile(text_, at_, isSpace);
        return charAt(text_, at_);
    }

    bool accept(char c) {
        if (peek() != c) return false;
        ++at_;
        return true;
    }

    const Node* assignment() {
        peek();
        const size_t begin = at_;
        size_t end = identifierEnd(text_, begin);
        // In `name.= value`, the dot is the operator's.
        if (end > begin && text_.substr(end - 1).starts_with(".=") &&
            !compiled_.symbols.find(text_.substr(begin, end - begin)))
            --end;
        const size_t opAt = skipWhile(text_, end, isSpace);
        const Operator* op = operatorAt(text_.substr(opAt));
        const size_t equals = opAt + (op ? op->spelling.size() : 0);
        if (end == begin || (op && op->compares()) || charAt(text_, equals) != '=') return nullptr;
        const std::string_view name = text_.substr(begin, end - begin);
        const Symbol& symbol = lookUp(begin, end);
        at_ = equals + 1;
        return builder_.assign(name, symbol, {builder_.read(name, symbol), begin, end}, op, opAt, expression());
    }

    Term expression() {
        const Nesting nesting(session_, site_);
        const Operator* next = nullptr;
        const auto level = [&] {
            next = isOneOf(peek(), ",)") ? nullptr : operatorAt(text_.substr(at_));
            return next ? next->level : 0;
        };
        const auto take = [&] { return std::pair(next, std::exchange(at_, at_ + next->spelling.size())); };
        return parseOperators(
            loosestLevel, level, take, [&] { return operand(); },
            [&](Term left, std::pair<const Operator*, size_t> op, Term right) {
                return builder_.apply(*op.first, op.second, left, right);
            });
    }

    Term operand() {
        const char first = peek();
        const size_t begin = at_;
        const Node* node = nullptr;
        if (accept('(')) {
            node = expression().node;
            if (!accept(')')) line_.failExpecting(session_, "')'", at_);
        } else if (first == '"' || first == '\'') {
            node = builder_.string(compiled_.script.keep(parseString(session_, line_, at_)));
        } else if (isDigit(first) || (first == '-' && isDigit(charAt(text_, at_ + 1)))) {
            node = number();
        } else if (startsIdentifier(first)) {
            node = named();
        } else {
            line_.failExpecting(session_, first == '-' ? "a value (to negate one, subtract it from 0)" : "a value",
                                at_);
        }
        return {node, begin, at_};
    }

    const Node* number() {
        const size_t begin = at_;
        const size_t digitsEnd = at_ = skipWhile(text_, at_ + 1, isDigit);
        if (charAt(text_, at_) == '.') at_ = skipWhile(text_, at_ + 1, isDigit);
        if (toLower(charAt(text_, at_)) == 'e') {
            const size_t exponent = at_ + (isOneOf(charAt(text_, at_ + 1), "+-") ? 2 : 1);
            if (isDigit(charAt(text_, exponent))) at_ = skipWhile(text_, exponent, isDigit);
        }
        if (const size_t end = identifierEnd(text_, at_); end != at_)
            line_.report(session_, say::badNumber, begin, end, text_.substr(begin, end - begin)).abandon();
        const std::string_view spelling = text_.substr(begin, at_ - begin);
        const double value = *parseDouble(spelling);
        if (at_ != digitsEnd) return compiled_.script.make({.type = Type::real, .number = value});
        if (value < INT32_MIN || value > INT32_MAX)
            line_.report(session_, say::numberTooLarge, begin, at_, spelling, 32).abandon();
        return compiled_.script.make({.type = Type::integer, .number = value + 0.0});
    }

    /// kiln's own, for a NaN that no arithmetic gives.
    const Node* doubleFromBits() {
        const bool isQuoted = peek() == '"';
        const size_t begin = at_;
        const std::optional<uint64_t> bits =
            isQuoted ? parseUnsigned(parseString(session_, line_, at_), 16) : std::nullopt;
        if (!bits) line_.failExpecting(session_, "a string of 16 hexadecimal digits", begin);
        if (!accept(')')) line_.failExpecting(session_, "')'", at_);
        return compiled_.script.make({.type = Type::real, .number = bitCast<double>(*bits)});
    }

    Symbol& lookUp(size_t begin, size_t end) {
        const std::string_view name = text_.substr(begin, end - begin);
        Symbol* symbol = compiled_.symbols.find(name);
        if (!symbol)
            line_.report(session_, say::unknownName, begin, end, "variable", name)
                .suggest(Speller(name).offerAll(compiled_.symbols))
                .abandon();
        symbol->used = true;
        if (session_.index) session_.noteUse(line_.spanOf(begin, end), name, symbol->span);
        return *symbol;
    }

    const Node* named() {
        const size_t begin = at_;
        const size_t end = at_ = identifierEnd(text_, at_);
        const std::string_view name = text_.substr(begin, end - begin);
        if (!accept('(')) {
            at_ = end;
            if (name == "true" || name == "false")
                return compiled_.script.make({.type = Type::boolean, .number = name == "true" ? 1.0 : 0.0});
            return builder_.read(name, lookUp(begin, end));
        }
        if (name == "double.bits") return doubleFromBits();
        if (!findFunction(name) && !TreeBuilder::isGeneric(name))
            line_.report(session_, say::unknownName, begin, end, "function", name)
                .suggest(Speller(name).offerAll(functions()))
                .abandon();
        std::vector<Term> arguments;
        arguments.reserve(mostArguments);
        if (peek() != ')') do
                arguments.push_back(expression());
            while (accept(','));
        if (!accept(')')) line_.failExpecting(session_, "',' or ')'", at_);
        return builder_.call(name, {nullptr, begin, at_}, arguments);
    }

    Session& session_;
    CompiledScript& compiled_;
    const SourceLine& line_;
    std::string_view text_;
    Span site_;
    TreeBuilder builder_;
    size_t at_;
};

} // namespace

const Node* parseLine(Session& session, CompiledScript& compiled, const SourceLine& line, size_t begin) {
    return Parser(session, compiled, line, begin).parse();
}

} // namespace kiln::tpt2
