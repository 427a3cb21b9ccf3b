#include "lang/mecl/tools/dodge/planner.h"

#include "support/searching.h"

namespace kiln::mecl {

Planner::Planner(const Rules& rules, float margin) : margin_(margin), fastestStep_(rules.player.speed), steps_(1) {
    for (const bool isFocused : {true, false})
        for (const float y : {0.0F, -1.0F, 1.0F})
            for (const float x : {0.0F, -1.0F, 1.0F})
                if (x != 0 || y != 0) steps_.push_back(playerStep(rules, {x, y}, isFocused));
}

void Planner::sortIntoBuckets(std::span<const Hazard> hazards) {
    for (std::vector<const Hazard*>& bucket : buckets_) bucket.clear();
    for (const Hazard& hazard : hazards)
        bucketGrid_.forEachNear(hazard, margin_ + comfort + bucketGrid_.cellRadius(),
                                [&](size_t cell) { buckets_[cell].push_back(&hazard); });
}

float Planner::clearanceOf(Vector place) const {
    float least = margin_ + comfort;
    for (const Hazard* hazard : buckets_[bucketGrid_.cellOf(place)])
        least = std::min(least, hazard->clearanceOf(place));
    return least - margin_;
}

std::vector<Planner::Node> Planner::extend(std::span<const Node> nodes, Move moveCount, const PlanStyle& style) {
    constexpr float costOfStep = 0.3F;
    constexpr float costOfChange = 1.5F;
    constexpr float costOfDistance = 0.01F;
    // The game rounds the player's place, and the plan does not.
    constexpr float leastClearance = 0.02F;
    const Grid grid(style.resolution);
    nodeInCell_.resize(std::max(nodeInCell_.size(), grid.size()));
    std::vector<Node> next;
    next.reserve(nodes.size() * moveCount);
    work += nodes.size() * moveCount;
    for (uint32_t parent = 0; parent < nodes.size(); ++parent)
        for (Move move = 0; move < moveCount; ++move) {
            const Node& from = nodes[parent];
            const Vector place = placeAfterStep(from.place, steps_[move]);
            const float costOfWay = from.cost + (move == 0 ? 0 : costOfStep) + (move == from.move ? 0 : costOfChange);
            const auto cell = static_cast<uint32_t>(grid.cellOf(place));
            uint32_t& index = nodeInCell_[cell];
            const bool hasRival = index < next.size() && next[index].cell == cell;
            if (hasRival && next[index].costOfWay <= costOfWay) continue;
            const float clearance = clearanceOf(place);
            if (clearance < leastClearance) continue;
            const Vector away = place - style.home;
            const float cost = costOfWay + (comfort - clearance) * (comfort - clearance) +
                               (std::abs(away.x) + std::abs(away.y)) * costOfDistance;
            if (!hasRival) {
                index = static_cast<uint32_t>(next.size());
                next.emplace_back();
            }
            next[index] = {place, costOfWay, cost, cell, parent, move};
        }
    return next;
}

/// The cheapest places all lie together. Without the others, a plan could not flee from what closes in on them.
void Planner::thinOut(std::vector<Node>& nodes, const PlanStyle& style) {
    if (nodes.size() <= style.width) return;
    const Grid squares(style.spread);
    std::vector<const Node*> cheapestInSquare(squares.size());
    std::vector<float> costs;
    for (const Node& node : nodes) {
        const Node*& cheapest = cheapestInSquare[squares.cellOf(node.place)];
        if (!cheapest || node.cost < cheapest->cost) cheapest = &node;
        costs.push_back(node.cost);
    }
    const auto bound = costs.begin() + static_cast<ptrdiff_t>(style.width);
    std::nth_element(costs.begin(), bound, costs.end());
    std::vector<Node> kept;
    for (const Node& node : nodes)
        if (node.cost < *bound || cheapestInSquare[squares.cellOf(node.place)] == &node) kept.push_back(node);
    nodes = std::move(kept);
}

std::vector<Move> Planner::plan(std::span<const ForecastFrame> forecast, Vector start, const PlanStyle& style) {
    std::vector<std::vector<Node>> layers{{Node{start, 0, 0, 0, 0, 0}}};
    for (const ForecastFrame& frame : forecast) {
        sortIntoBuckets(frame.hazards);
        std::vector<Node> next = extend(layers.back(), static_cast<Move>(frame.isIdle ? 1 : steps_.size()), style);
        if (next.empty()) break;
        thinOut(next, style);
        layers.push_back(std::move(next));
    }
    const std::vector<Node>& last = layers.back();
    const Node* node =
        &*std::min_element(last.begin(), last.end(), [](const Node& a, const Node& b) { return a.cost < b.cost; });
    std::vector<Move> moves(layers.size() - 1);
    for (size_t frame = moves.size(); frame-- > 0; node = &layers[frame][node->parent]) moves[frame] = node->move;
    return moves;
}

} // namespace kiln::mecl
