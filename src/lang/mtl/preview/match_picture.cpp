#include "draw/film.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/preview/match_painter.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/tools/trace/world.h"
#include "sim/run.h"

namespace kiln::mtl {

std::string drawMatch(Session& session, Inputs inputs) {
    checkFrames(session);
    const std::shared_ptr<const engine::LoadedMatch> loaded = loadShownMatch(session, inputs);
    std::unique_ptr<World> world = makeWorld(loaded);
    const engine::MatchState& state = engine::matchStateOf(*world);
    const engine::Frame& frame = engine::presentationOf(*world).frame();
    const Span site = session.sources.wholeFile(inputs[0]);
    // Before the first tick, nobody is on the stage.
    draw::Film film(session, std::move(world), std::max(session.options.run.frames, 1),
                    loaded->setup.width * engine::screenHeight, site);
    MatchPainter painter(session, *loaded, site);
    while (film.advance()) {
        const draw::Image& picture = painter.paint(state, frame);
        film.add(picture, painter.work());
    }
    std::string png = film.finish();
    for (const auto& [trigger, value] : session.result.trace.assumed) session.report(say::assumedZero, site, trigger);
    return png;
}

} // namespace kiln::mtl
