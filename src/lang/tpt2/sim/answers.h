#pragma once

#include "lang/tpt2/sim/state.h"

namespace kiln::tpt2 {

inline constexpr double framesPerSecond = 60;

std::vector<std::string> literalsOf(std::span<const Value> values);
/// A query with its arguments, as a setting names it: `active("oven")`.
std::string questionOf(const Function& function, std::span<const Value> arguments);

/// Stands in for the game during one step. Its answers come from the user's settings, the user's model, what the
/// scripts have set in the town, or else from an assumption.
class GameAnswers {
public:
    GameAnswers(const Program& program, GameState& state, const StepContext& context)
        : program_(program), state_(state), context_(context), environment_(context.environment) {}

    void beginFrame();
    /// Shows an action to the model, and returns whether that has a function for it.
    bool tell(const Function& action, std::span<const Value> arguments, const Location& site);
    Value ask(const Function& query, std::span<const Value> arguments, const Instance& asker, const Location& site);
    std::optional<Value> setting(std::string_view name, Type type, const Location& site);

private:
    std::optional<Value> settingFor(const Function& query, const std::string& question, const Location& site);
    Value randomBetween(const Value& least, const Value& most) const;
    ModelHistory::Reply traced(ModelHistory::Reply reply, const Location& site) const;

    const Program& program_;
    GameState& state_;
    const StepContext& context_;
    Environment& environment_;
};

} // namespace kiln::tpt2
