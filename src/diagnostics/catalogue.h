#pragma once

#include "diagnostics/message.h"

/// The diagnostics that all languages share. Each adds its own in its `catalogue.h`.
namespace kiln::say {

inline constexpr Message<Text, Text> cannotRead{Level::error, "cannot-read", "cannot read '{}': {}"};
inline constexpr Message<Text> fileNotFound{Level::error, "file-not-found", "cannot find '{}'"};
inline constexpr Message<Text> outsideProject{
    Level::error, "outside-project",
    "'{}' lies outside the project, and may not go into its result; '--allow-folder DIR' permits a folder"};
inline constexpr Message<Text> noInput{Level::error, "no-input", "{}"};
inline constexpr Message<Text> includeCycle{Level::error, "include-cycle", "'{}' includes itself"};
inline constexpr Message<Text> unknownLanguage{Level::error, "unknown-language", "cannot tell the language of '{}'"};
inline constexpr Message<Text> noDecompiler{Level::error, "no-decompiler", "{} has no decompiler"};
inline constexpr Message<Text, Text> notOffered{Level::error, "not-offered", "there is no '{}' for {}"};
inline constexpr Message<Text, Number> severalUnits{Level::error, "not-one-program",
                                                    "'{}' holds {} programs; name one"};
inline constexpr Message<Text> nothingToShow{Level::error, "nothing-to-show", "this file has no {}"};
inline constexpr Message<Text> idlePattern{Level::warning, "idle-pattern",
                                           "no event has an actor, kind or name like '{}'"};
inline constexpr Message<Number, Text> fault{Level::error, "fault", "in frame {}: {}"};
inline constexpr Message<> notFormatted{Level::warning, "not-formatted",
                                        "this file is left as it is, since it cannot be formatted safely"};
inline constexpr Message<> traceDiffers{Level::error, "trace-differs", "the trace differs from this file"};
inline constexpr Message<Text> unusedSetting{Level::warning, "unused-setting", "nothing asked for the setting '{}'"};
inline constexpr Message<Text> unusedInput{Level::warning, "unused-input",
                                           "'{}' is not used: this takes only one input"};
inline constexpr Message<Text, Text> idleInput{Level::warning, "idle-input", "'{}' has no effect: {}"};
inline constexpr Message<Offset, Text> corruptFile{Level::error, "corrupt-file", "at offset {}: {}"};
inline constexpr Message<Text, Number, Text> limitExceeded{Level::error, "limit", "this passes the {} limit of {} {}"};
inline constexpr Message<Number> moreWarnings{Level::warning, "more-warnings",
                                              "warnings after the first {} are not shown"};
inline constexpr Message<Number, Text> listCutShort{Level::warning, "list-cut-short",
                                                    "only the first {} {} are listed"};
inline constexpr Message<> outOfMemory{Level::error, "out-of-memory", "there is not enough memory"};
inline constexpr Message<Text, Text> internalError{Level::error, "internal-error",
                                                   "kiln has a fault of its own, in {}: it is not true that {}"};
inline constexpr Message<Text> strayCharacter{Level::syntax, "stray-character", "stray '{}'"};
inline constexpr Message<Text> unterminated{Level::syntax, "unterminated", "this {} is never closed"};
inline constexpr Message<Text> badNumber{Level::syntax, "bad-number", "'{}' is not a valid number"};
inline constexpr Message<Text, Number> numberTooLarge{Level::error, "number-too-large", "{} does not fit in {} bits"};
inline constexpr Message<Text> badEscape{Level::syntax, "bad-escape", "'{}' is not a valid escape"};
inline constexpr Message<Text, Text> expected{Level::syntax, "syntax", "expected {}, found {}"};
inline constexpr Message<Text, Text> unknownName{Level::error, "unknown-name", "unknown {} '{}'"};
inline constexpr Message<Text, Text> redefinition{Level::error, "redefinition", "duplicate {} '{}'"};
inline constexpr Message<> divisionByZero{Level::error, "division-by-zero", "division by zero"};
inline constexpr Message<Text, Number, Number> argumentCount{Level::error, "argument-count",
                                                             "'{}' takes {} argument(s), not {}"};
inline constexpr Message<Text, Text, Text> typeMismatch{Level::error, "type-mismatch", "{} must be {}, not {}"};
inline constexpr Message<Text, Text> badOperands{Level::error, "bad-operands", "'{}' does not work on {}"};
inline constexpr Message<Text, Number, Number, Number> outOfRange{Level::error, "out-of-range",
                                                                  "{} is {}, but must be from {} to {}"};

} // namespace kiln::say
