#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/preview/match_painter.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/preview/sound_files.h"
#include "lang/mtl/tools/scenario/views.h"
#include "lang/mtl/tools/trace/world.h"
#include "source/encoding.h"

namespace kiln::mtl {
namespace {

std::string doingOf(const engine::Entity& player) {
    if (player.isInHitPause()) return formatted("in a hit pause, {} left", player.timing.hitPause);
    if (player.state.moveType == MoveType::attacking)
        return player.anim.element && !player.anim.element->attackBoxes.empty() ? "attacking, active" : "attacking";
    if (player.isInGuardState()) return "guarding";
    if (player.state.moveType == MoveType::hit) return "being hit";
    return player.state.ctrl ? "free" : "busy";
}

std::vector<Readout> trainingReadouts(const engine::MatchState& state, const engine::TrainingLog& log) {
    Readout inputs{"Inputs"};
    for (const auto& [tick, keys] : log.inputs)
        inputs.rows.emplace_back(std::to_string(tick), engine::textOfKeys(keys));
    Readout commands{"Commands"};
    const std::vector<std::string>& names = state.players[state.teams[0].leader].root().character->commands.names;
    for (const auto& [tick, command] : log.commands)
        if (command < names.size()) commands.rows.emplace_back(std::to_string(tick), legacyToUtf8(names[command]));
    Readout hit{"Last hit"};
    if (log.attacker)
        hit.rows = {{formatted("p{}'s", *log.attacker + 1), log.wasGuarded ? "was guarded" : "landed"},
                    {"advantage", log.advantage ? formatted("{:+}", *log.advantage) : "..."}};
    return {inputs, commands, hit};
}

class MatchDisplay final : public Display {
public:
    MatchDisplay(Session& session, std::shared_ptr<const engine::LoadedMatch> loaded, Span site)
        : loaded_(std::move(loaded)), painter_(session, *loaded_, site), soundFiles_(session) {}

    const draw::Image& paint(const World& world) override {
        return painter_.paint(engine::matchStateOf(world), engine::presentationOf(world).frame());
    }

    std::vector<Readout> readouts(const World& world) const override {
        const engine::MatchState& state = engine::matchStateOf(world);
        if (state.order.empty()) return {};
        std::vector<Readout> all = trainingReadouts(state, engine::presentationOf(world).training);
        for (size_t playerIndex = 0; playerIndex < state.players.size(); ++playerIndex) {
            if (!state.players[playerIndex].isPresent()) continue;
            const engine::Entity& player = state.players[playerIndex].root();
            all.push_back({nameOf(player),
                           {{"state", stateTitle(*loaded_, state, player)},
                            {"time", std::to_string(player.state.time)},
                            {"is", doingOf(player)},
                            {"anim, elem",
                             formatted("{}, {}", player.anim.number, player.anim.playhead.numberAfter(0).integer())},
                            {"position", formatted("{:.1f}, {:.1f}", player.body.position.x, player.body.position.y)},
                            {"velocity", formatted("{:.1f}, {:.1f}", player.body.velocity.x, player.body.velocity.y)},
                            {"life, power", formatted("{}, {}", player.health.life,
                                                      state.players[powerOwnerIndexOf(loaded_->setup, player)].power)},
                            {"combo taken", formatted("{}, {} damage", counted(player.hurt.comboHits, "hit"),
                                                      player.hurt.comboDamage)}}});
        }
        return all;
    }

    std::vector<SoundCue> sounds(const World& world) override {
        std::vector<SoundCue> cues;
        for (const engine::Sound& sound : engine::presentationOf(world).frame().sounds) {
            SoundCue cue{sound.group < 0 ? "" : soundFiles_.find(pathOf(sound), sound.group, sound.number),
                         {},
                         sound.volume,
                         sound.speed};
            if (sound.channel >= 0)
                cue.channel = sound.channel % mostChannels + mostChannels * static_cast<int>(sound.playerIndex);
            if (!cue.wave.empty() || cue.channel) cues.push_back(cue);
        }
        return cues;
    }

    std::string_view remarkOnKeys(const World& world) const override {
        if (loaded_->setup.teams[0].aiLevel > 0) return "The computer plays p1, so your keys have no effect.";
        if (!engine::presentationOf(world).training.actsByItself || loaded_->setup.firstState != 0) return {};
        return "p1 attacks by itself, so its own AI is on, and may ignore your keys. '--hold' can keep the AI's "
               "variable at 0.";
    }

    bool hasOpened(const World& world) const override {
        const engine::MatchState& state = engine::matchStateOf(world);
        return !state.order.empty() && state.round.countdown <= 0;
    }

    std::string steer(const World& world, const HeldKeys& keys) const override {
        const engine::MatchState& state = engine::matchStateOf(world);
        const bool facesRight = state.order.empty() || state.players[state.teams[0].leader].root().body.facing > 0;
        std::string held;
        // Opposite keys cancel.
        if (keys.contains("up") != keys.contains("down")) held += keys.contains("up") ? " U" : " D";
        if (keys.contains("left") != keys.contains("right")) held += keys.contains("right") == facesRight ? " F" : " B";
        for (const std::string_view button : {"a", "b", "c", "x", "y", "z", "s"})
            if (keys.contains(button)) held.append(" ").append(button);
        return held.empty() ? "p1 -" : "p1" + held;
    }

private:
    static constexpr int mostChannels = 256;

    const std::string& pathOf(const engine::Sound& sound) {
        if (sound.source != engine::ownFile) return loaded_->effectSprites[static_cast<size_t>(sound.source)].sounds;
        const auto [known, isNew] = soundPaths_.try_emplace(sound.character);
        if (const auto named = isNew ? painter_.artworkOfCharacter(sound.character).pathOf("sound") : std::nullopt)
            known->second = named->first;
        return known->second;
    }

    std::shared_ptr<const engine::LoadedMatch> loaded_;
    MatchPainter painter_;
    SoundFiles soundFiles_;
    std::map<size_t, std::string> soundPaths_;
};

} // namespace

DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool) {
    const std::shared_ptr<const engine::LoadedMatch> loaded = loadShownMatch(session, inputs);
    const size_t before = session.result.diagnostics.size();
    auto display = std::make_unique<MatchDisplay>(session, loaded, session.sources.wholeFile(inputs[0]));
    return {makeWorld(loaded), std::move(display), session.result.diagnostics.size() - before};
}

} // namespace kiln::mtl
