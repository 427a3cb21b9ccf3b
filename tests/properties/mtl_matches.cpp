#include "lang/mtl/engine/tick/tick.h"
#include "lang/mtl/tools/convert/conversion.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
#include "lang/mtl/tools/scenario/loading.h"
#include "lang/mtl/tools/trace/tick_table.h"
#include "support.h"

#include "lang/mtl/spec/triggers.h"
#include <set>

namespace kiln::test {
namespace {

using namespace mtl::engine;

/// Random MTL states that mix named variables with what the engine has: redirects, intervals, irregular triggers,
/// random numbers, operations that fail, hits, helpers and template calls.
class RandomFighter {
public:
    explicit RandomFighter(int seed) : dice_(seed) {
        text = "[Define Trigger]\nname = near\ntype = bool\nvalue = abs(P2Dist x) < reach\n[Define Parameters]\nreach "
               "= int\n"
               "[Define Template]\nname = Twice\n[Define Parameters]\nn = int\n"
               "[State]\ntype = VarAdd\ntrigger1 = 1\nwide = n\n[State]\ntype = PowerAdd\ntrigger1 = wide % 2\nvalue = "
               "n % 50\n"
               "[Statedef -2]\n[State]\ntype = Null\ntrigger1 = GameTime < 0\n"
               "trigger1 = (wide := 0) + (small := byte(0)) + (half := short(0)) + (on := false) + (real := 0.0)\n";
        for (int state = 0; state < stateCount; ++state) addState(state);
    }

    std::string text;

private:
    static constexpr int stateCount = 3;

    std::string player() {
        return dice_.pick(
            {"enemy", "root", "parent", "helper", "helper(7)", "target", "enemynear(0)", "enemy, helper"});
    }
    std::string variable() { return dice_.pick({"wide", "small", "half", "on", "count"}); }

    std::string leaf() {
        switch (dice_.below(4)) {
        case 0: return dice_.pick({"0", "1", "2", "5", "-1", "300", "70000", "2147483647", "-2147483648"});
        case 1: return variable();
        case 2:
            return player() + ", " +
                   dice_.pick({"Life", "Time", "var(50)", "small", "half", "floor(Pos x)", "near(100)", "(Life + Time)",
                               "!Ctrl", "StateType = S", "Anim"});
        default:
            return dice_.pick({"Time", "Random", "var(50)", "NumHelper", "MoveHit", "near(130)", "floor(real)",
                               "(AnimElem = 2)", "(AnimElem = 1, >= 1)", "(AnimElem = 1, = [1, 3))", "(TimeMod = 3, 1)",
                               "(ProjHit = 0)", "(MoveType != A)", "(HitDefAttr = SC, NA)", "GetHitVar(hittime)",
                               "Const(data.life)", "ceil(Vel x * 1.5)"});
        }
    }

    std::string expression(int depth) {
        if (depth == 0) return "(" + leaf() + ")";
        const std::string a = expression(dice_.below(static_cast<size_t>(depth)));
        const std::string b = expression(dice_.below(static_cast<size_t>(depth)));
        switch (dice_.below(10)) {
        case 0: return formatted("{}({}, int({}), int({}))", dice_.pick({"ifelse", "cond"}), leaf(), a, b);
        case 1:
            return formatted("({} {} {}-5, {}{})", a, dice_.pick({"=", "!="}), dice_.pick({"[", "("}), b,
                             dice_.pick({"]", ")"}));
        case 2: return formatted("({}{})", dice_.pick({"-", "!", "~"}), a);
        case 3: return formatted("({} := {})", dice_.pick({"wide", "var(50)"}), "int(" + a + ")");
        case 4: return formatted("({} ** {})", a, dice_.pick({"2", "5", "6"}));
        case 5: return formatted("({} {} (Time - 2))", a, dice_.pick({"/", "%"}));
        default:
            return formatted("({} {} {})", a,
                             dice_.pick({"+", "-", "*", "&", "|", "^", "&&", "||", "^^", "<", ">=", "="}), b);
        }
    }

    void add(std::string_view type, const std::string& lines) {
        text += formatted("[State]\ntype = {}\n", type);
        for (const std::string_view key : {"triggerall", "trigger1", "trigger1", "trigger2"})
            if (key == "trigger1" || dice_.oneIn(4))
                text += formatted("{} = {}\n", key, dice_.oneIn(2) ? "1" : expression(2));
        text += lines + dice_.pick({"\n", "\n", "\n", "\npersistent = 2\n", "\nignorehitpause = true\n"});
    }

