#include "lang/mecl/tools/trace/world.h"

#include "lang/mecl/tools/debug/inspector.h"
#include "lang/mecl/tools/trace/tick_table.h"
#include "lang/mecl/tools/trace/waypoints.h"

namespace kiln::mecl {
namespace {

/// Reads the inputs that are due. They come as text, since users type them and the browser stores them.
PlayerInput takeInput(const StepContext& context) {
    PlayerInput input;
    for (auto& sent = context.inputs; !sent.empty() && sent.front().frame <= context.environment.frame;
         sent.pop_front()) {
        const std::string& text = sent.front().name;
        if (const std::optional<PlayerOptions::Waypoint> point = waypointIn(text))
            input.place = placeOf(*point);
        else
            context.warnings.push_back(diagnosticOf(say::idleInput, {}, text, "a place for the player is X,Y"));
    }
    return input;
}

} // namespace

World::Progress FieldWorld::step(const StepContext& context) {
    if (field_.runningThread()) {
        reportNextInstruction(field_, context);
        field_.step(context);
    } else {
        frame_ = context.environment.frame;
        field_.beginFrame(context, takeInput(context));
    }
    if (field_.runningThread()) return Progress::withinFrame;
    return field_.enemies.empty() && !outlastsEnemies_ ? Progress::nothingLeft : Progress::frameDone;
}

std::vector<Variable> FieldWorld::globals() const { return totalsOf(field_); }

std::string_view FieldWorld::columns() const { return tickColumns; }

void FieldWorld::appendRows(std::string& table) const { appendTickRows(field_, frame_, table); }

void FieldWorld::inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) {
    inspectField(field_, context, inspection);
}

size_t FieldWorld::weight() const {
    // An enemy's threads and emitters take about three times its own size.
    return field_.bullets.live.size() * sizeof(Bullet) + field_.hazards.size() * sizeof(Hazard) +
           field_.enemies.size() * 4 * sizeof(Enemy);
}

std::vector<Thread> FieldWorld::threads() const {
    const ScriptThread* next = field_.runningThread();
    std::vector<Thread> shown;
    for (const Enemy& enemy : field_.enemies)
        for (const ScriptThread& thread : enemy.threads.all) {
            if (thread.calls.empty() || enemy.fate == Enemy::Fate::isGone) continue;
            shown.push_back({thread.identity, enemy.threads.nameOf(thread, enemy.title), &thread == next,
                             thread.frames(field_.program->executable.places)});
            std::vector<Variable>& own = shown.back().stack[0].variables;
            for (Variable& variable : variablesOf(enemy)) own.push_back(std::move(variable));
        }
    return shown;
}

Scene FieldWorld::scene() const {
    Scene shown{{}, fieldWidth, fieldHeight};
    constexpr float bossRadius = 16;
    constexpr float enemyRadius = 10;
    constexpr uint32_t enemyColour = 0xF0C070;
    constexpr uint32_t playerColour = 0x70F0C0;
    const auto add = [&](Vector at, float reach, uint32_t colour) {
        shown.boxes.push_back({at.x + fieldWidth / 2 - reach, fieldHeight - at.y - reach, 2 * reach, 2 * reach,
                               colour << 8 | 0xFF, true});
    };
    for (const Enemy& enemy : field_.enemies)
        if (enemy.isVisible) add(enemy.position, enemy.bossSlot >= 0 ? bossRadius : enemyRadius, enemyColour);
    add(field_.player.position, field_.player.hitSize, playerColour);
    for (const Laser& laser : field_.lasers.live)
        for (const Vector point : laser.points())
            add(point, laser.width / 2, laser.carrier.type->tint(laser.carrier.colour));
    for (const Bullet& bullet : field_.bullets.live)
        if (!bullet.isHidden) add(bullet.position, bullet.type->width * bullet.size, bullet.type->tint(bullet.colour));
    return shown;
}

} // namespace kiln::mecl
