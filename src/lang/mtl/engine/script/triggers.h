#pragma once

#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/spec/engine.h"

/// What expressions can ask of a match.
namespace kiln::mtl::engine::triggers {

struct Row {
    /// With its axis or its keyword, as in `Pos x` and `GetHitVar xvel`.
    std::string_view name;
    Evaluator evaluator;
    /// Its argument is the node's `left`. A redirect's question is its `right`.
    bool takesArgument = false;
    /// For an argument that may be left out.
    std::optional<int32_t> defaultArgument = {};
};

/// Each gives null if there is none.
const Row* find(std::string_view name);
/// The numbers of the texts that the engine itself compares with. Nothing that a source can spell is `noText`.
enum FixedText : uint32_t { noText, singleTeamMode, versusGameMode };

/// One that is compared with a keyword or a string, whose code or number is the node's `constant`.
const Row* findComparison(std::string_view name);
const Row* findRedirect(std::string_view name);

/// Of the node's `constant`: an index into `constant::rows`.
Scalar constantValue(const Node& node, Match& match, Entity& who);
/// The slot is `left`, or `constant` if that is null.
Evaluator variable(Bank bank, bool slotIsConstant);
/// Stores `right` in the slot `left`.
Evaluator assignment(Bank bank);

/// Ikemen's, of the node's `constant`: a local's slot, a map's number, a `Key` and an `SpecialFlag`.
Scalar local(const Node& node, Match& match, Entity&);
Scalar map(const Node& node, Match&, Entity& who);
Scalar keyAge(const Node& node, Match&, Entity& who);
Scalar isAsserted(const Node& node, Match& match, Entity& who);
/// Stores `right` in the map whose number is `left`.
Scalar mapAssignment(const Node& node, Match& match, Entity& who);

/// For a redirect's sake, these pass on who is asked: `!` of `left`, and `left` as if they were at work.
Scalar opposite(const Node& node, Match& match, Entity& who);
Scalar asRedirected(const Node& node, Match& match, Entity& who);

/// `constant` from the tick `right` on, and until then `left`.
Scalar supplied(const Node& node, Match& match, Entity& who);
/// `left`, unless that is null or fails. Then it is `right`, which is the assumption with the index `constant`.
Scalar assumed(const Node& node, Match& match, Entity& who);

} // namespace kiln::mtl::engine::triggers
