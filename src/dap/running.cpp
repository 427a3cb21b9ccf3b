#include "api/schema.h"
#include "dap/debug_session.h"
#include "diagnostics/kinds.h"
#include "lsp/settings.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::dap {
namespace {

/// The keys that editors add to every configuration, and kiln's own that are no settings.
bool isLaunchKey(std::string_view key) {
    return key.starts_with("__") ||
           isOneOf(key, {"type", "request", "name", "noDebug", "presentation", "preLaunchTask", "postDebugTask",
                         "debugServer", "internalConsoleOptions", "program", "target", "test", "inputs", "language",
                         "cwd", "stopOnEntry", "breakOn"});
}

/// `hitBoxes` is `hit-boxes`, and an object is a list of `name=value`.
Json settingsOf(DebugSession& debugSession, const Json& arguments) {
    Json settings = arguments.value("options", Json::object());
    for (const auto& entry : arguments.items()) {
        if (isLaunchKey(entry.key()) || entry.key() == "options") continue;
        std::string name;
        for (const char c : entry.key()) name += isUpper(c) ? std::string{'-', toLower(c)} : std::string(1, c);
        if (findSetting(name))
            settings[name] = entry.value();
        else
            debugSession.print("stderr", formatted("kiln: warning: '{}' is no option of 'kiln run'\n", entry.key()));
    }
    for (Json& value : settings) {
        if (!value.is_object()) continue;
        Json pairs = Json::array();
        for (const auto& each : value.items())
            pairs.push_back(
                each.key() + "=" +
                (each.value().is_string() ? each.value().get<std::string>() : lsp::serialised(each.value())));
        value = std::move(pairs);
    }
    return settings;
}

Debuggee debuggeeOf(DebugSession& debugSession, const Json& arguments) {
    const std::string folder = normalPath(joinPath(debugSession.workingFolder, arguments.value("cwd", "")));
    const std::string program = arguments.value("program", "");
    const std::string member = arguments.value("test", arguments.value("target", ""));
    const std::string path = normalPath(joinPath(folder, program));
    Projects projects(debugSession.files);
    Debuggee debuggee = member.empty() ? findDebuggee(projects, debugSession.files, program, folder)
                                       : findMember(projects.around(path), member);
    debuggee.language = arguments.value("language", debuggee.language);
    for (const Json& input : arguments.value("inputs", Json::array()))
        debuggee.inputs.push_back(joinPath(folder, input.get<std::string>()));
    if (!debuggee.isTest) debuggee.options.run.frames = INT32_MAX;
    try {
        lsp::applySettings(settingsOf(debugSession, arguments), debuggee.options, folder);
    } catch (const lsp::RequestError& error) {
        throw DebugError{error.message};
    }
    return debuggee;
}

void load(DebugSession& debugSession, const Json& arguments) {
    if (!isOneOf(arguments.value("breakOn", "reached"), {"reached", "fired"}))
        throw DebugError{"'breakOn' takes 'reached' or 'fired'"};
    const Debuggee debuggee = debuggeeOf(debugSession, arguments);
    std::set<std::string> decompiled;
    const Launch launched = launchForDebugging(debuggee, debugSession.files, decompiled);
    const std::string messages = launched.result.printed + renderText(launched.result.diagnostics);
    if (!messages.empty()) debugSession.print("stderr", messages);
    if (!launched.simulation) {
        const auto error = findIf(launched.result.diagnostics, isError);
        throw DebugError{error == launched.result.diagnostics.end() ? "there is nothing to run"
                                                                    : renderText(std::vector{*error})};
    }
    // These two are read now, so that a wrong type refuses the request.
    debugSession.launch = arguments;
    debugSession.launch["stopOnEntry"] = arguments.value("stopOnEntry", false);
    debugSession.launch["noDebug"] = arguments.value("noDebug", false);
    debugSession.decompiled = std::move(decompiled);
    debugSession.hasStarted = false;
    debugSession.breakpoints.removeIf([](const Breakpoint& each) { return each.kind == Breakpoint::Kind::change; });
    debugSession.debugger =
        std::make_unique<Debugger>(*launched.simulation, debuggee.options.run, debugSession.breakpoints,
                                   [&](const std::string& text) { debugSession.print("stdout", text); });
    for (const Breakpoint& breakpoint : debugSession.breakpoints.all())
        debugSession.events.emplace_back(
            "breakpoint", Json{{"reason", "changed"}, {"breakpoint", debugSession.describe(breakpoint)}});
}

void startIfReady(DebugSession& debugSession) {
    if (!debugSession.debugger || !debugSession.isConfigured || debugSession.hasStarted) return;
    debugSession.hasStarted = true;
    const bool isPlainRun = debugSession.isPlainRun();
    if (isPlainRun) debugSession.breakpoints.removeIf([](const Breakpoint&) { return true; });
    debugSession.debugger->stopsAtFaults = debugSession.stopsAtFaults && !isPlainRun;
    debugSession.debugger->begin(debugSession.launch.at("stopOnEntry") && !isPlainRun ? Motion::toEntry : Motion::run);
}

} // namespace

