#include "draw/film.h"

#include "sim/run.h"
#include "sim/world.h"
#include "support/arithmetic.h"

namespace kiln::draw {
namespace {

/// With every second frame, the file is half the size, and browsers keep the pace.
constexpr int framesPerPicture = 2;

} // namespace

Film::Film(Session& session, std::unique_ptr<World> world, int frames, float area, Span site)
    : session_(session), simulation_(std::move(world), session.options.run), frames_(frames), site_(site),
      count_(session.options.preview.animate
                 ? std::max((frames - session.options.preview.firstFrame) / framesPerPicture, 1)
                 : 1),
      png_(count_, 60 / framesPerPicture) {
    const double scale = session.options.preview.scale;
    session.enforce(limits::animationSize, cappedSize(area * scale * scale * count_), site);
}

bool Film::advance() {
    if (isAtLast()) return false;
    ++reached_;
    const int wanted = isAtLast() ? frames_ : session_.options.preview.firstFrame + framesPerPicture * reached_;
    while (simulation_.frame() < wanted && simulation_.stepFrame()) {
    }
    return !simulation_.hasFault();
}

void Film::add(const Image& picture, size_t work) {
    png_.add(picture);
    work_ += work;
    session_.enforce(limits::animationWork, work_, site_);
    session_.enforce(limits::outputSize, png_.size(), site_);
}

std::string Film::finish() {
    conclude(session_, simulation_);
    if (simulation_.hasFault()) throw Abandoned{};
    return png_.finish();
}

} // namespace kiln::draw
