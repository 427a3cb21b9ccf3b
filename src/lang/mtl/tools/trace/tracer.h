#pragma once

#include "lang/mtl/engine/present/presentation.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

/// Puts what happens in one tick into the trace and the warnings of a simulation, and into its presentation if it has
/// one.
class Tracer final : public Observer {
public:
    /// This records the warnings given so far, so that each comes once.
    struct Reported {
        /// With the player whose code it was, and the number.
        std::set<std::tuple<Problem, size_t, int32_t>> problems;
        std::set<std::string_view> skippedControllers;
    };

    Tracer(const LoadedMatch& loaded, const StepContext& context, Reported& reported,
           Presentation* presentation = nullptr);

    void charge(const Match& match, size_t steps) override;
    void complain(const Match& match, Problem problem, int32_t number) override;
    void assumed(const Match& match, size_t index) override;
    void skipped(const Match& match, const ControllerCode& controller) override;

    void recognised(const Match& match, const Entity& entity, size_t command) override;
    void entered(const Match& match, const Entity& entity) override;
    void performed(const Match& match, const ControllerCode& controller) override;
    void stored(const Match& match, const Entity& entity, Bank bank, int32_t slot, Scalar old) override;
    void storedInMap(const Match& match, const Entity& entity, int32_t number) override;
    void landed(const Match& match, const HitEvent& event) override;
    void damaged(const Match& match, const Entity& entity, int32_t amount) override;
    void happened(const Match& match, Event event, const Entity* who) override;
    void reached(Match& match, const StatementCode& statement, Probe::Phase phase) override;

private:
    using Detail = MatchOptions::Detail;

    /// Returns whether the trace shows the work of the running state. A negative state needs `Detail::all`.
    bool showsCode(const Match& match, Detail needed) const;
    void tell(const Entity* who, Span span, std::string_view name, std::string text);

    const LoadedMatch& loaded_;
    const StepContext& context_;
    Reported& reported_;
    Presentation* presentation_;
    int entries_ = 0;
};

} // namespace kiln::mtl::engine
