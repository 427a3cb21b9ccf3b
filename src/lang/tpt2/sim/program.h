#pragma once

#include "compilation/session.h"
#include "lang/tpt2/sim/model_history.h"
#include "lang/tpt2/syntax/compiled_script.h"
#include "sim/sites.h"

#include <unordered_map>

namespace kiln::tpt2 {

/// What a debugger needs to know of one script.
struct ScriptDebugData {
    /// This is empty for a script that was read from a code.
    CompiledScript source;
    /// The site of each action.
    std::vector<SiteMark> marks = {};

    /// The scope of the function around this place, or else the script's.
    size_t scopeAt(Span span) const;
};

/// The scripts as the game holds them. It outlives its compilation, and never changes.
struct Program {
    /// The scripts without a package come first.
    std::vector<Script> scripts;
    /// The input as a whole, and each line that has a source.
    Location file;
    std::unordered_map<const Line*, Location> locations;
    /// The script that the user asks to start, if any.
    std::string start;
    /// The user's model of the game, or null. It only remembers more as runs go on, and never answers differently.
    std::unique_ptr<ModelHistory> model = {};
    bool profiles = false;
    Sites sites = {};
    /// There is one for each script, if the program is debugged.
    std::deque<ScriptDebugData> debug = {};

    const Location& locationOf(const Line& line) const;
    /// A bare name is looked for in the caller's package first. The user, who is no caller, may leave out any package.
    const Script* scriptNamed(const std::string& name, const Script* caller) const;
};

/// Makes a program of scripts, and checks the impulses that the options name. `sources` has one for each script, or
/// none.
std::shared_ptr<const Program> loadProgram(Session& session, std::vector<Script> scripts, Span file,
                                           std::deque<CompiledScript> sources = {});

/// Gives null if there is no such impulse.
const Function* findImpulse(std::string_view name);
Diagnostic unknownImpulse(std::string_view name);

} // namespace kiln::tpt2
