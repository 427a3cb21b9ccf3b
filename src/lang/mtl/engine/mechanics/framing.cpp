#include "lang/mtl/engine/mechanics/framing.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// The part of the stage that the screen shows.
struct Window {
    float left;
    float right;

    float width() const { return right - left; }
    float centre() const { return (left + right) / 2; }
    void shift(float distance) {
        left += distance;
        right += distance;
    }
};

/// The camera eases this many times in each frame.
constexpr int easingSteps = 3;

class Framing {
public:
    Framing(const Match& match, const FollowedPlayers& followed, CameraShot last)
        : stage_(match.state.stage), camera_(match.state.camera), limits_(camera_.limits), width_(match.setup.width),
          windowPixels_(match.setup.options.windowHeight / screenHeight), followed_(followed), last_(last),
          tension_(std::max(stage_.length("camera.tension"), 0.0F)), old_{last.position.x - width_ / 2 / last.zoom,
                                                                          last.position.x + width_ / 2 / last.zoom},
          leftmost_(camera_.lastLeft = followed.left.value_or(camera_.lastLeft)),
          rightmost_(camera_.lastRight = followed.right.value_or(camera_.lastRight)),
          highest_(camera_.lastHighest = followed.highest.value_or(camera_.lastHighest)),
          lowest_(camera_.lastLowest = followed.lowest.value_or(camera_.lastLowest)) {
        if (stage_.isOn("camera.lowestcap"))
            lowest_ =
                std::max(lowest_, limits_.high - (screenHeight - camera_.floorLevel() - stage_["camera.tensionlow"]) /
                                                     limits_.zoomOut);
    }

    CameraShot frame() {
        const float closest = tensesVertically() ? std::min(zoomForHeight(), limits_.zoomIn) : limits_.zoomIn;
        Window target = tightened(withinWidest(aroundPlayers()), closest);
        const float targetZoom = std::min(zoomOf(target), closest);
        if (tensesVertically()) target = withinBounds(target.centre(), targetZoom);
        const float height = tensesVertically() ? tensedHeight(targetZoom) : followedHeight(targetZoom);

        Window window =
            camera_.snaps ? target : Window{easedEdge(old_.left, target.left), easedEdge(old_.right, target.right)};
        float zoom = std::min(zoomOf(window), limits_.zoomIn);
        slowZoom(window, zoom);
        return {{window.centre(), boundedHeight(slowedHeight(height), zoom) * zoom}, zoom};
    }

private:
    float zoomOf(Window window) const { return width_ / window.width(); }
    bool tensesVertically() const {
        return stage_.isOn("camera.ytension.enable") || stage_["camera.verticalfollow"] < 0;
    }

    float zoomForHeight() const {
        const float span =
            (lowest_ + stage_.length("camera.tensionlow")) - (highest_ - stage_.length("camera.tensionhigh"));
        return std::max(screenHeight / span, limits_.zoomOut);
    }

    /// Moves the window's edges so that each player keeps the distance `tension` from them.
    Window aroundPlayers() const {
        Window window = old_;
        if (stage_.isOn("camera.autocenter")) {
            const float half = width_ / 2 / last_.zoom;
            window.left =
                std::min(std::max((leftmost_ + rightmost_) / 2 - half, limits_.left), limits_.right - 2 * half);
            window.right = window.left + 2 * half;
        }
        const Window wanted{std::max(leftmost_ - tension_, limits_.left),
                            std::min(rightmost_ + tension_, limits_.right)};
        if (leftmost_ < window.left + tension_)
            return {wanted.left, std::max(old_.right - (window.left - wanted.left), wanted.right)};
        if (rightmost_ > window.right - tension_)
            return {std::min(old_.left - (window.right - wanted.right), wanted.left), wanted.right};
        return window;
    }

