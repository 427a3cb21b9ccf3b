#pragma once

#include "compilation/session.h"
#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/setup/rules.h"
#include "lang/mtl/syntax/expression_parser.h"
#include "lang/mtl/syntax/zss.h"

namespace kiln::mtl::engine {

namespace triggers {
struct Row;
}

/// What `--set` says of a trigger, from some tick on.
struct TriggerOverride {
    /// In lower case, without blanks.
    std::string question;
    std::string value;
    int32_t tick = 0;
    bool isUsed = false;
};

/// Numbers names, whatever their letter case, for both characters alike.
class NameNumbers {
public:
    int32_t numberOf(std::string_view name);
    /// In lower case.
    std::vector<std::string> names;

private:
    std::map<std::string, int32_t> numbers_;
};

/// For the texts that triggers compare, such as characters' names. It starts with those of `FixedText`.
NameNumbers newTextNumbers();

/// Under what conditions a character is loaded.
struct LoadOptions {
    Rules rules;
    /// By their ticks.
    std::vector<TriggerOverride*> answers;
    NameNumbers& maps;
    NameNumbers& texts;
    /// Null unless it is for a debugger.
    DebugSites* debug = nullptr;
};

std::string questionKey(std::string_view text);
/// `true` and `false` are 1 and 0. Abandons if it is no number.
double numberOfSetting(Session& session, std::string_view name, std::string_view value);

/// Turns expressions into nodes. An error abandons the expression.
class ExpressionReader {
public:
    ExpressionReader(Session& session, CharacterCode& character, const LoadOptions& options)
        : session_(session), character_(character), options_(options), rules_(options.rules.arithmetic) {}

    const Node* read(const Syntax& syntax);
    const Node* literal(Scalar value);

    /// So far: all nodes, and those that assign or draw a number.
    size_t nodeCount = 0;
    size_t effectCount = 0;
    /// While ZSS is read: whose locals there are, and where they start among the state's.
    const zss::Routine* routine = nullptr;
    uint32_t firstLocal = 0;
    /// For a debugger: the node for a source's own name, or null.
    std::function<const Node*(const Syntax&)> ownName;

    uint32_t slotOf(const zss::Name& local);
    int32_t numberOfText(std::string_view text) const { return options_.texts.numberOf(text); }
    int32_t numberOfMap(std::string_view name) const { return options_.maps.numberOf(name); }

private:
    const Node* make(const Node& node);
    const Node* pair(const Node* first, const Node* second) { return make({nullptr, first, second}); }
    const Node* combine(std::string_view op, const Node* left, const Node* right, bool rightIsPure, Arithmetic rules);
    const Node* chain(const Syntax& syntax);
    const Node* number(const Syntax& syntax);
    const Node* assignment(const Syntax& syntax);
    const Node* call(const Syntax& syntax);
    const Node* trigger(const Syntax& syntax, std::string_view name, std::span<const Syntax* const> arguments);
    const Node* rowWith(const triggers::Row& row, const Syntax& syntax, std::span<const Syntax* const> arguments,
                        const Node* question = nullptr);
    const Node* constant(const Syntax& syntax);
    /// Null if the name is not of a trigger that only Ikemen has.
    const Node* ikemenCall(const Syntax& syntax);
    const Node* unplayed(const Syntax& syntax, std::string_view name);
    const Node* redirect(const Syntax& syntax);
    const Node* comparison(const Syntax& syntax);
    const Node* irregular(const Syntax& syntax);
    const Node* tested(const Node* subject, const Syntax& syntax, std::string_view usualOperator);
    void expectArguments(const Syntax& syntax, size_t count);

    /// Lets `--set` answer for a trigger and, alone, assumes what cannot be known.
    const Node* asked(const Node* node, const Syntax& syntax, std::string_view name);
    template <class Convert>
    const Node* answered(const Node* node, std::string_view question, std::string_view name, const Convert& convert);
    const Node* assumed(const Node* node, std::string_view question, std::string shown, Scalar value);

    Session& session_;
    CharacterCode& character_;
    const LoadOptions& options_;
    Arithmetic rules_;
    bool isStrict_ = rules_ == Arithmetic::strict;
    /// Inside a redirect, a trigger is not the one that `--set` names.
    bool isRedirected_ = false;
};

} // namespace kiln::mtl::engine
