#pragma once

#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/spec/triggers.h"
#include "lang/mtl/spec/variables.h"

/// Triggers are the questions that expressions can ask of a match.
namespace kiln::mtl::engine::triggers {

/// A trigger with its axis or its keyword, as in `Pos x` and `GetHitVar(xvel)`. A word that the trigger's row in
/// spec/triggers.inc lacks does not compile.
struct Subject {
    consteval Subject(TriggerId id, std::string_view argument = {}) : trigger(id), word(argument) {
        if (!word.empty() && !specOf(id).takesWord(word)) throw "the trigger does not take this word";
    }

    TriggerId trigger;
    std::string_view word;
};

struct Row {
    Subject subject;
    Evaluator evaluator;
    /// The trigger's argument is the node's `left`.
    bool takesArgument = false;
    /// This stands for an argument that is left out.
    std::optional<int32_t> defaultArgument = {};
};

/// The numbers of the texts that the engine itself compares with. Nothing that a source can spell is `noText`.
enum FixedText : uint32_t { noText, singleTeamMode, versusGameMode };

/// Returns null if the engine does not play the trigger.
const Row* find(TriggerId trigger, std::string_view word = {});
/// The same for one that is compared with a keyword or a string, whose code or number is the node's `constant`.
const Row* findComparison(TriggerId trigger, std::string_view word = {});

/// Asks `right` of whom the `RedirectId` in `constant` leads to. Its argument is `left`, or null.
Scalar redirect(const Node& node, Match& match, Entity& who);

/// The node's `constant` is an index into `constant::rows`.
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
/// 0, for the assumption with the index `constant`.
Scalar assumed(const Node& node, Match& match, Entity& who);

} // namespace kiln::mtl::engine::triggers
