#include "lang/tpt2/decompile/structurer.h"

#include "support/searching.h"
#include "support/text.h"

#include <cmath>
#include <map>

namespace kiln::tpt2 {
namespace {

using Kind = Statement::Kind;

Statement labelOfLine(Trees trees, size_t line) { return {Kind::label, {}, trees.integer(static_cast<double>(line))}; }

/// Lines count from 1 here, and a range leaves out its end.
class Structurer {
public:
    Structurer(Trees trees, std::span<const Line> actions, const std::function<bool(const Node&)>& isNamed)
        : trees_(trees), actions_(actions), isNamed_(isNamed), ways_(actions.size() + 2), sources_(actions.size() + 2) {
        for (size_t line = 1; line <= actions.size(); ++line) {
            if (!isJump(at(line))) continue;
            forEachLeaf(*at(line).arguments[0], [&](const Node& leaf) { sources_[lineOf(leaf)].push_back(line); });
            ways_[line] = branchesOf(line);
        }
    }

    Body run() { return bodyOf(1, actions_.size() + 1, {}); }

private:
    /// The first whose condition holds is taken. The last has none.
    struct Branch {
        const Node* condition;
        size_t target;
    };
    struct Loop {
        size_t afterBreak = 0;
        size_t afterContinue = 0;
    };

    const Node& at(size_t line) const { return *actions_[line - 1].node; }
    size_t lineOf(const Node& leaf) const {
        return static_cast<size_t>(std::clamp<int64_t>(leaf.integer(), 1, std::ssize(actions_) + 1));
    }
    bool isGoto(size_t line) const { return ways_[line].size() == 1; }

    /// The branches of a jump. There are none if no chain of `:elseif` gives that jump.
    std::vector<Branch> branchesOf(size_t line) const {
        const Node* target = at(line).arguments[0];
        std::vector<Branch> ways;
        if (const Node* condition = at(line).arguments[1]) {
            if (target->isChoice() || condition->isConstant()) return {};
            return {{condition, lineOf(*target)}, {nullptr, line + 1}};
        }
        for (; target->isChoice(); target = target->arguments[2]) {
            const auto& [condition, then, otherwise, unused] = target->arguments;
            if (then->isChoice() || condition->isConstant() || otherwise->has(drawsRandom)) return {};
            ways.push_back({condition, lineOf(*then)});
        }
        ways.push_back({nullptr, lineOf(*target)});
        return ways;
    }

    /// When a jump of two ways goes to `target` and not to `other`. Null if those are not its ways.
    const Node* conditionFor(size_t line, size_t target, size_t other) const {
        const std::vector<Branch>& ways = ways_[line];
        if (ways.size() != 2 || target == other) return nullptr;
        if (ways[0].target == target && ways[1].target == other) return ways[0].condition;
        return ways[0].target == other && ways[1].target == target ? trees_.negated(ways[0].condition) : nullptr;
    }

    /// Whether nothing jumps into the range but to its first line.
    bool isClosed(size_t begin, size_t end) const {
        for (size_t line = begin + 1; line < end; ++line)
            if (anyOf(sources_[line], [&](size_t source) { return source < begin || source >= end; })) return false;
        return true;
    }

    Statement jumpTo(size_t target, Loop loop) const {
        if (target == loop.afterBreak) return {Kind::breakLoop};
        if (target == loop.afterContinue) return {Kind::continueLoop};
        const size_t number = target > actions_.size() ? pastTheEnd : target;
        return {Kind::action, {}, trees_.call(Builtin::jump, {trees_.integer(static_cast<double>(number))})};
    }

    Body bodyOf(size_t begin, size_t end, Loop loop) {
        Body body;
        for (size_t line = begin; line < end;) {
            if (labelled_.insert(line).second) body.push_back(labelOfLine(trees_, line));
            size_t next = addCounting(body, line, end);
            if (next == 0 && line != loop.afterContinue) next = addLoop(body, line, end);
            if (next == 0) next = addChoice(body, line, end, loop);
            if (next == 0) body.push_back(statementAt(line, loop));
            line = std::max(next, line + 1);
        }
        return body;
    }

    Statement statementAt(size_t line, Loop loop) const {
        const Statement jump = isGoto(line) ? jumpTo(ways_[line][0].target, loop) : Statement{Kind::action};
        return jump.kind == Kind::action ? Statement{Kind::action, {}, &at(line)} : jump;
    }

