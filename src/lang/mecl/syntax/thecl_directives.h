#pragma once

#include "lang/mecl/syntax/preprocessor.h"

namespace kiln::mecl {

/// What a directive in thecl's syntax asks for.
struct TheclDirective {
    enum class Kind {
        unknown,
        ignored,
        include,
        signature,
        noWarnings,
        escapes,
        bare,
        sourceOrder,
        game,
        otherSetting
    };

    Kind kind;
    /// Of `noWarnings` and `escapes`.
    bool isOn = false;
    /// Of a `signature`. The opcode may be too large.
    uint64_t opcode = 0;
    std::string letters = {};
};

/// Abandons if its argument has the wrong form.
TheclDirective parseTheclDirective(Session& session, const Directive& directive);

} // namespace kiln::mecl
