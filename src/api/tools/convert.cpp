#include "kiln/convert.h"

#include "api/sessions.h"
#include "lang/mtl/tools/convert/conversion.h"

namespace kiln {

Result convertToZss(const std::string& input, const FileSystem& files, const Options& options) {
    return withAnyForm("", {input}, files, options, [&](Session& session, const Language& chosen, Inputs paths, bool) {
        if (&chosen != &mtl::language) session.fail(say::notOffered, {}, "convert", chosen.name);
        mtl::convertToZss(session, paths[0]);
    });
}

} // namespace kiln
