#include "debug/player.h"
#include "support.h"
#include "support/searching.h"

namespace kiln::test {
namespace {

const std::string stage = KILN_EXAMPLES "/mecl/stage.mecl";
const std::string potter = KILN_EXAMPLES "/mtl/potter/potter.def";

/// Gives the first row of this name.
std::string readoutOf(Player& player, const std::string& name) {
    for (const Readout& readout : player.readouts())
        for (const auto& [label, value] : readout.rows)
            if (label == name) return value;
    return "";
}

std::string traceOf(Player& player) {
    std::string text;
    for (size_t index = 0; index < player.log().firstFrom(player.frame()); ++index)
        text += formatted("{} {}\n", player.log()[index].frame, player.log()[index].text);
    return text;
}

void hold(Player& player, const HeldKeys& keys, int frames) {
    for (int frame = 0; frame < frames; ++frame) {
        player.steer(keys);
        ASSERT_TRUE(player.move(Motion::nextFrame));
    }
}

TEST(Player, ScrubbingAndReloadingShowWhatWasPlayed) {
    const DiskFileSystem files;
    for (const std::string& path : {stage, potter}) {
        Player player({"", {path}, {}}, files);
        ASSERT_TRUE(player.isLoaded()) << renderText(player.diagnostics());
        player.scout(400);
        hold(player, {"right"}, 90);
        hold(player, {"left", "up", "a"}, 100);
        const std::vector<draw::Colour> played = player.picture()->pixels;
        const std::string trace = traceOf(player);
        player.seek(20);
        EXPECT_NE(player.picture()->pixels, played);
        player.seek(190);
        EXPECT_EQ(player.picture()->pixels, played);

        Player again({"", {path}, {}}, files, player.debugger().timeline().inputs());
        again.seek(190);
        EXPECT_EQ(again.picture()->pixels, played);
        EXPECT_EQ(traceOf(again), trace);
        again.forgetInputs();
        EXPECT_EQ(again.frame(), 190);
        EXPECT_NE(again.picture()->pixels, played);
    }
}

TEST(Player, SteeringAgainDropsTheKeysThatCameLater) {
    const DiskFileSystem files;
    Player player({"", {potter}, {}}, files);
    EXPECT_LT(player.opening(), 10);
    hold(player, {}, 10);
    hold(player, {"right"}, 10);
    hold(player, {"down"}, 10);
    EXPECT_EQ(player.debugger().timeline().inputs(), (Timeline::Inputs{{0, "p1 -"}, {10, "p1 F"}, {20, "p1 D"}}));
    player.seek(15);
    hold(player, {"right"}, 10);
    EXPECT_EQ(player.debugger().timeline().inputs(), (Timeline::Inputs{{0, "p1 -"}, {10, "p1 F"}}));
    EXPECT_TRUE(readoutOf(player, "state").ends_with("(20)"));
}

TEST(Player, AMatchShowsTheInputsAndTheLastHit) {
    const DiskFileSystem files;
    Player player({"", {potter}, {}}, files);
    hold(player, {"right"}, 80);
    hold(player, {"a"}, 1);
    hold(player, {}, 60);
    EXPECT_EQ(readoutOf(player, "80"), "a");
    EXPECT_EQ(readoutOf(player, "p1's"), "landed");
    EXPECT_NE(readoutOf(player, "advantage").find_first_of("+-"), std::string::npos);
}

TEST(Player, AMatchPlaysTheSoundsOfItsFile) {
    using namespace std::string_literals;
    MemoryFileSystem files;
    files.set("a.def", "[Info]\n[Files]\nst = a.cns\nstcommon = common1.cns\nsound = a.snd\n");
    files.set("a.cns", "[Statedef -2]\n[State -2]\ntype = PlaySnd\ntrigger1 = GameTime = 5\nvalue = 1, 2\n");
    // The header says that there is one sound, at offset 24. That is sound 1, 2, and has four bytes.
    files.set("a.snd", "ElecbyteSnd\0\0\0\0\0\1\0\0\0\x18\0\0\0\0\0\0\0\4\0\0\0\1\0\0\0\2\0\0\0WAVE"s);
    Player player({"", {"a.def"}, {}}, files);
    ASSERT_TRUE(player.isLoaded()) << renderText(player.diagnostics());
    std::vector<std::string_view> heard;
    for (int frame = 0; frame < 10; ++frame) {
        hold(player, {}, 1);
        for (const SoundCue& cue : player.sounds()) heard.push_back(cue.wave);
    }
    EXPECT_EQ(heard, std::vector<std::string_view>{"WAVE"});
}

TEST(Player, ScriptsWaitForImpulsesAndStopAtBreakpoints) {
    MemoryFileSystem files;
    files.set("a.tpt2", ":global int presses\nkey.a()\npresses += 1\ncreate(\"w\", \"panel\")\n"
                        "text.set(\"w\", \"label\", \"n\" . presses)\n");
    Player player({"", {"a.tpt2"}, {}}, files);
    ASSERT_TRUE(player.isLoaded()) << renderText(player.diagnostics());
    EXPECT_EQ(player.display().impulses, std::vector<std::string>{"key.a"});
    player.seek(100);
    EXPECT_EQ(readoutOf(player, "label"), "n1");
    player.setBreakpoints(std::array{Breakpoint{Breakpoint::Kind::line, "a.tpt2", 5}});
    player.send("key.a");
    while (player.frame() < 110 && player.move(Motion::nextFrame)) {
    }
    EXPECT_EQ(player.debugger().stop().reason, Stop::Reason::breakpoint);
    EXPECT_TRUE(anyOf(player.variables(), [](const VariableScope& scope) {
        return contains(scope.variables, Variable{"presses", "int", "2"});
    }));
    player.seek(110);
    EXPECT_EQ(readoutOf(player, "label"), "n2");
    player.log().filter("PRESSES -1");
    ASSERT_EQ(player.log().size(), 1U);
    EXPECT_EQ(player.log()[0].line, 3);
}

} // namespace
} // namespace kiln::test
