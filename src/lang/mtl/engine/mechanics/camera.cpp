#include "lang/mtl/engine/mechanics/camera.h"

#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// The camera eases this many times a tick.
constexpr int easings = 3;

/// A stretch of the stage, from left to right.
struct Window {
    float left;
    float right;

    float width() const { return right - left; }
    float zoom() const { return screenWidth / width(); }
    Window shifted(float by) const { return {left + by, right + by}; }
    static Window around(float centre, float zoom) {
        return {centre - screenWidth / 2 / zoom, centre + screenWidth / 2 / zoom};
    }
};

float centreOf(Window window) { return (window.left + window.right) / 2; }

/// Chooses what the camera would like to show.
class CameraFraming {
public:
    CameraFraming(const Stage& stage, const FollowedPlayers& followed)
        : stage_(stage), whole_{stage.leftEnd(), stage.rightEnd()}, players_{followed.left, followed.right},
          roomy_{followed.left - stage.tension, followed.right + stage.tension} {}

    Window choose(Window now, float zoom, float closestZoom) const {
        const Window wanted = withinWidest(takingIn(now));
        const Window closer = closedIn(wanted, closestZoom);
        return wanted.zoom() < closestZoom && closer.zoom() > zoom ? closer : wanted;
    }

private:
    /// It slides to leave `tension` beside a player, and widens where the other would lose theirs.
    Window takingIn(Window now) const {
        const Window need{std::max(roomy_.left, whole_.left), std::min(roomy_.right, whole_.right)};
        if (roomy_.left < now.left) return {need.left, std::max(now.right - (now.left - need.left), need.right)};
        if (roomy_.right > now.right) return {std::min(now.left - (now.right - need.right), need.left), need.right};
        return now;
    }

    /// A window that is too wide is cut so that both players lose as much room, and is then moved to keep both on the
    /// screen.
    Window withinWidest(Window window) const {
        if (window.zoom() >= stage_.zoomOut) return window;
        const float excess = window.width() - screenWidth / stage_.zoomOut;
        const float imbalance = std::max(roomy_.right - window.right, 0.0F) - std::max(window.left - roomy_.left, 0.0F);
        window = Window::around(centreOf(window) + std::clamp(imbalance, -excess, excess) / 2, stage_.zoomOut);
        const auto lack = [](float margin, float room, float spare) {
            return room < margin ? std::min(margin - room, spare) : 0;
        };
        return window.shifted(lack(stage_.rightMargin, window.right - players_.right, whole_.right - window.right) -
                              lack(stage_.leftMargin, players_.left - window.left, window.left - whole_.left));
    }

    /// Each side gives up the same share of the room that it does not need.
    Window closedIn(Window window, float closestZoom) const {
        const float spareLeft = std::max(roomy_.left - window.left, 0.0F);
        const float spareRight = std::max(window.right - roomy_.right, 0.0F);
        if (spareLeft + spareRight == 0) return window;
        const float share = std::min((window.width() - screenWidth / closestZoom) / (spareLeft + spareRight), 1.0F);
        return {window.left + spareLeft * share, window.right - spareRight * share};
    }

    const Stage& stage_;
    Window whole_;
    Window players_;
    Window roomy_;
};

float approach(float now, float wanted, float step) {
    return std::abs(wanted - now) <= step ? wanted : now + std::copysign(step, wanted - now);
}

/// An edge is never slower than the player who pulls it.
float easedEdge(const Stage& stage, const FollowedPlayers& followed, float start, float wanted) {
    const float pull = wanted > start ? followed.rightSpeed : -followed.leftSpeed;
    float edge = start;
    for (int step = 0; step < easings; ++step) {
        edge = approach(edge + (wanted - edge) * 0.05F * stage.tensionVelocity, wanted, 0.1F * stage.tensionVelocity);
        if (edge != start && std::abs(edge - start) < pull) edge = approach(start, wanted, pull);
    }
    return edge;
}

/// With `verticalfollow`, the camera trails an aim that itself eases towards the highest player.
float followedHeight(const Stage& stage, const FollowedPlayers& followed, Camera& camera) {
    constexpr float slack = 5.5F;
    const float wanted = (followed.highest + stage.floorTension) * stage.verticalFollow;
    if (!camera.hasMoved) return camera.aim = wanted;
    float height = camera.position.y / camera.zoom;
    for (int step = 0; step < easings; ++step) {
        camera.aim = camera.aim * 0.85F + wanted * 0.15F;
        if (std::abs(wanted - camera.aim) < 0.5F) camera.aim = wanted;
        const bool trails = std::abs(height - camera.aim) >= slack;
        height = approach(height, camera.aim, trails ? 0.5F : slack);
        height += (camera.aim - height) * stage.verticalFollow / 10;
    }
    return height;
}

