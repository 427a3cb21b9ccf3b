#include "lang/mecl/preview/dodge_picture.h"

#include "draw/film.h"
#include "lang/mecl/preview/field_painter.h"
#include "lang/mecl/tools/trace/world.h"

namespace kiln::mecl {
namespace {

void paintMap(FieldPainter& painter, const SafeSpotMap& map) {
    constexpr draw::Colour safeTint = draw::rgb(0x30FF80).withAlpha(200);
    constexpr draw::Colour untriedTint = draw::rgb(0xA0A0B0).withAlpha(90);
    for (size_t cell = 0; cell < map.grid.size(); ++cell)
        if (const SafeSpotMap::Verdict verdict = map.verdicts[cell]; verdict != SafeSpotMap::Verdict::hit)
            painter.fillSquare(map.grid.placeOf(cell), DodgeReport::placeSpacing,
                               verdict == SafeSpotMap::Verdict::safe ? safeTint : untriedTint);
}

void paintPath(FieldPainter& painter, std::span<const PlayerOptions::Waypoint> path, int firstFrame, int lastFrame) {
    std::vector<Vector> places;
    for (int frame = firstFrame; frame <= lastFrame && !path.empty(); ++frame)
        places.push_back(placeOnPath(path, frame));
    places.erase(std::unique(places.begin(), places.end()), places.end());
    painter.paintPath(places);
}

} // namespace

std::string drawFindings(Session& session, const std::shared_ptr<const FieldProgram>& program,
                         const Findings& findings) {
    constexpr int framesShownAhead = 60;
    const DodgeTrial& trial = findings.trial;
    const bool drawsMap = !session.options.preview.animate;
    const Span span = program->entry.routine->code[0].span;
    // The trials have given the script's warnings already.
    const PolicyScope policy(session.diagnostics);
    policy->dropsWarnings = true;
    Field opening(program);
    opening.reseed(trial.seed);
    opening.player.path = findings.path;
    auto world = std::make_unique<FieldWorld>(std::move(opening), true);
    const Field& field = world->field();
    const int frames = drawsMap && trial.survives ? trial.marginFrame + 1 : std::min(trial.reached + 1, trial.frames);
    draw::Film film(session, std::move(world), frames, fieldWidth * fieldHeight, span);
    FieldPainter painter(session, program->executable, span);
    while (film.advance()) {
        const draw::Image& picture = painter.paint(field, false);
        if (drawsMap) {
            paintMap(painter, findings.map);
            paintPath(painter, findings.path, 0, trial.reached);
        } else {
            paintPath(painter, findings.path, film.frame() - 1, film.frame() + framesShownAhead);
        }
        painter.paintPlayer(field);
        film.add(picture, painter.work());
    }
    return film.finish();
}

} // namespace kiln::mecl
