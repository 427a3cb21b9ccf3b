#include "lang/mecl/tools/trace/tick_table.h"

namespace kiln::mecl {
namespace {

/// A name must not end its cell or its row.
std::string cellOf(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char c) { return isOneOf(c, "\t\r\n"); }, ' ');
    return text;
}

} // namespace

void appendTickRows(const Field& field, int tick, std::string& table) {
    const auto addRow = [&](std::string_view who, Vector place, std::array<float, 4> further, std::string_view kind,
                            const LoadedInstruction* source) {
        table += formatted("{}\t{}", tick, who);
        for (const float value : {place.x, place.y, further[0], further[1], further[2], further[3]})
            table.append("\t").append(literalOf(Number::of(value)));
        table += formatted("\t{}\t{}\n", kind, source ? cellOf(field.program->executable.describe(*source)) : "");
    };
    const Player& player = field.player;
    const float playerRadius = player.hitSize / (field.rules().player.hitTestIsRound ? 1.0F : 2.0F);
    addRow("player", player.position, {player.velocity.angle(), player.velocity.length(), playerRadius}, "", nullptr);
    for (const Enemy& enemy : field.enemies)
        addRow(formatted("e{}", enemy.id), enemy.position,
               {enemy.absolute.angle, enemy.absolute.speed, enemy.hitbox.x / 2}, cellOf(enemy.title), enemy.source);
    for (const Bullet& bullet : field.bullets.live)
        if (!bullet.isGone)
            addRow(formatted("b{}", bullet.number), bullet.position,
                   {bullet.angle, bullet.speed, bullet.hitRadius * bullet.size}, bullet.type->name, bullet.source);
    for (const Laser& laser : field.lasers.live) {
        const Bullet& carrier = laser.carrier;
        addRow(formatted("l{}", carrier.number), carrier.position,
               {carrier.angle, carrier.speed, laser.hitWidth() / 2, laser.length}, laser.kindName(), carrier.source);
    }
}

} // namespace kiln::mecl
