#include "lang/mtl/tools/scenario/settings.h"

#include "lang/mtl/engine/mechanics/meters.h"

namespace kiln::mtl::engine {
namespace {

std::optional<Preset::Kind> playerValueOf(const TriggerOverride& answer) {
    if (answer.question == "life") return Preset::Kind::life;
    if (answer.question == "power") return Preset::Kind::power;
    return answer.question == "palette" ? std::optional(Preset::Kind::palette) : std::nullopt;
}

/// Fills in where a global or a numbered variable lies. False if there is none of this name.
bool locate(const DebugData& debug, std::string_view key, Preset& preset) {
    if (const auto slot = slotNamed(key)) {
        std::tie(preset.bank, preset.slot) = *slot;
        return true;
    }
    for (const auto& [slot, variables] : debug.variables)
        for (const NamedVariable& variable : variables) {
            if (variable.owner || !variable.isOfPlayers || !equalsIgnoringCase(variable.name, key)) continue;
            std::tie(preset.bank, preset.slot) = slot;
            preset.variable = &variable;
            return true;
        }
    return false;
}

/// Takes a prefix such as `p2.` off a key, and returns that player's index.
std::optional<size_t> takePlayer(std::string& key) {
    if (key.size() < 3 || key[0] != 'p' || !isOneOf(key[1], "12345678") || key[2] != '.') return std::nullopt;
    const auto index = static_cast<size_t>(key[1] - '1');
    key.erase(0, 3);
    return index;
}

/// Reads the value for a preset whose place is known. It may name one of an enum's constants.
Scalar valueFor(Session& session, const Preset& preset, std::string_view name, std::string_view text) {
    if (preset.variable)
        for (const auto& [constant, code] : preset.variable->constants)
            if (equalsIgnoringCase(constant, text)) return code;
    const double number = numberOfSetting(session, name, text);
    const bool isReal = preset.kind == Preset::Kind::variable && specOf(preset.bank).isFloat;
    return isReal ? Scalar(narrowToFloat(number)) : truncateToInt32(number);
}

} // namespace

HeldVariable readHeldVariable(Session& session, const KeyFileOption& option, const PlayersDebugData& players) {
    std::string key = questionKey(option.name);
    Preset place{.playerIndex = takePlayer(key).value_or(0)};
    const DebugData* debug = players[place.playerIndex];
    if (!debug || !locate(*debug, key, place))
        session.reportUnknown("variable", option.span, Speller(option.name)).abandon();
    HeldVariable held{place.playerIndex, place.bank, place.slot,
                      valueFor(session, place, option.name, trim(option.value))};
    if (!place.variable || specOf(place.bank).isFloat) return held;
    held.value = place.variable->placedIn(0, held.value);
    held.bits = place.variable->placedIn(0, -1).integer();
    return held;
}

void Preset::applyTo(const Setup& setup, MatchState& state) const {
    Entity& root = state.players[playerIndex].root();
    switch (kind) {
    case Kind::life: root.health.life = value.integer(); break;
    case Kind::power: state.players[powerOwnerIndexOf(setup, root)].power = value.integer(); break;
    case Kind::palette: state.players[playerIndex].palette = value.integer(); break;
    case Kind::random: state.random.fixAt(std::clamp(value.integer(), 0, RandomGenerator::range - 1)); break;
    case Kind::variable:
        root.variables.set(bank, slot, variable ? variable->placedIn(root.variables(bank, slot), value) : value);
    }
}

void Settings::add(const KeyFileOption& option) {
    Setting& setting = settings_.emplace_back(
        Setting{option.name, {}, false, {questionKey(option.name), std::string(trim(option.value))}, option.span});
    std::string& key = setting.answer.question;
    if (const size_t colon = skipWhile(key, 0, isDigit); colon > 0 && charAt(key, colon) == ':') {
        setting.hasTick = true;
        setting.answer.tick = leadingInteger(key);
        key.erase(0, colon + 1);
        if (setting.answer.tick >= session_.options.run.frames)
            session_.report(say::idleInput, option.span, option.name,
                            formatted("the run ends before frame {}", setting.answer.tick));
    }
    setting.playerIndex = takePlayer(key);
}

Settings::Settings(Session& session, const KeyScript& keys) : session_(session) {
    for (const KeyFileOption& option : keys.settings) add(option);
    for (const auto& [name, value] : session.options.run.settings) add({name, value});
    std::stable_sort(settings_.begin(), settings_.end(),
                     [](const Setting& a, const Setting& b) { return a.answer.tick < b.answer.tick; });
}

std::vector<TriggerOverride*> Settings::answersFor(size_t playerIndex) {
    std::vector<TriggerOverride*> answers;
    for (Setting& setting : settings_)
        if (setting.playerIndex.value_or(playerIndex) == playerIndex && !playerValueOf(setting.answer))
            answers.push_back(&setting.answer);
    return answers;
}

std::vector<Preset> Settings::takePresets(const PlayersDebugData& players, int32_t firstTick) {
    std::vector<Preset> presets;
    for (Setting& setting : settings_) {
        TriggerOverride& answer = setting.answer;
        Preset preset{answer.tick, setting.playerIndex.value_or(0)};
        if (!players[preset.playerIndex]) continue;
        // A variable that is named `palette` comes first.
        const std::optional<Preset::Kind> kind = playerValueOf(answer);
        if (kind && (kind != Preset::Kind::palette || !locate(*players[preset.playerIndex], answer.question, preset)))
            preset.kind = *kind;
        else if (answer.question == "random" && !setting.playerIndex)
            preset.kind = Preset::Kind::random;
        else if (!locate(*players[preset.playerIndex], answer.question, preset))
            continue;
        else if (!setting.hasTick)
            preset.tick = firstTick;
        preset.value = valueFor(session_, preset, setting.name, answer.value);
        answer.isUsed = true;
        presets.push_back(preset);
    }
    std::stable_sort(presets.begin(), presets.end(), [](const Preset& a, const Preset& b) { return a.tick < b.tick; });
    return presets;
}

std::vector<std::string> Settings::usedNames() const {
    std::vector<std::string> names;
    for (const Setting& setting : settings_) {
        if (setting.answer.isUsed && !setting.span) names.push_back(setting.name);
        if (!setting.answer.isUsed && setting.span)
            session_.reportUnknown("trigger or variable", setting.span, Speller(setting.name));
    }
    return names;
}

} // namespace kiln::mtl::engine
