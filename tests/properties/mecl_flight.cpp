#include "lang/mecl/games/games.h"
#include "lang/mecl/sim/bullets.h"
#include "lang/mecl/sim/motion.h"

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

class Flight : public testing::Test {
protected:
    /// Replaces all bullets by one volley from (0, 100), straight above the player.
    const std::vector<Bullet>& after(int frames, const Volley& volley) {
        bullets_.clear({}, INFINITY);
        bullets_.shoot(volley, {0, 100}, {});
        for (int frame = 0; frame < frames; ++frame) bullets_.advance();
        return bullets_.all();
    }

    /// One bullet, which starts to the right at 2 a frame.
    static Volley with(std::initializer_list<Mode> given) {
        Modes modes;
        std::copy(given.begin(), given.end(), modes.begin());
        return {.style = 1, .modes = std::make_shared<const Modes>(modes)};
    }

    Vector placeAfter(int frames, std::initializer_list<Mode> modes) {
        return after(frames, with(modes)).at(0).position;
    }

private:
    MemoryFileSystem files_;
    Options options_;
    Session session_{files_, options_};
    Tracer tracer_{session_};
    Bullets bullets_{tracer_, {0, 400}};
};

TEST_F(Flight, AnAimedFanIsCentredOnThePlayer) {
    const auto& bullets = after(10, {.style = 0, .ways = 3, .angleStep = quarterTurn, .modes = {}});
    EXPECT_TRUE(isAt(bullets.at(0).position, 20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 0, 120));
    EXPECT_TRUE(isAt(bullets.at(2).position, -20, 100));
}

TEST_F(Flight, LayersRunFromTheFirstSpeedToTheLast) {
    const auto& bullets = after(10, {.style = 3, .ways = 4, .layers = 3, .speed = 3, .lastSpeed = 1, .modes = {}});
    EXPECT_TRUE(isAt(bullets.at(0).position, 30, 100));
    EXPECT_TRUE(isAt(bullets.at(5).position, 0, 120));
    EXPECT_TRUE(isAt(bullets.at(10).position, -10, 100));
}

TEST_F(Flight, AGapRingMissesThePlayerByHalfAStep) {
    const auto& bullets = after(10, {.style = 4, .ways = 2, .modes = {}});
    EXPECT_TRUE(isAt(bullets.at(0).position, -20, 100));
    EXPECT_TRUE(isAt(bullets.at(1).position, 20, 100));
}

TEST_F(Flight, ScatterFillsItsRanges) {
    std::set<std::pair<bool, bool>> corners;
    for (const Bullet& bullet : after(0, {.style = 8, .ways = 200, .angleStep = 0.5F, .lastSpeed = 1, .modes = {}})) {
        EXPECT_LE(std::abs(bullet.angle), 0.5F);
        EXPECT_NEAR(bullet.speed, 2.5F, 0.5F);
        corners.emplace(bullet.angle > 0, bullet.speed > 2.5F);
    }
    EXPECT_EQ(corners.size(), 4U);
}

TEST_F(Flight, ModesMoveABullet) {
    // 2 a frame, and 5 more that fade over 16 frames.
    EXPECT_TRUE(isAt(placeAfter(20, {{1}}), 40 + 5 * 7.5F, 100));
    // Pushed down by 0.5 for four frames: 0.5 + 1 + 1.5 + 2, then 2 a frame.
    EXPECT_TRUE(isAt(placeAfter(6, {{4, false, {4}, {0.5F, quarterTurn}}}), 12, 109));
    // A quarter turn in each of four frames closes a square.
    EXPECT_TRUE(isAt(placeAfter(4, {{8, false, {4}, {0, quarterTurn}}}), 0, 100));
    // Slows by 2, 1.5, 1 and 0.5, then goes down at 3.
    EXPECT_TRUE(isAt(placeAfter(6, {{16, false, {4, 1, 4}, {quarterTurn, 3}}}), 5, 106));
    // Off the right wall at 192, or through it.
    EXPECT_TRUE(isAt(placeAfter(100, {{64, false, {1, 8}, {kept}}}), 184, 100));
    EXPECT_TRUE(isAt(placeAfter(100, {{4096, false, {1, 8}}}), -184, 100));
    // Drifts for five frames.
    EXPECT_TRUE(isAt(placeAfter(10, {{524288, false, {5}, {quarterTurn, 1}}}), 20, 105));
    // Appears three frames late.
    EXPECT_TRUE(isAt(placeAfter(10, {{67108864, false, {3}}}), 14, 100));
}

TEST_F(Flight, AModeWaitsForTheOneBeforeUnlessItIsSimultaneous) {
    const Mode pause{INT32_MIN, false, {5}};
    EXPECT_TRUE(isAt(placeAfter(8, {pause, {262144, false, {}, {quarterTurn, 1}}}), 10, 103));
    EXPECT_TRUE(isAt(placeAfter(8, {pause, {262144, true, {}, {quarterTurn, 1}}}), 0, 108));
}

TEST_F(Flight, ABulletEndsOffTheFieldUnlessItIsSpared) {
    EXPECT_EQ(after(112, with({})).size(), 1U);
    EXPECT_EQ(after(113, with({})).size(), 0U);
    EXPECT_EQ(after(150, with({{256, false, {150}}})).size(), 1U);
    EXPECT_EQ(after(1, with({{1024}})).size(), 0U);
}

TEST_F(Flight, ABulletBecomesARingOfAnotherLook) {
    const auto& bullets = after(3, with({{8192, false, {3, 2, 4, 1}, {0, 0, 1, 1}}, {16384, false, {7, 9, 1}}}));
    ASSERT_EQ(bullets.size(), 4U);
    EXPECT_TRUE(isAt(bullets[1].position, 0, 102));
    EXPECT_EQ(std::pair(bullets[1].shape, bullets[1].colour), std::pair(7, 9));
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
