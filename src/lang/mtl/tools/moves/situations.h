#pragma once

#include "lang/mtl/tools/search/training_match.h"

namespace kiln::mtl::engine {

/// A stretch of play in which the search looks for moves that could start.
struct Situation {
    /// This says which tick to try first, of those in which a move could start.
    enum class Moment : uint8_t { earliest, middle, latest };

    TrainingMatch match;
    /// This is how the table describes it, as in `jumping forward`.
    std::string name;
    /// The fighter holds this direction for at least `length` ticks, and then until both players are at rest.
    Keys stick = 0;
    int length = 1;
    /// A move that starts here is likely to make contact.
    bool isNear = false;
    Moment moment = Moment::earliest;
};

/// Returns the fighter standing, crouching and jumping, far from the dummy and near it.
std::vector<Situation> usualSituations(const TrainingMatch& atRest);
Situation nearGuardingDummy(const TrainingMatch& atRest);
/// Returns those in which the fighter retreats, or the dummy attacks it.
std::vector<Situation> rareSituations(const TrainingMatch& atRest);

} // namespace kiln::mtl::engine
