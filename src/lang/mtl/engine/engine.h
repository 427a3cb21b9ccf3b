#pragma once

#include <cstdint>
#include <span>
#include <string_view>

/// What MUGEN 1.0 and 1.1 know. Names ignore letter case.
namespace kiln::mtl {

inline constexpr size_t mostControllers = 512;

struct ParameterSpec {
    std::string_view name;
    /// Separated by commas; the last repeats if it ends in `...`. Each is a type, or one of: `any`; `state`,
    /// `ownState`, `otherState`, `helperState`, by who enters it; `anim`, `effect`, `spark`, `sound`, `hitSound`.
    std::string_view kinds;
    bool required = false;
};

struct ControllerSpec {
    std::string_view name;
    std::span<const ParameterSpec> own;
    /// Of the controller that this one extends. None of these is required.
    std::span<const ParameterSpec> inherited = {};

    const ParameterSpec* find(std::string_view parameter) const;
};

struct TriggerSpec {
    std::string_view name;
    /// A type, or `vector` for one that takes `x` or `y`.
    std::string_view result;
    std::string_view parameters;
};

struct KeywordSpec {
    std::string_view name;
    bool isFlag;
    std::string_view members;
};

struct CommonState {
    std::string_view name;
    int32_t number;
};

enum class Bank : uint8_t { var, fvar, sysvar, sysfvar };

struct BankSpec {
    std::string_view name;
    int size;
    bool isFloat;

    constexpr Bank bank() const { return static_cast<Bank>((name[0] == 's' ? 2 : 0) + (isFloat ? 1 : 0)); }
};
inline constexpr BankSpec banks[] = {
    {"var", 60, false}, {"fvar", 40, true}, {"sysvar", 5, false}, {"sysfvar", 5, true}};
constexpr const BankSpec& specOf(Bank bank) { return banks[static_cast<size_t>(bank)]; }
const BankSpec* findBank(std::string_view name);

std::span<const ControllerSpec> controllerSpecs();
const ControllerSpec* findController(std::string_view name);
const ControllerSpec& statedefSpec();
std::span<const TriggerSpec> triggerSpecs();
std::span<const TriggerSpec> findTriggers(std::string_view name);
std::span<const KeywordSpec> keywordSpecs();
std::span<const CommonState> commonStates();
const CommonState* findCommonState(std::string_view name);

bool isRedirect(std::string_view name);
/// A trigger whose value does not depend on who is asked.
bool isMathematical(std::string_view name);

} // namespace kiln::mtl
