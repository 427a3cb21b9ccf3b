#include "lsp/mentions.h"

#include "support/paths.h"

namespace kiln::lsp {

Mentions mentionsOf(Workspace& workspace, const Analysis& origin, const Symbol& wanted,
                    const std::set<std::string>& roots) {
    const std::string home = normalPath(origin.files[wanted.definition.file].path);
    Mentions mentions;
    for (const std::string& root : roots) {
        const Analysis& analysis = workspace.analysisOf(root);
        const uint32_t file = analysis.fileNamed(home);
        for (const Occurrence& each : analysis.occurrences) {
            const Symbol& symbol = analysis.symbols[each.symbol];
            const bool sameSpot = symbol.definition.file == file && symbol.definition.begin == wanted.definition.begin;
            if (symbol.name == wanted.name && (sameSpot || (symbol.isShared && wanted.isShared)))
                mentions.emplace(std::pair(normalPath(analysis.files[each.range.file].path), each.range.begin),
                                 Mention{&analysis, each, each.range == symbol.definition});
        }
    }
    return mentions;
}

const Occurrence* occurrenceAsked(const View& view, const Json& parameters) {
    return view.assistant.occurrenceAt(view.lines.offsetOf(parameters.at("position")));
}

std::set<std::string> rootsAround(Workspace& workspace, const View& view) {
    std::set<std::string> roots = workspace.allRoots(view.analysis.language);
    roots.insert(normalPath(view.analysis.files[0].path));
    return roots;
}

} // namespace kiln::lsp
