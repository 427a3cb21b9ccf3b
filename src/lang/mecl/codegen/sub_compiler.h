#pragma once

#include "lang/mecl/codegen/emitter.h"

namespace kiln::mecl {

/// Compiles one sub's body after another, reusing its memory.
class SubCompiler {
public:
    SubCompiler(Session& session, const Tables& tables, const SubTable& subs, bool isUtf8)
        : session_(session), tables_(tables), isUtf8_(isUtf8), semantics_(session, tables, subs, frame, memory_),
          out_(session, tables, semantics_, code, memory_) {}

    /// `code` and `frame` describe the sub until the next call.
    void compile(const Sub& sub);

    Code code;
    Frame frame;

private:
    void declareLocals(const Sub& sub);

    Session& session_;
    const Tables& tables_;

    bool isUtf8_;
    std::vector<Token> tokens_;
    Arena memory_;
    Semantics semantics_;
    Emitter out_;
};

} // namespace kiln::mecl
