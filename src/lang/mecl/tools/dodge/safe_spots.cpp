#include "lang/mecl/tools/dodge/safe_spots.h"

namespace kiln::mecl {

SafeSpotMap::SafeSpotMap(const Challenge& challenge) {
    // What hits a place in the same frame, with the player here or at its start, is taken to be unaimed.
    constexpr Vector otherPlace{-131, 171};
    Playthrough play = challenge.opening;
    Playthrough other = challenge.opening;
    std::vector<int> lastHit(grid.size(), -1);
    for (int frame = 0; frame < challenge.frames; ++frame) {
        play.playFrame();
        other.playFrame(otherPlace);
        for (const Hazard& hazard : play.field.hazards)
            grid.forEachNear(hazard, challenge.margin, [&](size_t cell) { lastHit[cell] = frame; });
        for (const Hazard& hazard : other.field.hazards)
            grid.forEachNear(hazard, challenge.margin, [&](size_t cell) {
                if (lastHit[cell] == frame) verdicts[cell] = Verdict::hit;
            });
    }
    if (!play.field.player.isSeen) std::replace(verdicts.begin(), verdicts.end(), Verdict::untried, Verdict::safe);
    for (size_t cell = 0; cell < grid.size(); ++cell)
        if (verdicts[cell] == Verdict::untried) candidates_.push_back(cell);
    const auto coarseness = [&](size_t cell) {
        return std::countr_zero(cell % grid.columns() | cell / grid.columns());
    };
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [&](size_t a, size_t b) { return coarseness(a) > coarseness(b); });
}

void SafeSpotMap::tryPart(const Challenge& challenge, size_t part) {
    constexpr size_t budget = 4'000'000;
    size_t work = 0;
    for (size_t index = part; index < candidates_.size() && work < budget; index += partCount) {
        Playthrough play = challenge.opening;
        bool isLost = false;
        while (!isLost && play.frame() < challenge.frames) {
            play.playFrame(grid.placeOf(candidates_[index]));
            work += play.work();
            isLost = play.isLost(challenge.margin);
        }
        verdicts[candidates_[index]] = isLost ? Verdict::hit : Verdict::safe;
    }
}

std::vector<SafeSpot> SafeSpotMap::spots() const {
    std::vector<SafeSpot> found;
    std::vector<bool> isTaken(grid.size());
    for (size_t first = 0; first < grid.size(); ++first) {
        if (verdicts[first] != Verdict::safe || isTaken[first]) continue;
        // Untried places join the safe ones between them.
        std::vector<size_t> area{first};
        std::vector<Vector> places;
        Vector sum;
        isTaken[first] = true;
        for (size_t next = 0; next < area.size(); ++next) {
            const Vector place = grid.placeOf(area[next]);
            if (verdicts[area[next]] == Verdict::safe) sum = sum + places.emplace_back(place);
            for (const Vector way : {Vector{-1, 0}, Vector{1, 0}, Vector{0, -1}, Vector{0, 1}}) {
                const size_t cell = grid.cellOf(placeAfterStep(place, way * DodgeReport::placeSpacing));
                if (verdicts[cell] == Verdict::hit || isTaken[cell]) continue;
                isTaken[cell] = true;
                area.push_back(cell);
            }
        }
        const Vector mean = sum * (1 / static_cast<float>(places.size()));
        const Vector middle = *std::min_element(places.begin(), places.end(), [&](Vector a, Vector b) {
            return (a - mean).dot(a - mean) < (b - mean).dot(b - mean);
        });
        found.push_back({middle.x, middle.y, static_cast<int>(places.size())});
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const SafeSpot& a, const SafeSpot& b) { return a.places > b.places; });
    return found;
}

} // namespace kiln::mecl
