#pragma once

#include "lang/mecl/codegen/code.h"
#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/syntax/subs.h"

namespace kiln::mecl {

/// Finds what hangs or crashes the game, in the code that the game will run.
class Linter {
public:
    Linter(Session& session, const Tables& tables) : session_(session), tables_(tables) {}

    void add(const Sub& sub, const Code& code, const SubOrigins& origins, int32_t frameSize);
    /// The checks that follow calls between subs.
    void finish();

private:
    struct Summary {
        Span span;
        /// Their instructions' data are gone.
        Code code;
        std::vector<bool> waits;
        /// By step, for calls in the same thread.
        std::map<size_t, std::string> callees;
        size_t ownStack = 0;
        bool mayWait = false;
        std::optional<size_t> stack;
    };

    void lintUnset(const Sub& sub, const Code& code, const SubOrigins& origins);
    void lintEndless(const Summary& sub);
    size_t stackOf(Summary& sub, size_t depth);

    Session& session_;
    const Tables& tables_;
    std::map<std::string, Summary> subs_;
};

} // namespace kiln::mecl
