#pragma once

#include "compilation/session.h"
#include "lang/mtl/syntax/sections.h"
#include "lang/mtl/syntax/syntax.h"

/// Ikemen GO's language of states, with blocks, loops, locals and functions.
namespace kiln::mtl::zss {

struct Name {
    std::string_view text;
    Span span;
};

struct Statement {
    enum class Kind : uint8_t {
        /// `if`, a `case`, or bare braces. Runs `body` if it has no `values` or one holds, and else `otherwise`.
        block,
        /// A `switch`. Of the blocks in `body`, with the default last, the first that holds is run.
        choice,
        whileLoop,
        /// This counts from the first of `values` to the second, in steps of the third. It may have one target.
        forLoop,
        /// Sets each target to its value.
        let,
        /// This calls a function with `values` as its arguments. The targets take the results.
        call,
        /// An expression that assigns.
        effect,
        controller,
        breakLoop,
        continueLoop,
    };

    Kind kind = Kind::block;
    Span span = {};
    /// Said of it, or of a block around it.
    bool ignoresHitPause = false;
    std::optional<int32_t> persistence = {};
    std::vector<Name> targets = {};
    std::vector<const Syntax*> values = {};
    std::vector<Statement> body = {};
    std::vector<Statement> otherwise = {};
    Name function = {};
    /// In the form that CNS has, with `type` as its first entry.
    const Section* controller = nullptr;
};

/// A state or a function.
struct Routine {
    /// Its label is the state's number as it is written, or the function's name.
    Section head = {};
    Span name = {};
    Span extent = {};
    /// These are the first mentions of the locals: the parameters, the results, and then the others.
    std::vector<Name> locals = {};
    size_t parameterCount = 0;
    size_t resultCount = 0;
    std::vector<Statement> body = {};

    bool isFunction() const { return head.is(SectionKind::function); }
    /// The name is given without its `$`.
    const Name* findLocal(std::string_view wanted) const;
};

struct Script {
    Arena arena;
    std::vector<Routine> routines;
};

/// Reports errors of syntax, and leaves out what they spoil.
Script parse(Session& session, SourceId source);

} // namespace kiln::mtl::zss
