#pragma once

#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/expression_reader.h"

#include <deque>

namespace kiln::mtl::engine {

struct Player;

/// Life, power or a variable that `--set` gives a player at some tick.
struct Preset {
    enum class Kind : uint8_t { life, power, variable };

    int32_t tick = 0;
    size_t side = 0;
    Kind kind = Kind::variable;
    Scalar value = {};
    Bank bank = Bank::var;
    int slot = 0;
    /// Null for a whole slot.
    const NamedVariable* variable = nullptr;

    void applyTo(Player& target) const;
};

/// What `--set [TICK:][p1.|p2.]NAME=VALUE` says. Without a player, a trigger is answered for both, and a value is p1's.
class Settings {
public:
    explicit Settings(Session& session);

    std::vector<TriggerOverride*> answersFor(size_t side);
    /// By their ticks. A variable without a tick is set at `firstTick`.
    std::vector<Preset> takePresets(std::span<const DebugData> sides, int32_t firstTick);
    /// From which tick on `Random` has which value.
    std::vector<std::pair<int32_t, int32_t>> takeFixedChances();
    /// Of those that something asks for, as the user wrote them.
    std::vector<std::string> usedNames() const;

private:
    struct Setting {
        std::string name;
        std::optional<size_t> side;
        bool hasTick = false;
        TriggerOverride answer;
    };

    Session& session_;
    std::deque<Setting> settings_;
};

} // namespace kiln::mtl::engine
