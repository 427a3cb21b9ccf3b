#pragma once

#include "lang/language.h"
#include "lang/mtl/preview/painter.h"
#include "lang/mtl/tools/scenario/loaded.h"

namespace kiln::mtl {

/// A match that is looked at has an opponent: the dummy, if the options name none.
std::shared_ptr<const play::Loaded> loadShownMatch(Session& session, Inputs inputs);

class MatchPainter {
public:
    /// A passed limit is reported at `site`.
    MatchPainter(Session& session, const play::Loaded& loaded, Span site, bool showsBoxes);

    /// The reference holds until the next call.
    const draw::Image& paint(const play::Match& match);
    /// Of the latest picture.
    size_t work() const { return work_; }

private:
    struct Figure {
        const play::Element* element;
        size_t artist;
        draw::Matrix placing;
    };

    std::vector<Figure> figuresOf(const play::Match& match) const;
    void paintFloor(const play::Match& match);
    void paintBars(const play::Match& match);

    Session& session_;
    const play::Setup& setup_;
    Span site_;
    double scale_;
    bool showsBoxes_;
    std::deque<Artwork> artworks_;
    draw::Image picture_;
    draw::Matrix view_;
    size_t work_ = 0;
};

} // namespace kiln::mtl
