#pragma once

#include "lang/mecl/sema/semantics.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// Turns mecl's expressions into checked ones.
class Resolver {
public:
    Resolver(Session& session, const Tables& tables, const ScriptSettings& settings, Semantics& semantics, bool isUtf8)
        : session_(session), tables_(tables), settings_(settings), semantics_(semantics), isUtf8_(isUtf8) {}

    ExprPtr resolve(const Node& node);
    /// A constant int. `what` names it for an error.
    int32_t integer(const Node& node, std::string_view what);
    /// Makes a mask of difficulties from their letters or from a number.
    uint8_t mask(const Node& node);

private:
    ExprPtr chain(const Node& last);
    ExprPtr choice(const Node& node);
    ExprPtr call(const Node& node);

    Session& session_;
    const Tables& tables_;
    const ScriptSettings& settings_;
    Semantics& semantics_;
    bool isUtf8_;
};

} // namespace kiln::mecl
