#include "lang/mecl/tools/dodge/playthrough.h"

namespace kiln::mecl {

Playthrough::Playthrough(std::shared_ptr<const FieldProgram> program, const RunOptions& options, unsigned seed)
    : field(std::move(program)), environment(options) {
    field.reseed(seed);
    field.player.path = {};
}

void Playthrough::playFrame(std::optional<Vector> place) {
    std::deque<RunOptions::Input> noInputs;
    const StepContext context{environment, noInputs, warnings, nullptr};
    field.beginFrame(context, {place});
    while (field.runningThread()) field.step(context);
    ++environment.frame;
}

bool Playthrough::isLost(float margin) const {
    const Vector place = field.player.position;
    return anyOf(field.hazards, [&](const Hazard& hazard) {
        return hazard.hits(place) || (margin > 0 && hazard.clearanceOf(place) < margin);
    });
}

size_t Playthrough::work() const {
    constexpr size_t ofEnemy = 20;
    return ofEnemy * (field.enemies.size() + 1) + std::max(field.bullets.live.size(), field.hazards.size());
}

} // namespace kiln::mecl
