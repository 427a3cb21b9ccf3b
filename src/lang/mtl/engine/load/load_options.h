#pragma once

#include "compilation/session.h"
#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/setup/rules.h"

namespace kiln::mtl::engine {

/// What `--set` says of a trigger, from some tick on.
struct TriggerOverride {
    /// In lower case, without blanks.
    std::string question;
    std::string value;
    int32_t tick = 0;
    bool isUsed = false;
};

/// Numbers names, whatever their letter case, for both characters alike.
class NameNumbers {
public:
    int32_t numberOf(std::string_view name);
    /// In lower case.
    std::vector<std::string> names;

private:
    std::map<std::string, int32_t> numbers_;
};

/// For the texts that triggers compare, such as characters' names. It starts with those of `FixedText`.
NameNumbers newTextNumbers();

/// Under what conditions a character is loaded.
struct LoadOptions {
    Rules rules;
    /// By their ticks.
    std::vector<TriggerOverride*> answers;
    NameNumbers& maps;
    NameNumbers& texts;
    /// Null unless it is for a debugger.
    DebugSites* debug = nullptr;
};

/// The form in which triggers are compared with what `--set` names.
std::string questionKey(std::string_view text);
/// `true` and `false` are 1 and 0. Abandons if it is no number.
double numberOfSetting(Session& session, std::string_view name, std::string_view value);

} // namespace kiln::mtl::engine
