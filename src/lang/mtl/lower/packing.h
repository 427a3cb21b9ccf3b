#pragma once

#include "lang/mtl/ir/builder.h"
#include "lang/mtl/lower/allocator.h"

namespace kiln::mtl {

/// Turns the uses of named variables into operations on the bits of their slots. It does so one use at a time, when
/// an emitter or the engine's loader meets it, which keeps the character small.
class Packer {
public:
    Packer(Session& session, const Types& types, const Allocation& allocation)
        : types_(types), allocation_(allocation), build_(session, types, scratch_, Builder::Storage::rewound) {}

    /// For a `variable` or an `assignment` that has a cell. Its operands may still have cells.
    ExprPtr unpacked(const Expr& use);
    /// The `var(n)` that holds a cell.
    ExprPtr slotOf(const Cell& cell, ExprPtr player = nullptr);
    /// The whole new value of the slot that is assigned to.
    ExprPtr merged(const Expr& assignment);

    /// Frees all that it has made. A passed limit is reported at `site`.
    void beginLine(Span site) {
        scratch_.rewind({});
        build_.site = site;
    }

private:
    ExprPtr extracted(const Cell& cell, ExprPtr slot);
    int64_t maskOf(const Cell& cell) const { return ((int64_t{1} << cell.type->bits) - 1) << shiftOf(cell); }
    int shiftOf(const Cell& cell) const { return allocation_.placeOf(cell).shift; }

    const Types& types_;
    const Allocation& allocation_;
    Arena scratch_;
    Builder build_;
};

} // namespace kiln::mtl
