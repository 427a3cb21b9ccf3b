#include "lang/mecl/sema/thecl_resolver.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/thecl_parser.h"
#include "support/left_chain.h"

namespace kiln::mecl {

void TheclResolver::defineGlobal(const Statement& global) {
    const Term& value = *argument(*global.value);
    if (!value.isDirect() && (value.kind != Term::Kind::tagged || value.first))
        session_.fail(say::typeMismatch, value.span, "a global", "a constant or a variable", "computed");
    globals_[global.name] = {value, global.span};
    if (!session_.index) return;
    const std::string_view text = session_.sources.text(global.span.source).substr(global.span.begin);
    session_.index->define({SymbolKind::constant, std::string(global.name),
                            formatted("global {}", text.substr(0, text.find_first_of(";\n")))},
                           {global.span});
}

void TheclResolver::declare(const Node& name, char type, int32_t offset, Span scope, bool isParameter) {
    if (tables_.map.variables().find(name.text)) session_.report(say::hidesGlobal, name.span, name.text);
    if (keepsNames) localNames[offset] = name.text;
    Local& local = locals_[name.text];
    if (local.isVisible) {
        session_
            .report(say::theclQuirk, name.span,
                    formatted("'{}' is declared again, and still means the first", name.text))
            .note(local.span, "that is here");
        return;
    }
    local = {type, offset, name.span, true};
    visible_.push_back(&local);
    if (session_.index)
        session_.index->define({isParameter ? SymbolKind::parameter : SymbolKind::variable, std::string(name.text),
                                formatted("{} {}: at offset {}", theclTypeName(type), name.text, offset)},
                               {name.span, {}, scope});
}

void TheclResolver::leaveScope(size_t mark) {
    for (; visible_.size() > mark; visible_.pop_back()) visible_.back()->isVisible = false;
}

Term* TheclResolver::named(const Node& node) {
    const auto reference = [&](int32_t number, char declared) {
        const char type = node.type != 0 ? node.type : declared;
        if (type != 'i' && type != 'f') session_.report(say::untypedVariable, node.span, node.text).abandon();
        return valueOf(Parameter::reference(number, type == 'f'), node.span);
    };
    if (const int32_t* number = tables_.map.variables().find(node.text))
        return reference(*number, tables_.map.variableType(*number));
    if (const Local* local = locals_.find(node.text); local && local->isVisible) {
        session_.noteUse(node.span, node.text, local->span);
        return reference(local->offset, local->type);
    }
    const Global* global = globals_.find(node.text);
    if (!global || node.type != 0) {
        Speller speller(node.text);
        for (const auto& [name, local] : locals_)
            if (local.isVisible) speller.offer(name);
        Report report =
            session_.reportUnknown("variable", node.span, speller.offerAll(globals_).offerAll(tables_.map.variables()));
        if (global) report.note(global->span, "a global is used without '$' or '%'");
        report.abandon();
    }
    session_.noteUse(node.span, node.text, global->span);
    Term* copy = memory_.make(global->value);
    copy->span = node.span;
    return copy;
}

Term* TheclResolver::argument(const Node& node) {
    switch (node.kind) {
    case NodeKind::number: return valueOf(Parameter::of(node.value), node.span);
    case NodeKind::reference:
        return valueOf({.kind = node.value.kind(), .isReference = true, .value = node.value}, node.span);
    case NodeKind::string:
        return valueOf({.kind = 's', .text = session_.keep(settings_.gameText(node.text, isUtf8, node.span))},
                       node.span);
    case NodeKind::name: return named(node);
    case NodeKind::prefix: return prefix(node);
    case NodeKind::binary: return chain(node);
    case NodeKind::decrement: {
        Term* made = variable(*node.first, "--");
        if (made->type != 'i') session_.fail(say::badOperands, node.span, "--", "float");
        made->kind = Term::Kind::decrement;
        return made;
    }
    case NodeKind::cast: {
        Term* made = number(*node.first);
        made->type = node.type;
        return made;
    }
    case NodeKind::tagged: return tagged(node);
    case NodeKind::conditional:
    case NodeKind::choice: return alternatives(node);
    default: ensure(node.kind == NodeKind::call, "thecl has this kind of expression"); return call(node);
    }
}

Term* TheclResolver::arguments(const Node* first) {
    ChainBuilder<Term> list;
    for (const Node& node : Chain(first)) list.add(argument(node));
    return list.first;
}

Term* TheclResolver::number(const Node& node) {
    Term* made = argument(node);
    if (made->kind == Term::Kind::tagged || made->type == 's')
        session_.fail(say::typeMismatch, made->span, "this", "a number",
                      made->type == 's' ? "a string" : "a tagged argument");
    return made;
}

Term* TheclResolver::variable(const Node& node, std::string_view op) {
    Term* made = number(node);
    if (made->kind != Term::Kind::value || !made->isDirect() || !made->parameter.isReference)
        session_.fail(say::notAnLvalue, made->span, op);
    return made;
}

Term* TheclResolver::tagged(const Node& node) {
    Term* operand = number(*node.first);
    const bool isPushed = node.first->isParenthesised;
    if (!isPushed && operand->kind != Term::Kind::value) session_.fail(say::expected, operand->span, "'('", "a call");
    Term* made = valueOf(isPushed ? Parameter::reference(-1, operand->type == 'f') : operand->parameter, node.span);
    made->kind = Term::Kind::tagged;
    made->parameter.kind = node.given;
    made->type = made->parameter.wanted = node.type;
    made->first = isPushed ? operand : nullptr;
    return made;
}

Term* TheclResolver::chain(const Node& last) {
    const LeftChain links(last, leftOperandOf);
    Term* value = number(links.first());
    for (const Node* link : links) value = operate(link->text, link->span, value, number(link->second()));
    return value;
}

Term* TheclResolver::prefix(const Node& node) {
    Term* operand = number(*node.first);
    // The older games cannot negate a float, and thecl treats ints alike.
    if (node.op() == Operator::minus && !tables_.game().countsStackReferences())
        return operate("-", node.span, valueOf(Parameter::of({operand->type == 'f', 0}), node.span), operand);
    return operate(node.text, node.span, operand);
}

Term* TheclResolver::operate(std::string_view name, Span at, Term* left, Term* right) {
    const std::array letters{left->type, right ? right->type : '\0'};
    const std::span<const Operation> named = operationsNamed(name);
    const auto operation = findIf(named, [&](const Operation& candidate) {
        return candidate.operands == std::string_view(letters.data(), right ? 2 : 1) &&
               candidate.meaning != op::floatRemainder;
    });
    if (operation == named.end()) {
        Report report =
            session_.report(say::badOperands, at, spellingInThecl(name),
                            right ? formatted("{} and {}", theclTypeName(left->type), theclTypeName(right->type))
                                  : std::string(theclTypeName(left->type)));
        report.note({}, "nothing converts by itself: _f(x) is a float, and _S(x) an int").abandon();
    }
    const Span span = right ? left->span.through(right->span) : at.through(left->span);
    if (left->isConstant() && (!right || right->isConstant()) && !session_.options.mecl.thecl.isSimple) {
        const std::optional<Number> folded =
            compute(*operation, left->parameter.value, right ? right->parameter.value : Number());
        if (!folded) session_.fail(say::divisionByZero, at);
        return valueOf(Parameter::of(*folded), span);
    }
    left->next = right;
    return memory_.make(Term{Term::Kind::operation, operation->result, operation->meaning, {}, span, left});
}

Term* TheclResolver::alternatives(const Node& node) {
    const bool isChoice = node.kind == NodeKind::choice;
    ChainBuilder<Term> list;
    for (const Node& operand : node.operands()) list.add(number(operand));
    const Term* first = isChoice ? list.first : list.first->next;
    for (const Term& other : Chain(first)) {
        if (other.type == first->type) continue;
        if (isChoice)
            session_.fail(say::typeMismatch, other.span, "this difficulty's value", theclTypeName(first->type),
                          theclTypeName(other.type));
        session_.report(say::theclQuirk, other.span,
                        formatted("this counts as {}, like the value before it", theclTypeName(first->type)));
    }
    return memory_.make(Term{
        isChoice ? Term::Kind::choice : Term::Kind::conditional, first->type, op::other, {}, node.span, list.first});
}

std::optional<uint16_t> TheclResolver::opcodeNamed(const Node& call) {
    if (const std::optional<uint64_t> number = opcodeInName(call.text)) {
        if (*number > UINT16_MAX) session_.fail(say::outOfRange, call.span, "an opcode", *number, 0, UINT16_MAX);
        return static_cast<uint16_t>(*number);
    }
    const uint16_t* mapped = tables_.map.opcodes().find(call.text);
    return mapped ? std::optional(*mapped) : std::nullopt;
}

Term* TheclResolver::call(const Node& node) {
    if (opcodeNamed(node)) session_.fail(say::typeMismatch, node.span, "this", "a value", "an instruction");
    const TheclSubs::Sub* sub = subs_.find(node.text);
    const bool hasResult = sub && (sub->result == 'i' || sub->result == 'f');
    if (!hasResult)
        session_.report(
            say::theclQuirk, node.span,
            formatted("'{}' is not declared with a result before this, which is taken as an int", node.text));
    return memory_.make(Term{Term::Kind::call,
                             hasResult ? sub->result : 'i',
                             op::other,
                             {.kind = 's', .text = node.text},
                             node.span,
                             arguments(node.first)});
}

} // namespace kiln::mecl
