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
        if (!word.empty() && !specOf(id).takesWord(word.substr(0, word.find(' '))))
            throw "the trigger does not take this word";
    }

    TriggerId trigger;
    std::string_view word;
};

/// The first argument of a trigger is its node's `left`, and the next two are the operands of `right`. If the trigger
/// is compared with a keyword or a string, the node's `constant` is that word's code or that string's number.
struct Row {
    Subject subject;
    Evaluator evaluator;
    size_t argumentCount;
    /// This stands for an argument that is left out.
    int32_t defaultArgument;
};

/// The numbers of the texts that the engine itself compares with. Nothing that a source can spell is `noText`.
enum FixedText : uint32_t { noText, quickVersusMode };

/// A row without a word answers for all of its trigger's words. Returns null if the engine does not play the trigger.
const Row* find(TriggerId trigger, std::string_view word = {});

/// Asks `right` of whom the `RedirectId` in `constant` leads to. Its two arguments are the operands of `left`.
Scalar redirect(const Node& node, Match& match, Entity& who);

/// The node's `constant` is an index into `constant::rows`, `CharacterCode::namedConstants` and `stage_var::rows`.
Scalar constantValue(const Node& node, Match& match, Entity& who);
Scalar namedConstant(const Node& node, Match&, Entity& who);
Scalar stageVar(const Node& node, Match& match, Entity&);
/// The slot is `left`, or `constant` if that is null.
Evaluator variable(Bank bank, bool slotIsConstant);
/// Stores `right` in the slot `left`.
Evaluator assignment(Bank bank);

/// For these, the node's `constant` is a local's slot, a map's number, a `Key` and the index of a `SpecialFlag`.
Scalar local(const Node& node, Match& match, Entity&);
Scalar map(const Node& node, Match&, Entity& who);
Scalar keyAge(const Node& node, Match&, Entity& who);
Scalar isAsserted(const Node& node, Match& match, Entity& who);
/// Stores `right` in the map whose number is `left`.
Scalar mapAssignment(const Node& node, Match& match, Entity& who);

/// For a redirect's sake, these pass on who is asked: `!` of `left`, and `left` as if they were at work.
Scalar opposite(const Node& node, Match& match, Entity& who);
Scalar asRedirected(const Node& node, Match& match, Entity& who);

/// Returns `constant` from the tick `right` on, and until then `left`.
Scalar supplied(const Node& node, Match& match, Entity& who);
/// Returns 0, for the assumption with the index `constant`.
Scalar assumed(const Node& node, Match& match, Entity& who);

} // namespace kiln::mtl::engine::triggers
