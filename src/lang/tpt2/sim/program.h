#pragma once

#include "compilation/session.h"
#include "lang/tpt2/syntax/compiled_script.h"
#include "sim/sites.h"

#include <unordered_map>

namespace kiln::tpt2 {

/// For a debugger.
struct ScriptDebugData {
    /// Empty for a script from a code.
    CompiledScript source;
    /// By action.
    std::vector<SiteMark> marks = {};

    /// That of the function around this place, or else the script's.
    size_t scopeAt(Span span) const;
};

/// The scripts as the game holds them. It outlives its compilation, and never changes.
struct Program {
    /// Those without a package come first.
    std::vector<Script> scripts;
    /// The input as a whole, and each line that has a source.
    Location file;
    std::unordered_map<const Line*, Location> locations;
    /// The script that the user asks to start, if any.
    std::string start;
    Sites sites = {};
    /// By script, if it is debugged.
    std::deque<ScriptDebugData> debug = {};

    const Location& locationOf(const Line& line) const;
    /// A bare name is looked for in the caller's package first. The user, who is no caller, may leave out any package.
    const Script* scriptNamed(const std::string& name, const Script* caller) const;
};

/// Also checks the impulses that the options name. `sources` has one for each script, or none.
std::shared_ptr<const Program> loadProgram(Session& session, std::vector<Script> scripts, Span file,
                                           std::deque<CompiledScript> sources = {});

/// Null if there is none.
const Function* findImpulse(std::string_view name);
Diagnostic unknownImpulse(std::string_view name);

} // namespace kiln::tpt2
