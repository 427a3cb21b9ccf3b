#include "lang/mtl/tools/trace/world.h"

#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/views.h"
#include "lang/mtl/tools/trace/tracer.h"

namespace kiln::mtl::play {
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
        Narrator narrator(*loaded_, match_, context, complaints_);
        Play& play = narrator.play;
        match_.makeRoom();
        if (!isWithinTick_) {
            beginTick(play, context);
        } else if (nextTurn_ < match_.order.size()) {
            takeTurn(play, match_.at(placeOfTurn(nextTurn_)));
            ++nextTurn_;
        } else {
            endTick(play);
            isWithinTick_ = false;
        }
        return isWithinTick_ ? Progress::withinFrame : Progress::frameDone;
    }

    /// A match goes on for as long as it is watched.
    std::string_view naturalEnd() const override { return "the last frame"; }

    std::vector<Thread> threads() const override {
        const bool isDue = isWithinTick_ && nextTurn_ < match_.order.size();
        return threadsOf(*loaded_, match_, isDue ? &match_.at(placeOfTurn(nextTurn_)) : nullptr);
    }
    std::vector<kiln::Variable> globals() const override { return globalsOf(*loaded_, match_); }
    Scene scene() const override { return sceneOf(loaded_->setup, match_); }
    const Sites& sites() const override { return loaded_->sites.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& look) override {
        Narrator narrator(*loaded_, match_, context, complaints_);
        inspectMatch(*loaded_, narrator.play, nullptr, look);
    }
    size_t weight() const override { return match_.order.size() * 2 * sizeof(Entity); }
    const Match& match() const { return match_; }
    std::string_view columns() const override { return tickColumns; }
    void appendRows(std::string& table) const override { appendTickRows(match_, table); }

private:
    /// Helpers that are made in this tick come after all others.
    Match::Place placeOfTurn(size_t turn) const { return turn < turns_.size() ? turns_[turn] : match_.order[turn]; }

    void holdKeys(std::span<const RunOptions::Input> inputs) {
        const std::vector<KeyChange>& script = loaded_->keys;
        for (; nextKeys_ < script.size() && script[nextKeys_].tick <= match_.tick; ++nextKeys_)
            held_[script[nextKeys_].side] = script[nextKeys_].keys;
        for (const RunOptions::Input& input : inputs)
            if (const std::optional<KeyChange> change = keyChangeOf(input.name)) held_[change->side] = change->keys;
        match_.sides[0].keys = held_[0];
        if (!loaded_->setup.isAlone())
            match_.sides[1].keys = held_[1] != 0 ? held_[1] : keysOfDummy(loaded_->dummy, match_.sides[1].player());
    }

    void beginTick(Play& play, const StepContext& context) {
        if (match_.tick == 0) {
            for (const std::string& name : loaded_->usedSettings) context.environment.setting(name);
            beginMatch(play);
        }
        const std::vector<Preset>& presets = loaded_->presets;
        for (; nextPreset_ < presets.size() && presets[nextPreset_].tick <= match_.tick; ++nextPreset_)
            presets[nextPreset_].applyTo(match_.sides[presets[nextPreset_].side]);
        std::vector<RunOptions::Input> inputs;
        for (; !context.inputs.empty() && context.inputs.front().frame <= match_.tick; context.inputs.pop_front())
            inputs.push_back(std::move(context.inputs.front()));

        advanceRound(play);
        holdKeys(inputs);
        readKeys(play);
        Entity& player = match_.sides[0].player();
        for (const RunOptions::Input& input : inputs)
            if (const std::optional<size_t> command = player.character->commands.findTyped(input.name))
                player.matchers[0].enter(*command);
        play.eachEntity([&](Entity& entity) { prepareTurn(play, entity); });
        turns_ = orderOfTurns(play);
        nextTurn_ = 0;
        isWithinTick_ = true;
    }

    std::shared_ptr<const Loaded> loaded_;
    Match match_;
    bool isWithinTick_ = false;
    std::vector<Match::Place> turns_;
    size_t nextTurn_ = 0;
    size_t nextKeys_ = 0;
    size_t nextPreset_ = 0;
    std::array<Keys, 2> held_{};
    Narrator::Complaints complaints_;
};

} // namespace

std::unique_ptr<World> makeWorld(std::shared_ptr<const Loaded> loaded) {
    return std::make_unique<MatchWorld>(std::move(loaded));
}

const Match& matchOf(const World& world) { return static_cast<const MatchWorld&>(world).match(); }

} // namespace kiln::mtl::play
