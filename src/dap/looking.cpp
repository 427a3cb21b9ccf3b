#include "dap/debug_session.h"

namespace kiln::dap {
namespace {

int referenceTo(DebugSession& debugSession, DebugSession::Container container) {
    debugSession.containers[++debugSession.lastId] = std::move(container);
    return debugSession.lastId;
}

DebugSession::Container containerOf(const DebugSession& debugSession, const Json& arguments) {
    debugSession.stopped();
    const auto found = debugSession.containers.find(arguments.at("variablesReference").get<int>());
    if (found == debugSession.containers.end()) throw DebugError{"there are no such variables"};
    return found->second;
}

Json describeValue(const Variable& variable) {
    return {{"value", variable.value}, {"type", variable.type}, {"variablesReference", 0}};
}

} // namespace

/// An editor needs one thread, to pause it.
Json listThreads(DebugSession& debugSession, const Json&) {
    Json threads = Json::array();
    if (debugSession.debugger)
        for (const Thread& thread : debugSession.debugger->threads())
            threads.push_back({{"id", thread.id}, {"name", thread.name}});
    if (threads.empty()) threads.push_back({{"id", 1}, {"name", "(none)"}});
    return {{"threads", std::move(threads)}};
}

Json traceStack(DebugSession& debugSession, const Json& arguments) {
    Debugger& debugger = debugSession.stopped();
    const std::vector<ShownFrame> stack = stackOf(debugger, arguments.at("threadId").get<uint64_t>());
    if (stack.empty() && debugger.stop().thread != 0) throw DebugError{"there is no such thread"};
    const auto first = arguments.value("startFrame", size_t{0});
    const auto most = arguments.value("levels", size_t{0});
    Json frames = Json::array();
    for (size_t index = first; index < stack.size() && (most == 0 || frames.size() < most); ++index) {
        debugSession.frames[++debugSession.lastId] = stack[index].id;
        const std::string& name = stack[index].place.name;
        frames.push_back(
            {{"id", debugSession.lastId}, {"name", name.empty() ? "(no code)" : name}, {"line", 0}, {"column", 0}});
        debugSession.addPlace(frames.back(), stack[index].place);
    }
    return {{"stackFrames", std::move(frames)}, {"totalFrames", stack.size()}};
}

Json listScopes(DebugSession& debugSession, const Json& arguments) {
    const FrameId frame = debugSession.frameOf(arguments);
    Json scopes = Json::array();
    for (const VariableScope& scope : scopesOf(debugSession.stopped(), frame))
        scopes.push_back({{"name", scope.name},
                          {"variablesReference", referenceTo(debugSession, {frame, scope.name, ""})},
                          {"expensive", false}});
    return {{"scopes", std::move(scopes)}};
}

Json listVariables(DebugSession& debugSession, const Json& arguments) {
    const DebugSession::Container container = containerOf(debugSession, arguments);
    Json list = Json::array();
    for (const VariableScope& scope : scopesOf(debugSession.stopped(), container.frame)) {
        if (container.scope.empty() ? !list.empty() : scope.name != container.scope) continue;
        std::map<std::string, std::vector<Variable>> wholes;
        for (const Variable& variable : scope.variables)
            if (!variable.whole.empty()) wholes[variable.whole].push_back(variable);
        for (const Variable& variable : scope.variables)
            if (variable.whole == container.whole) {
                list.push_back(describeValue(variable));
                list.back().update({{"name", container.whole.empty() ? variable.name : memberName(variable)},
                                    {"evaluateName", variable.name}});
            } else if (const auto whole = wholes.find(variable.whole);
                       container.whole.empty() && whole != wholes.end()) {
                list.push_back(
                    {{"name", variable.whole},
                     {"value", summaryOf(whole->second, variable.whole)},
                     {"evaluateName", variable.whole},
                     {"variablesReference", referenceTo(debugSession, {container.frame, scope.name, variable.whole})}});
                wholes.erase(whole);
            }
    }
    return {{"variables", std::move(list)}};
}

Json setVariable(DebugSession& debugSession, const Json& arguments) {
    const DebugSession::Container container = containerOf(debugSession, arguments);
    return describeValue(assign(debugSession.stopped(), container.frame, container.fullNameOf(arguments.at("name")),
                                arguments.at("value")));
}

Json setExpression(DebugSession& debugSession, const Json& arguments) {
    return describeValue(assign(debugSession.stopped(), debugSession.frameOf(arguments), arguments.at("expression"),
                                arguments.at("value")));
}

Json evaluateExpression(DebugSession& debugSession, const Json& arguments) {
    Debugger& debugger = debugSession.stopped();
    const FrameId frame = debugSession.frameOf(arguments);
    const std::string text = arguments.at("expression");
    if (arguments.value("context", "") == "repl")
        if (const std::optional<Variable> set = assignIfAsked(debugger, frame, text)) {
            if (debugSession.takesInvalidations)
                debugSession.events.emplace_back("invalidated", Json{{"areas", {"variables"}}});
            return {{"result", set->value}, {"type", set->type}, {"variablesReference", 0}};
        }
    const std::vector<Variable> parts = evaluate(debugger, frame, text);
    const bool isWhole = parts[0].whole == trim(text);
    return {{"result", summaryOf(parts, text)},
            {"type", isWhole ? "" : parts[0].type},
            {"variablesReference", isWhole ? referenceTo(debugSession, {frame, "", parts[0].whole}) : 0}};
}

Json describeFault(DebugSession& debugSession, const Json&) {
    const Stop& stop = debugSession.stopped().stop();
    if (stop.reason != Stop::Reason::fault) throw DebugError{"the program has not stopped at a fault"};
    return {{"exceptionId", "fault"}, {"description", stop.description}, {"breakMode", "always"}};
}

Json giveSource(DebugSession& debugSession, const Json& arguments) {
    const auto reference = arguments.at("sourceReference").get<size_t>();
    if (!debugSession.debugger || reference == 0 || reference >= debugSession.debugger->timeline().sites().files.size())
        throw DebugError{"there is no such source"};
    return {{"content", debugSession.debugger->timeline().sites().files[reference].text}};
}

Json giveScene(DebugSession& debugSession, const Json&) {
    Debugger& debugger = debugSession.stopped();
    Scene scene;
    debugger.timeline().visit(
        debugger.stop().moment, [](Inspector&) {}, &scene);
    Json boxes = Json::array();
    for (const Scene::Box& box : scene.boxes)
        boxes.push_back({box.x, box.y, box.width, box.height, box.colour, box.isRound});
    return {{"frame", debugger.stop().frame},
            {"width", scene.width},
            {"height", scene.height},
            {"boxes", std::move(boxes)}};
}

} // namespace kiln::dap
