#include "lang/tpt2/syntax/expression_parser.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/syntax/tree_builder.h"
#include "support/precedence.h"

namespace kiln::tpt2 {
namespace {

/// Reads characters directly: whether `-` or `.` belongs to a number depends on the place.
class Parser {
public:
    Parser(Context context, const SourceLine& line, size_t begin)
        : session_(context.session), compiled_(context.compiled), scope_(context.scope), line_(line), text_(line.text),
          site_(line.spanOf(begin, begin)), builder_(session_, compiled_, line), at_(begin) {}

    const Node* parse() {
        const Node* node = assignment();
        if (!node) node = expression().node;
        expectEnd();
        return node;
    }

    std::vector<Term> parseList() {
        std::vector<Term> values = list();
        expectEnd();
        return values;
    }

private:
    void expectEnd() {
        if (peek() != ';' && at_ < text_.size())
            line_.failExpecting(session_, "an operator or the end of the line", at_);
    }

    std::vector<Term> list() {
        std::vector<Term> values;
        values.reserve(mostArguments);
        do values.push_back(expression());
        while (accept(','));
        return values;
    }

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
            !compiled_.find(scope_, text_.substr(begin, end - begin)))
            --end;
        if (end == begin) return nullptr;
        at_ = end;
        const Node* entry = peek() == '[' ? variable(begin, end) : nullptr;
        const size_t targetEnd = entry ? at_ : end;
        const size_t opAt = skipWhile(text_, at_, isSpace);
        const Operator* op = operatorAt(text_.substr(opAt));
        const size_t equals = opAt + (op ? op->spelling.size() : 0);
        at_ = begin;
        if ((op && op->compares()) || charAt(text_, equals) != '=') return nullptr;
        const std::string_view name = text_.substr(begin, end - begin);
        const Symbol& symbol = lookUp(begin, end);
        if (!symbol.isVariable())
            line_.report(session_, say::notAVariable, begin, end, symbol.kindName(), name).abandon();
        at_ = end;
        const Term target{entry ? entry : variable(begin, end), begin, targetEnd};
        at_ = equals + 1;
        return builder_.assign(name, target, op, opAt, expression());
    }

    /// What a name means without parentheses, with its index if it takes one.
    const Node* variable(size_t begin, size_t end) {
        const Symbol& symbol = lookUp(begin, end);
        if (symbol.kind == Symbol::Kind::function) line_.failExpecting(session_, "'(' after a function's name", at_);
        if (!symbol.isArray && symbol.kind != Symbol::Kind::table) {
            if (charAt(text_, skipWhile(text_, end, isSpace)) == '[')
                line_
                    .report(session_, say::typeMismatch, begin, end, "what stands before '['", "an array or a table",
                            formatted("a {}", symbol.kindName()))
                    .abandon();
            return builder_.read(symbol);
        }
        if (!accept('[')) line_.failExpecting(session_, "'[' and an index", at_);
        const Term index = expression();
        if (!accept(']')) line_.failExpecting(session_, "']'", at_);
        return builder_.entry(symbol, index);
    }

    Term expression() {
        const Nesting nesting(session_, site_);
        const Operator* next = nullptr;
        const auto level = [&] {
            next = isOneOf(peek(), ",)]") ? nullptr : operatorAt(text_.substr(at_));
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
        Symbol* symbol = compiled_.find(scope_, name);
        if (!symbol)
            line_.report(session_, say::unknownName, begin, end, "variable", name)
                .suggest(Speller(name).offerAll(scope_.symbols).offerAll(compiled_.scopes[0].symbols))
                .abandon();
        noteUse(*symbol, begin, end);
        return *symbol;
    }

    void noteUse(Symbol& symbol, size_t begin, size_t end) {
        symbol.used = true;
        if (session_.index) session_.noteUse(line_.spanOf(begin, end), text_.substr(begin, end - begin), symbol.span);
    }

    const Node* named() {
        const size_t begin = at_;
        const size_t end = at_ = identifierEnd(text_, at_);
        const std::string_view name = text_.substr(begin, end - begin);
        if (!accept('(')) {
            at_ = end;
            if (name == "true" || name == "false")
                return compiled_.script.make({.type = Type::boolean, .number = name == "true" ? 1.0 : 0.0});
            return variable(begin, end);
        }
        if (name == "double.bits") return doubleFromBits();
        if (const Node* length = name == "len" ? lengthOfTable() : nullptr) return length;
        // The script's own function hides the game's, whose long name still reaches it.
        Symbol* own = compiled_.structure.routines.empty() ? nullptr : compiled_.scopes[0].symbols.find(name);
        if (own && own->kind != Symbol::Kind::function) own = nullptr;
        if (!own && !TreeBuilder::isBuiltIn(name))
            line_.report(session_, say::unknownName, begin, end, "function", name)
                .suggest(Speller(name).offerAll(functions()).offerAll(compiled_.structure.routines))
                .abandon();
        if (own) noteUse(*own, begin, end);
        const std::vector<Term> arguments = peek() == ')' ? std::vector<Term>() : list();
        if (!accept(')')) line_.failExpecting(session_, "',' or ')'", at_);
        const Term whole{nullptr, begin, at_};
        return own ? builder_.call(*own, whole, arguments) : builder_.call(name, whole, arguments);
    }

    /// Gives null unless a table's name and a parenthesis follow.
    const Node* lengthOfTable() {
        const size_t begin = skipWhile(text_, at_, isSpace);
        const size_t end = identifierEnd(text_, begin);
        const size_t close = skipWhile(text_, end, isSpace);
        const Symbol* table = compiled_.find(scope_, text_.substr(begin, end - begin));
        if (!table || table->kind != Symbol::Kind::table || charAt(text_, close) != ')') return nullptr;
        at_ = close + 1;
        return Trees(compiled_.script).integer(static_cast<double>(lookUp(begin, end).entries.size()));
    }

    Session& session_;
    CompiledScript& compiled_;
    Scope& scope_;
    const SourceLine& line_;
    std::string_view text_;
    Span site_;
    TreeBuilder builder_;
    size_t at_;
};

} // namespace

const Node* parseLine(Context context, const SourceLine& line, size_t begin) {
    return Parser(context, line, begin).parse();
}

std::vector<Term> parseValues(Context context, const SourceLine& line, size_t begin) {
    return Parser(context, line, begin).parseList();
}

void expectType(Session& session, const SourceLine& line, Term term, Type type, std::string_view what) {
    const Node& node = *term.node;
    if (node.type == type) return;
    Report report =
        line.report(session, say::typeMismatch, term.begin, term.end, what, nameOf(type), nameOf(node.type));
    if (type == Type::real && node.type == Type::integer)
        report.note({}, node.isConstant() ? formatted("write it with a point: {}.0", node.integer())
                                          : "convert it with i2d()");
    report.abandon();
}

} // namespace kiln::tpt2
