#include "dap/conversation.h"

namespace kiln::dap {
namespace {

int referenceTo(Conversation& conversation, Conversation::Container container) {
    conversation.containers[++conversation.lastId] = std::move(container);
    return conversation.lastId;
}

Conversation::Container containerOf(const Conversation& conversation, const Json& arguments) {
    conversation.stopped();
    const auto found = conversation.containers.find(arguments.at("variablesReference").get<int>());
    if (found == conversation.containers.end()) throw DebugError{"there are no such variables"};
    return found->second;
}

Json describeValue(const Variable& variable) {
    return {{"value", variable.value}, {"type", variable.type}, {"variablesReference", 0}};
}

} // namespace

/// An editor needs one thread, to pause it.
Json listThreads(Conversation& conversation, const Json&) {
    Json threads = Json::array();
    if (conversation.debugger)
        for (const Thread& thread : conversation.debugger->threads())
            threads.push_back({{"id", thread.id}, {"name", thread.name}});
    if (threads.empty()) threads.push_back({{"id", 1}, {"name", "(none)"}});
    return {{"threads", std::move(threads)}};
}

Json traceStack(Conversation& conversation, const Json& arguments) {
    Debugger& debugger = conversation.stopped();
    const std::vector<ShownFrame> stack = stackOf(debugger, arguments.at("threadId").get<uint64_t>());
    if (stack.empty() && debugger.stop().thread != 0) throw DebugError{"there is no such thread"};
    const auto first = arguments.value("startFrame", size_t{0});
    const auto most = arguments.value("levels", size_t{0});
    Json frames = Json::array();
    for (size_t index = first; index < stack.size() && (most == 0 || frames.size() < most); ++index) {
        conversation.frames[++conversation.lastId] = stack[index].id;
        const std::string& name = stack[index].place.name;
        frames.push_back(
            {{"id", conversation.lastId}, {"name", name.empty() ? "(no code)" : name}, {"line", 0}, {"column", 0}});
        conversation.addPlace(frames.back(), stack[index].place);
    }
    return {{"stackFrames", std::move(frames)}, {"totalFrames", stack.size()}};
}

Json listScopes(Conversation& conversation, const Json& arguments) {
    const FrameId frame = conversation.frameOf(arguments);
    Json scopes = Json::array();
    for (const VariableScope& scope : scopesOf(conversation.stopped(), frame))
        scopes.push_back({{"name", scope.name},
                          {"variablesReference", referenceTo(conversation, {frame, scope.name, ""})},
                          {"expensive", false}});
    return {{"scopes", std::move(scopes)}};
}

Json listVariables(Conversation& conversation, const Json& arguments) {
    const Conversation::Container container = containerOf(conversation, arguments);
    Json list = Json::array();
    for (const VariableScope& scope : scopesOf(conversation.stopped(), container.frame)) {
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
                     {"variablesReference", referenceTo(conversation, {container.frame, scope.name, variable.whole})}});
                wholes.erase(whole);
            }
    }
    return {{"variables", std::move(list)}};
}

Json setVariable(Conversation& conversation, const Json& arguments) {
    const Conversation::Container container = containerOf(conversation, arguments);
    return describeValue(assign(conversation.stopped(), container.frame, container.fullNameOf(arguments.at("name")),
                                arguments.at("value")));
}

Json setExpression(Conversation& conversation, const Json& arguments) {
    return describeValue(assign(conversation.stopped(), conversation.frameOf(arguments), arguments.at("expression"),
                                arguments.at("value")));
}

Json evaluateExpression(Conversation& conversation, const Json& arguments) {
    Debugger& debugger = conversation.stopped();
    const FrameId frame = conversation.frameOf(arguments);
    const std::string text = arguments.at("expression");
    if (arguments.value("context", "") == "repl")
        if (const std::optional<Variable> set = assignIfAsked(debugger, frame, text)) {
            if (conversation.takesInvalidations)
                conversation.events.emplace_back("invalidated", Json{{"areas", {"variables"}}});
            return {{"result", set->value}, {"type", set->type}, {"variablesReference", 0}};
        }
    const std::vector<Variable> parts = evaluate(debugger, frame, text);
    const bool isWhole = parts[0].whole == trim(text);
    return {{"result", summaryOf(parts, text)},
            {"type", isWhole ? "" : parts[0].type},
            {"variablesReference", isWhole ? referenceTo(conversation, {frame, "", parts[0].whole}) : 0}};
}

Json describeFault(Conversation& conversation, const Json&) {
    const Stop& stop = conversation.stopped().stop();
    if (stop.reason != Stop::Reason::fault) throw DebugError{"the program has not stopped at a fault"};
    return {{"exceptionId", "fault"}, {"description", stop.description}, {"breakMode", "always"}};
}

Json giveSource(Conversation& conversation, const Json& arguments) {
    const auto reference = arguments.at("sourceReference").get<size_t>();
    if (!conversation.debugger || reference == 0 || reference >= conversation.debugger->timeline().sites().files.size())
        throw DebugError{"there is no such source"};
    return {{"content", conversation.debugger->timeline().sites().files[reference].text}};
}

Json giveScene(Conversation& conversation, const Json&) {
    Debugger& debugger = conversation.stopped();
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
