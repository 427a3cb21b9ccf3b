#pragma once

#include <string_view>

namespace kiln {

/// An error of `syntax` says that the text has no meaning at all, and not just a wrong one. A `lint` is a warning that
/// only `kiln check` gives.
enum class Level { syntax, error, warning, lint };

/// An entry of the diagnostic catalogue. Each language adds its own in its `catalogue.h`.
struct Message {
    Level level;
    std::string_view code;
    std::string_view pattern;
};

namespace say {

inline constexpr Message cannotRead{Level::error, "cannot-read", "cannot read '{}': {}"};
inline constexpr Message fileNotFound{Level::error, "file-not-found", "cannot find '{}'"};
inline constexpr Message includeCycle{Level::error, "include-cycle", "'{}' includes itself"};
inline constexpr Message unknownLanguage{Level::error, "unknown-language", "cannot tell the language of '{}'"};
inline constexpr Message noDecompiler{Level::error, "no-decompiler", "{} has no decompiler"};
inline constexpr Message notOffered{Level::error, "not-offered", "there is no '{}' for {}"};
inline constexpr Message severalUnits{Level::error, "not-one-program", "'{}' holds {} programs; name one"};
inline constexpr Message nothingToShow{Level::error, "nothing-to-show", "this file has no {}"};
inline constexpr Message fault{Level::error, "fault", "in frame {}: {}"};
inline constexpr Message notFormatted{Level::warning, "not-formatted",
                                      "this file is left as it is, since it cannot be formatted safely"};
inline constexpr Message traceDiffers{Level::error, "trace-differs", "the trace differs from here on"};
inline constexpr Message unusedSetting{Level::warning, "unused-setting", "nothing asked for the setting '{}'"};
inline constexpr Message unusedInput{Level::warning, "unused-input", "'{}' is not used: this takes only one input"};
inline constexpr Message idleInput{Level::warning, "idle-input", "'{}' has no effect: {}"};
inline constexpr Message corruptFile{Level::error, "corrupt-file", "at offset {:#x}: {}"};
inline constexpr Message limitExceeded{Level::error, "limit", "this passes the {} limit of {} {}"};
inline constexpr Message moreWarnings{Level::warning, "more-warnings", "warnings after the first {} are not shown"};
inline constexpr Message listCutShort{Level::warning, "list-cut-short", "only the first {} {} are listed"};
inline constexpr Message outOfMemory{Level::error, "out-of-memory", "there is not enough memory"};
inline constexpr Message strayCharacter{Level::syntax, "stray-character", "stray '{}'"};
inline constexpr Message unterminated{Level::syntax, "unterminated", "this {} is never closed"};
inline constexpr Message badNumber{Level::syntax, "bad-number", "'{}' is not a valid number"};
inline constexpr Message numberTooLarge{Level::error, "number-too-large", "{} does not fit in {} bits"};
inline constexpr Message badEscape{Level::syntax, "bad-escape", "'{}' is not a valid escape"};
inline constexpr Message expected{Level::syntax, "syntax", "expected {}, found {}"};
inline constexpr Message unknownName{Level::error, "unknown-name", "unknown {} '{}'"};
inline constexpr Message redefinition{Level::error, "redefinition", "duplicate {} '{}'"};
inline constexpr Message divisionByZero{Level::error, "division-by-zero", "division by zero"};
inline constexpr Message argumentCount{Level::error, "argument-count", "'{}' takes {} argument(s), not {}"};
inline constexpr Message typeMismatch{Level::error, "type-mismatch", "{} must be {}, not {}"};
inline constexpr Message badOperands{Level::error, "bad-operands", "'{}' does not work on {}"};
inline constexpr Message outOfRange{Level::error, "out-of-range", "{} is {}, but must be from {} to {}"};

} // namespace say
} // namespace kiln
