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
            const Scalar value = entity.variables(bank.bank(), slot);
            for (const NamedVariable& variable : debug.variablesAt(bank.bank(), slot))
                if (variable.owner == state && (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers))
                    list.push_back({std::string(prefix) + variable.name, variable.type, variable.literal(value)});
            if (!state && value.isTrue() && debug.isNumbered(bank.bank(), slot))
                list.push_back({std::string(prefix) + slotName(bank.bank(), slot), bank.isFloat ? "float" : "int",
                                value.literal()});
        }
}

std::string nameOf(const Entity& entity) {
    const std::string player = entity.side == 0 ? "p1" : "p2";
    return entity.isHelper() ? player + ".h" + std::to_string(entity.serial) : player;
}

std::string nameOf(size_t side, const Projectile& shot) { return formatted("p{}.p{}", side + 1, shot.serial); }

std::string stateTitle(const Loaded& loaded, const Entity& entity) {
    const int32_t number = entity.stateNumber;
    std::string name = loaded.debug[entity.stateSide].titleOf(number);
    for (const CommonState& common : commonStates())
        if (common.number == number && (!entity.state || entity.state->isCommon || name == std::to_string(number)))
            name = common.name;
    const std::string title = name == std::to_string(number) ? "state " + name : formatted("{} ({})", name, number);
    return entity.stateSide == entity.side ? title : formatted("p{}'s {}", entity.stateSide + 1, title);
}

std::vector<Thread> threadsOf(const Loaded& loaded, const MatchState& state, const Entity* next) {
    std::vector<Thread> threads;
    for (const MatchState::Place place : state.order) {
        const Entity& entity = state.at(place);
        StackFrame frame{
            stateTitle(loaded, entity), entity.state ? loaded.places.locate(entity.state->body.span) : Location(), {}};
        listVariables(loaded.debug[entity.stateSide], entity, entity.stateNumber, "", frame.variables);
        if (entity.isHelper()) listVariables(loaded.debug[entity.side], entity, std::nullopt, "", frame.variables);
        threads.push_back({static_cast<uint64_t>(entity.id), nameOf(entity), &entity == next, {std::move(frame)}});
    }
    return threads;
}

std::vector<kiln::Variable> globalsOf(const Loaded& loaded, const MatchState& state) {
    std::vector<kiln::Variable> list;
    for (size_t side = 0; side < loaded.setup.sideCount() && !state.order.empty(); ++side) {
        const Entity& player = state.sides[side].player();
        if (!loaded.setup.isAlone())
            for (const auto& [name, value] :
                 {std::pair("life", player.life), {"power", state.sides[side].power}, {"state", player.stateNumber}})
                list.push_back({formatted("p{}.{}", side + 1, name), "int", std::to_string(value)});
        const std::string prefix = side == 0 ? "" : "p2.";
        listVariables(loaded.debug[side], player, std::nullopt, prefix, list);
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
        for (const Player& side : state.sides)
            for (const Projectile& shot : side.projectiles)
                if (!shot.isGone) add(boxesOf(shot, kind), colour);
    }
    return scene;
}

void appendTickRows(const MatchState& state, std::string& table) {
    const int32_t tick = state.tick - 1;
    for (size_t index = 0; index < state.sides.size(); ++index) {
        const Player& side = state.sides[index];
        for (const Entity& entity : side.entities) {
            if (entity.isGone) continue;
            Row row(table);
            row << tick << nameOf(entity) << entity.stateNumber << entity.time << entity.animationNumber
                << entity.playhead.numberAfter(0).integer()
                << std::string_view("SCAL").substr(static_cast<size_t>(entity.stance), 1)
                << std::string_view("IAH").substr(static_cast<size_t>(entity.moveType), 1)
                << (entity.hasControl ? 1 : 0) << static_cast<int32_t>(entity.facing) << entity.screenPosition()
                << entity.velocity * entity.scale << entity.life << side.power << entity.hitPause;
            row.endWith(&entity.variables);
        }
        for (const Projectile& shot : side.projectiles) {
            if (!shot.counts()) continue;
            Row row(table);
            row << tick << nameOf(index, shot) << "-\t-" << shot.animationNumber
                << shot.playhead.numberAfter(0).integer() << "-\t-\t-" << static_cast<int32_t>(shot.facing)
                << shot.position * shot.scale << shot.velocity * shot.scale << "-\t-" << shot.hitPause;
            row.endWith(nullptr);
        }
    }
}

} // namespace kiln::mtl::engine
