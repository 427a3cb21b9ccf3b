#pragma once

#include "lang/mecl/codegen/code.h"
#include "lang/mecl/sema/semantics.h"

namespace kiln::mecl {

enum class Label : int32_t {};

/// Lowers expressions to steps.
class Emitter {
public:
    Emitter(Session& session, const Tables& tables, Semantics& semantics, Code& code, Arena& memory);

    /// What the next steps carry.
    int32_t time = 0;
    uint8_t difficulties = allDifficulties;

    /// Starts a sub.
    void begin();
    Label newLabel();
    void place(Label label);
    void jump(Label label, Span span, std::optional<int32_t> newTime = {});
    /// Jumps if the condition's truth is `when`.
    void branch(const Expr& condition, bool when, Label label, std::optional<int32_t> newTime = {});
    /// Does only what has effects.
    void discard(const Expr& expr);
    void emit(const Instruction& instruction, Span span);
    /// Adds the last step and resolves the labels.
    void finish(const Frame& frame, Span end, bool timed);

private:
    struct Placed {
        int32_t index = 0;
        int32_t time = 0;
    };

    /// Returns the type that the entry carries. Read as the expression's own type, it has the expression's value.
    Type push(const Expr& expr);
    void reportNeedOfMua(uint16_t opcode, Span span);
    void pushChain(const Expr& last);
    void pushTruth(const Expr& expr);
    void pushPointee(const Expr& pointee);
    void store(const Expr& place, const Expr& value);
    void storePair(const Expr& expr);
    void pop(const Expr& place);
    void instruction(uint16_t opcode, std::span<const Argument> arguments, Span span);
    void emitWith(uint16_t opcode, std::span<const Parameter> parameters, Span span);
    void emitWith(uint16_t opcode, const Parameter& parameter, Span span) { emitWith(opcode, {&parameter, 1}, span); }
    template <class Each> void forEachDifficulty(const Each& each);

    Session& session_;
    const Tables& tables_;
    Semantics& semantics_;
    Code& code_;
    Arena& memory_;
    std::vector<Placed> labels_;
    std::vector<Parameter> parameters_;
    Buffer data_;
};

} // namespace kiln::mecl
