#include "lang/rdef/icon/conversion.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/icon/hvif.h"
#include "lang/rdef/icon/icon_o_matic.h"
#include "lang/rdef/icon/svg/reader.h"
#include "support/paths.h"

namespace kiln::rdef {

std::string hvifOfFile(Session& session, const std::string& path, Span site) {
    if (extensionOf(path) == ".svg") {
        const std::optional<SourceId> source = site ? session.loader.include(path, site) : session.loader.load(path);
        if (!source) throw Abandoned{};
        return writeHvif(session, svg::readIcon(session, *source));
    }
    std::optional<std::string> bytes = session.loader.readBytes(path, site);
    if (!bytes) throw Abandoned{};
    const Span file = session.sources.wholeFile(path);
    try {
        if (isIconOMatic(*bytes)) return writeHvif(session, readIconOMatic(*bytes, file));
        if (!bytes->starts_with(vectorIconMagic)) session.fail(say::notAnIcon, file);
        readHvif(*bytes);
        return std::move(*bytes);
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, file, error.offset, error.problem);
    }
}

} // namespace kiln::rdef
