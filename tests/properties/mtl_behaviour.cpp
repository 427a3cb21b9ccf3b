#include "cns_engine.h"
#include "support.h"

#include <array>
#include <functional>

namespace kiln::test {
namespace {

constexpr size_t globalCount = 7;
constexpr size_t variableCount = 10;
constexpr int stateCount = 3;

struct World {
    /// The globals, then the current state's locals.
    std::array<int32_t, variableCount> variables{};
    int time = 0;
    int nextState = -1;
    bool persists = false;
    std::vector<int32_t> reports;
};

/// Source text, and what it means.
struct Code {
    std::string text;
    std::function<int32_t(World&)> run;
};

int32_t narrowed(std::string_view type, int64_t value) {
    if (type == "bool") return value != 0;
    return type == "byte"    ? static_cast<uint8_t>(value)
           : type == "short" ? static_cast<int16_t>(value)
                             : static_cast<int32_t>(value);
}

class Program {
public:
    explicit Program(int seed) : dice_(seed) {
        for (std::string_view& type : types_) type = dice_.pick({"int", "short", "byte", "bool"});
        text = "[Define Trigger]\nname = gap\ntype = int\nvalue = a - b\n[Define Parameters]\na = int\nb = int\n"
               "[Define Template]\nname = Show\n[Define Parameters]\nn = int\n"
               "[State]\ntype = LifeSet\ntrigger1 = n % 3\ntrigger2 = n > 50\nvalue = n\n";
        for (int state = 0; state < stateCount; ++state) addState(state);
    }

    std::string text;

    std::vector<int32_t> reports(int ticks) const {
        World world;
        size_t state = 0;
        const auto enter = [&] {
            for (size_t index = globalCount + (world.persists ? 1 : 0); index < variableCount; ++index)
                world.variables[index] = states_[state].defaults[index];
            world.time = 0;
            world.nextState = -1;
        };
        for (enter(); ticks > 0; --ticks, ++world.time) {
            for (size_t index = 0; index < states_[state].controllers.size();) {
                states_[state].controllers[index++](world);
                if (world.nextState < 0) continue;
                state = static_cast<size_t>(world.nextState);
                index = 0;
                enter();
            }
        }
        return world.reports;
    }

private:
    struct State {
        std::array<int32_t, variableCount> defaults{};
        std::vector<std::function<void(World&)>> controllers;
    };

    size_t anyVariable() { return static_cast<size_t>(dice_.below(variableCount)); }

    static Code constant(int32_t value) {
        return {formatted("({})", value), [value](World&) { return value; }};
    }

    static Code variable(size_t index) {
        return {formatted("v{}", index), [index](World& world) { return world.variables[index]; }};
    }

    Code assignment(size_t index, std::string_view op, const Code& value) const {
        const std::string_view type = types_[index];
        return {formatted("v{} {} {}({})", index, op, type, value.text),
                [=](World& world) { return world.variables[index] = narrowed(type, value.run(world)); }};
    }

    Code expression(int depth, bool mayAssign) {
        if (depth == 0 || dice_.oneIn(6)) {
            if (dice_.oneIn(8)) return {"Time", [](World& world) { return world.time; }};
            return dice_.oneIn(3) ? constant(dice_.pick({0, 1, -1, 2, 77, 255, 256, -32768, 40000, 2147483647}))
                                  : variable(anyVariable());
        }
        const Code a = expression(depth - 1, mayAssign);
        const std::string op =
            dice_.pick({"+", "-", "*", "/", "%", "&", "|", "^", "&&", "||", "<", "=", "gap", "cond", ":="});
        if (op == ":=" && mayAssign) {
            const Code assigned = assignment(anyVariable(), op, a);
            return {"(" + assigned.text + ")", assigned.run};
        }
        if (op == ":=") return {"!" + a.text, [a](World& world) { return a.run(world) == 0; }};
        const Code b =
            op == "/" || op == "%" ? constant(dice_.pick({-3, 1, 2, 256})) : expression(depth - 1, mayAssign);
        if (op == "cond")
            return {formatted("cond({}, int({}), 5)", a.text, b.text),
                    [=](World& world) { return a.run(world) ? b.run(world) : 5; }};
        return {op == "gap" ? formatted("gap({}, {})", a.text, b.text) : formatted("({} {} {})", a.text, op, b.text),
                [=](World& world) {
                    const int64_t x = a.run(world);
                    const int64_t y = b.run(world);
                    if (op == "&&" || op == "||") return narrowed("bool", op == "&&" ? x && y : x || y);
                    switch (op[0]) {
                    case '+': return narrowed("int", x + y);
                    case '*': return narrowed("int", x * y);
                    case '/': return narrowed("int", x / y);
                    case '%': return narrowed("int", x % y);
                    case '&': return narrowed("int", x & y);
                    case '|': return narrowed("int", x | y);
                    case '^': return narrowed("int", x ^ y);
                    case '<': return narrowed("bool", x < y);
                    case '=': return narrowed("bool", x == y);
                    default: return narrowed("int", x - y);
                    }
                }};
    }

    void add(std::string_view type, const Code& trigger, const std::string& lines,
             const std::function<void(World&)>& effect) {
        text += formatted("[State]\ntype = {}\ntrigger1 = {}\n{}\n", type, trigger.text, lines);
        states_.back().controllers.emplace_back([=](World& world) {
            if (trigger.run(world)) effect(world);
        });
    }

    void addState(int number) {
        State& state = states_.emplace_back();
        text += formatted("[Statedef {}]\n", number);
        for (size_t index = globalCount; index < variableCount; ++index) {
            state.defaults[index] = narrowed(types_[index], dice_.below(200));
            text += formatted("local = v{} := {}({})\n", index, types_[index], state.defaults[index]);
        }
        for (size_t index = 0; index < variableCount; ++index) {
            const Code set = assignment(index, "=", expression(3, true));
            add("VarSet", expression(2, true), set.text, set.run);
            const Code shown = dice_.oneIn(2) ? variable(anyVariable()) : expression(2, false);
            add("Show", expression(1, false), "n = " + shown.text, [shown](World& world) {
                if (const int32_t n = shown.run(world); n % 3 != 0 || n > 50) world.reports.push_back(n);
            });
        }
        const int next = dice_.below(stateCount);
        const bool persists = dice_.oneIn(2);
        add("ChangeState", {"Time = 2", [](World& world) { return world.time == 2; }},
            formatted("value = {}{}", next, persists ? formatted("\npersist = v{}", globalCount) : ""),
            [=](World& world) {
                world.nextState = next;
                world.persists = persists;
            });
    }

    Dice dice_;
    std::array<std::string_view, variableCount> types_;
    std::vector<State> states_;
};

TEST(Mtl, CompiledStatesDoWhatTheirSourceMeans) {
    constexpr int ticks = 8;
    for (int seed = 0; seed < 100; ++seed) {
        const Program program(seed);
        const std::string cns = compiled("a.mtl", program.text);
        ASSERT_EQ(runCns(cns, ticks), program.reports(ticks)) << "seed " << seed << "\n" << program.text << cns;
    }
}

} // namespace
} // namespace kiln::test
