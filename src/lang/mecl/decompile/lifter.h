#pragma once

#include "lang/mecl/syntax/subs.h"

/// The first half of decompiling: instructions to flat statements.
namespace kiln::mecl {

/// Source text of a value.
struct Phrase {
    std::string text;
    char type = 'i';
    /// As an operator's: higher binds tighter.
    int level = operandLevel;
    /// Draws a random number or sets a variable, so its order matters.
    bool ordered = false;
    size_t depth = 1;
    bool constant = false;
    /// Of a binary operator's left operand in `text`.
    size_t leftSize = 0;

    std::string within(int outer) const { return level < outer ? "(" + text + ")" : text; }
};

struct FlatStatement {
    int32_t time = 0;
    uint8_t difficulties = allDifficulties;
    /// Empty for a jump.
    std::string text;
    /// Of a jump: the index of a statement, the time that it sets, and when it is taken.
    std::optional<size_t> target = {};
    int32_t newTime = 0;
    std::optional<Phrase> condition = {};
    bool whenTrue = false;
};

struct Slot {
    std::string name;
    char type = 0;
};

/// The subs that can be called by name, under their names in the file.
using Callables = std::map<std::string, Sub, std::less<>>;

/// `slots` names every local. Leaves out the sub's first instruction if it only sets the frame.
std::vector<FlatStatement> liftSub(const Tables& tables, const Callables& callables, const EclSub& sub,
                                   std::span<const Slot> slots);

/// The second half: nests the statements into `if` and loops.
std::string structureStatements(std::span<const FlatStatement> statements);

std::string numberText(Number number);
/// `"text"`, joined with `__byte(n)` for what no source character stands for.
std::string stringText(std::string_view bytes);

} // namespace kiln::mecl