    /// A window that is too wide is cut so that both players lose as much room, and is then moved to keep both on the
    /// screen.
    Window withinWidest(Window window) const {
        if (zoomOf(window) >= limits_.zoomOut) return window;
        const float leftLack = std::max(window.left + tension_ - leftmost_, 0.0F);
        const float rightLack = std::max(rightmost_ - (window.right - tension_), 0.0F);
        float excess = 2 * (window.width() / 2 - width_ / 2 / limits_.zoomOut);
        const float evening = std::min(std::abs(leftLack - rightLack), excess);
        leftLack > rightLack ? window.right -= evening : window.left += evening;
        excess -= evening;
        window = {window.left + excess / 2, window.right - excess / 2};

        const float leftOverrun = stage_.length("bound.screenleft") - (leftmost_ - window.left);
        const float rightOverrun = stage_.length("bound.screenright") - (window.right - rightmost_);
        window.shift((rightOverrun > 0 ? std::min(rightOverrun, limits_.right - window.right) : 0) -
                     (leftOverrun > 0 ? std::min(leftOverrun, window.left - limits_.left) : 0));
        return window;
    }

    /// Zooms in once `zoomindelay` has passed. Each side gives up the same share of the room that it does not need.
    Window tightened(Window window, float closest) {
        float& delay = camera_.zoomInDelay;
        if (zoomOf(window) < closest && delay > 0) {
            delay -= 1;
            return window;
        }
        float leftSpare = std::max(leftmost_ - tension_ - window.left, 0.0F);
        float rightSpare = std::min(rightmost_ + tension_ - window.right, 0.0F);
        const auto tight = [&] { return Window{window.left + leftSpare, window.right + rightSpare}; };
        if (zoomOf(window) < closest && zoomOf(tight()) > closest) {
            const float spare = leftSpare - rightSpare;
            const float lack = tight().width() - width_ / closest;
            leftSpare += leftSpare / spare * lack;
            rightSpare += rightSpare / spare * lack;
        }
        if (zoomOf(window) < closest && zoomOf(tight()) > last_.zoom) return tight();
        delay = stage_["camera.zoomindelay"];
        return window;
    }

    Window withinBounds(float centre, float zoom) const {
        const float slack = width_ / 2 * (1 / limits_.zoomOut - 1 / zoom);
        centre = std::min(std::max(centre, stage_.length("camera.boundleft") - slack),
                          stage_.length("camera.boundright") + slack);
        return {centre - width_ / 2 / zoom, centre + width_ / 2 / zoom};
    }

    /// With `verticalfollow`, the camera trails an aim that itself eases towards the highest player.
    float followedHeight(float zoom) {
        const float follow = std::max(stage_["camera.verticalfollow"], 0.0F) +
                             (zoom - limits_.zoomOut) * std::max(stage_["camera.verticalfollowzoomdelta"], 0.0F);
        const float target = (highest_ + stage_.length("camera.floortension")) * follow;
        float& aim = camera_.aim;
        if (camera_.snaps) return aim = target;
        const float pixel = width_ / screenWidth;
        float height = last_.position.y / last_.zoom;
        for (int step = 0; step < easingSteps; ++step) {
            aim = aim * 0.85F + target * 0.15F;
            if (std::abs(target - aim) * windowPixels_ < 1) aim = target;
            if (std::abs(height - aim) < pixel * 5.5F) {
                height = aim;
                continue;
            }
            height += std::copysign(pixel * 0.5F, aim - height);
            height += (aim - height) * follow / 10;
        }
        return height;
    }

    /// With `tensionhigh`, the camera keeps that distance above the highest player.
    float tensedHeight(float zoom) {
        const float target = camera_.floorLevel() / zoom + (highest_ - stage_.length("camera.tensionhigh"));
        const float leastStep = width_ / screenWidth * 2.5F;
        float& aim = camera_.aim;
        for (int step = 0; step < easingSteps; ++step) {
            aim = (aim + target) * 0.5F;
            if (camera_.snaps || std::abs(target - aim) < leastStep) return aim = target;
            aim += target - aim > leastStep ? leastStep : -leastStep;
        }
        return aim;
    }

