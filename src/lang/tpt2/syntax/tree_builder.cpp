#include "lang/tpt2/syntax/tree_builder.h"

#include "lang/tpt2/catalogue.h"
#include "support/searching.h"

namespace kiln::tpt2 {

const Node* TreeBuilder::make(Node node) {
    const Node* made = compiled_.script.make(node);
    if (made->depth > limits::expressionDepth.most)
        session_.diagnostics.exceed(limits::expressionDepth, line_.spanOf(0, 0));
    return made;
}

const Node* TreeBuilder::make(const Function* function, std::initializer_list<const Node*> arguments) {
    Node node{function, function->result};
    std::copy(arguments.begin(), arguments.end(), node.arguments.begin());
    return make(node);
}

const Node* TreeBuilder::string(std::string_view text) {
    return compiled_.script.make({.type = Type::string, .text = text});
}

const Node* TreeBuilder::read(const Symbol& symbol) {
    if (symbol.kind == Symbol::Kind::constant) {
        // Each use is another copy in the code.
        compiled_.textSize += symbol.constant->text.size();
        if (compiled_.textSize > limits::expandedText.most)
            session_.diagnostics.exceed(limits::expandedText, line_.spanOf(0, 0));
        return symbol.constant;
    }
    if (symbol.kind == Symbol::Kind::label) return make({.type = Type::integer, .label = &symbol.action});
    return make(variableAccess(symbol.kind == Symbol::Kind::global, symbol.type, false), {string(symbol.stored)});
}

const Node* TreeBuilder::entry(const Symbol& symbol, Term index) {
    const Node& at = *index.node;
    if (!symbol.isArray || at.type != Type::string) expectType(session_, line_, index, Type::integer, "an index");
    if (symbol.isArray) {
        const auto part = [&](const Node* node) { return Term{node, index.begin, index.end}; };
        const Node* opening = string(compiled_.script.keep(std::string(symbol.stored) + "["));
        return make(variableAccess(symbol.kind == Symbol::Kind::global, symbol.type, false),
                    {join(part(join(part(opening), index)), part(string("]")))});
    }
    if (!at.isConstant()) return make(*callOfRoutine(compiled_.script, symbol.routine, symbol.type, {&index.node, 1}));
    if (at.number < 0 || at.integer() >= std::ssize(symbol.entries))
        line_
            .report(session_, say::outOfRange, index.begin, index.end, "this index", at.number, 0,
                    symbol.entries.size() - 1)
            .abandon();
    return symbol.entries[static_cast<size_t>(at.integer())];
}

const Node* TreeBuilder::call(const Symbol& function, Term whole, std::span<const Term> arguments) {
    const Routine& routine = compiled_.structure.routines[function.routine];
    if (arguments.size() != routine.parameters.size())
        line_
            .report(session_, say::argumentCount, whole.begin, whole.end, routine.name, routine.parameters.size(),
                    arguments.size())
            .abandon();
    std::vector<const Node*> values;
    for (const Term& argument : arguments) {
        expectType(session_, line_, argument, routine.parameters[values.size()]->type,
                   formatted("argument {} of '{}'", values.size() + 1, routine.name));
        values.push_back(argument.node);
    }
    return make(*callOfRoutine(compiled_.script, function.routine, routine.result, values));
}

const Function& TreeBuilder::specialize(std::string_view name, Term whole, std::span<const Term> arguments) {
    const bool chooses = name == "if";
    if (arguments.size() != (chooses ? 3 : 2))
        line_.report(session_, say::argumentCount, whole.begin, whole.end, name, chooses ? 3 : 2, arguments.size())
            .abandon();
    const Term& decider = arguments[chooses ? 1 : 0];
    const std::string_view type = gameNameOf(decider.node->type);
    const Function* function =
        findGameFunction(chooses ? std::string("ternary.").append(type) : std::string(type).append(".").append(name));
    if (!function)
        line_
            .report(session_, say::typeMismatch, decider.begin, decider.end, formatted("this argument of '{}'", name),
                    chooses ? "int, double, string or vector" : "int or double", nameOf(decider.node->type))
            .abandon();
    return *function;
}

void TreeBuilder::check(const Function& function, std::string_view name, size_t index, Term argument) {
    const Parameter& parameter = function.parameters[index];
    const Node& node = *argument.node;
    if (node.type != parameter.type)
        expectType(session_, line_, argument, parameter.type, formatted("argument {} of '{}'", index + 1, name));
    if (fitsDomain(parameter, node)) return;
    const Domain& domain = *parameter.domain;
    if (node.isNumber())
        line_
            .report(session_, say::outOfRange, argument.begin, argument.end, "this argument", node.number, domain.least,
                    domain.most)
            .abandon();
    const std::vector<std::string_view> words = split(domain.words, ' ');
    line_
        .report(session_, say::outsideDomain, argument.begin, argument.end, "\"" + excerptOf(node.text) + "\"",
                kiln::join(words, ", "))
        .suggest(Speller(node.text).offerAll(words))
        .abandon();
}

const Node* TreeBuilder::call(std::string_view name, Term whole, std::span<const Term> arguments) {
    const Function& function = isGeneric(name) ? specialize(name, whole, arguments) : *findFunction(name);
    if (arguments.size() != function.arity)
        line_.report(session_, say::argumentCount, whole.begin, whole.end, name, function.arity, arguments.size())
            .abandon();
    Node node{&function, function.result};
    for (size_t index = 0; index < arguments.size(); ++index) {
        // Without checks, a call that gives nothing would leave a hole.
        const bool isHole = arguments[index].node->type == Type::nothing && arguments[index].node->has(isUnlowered);
        if (!compiled_.unchecked || isHole) check(function, name, index, arguments[index]);
        node.arguments[index] = arguments[index].node;
    }
    if (session_.index && function.parameters[0].name == "variable" && arguments[0].node->isConstant())
        session_.index->lookUpAtRunTime(line_.spanOf(arguments[0].begin, arguments[0].end), arguments[0].node->text,
                                        SymbolKind::variable, function.isGlobal());
    if (function.namesScript())
        compiled_.scriptArguments.emplace_back(line_.spanOf(arguments[0].begin, arguments[0].end), arguments[0].node);
    const auto isKnown = [](const Term& term) { return term.node->isConstant() && term.node->type == Type::real; };
    if (name != "vec" || !allOf(arguments, isKnown)) return make(node);
    return make({.type = Type::vector,
                 .number = static_cast<float>(arguments[0].node->number),
                 .y = static_cast<float>(arguments[1].node->number)});
}

const Node* TreeBuilder::asText(const Node* node) {
    if (node->type == Type::string) return node;
    return make(functionOf(node->type == Type::integer ? Builtin::intToText : Builtin::realToText), {node});
}

const Node* TreeBuilder::join(Term left, Term right) {
    if (left.node->isConstant() && right.node->isConstant()) {
        const std::string text = foldedText(*left.node) + foldedText(*right.node);
        compiled_.textSize += text.size();
        if (compiled_.textSize > limits::expandedText.most)
            session_.diagnostics.exceed(limits::expandedText, line_.spanOf(left.begin, right.end));
        return string(compiled_.script.keep(text));
    }
    const auto isEmpty = [](const Node* node) {
        return node->isConstant() && node->type == Type::string && node->text.empty();
    };
    if (isEmpty(left.node) || isEmpty(right.node)) return asText(isEmpty(left.node) ? right.node : left.node);
    return make(functionOf(Builtin::concat), {asText(left.node), asText(right.node)});
}

/// The call for an operator, without folding.
const Node* TreeBuilder::operate(const Operator& op, size_t at, Term left, Term right) {
    const Type type = left.node->type;
    const Type other = right.node->type;
    const size_t end = at + op.spelling.size();
    const bool joins = op.kind == OperatorKind::joining;
    const Function* function = op.functionFor(type);
    if (joins ? !op.worksOn(type) || !op.worksOn(other)
              : type != other || !function || (!op.compares() && !op.worksOn(type))) {
        const std::string types =
            type == other ? std::string(nameOf(type)) : formatted("{} and {}", nameOf(type), nameOf(other));
        Report report = session_.report(say::badOperands, line_.spanOf(at, end), op.spelling, types);
        line_.explain(report, left.begin, right.end).abandon();
    }
    if (joins) return make(function, {asText(left.node), asText(right.node)});
    if (!op.worksOn(type)) line_.report(session_, say::oddComparison, at, end, op.spelling, nameOf(type));
    return make(function, {left.node, string(op.gameName), right.node});
}

Term TreeBuilder::apply(const Operator& op, size_t at, Term left, Term right) {
    const auto spanning = [&](const Node* node) { return Term{node, left.begin, right.end}; };
    if (!op.compares() && op.worksOn(left.node->type) && op.worksOn(right.node->type)) {
        if (op.kind == OperatorKind::joining) return spanning(join(left, right));
        const auto isKnown = [](const Node* node) { return node->isConstant() && node->isNumber(); };
        if (isKnown(left.node) && isKnown(right.node))
            if (const std::optional<Node> folded = foldArithmetic(op, *left.node, *right.node))
                return spanning(make(*folded));
    }
    return spanning(operate(op, at, left, right));
}

const Node* TreeBuilder::assign(std::string_view name, Term target, const Operator* op, size_t at, Term value) {
    const Node& variable = *target.node;
    if (op) value.node = operate(*op, at, target, value);
    if (value.node->type != variable.type)
        expectType(session_, line_, value, variable.type, formatted("a value for '{}'", name));
    return make(variableAccess(variable.function->isGlobal(), variable.type, true),
                {variable.arguments[0], value.node});
}

} // namespace kiln::tpt2