    void addState(int number) {
        text +=
            formatted("[Statedef {}]\nscope = shared\nmovetype = A\nanim = floor(real * 0)\nlocal = count := int({})\n",
                      number, dice_.below(9));
        add("VarSet", "small = byte(" + expression(3) + ")");
        add("VarAdd", "half = short(" + expression(2) + ")");
        add("VarSet", "on = bool(" + expression(2) + ")");
        add("VarSet", "real = " + expression(2) + " % 9 * 0.25");
        add("VarSet", "var(50) = " + expression(3));
        add("ParentVarSet", "small = byte(" + expression(0) + ")");
        add("Twice", "n = int(" + expression(2) + ")");
        add("Twice", "n = 3");
        add("VelSet", "x = " + expression(2) + " % 5 + real");
        add("ChangeAnim", "value = floor(real) & 1");
        add("HitDef", formatted("attr = S, NA\ndamage = {} % 9\npausetime = 2, count % 3", expression(1)));
        add("Helper", formatted("triggerall = NumHelper < 2\nid = 7\nstateno = {}", dice_.below(stateCount)));
        add("ChangeState", formatted("triggerall = Time > 2\nvalue = {}", dice_.below(stateCount)));
    }

    Dice dice_;
};

constexpr std::string_view animations = "[Begin Action 0]\nClsn1: 1\nClsn1[0] = 0,-50, 150,0\nClsn2Default: "
                                        "1\nClsn2[0] = -9,-50, 9,0\n0,0, 0,0, 2\n0,0, 0,0, 3\n"
                                        "[Begin Action 1]\n0,0, 0,0, 4\n";

/// A character against the dummy, from its first state.
struct TestMatch {
    TestMatch(const std::string& file, const std::string& states, MtlEngine engine, std::string_view version = "1.1") {
        files.set("a.def", formatted("[Info]\nmugenversion = {}\n[Files]\nst = {}\nanim = a.air\n", version, file));
        files.set("a.air", std::string(animations));
        files.set(file, states);
        options.mtl.engine = engine;
        if (!attempt([&] { loaded = loadMatch(session, std::array{std::string("a.def")}, {}); }))
            throw std::runtime_error(renderText(session.result.diagnostics));
    }

    MatchState start(uint32_t seed) { return startMatch(loaded->setup, seed, observer); }
    void play(MatchState& state, Keys keys = 0) { tick(loaded->setup, state, {PlayerInput{keys}}, observer); }

    /// The rows of `kiln run --format ticks`.
    std::string table(int ticks) {
        std::string rows;
        const TickInput none;
        for (MatchState state = start(1); state.tick < ticks;) {
            play(state);
            appendTickRows({loaded->setup, state, none, observer}, loaded->names.effects.names, rows);
        }
        return rows;
    }

