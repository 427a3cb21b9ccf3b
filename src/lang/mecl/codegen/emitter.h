#pragma once

#include "lang/mecl/codegen/assembler.h"
#include "lang/mecl/sema/semantics.h"

namespace kiln::mecl {

/// Lowers mecl's checked expressions to steps.
class Emitter {
public:
    Emitter(Session& session, const Tables& tables, const ScriptSettings& settings, Semantics& semantics,
            Assembler& out)
        : session_(session), game_(tables.game()), isExact_(settings.isExact), colons_(settings.colons()),
          semantics_(semantics), out_(out) {}

    /// Jumps if the condition's truth is `when`.
    void branch(const Expr& condition, bool when, Label label, std::optional<int32_t> newTime = {});
    /// Does only what has effects.
    void discard(const Expr& expr);

private:
    /// Returns the type that the entry carries. Read as the expression's own type, it has the expression's value.
    Type push(const Expr& expr);
    void pushChain(const Expr& last);
    void pushTruth(const Expr& expr);
    void pushPointee(const Expr& pointee);
    void store(const Expr& place, const Expr& value);
    void storePair(const Expr& expr);
    void pop(const Expr& place);
    /// One instruction of the game can choose among its values.
    bool isDirectChoice(const Expr& expr) const;
    void instruction(const Expr& call);
    /// Returns nothing for an argument that has to be pushed.
    std::optional<Parameter> prepareArgument(const Expr& call, size_t index);
    template <class Each> void forEachDifficulty(std::array<uint8_t, 4> masks, const Each& each);
    template <class Each> void forEachBranch(const Expr& choice, const Each& each);

    Session& session_;
    const Game& game_;
    bool isExact_;
    std::array<uint8_t, 4> colons_;
    Semantics& semantics_;
    Assembler& out_;
    std::vector<Parameter> parameters_;
};

} // namespace kiln::mecl
