#pragma once

#include "lang/mecl/tools/dodge/grid.h"

namespace kiln::mecl {

/// A plan keeps this much more than the margin from all hazards, where it can.
inline constexpr float comfort = 10;

/// The hazards of one coming frame, as they were when the player followed an earlier plan.
struct ForecastFrame {
    std::vector<Hazard> hazards;
    /// The player cannot move in a frame that a slowed game leaves out.
    bool isIdle;
};

/// This is a move's index. The first stands still.
using Move = uint8_t;

/// Says how hard a planner looks, and where it would like the player to be.
struct PlanStyle {
    /// In each frame it keeps this many of the cheapest places, and the cheapest in each square of `spread` units.
    size_t width;
    float spread;
    /// Places within one square of this size count as the same.
    float resolution;
    Vector home;
};

/// Finds moves through a forecast by a beam search. Being near a hazard costs most, and moving or being away from home
/// a little.
class Planner {
public:
    Planner(const Rules& rules, float margin);

    Vector stepOf(Move move) const { return steps_[move]; }
    float fastestStep() const { return fastestStep_; }
    /// Returns a move for each frame, or for as many as it can get through.
    std::vector<Move> plan(std::span<const ForecastFrame> forecast, Vector start, const PlanStyle& style);
    /// This counts the places that it has tried.
    size_t work = 0;

private:
    struct Node {
        Vector place;
        /// The first leaves out what the place itself costs.
        float costOfWay;
        float cost;
        uint32_t cell;
        uint32_t parent;
        Move move;
    };

    void sortIntoBuckets(std::span<const Hazard> hazards);
    float clearanceOf(Vector place) const;
    std::vector<Node> extend(std::span<const Node> nodes, Move moveCount, const PlanStyle& style);
    void thinOut(std::vector<Node>& nodes, const PlanStyle& style);

    float margin_;
    float fastestStep_;
    std::vector<Vector> steps_;
    /// Each bucket has the hazards that come within the comfort of a place in it.
    Grid bucketGrid_{12};
    std::vector<std::vector<const Hazard*>> buckets_{bucketGrid_.size()};
    /// For each cell, this has the index of its node. An entry that is left from another frame leads to no node of its
    /// cell, so the table is never cleared.
    std::vector<uint32_t> nodeInCell_;
};

} // namespace kiln::mecl
