#pragma once

#include "lang/tpt2/ir/values.h"

#include <map>

namespace kiln::tpt2 {

/// What scripts have set in the game, and can read back: windows, workers and switches.
class Town {
public:
    struct Window {
        struct Child {
            bool isVisible = true;
            /// Its text, or the name of its sprite.
            std::u16string content = {};
        };

        std::u16string type;
        bool isVisible = true;
        std::optional<Value> position = {};
        std::map<std::u16string, Child> children = {};
    };

    const std::map<std::u16string, Window>& windows() const { return windows_; }
    /// False for an action whose effect no function reads.
    bool perform(std::string_view name, std::span<const Value> given);
    /// Nothing if no script has set it.
    std::optional<Value> answer(std::string_view name, std::span<const Value> given) const;
    /// The steps that one call may take.
    size_t work() const { return 1 + workers_.size() / 4; }
    size_t size() const {
        return switches_.size() + windows_.size() + workers_.size() + strangers_.size() + childCount_;
    }

private:
    struct Worker {
        std::optional<std::u16string> name;
        std::optional<int32_t> group;
        bool isPaused = false;
        std::u16string task;
    };

    bool changeWindows(std::string_view name, std::span<const Value> given);
    bool changeWorkers(std::string_view name, std::span<const Value> given);

    /// By the function that reads it, and its argument.
    std::map<std::pair<std::string_view, std::string>, Value> switches_;
    std::map<std::u16string, Window> windows_;
    size_t childCount_ = 0;
    std::map<int32_t, Worker> workers_;
    /// Those that were addressed by a name that no script gave them.
    std::map<std::u16string, Worker> strangers_;
};

} // namespace kiln::tpt2
