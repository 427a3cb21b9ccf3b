#include "lang/mecl/sim/machine.h"

#include "lang/mecl/format/meanings.h"
#include "source/shift_jis.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"
#include "support/text.h"

#include <cmath>

namespace kiln::mecl {
namespace {

constexpr Limit threadCount{"thread count", 1000, "threads in an enemy"};
constexpr int longestRunWithoutWait = 500'000;

/// A mode's instruction as the call that the source has for it. Empty for any other instruction.
std::string modeCall(const Game& game, Meaning meaning, std::span<const Number> arguments) {
    if (!op::isMode(meaning)) return "";
    const auto [leading, places] = op::layoutOfMode(meaning);
    if (arguments.size() != leading + 1 + 2 * places) return "";
    for (const BulletMode& mode : game.modes()) {
        const auto floats = static_cast<size_t>(std::count(mode.parameters.begin(), mode.parameters.end(), 'f'));
        if (mode.flag != arguments[leading].asInt() || mode.parameters == "?" || floats > places ||
            mode.parameters.size() - floats > places)
            continue;
        std::vector<std::string> shown;
        for (const Number number : arguments.first(leading)) shown.push_back(literalOf(number));
        std::array<size_t, 2> next{leading + 1, leading + 1 + places};
        for (const char kind : mode.parameters) shown.push_back(literalOf(arguments[next[kind == 'f' ? 1 : 0]++]));
        return formatted("{}({})", mode.name, join(shown, ", "));
    }
    return "";
}

} // namespace

std::string literalOf(Number number) {
    if (!number.isFloat) return std::to_string(number.asInt());
    const float value = number.asFloat();
    return std::isfinite(value) ? plainDecimal(value + 0.0F) : std::isnan(value) ? "nan" : formatted("{}", value);
}

void Machine::fault(std::string_view problem) {
    Report report = session_.report(say::fault, action_->span, tracer_.frame, problem);
    const std::vector<Call>& calls = thread_->calls;
    if (session_.sources.text(action_->span.source).empty())
        report.note({}, formatted("in '{}', at offset {:#x}", calls.back().routine->name, action_->instruction.offset));
    for (size_t shown = 1; shown < std::min<size_t>(calls.size(), 5); ++shown) {
        const Call& caller = calls[calls.size() - 1 - shown];
        report.note(caller.routine->actions[caller.next - 1].span, formatted("called from '{}'", caller.routine->name));
    }
    report.abandon();
}

std::string Machine::actor() const {
    return !thread_ || thread_ == &threads_.front() || thread_->calls.empty()
               ? title_
               : title_ + "/" + thread_->calls[0].routine->name;
}

void Machine::enter(Thread& thread, const Routine& routine, std::span<const Number> arguments) {
    thread.calls.push_back({&routine, 0, 0, thread.locals.size(), thread.stack.size()});
    for (const Number argument : arguments) thread.locals.emplace_back(argument.bits);
}

void Machine::startThread(const Routine& routine, std::span<const Number> arguments, std::optional<int32_t> id) {
    session_.enforce(threadCount, threads_.size() + 1, routine.actions[0].span);
    Thread& thread = threads_.emplace_back();
    serials_ = serials_ % INT16_MAX + 1;
    thread.serial = serials_;
    thread.id = id;
    enter(thread, routine, arguments);
}

bool Machine::runFrame() {
    // A thread that starts now is appended, and so runs in this frame too.
    for (Thread& thread : threads_) {
        thread_ = &thread;
        runThread();
        if (threads_.front().calls.empty()) break;
    }
    thread_ = nullptr;
    if (threads_.front().calls.empty()) return false;
    threads_.remove_if([](const Thread& thread) { return thread.calls.empty(); });
    return true;
}

void Machine::runThread() {
    Thread& thread = *thread_;
    tracer_.step(thread.calls.empty() ? Span() : thread.calls[0].routine->actions[0].span);
    if (thread.sleep > 0) --thread.sleep;
    for (int steps = 0; thread.sleep == 0 && !thread.calls.empty(); ++steps) {
        Call& call = thread.calls.back();
        if (call.next == call.routine->actions.size()) fault("the code runs past the end of its sub");
        action_ = &call.routine->actions[call.next];
        if (steps == longestRunWithoutWait) fault("this thread never waits, so the game hangs");
        tracer_.step(action_->span);
        if (call.time < action_->instruction.time) {
            ++call.time;
            return;
        }
        ++call.next;
        if ((action_->instruction.difficulties >> (tracer_.options.difficulty & 3) & 1) != 0) execute(*action_);
        if (!thread.calls.empty()) checkStack();
    }
}

void Machine::checkStack() {
    constexpr size_t bytesPerCall = 16;
    const size_t used = 4 * thread_->locals.size() + stackEntrySize * thread_->stack.size() +
                        bytesPerCall * (thread_->calls.size() - 1);
    if (used > threadStackSize) fault(formatted("the stack overflows: a thread has {} bytes", threadStackSize));
}

Number& Machine::entryAt(int64_t depth) {
    std::vector<Number>& stack = thread_->stack;
    if (depth < 1 || static_cast<size_t>(depth) > stack.size() - thread_->calls.back().firstEntry)
        fault("this takes more from the stack than is on it");
    return stack[stack.size() - static_cast<size_t>(depth)];
}

Number Machine::pop() {
    const Number top = entryAt(1);
    thread_->stack.pop_back();
    return top;
}

void Machine::dropOperands(const Action& action) {
    for (size_t count = action.instruction.popBytes / stackEntrySize; count > 0; --count) pop();
}

int32_t Machine::addressOf(const Parameter& parameter) {
    const int32_t number = parameter.value.asInt();
    if (number < 0) return number;
    const size_t word = thread_->calls.back().firstLocal + static_cast<size_t>(number) / 4;
    if (word >= thread_->locals.size()) fault(formatted("offset {} lies outside the sub's locals", number));
    return thread_->serial << 16 | static_cast<int32_t>(word * 4);
}

std::optional<uint32_t>& Machine::localAt(int32_t address) {
    const auto word = static_cast<size_t>(address & 0xFFFF) / 4;
    const auto owns = [&](const Thread& thread) {
        return thread.serial == address >> 16 && word < thread.locals.size();
    };
    if (owns(*thread_) && address % 4 == 0) return thread_->locals[word];
    tracer_.step(action_->span, threads_.size());
    const auto owner = std::find_if(threads_.begin(), threads_.end(), owns);
    if (owner == threads_.end() || address % 4 != 0) fault(formatted("{} is not the address of a variable", address));
    return owner->locals[word];
}

Number Machine::load(int32_t address, bool asFloat) {
    if (const std::optional<NamedValue> variable = address < 0 ? tables_.variable(address) : std::nullopt)
        return host_.read(*variable).as(asFloat);
    if (const std::optional<uint32_t> bits = localAt(address)) return {asFloat, *bits};
    const Call& call = thread_->calls.back();
    const int32_t offset = (address & 0xFFFF) - static_cast<int32_t>(call.firstLocal * 4);
    const auto name = call.routine->locals.find(offset);
    fault(address >> 16 == thread_->serial && name != call.routine->locals.end()
              ? formatted("'{}' is read before it is set", name->second)
              : formatted("the local at offset {} is read before it is set", offset));
}

void Machine::store(int32_t address, Number value) {
    if (const std::optional<NamedValue> variable = address < 0 ? tables_.variable(address) : std::nullopt)
        host_.write(*variable, value.as(variable->kind == NamedValue::Kind::floatVariable), action_->span);
    else
        localAt(address) = value.bits;
}

Number Machine::valueOf(const Parameter& parameter) {
    const bool isFloat = parameter.kind == 'f';
    const Number value = !parameter.isReference  ? parameter.value
                         : parameter.isOnStack() ? entryAt(-parameter.value.asInt()).as(isFloat)
                                                 : load(addressOf(parameter), isFloat);
    return parameter.wanted != 0 ? value.as(parameter.wanted == 'f') : value;
}

bool Machine::computeWithPoints(Meaning meaning) {
    if (meaning < op::pointSum || meaning > op::oppositePoint) return false;
    const bool byScalar = meaning == op::pointProduct || meaning == op::pointQuotient;
    const float otherY = meaning < op::pointLength ? pop().asFloat() : 0;
    const float otherX = meaning < op::pointLength && !byScalar ? pop().asFloat() : otherY;
    const float y = pop().asFloat();
    const float x = pop().asFloat();
    const auto push = [&](auto... values) { (thread_->stack.push_back(Number::of(values)), ...); };
    switch (meaning) {
    case op::pointSum: push(x + otherX, y + otherY); break;
    case op::pointDifference: push(x - otherX, y - otherY); break;
    case op::pointProduct: push(x * otherX, y * otherY); break;
    case op::pointQuotient: push(x / otherX, y / otherY); break;
    case op::dotProduct: push(x * otherX + y * otherY); break;
    case op::crossProduct: push(x * otherY - y * otherX); break;
    case op::pointLength: push(portable::hypot(x, y)); break;
    case op::pointAngle: push(portable::atan2(y, x)); break;
    default: push(-x, -y);
    }
    return true;
}

/// False for an instruction that does more than move or compute values.
bool Machine::moveValues(const Action& action) {
    const Meaning meaning = action.instruction.meaning;
    const std::vector<Parameter>& parameters = *action.parameters;
    std::vector<Number>& stack = thread_->stack;
    const auto depth = [&] { return parameters.empty() ? 1 : valueOf(parameters[0]).asInt(); };
    const auto pointer = [&] { return (parameters.empty() ? pop() : valueOf(parameters[0])).asInt(); };
    const auto push = [&](Number value) {
        dropOperands(action);
        stack.push_back(value);
    };
    // A user's table may give an opcode fewer parameters than the game does.
    const auto parameter = [&](size_t index) -> const Parameter& {
        if (index >= parameters.size()) fault("this instruction lacks a parameter");
        return parameters[index];
    };
    switch (meaning) {
    case op::pushInt:
    case op::pushFloat: push(valueOf(parameter(0))); break;
    case op::popInt:
    case op::popFloat: store(addressOf(parameter(0)), pop().as(meaning == op::popFloat)); break;
    case op::decrement:
        stack.push_back(load(addressOf(parameter(0)), false));
        store(addressOf(parameter(0)), Number::of(applyInt32('-', stack.back().asInt(), 1)));
        break;
    case op::setByDifficulty:
    case op::setFloatByDifficulty:
        store(addressOf(parameter(0)), valueOf(parameter(1 + static_cast<size_t>(tracer_.options.difficulty & 3))));
        dropOperands(action);
        break;
    case op::toInt:
    case op::toFloat: {
        Number& entry = entryAt(depth());
        entry = entry.as(meaning == op::toFloat);
        break;
    }
    case op::tagAsInt:
    case op::tagAsFloat: entryAt(depth()).isFloat = meaning == op::tagAsFloat; break;
    case op::duplicate: push(entryAt(depth())); break;
    case op::pushAngle: {
        const float y = valueOf(parameter(0)).asFloat();
        push(Number::of(portable::atan2(y, valueOf(parameter(1)).asFloat())));
        break;
    }
    case op::loadInt:
    case op::loadFloat: push(load(pointer(), meaning != op::loadInt)); break;
    case op::storeInt:
    case op::storeFloat: {
        const Number value = pop().as(meaning != op::storeInt);
        store(pointer(), value);
        break;
    }
    case op::addressOf: stack.push_back(Number::of(addressOf(parameter(0)))); break;
    default: return computeWithPoints(meaning);
    }
    return true;
}

void Machine::execute(const Action& action) {
    const Meaning meaning = action.instruction.meaning;
    arguments_.clear();
    if (const Operation* operation = action.operation) {
        const Number right = operation->operands.size() == 2 ? pop().as(operation->operands[1] == 'f') : Number();
        const std::optional<Number> result = compute(*operation, pop().as(operation->operands[0] == 'f'), right);
        if (!result) fault("division by zero");
        return thread_->stack.push_back(*result);
    }
    if (!action.parameters) {
        dropOperands(action);
        return record(action, false);
    }
    if (meaning == op::nothing || moveValues(action)) return;
    for (const Parameter& parameter : *action.parameters) {
        const bool onlySet = op::setsParameter(meaning, arguments_.size()) && meaning != op::normalize;
        arguments_.push_back(parameter.isString() || onlySet ? Number{parameter.kind == 'f'} : valueOf(parameter));
    }
    dropOperands(action);
    control(action);
}

void Machine::control(const Action& action) {
    const Meaning meaning = action.instruction.meaning;
    Thread& thread = *thread_;
    const auto integer = [&](size_t index) { return index < arguments_.size() ? arguments_[index].asInt() : 0; };
    const auto from = [&](size_t first) { return std::span(arguments_).subspan(std::min(first, arguments_.size())); };
    if (meaning == op::frame) {
        const auto words = std::min<size_t>(static_cast<uint32_t>(integer(0)), 2 * threadStackSize) / 4;
        thread.locals.resize(thread.calls.back().firstLocal + words);
        tracer_.step(action.span, words / 16);
    } else if (op::isJump(meaning)) {
        if (meaning != op::jump && (pop().asInt() != 0) != (meaning == op::jumpIfNotZero)) return;
        if (!action.target) fault("this jump leads to no instruction");
        thread.calls.back().next = *action.target;
        thread.calls.back().time = integer(1);
    } else if (meaning == op::wait || meaning == op::waitByDifficulty) {
        thread.sleep =
            std::max(integer(meaning == op::wait ? 0 : static_cast<size_t>(tracer_.options.difficulty & 3)), 0);
    } else if (meaning == op::leave) {
        thread.locals.resize(thread.calls.back().firstLocal);
        thread.stack.resize(thread.calls.back().firstEntry);
        thread.calls.pop_back();
    } else if (meaning == op::end) {
        thread.calls.clear();
        threads_.front().calls.clear();
    } else if (meaning == op::call && action.callee) {
        enter(thread, *action.callee, from(1));
    } else if ((meaning == op::thread || meaning == op::threadWithId) && action.callee) {
        if (tracer_.tracing) tracer_.flow(actor(), action.span, "thread", "thread " + action.callee->name + " starts");
        startThread(*action.callee, from(meaning == op::thread ? 1 : 2),
                    meaning == op::thread ? std::nullopt : std::optional(integer(1)));
    } else if (meaning == op::killThread || meaning == op::killThreads) {
        record(action, true);
        tracer_.step(action.span, threads_.size());
        for (Thread& other : threads_)
            if (&other != &threads_.front() && (meaning == op::killThreads || other.id == integer(0)))
                other.calls.clear();
    } else {
        callOut(action);
    }
}

void Machine::callOut(const Action& action) {
    const bool simulated = host_.perform(action, arguments_);
    record(action, simulated);
    for (size_t index = 0; index < arguments_.size(); ++index)
        if (const Parameter& parameter = (*action.parameters)[index];
            op::setsParameter(action.instruction.meaning, index) && parameter.isReference && !parameter.isOnStack())
            store(addressOf(parameter), arguments_[index].as(parameter.kind == 'f'));
}

void Machine::record(const Action& action, bool simulated) {
    const TraceEvent::Kind kind = simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded;
    if (!tracer_.tracing) return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < arguments_.size(); ++index) {
        const Parameter& parameter = (*action.parameters)[index];
        shown.push_back(parameter.isString() ? quotedText(shiftJisToUtf8(parameter.text))
                                             : literalOf(arguments_[index]));
    }
    if (!action.parameters && !action.instruction.data.empty()) {
        std::string& data = shown.emplace_back();
        for (const char byte : action.instruction.data) data += formatted("{:02x}", byte & 0xFF);
        data = quotedText(data);
    }
    const Meaning meaning = action.instruction.meaning;
    tracer_.add(kind, actor(), action.span,
                action.name.empty() ? formatted("ins_{}", action.instruction.opcode) : std::string(action.name),
                std::move(shown), modeCall(tables_.game(), meaning, arguments_));
}

} // namespace kiln::mecl
