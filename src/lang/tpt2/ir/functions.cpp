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

struct BuiltinNames {
    Builtin builtin;
    std::string_view first;
    std::string_view second = "";
};

constexpr BuiltinNames builtinNames[] = {
#define BUILTIN(name, ...) {Builtin::name, __VA_ARGS__},
#include "lang/tpt2/ir/builtins.inc"
#undef BUILTIN
};

consteval bool fitsPattern(std::string_view gameName, std::string_view pattern) {
    const size_t star = pattern.find('*');
    if (star == std::string_view::npos) return gameName == pattern;
    return gameName.starts_with(pattern.substr(0, star)) && gameName.ends_with(pattern.substr(star + 1));
}

consteval Builtin builtinNamed(std::string_view gameName) {
    for (const BuiltinNames& names : builtinNames)
        if (fitsPattern(gameName, names.first) || fitsPattern(gameName, names.second)) return names.builtin;
    return Builtin::none;
}

consteval uint8_t traitsOf(const Function& function) {
    switch (function.builtin) {
    case Builtin::getLocal: return readsLocal;
    case Builtin::getGlobal: return readsGlobal;
    case Builtin::random: return drawsRandom;
    case Builtin::budget: return asksGame | readsBudget;
    case Builtin::frame:
    case Builtin::timestamp:
    case Builtin::gameTime: return asksGame | readsClock;
    default: break;
    }
    // An instance's impulse never changes.
    for (const std::string_view pure :
         {"arithmetic.", "comparison.", "ternary.", "const.", "double.", "int.", "string.", "substring", "concat",
          "vec", "not", "d2", "i2", "s2", "script.impulse"})
        if (function.gameName.starts_with(pure)) return 0;
    return asksGame;
}

consteval Function row(std::string_view gameName, std::string_view name, Type result, std::string_view category,
                       std::initializer_list<Parameter> parameters = {}) {
    Function function{gameName, name, result, category, parameters.size(), {}};
    std::copy(parameters.begin(), parameters.end(), function.parameters.begin());
    function.builtin = builtinNamed(gameName);
    const bool isAtomic = function.isLocal() || function.isGlobal() || function.isJump();
    if (result < nothing) function.traits = traitsOf(function);
    if (result == nothing && !isAtomic) function.cost = costOfAction;
    return function;
}

constexpr Function rows[] = {
#include "lang/tpt2/ir/functions.inc"
};
constexpr FixedTable byName(rows);
constexpr FixedTable byGameName(rows, &Function::gameName);

/// The type by which a builtin's forms differ.
consteval Type workingTypeOf(const Function& function) {
    if (function.builtin == Builtin::comparison) return function.parameters[0].type;
    return function.result == nothing ? function.parameters[1].type : function.result;
}

struct BuiltinForms {
    const Function* any = nullptr;
    std::array<const Function*, static_cast<size_t>(impulse) + 1> byType{};
};

/// The forms of each `Builtin`.
constexpr auto builtinForms = []() consteval {
    std::array<BuiltinForms, std::size(builtinNames) + 1> forms{};
    for (const Function& function : rows) {
        BuiltinForms& own = forms[static_cast<size_t>(function.builtin)];
        own.any = own.byType[static_cast<size_t>(workingTypeOf(function))] = &function;
    }
    return forms;
}
();
static_assert(std::all_of(builtinForms.begin(), builtinForms.end(),
                          [](const BuiltinForms& forms) { return forms.any; }),
              "each row of builtins.inc names a function of the game");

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

const Function* functionOf(Builtin builtin) { return builtinForms[static_cast<size_t>(builtin)].any; }

const Function* functionOf(Builtin builtin, Type type) {
    return builtinForms[static_cast<size_t>(builtin)].byType[static_cast<size_t>(type)];
}

const Function* variableAccess(bool isGlobal, Type type, bool isSetter) {
    if (isGlobal) return functionOf(isSetter ? Builtin::setGlobal : Builtin::getGlobal, type);
    return functionOf(isSetter ? Builtin::setLocal : Builtin::getLocal, type);
}

} // namespace kiln::tpt2
