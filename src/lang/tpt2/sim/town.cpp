#include "lang/tpt2/sim/town.h"

#include "sim/environment.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// The setter's last argument is what the getter gives for the one before it.
struct Switch {
    Builtin setter;
    Builtin getter;
};

constexpr Switch switches[] = {
    {Builtin::showBuilding, Builtin::isBuildingOpen},      {Builtin::setPaused, Builtin::isPaused},
    {Builtin::enableSoftware, Builtin::isSoftwareEnabled}, {Builtin::setMuseumPreference, Builtin::getMuseumPreference},
    {Builtin::setMuseumTier, Builtin::getMuseumTier},      {Builtin::lockMuseumSlot, Builtin::isMuseumSlotLocked},
};

} // namespace

bool Town::changeWindows(Builtin builtin, std::span<const Value> args) {
    const auto window = args.empty() ? windows_.end() : windows_.find(args[0].text);
    const bool exists = window != windows_.end();
    const auto child = [&]() -> Window::Child& {
        const auto [found, isNew] = window->second.children.try_emplace(args[1].text);
        childCount_ += isNew ? 1 : 0;
        return found->second;
    };
    switch (builtin) {
    case Builtin::createWindow: windows_.try_emplace(args[0].text, Window{args[1].text}); return true;
    case Builtin::destroyWindow:
        if (exists) childCount_ -= windows_.extract(window).mapped().children.size();
        return true;
    case Builtin::destroyAllWindows:
        windows_.clear();
        childCount_ = 0;
        return true;
    case Builtin::setWindowVisibility:
        if (exists) window->second.isVisible = args[1].isTrue();
        return true;
    case Builtin::setChildVisibility:
        if (exists) child().isVisible = args[2].isTrue();
        return true;
    // The player shows these two, but no function reads them.
    case Builtin::setWindowPosition:
        if (exists) window->second.position = args[1];
        return false;
    case Builtin::setChildContent:
        if (exists) child().content = args[2].text;
        return false;
    default: return false;
    }
}

void Town::changeWorkers(const Value& whom, const std::function<void(Worker&)>& change) {
    const bool isByName = whom.type == Type::string;
    bool isKnown = false;
    for (auto& [index, worker] : workers_) {
        if (isByName ? worker.name != whom.text : worker.group != whom.integer()) continue;
        change(worker);
        isKnown = true;
    }
    if (isByName && !isKnown) change(unlistedWorkers_[whom.text]);
}

bool Town::perform(Builtin builtin, std::span<const Value> args) {
    switch (builtin) {
    case Builtin::pause:
    case Builtin::unpause: return perform(Builtin::setPaused, std::array{Value::ofBool(builtin == Builtin::pause)});
    case Builtin::setWorkerName: workers_[args[0].integer()].name = args[1].text; return true;
    case Builtin::setWorkerGroup: workers_[args[0].integer()].group = args[1].integer(); return true;
    case Builtin::assignWorkers:
        changeWorkers(args[2], [&](Worker& worker) { worker.task = args[0].text; });
        return true;
    case Builtin::pauseWorkers:
        changeWorkers(args[0], [&](Worker& worker) { worker.isPaused = args[1].isTrue(); });
        return true;
    case Builtin::toggleWorkers:
        changeWorkers(args[0], [](Worker& worker) { worker.isPaused = !worker.isPaused; });
        return true;
    default: break;
    }
    const Switch* known = findIf(switches, [&](const Switch& each) { return each.setter == builtin; });
    if (known == std::end(switches)) return changeWindows(builtin, args);
    switches_[{known->getter, args.size() > 1 ? args[0].literal() : ""}] = args.back();
    return true;
}

void Town::forgetSwitches(std::string_view setting) {
    std::erase_if(switches_, [key = settingKey(setting)](const auto& entry) {
        const auto& [getter, argument] = entry.first;
        const std::string name(functionOf(getter)->name);
        return key == settingKey(name) || key == settingKey(name + "(" + argument + ")");
    });
}

/// Whether a window is visible or, with a second argument, one of its children.
std::optional<Value> Town::answerOfWindow(std::span<const Value> args) const {
    const auto window = windows_.find(args[0].text);
    if (window == windows_.end()) return std::nullopt;
    if (args.size() == 1) return Value::ofBool(window->second.isVisible);
    const auto child = window->second.children.find(args[1].text);
    return Value::ofBool(child == window->second.children.end() || child->second.isVisible);
}

std::optional<Value> Town::answerOfWorker(Builtin builtin, const Value& whom) const {
    if (builtin == Builtin::getWorkerName || builtin == Builtin::getWorkerGroup) {
        const auto found = workers_.find(whom.integer());
        if (found == workers_.end()) return std::nullopt;
        const Worker& worker = found->second;
        if (builtin == Builtin::getWorkerName && worker.name) return Value{Type::string, 0, 0, *worker.name};
        if (builtin == Builtin::getWorkerGroup && worker.group) return Value::ofInt(*worker.group);
        return std::nullopt;
    }
    const auto named = findIf(workers_, [&](const auto& entry) { return entry.second.name == whom.text; });
    const auto unlisted = unlistedWorkers_.find(whom.text);
    if (named == workers_.end() && unlisted == unlistedWorkers_.end()) return std::nullopt;
    const Worker& worker = named != workers_.end() ? named->second : unlisted->second;
    return builtin == Builtin::getWorkerTask ? Value{Type::string, 0, 0, worker.task} : Value::ofBool(worker.isPaused);
}

std::optional<Value> Town::answer(Builtin builtin, std::span<const Value> args) const {
    switch (builtin) {
    case Builtin::getWindowVisibility:
    case Builtin::getChildVisibility: return answerOfWindow(args);
    case Builtin::getWorkerName:
    case Builtin::getWorkerGroup:
    case Builtin::getWorkerTask:
    case Builtin::isWorkerPaused: return answerOfWorker(builtin, args[0]);
    case Builtin::isAnyBuildingOpen:
        for (auto each = switches_.lower_bound({Builtin::isBuildingOpen, ""});
             each != switches_.end() && each->first.first == Builtin::isBuildingOpen; ++each)
            if (each->second.isTrue()) return each->second;
        return std::nullopt;
    default: break;
    }
    const auto found = switches_.find({builtin, args.size() == 1 ? args[0].literal() : ""});
    return found == switches_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace kiln::tpt2
