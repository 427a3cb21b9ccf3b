#include "lang/mtl/tools/moves/shadowing.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {
namespace {

/// These are expressions that must all hold.
using Conjunction = std::vector<ExprPtr>;

/// A ChangeState, with each of the ways in which its triggers can hold.
struct CommandedChange {
    const Statement* statement;
    ExprPtr target;
    std::vector<Conjunction> alternatives;
    /// This counts the controllers before it that may change what a trigger reads.
    size_t earlierChanges;
};

void addConjuncts(ExprPtr value, Conjunction& all) {
    for (; value->kind == ExprKind::binary && !value->player &&
           (value->op == Operator::logicalAnd || value->op == Operator::andThen);
         value = value->operands[0])
        addConjuncts(value->operands[1], all);
    all.push_back(value);
}

std::vector<Conjunction> alternativesOf(std::span<const Condition> conditions, const Conjunction& outer) {
    std::map<uint32_t, Conjunction> groups{{0, outer}};
    for (const Condition& condition : conditions)
        addConjuncts(condition.value, groups.try_emplace(condition.group, groups[0]).first->second);
    if (groups.size() > 1) groups.erase(0);
    std::vector<Conjunction> alternatives;
    alternatives.reserve(groups.size());
    for (auto& [group, all] : groups) alternatives.push_back(std::move(all));
    return alternatives;
}

bool isSameExpression(const Expr& a, const Expr& b) {
    const auto fields = [](const Expr& each) {
        return std::tie(each.kind, each.size, each.op, each.secondOp, each.bounds, each.redirect, each.trigger,
                        each.number, each.cell);
    };
    const auto areSame = [](ExprPtr first, ExprPtr second) {
        return first && second ? isSameExpression(*first, *second) : first == second;
    };
    const bool isString = a.kind == ExprKind::word && a.text.starts_with('"');
    return fields(a) == fields(b) && (isString ? a.text == b.text : equalsIgnoringCase(a.text, b.text)) &&
           areSame(a.player, b.player) &&
           std::equal(a.operands.begin(), a.operands.end(), b.operands.begin(), b.operands.end(), areSame);
}

/// Returns whether `shorter` is completed in each tick in which `longer` is, and stays true as long.
bool endsWith(const Pattern& longer, const Pattern& shorter) {
    const auto includes = [](const Step& whole, const Step& part) {
        return !whole.isChoice && (whole.isStrict || !part.isStrict) &&
               allOf(part.commandKeys, [&](const CommandKey& key) { return contains(whole.commandKeys, key); });
    };
    const bool hasTime =
        shorter.steps.size() == 1 || (shorter.time >= longer.time && shorter.stepTime >= longer.stepTime);
    return !shorter.steps.empty() && shorter.steps.size() <= longer.steps.size() && hasTime &&
           shorter.bufferTime >= longer.bufferTime &&
           std::equal(shorter.steps.rbegin(), shorter.steps.rend(), longer.steps.rbegin(),
                      [&](const Step& part, const Step& whole) { return includes(whole, part); });
}

class ShadowChecker {
public:
    ShadowChecker(Session& session, Commands commands) : session_(session), commands_(std::move(commands)) {
        for (const Pattern& pattern : commands_.patterns) patterns_[pattern.name].push_back(&pattern);
    }

    void check(std::span<const Statement> statements, const Conjunction& outer) {
        for (const Statement& statement : statements) {
            const Block* block = statement.block();
            const auto* controller = std::get_if<Controller>(&statement.form);
            if (block && block->kind == Block::Kind::conditional && statement.persistence == 1 &&
                block->otherwise.empty())
                check(block->body, alternativesOf(block->conditions, outer)[0]);
            else if (controller && controller->spec->id == ControllerId::ChangeState)
                checkChange(statement, *controller, outer);
            else if (!controller || controller->spec->support != Support::Cosmetic)
                ++changeCount_;
        }
    }

private:
    std::optional<size_t> commandOf(const Expr& test) const {
        const bool isCommand = test.kind == ExprKind::comparison && test.op == Operator::equal && !test.redirects &&
                               test[0].is(TriggerId::Command);
        return isCommand ? commands_.find(unquoted(test[1].text)) : std::nullopt;
    }

