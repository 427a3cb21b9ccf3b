#pragma once

#include "lang/tpt2/ir/values.h"
#include "lang/tpt2/lua/lua_sandbox.h"

#include <vector>

namespace kiln::tpt2::lua {

/// A user's Lua file that stands in for the game. It returns a table with a function for each action or query that it
/// knows.
class GameModel {
public:
    /// The functions that a model may have besides the game's.
    static constexpr std::string_view frameHook = "onFrame";
    static constexpr std::string_view actionHook = "onAction";
    static constexpr std::string_view queryHook = "onQuery";

    struct Reply {
        /// Whether the model has a function of this very name.
        bool isKnown = false;
        std::optional<Value> answer;
        std::string printed;
        LuaSandbox::Outcome outcome;
    };
    struct Contents {
        std::vector<std::string> functions;
        /// The fields that hold a truth value, a number or a string.
        std::vector<std::pair<std::string, Value>> fields;
    };

    /// Runs the file. Lua's errors begin with `name`, and then the line.
    Reply load(const std::string& name, std::string_view source);
    Reply beginFrame(int frame);
    /// Tells the model of an action, or asks it a query.
    Reply call(const Function& function, std::span<const Value> arguments);
    Contents contents();

private:
    LuaSandbox sandbox_;
};

} // namespace kiln::tpt2::lua
