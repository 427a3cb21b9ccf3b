#include "lang/mtl/engine/setup/commands.h"

#include "source/legacy_names.h"
#include "support/searching.h"

namespace kiln::mtl::play {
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
        const std::vector<std::string_view> given = valuesOf(section, keyLetters.substr(index, 1));
        const bool isRemapped = index >= firstButton && given.size() == 1 && given[0].size() == 1;
        keys[index] = (isRemapped ? keyNamed(toLower(given[0][0])) : std::nullopt).value_or(static_cast<Key>(index));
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
    for (Stroke stroke; at < text.size(); ++at) {
        stroke.isRelease = stroke.isRelease || text[at] == '~';
        const std::optional<Key> key = keyNamed(text[at]);
        if (!key) continue;
        stroke.key = remapping[*key];
        stroke.isLoose = at > 0 && text[at - 1] == '$' && !stroke.isButton();
        if (*key <= down && isOneOf(charAt(text, at + 1), "BFLR")) stroke.second = keyNamed(text[++at]);
        step.strokes.push_back(std::exchange(stroke, {}));
    }
    return step;
}

bool mayShareTick(const Step& first, const Step& second) {
    const auto any = [](const Step& step, auto test) { return anyOf(step.strokes, test); };
    const auto isShared = [&](const Stroke& stroke) { return contains(second.strokes, stroke); };
    if (second.isHeld || first.strokes.empty() || any(first, isShared)) return false;
    if (any(first, [](const Stroke& stroke) { return stroke.isButton(); })) return false;
    if (any(second, [](const Stroke& stroke) { return stroke.isButton() && !stroke.isRelease; })) return true;
    return any(first, [](const Stroke& stroke) { return stroke.isRelease; }) &&
           any(second, [](const Stroke& stroke) { return stroke.isButton() || !stroke.isRelease; });
}

void relate(const Step& previous, Step& step) {
    step.followsAtOnce = mayShareTick(previous, step);
    if (previous.strokes.size() != 1 || step.strokes.size() != 1) return;
    const Stroke& before = previous.strokes[0];
    const Stroke& now = step.strokes[0];
    if (now.isButton() || now.isRelease) return;
    step.isStrict = step.isStrict || (before == now && !step.isHeld);
    step.needsNeutral = !before.isLoose && !now.isLoose && before.key == now.key && before.second == now.second;
}

void readSteps(const std::vector<std::string_view>& texts, const Remapping& remapping, Pattern& pattern) {
    for (const std::string_view& text : texts) {
        Step step = readStep(std::string(text), remapping);
        if (step.isHeld && pattern.holds.size() < mostHolds) pattern.holds.push_back(step.strokes);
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
    const auto add = [&](const std::vector<Stroke>& strokes) {
        for (const Stroke& stroke : strokes) keys |= stroke.isButton() ? bitOf(stroke.key) : directions;
    };
    add(first.strokes);
    for (const std::vector<Stroke>& hold : pattern.holds) add(hold);
    return keys;
}

} // namespace

Commands::Commands(Sections sections) {
    const Remapping remapping = readRemapping(sectionOf(sections, "Remap"));
    Pattern usual;
    readValues(sectionOf(sections, "Defaults"), "command.time", usual.time);
    readValues(sectionOf(sections, "Defaults"), "command.buffer.time", usual.bufferTime);
    for (const Section* section : sections) {
        const Entry* name = startsWithIgnoringCase(section->kind, "Command") ? section->find("name") : nullptr;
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

} // namespace kiln::mtl::play
