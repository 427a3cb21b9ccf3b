#pragma once

#include "draw/image.h"
#include "sim/world.h"

namespace kiln {

/// Figures that are shown beside the picture.
struct Readout {
    std::string title;
    std::vector<std::pair<std::string, std::string>> rows = {};
};

/// A sound that starts, or a channel that falls silent.
struct SoundCue {
    /// These are the bytes of a WAV file, which live as long as the display. They are empty for silence.
    std::string_view wave;
    /// A new sound ends the one that plays on the same channel. Most have no channel.
    std::optional<int> channel = {};
    double volume = 1;
    double speed = 1;
};

/// What a user holds down: `up`, `down`, `left`, `right`, and the names of the game's buttons.
using HeldKeys = std::set<std::string, std::less<>>;

/// Shows a world to one who plays it. It takes only the world that was loaded with it, and copies of that.
class Display {
public:
    struct Start {
        std::string name;
        std::string detail = {};
    };

    virtual ~Display() = default;

    /// The reference holds until the next call. Faults are reported to the session that loaded it.
    virtual const draw::Image& paint(const World& world) = 0;
    virtual std::vector<Readout> readouts(const World& world) const = 0;
    /// Gives the sounds of the frame that has just ended.
    virtual std::vector<SoundCue> sounds(const World&) { return {}; }
    /// Finds the line that made what the picture has at this pixel. The line is 0 if there is nothing.
    virtual Location sourceAt(const World&, double /*x*/, double /*y*/) const { return {}; }
    /// Tells why the user's keys may seem to have no effect, if there is a reason.
    virtual std::string_view remarkOnKeys(const World&) const { return {}; }
    /// Whether an introduction is over, so that there is something to see or do.
    virtual bool hasOpened(const World&) const { return true; }
    /// The input that these keys mean in the next frame, or nothing.
    virtual std::string steer(const World&, const HeldKeys&) const { return {}; }

    /// The places where the run could start, and the one where it did.
    std::vector<Start> starts;
    std::string chosenStart;
    /// The inputs that the program waits for.
    std::vector<std::string> impulses;
};

/// A world that goes on for as long as it is watched, and its display.
struct DisplayedWorld {
    std::unique_ptr<World> world;
    std::unique_ptr<Display> display;
    /// The session's last diagnostics that are about the picture, such as a missing file of sprites.
    size_t pictureDiagnostics = 0;
};

} // namespace kiln
