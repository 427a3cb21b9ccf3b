#include "lang/mecl/preview/picture.h"

#include "draw/png.h"
#include "lang/mecl/preview/field_painter.h"
#include "sim/run.h"

namespace kiln::mecl {

std::string drawPattern(Session& session, const std::shared_ptr<const StageProgram>& program) {
    session.result.subjects = program->executable.names();
    checkFrames(session);
    const Span span = program->opening.routine->actions[0].span;
    const PreviewOptions& options = session.options.preview;
    const int frames = session.options.run.frames;
    // Every second frame: the file is half the size, and browsers keep the pace.
    const int shown = options.animate ? std::max(frames / 2, 1) : 1;
    session.enforce(limits::animationSize, cappedSize(fieldWidth * fieldHeight * options.scale * options.scale * shown),
                    span);
    auto world = std::make_unique<Stage>(program, true);
    const Stage& stage = *world;
    Simulation simulation(std::move(world), session.options.run);
    FieldPainter painter(session, span);
    draw::PngWriter png(shown, 30);
    size_t work = 0;
    for (int picture = 1; picture <= shown; ++picture) {
        while (simulation.frame() < (picture == shown ? frames : 2 * picture) && simulation.stepFrame()) {
        }
        if (!simulation.ending().empty()) break;
        png.add(painter.paint(stage, !options.animate || picture == shown));
        work += painter.work();
        session.enforce(limits::animationWork, work, span);
        session.enforce(limits::outputSize, png.size(), span);
    }
    conclude(session, simulation);
    if (!simulation.ending().empty()) throw Abandoned{};
    session.result.trace.values.emplace(session.result.trace.values.begin(), "bullets",
                                        std::to_string(stage.bullets.live.size()));
    return png.finish();
}

} // namespace kiln::mecl
