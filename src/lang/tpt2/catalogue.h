#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text, Text> badMacroCall{Level::syntax, "tpt2-macro-call", "in this call of '{}': {}"};
inline constexpr Message<Text> badMacroDefinition{Level::syntax, "tpt2-macro-definition", "{}"};
inline constexpr Message<Text> luaFailed{Level::error, "tpt2-lua", "Lua: {}"};
inline constexpr Message<Text, Text> outsideDomain{Level::error, "tpt2-domain",
                                                   "{} is not allowed here; the choices are {}"};
inline constexpr Message<Text, Text> notAVariable{Level::error, "tpt2-not-a-variable", "cannot assign to the {} '{}'"};
inline constexpr Message<Text> valueAsLine{Level::error, "tpt2-value-as-line",
                                           "a line must be an action, a condition or an impulse, but this is {}"};
inline constexpr Message<> labelOnNonAction{Level::error, "tpt2-label-place", "a label must stand before an action"};
inline constexpr Message<> lineInLibrary{Level::error, "tpt2-line-in-library",
                                         "an imported script may hold only macros, declarations and functions"};
inline constexpr Message<Number, Text, Number> tooManyActions{Level::error, "tpt2-too-many-actions",
                                                              "this script has {} actions, but {} allows {}"};
inline constexpr Message<Text> needsConstant{Level::error, "tpt2-not-constant", "a :{} needs a constant value"};
inline constexpr Message<Text, Text> misplacedDirective{Level::syntax, "tpt2-misplaced", "{} cannot stand {}"};
inline constexpr Message<Text, Text> recursiveFunction{Level::error, "tpt2-recursion",
                                                       "'{}' calls itself{}, but the game has no stack; write a loop"};
inline constexpr Message<Text, Text> missingReturn{Level::error, "tpt2-missing-return",
                                                   "'{}' can end without giving back its {}"};
inline constexpr Message<Text> callNeedsActions{Level::error, "tpt2-call-needs-actions",
                                                "{} can only call a function that is a single ':return'"};
inline constexpr Message<> zeroStep{Level::error, "tpt2-zero-step", "a step of 0 never reaches the end"};
inline constexpr Message<> truncatedCode{Level::error, "tpt2-truncated",
                                         "this code is truncated: copy all of it, up to its last character"};
inline constexpr Message<Text> notACode{Level::error, "tpt2-not-a-code", "cannot import this: {}"};
inline constexpr Message<Text> otherContent{
    Level::warning, "tpt2-other-content",
    "this code also holds {}, which are not scripts; import into a folder to keep them"};
inline constexpr Message<Text, Text> otherContentLost{Level::error, "tpt2-other-content-lost",
                                                      "{} cannot hold this workspace's {}"};
inline constexpr Message<Text> missingScript{Level::lint, "tpt2-missing-script", "this workspace has no script '{}'"};
inline constexpr Message<> nothingToExport{Level::warning, "tpt2-nothing-to-export", "no script here has any lines"};
inline constexpr Message<Number, Text, Number> tooManyLines{Level::warning, "tpt2-too-many-lines",
                                                            "this script has {} {}, but the game holds {}"};
inline constexpr Message<Text> staleOrder{Level::warning, "tpt2-stale-order", "this folder has no script '{}'"};
inline constexpr Message<Text, Text> severalLibraries{
    Level::error, "tpt2-several-libraries",
    "several workspaces have a script '{}' ({}); name the right folder with -I, or rename one"};
inline constexpr Message<Text, Text> oddComparison{Level::warning, "tpt2-odd-comparison",
                                                   "the game does not define '{}' on {}"};
inline constexpr Message<> budgetDropped{Level::warning, "tpt2-budget-dropped", "only format v2 can hold a budget"};
inline constexpr Message<Number, Text> waitsForEver{
    Level::warning, "tpt2-waits-for-ever",
    "in frame {}: a condition of '{}' is false, so the game leaves this waiting for ever"};
inline constexpr Message<Number> emptyCanvas{Level::warning, "tpt2-empty-canvas",
                                             "the canvas is empty after {} frame(s); '--impulse' starts a script"};
inline constexpr Message<Text, Text> unusedName{Level::lint, "tpt2-unused", "unused {} '{}'"};
inline constexpr Message<> unreachableLine{Level::lint, "tpt2-unreachable", "this line is never reached"};
inline constexpr Message<Text, Text, Text> globalTypesDiffer{Level::lint, "tpt2-global-type",
                                                             "the global '{}' is {} here, but {} in another script"};

} // namespace kiln::say
