#include "cli/arguments.h"

#include "api/schema.h"
#include "cli/console.h"
#include "kiln/kiln.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/spelling.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

const Option& lookUp(std::span<const Option> known, std::string_view name, bool isLetter) {
    for (const Option& option : known)
        if (isLetter ? option.letter == name[0] : option.name == name) return option;
    const std::string near = Speller(name).offerAll(known).best();
    throw UsageError{formatted("unknown option '{}{}'{}", isLetter ? "-" : "--", name,
                               didYouMean(near.empty() ? near : "--" + near))};
}

bool namesFolderFor(const Option& option, std::string_view value) {
    return option.setting && option.value == "DIR" &&
           (isMeantAsFolder(*option.setting, value) || DiskFileSystem().kind(std::string(value)) == FileKind::folder);
}

} // namespace

std::vector<std::string_view> choicesOf(const Option& option) {
    if (option.choices.empty()) return {};
    return option.choices == anyLanguage ? languageNames() : split(option.choices, ' ');
}

std::string Option::description() const {
    return language.empty() ? std::string(help) : formatted("{}: {}", language, help);
}

Arguments::Arguments(std::span<const Option> known, std::span<const std::string> words) {
    bool optionsEnded = false;
    for (size_t index = 0; index < words.size(); ++index) {
        const std::string_view word = words[index];
        const size_t before = given_.size();
        const auto nextWord = [&]() -> std::string_view {
            if (++index == words.size()) throw UsageError{formatted("'{}' needs a value", word)};
            return words[index];
        };
        if (optionsEnded || word.size() < 2 || word[0] != '-') {
            operands_.emplace_back(word);
            inOrder_.push_back({"", word});
        } else if (word == "--") {
            optionsEnded = true;
        } else if (word[1] == '-') {
            const size_t equals = word.find('=');
            const Option& option = lookUp(known, word.substr(2, equals - 2), false);
            const bool attached = equals != std::string_view::npos;
            if (option.value.empty() && attached) throw UsageError{formatted("'--{}' takes no value", option.name)};
            auto& [meant, value] = given_.emplace_back(option, "");
            if (!option.value.empty()) value = attached ? word.substr(equals + 1) : nextWord();
            // Two languages may have an option of one name.
            for (const Option& other : known) {
                if (other.name != option.name) continue;
                if (offersChoice(other.choices, value) ||
                    (!offersChoice(meant.choices, value) && namesFolderFor(other, value)))
                    meant = other;
                if (other.choices.empty() && option.choices.empty()) shared_.emplace_back(other.name, other.language);
            }
        } else {
            for (std::string_view rest = word.substr(1); !rest.empty();) {
                const Option& option = lookUp(known, rest.substr(0, 1), true);
                rest.remove_prefix(1);
                given_.emplace_back(option, "");
                if (option.value.empty()) continue;
                given_.back().second = rest.empty() ? nextWord() : rest;
                break;
            }
        }
        for (const auto& [option, value] : std::span(given_).subspan(before)) inOrder_.push_back({option.name, value});
    }
}

std::vector<std::string> Arguments::values(std::string_view option) const {
    std::vector<std::string> found;
    for (const auto& [known, text] : given_)
        if (known.name == option) found.emplace_back(text);
    return found;
}

std::string Arguments::value(std::string_view option, std::string_view otherwise) const {
    const std::vector<std::string> found = values(option);
    return found.empty() ? std::string(otherwise) : found.back();
}

void Arguments::applySettings(Options& options) const {
    for (const auto& [option, text] : given_) {
        if (!option.setting) continue;
        if (const auto problem = applySetting(*option.setting, options, option.value.empty() ? "true" : text))
            throw UsageError{formatted("'--{}' {}", option.name, *problem)};
    }
}

void Arguments::warnOfForeignOptions(std::string_view language) const {
    for (const auto& [option, text] : given_)
        if (!language.empty() && !isOneOf(option.language, {"", language}) &&
            !contains(shared_, std::pair(option.name, language)))
            warn(formatted("'--{}' is for {}, and this input is {}", option.name, option.language, language));
}

size_t Arguments::choice(const Option& option) const {
    if (!has(option.name)) return 0;
    const std::vector<std::string_view> choices = choicesOf(option);
    const std::string chosen = value(option.name);
    const auto found = std::find(choices.begin(), choices.end(), chosen);
    if (found == choices.end())
        throw UsageError{formatted("'--{}' takes one of {}, not '{}'", option.name, join(choices, ", "), chosen)};
    return static_cast<size_t>(found - choices.begin());
}

int Arguments::number(std::string_view option, int otherwise, int least, int most) const {
    if (!has(option)) return otherwise;
    const std::optional<int64_t> parsed = parseInteger(value(option));
    if (!parsed || *parsed < least || *parsed > most)
        throw UsageError{
            formatted("'--{}' takes a number from {} to {}, not '{}'", option, least, most, value(option))};
    return static_cast<int>(*parsed);
}

const std::vector<std::string>& Arguments::operands(size_t least, size_t most) const {
    if (operands_.size() < least) throw UsageError{operands_.empty() ? "no input is named" : "an argument is missing"};
    if (operands_.size() > most) throw UsageError{formatted("unexpected argument '{}'", operands_[most])};
    return operands_;
}

} // namespace kiln::cli
