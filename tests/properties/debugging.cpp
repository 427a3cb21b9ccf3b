#include "debug/views.h"
#include "support.h"

namespace kiln::test {
namespace {

/// All that a user can see of the world where the debugger stands.
std::string everythingIn(Debugger& debugger) {
    std::string text = formatted("frame {}\n", debugger.stop().frame);
    Scene scene;
    debugger.timeline().visit(
        debugger.stop().moment,
        [&](Inspector& inspector) {
            for (const Thread& thread : inspector.threads()) {
                const std::vector<uint32_t> stack = inspector.stackOf(thread.id);
                text += formatted("{} at site {}\n", thread.name, stack.back());
                for (const VariableScope& scope : inspector.scopesOf({thread.id, stack.size() - 1}))
                    for (const Variable& variable : scope.variables)
                        text += formatted("{} = {}\n", variable.name, variable.value);
            }
        },
        &scene);
    for (const Scene::Box& box : scene.boxes) text += formatted("{} {}\n", box.x, box.y);
    return text;
}

void go(Debugger& debugger, Motion motion) {
    debugger.begin(motion);
    while (!debugger.work()) {
    }
}

struct Example {
    std::string path;
    Options options;
    /// One that any thread can set, and that shapes what follows.
    std::string variable;
};

std::vector<Example> examples() {
    std::vector<Example> all{{KILN_EXAMPLES "/tpt2/miner", {}, "gig(\"extra\")"},
                             {KILN_EXAMPLES "/mecl/stage.mecl", {}, "X"},
                             {KILN_EXAMPLES "/mtl/potter/potter.def", {}, "Vel x"}};
    all[0].options.run.settings = {{"isopen", "true"}, {"hasLayers", "true"}};
    all[2].options.mtl.match.versus = "dummy";
    for (Example& example : all) {
        example.options.run.isDebugged = true;
        example.options.run.frames = 700;
    }
    return all;
}

TEST(Debugger, GoingBackAndForthGivesTheSameWorld) {
    for (const Example& example : examples()) {
        const Launch launch = simulate("", {example.path}, DiskFileSystem(), example.options);
        ASSERT_TRUE(launch.simulation) << renderText(launch.result.diagnostics);
        Breakpoints breakpoints;
        Debugger debugger(*launch.simulation, example.options.run, breakpoints, [](const std::string&) {});
        go(debugger, Motion::toEntry);
        Dice dice(1);
        std::map<Moment, std::string> seen;
        size_t revisits = 0;
        for (int move = 0; move < 400; ++move) {
            const bool hasEnded = debugger.stop().reason == Stop::Reason::end;
            const Motion motion = hasEnded || dice.oneIn(90)
                                      ? Motion::runBack
                                      : dice.pick({Motion::stepIn, Motion::stepOver, Motion::stepBack, Motion::stepBack,
                                                   Motion::nextFrame});
            const Moment before = debugger.stop().moment;
            for (int count = motion == Motion::nextFrame ? dice.pick({1, 1, 40}) : 1; count > 0; --count)
                go(debugger, motion);
            const Moment now = debugger.stop().moment;
            ASSERT_FALSE(motion >= Motion::stepBack ? before < now : now < before) << example.path << ", move " << move;
            const std::string world = everythingIn(debugger);
            const auto [first, isNew] = seen.emplace(now, world);
            ASSERT_EQ(first->second, world) << example.path << ", move " << move;
            revisits += isNew ? 0 : 1;
            if (!dice.oneIn(60) || debugger.stop().thread == 0) continue;
            assign(debugger, {debugger.stop().thread}, example.variable, "3");
            seen.erase(first, seen.end());
        }
        EXPECT_GT(revisits, 40U) << example.path;
    }
}

TEST(Debugger, ComesToTheWorldOfAPlainRun) {
    for (const Example& example : examples()) {
        Launch launch = simulate("", {example.path}, DiskFileSystem(), example.options);
        ASSERT_TRUE(launch.simulation);
        Breakpoints breakpoints;
        Debugger debugger(*launch.simulation, example.options.run, breakpoints, [](const std::string&) {});
        for (const Sites::Routine& routine : debugger.timeline().sites().routines)
            breakpoints.add({.kind = Breakpoint::Kind::routine,
                             .name = routine.names[0],
                             .condition = example.variable + " > 99999"});
        go(debugger, Motion::run);
        ASSERT_EQ(debugger.stop().reason, Stop::Reason::end) << debugger.stop().description;
        Simulation& plain = *launch.simulation;
        while (plain.frame() < example.options.run.frames && plain.stepFrame()) {
        }
        const Simulation debugged = debugger.timeline().cursorAt(debugger.stop().moment.step).simulation;
        EXPECT_EQ(debugged.frame(), plain.frame());
        EXPECT_EQ(debugged.globals(), plain.globals());
        EXPECT_EQ(debugged.scene().boxes, plain.scene().boxes);
    }
}

} // namespace
} // namespace kiln::test
