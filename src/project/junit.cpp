#include "diagnostics/kinds.h"
#include "project/catalogue.h"
#include "project/scenario.h"
#include "source/encoding.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/tables.h"
#include "support/text.h"

namespace kiln {
namespace {

std::string reportText(const std::string& text) { return xmlText(legacyToUtf8(text)); }

constexpr std::string_view reportOpening = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

struct Suite {
    std::string cases;
    size_t tests = 0;
    size_t failures = 0;
    size_t errors = 0;

    /// A failure is an expectation that does not hold, and an error keeps a test from running at all.
    void add(const std::string& group, const std::string& name, const std::vector<Diagnostic>& diagnostics) {
        ++tests;
        cases += formatted(R"(    <testcase classname="{}" name="{}">)", reportText(group), reportText(name));
        if (const auto first = findIf(diagnostics, isError); first != diagnostics.end()) {
            const bool isFailure = first->code == say::expectationFailed.code;
            ++(isFailure ? failures : errors);
            cases += formatted(R"(<{0} message="{1}">{2}</{0}>)", isFailure ? "failure" : "error",
                               reportText(first->message), reportText(renderText(diagnostics)));
        }
        cases += "</testcase>\n";
    }

    std::string text() const {
        return formatted("{}\n<testsuites>\n  <testsuite name=\"kiln\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n{}"
                         "  </testsuite>\n</testsuites>\n",
                         reportOpening, tests, failures, errors, cases);
    }
};

} // namespace

std::string renderJunit(const Project& project, const std::vector<const Scenario*>& scenarios,
                        const std::vector<Result>& results) {
    Suite suite;
    for (size_t index = 0; index < scenarios.size(); ++index)
        suite.add(project.targets[scenarios[index]->target].name, scenarios[index]->name, results[index].diagnostics);
    return suite.text();
}

std::string renderJunit(const std::vector<Diagnostic>& errors) {
    Suite suite;
    suite.add(std::string(projectFileName), "the project loads", errors);
    return suite.text();
}

bool isJunitReport(std::string_view text) {
    return text.starts_with("<?xml") && text.find("<testsuite") != std::string_view::npos;
}

} // namespace kiln