    /// A body whose last line, `end`, the block stands for. That line's label stays.
    Body bodyUpTo(size_t begin, size_t end, Loop loop) {
        Body body = bodyOf(begin, end, loop);
        if (labelled_.insert(end).second) body.push_back(labelOfLine(trees_, end));
        return body;
    }

    /// The last line that closes a loop from `head`, or 0.
    size_t backJumpTo(size_t head, size_t end) const {
        for (auto line = sources_[head].rbegin(); line != sources_[head].rend(); ++line)
            if (*line >= head && *line < end && (isGoto(*line) || conditionFor(*line, head, *line + 1)) &&
                isClosed(head, *line + 1))
                return *line;
        return 0;
    }

    // These three return the line after what they added, or 0.

    size_t addLoop(Body& body, size_t head, size_t end) {
        const size_t back = backJumpTo(head, end);
        if (back == 0) return 0;
        const Node* test = head < back ? conditionFor(head, head + 1, back + 1) : nullptr;
        Statement loop{Kind::whileLoop, {}, test ? test : trees_.truth(true)};
        const bool endsInTest = !isGoto(back);
        // As a `:break`, this test and the jump after it would become one action.
        if (!endsInTest && back > (test ? head + 1 : head)) keptAsJump_.insert(back - 1);
        loop.body = bodyUpTo(test ? head + 1 : head, back, {back + 1, head});
        if (endsInTest)
            loop.body.push_back(
                {.kind = Kind::choice, .arms = {{{conditionFor(back, back + 1, head)}, {}, {{Kind::breakLoop}}}}});
        body.push_back(std::move(loop));
        return back + 1;
    }

    size_t addCounting(Body& body, size_t line, size_t end) {
        const Node& start = at(line);
        const size_t head = line + 1;
        const size_t back = isStore(start) && isNamed_(start) ? backJumpTo(head, end) : 0;
        if (back <= head || sources_[head].size() != 1 || !sources_[back].empty() || isGoto(back)) return 0;
        const Node& test = *conditionFor(back, head, back + 1);
        const Node& count = at(back - 1);
        const Node* first = start.arguments[1];
        if (!test.calls(Builtin::comparison, Type::integer) || count.function != start.function || !first->isConstant())
            return 0;
        const Node* variable = test.arguments[0];
        const Node& sum = *count.arguments[1];
        if (!accessesVariable(*variable) || !isSame(*trees_.store(variable, first), start) ||
            !isSame(*count.arguments[0], *start.arguments[0]) || !sum.calls(Builtin::arithmetic, Type::integer) ||
            !isSame(*sum.arguments[0], *variable) || (opOf(sum) != Op::add && opOf(sum) != Op::subtract) ||
            !sum.arguments[2]->isConstant() || !test.arguments[2]->isConstant())
            return 0;
        const double step = sum.arguments[2]->number * (opOf(sum) == Op::add ? 1 : -1);
        const double sign = step > 0 ? 1 : -1;
        const bool excludesLimit = opOf(test) == (step > 0 ? Op::less : Op::greater);
        const bool includesLimit = opOf(test) == (step > 0 ? Op::lessOrEqual : Op::greaterOrEqual);
        const double last = test.arguments[2]->number - (excludesLimit ? sign : 0);
        if (step == 0 || step > INT32_MAX || std::abs(last + step) > INT32_MAX || (!excludesLimit && !includesLimit) ||
            (last - first->number) * sign < 0)
            return 0;
        body.push_back({.kind = Kind::forLoop,
                        .node = variable,
                        .body = bodyUpTo(head, back - 1, {back + 1, back - 1}),
                        .first = first,
                        .last = trees_.integer(last),
                        .step = trees_.integer(step)});
        return back + 1;
    }

    /// Maps each arm's first line to the end of its own lines. The key after the last arm is where they all meet.
    std::map<size_t, size_t> armsAfter(size_t line, size_t end) const {
        std::set<size_t> starts{line + 1};
        for (const Branch& way : ways_[line])
            if (way.target > line && way.target <= end) starts.insert(way.target);
        std::map<size_t, size_t> arms;
        size_t meeting = 0;
        size_t begin = line + 1;
        for (const size_t next : starts) {
            if (next == begin || begin == meeting || (meeting != 0 && next > meeting)) continue;
            const size_t onwards = isGoto(next - 1) ? ways_[next - 1][0].target : 0;
            const bool skipsRest = onwards > next && onwards <= end && (meeting == 0 || onwards == meeting);
            if (!skipsRest && meeting != 0 && next != meeting && onwards == 0) return {};
            arms[begin] = skipsRest ? next - 1 : next;
            if (skipsRest)
                meeting = onwards;
            else if (meeting == 0)
                meeting = next;
            begin = next;
        }
        if (begin < meeting) arms[begin] = meeting;
        arms[std::max(begin, meeting)] = 0;
        return arms;
    }

