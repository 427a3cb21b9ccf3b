#include "dap/debug_session.h"
#include "kiln/debug_adapter.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln {
namespace dap {
namespace {

template <Motion motion> Json moveBy(DebugSession& debugSession, const Json& arguments) {
    return move(debugSession, arguments, motion);
}

constexpr std::pair<std::string_view, Handler*> requests[] = {
    {"initialize", initialise},
    {"launch", launch},
    {"restart", restart},
    {"configurationDone", finishConfiguration},
    {"terminate", terminate},
    {"disconnect", disconnect},
    {"pause", pause},
    {"continue", moveBy<Motion::run>},
    {"next", moveBy<Motion::stepOver>},
    {"stepIn", moveBy<Motion::stepIn>},
    {"stepOut", moveBy<Motion::stepOut>},
    {"stepBack", moveBy<Motion::stepBack>},
    {"reverseContinue", moveBy<Motion::runBack>},
    {"kiln/stepFrame", moveBy<Motion::nextFrame>},
    {"setBreakpoints", setBreakpoints},
    {"setFunctionBreakpoints", setFunctionBreakpoints},
    {"setExceptionBreakpoints", setExceptionBreakpoints},
    {"dataBreakpointInfo", describeDataBreakpoint},
    {"setDataBreakpoints", setDataBreakpoints},
    {"threads", listThreads},
    {"stackTrace", traceStack},
    {"scopes", listScopes},
    {"variables", listVariables},
    {"setVariable", setVariable},
    {"setExpression", setExpression},
    {"evaluate", evaluateExpression},
    {"exceptionInfo", describeFault},
    {"source", giveSource},
    {"kiln/scene", giveScene},
};

/// The protocol's own numbers are all whole.
bool holdsFraction(const Json& json) {
    return json.is_structured() ? anyOf(json, holdsFraction) : json.is_number_float();
}

Json answer(DebugSession& debugSession, const Json& message) {
    if (!message.is_object() || message.value("type", Json()) != "request" ||
        !message.value("command", Json()).is_string())
        throw DebugError{"this is not a request"};
    const std::string command = message.at("command");
    const auto* request = findIf(requests, [&](const auto& each) { return each.first == command; });
    if (request == std::end(requests)) throw DebugError{formatted("unknown request '{}'", command)};
    if (!debugSession.isInitialised && !isOneOf(command, {"initialize", "disconnect"}))
        throw DebugError{"'initialize' must come first"};
    const Json arguments = message.value("arguments", Json());
    if (!isOneOf(command, {"launch", "restart"}) && holdsFraction(arguments))
        throw DebugError{"a number is not whole, or too large"};
    return request->second(debugSession, arguments.is_null() ? Json::object() : arguments);
}

} // namespace
} // namespace dap

class DebugAdapter::State {
public:
    State(const FileSystem& files, std::string workingFolder, std::function<void(std::string)> send)
        : debugSession(files, std::move(workingFolder)), send_(std::move(send)) {
        debugSession.breakpoints.log = [this](const std::string& text) { debugSession.print("stdout", text); };
        debugSession.breakpoints.isSameFile = [this](const std::string& named, const std::string& path) {
            // Editors on Windows spell a path with backslashes, and its drive in either case.
            const auto whole = [&](const std::string& each) {
                return debugSession.files.realPath(joinPath(debugSession.workingFolder, replaceAll(each, "\\", "/")));
            };
            return charAt(named, 1) == ':' ? equalsIgnoringCase(whole(named), whole(path))
                                           : whole(named) == whole(path);
        };
    }

    dap::DebugSession debugSession;

    void receive(const std::string& text) {
        const Json message = lsp::parsedMessage(text);
        const auto field = [&](const char* key, const Json& otherwise) {
            const Json value = message.is_object() ? message.value(key, otherwise) : otherwise;
            return value.is_string() == otherwise.is_string() && value.is_number() == otherwise.is_number() ? value
                                                                                                            : otherwise;
        };
        Json response{{"type", "response"},
                      {"request_seq", field("seq", 0)},
                      {"command", field("command", "")},
                      {"success", true}};
        const auto refuse = [&](const std::string& why) {
            response.update({{"success", false}, {"message", trim(why)}, {"body", Json::object()}});
        };
        try {
            response["body"] = dap::answer(debugSession, message);
        } catch (const DebugError& error) {
            refuse(error.message);
        } catch (const Json::exception& error) {
            refuse(formatted("an argument is missing or malformed: {}", error.what()));
        } catch (const BrokenInvariant& broken) {
            refuse(diagnosticOf(say::internalError, {}, broken.function, broken.claim).message);
        } catch (const std::bad_alloc&) {
            refuse("there is not enough memory");
        }
        send(std::move(response));
        flush();
    }

    void work() {
        if (debugSession.debugger->work()) dap::announceStop(debugSession);
        flush();
    }

private:
    using Json = lsp::Json;

    void send(Json message) {
        message["seq"] = ++sent_;
        send_(lsp::serialised(message));
    }

    void flush() {
        for (auto& [name, body] : std::exchange(debugSession.events, {}))
            send({{"type", "event"}, {"event", name}, {"body", std::move(body)}});
    }

    std::function<void(std::string)> send_;
    int64_t sent_ = 0;
};

DebugAdapter::DebugAdapter(const FileSystem& files, std::string workingFolder, std::function<void(std::string)> send)
    : state_(std::make_unique<State>(files, std::move(workingFolder), std::move(send))) {}
DebugAdapter::~DebugAdapter() = default;

void DebugAdapter::receive(const std::string& message) { state_->receive(message); }
bool DebugAdapter::isBusy() const { return state_->debugSession.debugger && state_->debugSession.debugger->isMoving(); }
bool DebugAdapter::isDone() const { return state_->debugSession.isDone; }

void DebugAdapter::work() {
    if (isBusy()) state_->work();
}

} // namespace kiln
