#include "lang/tpt2/sim/town.h"

#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// The setter's last argument is what the getter gives for the one before it.
struct Switch {
    std::string_view setter;
    std::string_view getter;
};

constexpr Switch switches[] = {
    {"show", "isopen"},
    {"pause.set", "pause.get"},
    {"software.toggle", "software.enabled"},
    {"museum.setPreference", "museum.preference"},
    {"museum.setPreferredTier", "museum.preferredTier"},
    {"museum.setSlotLocked", "museum.isSlotLocked"},
};

} // namespace

bool Town::changeWindows(std::string_view name, std::span<const Value> given) {
    if (name == "destroy.all") {
        windows_.clear();
        childCount_ = 0;
        return true;
    }
    const auto window = given.empty() ? windows_.end() : windows_.find(given[0].text);
    const bool exists = window != windows_.end();
    const auto child = [&]() -> Window::Child& {
        const auto [found, isNew] = window->second.children.try_emplace(given[1].text);
        childCount_ += isNew ? 1 : 0;
        return found->second;
    };
    if (name == "create") {
        windows_.try_emplace(given[0].text, Window{given[1].text});
    } else if (name == "destroy") {
        childCount_ -= exists ? windows_.extract(window).mapped().children.size() : 0;
    } else if (name == "visibility.set") {
        if (exists) window->second.isVisible = given[1].isTrue();
    } else if (name == "child.visibility.set") {
        if (exists) child().isVisible = given[2].isTrue();
    } else {
        // A player shows these, but no function reads them.
        if (exists && name == "position.set") window->second.position = given[1];
        if (exists && (name == "text.set" || name == "sprite.set")) child().content = given[2].text;
        return false;
    }
    return true;
}

bool Town::changeWorkers(std::string_view name, std::span<const Value> given) {
    if (!name.starts_with("worker.")) return false;
    if (name == "worker.setName") workers_[given[0].integer()].name = given[1].text;
    if (name == "worker.setGroup") workers_[given[0].integer()].group = given[1].integer();
    if (name.starts_with("worker.set")) return true;
    const bool assigns = name.starts_with("worker.assign");
    const Value& whom = given[assigns ? 2 : 0];
    const auto change = [&](Worker& worker) {
        if (assigns)
            worker.task = given[0].text;
        else
            worker.isPaused = given.size() > 1 ? given[1].isTrue() : !worker.isPaused;
    };
    const bool isByName = whom.type == Type::string;
    bool isKnown = false;
    for (auto& [index, worker] : workers_) {
        if (isByName ? worker.name != whom.text : worker.group != whom.integer()) continue;
        change(worker);
        isKnown = true;
    }
    if (isByName && !isKnown) change(strangers_[whom.text]);
    return true;
}

bool Town::perform(std::string_view name, std::span<const Value> given) {
    if (name == "pause" || name == "unpause") return perform("pause.set", std::array{Value::ofBool(name == "pause")});
    const Switch* known = findIf(switches, [&](const Switch& each) { return each.setter == name; });
    if (known == std::end(switches)) return changeWindows(name, given) || changeWorkers(name, given);
    switches_[{known->getter, given.size() > 1 ? given[0].literal() : ""}] = given.back();
    return true;
}

std::optional<Value> Town::answer(std::string_view name, std::span<const Value> given) const {
    if (name.ends_with("visibility.get")) {
        const auto window = windows_.find(given[0].text);
        if (window == windows_.end()) return std::nullopt;
        if (given.size() == 1) return Value::ofBool(window->second.isVisible);
        const auto child = window->second.children.find(given[1].text);
        return Value::ofBool(child == window->second.children.end() || child->second.isVisible);
    }
    if (const auto worker = given.empty() ? workers_.end() : workers_.find(given[0].integer());
        worker != workers_.end()) {
        const Worker& known = worker->second;
        if (name == "worker.name" && known.name) return Value{Type::string, 0, 0, *known.name};
        if (name == "worker.group" && known.group) return Value::ofInt(*known.group);
    }
    if (name == "worker.paused" || name == "worker.task") {
        const auto named = findIf(workers_, [&](const auto& entry) { return entry.second.name == given[0].text; });
        const auto stranger = strangers_.find(given[0].text);
        if (named == workers_.end() && stranger == strangers_.end()) return std::nullopt;
        const Worker& worker = named != workers_.end() ? named->second : stranger->second;
        return name == "worker.task" ? Value{Type::string, 0, 0, worker.task} : Value::ofBool(worker.isPaused);
    }
    if (name == "anyopen")
        for (auto each = switches_.lower_bound({"isopen", ""});
             each != switches_.end() && each->first.first == "isopen"; ++each)
            if (each->second.isTrue()) return each->second;
    const auto found = switches_.find({name, given.size() == 1 ? given[0].literal() : ""});
    return found == switches_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace kiln::tpt2
