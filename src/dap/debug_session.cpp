#include "dap/debug_session.h"

#include "support/paths.h"

namespace kiln::dap {

Debugger& DebugSession::stopped() const {
    if (!debugger || !hasStarted) throw DebugError{"no program has started"};
    if (debugger->isMoving()) throw DebugError{"the program is running; pause it first"};
    return *debugger;
}

FrameId DebugSession::frameOf(const Json& arguments) const {
    if (!arguments.contains("frameId")) {
        const std::vector<ShownFrame> stack = stackOf(stopped(), stopped().stop().thread);
        if (stack.empty()) throw DebugError{"no thread is running"};
        return stack[0].id;
    }
    stopped();
    const auto found = frames.find(arguments.at("frameId").get<int>());
    if (found == frames.end()) throw DebugError{"there is no such stack frame"};
    return found->second;
}

void DebugSession::addPlace(Json& json, const Site::Level& place) const {
    if (place.line == 0) return;
    const std::string& path = debugger->timeline().sites().files[place.file].path;
    const std::string whole = normalPath(joinPath(workingFolder, path));
    json["source"] = {{"name", fileNameOf(path)}};
    if (decompiled.contains(path) || files.kind(whole) != FileKind::file)
        json["source"]["sourceReference"] = place.file;
    else
        json["source"]["path"] = hasUris ? lsp::fileUriOf(whole) : whole;
    json["line"] = place.line - 1 + firstLine;
    json["column"] = place.column - 1 + firstColumn;
}

Json DebugSession::describe(const Breakpoint& breakpoint) const {
    Json json{{"id", breakpoint.id}, {"verified", breakpoint.problem.empty()}};
    if (breakpoint.problem.empty())
        addPlace(json, breakpoint.place);
    else
        json["message"] = breakpoint.problem;
    return json;
}

} // namespace kiln::dap
