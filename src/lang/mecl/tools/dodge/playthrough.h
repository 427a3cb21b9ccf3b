#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// A field that a search plays a frame at a time, with no trace. A copy goes on by itself.
class Playthrough {
public:
    Playthrough(std::shared_ptr<const FieldProgram> program, const RunOptions& options, unsigned seed);

    Field field;
    Environment environment;
    std::vector<Diagnostic> warnings;

    /// So many frames are complete.
    int frame() const { return environment.frame; }
    /// Plays a frame, with the player at this place if one is given. Throws `Fault`.
    void playFrame(std::optional<Vector> place = {});
    /// Returns whether the latest frame has hit the player, or has come nearer than the margin.
    bool isLost(float margin) const;
    /// Estimates the work of the latest frame, in bullets moved.
    size_t work() const;
};

/// A card with one seed, and what is asked of a way through it.
struct Challenge {
    /// No frame of this has been played.
    Playthrough opening;
    int frames;
    float margin;
};

} // namespace kiln::mecl
