#include "draw/png.h"
#include "lang/mtl/preview/match_painter.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/sim/world.h"
#include "sim/run.h"
#include "support/arithmetic.h"

namespace kiln::mtl {

std::string drawMatch(Session& session, Inputs inputs) {
    checkFrames(session);
    const std::shared_ptr<const play::Loaded> loaded = loadShownMatch(session, inputs);
    std::unique_ptr<World> world = makeWorld(loaded);
    const play::Match& match = play::matchOf(*world);
    Simulation simulation(std::move(world), session.options.run);
    const Span site = session.sources.wholeFile(inputs[0]);
    const PreviewOptions& view = session.options.preview;
    const int frames = std::max(session.options.run.frames, 1);
    // Every second tick: the file is half the size, and browsers keep the pace.
    const int shown = view.animate ? std::max(frames / 2, 1) : 1;
    session.enforce(limits::animationSize,
                    cappedSize(play::screenWidth * play::screenHeight * view.scale * view.scale * shown), site);
    MatchPainter painter(session, *loaded, site, true);
    size_t work = 0;
    draw::PngWriter png(shown, 30);
    for (int picture = 1; picture <= shown; ++picture) {
        while (simulation.frame() < (picture == shown ? frames : 2 * picture) && simulation.stepFrame()) {
        }
        png.add(painter.paint(match));
        work += painter.work();
        session.enforce(limits::animationWork, work, site);
        session.enforce(limits::outputSize, png.size(), site);
    }
    for (const Diagnostic& diagnostic : simulation.diagnostics()) session.diagnostics.adopt(diagnostic);
    return png.finish();
}

} // namespace kiln::mtl