    /// An edge moves a twentieth of the way and a little more, and at least as fast as the player who pushes it.
    float easedEdge(float old, float target) const {
        constexpr float fastest = 20;
        const float speed = between(stage_["camera.tensionvel"], 0, fastest);
        const float leastStep = width_ / (10 * screenWidth) * speed;
        float edge = old;
        for (int step = 0; step < easingSteps; ++step) {
            edge += (target - edge) * 0.05F * speed;
            edge = std::abs(target - edge) <= leastStep ? target : edge + std::copysign(leastStep, target - edge);
            if (edge - old > 0 && edge - old < followed_.rightSpeed)
                edge = std::min(old + followed_.rightSpeed, target);
            else if (edge - old < 0 && edge - old > followed_.leftSpeed)
                edge = std::max(old + followed_.leftSpeed, target);
        }
        return edge;
    }

    /// Applies `zoominspeed` or `zoomoutspeed`, as far as the players stay on the screen.
    void slowZoom(Window& window, float& zoom) const {
        constexpr float leastMove = 5e-5F;
        constexpr float leastZoom = 5e-4F;
        const float speed = zoom > last_.zoom ? stage_["camera.zoominspeed"] : stage_["camera.zoomoutspeed"];
        const float leftMove = std::abs(window.left - old_.left);
        const float rightMove = std::abs(window.right - old_.right);
        if (speed < 0 || speed >= 1 || std::abs(zoom - last_.zoom) < leastZoom ||
            std::max(leftMove, rightMove) < leastMove)
            return;
        const float growth =
            window.width() * (1 / ((last_.zoom + speed * (zoom - last_.zoom)) / zoom)) - window.width();
        window.left -= growth * leftMove / (leftMove + rightMove);
        window.right += growth * rightMove / (leftMove + rightMove);
        window.shift(std::min(leftmost_ - stage_.length("bound.screenleft") - window.left, 0.0F));
        window.shift(std::max(rightmost_ + stage_.length("bound.screenright") - window.right, 0.0F));
        window.shift(std::max(limits_.left - window.left, 0.0F));
        window.shift(std::min(limits_.right - window.right, 0.0F));
        window = {std::max(window.left, limits_.left), std::min(window.right, limits_.right)};
        zoom = std::max(std::min(zoomOf(window), limits_.zoomIn), limits_.zoomOut);
    }

    float slowedHeight(float height) const {
        constexpr float leastMove = 5e-5F;
        const float speed = stage_["camera.yscrollspeed"];
        const float move = height - last_.position.y;
        return std::abs(move) < leastMove || speed < 0 || speed >= 1 ? height : last_.position.y + move * speed;
    }

    /// With `boundhighzoomdelta`, a camera that is zoomed in may go higher.
    float boundedHeight(float height, float zoom) const {
        float high = limits_.high;
        if (const float delta = stage_["camera.boundhighzoomdelta"]; delta > 0) {
            const float top = high - camera_.floorLevel() / limits_.zoomOut;
            high += ((top + camera_.floorLevel() / zoom) - high - camera_.anchorCorrection / zoom) / delta;
        }
        return std::min(std::max(height, high), limits_.low);
    }

    const StageVars& stage_;
    Camera& camera_;
    const CameraLimits& limits_;
    const float width_;
    /// The game's window has this many pixels for each of the screen's units.
    const float windowPixels_;
    const FollowedPlayers& followed_;
    const CameraShot last_;
    const float tension_;
    const Window old_;
    const float leftmost_;
    const float rightmost_;
    const float highest_;
    float lowest_;
};

} // namespace

CameraShot frameFight(const Match& match, const FollowedPlayers& followed, CameraShot last) {
    return Framing(match, followed, last).frame();
}

} // namespace kiln::mtl::engine
