#pragma once

#include "compilation/session.h"
#include "lang/tpt2/structure/statements.h"

namespace kiln::tpt2 {

/// What is known of a script's routines as a whole.
class Calls {
public:
    /// Abandons if a routine calls itself.
    Calls(Session& session, Script& script, const Structure& structure);

    /// Those that the script can come to call, each before those that it calls.
    const std::vector<size_t>& callersFirst() const { return order_; }
    /// Puts in its place each routine that is only an expression, where that changes no random number.
    const Node* substituted(const Node* tree, Span span) const;
    /// Whether a call of some routine may change this value, or let others do so.
    bool mayChange(const Node& value) const;

private:
    enum class Visit { notYet, begun, done };

    void visit(size_t routine, std::vector<Visit>& visits);
    const Node* inPlace(const Node* call) const;

    Session& session_;
    Trees trees_;
    const Structure& structure_;
    std::vector<size_t> order_;
    /// For each routine, its value, if that needs no action.
    std::vector<const Node*> expressions_;
    std::vector<const Node*> stores_;
};

/// Adds the calls in `body` that set a variable, and for a `:for` one that stands for its stores.
void collectStores(Trees trees, const Body& body, std::vector<const Node*>& stores);

} // namespace kiln::tpt2
