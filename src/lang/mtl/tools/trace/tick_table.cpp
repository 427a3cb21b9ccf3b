#include "lang/mtl/tools/trace/tick_table.h"

#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/round.h"
#include "lang/mtl/tools/scenario/views.h"

#include <charconv>

namespace kiln::mtl::engine {
namespace {

/// Writes cells, each followed by a tab.
class TableWriter {
public:
    explicit TableWriter(std::string& table) : table_(table) {}

    TableWriter& operator<<(std::string_view text) {
        table_.append(text) += '\t';
        return *this;
    }
    TableWriter& operator<<(const char* text) { return *this << std::string_view(text); }
    TableWriter& operator<<(Scalar number) {
        append(number);
        table_ += '\t';
        return *this;
    }
    TableWriter& operator<<(Vector vector) { return *this << vector.x << vector.y; }

    TableWriter& operator<<(const Variables& variables) {
        const size_t start = table_.size();
        const auto add = [&](Bank bank, int32_t slot, Scalar value) {
            if (!value.isTrue()) return;
            if (table_.size() > start) table_ += ' ';
            if (bank == Bank::fvar) table_ += 'f';
            append(slot);
            table_ += '=';
            append(value);
        };
        for (const Bank bank : {Bank::var, Bank::fvar}) {
            for (int32_t slot = 0; slot < specOf(bank).size; ++slot) add(bank, slot, variables.usual(bank, slot));
            for (const Variables::Extra& extra : variables.extras())
                if (static_cast<Bank>(extra.bank) == bank) add(bank, extra.slot, extra.value);
        }
        return *this << (table_.size() > start ? "" : "-");
    }

    TableWriter& skip(int cells) {
        while (cells-- > 0) *this << "-";
        return *this;
    }
    void endRow() { table_.back() = '\n'; }

private:
    void append(Scalar number) {
        if (number.isReal() && static_cast<float>(number.integer()) != number.real()) {
            table_ += number.literal();
            return;
        }
        std::array<char, 12> digits{};
        table_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number.integer()).ptr);
    }

    std::string& table_;
};

constexpr int matchColumnCount = 7;

void writeMatch(TableWriter& row, const Match& match) {
    const MatchState& state = match.state;
    (row << "match").skip(8) << state.camera.position * match.setup.resultScale();
    row.skip(6) << state.progress.roundNumber << static_cast<int32_t>(phaseOf(match)) << state.round.timer
                << formatted("{}-{}", state.teams[0].wins, state.teams[1].wins) << state.camera.zoom
                << state.clock.frame << state.random.state();
    row.endRow();
}

void writeEntity(TableWriter& row, const Match& match, const Entity& entity) {
    const CurrentState& state = entity.state;
    const float scale = match.resultScaleOf(entity.body.scale);
    row << nameOf(entity) << state.number << state.time << entity.anim.number
        << entity.anim.playhead.numberAfter(0).integer()
        << std::string_view("SCAL").substr(static_cast<size_t>(state.type), 1)
        << std::string_view("IAH").substr(static_cast<size_t>(state.moveType), 1) << Scalar(entity.hasControl())
        << entity.body.facing << entity.body.position * scale << entity.body.velocity * scale << entity.health.life
        << powerOwnerOf(match, entity).power << entity.timing.hitPause << entity.variables;
    row.skip(matchColumnCount).endRow();
}

void writeProjectile(TableWriter& row, const Match& match, size_t playerIndex, const Projectile& shot) {
    const float scale = match.resultScaleOf(shot.body.scale);
    (row << nameOf(playerIndex, shot)).skip(2)
        << shot.anim.flying.number << shot.anim.playhead.numberAfter(0).integer();
    row.skip(3) << shot.body.facing << shot.body.position * scale << shot.body.velocity * scale;
    (row.skip(2) << shot.times.hitPause).skip(1 + matchColumnCount).endRow();
}

void writeExplod(TableWriter& row, const Match& match, size_t playerIndex, const Explod& explod,
                 std::string_view prefix) {
    const ExplodBody& body = explod.body;
    const float scale = match.resultScaleOf(body.scale);
    (row << formatted("p{}.e{}", playerIndex + 1, explod.serial)).skip(2)
        << upperCased(prefix) + std::to_string(explod.anim.number) << explod.playhead.elementNumber();
    row.skip(3) << body.facing * body.relativeFacing << body.drawnPosition * scale << body.velocity * scale;
    row.skip(4 + matchColumnCount).endRow();
}

} // namespace

void appendTickRows(const Match& match, std::span<const std::string> prefixes, std::string& table) {
    const int32_t tick = match.state.tick - 1;
    TableWriter row(table);
    writeMatch(row << tick, match);
    for (size_t index = 0; index < match.state.players.size(); ++index) {
        const Player& player = match.state.players[index];
        for (const Entity& entity : player.entities)
            if (!entity.lifetime.isGone) writeEntity(row << tick, match, entity);
        for (const Projectile& shot : player.projectiles)
            if (shot.isActive()) writeProjectile(row << tick, match, index, shot);
        for (const Explod& explod : player.explods)
            writeExplod(row << tick, match, index, explod,
                        explod.anim.source == ownFile ? "" : prefixes[explod.anim.source - fightFx]);
    }
}

} // namespace kiln::mtl::engine
