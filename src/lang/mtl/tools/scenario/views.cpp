#include "lang/mtl/tools/scenario/views.h"

#include "lang/mtl/engine/mechanics/boxes.h"

#include <charconv>
#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Writes cells, each followed by a tab.
class Row {
public:
    explicit Row(std::string& table) : table_(table) {}

    Row& operator<<(std::string_view text) {
        table_.append(text) += '\t';
        return *this;
    }
    Row& operator<<(int32_t number) {
        append(number);
        table_ += '\t';
        return *this;
    }
    Row& operator<<(Vector vector) {
        for (const float number : {vector.x, vector.y}) {
            append(number);
            table_ += '\t';
        }
        return *this;
    }

    void endWith(const Variables* variables) {
        const size_t start = table_.size();
        for (const Bank bank : {Bank::var, Bank::fvar})
            for (int32_t slot = 0; variables && slot < specOf(bank).size; ++slot) {
                const Scalar value = (*variables)(bank, slot);
                if (!value.isTrue()) continue;
                if (table_.size() > start) table_ += ' ';
                if (bank == Bank::fvar) table_ += 'f';
                append(slot);
                table_ += '=';
                bank == Bank::fvar ? append(value.real()) : append(value.integer());
            }
        table_ += table_.size() > start ? "\n" : "-\n";
    }

private:
    void append(int32_t number) {
        std::array<char, 12> digits{};
        table_.append(digits.data(),
                      static_cast<size_t>(std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr -
                                          digits.data()));
    }
    void append(float number) {
        const int32_t whole = truncateToInt32(number);
        if (static_cast<float>(whole) == number) return append(whole);
        table_ += Scalar(number).literal();
    }

    std::string& table_;
};

} // namespace

void listVariables(const DebugData& debug, const Entity& entity, std::optional<int32_t> state, std::string_view prefix,
                   std::vector<kiln::Variable>& list) {
    for (const BankSpec& bank : banks)
        for (int slot = 0; slot < bank.size; ++slot) {
            const Scalar value = entity.variables(bank.bank, slot);
            for (const NamedVariable& variable : debug.variablesAt(bank.bank, slot))
                if (variable.owner == state && (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers))
                    list.push_back({std::string(prefix) + variable.name, variable.type, variable.literal(value)});
            if (!state && value.isTrue() && debug.isNumbered(bank.bank, slot))
                list.push_back(
                    {std::string(prefix) + slotName(bank.bank, slot), bank.isFloat ? "float" : "int", value.literal()});
        }
}

std::string nameOf(const Entity& entity) {
    const std::string player = entity.playerIndex == 0 ? "p1" : "p2";
    return entity.isHelper() ? player + ".h" + std::to_string(entity.role.serial) : player;
}

std::string nameOf(size_t playerIndex, const Projectile& shot) {
    return formatted("p{}.p{}", playerIndex + 1, shot.serial);
}

std::string stateTitle(const LoadedMatch& loaded, const Entity& entity) {
    const int32_t number = entity.state.number;
    std::string name = loaded.debug[entity.state.owner].titleOf(number);
    for (const CommonState& common : commonStates())
        if (common.number == number &&
            (!entity.state.code || entity.state.code->isCommon || name == std::to_string(number)))
            name = common.name;
    const std::string title = name == std::to_string(number) ? "state " + name : formatted("{} ({})", name, number);
    return entity.state.owner == entity.playerIndex ? title : formatted("p{}'s {}", entity.state.owner + 1, title);
}

std::vector<Thread> threadsOf(const LoadedMatch& loaded, const MatchState& state) {
    std::vector<Thread> threads;
    for (const MatchState::Place place : state.order) {
        const Entity& entity = state.at(place);
        StackFrame frame{stateTitle(loaded, entity),
                         entity.state.code ? loaded.places.locate(entity.state.code->body.span) : Location(),
                         {}};
        listVariables(loaded.debug[entity.state.owner], entity, entity.state.number, "", frame.variables);
        if (entity.isHelper())
            listVariables(loaded.debug[entity.playerIndex], entity, std::nullopt, "", frame.variables);
        threads.push_back({static_cast<uint64_t>(entity.id), nameOf(entity), false, {std::move(frame)}});
    }
    return threads;
}

