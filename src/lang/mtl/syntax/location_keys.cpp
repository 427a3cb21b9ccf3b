#include "lang/mtl/syntax/location_keys.h"

namespace kiln::mtl {

void takeLocationKeys(Session& session, std::string_view text, IniFile& file) {
    if (text.find("mtl.") == std::string_view::npos) return;
    const auto isOfMdk = [](const Entry& entry) { return startsWithIgnoringCase(entry.key, "mtl."); };
    for (Section& section : file.sections) {
        if (!anyOf(section.entries, isOfMdk)) continue;
        const Entry* path = section.find("mtl.location.file");
        const Entry* line = section.find("mtl.location.line");
        if (path && line)
            section.span.source =
                session.sources.derive(section.span.source, path->span,
                                       session.keep(formatted("generated from {}:{}", path->value, line->value)));
        std::vector<Entry> kept;
        for (Entry entry : section.entries) {
            entry.span.source = entry.keySpan.source = section.span.source;
            if (!isOfMdk(entry)) kept.push_back(entry);
        }
        section.entries = file.entries.copy(std::span<const Entry>(kept));
    }
}

} // namespace kiln::mtl
