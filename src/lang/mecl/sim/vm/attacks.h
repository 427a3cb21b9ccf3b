#pragma once

#include "lang/mecl/sim/vm/executable.h"

namespace kiln::mecl {

/// A sub that starts a card, or that sets an interrupt for a boss that another sub has made.
bool isAttack(const Routine& routine);
/// Lists the attacks in the order of play, as far as the interrupts show it.
std::vector<const Routine*> attacksOf(const Executable& executable);
/// The names of its cards, with their difficulties.
std::string cardsOf(const Routine& attack);
/// A line for each, with its cards.
std::string listAttacks(const Executable& executable);

struct EntryPoint {
    const Routine* routine = nullptr;
    /// An attack needs the sub that makes its boss, if one is found, and the life that the boss has left by then.
    bool needsBoss = false;
    const Routine* boss = nullptr;
    std::optional<int32_t> life = {};
};

/// The sub that the options name; or else `main`, the first attack, or the only sub. Abandons if there is none.
EntryPoint chooseEntryPoint(Session& session, const Executable& executable);

} // namespace kiln::mecl
