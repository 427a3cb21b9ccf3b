#include "lang/mtl/engine/setup/commands.h"

#include "source/code_pages.h"
#include "support/format.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

/// `[Remap]` gives the button that each letter stands for.
using ButtonMap = std::array<Key, keyLetters.size()>;

ButtonMap readRemap(const Section* remap) {
    ButtonMap buttons{};
    for (size_t key = 0; key < buttons.size(); ++key) {
        buttons[key] = static_cast<Key>(key);
        const Entry* entry = remap && key >= firstButton ? remap->find(keyLetters.substr(key, 1)) : nullptr;
        const size_t other =
            entry && entry->value.size() == 1 ? keyLetters.find(toLower(entry->value[0])) : std::string_view::npos;
        if (other != std::string_view::npos) buttons[key] = static_cast<Key>(other);
    }
    return buttons;
}

/// Adds one key to the step. What is no key is left out, and what follows the key is ignored.
void readKey(std::string_view written, const ButtonMap& buttons, Step& step) {
    std::string text(written);
    std::erase_if(text, isSpace);
    CommandKey made;
    size_t at = 0;
    while (isOneOf(charAt(text, at), ">~/$")) {
        const char mark = text[at++];
        step.isStrict = step.isStrict || mark == '>';
        made.isRelease = made.isRelease || mark == '~';
        made.isHeld = made.isHeld || mark == '/';
        made.isLoose = made.isLoose || mark == '$';
        if (!isOneOf(mark, "~/") || !isDigit(charAt(text, at))) continue;
        made.charge = leadingInteger(std::string_view(text).substr(at));
        at = skipWhile(text, at, isDigit);
    }
    const size_t key = keyLetters.find(charAt(text, at));
    if (key == std::string_view::npos) return;
    made.key = buttons[key];
    if (key <= down && isOneOf(charAt(text, at + 1), "BFLR"))
        made.second = static_cast<Key>(keyLetters.find(text[at + 1]));
    made.isLoose = made.isLoose && !made.isButton();
    step.commandKeys.push_back(made);
}

std::vector<Step> readSteps(std::string_view command, const ButtonMap& buttons) {
    std::vector<Step> steps;
    if (trim(command).empty()) return steps;
    for (const std::string_view text : split(command, ',')) {
        Step& step = steps.emplace_back();
        const bool hasChoice = text.find('|') != std::string_view::npos;
        if (hasChoice && text.find('+') != std::string_view::npos) continue;
        step.isChoice = hasChoice;
        for (const std::string_view key : split(text, hasChoice ? '|' : '+')) readKey(key, buttons, step);
    }
    return steps;
}

/// `F, F` means `F, >~F, >F`: nothing else may come between the two taps.
std::vector<Step> withReleasesBetweenTaps(const std::vector<Step>& steps) {
    std::vector<Step> expanded;
    const Step* last = nullptr;
    for (const Step& step : steps) {
        const bool repeats = last && step.commandKeys.size() == 1 && !step.commandKeys[0].isButton() &&
                             last->commandKeys == step.commandKeys && last->isStrict == step.isStrict;
        if (repeats) {
            const CommandKey& tap = step.commandKeys[0];
            expanded.push_back(
                {{{.key = tap.key, .second = tap.second, .isRelease = !tap.isRelease, .isLoose = tap.isLoose}}, true});
        }
        expanded.push_back(step);
        expanded.back().isStrict = step.isStrict || repeats;
        last = &step;
    }
    return expanded;
}

/// A button may be pressed in the same tick as the direction before it, and so may a key after a direction's release.
bool mayShareTick(const Step& first, const Step& next) {
    const auto isInFirst = [&](const CommandKey& key) {
        return anyOf(first.commandKeys, [&](const CommandKey& other) { return key.isSameKey(other); });
    };
    if (next.hasHeldKey() || anyOf(first.commandKeys, &CommandKey::isButton) || anyOf(next.commandKeys, isInFirst))
        return false;
    const bool releases = anyOf(first.commandKeys, &CommandKey::isRelease);
    return anyOf(next.commandKeys, [&](const CommandKey& key) {
        return key.isButton() ? releases || !key.isRelease : releases && !key.isRelease;
    });
}

