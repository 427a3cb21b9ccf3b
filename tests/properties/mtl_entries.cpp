#include "support.h"

#include <algorithm>

namespace kiln::test {
namespace {

constexpr int stateCount = 4;

/// Random states that hit, pause, make helpers and change into each other. Each has a local that counts the ticks since
/// its entry, which is what `Time` does too: `var(0)` is set if the two ever differ, and `var(1)` counts the tests.
class Fighter {
public:
    explicit Fighter(int seed) : dice_(seed) {
        for (int state = 0; state < stateCount; ++state) addState(state);
        text += "[Statedef -1]\n";
        add("ChangeState", formatted("RoundState = 2 && (Ctrl || Random < {})", dice_.below(40)), "value = " + next());
    }

    std::string text;

private:
    std::string next() { return formatted("S{}", dice_.below(stateCount)); }
    const char* perhapsInHitPause() { return dice_.oneIn(2) ? "\nignorehitpause = 1" : ""; }

    void add(std::string_view type, std::string_view trigger, std::string_view lines) {
        text += formatted("[State]\ntype = {}\ntrigger1 = {}\n{}\n", type, trigger, lines);
    }

    void addCheck(std::string_view holds, std::string_view setting) {
        add("VarSet", formatted("!({})", holds), formatted("var(0) = StateNo{}", setting));
        add("ParentVarSet", "IsHelper && var(0)", formatted("var(0) = StateNo{}", setting));
        add("VarAdd", "1", "var(1) = 1");
    }

    void addState(int number) {
        const int start = 100 * (number + 1);
        const bool isInHead = dice_.oneIn(3);
        text += formatted("[Statedef S{}]\nscope = shared\nmovetype = A\nctrl = 0\nanim = 0\nlocal = n := int({})\n",
                          number, start);
        text += isInHead ? "velset = n, 0\n" : "velset = 0, 0\n";
        add("PosFreeze", "1", "value = 1");
        if (isInHead) addCheck(formatted("Time > 0 || Vel X = {}", start), "");
        addCheck(formatted("n = {} + Time", start), perhapsInHitPause());
        add("VarAdd", "1", "n = 1");
        add("HitDef", formatted("Time = {} && Random < 500", dice_.below(2)),
            formatted("attr = S, NA\npausetime = {}, {}\n{}", dice_.below(6), dice_.below(4),
                      dice_.oneIn(3) ? "p1stateno = " + next() : ""));
        add(dice_.pick({"Pause", "SuperPause"}), "Random < 30", formatted("time = 4\nmovetime = {}", dice_.below(5)));
        add("Helper", "!IsHelper && NumHelper = 0 && Random < 30", "stateno = " + next());
        add("DestroySelf", "IsHelper && Random < 100", "");
        add("ChangeState", "MoveContact && Random < 300", formatted("value = {}{}", next(), perhapsInHitPause()));
        add("ChangeState", formatted("Time >= {}", dice_.between(1, 5)), "value = " + next());
    }

    Dice dice_;
};

TEST(Mtl, EachEntrySetsTheLocalsOnceInAMatch) {
    MemoryFileSystem files;
    files.set("a.def", "[Info]\nmugenversion = 1.1\n[Files]\nst = a.mtl\nanim = a.air\nstcommon = common1.cns\n");
    files.set("a.air",
              "[Begin Action 0]\nClsn1: 1\nClsn1[0] = 0,-50, 400,0\nClsn2: 1\nClsn2[0] = -9,-50, 9,0\n0,0, 0,0, -1\n");
    int hits = 0;
    for (int seed = 0; seed < 40; ++seed) {
        const Fighter fighter(seed);
        files.set("a.mtl", fighter.text);
        Options options;
        options.run.seed = static_cast<uint64_t>(seed);
        options.run.frames = 400;
        options.mtl.match.versus = seed % 4 < 2 ? "dummy" : "a.def";
        options.mtl.engine = seed % 2 == 0 ? MtlEngine::ikemen : MtlEngine::mugen;
        const Result result = run("", {"a.def"}, files, options);
        ASSERT_TRUE(result.ok()) << renderText(result.diagnostics);
        const auto has = [&](std::string_view name) {
            return std::ranges::any_of(result.trace.values,
                                       [&](const auto& value) { return value.first.ends_with(name); });
        };
        ASSERT_TRUE(has("var(1)")) << "seed " << seed;
        ASSERT_FALSE(has("var(0)")) << "seed " << seed << "\n" << fighter.text;
        hits += static_cast<int>(std::ranges::count(result.trace.events, "hit", &TraceEvent::name));
    }
    EXPECT_GT(hits, 500);
}

} // namespace
} // namespace kiln::test
