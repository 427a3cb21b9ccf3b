#include "lang/mecl/sim/rules/rules.h"

#include "support/searching.h"

namespace kiln::mecl {
namespace {

namespace flags {

using enum ModeKind;

// clang-format off
constexpr ModeFlag ofTh10[] = {
    {burst}, {fadeIn, 0, 0}, {fadeIn, 0, 1}, {fadeIn, 0, 2},
    {accelerate}, {curve}, {stopAndTurn, 2, 0}, {stopAndTurn, 2, 1},
    {stopAndTurn, 2, 4}, {}, {bounce, 1, 15}, {bounce, 1, 13},
    {protect}, {stayOutside, 1, 0}, {reshape}, {pause},
    {vanish}, {idle}, {}, {},
    {wrapAround, 1, 12}, {wrapAround, 1, 3}, {}, {},
    {}, {}, {home}, {bounce, 1, 12},
    {}, {}, {}, {idle}};
constexpr ModeFlag ofTh11[] = {
    {burst}, {fadeIn}, {accelerate}, {curve},
    {stopAndTurn, 2, 0}, {stopAndTurn, 2, 1}, {stopAndTurn, 2, 4}, {},
    {bounce}, {protect}, {stayOutside}, {reshape},
    {pause}, {vanish}, {idle}, {},
    {}, {wrapAround, 1, 12}, {wrapAround, 1, 3}, {shootPacked},
    {idle}, {idle}, {goToSlot, 1, 0}, {home},
    {reshape}, {glide}, {setCourse}, {drift},
    {idle}, {reachSpeed}, {}, {idle}};
constexpr ModeFlag ofTh20[] = {
    {burst}, {fadeIn}, {accelerate}, {curve},
    {stopAndTurn}, {idle}, {bounce}, {protect},
    {stayOutside}, {reshape}, {vanish}, {idle},
    {wrapAround}, {shoot}, {idle}, {mark},
    {goToSlot}, {glide}, {setCourse}, {drift},
    {idle}, {reachSpeed}, {resize}, {remember},
    {makeEnemy}, {idle}, {appearLate}, {shootLaser},
    {idle}, {setHitRadius}, {home}, {pause},
    {accelerate}, {idle}};
// clang-format on
constexpr std::span ofTh13 = std::span(ofTh20).first<32>();

} // namespace flags

namespace shapes {

// clang-format off
constexpr uint8_t ofTh10[] = {0, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 21, 22, 23, 32, 2, 3, 17, 34, 35, 36,
                              25, 30, 29, 19};
constexpr uint8_t ofTh12[] = {0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 25,
                              29, 30, 32, 30, 34, 35, 36};
constexpr uint8_t ofTh13[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
                              25, 26, 27, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38};
constexpr uint8_t ofTh14[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
                              25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45,
                              46, 47};
constexpr uint8_t ofTh15[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
                              24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45,
                              46, 47};
// clang-format on

} // namespace shapes

struct GameRules {
    std::string_view firstGame;
    Rules rules;
};

/// A row holds from its game up to that of the next row.
constexpr GameRules rulesByGame[] = {
    {"th10",
     {.modeFlags = flags::ofTh10,
      .shapes = shapes::ofTh10,
      .hasOneOffscreenFlag = true,
      .homingTakesOnlyStrength = true,
      .curvedLasersTimeTheirModes = false}},
    {"th11",
     {.modeFlags = flags::ofTh11,
      .shapes = shapes::ofTh10,
      .homingTakesOnlyStrength = true,
      .curvedLasersTimeTheirModes = false}},
    {"th12",
     {.modeFlags = flags::ofTh11,
      .shapes = shapes::ofTh12,
      .homingTakesOnlyStrength = true,
      .curvedLasersTimeTheirModes = false}},
    {"th13", {.modeFlags = flags::ofTh13, .shapes = shapes::ofTh13}},
    {"th14", {.modeFlags = flags::ofTh13, .shapes = shapes::ofTh14}},
    {"th15", {.modeFlags = flags::ofTh13, .shapes = shapes::ofTh15}},
    {"th20", {.modeFlags = flags::ofTh20, .shapes = shapes::ofTh15}},
};

} // namespace

const Rules& rulesOf(const Game& game) {
    // The games lie in one array, in the order in which they came out.
    const GameRules* later =
        findIf(rulesByGame, [&](const GameRules& row) { return gameNamed(row.firstGame) > &game; });
    return later[-1].rules;
}

} // namespace kiln::mecl
