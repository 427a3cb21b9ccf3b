#include "lang/tpt2/ir/functions.h"

#include "support/names.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

using enum Type;

constexpr Domain domains[] = {
#include "lang/tpt2/ir/domains.inc"
};

consteval const Domain* domain(std::string_view name) {
    const Domain* found = domains;
    while (found->name != name) ++found;
    return found;
}

consteval uint8_t traitsOf(std::string_view gameName) {
    if (gameName.starts_with("local.")) return readsLocal;
    if (gameName.starts_with("global.")) return readsGlobal;
    if (gameName.ends_with(".rnd")) return drawsRandom;
    if (gameName == "generic.budget") return asksGame | readsBudget;
    for (const std::string_view clock : {"time.frame", "timestamp.", "game.time", "game.realtime"})
        if (gameName.starts_with(clock)) return asksGame | readsClock;
    // An instance's impulse never changes.
    for (const std::string_view pure :
         {"arithmetic.", "comparison.", "ternary.", "const.", "double.", "int.", "string.", "substring", "concat",
          "vec", "not", "d2", "i2", "s2", "script.impulse"})
        if (gameName.starts_with(pure)) return 0;
    return asksGame;
}

consteval Function row(std::string_view gameName, std::string_view name, Type result, std::string_view category,
                       std::initializer_list<Parameter> parameters = {}) {
    Function function{gameName, name, result, category, parameters.size(), {}};
    std::copy(parameters.begin(), parameters.end(), function.parameters.begin());
    const bool isAtomic = gameName.starts_with("local.") || gameName.starts_with("global.") || name.starts_with("goto");
    if (result < nothing) function.traits = traitsOf(gameName);
    if (result == nothing && !isAtomic) function.cost = costOfAction;
    return function;
}

constexpr Function rows[] = {
#include "lang/tpt2/ir/functions.inc"
};
constexpr FixedTable byName(rows);
constexpr FixedTable byGameName(rows, &Function::gameName);

constexpr std::string_view typeLetters = "bidsv";

/// The function whose source name is `pattern` with the type's letter at `position`.
const Function* ofType(std::array<char, 3> pattern, size_t position, Type type) {
    if (type > vector) return nullptr;
    pattern[position] = typeLetters[static_cast<size_t>(type)];
    return byName.find({pattern.data(), pattern.size()});
}

} // namespace

std::string_view nameOf(Type type) {
    constexpr std::string_view names[] = {"bool", "int", "double", "string", "vector", "an action", "an impulse"};
    return names[static_cast<size_t>(type)];
}

std::string_view gameNameOf(Type type) { return type == vector ? "vec2" : nameOf(type); }

bool Domain::holds(std::string_view word) const {
    for (size_t begin = 0; begin < words.size();) {
        const size_t end = std::min(words.find(' ', begin), words.size());
        if (words.substr(begin, end - begin) == word) return true;
        begin = end + 1;
    }
    return false;
}

std::span<const Function> functions() { return rows; }

const Function* findGameFunction(std::string_view gameName) { return byGameName.find(gameName); }

const Function* findFunction(std::string_view name) {
    const Function* function = byName.find(name);
    return function ? function : byGameName.find(name);
}

const Function* variableAccess(bool global, Type type, bool setter) {
    return ofType({global ? 'g' : 'l', 0, setter ? 's' : 'g'}, 1, type);
}
const Function* arithmeticOn(Type type) { return ofType({'a', '.', 0}, 2, type); }
const Function* comparisonOn(Type type) { return ofType({'c', '.', 0}, 2, type); }

} // namespace kiln::tpt2
