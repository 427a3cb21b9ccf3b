#include "api/schema.h"
#include "dap/conversation.h"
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
Json settingsOf(Conversation& conversation, const Json& arguments) {
    Json settings = arguments.value("options", Json::object());
    for (const auto& entry : arguments.items()) {
        if (isLaunchKey(entry.key()) || entry.key() == "options") continue;
        std::string name;
        for (const char c : entry.key()) name += isUpper(c) ? std::string{'-', toLower(c)} : std::string(1, c);
        if (findSetting(name))
            settings[name] = entry.value();
        else
            conversation.print("stderr", formatted("kiln: warning: '{}' is no option of 'kiln run'\n", entry.key()));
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

Debuggee debuggeeOf(Conversation& conversation, const Json& arguments) {
    const std::string folder = normalPath(joinPath(conversation.workingFolder, arguments.value("cwd", "")));
    const std::string program = arguments.value("program", "");
    const std::string member = arguments.value("test", arguments.value("target", ""));
    const std::string path = normalPath(joinPath(folder, program));
    Projects projects(conversation.files);
    Debuggee debuggee = member.empty() ? findDebuggee(projects, conversation.files, program, folder)
                                       : findMember(projects.around(path), member);
    debuggee.language = arguments.value("language", debuggee.language);
    for (const Json& input : arguments.value("inputs", Json::array()))
        debuggee.inputs.push_back(joinPath(folder, input.get<std::string>()));
    if (!debuggee.isTest) debuggee.options.run.frames = INT32_MAX;
    try {
        lsp::applySettings(settingsOf(conversation, arguments), debuggee.options, folder);
    } catch (const lsp::RequestError& error) {
        throw DebugError{error.message};
    }
    return debuggee;
}

void load(Conversation& conversation, const Json& arguments) {
    if (!isOneOf(arguments.value("breakOn", "reached"), {"reached", "fired"}))
        throw DebugError{"'breakOn' takes 'reached' or 'fired'"};
    const Debuggee debuggee = debuggeeOf(conversation, arguments);
    std::set<std::string> decompiled;
    const Launch launched = launchForDebugging(debuggee, conversation.files, decompiled);
    const std::string messages = launched.result.printed + renderText(launched.result.diagnostics);
    if (!messages.empty()) conversation.print("stderr", messages);
    if (!launched.simulation) {
        const auto error = findIf(launched.result.diagnostics, isError);
        throw DebugError{error == launched.result.diagnostics.end() ? "there is nothing to run"
                                                                    : renderText(std::vector{*error})};
    }
    // These two are read now, so that a wrong type refuses the request.
    conversation.launch = arguments;
    conversation.launch["stopOnEntry"] = arguments.value("stopOnEntry", false);
    conversation.launch["noDebug"] = arguments.value("noDebug", false);
    conversation.decompiled = std::move(decompiled);
    conversation.hasStarted = false;
    conversation.breakpoints.removeIf([](const Breakpoint& each) { return each.kind == Breakpoint::Kind::change; });
    conversation.debugger =
        std::make_unique<Debugger>(*launched.simulation, debuggee.options.run, conversation.breakpoints,
                                   [&](const std::string& text) { conversation.print("stdout", text); });
    for (const Breakpoint& breakpoint : conversation.breakpoints.all())
        conversation.events.emplace_back(
            "breakpoint", Json{{"reason", "changed"}, {"breakpoint", conversation.describe(breakpoint)}});
}

void startIfReady(Conversation& conversation) {
    if (!conversation.debugger || !conversation.isConfigured || conversation.hasStarted) return;
    conversation.hasStarted = true;
    const bool isPlainRun = conversation.isPlainRun();
    if (isPlainRun) conversation.breakpoints.removeIf([](const Breakpoint&) { return true; });
    conversation.debugger->stopsAtFaults = conversation.stopsAtFaults && !isPlainRun;
    conversation.debugger->begin(conversation.launch.at("stopOnEntry") && !isPlainRun ? Motion::toEntry : Motion::run);
}

} // namespace

Json initialise(Conversation& conversation, const Json& arguments) {
    if (conversation.isInitialised) throw DebugError{"the adapter is initialised already"};
    conversation.firstLine = arguments.value("linesStartAt1", true) ? 1 : 0;
    conversation.firstColumn = arguments.value("columnsStartAt1", true) ? 1 : 0;
    conversation.hasUris = arguments.value("pathFormat", "path") == "uri";
    conversation.takesInvalidations = arguments.value("supportsInvalidatedEvent", false);
    conversation.isInitialised = true;
    conversation.events.emplace_back("initialized", Json::object());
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

Json launch(Conversation& conversation, const Json& arguments) {
    if (conversation.debugger) throw DebugError{"a program is launched already"};
    load(conversation, arguments);
    startIfReady(conversation);
    return Json::object();
}

Json restart(Conversation& conversation, const Json& arguments) {
    if (!conversation.debugger) throw DebugError{"no program has started"};
    load(conversation, arguments.value("arguments", conversation.launch));
    conversation.frames.clear();
    conversation.containers.clear();
    startIfReady(conversation);
    return Json::object();
}

Json finishConfiguration(Conversation& conversation, const Json&) {
    conversation.isConfigured = true;
    startIfReady(conversation);
    return Json::object();
}

Json terminate(Conversation& conversation, const Json&) {
    conversation.breakpoints.unbind();
    conversation.debugger.reset();
    conversation.hasStarted = false;
    conversation.events.emplace_back("terminated", Json::object());
    return Json::object();
}

Json disconnect(Conversation& conversation, const Json&) {
    conversation.isDone = true;
    return Json::object();
}

Json pause(Conversation& conversation, const Json&) {
    if (!conversation.debugger || !conversation.debugger->isMoving()) throw DebugError{"the program is not running"};
    if (conversation.isPlainRun()) throw DebugError{"the program runs without debugging"};
    conversation.debugger->pause();
    return Json::object();
}

Json move(Conversation& conversation, const Json& arguments, Motion motion) {
    Debugger& debugger = conversation.stopped();
    if (debugger.stop().reason == Stop::Reason::end && motion < Motion::stepBack)
        throw DebugError{"the program has ended"};
    debugger.begin(motion, arguments.value("threadId", uint64_t{0}));
    conversation.frames.clear();
    conversation.containers.clear();
    // An editor knows that its own kinds of step go on.
    if (motion == Motion::nextFrame)
        conversation.events.emplace_back("continued",
                                         Json{{"threadId", debugger.stop().thread}, {"allThreadsContinued", true}});
    return {{"allThreadsContinued", true}};
}

void announceStop(Conversation& conversation) {
    constexpr std::string_view reasons[] = {"entry",           "step",      "breakpoint", "function breakpoint",
                                            "data breakpoint", "exception", "pause"};
    const Stop& stop = conversation.debugger->stop();
    if (stop.reason == Stop::Reason::end) {
        conversation.print("console", formatted("Stopped in frame {}, at {}.\n", stop.frame, stop.description));
        conversation.events.emplace_back("exited", Json{{"exitCode", conversation.debugger->hasFailed() ? 1 : 0}});
        conversation.events.emplace_back("terminated", Json::object());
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
        conversation.print("console", stop.description + "\n");
    conversation.events.emplace_back("stopped", std::move(body));
}

} // namespace kiln::dap
