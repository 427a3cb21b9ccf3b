#pragma once

#include "lang/setting.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kiln::cli {

struct Option {
    /// The name, without its dashes.
    std::string_view name;
    /// A zero if there is no short form.
    char letter;
    /// What to call its value in the help; empty for a switch.
    std::string_view value;
    std::string_view help;
    /// The values that it takes, between spaces; empty if it takes any.
    std::string_view choices = {};
    /// An option from the schema has its row here, and its language unless it is shared.
    const Setting* setting = nullptr;
    std::string_view language = {};

    std::string description() const;
};

/// As an option's choices, this stands for the names of the languages.
inline constexpr std::string_view anyLanguage = "*";

std::vector<std::string_view> choicesOf(const Option& option);

/// Every command takes these.
inline constexpr Option commonOptions[] = {{"help", 'h', "", "show this help"},
                                           {"version", 'V', "", "show kiln's version"}};

/// The command line is wrong: exit status 2.
struct UsageError {
    std::string message;
};

/// This is thrown after the reason why the input cannot be used has been printed. It gives exit status 1.
struct InputError {};

/// A command line in the GNU manner: options anywhere, `-oX`, `-o X`, `--output=X`, grouped switches, and `--`.
class Arguments {
public:
    /// An option's name and value, or an operand with no name.
    struct Word {
        std::string_view option;
        std::string_view value;
    };

    Arguments(std::span<const Option> known, std::span<const std::string> words);

    bool has(std::string_view option) const { return !values(option).empty(); }
    /// The last value given.
    std::string value(std::string_view option, std::string_view otherwise = {}) const;
    std::vector<std::string> values(std::string_view option) const;
    /// The index of the value among the option's choices; 0 if the option is absent.
    size_t choice(const Option& option) const;
    int number(std::string_view option, int otherwise, int least, int most) const;
    /// The operands, which must number from `least` to `most`.
    const std::vector<std::string>& operands(size_t least, size_t most = SIZE_MAX) const;
    const std::vector<Word>& inOrder() const { return inOrder_; }

    /// Applies the options that are settings, in the order given.
    void applySettings(Options& options) const;
    /// Warns of each given option that belongs to another language.
    void warnOfForeignOptions(std::string_view language) const;

private:
    std::vector<std::pair<Option, std::string_view>> given_;
    /// The given options' names, with each language that takes them.
    std::vector<std::pair<std::string_view, std::string_view>> shared_;
    std::vector<std::string> operands_;
    std::vector<Word> inOrder_;
};

} // namespace kiln::cli