Json initialise(DebugSession& debugSession, const Json& arguments) {
    if (debugSession.isInitialised) throw DebugError{"the adapter is initialised already"};
    debugSession.firstLine = arguments.value("linesStartAt1", true) ? 1 : 0;
    debugSession.firstColumn = arguments.value("columnsStartAt1", true) ? 1 : 0;
    debugSession.hasUris = arguments.value("pathFormat", "path") == "uri";
    debugSession.takesInvalidations = arguments.value("supportsInvalidatedEvent", false);
    debugSession.isInitialised = true;
    debugSession.events.emplace_back("initialized", Json::object());
    return Json::parse(R"({
        "supportsConfigurationDoneRequest": true, "supportsFunctionBreakpoints": true, "supportsConditionalBreakpoints": true,
        "supportsHitConditionalBreakpoints": true, "supportsLogPoints": true, "supportsDataBreakpoints": true,
        "supportsEvaluateForHovers": true, "supportsStepBack": true, "supportsSetVariable": true, "supportsSetExpression": true,
        "supportsRestartRequest": true, "supportsTerminateRequest": true, "supportsExceptionInfoRequest": true,
        "exceptionBreakpointFilters": [{"filter": "faults", "label": "Faults", "default": true}],
        "breakpointModes": [
            {"mode": "reached", "label": "When the controller is reached", "appliesTo": ["source"]},
            {"mode": "fired", "label": "Only when its triggers hold", "appliesTo": ["source"]}]})");
}

Json launch(DebugSession& debugSession, const Json& arguments) {
    if (debugSession.debugger) throw DebugError{"a program is launched already"};
    load(debugSession, arguments);
    startIfReady(debugSession);
    return Json::object();
}

Json restart(DebugSession& debugSession, const Json& arguments) {
    if (!debugSession.debugger) throw DebugError{"no program has started"};
    load(debugSession, arguments.value("arguments", debugSession.launch));
    debugSession.frames.clear();
    debugSession.containers.clear();
    startIfReady(debugSession);
    return Json::object();
}

Json finishConfiguration(DebugSession& debugSession, const Json&) {
    debugSession.isConfigured = true;
    startIfReady(debugSession);
    return Json::object();
}

Json terminate(DebugSession& debugSession, const Json&) {
    debugSession.breakpoints.unbind();
    debugSession.debugger.reset();
    debugSession.hasStarted = false;
    debugSession.events.emplace_back("terminated", Json::object());
    return Json::object();
}

Json disconnect(DebugSession& debugSession, const Json&) {
    debugSession.isDone = true;
    return Json::object();
}

Json pause(DebugSession& debugSession, const Json&) {
    if (!debugSession.debugger || !debugSession.debugger->isMoving()) throw DebugError{"the program is not running"};
    if (debugSession.isPlainRun()) throw DebugError{"the program runs without debugging"};
    debugSession.debugger->pause();
    return Json::object();
}

Json move(DebugSession& debugSession, const Json& arguments, Motion motion) {
    Debugger& debugger = debugSession.stopped();
    if (debugger.stop().reason == Stop::Reason::end && motion < Motion::stepBack)
        throw DebugError{"the program has ended"};
    debugger.begin(motion, arguments.value("threadId", uint64_t{0}));
    debugSession.frames.clear();
    debugSession.containers.clear();
    // An editor knows that its own kinds of step go on.
    if (motion == Motion::nextFrame)
        debugSession.events.emplace_back("continued",
                                         Json{{"threadId", debugger.stop().thread}, {"allThreadsContinued", true}});
    return {{"allThreadsContinued", true}};
}

void announceStop(DebugSession& debugSession) {
    constexpr std::string_view reasons[] = {"entry",           "step",      "breakpoint", "function breakpoint",
                                            "data breakpoint", "exception", "pause"};
    const Stop& stop = debugSession.debugger->stop();
    if (stop.reason == Stop::Reason::end) {
        debugSession.print("console", formatted("Stopped in frame {}, at {}.\n", stop.frame, stop.description));
        debugSession.events.emplace_back("exited", Json{{"exitCode", debugSession.debugger->hasFailed() ? 1 : 0}});
        debugSession.events.emplace_back("terminated", Json::object());
        return;
    }
    const std::string_view reason = reasons[static_cast<size_t>(stop.reason)];
    Json body{{"reason", reason},
              {"threadId", std::max<uint64_t>(stop.thread, 1)},
              {"allThreadsStopped", true},
              {"description", formatted("Paused on {} in frame {}", reason, stop.frame)},
              {"hitBreakpointIds", stop.breakpoints}};
    if (!stop.description.empty()) body["text"] = stop.description;
    if (!stop.description.empty() && stop.reason != Stop::Reason::fault)
        debugSession.print("console", stop.description + "\n");
    debugSession.events.emplace_back("stopped", std::move(body));
}

} // namespace kiln::dap
