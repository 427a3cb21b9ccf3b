#include "mecl_field.h"

// What bullets do after they are shot.
namespace kiln::mecl {
namespace {

using Bullets = FieldTest;

TEST_F(Bullets, ModesMoveABullet) {
    // 2 a frame, and 5 more that fall to nothing in 17 steps.
    EXPECT_TRUE(isAt(placeAfter(20, "spddown(0, 0);"), 40 + 5 * 8.5F, 100));
    // Pushed down by 0.5 for four frames: 0.5 + 1 + 1.5 + 2, then 2 a frame.
    EXPECT_TRUE(isAt(placeAfter(6, "spdup(0, 0, 4, 0.5, pi / 2);"), 12, 109));
    // A quarter turn in each of four frames closes a square.
    EXPECT_TRUE(isAt(placeAfter(4, "rot(0, 0, 4, 0, 0., pi / 2);"), 0, 100));
    // Slows by 2, 1.5, 1 and 0.5, then goes down at 3.
    EXPECT_TRUE(isAt(placeAfter(6, "jump(0, 0, 4, 1, 4, 0, pi / 2, 3.);"), 5, 106));
    // Off the right wall at 192, or through it.
    EXPECT_TRUE(isAt(placeAfter(100, "reflect(0, 0, 1, 8, -999999.);"), 184, 100));
    EXPECT_LT(placeAfter(110, "mov(1., 100.); through(0, 0, 1, 8, 0.);").x, -160);
    // Drifts for five frames. The later games forget to count them.
    EXPECT_TRUE(isAt(placeAfter(10, "et_mode_at(0, 0, 0, 134217728, 5, 0, pi / 2, 1.);", "th11"), 20, 105));
    EXPECT_TRUE(isAt(placeAfter(10, "spdadd2(0, 0, 5, pi / 2, 1.);"), 20, 110));
    // Is pushed toward the player, and away from the boss, who is itself.
    EXPECT_TRUE(isAt(placeAfter(2, "spdup(0, 0, 1, 1., 999999.);"), 4, 102));
    EXPECT_TRUE(isAt(placeAfter(2, "bossmode(0); ins_603(0, 0., -9.); spdup(0, 0, 1, 1., 5000000.);", "th17"), 4, 89));
}

// Mode 262144 with the angle 999 heads for the player.
TEST_F(Bullets, AModeWaitsForTheOneBeforeUnlessItIsSimultaneous) {
    EXPECT_TRUE(isAt(placeAfter(8, "mov(-10., 100.); delay(0, 0, 5); mode_262144(0, 0, 999., 1.);"), 0, 103));
    EXPECT_TRUE(isAt(placeAfter(8, "delay(0, 0, 5); mode_262144(0, 1, 999., 1.);"), 0, 108));
}

TEST_F(Bullets, TheLastGamesNumberTheirModesOtherwise) {
    const std::string turn = " mode_262144(0, 0, 999., 1.); mov(-10., 100.);";
    EXPECT_TRUE(isAt(placeAfter(8, "et_mode(0, 0, 0x40000001, 5, 0, 0., 0.);" + turn, "th19"), 0, 103));
    EXPECT_TRUE(isAt(placeAfter(8, "et_mode(0, 0, 30, 5, 0, 0., 0.);" + turn, "th20"), 0, 103));
    EXPECT_TRUE(
        isAt(placeAfter(8, "mov(-10., 100.); delay(0, 0, 5); et_mode(0, 0, 18, 0, 0, 999., 1.);", "th20"), 0, 103));
}

TEST_F(Bullets, ABulletEndsOffTheFieldUnlessItIsSpared) {
    EXPECT_EQ(after(96, "").size(), 1U);
    EXPECT_EQ(after(110, "").size(), 0U);
    EXPECT_EQ(after(149, "not_out(0, 0, 150, 0);").size(), 1U);
    EXPECT_EQ(after(150, "not_out(0, 0, 150, 0);").size(), 0U);
    EXPECT_EQ(after(1, "clear(0, 0, 0);").size(), 0U);
}

TEST_F(Bullets, OnlyAWeakCancelSparesAProtectedBullet) {
    const std::string shot = "not_clear(0, 0, 99); et_shoot(0); wait(5);";
    EXPECT_EQ(fieldAfter(9, shot + "ins_635(50.);").bullets.live.size(), 1U);
    EXPECT_EQ(fieldAfter(9, shot + "et_clear(5.);").bullets.live.size(), 1U);
    EXPECT_EQ(fieldAfter(9, shot + R"(obj("Ecl_EtBreak", 0., 0., 1, 0, 0);)").bullets.live.size(), 0U);
    EXPECT_EQ(fieldAfter(9, shot + "et_clear(50.);").bullets.live.size(), 0U);
}

TEST_F(Bullets, ABulletBecomesARingOfAnotherLook) {
    const auto& bullets =
        after(3, "shoot(0, 0, 3, 2, 4, 1, 0., 0., 1., 1.); shoot_par(0, 0, 7, 9, 1, 0, 0., 0., 0., 0.);");
    ASSERT_EQ(bullets.size(), 4U);
    EXPECT_TRUE(isAt(bullets[1].position, 0, 103));
    EXPECT_EQ(std::pair(bullets[1].type, bullets[1].colour), std::pair(&bulletTypeOf(rulesOf(defaultGame()), 7), 9));
}

TEST_F(Bullets, ABulletMakesAnEnemyOrALaser) {
    subs = "sub Hatched() no_overload { GI0 = I1; GF0 = X; }";
    const Field& field = fieldAfter(9, R"(delay(0, 0, 5); et_mode(0, 0, 16777216, 0, 7, 0., 0.);
                                          ins_640(0, 1, "Hatched"); et_shoot(0);)");
    EXPECT_EQ(globalOf(field, "GI0").asInt(), 7);
    EXPECT_EQ(globalOf(field, "GF0").asFloat(), 10);
    const Laser& laser = fieldAfter(10, "shootls(0, 0, 0, 4, 2, 1, pi / 2, 3., 0., 12.);"
                                        "mode_268435456(0, 0, 0, 0, 2, 0, 0., 16., 0., 0.); et_shoot(0);")
                             .lasers.live.at(0);
    EXPECT_TRUE(isAt(laser.tip(), 0, 130));
    EXPECT_TRUE(isAt(laser.carrier.position, 0, 118));
}

TEST_F(Bullets, TheFrameOfATurnCountsTowardTheNextTurn) {
    // It slows by 2, 1.5, 1 and 0.5, turns and goes 4, slows by 3, 2 and 1, and turns again.
    EXPECT_TRUE(isAt(placeAfter(9, "jump(0, 0, 4, 2, 0, 0, pi / 2, 4.);"), 5 - 4, 110));
}

TEST_F(Bullets, TheOldGamesStartTheNextModeAFrameLater) {
    // Both wait two frames, and then are pushed once by 1.
    EXPECT_TRUE(isAt(placeAfter(5, "delay(0, 0, 2); spdup(0, 0, 1, 1., 0.);"), 13, 100));
    EXPECT_TRUE(
        isAt(placeAfter(5, "et_mode_at(0, 0, 0, 32768, 2, 0, 0., 0.); et_mode_at(0, 1, 0, 16, 1, 0, 1., 0.);", "th10"),
             12, 100));
}

TEST_F(Bullets, AFadingBulletStartsBehindAndGoesAtHalfSpeed) {
    EXPECT_TRUE(isAt(placeAfter(4, "eff(0, 0, 2);"), -8 + 4, 100));
    const std::string onPlayer = "ins_603(0, 0., 300.); et_speed(0, 0., 0.); eff(0, 0, 2); et_shoot(0);";
    EXPECT_EQ(fieldAfter(8, onPlayer).player.hits, 0);
    EXPECT_EQ(fieldAfter(9, onPlayer).player.hits, 1);
}

TEST_F(Bullets, HomingTurnsByAPartOfTheWay) {
    EXPECT_NEAR(after(1, "ins_612(0, 0, 1073741824, 9, 0, 0, 0, 2., 0., 0.5, 0.);").at(0).angle, halfTurn / 4, 1e-5F);
}

TEST_F(Bullets, ALoopJumpsBackSoManyTimes) {
    EXPECT_EQ(after(20, "spdup(0, 0, 1, 1., 0.); et_mode(0, 0, 65536, 0, 3, 0., 0.);").at(0).speed, 2 + 4);
}

TEST_F(Bullets, TheOldGamesDropBulletsRightBelowTheField) {
    // A bullet with a sprite of 8 by 8 has left at y = 452, or at 484.
    const std::string down = "mov(50., 100.); et_dir(0, pi / 2, 0.);";
    EXPECT_EQ(after(175, down, "th10").size(), 1U);
    EXPECT_EQ(after(177, down, "th10").size(), 0U);
    EXPECT_EQ(after(191, down).size(), 1U);
    EXPECT_EQ(after(193, down).size(), 0U);
}

TEST_F(Bullets, AShortInstructionKeepsASlotsLastArguments) {
    const Mode mode = after(1, "ins_610(0, 0, 0, 4, 1, 2, 3, 4, 1., 2., 3., 4.); ins_609(0, 0, 0, 4, 5, 6, 5., 6.);")
                          .at(0)
                          .modes->front();
    EXPECT_EQ(mode.integers, (std::array{5, 6, 3, 4}));
    EXPECT_EQ(mode.reals, (std::array{5.0F, 6.0F, 3.0F, 4.0F}));
}

TEST_F(Bullets, TheHitTestIsRoundOrElseOneOfBoxes) {
    const auto hits = [&](const std::string& offset, const std::string& game) {
        return fieldAfter(1, "option(2); mov(" + offset + "); et_speed(0, 0., 0.); et_shoot(0);", game).player.hits;
    };
    // The radii are 3 and 2.4, which gives 3.84.
    EXPECT_EQ(hits("3.75, 400.", "th16"), 1);
    EXPECT_EQ(hits("4., 400.", "th16"), 0);
    EXPECT_EQ(hits("2.75, 402.75", "th16"), 0);
    // The boxes are 2 and 4 wide.
    EXPECT_EQ(hits("2.75, 402.75", "th10"), 1);
    EXPECT_EQ(hits("3.25, 400.", "th10"), 0);
}

} // namespace
} // namespace kiln::mecl
