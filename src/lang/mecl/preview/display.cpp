#include "lang/mecl/preview/display.h"

#include "lang/mecl/preview/field_painter.h"
#include "lang/mecl/tools/trace/world.h"

namespace kiln::mecl {
namespace {

class FieldDisplay final : public Display {
public:
    FieldDisplay(Session& session, const FieldProgram& program)
        : painter_(session, program.executable, program.entry.routine->code[0].span),
          scale_(session.options.preview.scale) {
        chosenStart = program.entry.routine->name;
        const std::vector<const Routine*> attacks = attacksOf(program.executable);
        for (const Routine* attack : attacks) starts.push_back({attack->name, cardsOf(*attack)});
        for (const auto& [name, routine] : program.executable.routines)
            if (routine.isOwn && !isAttack(routine)) starts.push_back({routine.name});
    }

    const draw::Image& paint(const World& world) override { return painter_.paint(fieldOf(world), false); }

    std::vector<Readout> readouts(const World& world) const override {
        const Field& field = fieldOf(world);
        Readout readout{"Field",
                        {{"game", std::string(field.game().name)},
                         {"bullets", formatted("{} (at most {})", field.bullets.live.size(), field.bullets.peak)},
                         {"lasers", std::to_string(field.lasers.live.size())},
                         {"enemies", std::to_string(field.enemies.size())},
                         {"times hit", std::to_string(field.player.hits)}}};
        if (const Enemy* boss = field.boss())
            readout.rows.emplace_back("boss's life", formatted("{} of {}", boss->life, boss->fullLife));
        return {readout};
    }

    Location sourceAt(const World& world, double x, double y) const override {
        // A bullet is drawn larger than the shape that hits.
        float nearest = 12;
        const Field& field = fieldOf(world);
        const Vector place{static_cast<float>(x / scale_) - fieldWidth / 2, static_cast<float>(y / scale_)};
        const LoadedInstruction* source = nullptr;
        for (const Hazard& hazard : field.hazards) {
            if (!hazard.source || !(hazard.clearanceOf(place) < nearest)) continue;
            nearest = hazard.clearanceOf(place);
            source = hazard.source;
        }
        return source ? field.program->executable.places.locate(source->span) : Location();
    }

    bool hasOpened(const World& world) const override {
        return fieldOf(world).bullets.peak + fieldOf(world).lasers.peak > 0;
    }

    std::string steer(const World& world, const HeldKeys& keys) const override {
        const auto along = [&](std::string_view less, std::string_view more) {
            return static_cast<float>(keys.count(more)) - static_cast<float>(keys.count(less));
        };
        const Vector way{along("left", "right"), along("up", "down")};
        if (way.x == 0 && way.y == 0) return {};
        const Field& field = fieldOf(world);
        const Vector place =
            placeAfterStep(field.player.position, playerStep(field.rules(), way, keys.contains("slow")));
        return formatted("{:.3f},{:.3f}", place.x, place.y);
    }

private:
    static const Field& fieldOf(const World& world) { return static_cast<const FieldWorld&>(world).field(); }

    FieldPainter painter_;
    double scale_;
};

} // namespace

DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool compiled) {
    const auto program = std::make_shared<const FieldProgram>(session, inputs, compiled);
    return {std::make_unique<FieldWorld>(Field(program), true), std::make_unique<FieldDisplay>(session, *program)};
}

} // namespace kiln::mecl
