#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// The directives that make blocks, and the plain line.
enum class Keyword {
    none,
    ifBlock,
    whileBlock,
    forBlock,
    switchBlock,
    elseifArm,
    elseArm,
    caseArm,
    end,
    breakLine,
    continueLine,
    returnLine
};

Keyword keywordNamed(std::string_view name);
inline bool opensBlock(Keyword keyword) { return keyword >= Keyword::ifBlock && keyword <= Keyword::switchBlock; }
inline bool endsArm(Keyword keyword) { return keyword >= Keyword::elseifArm && keyword <= Keyword::end; }

/// A line that is read once all names are declared.
struct PendingLine {
    SourceLine line;
    /// The offsets of the line's start after its labels, and of the text after its keyword.
    size_t begin;
    size_t rest;
    Keyword keyword;
    std::vector<Symbol*> labels;
};

/// The lines of the script, or of one function.
struct Outline {
    std::vector<PendingLine> lines;
    /// The labels that no line has followed yet.
    std::vector<Symbol*> labels;
    /// How many blocks are open after them.
    size_t depth = 0;
};

/// Reports the errors of each line. The script's impulses and conditions go straight into it.
Body parseBody(Context context, const Outline& outline);

} // namespace kiln::tpt2
