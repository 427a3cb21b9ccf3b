#include "api/sessions.h"
#include "kiln/convert.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/icon/conversion.h"

namespace kiln {

Result convertIcon(const std::string& input, const FileSystem& files, const Options& options) {
    return inSession(files, options, [&](Session& session) {
        std::string hvif = rdef::hvifOfFile(session, input);
        session.result.summary = counted(hvif.size(), "byte");
        session.produce(session.outputPath(input, ".hvif"), std::move(hvif),
                        {[](std::string_view old) { return old.starts_with(rdef::vectorIconMagic); }, false});
    });
}

} // namespace kiln
