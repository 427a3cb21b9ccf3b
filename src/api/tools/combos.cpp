#include "kiln/combos.h"

#include "api/sessions.h"
#include "lang/mtl/language.h"
#include "lang/mtl/tools/combos/report.h"

namespace kiln {

ComboReport findCombos(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                       const Options& options, const Workers& workers) {
    ComboReport report;
    report.result = withAnyForm(language, inputs, files, options,
                                [&](Session& session, const Language& chosen, Inputs paths, bool) {
                                    if (&chosen != &mtl::language)
                                        session.fail(say::notOffered, {}, "combos", chosen.name);
                                    mtl::engine::reportCombos(session, paths, workers, report);
                                });
    return report;
}

} // namespace kiln
