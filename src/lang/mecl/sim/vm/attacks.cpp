#include "lang/mecl/sim/vm/attacks.h"

#include "lang/mecl/guide.h"

#include <functional>

namespace kiln::mecl {
namespace {

bool hasAction(const Routine& routine, Meaning meaning) {
    return anyOf(routine.actions, [&](const Action& action) { return action.meaning() == meaning; });
}

/// Adds the subs that the same enemy can come to from this one, each before those that it leads to.
void follow(const Routine& first, std::set<const Routine*>& seen, std::vector<const Routine*>& order) {
    for (std::vector pending{&first}; !pending.empty();) {
        const Routine* routine = pending.back();
        pending.pop_back();
        if (!seen.insert(routine).second) continue;
        order.push_back(routine);
        for (auto action = routine->actions.rbegin(); action != routine->actions.rend(); ++action)
            if (action->callee && (op::isSubCall(action->meaning()) || action->meaning() == op::setInterrupt ||
                                   action->meaning() == op::setTimeout))
                pending.push_back(action->callee);
    }
}

Opening openingAt(const Executable& executable, const Routine& routine) {
    Opening opening{&routine, isAttack(routine) && !routine.makesBoss && routine.name != "main"};
    if (!opening.needsBoss) return opening;
    std::set<const Routine*> seen;
    for (const auto& [name, other] : executable.routines) {
        std::vector<const Routine*> reached;
        if (!opening.boss && other.makesBoss) follow(other, seen, reached);
        if (contains(reached, &routine)) opening.boss = &other;
        for (const Action& action : other.actions)
            if (action.callee == &routine && action.meaning() == op::setInterrupt && action.constant(1) > 0)
                opening.life = action.constant(1);
    }
    return opening;
}

} // namespace

bool isAttack(const Routine& routine) {
    return hasAction(routine, op::startCard) ||
           (!hasAction(routine, op::setBoss) && anyOf(routine.actions, [](const Action& action) {
               return action.meaning() == op::setInterrupt && !action.subName.empty();
           }));
}

std::vector<const Routine*> attacksOf(const Executable& executable) {
    std::set<const Routine*> later;
    for (const auto& [name, routine] : executable.routines)
        for (const Action& action : routine.actions)
            if (action.meaning() == op::setInterrupt && action.callee != &routine) later.insert(action.callee);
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
    for (const Action& action : attack.actions) {
        if (action.meaning() != op::startCard || !action.parameters || action.parameters->empty()) continue;
        std::vector<std::string_view> played;
        const unsigned mask = action.instruction.difficulties;
        // The games leave the bits of Extra and Overdrive set beside others.
        for (size_t level = 0; level < ((mask & 0x0FU) != 0 ? 4 : levels.size()); ++level)
            if ((mask >> level & 1) != 0) played.push_back(levels[level]);
        cards.push_back(readableText(action.parameters->back().text) +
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

Opening chooseOpening(Session& session, const Executable& executable) {
    const std::string& name = session.options.run.start;
    const std::string wanted = name.empty() ? "main" : name;
    const Routine* named = executable.find(wanted);
    if (named && (named->isOwn || !name.empty())) return openingAt(executable, *named);
    if (name.empty()) {
        const std::vector<const Routine*> attacks = attacksOf(executable);
        if (const auto first = findIf(attacks, std::mem_fn(&Routine::isOwn)); first != attacks.end())
            return openingAt(executable, **first);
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
