#include "lang/mecl/syntax/printer.h"
#include "lang/mecl/syntax/thecl_ranks.h"
#include "source/shift_jis.h"

namespace kiln::mecl {
namespace {

class TheclPrinter final : public Printer {
public:
    TheclPrinter(const Tables& tables, Buffer& out, PrintingStyle style) : Printer(tables, out), style_(style) {}

    void directive(std::string_view word, std::string_view argument) override {
        const bool isList = word == "anim" || word == "ecli";
        out_ << (isList ? "" : "#") << word << (isList ? " { " : " ");
        text(argument);
        out_ << (isList ? "; }\n" : "\n");
    }

    void sub(const Statement& sub) override {
        if (sub.kind == Kind::section) return section(sub);
        out_ << "void ";
        if (sub.isQuoted)
            text(sub.name);
        else
            out_ << sub.name;
        out_ << '(';
        for (const Node& parameter : Chain(sub.value)) out_ << "var " << parameter.text << (parameter.next ? ", " : "");
        out_ << (sub.body ? ")\n" : ");");
        subOffset_ = sub.offset;
        if (sub.body) block(*sub.body);
        out_ << '\n';
    }

private:
    using Kind = StatementKind;

    void section(const Statement& section) {
        out_ << '\n' << section.name << ' ';
        if (section.value) {
            bare(*section.value);
            out_ << ' ';
        }
        block(*section.body);
        out_ << '\n';
    }

    void text(std::string_view bytes) {
        const std::string converted =
            style_.encoding == MeclEncoding::shiftJis ? shiftJisToUtf8(bytes) : std::string(bytes);
        out_ << '"' << replaceAll(replaceAll(withEscapes(converted, "\"\\", "\\"), "\n", "\\n"), "\r", "\\r") << '"';
    }

    void setRank(uint8_t mask) {
        if (std::exchange(rank_, mask) == mask) return;
        const unsigned spelt = mask ^ theclNoDifficulty(tables_.game());
        out_ << '!';
        if (mask == allDifficulties)
            out_ << '*';
        else if (spelt == 0)
            out_ << '-';
        for (size_t bit = 0; bit < 8 && mask != allDifficulties; ++bit)
            if ((spelt >> bit & 1) != 0) out_ << theclRankLetter(tables_.game(), bit);
        out_ << '\n';
    }

    void beginLine(const Statement* statement) override {
        const Kind kind = statement ? statement->kind : Kind::block;
        if (kind == Kind::masked || kind == Kind::label || kind == Kind::time) return;
        setRank(std::exchange(nextRank_, allDifficulties));
        indent();
        if (style_.showsOffsets && statement && statement->offset != 0)
            out_ << formatted("/* {:5x} (+{:5x}) */ ", statement->offset, statement->offset - subOffset_);
    }

    void condition(std::string_view keyword, const Node& test) {
        out_ << keyword << " (";
        bare(test);
        out_ << ')';
    }

    void control(const Statement& statement) override {
        switch (statement.kind) {
        case Kind::masked:
            nextRank_ = static_cast<uint8_t>(statement.value->value.bits);
            return Printer::statement(*statement.body);
        case Kind::selection:
            return selection(statement,
                             [&](const Statement& link) { condition(link.isNegated ? "unless" : "if", *link.value); });
        case Kind::time:
            if (statement.isNegated) out_ << '-';
            out_ << (statement.isRelative ? "+" : "") << int64_t{statement.value->value.bits} << ':';
            if (statement.isRelative) out_ << " //" << statement.name;
            break;
        case Kind::declaration:
            out_ << "var ";
            list(statement.value, ", ");
            out_ << ';';
            break;
        case Kind::jump:
            out_ << "goto " << statement.name;
            if (statement.value) out_ << " @ " << int64_t{statement.value->value.bits};
            out_ << ';';
            break;
        case Kind::breaks: out_ << "break;"; break;
        case Kind::returns: out_ << "return;"; break;
        case Kind::whileLoop:
            condition("while", *statement.value);
            out_ << ' ';
            block(*statement.body);
            break;
        default:
            ensure(statement.kind == Kind::doLoop, "thecl has this kind of statement");
            out_ << "do ";
            block(*statement.body);
            condition(" while", *statement.value);
            out_ << ';';
        }
        out_ << '\n';
    }

