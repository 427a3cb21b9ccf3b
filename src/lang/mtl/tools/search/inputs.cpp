#include "lang/mtl/tools/search/inputs.h"

#include "lang/mtl/engine/state/command_matcher.h"
#include "support/format.h"

#include <bit>
#include <set>

namespace kiln::mtl::engine {
namespace {

constexpr Keys directions[] = {bitOf(down),
                               bitOf(forward),
                               bitOf(back),
                               bitOf(up),
                               bitOf(down) | bitOf(forward),
                               bitOf(down) | bitOf(back),
                               bitOf(up) | bitOf(forward),
                               bitOf(up) | bitOf(back)};

std::string textOf(Keys keys) {
    std::string text;
    for (size_t key = 0; key < keyLetters.size(); ++key)
        if ((keys >> key & 1) != 0) text.append(key >= firstButton && !text.empty() ? "+" : "") += keyLetters[key];
    return text;
}

/// Returns the keys that a step names with or without `/`. Of a choice, the first will do.
Keys keysOf(const Step& step, bool areHeld) {
    Keys keys = 0;
    for (const CommandKey& each : std::span(step.commandKeys).first(step.isChoice ? 1 : step.commandKeys.size()))
        if (each.isHeld == areHeld) keys |= bitOf(each.key) | (each.second ? bitOf(*each.second) : 0);
    // The fighter faces right, and nobody presses the neutral direction.
    if ((keys & bitOf(right)) != 0) keys |= bitOf(forward);
    if ((keys & bitOf(left)) != 0) keys |= bitOf(back);
    return keys & ~(bitOf(left) | bitOf(right) | bitOf(neutral));
}

std::optional<Input> inputFor(const Pattern& pattern) {
    constexpr int32_t longestCharge = 200;
    Input input{{}, "", pattern.name};
    Keys held = 0;
    std::vector<std::string> words;
    for (const Step& step : pattern.steps) {
        if (step.commandKeys.empty()) return std::nullopt;
        int32_t charge = 0;
        for (const CommandKey& each : step.commandKeys) charge = std::max(charge, each.charge);
        if (charge > longestCharge) return std::nullopt;
        held |= keysOf(step, true);
        const Keys own = keysOf(step, false);
        const bool isOnlyHeld = allOf(step.commandKeys, &CommandKey::isHeld);
        if (isOnlyHeld && charge <= 1) continue;
        const Keys last = input.ticks.empty() ? 0 : input.ticks.back();
        const bool isRelease = step.commandKeys[0].isRelease;
        const bool isButtons = own != 0 && (own & stickKeys) == 0;
        // A button goes with the direction before it, and a key that comes again is let go in between.
        const Keys keys = held | own | (isButtons ? last & stickKeys : 0);
        if (!isRelease && own != 0 && (last & own) == own && (isButtons || last == keys)) input.ticks.push_back(held);
        if (!isRelease || (last & own) != own || charge > 1) {
            input.ticks.insert(input.ticks.end(), static_cast<size_t>(charge > 1 ? charge + 2 : 1), keys);
            const std::string word = keys == 0 ? "N" : textOf(words.empty() || own == 0 ? keys : own);
            words.push_back(charge > 1 ? formatted("[{}]", word) : word);
        }
        if (isRelease && (&step == &pattern.steps.back() || isButtons)) input.ticks.push_back(held);
    }
    if (held != 0 && allOf(pattern.steps.back().commandKeys, &CommandKey::isHeld)) {
        // In `~F, /F`, the key is let go before it is held.
        if (!input.ticks.empty() && (input.ticks.back() & held) != 0) input.ticks.push_back(0);
        input.ticks.push_back(held);
        words.push_back(textOf(held));
    }
    input.text = join(words, " ");
    return input.ticks.empty() ? std::nullopt : std::optional(std::move(input));
}

/// A key file has no `m`, and cannot hold two opposite directions.
bool canBeHeld(Keys keys) {
    const auto has = [&](Key key) { return (keys & bitOf(key)) != 0; };
    return !(has(up) && has(down)) && !(has(back) && has(forward)) && !has(keyWithLetter('m'));
}

/// A trigger may ask for several commands at once: a direction with buttons, or a motion with a button.
void addCombinations(std::vector<Input>& inputs) {
    const auto addPress = [&](Keys keys) { inputs.push_back({{keys}, textOf(keys)}); };
    for (size_t index = 0, count = inputs.size(); index < count; ++index) {
        const Input motion = inputs[index];
        if (motion.ticks.size() == 1 || anyOf(motion.ticks, [](Keys keys) { return keys > stickKeys; })) continue;
        for (const Key button : usualButtons) {
            Input& made = inputs.emplace_back(Input{motion.ticks, motion.text + ' ' + textOf(bitOf(button))});
            made.ticks.back() |= bitOf(button);
        }
    }
    std::set<Keys> presses;
    for (const Input& input : inputs)
        if (input.ticks.size() == 1 && (input.ticks[0] & stickKeys) == 0) presses.insert(input.ticks[0]);
    for (const Key first : usualButtons)
        for (const Key second : usualButtons) addPress(bitOf(first) | bitOf(second));
    for (const Key button : usualButtons) presses.insert(bitOf(button));
    for (const Keys direction : directions) {
        addPress(direction);
        for (const Keys buttons : presses) addPress(direction | buttons);
    }
}

} // namespace

std::vector<bool> commandsAfter(const Input& input, const Commands& commands) {
    Keyboard keyboard;
    CommandMatcher matcher;
    const auto press = [&](Keys keys) {
        const Keys onScreen =
            ((keys & bitOf(forward)) != 0 ? bitOf(right) : 0) | ((keys & bitOf(back)) != 0 ? bitOf(left) : 0);
        keyboard.press(keys | onScreen);
        matcher.advance(commands, keyboard, {});
    };
    // A new keyboard takes its first tick for the release of every key.
    keyboard.press(0);
    press(0);
    for (const Keys keys : input.ticks) press(keys);
    std::vector<bool> entered(commands.names.size());
    for (size_t name = 0; name < entered.size(); ++name) entered[name] = matcher.isTrue(name);
    return entered;
}

std::vector<Input> inputsOf(const Commands& commands) {
    std::vector<Input> inputs;
    for (const Pattern& pattern : commands.patterns)
        if (std::optional<Input> input = inputFor(pattern);
            input && allOf(input->ticks, canBeHeld) && commandsAfter(*input, commands)[pattern.name])
            inputs.push_back(std::move(*input));
    addCombinations(inputs);
    const auto effort = [](const Input& input) {
        return std::pair(input.ticks.size(), std::popcount(input.ticks.back()));
    };
    std::stable_sort(inputs.begin(), inputs.end(),
                     [&](const Input& a, const Input& b) { return effort(a) < effort(b); });
    std::set<std::vector<Keys>> seen;
    std::vector<Input> distinct;
    for (Input& input : inputs)
        if (seen.insert(input.ticks).second) distinct.push_back(std::move(input));
    return distinct;
}

} // namespace kiln::mtl::engine
