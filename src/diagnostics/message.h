#pragma once

#include "kiln/diagnostic.h"
#include "support/invariant.h"

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <variant>

namespace kiln {

/// An error of `syntax` says that the text has no meaning at all, and not just a wrong one. A `lint` is a warning that
/// only `kiln check` gives.
enum class Level { syntax, error, warning, lint };

/// A value for a message. It points to its text, and becomes a string only if the message is shown.
struct MessageArgument {
    struct Hexadecimal {
        uint64_t value;
    };
    std::variant<std::string_view, char, int64_t, uint64_t, float, double, Hexadecimal> value;
};

/// The types of a message's parameters.
namespace say {

struct Text : MessageArgument {
    Text(std::string_view text) : MessageArgument{text} {}
    Text(const std::string& text) : Text(std::string_view(text)) {}
    Text(const char* text) : Text(std::string_view(text)) {}
    Text(std::same_as<char> auto character) : MessageArgument{character} {}
};

struct Number : MessageArgument {
    Number(std::floating_point auto number) : MessageArgument{number} {}
    template <std::integral Integer>
    requires(!std::same_as<Integer, char> && !std::same_as<Integer, bool>) Number(Integer number)
        : MessageArgument{std::conditional_t<std::is_signed_v<Integer>, int64_t, uint64_t>{number}} {}
};

/// An offset into a binary file.
struct Offset : MessageArgument {
    Offset(std::unsigned_integral auto offset) : MessageArgument{Hexadecimal{offset}} {}
};

} // namespace say

struct MessageForm {
    Level level;
    std::string_view code;
    /// `{}` stands for the next argument, and `{0}` for the first.
    std::string_view pattern;

    std::string text(std::initializer_list<MessageArgument> arguments) const;
};

/// An entry of a catalogue. One whose pattern and parameters disagree does not compile.
template <class... Parameters> struct Message : MessageForm {
    consteval Message(Level severity, std::string_view name, std::string_view words)
        : MessageForm{severity, name, words} {
        size_t needed = 0;
        for (size_t at = pattern.find('{'); at != std::string_view::npos; at = pattern.find('{', at + 1))
            needed =
                pattern[at + 1] == '}' ? needed + 1 : std::max(needed, static_cast<size_t>(pattern[at + 1] - '0') + 1);
        ensure(needed == sizeof...(Parameters), "a message has a parameter for each place in its pattern");
    }

    constexpr Message warningIf(bool isTolerable) const {
        Message changed = *this;
        if (isTolerable) changed.level = Level::warning;
        return changed;
    }
};

/// Makes a diagnostic when no compilation is running.
template <class... Parameters>
Diagnostic diagnosticOf(const Message<Parameters...>& message, Location location,
                        std::type_identity_t<Parameters>... arguments) {
    return {message.level <= Level::error ? Severity::error : Severity::warning,
            std::string(message.code),
            message.text({arguments...}),
            std::move(location),
            {},
            {}};
}

/// The codes of all catalogues.
std::span<const std::string_view> diagnosticCodes();

} // namespace kiln
