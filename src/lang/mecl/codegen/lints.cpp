#include "lang/mecl/codegen/lints.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/subs.h"

#include <bitset>

namespace kiln::mecl {
namespace {

using Slots = std::bitset<threadStackSize / 4>;

struct Access {
    size_t slot;
    bool reads;
    bool sets;
};

std::vector<Access> accessesOf(const Tables& tables, ParameterReader& reader, const Instruction& instruction) {
    std::vector<Access> accesses;
    if (instruction.references == 0) return accesses;
    const Meaning meaning = instruction.meaning;
    const auto parameters = tables.parametersOf(instruction, reader);
    if (!parameters) return accesses;
    // Nobody has recorded what most of the MUA engine's instructions, and the later games' special ones, do with a
    // variable.
    const bool unknown = (isOfMuaEngine(instruction.opcode) && (meaning < op::loadInt || meaning > op::addressOf)) ||
                         (meaning == op::other && tables.game().numbering > defaultGame().numbering);
    for (size_t index = 0; index < parameters->size(); ++index) {
        const Parameter& parameter = (*parameters)[index];
        const auto slot = static_cast<size_t>(parameter.value.asInt()) / 4;
        if (!parameter.isLocal() || slot >= Slots().size()) continue;
        const bool sets = unknown || op::setsParameter(meaning, index);
        accesses.push_back({slot, !sets || meaning == op::decrement || meaning == op::normalize, sets});
    }
    return accesses;
}

bool waits(const Step& step) {
    constexpr Meaning otherWaits[] = {op::waitByDifficulty, op::waitFloat, op::waitForDialogue, op::waitForBoss,
                                      op::waitForMessage};
    const Instruction& instruction = step.instruction;
    if (step.isJump()) return step.newTime < instruction.time;
    if (instruction.meaning == op::wait)
        return instruction.references != 0 || instruction.data.size() != 4 || loadLittle<int32_t>(instruction.data) > 0;
    return op::isJump(instruction.meaning) || contains(otherWaits, instruction.meaning);
}

/// Returns how many entries an instruction adds to the stack.
int64_t growthOf(Meaning meaning, std::span<const Parameter> parameters) {
    const int64_t taken = std::count_if(parameters.begin(), parameters.end(), std::mem_fn(&Parameter::isOnStack));
    if (const Operation* operation = operationOf(meaning)) return 1 - std::ssize(operation->operands);
    if (op::isPush(meaning) || meaning == op::decrement) return 1 - taken;
    return op::isPop(meaning) || meaning == op::jumpIfZero || meaning == op::jumpIfNotZero ? -1 : -taken;
}

} // namespace

std::vector<Linter::UnsetRead> Linter::unsetReads(const CompiledSub& sub, const Code& code) {
    // For each place where paths meet, this holds the slots that every path to it has set.
    std::map<size_t, Slots> entries{{0, {}}};
    const size_t parameterSlots = slotCountOf(sub.types);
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
            const std::vector<Access> accesses = accessesOf(tables_, reader_, code[index].instruction);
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
    std::vector<UnsetRead> reads;
    for (const auto& [slot, index] : firstUnsetRead) {
        const auto name = sub.locals.find(static_cast<int32_t>(slot * 4));
        reads.push_back({slot, code[index].span, name == sub.locals.end() ? "the loop's count" : name->second});
    }
    return reads;
}

void Linter::add(const CompiledSub& sub) {
    Summary& summary = subs_[sub.name];
    summary.span = sub.span;
    Code& code = summary.code = sub.code;
    // A last step stands for whatever follows the sub in its file.
    code.push_back({{op::end}, sub.span});
    if (reachableSteps(code).back()) session_.report(say::runsPastEnd, sub.span);
    summary.unsetReads = unsetReads(sub, code);
    int64_t depth = 0;
    int64_t deepest = 0;
    for (size_t index = 0; index < code.size(); ++index) {
        Step& step = code[index];
        const Meaning meaning = step.instruction.meaning;
        const auto parameters = tables_.parametersOf(step.instruction, reader_).value_or(std::span<const Parameter>());
        lintArguments(session_, tables_, step, parameters);
        summary.waits.push_back(waits(step));
        summary.mayWait = summary.mayWait || summary.waits.back() || step.instruction.time > 0 ||
                          (meaning == op::end && index < sub.code.size());
        if (meaning == op::call && !parameters.empty()) summary.callees[index] = parameters[0].text;
        if (op::isSubCall(meaning) && meaning != op::call && !parameters.empty())
            threads_.emplace(parameters[0].text, step.span);
        if (op::isSubCall(meaning) && !parameters.empty()) {
            size_t& most = argumentCounts_[std::string(parameters[0].text)];
            most = std::max<size_t>(most, parameters.size() - (meaning == op::threadWithId ? 2 : 1));
        }
        if (meaning == op::killThreads) summary.endsThreads = step.span;
        if ((step.instruction.difficulties & 1) != 0)
            depth = meaning == op::jump ? 0 : std::max<int64_t>(0, depth + growthOf(meaning, parameters));
        deepest = std::max(deepest, depth);
        step.instruction.data = {};
    }
    summary.ownStack = static_cast<size_t>(sub.frameSize) + static_cast<size_t>(deepest) * stackEntrySize;
}

void Linter::lintEndless(const Summary& sub) {
    // Works back from each step that waits or ends, to all that can get there.
    const Code& code = sub.code;
    std::vector<std::vector<size_t>> jumpsTo(code.size());
    std::vector<size_t> pending;
    for (size_t index = 0; index < code.size(); ++index) {
        const auto call = sub.callees.find(index);
        const auto callee = call == sub.callees.end() ? subs_.end() : subs_.find(call->second);
        const bool callWaits = call != sub.callees.end() && (callee == subs_.end() || callee->second.mayWait);
        if (sub.waits[index] || callWaits || op::endsThread(code[index].instruction.meaning)) pending.push_back(index);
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
        for (const UnsetRead& read : sub.unsetReads)
            if (read.slot >= argumentCounts_[name]) session_.report(say::unsetLocal, read.span, read.name);
        if (const auto started = threads_.find(name); started != threads_.end() && sub.endsThreads)
            session_.report(say::crashesGame, *sub.endsThreads, "a thread that ends all threads, and so itself")
                .note(started->second, "it is started here");
        lintEndless(sub);
        stackOf(sub, 0);
    }
}

} // namespace kiln::mecl
