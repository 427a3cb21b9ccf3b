#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

/// What MUGEN 1.0 and 1.1 know, and what Ikemen GO adds. Names ignore letter case.
namespace kiln::mtl {

inline constexpr size_t mostControllers = 512;
/// Ikemen's own states that run each tick. The second is written `+1`.
inline constexpr int32_t firstOfTurn = -4;
inline constexpr int32_t lastOfTurn = -10;

struct ParameterSpec {
    std::string_view name;
    /// Separated by commas; the last repeats if it ends in `...`. Each is a type, or one of: `any`; `state`,
    /// `ownState`, `otherState`, `helperState`, by who enters it; `anim`, `effect`, `spark`, `sound`, `hitSound`.
    std::string_view kinds;
    bool required = false;
    size_t mostValues = kinds.ends_with("...") ? SIZE_MAX
                                               : static_cast<size_t>(std::count(kinds.begin(), kinds.end(), ',')) +
                                                     (kinds.ends_with("ound") ? 2 : 1);
};

struct ControllerSpec {
    std::string_view name;
    std::span<const ParameterSpec> own;
    /// Of the controller that this one extends. None of these is required.
    std::span<const ParameterSpec> inherited = {};

    /// In Ikemen's table: the controller whose parameters it takes too, and parameters of which it needs one.
    std::string_view like = {};
    std::string_view needsOneOf = {};

    /// As VarSet does, with a key such as `var(3)`; or as MapSet does.
    bool setsVariable = (name.ends_with("VarSet") || name.ends_with("VarAdd")) && name != "GetHitVarSet";
    bool setsMap = name.ends_with("MapSet") || name.ends_with("MapAdd");
    /// It has parameters such as `v` and `first`.
    bool numbersVariables = setsVariable || name.starts_with("Var");

    const ParameterSpec* find(std::string_view parameter) const;
    const ParameterSpec* findInIkemen(std::string_view parameter) const;
    /// All that Ikemen takes. Some come twice.
    std::vector<const ParameterSpec*> parametersInIkemen() const;
};

struct TriggerSpec {
    std::string_view name;
    /// A type, or `vector` for one that takes `x` or `y`.
    std::string_view result;
    /// Types or, in Ikemen's table, `name` for any name and `word` for one of `words`; `...` if they are not known.
    std::string_view parameters;
    std::string_view words = {};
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
/// The letters that a keyword of this type may begin with, where the engines look no further. In the order of their
/// codes.
std::string_view initialsOf(std::string_view keywordType);

/// Ikemen's own controllers, and what it adds to MUGEN's.
std::span<const ControllerSpec> ikemenControllerSpecs();
const ControllerSpec* findIkemenController(std::string_view name);
/// MUGEN's, or else Ikemen's.
const ControllerSpec* findAnyController(std::string_view name);
std::span<const TriggerSpec> ikemenTriggerSpecs();
std::span<const TriggerSpec> findIkemenTriggers(std::string_view name);
std::span<const KeywordSpec> ikemenKeywordSpecs();
bool isIkemenRedirect(std::string_view name);
/// Which versions of Ikemen have a trigger or a controller. Only in those that are known are parameters checked.
enum class Era { known, former, later };
Era eraOf(std::string_view name);
/// A parameter that later builds have added to a controller, or a member to a keyword type.
bool isLaterWord(std::string_view owner, std::string_view word);
/// The form of an older trigger that later builds have for this last argument, or null.
const TriggerSpec* findLaterForm(std::string_view trigger, std::string_view word);
/// What stands for a former trigger now, or nothing.
std::string_view successorOf(std::string_view name);

/// In a list with spaces between its words.
bool isListed(std::string_view word, std::string_view list);
/// A trigger whose value does not depend on who is asked.
bool isMathematical(std::string_view name);

} // namespace kiln::mtl
