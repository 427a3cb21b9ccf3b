#include "lang/mecl/sim/rules/rules.h"

namespace kiln::mecl {
namespace {

namespace flags {

using enum ModeKind;

// clang-format off
constexpr ModeFlag ofTh10[] = {
    {burst}, {fadeIn, 0, 0}, {fadeIn, 0, 1}, {fadeIn, 0, 2},
    {accelerate}, {curve}, {stopAndTurn, 2, 0}, {stopAndTurn, 2, 1},
    {stopAndTurn, 2, 4}, {idle}, {bounce, 1, 15}, {bounce, 1, 13},
    {protect}, {stayOutside, 1, 0}, {reshape}, {pause},
    {vanish}, {idle}, {idle}, {idle},
    {wrapAround, 1, 12}, {wrapAround, 1, 3}, {shootPacked}, {idle},
    {mark}, {goToSlot, 1, 0}, {home}, {bounce, 1, 12},
    {idle}, {idle}, {idle}, {idle}};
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
constexpr std::span ofTh14 = std::span(ofTh20).first<32>();
constexpr auto ofTh13 = [] {
    std::array<ModeFlag, ofTh14.size()> table;
    std::transform(ofTh14.begin(), ofTh14.end(), table.begin(),
                   [](ModeFlag flag) { return flag.kind == shoot ? ModeFlag{shootPacked} : flag; });
    return table;
}();

} // namespace flags

struct Revision {
    std::string_view firstGame;
    void (*apply)(Rules&);
};

/// Each row has what a game changes in the rules of the game before it.
constexpr Revision revisions[] = {
    {"th10", [](Rules& rules) { rules.modes.flags = flags::ofTh10; }},
    {"th11",
     [](Rules& rules) {
         rules.modes.flags = flags::ofTh11;
         rules.enemies.hasOneOffscreenFlag = false;
         rules.enemies.orbitSteeringTakesAngle = false;
         rules.emitters.safeRadiusTestsEachBullet = true;
         rules.emitters.copyTakesOffset = true;
     }},
    {"th12",
     [](Rules& rules) {
         rules.player.hitTestIsRound = true;
         rules.player.hitSize = 3;
         rules.modes.reshapeChangesHitSize = true;
     }},
    {"th13",
     [](Rules& rules) {
         rules.rotatesRandomHalves = false;
         rules.player.stepsPerUnit = 128;
         rules.enemies.snapsByDivision = true;
         rules.enemies.orbitsBeginAtOnce = true;
         rules.enemies.wanderingMayTurnAway = true;
         rules.emitters.lastLayerHasLastSpeed = true;
         rules.emitters.styleCount = 11;
         rules.bullets.newestMovesFirst = true;
         rules.bullets.framesOfGrace = 5;
         rules.bullets.fadingHitsFrom = 8;
         rules.modes = {.flags = flags::ofTh13,
                        .runAgainWhenOneEnds = true,
                        .waitForOwnKind = true,
                        .accelerationMeasuresSpeed = true,
                        .stayingOutsideIsActive = true,
                        .driftNeverEnds = true,
                        .reshapeChangesHitSize = true,
                        .homingTakesSpeed = true};
         rules.lasers = {.fixedHitsFromRoot = true, .curvedTimeTheirModes = true, .bounceAtWall = true};
     }},
    {"th14",
     [](Rules& rules) {
         rules.modes.flags = flags::ofTh14;
         rules.emitters.randomStylesTakeSpread = true;
         rules.emitters.styleCount = 13;
         rules.bullets.marginBelow = 32;
     }},
    {"th15", [](Rules& rules) { rules.modes.markerBound = 999990; }},
    {"th165", [](Rules& rules) { rules.modes.haveFurtherAngleMarkers = true; }},
    {"th20", [](Rules& rules) { rules.modes.flags = flags::ofTh20; }},
};

} // namespace

Rules rulesOf(const Game& game) {
    Rules rules{.shapes = game.shapes};
    for (const Revision& revision : revisions)
        if (game.isAtLeast(revision.firstGame)) revision.apply(rules);
    return rules;
}

} // namespace kiln::mecl
