#include "lang/mecl/sim/vm/thread.h"

#include "lang/mecl/sim/vm/runtime.h"

namespace kiln::mecl {

constexpr Limit threadCount{"thread count", 1000, "threads in an enemy"};

std::string literalOf(Number number) {
    if (!number.isFloat) return std::to_string(number.asInt());
    const float value = number.asFloat();
    if (std::isnan(value)) return "nan";
    return std::isfinite(value) ? plainDecimal(value + 0.0F) : formatted("{}", value);
}

void ScriptThread::enter(const Routine& routine, std::span<const Number> arguments) {
    calls.push_back({&routine, 0, 0, locals.size(), stack.size()});
    for (const Number argument : arguments) locals.emplace_back(argument.bits);
}

std::vector<StackFrame> ScriptThread::frames(const Places& places) const {
    std::vector<StackFrame> shown;
    size_t end = locals.size();
    for (auto call = calls.rbegin(); call != calls.rend(); end = (call++)->firstLocal) {
        const Routine& routine = *call->routine;
        const size_t at = std::min(call->next - (shown.empty() ? 0 : 1), routine.code.size() - 1);
        StackFrame& frame = shown.emplace_back(StackFrame{routine.name, places.locate(routine.code[at].span), {}});
        for (size_t word = call->firstLocal; word < end; ++word) {
            const auto offset = static_cast<int32_t>(wordSize * (word - call->firstLocal));
            const std::string name = routine.nameOfLocal(offset);
            if (name.empty()) continue;
            const bool isFloat = routine.holdsFloatAt(offset);
            frame.variables.push_back(
                {name, isFloat ? "float" : "int", locals[word] ? literalOf({isFloat, *locals[word]}) : "unset"});
        }
    }
    return shown;
}

void Threads::start(Runtime& runtime, const Routine& routine, std::span<const Number> arguments,
                    std::optional<int32_t> id) {
    if (all.size() >= threadCount.most) runtime.exceed(threadCount);
    ScriptThread& thread = all.emplace_back();
    serials = serials % INT16_MAX + 1;
    thread.serial = serials;
    thread.identity = ++runtime.threadsStarted;
    thread.id = id;
    thread.enter(routine, arguments);
}

std::string Threads::nameOf(const ScriptThread& thread, const std::string& owner) const {
    if (&thread == &all.front() || thread.calls.empty()) return owner;
    return owner + "/" + thread.calls[0].routine->name;
}

} // namespace kiln::mecl
