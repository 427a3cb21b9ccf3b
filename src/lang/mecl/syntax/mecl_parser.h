#pragma once

#include "lang/mecl/syntax/subs.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

struct Body {
    struct Declared {
        Token name;
        Type type;
    };

    const Statement* block = nullptr;
    /// The list includes the locals of statements that have an error.
    std::vector<Declared> locals;
    /// Some statement has a time, or sets one.
    bool isTimed = false;
    bool isBare = false;
};

/// Parses a sub's tokens, from after its opening brace.
void parseBody(Session& session, std::span<const Token> tokens, std::span<const Token> parameters, bool isUtf8,
               Arena& memory, Body& body);

} // namespace kiln::mecl
