#pragma once

#include "lang/mtl/engine/setup/numbers.h"
#include "lang/mtl/spec/variables.h"
#include "sim/sites.h"

#include <map>
#include <memory>

namespace kiln::mtl::engine {

/// An MTL variable, or one scalar of it, as it lies in the engine's slots.
struct NamedVariable {
    enum class Form : uint8_t { number, truth, choice, flags };

    std::string name;
    std::string type;
    Form form = Form::number;
    std::vector<std::pair<std::string, int32_t>> constants = {};
    /// The state that it is a local of.
    std::optional<int32_t> owner = {};
    bool isOfPlayers = true;
    bool isOfHelpers = true;
    int shift = 0;
    int bits = 32;

    Scalar partOf(Scalar slot) const;
    Scalar placedIn(Scalar slot, Scalar value) const;
    std::string literal(Scalar slot) const;
};

/// The names and other facts that a character's sources give beyond its code. A match runs without them.
struct DebugData {
    std::map<int32_t, std::string> stateNames;
    std::set<int32_t> namedByComments;
    std::map<std::pair<Bank, int>, std::vector<NamedVariable>> variables;
    /// The slots that are known by their numbers.
    ByBank<SlotSet> numberedSlots{{allSlots, allSlots, allSlots, allSlots}};

    std::span<const NamedVariable> variablesAt(Bank bank, int slot) const;
    bool isNumbered(Bank bank, int slot) const {
        return slot < specOf(bank).size ? (numberedSlots[bank] & slotBit(slot)) != 0 : variablesAt(bank, slot).empty();
    }
    /// Returns a state's name, which is empty if it has none.
    std::string nameOf(int32_t state) const { return stateNames.contains(state) ? stateNames.at(state) : ""; }
    /// Returns a state's name, or else its number.
    std::string titleOf(int32_t state) const;
};

/// A debugger shows these notes at a site, beside the variables.
struct SiteNotes {
    /// Each clause has its trigger's key and its text.
    std::vector<std::pair<std::string, std::string>> triggers = {};
    /// ZSS's, by their slots from `firstLocal` on.
    std::shared_ptr<const std::vector<std::string>> locals = {};
    uint32_t firstLocal = 0;
};

/// The sites of all characters.
struct DebugSites {
    Sites sites;
    std::map<uint32_t, SiteNotes> notes;
};

/// The result looks like `var(3)`.
std::string slotName(Bank bank, int slot);
/// Reads such a name. Returns nothing for any other.
std::optional<std::pair<Bank, int>> slotNamed(std::string_view name);

} // namespace kiln::mtl::engine
