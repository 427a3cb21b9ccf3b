#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl::engine {

/// Notes all that the characters' code does in one tick, in a form that is the same in each language.
class ActionLog final : public Observer {
public:
    struct Action {
        /// This is a hash of who did what, with which values.
        uint64_t digest;
        std::string_view name;
        Span site;
        const StateCode* state = nullptr;
    };

    /// The first player's controllers that act are added to `fired`, unless it is null.
    ActionLog(const LoadedMatch& loaded, std::set<const ControllerCode*>* fired);

    std::vector<Action> actions;
    bool loopsEndlessly = false;
    /// These states were left, entered or running when a state was changed in a hit pause, under MUGEN's rule for that.
    std::set<int32_t> hitPauseStates;

private:
    void charge(const Match& match, size_t steps) override;
    void complain(const Match&, Problem problem, int32_t) override;
    void entered(const Match& match, const Entity& entity) override;
    void performed(const Match& match, const ControllerCode& controller) override;
    void stored(const Match& match, const Entity& entity, Bank bank, int32_t slot, Scalar) override;

    const LoadedMatch& loaded_;
    std::set<const ControllerCode*>* fired_;
    size_t steps_ = 0;
};

/// The first thing that differs between two matches.
struct Difference {
    int32_t tick;
    std::string what;
    Location original;
    Location converted;
    /// These states took part in a change of state in a hit pause that is not over.
    std::set<int32_t> hitPauseStates = {};
};

/// One match, played with the original character and with the converted one side by side. A copy plays on by itself.
class TwinMatch {
public:
    TwinMatch(const LoadedMatch& original, const LoadedMatch& converted, uint32_t seed,
              std::set<const ControllerCode*>& fired);

    const MatchState& state() const { return states_[0]; }
    /// Throws a `Difference` if the tick has one. Returns false if the match is not worth playing on.
    bool tick(const TickInput& input = {});
    /// Makes the same change to both matches.
    template <class Change> void change(const Change& change) {
        for (size_t side = 0; side < states_.size(); ++side) change(loaded_[side]->setup, states_[side]);
    }

private:
    std::array<const LoadedMatch*, 2> loaded_;
    std::array<MatchState, 2> states_;
    std::set<const ControllerCode*>* fired_;
    std::set<int32_t> hitPauseStates_;
};

} // namespace kiln::mtl::engine