    bool entails(size_t longer, size_t shorter) {
        return allOf(patterns_[longer], [&](const Pattern* whole) {
            return anyOf(patterns_[shorter], [&](const Pattern* part) { return endsWith(*whole, *part); });
        });
    }

    /// Returns whether the test holds whenever all of `known` do.
    bool follows(const Expr& test, const Conjunction& known, bool mayHaveChanged) {
        if (test.kind == ExprKind::binary && !test.player &&
            (test.op == Operator::logicalOr || test.op == Operator::orElse) && test.depth < limits::nesting.most &&
            (follows(test[0], known, mayHaveChanged) || follows(test[1], known, mayHaveChanged)))
            return true;
        if (const std::optional<size_t> wanted = commandOf(test))
            return anyOf(known, [&](ExprPtr each) {
                const std::optional<size_t> given = commandOf(*each);
                return given && (given == wanted || entails(*given, *wanted));
            });
        const auto isStored = [](const Expr& part) {
            return part.cell || part.bank() || part.kind == ExprKind::local || part.is(TriggerId::Map);
        };
        if (test.hasEffect() || (mayHaveChanged && test.find(isStored))) return false;
        return (test.isNumber() && test.number != 0) ||
               anyOf(known, [&](ExprPtr each) { return isSameExpression(test, *each); });
    }

    /// Returns the earlier controller that acts whenever these triggers of `later` hold, or null.
    const CommandedChange* shadowOf(const CommandedChange& later, const Conjunction& known) {
        const auto found = findIf(changes_, [&](const CommandedChange& earlier) {
            return (earlier.statement->ignoresHitPause || !later.statement->ignoresHitPause) &&
                   anyOf(earlier.alternatives, [&](const Conjunction& tests) {
                       steps_ += tests.size() * known.size();
                       return allOf(tests, [&](ExprPtr test) {
                           return follows(*test, known, earlier.earlierChanges != later.earlierChanges);
                       });
                   });
        });
        return found == changes_.end() ? nullptr : &*found;
    }

    void checkChange(const Statement& statement, const Controller& controller, const Conjunction& outer) {
        // The largest real characters take a hundredth of this.
        constexpr size_t mostSteps = 200'000'000;
        const Argument* target = controller.find("value");
        const std::vector<Condition> conditions = inOrderOfTrial(controller.conditions);
        if (!target || controller.isSkippedByIkemen || controller.find("redirectid") || controller.find("continue") ||
            conditions.size() != controller.conditions.size() || steps_ > mostSteps)
            return;
        CommandedChange change{&statement, target->value, alternativesOf(conditions, outer), changeCount_};
        const CommandedChange* shadow = nullptr;
        const bool isShadowed =
            change.target->isNumber() && allOf(change.alternatives, [&](const Conjunction& known) {
                shadow = anyOf(known, [&](ExprPtr each) { return commandOf(*each).has_value(); })
                             ? shadowOf(change, known)
                             : nullptr;
                // A controller that only repeats another loses no move.
                return shadow && shadow->target->isNumber() && shadow->target->number != change.target->number;
            });
        if (isShadowed)
            session_
                .report(say::shadowedMove, statement.span, std::to_string(change.target->integer()),
                        std::to_string(shadow->target->integer()))
                .note(shadow->statement->span, "move it above this controller");
        changes_.push_back(std::move(change));
    }

    Session& session_;
    Commands commands_;
    std::map<size_t, std::vector<const Pattern*>> patterns_;
    std::vector<CommandedChange> changes_;
    size_t changeCount_ = 0;
    size_t steps_ = 0;
};

} // namespace

void checkShadowedMoves(Session& session, const CharacterFiles& files, const Character& character) {
    if (!session.options.lint || session.failed()) return;
    std::vector<const Section*> sections;
    for (const SourceFile& file : character.files)
        if (!files.definition || file.source == files.definition->commands)
            sections.insert(sections.end(), file.otherSections.begin(), file.otherSections.end());
    ShadowChecker checker(session, Commands(sections, !files.target.isWrittenForIkemen));
    for (const State& state : character.states)
        if (state.number == -1) checker.check(state.body, {});
}

} // namespace kiln::mtl::engine
