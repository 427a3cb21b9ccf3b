#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace kiln::tpt2 {

/// The first five are in the order of their tags in a code, from 1.
enum class Type : uint8_t { boolean, integer, real, string, vector, nothing, impulse };

/// As in a declaration.
std::string_view nameOf(Type type);
/// As in the game's function names.
std::string_view gameNameOf(Type type);

struct Domain {
    std::string_view name;
    /// Separated by spaces. Empty for a range of numbers.
    std::string_view words;
    double least = 0;
    double most = 0;

    bool holds(std::string_view word) const;
};

struct Parameter {
    Type type = Type::nothing;
    std::string_view name = {};
    const Domain* domain = nullptr;
};

inline constexpr size_t mostArguments = 4;

/// What a value depends on besides its arguments, as bits.
enum Trait : uint8_t {
    readsLocal = 1,
    readsGlobal = 2,
    asksGame = 4,
    drawsRandom = 8,
    readsClock = 16,
    readsBudget = 32,
    /// Only between parsing and lowering: it may need actions of its own.
    isUnlowered = 64,
};

inline constexpr int32_t costOfAction = 100;

struct Function {
    std::string_view gameName;
    std::string_view name;
    Type result;
    std::string_view category;
    size_t arity;
    std::array<Parameter, mostArguments> parameters;
    uint8_t traits = 0;
    /// Of the budget. An action that costs nothing is atomic.
    int32_t cost = 0;

    bool isLocal() const { return gameName.starts_with("local."); }
    bool isGlobal() const { return gameName.starts_with("global."); }
    bool isJump() const { return gameName.starts_with("generic.goto"); }
    /// Its argument is worked out again in each frame.
    bool waitsForCondition() const { return name == "waituntil" || name == "waitwhile"; }
};

std::span<const Function> functions();
/// By either name.
const Function* findFunction(std::string_view name);
const Function* findGameFunction(std::string_view gameName);

/// Functions that exist once for each of several types. Null for the other types.
const Function* variableAccess(bool global, Type type, bool setter);
const Function* arithmeticOn(Type type);
const Function* comparisonOn(Type type);

} // namespace kiln::tpt2
