#include "lang/mtl/tools/trace/world.h"

#include "lang/mtl/engine/tick/tick.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/dummy.h"
#include "lang/mtl/tools/scenario/loading.h"
#include "lang/mtl/tools/scenario/views.h"
#include "lang/mtl/tools/trace/tick_table.h"
#include "lang/mtl/tools/trace/tracer.h"

namespace kiln::mtl::engine {
namespace {

class MatchWorld final : public World {
public:
    explicit MatchWorld(std::shared_ptr<const LoadedMatch> loaded)
        : loaded_(std::move(loaded)), dummy_(loaded_->dummy) {}

    std::unique_ptr<World> clone() const override { return std::make_unique<MatchWorld>(*this); }

    Progress step(const StepContext& context) override {
        Tracer tracer(*loaded_, context, reported_, loaded_->isShown ? &presentation_ : nullptr);
        if (state_.tick == 0) {
            for (const std::string& name : loaded_->usedSettings) context.environment.markUsed(name);
            state_ = startMatch(loaded_->setup, loaded_->seed, tracer);
        }
        const std::vector<Preset>& presets = loaded_->presets;
        for (; nextPreset_ < presets.size() && presets[nextPreset_].tick <= state_.tick; ++nextPreset_)
            presets[nextPreset_].applyTo(loaded_->setup, state_);
        const TickInput input = takeInput(context.inputs, tracer);
        if (loaded_->isShown) presentation_.training.beginTick(state_, input[0].keys, !input[0].commands.empty());
        tick(loaded_->setup, state_, input, tracer);
        if (loaded_->isShown) presentation_.endTick(state_);
        if (!state_.progress.isOver) return Progress::frameDone;
        context.inputs.clear();
        return Progress::nothingLeft;
    }

    std::string_view naturalEnd() const override { return "the end of the match"; }

    std::vector<Thread> threads() const override { return threadsOf(*loaded_, state_); }
    std::vector<kiln::Variable> globals() const override { return globalsOf(*loaded_, state_); }
    Scene scene() const override { return sceneOf(loaded_->setup, state_); }
    const Sites& sites() const override { return loaded_->sites.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) override {
        Tracer tracer(*loaded_, context, reported_);
        const TickInput none;
        Match match{loaded_->setup, state_, none, tracer};
        inspectMatch(*loaded_, match, nullptr, inspection);
    }
    size_t weight() const override { return sizeof state_ + state_.order.size() * 2 * sizeof(Entity); }
    const MatchState& state() const { return state_; }
    const Presentation& presentation() const { return presentation_; }
    std::string_view columns() const override { return tickColumns; }
    void appendRows(std::string& table) const override {
        Observer nobody;
        const TickInput none;
        appendTickRows({loaded_->setup, state_, none, nobody}, loaded_->names.effects.names, table);
    }

private:
    /// Holds the keys of the changes that are due. `next` is the index of the first that has not been made.
    void follow(std::span<const KeyChange> changes, int32_t now, size_t& next) {
        for (; next < changes.size() && changes[next].tick <= now; ++next)
            held_[changes[next].team] = changes[next].keys;
    }

    /// The input comes from the key file, from what the user has sent for this tick, and from the dummy.
    TickInput takeInput(std::deque<RunOptions::Input>& sent, Observer& observer) {
        TickInput input;
        // The fight begins in the tick in which the countdown reaches 0.
        if (!fightStart_ && state_.round.countdown <= 1) fightStart_ = state_.tick;
        follow(loaded_->keys.fromStart, state_.tick, nextFromStart_);
        if (fightStart_) follow(loaded_->keys.fromFight, state_.tick - *fightStart_, nextFromFight_);
        for (; !sent.empty() && sent.front().frame <= state_.tick; sent.pop_front()) {
            const std::string& text = sent.front().name;
            if (const std::optional<KeyChange> change = keyChangeOf(text)) held_[change->team] = change->keys;
            if (const std::optional<size_t> command = state_.leaderOf(0).character->commands.findTyped(text))
                input[0].commands.push_back(*command);
        }
        input[0].keys = held_[0];
        input[1] = dummy_.nextInput(loaded_->setup, state_, input[0], observer);
        if (held_[1] != 0) input[1].keys = held_[1];
        return input;
    }

    std::shared_ptr<const LoadedMatch> loaded_;
    Dummy dummy_;
    /// A `Match` needs a state that it may change, even to read it.
    mutable MatchState state_;
    std::optional<int32_t> fightStart_;
    size_t nextFromStart_ = 0;
    size_t nextFromFight_ = 0;
    size_t nextPreset_ = 0;
    std::array<Keys, teamCount> held_{};
    Tracer::Reported reported_;
    Presentation presentation_;
};

} // namespace

std::unique_ptr<World> makeWorld(std::shared_ptr<const LoadedMatch> loaded) {
    return std::make_unique<MatchWorld>(std::move(loaded));
}

std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool) {
    return makeWorld(loadMatch(session, inputs, session.options.mtl.match));
}

const Presentation& presentationOf(const World& world) { return static_cast<const MatchWorld&>(world).presentation(); }

const MatchState& matchStateOf(const World& world) { return static_cast<const MatchWorld&>(world).state(); }

} // namespace kiln::mtl::engine
