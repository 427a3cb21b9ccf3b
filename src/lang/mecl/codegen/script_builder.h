#pragma once

#include "lang/mecl/codegen/lints.h"
#include "lang/mecl/syntax/settings.h"

namespace kiln::mecl {

/// Where a compiled sub's parts came from.
struct SubOrigins {
    /// For each instruction.
    std::vector<Span> steps;
    /// By offset.
    std::map<int32_t, std::string> locals;
    /// A `Type` for each parameter.
    std::string types;
};

/// By the subs' names in the file.
using Origins = std::map<std::string, SubOrigins>;

/// Takes the subs of either syntax, checks them, and makes the file.
class ScriptBuilder {
public:
    ScriptBuilder(Session& session, const Tables& tables, size_t sourceSize, Origins* origins);

    /// Otherwise a sub's `locals` may be left empty.
    bool wantsLocals() const { return origins_ || session_.options.lint; }
    void add(const CompiledSub& sub);
    std::string finish(const ScriptSettings& settings);

private:
    Session& session_;
    Origins* origins_;
    Linter linter_;
    EclWriter writer_;
};

} // namespace kiln::mecl
