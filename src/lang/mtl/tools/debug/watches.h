#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

/// Expressions that a debugger's user types: CNS, with the names of the source's variables, constants and ZSS locals.
namespace kiln::mtl::engine {

/// An expression is read as if it stood in this code.
struct WatchScope {
    /// This is an index among the setup's characters.
    size_t character;
    int32_t state;
    bool isHelper;
    /// This is null if there are no ZSS locals.
    const SiteNotes* notes;

    bool operator<(const WatchScope& other) const {
        return std::tie(character, state, isHelper, notes) <
               std::tie(other.character, other.state, other.isHelper, other.notes);
    }
};

/// One of MTL's variables, and the slot that holds it.
struct PlacedVariable {
    const NamedVariable* variable;
    Bank bank;
    int slot;
};

class Watch {
public:
    /// Throws `DebugError`. The constants of `wanted` may be named without their type.
    Watch(const LoadedMatch& loaded, const WatchScope& viewpoint, const std::string& text,
          const NamedVariable* wanted = nullptr);

    const Node* node = nullptr;
    /// Set if it is nothing but one of MTL's variables.
    std::optional<PlacedVariable> variable;

private:
    /// Holds the nodes, and what loading may add to.
    CharacterCode memory_;
};

} // namespace kiln::mtl::engine
