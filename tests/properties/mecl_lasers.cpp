#include "mecl_field.h"

// How lasers move, and where they hit.
namespace kiln::mecl {
namespace {

using LaserRules = FieldTest;

TEST_F(LaserRules, AFixedLaserWarnsBeforeItHarms) {
    const std::string code = "et_dir(0, pi / 2, 0.); ins_700(0, 400., 400., 0., 20.); ins_701(0, 30, 10, 50, 10, 0);"
                             "ins_703(0, 1);";
    EXPECT_EQ(fieldAfter(30, code).player.hits, 0);
    EXPECT_EQ(fieldAfter(45, code).player.hits, 1);
    EXPECT_EQ(fieldAfter(45, code + "ins_708(1, 0.);").player.hits, 0);
    EXPECT_EQ(fieldAfter(45, code).lasers.live.at(0).width, 20);
    EXPECT_TRUE(fieldAfter(101, code).lasers.live.empty());
}

TEST_F(LaserRules, AStraightLaserGrowsBeforeItFlies) {
    const Laser& laser = fieldAfter(15, "ins_700(0, 0., 20., 0., 8.); ins_702(0);").lasers.live.at(0);
    EXPECT_TRUE(isAt(laser.carrier.position, 10, 100));
    EXPECT_TRUE(isAt(laser.tip(), 30, 100));
}

TEST_F(LaserRules, AStraightLaserEndsAtItsRange) {
    const std::string code = "ins_700(0, 20., 20., 30., 8.); ins_702(0);";
    EXPECT_EQ(fieldAfter(10, code).lasers.live.at(0).length, 10);
    EXPECT_TRUE(fieldAfter(15, code).lasers.live.empty());
}

TEST_F(LaserRules, OnlyALasersCoreHits) {
    const auto halfOf = [&](const std::string& code, const std::string& game = "th15") {
        return fieldAfter(5, "option(2); et_speed(0, 0., 0.);" + code, game).hazards.at(0).half * 2;
    };
    EXPECT_TRUE(isAt(halfOf("ins_700(0, 100., 100., 0., 20.); ins_702(0);"), 80, 10));
    EXPECT_TRUE(isAt(halfOf("ins_700(0, 100., 100., 0., 44.); ins_702(0);"), 80, 14));
    EXPECT_TRUE(isAt(halfOf("ins_700(0, 100., 100., 0., 44.); ins_701(0, 1, 1, 50, 1, 0); ins_703(0, 1);"), 90, 24));
    EXPECT_TRUE(isAt(halfOf("ins_413(1, 0, 0, 0., 100., 100., 1, 1, 50, 1, 44., 0);", "th10"), 80, 24));
    EXPECT_TRUE(fieldAfter(5, "option(2); ins_700(0, 16., 16., 0., 20.); ins_702(0);").hazards.empty());
}

TEST_F(LaserRules, ACancelCutsAFixedLaserInPiecesOfSixteen) {
    // The laser starts at x = -80, and the circle holds the middles of its fifth and sixth piece.
    const auto& lasers = fieldAfter(6, "ins_603(0, -80., 0.); et_speed(0, 0., 0.); ins_700(0, 160., 160., 0., 8.);"
                                       "ins_701(0, 1, 1, 50, 1, 0); ins_703(0, 1); wait(5); et_clear(10.);")
                             .lasers.live;
    ASSERT_EQ(lasers.size(), 2U);
    EXPECT_EQ(lasers[0].length, 64);
    EXPECT_TRUE(isAt(lasers[1].carrier.position, 16 + 8, 100));
    // The rest flies on at 8 a frame, and ends where the laser ended.
    EXPECT_EQ(lasers[1].length, 64 - 8);
}

TEST_F(LaserRules, ALaserThatReflectsMakesAnotherAtTheWall) {
    const auto& lasers =
        fieldAfter(4, "mov(150., 100.); ins_700(0, 39., 39., 0., 8.); reflect(0, 0, 1, 8, -999999.); ins_702(0);")
            .lasers.live;
    ASSERT_EQ(lasers.size(), 2U);
    EXPECT_TRUE(isAt(lasers[1].carrier.position, 190, 100));
}

TEST_F(LaserRules, ACurvedLaserFollowsItsHead) {
    const std::vector<Vector>& trail = fieldAfter(4, "ins_700(0, 0., 0., 0., 9.); ins_701(0, 3, 0, 0, 0, 0);"
                                                     "rot(0, 0, 9, 0, 0., pi / 2); ins_711(0);")
                                           .lasers.live.at(0)
                                           .trail;
    ASSERT_EQ(trail.size(), 3U);
    EXPECT_TRUE(isAt(trail[0], 2, 100));
    EXPECT_TRUE(isAt(trail[1], 2, 102));
    EXPECT_TRUE(isAt(trail[2], 0, 102));
}

} // namespace
} // namespace kiln::mecl
