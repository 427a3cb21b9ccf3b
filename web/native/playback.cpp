#include "playback.h"

#include "debug/views.h"
#include "lsp/subject.h"
#include "support/base64.h"
#include "support/paths.h"

namespace kiln {
namespace {

using lsp::Json;

/// Gives null where there is no source.
Json placeOf(const std::string& path, int line) {
    return line == 0 ? Json() : Json{{"uri", lsp::fileUriOf(normalPath(path))}, {"line", line}};
}

Json messagesOf(const std::vector<Diagnostic>& diagnostics) {
    Json list = Json::array();
    for (const Diagnostic& diagnostic : diagnostics) {
        std::string text = diagnostic.message + didYouMean(diagnostic.suggestion);
        for (const Note& note : diagnostic.notes) text += "\n" + note.message;
        list.push_back({{"text", text},
                        {"isError", diagnostic.severity == Severity::error},
                        {"place", placeOf(diagnostic.location.path, diagnostic.location.line)}});
    }
    return list;
}

Json readoutsOf(const std::vector<Readout>& readouts) {
    Json list = Json::array();
    for (const Readout& readout : readouts) {
        Json rows = Json::array();
        for (const auto& [name, value] : readout.rows) rows.push_back(Json::array({name, value}));
        list.push_back({{"title", readout.title}, {"rows", std::move(rows)}});
    }
    return list;
}

std::vector<Readout> readoutsOf(const std::vector<VariableScope>& scopes) {
    std::vector<Readout> readouts;
    for (const VariableScope& scope : scopes) {
        if (scope.variables.empty()) continue;
        readouts.push_back({scope.name});
        for (const Variable& variable : scope.variables)
            readouts.back().rows.emplace_back(variable.name, variable.value);
    }
    return readouts;
}

} // namespace

Json Playback::load(const Json& parameters) {
    player_.reset();
    clips_.clear();
    lsp::Workspace& workspace = workspace_.emplace(files_);
    workspace.folders = {"/"};
    for (const auto& name : parameters.at("names").items())
        workspace.options.displayNames[lsp::pathOfUri(name.key())] = name.value();
    lsp::Subject subject = lsp::subjectOf(workspace, parameters);
    subject.options.preview.hitBoxes = parameters.value("hitBoxes", false);
    Timeline::Inputs inputs;
    for (const Json& input : parameters.at("recorded")) inputs.emplace(input.at(0), input.at(1));
    player_.emplace(Debuggee{subject.language, subject.inputs, subject.options}, workspace.files, std::move(inputs));
    return subject.inputs[0];
}

/// A sound's bytes are sent only the first time that it plays.
void Playback::listSounds(Json& list) {
    for (const SoundCue& cue : player_->sounds()) {
        const auto [clip, isNew] = clips_.try_emplace(cue.wave.data(), clips_.size());
        Json& sound = list.emplace_back(Json{{"volume", cue.volume}, {"speed", cue.speed}});
        if (cue.channel) sound["channel"] = *cue.channel;
        if (cue.wave.empty()) continue;
        sound["clip"] = clip->second;
        if (isNew) sound["base64"] = toBase64(cue.wave);
    }
}

Json Playback::breakpointsFound(int horizon) {
    const std::vector<std::optional<int>> arrivals = player_->lastArrivals(horizon);
    Json list = Json::array();
    for (const Breakpoint& breakpoint : player_->breakpoints()) {
        const std::optional<int> last = arrivals[list.size()];
        list.push_back({{"hasCode", breakpoint.problem.empty()}, {"lastFrame", last ? Json(*last) : Json()}});
    }
    return list;
}

void Playback::act(const Json& request, Json& reply) {
    Player& player = *player_;
    if (request.contains("breakpoints")) {
        std::vector<Breakpoint> wanted;
        for (const Json& place : request["breakpoints"])
            wanted.push_back(
                {Breakpoint::Kind::line, lsp::pathOfUri(place.at("uri").get<std::string>()), place.at("line")});
        player.setBreakpoints(wanted);
    }
    if (request.value("forgetInputs", false)) player.forgetInputs();
    if (request.contains("open")) player.seek(player.opening() + request["open"].get<int>());
    if (request.contains("seek")) player.seek(request["seek"]);
    if (request.contains("send")) player.send(request["send"]);
    for (int frames = request.value("play", 0); frames > 0; --frames) {
        if (request.contains("keys")) player.steer(request["keys"].get<HeldKeys>());
        if (!player.move(Motion::nextFrame)) break;
        if (request.value("listens", false)) listSounds(reply["sounds"]);
    }
    if (request.value("stepLine", false)) player.move(Motion::stepOver);
    player.scout(request.value("scout", 0));
    if (request.contains("pick")) {
        const Location source = player.sourceAt(request["pick"].at(0), request["pick"].at(1));
        reply["picked"] = placeOf(source.path, source.line);
    }
}

Json Playback::view() {
    Player& player = *player_;
    const Stop& stop = player.debugger().stop();
    Json shown{{"frame", stop.frame},
               {"halted", stop.reason == Stop::Reason::breakpoint || stop.reason >= Stop::Reason::fault},
               {"readouts", readoutsOf(player.readouts())},
               {"variables", readoutsOf(readoutsOf(player.variables()))},
               {"remarkOnKeys", player.remarkOnKeys()},
               {"stack", Json::array()}};
    const Sites& sites = player.debugger().timeline().sites();
    if (stop.moment.stop > 0)
        for (const ShownFrame& frame : stackOf(player.debugger(), stop.thread))
            shown["stack"].push_back(
                {{"name", frame.place.name}, {"place", placeOf(sites.files[frame.place.file].path, frame.place.line)}});
    picture_ = player.picture();
    if (picture_) shown["picture"] = {{"width", picture_->width}, {"height", picture_->height}};
    return shown;
}

Json Playback::rows(const Json& wanted) {
    EventLog& log = player_->log();
    log.filter(wanted.at("filter").get<std::string>());
    const size_t count = wanted.at("count");
    // Those that are still to come start here.
    const size_t present = log.firstFrom(player_->frame() + (player_->debugger().stop().moment.stop > 0 ? 1 : 0));
    const size_t latestFirst = log.size() - std::min(log.size(), count);
    const size_t first = std::min(wanted.value("first", present - std::min(present, count * 2 / 3)), latestFirst);
    Json list = Json::array();
    for (size_t index = first; index < std::min(first + count, log.size()); ++index) {
        const EventLog::Row& row = log[index];
        list.push_back({{"frame", row.frame},
                        {"actor", row.actor},
                        {"text", row.text},
                        {"place", row.path ? placeOf(*row.path, row.line) : Json()}});
    }
    return {{"total", log.size()}, {"first", first}, {"present", present}, {"isFull", log.isFull()}, {"rows", list}};
}

Json Playback::carryOut(const Json& request) {
    Json reply = Json::object();
    if (request.contains("load")) reply["input"] = load(request["load"]);
    if (!player_) return {{"error", "nothing is loaded"}};
    Player& player = *player_;
    if (!player.isLoaded()) return {{"messages", messagesOf(player.diagnostics())}};
    if (request.contains("load")) {
        const Display& display = player.display();
        Json starts = Json::array();
        for (const Display::Start& start : display.starts) starts.push_back(Json::array({start.name, start.detail}));
        reply["offer"] = {{"starts", starts}, {"start", display.chosenStart}, {"impulses", display.impulses}};
    }
    const int before = player.frame();
    act(request, reply);
    if (request.contains("breakpoints")) reply["breakpoints"] = breakpointsFound(request.value("horizon", 0));
    if (request.contains("keys") || request.contains("send")) {
        const Timeline::Inputs& inputs = player.debugger().timeline().inputs();
        reply["recorded"] = {{"from", before}, {"inputs", Json::array()}};
        for (auto input = inputs.lower_bound(before); input != inputs.end(); ++input)
            reply["recorded"]["inputs"].push_back(Json::array({input->first, input->second}));
    }
    if (request.value("view", false)) reply["view"] = view();
    if (request.contains("rows")) reply["rows"] = rows(request["rows"]);
    if (request.contains("rows") || request.contains("scout"))
        for (const auto& [question, answer] : player.assumed()) reply["assumed"].push_back(question);
    reply["run"] = {{"scouted", player.scouted()}, {"hasEnded", player.hasEnded()}};
    reply["messages"] = messagesOf(player.diagnostics());
    return reply;
}

std::string Playback::answer(const std::string& request) {
    picture_ = nullptr;
    Json reply;
    try {
        reply = carryOut(Json::parse(request));
    } catch (const lsp::RequestError& error) {
        reply = {{"error", error.message}};
    } catch (const DebugError& error) {
        reply = {{"error", error.message}};
    } catch (const Json::exception& error) {
        reply = {{"error", error.what()}};
    }
    return lsp::serialised(reply);
}

} // namespace kiln
