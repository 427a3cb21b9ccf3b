#pragma once

#include "lang/language.h"
#include "lang/mtl/preview/painter.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl {

/// A match that is looked at has an opponent: the dummy, if the options name none.
std::shared_ptr<const engine::LoadedMatch> loadShownMatch(Session& session, Inputs inputs);

class MatchPainter {
public:
    /// A passed limit is reported at `site`.
    MatchPainter(Session& session, const engine::LoadedMatch& loaded, Span site, bool showsBoxes);

    /// The reference holds until the next call.
    const draw::Image& paint(const engine::MatchState& state);
    /// Estimates the work of painting the latest picture.
    size_t work() const { return work_; }

private:
    struct Figure {
        const engine::Element* element;
        size_t artist;
        draw::Matrix placing;
    };

    std::vector<Figure> figuresOf(const engine::MatchState& state) const;
    void paintFloor(const engine::MatchState& state);
    void paintBars(const engine::MatchState& state);

    Session& session_;
    const engine::Setup& setup_;
    Span site_;
    double scale_;
    bool showsBoxes_;
    std::deque<Artwork> artworks_;
    draw::Image picture_;
    draw::Matrix view_;
    size_t work_ = 0;
};

} // namespace kiln::mtl
