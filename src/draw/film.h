#pragma once

#include "compilation/session.h"
#include "draw/png.h"
#include "kiln/simulation.h"

namespace kiln::draw {

/// Runs a world to each frame that a preview shows, and gathers the pictures.
class Film {
public:
    /// `area` is that of one picture, before it is scaled. A passed limit is reported at `site`.
    Film(Session& session, std::unique_ptr<World> world, int frames, float area, Span site);

    /// Goes to the next picture's frame. A simulation that has ended stays as it is. Returns false after the last
    /// picture, and after a fault.
    bool advance();
    int frame() const { return simulation_.frame(); }
    bool isAtLast() const { return reached_ == count_; }
    void add(const Image& picture, size_t work);
    /// Gives the PNG, and the session what the simulation has to say. Abandons after a fault.
    std::string finish();

private:
    Session& session_;
    Simulation simulation_;
    int frames_;
    Span site_;
    int count_;
    int reached_ = 0;
    size_t work_ = 0;
    PngWriter png_;
};

} // namespace kiln::draw
