#pragma once

#include "lang/mtl/lower/packing.h"
#include "support/buffer.h"

namespace kiln::mtl {

/// Writes expressions as CNS, or as ZSS that has the same values and effects.
class Printer {
public:
    Printer(Packer& packer, Buffer& out, Dialect dialect = Dialect::cns)
        : packer_(packer), out_(out), dialect_(dialect) {}

    /// Adds parentheses if the expression binds looser than `level`.
    void print(const Expr& value, int level = 0);
    /// Prints an expression of which only the truth counts.
    void printTest(const Expr& value, int level = 0);
    void printArgument(const Argument& argument);
    /// Prints an assignment as VarSet takes it: `var(n) = value`.
    void printSetting(const Expr& assignment);

private:
    void printNumber(const Expr& value, int level);
    void printList(Exprs values);
    void printBounds(const Expr& interval, Operator op, int level);
    void printIrregular(const Expr& value);
    void printIrregularInterval(const Expr& value);
    void printRedirect(const Expr& value);
    void printCall(const Expr& value);
    void printBare(const Expr& value);
    void printLogicInZss(const Expr& value, int level, bool isTest);
    void printAsTruthValue(const Expr& value);

    Packer& packer_;
    Buffer& out_;
    Dialect dialect_;
};

std::string cnsOf(Packer& packer, const Expr& value);

} // namespace kiln::mtl
