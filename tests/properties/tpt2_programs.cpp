#include "tpt2_programs.h"

#include <array>

namespace kiln::test {
namespace {

constexpr std::array table{3, -1, 40, 7};

int32_t wrapped(int64_t value) { return static_cast<int32_t>(static_cast<uint32_t>(value)); }

} // namespace

RandomProgram::RandomProgram(int seed) : dice_(seed) {
    std::string definitions;
    for (int count = dice_.below(3); count > 0; --count) {
        const std::string name = formatted("f{}", count);
        scope_ = name + ".";
        hasResult_ = dice_.oneIn(2);
        Statement body = dice_.oneIn(4) ? Statement{"", [](State&) { return Flow::goOn; }} : block(1, false);
        const Statement last = giveBack();
        body = {body.text + last.text,
                [=](State& state) { return body.run(state) == Flow::goOn ? last.run(state) : Flow::goOn; }};
        definitions += formatted(":function {}{}(int p, int q)\n{}:end\n", hasResult_ ? "int " : "", name, body.text);
        functions_.push_back({name, hasResult_, body});
    }
    scope_.clear();
    main_ = block(2, false);
    source = ":global int tick\n:global int g\n:global int h\n:local int x\n:local int y\n:local int a[]\n"
             ":const int table[] 3, -1, 40, 7\n" +
             declarations_ + definitions + "wakeup()\n" + main_.text + "wait(0.0)\n";
}

std::vector<std::string> RandomProgram::evaluate(const std::vector<int>& randomNumbers) const {
    State state{randomNumbers};
    main_.run(state);
    state.effects.emplace_back("wait(0.0)");
    return state.effects;
}

/// A function's own have its name in front, which the text leaves out.
std::string RandomProgram::variable() {
    if (!scope_.empty() && dice_.oneIn(2)) return scope_ + dice_.pick({"p", "q"});
    return dice_.pick({"x", "x", "y", "y", "g", "h"});
}

RandomProgram::Expression RandomProgram::call(const Function& function, int depth) {
    const Expression first = expression(depth);
    const Expression second = expression(depth);
    return {formatted("{}({}, {})", function.name, first.text, second.text), [=](State& state) {
                const int32_t p = first.run(state);
                const int32_t q = second.run(state);
                state.variables[function.name + ".p"] = p;
                state.variables[function.name + ".q"] = q;
                function.body.run(state);
                return state.result;
            }};
}

RandomProgram::Expression RandomProgram::expression(int depth) {
    const int kind = dice_.below(depth > 0 ? 16 : 8);
    if (kind < 3) {
        const int value = dice_.between(0, 3);
        return {std::to_string(value), [=](State&) { return value; }};
    }
    if (kind == 3 && dice_.oneIn(2))
        return {"rnd(0, 9)", [](State& state) { return state.randomNumbers.at(state.drawn++); }};
    if (kind < 8) {
        const std::string name = kind == 3 ? "tick" : variable();
        return {name.substr(name.find('.') + 1), [=](State& state) { return state.variables[name]; }};
    }
    if (kind < 11 && !functions_.empty())
        if (const Function& function = functions_[static_cast<size_t>(dice_.below(functions_.size()))];
            function.hasResult)
            return call(function, depth - 1);
    const Expression left = expression(depth - 1);
    if (kind == 11)
        return {"a[" + left.text + "]",
                [=](State& state) { return state.variables[formatted("a[{}]", left.run(state))]; }};
    if (kind == 12)
        return {"table[" + left.text + " %& 3]",
                [=](State& state) { return table.at(static_cast<size_t>(left.run(state) & 3)); }};
    const Expression right = expression(depth - 1);
    if (kind == 13) {
        const Expression test = condition(0);
        return {formatted("if({}, {}, {})", test.text, left.text, right.text),
                [=](State& state) { return (test.run(state) != 0 ? left : right).run(state); }};
    }
    const char op = dice_.pick({'+', '-', '*'});
    return {formatted("({} {} {})", left.text, op, right.text), [=](State& state) {
                const int64_t a = left.run(state);
                const int64_t b = right.run(state);
                return wrapped(op == '+' ? a + b : op == '-' ? a - b : a * b);
            }};
}

RandomProgram::Expression RandomProgram::condition(int depth) {
    const bool isLogic = depth > 0 && dice_.oneIn(5);
    const Expression left = isLogic ? condition(0) : expression(depth);
    const Expression right = isLogic ? condition(0) : expression(0);
    const std::string op = isLogic ? dice_.pick({"&&", "||"}) : dice_.pick({"==", "!=", "<", ">="});
    return {formatted("{} {} {}", left.text, op, right.text), [=](State& state) {
                const int32_t a = left.run(state);
                const int32_t b = right.run(state);
                const std::map<std::string, bool> results{
                    {"==", a == b}, {"!=", a != b},           {"<", a < b},
                    {">=", a >= b}, {"&&", a != 0 && b != 0}, {"||", a != 0 || b != 0}};
                return results.at(op) ? 1 : 0;
            }};
}

RandomProgram::Statement RandomProgram::simple() {
    const int kind = dice_.below(10);
    if (kind == 0)
        return {"waitframe()\n", [](State& state) {
                    state.effects.emplace_back("waitframe()");
                    return Flow::goOn;
                }};
    if (kind < 3 && !functions_.empty())
        if (const Function& function = functions_[static_cast<size_t>(dice_.below(functions_.size()))];
            !function.hasResult) {
            const Expression made = call(function, 1);
            return {made.text + "\n", [=](State& state) {
                        made.run(state);
                        return Flow::goOn;
                    }};
        }
    const Expression value = expression(dice_.below(3));
    if (kind < 5)
        return {formatted("canvas.rect(vec(0., 0.), vec(0., 0.), \"\" . {})\n", value.text), [=](State& state) {
                    const int32_t shown = value.run(state);
                    state.effects.push_back(formatted("canvas.rect(vec(0.0, 0.0), vec(0.0, 0.0), \"{}\")", shown));
                    return Flow::goOn;
                }};
    const std::string name = kind == 5 ? "a" : variable();
    const Expression index = kind == 5 ? expression(0) : Expression();
    const bool adds = dice_.oneIn(3);
    return {formatted("{}{} {}= {}\n", name.substr(name.find('.') + 1), kind == 5 ? "[" + index.text + "]" : "",
                      adds ? "+" : "", value.text),
            [=](State& state) {
                const std::string place = kind == 5 ? formatted("a[{}]", index.run(state)) : name;
                const int64_t old = adds ? state.variables[place] : 0;
                const int32_t stored = wrapped(old + value.run(state));
                state.variables[place] = stored;
                if (place == "g" || place == "h") state.effects.push_back(formatted("{} = {}", place, stored));
                return Flow::goOn;
            }};
}

RandomProgram::Statement RandomProgram::giveBack() {
    const Expression value = hasResult_ ? expression(1) : Expression{"", [](State&) { return 0; }};
    return {":return " + value.text + "\n", [=](State& state) {
                state.result = value.run(state);
                return Flow::leaveFunction;
            }};
}

RandomProgram::Statement RandomProgram::choice(int depth, bool isInLoop) {
    const bool isSwitch = dice_.oneIn(4);
    const Expression subject = isSwitch ? expression(1) : Expression{"", [](State&) { return 0; }};
    std::string text = isSwitch ? ":switch " + subject.text + "\n" : "";
    std::vector<Expression> tests;
    std::vector<Statement> arms;
    for (int arm = 0, count = dice_.pick({1, 1, 2, 3}); arm < count; ++arm) {
        if (!isSwitch) tests.push_back(condition(1));
        text += isSwitch ? formatted(":case {}, {}\n", arm, arm + 3)
                         : (arm == 0 ? ":if " : ":elseif ") + tests.back().text + "\n";
        text += arms.emplace_back(block(depth - 1, isInLoop)).text;
    }
    const Statement otherwise = dice_.oneIn(2) ? block(depth - 1, isInLoop) : Statement();
    if (otherwise.run) text += ":else\n" + otherwise.text;
    return {text + ":end\n", [=](State& state) {
                const int64_t value = subject.run(state);
                for (size_t arm = 0; arm < arms.size(); ++arm) {
                    const auto number = static_cast<int64_t>(arm);
                    if (isSwitch ? value == number || value == number + 3 : tests[arm].run(state) != 0)
                        return arms[arm].run(state);
                }
                return otherwise.run ? otherwise.run(state) : Flow::goOn;
            }};
}

/// Each has a counter of its own, so it ends.
RandomProgram::Statement RandomProgram::loop(int depth) {
    const std::string counter = formatted("i{}", ++loops_);
    declarations_ += ":local int " + counter + "\n";
    const bool isWhile = dice_.oneIn(3);
    const Expression first = expression(0);
    const Expression last = expression(1);
    const Expression step = expression(0);
    const int fixedStep = dice_.pick({0, 1, 1, 1, 2, -1});
    const Expression test = condition(1);
    const Statement body = block(depth - 1, true);
    const std::string head =
        isWhile ? formatted("{0} = 0\n:while {0} < 3 && ({1})\n{0} += 1\n", counter, test.text)
                : formatted(":for {} = {} %& 1, {} %& 3, {}\n", counter, first.text, last.text,
                            fixedStep != 0 ? std::to_string(fixedStep) : "(" + step.text + " %& 2) - 1");
    return {head + body.text + ":end\n", [=](State& state) {
                int32_t at = isWhile ? 0 : first.run(state) & 1;
                const int32_t end = isWhile ? 2 : last.run(state) & 3;
                const int32_t stride = isWhile ? 1 : fixedStep != 0 ? fixedStep : (step.run(state) & 2) - 1;
                for (; (!isWhile || test.run(state) != 0) && (stride > 0 ? at <= end : at >= end); at += stride) {
                    const Flow flow = body.run(state);
                    if (flow == Flow::leaveFunction) return flow;
                    if (flow == Flow::leaveLoop) break;
                }
                return Flow::goOn;
            }};
}

RandomProgram::Statement RandomProgram::statement(int depth, bool isInLoop) {
    const int kind = dice_.below(12);
    if (kind < 4 && depth > 0) return choice(depth, isInLoop);
    if (kind < 6 && depth > 0) return loop(depth + dice_.below(2) * (loops_ < 2 ? 1 : 0));
    if (kind == 6 && isInLoop) {
        const bool leaves = dice_.oneIn(2);
        return {leaves ? ":break\n" : ":continue\n",
                [=](State&) { return leaves ? Flow::leaveLoop : Flow::nextRound; }};
    }
    return kind == 7 && !scope_.empty() ? giveBack() : simple();
}

RandomProgram::Statement RandomProgram::block(int depth, bool isInLoop) {
    std::string text;
    std::vector<Statement> statements;
    for (int count = depth > 1 ? dice_.between(2, 5) : dice_.pick({0, 1, 1, 1, 1, 2, 2, 3}); count > 0; --count)
        text += statements.emplace_back(statement(depth, isInLoop)).text;
    return {text, [=](State& state) {
                for (const Statement& each : statements)
                    if (const Flow flow = each.run(state); flow != Flow::goOn) return flow;
                return Flow::goOn;
            }};
}

} // namespace kiln::test
