#pragma once

#include "debug/launching.h"
#include "debug/views.h"
#include "lsp/protocol.h"

/// Each request's handler takes its arguments, and returns its body or throws `DebugError`.
namespace kiln::dap {

using lsp::Json;

/// What the requests of one client share.
struct DebugSession {
    /// What a `variablesReference` stands for, until the program moves.
    struct Container {
        FrameId frame;
        /// If this is empty, `whole` is looked for in all scopes.
        std::string scope;
        std::string whole;

        std::string fullNameOf(const std::string& member) const {
            return whole + (whole.empty() || member.starts_with('[') ? "" : ".") + member;
        }
    };

    DebugSession(const FileSystem& fileSystem, std::string folder)
        : files(fileSystem), workingFolder(std::move(folder)) {}

    const FileSystem& files;
    std::string workingFolder;
    /// These events are sent after the response.
    std::vector<std::pair<std::string, Json>> events;

    bool isInitialised = false;
    bool isConfigured = false;
    bool isDone = false;
    /// The numbers of the client's first line and column.
    int firstLine = 1;
    int firstColumn = 1;
    bool hasUris = false;
    bool takesInvalidations = false;
    bool stopsAtFaults = true;
    Breakpoints breakpoints;

    /// The arguments of `launch`.
    Json launch;
    std::set<std::string> decompiled;
    std::unique_ptr<Debugger> debugger;
    bool hasStarted = false;

    /// Their ids count on from one stop to the next, so that a stale one is refused.
    std::map<int, FrameId> frames;
    std::map<int, Container> containers;
    int lastId = 0;

    void print(std::string_view category, const std::string& text) {
        events.emplace_back("output", Json{{"category", category}, {"output", text}});
    }
    /// Whether the program was launched with `noDebug`, and so never stops.
    bool isPlainRun() const { return debugger && launch.at("noDebug").get<bool>(); }
    /// Throws unless the program stands still.
    Debugger& stopped() const;
    FrameId frameOf(const Json& arguments) const;
    /// Adds the source, the line and the column.
    void addPlace(Json& json, const Site::Level& place) const;
    Json describe(const Breakpoint& breakpoint) const;
};

using Handler = Json(DebugSession&, const Json&);

// running.cpp
Handler initialise, launch, restart, finishConfiguration, terminate, disconnect, pause;
Json move(DebugSession& debugSession, const Json& arguments, Motion motion);
void announceStop(DebugSession& debugSession);
// breaking.cpp
Handler setBreakpoints, setFunctionBreakpoints, setExceptionBreakpoints, describeDataBreakpoint, setDataBreakpoints;
// looking.cpp
Handler listThreads, traceStack, listScopes, listVariables, setVariable, setExpression, evaluateExpression,
    describeFault, giveSource, giveScene;

} // namespace kiln::dap
