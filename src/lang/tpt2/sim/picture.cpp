#include "lang/tpt2/sim/picture.h"

#include "draw/png.h"
#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/sim/state.h"
#include "lang/tpt2/sim/world.h"
#include "sim/run.h"
#include "support/arithmetic.h"

#include <cmath>

namespace kiln::tpt2 {

draw::Image paintCanvas(Session& session, const Scene& scene, Span file) {
    const double scale = session.options.preview.scale;
    const auto sideOf = [&](std::string_view name, double usual) {
        const std::optional<double> set = parseDouble(Environment(session.options.run).setting(name).value_or(""));
        return std::fmax(std::round(set.value_or(usual) * scale), 1);
    };
    const double width = sideOf("width", usualWidth);
    const double height = sideOf("height", usualHeight);
    session.enforce(limits::pictureSize, cappedSize(width * height), file);
    draw::Image image(static_cast<int>(width), static_cast<int>(height), draw::rgb(0x202028));
    // Sizes may be negative, and the screen's y points up.
    const auto extentOf = [&](double from, double size, double most) {
        const auto pixel = [&](double at) {
            return static_cast<int>(std::fmin(std::fmax(std::round(at * scale), 0), most));
        };
        return std::pair(pixel(std::fmin(from, from + size)), pixel(std::fmax(from, from + size)));
    };
    size_t work = 0;
    for (const Scene::Box& box : scene.boxes) {
        const auto [left, right] = extentOf(box.x, box.width, width);
        const auto [bottom, top] = extentOf(box.y, box.height, height);
        work += static_cast<size_t>(right - left) * static_cast<size_t>(top - bottom) / 4;
        session.enforce(limits::drawing, work, file);
        image.fill({left, image.height - top, right - left, top - bottom},
                   draw::rgb(box.colour >> 8).withAlpha(static_cast<int>(box.colour & 0xFF)));
    }
    return image;
}

std::string drawCanvas(Session& session, std::shared_ptr<const Program> program, Span file) {
    checkFrames(session);
    const RunOptions& options = session.options.run;
    Simulation simulation(worldOf(std::move(program)), options);
    while (simulation.frame() < options.frames && simulation.stepFrame()) {
    }
    conclude(session, simulation);
    if (session.failed()) throw Abandoned{};
    const Scene scene = simulation.scene();
    if (scene.boxes.empty()) session.report(say::emptyCanvas, file, simulation.frame());
    return draw::encodePng(paintCanvas(session, scene, file));
}

} // namespace kiln::tpt2
