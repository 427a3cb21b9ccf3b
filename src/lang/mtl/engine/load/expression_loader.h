#pragma once

#include "lang/mtl/engine/load/load_options.h"
#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/lower/packing.h"

namespace kiln::mtl::engine {

/// Turns checked expressions into the nodes that the engine works out.
class ExpressionLoader {
public:
    ExpressionLoader(Session& session, CharacterCode& character, const LoadOptions& options)
        : session_(session), character_(character), options_(options), rules_(options.setup.rules) {}

    /// Knows the places of the named variables in the expressions at hand.
    Packer* packer = nullptr;
    /// ZSS's locals start at this index among the state's.
    uint32_t firstLocal = 0;
    /// This counts all the nodes loaded so far.
    size_t nodeCount = 0;

    const Node* load(const Expr& value);
    const Node* literal(Scalar value);

private:
    /// Equal nodes are made only once, which keeps the code of a large character in the processor's cache.
    const Node* make(const Node& node);
    /// Returns the slot of the table that has an equal node, or else the empty one where it belongs.
    const Node*& slotFor(const Node& node);
    const Node* pair(const Node* first, const Node* second) { return make({nullptr, first, second}); }
    const Node* combine(Operator op, const Node* left, const Node* right, bool rightIsPure, Arithmetic arithmetic);
    /// Leaves out its redirect.
    const Node* loadBare(const Expr& value);
    /// `question` is asked of whoever the value's redirect leads to.
    const Node* redirected(const Expr& value, const Node* question);
    const Node* chain(const Expr& value);
    const Node* interval(const Node* subject, const Expr& value, Operator op, Arithmetic arithmetic);
    const Node* assignment(const Expr& value);
    const Node* trigger(const Expr& value);
    /// `wanted` is what a trigger that gives a word is compared with. Returns null if the engine does not play it.
    const Node* question(const Expr& value, int32_t wanted = 0);
    const Node* constant(std::string_view name);
    /// Loads the triggers that look a name up in a table. Returns null for any other.
    const Node* lookUp(const Expr& value);
    const Node* comparison(const Expr& value);
    const Node* irregular(const Expr& value);
    const Node* secondTest(const Node* subject, const Expr& value, Operator defaultOperator);

    /// It counts as 0, and the trace lists it among what is assumed.
    const Node* unplayed(const Expr& value);
    /// These let `--set` answer in place of the node, by the trigger's name or by all of its text.
    const Node* overridable(const Node* node, const Expr& value, std::string_view name);
    template <class Convert>
    const Node* overridden(const Node* node, const Expr& value, std::string_view name, const Convert& convert);

    Session& session_;
    CharacterCode& character_;
    const LoadOptions& options_;
    const Rules& rules_;
    /// This is a hash table, which is never more than half full. Its size is a power of 2.
    std::vector<const Node*> table_ = std::vector<const Node*>(64);
    size_t distinctCount_ = 0;
    /// Inside a redirect, a trigger is not the one that `--set` names.
    bool isRedirected_ = false;
};

} // namespace kiln::mtl::engine
