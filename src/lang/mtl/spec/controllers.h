#pragma once

#include "lang/mtl/spec/value_types.h"
#include "support/names.h"

#include <optional>
#include <vector>

namespace kiln::mtl {

/// A row of parameters.inc.
struct ParameterSpec {
    enum class Need : uint8_t { optional, byMugen, always };

    std::string_view name;
    /// The same for all parameters of this name.
    uint32_t key;
    bool isIkemenOnly;
    ValueTypes types;
    /// Empty unless Ikemen takes other values than MUGEN, which mostly means more.
    ValueTypes ikemenTypes = ValueTypes();
    /// The last type may come any number of times.
    bool repeats = false;
    Need need = Need::optional;
    /// Ikemen refuses fewer values than this.
    uint8_t fewestValues = 0;
    bool acceptsNoValue = false;
    /// In CNS, the engines read as much of it as makes sense, and never refuse it.
    bool isLenient = false;
    /// The engine works out the parameters of the controller's base before this one and those after it.
    bool followsBase = false;

    template <class Field> constexpr ParameterSpec with(Field ParameterSpec::*field, Field value) const {
        ParameterSpec copy = *this;
        copy.*field = value;
        return copy;
    }

    // These go on a row.
    template <class... Types> constexpr ParameterSpec inIkemen(Types... others) const {
        return with(&ParameterSpec::ikemenTypes, ValueTypes(others...));
    }
    constexpr ParameterSpec repeated() const { return with(&ParameterSpec::repeats, true); }
    constexpr ParameterSpec required() const { return with(&ParameterSpec::need, Need::always); }
    constexpr ParameterSpec requiredByMugen() const { return with(&ParameterSpec::need, Need::byMugen); }
    constexpr ParameterSpec atLeast(uint8_t count) const { return with(&ParameterSpec::fewestValues, count); }
    constexpr ParameterSpec mayBeEmpty() const { return with(&ParameterSpec::acceptsNoValue, true); }
    constexpr ParameterSpec afterBase() const { return with(&ParameterSpec::followsBase, true); }
    constexpr ParameterSpec lenient() const { return with(&ParameterSpec::isLenient, true); }

    /// The most values that it takes with these types. A sound is two.
    size_t maxValues(const ValueTypes& list) const {
        if (repeats || list[0] == ValueType::Attributes) return SIZE_MAX;
        return list.size() + (isSound(list[0]) ? 1 : 0);
    }
    bool takesEmptyValue() const { return acceptsNoValue || isHitFlags(types[0]) || types[0] == ValueType::Attributes; }
    /// The result looks like `int,int`.
    std::string describe(const ValueTypes& list) const;
};

enum class ControllerId : uint8_t {
#define CONTROLLER(id, ...) id,
#include "lang/mtl/spec/controllers.inc"
#undef CONTROLLER
    /// Its parameters are checked and played as a controller's are.
    Statedef,
};

/// This says what the match engine does with a controller. controllers.inc explains each value.
enum class Support : uint8_t { Played, Cosmetic, Unplayed };

/// The traits of controllers, as bits.
enum ControllerTrait : uint16_t {
    /// As VarSet does, with a key such as `var(3)`, or with `v` and `value`.
    SetsVariable = 1 << 0,
    /// It sets variables that it names only by number.
    SetsNumberedVariables = 1 << 1,
    SetsMap = 1 << 2,
    /// These three say how a variable or a map is set, and whose it is.
    Adds = 1 << 3,
    ActsOnParent = 1 << 4,
    ActsOnRoot = 1 << 5,
    ChangesState = 1 << 6,
    ChangesAnim = 1 << 7,
    /// It may give control back, or lead out of a state without a change of state.
    MayEndState = 1 << 8,
    /// No trigger can tell that it has run, but by the variables that it sets.
    Unobservable = 1 << 9,
    /// Its attributes choose among attacks, so they may name several state types.
    FiltersHits = 1 << 10,
};

/// A row of controllers.inc.
struct ControllerSpec {
    ControllerId id;
    std::string_view name;
    Support support;
    Origin origin = Origin::Mugen;
    std::span<const ParameterSpec> parameters = {};
    /// It also takes the parameters of this controller. None of those is required.
    std::optional<ControllerId> base = {};
    int traits = 0;
    /// Ikemen refuses it without one of these parameters.
    std::string_view needsOneOf = {};
    /// Ikemen has dropped these parameters. One that has a successor is written `old=new`.
    std::string_view formerParameters = {};
    /// This replaces a controller that has been dropped.
    std::string_view successor = {};

    /// Returns whether the controller has any of these traits.
    bool has(int wanted) const { return (traits & wanted) != 0; }
    /// Finds the controller's own parameter, its base's, or Ikemen's `redirectid`. Returns null if there is none.
    const ParameterSpec* find(std::string_view parameter) const;
    std::vector<const ParameterSpec*> allParameters() const;
    /// The engine works out a controller's parameters in the order of their ranks.
    size_t rankOf(const ParameterSpec& parameter) const;
};

namespace tables {

using enum Origin;
using enum ValueType;

template <class... Types> constexpr ParameterSpec param(std::string_view name, Types... types) {
    return {name, hashName(name), false, ValueTypes(types...)};
}
template <class... Types> constexpr ParameterSpec ikemenParam(std::string_view name, Types... types) {
    return {name, hashName(name), true, ValueTypes(types...)};
}

#include "lang/mtl/spec/parameters.inc"

inline constexpr ControllerSpec controllers[] = {
#define CONTROLLER(controller, how, ...)                                                                               \
    {.id = ControllerId::controller, .name = #controller, .support = Support::how, __VA_ARGS__},
#include "lang/mtl/spec/controllers.inc"
#undef CONTROLLER
};
inline constexpr ControllerSpec statedef{
    .id = ControllerId::Statedef, .name = "Statedef", .support = Support::Played, .parameters = statedefParameters};

} // namespace tables

constexpr const ControllerSpec& specOf(ControllerId id) {
    return id == ControllerId::Statedef ? tables::statedef : tables::controllers[static_cast<size_t>(id)];
}
const ControllerSpec* findController(std::string_view name);
inline constexpr const ParameterSpec& ignoreHitPauseSpec = tables::commonParameters[1];
/// `persistent` or `ignorehitpause`, or null.
const ParameterSpec* findCommonParameter(std::string_view name);

/// Names a parameter in kiln's code, as MUGEN's manual spells it. A name that no row has does not compile.
class ParameterId {
public:
    consteval ParameterId(const char* name) : key_(hashName(name)) {
        bool exists =
            isIn(tables::commonParameters) || isIn(tables::redirectParameters) || isIn(tables::statedefParameters);
        for (const ControllerSpec& controller : tables::controllers) exists = exists || isIn(controller.parameters);
        if (!exists) throw "no row of parameters.inc has this name";
    }
    constexpr ParameterId(const ParameterSpec& spec) : key_(spec.key) {}

    bool operator==(const ParameterId&) const = default;

private:
    constexpr bool isIn(std::span<const ParameterSpec> rows) const {
        for (const ParameterSpec& row : rows)
            if (row.key == key_) return true;
        return false;
    }

    uint32_t key_;
};

constexpr bool isParameter(const ParameterSpec* spec, ParameterId id) { return spec && id == *spec; }

} // namespace kiln::mtl
