#pragma once

#include "kiln/dodge.h"
#include "lang/mecl/tools/dodge/grid.h"
#include "lang/mecl/tools/dodge/playthrough.h"

namespace kiln::mecl {

/// Says for each place of a grid whether a player can stand there for the whole card.
class SafeSpotMap {
public:
    enum class Verdict : uint8_t { untried, hit, safe };
    /// The places are tried in this many parts, which may run at the same time.
    static constexpr size_t partCount = 8;

    /// Rules out the places that unaimed shots hit. If nothing is aimed, that settles all of them.
    explicit SafeSpotMap(const Challenge& challenge);
    /// Plays the card from one place after another, as far as the budget goes.
    void tryPart(const Challenge& challenge, size_t part);
    /// Joins neighbouring safe places.
    std::vector<SafeSpot> spots() const;

    Grid grid{DodgeReport::placeSpacing};
    std::vector<Verdict> verdicts = std::vector<Verdict>(grid.size());

private:
    /// These are the cells that are left to try. Those that are far apart come first.
    std::vector<size_t> candidates_;
};

} // namespace kiln::mecl