std::vector<kiln::Variable> globalsOf(const LoadedMatch& loaded, const MatchState& state) {
    std::vector<kiln::Variable> list;
    for (size_t playerIndex = 0; playerIndex < playerCount && !state.order.empty(); ++playerIndex) {
        const Entity& player = state.players[playerIndex].root();

        for (const auto& [name, value] : {std::pair("life", player.health.life),
                                          {"power", state.teams[player.team].power},
                                          {"state", player.state.number}})
            list.push_back({formatted("p{}.{}", playerIndex + 1, name), "int", std::to_string(value)});
        const std::string prefix = playerIndex == 0 ? "" : "p2.";
        listVariables(loaded.debug[playerIndex], player, std::nullopt, prefix, list);
        for (int32_t number = 0; number < std::ssize(player.maps); ++number)
            if (player.map(number) != 0)
                list.push_back({prefix + loaded.mapTitle(number), "float", Scalar(player.map(number)).literal()});
    }
    return list;
}

Scene sceneOf(const Setup& setup, const MatchState& state) {
    Scene scene{{}, screenWidth, screenHeight};
    const auto add = [&](const Boxes& boxes, uint32_t colour) {
        for (const Box& each : boxes.boxes) {
            const Box box = boxes.placed(each);
            scene.boxes.push_back({box.left - state.camera.position.x + screenWidth / 2,
                                   screenHeight - setup.stage.floorLevel + state.camera.position.y - box.bottom,
                                   box.right - box.left, box.bottom - box.top, colour});
        }
    };
    for (const auto& [kind, colour] :
         {std::pair(&Element::bodyBoxes, 0x3060FF80U), {&Element::attackBoxes, 0xFF303080U}}) {
        for (const MatchState::Place place : state.order) add(boxesOf(setup, state.at(place), kind), colour);
        for (const Player& player : state.players)
            for (const Projectile& shot : player.projectiles)
                if (!shot.isGone) add(boxesOf(shot, kind), colour);
    }
    return scene;
}

void appendTickRows(const MatchState& state, std::string& table) {
    const int32_t tick = state.tick - 1;
    for (size_t index = 0; index < state.players.size(); ++index) {
        const Player& player = state.players[index];
        for (const Entity& entity : player.entities) {
            if (entity.lifetime.isGone) continue;
            Row row(table);
            row << tick << nameOf(entity) << entity.state.number << entity.state.time << entity.anim.number
                << entity.anim.playhead.numberAfter(0).integer()
                << std::string_view("SCAL").substr(static_cast<size_t>(entity.state.type), 1)
                << std::string_view("IAH").substr(static_cast<size_t>(entity.state.moveType), 1)
                << (entity.state.ctrl ? 1 : 0) << static_cast<int32_t>(entity.body.facing) << entity.screenPosition()
                << entity.body.velocity * entity.body.scale << entity.health.life << state.teams[entity.team].power
                << entity.timing.hitPause;
            row.endWith(&entity.variables);
        }
        for (const Projectile& shot : player.projectiles) {
            if (!shot.counts()) continue;
            Row row(table);
            row << tick << nameOf(index, shot) << "-\t-" << shot.anim.number
                << shot.anim.playhead.numberAfter(0).integer() << "-\t-\t-" << static_cast<int32_t>(shot.body.facing)
                << shot.body.position * shot.body.scale << shot.body.velocity * shot.body.scale << "-\t-"
                << shot.hitPause;
            row.endWith(nullptr);
        }
    }
}

} // namespace kiln::mtl::engine
