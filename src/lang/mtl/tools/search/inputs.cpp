#include "lang/mtl/tools/moves/inputs.h"

#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"
#include "support/format.h"

#include <bit>

namespace kiln::mtl::engine {
namespace {

constexpr Keys stick = bitOf(firstButton) - 1;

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
    Input input{pattern.name, {}, "", true};
    Keys held = 0;
    int32_t time = 0;
    size_t presses = 0;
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
        const bool isButtons = own != 0 && (own & stick) == 0;
        // A button goes with the direction before it, and a key that comes again is let go in between.
        const Keys keys = held | own | (isButtons ? last & stick : 0);
        if (!isRelease && own != 0 && (last & own) == own && (isButtons || last == keys)) input.ticks.push_back(held);
        if (!isRelease || (last & own) != own || charge > 1) {
            input.ticks.insert(input.ticks.end(), static_cast<size_t>(charge > 1 ? charge + 2 : 1), keys);
            const std::string word = keys == 0 ? "N" : textOf(words.empty() || own == 0 ? keys : own);
            words.push_back(charge > 1 ? formatted("[{}]", word) : word);
        }
        if (isRelease && (&step == &pattern.steps.back() || isButtons)) input.ticks.push_back(held);
        if (presses++ > 0 && !isRelease && !isButtons) ++time;
        input.isSimple = presses == 1 && ((own | held) & stick) == 0;
    }
    input.text = join(words, " ");
    const bool isOneDirection = presses == 1 && (input.ticks[0] & ~stick) == 0;
    return presses == 0 || time > pattern.time || isOneDirection ? std::nullopt : std::optional(std::move(input));
}

class CommandFinder {
public:
    std::map<int32_t, std::set<size_t>> found;

    void search(std::span<const StatementCode> statements, const std::set<size_t>& outer) {
        for (const StatementCode& statement : statements) {
            std::set<size_t> commands = outer;
            for (const Clause& clause : statement.test) gather(clause.test, commands);
            search(statement.body, commands);
            if (statement.otherwise) search({statement.otherwise, 1}, outer);
            const FunctionCode* function = statement.computation ? statement.computation->function : nullptr;
            if (function && searched_.insert(function).second) search(function->body, commands);
            if (!statement.controller || statement.controller->spec->id != ControllerId::ChangeState ||
                commands.empty())
                continue;
            for (const ArgumentCode& argument : statement.controller->arguments)
                if (argument.parameter == "value" && argument.value->evaluator == operators::literal)
                    found[argument.value->constant.integer()].insert(commands.begin(), commands.end());
        }
    }

private:
    static void gather(const Node* first, std::set<size_t>& commands) {
        for (const Node* node = first; node && node->evaluator != triggers::opposite; node = node->left) {
            if (node->evaluator == triggers::find(TriggerId::Command)->evaluator)
                commands.insert(static_cast<size_t>(node->constant.code()));
            gather(node->right, commands);
        }
    }

    std::set<const FunctionCode*> searched_;
};

} // namespace

std::string textOf(Keys keys) {
    std::string text;
    for (size_t key = 0; key < keyLetters.size(); ++key)
        if ((keys >> key & 1) != 0) text.append(key >= firstButton && !text.empty() ? "+" : "") += keyLetters[key];
    return text;
}

std::vector<Input> inputsOf(const Commands& commands) {
    std::vector<Input> inputs;
    for (const Pattern& pattern : commands.patterns)
        if (std::optional<Input> input = inputFor(pattern)) inputs.push_back(std::move(*input));
    const auto effort = [](const Input& input) {
        return std::tuple(!input.isSimple, input.ticks.size(), std::popcount(input.ticks.back()));
    };
    std::stable_sort(inputs.begin(), inputs.end(),
                     [&](const Input& a, const Input& b) { return effort(a) < effort(b); });
    return inputs;
}

std::map<int32_t, std::set<size_t>> commandedStates(const CharacterCode& character) {
    CommandFinder finder;
    if (const StateCode* state = character.findState(-1)) finder.search(state->body.body, {});
    return std::move(finder.found);
}

} // namespace kiln::mtl::engine
