#include "lang/mtl/emit/printer.h"

namespace kiln::mtl {
namespace {

int printedLevel(const Expr& value) {
    switch (value.kind) {
    case ExprKind::unary:
    case ExprKind::prefixed: return unaryLevel;
    case ExprKind::binary: return levelOf(value.op);
    case ExprKind::assignment: return assignmentLevel;
    // The engine lets only `&&`, `||` and `^^` follow these.
    case ExprKind::interval:
    case ExprKind::irregular:
    case ExprKind::comparison: return andLevel + 1;
    default: return operandLevel;
    }
}

/// No operator binds this tightly, so this level forces parentheses.
constexpr int enclosingLevel = operandLevel + 1;

} // namespace

void Printer::printSetting(const Expr& assignment) {
    print(assignment.cell ? *packer_.slotOf(*assignment.cell) : assignment[0]);
    out_ << " = ";
    print(assignment.cell ? *packer_.merged(assignment) : assignment[1]);
}

void Printer::printNumber(const Expr& value, int level) {
    const bool lowest = value.number == INT32_MIN && !value.type->isFloat();
    const bool enclosed = lowest ? level > 0 : value.number < 0 && level >= unaryLevel;
    if (enclosed) out_ << '(';
    if (value.type->isFloat())
        out_ << plainDecimal(static_cast<float>(value.number) + 0.0F);
    else if (lowest)
        out_ << "-2147483647 - 1";
    else
        out_ << value.integer();
    if (enclosed) out_ << ')';
}

void Printer::printList(Exprs values) {
    for (size_t index = 0; index < values.size(); ++index) {
        if (index > 0) out_ << ", ";
        // A comma after one of these would be taken as its own.
        print(*values[index], values.size() > 1 && values[index]->takesComma ? operandLevel : 0);
    }
}

/// The operator and the interval of its last two operands.
void Printer::printBounds(const Expr& interval, Operator op, int level) {
    const Exprs bounds = interval.operands.last(2);
    out_ << spellingOf(op) << (interval.bounds.includesLow ? " [" : " (");
    print(*bounds[0], bounds[0]->takesComma ? operandLevel : level);
    out_ << ", ";
    print(*bounds[1], bounds[1]->takesComma ? operandLevel : level);
    out_ << (interval.bounds.includesHigh ? ']' : ')');
}

void Printer::printIrregular(const Expr& value) {
    out_ << value.text << ' ' << spellingOf(value.op) << ' ';
    print(value[0], powerLevel);
    if (value.operands.size() == 1) return;
    out_ << ", ";
    if (value.operands.size() == 3) return printBounds(value, value.secondOp, powerLevel);
    if (value.secondOp != Operator::none) out_ << spellingOf(value.secondOp) << ' ';
    print(value[1], powerLevel);
}

void Printer::printCall(const Expr& value) {
    out_ << value.text;
    if (value.operands.empty()) return;
    if (value.kind == ExprKind::trigger && specOf(value.trigger).takesAxis()) {
        out_ << ' ' << value[0].text;
        return;
    }
    out_ << '(';
    printList(value.operands);
    out_ << ')';
}

void Printer::printBare(const Expr& value) {
    if (value.player) {
        print(*value.player);
        out_ << ", ";
    }
    switch (value.kind) {
    case ExprKind::number: return printNumber(value, unaryLevel);
    case ExprKind::unary: out_ << spellingOf(value.op); return print(value[0], operandLevel);
    case ExprKind::prefixed: out_ << value.text; return print(value[0], value[0].isNumber() ? orLevel : enclosingLevel);
    case ExprKind::binary: {
        const int level = levelOf(value.op);
        print(value[0], level == bitOrLevel && value[0].kind != ExprKind::binary ? level + 1 : level);
        out_ << ' ' << spellingOf(value.op) << ' ';
        return print(value[1], level + 1);
    }
    case ExprKind::assignment:
        print(value[0]);
        out_ << " := ";
        return print(value[1], assignmentLevel + 1);
    case ExprKind::interval:
        print(value[0], equalityLevel);
        out_ << ' ';
        return printBounds(value, value.op, notInfix);
    case ExprKind::comparison:
        printCall(value[0]);
        out_ << ' ' << spellingOf(value.op) << ' ' << value[1].text;
        return;
    case ExprKind::irregular: return printIrregular(value);
    case ExprKind::list: return printList(value.operands);
    default: return printCall(value);
    }
}

void Printer::print(const Expr& value, int level) {
    if (value.isNumber()) return printNumber(value, level);
    if (value.cell) return print(*packer_.unpacked(value), level);
    const bool enclosed = printedLevel(value) < level || (value.kind == ExprKind::assignment && level > 0);
    if (enclosed) out_ << '(';
    printBare(value);
    if (enclosed) out_ << ')';
}

std::string cnsOf(Packer& packer, const Expr& value) {
    Buffer out;
    Printer(packer, out).print(value);
    return out.take();
}

} // namespace kiln::mtl
