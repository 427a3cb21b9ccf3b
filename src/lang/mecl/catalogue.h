#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text> badDirective{Level::syntax, "mecl-bad-directive", "this directive's form is '{}'"};
inline constexpr Message<Text> badPattern{Level::error, "mecl-bad-pattern", "this pattern is not valid: {}"};
inline constexpr Message<Text> badTableLine{Level::error, "mecl-bad-table", "a line of this section has the form '{}'"};
inline constexpr Message<Text> notInShiftJis{Level::error, "mecl-not-shift-jis", "the game's Shift-JIS has no '{}'"};
inline constexpr Message<Text, Text> noOverloadFits{Level::error, "mecl-no-overload", "no '{}' takes ({})"};
inline constexpr Message<Text, Text> ambiguousCall{Level::error, "mecl-ambiguous-call",
                                                   "several overloads of '{}' fit ({}) equally well"};
inline constexpr Message<> zeroInName{Level::error, "mecl-zero-in-name", "a name cannot hold a zero byte"};
inline constexpr Message<Text, Text> subConflict{Level::error, "mecl-sub-conflict", "'{}' {}"};
inline constexpr Message<Text> notAnLvalue{Level::error, "mecl-not-an-lvalue", "'{}' needs a variable"};
inline constexpr Message<> stringVariable{Level::error, "mecl-string-variable",
                                          "a string exists only at compile time, so no variable can hold one"};
inline constexpr Message<Text> outsideLoop{Level::error, "mecl-outside-loop", "'{}' is not inside a loop"};
inline constexpr Message<> misplacedColon{
    Level::syntax, "mecl-misplaced-colon",
    "difficulty colons may stand only in an assignment, an argument or a loop's count"};
inline constexpr Message<Text> instructionTooLarge{Level::error, "mecl-instruction-size",
                                                   "this does not fit one instruction: {}"};
inline constexpr Message<Text, Number> needsMuaEngine{Level::error, "mecl-needs-mua",
                                                      "{} needs the MUA engine; stock th15 lacks opcode {}"};
inline constexpr Message<Text> decoratedName{
    Level::warning, "mecl-decorated-name",
    "the game looks for a sub named plainly '{}', but this one's name is decorated; mark it no_overload"};
inline constexpr Message<Text> hidesGlobal{Level::warning, "mecl-hidden-local",
                                           "'{}' means the game's own variable or constant, not this local"};
inline constexpr Message<Text> missingSub{Level::lint, "mecl-missing-sub", "there is no sub named '{}'"};
inline constexpr Message<> endlessLoop{Level::lint, "mecl-endless-loop",
                                       "this loop never waits and never ends, so the game hangs"};
inline constexpr Message<Text> unsetLocal{Level::lint, "mecl-unset-local", "'{}' may be read here before it is set"};
inline constexpr Message<Number, Number> frameTooLarge{Level::lint, "mecl-frame-size",
                                                       "this needs {} bytes of stack, but a thread has {}"};

} // namespace kiln::say
