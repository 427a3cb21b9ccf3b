#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// Checks the scripts of a workspace, one after another.
class Linter {
public:
    explicit Linter(Session& session) : session_(session) {}
    void check(const CompiledScript& compiled, SourceId source);
    /// Call this after the last script. Unless the workspace `isWhole`, only a name that is close to a known one is
    /// reported.
    void checkScriptNames(bool isWhole);

private:
    /// A place where a script starts or stops another by a constant name.
    struct Mention {
        std::string name;
        /// The caller's, with its colon.
        std::string package;
        Span span;
    };

    Session& session_;
    std::set<std::string> scripts_;
    std::vector<Mention> mentions_;
    std::map<std::string, Symbol, std::less<>> globals_;
};

/// The first of each run of lines that no jump leads to.
std::vector<Span> unreachedLines(const std::vector<Line>& actions);

} // namespace kiln::tpt2
