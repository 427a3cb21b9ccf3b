#include "ecl_machine.h"
#include "support.h"

#include <array>
#include <functional>

namespace kiln::test {
namespace {

struct World {
    int difficulty = 0;
    std::array<int32_t, 3> ints{1, 2, 3};
    std::array<float, 2> floats{0.5F, 2};
    std::vector<std::string> calls = {};
};

/// Source text, and what it means.
template <class Result> struct Code {
    std::string text;
    std::function<Result(World&)> run;
};

enum class Flow : uint8_t { next, breaks, continues };
using Int = Code<int32_t>;
using Float = Code<float>;
using Statement = Code<Flow>;

int32_t applied(std::string_view op, int64_t a, int64_t b) {
    const auto wrapped = [](int64_t value) { return static_cast<int32_t>(value); };
    if (op == "+") return wrapped(a + b);
    if (op == "-") return wrapped(a - b);
    if (op == "*") return wrapped(a * b);
    if (op == "/") return wrapped(a / b);
    if (op == "%") return wrapped(a % b);
    if (op == "&") return wrapped(a & b);
    if (op == "|") return wrapped(a | b);
    if (op == "^") return wrapped(a ^ b);
    if (op == "and") return a && b;
    if (op == "or") return a || b;
    return op == "<" ? a < b : op == ">=" ? a >= b : op == "==" ? a == b : a != b;
}

class Generator {
public:
    explicit Generator(int seed) : dice_(seed) {}

    Statement block(int depth, bool inLoop) {
        std::vector<Statement> statements;
        std::string text = "{\n";
        for (int count = dice_.between(1, 4); count > 0; --count) {
            statements.push_back(statement(depth, inLoop));
            text += statements.back().text + "\n";
        }
        return {text + "}", [statements](World& world) {
                    for (const Statement& each : statements)
                        if (const Flow flow = each.run(world); flow != Flow::next) return flow;
                    return Flow::next;
                }};
    }

private:
    static Int constant(int32_t value) {
        return {formatted("({})", value), [value](World&) { return value; }};
    }

    Int integer(int depth) {
        const auto index = static_cast<size_t>(dice_.below(3));
        if (depth == 0 || dice_.oneIn(5))
            return dice_.oneIn(3) ? constant(dice_.between(-2, 9))
                                  : Int{formatted("i{}", index), [index](World& world) { return world.ints[index]; }};
        const Int a = integer(depth - 1);
        switch (dice_.below(10)) {
        case 0: return {"!" + a.text, [a](World& world) { return a.run(world) == 0; }};
        case 1: return {formatted("(-{})", a.text), [a](World& world) { return applied("-", 0, a.run(world)); }};
        case 2:
            return {formatted("(i{} = {})", index, a.text),
                    [=](World& world) { return world.ints[index] = a.run(world); }};
        case 3: {
            const Int b = integer(depth - 1);
            const bool both = dice_.oneIn(2);
            return {formatted("({} {} {})", a.text, both ? "&&" : "||", b.text),
                    [=](World& world) { return both ? a.run(world) && b.run(world) : a.run(world) || b.run(world); }};
        }
        case 4: {
            const Float b = real(depth - 1);
            return {formatted("({} < {})", a.text, b.text), [=](World& world) {
                        const auto left = static_cast<float>(a.run(world));
                        return left < b.run(world);
                    }};
        }
        case 5:
            return {formatted("(int)(({} % 100) * 0.75)", a.text),
                    [a](World& world) { return static_cast<int32_t>(static_cast<float>(a.run(world) % 100) * 0.75F); }};
        default:
            const std::string op =
                dice_.pick({"+", "-", "*", "/", "%", "&", "|", "^", "and", "or", "<", ">=", "==", "!="});
            const Int b = op == "/" || op == "%" ? constant(dice_.pick({-3, 1, 2, 7})) : integer(depth - 1);
            return {formatted("({} {} {})", a.text, op, b.text), [=](World& world) {
                        const int32_t left = a.run(world);
                        return applied(op, left, b.run(world));
                    }};
        }
    }

    /// No product of variables, so that nothing grows to infinity.
    Float real(int depth) {
        const auto index = static_cast<size_t>(dice_.below(2));
        if (depth == 0 || dice_.oneIn(4))
            return dice_.oneIn(3)
                       ? Float{"1.25", [](World&) { return 1.25F; }}
                       : Float{formatted("f{}", index), [index](World& world) { return world.floats[index]; }};
        const Float a = real(depth - 1);
        if (dice_.oneIn(3)) return {formatted("(-{} / 4)", a.text), [a](World& world) { return -a.run(world) / 4; }};
        const Int b = integer(depth - 1);
        return {formatted("({} - {})", a.text, b.text), [=](World& world) {
                    const float left = a.run(world);
                    return left - static_cast<float>(b.run(world));
                }};
    }

