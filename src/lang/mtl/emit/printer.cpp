#include "lang/mtl/emit/printer.h"

namespace kiln::mtl {
namespace {

int printedLevel(const Value& value) {
    switch (value.kind) {
    case ValueKind::unary: return unaryLevel;
    case ValueKind::binary: return levelOf(value.text);
    case ValueKind::assignment: return assignmentLevel;
    // The engine lets only `&&`, `||` and `^^` follow these.
    case ValueKind::interval:
    case ValueKind::irregular: return 4;
    default: return operandLevel;
    }
}

int64_t maskOf(const Cell& cell) { return ((int64_t{1} << cell.type->bits) - 1) << cell.shift; }

} // namespace

ValuePtr Printer::slotOf(const Cell& cell, ValuePtr player) {
    const ValuePtr index = build_.integer(cell.slot);
    return build_.call(specOf(cell.bank).name, specOf(cell.bank).isFloat ? types_.real : types_.integer, {&index, 1},
                       player);
}

// CNS has no shifts. Dividing is exact here, since the lower bits are masked off first.
ValuePtr Printer::extracted(const Cell& cell, ValuePtr slot) {
    const int bits = cell.type->bits;
    if (bits == 32) return slot;
    const ValuePtr masked = build_.binary("&", slot, build_.integer(maskOf(cell)));
    if (cell.type->kind == TypeKind::boolean) return cell.shift == 0 ? masked : build_.truth(masked);
    const ValuePtr shifted = build_.binary("/", masked, build_.integer(int64_t{1} << cell.shift));
    if (bits == 16) return cell.shift == 0 ? build_.wrapped(slot, *cell.type) : shifted;
    return cell.shift == 24 ? build_.binary("&", shifted, build_.integer(0xFF)) : shifted;
}

/// The slot's new value. The stored part comes first, since computing it may set a neighbour.
ValuePtr Printer::merged(const Value& assignment) {
    const Cell& cell = *assignment.cell;
    ValuePtr part = assignment.operands[0];
    const int bits = cell.type->bits;
    if (bits == 32) return part;
    const bool inRange = part->type->kind == TypeKind::boolean || (part->type->bits == 8 && bits >= 8);
    if (!inRange)
        part = cell.type->kind == TypeKind::boolean ? build_.truth(part)
                                                    : build_.binary("&", part, build_.integer((1 << bits) - 1));
    const ValuePtr slot = slotOf(cell, assignment.player);
    if (bits == 1 && part->is(1)) return build_.binary("|", slot, build_.integer(maskOf(cell)));
    return build_.binary("|", build_.binary("*", part, build_.integer(int64_t{1} << cell.shift)),
                         build_.binary("&", slot, build_.integer(~maskOf(cell))));
}

void Printer::printSlot(const Cell& cell) { out_ << specOf(cell.bank).name << '(' << cell.slot << ')'; }

void Printer::printSetting(const Value& assignment) {
    if (assignment.cell)
        printSlot(*assignment.cell);
    else
        print(assignment[0]);
    out_ << " = ";
    print(assignment.cell ? *merged(assignment) : assignment[1]);
}

void Printer::printNumber(const Value& value, int level) {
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

void Printer::printList(Values values) {
    for (size_t index = 0; index < values.size(); ++index) {
        if (index > 0) out_ << ", ";
        // A comma after one of these would be taken as its own.
        print(*values[index], values.size() > 1 && values[index]->hasIrregular ? operandLevel : 0);
    }
}

void Printer::printBare(const Value& value) {
    if (value.player) {
        print(*value.player);
        out_ << ", ";
    }
    switch (value.kind) {
    case ValueKind::unary:
        out_ << value.text;
        return print(value[0], isLetter(value.text[0]) && value[0].isNumber() ? 1
                               : isLetter(value.text[0])                      ? operandLevel + 1
                                                                              : operandLevel);
    case ValueKind::binary: {
        const int level = printedLevel(value);
        print(value[0], level == bitOrLevel && value[0].kind != ValueKind::binary ? level + 1 : level);
        out_ << ' ' << value.text << ' ';
        return print(value[1], level + 1);
    }
    case ValueKind::assignment:
        print(value[0]);
        out_ << " := ";
        return print(value[1], assignmentLevel + 1);
    case ValueKind::interval:
        print(value[0], equalityLevel);
        out_ << ' ' << value.text.substr(0, value.text.size() - 2) << ' ' << value.text[value.text.size() - 2];
        printList(value.operands.subspan(1));
        out_ << value.text.back();
        return;
    case ValueKind::irregular: {
        size_t next = 0;
        for (const char c : value.text)
            if (c == '$')
                print(value[next++], powerLevel);
            else
                out_ << c;
        return;
    }
    case ValueKind::group: return printList(value.operands);
    default:
        out_ << value.text;
        if (value.operands.empty()) return;
        out_ << '(';
        printList(value.operands);
        out_ << ')';
    }
}

void Printer::print(const Value& value, int level) {
    if (value.isNumber()) return printNumber(value, level);
    if (value.kind == ValueKind::variable && value.cell->type->bits == 32 && !value.player)
        return printSlot(*value.cell);
    if (value.kind == ValueKind::variable)
        return print(*extracted(*value.cell, slotOf(*value.cell, value.player)), level);
    if (value.cell) {
        const ValuePtr slot = slotOf(*value.cell, nullptr);
        const ValuePtr stored =
            build_.make({.kind = ValueKind::assignment, .type = slot->type}, std::array{slot, merged(value)});
        return print(value.isDiscarded ? *stored : *extracted(*value.cell, stored), level);
    }
    const bool enclosed = printedLevel(value) < level || (value.kind == ValueKind::assignment && level > 0);
    if (enclosed) out_ << '(';
    printBare(value);
    if (enclosed) out_ << ')';
}

} // namespace kiln::mtl
