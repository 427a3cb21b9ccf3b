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

void lintReach(Session& session, const std::vector<Line>& actions);

} // namespace kiln::tpt2
