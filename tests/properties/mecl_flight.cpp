
#include "lang/mecl/tools/trace/world.h"

#include <gtest/gtest.h>

/// The preview's bullets and enemies, against positions worked out from each style's and mode's definition.
namespace kiln::mecl {
namespace {

constexpr float quarterTurn = halfTurn / 2;
constexpr float kept = -999999;

testing::AssertionResult isAt(Vector position, float x, float y) {
    if ((position - Vector{x, y}).length() < 0.01F) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "it is at " << position.x << ", " << position.y;
}

/// One enemy runs `code` at (0, 100), straight above the player. Its emitter 0 starts to the right at 2 a frame.
class Flight : public testing::Test {
protected:
    const Field& fieldAfter(int frames, const std::string& code, const std::string& game = "th15") {
        MemoryFileSystem files;
        files.set("a.mecl", "sub main() no_overload { mov(0., 100.); et_ini(0); et_style(0, 1); " + code +
                                " wait(9999); }\n"
                                "sub Hatched() no_overload { GI0 = I1; GF0 = X; }\n"
                                "sub BossCard2_EtAt() no_overload { wait(9999); }");
        Options options;
        options.mecl.game = game;
        Session session(files, options);
        auto world = std::make_unique<FieldWorld>(
            std::make_shared<FieldProgram>(session, std::vector<std::string>{"a.mecl"}, false));
        const Field& field = world->field();
        simulation_.emplace(std::move(world), options.run);
        for (int frame = 0; frame < frames; ++frame) EXPECT_TRUE(simulation_->stepFrame());
        EXPECT_EQ(simulation_->diagnostics().size(), field.runtime.guessed.size());
        return field;
    }

