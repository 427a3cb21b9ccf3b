#include "lang/mecl/syntax/printer.h"

#include "source/shift_jis.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::mecl {

bool isUtf8Text(std::string_view bytes) { return !allOf(bytes, isAscii) && isValidUtf8(bytes); }

std::string readableText(std::string_view bytes) {
    return isUtf8Text(bytes) ? std::string(bytes) : shiftJisToUtf8(bytes);
}

void Printer::statement(const Statement& statement) {
    if (statement.kind == StatementKind::empty) return;
    beginLine(&statement);
    switch (statement.kind) {
    case StatementKind::label: out_ << statement.name << ":\n"; break;
    case StatementKind::raw: raw(statement); break;
    case StatementKind::expression:
        expressionStatement(*statement.value);
        out_ << ";\n";
        break;
    default: control(statement);
    }
}

void Printer::block(const Statement& block) {
    out_ << "{\n";
    ++depth_;
    for (const Statement& inner : block.contents()) statement(inner);
    --depth_;
    beginLine(nullptr);
    out_ << '}';
}

const Statement* Printer::soleSelectionIn(const Statement& block) {
    const Statement* sole = nullptr;
    for (const Statement& inner : block.contents()) {
        if (inner.kind == StatementKind::empty) continue;
        if (sole || inner.kind != StatementKind::selection || inner.body->isJump()) return nullptr;
        sole = &inner;
    }
    return sole;
}

void Printer::raw(const Statement& statement) {
    constexpr size_t headerNumbers = 5;
    size_t count = 0;
    out_ << "__rawins { {";
    for (const Node& each : Chain(statement.value)) {
        out_ << (count == 0 ? "" : " ") << int64_t{each.value.bits};
        if (++count == headerNumbers) out_ << ',';
    }
    out_ << "}; }\n";
}

void Printer::expression(const Node& node, Precedence least) {
    if (least == choiceLevel || levelOf(node) >= least) return bare(node);
    out_ << '(';
    bare(node);
    out_ << ')';
}

void Printer::list(const Node* first, std::string_view separator, Precedence least) {
    for (const Node& each : Chain(first)) {
        expression(each, least);
        if (each.next) out_ << separator;
    }
}

void Printer::binary(const Node& node, std::string_view spelling) {
    expression(*node.first, node.level);
    out_ << ' ' << spelling << ' ';
    expression(node.second(), static_cast<Precedence>(node.level + 1));
}

void Printer::number(Number value) {
    constexpr float largestWithAllDigits = 1 << 24;
    const float real = value.asFloat();
    if (!value.isFloat)
        out_ << value.asInt();
    else if (std::abs(real) < largestWithAllDigits && Number::of(value.asInt()).as(true).bits == value.bits)
        out_ << value.asInt() << ".0";
    else
        out_ << plainDecimal(real);
}

} // namespace kiln::mecl
