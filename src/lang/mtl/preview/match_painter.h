#pragma once

#include "lang/language.h"
#include "lang/mtl/preview/stage_painter.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl {

/// A match that is looked at has an opponent: the dummy, if the options name none.
std::shared_ptr<const engine::LoadedMatch> loadShownMatch(Session& session, Inputs inputs);

class MatchPainter {
public:
    /// A passed limit is reported at `site`.
    MatchPainter(Session& session, const engine::LoadedMatch& loaded, Span site);

    /// The reference holds until the next call.
    const draw::Image& paint(const engine::MatchState& state, const engine::Frame& frame);
    Artwork& artworkOfCharacter(size_t index) { return artworks_[index]; }
    /// Estimates the work of painting the latest picture.
    size_t work() const { return work_; }

private:
    Artwork& artworkOf(const engine::Figure& figure);
    /// Returns the transform from the AIR file's units to the picture, with `onStage` applied in the screen's units.
    draw::Matrix placingOf(const engine::Figure& figure, const draw::Matrix& onStage) const;
    void paintFigure(const engine::Figure& figure, const Ink& ink, const draw::Matrix& onStage = {});
    void paintLayer(const engine::Frame& frame, engine::Layer layer);
    void paintScenery(const engine::MatchState& state, const engine::Frame& frame);
    void paintPlainStage(const engine::MatchState& state, const engine::Frame& frame);
    void paintAllBoxes(const engine::MatchState& state);
    void paintBars(const engine::MatchState& state);

    Session& session_;
    const engine::LoadedMatch& loaded_;
    const engine::Setup& setup_;
    Span site_;
    double scale_;
    std::deque<Artwork> artworks_;
    /// These are read when they are first needed.
    std::map<engine::AnimSource, Artwork> effects_;
    std::optional<StagePainter> stage_;
    draw::Image picture_;
    draw::Matrix view_;
    size_t work_ = 0;
};

} // namespace kiln::mtl
