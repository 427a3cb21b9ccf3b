#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text> reservedWord{Level::error, "mnu-reserved-word", "'{}' is a reserved word of C++"};
inline constexpr Message<Text, Text> misplaced{Level::error, "mnu-misplaced", "'{}' cannot be used {}"};
inline constexpr Message<Text, Text> exclusiveProperties{Level::error, "mnu-exclusive-properties",
                                                         "an entry cannot have both '{}' and '{}'"};
inline constexpr Message<Text> zeroSize{Level::error, "mnu-zero-size",
                                        "this entry has zero {}, which crashes the game"};
inline constexpr Message<Text> noNeighbour{Level::error, "mnu-no-neighbour", "there is no entry {} this one"};
inline constexpr Message<Number> ordinalTooLarge{
    Level::error, "mnu-ordinal-range", "ordinal {} does not fit its byte: it must be from 0 to 254, or -1 for none"};
inline constexpr Message<Number, Number> tooManyEntries{Level::error, "mnu-too-many-entries",
                                                        "this menu has {} entries, but the game has memory for {}"};
inline constexpr Message<Text> nearVariable{Level::lint, "mnu-unknown-variable",
                                            "no variable is named '{}', so C++ must define it"};
inline constexpr Message<Text, Text> notConstant{Level::error, "mnu-not-constant",
                                                 "{} must be known when the menu is compiled, but is '{}'"};
inline constexpr Message<> nothingToMeasure{Level::error, "mnu-nothing-to-measure",
                                            "this entry has no literal text to measure"};
inline constexpr Message<> assertionFailed{Level::error, "mnu-assertion", "assertion failed"};
inline constexpr Message<Text, Text> badFormat{Level::error, "mnu-bad-format", "'{}' is not a format for {}"};
inline constexpr Message<Text> loopVariableTaken{Level::error, "mnu-loop-variable", "{}; name another with '=> name'"};
inline constexpr Message<Text> notAssignable{Level::error, "mnu-not-assignable", "'{}' needs a variable"};
inline constexpr Message<> overflow{Level::error, "mnu-overflow", "the result does not fit in 64 bits"};
inline constexpr Message<Text> unusedMenuVariable{Level::warning, "mnu-unused-variable", "unused variable '{}'"};
inline constexpr Message<Text> unknownBuiltIn{Level::error, "mnu-unknown-built-in", "unknown name '{}'"};
inline constexpr Message<Text> uninitialised{Level::warning, "mnu-uninitialised",
                                             "'{}' has no value yet, and is taken as 0"};
inline constexpr Message<> outerSpaces{Level::warning, "mnu-outer-spaces", "this string starts or ends with a space"};
inline constexpr Message<> noMenus{Level::warning, "mnu-no-menus", "this file has no menus"};
inline constexpr Message<> lowerCaseText{Level::warning, "mnu-lower-case", "this string is not in upper case"};
inline constexpr Message<Text, Text> noEffect{Level::warning, "mnu-no-effect", "'{}' has no effect: {}"};
inline constexpr Message<Text> unfitForPort{Level::warning, "mnu-unfit-for-port",
                                            "this does not compile with the port's menuCodes.h, where {}"};
inline constexpr Message<Text, Text> firstMenuShown{Level::warning, "mnu-first-menu",
                                                    "this shows '{}'; --menu chooses among {}"};
inline constexpr Message<> notDrawn{Level::warning, "mnu-not-drawn",
                                    "this entry is left out of the picture: only C++ knows its place"};
inline constexpr Message<Text, Number, Number, Number> offScreen{
    Level::lint, "mnu-off-screen", "this entry spans {} {} to {}, but the screen spans 0 to {}"};
inline constexpr Message<Text, Number, Number> textTooWide{Level::lint, "mnu-text-too-wide",
                                                           "'{}' is {} pixels wide, but its entry only {}"};
inline constexpr Message<Text, Text> missingGlyph{Level::lint, "mnu-missing-glyph", "the {} font has no '{}'"};
inline constexpr Message<> unreachableEntry{Level::lint, "mnu-unreachable",
                                            "no key leads to this entry, so it cannot be selected"};
inline constexpr Message<Number, Number> absentEntry{Level::lint, "mnu-absent-entry",
                                                     "there is no entry {}: the menu has {}"};
inline constexpr Message<Text> skipLoop{Level::lint, "mnu-skip-loop",
                                        "moving {} through hidden entries comes back to this one, and the game hangs"};

} // namespace kiln::say
