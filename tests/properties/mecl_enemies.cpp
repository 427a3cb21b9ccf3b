#include "mecl_field.h"

// How enemies and the player move, and the order in which code runs.
namespace kiln::mecl {
namespace {

using Enemies = FieldTest;

constexpr float quarterTurn = halfTurn / 2;
constexpr float kept = -999999;

Vector enemyAfter(int frames, uint16_t opcode, std::initializer_list<float> arguments, bool mirrored = false) {
    const Rules rules = rulesOf(defaultGame());
    std::vector<Number> values;
    for (const float argument : arguments) values.push_back(Number::of(argument));
    Motion motion;
    motion.position = {10, 20};
    motion.perform(rules, defaultGame().instructions(opcode)[0].meaning, {values}, mirrored);
    for (int frame = 0; frame < frames; ++frame) motion.advance(rules);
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

TEST(EnemyMotion, ThePlainEasingsRiseFromZeroToOne) {
    for (int mode = 0; mode < 20; ++mode) {
        EXPECT_EQ(eased(mode, 0), mode == 16 ? 1.0F : 0.0F) << mode;
        EXPECT_EQ(eased(mode, 1), 1.0F) << mode;
        for (int step = 0; step < 20; ++step)
            EXPECT_LE(eased(mode, static_cast<float>(step) / 20), eased(mode, static_cast<float>(step + 1) / 20))
                << mode;
    }
}

TEST(EnemyMotion, TheEasingsHaveTheGamesCurves) {
    const std::pair<int, float> atAQuarter[] = {{2, 1 / 64.0F},  {6, 175 / 256.0F}, {9, 0.125F},     {12, 0.375F},
                                                {15, 0},         {18, 0.382683F},   {19, 0.076120F}, {20, 0.353553F},
                                                {21, 0.146447F}, {22, -0.125F},     {27, 0.625F}};
    for (const auto& [mode, value] : atAQuarter) EXPECT_NEAR(eased(mode, 0.25F), value, 1e-5F) << mode;
}

TEST(EnemyMotion, APositionIsRoundedDownToHundredths) {
    const Vector place = snapped(rulesOf(defaultGame()), {1.239F, -1.231F});
    EXPECT_FLOAT_EQ(place.x, 1.23F);
    EXPECT_FLOAT_EQ(place.y, -1.24F);
}

TEST(PlayerMotion, ADiagonalStepIsCutToTheGamesUnits) {
    EXPECT_EQ(playerStep(rulesOf(defaultGame()), {1, 0}, false).x, 4.5F);
    EXPECT_EQ(playerStep(rulesOf(defaultGame()), {1, 1}, false).x, 407 / 128.0F);
    EXPECT_EQ(playerStep(rulesOf(*gameNamed("th10")), {-1, 1}, true).x, -1.41F);
}

TEST_F(Enemies, AnEnemyMovesBeforeItsCodeRuns) {
    EXPECT_EQ(globalOf(fieldAfter(4, "spd(0., 2.); wait(3); GF0 = X;"), "GF0").asFloat(), 6);
}

TEST_F(Enemies, ThreadsStartInTheNextFrameWithTheNewest) {
    subs = "sub Append(int digit) { GI0 = GI0 * 10 + digit; wait(99); }";
    const std::string code = "GI0 = 9; thread Append(1); thread Append(2); wait(1); GI0 = GI0 * 10 + 3;";
    EXPECT_EQ(globalOf(fieldAfter(1, code), "GI0").asInt(), 9);
    EXPECT_EQ(globalOf(fieldAfter(2, code), "GI0").asInt(), 9321);
}

TEST_F(Enemies, WhatTheLastEnemyMakesLosesItsSecondFrame) {
    subs = "sub Counter() no_overload { while (1) { GI0 += 1; wait(1); } }";
    const std::string make = R"(obj("Counter", 0., 0., 1, 0, 0);)";
    EXPECT_EQ(globalOf(fieldAfter(6, "wait(1);" + make), "GI0").asInt(), 4);
    // Here another enemy comes after its maker.
    subs += "sub Idle() no_overload { wait(99); }";
    EXPECT_EQ(globalOf(fieldAfter(8, R"(wait(1); obj("Idle", 0., 0., 1, 0, 0); wait(2);)" + make), "GI0").asInt(), 5);
}

TEST_F(Enemies, ABodyHitsUnlessAFlagSaysOtherwise) {
    // Its box starts as 24 by 24, so it reaches 12.37 with the player's 3.
    EXPECT_EQ(fieldAfter(2, "mov(12.25, 400.);").player.hits, 1);
    EXPECT_EQ(fieldAfter(2, "mov(12.5, 400.);").player.hits, 0);
    EXPECT_EQ(fieldAfter(2, "mov(0., 400.); option(2);").player.hits, 0);
}

TEST_F(Enemies, AWanderingEnemyHeadsAwayFromTheSidesOfItsBounds) {
    for (const char* game : {"th10", "th15"}) {
        const float angle = fieldAfter(1, "clip(0., 0., 200., 200.); mov(90., 90.); mov_ran(9, 0, 1.);", game)
                                .enemies[0]
                                .absolute.angle;
        EXPECT_LE(angle, -2 * halfTurn / 3) << game;
    }
}

TEST_F(Enemies, ThePositionOfAnAbsentEnemyIsOnesOwn) {
    subs = "sub Idle() no_overload { wait(99); }";
    const std::string make = R"(obj("Idle", 0., 20., 1, 0, 0);)";
    EXPECT_EQ(globalOf(fieldAfter(1, make + "ins_324(GF0, GF1, 2);"), "GF1").asFloat(), 120);
    EXPECT_EQ(globalOf(fieldAfter(1, make + "ins_324(GF0, GF1, 3); ins_324(1);"), "GF1").asFloat(), 100);
}

TEST_F(Enemies, ALowRankLeavesTheVariableAsItIs) {
    EXPECT_EQ(fieldAfter(1, "I0 = 7; ins_532(I0, 1, 2, 3);").enemies[0].variables[0].asInt(), 7);
    EXPECT_EQ(fieldAfter(1, "ins_533(I0, 1, 2, 3, 4, 5);").enemies[0].variables[0].asInt(), 2);
    EXPECT_EQ(fieldAfter(1, "ins_534(I0, 10, 20);").enemies[0].variables[0].asInt(), 15);
}

} // namespace
} // namespace kiln::mecl
