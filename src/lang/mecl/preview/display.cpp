#include "lang/mecl/preview/display.h"

#include "lang/mecl/preview/field_painter.h"

namespace kiln::mecl {
namespace {

class FieldDisplay final : public Display {
public:
    FieldDisplay(Session& session, const StageProgram& program)
        : painter_(session, program.opening.routine->actions[0].span) {
        chosenStart = program.opening.routine->name;
        const std::vector<const Routine*> attacks = attacksOf(program.executable);
        for (const Routine* attack : attacks) starts.push_back({attack->name, cardsOf(*attack)});
        for (const auto& [name, routine] : program.executable.routines)
            if (routine.isOwn && !isAttack(routine)) starts.push_back({routine.name});
    }

    const draw::Image& paint(const World& world) override { return painter_.paint(stageOf(world), false); }

    std::vector<Readout> readouts(const World& world) const override {
        const Stage& stage = stageOf(world);
        Readout field{"Field",
                      {{"game", std::string(stage.game().name)},
                       {"bullets", formatted("{} (at most {})", stage.bullets.live.size(), stage.bullets.peak)},
                       {"lasers", std::to_string(stage.lasers.live.size())},
                       {"enemies", std::to_string(stage.enemies.size())},
                       {"times hit", std::to_string(stage.player.hits)}}};
        if (const Enemy* boss = stage.boss())
            field.rows.emplace_back("boss's life", formatted("{} of {}", boss->life, boss->fullLife));
        return {field};
    }

    bool hasOpened(const World& world) const override {
        return stageOf(world).bullets.peak + stageOf(world).lasers.peak > 0;
    }

    std::string steer(const World& world, const HeldKeys& keys) const override {
        // Reimu's speeds, and how near the edges the games let her go.
        const float speed = keys.contains("slow") ? 2 : 4.5F;
        const auto along = [&](std::string_view less, std::string_view more) {
            return static_cast<float>(keys.count(more)) - static_cast<float>(keys.count(less));
        };
        const Vector way{along("left", "right"), along("up", "down")};
        if (way.x == 0 && way.y == 0) return {};
        const Vector place = stageOf(world).player.position + way * (speed / std::sqrt(way.dot(way)));
        return formatted("{:.2f},{:.2f}", std::clamp(place.x, 8 - fieldWidth / 2, fieldWidth / 2 - 8),
                         std::clamp(place.y, 32.0F, fieldHeight - 16));
    }

private:
    static const Stage& stageOf(const World& world) { return static_cast<const Stage&>(world); }

    FieldPainter painter_;
};

} // namespace

Show loadShow(Session& session, Inputs inputs, bool compiled) {
    const auto program = std::make_shared<const StageProgram>(session, inputs, compiled);
    return {std::make_unique<Stage>(program, true), std::make_unique<FieldDisplay>(session, *program)};
}

} // namespace kiln::mecl
