#pragma once

#include "lang/mtl/ir/character.h"
#include "lang/mtl/tools/convert/name_pool.h"

namespace kiln::mtl {

/// Names a character's `var`s and `fvar`s. Each keeps its slot, so no computed index, other character or later round
/// can tell the difference.
class VariableNames {
public:
    VariableNames(const Sources& sources, const Character& character, NamePool& pool);

    /// These return the name of what a state reads or sets. It is empty if the variable keeps its number.
    std::string_view nameOf(const State& state, const Expr& variable) const;
    std::string_view nameOf(const State& state, const Controller& controller, const NumberedStore& store) const;
    /// Returns the `[Globals]` section, which is empty if no variable has a name.
    std::string declarations() const;

private:
    /// A helper's `var(0)` has nothing to do with the player's.
    struct Key {
        Actors holder;
        Bank bank;
        int32_t slot;

        bool operator<(const Key& other) const {
            return std::tie(holder, bank, slot) < std::tie(other.holder, other.bank, other.slot);
        }
    };
    struct Usage {
        /// Each name that a remark suggests has a weight.
        std::map<std::string, int> suggestions;
        bool takesFloats = false;
        std::string name;
    };

    void findHelperStates(const Character& character);
    Actors holderOf(const State& state, std::optional<RedirectId> redirect) const;
    std::optional<Key> keyOf(const State& state, const Expr& variable) const;
    std::optional<Key> keyOf(const State& state, const Controller& controller, const NumberedStore& store) const;
    std::string_view nameOf(std::optional<Key> key) const;
    Usage& note(Key key, bool keepsNumber);
    void scan(const State& state, const Expr& value, bool keepsNumbers);
    void scan(const Sources& sources, const State& state, const Controller& controller);
    void readLegend(std::string_view text);
    static std::string bestName(Key key, const Usage& usage);

    /// Only helpers run these states, and of those only the helpers of helpers run the second.
    std::set<const State*> helperStates_;
    std::set<const State*> nestedHelperStates_;
    std::map<Key, Usage> usages_;
    ByBank<SlotSet> numbered_{};
};

} // namespace kiln::mtl
