#include "lang/tpt2/sim/profile.h"

#include "support/paths.h"

namespace kiln::tpt2 {

std::vector<LineProfile> profileByLine(const Program& program, const Profile& profile) {
    std::map<std::pair<std::string, int>, LineProfile> byPlace;
    for (const Script& script : program.scripts)
        for (const Line& action : script.actions) {
            const auto cost = profile.find(&action);
            if (cost == profile.end()) continue;
            const Location& source = program.locationOf(action);
            const bool hasSource = source.line > 0;
            const int number = hasSource ? source.line : static_cast<int>(&action - script.actions.data()) + 1;
            LineProfile& line = byPlace[{hasSource ? source.path : script.name, number}];
            line.file = hasSource ? std::string(fileNameOf(source.path)) : script.name;
            line.line = number;
            line.text = hasSource || !action.node->function ? trim(source.excerpt) : action.node->function->name;
            line.actions += cost->second.runs;
            line.frames += cost->second.frames;
            line.budget += cost->second.budget;
        }
    std::vector<LineProfile> lines;
    lines.reserve(byPlace.size());
    for (auto& [place, line] : byPlace) lines.push_back(std::move(line));
    return lines;
}

} // namespace kiln::tpt2
