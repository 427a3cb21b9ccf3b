#include "lang/tpt2/structure/lowering.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/structure/listing.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

constexpr Limit loweredSize{"inlined size", 300'000, "actions and labels"};
/// A longer chain of conditions takes a further jump.
constexpr size_t mostTestsInOneJump = 100;

class Lowering {
public:
    Lowering(Session& session, Script& script, const Structure& structure, const Calls& calls,
             const std::vector<bool>& shared)
        : session_(session), trees_(script), structure_(structure), calls_(calls), shared_(shared), listing_(trees_),
          entries_(shared.size()) {}

    Lowered run() {
        lowerBody(structure_.main);
        Lowered lowered;
        int* const end = trees_.newPlace();
        for (const size_t index : calls_.callersFirst()) {
            if (!entries_[index]) continue;
            const Routine& routine = structure_.routines[index];
            frame_.span = routine.span;
            if (lowered.returnVariables.empty()) jumpTo(end);
            const Node* back = variableOf(routine, "return", Type::integer);
            lowered.returnVariables.push_back(back->arguments[0]->text);
            listing_.mark(entries_[index]);
            lowerRoutine(routine, back, {});
        }
        if (!lowered.returnVariables.empty()) listing_.mark(end);
        lowered.actions = listing_.finish();
        return lowered;
    }

private:
    using Kind = Statement::Kind;

    /// Where the lowering stands, in the script or in one copy of a routine.
    struct Frame {
        Span span = {};
        Span site = {};
        const Routine* routine = nullptr;
        const Node* afterReturn = nullptr;
        int* afterBreak = nullptr;
        int* afterContinue = nullptr;
        /// Each copy of a routine has labels of its own.
        std::map<const int*, int*> places = {};
    };

    Line lineOf(const Node* node) {
        session_.enforce(loweredSize, listing_.size(), frame_.span);
        return {node, frame_.span, frame_.site};
    }
    void jump(const Node* target) { listing_.addJump(lineOf(target)); }
    void jumpTo(const int* place) { jump(trees_.label(place)); }
    void store(const Node* variable, const Node* value) { listing_.addOwn(lineOf(trees_.store(variable, value))); }

    void jumpIf(const Node* condition, const int* place) {
        if (isFalse(*condition)) return;
        if (isTrue(*condition)) return jumpTo(place);
        int* const next = trees_.newPlace();
        jump(trees_.choice(condition, trees_.label(place), trees_.label(next)));
        listing_.mark(next);
    }

    const Node* variableOf(const Routine& routine, std::string_view part, Type type) const {
        return trees_.local(structure_.variableOf(routine, part), type);
    }
    const Node* newTemporary(Type type) {
        return trees_.local(structure_.freeName(formatted("tmp.{}", ++temporaries_)), type);
    }
    const Node* kept(const Node* value) {
        const Node* variable = newTemporary(value->type);
        store(variable, value);
        return variable;
    }

    /// With this copy's labels, and no call of a routine that needs no action.
    const Node* prepared(const Node* tree) const {
        if (!frame_.places.empty())
            tree = trees_.rewrite(tree, [&](const Node* node) {
                const auto own = frame_.places.find(node->label);
                return own == frame_.places.end() ? node : trees_.label(own->second);
            });
        return calls_.substituted(tree, frame_.span);
    }

    const Node* valueOf(const Node* tree) { return withoutCalls(prepared(tree)); }

    /// Adds the actions of the routines that it calls, from left to right.
    const Node* withoutCalls(const Node* node) {
        if (!node->has(isUnlowered)) return node;
        const Nesting nesting(session_, frame_.span);
        if (node->function->waitsForCondition()) session_.fail(say::callNeedsActions, frame_.span, "a wait");
        Arguments arguments = node->arguments;
        const auto callsAfter = [&](size_t index) {
            return anyOf(std::span(arguments).subspan(index + 1),
                         [](const Node* later) { return later && later->has(isUnlowered); });
        };
        if (node->isChoice() && callsAfter(0)) return oneSideOf(*node);
        for (size_t index = 0; index < mostArguments && arguments[index]; ++index) {
            const bool hadCalls = arguments[index]->has(isUnlowered);
            const Node*& argument = arguments[index] = withoutCalls(arguments[index]);
            if (callsAfter(index) && (hadCalls || argument->has(drawsRandom) || calls_.mayChange(*argument)))
                argument = kept(argument);
        }
        node = trees_.with(node, arguments);
        return callsRoutine(*node) ? call(*node) : node;
    }

    const Node* oneSideOf(const Node& choice) {
        const Node* result = newTemporary(choice.type);
        int* const otherwise = trees_.newPlace();
        int* const end = trees_.newPlace();
        jumpIf(trees_.negated(withoutCalls(choice.arguments[0])), otherwise);
        store(result, withoutCalls(choice.arguments[1]));
        jumpTo(end);
        listing_.mark(otherwise);
        store(result, withoutCalls(choice.arguments[2]));
        listing_.mark(end);
        return result;
    }

    /// Returns what reads its result, if it has one.
    const Node* call(const Node& node) {
        const size_t index = routineOf(node);
        const Routine& routine = structure_.routines[index];
        const std::vector<const Node*> arguments = argumentsOf(node);
        for (size_t at = 0; at < arguments.size(); ++at) store(routine.parameters[at], arguments[at]);
        int* const back = trees_.newPlace();
        if (shared_[index]) {
            if (!entries_[index]) entries_[index] = trees_.newPlace();
            store(variableOf(routine, "return", Type::integer), trees_.label(back));
            jumpTo(entries_[index]);
        } else {
            lowerRoutine(routine, trees_.label(back), frame_.site ? frame_.site : frame_.span);
        }
        listing_.mark(back);
        return routine.result == Type::nothing ? nullptr : variableOf(routine, "result", routine.result);
    }

    void lowerRoutine(const Routine& routine, const Node* afterReturn, Span site) {
        Frame outer = std::exchange(frame_, {routine.span, site, &routine, afterReturn});
        forEachStatement(routine.body, [&](const Statement& statement) {
            if (statement.place) frame_.places[statement.place] = trees_.newPlace();
        });
        lowerBody(routine.body);
        frame_.span = routine.span;
        jump(afterReturn);
        frame_ = std::move(outer);
    }

    void lowerBody(std::span<const Statement> body) {
        const Nesting nesting(session_, frame_.span);
        for (const Statement& statement : body) {
            frame_.span = statement.span;
            switch (statement.kind) {
            case Kind::action: lowerAction(statement.node, statement.macro); break;
            case Kind::label:
                listing_.mark(frame_.routine ? frame_.places[statement.place] : statement.place, false);
                break;
            case Kind::choice: lowerChoice(statement); break;
            case Kind::whileLoop: lowerWhile(statement); break;
            case Kind::forLoop: lowerFor(statement); break;
            default:
                if (statement.node)
                    store(variableOf(*frame_.routine, "result", statement.node->type), valueOf(statement.node));
                jump(targetOf({statement.kind}));
            }
        }
    }

    void lowerAction(const Node* action, Span macro) {
        if (callsRoutine(*action)) {
            const Node* list = action->arguments[0];
            call(*trees_.with(action, {list ? valueOf(list) : nullptr}));
            return;
        }
        // `a[i] += 1` holds its name twice.
        const auto& [name, value, unused, unusedToo] = action->arguments;
        const Node* old = isStore(*action) && value ? value->arguments[0] : nullptr;
        if (old && old->arguments[0] == name && prepared(name)->has(drawsRandom | isUnlowered)) {
            const Node* once = kept(valueOf(name));
            Arguments operands = value->arguments;
            operands[0] = trees_.with(old, {once});
            action = trees_.with(action, {once, trees_.with(value, operands)});
        }
        Line line = lineOf(valueOf(action));
        line.macro = macro;
        listing_.add(line);
    }

    /// The target of a statement that is nothing but a jump.
    const Node* targetOf(const Statement& statement) const {
        switch (statement.kind) {
        case Kind::breakLoop: return trees_.label(frame_.afterBreak);
        case Kind::continueLoop: return trees_.label(frame_.afterContinue);
        case Kind::returnValue: return statement.node ? nullptr : frame_.afterReturn;
        case Kind::action:
            return statement.node->calls(Builtin::jump) && !statement.node->arguments[0]->function
                       ? prepared(statement.node->arguments[0])
                       : nullptr;
        default: return nullptr;
        }
    }

    const Node* isAnyOf(const Node* subject, std::span<const Node* const> values) const {
        if (values.size() == 1) return trees_.apply(subject, Op::equal, values[0]);
        const size_t half = values.size() / 2;
        return trees_.apply(isAnyOf(subject, values.first(half)), Op::logicalOr,
                            isAnyOf(subject, values.subspan(half)));
    }

    /// One jump tests all the conditions, up to one that draws a random number or needs actions.
    void lowerChoice(const Statement& choice) {
        const Node* subject = choice.node ? valueOf(choice.node) : nullptr;
        if (subject && (subject->has(drawsRandom) || choice.arms.size() > mostTestsInOneJump)) subject = kept(subject);
        int* const end = trees_.newPlace();
        std::vector<int*> places;
        std::vector<std::pair<const Node*, const Node*>> tests;
        const auto dispatch = [&](const Node* target) {
            for (; !tests.empty(); tests.pop_back())
                target = trees_.choice(tests.back().first, tests.back().second, target);
            jump(target);
        };
        const Node* otherwise = trees_.label(end);
        for (const Arm& arm : choice.arms) {
            const Node* target = arm.body.empty() ? trees_.label(end) : nullptr;
            if (arm.body.size() == 1) target = targetOf(arm.body[0]);
            places.push_back(target ? nullptr : trees_.newPlace());
            if (!target) target = trees_.label(places.back());
            if (arm.tests.empty()) {
                otherwise = target;
                break;
            }
            const Node* test = subject ? isAnyOf(subject, arm.tests) : prepared(arm.tests[0]);
            if (!tests.empty() && (test->has(drawsRandom | isUnlowered) || tests.size() == mostTestsInOneJump)) {
                int* const rest = trees_.newPlace();
                dispatch(trees_.label(rest));
                listing_.mark(rest);
                frame_.span = arm.span;
            }
            tests.emplace_back(withoutCalls(test), target);
        }
        dispatch(otherwise);
        for (size_t index = 0; index < places.size(); ++index) {
            if (!places[index]) continue;
            listing_.mark(places[index]);
            lowerBody(choice.arms[index].body);
            frame_.span = index + 1 < places.size() ? choice.arms[index + 1].span : choice.span;
            jumpTo(end);
        }
        listing_.mark(end);
    }

    void lowerLoopBody(std::span<const Statement> body, int* afterBreak, int* afterContinue) {
        const Span span = frame_.span;
        std::swap(frame_.afterBreak, afterBreak);
        std::swap(frame_.afterContinue, afterContinue);
        lowerBody(body);
        frame_.afterBreak = afterBreak;
        frame_.afterContinue = afterContinue;
        frame_.span = span;
    }

    void lowerWhile(const Statement& loop) {
        int* const head = trees_.newPlace();
        int* const end = trees_.newPlace();
        listing_.mark(head);
        jumpIf(trees_.negated(valueOf(loop.node)), end);
        const Node* until = loop.body.empty() ? nullptr : conditionOfBreak(loop.body.back());
        lowerLoopBody(std::span(loop.body).first(loop.body.size() - (until ? 1 : 0)), end, head);
        if (until) frame_.span = loop.body.back().span;
        jumpIf(until ? trees_.negated(valueOf(until)) : trees_.truth(true), head);
        listing_.mark(end);
    }

    /// A loop's bound, which must keep its value until the loop ends.
    const Node* boundOf(const Statement& loop, const Node* bound) {
        const Node* value = valueOf(bound);
        if (!value->function) return value;
        std::vector<const Node*> stores{trees_.store(loop.node, value)};
        collectStores(trees_, loop.body, stores);
        bool mayChange = prepared(bound)->has(drawsRandom | isUnlowered) || calls_.mayChange(*value) ||
                         anyOf(stores, [&](const Node* store) { return mayRead(*value, *store); });
        // A jump may go anywhere, and come back.
        forEachStatement(loop.body, [&](const Statement& statement) { mayChange = mayChange || statement.place; });
        return mayChange ? kept(value) : value;
    }

    void lowerFor(const Statement& loop) {
        const Node* variable = loop.node;
        const Node* first = valueOf(loop.first);
        const Node* setting = trees_.store(variable, first);
        // The bounds are worked out before the variable changes.
        const bool waits = anyOf(std::array{loop.last, loop.step}, [&](const Node* bound) {
            return prepared(bound)->has(isUnlowered) || mayRead(*prepared(bound), *setting);
        });
        if (waits && first->function) first = kept(first);
        if (!waits) store(variable, first);
        const Node* last = boundOf(loop, loop.last);
        const Node* step = boundOf(loop, loop.step);
        if (waits) store(variable, first);

        const Node* zero = trees_.number(step->type, 0);
        const Node* rising = trees_.apply(variable, Op::lessOrEqual, last);
        const Node* falling = trees_.apply(variable, Op::greaterOrEqual, last);
        const Node* goesOn = step->number < 0 ? falling : rising;
        if (!step->isConstant()) goesOn = trees_.choice(trees_.apply(step, Op::less, zero), falling, rising);
        const bool surelyStarts = first->isConstant() && last->isConstant() && step->isConstant() &&
                                  (step->number < 0 ? first->number >= last->number : first->number <= last->number);
        int* const head = trees_.newPlace();
        int* const next = trees_.newPlace();
        int* const end = trees_.newPlace();
        if (!surelyStarts) jumpIf(trees_.negated(goesOn), end);
        listing_.mark(head);
        lowerLoopBody(loop.body, end, next);
        listing_.mark(next);
        store(variable, trees_.apply(variable, Op::add, step));
        jumpIf(goesOn, head);
        listing_.mark(end);
    }

    Session& session_;
    Trees trees_;
    const Structure& structure_;
    const Calls& calls_;
    const std::vector<bool>& shared_;
    Listing listing_;
    /// For each routine, the start of its shared copy, once it is called.
    std::vector<int*> entries_;
    Frame frame_;
    size_t temporaries_ = 0;
};

} // namespace

Lowered lower(Session& session, Script& script, const Structure& structure, const Calls& calls,
              const std::vector<bool>& shared) {
    return Lowering(session, script, structure, calls, shared).run();
}

} // namespace kiln::tpt2
