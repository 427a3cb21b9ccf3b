#include "lang/mecl/sim/vm/attacks.h"

#include "lang/mecl/syntax/printer.h"

#include <functional>

namespace kiln::mecl {
namespace {

bool hasInstruction(const Routine& routine, Meaning meaning) {
    return anyOf(routine.code, [&](const LoadedInstruction& instruction) { return instruction.meaning() == meaning; });
}

/// Adds the subs that the same enemy can come to from this one, each before those that it leads to.
void follow(const Routine& first, std::set<const Routine*>& seen, std::vector<const Routine*>& order) {
    for (std::vector pending{&first}; !pending.empty();) {
        const Routine* routine = pending.back();
        pending.pop_back();
        if (!seen.insert(routine).second) continue;
        order.push_back(routine);
        for (auto instruction = routine->code.rbegin(); instruction != routine->code.rend(); ++instruction)
            if (instruction->callee &&
                (op::isSubCall(instruction->meaning()) || instruction->meaning() == op::setInterrupt ||
                 instruction->meaning() == op::setTimeout))
                pending.push_back(instruction->callee);
    }
}

EntryPoint entryPointAt(const Executable& executable, const Routine& routine) {
    EntryPoint entry{&routine, isAttack(routine) && !routine.makesBoss && !routine.isMain};
    if (!entry.needsBoss) return entry;
    std::set<const Routine*> seen;
    for (const auto& [name, other] : executable.routines) {
        std::vector<const Routine*> reached;
        if (!entry.boss && other.makesBoss) follow(other, seen, reached);
        if (contains(reached, &routine)) entry.boss = &other;
        for (const LoadedInstruction& instruction : other.code)
            if (instruction.callee == &routine && instruction.meaning() == op::setInterrupt &&
                instruction.constant(1) > 0)
                entry.life = instruction.constant(1);
    }
    return entry;
}

} // namespace

bool isAttack(const Routine& routine) {
    return hasInstruction(routine, op::startCard) ||
           (!hasInstruction(routine, op::setBoss) && anyOf(routine.code, [](const LoadedInstruction& instruction) {
               return instruction.meaning() == op::setInterrupt && !instruction.subName.empty();
           }));
}

std::vector<const Routine*> attacksOf(const Executable& executable) {
    std::set<const Routine*> later;
    for (const auto& [name, routine] : executable.routines)
        for (const LoadedInstruction& instruction : routine.code)
            if (instruction.meaning() == op::setInterrupt && instruction.callee != &routine)
                later.insert(instruction.callee);
    std::set<const Routine*> seen;
    std::vector<const Routine*> order;
    for (const bool takesLater : {false, true})
        for (const auto& [name, routine] : executable.routines)
            if (isAttack(routine) && (takesLater || !later.contains(&routine))) follow(routine, seen, order);
    std::erase_if(order, [](const Routine* routine) { return !isAttack(*routine); });
    return order;
}

std::string cardsOf(const Routine& attack) {
    const std::vector<std::string_view> levels = split(difficultyNames, ' ');
    std::vector<std::string> cards;
    for (const LoadedInstruction& instruction : attack.code) {
        if (instruction.meaning() != op::startCard || !instruction.parameters || instruction.parameters->empty())
            continue;
        std::vector<std::string_view> played;
        const unsigned mask = instruction.raw.difficulties;
        // The games leave the bits of Extra and Overdrive set beside others.
        for (size_t level = 0; level < ((mask & 0x0FU) != 0 ? 4 : levels.size()); ++level)
            if ((mask >> level & 1) != 0) played.push_back(levels[level]);
        cards.push_back(readableText(instruction.parameters->back().text) +
                        (played.size() == 4 ? "" : formatted(" ({})", join(played, ", "))));
    }
    return join(cards, "; ");
}

std::string listAttacks(const Executable& executable) {
    std::string text;
    for (const Routine* attack : attacksOf(executable))
        text.append(trim(formatted("{:20} {}", attack->name, cardsOf(*attack)))) += '\n';
    return text.empty() ? "No sub starts a card or sets an interrupt.\n" : text;
}

EntryPoint chooseEntryPoint(Session& session, const Executable& executable) {
    const std::string& name = session.options.run.start;
    const std::string_view wanted = name.empty() ? mainSubName : name;
    const Routine* named = executable.find(wanted);
    if (named && (named->isOwn || !name.empty())) return entryPointAt(executable, *named);
    if (name.empty()) {
        const std::vector<const Routine*> attacks = attacksOf(executable);
        if (const auto first = findIf(attacks, std::mem_fn(&Routine::isOwn)); first != attacks.end())
            return entryPointAt(executable, **first);
        std::vector<const Routine*> own;
        for (const auto& entry : executable.routines)
            if (entry.second.isOwn) own.push_back(&entry.second);
        if (own.size() == 1 || named) return {own.size() == 1 ? own[0] : named};
    }
    std::vector<std::string> known = executable.names();
    Report report = session.reportUnknown("sub", executable.input, Speller(wanted).offerAll(known));
    known.resize(std::min<size_t>(known.size(), 20));
    report.note({}, "--sub chooses where to start: " + join(known, ", ")).abandon();
}

} // namespace kiln::mecl
