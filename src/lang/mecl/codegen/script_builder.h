#pragma once

#include "lang/mecl/codegen/lints.h"
#include "lang/mecl/syntax/settings.h"

namespace kiln::mecl {

/// The places in the source that a compiled sub's parts came from.
struct SubOrigins {
    /// Each instruction has one span.
    std::vector<Span> steps;
    /// This maps the offset of each local to its name.
    std::map<int32_t, std::string> locals;
    /// A `Type` for each parameter.
    std::string types;
};

/// The key is the sub's name in the compiled file.
using Origins = std::map<std::string, SubOrigins>;

/// Takes the subs of either syntax, checks them, and makes the file.
class ScriptBuilder {
public:
    ScriptBuilder(Session& session, const Tables& tables, size_t sourceSize, Origins* origins);

    /// If this is false, a sub's `locals` may be left empty.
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
