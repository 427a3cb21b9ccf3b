#pragma once

#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/load_options.h"
#include "lang/mtl/tools/scenario/key_script.h"

#include <deque>

namespace kiln::mtl::engine {

struct MatchState;

/// A change that `--set` makes at some tick: to life, power, the palette, a variable, or all random numbers.
struct Preset {
    enum class Kind : uint8_t { life, power, palette, random, variable };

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

/// Reads `--hold [pN.]NAME=VALUE`, or such a line of a key file.
HeldVariable readHeldVariable(Session& session, const KeyFileOption& option, const PlayersDebugData& players);

/// Reads `--set [TICK:][pN.]NAME=VALUE`. Without a player, a trigger is answered for all, and a value is p1's.
class Settings {
public:
    /// The options follow the key file's settings, so they win.
    Settings(Session& session, const KeyScript& keys);

    std::vector<TriggerOverride*> answersFor(size_t playerIndex);
    /// The presets are sorted by tick. A variable without a tick is set at `firstTick`.
    std::vector<Preset> takePresets(const PlayersDebugData& players, int32_t firstTick);
    /// Lists the options that something asks for, as the user wrote them. A key file's unused setting is an error.
    std::vector<std::string> usedNames() const;

private:
    struct Setting {
        std::string name;
        std::optional<size_t> playerIndex;
        bool hasTick = false;
        TriggerOverride answer;
        /// This is its line in a key file, if it has one.
        Span span;
    };

    void add(const KeyFileOption& option);

    Session& session_;
    std::deque<Setting> settings_;
};

} // namespace kiln::mtl::engine
