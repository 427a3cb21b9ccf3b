#include "lang/mtl/tools/moves/inputs.h"

#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"
#include "support/format.h"

#include <bit>

namespace kiln::mtl::engine {
namespace {

constexpr Keys stick = bitOf(firstButton) - 1;

Keys keysOf(std::span<const CommandKey> commandKeys) {
    Keys keys = 0;
    for (const CommandKey& commandKey : commandKeys)
        keys |= bitOf(commandKey.key) | (commandKey.second ? bitOf(*commandKey.second) : 0);
    return keys;
}

std::optional<Input> inputFor(const Pattern& pattern) {
    constexpr int32_t longestCharge = 200;
    Input input{pattern.name, {}, "", true};
    Keys held = 0;
    for (const std::vector<CommandKey>& hold : pattern.holds) held |= keysOf(hold);
    int32_t time = 0;
    std::vector<std::string> words;
    for (const Step& step : pattern.steps) {
        if (step.isHeld || step.commandKeys.empty() || step.charge > longestCharge) return std::nullopt;
        const Keys last = input.ticks.empty() ? 0 : input.ticks.back();
        const Keys own = keysOf(step.commandKeys);
        const bool isRelease = step.commandKeys[0].isRelease;
        // A button goes with the direction before it, and a key that comes again is let go in between.
        const Keys keys = held | own | ((own & stick) == 0 ? last & stick : 0);
        if (!isRelease && (last & own) == own && ((own & stick) == 0 || last == keys)) input.ticks.push_back(held);
        if (!isRelease || (last & own) != own || step.charge > 1) {
            input.ticks.insert(input.ticks.end(), static_cast<size_t>(step.charge > 1 ? step.charge + 2 : 1), keys);
            words.push_back(formatted("{}{}{}", step.charge > 1 ? "[" : "", textOf(words.empty() ? keys : own),
                                      step.charge > 1 ? "]" : ""));
        }
        if (isRelease && (&step == &pattern.steps.back() || (own & stick) == 0)) input.ticks.push_back(held);
        if (&step != pattern.steps.data() && !step.followsAtOnce) ++time;
        input.isSimple = input.isSimple && ((own | held) & stick) == 0 && pattern.steps.size() == 1;
    }
    input.text = join(words, " ");
    const bool isOneDirection = pattern.steps.size() == 1 && (input.ticks[0] & ~stick) == 0;
    return time > pattern.time || isOneDirection ? std::nullopt : std::optional(std::move(input));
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
            if (node->evaluator == triggers::findComparison(TriggerId::Command)->evaluator)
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
