#include "lang/mtl/lower/packing.h"

namespace kiln::mtl {

ExprPtr Packer::slotOf(const Cell& cell, ExprPtr player) {
    const ExprPtr index = build_.integer(allocation_.placeOf(cell).slot);
    return build_.trigger(triggerOf(cell.bank), specOf(cell.bank).isFloat ? types_.real : types_.integer, {&index, 1},
                          player);
}

// CNS has no shifts. Dividing is exact here, since the lower bits are masked off first.
ExprPtr Packer::extracted(const Cell& cell, ExprPtr slot) {
    const int bits = cell.type->bits;
    if (bits == 32) return slot;
    const ExprPtr masked = build_.binary(Operator::bitAnd, slot, build_.integer(maskOf(cell)));
    if (cell.type->kind == TypeKind::boolean) return shiftOf(cell) == 0 ? masked : build_.truth(masked);
    const ExprPtr shifted = build_.binary(Operator::divide, masked, build_.integer(int64_t{1} << shiftOf(cell)));
    if (bits == 16) return shiftOf(cell) == 0 ? build_.wrapped(slot, *cell.type) : shifted;
    return shiftOf(cell) == 24 ? build_.binary(Operator::bitAnd, shifted, build_.integer(0xFF)) : shifted;
}

/// The stored part comes first, since computing it may set a neighbour.
ExprPtr Packer::merged(const Expr& assignment) {
    const Cell& cell = *assignment.cell;
    ExprPtr part = assignment.operands[0];
    const int bits = cell.type->bits;
    if (bits == 32) return part;
    const bool inRange = part->type->kind == TypeKind::boolean || (part->type->bits == 8 && bits >= 8);
    if (!inRange)
        part = cell.type->kind == TypeKind::boolean
                   ? build_.truth(part)
                   : build_.binary(Operator::bitAnd, part, build_.integer((1 << bits) - 1));
    const ExprPtr slot = slotOf(cell, assignment.player);
    if (bits == 1 && part->is(1)) return build_.binary(Operator::bitOr, slot, build_.integer(maskOf(cell)));
    return build_.binary(Operator::bitOr,
                         build_.binary(Operator::multiply, part, build_.integer(int64_t{1} << shiftOf(cell))),
                         build_.binary(Operator::bitAnd, slot, build_.integer(~maskOf(cell))));
}

ExprPtr Packer::unpacked(const Expr& use) {
    const Cell& cell = *use.cell;
    if (use.kind == ExprKind::variable) return extracted(cell, slotOf(cell, use.player));
    const ExprPtr slot = slotOf(cell);
    const ExprPtr stored =
        build_.make({.kind = ExprKind::assignment, .type = slot->type}, std::array{slot, merged(use)});
    return use.isDiscarded ? stored : extracted(cell, stored);
}

} // namespace kiln::mtl
