#pragma once

#include "lang/mecl/sim/field/player.h"

namespace kiln::mecl {

/// Square cells over all the places where the player can be. A cell's own place is its centre, and the first is at the
/// top left corner.
class Grid {
public:
    explicit Grid(float spacing)
        : spacing_(spacing), density_(1 / spacing), columns_(along(playerBottomRight.x - playerTopLeft.x) + 1),
          rows_(along(playerBottomRight.y - playerTopLeft.y) + 1) {}

    size_t columns() const { return columns_; }
    size_t size() const { return columns_ * rows_; }
    /// No point of a cell is further than this from its centre.
    float cellRadius() const { return spacing_ * std::numbers::sqrt2_v<float> / 2; }
    /// The place must be one where the player can be.
    size_t cellOf(Vector place) const {
        return along(place.y - playerTopLeft.y) * columns_ + along(place.x - playerTopLeft.x);
    }
    Vector placeOf(size_t cell) const { return placeAt(cell % columns_, cell / columns_); }

    /// Calls `visit(cell)` for each cell whose centre has at most this clearance from the hazard.
    template <class Visit> void forEachNear(const Hazard& hazard, float clearance, const Visit& visit) const {
        const Vector extent = hazard.extent() + Vector{clearance, clearance};
        const Vector low = hazard.centre - extent;
        const Vector high = hazard.centre + extent;
        const bool isInRange = low.x <= playerBottomRight.x + spacing_ && low.y <= playerBottomRight.y + spacing_ &&
                               high.x >= playerTopLeft.x && high.y >= playerTopLeft.y;
        if (!isInRange) return;
        const Vector first = placeAfterStep(low, {}) - playerTopLeft;
        const Vector last = placeAfterStep(high, {}) - playerTopLeft;
        for (size_t row = along(first.y), lastRow = along(last.y); row <= lastRow; ++row)
            for (size_t column = along(first.x), lastColumn = along(last.x); column <= lastColumn; ++column)
                if (hazard.clearanceOf(placeAt(column, row)) <= clearance) visit(row * columns_ + column);
    }

private:
    size_t along(float distance) const {
        return static_cast<size_t>(static_cast<int>((distance + spacing_ / 2) * density_));
    }
    Vector placeAt(size_t column, size_t row) const {
        return playerTopLeft + Vector{static_cast<float>(column), static_cast<float>(row)} * spacing_;
    }

    float spacing_;
    float density_;
    size_t columns_;
    size_t rows_;
};

} // namespace kiln::mecl
