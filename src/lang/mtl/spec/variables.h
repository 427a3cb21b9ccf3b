#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace kiln::mtl {

/// The engine's numbered variables.
enum class Bank : uint8_t { var, fvar, sysvar, sysfvar };

struct BankSpec {
    Bank bank;
    std::string_view name;
    int size;
    bool isFloat;
};

inline constexpr BankSpec banks[] = {{Bank::var, "var", 60, false},
                                     {Bank::fvar, "fvar", 40, true},
                                     {Bank::sysvar, "sysvar", 5, false},
                                     {Bank::sysfvar, "sysfvar", 5, true}};
inline constexpr size_t bankCount = std::size(banks);

constexpr const BankSpec& specOf(Bank bank) { return banks[static_cast<size_t>(bank)]; }

constexpr Bank bankFor(bool isSystem, bool isFloat) {
    if (isSystem) return isFloat ? Bank::sysfvar : Bank::sysvar;
    return isFloat ? Bank::fvar : Bank::var;
}

/// A value for each bank.
template <class Value> struct ByBank : std::array<Value, bankCount> {
    Value& operator[](Bank bank) { return this->data()[static_cast<size_t>(bank)]; }
    const Value& operator[](Bank bank) const { return this->data()[static_cast<size_t>(bank)]; }
};

/// A bit for each slot of a bank.
using SlotSet = uint64_t;
constexpr SlotSet slotBit(int slot) { return SlotSet{1} << slot; }
inline constexpr SlotSet allSlots = UINT64_MAX;

} // namespace kiln::mtl
