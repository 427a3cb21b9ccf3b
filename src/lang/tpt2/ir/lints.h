#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// Checks the scripts of a workspace, one after another.
class Linter {
public:
    explicit Linter(Session& session) : session_(session) {}
    void check(const CompiledScript& compiled, SourceId source);

private:
    Session& session_;
    std::map<std::string, Symbol, std::less<>> globals_;
};

/// The first of each run of lines that no jump leads to.
std::vector<Span> unreachedLines(const std::vector<Line>& actions);

} // namespace kiln::tpt2