std::vector<uint32_t> orderOfMatching(const std::vector<Step>& steps) {
    std::vector<uint32_t> order;
    for (auto end = static_cast<uint32_t>(steps.size()); end > 0;) {
        uint32_t first = end - 1;
        while (first > 0 && mayShareTick(steps[first - 1], steps[first])) --first;
        for (uint32_t step = first; step < end; ++step) order.push_back(step);
        end = first;
    }
    return order;
}

void holdAsMugenDoes(Pattern& pattern) {
    for (Step& step : pattern.steps)
        if (!step.isChoice && step.hasHeldKey())
            for (CommandKey& key : step.commandKeys) key.isHeld = true;
    if (allOf(pattern.steps, [](const Step& step) { return allOf(step.commandKeys, &CommandKey::isHeld); }))
        pattern.bufferTime = 1;
}

Keys startersOf(const Step& first) {
    Keys starters = first.commandKeys.empty() ? ~Keys{0} : 0;
    for (const CommandKey& key : first.commandKeys) {
        const bool needsNoKey = key.key == neutral || (key.isRelease && key.isHeld);
        starters |= needsNoKey ? ~Keys{0} : bitOf(key.key) | bitOf(key.second.value_or(key.key));
    }
    return starters;
}

/// Reads the settings that `[Defaults]` and `[Command]` share. The keys of the first have a prefix.
void readTiming(const Section* section, std::string_view prefix, Pattern& pattern, bool& expandsTaps) {
    const auto read = [&](std::string_view key, auto& place) {
        readValues(section, formatted("{}{}", prefix, key), place);
    };
    read("time", pattern.time);
    read("steptime", pattern.stepTime);
    read("autogreater", expandsTaps);
    read("buffer.time", pattern.bufferTime);
    read("buffer.hitpause", pattern.buffersInHitPause);
    read("buffer.pauseend", pattern.buffersAtPauseEnd);
    read("buffer.shared", pattern.sharesBuffer);
    pattern.bufferTime = std::max(pattern.bufferTime, 1);
}

} // namespace

Commands::Commands(Sections sections, bool readsAsMugen) {
    const ButtonMap buttons = readRemap(sectionOf(sections, "Remap"));
    Pattern usual;
    bool usuallyExpandsTaps = true;
    readTiming(sectionOf(sections, "Defaults"), "command.", usual, usuallyExpandsTaps);
    for (const Section* section : sections) {
        if (!startsWithIgnoringCase(section->word, "Command")) continue;
        const Entry* name = section->find("name");
        const Entry* command = section->find("command");
        Pattern pattern = usual;
        bool expandsTaps = usuallyExpandsTaps;
        readTiming(section, "", pattern, expandsTaps);
        if (pattern.stepTime <= 0) pattern.stepTime = pattern.time;
        pattern.name = intern(name ? unquoted(name->value) : "");
        pattern.steps = readSteps(command ? command->value : "", buttons);
        if (expandsTaps) pattern.steps = withReleasesBetweenTaps(pattern.steps);
        pattern.order = orderOfMatching(pattern.steps);
        if (readsAsMugen) holdAsMugenDoes(pattern);
        if (!pattern.steps.empty()) {
            const Step& first = pattern.steps[0];
            pattern.starters = startersOf(first);
            if (first.hasHeldKey() || first.commandKeys.empty())
                heldPatterns.push_back(static_cast<uint32_t>(patterns.size()));
        }
        if (pattern.name == firstPatterns.size()) firstPatterns.push_back(patterns.size());
        pattern.hasHeldKey =
            anyOf(pattern.steps, [](const Step& step) { return step.hasHeldKey() || step.commandKeys.empty(); });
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