    // A statement cannot start with a switch's first number, nor be a function alone.
    void expressionStatement(const Node& value) override {
        const Node& shown = value.kind == NodeKind::pushed ? *value.first : value;
        const bool isEnclosed =
            shown.kind == NodeKind::choice || (shown.kind == NodeKind::prefix && isName(shown.text));
        out_ << (isEnclosed ? "(" : "");
        bare(shown);
        out_ << (isEnclosed ? ")" : "");
    }

    Precedence levelOf(const Node& node) const override {
        switch (node.kind) {
        case NodeKind::binary: return node.level;
        case NodeKind::choice: return choiceLevel;
        case NodeKind::prefix: return isName(node.text) ? operandLevel : unaryLevel;
        case NodeKind::number: return static_cast<int32_t>(node.value.bits) < 0 ? unaryLevel : operandLevel;
        default: return operandLevel;
        }
    }

    void constant(Number value) {
        number(value);
        if (value.isFloat) out_ << 'f';
    }

    void call(const Node& node) {
        const bool hasId = node.call == CallKind::threadWithId;
        out_ << (node.call == CallKind::plain ? "" : "@") << node.text << '(';
        list(hasId ? node.first->next : node.first, ", ");
        out_ << (hasId || node.call == CallKind::thread ? ") async" : ")");
        if (!hasId) return;
        out_ << ' ';
        bare(*node.first);
    }

    void bare(const Node& node) override {
        const auto letter = [](char type) { return type == 'f' ? 'f' : 'S'; };
        switch (node.kind) {
        case NodeKind::number:
            // If a minus is a subtraction from zero, it cannot give a negative zero.
            if (!node.value.isFloat || node.value.negated().bits != 0 || tables_.game().countsStackReferences())
                return constant(node.value);
            out_ << "(0.0f * -1.0f)";
            return;
        case NodeKind::string: return text(node.text);
        case NodeKind::name:
            if (node.type != 0) out_ << (node.type == 'f' ? '%' : '$');
            out_ << node.text;
            return;
        case NodeKind::call: return call(node);
        case NodeKind::binary: return binary(node, spellingInThecl(node.text));
        case NodeKind::choice: return list(node.first, " : ", shortOrLevel);
        case NodeKind::prefix:
            if (isName(node.text)) return call(node);
            out_ << node.text;
            return expression(*node.first, operandLevel);
        case NodeKind::assignment:
            bare(*node.first);
            out_ << ' ' << node.text << "= ";
            return bare(node.second());
        case NodeKind::cast:
            out_ << '_' << letter(node.type) << '(';
            bare(*node.first);
            out_ << ')';
            return;
        case NodeKind::tagged:
            out_ << '_' << letter(node.type) << letter(node.given) << ' ';
            return node.first->kind == NodeKind::number ? constant(node.first->value) : bare(*node.first);
        case NodeKind::decrement:
            bare(*node.first);
            out_ << "--";
            return;
        default:
            ensure(node.kind == NodeKind::reference, "thecl has this kind of expression");
            out_ << '[';
            constant(node.value);
            out_ << ']';
        }
    }

    PrintingStyle style_;
    uint8_t rank_ = allDifficulties;
    uint8_t nextRank_ = allDifficulties;
    uint32_t subOffset_ = 0;
};

} // namespace

std::unique_ptr<Printer> theclPrinter(const Tables& tables, Buffer& out, PrintingStyle style) {
    return std::make_unique<TheclPrinter>(tables, out, style);
}

} // namespace kiln::mecl
