#pragma once

#include "compilation/session.h"

namespace kiln::mtl {

/// Plain CNS and ZSS have none of MTL's names and types. In them, an error is what Ikemen refuses to load.
enum class Dialect { mtl, cns, zss };

/// The file's extension decides its dialect.
Dialect dialectOfFile(std::string_view path);
inline bool isScript(std::string_view path) { return dialectOfFile(path) == Dialect::zss; }

/// The engine that a character is checked for: MUGEN, or Ikemen with all that it adds.
struct Target {
    explicit Target(const Options& options)
        : isIkemen(options.mtl.engine == MtlEngine::ikemen), mergesStates(isIkemen), isThorough(options.lint) {}

    bool isIkemen;
    /// A later file's negative state adds to an earlier one's.
    bool mergesStates;
    /// All that Ikemen would refuse is looked for, even in states that never run. For Ikemen, each is then an error.
    bool isThorough;
    /// The character's own files ask for Ikemen, whatever the options say.
    bool isWrittenForIkemen = false;
    /// Its `mugenversion` is 1.x, with which Ikemen forgives more.
    bool isModern = false;
    /// A mistake in ZSS only leaves its statement out, as one in CNS leaves out its line.
    bool toleratesZssErrors = false;
};

/// Added to an error in plain CNS, which is only a warning since MUGEN may put up with it.
inline constexpr std::string_view refusalRemark = ", so Ikemen refuses to load the character";

/// While it lives, errors count as they do in this dialect.
class DialectPolicy {
public:
    DialectPolicy(Session& session, const Target& target, Dialect dialect) : policy_(session.diagnostics) {
        policy_->toleratesErrors = dialect == Dialect::cns || (dialect == Dialect::zss && target.toleratesZssErrors);
        policy_->consequence = refusalRemark;
        policy_->failsInTheEnd = target.isIkemen && target.isThorough;
    }

private:
    PolicyScope policy_;
};

} // namespace kiln::mtl
