#include "api/schema.h"

#include "api/languages.h"
#include "support/searching.h"

namespace kiln {
namespace {

void setScale(Options& options, std::string_view value) {
    options.preview.scale = parseDouble(value).value_or(0);
    if (!(options.preview.scale >= 0.25 && options.preview.scale <= 8)) throw BadValue{"a number from 0.25 to 8"};
}

void setWarnings(Options& options, std::string_view value) {
    WarningOptions& warnings = options.warnings;
    if (value == "error") {
        warnings.allAreErrors = true;
        return;
    }
    const bool promotes = value.starts_with("error=");
    if (!promotes && !value.starts_with("no-")) throw BadValue{"error, error=CODE or no-CODE"};
    const std::string code(value.substr(value.find(promotes ? '=' : '-') + 1));
    const std::span<const std::string_view> codes = diagnosticCodes();
    for (const Language* language : languages)
        if (contains(split(language->guide->retiredCodes, ' '), code) && !code.empty()) return;
    if (!contains(codes, code)) throw BadValue{"a diagnostic's code", Speller(code).offerAll(codes).best()};
    // The later word wins, so that a command line can overrule a project.
    (promotes ? warnings.ignored : warnings.errors).erase(code);
    (promotes ? warnings.errors : warnings.ignored).insert(code);
}

void addPatterns(std::vector<std::string>& patterns, std::string_view value) {
    if (value.empty()) throw BadValue{"patterns between commas"};
    for (const std::string_view pattern : split(value, ',')) patterns.emplace_back(trim(pattern));
}

constexpr Setting sharedSettings[] = {
    {"frames", forRunning, "N", "stop after N frames or ticks (default 600)", setters::frames},
    {"seed", forRunning, "N", "the start of the random numbers (default 1)", setters::seed},
    {"set", forRunning, "[FRAME:]NAME=VALUE", "a value that the game would supply, from that frame on",
     setters::gameValue},
    {"no-lines", forRunning, "", "leave out the source lines, which change with every edit",
     [](Options& options, std::string_view value) { options.run.places = !truthOf(value); }},
    {"only", forRunning, "PATTERNS", "keep the events with one of these actors, kinds or names, as in 'Boss*,flow'",
     [](Options& options, std::string_view value) { addPatterns(options.run.only, value); }},
    {"hide", forRunning, "PATTERNS", "leave those events out; '*' leaves only the summary",
     [](Options& options, std::string_view value) { addPatterns(options.run.hidden, value); }},
    {"scale", forDrawing | forDodging, "FACTOR", "from 0.25 to 8 (default 1)", setScale},
    {"include", forSources | forSearching | forDodging, "DIR", "also look for included files in DIR",
     [](Options& options, std::string_view value) { options.includeFolders.emplace_back(value); }, "", 'I'},
    {"warnings", forAll, "RULE", "-Werror for all warnings, -Werror=CODE for one, or -Wno-CODE to leave it out",
     setWarnings, "", 'W'},
};

} // namespace

std::vector<SchemaRow> schemaFor(unsigned uses) {
    std::vector<SchemaRow> rows;
    const auto add = [&](std::span<const Setting> settings, std::string_view language) {
        for (const Setting& setting : settings)
            if ((setting.uses & uses) != 0) rows.push_back({&setting, language});
    };
    add(sharedSettings, "");
    for (const Language* language : languages) add(language->guide->settings, language->name);
    return rows;
}

bool isPathFor(const Setting& setting, std::string_view value) {
    // As in `FILE|dummy`, a setting may take a word in place of a file.
    const std::vector<std::string_view> forms = split(setting.value, '|');
    return !forms.empty() && isOneOf(forms[0], {"DIR", "FILE"}) && !contains(std::span(forms).subspan(1), value);
}

bool offersChoice(std::string_view choices, std::string_view value) { return contains(split(choices, ' '), value); }

bool isMeantAsFolder(const Setting& setting, std::string_view value) {
    return setting.value == "DIR" && (value.starts_with('.') || value.find_first_of("/\\") != std::string_view::npos);
}

const Setting* findSetting(std::string_view name, std::string_view language, std::string_view value) {
    const Setting* found = nullptr;
    for (const SchemaRow& row : schemaFor(forAll))
        if (row.setting->name == name && (language.empty() || row.language.empty() || row.language == language) &&
            (!found || offersChoice(row.setting->choices, value) || isMeantAsFolder(*row.setting, value)))
            found = row.setting;
    return found;
}

std::optional<std::string> applySetting(const Setting& setting, Options& options, std::string_view value) {
    try {
        setting.apply(options, value);
        return std::nullopt;
    } catch (const BadValue& bad) {
        std::string others;
        for (const auto& [other, language] : schemaFor(forAll))
            if (other != &setting && other->name == setting.name && (!other->choices.empty() || other->value == "DIR"))
                others += formatted(" (for {}: {})", language,
                                    other->choices.empty() ? "a folder, such as ./game"
                                                           : replaceAll(other->choices, " ", ", "));
        return formatted("takes {}{}, not '{}'{}", bad.takes, others, value, didYouMean(bad.suggestion));
    }
}

} // namespace kiln
