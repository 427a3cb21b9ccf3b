#include "lang/mtl/tools/scenario/settings.h"

#include "lang/mtl/engine/state/match_state.h"

namespace kiln::mtl::engine {
namespace {

bool isOfPlayer(const TriggerOverride& answer) { return isOneOf(answer.question, {"life", "power"}); }

/// Fills in where a global or a numbered variable lies. False if there is none of this name.
bool locate(const DebugData& debug, std::string_view key, Preset& preset) {
    for (const BankSpec& bank : banks)
        for (int slot = 0; slot < bank.size; ++slot) {
            preset.bank = bank.bank;
            preset.slot = slot;
            if (slotName(bank.bank, slot) == key) return true;
            for (const NamedVariable& variable : debug.variablesAt(bank.bank, slot)) {
                if (variable.owner || !variable.isOfPlayers || !equalsIgnoringCase(variable.name, key)) continue;
                preset.variable = &variable;
                return true;
            }
        }
    return false;
}

} // namespace

void Preset::applyTo(MatchState& state) const {
    Entity& root = state.players[playerIndex].root();
    switch (kind) {
    case Kind::life: root.health.life = value.integer(); break;
    case Kind::power: state.teams[root.team].power = value.integer(); break;
    case Kind::random: state.random.fixAt(std::clamp(value.integer(), 0, RandomGenerator::range - 1)); break;
    case Kind::variable:
        root.variables.set(bank, slot, variable ? variable->placedIn(root.variables(bank, slot), value) : value);
    }
}

Settings::Settings(Session& session) : session_(session) {
    for (const auto& [name, value] : session.options.run.settings) {
        Setting& setting =
            settings_.emplace_back(Setting{name, {}, false, {questionKey(name), std::string(trim(value))}});
        std::string& key = setting.answer.question;
        if (const size_t colon = skipWhile(key, 0, isDigit); colon > 0 && charAt(key, colon) == ':') {
            setting.hasTick = true;
            setting.answer.tick = leadingInteger(key);
            key.erase(0, colon + 1);
            if (setting.answer.tick >= session.options.run.frames)
                session.report(say::idleInput, {}, name,
                               formatted("the run ends before frame {}", setting.answer.tick));
        }
        if (!key.starts_with("p1.") && !key.starts_with("p2.")) continue;
        setting.playerIndex = key[1] == '1' ? 0 : 1;
        key.erase(0, 3);
    }
    std::stable_sort(settings_.begin(), settings_.end(),
                     [](const Setting& a, const Setting& b) { return a.answer.tick < b.answer.tick; });
}

std::vector<TriggerOverride*> Settings::answersFor(size_t playerIndex) {
    std::vector<TriggerOverride*> answers;
    for (Setting& setting : settings_)
        if (setting.playerIndex.value_or(playerIndex) == playerIndex && !isOfPlayer(setting.answer))
            answers.push_back(&setting.answer);
    return answers;
}

std::vector<Preset> Settings::takePresets(std::span<const DebugData> players, int32_t firstTick) {
    std::vector<Preset> presets;
    for (Setting& setting : settings_) {
        TriggerOverride& answer = setting.answer;
        Preset preset{answer.tick, setting.playerIndex.value_or(0)};
        if (isOfPlayer(answer))
            preset.kind = answer.question == "life" ? Preset::Kind::life : Preset::Kind::power;
        else if (answer.question == "random" && !setting.playerIndex)
            preset.kind = Preset::Kind::random;
        else if (!locate(players[preset.playerIndex], answer.question, preset))
            continue;
        else if (!setting.hasTick)
            preset.tick = firstTick;
        std::optional<double> number;
        if (preset.variable)
            for (const auto& [name, code] : preset.variable->constants)
                if (equalsIgnoringCase(name, answer.value)) number = code;
        if (!number) number = numberOfSetting(session_, setting.name, answer.value);
        const bool isReal = preset.kind == Preset::Kind::variable && specOf(preset.bank).isFloat;
        preset.value = isReal ? Scalar(narrowToFloat(*number)) : truncateToInt32(*number);
        answer.isUsed = true;
        presets.push_back(preset);
    }
    std::stable_sort(presets.begin(), presets.end(), [](const Preset& a, const Preset& b) { return a.tick < b.tick; });
    return presets;
}

std::vector<std::string> Settings::usedNames() const {
    std::vector<std::string> names;
    for (const Setting& setting : settings_)
        if (setting.answer.isUsed) names.push_back(setting.name);
    return names;
}

} // namespace kiln::mtl::engine
