#include "mecl_field.h"

// The functions that the games have for single cards.
namespace kiln::mecl {
namespace {

using Hooks = FieldTest;

TEST_F(Hooks, AHookSendsMarkedBulletsToOtherModes) {
    const std::string code =
        "et_dir(0, pi / 2, 0.); mode_32768(0, 0, 1); et_mode_at(0, 8, 0, 4, 1, 0, 1., 0.); F0 = 291.;";
    EXPECT_TRUE(isAt(placeAfter(10, code, "th16"), 0, 120));
    EXPECT_TRUE(isAt(placeAfter(10, code + "hook_set(1);", "th16"), 5, 120));
}

TEST_F(Hooks, ABarrierKeepsBulletsInUntilItsHookIsUnset) {
    const std::string box = "F0 = -21.; F1 = 21.; F2 = -9.; F3 = 9.; hook_set(1);";
    EXPECT_TRUE(isAt(placeAfter(21, box, "th13"), 0, 100));
    EXPECT_TRUE(isAt(placeAfter(21, "F0 = 21.; F1 = 0.; F2 = 100.; hook_set(3);", "th13"), 2, 100));
    EXPECT_TRUE(isAt(placeAfter(21, "F0 = 21.; F1 = 50.; hook_set(2);", "th13"), 0, 100));
    EXPECT_TRUE(isAt(placeAfter(21, box + "hook_set(0);", "th13"), 42, 100));
}

TEST_F(Hooks, AHookDivertsWhatIsNearThePlayerOrAMarkedBullet) {
    const auto pushAt = [](int slot) { return formatted("et_mode_at(0, {}, 0, 4, 1, 0, 1., pi / 2);", slot); };
    EXPECT_TRUE(isAt(placeAfter(10, pushAt(5) + "F0 = 301.; hook_set(5);", "th13"), 20, 110));
    EXPECT_TRUE(isAt(placeAfter(10, pushAt(5) + "F0 = 299.; hook_set(5);", "th13"), 20, 100));
    const std::string marker = "et_ini(1); et_speed(1, 0., 0.); mode_32768(1, 0, 1); et_shoot(1);";
    EXPECT_TRUE(isAt(after(10, pushAt(8) + marker + "F1 = 9.; hook_set(4);", "th18").at(1).position, 20, 110));
}

TEST_F(Hooks, ABulletThatMeetsAMarkedOneTakesItsCourse) {
    const std::string marker = "et_ini(1); et_style(1, 1); et_dir(1, pi, 0.); mode_32768(1, 0, 1); et_shoot(1);";
    EXPECT_TRUE(isAt(after(10, marker + "hook_set(1);").at(1).position, -20, 100));
}

TEST_F(Hooks, AHookGathersMarkedBulletsOnARing) {
    const Vector place =
        fieldAfter(10,
                   "mode_32768(0, 0, 205); et_shoot(0); I0 = 10; I1 = 2; F0 = 50.; F1 = 0.; F2 = 200.; hook_call(1);",
                   "th17")
            .bullets.live.at(0)
            .position;
    EXPECT_NEAR((place - Vector{0, 200}).length(), 50, 0.01F);
}

TEST_F(Hooks, AHookTurnsBulletsBesideThePlayerIntoEnemies) {
    subs = "sub BossCard2_EtAt() no_overload { wait(9999); }";
    const Field& field = fieldAfter(200, "et_dir(0, pi / 2, 0.); hook_set(6); et_shoot(0);", "th13");
    EXPECT_TRUE(field.bullets.live.empty());
    EXPECT_TRUE(isAt(field.enemies.at(1).position, 0, 398));
}

TEST_F(Hooks, AHookTellsItsEnemyOfAMarkedBulletNearby) {
    const std::string code = "mode_32768(0, 0, 1); F3 = 11.; hook_set(1); et_shoot(0);";
    EXPECT_EQ(fieldAfter(4, code, "th14").enemies[0].variables[0].asInt(), 1);
    const Enemy& later = fieldAfter(20, code, "th14").enemies[0];
    EXPECT_EQ(later.variables[0].asInt(), 0);
    EXPECT_EQ(later.variables[4].asFloat(), 10);
}

TEST_F(Hooks, HooksResizeThePlayerAndTheBulletsNearIt) {
    EXPECT_FLOAT_EQ(fieldAfter(1, "F0 = 3.; hook_call(3);", "th14").player.hitSize, 9);
    EXPECT_FLOAT_EQ(fieldAfter(1, "F0 = 3.; hook_call(3); hook_call(4);", "th14").player.hitSize, 3);
    const std::string code = "et_dir(0, pi / 2, 0.); F0 = 64.; F1 = 128.; hook_set(5); et_shoot(0);";
    for (const auto& [frames, size] : {std::pair(50, 1.0F), {103, 0.625F}, {130, 0.25F}})
        EXPECT_NEAR(fieldAfter(frames, code, "th14").bullets.live.at(0).size, size, 0.001F);
}

TEST_F(Hooks, AMoonRemovesOnlyUnmarkedBullets) {
    const std::string code = "F0 = 64.; et_shoot(0); mode_32768(0, 0, 1); et_shoot(0); wait(2); hook_set(2);";
    const std::vector<Bullet>& left = fieldAfter(5, code).bullets.live;
    ASSERT_EQ(left.size(), 1U);
    EXPECT_EQ(left[0].mark, 1);
}

TEST_F(Hooks, HooksSlideLasersAndSlowGrazedBullets) {
    const std::string stripes = "et_ls_length(0, 0., 99., 0., 8.); et_ls_shoot(0); F1 = 3.; hook_set(3);";
    EXPECT_TRUE(isAt(fieldAfter(11, stripes).lasers.live.at(0).carrier.position, 0, 133));
    const std::string graze = "et_dir(0, pi / 2, 0.); et_speed(0, 8., 8.); mode_32768(0, 0, 1); F0 = 0.5; hook_set(4);";
    // It comes within 43 of the player after 33 frames, and then goes 4, 2 and 1.
    EXPECT_TRUE(isAt(placeAfter(36, graze), 0, 100 + 33 * 8 + 7));
}

} // namespace
} // namespace kiln::mecl
