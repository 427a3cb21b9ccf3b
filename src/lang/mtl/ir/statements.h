#pragma once

#include "lang/mtl/ir/expr.h"
#include "lang/mtl/spec/controllers.h"
#include "lang/mtl/syntax/zss.h"

#include <variant>

/// A state's statements have one form for CNS, MTL and ZSS.
namespace kiln::mtl {

/// A trigger line of a controller, or a test of a ZSS block.
struct Condition {
    ExprPtr value;
    /// The line that it comes from, or null.
    const Entry* source = nullptr;
    /// The N of `triggerN`, or 0 for `triggerall`. All of group 0 must hold, and all of any one other group.
    uint32_t group = 0;
    /// The source's text is plain CNS for the value.
    bool isAsWritten = false;
    /// It stands in the call of a template, and holds for each controller inside.
    bool isInherited = false;
};

/// Returns the conditions that count, in the order in which they are tried. The groups end at the first number that is
/// missing.
std::vector<Condition> inOrderOfTrial(std::span<const Condition> conditions);

/// A parameter with its values, or a line such as `var(3) = 1`.
struct Argument {
    static constexpr uint32_t noTransition = UINT32_MAX;

    /// Several values are a list. Null for a line that is only passed on, such as a Null controller's.
    ExprPtr value;
    /// This is null for an assignment.
    const ParameterSpec* spec = nullptr;
    /// The line that it comes from, or null.
    const Entry* source = nullptr;
    /// If the argument names a state, this is an index into its own state's `transitions`.
    uint32_t transition = noTransition;
    /// The source's text is plain CNS for the value.
    bool isAsWritten = false;

    bool namesState() const { return transition != noTransition; }
    bool isAssignment() const { return value && !spec; }
    bool usesLocals() const { return value && value->usesLocals(); }
};

/// What a VarSet or its like stores, as `var(3) = 1` or as `v = 3` and `value = 1`.
struct NumberedStore {
    Bank bank;
    ExprPtr index;
    ExprPtr value;
    /// In the first form, both are the one line.
    const Argument* indexLine;
    const Argument* valueLine;
};

/// In CNS and MTL, a controller has its own conditions. In ZSS, the blocks around it have them.
struct Controller {
    const ControllerSpec* spec;
    std::span<Condition> conditions = {};
    std::span<Argument> arguments = {};

    /// This is the controller's own section or, if the compiler made it, the section that it serves.
    const Section* section = nullptr;
    /// The outermost call of the template that it comes from, or null.
    const Section* call = nullptr;
    /// Ikemen does not read it, for the sake of its header or an earlier one.
    bool isSkippedByIkemen = false;
    /// The compiler has chosen its type, which its section does not name.
    bool isGenerated = false;

    /// Returns null if the parameter is not given.
    const Argument* find(ParameterId id) const {
        const auto found = findIf(arguments, [&](const Argument& each) { return isParameter(each.spec, id); });
        return found == arguments.end() ? nullptr : &*found;
    }
    /// Returns whether Ikemen never reads this argument. It passes over such a one in CNS, and refuses it in ZSS.
    bool leavesUnread(const Argument& argument) const;
    /// Returns whether the argument is a `persistent` or an `ignorehitpause` that only the statement has a use for.
    bool leavesToStatement(const Argument& argument) const;
    /// Returns nothing unless the controller sets a variable that it names by number.
    std::optional<NumberedStore> numberedStore() const;
    /// The first expression of a line that passes the test, or null.
    template <class Test> ExprPtr findValue(const Test& test) const {
        for (const Condition& condition : conditions)
            if (test(*condition.value)) return condition.value;
        for (const Argument& argument : arguments)
            if (argument.value && test(*argument.value)) return argument.value;
        return nullptr;
    }
};

/// Ikemen ignores a greater `persistent` in CNS.
inline constexpr int32_t longestPersistence = 128;

struct Statement;

/// ZSS's `if`, `switch`, `while` and `for`.
struct Block {
    enum class Kind : uint8_t {
        /// Runs `body` if it has no conditions or they hold, and else `otherwise`.
        conditional,
        /// Runs the first of the conditional blocks in `body` that holds.
        choice,
        whileLoop,
        /// This counts from the first value of `range` to the second, in steps of the third.
        forLoop,
    };

    Kind kind;
    std::span<const Condition> conditions = {};
    std::span<const Statement> body = {};
    std::span<const Statement> otherwise = {};
    Exprs range = {};
    /// The local that counts, if one does.
    std::span<const uint32_t> counter = {};
};

/// ZSS's `let`. Without locals, it is an expression that is there for what it assigns.
struct Let {
    std::span<const uint32_t> locals;
    Exprs values;
};

/// The function may be in another file of the game, so it is looked up when the character is loaded.
struct Call {
    zss::Name function;
    Exprs arguments;
    /// The locals that take its results.
    std::span<const uint32_t> results;
};

enum class Jump : uint8_t { breakLoop, continueLoop };

struct Statement {
    /// A block lies apart, since it is larger and rarer than the others.
    std::variant<Controller, const Block*, Let, Call, Jump> form;
    Span span;
    /// These are `persistent` and `ignorehitpause`, however the dialect writes them.
    int32_t persistence = 1;
    bool ignoresHitPause = false;
    /// The comment lines directly above it.
    Span comments = {};

    /// Every statement of CNS and MTL is one.
    const Controller& controller() const { return std::get<Controller>(form); }
    Controller& controller() { return std::get<Controller>(form); }
    /// Returns null if the statement is not a block.
    const Block* block() const {
        return std::holds_alternative<const Block*>(form) ? std::get<const Block*>(form) : nullptr;
    }
};

} // namespace kiln::mtl
