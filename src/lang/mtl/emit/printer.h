#pragma once

#include "lang/mtl/check/program.h"
#include "support/buffer.h"

namespace kiln::mtl {

/// Writes values as CNS, with named variables turned into the bits of their slots.
class Printer {
public:
    Printer(Program& program, Buffer& out) : build_(program.build), types_(program.types), out_(out) {}

    /// In parentheses if it binds looser than `level`.
    void print(const Value& value, int level = 0);
    /// As `var(n) = value`, for VarSet.
    void printSetting(const Value& assignment);

private:
    ValuePtr slotOf(const Cell& cell, ValuePtr player);
    ValuePtr extracted(const Cell& cell, ValuePtr slot);
    ValuePtr merged(const Value& assignment);
    void printSlot(const Cell& cell);
    void printNumber(const Value& value, int level);
    void printList(Values values);
    void printBare(const Value& value);

    Builder& build_;
    const Types& types_;
    Buffer& out_;
};

} // namespace kiln::mtl
