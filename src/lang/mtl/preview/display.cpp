#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/preview/match_painter.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/tools/scenario/views.h"
#include "lang/mtl/tools/trace/world.h"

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

class MatchDisplay final : public Display {
public:
    MatchDisplay(Session& session, std::shared_ptr<const engine::LoadedMatch> loaded, Span site)
        : loaded_(std::move(loaded)), painter_(session, *loaded_, site) {}

    const draw::Image& paint(const World& world) override {
        return painter_.paint(engine::matchStateOf(world), engine::frameOf(world));
    }

    std::vector<Readout> readouts(const World& world) const override {
        const engine::MatchState& state = engine::matchStateOf(world);
        std::vector<Readout> all;
        for (size_t playerIndex = 0; playerIndex < state.players.size(); ++playerIndex) {
            if (!state.players[playerIndex].isPresent()) continue;
            const engine::Entity& player = state.players[playerIndex].root();
            all.push_back(
                {nameOf(player),
                 {{"state", stateTitle(*loaded_, state, player)},
                  {"time", std::to_string(player.state.time)},
                  {"is", doingOf(player)},
                  {"anim, elem",
                   formatted("{}, {}", player.anim.number, player.anim.playhead.numberAfter(0).integer())},
                  {"position", formatted("{:.1f}, {:.1f}", player.body.position.x, player.body.position.y)},
                  {"velocity", formatted("{:.1f}, {:.1f}", player.body.velocity.x, player.body.velocity.y)},
                  {"life, power", formatted("{}, {}", player.health.life,
                                            state.players[powerOwnerIndexOf(loaded_->setup, player)].power)},
                  {"combo taken", formatted("{} hits, {} damage", player.hurt.comboHits, player.hurt.comboDamage)}}});
        }
        return all;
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
    std::shared_ptr<const engine::LoadedMatch> loaded_;
    MatchPainter painter_;
};

} // namespace

DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool) {
    const std::shared_ptr<const engine::LoadedMatch> loaded = loadShownMatch(session, inputs);
    return {makeWorld(loaded), std::make_unique<MatchDisplay>(session, loaded, session.sources.wholeFile(inputs[0]))};
}

} // namespace kiln::mtl
