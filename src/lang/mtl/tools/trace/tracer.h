#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

/// Hosts one step of a match in a simulation, and puts what happens into words.
class Tracer final : public Observer {
public:
    /// What has been warned of, so that it is said once.
    using Complaints = std::set<std::tuple<Problem, size_t, int32_t>>;

    Tracer(const Loaded& loaded, MatchState& state, const StepContext& context, Complaints& complaints);

    Match match;

    int32_t draw(int32_t least, int32_t most) override;
    void charge(size_t steps) override;
    void assume(size_t index) override;
    void complain(Problem problem, int32_t number) override;

    void entered(const Entity& entity) override;
    void performed(const ControllerCode& controller, std::span<const std::optional<Scalar>> values) override;
    void stored(const Entity& entity, Bank bank, int32_t slot, Scalar old) override;
    void storedInMap(const Entity& entity, int32_t number) override;
    void skipped(std::string_view controller) override;
    void landed(const HitEvent& event) override;
    void damaged(const Entity& entity, int32_t amount) override;
    void reach(const StatementCode& statement, Probe::Phase phase) override;
    void remark(const Entity* who, std::string_view name, std::string_view text) override;

private:
    using Detail = MatchOptions::Detail;

    /// Whether the work of the state that runs is wanted, if it needs this much detail in a state of the character's.
    bool showsCode(Detail needed) const;
    std::string actorOf(const Entity& entity) const;
    void tell(const Entity* who, Span span, std::string_view name, std::string text);

    const Loaded& loaded_;
    const StepContext& context_;
    Complaints& complaints_;
    int entries_ = 0;
};

} // namespace kiln::mtl::engine
