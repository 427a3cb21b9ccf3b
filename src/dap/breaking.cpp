#include "dap/debug_session.h"

namespace kiln::dap {
namespace {

Breakpoint breakpointOf(Breakpoint::Kind kind, std::string name, const Json& json) {
    return {.kind = kind,
            .name = std::move(name),
            .condition = json.value("condition", ""),
            .hitCondition = json.value("hitCondition", ""),
            .logMessage = json.value("logMessage", "")};
}

/// The new ones take the place of those of their kind, and for lines of their file.
Json replace(DebugSession& debugSession, Breakpoint::Kind kind, const std::string& file,
             std::vector<Breakpoint> wanted) {
    debugSession.breakpoints.removeIf([&](const Breakpoint& old) {
        return old.kind == kind && (kind != Breakpoint::Kind::line || old.name == file);
    });
    Json described = Json::array();
    for (Breakpoint& breakpoint : wanted)
        described.push_back(debugSession.isPlainRun()
                                ? Json{{"verified", false}, {"message", "the program runs without debugging"}}
                                : debugSession.describe(debugSession.breakpoints.add(std::move(breakpoint))));
    if (debugSession.debugger) debugSession.debugger->rearm();
    return {{"breakpoints", std::move(described)}};
}

std::string pathOf(const DebugSession& debugSession, const Json& source) {
    if (const auto reference = source.value("sourceReference", size_t{0}); reference != 0 && debugSession.debugger) {
        const std::vector<Sites::File>& files = debugSession.debugger->timeline().sites().files;
        if (reference < files.size()) return files[reference].path;
    }
    const auto path = source.at("path").get<std::string>();
    return debugSession.hasUris ? lsp::pathOfUri(path) : path;
}

} // namespace

Json setBreakpoints(DebugSession& debugSession, const Json& arguments) {
    const std::string path = pathOf(debugSession, arguments.at("source"));
    const std::string usualMode = debugSession.debugger ? debugSession.launch.value("breakOn", "reached") : "reached";
    Json given = arguments.value("breakpoints", Json::array());
    if (!arguments.contains("breakpoints"))
        for (const Json& line : arguments.value("lines", Json::array())) given.push_back({{"line", line}});
    std::vector<Breakpoint> wanted;
    for (const Json& json : given) {
        Breakpoint& breakpoint = wanted.emplace_back(breakpointOf(Breakpoint::Kind::line, path, json));
        breakpoint.line =
            static_cast<int>(std::clamp(json.at("line").get<double>() + 1 - debugSession.firstLine, 1.0, 1e9));
        const std::string mode = json.value("mode", usualMode);
        if (!isOneOf(mode, {"reached", "fired"})) throw DebugError{"a breakpoint's mode is 'reached' or 'fired'"};
        breakpoint.whenFired = mode == "fired";
    }
    return replace(debugSession, Breakpoint::Kind::line, path, std::move(wanted));
}

Json setFunctionBreakpoints(DebugSession& debugSession, const Json& arguments) {
    std::vector<Breakpoint> wanted;
    for (const Json& json : arguments.at("breakpoints"))
        wanted.push_back(breakpointOf(Breakpoint::Kind::routine, json.at("name"), json));
    return replace(debugSession, Breakpoint::Kind::routine, "", std::move(wanted));
}

Json setExceptionBreakpoints(DebugSession& debugSession, const Json& arguments) {
    debugSession.stopsAtFaults = !arguments.at("filters").get<std::vector<std::string>>().empty();
    if (debugSession.debugger)
        debugSession.debugger->stopsAtFaults = debugSession.stopsAtFaults && !debugSession.isPlainRun();
    return Json::object();
}

/// The data breakpoint's id holds all that it needs: the thread, the call, the level and the expression.
Json describeDataBreakpoint(DebugSession& debugSession, const Json& arguments) {
    Debugger& debugger = debugSession.stopped();
    std::string name = arguments.at("name");
    const auto container = debugSession.containers.find(arguments.value("variablesReference", 0));
    const bool isMember = container != debugSession.containers.end();
    if (isMember) name = container->second.fullNameOf(name);
    try {
        const FrameId frame =
            frameToWatch(debugger, isMember ? container->second.frame : debugSession.frameOf(arguments), name);
        return {{"dataId", lsp::serialised({frame.thread, frame.call, frame.level, name})},
                {"description", name},
                {"accessTypes", {"write"}}};
    } catch (const DebugError& error) {
        return {{"dataId", nullptr}, {"description", error.message}};
    }
}

Json setDataBreakpoints(DebugSession& debugSession, const Json& arguments) {
    std::vector<Breakpoint> wanted;
    for (const Json& json : arguments.at("breakpoints")) {
        const Json id = lsp::parsedMessage(json.at("dataId"));
        wanted.push_back(breakpointOf(Breakpoint::Kind::change, id.at(3), json));
        wanted.back().frame = {id.at(0).get<uint64_t>(), id.at(1).get<size_t>(), id.at(2).get<size_t>()};
    }
    return replace(debugSession, Breakpoint::Kind::change, "", std::move(wanted));
}

} // namespace kiln::dap
