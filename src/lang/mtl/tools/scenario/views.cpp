#include "lang/mtl/tools/scenario/views.h"

#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/meters.h"

namespace kiln::mtl::engine {

void listVariables(const DebugData& debug, const Entity& entity, std::optional<int32_t> state, std::string_view prefix,
                   std::vector<kiln::Variable>& list) {
    std::set<std::pair<Bank, int>> slots;
    for (const auto& [slot, variables] : debug.variables) slots.insert(slot);
    for (const Variables::Extra& extra : entity.variables.extras())
        slots.emplace(static_cast<Bank>(extra.bank), extra.slot);
    for (const BankSpec& bank : banks)
        for (int slot = 0; slot < bank.size; ++slot)
            if (entity.variables.usual(bank.bank, slot).isTrue()) slots.emplace(bank.bank, slot);
    for (const auto& [bank, slot] : slots) {
        const Scalar value = entity.variables(bank, slot);
        for (const NamedVariable& variable : debug.variablesAt(bank, slot))
            if (variable.owner == state && (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers))
                list.push_back({std::string(prefix) + variable.name, variable.type, variable.literal(value)});
        if (!state && value.isTrue() && debug.isNumbered(bank, slot))
            list.push_back(
                {std::string(prefix) + slotName(bank, slot), specOf(bank).isFloat ? "float" : "int", value.literal()});
    }
}

std::string nameOf(const Entity& entity) {
    const std::string player = "p" + std::to_string(entity.playerIndex + 1);
    return entity.isHelper() ? player + ".h" + std::to_string(entity.role.serial) : player;
}

std::string nameOf(size_t playerIndex, const Projectile& shot) {
    return formatted("p{}.p{}", playerIndex + 1, shot.serial);
}

std::string stateTitle(const LoadedMatch& loaded, const MatchState& state, const Entity& entity) {
    const int32_t number = entity.state.number;
    const DebugData& debug = loaded.debugOf(state, entity.state.owner);
    const bool hidesName = !loaded.namesStatesByComments && debug.namedByComments.contains(number);
    std::string name = hidesName ? std::to_string(number) : debug.titleOf(number);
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
        StackFrame frame{stateTitle(loaded, state, entity),
                         entity.state.code ? loaded.places.locate(entity.state.code->body.span) : Location(),
                         {}};
        listVariables(loaded.debugOf(state, entity.state.owner), entity, entity.state.number, "", frame.variables);
        if (entity.isHelper())
            listVariables(loaded.debugOf(state, entity.playerIndex), entity, std::nullopt, "", frame.variables);
        threads.push_back({static_cast<uint64_t>(entity.id), nameOf(entity), false, {std::move(frame)}});
    }
    return threads;
}

std::vector<kiln::Variable> globalsOf(const LoadedMatch& loaded, const MatchState& state) {
    std::vector<kiln::Variable> list;
    for (size_t playerIndex = 0; playerIndex < state.players.size(); ++playerIndex) {
        if (!state.players[playerIndex].isPresent()) continue;
        const Entity& player = state.players[playerIndex].root();
        for (const auto& [name, value] : {std::pair("life", player.health.life),
                                          {"power", state.players[powerOwnerIndexOf(loaded.setup, player)].power},
                                          {"state", player.state.number}})
            list.push_back({formatted("p{}.{}", playerIndex + 1, name), "int", std::to_string(value)});
        const std::string prefix = playerIndex == 0 ? "" : nameOf(player) + ".";
        listVariables(loaded.debugOf(state, playerIndex), player, std::nullopt, prefix, list);
        for (int32_t number = 0; number < std::ssize(player.maps); ++number)
            if (player.map(number) != 0)
                list.push_back({prefix + loaded.mapTitle(number), "float", Scalar(player.map(number)).literal()});
    }
    return list;
}

Scene sceneOf(const Setup& setup, const MatchState& state) {
    Scene scene{{}, setup.width, screenHeight};
    const auto add = [&](const Boxes& boxes, uint32_t colour) {
        for (const Box& each : boxes.boxes) {
            const Box box = boxes.placed(each);
            scene.boxes.push_back({box.left - state.camera.position.x + setup.width / 2,
                                   screenHeight - state.camera.floorLevel() + state.camera.position.y - box.bottom,
                                   box.right - box.left, box.bottom - box.top, colour});
        }
    };
    for (const auto& [group, colour] : {std::pair(ClsnGroup::body, 0x3060FF80U), {ClsnGroup::attack, 0xFF303080U}}) {
        for (const MatchState::Place place : state.order) add(EntityBoxes(state.at(place), group), colour);
        for (const Player& player : state.players)
            for (const Projectile& shot : player.projectiles) add(boxesOf(shot, group), colour);
    }
    return scene;
}

} // namespace kiln::mtl::engine