    size_t addChoice(Body& body, size_t line, size_t end, Loop loop) {
        std::vector<Branch> ways = ways_[line];
        if (ways.size() < 2 || keptAsJump_.contains(line)) return 0;
        const std::map<size_t, size_t> arms = armsAfter(line, end);
        if (arms.empty()) return 0;
        const size_t meeting = arms.rbegin()->first;
        if (!isClosed(line, meeting)) return 0;
        if (ways.size() == 2 && (ways[0].target == meeting || (ways[1].target == line + 1 && meeting > line + 1)))
            ways = {{trees_.negated(ways[0].condition), ways[1].target}, {nullptr, ways[0].target}};

        // The arms must come in their order, each once, and be more than a jump, which the test would take over.
        auto expected = arms.begin();
        bool saysMore = false;
        for (const Branch& way : ways) {
            const bool hasLines = way.target > line && way.target < meeting;
            if (hasLines && (way.target != expected->first || isGoto(way.target))) return 0;
            if (hasLines) ++expected;
            saysMore = saysMore || hasLines || (way.target != meeting && jumpTo(way.target, loop).kind != Kind::action);
        }
        if (expected->first != meeting || !saysMore) return 0;

        Statement choice{Kind::choice};
        for (const Branch& way : ways) {
            if (!way.condition && way.target == meeting) break;
            Arm arm{way.condition ? std::vector{way.condition} : std::vector<const Node*>(), {}, {}};
            const auto own = arms.find(way.target);
            if (own == arms.end())
                arm.body = {jumpTo(way.target, loop)};
            else if (way.target != meeting)
                arm.body = own->second < std::next(own)->first ? bodyUpTo(own->first, own->second, loop)
                                                               : bodyOf(own->first, own->second, loop);
            choice.arms.push_back(std::move(arm));
        }
        makeSwitch(choice);
        body.push_back(std::move(choice));
        return meeting;
    }

    /// If two or more conditions all compare one value with different constants.
    static void makeSwitch(Statement& choice) {
        std::vector<const Node*> values;
        const Node* subject = nullptr;
        for (const Arm& arm : choice.arms)
            for (const Node* test : arm.tests) {
                const auto& [left, middle, right, unused] = test->arguments;
                const bool isCase = (test->calls(Builtin::comparison, Type::integer) ||
                                     test->calls(Builtin::comparison, Type::string)) &&
                                    opOf(*test) == Op::equal && right->isConstant() && !left->has(drawsRandom);
                if (!isCase || (subject && !isSame(*subject, *left)) ||
                    anyOf(values, [&](const Node* value) { return isSame(*value, *test->arguments[2]); }))
                    return;
                subject = left;
                values.push_back(right);
            }
        if (values.size() < 2) return;
        choice.node = subject;
        for (size_t index = 0; index < values.size(); ++index) choice.arms[index].tests = {values[index]};
    }

    Trees trees_;
    std::span<const Line> actions_;
    const std::function<bool(const Node&)>& isNamed_;
    std::vector<std::vector<Branch>> ways_;
    /// For each line, the jumps to it, in order.
    std::vector<std::vector<size_t>> sources_;
    std::set<size_t> labelled_;
    std::set<size_t> keptAsJump_;
};

} // namespace

Body plainBodyOf(Trees trees, std::span<const Line> actions) {
    Body body;
    body.reserve(actions.size() * 2);
    for (const Line& line : actions) {
        body.push_back(labelOfLine(trees, body.size() / 2 + 1));
        body.push_back({Kind::action, {}, line.node});
    }
    return body;
}

Body structureOf(Trees trees, std::span<const Line> actions, const std::function<bool(const Node&)>& isNamed) {
    bool hasKnownTargets = true;
    for (const Line& line : actions)
        if (isJump(*line.node))
            forEachLeaf(*line.node->arguments[0],
                        [&](const Node& leaf) { hasKnownTargets = hasKnownTargets && leaf.isConstant(); });
    return hasKnownTargets ? Structurer(trees, actions, isNamed).run() : plainBodyOf(trees, actions);
}

} // namespace kiln::tpt2
