#include "diagnostics/kinds.h"
#include "project/scenario.h"
#include "source/encoding.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {
namespace {

std::string xmlText(const std::string& text) {
    std::string escaped = harmless(legacyToUtf8(text), "\n\t");
    for (const auto& [plain, entity] : {std::pair("&", "&amp;"), {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
        escaped = replaceAll(escaped, plain, entity);
    return escaped;
}

} // namespace

std::string renderJunit(const Project& project, const std::vector<const Scenario*>& scenarios,
                        const std::vector<Result>& results) {
    std::string cases;
    size_t failures = 0;
    for (size_t index = 0; index < scenarios.size(); ++index) {
        const std::vector<Diagnostic>& diagnostics = results[index].diagnostics;
        const auto error = findIf(diagnostics, isError);
        cases += formatted(R"(    <testcase classname="{}" name="{}">)",
                           xmlText(project.targets[scenarios[index]->target].name), xmlText(scenarios[index]->name));
        if (error != diagnostics.end()) {
            ++failures;
            cases += formatted(R"(<failure message="{}">{}</failure>)", xmlText(error->message),
                               xmlText(renderText(diagnostics)));
        }
        cases += "</testcase>\n";
    }
    return formatted("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                     "  <testsuite name=\"kiln\" tests=\"{}\" failures=\"{}\">\n{}  </testsuite>\n</testsuites>\n",
                     scenarios.size(), failures, cases);
}

} // namespace kiln
