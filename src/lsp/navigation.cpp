#include "lsp/mentions.h"
#include "lsp/requests.h"

namespace kiln::lsp {

std::string answerDefinition(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const Occurrence* occurrence = occurrenceAsked(view, parameters);
    return occurrence
               ? serialised(workspace.locationOf(view.analysis, view.analysis.symbols[occurrence->symbol].definition))
               : "null";
}

std::string answerReferences(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const bool withDefinition = valueAt(parameters, "/context/includeDeclaration") != false;
    Json locations = Json::array();
    if (const Occurrence* occurrence = occurrenceAsked(view, parameters))
        for (const auto& [place, mention] : mentionsOf(
                 workspace, view.analysis, view.analysis.symbols[occurrence->symbol], rootsAround(workspace, view)))
            if (withDefinition || !mention.defines)
                locations.push_back(workspace.locationOf(*mention.analysis, mention.occurrence.range));
    return serialised(locations);
}

std::string answerHighlights(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    Json highlights = Json::array();
    if (const Occurrence* occurrence = occurrenceAsked(view, parameters))
        for (const Occurrence& each : view.analysis.occurrences)
            if (each.symbol == occurrence->symbol && each.range.file == view.file && each.isSpelled)
                highlights.push_back({{"range", view.lines.rangeOf(each.range)}});
    return serialised(highlights);
}

} // namespace kiln::lsp