    const std::vector<Bullet>& after(int frames, const std::string& setup) {
        return fieldAfter(frames, setup + " et_shoot(0);").bullets.live;
    }
    Vector placeAfter(int frames, const std::string& setup, const std::string& game = "th15") {
        return fieldAfter(frames, setup + " et_shoot(0);", game).bullets.live.at(0).position;
    }

private:
    std::optional<Simulation> simulation_;
};

TEST_F(Flight, AnAimedFanIsCentredOnThePlayer) {
    const auto& bullets = after(10, "et_style(0, 0); et_num(0, 3, 1); et_dir(0, 0., pi / 2);");
    EXPECT_TRUE(isAt(bullets.at(0).position, 20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 0, 120));
    EXPECT_TRUE(isAt(bullets.at(2).position, -20, 100));
}

TEST_F(Flight, LayersRunFromTheFirstSpeedToTheLast) {
    const auto& bullets = after(10, "et_style(0, 3); et_num(0, 4, 3); et_speed(0, 3., 1.);");
    EXPECT_TRUE(isAt(bullets.at(0).position, 30, 100));
    EXPECT_TRUE(isAt(bullets.at(5).position, 0, 120));
    EXPECT_TRUE(isAt(bullets.at(10).position, -10, 100));
}

TEST_F(Flight, AGapRingMissesThePlayerByHalfAStep) {
    const auto& bullets = after(10, "et_style(0, 4); et_num(0, 2, 1);");
    EXPECT_TRUE(isAt(bullets.at(0).position, -20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 20, 100));
}

TEST_F(Flight, ScatterFillsItsRanges) {
    std::set<std::pair<bool, bool>> corners;
    for (const Bullet& bullet :
         after(1, "et_style(0, 8); et_num(0, 200, 1); et_dir(0, 0., 0.5); et_speed(0, 2., 1.);")) {
        EXPECT_LE(std::abs(bullet.angle), 0.5F);
        EXPECT_NEAR(bullet.speed, 2.5F, 0.5F);
        corners.emplace(bullet.angle > 0, bullet.speed > 2.5F);
    }
    EXPECT_EQ(corners.size(), 4U);
}

TEST_F(Flight, OffsetsAddUp) {
    EXPECT_TRUE(isAt(placeAfter(1, "ins_603(0, 10., 0.); ins_626(0, pi / 2, 5.);"), 12, 105));
}

TEST_F(Flight, CountsGoByDifficultyAndRank) {
    EXPECT_EQ(after(1, "ins_625(0, 1, 2, 3, 4, 5, 6, 7, 8);").size(), 2U * 6);
    EXPECT_EQ(after(1, "ins_620(0, 1, 1, 3, 2, 9, 9);").size(), 3U * 2);
}

TEST_F(Flight, ModesMoveABullet) {
    // 2 a frame, and 5 more that fade over 16 frames.
    EXPECT_TRUE(isAt(placeAfter(20, "spddown(0, 0);"), 40 + 5 * 7.5F, 100));
    // Pushed down by 0.5 for four frames: 0.5 + 1 + 1.5 + 2, then 2 a frame.
    EXPECT_TRUE(isAt(placeAfter(6, "spdup(0, 0, 4, 0.5, pi / 2);"), 12, 109));
    // A quarter turn in each of four frames closes a square.
    EXPECT_TRUE(isAt(placeAfter(4, "rot(0, 0, 4, 0, 0., pi / 2);"), 0, 100));
    // Slows by 2, 1.5, 1 and 0.5, then goes down at 3.
    EXPECT_TRUE(isAt(placeAfter(6, "jump(0, 0, 4, 1, 4, 0, pi / 2, 3.);"), 5, 106));
    // Off the right wall at 192, or through it.
    EXPECT_TRUE(isAt(placeAfter(100, "reflect(0, 0, 1, 8, -999999.);"), 184, 100));
    EXPECT_LT(placeAfter(110, "through(0, 0, 1, 8, 0.);").x, -160);
    // Drifts for five frames.
    EXPECT_TRUE(isAt(placeAfter(10, "spdadd2(0, 0, 5, pi / 2, 1.);"), 20, 105));
    // Is pushed toward the player, and away from the boss, who is itself.
    EXPECT_TRUE(isAt(placeAfter(2, "spdup(0, 0, 1, 1., 999999.);"), 4, 102));
    EXPECT_TRUE(isAt(placeAfter(2, "bossmode(0); ins_603(0, 0., -9.); spdup(0, 0, 1, 1., 5000000.);"), 4, 89));
}

TEST_F(Flight, AModeWaitsForTheOneBeforeUnlessItIsSimultaneous) {
    EXPECT_TRUE(isAt(placeAfter(8, "delay(0, 0, 5); mode_262144(0, 0, pi / 2, 1.);"), 10, 103));
    EXPECT_TRUE(isAt(placeAfter(8, "delay(0, 0, 5); mode_262144(0, 1, pi / 2, 1.);"), 0, 108));
}

TEST_F(Flight, TheLastGamesNumberTheirModesOtherwise) {
    const std::string turn = " mode_262144(0, 0, pi / 2, 1.);";
    EXPECT_TRUE(isAt(placeAfter(8, "et_mode(0, 0, 0x40000001, 5, 0, 0., 0.);" + turn, "th19"), 10, 103));
    EXPECT_TRUE(isAt(placeAfter(8, "et_mode(0, 0, 30, 5, 0, 0., 0.);" + turn, "th20"), 10, 103));
    EXPECT_TRUE(isAt(placeAfter(8, "delay(0, 0, 5); et_mode(0, 0, 18, 0, 0, pi / 2, 1.);", "th20"), 10, 103));
}

TEST_F(Flight, ABulletEndsOffTheFieldUnlessItIsSpared) {
    EXPECT_EQ(after(96, "").size(), 1U);
    EXPECT_EQ(after(110, "").size(), 0U);
    EXPECT_EQ(after(150, "not_out(0, 0, 150, 0);").size(), 1U);
    EXPECT_EQ(after(1, "clear(0, 0, 0);").size(), 0U);
}

TEST_F(Flight, OnlyAWeakCancelSparesAProtectedBullet) {
    const std::string shot = "not_clear(0, 0, 99); et_shoot(0); wait(5);";
    EXPECT_EQ(fieldAfter(9, shot + "ins_635(50.);").bullets.live.size(), 1U);
    EXPECT_EQ(fieldAfter(9, shot + "et_clear(5.);").bullets.live.size(), 1U);
    EXPECT_EQ(fieldAfter(9, shot + R"(obj("Ecl_EtBreak", 0., 0., 1, 0, 0);)").bullets.live.size(), 0U);
    EXPECT_EQ(fieldAfter(9, shot + "et_clear(50.);").bullets.live.size(), 0U);
}

TEST_F(Flight, ABulletBecomesARingOfAnotherLook) {
    const auto& bullets =
        after(3, "shoot(0, 0, 3, 2, 4, 1, 0., 0., 1., 1.); shoot_par(0, 0, 7, 9, 1, 0, 0., 0., 0., 0.);");
    ASSERT_EQ(bullets.size(), 4U);
    EXPECT_TRUE(isAt(bullets[1].position, 0, 102));
    EXPECT_EQ(std::pair(bullets[1].type, bullets[1].colour), std::pair(&bulletTypeOf(rulesOf(defaultGame()), 7), 9));
}

TEST_F(Flight, ABulletMakesAnEnemyOrALaser) {
    const Field& field = fieldAfter(9, R"(delay(0, 0, 5); et_mode(0, 0, 16777216, 0, 7, 0., 0.);
                                          ins_640(0, 1, "Hatched"); et_shoot(0);)");
    EXPECT_EQ(field.variables.at(defaultGame().value("GI0").value().number).asInt(), 7);
    EXPECT_EQ(field.variables.at(defaultGame().value("GF0").value().number).asFloat(), 10);
    const Laser& laser = fieldAfter(10, "shootls(0, 0, 0, 4, 2, 1, pi / 2, 3., 0., 12.);"
                                        "mode_268435456(0, 0, 0, 0, 2, 0, 0., 16., 0., 0.); et_shoot(0);")
                             .lasers.live.at(0);
    EXPECT_TRUE(isAt(laser.points.front(), 0, 118));
    EXPECT_TRUE(isAt(laser.points.back(), 0, 130));
}

TEST_F(Flight, AFixedLaserWarnsBeforeItHarms) {
    const std::string code = "et_dir(0, pi / 2, 0.); ins_700(0, 400., 400., 0., 20.); ins_701(0, 30, 10, 50, 10, 0);"
                             "ins_703(0, 1);";
    EXPECT_EQ(fieldAfter(30, code).player.hits, 0);
    EXPECT_EQ(fieldAfter(45, code).player.hits, 1);
    EXPECT_EQ(fieldAfter(45, code + "ins_708(1, 0.);").player.hits, 0);
    EXPECT_EQ(fieldAfter(45, code).lasers.live.at(0).width, 20);
    EXPECT_TRUE(fieldAfter(101, code).lasers.live.empty());
}

TEST_F(Flight, ACurvedLaserFollowsItsHead) {
    const Laser& laser = fieldAfter(3, "ins_700(0, 0., 0., 0., 9.); ins_701(0, 3, 0, 0, 0, 0);"
                                       "rot(0, 0, 9, 0, 0., pi / 2); ins_711(0);")
                             .lasers.live.at(0);
    ASSERT_EQ(laser.points.size(), 3U);
    EXPECT_TRUE(isAt(laser.points[0], 0, 102));
    EXPECT_TRUE(isAt(laser.points[1], -2, 102));
    EXPECT_TRUE(isAt(laser.points[2], -2, 100));
}

TEST_F(Flight, AHookSendsMarkedBulletsToOtherModes) {
    const std::string code =
        "et_dir(0, pi / 2, 0.); mode_32768(0, 0, 1); et_mode_at(0, 8, 0, 262144, 0, 0, 0., 1.); F0 = 291.;";
    EXPECT_TRUE(isAt(placeAfter(10, code, "th16"), 0, 120));
    EXPECT_TRUE(isAt(placeAfter(10, code + "hook_set(1);", "th16"), 5, 110));
}

TEST_F(Flight, ABarrierKeepsBulletsInUntilItsHookIsUnset) {
    const std::string box = "F0 = -21.; F1 = 21.; F2 = -9.; F3 = 9.; hook_set(1);";
    EXPECT_TRUE(isAt(placeAfter(21, box, "th13"), 1, 100));
    EXPECT_TRUE(isAt(placeAfter(21, "F0 = 21.; F1 = 0.; F2 = 100.; hook_set(3);", "th13"), 1, 100));
    EXPECT_TRUE(isAt(placeAfter(21, box + "hook_set(0);", "th13"), 42, 100));
}

TEST_F(Flight, AHookDivertsWhatIsNearItsEnemyOrAMarkedBullet) {
    const auto driftAt = [](int slot) { return formatted("et_mode_at(0, {}, 0, 262144, 0, 0, pi, 1.);", slot); };
    EXPECT_TRUE(isAt(placeAfter(10, driftAt(5) + "F0 = 48.; hook_set(5);", "th13"), -10, 100));
    const std::string marker = "et_ini(1); et_speed(1, 0., 0.); mode_32768(1, 0, 1); et_shoot(1); hook_set(1);";
    EXPECT_TRUE(isAt(after(10, driftAt(8) + marker).at(1).position, -7, 100));
}

TEST_F(Flight, AHookTurnsBulletsBesideThePlayerIntoEnemies) {
    const Field& field = fieldAfter(200, "et_dir(0, pi / 2, 0.); hook_set(6); et_shoot(0);", "th13");
    EXPECT_TRUE(field.bullets.live.empty());
    EXPECT_TRUE(isAt(field.enemies.at(1).position(), 0, 386));
}

TEST_F(Flight, AHookTellsItsEnemyOfAMarkedBulletNearby) {
    const std::string code = "mode_32768(0, 0, 1); F3 = 11.; hook_set(1); et_shoot(0);";
    EXPECT_EQ(fieldAfter(4, code, "th14").enemies[0].variables[0].asInt(), 1);
    const Enemy& later = fieldAfter(20, code, "th14").enemies[0];
    EXPECT_EQ(later.variables[0].asInt(), 0);
    EXPECT_EQ(later.variables[4].asFloat(), 10);
}

TEST_F(Flight, HooksResizeThePlayerAndTheBulletsNearIt) {
    EXPECT_FLOAT_EQ(fieldAfter(1, "F0 = 3.; hook_call(3);", "th14").player.radius, 7.2F);
    EXPECT_FLOAT_EQ(fieldAfter(1, "F0 = 3.; hook_call(3); hook_call(4);", "th14").player.radius, 2.4F);
    const std::string code = "et_dir(0, pi / 2, 0.); F0 = 64.; F1 = 128.; hook_set(5); et_shoot(0);";
    for (const auto& [frames, size] : {std::pair(50, 1.0F), {103, 0.625F}, {130, 0.25F}})
        EXPECT_NEAR(fieldAfter(frames, code, "th14").bullets.live.at(0).size, size, 0.001F);
}

TEST_F(Flight, AMoonRemovesOnlyUnmarkedBullets) {
    const std::string code = "F0 = 64.; et_shoot(0); mode_32768(0, 0, 1); et_shoot(0); wait(2); hook_set(2);";
    const std::vector<Bullet>& left = fieldAfter(5, code).bullets.live;
    ASSERT_EQ(left.size(), 1U);
    EXPECT_EQ(left[0].mark, 1);
}

TEST_F(Flight, HooksSlideLasersAndSlowGrazedBullets) {
    const std::string stripes = "et_ls_length(0, 0., 99., 0., 8.); et_ls_shoot(0); F0 = 3.; hook_set(3);";
    EXPECT_TRUE(isAt(fieldAfter(11, stripes).lasers.live.at(0).points.back(), 22, 130));
    const std::string graze = "et_dir(0, pi / 2, 0.); et_speed(0, 8., 8.); mode_32768(0, 0, 1); F0 = 0.5; hook_set(4);";
    EXPECT_TRUE(isAt(placeAfter(99, graze), 0, 100 + 33 * 8 + 8));
}

Vector enemyAfter(int frames, uint16_t opcode, std::initializer_list<float> arguments, bool mirrored = false) {
    std::vector<Number> values;
    for (const float argument : arguments) values.push_back(Number::of(argument));
    Motion motion;
    motion.position = {10, 20};
    EXPECT_TRUE(motion.perform(defaultGame().instructions(opcode)[0].meaning, {values}, mirrored));
    for (int frame = 0; frame < frames; ++frame) motion.advance();
    return motion.position;
}

TEST(EnemyMotion, FollowsItsInstruction) {
    EXPECT_TRUE(isAt(enemyAfter(1, 400, {kept, 5}), 10, 5));
    EXPECT_TRUE(isAt(enemyAfter(5, 401, {10, 0, 110, 20}), 60, 20));
    EXPECT_TRUE(isAt(enemyAfter(5, 401, {10, 1, 110, 20}), 35, 20));
    EXPECT_TRUE(isAt(enemyAfter(5, 401, {10, 4, 110, 20}), 85, 20));
    EXPECT_TRUE(isAt(enemyAfter(50, 401, {10, 9, 110, 20}), 110, 20));
    EXPECT_TRUE(isAt(enemyAfter(5, 404, {0, 2}), 20, 20));
    EXPECT_TRUE(isAt(enemyAfter(5, 404, {0, 2}, true), 0, 20));
    EXPECT_TRUE(isAt(enemyAfter(4, 445, {4, 0, 4}), 10 + 1 + 2 + 3 + 4, 20));
    EXPECT_TRUE(isAt(enemyAfter(2, 408, {0, quarterTurn / 2, 30, 1}), 10, 52));
    EXPECT_TRUE(isAt(enemyAfter(2, 420, {0, quarterTurn, 30, 0, 0, 2}), -50, 20));
    EXPECT_TRUE(isAt(enemyAfter(9, 436, {4, 0, 5, 5}, true), 5, 25));
}

TEST(EnemyMotion, EveryEasingRisesFromZeroToOne) {
    for (int mode = 0; mode < 20; ++mode) {
        EXPECT_EQ(eased(mode, 0), mode == 16 ? 1.0F : 0.0F) << mode;
        EXPECT_EQ(eased(mode, 1), 1.0F) << mode;
        for (int step = 0; step < 20; ++step)
            EXPECT_LE(eased(mode, static_cast<float>(step) / 20), eased(mode, static_cast<float>(step + 1) / 20))
                << mode;
    }
}

} // namespace
} // namespace kiln::mecl
