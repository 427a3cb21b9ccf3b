#pragma once

#include "compilation/session.h"
#include "lang/mtl/assets/game.h"
#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/state_changes.h"
#include "lang/mtl/engine/setup/setup.h"

namespace kiln::mtl::engine {

/// The value that `--set` gives a trigger, from some tick on.
struct TriggerOverride {
    /// The trigger is spelt in lower case, without blanks.
    std::string question;
    std::string value;
    int32_t tick = 0;
    bool isUsed = false;
};

/// Numbers names, whatever their letter case, for all characters alike.
class NameNumbers {
public:
    int32_t numberOf(std::string_view name);
    /// The names are in lower case.
    std::vector<std::string> names;

private:
    std::map<std::string, int32_t> numbers_;
};

/// The names that a match's characters share.
struct MatchNames {
    MatchNames();

    NameNumbers maps;
    /// Triggers compare these texts, such as characters' names. The first are those of `FixedText`.
    NameNumbers texts;
    NameNumbers constants;
    /// These are the prefixes of the files of effects, in the order of `Setup::effects`.
    NameNumbers effects;
};

/// The conditions under which a character is loaded.
struct LoadOptions {
    /// Its rules, its screen, its stage and its options must be settled.
    const Setup& setup;
    /// The answers are sorted by tick.
    std::vector<TriggerOverride*> answers;
    MatchNames& names;
    /// This is null unless the character is loaded for a debugger.
    DebugSites* debug = nullptr;
    /// This is null unless the character is loaded for a search.
    StateChanges* stateChanges = nullptr;
    /// All characters of a match get the common files of one game. If this is null, each gets those of its own.
    const Game* game = nullptr;
    /// A ZSS file without a `.def` plays as if it had an `ikemenversion`.
    bool zssImpliesVersion = true;

    AnimSource effectsWithPrefix(std::string_view prefix) const {
        return static_cast<AnimSource>(fightFx + names.effects.numberOf(prefix));
    }
};

/// The form in which triggers are compared with what `--set` names.
std::string questionKey(std::string_view text);
/// `true` and `false` are 1 and 0. Abandons if it is no number.
double numberOfSetting(Session& session, std::string_view name, std::string_view value);

} // namespace kiln::mtl::engine
