#pragma once

#include "lang/tpt2/ir/values.h"

#include <functional>
#include <map>

namespace kiln::tpt2 {

/// What scripts have set in the game, and can read back: windows, workers and switches.
class Town {
public:
    struct Window {
        struct Child {
            bool isVisible = true;
            /// The child's text, or the name of its sprite.
            std::u16string content = {};
        };

        std::u16string type;
        bool isVisible = true;
        std::optional<Value> position = {};
        std::map<std::u16string, Child> children = {};
    };

    const std::map<std::u16string, Window>& windows() const { return windows_; }
    /// Returns false for an action whose effect no function reads.
    bool perform(Builtin builtin, std::span<const Value> args);
    /// Gives nothing if no script has set the value.
    std::optional<Value> answer(Builtin builtin, std::span<const Value> args) const;
    /// Forgets the switches that a setting names, as `isopen` or `isopen("mine")` does.
    void forgetSwitches(std::string_view setting);
    /// The steps that one call may take.
    size_t work() const { return 1 + workers_.size() / 4; }
    size_t size() const {
        return switches_.size() + windows_.size() + workers_.size() + unlistedWorkers_.size() + childCount_;
    }

private:
    struct Worker {
        std::optional<std::u16string> name;
        std::optional<int32_t> group;
        bool isPaused = false;
        std::u16string task;
    };

    std::optional<Value> answerOfWindow(std::span<const Value> args) const;
    std::optional<Value> answerOfWorker(Builtin builtin, const Value& whom) const;
    bool changeWindows(Builtin builtin, std::span<const Value> args);
    /// `whom` is a name or a group.
    void changeWorkers(const Value& whom, const std::function<void(Worker&)>& change);

    /// Each switch's value, by the function that reads it and that function's argument.
    std::map<std::pair<Builtin, std::string>, Value> switches_;
    std::map<std::u16string, Window> windows_;
    size_t childCount_ = 0;
    std::map<int32_t, Worker> workers_;
    /// The workers that were addressed by a name that no script gave them.
    std::map<std::u16string, Worker> unlistedWorkers_;
};

} // namespace kiln::tpt2
