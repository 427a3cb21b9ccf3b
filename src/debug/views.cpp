#include "debug/views.h"

#include "support/searching.h"

namespace kiln {
namespace {

/// An expression may pass a limit of the simulation, too.
template <class Inspection> Timeline::Inspection refusingFaults(Inspection inspection) {
    return [inspection](Inspector& inspector) {
        try {
            inspection(inspector);
        } catch (const Fault& fault) {
            throw DebugError{fault.diagnostic.message};
        }
    };
}

template <class Inspection> std::optional<SiteVisit> lookAt(Debugger& debugger, const Inspection& inspection) {
    return debugger.timeline().visit(debugger.stop().moment, refusingFaults(inspection));
}

/// They are tried at the stop before them, since they may assign or draw numbers.
std::vector<Variable> triggersAt(Debugger& debugger, const SiteVisit& arrival) {
    const Moment before{arrival.moment.step, arrival.moment.stop - (arrival.phase == Probe::Phase::fires ? 1 : 0)};
    std::vector<Variable> outcomes;
    const auto tried =
        debugger.timeline().visit(before, [&](Inspector& inspector) { outcomes = inspector.tryConditions(); });
    return tried && tried->site == arrival.site ? outcomes : std::vector<Variable>();
}

} // namespace

std::vector<ShownFrame> stackOf(Debugger& debugger, uint64_t thread) {
    std::vector<uint32_t> sites;
    lookAt(debugger, [&](Inspector& inspector) { sites = inspector.stackOf(thread); });
    std::vector<ShownFrame> frames;
    for (size_t call = 0; call < sites.size(); ++call) {
        const std::vector<Site::Level>& levels = debugger.timeline().sites().all[sites[call]].levels;
        const bool isStopped = call + 1 == sites.size() && thread == debugger.stop().thread;
        for (size_t level = 0; level < std::min(levels.size(), isStopped ? debugger.stop().levels : SIZE_MAX); ++level)
            frames.push_back({{thread, call, level}, levels[level]});
    }
    std::reverse(frames.begin(), frames.end());
    return frames;
}

std::vector<VariableScope> scopesOf(Debugger& debugger, FrameId frame) {
    std::vector<VariableScope> scopes;
    size_t depth = 0;
    const std::optional<SiteVisit> arrival = lookAt(debugger, [&](Inspector& inspector) {
        scopes = inspector.scopesOf(frame);
        depth = inspector.stackOf(frame.thread).size();
    });
    if (arrival && arrival->thread == frame.thread && frame.call + 1 == depth)
        if (std::vector<Variable> triggers = triggersAt(debugger, *arrival); !triggers.empty())
            scopes.insert(scopes.begin() + (scopes[0].variables.empty() ? 0 : 1), {"Triggers", std::move(triggers)});
    scopes.push_back({"Run", {{"frame", "int", std::to_string(debugger.stop().frame)}}});
    return scopes;
}

std::vector<Variable> evaluate(Debugger& debugger, FrameId frame, const std::string& text) {
    std::vector<Variable> parts;
    lookAt(debugger, [&](Inspector& inspector) {
        for (VariableScope& scope : inspector.scopesOf(frame)) {
            for (Variable& variable : scope.variables)
                if (!variable.whole.empty() && variable.whole == trim(text)) parts.push_back(std::move(variable));
            if (const auto named = findIf(scope.variables, [&](const Variable& each) { return each.name == text; });
                parts.empty() && named != scope.variables.end())
                parts = {*named};
            if (!parts.empty()) return;
        }
        std::any cache;
        parts = {inspector.evaluate(frame, text, cache)};
    });
    return parts;
}

std::string memberName(const Variable& member) {
    return member.name.substr(member.whole.size() + (charAt(member.name, member.whole.size()) == '.' ? 1 : 0));
}

std::string summaryOf(std::span<const Variable> parts, const std::string& name) {
    constexpr size_t mostShown = 12;
    if (parts[0].whole != trim(name)) return parts[0].value;
    std::vector<std::string> members;
    for (const Variable& part : parts.first(std::min(parts.size(), mostShown)))
        members.push_back(formatted("{} = {}", memberName(part), part.value));
    return formatted("{{{}{}}}", join(members, ", "), parts.size() > mostShown ? ", ..." : "");
}

Variable assign(Debugger& debugger, FrameId frame, const std::string& name, const std::string& value) {
    debugger.timeline().edit(debugger.stop().moment,
                             refusingFaults([=](Inspector& inspector) { inspector.assign(frame, name, value); }));
    return evaluate(debugger, frame, name)[0];
}

std::optional<Variable> assignIfAsked(Debugger& debugger, FrameId frame, const std::string& text) {
    const size_t equals = text.find('=');
    if (!text.starts_with("set ") || equals == std::string::npos) return std::nullopt;
    const std::string_view name = trim(std::string_view(text).substr(4, equals - 4));
    return assign(debugger, frame, std::string(name.substr(name.starts_with("var ") ? 4 : 0)), text.substr(equals + 1));
}

FrameId frameToWatch(Debugger& debugger, FrameId frame, const std::string& text) {
    bool isShared = false;
    lookAt(debugger, [&](Inspector& inspector) {
        std::any cache;
        inspector.evaluate(frame, text, cache);
        for (const VariableScope& scope : inspector.scopesOf(frame))
            if (anyOf(scope.variables, [&](const Variable& each) { return each.name == text; })) {
                isShared = scope.isShared;
                return;
            }
    });
    return isShared ? FrameId() : frame;
}

} // namespace kiln