    template <class Make> auto maybeByDifficulty(Make make) {
        if (!dice_.oneIn(4)) return make();
        const std::array each{make(), make(), make(), make()};
        return decltype(make()){
            formatted("{} : {} : {} : {}", each[0].text, each[1].text, each[2].text, each[3].text),
            [each](World& world) { return each[static_cast<size_t>(world.difficulty)].run(world); }};
    }

    static Statement simple(const std::string& text, const std::function<void(World&)>& effect) {
        return {text, [effect](World& world) {
                    effect(world);
                    return Flow::next;
                }};
    }

    Statement loop(int depth) {
        const Statement body = block(depth - 1, true);
        const Int count = integer(1);
        const std::string counter = formatted("n{}", counters_++);
        const int form = dice_.below(3);
        const std::string start = formatted("int {} = {} & 3; ", counter, count.text);
        return simple(form == 0   ? formatted("loop ({} & 3) {}", count.text, body.text)
                      : form == 1 ? start + formatted("while (({} -= 1) >= 0) {}", counter, body.text)
                                  : start + formatted("do {} while (({} -= 1) > 0);", body.text, counter),
                      [=](World& world) {
                          int rounds = std::max(count.run(world) & 3, form == 2 ? 1 : 0);
                          while (rounds > 0 && body.run(world) != Flow::breaks) --rounds;
                      });
    }

    Statement statement(int depth, bool inLoop) {
        const Int a = maybeByDifficulty([&] { return integer(dice_.below(4)); });
        const Float x = maybeByDifficulty([&] { return real(dice_.below(3)); });
        const auto index = static_cast<size_t>(dice_.below(2));
        switch (dice_.below(depth > 0 ? 11 : 7)) {
        case 0:
            return simple(formatted("i{} = {};", index, a.text),
                          [=](World& world) { world.ints[index] = a.run(world); });
        case 1:
            return simple(formatted("f{} = {};", index, x.text),
                          [=](World& world) { world.floats[index] = x.run(world); });
        case 2:
            return simple(formatted("option({});", a.text),
                          [=](World& world) { world.calls.push_back(formatted("option {}", a.run(world))); });
        case 3:
        case 4:
            return simple(formatted("report({}, {});", a.text, x.text), [=](World& world) {
                const int32_t first = a.run(world);
                const float second = x.run(world);
                world.calls.insert(world.calls.end(),
                                   {formatted("option {}", first), formatted("et_clear {}", second + 0.0F)});
            });
        case 5: {
            const Int unused = integer(3);
            return simple(unused.text + ";", [unused](World& world) { unused.run(world); });
        }
        case 6: {
            const Int condition = integer(2);
            const Flow flow = !inLoop ? Flow::next : dice_.pick({Flow::breaks, Flow::continues});
            return {formatted("if ({}) {}", condition.text,
                              !inLoop                ? "{}"
                              : flow == Flow::breaks ? "break;"
                                                     : "continue;"),
                    [=](World& world) { return condition.run(world) ? flow : Flow::next; }};
        }
        case 7:
        case 8: {
            const Int condition = integer(3);
            const Statement yes = block(depth - 1, inLoop);
            const Statement no = block(depth - 1, inLoop);
            return {formatted("if ({}) {} else {}", condition.text, yes.text, no.text),
                    [=](World& world) { return (condition.run(world) ? yes : no).run(world); }};
        }
        default: return loop(depth);
        }
    }

    Dice dice_;
    int counters_ = 0;
};

TEST(Mecl, CompiledAndDecompiledProgramsDoWhatTheirSourceMeans) {
    for (int seed = 0; seed < 400; ++seed) {
        const Statement body = Generator(seed).block(3, false);
        const std::string source = "sub report(int n, float x) { option(n); et_clear(x); }\n"
                                   "sub main() no_overload {\nint i0 = 1, i1 = 2, i2 = 3; float f0 = 0.5, f1 = 2;\n" +
                                   body.text + "\nreport(i0, f0); report(i1, f1); option(i2);\n}\n";
        SCOPED_TRACE(formatted("seed {}:\n{}", seed, source));
        const std::string bytes = compiled("a.mecl", source);
        const std::string again = compiled("b.mecl", decompiled("a.ecl", bytes));
        for (int difficulty = 0; difficulty < 4; ++difficulty) {
            World world{difficulty};
            body.run(world);
            for (size_t index = 0; index < 3; ++index) {
                world.calls.push_back(formatted("option {}", world.ints[index]));
                if (index < 2) world.calls.push_back(formatted("et_clear {}", world.floats[index] + 0.0F));
            }
            ASSERT_EQ(runEcl(bytes, difficulty), world.calls);
            ASSERT_EQ(runEcl(again, difficulty), world.calls);
        }
    }
}

} // namespace
} // namespace kiln::test
