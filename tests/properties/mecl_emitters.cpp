#include "mecl_field.h"

// How emitters spread their bullets.
namespace kiln::mecl {
namespace {

using Emitters = FieldTest;

TEST(Random, FollowsTheGamesGenerator) {
    // (0 ^ 0x9630) - 0x6553 is 0x30DD, which rotates to 0xC374. The next step gives 0xEFF1, which rotates to 0xBFC7.
    EXPECT_EQ(RandomGenerator(0, true).next16(), 0xC374);
    EXPECT_EQ(RandomGenerator(0, true).next32(), 0xC374BFC7);
    EXPECT_EQ(RandomGenerator(0, false).next32(), 0x30DDEFF1U);
    EXPECT_NEAR(RandomGenerator(0, false).unit(), 0.190886F, 1e-6F);
    EXPECT_NEAR(RandomGenerator(0, false).signedUnit(), -0.618227F, 1e-6F);
}

TEST_F(Emitters, AFanGoesOutwardsFromItsMiddle) {
    const auto& odd = after(10, "et_style(0, 0); et_num(0, 3, 1); et_dir(0, 0., pi / 2);");
    EXPECT_TRUE(isAt(odd.at(0).position, 0, 120));
    EXPECT_TRUE(isAt(odd.at(1).position, 20, 100));
    EXPECT_TRUE(isAt(odd.at(2).position, -20, 100));
    const auto& even = after(10, "et_num(0, 2, 1); et_dir(0, 0., pi);");
    EXPECT_TRUE(isAt(even.at(0).position, 0, 120));
    EXPECT_TRUE(isAt(even.at(1).position, 0, 80));
}

TEST_F(Emitters, LayersRunFromTheFirstSpeedToTheLast) {
    const auto& bullets = after(10, "et_style(0, 3); et_num(0, 4, 3); et_speed(0, 3., 1.);");
    EXPECT_TRUE(isAt(bullets.at(0).position, 30, 100));
    EXPECT_TRUE(isAt(bullets.at(5).position, 0, 120));
    EXPECT_TRUE(isAt(bullets.at(10).position, -10, 100));
}

TEST_F(Emitters, AGapRingMissesThePlayerByHalfAStep) {
    const auto& bullets = after(10, "et_style(0, 4); et_num(0, 2, 1);");
    EXPECT_TRUE(isAt(bullets.at(0).position, -20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 20, 100));
}

TEST_F(Emitters, ScatterFillsItsRanges) {
    std::set<std::pair<bool, bool>> corners;
    for (const Bullet& bullet :
         after(1, "et_style(0, 8); et_num(0, 200, 1); et_dir(0, 0., 0.5); et_speed(0, 2., 1.);")) {
        EXPECT_LE(std::abs(bullet.angle), 0.5F);
        EXPECT_NEAR(bullet.speed, 2.5F, 0.5F);
        corners.emplace(bullet.angle > 0, bullet.speed > 2.5F);
    }
    EXPECT_EQ(corners.size(), 4U);
}

TEST_F(Emitters, TheOldGamesLayersStopShortOfTheLastSpeed) {
    EXPECT_TRUE(isAt(after(40, "et_num(0, 1, 2); et_speed(0, 3., 1.);", "th10").at(1).position, 80, 100));
}

TEST_F(Emitters, TheOldGamesScatterBetweenTwoValues) {
    for (const char* game : {"th10", "th13"})
        EXPECT_TRUE(
            isAt(placeAfter(30, "et_style(0, 8); et_dir(0, pi / 2, pi / 2); et_speed(0, 2., 2.);", game), 0, 160));
}

TEST_F(Emitters, AStarsLayersFanOutAndSlowDown) {
    const std::string star = "et_style(0, 10); et_num(0, 1, 3); et_dir(0, 0., pi / 2); et_speed(0, 3., 1.);";
    const auto& bullets = after(10, star);
    EXPECT_TRUE(isAt(bullets.at(0).position, 30, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 0, 90));
    EXPECT_TRUE(isAt(bullets.at(2).position, 0, 110));
    EXPECT_EQ(after(1, star, "th10").at(1).angle, 0);
}

TEST_F(Emitters, APeanutIsSlowerAtItsSides) {
    const auto& bullets = after(10, "et_style(0, 11); et_num(0, 4, 1); et_speed(0, 2., 0.25);");
    EXPECT_TRUE(isAt(bullets.at(0).position, 20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 0, 115));
}

TEST_F(Emitters, APolarOffsetReplacesTheOffsetAndADistanceAddsToIt) {
    EXPECT_TRUE(isAt(placeAfter(1, "ins_603(0, 10., 0.); ins_626(0, pi / 2, 5.); ins_627(0, 7.);"), 9, 105));
}

TEST_F(Emitters, TheSafeRadiusTestsEachBulletOrElseTheEmitter) {
    const std::string ring = "et_style(0, 3); et_num(0, 4, 1);";
    EXPECT_EQ(after(1, ring + "ins_627(0, 50.); ins_526(270.);").size(), 3U);
    EXPECT_EQ(after(1, ring + "ins_346(301.);", "th10").size(), 0U);
    EXPECT_EQ(after(1, ring + "ins_346(299.);", "th10").size(), 4U);
}

TEST_F(Emitters, CountsGoByDifficultyAndRank) {
    EXPECT_EQ(after(1, "ins_625(0, 1, 2, 3, 4, 5, 6, 7, 8);").size(), 2U * 6);
    EXPECT_EQ(after(1, "ins_620(0, 1, 1, 3, 2, 9, 9);").size(), 3U * 2);
}

} // namespace
} // namespace kiln::mecl
