#pragma once

#include "lang/mtl/spec/value_types.h"
#include "lang/mtl/spec/variables.h"

#include <optional>

namespace kiln::mtl {

/// A signature is one way to call a trigger.
struct Signature {
    Origin origin;
    ValueType result;
    ValueTypes parameters;
    /// A `Word` among the parameters may be one of these.
    std::string_view words = {};
    /// This replaces a trigger that has been dropped.
    std::string_view successor = {};

    // These go on a row.
    constexpr Signature oneOf(std::string_view list) const { return {origin, result, parameters, list, successor}; }
    constexpr Signature replacedBy(std::string_view name) const { return {origin, result, parameters, words, name}; }

    /// Its value can only be compared with a word or a string.
    constexpr bool givesWord() const { return result == ValueType::String || isKeywordType(result); }
};

enum class TriggerId : uint16_t {
#define TRIGGER(id, ...) id,
#include "lang/mtl/spec/triggers.inc"
#undef TRIGGER
};

/// The traits of triggers, as bits.
enum TriggerTrait : uint8_t {
    Ordinary = 0,
    /// Its value depends only on its arguments, and not on who is asked.
    Mathematical = 1 << 0,
    /// No controller changes it while a state goes on.
    Steady = 1 << 1,
    DrawsRandom = 1 << 2,
    /// Only a change of animation changes it while a state goes on.
    ReadsAnim = 1 << 3,
    /// Its comparison is part of it, as in `AnimElem = 2, >= 1`.
    Irregular = 1 << 4,
    /// A projectile's ID may follow its name, as in `ProjHit1200`.
    ProjectileEvent = 1 << 5,
    /// It is compared with attributes, as in `HitDefAttr = SC, NA`.
    ComparesAttributes = 1 << 6,
    /// Ikemen refuses it without the projectile's ID.
    NeedsIdInIkemen = 1 << 7,
};

/// A row of triggers.inc.
struct TriggerSpec {
    TriggerId id;
    std::string_view name;
    int traits;
    /// MUGEN's signatures, and those that Ikemen adds.
    std::span<const Signature> mugen;
    std::span<const Signature> ikemen;

    constexpr bool has(int wanted) const { return (traits & wanted) != 0; }
    constexpr Origin origin() const { return mugen.empty() && !ikemen.empty() ? ikemen[0].origin : Origin::Mugen; }
    constexpr bool isSelection() const { return id == TriggerId::ifelse || id == TriggerId::cond; }
    /// Returns whether the trigger takes this word as an argument or as an axis.
    constexpr bool takesWord(std::string_view word) const {
        for (const std::span<const Signature> signatures : {mugen, ikemen})
            for (const Signature& signature : signatures) {
                if (isListed(word, signature.result == ValueType::Vector ? axes() : signature.words)) return true;
                for (const ValueType type : signature.parameters)
                    if (isKeywordType(type) && isListed(word, keywordsOf(type).mugen)) return true;
            }
        return false;
    }
    constexpr bool takesAxis() const {
        const std::span<const Signature> first = mugen.empty() ? ikemen : mugen;
        return !first.empty() && first[0].result == ValueType::Vector;
    }
    constexpr std::string_view axes() const {
        if (id == TriggerId::DrawPal) return "group index";
        return id == TriggerId::Alpha ? "source dest" : "x y z";
    }
};

namespace tables {

using enum ValueType;

template <class... Types> constexpr Signature mugen(ValueType result, Types... parameters) {
    return {Origin::Mugen, result, ValueTypes(parameters...)};
}
template <class... Types> constexpr Signature ikemen(ValueType result, Types... parameters) {
    return {Origin::Ikemen, result, ValueTypes(parameters...)};
}
template <class... Types> constexpr Signature formerIkemen(ValueType result, Types... parameters) {
    return {Origin::FormerIkemen, result, ValueTypes(parameters...)};
}

template <class... Signatures> constexpr std::array<Signature, sizeof...(Signatures)> listOf(Signatures... each) {
    return {each...};
}

constexpr TriggerSpec trigger(TriggerId id, std::string_view name, int traits, std::span<const Signature> signatures) {
    size_t count = 0;
    while (count < signatures.size() && signatures[count].origin == Origin::Mugen) ++count;
    return {id, name, traits, signatures.first(count), signatures.subspan(count)};
}

#define TRIGGER(id, traits, ...) inline constexpr auto signaturesOf##id = listOf(__VA_ARGS__);
#include "lang/mtl/spec/triggers.inc"
#undef TRIGGER

inline constexpr TriggerSpec triggers[] = {
#define TRIGGER(id, traits, ...) trigger(TriggerId::id, #id, traits, signaturesOf##id),
#include "lang/mtl/spec/triggers.inc"
#undef TRIGGER
};

} // namespace tables

constexpr const TriggerSpec& specOf(TriggerId id) { return tables::triggers[static_cast<size_t>(id)]; }
const TriggerSpec* findTrigger(std::string_view name);
/// These tell whether MUGEN, or only Ikemen, has a trigger of this name that is called in the ordinary way.
bool isMugenTrigger(std::string_view name);
bool isIkemenOnlyTrigger(std::string_view name);

/// The trigger that reads a bank of variables, and the reverse.
constexpr TriggerId triggerOf(Bank bank) {
    constexpr TriggerId byBank[] = {TriggerId::var, TriggerId::fvar, TriggerId::sysvar, TriggerId::sysfvar};
    return byBank[static_cast<size_t>(bank)];
}
constexpr const BankSpec* bankOf(TriggerId id) {
    for (const BankSpec& each : banks)
        if (triggerOf(each.bank) == id) return &each;
    return nullptr;
}

enum class RedirectId : uint8_t {
    parent,
    root,
    helper,
    target,
    partner,
    enemy,
    enemyNear,
    playerId,
    rescope,
    p2,
    player,
    playerIndex,
    stateOwner,
    helperIndex
};

struct RedirectSpec {
    enum class Argument : uint8_t { none, optional, required };

    RedirectId id;
    std::string_view name;
    Argument argument;
    Origin origin = Origin::Mugen;
};

/// The rows are in the order of `RedirectId`. `rescope` is MTL's own.
inline constexpr RedirectSpec redirectSpecs[] = {
    {RedirectId::parent, "parent", RedirectSpec::Argument::none},
    {RedirectId::root, "root", RedirectSpec::Argument::none},
    {RedirectId::helper, "helper", RedirectSpec::Argument::optional},
    {RedirectId::target, "target", RedirectSpec::Argument::optional},
    {RedirectId::partner, "partner", RedirectSpec::Argument::optional},
    {RedirectId::enemy, "enemy", RedirectSpec::Argument::optional},
    {RedirectId::enemyNear, "enemynear", RedirectSpec::Argument::optional},
    {RedirectId::playerId, "playerid", RedirectSpec::Argument::required},
    {RedirectId::rescope, "rescope", RedirectSpec::Argument::required},
    {RedirectId::p2, "p2", RedirectSpec::Argument::none, Origin::Ikemen},
    {RedirectId::player, "player", RedirectSpec::Argument::required, Origin::Ikemen},
    {RedirectId::playerIndex, "playerindex", RedirectSpec::Argument::required, Origin::Ikemen},
    {RedirectId::stateOwner, "stateowner", RedirectSpec::Argument::none, Origin::Ikemen},
    {RedirectId::helperIndex, "helperindex", RedirectSpec::Argument::required, Origin::Ikemen},
};

const RedirectSpec* findRedirect(std::string_view name);

} // namespace kiln::mtl
