#include "kiln/convert.h"

#include "api/sessions.h"
#include "lang/mtl/language.h"
#include "lang/mtl/tools/convert/conversion.h"
#include "lang/mtl/tools/convert/state_move.h"

namespace kiln {

Result convert(const std::string& input, StateLanguage language, const FileSystem& files, const Options& options) {
    return withAnyForm("", {input}, files, options, [&](Session& session, const Language& chosen, Inputs paths, bool) {
        if (&chosen != &mtl::language) session.fail(say::notOffered, {}, "convert", chosen.name);
        mtl::convert(session, paths[0], language);
    });
}

std::vector<Refactoring> stateConversions(const std::string& input, const std::string& path, size_t line,
                                          const FileSystem& files, const Options& options) {
    std::vector<Refactoring> offered;
    if (languageOfSource(path) != &mtl::language) return offered;
    for (const StateLanguage language : {StateLanguage::zss, StateLanguage::mtl})
        inSession(files, options, [&](Session& session) {
            if (std::optional<Refactoring> move = mtl::moveState(session, input, path, line, language))
                offered.push_back(std::move(*move));
        });
    return offered;
}

} // namespace kiln
