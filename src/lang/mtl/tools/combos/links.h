#pragma once

#include "lang/mtl/tools/combos/route.h"

namespace kiln::mtl::engine {

/// A route, and how soon its last move hit.
struct FoundLink {
    RoutePtr route;
    std::optional<int> startUp;
};

/// Finds the moves that begin a combo, or that go on with one. Each thread has its own.
class LinkFinder {
public:
    /// `startUps` has, by a move's number, the fewest ticks that it needs to hit. The finder gives up after
    /// `mostTicks`.
    LinkFinder(const MoveList& list, std::span<const int> startUps, size_t mostTicks)
        : list_(list), startUps_(startUps), mostTicks_(mostTicks) {}

    /// The routes' matches charge this, so they must be charged to another before they play on.
    Effort effort;

    /// Returns each move that hits the dummy while the fighter holds `stick` for `length` ticks, or until it lands. The
    /// move begins as late as it can.
    std::vector<FoundLink> starters(const TrainingMatch& start, Keys stick, size_t length);
    std::vector<FoundLink> linksFrom(const RoutePtr& route);

private:
    /// Consecutive ticks in which an entry's triggers would hold, with no hit in between.
    struct Opening {
        size_t first;
        size_t last;
        const KnownInput* input;
        int hits;
        bool isJuggle;
    };
    struct Survey {
        /// The key is an entry's index.
        std::map<size_t, std::vector<Opening>> openings;
        size_t length = 0;
        bool regainsControl = false;
    };

    bool isTired() const { return effort.ticks >= mostTicks_; }
    /// With `afterControl`, it leaves out the ticks before the fighter can move.
    template <class Ends> Survey survey(Rollout& rollout, bool afterControl, const Ends& ends) const;
    std::optional<FoundLink> tryLink(const RoutePtr& previous, Rollout& rollout, const MoveEntry& entry,
                                     const KnownInput& input, size_t tick) const;
    bool mayLeadOn(const Route& route) const;
    /// Returns whether the fighter had control during the combo.
    bool addLinks(const RoutePtr& route, Keys stick, bool afterControl, std::vector<FoundLink>& links);

    const MoveList& list_;
    std::span<const int> startUps_;
    size_t mostTicks_;
};

} // namespace kiln::mtl::engine
