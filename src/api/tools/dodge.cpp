#include "kiln/dodge.h"

#include "api/sessions.h"
#include "lang/mecl/language.h"
#include "lang/mecl/preview/dodge_picture.h"

namespace kiln {

DodgeReport findDodge(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                      const Options& options, const Workers& workers) {
    DodgeReport report;
    report.result = withAnyForm(
        language, inputs, files, options, [&](Session& session, const Language& chosen, Inputs paths, bool compiled) {
            if (&chosen != &mecl::language) session.fail(say::notOffered, {}, "dodge", chosen.name);
            const auto program = std::make_shared<const mecl::FieldProgram>(session, paths, compiled);
            const std::vector<mecl::Findings> findings = mecl::runTrials(session, program, workers);
            for (const mecl::Findings& each : findings) report.trials.push_back(each.trial);
            if (options.output.empty()) return;
            const mecl::Findings& worst = findings[static_cast<size_t>(&report.worst() - report.trials.data())];
            session.produce(options.output, mecl::drawFindings(session, program, worst));
        });
    return report;
}

} // namespace kiln
