#include "lang/mtl/sim/phases/camera.h"

#include "lang/mtl/sim/phases/movement.h"
#include "lang/mtl/sim/phases/phases.h"

#include <cmath>

namespace kiln::mtl::play {
namespace {

constexpr float halfScreen = screenWidth / 2;
/// The camera eases this many times a tick.
constexpr int easings = 3;

/// The outermost of those whom the camera follows, and how fast they go.
struct Followed {
    float left = INFINITY;
    float right = -INFINITY;
    float leftSpeed = 0;
    float rightSpeed = 0;
    float highest = INFINITY;

    void add(const Entity& entity) {
        const auto [leftEdge, rightEdge] = edgesOf(entity);
        const Vector at = entity.screenPosition();
        const bool moves = entity.hasMoved && !entity.conduct.isFrozen && entity.bind.time == 0;
        const float speed = moves ? entity.velocity.x * entity.scale * entity.facing : 0;
        if (entity.conduct.movesCameraY) highest = std::min(highest, at.y);
        if (!entity.conduct.movesCameraX) return;
        if (const float x = at.x - leftEdge * entity.scale; x < left) std::tie(left, leftSpeed) = std::pair(x, speed);
        if (const float x = at.x + rightEdge * entity.scale; x > right)
            std::tie(right, rightSpeed) = std::pair(x, speed);
    }
};

/// It keeps `tension` beside each player. If they are too far apart for that, it goes between them.
float wantedX(const Stage& stage, const Followed& followed, float now) {
    const float most = std::max(followed.left - stage.tension + halfScreen, stage.cameraLeft);
    const float least = std::min(followed.right + stage.tension - halfScreen, stage.cameraRight);
    const float wanted = least <= most ? std::clamp(now, least, most) : (followed.left + followed.right) / 2;
    return std::max(std::min(wanted, stage.cameraRight), stage.cameraLeft);
}

float easedX(const Followed& followed, float now, float wanted) {
    constexpr float share = 0.05F;
    constexpr float leastStep = 0.1F;
    float gap = std::abs(wanted - now);
    for (int step = 0; step < easings; ++step) gap = std::max(gap - gap * share - leastStep, 0.0F);
    // It is never slower than the player who pulls it.
    const float pull = wanted > now ? followed.rightSpeed : -followed.leftSpeed;
    gap = std::min(gap, std::max(std::abs(wanted - now) - pull, 0.0F));
    return wanted > now ? wanted - gap : wanted + gap;
}

float easedY(const Stage& stage, const Followed& followed, float now) {
    constexpr float share = 0.15F;
    const float wanted = (followed.highest + stage.floorTension) * std::max(stage.verticalFollow, 0.0F);
    for (int step = 0; step < easings; ++step) now = std::abs(wanted - now) < 1 ? wanted : now + (wanted - now) * share;
    return std::min(std::max(now, stage.cameraHigh), std::max(stage.cameraLow, stage.cameraHigh));
}

} // namespace

void placeScreen(Play& play, Vector corner) {
    Match& match = play.match;
    match.screen = corner;
    match.leftLimit = corner.x + play.setup.stage.leftMargin;
    match.rightLimit = corner.x + screenWidth - play.setup.stage.rightMargin;
}

Vector cornerOf(const Stage& stage, Vector camera) { return {camera.x - halfScreen, camera.y - stage.floorLevel}; }

void moveCamera(Play& play) {
    const Stage& stage = play.setup.stage;
    Vector& camera = play.match.camera;
    Followed followed;
    play.eachEntity([&](const Entity& entity) { followed.add(entity); });
    if (play.setup.hasBounds && std::isfinite(followed.left + followed.right + followed.highest)) {
        const float wanted = wantedX(stage, followed, camera.x);
        const float x = play.match.cameraHasMoved ? easedX(followed, camera.x, wanted) : wanted;
        // It stops at quarters of a pixel.
        camera = {std::ceil(x * 4 - 0.5F) / 4 + 0.0F, easedY(stage, followed, camera.y)};
    }
    placeScreen(play, cornerOf(stage, camera));
    play.match.cameraHasMoved = true;
    play.eachEntity([&](Entity& entity) { keepInBounds(play, entity); });
}

} // namespace kiln::mtl::play
