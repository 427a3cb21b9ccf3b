#pragma once

#include "lang/mecl/syntax/preprocessor.h"

namespace kiln::mecl {

/// A parsed directive of thecl's syntax.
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
    /// `noWarnings` and `escapes` use this.
    bool isOn = false;
    /// A `signature` uses these. The opcode may be too large.
    uint64_t opcode = 0;
    std::string letters = {};
};

/// Abandons if its argument has the wrong form.
TheclDirective parseTheclDirective(Session& session, const Directive& directive);

} // namespace kiln::mecl
