#include "lang/mtl/engine/setup/commands.h"

#include "source/code_pages.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

/// A matcher notes each hold in one bit.
constexpr size_t mostHolds = 32;

using Remapping = std::array<Key, keyLetters.size()>;

std::optional<Key> keyNamed(char letter) {
    const size_t index = keyLetters.find(letter);
    return index == std::string_view::npos ? std::nullopt : std::optional(static_cast<Key>(index));
}

Remapping readRemapping(const Section* section) {
    Remapping keys{};
    for (size_t index = 0; index < keys.size(); ++index) {
        const std::vector<std::string_view> args = valuesOf(section, keyLetters.substr(index, 1));
        const bool isRemapped = index >= firstButton && args.size() == 1 && args[0].size() == 1;
        keys[index] = (isRemapped ? keyNamed(toLower(args[0][0])) : std::nullopt).value_or(static_cast<Key>(index));
    }
    return keys;
}

/// As in the engine, a character that means nothing is passed over.
Step readStep(std::string text, const Remapping& remapping) {
    std::erase_if(text, isSpace);
    Step step;
    step.isStrict = text.starts_with('>');
    size_t at = step.isStrict ? 1 : 0;
    step.isHeld = charAt(text, at) == '/';
    if (charAt(text, at) == '~') step.charge = std::max(leadingInteger(text.substr(at + 1)), 1);
    for (CommandKey commandKey; at < text.size(); ++at) {
        commandKey.isRelease = commandKey.isRelease || text[at] == '~';
        const std::optional<Key> key = keyNamed(text[at]);
        if (!key) continue;
        commandKey.key = remapping[*key];
        commandKey.isLoose = at > 0 && text[at - 1] == '$' && !commandKey.isButton();
        if (*key <= down && isOneOf(charAt(text, at + 1), "BFLR")) commandKey.second = keyNamed(text[++at]);
        step.commandKeys.push_back(std::exchange(commandKey, {}));
    }
    return step;
}

bool mayShareTick(const Step& first, const Step& second) {
    const auto any = [](const Step& step, auto test) { return anyOf(step.commandKeys, test); };
    const auto isShared = [&](const CommandKey& commandKey) { return contains(second.commandKeys, commandKey); };
    if (second.isHeld || first.commandKeys.empty() || any(first, isShared)) return false;
    if (any(first, [](const CommandKey& commandKey) { return commandKey.isButton(); })) return false;
    if (any(second, [](const CommandKey& commandKey) { return commandKey.isButton() && !commandKey.isRelease; }))
        return true;
    return any(first, [](const CommandKey& commandKey) { return commandKey.isRelease; }) &&
           any(second, [](const CommandKey& commandKey) { return commandKey.isButton() || !commandKey.isRelease; });
}

void relate(const Step& previous, Step& step) {
    step.followsAtOnce = mayShareTick(previous, step);
    if (previous.commandKeys.size() != 1 || step.commandKeys.size() != 1) return;
    const CommandKey& before = previous.commandKeys[0];
    const CommandKey& now = step.commandKeys[0];
    if (now.isButton() || now.isRelease) return;
    step.isStrict = step.isStrict || (before == now && !step.isHeld);
    step.needsNeutral = !before.isLoose && !now.isLoose && before.key == now.key && before.second == now.second;
}

void readSteps(const std::vector<std::string_view>& texts, const Remapping& remapping, Pattern& pattern) {
    for (const std::string_view& text : texts) {
        Step step = readStep(std::string(text), remapping);
        if (step.isHeld && pattern.holds.size() < mostHolds) pattern.holds.push_back(step.commandKeys);
        if (step.isHeld && &text != &texts.back()) continue;
        if (!pattern.steps.empty()) relate(pattern.steps.back(), step);
        pattern.steps.push_back(std::move(step));
    }
}

Keys startersOf(const Pattern& pattern) {
    const Step& first = pattern.steps.front();
    if (first.isHeld || first.charge > 1) return 0;
    constexpr Keys directions = bitOf(firstButton) - 1;
    Keys keys = 0;
    const auto add = [&](const std::vector<CommandKey>& commandKeys) {
        for (const CommandKey& commandKey : commandKeys)
            keys |= commandKey.isButton() ? bitOf(commandKey.key) : directions;
    };
    add(first.commandKeys);
    for (const std::vector<CommandKey>& hold : pattern.holds) add(hold);
    return keys;
}

} // namespace

Commands::Commands(Sections sections) {
    const Remapping remapping = readRemapping(sectionOf(sections, "Remap"));
    Pattern usual;
    readValues(sectionOf(sections, "Defaults"), "command.time", usual.time);
    readValues(sectionOf(sections, "Defaults"), "command.buffer.time", usual.bufferTime);
    for (const Section* section : sections) {
        const Entry* name = section->is(SectionKind::command) ? section->find("name") : nullptr;
        if (!name) continue;
        Pattern pattern = usual;
        pattern.name = intern(unquoted(name->value));
        readSteps(valuesOf(section, "command"), remapping, pattern);
        readValues(section, "time", pattern.time);
        readValues(section, "buffer.time", pattern.bufferTime);
        pattern.bufferTime = std::max(pattern.bufferTime, 1);
        if (pattern.steps.empty()) continue;
        pattern.starters = startersOf(pattern);
        patterns.push_back(std::move(pattern));
    }
}

size_t Commands::intern(std::string_view name) {
    if (const std::optional<size_t> known = find(name)) return *known;
    indexes_.emplace(name, names.size());
    names.emplace_back(name);
    return names.size() - 1;
}

std::optional<size_t> Commands::find(std::string_view name) const {
    const auto found = indexes_.find(name);
    return found == indexes_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<size_t> Commands::findTyped(std::string_view name) const {
    if (const std::optional<size_t> exact = find(name)) return exact;
    const auto found = findIf(names, [&](const std::string& each) { return mayBeSameName(each, name); });
    return found == names.end() ? std::nullopt : std::optional(static_cast<size_t>(found - names.begin()));
}

} // namespace kiln::mtl::engine
