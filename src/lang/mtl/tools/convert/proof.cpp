#include "lang/mtl/tools/convert/proof.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/convert/twin_match.h"
#include "lang/mtl/tools/moves/move_search.h"
#include "lang/mtl/tools/scenario/loading.h"
#include "lang/mtl/tools/search/training_room.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

size_t controllerCountOf(std::span<const StatementCode> statements) {
    size_t count = 0;
    for (const StatementCode& each : statements)
        count += (each.controller ? 1 : 0) + controllerCountOf(each.body) +
                 (each.otherwise ? controllerCountOf({each.otherwise, 1}) : 0);
    return count;
}

/// Loads a character against itself. Loose files have the dummy, since only a `.def` can be an opponent.
std::shared_ptr<LoadedMatch> loadMirror(Session& session, Inputs inputs, MatchUse use) {
    return loadMatch(session, inputs, {.versus = extensionOf(inputs[0]) == ".def" ? inputs[0] : "dummy", .rounds = 2},
                     use);
}

class Prover {
public:
    Prover(Session& session, LoadedMatch& original, LoadedMatch& converted)
        : session_(session), original_(original), converted_(converted) {}

    Verdict prove() {
        try {
            playComputers();
            playMovesAndStates();
        } catch (const Difference& difference) {
            Diagnostic error =
                diagnosticOf(say::conversionDiffers, difference.original, difference.tick, trial_, difference.what);
            if (difference.converted.line > 0)
                error.notes.push_back({difference.converted, "the result, which is not written, has this line"});
            return {.difference = std::move(error), .hitPauseStates = difference.hitPauseStates};
        }
        size_t count = 0;
        for (const auto& [number, state] : original_.setup.characters[0]->states)
            count += state.isCommon ? 0 : controllerCountOf(state.body.body);
        const size_t fired = std::min(fired_.size(), count);
        return {formatted(
            "played as the original in all {} ticks of {} AI matches, {} and {}; {} of {} controllers fired ({}%)",
            ticks_, seeds, counted(moves_, "move"), counted(states_, "state"), fired, count,
            count == 0 ? 100 : fired * 100 / count)};
    }

private:
    static constexpr uint32_t seeds = 3;

    void play(TwinMatch& match, int ticks, const TickInput& input = {}) {
        for (bool goesOn = true; goesOn && ticks > 0; --ticks, ++ticks_) goesOn = match.tick(input);
    }

    void setLevel(int32_t level) {
        for (LoadedMatch* loaded : {&original_, &converted_})
            for (TeamSetup& team : loaded->setup.teams) team.aiLevel = level;
    }

    static void fillPower(const Setup&, MatchState& state) {
        for (Player& player : state.players)
            if (player.isPresent()) player.power = player.root().health.powerMax;
    }

    void playComputers() {
        constexpr int bestLevel = 8;
        constexpr int spells = 4;
        constexpr int spellTime = 500;
        setLevel(bestLevel);
        for (uint32_t seed = 1; seed <= seeds; ++seed) {
            trial_ = formatted("the AI match with seed {}", seed);
            TwinMatch match(original_, converted_, seed, fired_);
            for (int spell = 0; spell < spells; ++spell) {
                play(match, spellTime);
                match.change(fillPower);
            }
        }
        setLevel(0);
    }

    /// Plays the keys and the settings of a recorded match, from the twin's own tick up to the recording's last.
    void replay(TwinMatch& match, const TrainingMatch& recorded) {
        TickInput input;
        auto next = recorded.keyChanges().begin();
        for (int32_t now = match.state().tick; now <= recorded.state.tick; ++now) {
            for (const Preset& preset : recorded.presets())
                if (preset.tick == now)
                    match.change([&](const Setup& setup, MatchState& state) { preset.applyTo(setup, state); });
            for (; next != recorded.keyChanges().end() && next->tick <= now; ++next)
                input[next->team].keys = next->keys;
            if (now < recorded.state.tick) play(match, 1, input);
        }
    }

    /// Returns whether a recording begins as another, so that the intro need not be played again.
    static bool continues(const TrainingMatch& later, const TrainingMatch& earlier) {
        const auto countBefore = [&](const auto& events) {
            return std::count_if(events.begin(), events.end(),
                                 [&](const auto& each) { return each.tick < earlier.state.tick; });
        };
        return countBefore(later.keyChanges()) == countBefore(earlier.keyChanges()) &&
               countBefore(later.presets()) == countBefore(earlier.presets());
    }

    void playMovesAndStates() {
        constexpr int moveTime = 90;
        constexpr int stateTime = 30;
        Effort effort;
        const TrainingMatch atRest = beginTraining(session_, original_, effort, RandomGenerator::range / 2);
        converted_.setup.heldVariables = original_.setup.heldVariables;
        trial_ = "the intro";
        const TwinMatch fresh(original_, converted_, original_.seed, fired_);
        TwinMatch rested = fresh;
        replay(rested, atRest);

        const MoveList list(atRest);
        for (const std::optional<Way>& way : findWays(list, atRest).ways) {
            if (!way) continue;
            trial_ = formatted("the move of state {}", way->state);
            ++moves_;
            TwinMatch match = continues(way->before, atRest) ? rested : fresh;
            replay(match, way->before);
            play(match, 1, {PlayerInput{way->input->ticks.back()}});
            play(match, moveTime, {PlayerInput{way->stick}});
        }

        // No keys reach some states, so the player is put into each.
        std::set<int32_t> numbers;
        for (const auto& [number, state] : original_.setup.characters[0]->states)
            if (number >= 0 && !state.isCommon) numbers.insert(number);
        states_ = numbers.size();
        for (const int32_t number : numbers) {
            trial_ = formatted("a match in which the player is put into state {}", number);
            TwinMatch match = rested;
            match.change([&](const Setup& setup, MatchState& state) {
                Observer nobody;
                Match{setup, state, {}, nobody}.enterState(state.players[0].root(), number, 0);
            });
            play(match, stateTime);
        }
    }

    Session& session_;
    LoadedMatch& original_;
    LoadedMatch& converted_;
    std::set<const ControllerCode*> fired_;
    /// This names the match that is being played.
    std::string trial_;
    size_t ticks_ = 0;
    size_t moves_ = 0;
    size_t states_ = 0;
};

} // namespace

Verdict proveConversion(Session& session, const FileSystem& files, Inputs original, Inputs converted, Options options) {
    options.folderIndex = nullptr;
    // The conversion has given the original's warnings already.
    Session playing(files, options);
    const AtExit passingErrorsOn([&] {
        playing.diagnostics.promoteWarnings();
        for (const Diagnostic& each : playing.result.diagnostics)
            if (each.severity == Severity::error) session.diagnostics.adopt(each);
    });
    const std::shared_ptr<LoadedMatch> first = loadMirror(playing, original, MatchUse::searching);
    const std::shared_ptr<LoadedMatch> second = loadMirror(playing, converted, MatchUse::comparing);
    return reportingFaults(playing, [&] { return Prover(playing, *first, *second).prove(); });
}

} // namespace kiln::mtl::engine
