#pragma once

#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/load_options.h"

#include <deque>

namespace kiln::mtl::engine {

struct MatchState;

/// A change that `--set` makes at some tick: to life, power, a variable, or all random numbers.
struct Preset {
    enum class Kind : uint8_t { life, power, random, variable };

    int32_t tick = 0;
    size_t playerIndex = 0;
    Kind kind = Kind::variable;
    Scalar value = {};
    Bank bank = Bank::var;
    int slot = 0;
    /// This is null for a whole numbered variable.
    const NamedVariable* variable = nullptr;

    void applyTo(const Setup& setup, MatchState& state) const;
};

/// The index is a player's. An entry is null if there is no such player.
using PlayersDebugData = std::array<const DebugData*, maxPlayers>;

/// Reads `--hold [pN.]NAME=VALUE`.
std::vector<HeldVariable> readHeldVariables(Session& session, const MatchOptions& options,
                                            const PlayersDebugData& players);

/// Reads `--set [TICK:][pN.]NAME=VALUE`. Without a player, a trigger is answered for all, and a value is p1's.
class Settings {
public:
    explicit Settings(Session& session);

    std::vector<TriggerOverride*> answersFor(size_t playerIndex);
    /// The presets are sorted by tick. A variable without a tick is set at `firstTick`.
    std::vector<Preset> takePresets(const PlayersDebugData& players, int32_t firstTick);
    /// Lists the settings that something asks for, as the user wrote them.
    std::vector<std::string> usedNames() const;

private:
    struct Setting {
        std::string name;
        std::optional<size_t> playerIndex;
        bool hasTick = false;
        TriggerOverride answer;
    };

    Session& session_;
    std::deque<Setting> settings_;
};

} // namespace kiln::mtl::engine
