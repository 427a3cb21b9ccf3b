#include "kiln/simulation.h"

#include <gtest/gtest.h>

#include <random>

namespace kiln {
namespace {

struct Log final : EventSink {
    std::vector<std::string> lines;
    Location last;

    void take(const TraceEvent& event, const Location& source) override {
        lines.push_back(std::to_string(event.frame) + " " + event.actor + " " + event.text);
        last = source;
    }
};

/// The files are gone once it returns, so the simulation must hold all that it needs.
Simulation launched() {
    MemoryFileSystem files;
    files.set("game/main.tpt2", ":global int total\n:local int round\nkey.m()\n"
                                "again: round += 1\nexecutesync(\"roll\")\n  gotoif(again, round < 20)\n");
    files.set("game/roll.tpt2",
              ":global int total\ntotal += rnd(1, 6)\ncanvas.rect(vec(1., 2.), vec(3., 4.), \"#f80\")\n");
    return simulate("", {"game"}, files).simulation.value();
}

TEST(Simulation, ShowsAnEnemysThreadAndRefusesInputThatIsNoPlace) {
    MemoryFileSystem files;
    files.set("a.mecl", "sub main() no_overload {\ndroprate(0.5);\nwait(9);\n}\n");
    Simulation simulation = simulate("", {"a.mecl"}, files).simulation.value();
    simulation.send("left");
    ASSERT_TRUE(simulation.stepFrame());
    const std::vector<Thread> threads = simulation.threads();
    ASSERT_EQ(threads.size(), 1U);
    EXPECT_EQ(threads[0].stack[0].location.line, 4);
    ASSERT_EQ(simulation.diagnostics().size(), 1U);
    EXPECT_EQ(simulation.diagnostics()[0].code, "idle-input");
}

TEST(Simulation, ShowsWhereEachThreadStands) {
    Simulation simulation = launched();
    Log log;
    simulation.step(&log);
    simulation.step(&log);
    EXPECT_EQ(log.lines, (std::vector<std::string>{"0 main starts, by key.m", "0 main round = 1"}));
    EXPECT_EQ(std::tuple(log.last.path, log.last.line, log.last.column, log.last.endColumn),
              std::tuple("game/main.tpt2", 4, 8, 18));
    while (simulation.threads().size() < 2) ASSERT_TRUE(simulation.step());
    const std::vector<Thread> threads = simulation.threads();
    ASSERT_EQ(threads.size(), 2U);
    EXPECT_EQ(threads[0].stack[0].variables, (std::vector<Variable>{{"round", "int", "1"}}));
    EXPECT_EQ(threads[0].stack[0].location.line, 6);
    EXPECT_EQ(std::tuple(threads[1].name, threads[1].isNext, threads[1].stack[0].location.line),
              std::tuple("roll", true, 2));
    // A script takes one action a frame.
    EXPECT_EQ(simulation.frame(), 1);
    simulation.stepFrame();
    simulation.stepFrame();
    EXPECT_EQ(simulation.frame(), 3);
    EXPECT_EQ(simulation.scene().boxes, (std::vector<Scene::Box>{{1, 2, 3, 4, 0xFF8800FF}}));
}

Simulation launchedStage() {
    MemoryFileSystem files;
    files.set("a.mecl", R"(sub main() no_overload { loop (9) { obj("Fairy", RanF * 99, 9., 1, 0, 0); wait(2); } }
                          sub Fairy() no_overload { thread Sing(); et_ini(0); et_shoot(0); wait(3); }
                          sub Sing() { while (1) { playSE(RanI % 9); wait(1); } })");
    return simulate("", {"a.mecl"}, files).simulation.value();
}

void expectAlikeFromAnySnapshotOrCopy(Simulation simulation) {
    Log whole;
    std::vector<std::pair<Simulation::Snapshot, size_t>> moments;
    do moments.emplace_back(simulation.snapshot(), whole.lines.size());
    while (simulation.step(&whole));
    ASSERT_GT(moments.size(), 100U);
    const std::vector<Variable> globals = simulation.globals();
    std::shuffle(moments.begin(), moments.end(), std::mt19937(1));
    for (const auto& [snapshot, seen] : moments) {
        simulation.restore(snapshot);
        const int frame = simulation.frame();
        Simulation copy = simulation;
        Log rest;
        while (copy.stepFrame(&rest)) {
        }
        EXPECT_EQ(rest.lines, std::vector(whole.lines.begin() + static_cast<ptrdiff_t>(seen), whole.lines.end()));
        EXPECT_EQ(copy.globals(), globals);
        EXPECT_EQ(simulation.frame(), frame);
    }
}

TEST(Simulation, GoesOnAlikeFromAnySnapshotOrCopy) {
    expectAlikeFromAnySnapshotOrCopy(launched());
    expectAlikeFromAnySnapshotOrCopy(launchedStage());
}

TEST(Simulation, WakesForAnInputAndStopsAtAFault) {
    Simulation simulation = launched();
    while (simulation.stepFrame()) {
    }
    EXPECT_EQ(simulation.ending(), "the end of the last script");
    simulation.send("key.m");
    EXPECT_TRUE(simulation.stepFrame());
    EXPECT_EQ(simulation.threads().size(), 1U);
    simulation.send("key.nonesuch");
    EXPECT_FALSE(simulation.stepFrame());
    EXPECT_EQ(simulation.diagnostics().back().code, "unknown-name");
}

TEST(Simulation, LimitsTheWorkOfEachFrameAndNotOfAll) {
    MemoryFileSystem files;
    files.set("spin.tpt2", ":budget_cap max\nagain: goto(again)\n");
    Options options;
    options.run.frames = 400;
    const Result result = run("", {"spin.tpt2"}, files, options);
    EXPECT_TRUE(result.ok());
    EXPECT_EQ(result.trace.frames, 400);
}

} // namespace
} // namespace kiln