/// With `tensionhigh`, it keeps that much room above the highest player.
float tensedHeight(const Stage& stage, const FollowedPlayers& followed, Camera& camera, float zoom) {
    const float wanted = stage.floorLevel / zoom + followed.highest - stage.tensionAbove;
    for (int step = 0; step < easings; ++step) camera.aim = approach((camera.aim + wanted) / 2, wanted, 2.5F);
    return camera.aim = camera.hasMoved ? camera.aim : wanted;
}

void follow(const Stage& stage, const FollowedPlayers& followed, Camera& camera) {
    const float tallest = followed.lowest + stage.tensionBelow - (followed.highest - stage.tensionAbove);
    const float closest =
        stage.tensesVertically ? between(screenHeight / tallest, stage.zoomOut, stage.zoomIn) : stage.zoomIn;
    const Window now = Window::around(camera.position.x, camera.zoom);
    Window window = CameraFraming(stage, followed).choose(now, camera.zoom, closest);
    const float zoom = std::min(window.zoom(), closest);
    const float half = screenWidth / 2 / zoom;
    if (stage.tensesVertically)
        window = Window::around(between(centreOf(window), stage.leftEnd() + half, stage.rightEnd() - half), zoom);
    const float height =
        stage.tensesVertically ? tensedHeight(stage, followed, camera, zoom) : followedHeight(stage, followed, camera);
    if (camera.hasMoved)
        window = {easedEdge(stage, followed, now.left, window.left),
                  easedEdge(stage, followed, now.right, window.right)};
    camera.zoom = stage.zooms() ? between(window.zoom(), stage.zoomOut / 2, stage.zoomIn) : 1;
    camera.position = {centreOf(window), between(height, stage.cameraHigh, stage.cameraLow) * camera.zoom};
    // Without zoom, the camera moves in quarters of a pixel.
    if (!stage.zooms()) camera.position.x = std::ceil(camera.position.x * 4 - 0.5F) / 4 + 0.0F;
}

} // namespace

FollowedPlayers findFollowed(const Match& match) {
    FollowedPlayers followed;
    match.eachEntity([&](const Entity& entity) {
        const auto [leftEdge, rightEdge] = edgesOf(entity);
        const Vector at = Vector{keptOnScreen(match.state, entity), entity.body.position.y} * entity.body.scale;
        const bool moves =
            entity.timing.hasMoved && !entity.flags.posFreeze && (entity.body.bind.time == 0 || !entity.body.bind.x);
        const float speed = moves ? entity.body.velocity.x * entity.body.scale * entity.body.facing : 0;
        if (entity.flags.moveCameraY) {
            followed.highest = std::min(followed.highest, at.y);
            followed.lowest = std::max(followed.lowest, at.y);
        }
        if (!entity.flags.moveCameraX) return;
        if (const float x = at.x - leftEdge * entity.body.scale; x < followed.left)
            std::tie(followed.left, followed.leftSpeed) = std::pair(x, speed);
        if (const float x = at.x + rightEdge * entity.body.scale; x > followed.right)
            std::tie(followed.right, followed.rightSpeed) = std::pair(x, speed);
    });
    return followed;
}

void placeScreen(Match& match, Vector corner) {
    MatchState& state = match.state;
    state.screen.corner = corner;
    state.screen.leftLimit = corner.x + match.setup.stage.leftMargin;
    state.screen.rightLimit = corner.x + state.camera.width() - match.setup.stage.rightMargin;
}

Vector cornerOf(const Stage& stage, const Camera& camera) {
    return {camera.position.x - camera.width() / 2, camera.position.y - stage.floorLevel / camera.zoom};
}

void moveCamera(Match& match, const FollowedPlayers& followed) {
    Camera& camera = match.state.camera;
    if (std::isfinite(followed.left + followed.right + followed.highest + followed.lowest))
        follow(match.setup.stage, followed, camera);
    placeScreen(match, cornerOf(match.setup.stage, camera));
    camera.hasMoved = true;
    match.eachEntity([&](Entity& entity) { keepInBounds(match, entity); });
}

} // namespace kiln::mtl::engine
