#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace kiln::tpt2 {

/// The first five are in the order of their tags in a code, from 1.
enum class Type : uint8_t { boolean, integer, real, string, vector, nothing, impulse };

/// The type's name in a declaration.
std::string_view nameOf(Type type);
/// The type's name in the game's function names.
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
    /// The call may need actions of its own. Lowering removes all such calls.
    isUnlowered = 64,
};

/// Which of the specially treated functions this is. The forms of one function for several types share a value.
enum class Builtin : uint8_t {
    none,
#define BUILTIN(name, ...) name,
#include "lang/tpt2/ir/builtins.inc"
#undef BUILTIN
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
    /// What a call takes from the budget. An action that costs nothing is atomic.
    int32_t cost = 0;
    Builtin builtin = Builtin::none;

    constexpr bool isLocal() const { return builtin >= Builtin::getLocal && builtin <= Builtin::unsetLocal; }
    constexpr bool isGlobal() const { return builtin >= Builtin::getGlobal && builtin <= Builtin::unsetGlobal; }
    constexpr bool isJump() const { return builtin == Builtin::jump || builtin == Builtin::jumpIf; }
    /// Whether the function's argument is a script's name.
    constexpr bool namesScript() const { return builtin >= Builtin::execute && builtin <= Builtin::stop; }
    /// Whether the function's argument is evaluated again in each frame.
    bool waitsForCondition() const { return builtin == Builtin::waitUntil || builtin == Builtin::waitWhile; }
};

std::span<const Function> functions();
/// Finds a function by its name in a source, or by the game's name for it.
const Function* findFunction(std::string_view name);
const Function* findGameFunction(std::string_view gameName);

/// The function of a builtin that has one form.
const Function* functionOf(Builtin builtin);
/// The form that works on this type: that of a variable, of the operands, or of a choice's values. Null if there is
/// none.
const Function* functionOf(Builtin builtin, Type type);
const Function* variableAccess(bool isGlobal, Type type, bool isSetter);

} // namespace kiln::tpt2
