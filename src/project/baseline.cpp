#include "project/baseline.h"

#include "diagnostics/kinds.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {

std::shared_ptr<const Baseline> parseBaseline(std::string_view text) {
    Baseline baseline;
    for (const std::string_view line : split(text, '\n')) ++baseline[std::string(line)];
    return std::make_shared<const Baseline>(std::move(baseline));
}

void addToBaseline(Baseline& baseline, const std::vector<Diagnostic>& diagnostics) {
    Baseline own;
    for (const Diagnostic& diagnostic : diagnostics)
        if (isWarningAboutSource(diagnostic)) ++own[baselineEntry(diagnostic)];
    for (const auto& [entry, count] : own) baseline[entry] = std::max(baseline[entry], count);
}

std::string baselineText(const Baseline& baseline) {
    std::string text;
    for (const auto& [entry, count] : baseline)
        for (size_t copy = 0; copy < count; ++copy) text.append(entry).append("\n");
    return text;
}

bool isBaseline(std::string_view bytes) {
    const std::string text = decodeSource(std::string(bytes));
    const auto isCodePart = [](char c) { return isLower(c) || isDigit(c) || c == '-'; };
    return allOf(split(text, '\n'), [&](std::string_view line) {
        const std::vector<std::string_view> fields = split(line, '\t');
        return trim(line).empty() || (fields.size() == 3 && !extensionOf(fields[0]).empty() && !fields[1].empty() &&
                                      allOf(fields[1], isCodePart));
    });
}

} // namespace kiln
