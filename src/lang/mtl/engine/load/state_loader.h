#pragma once

#include "lang/mtl/engine/load/expression_loader.h"
#include "lang/mtl/engine/load/site_marker.h"
#include "lang/mtl/engine/load/state_change_lister.h"
#include "lang/mtl/lower/lower.h"

namespace kiln::mtl::engine {

/// Adds checked states to the engine's form of a character.
class StateLoader {
public:
    StateLoader(Session& session, CharacterCode& character, const LoadOptions& options);

    /// If two functions have one name, the first counts. A function must last until the states that call it are added.
    void addFunction(const State& function) { functions_.insert(function.head->label, {&function}); }
    /// If the character has a state of this number, this one goes after it.
    void add(const State& state, std::string_view name, bool isCommon, Packer& packer);

private:
    struct KnownFunction {
        const State* source;
        const FunctionCode* code = nullptr;
        bool isBeingLoaded = false;
    };

    std::vector<StatementCode> loadAll(std::span<const Statement> statements);
    std::span<const StatementCode> loadBody(std::span<const Statement> statements);
    /// Loads a controller of CNS or MTL. Returns nothing for one that can never run.
    std::optional<StatementCode> loadTriggered(const Statement& statement);
    /// A function that is called in a hit pause runs whole.
    bool runsInHitPause(const Statement& statement) const { return statement.ignoresHitPause || !state_; }
    StatementCode loadScripted(const Statement& statement);
    StatementCode loadBlock(const Statement& statement, const Block& block);
    std::span<Clause> clausesOf(std::span<const Condition> conditions);
    const Computation* computationOf(Exprs values, std::span<const uint32_t> locals,
                                     const FunctionCode* function = nullptr);
    const FunctionCode& functionFor(const Call& call, Span span);

    Session& session_;
    CharacterCode& character_;
    const LoadOptions& options_;
    ExpressionLoader expressions_;
    SiteMarker sites_;
    std::optional<StateChangeLister> lister_;
    NameMap<KnownFunction, LetterCase::ignored> functions_;
    /// For each controller of the state at hand, these are the lines that it cannot run without.
    std::vector<std::span<Clause>> necessaryLines_;
    /// This is null while a function is loaded.
    StateCode* state_ = nullptr;
    /// The deepest that blocks and calls go in the function at hand.
    size_t deepest_ = 0;
    size_t depth_ = 0;
};

} // namespace kiln::mtl::engine