    MemoryFileSystem files;
    Options options;
    Session session{files, options};
    Observer observer;
    std::shared_ptr<LoadedMatch> loaded;
};

TEST(Mtl, TheWrittenCnsPlaysAsItsSourceDoes) {
    constexpr int ticks = 40;
    for (int seed = 0; seed < 150; ++seed) {
        const RandomFighter fighter(seed);
        const MtlEngine engine = seed % 3 == 0 ? MtlEngine::mugen : MtlEngine::ikemen;
        const std::string_view version = seed % 2 == 0 ? "1.1" : "04,14,2002";
        const std::string cns = compiled("a.mtl", fighter.text);
        TestMatch source("a.mtl", fighter.text, engine, version);
        TestMatch written("a.cns", cns, engine, version);
        ASSERT_EQ(renderText(written.session.result.diagnostics), "") << "seed " << seed;
        ASSERT_EQ(source.table(ticks), written.table(ticks)) << "seed " << seed << "\n" << fighter.text << cns;
    }
}

TEST(Mtl, TheWrittenZssPlaysAsItsSourceDoes) {
    constexpr int ticks = 40;
    constexpr std::string_view version = "1.1\nikemenversion = 1.0";
    Options asZss;
    asZss.mtl.emitsZss = true;
    for (int seed = 0; seed < 150; ++seed) {
        const RandomFighter fighter(seed);
        const std::string cns = compiled("a.mtl", fighter.text);
        const std::string zss = seed % 2 == 0 ? compiled("a.mtl", fighter.text, asZss) : compiled("a.cns", cns, asZss);
        TestMatch source("a.cns", cns, MtlEngine::ikemen, version);
        TestMatch written("a.zss", zss, MtlEngine::ikemen, version);
        ASSERT_EQ(source.table(ticks), written.table(ticks)) << "seed " << seed << "\n" << cns << zss;
    }
}

TEST(Mtl, CnsThatIsConvertedToMtlPlaysAsItDid) {
    constexpr int ticks = 40;
    int withTemplates = 0;
    for (int seed = 0; seed < 100; ++seed) {
        // Without `floor`, floats reach the places that take an int. The second copy of state 0 makes templates.
        std::string cns =
            replaceAll(compiled("a.mtl", RandomFighter(seed).text), seed % 2 == 0 ? "floor(" : "ceil(", "(");
        const size_t first = cns.find("[Statedef 0]");
        cns += replaceAll(cns.substr(first, cns.find("[Statedef 1]") - first), "[Statedef 0]", "[Statedef 9]");
        TestMatch source("a.cns", cns, MtlEngine::ikemen);
        Session converting(source.files, source.options);
        const std::string mtl = mtl::translateFile(converting, "a.cns", StateLanguage::mtl);
        withTemplates += mtl.find("[Define Template]") == std::string::npos ? 0 : 1;
        ASSERT_EQ(source.table(ticks), TestMatch("a.mtl", mtl, MtlEngine::ikemen).table(ticks))
            << "seed " << seed << "\n"
            << cns << mtl;
    }
    EXPECT_GT(withTemplates, 50);
}

TEST(Mtl, ACopyOfAMatchIsEqualAndPlaysOnByItself) {
    for (int seed = 0; seed < 10; ++seed) {
        TestMatch match("a.mtl", RandomFighter(seed).text, MtlEngine::ikemen);
        MatchState state = match.start(1);
        std::set<uint64_t> hashes;
        for (size_t tick = 1; tick <= 40; ++tick) {
            const MatchState before = state;
            MatchState twin = state;
            MatchState other = state;
            match.play(state);
            ASSERT_TRUE(twin == before);
            match.play(twin);
            match.play(other, bitOf(firstButton));
            ASSERT_TRUE(twin == state && twin.hash() == state.hash());
            ASSERT_FALSE(other == state || before == state);
            hashes.insert({state.hash(), other.hash()});
            ASSERT_EQ(hashes.size(), 2 * tick);
        }
    }
}

TEST(Mtl, AMatchsHashSeesItsGeneratorAndItsDeepestFields) {
    TestMatch match("a.mtl", RandomFighter(1).text, MtlEngine::ikemen);
    const MatchState state = match.start(1);
    const auto differsAfter = [&](const auto& change) {
        MatchState changed = state;
        change(changed, changed.players[1].root());
        return changed != state && changed.hash() != state.hash();
    };
    EXPECT_FALSE(differsAfter([](MatchState&, Entity&) {}));
    EXPECT_TRUE(differsAfter([](MatchState& changed, Entity&) { changed.random.between(0, 9); }));
    EXPECT_TRUE(differsAfter([](MatchState&, Entity& root) { root.attack.hitDef.snap.most[yAxis] = 0; }));
    EXPECT_TRUE(differsAfter([](MatchState&, Entity& root) { root.defence.overrides.back().forceAir = true; }));
    EXPECT_TRUE(
        differsAfter([](MatchState&, Entity& root) { root.input.matchers[1].enter(root.character->commands, 0); }));
    EXPECT_TRUE(differsAfter([](MatchState& changed, Entity&) { changed.players[0].explods.emplace_back(); }));
}

TEST(Mtl, NoTwoParametersShareAKeyAndRedirectsAreInOrder) {
    std::map<uint32_t, std::string_view> names;
    for (const mtl::ControllerSpec& controller : mtl::tables::controllers)
        for (const mtl::ParameterSpec* row : controller.allParameters())
            EXPECT_EQ(names.emplace(row->key, row->name).first->second, row->name);
    for (const mtl::RedirectSpec& redirect : mtl::redirectSpecs)
        EXPECT_EQ(static_cast<ptrdiff_t>(redirect.id), &redirect - mtl::redirectSpecs);
}

} // namespace
} // namespace kiln::test
