#pragma once

#include "lang/mecl/decompile/lifter.h"
#include "lang/mecl/syntax/printer.h"

namespace kiln::mecl {

/// Turns a compiled file into text, with each sub in the form that it is told.
class ScriptPrinter {
public:
    ScriptPrinter(Session& session, const Tables& tables, MeclSyntax syntax, const EclFile& file,
                  const SiblingCalls& siblingCalls);

    /// Throws `Malformed` for a name that is not text.
    std::string print(std::span<const Form> forms);

    /// These describe the last text: its jumps that lead nowhere, with their subs, and one construct that thecl cannot
    /// express.
    std::vector<std::pair<std::string_view, uint32_t>> strayJumps;
    std::string_view beyondThecl;

private:
    struct Shape {
        size_t slotCount = 0;
        /// The compiler's own first and last instruction would not be the sub's.
        bool isBare = true;
        bool addsReturn = false;
    };

    void printHeader(Printer& printer, std::span<const Form> forms);
    Shape shapeOf(const EclSub& sub, Form form) const;
    /// Makes a sub's header, and adds its parameters to `slots`.
    Statement* header(std::string_view linkName, const Naming::Callable* callable, std::vector<Slot>& slots);
    Statement* declarations(std::span<Slot> slots, size_t first, Statement* rest);
    const Statement& decompile(const EclSub& sub, Form form);

    const MeclOptions& options_;
    const EclFile& file_;
    Naming naming_;
    Decompilation shared_;
    Lifter lifter_;
    PrintingStyle style_;
    std::vector<Slot> slots_;
};

} // namespace kiln::mecl
