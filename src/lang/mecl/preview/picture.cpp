#include "lang/mecl/preview/picture.h"

#include "draw/film.h"
#include "lang/mecl/preview/field_painter.h"
#include "sim/run.h"

namespace kiln::mecl {

std::string drawPattern(Session& session, const std::shared_ptr<const StageProgram>& program) {
    session.result.subjects = program->executable.names();
    checkFrames(session);
    const Span span = program->opening.routine->actions[0].span;
    auto world = std::make_unique<Stage>(program, true);
    const Stage& stage = *world;
    draw::Film film(session, std::move(world), session.options.run.frames, fieldWidth * fieldHeight, span);
    FieldPainter painter(session, span);
    while (film.advance()) {
        const draw::Image& picture = painter.paint(stage, film.isAtLast());
        film.add(picture, painter.work());
    }
    std::string png = film.finish();
    session.result.trace.values.emplace(session.result.trace.values.begin(), "bullets",
                                        std::to_string(stage.bullets.live.size()));
    return png;
}

} // namespace kiln::mecl
