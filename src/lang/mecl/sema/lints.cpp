#include "lang/mecl/sema/lints.h"

#include "lang/mecl/catalogue.h"

#include <bitset>

namespace kiln::mecl {
namespace {

using Slots = std::bitset<threadStackSize / 4>;

struct Access {
    size_t slot;
    bool reads;
    bool sets;
};

std::vector<Access> accessesOf(const Tables& tables, const Instruction& instruction) {
    std::vector<Access> accesses;
    if (instruction.references == 0) return accesses;
    const uint16_t opcode = instruction.opcode;
    const auto parameters = parametersOf(tables, instruction);
    if (!parameters) return accesses;
    // What most of the MUA engine's instructions do with a variable is not recorded.
    const bool unknown = opcode > op::addressOf || (opcode >= op::firstOfMua && opcode < op::load);
    for (size_t index = 0; index < parameters->size(); ++index) {
        const Parameter& parameter = (*parameters)[index];
        const auto slot = static_cast<size_t>(parameter.value.asInt()) / 4;
        if (!parameter.isLocal() || slot >= Slots().size()) continue;
        const bool sets = unknown || op::setsParameter(opcode, index);
        accesses.push_back({slot, !sets || opcode == op::decrement || opcode == op::normalize, sets});
    }
    return accesses;
}

bool waits(const Step& step) {
    // For a float time, a dialogue, a boss and a message.
    constexpr uint16_t otherWaits[] = {24, 519, 520, 2412};
    const Instruction& instruction = step.instruction;
    if (step.isJump()) return step.newTime < instruction.time;
    if (instruction.opcode == op::wait)
        return instruction.references != 0 || instruction.data.size() != 4 || loadLittle<int32_t>(instruction.data) > 0;
    return instruction.opcode == op::waitByDifficulty || op::isJump(instruction.opcode) ||
           std::find(std::begin(otherWaits), std::end(otherWaits), instruction.opcode) != std::end(otherWaits);
}

size_t deepestStack(const Code& code) {
    int64_t depth = 0;
    int64_t deepest = 0;
    for (const Step& step : code) {
        const uint16_t opcode = step.instruction.opcode;
        if ((step.instruction.difficulties & 1) == 0) continue;
        if (const Operation* operation = operationOf(opcode)) depth -= std::ssize(operation->operands) - 1;
        if (opcode == op::pushInt || opcode == op::pushFloat || opcode == op::decrement) ++depth;
        if (opcode == op::popInt || opcode == op::popFloat || opcode == op::jumpIfZero || opcode == op::jumpIfNotZero)
            --depth;
        deepest = std::max(deepest, depth);
        depth = opcode == op::jump
                    ? 0
                    : std::max<int64_t>(0, depth - static_cast<int64_t>(step.instruction.popBytes / stackEntrySize));
    }
    return static_cast<size_t>(deepest) * stackEntrySize;
}

} // namespace

void Linter::lintUnset(const Sub& sub, const Code& code, const SubOrigins& origins) {
    // For each place where paths meet: the slots that every path there has set.
    std::map<size_t, Slots> entries{{0, {}}};
    const size_t parameterSlots =
        sub.types.size() + static_cast<size_t>(std::count(sub.types.begin(), sub.types.end(), 'p'));
    for (size_t slot = 0; slot < std::min(parameterSlots, Slots().size()); ++slot) entries[0].set(slot);
    std::vector<bool> isTarget(code.size());
    for (const Step& step : code)
        if (step.isJump()) isTarget[static_cast<size_t>(step.target)] = true;

    std::set<size_t> pending{0};
    std::map<size_t, size_t> firstUnsetRead;
    const auto reach = [&](size_t index, const Slots& set) {
        const auto [entry, isNew] = entries.emplace(index, set);
        if (isNew || (entry->second & ~set).any()) pending.insert(index);
        entry->second &= set;
    };
    while (!pending.empty()) {
        size_t index = pending.extract(pending.begin()).value();
        for (Slots set = entries[index];;) {
            const std::vector<Access> accesses = accessesOf(tables_, code[index].instruction);
            for (const Access& access : accesses)
                if (access.reads && !set[access.slot]) firstUnsetRead.emplace(access.slot, index);
            for (const Access& access : accesses) set[access.slot] = set[access.slot] || access.sets;
            if (code[index].isJump()) reach(static_cast<size_t>(code[index].target), set);
            if (!code[index].fallsThrough() || ++index == code.size()) break;
            if (!isTarget[index]) continue;
            reach(index, set);
            break;
        }
    }
    for (const auto& [slot, index] : firstUnsetRead) {
        const auto name = origins.locals.find(static_cast<int32_t>(slot * 4));
        session_.report(say::unsetLocal, code[index].span,
                        name == origins.locals.end() ? "the loop's count" : name->second);
    }
}

void Linter::add(const Sub& sub, const Code& code, const SubOrigins& origins, int32_t frameSize) {
    lintUnset(sub, code, origins);
    Summary& summary = subs_[sub.linkName()];
    summary.span = sub.span;
    summary.code = code;
    summary.ownStack = static_cast<size_t>(frameSize) + deepestStack(code);
    for (size_t index = 0; index < code.size(); ++index) {
        const Instruction& instruction = code[index].instruction;
        summary.waits.push_back(waits(code[index]));
        summary.mayWait =
            summary.mayWait || summary.waits.back() || instruction.time > 0 || instruction.opcode == op::end;
        if (const auto call = instruction.opcode == op::call ? readParameters(instruction, "s*") : std::nullopt)
            summary.callees[index] = call->front().text;
        summary.code[index].instruction.data = {};
    }
}

void Linter::lintEndless(const Summary& sub) {
    // Works back from each step that waits or ends, to all that can get there.
    const Code& code = sub.code;
    std::vector<std::vector<size_t>> jumpsTo(code.size());
    std::vector<size_t> pending;
    for (size_t index = 0; index < code.size(); ++index) {
        const uint16_t opcode = code[index].instruction.opcode;
        const auto call = sub.callees.find(index);
        const auto callee = call == sub.callees.end() ? subs_.end() : subs_.find(call->second);
        const bool callWaits = call != sub.callees.end() && (callee == subs_.end() || callee->second.mayWait);
        if (sub.waits[index] || callWaits || opcode == op::leave || opcode == op::end) pending.push_back(index);
        if (code[index].isJump()) jumpsTo[static_cast<size_t>(code[index].target)].push_back(index);
    }
    std::vector<bool> escapes(code.size());
    while (!pending.empty()) {
        const size_t index = pending.back();
        pending.pop_back();
        if (escapes[index]) continue;
        escapes[index] = true;
        pending.insert(pending.end(), jumpsTo[index].begin(), jumpsTo[index].end());
        if (index > 0 && code[index - 1].fallsThrough()) pending.push_back(index - 1);
    }
    const StepFlags reached = reachableSteps(code);
    for (size_t index = code.size(); index-- > 0;) {
        if (!reached[index] || escapes[index] || !code[index].isJump() ||
            static_cast<size_t>(code[index].target) > index)
            continue;
        session_.report(say::endlessLoop, code[index].span);
        index = static_cast<size_t>(code[index].target);
    }
}

/// Along the deepest chain of calls. Recursion counts once, since its depth is not known.
size_t Linter::stackOf(Summary& sub, size_t depth) {
    constexpr size_t callOverhead = 16;
    if (sub.stack || depth > limits::nesting.most) return sub.stack.value_or(0);
    sub.stack = sub.ownStack;
    size_t deepest = 0;
    for (const auto& call : sub.callees)
        if (const auto callee = subs_.find(call.second); callee != subs_.end() && &callee->second != &sub)
            deepest = std::max(deepest, callOverhead + stackOf(callee->second, depth + 1));
    *sub.stack += deepest;
    if (*sub.stack > threadStackSize && deepest <= threadStackSize + callOverhead)
        session_.report(say::frameTooLarge, sub.span, *sub.stack, threadStackSize);
    return *sub.stack;
}

void Linter::finish() {
    std::map<std::string_view, std::vector<Summary*>> callers;

    for (auto& [name, sub] : subs_) {
        for (const auto& call : sub.callees) {
            callers[call.second].push_back(&sub);
            sub.mayWait = sub.mayWait || !subs_.contains(call.second);
        }
    }
    std::vector<std::string_view> pending;
    std::map<const Summary*, std::string_view> names;
    for (auto& [name, sub] : subs_) {
        names[&sub] = name;
        if (sub.mayWait) pending.push_back(name);
    }
    while (!pending.empty()) {
        const std::string_view name = pending.back();
        pending.pop_back();
        for (Summary* caller : callers[name])
            if (!std::exchange(caller->mayWait, true)) pending.push_back(names[caller]);
    }
    for (auto& [name, sub] : subs_) {
        lintEndless(sub);
        stackOf(sub, 0);
    }
}

} // namespace kiln::mecl
