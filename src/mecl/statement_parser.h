#pragma once

#include "mecl/code.h"
#include "mecl/expr.h"

namespace kiln::mecl {

/// Compiles one sub's body after another, reusing its memory.
class SubCompiler {
public:
    SubCompiler(Session& session, const Tables& tables, const SubTable& subs, bool isUtf8)
        : session_(session), tables_(tables), subs_(subs), isUtf8_(isUtf8) {}

    /// `code` and `frame` describe the sub until the next call.
    void compile(const Sub& sub);

    Code code;
    Frame frame;

private:
    void declareLocals(const Sub& sub);

    Session& session_;
    const Tables& tables_;
    const SubTable& subs_;
    bool isUtf8_;
    std::vector<Token> tokens_;
    Arena memory_;
};

} // namespace kiln::mecl
