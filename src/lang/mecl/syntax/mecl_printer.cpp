#include "lang/mecl/syntax/printer.h"
#include "lang/mecl/syntax/subs.h"
#include "source/shift_jis.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::mecl {
namespace {

struct Literal {
    /// `"text"`, joined with `__byte(n)` for what no character stands for.
    std::string text = "\"";
    bool isOnePiece = true;
};

Literal stringLiteral(std::string_view bytes, MeclEncoding encoding) {
    const bool isUtf8 = encoding == MeclEncoding::utf8;
    const bool isValid = isUtf8 && isValidUtf8(bytes);
    Literal literal;
    std::string& text = literal.text;
    size_t wordStart = text.size();
    // The preprocessor also works inside strings; an escape hides a name from it.
    const auto endWord = [&] {
        if (isPredefinedMacro(std::string_view(text).substr(wordStart))) text.insert(wordStart + 1, "\\");
    };
    for (size_t at = 0; at < bytes.size();) {
        const char c = bytes[at];
        const size_t size = isUtf8 ? 1 : legacySizeAt(bytes, at);
        const bool isKept = isPrintable(c) || (isValid && !isAscii(c));
        const std::optional<char32_t> character =
            isUtf8 || isAscii(c) ? std::nullopt : fromShiftJis(bytes.substr(at, size));
        if (!isNamePart(c)) endWord();
        if (c == '"' || c == '\\') text += '\\';
        if (isKept) {
            text += c;
        } else if (character) {
            appendUtf8(text, *character);
        } else {
            text += formatted("\" + __byte({}) + \"", c & 0xFF);
            literal.isOnePiece = false;
        }
        if (!isNamePart(c)) wordStart = text.size();
        at += character ? size : 1;
    }
    endWord();
    text += '"';
    return literal;
}

class MeclPrinter final : public Printer {
public:
    MeclPrinter(const Tables& tables, Buffer& out, PrintingStyle style)
        : Printer(tables, out), encoding_(style.encoding.value_or(tables.game().encoding)),
          findsUtf8_(style.findsUtf8) {}

    void directive(std::string_view word, std::string_view argument) override {
        const bool survivesLine = trim(argument) == argument && argument.find(" //") == std::string_view::npos &&
                                  !argument.ends_with('\\') && !argument.starts_with('"');
        if (!survivesLine || !stringLiteral(argument, encoding_).isOnePiece)
            throw Malformed{fileHeaderSize, "a file name in the header is not text"};
        out_ << '#' << word << (argument.empty() ? "" : " ")
             << (encoding_ == MeclEncoding::utf8 ? std::string(argument) : shiftJisToUtf8(argument)) << '\n';
    }

    void sub(const Statement& sub) override {
        out_ << "sub ";
        if (sub.isQuoted) {
            const Literal name = stringLiteral(sub.name, encoding_);
            if (!name.isOnePiece) throw Malformed{sub.offset, "a sub's name is not text"};
            out_ << name.text;
        } else {
            out_ << sub.name;
        }
        out_ << '(';
        for (const Node& parameter : Chain(sub.value))
            out_ << nameOf(static_cast<Type>(parameter.type)) << ' ' << parameter.text << (parameter.next ? ", " : "");
        out_ << (sub.isPlain ? ") no_overload" : ")");
        if (!sub.body) {
            out_ << ";\n";
            return;
        }
        Node mark{.kind = NodeKind::name, .text = "__bare"};
        Statement first{.kind = StatementKind::expression, .value = &mark, .next = sub.body->body};
        out_ << ' ';
        block(sub.isBare ? Statement{.body = &first} : *sub.body);
        out_ << '\n';
    }

private:
    using Kind = StatementKind;

    void beginLine(const Statement* statement) override {
        const bool isAtMargin = statement && (statement->kind == Kind::label || statement->kind == Kind::time);
        if (!std::exchange(isInLine_, false) && !isAtMargin) indent();
    }

    void mask(const Node& node) {
        const Game& game = tables_.game();
        std::string letters;
        unsigned spelt = game.idleBits;
        for (size_t bit = 0; bit < game.difficulties.size(); ++bit) {
            if ((node.value.bits >> bit & 1) == 0) continue;
            letters += game.difficulties[bit];
            spelt |= 1U << bit;
        }
        out_ << "@difficulty("
             << (spelt == node.value.bits && isName(letters) ? letters : formatted("{:#04x}", node.value.bits)) << ") ";
    }

    void condition(std::string_view keyword, const Statement& statement) {
        const Node* test = statement.value;
        out_ << keyword << (statement.isNegated ? " (!" : " (");
        if (!test) out_ << "__pop()";
        // A leading `!` would choose the jump, and a condition takes no colons.
        else if (test->kind == NodeKind::choice ||
                 (!statement.isNegated && test->kind == NodeKind::prefix && test->op() == Operator::logicalNot))
            pushed(*test);
        else
            expression(*test, statement.isNegated ? unaryLevel : choiceLevel);
        out_ << ')';
    }

