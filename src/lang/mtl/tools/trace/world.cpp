#include "lang/mtl/tools/trace/world.h"

#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/views.h"
#include "lang/mtl/tools/trace/tracer.h"

namespace kiln::mtl::engine {
namespace {

Keys keysOfDummy(MatchOptions::Dummy dummy, const Entity& player) {
    using Dummy = MatchOptions::Dummy;
    if (dummy == Dummy::guards) return player.isInGuardDistance || player.isInGuardState() ? bitOf(back) : 0;
    return dummy == Dummy::crouches ? bitOf(down) : dummy == Dummy::jumps ? bitOf(up) : 0;
}

class MatchWorld final : public World {
public:
    explicit MatchWorld(std::shared_ptr<const Loaded> loaded) : loaded_(std::move(loaded)) {}

    std::unique_ptr<World> clone() const override { return std::make_unique<MatchWorld>(*this); }

    Progress step(const StepContext& context) override {
        Tracer tracer(*loaded_, state_, context, complaints_);
        Match& match = tracer.match;
        state_.makeRoom();
        if (!isWithinTick_) {
            beginTick(match, context);
        } else if (nextTurn_ < state_.order.size()) {
            takeTurn(match, state_.at(placeOfTurn(nextTurn_)));
            ++nextTurn_;
        } else {
            endTick(match);
            isWithinTick_ = false;
        }
        return isWithinTick_ ? Progress::withinFrame : Progress::frameDone;
    }

    /// A match goes on for as long as it is watched.
    std::string_view naturalEnd() const override { return "the last frame"; }

    std::vector<Thread> threads() const override {
        const bool isDue = isWithinTick_ && nextTurn_ < state_.order.size();
        return threadsOf(*loaded_, state_, isDue ? &state_.at(placeOfTurn(nextTurn_)) : nullptr);
    }
    std::vector<kiln::Variable> globals() const override { return globalsOf(*loaded_, state_); }
    Scene scene() const override { return sceneOf(loaded_->setup, state_); }
    const Sites& sites() const override { return loaded_->sites.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& look) override {
        Tracer tracer(*loaded_, state_, context, complaints_);
        inspectMatch(*loaded_, tracer.match, nullptr, look);
    }
    size_t weight() const override { return state_.order.size() * 2 * sizeof(Entity); }
    const MatchState& state() const { return state_; }
    std::string_view columns() const override { return tickColumns; }
    void appendRows(std::string& table) const override { appendTickRows(state_, table); }

private:
    /// Helpers that are made in this tick come after all others.
    MatchState::Place placeOfTurn(size_t turn) const {
        return turn < turns_.size() ? turns_[turn] : state_.order[turn];
    }

    void holdKeys(std::span<const RunOptions::Input> inputs) {
        const std::vector<KeyChange>& script = loaded_->keys;
        for (; nextKeys_ < script.size() && script[nextKeys_].tick <= state_.tick; ++nextKeys_)
            held_[script[nextKeys_].side] = script[nextKeys_].keys;
        for (const RunOptions::Input& input : inputs)
            if (const std::optional<KeyChange> change = keyChangeOf(input.name)) held_[change->side] = change->keys;
        state_.sides[0].keys = held_[0];
        if (!loaded_->setup.isAlone())
            state_.sides[1].keys = held_[1] != 0 ? held_[1] : keysOfDummy(loaded_->dummy, state_.sides[1].player());
    }

    void beginTick(Match& match, const StepContext& context) {
        if (state_.tick == 0) {
            for (const std::string& name : loaded_->usedSettings) context.environment.setting(name);
            beginMatch(match);
        }
        const std::vector<Preset>& presets = loaded_->presets;
        for (; nextPreset_ < presets.size() && presets[nextPreset_].tick <= state_.tick; ++nextPreset_)
            presets[nextPreset_].applyTo(state_.sides[presets[nextPreset_].side]);
        std::vector<RunOptions::Input> inputs;
        for (; !context.inputs.empty() && context.inputs.front().frame <= state_.tick; context.inputs.pop_front())
            inputs.push_back(std::move(context.inputs.front()));

        advanceRound(match);
        holdKeys(inputs);
        readKeys(match);
        Entity& player = state_.sides[0].player();
        for (const RunOptions::Input& input : inputs)
            if (const std::optional<size_t> command = player.character->commands.findTyped(input.name))
                player.matchers[0].enter(*command);
        match.eachEntity([&](Entity& entity) { prepareTurn(match, entity); });
        turns_ = orderOfTurns(match);
        nextTurn_ = 0;
        isWithinTick_ = true;
    }

    std::shared_ptr<const Loaded> loaded_;
    MatchState state_;
    bool isWithinTick_ = false;
    std::vector<MatchState::Place> turns_;
    size_t nextTurn_ = 0;
    size_t nextKeys_ = 0;
    size_t nextPreset_ = 0;
    std::array<Keys, 2> held_{};
    Tracer::Complaints complaints_;
};

} // namespace

std::unique_ptr<World> makeWorld(std::shared_ptr<const Loaded> loaded) {
    return std::make_unique<MatchWorld>(std::move(loaded));
}

const MatchState& matchStateOf(const World& world) { return static_cast<const MatchWorld&>(world).state(); }

} // namespace kiln::mtl::engine
