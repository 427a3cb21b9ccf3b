#include "lang/mecl/tools/dodge/proof.h"

#include "lang/mecl/tools/dodge/grid.h"

#include <bitset>

// The proof follows all cells that the player might be in. It errs on the player's side: the player may go a whole
// number of cells in any direction, and a cell is lost only if one hazard covers all of it.
namespace kiln::mecl {
namespace {

using Row = std::bitset<static_cast<size_t>(fieldWidth)>;

void spread(std::vector<Row>& reachable) {
    Row above;
    for (size_t index = 0; index < reachable.size(); ++index) {
        const Row column = above | reachable[index] | reachable[std::min(index + 1, reachable.size() - 1)];
        above = std::exchange(reachable[index], column | column << 1 | column >> 1);
    }
}

} // namespace

std::optional<int> proveLost(const Challenge& challenge) {
    const Grid grid(1);
    Row everyColumn;
    for (size_t column = 0; column < grid.columns(); ++column) everyColumn.set(column);
    std::vector<Row> reachable(grid.size() / grid.columns());
    const auto bitOf = [&](size_t cell) { return reachable[cell / grid.columns()][cell % grid.columns()]; };
    Playthrough play = challenge.opening;
    for (int frame = 0; frame < challenge.frames; ++frame) {
        play.playFrame();
        if (frame == 0 && play.isLost(challenge.margin)) return frame;
        if (play.field.player.isSeen) break;
        for (int cells = 0; static_cast<float>(cells) < play.field.rules().player.speed; ++cells) spread(reachable);
        for (Row& row : reachable) row &= everyColumn;
        if (frame == 0) bitOf(grid.cellOf(placeAfterStep(play.field.player.position, {}))) = true;
        for (const Hazard& hazard : play.field.hazards)
            grid.forEachNear(hazard, challenge.margin - grid.cellRadius(), [&](size_t cell) { bitOf(cell) = false; });
        if (allOf(reachable, [](const Row& row) { return row.none(); })) return frame;
    }
    return std::nullopt;
}

} // namespace kiln::mecl