    void control(const Statement& statement) override {
        switch (statement.kind) {
        case Kind::masked:
            mask(*statement.value);
            isInLine_ = true;
            return Printer::statement(*statement.body);
        case Kind::selection: return selection(statement, [&](const Statement& link) { condition("if", link); });
        case Kind::time:
            out_ << (statement.isRelative ? "@+" : "@") << statement.value->value.asInt() << ':';
            if (statement.isRelative) out_ << " // " << statement.name;
            break;
        case Kind::declaration:
            out_ << nameOf(static_cast<Type>(statement.type)) << ' ';
            list(statement.value, ", ");
            out_ << ';';
            break;
        case Kind::jump:
            out_ << "goto " << statement.name;
            if (statement.value) out_ << " @ " << statement.value->value.asInt();
            out_ << ';';
            break;
        case Kind::breaks: out_ << "break;"; break;
        case Kind::continues: out_ << "continue;"; break;
        case Kind::returns: out_ << "return();"; break;
        case Kind::whileLoop:
            condition("while", statement);
            out_ << ' ';
            block(*statement.body);
            break;
        case Kind::doLoop:
            out_ << "do ";
            block(*statement.body);
            condition(" while", statement);
            out_ << ';';
            break;
        default:
            ensure(statement.kind == Kind::endlessLoop, "mecl has this kind of statement");
            out_ << "loop ";
            block(*statement.body);
        }
        out_ << '\n';
    }

    void expressionStatement(const Node& value) override {
        if (value.kind != NodeKind::pushed) return bare(value);
        out_ << "push(";
        bare(*value.first);
        out_ << ')';
    }

    Precedence levelOf(const Node& node) const override {
        switch (node.kind) {
        case NodeKind::binary: return node.level;
        // `i--` is read as that only before a closing parenthesis, a comma or a semicolon.
        case NodeKind::decrement: return choiceLevel;
        case NodeKind::cast: return node.isImplicit ? levelOf(*node.first) : unaryLevel;
        case NodeKind::prefix: return isName(node.text) ? operandLevel : unaryLevel;
        case NodeKind::number: return static_cast<int32_t>(node.value.bits) < 0 ? unaryLevel : operandLevel;
        case NodeKind::string: return sumLevel;
        default: return operandLevel;
        }
    }

    void pushed(const Node& value) {
        out_ << "__pick(";
        bare(value);
        out_ << ')';
    }

    void variable(const Node& node) {
        if (node.type == 0)
            out_ << node.text;
        else
            out_ << (node.type == 'f' ? "__float(" : "__int(") << node.text << ')';
    }

    void text(std::string_view bytes) {
        const bool isOther = findsUtf8_ && encoding_ != MeclEncoding::utf8 && isUtf8Text(bytes);
        const Literal literal = stringLiteral(bytes, isOther ? MeclEncoding::utf8 : encoding_);
        if (isOther && literal.isOnePiece)
            out_ << "__utf8(" << literal.text << ')';
        else
            out_ << (isOther ? stringLiteral(bytes, encoding_) : literal).text;
    }

    void call(const Node& node) {
        if (node.call == CallKind::thread) out_ << "thread ";
        out_ << node.text << '(';
        list(node.first, ", ");
        out_ << ')';
    }

    void bare(const Node& node) override {
        switch (node.kind) {
        case NodeKind::number:
            if (!node.value.isFloat || std::isfinite(node.value.asFloat())) return number(node.value);
            out_ << formatted("__float({:#x})", node.value.bits);
            return;
        case NodeKind::string: return text(node.text);
        case NodeKind::name: return variable(node);
        case NodeKind::call: return call(node);
        case NodeKind::pushed: return pushed(*node.first);
        case NodeKind::binary: return binary(node, node.text);
        case NodeKind::choice: return list(node.first, " : ", shortOrLevel);
        case NodeKind::masked: mask(*node.first); return expression(node.second(), shortOrLevel);
        case NodeKind::prefix:
            if (isName(node.text)) return call(node);
            out_ << node.text;
            return expression(*node.first, operandLevel);
        case NodeKind::assignment:
            bare(*node.first);
            out_ << ' ' << node.text << "= ";
            return bare(node.second());
        case NodeKind::cast:
            if (node.isImplicit) return bare(*node.first);
            out_ << (node.type == 'f' ? "(float)" : "(int)");
            return expression(*node.first, unaryLevel);
        case NodeKind::decrement:
            bare(*node.first);
            out_ << "--";
            return;
        case NodeKind::reference:
            out_ << "__ref(";
            number(node.value);
            out_ << ')';
            return;
        default:
            ensure(node.kind == NodeKind::point, "mecl has this kind of expression");
            out_ << '{';
            list(node.first, ", ");
            out_ << '}';
        }
    }

    MeclEncoding encoding_;
    bool findsUtf8_;
    /// A statement follows its `@difficulty`.
    bool isInLine_ = false;
};

} // namespace

bool isPredefinedMacro(std::string_view word) {
    return isOneOf(word, {"pi", "set_et", "CardStart", "CardEnd", "__LINE__", "__FILE__", "__DATE__", "__TIME__"});
}

std::unique_ptr<Printer> meclPrinter(const Tables& tables, Buffer& out, PrintingStyle style) {
    return std::make_unique<MeclPrinter>(tables, out, style);
}

} // namespace kiln::mecl
