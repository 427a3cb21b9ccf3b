#include "lang/tpt2/decompile/source_printer.h"

#include "lang/tpt2/decompile/structurer.h"
#include "lang/tpt2/ir/operators.h"
#include "lang/tpt2/syntax/source_line.h"
#include "support/names.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

void appendUnexpandable(std::string& out, char c) {
    if (c == '{')
        out += "{[}";
    else if (c == '}')
        out += "{]}";
    else
        out += c;
}

std::string stringLiteral(std::string_view text) {
    const char quote =
        text.find('"') != std::string_view::npos && text.find('\'') == std::string_view::npos ? '\'' : '"';
    std::string out(1, quote);
    for (size_t at = 0; at < text.size();) {
        const size_t size = utf8SizeAt(text, at);
        const char c = text[at];
        if (size > 1)
            out += text.substr(at, size);
        else if (const char letter = c == '\\' ? c : escapeOfControl(c))
            out += {'\\', letter};
        else if (c == quote || !isPrintable(c))
            out += formatted("\\x{:02x}", c & 0xFF);
        else
            appendUnexpandable(out, c);
        at += std::max<size_t>(size, 1);
    }
    return out + quote;
}

template <class Real> std::string realLiteral(Real value) {
    if (const auto bits = bitCast<uint64_t>(static_cast<double>(value)); std::isnan(value))
        return bits == bitCast<uint64_t>(foldedNaN) ? "(0.0 / 0.0)" : formatted("double.bits(\"{:016X}\")", bits);
    if (std::isinf(value)) return value > 0 ? "(1.0 / 0.0)" : "(-1.0 / 0.0)";
    std::string text = formatted("{}", value);
    // A float's digits are read as a double first, which in rare cases rounds the other way.
    if (static_cast<Real>(*parseDouble(text)) != value) text = formatted("{}", static_cast<double>(value));
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

bool isWellTyped(const Node& node) {
    for (size_t index = 0; node.function && index < node.function->arity; ++index)
        if (node.arguments[index]->type != node.function->parameters[index].type) return false;
    return true;
}

/// The operator that compiles to exactly this call, with no folding.
const Operator* operatorFor(const Node& node) {
    if (!node.function || !isWellTyped(node)) return nullptr;
    const auto& [left, middle, right, unused] = node.arguments;
    if (node.calls(Builtin::concat)) {
        const auto isEmpty = [](const Node* side) { return side->isConstant() && side->text.empty(); };
        return (left->isConstant() && middle->isConstant()) || isEmpty(left) || isEmpty(middle) ? nullptr
                                                                                                : &operatorOf(Op::join);
    }
    if (!right || !middle->isConstant() || middle->type != Type::string) return nullptr;
    const Operator* op = middle->text.empty() ? nullptr : operatorWithGameName(middle->text);
    if (!op || !op->worksOn(left->type) || node.function != op->functionFor(left->type)) return nullptr;
    return !op->compares() && left->isConstant() && right->isConstant() && left->isNumber() ? nullptr : op;
}

class Printer {
public:
    Printer(const Script& script, bool structured) : script_(script), structured_(structured) {}

    std::string print() {
        for (const std::vector<Line>* section : {&script_.conditions, &script_.actions})
            for (const Line& line : *section) survey(*line.node);
        unchecked_ = unchecked_ || script_.actions.size() > mostActions || !script_.hasLines();
        Script scratch;
        const Body body = structured_ && !unchecked_ ? structureOf(Trees(scratch), script_.actions,
                                                                   [&](const Node& node) { return isDeclared(node); })
                                                     : plainBodyOf(Trees(scratch), script_.actions);
        forEachStatement(body, [&](const Statement& statement) {
            if (statement.kind == Statement::Kind::action && isJump(*statement.node))
                forEachLeaf(*statement.node->arguments[0], [&](const Node& target) { labelTarget(target); });
        });
        printHead();
        for (const std::vector<Line>* section : {&script_.impulses, &script_.conditions}) {
            if (!section->empty()) out_ += '\n';
            for (const Line& line : *section) printLine(*line.node);
        }
        if (!body.empty()) out_ += '\n';
        printBody(body, 0);
        if (script_.actions.size() < pastTheEnd) printLabel(pastTheEnd);
        return std::move(out_);
    }

private:
    struct Variable {
        bool global;
        Type type;
        bool operator==(const Variable&) const = default;
    };

    /// The variable that this call gets or sets by a constant name.
    static std::optional<Variable> accessOf(const Node& node) {
        const Node* name = node.arguments[0];
        if (!name || !name->isConstant() || name->type != Type::string || !isWellTyped(node)) return std::nullopt;
        const bool setter = node.arguments[1] != nullptr;
        const Variable variable{node.function->isGlobal(), setter ? node.arguments[1]->type : node.type};
        return node.function == variableAccess(variable.global, variable.type, setter) ? std::optional(variable)
                                                                                       : std::nullopt;
    }

    bool isDeclared(const Node& node) const {
        const std::optional<Variable> variable = accessOf(node);
        const Variable* declared = variable ? variables_.find(node.arguments[0]->text) : nullptr;
        return declared && *declared == *variable;
    }

    void survey(const Node& node) {
        if (const std::optional<Variable> variable = accessOf(node)) {
            const std::string_view name = node.arguments[0]->text;
            if (identifierEnd(name, 0) == name.size() && isValidUtf8(name) && !isOneOf(name, {"", "true", "false"}))
                variables_.insert(name, *variable);
        }
        unchecked_ = unchecked_ || !isWellTyped(node);
        for (size_t index = 0; node.function && index < node.function->arity; ++index) {
            unchecked_ = unchecked_ || !fitsDomain(node.function->parameters[index], *node.arguments[index]);
            survey(*node.arguments[index]);
        }
    }

    void labelTarget(const Node& target) {
        if (!target.isConstant() || target.type != Type::integer) return;
        // Blocks may compile to fewer actions, so every target needs a label then.
        int line = target.integer();
        if (structured_ && !unchecked_) line = line > std::ssize(script_.actions) ? pastTheEnd : std::max(line, 1);
        if (line != pastTheEnd && (line < 1 || line > std::ssize(script_.actions))) return;
        std::string name = line == pastTheEnd ? "end" : formatted("line{}", line);
        while (variables_.find(name)) name += '_';
        labels_[line] = name;
        targets_[&target] = name;
    }

    void printHead() {
        out_ += nameDirective(script_.name);
        if (unchecked_) out_ += ":unchecked\n";
        if (script_.budget)
            out_ += formatted(":budget_cap {}\n", *script_.budget == -1 ? "max" : std::to_string(*script_.budget));
        if (script_.useBudget != (script_.budget ? std::optional(true) : std::nullopt))
            out_ += script_.useBudget ? formatted(":use_budget {}\n", *script_.useBudget) : ":use_budget default\n";
        if (!variables_.empty()) out_ += '\n';
        for (const bool global : {true, false})
            for (const auto& [name, variable] : variables_)
                if (variable.global == global)
                    out_ += formatted(":{} {} {}\n", global ? "global" : "local", nameOf(variable.type), name);
    }

    void printLabel(int line) {
        if (const auto label = labels_.find(line); label != labels_.end()) out_ += label->second + ":\n";
    }

    void printDirective(size_t depth, std::string_view start, std::span<const Node* const> values = {}) {
        out_.append(depth * indentWidth, ' ').append(start);
        for (const Node* const& value : values) {
            out_ += &value == values.data() ? " " : ", ";
            print(*value, 0);
        }
        out_ += '\n';
    }

    void printBody(const Body& body, size_t depth) {
        for (const Statement& statement : body) switch (statement.kind) {
            case Statement::Kind::label: printLabel(statement.node->integer()); break;
            case Statement::Kind::breakLoop: printDirective(depth, ":break"); break;
            case Statement::Kind::continueLoop: printDirective(depth, ":continue"); break;
            case Statement::Kind::action:
                out_.append(depth * indentWidth, ' ');
                printLine(*statement.node);
                break;
            default: printBlock(statement, depth);
            }
    }

    void printBlock(const Statement& block, size_t depth) {
        if (block.kind == Statement::Kind::forLoop)
            printDirective(depth, formatted(":for {} =", block.node->arguments[0]->text),
                           std::span<const Node* const>(std::array{block.first, block.last, block.step})
                               .first(block.step->number == 1 ? 2 : 3));
        else if (block.node)
            printDirective(depth, block.kind == Statement::Kind::whileLoop ? ":while" : ":switch", {&block.node, 1});
        printBody(block.body, depth + 1);
        for (const Arm& arm : block.arms) {
            std::string_view test = &arm == block.arms.data() ? ":if" : ":elseif";
            if (block.node) test = ":case";
            printDirective(depth, arm.tests.empty() ? ":else" : test, arm.tests);
            printBody(arm.body, depth + 1);
        }
        printDirective(depth, ":end");
    }

    void printLine(const Node& node) {
        if (node.type == Type::nothing && isDeclared(node)) {
            const std::string_view name = node.arguments[0]->text;
            const Node& value = *node.arguments[1];
            const Operator* op = operatorFor(value);
            const Node* left = value.arguments[0];
            const bool compound = op && !op->compares() && isDeclared(*left) && left->arguments[0]->text == name;
            out_ += formatted("{} {}= ", name, compound ? op->spelling : "");
            print(compound ? rightOperand(value, *op) : value, 0);
        } else {
            print(node, 0);
        }
        out_ += '\n';
    }

    /// `.` converts a number by itself, unless that would let it fold.
    static const Node& joined(const Node& side) {
        const bool converts = (side.calls(Builtin::intToText) || side.calls(Builtin::realToText)) &&
                              isWellTyped(side) && !side.arguments[0]->isConstant();
        return converts ? *side.arguments[0] : side;
    }

    static const Node& rightOperand(const Node& node, const Operator& op) {
        return op.kind == OperatorKind::joining ? joined(*node.arguments[1]) : *node.arguments[2];
    }

    void printConstant(const Node& node) {
        switch (node.type) {
        case Type::boolean: out_ += node.number != 0 ? "true" : "false"; break;
        case Type::integer: out_ += targets_.contains(&node) ? targets_[&node] : std::to_string(node.integer()); break;
        case Type::real: out_ += realLiteral(node.number); break;
        case Type::string: out_ += stringLiteral(node.text); break;
        default: out_ += formatted("vec({}, {})", realLiteral(static_cast<float>(node.number)), realLiteral(node.y));
        }
    }

    static std::string_view callName(const Node& node) {
        const std::string_view name = node.function->name;
        if (node.calls(Builtin::makeVector))
            return node.arguments[0]->isConstant() && node.arguments[1]->isConstant() ? node.function->gameName : name;
        if (!isWellTyped(node)) return name;
        switch (node.function->builtin) {
        case Builtin::choice: return "if";
        case Builtin::minimum: return "min";
        case Builtin::maximum: return "max";
        case Builtin::random: return "rnd";
        default: return name;
        }
    }

    /// Prints a node, in parentheses if it binds looser than `level`.
    void print(const Node& node, int level) {
        if (!node.function) return printConstant(node);
        if (node.type != Type::nothing && isDeclared(node)) {
            out_ += node.arguments[0]->text;
        } else if (const Operator* op = operatorFor(node)) {
            out_ += op->level < level ? "(" : "";
            print(op->kind == OperatorKind::joining ? joined(*node.arguments[0]) : *node.arguments[0], op->level);
            out_.append(" ").append(op->spelling).append(" ");
            print(rightOperand(node, *op), op->level + 1);
            out_ += op->level < level ? ")" : "";
        } else {
            out_.append(callName(node)).append("(");
            for (size_t index = 0; index < node.function->arity; ++index) {
                out_ += index > 0 ? ", " : "";
                print(*node.arguments[index], 0);
            }
            out_ += ')';
        }
    }

    const Script& script_;
    bool structured_;
    std::string out_;
    NameMap<Variable> variables_;
    std::map<int, std::string> labels_;
    std::map<const Node*, std::string> targets_;
    bool unchecked_ = false;
};

} // namespace

std::string nameDirective(std::string_view name) {
    const bool plain = !name.empty() && trim(name) == name && isValidUtf8(name) && !name.ends_with('\\') &&
                       allOf(name, [](char c) { return isPrintable(c) || !isAscii(c); });
    if (!plain) return ":exact_name " + stringLiteral(name) + "\n";
    std::string line = ":name ";
    for (const char c : name) appendUnexpandable(line, c);
    return line + "\n";
}

std::string printScript(const Script& script, bool structured) { return Printer(script, structured).print(); }

} // namespace kiln::tpt2
