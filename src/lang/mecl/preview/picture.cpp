#include "lang/mecl/preview/picture.h"

#include "draw/film.h"
#include "lang/mecl/preview/field_painter.h"
#include "lang/mecl/tools/trace/world.h"
#include "sim/run.h"

namespace kiln::mecl {

std::string drawPattern(Session& session, const std::shared_ptr<const FieldProgram>& program) {
    session.result.subjects = program->executable.names();
    checkFrames(session);
    const Span span = program->entry.routine->code[0].span;
    auto world = std::make_unique<FieldWorld>(Field(program), true);
    const Field& field = world->field();
    draw::Film film(session, std::move(world), session.options.run.frames, fieldWidth * fieldHeight, span);
    FieldPainter painter(session, program->executable, span);
    while (film.advance()) {
        const draw::Image& picture = painter.paint(field, film.isAtLast());
        film.add(picture, painter.work());
    }
    std::string png = film.finish();
    session.result.trace.values.emplace(session.result.trace.values.begin(), "bullets",
                                        std::to_string(field.bullets.live.size()));
    return png;
}

} // namespace kiln::mecl
