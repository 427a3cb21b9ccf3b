#include "lang/mecl/sim/vm/interpreter.h"

#include "lang/mecl/syntax/printer.h"

namespace kiln::mecl {
namespace {

constexpr int32_t interpolationSlotCount = 8;
constexpr int longestRunWithoutWait = 500'000;

/// A local's address has its thread's serial in the upper half, and its offset among the thread's locals in the lower.
constexpr int serialShift = 16;
constexpr int32_t serialIn(int32_t address) { return address >> serialShift; }
constexpr size_t offsetIn(int32_t address) { return static_cast<uint16_t>(address); }

/// A mode's instruction as the call that the source has for it. Empty for any other instruction.
std::string modeCall(const Game& game, Meaning meaning, std::span<const Number> arguments) {
    if (!op::isMode(meaning)) return "";
    const auto [leading, places] = op::layoutOfMode(meaning);
    if (arguments.size() != leading + 1 + 2 * places) return "";
    for (const BulletMode& mode : game.modes()) {
        const auto floats = static_cast<size_t>(std::count(mode.parameters.begin(), mode.parameters.end(), 'f'));
        if (mode.flag != arguments[leading].asInt() || mode.parameters == anyParameters || floats > places ||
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

void Interpreter::executeNext() {
    ScriptThread::Call& call = thread_.calls.back();
    const std::vector<LoadedInstruction>& code = call.routine->code;
    runtime_.instruction = &code[std::min(call.next, code.size() - 1)];
    if (call.next == code.size()) {
        // The game takes the next sub's header for an instruction whose time never comes.
        thread_.sleep = INT32_MAX;
        return runtime_.warnOfGarbage("the code runs past the end of its sub, and stands still");
    }
    if (++thread_.stepsWithoutWait > longestRunWithoutWait)
        runtime_.fault("this thread never waits, so the game hangs");
    runtime_.charge();
    const LoadedInstruction& instruction = code[call.next++];
    if (instruction.runsAt(runtime_.difficulty)) execute(instruction);
    if (!thread_.calls.empty()) checkStack();
}

void Interpreter::pass() {
    thread_.stepsWithoutWait = 0;
    runtime_.charge();
    if (thread_.calls.empty()) return;
    if (thread_.sleep > 0)
        --thread_.sleep;
    else
        thread_.calls.back().time += 1;
    // An interpolation ends with the sub whose local it is for.
    std::erase_if(thread_.interpolations, [&](ScriptThread::VariableInterpolation& each) {
        if (each.interpolation.isOver() ||
            (each.address >= 0 && offsetIn(each.address) / wordSize >= thread_.locals.size()))
            return true;
        store(each.address, Number::of(each.interpolation.advance()), false);
        return false;
    });
}

void Interpreter::checkStack() {
    constexpr size_t bytesPerCall = 16;
    const size_t used = wordSize * thread_.locals.size() + stackEntrySize * thread_.stack.size() +
                        bytesPerCall * (thread_.calls.size() - 1);
    if (used > threadStackSize)
        runtime_.fault(formatted("the stack overflows: a thread has {} bytes", threadStackSize));
}

Number& Interpreter::entryAt(int64_t depth) {
    std::vector<Number>& stack = thread_.stack;
    if (depth < 1 || static_cast<size_t>(depth) > stack.size() - thread_.calls.back().firstEntry)
        runtime_.fault(thread_.calls.back().routine->lacksDifficulty(runtime_.difficulty)
                           ? "this sub has values for other difficulties, but none for the one that is played"
                           : "this takes more from the stack than is on it");
    return stack[stack.size() - static_cast<size_t>(depth)];
}

Number Interpreter::pop() {
    const Number top = entryAt(1);
    thread_.stack.pop_back();
    return top;
}

void Interpreter::dropOperands(const LoadedInstruction& instruction) {
    for (size_t count = instruction.raw.popBytes / stackEntrySize; count > 0; --count) pop();
}

int32_t Interpreter::addressOf(const Parameter& parameter) {
    const int32_t number = parameter.value.asInt();
    if (number < 0) return number;
    const size_t word = thread_.calls.back().firstLocal + static_cast<size_t>(number) / wordSize;
    if (word >= thread_.locals.size()) runtime_.fault(formatted("offset {} lies outside the sub's locals", number));
    return thread_.serial << serialShift | static_cast<int32_t>(word * wordSize);
}

std::optional<uint32_t>& Interpreter::localAt(int32_t address) {
    const size_t word = offsetIn(address) / wordSize;
    const auto owns = [&](const ScriptThread& thread) {
        return thread.serial == serialIn(address) && word < thread.locals.size();
    };
    if (owns(thread_) && offsetIn(address) % wordSize == 0) return thread_.locals[word];
    runtime_.charge(threads_.all.size());
    const auto owner = findIf(threads_.all, owns);
    if (owner == threads_.all.end() || offsetIn(address) % wordSize != 0)
        runtime_.fault(formatted("{} is not the address of a variable", address));
    return owner->locals[word];
}

const NamedValue* Interpreter::variableAt(int32_t address) const {
    if (address >= 0) return nullptr;
    const std::map<int32_t, NamedValue>& known = runtime_.executable->variables;
    const auto found = known.find(address);
    return found == known.end() ? runtime_.game().variable(address) : &found->second;
}

Number Interpreter::load(int32_t address, bool asFloat) {
    if (const NamedValue* variable = variableAt(address)) return host_.read(*variable).as(asFloat);
    if (const std::optional<uint32_t> bits = localAt(address)) return {asFloat, *bits};
    const ScriptThread::Call& call = thread_.calls.back();
    const auto offset = static_cast<int32_t>(offsetIn(address) - call.firstLocal * wordSize);
    const auto name = call.routine->locals.find(offset);
    const bool isNamed = serialIn(address) == thread_.serial && name != call.routine->locals.end();
    runtime_.warnOfGarbage(
        formatted("{} is read before it is set, and is taken as 0",
                  isNamed ? formatted("'{}'", name->second) : formatted("the local at offset {}", offset)));
    return {asFloat, 0};
}

void Interpreter::store(int32_t address, Number value, bool isTraced) {
    const NamedValue* variable = variableAt(address);
    if (!variable) {
        localAt(address) = value.bits;
        return;
    }
    value = value.as(variable->isFloat());
    host_.write(*variable, value);
    if (isTraced && runtime_.isTraced())
        runtime_.emit(TraceEvent::Kind::set, actor(), variable->name, {literalOf(value)});
}

Number Interpreter::valueOf(const Parameter& parameter) {
    const bool isFloat = parameter.kind == 'f';
    if (parameter.isOnStack() &&
        static_cast<size_t>(-parameter.value.asInt()) > thread_.stack.size() - thread_.calls.back().firstEntry) {
        runtime_.warnOfGarbage("this reads further down the stack than there are values, and gets 0");
        return {isFloat, 0};
    }
    Number value = parameter.value;
    if (parameter.isOnStack())
        value = entryAt(-parameter.value.asInt()).as(isFloat);
    else if (parameter.isReference)
        value = load(addressOf(parameter), isFloat);
    return parameter.wanted != 0 ? value.as(parameter.wanted == 'f') : value;
}

bool Interpreter::computeWithPoints(Meaning meaning) {
    if (meaning < op::pointSum || meaning > op::oppositePoint) return false;
    const bool byScalar = meaning == op::pointProduct || meaning == op::pointQuotient;
    const float otherY = meaning < op::pointLength ? pop().asFloat() : 0;
    const float otherX = meaning < op::pointLength && !byScalar ? pop().asFloat() : otherY;
    const float y = pop().asFloat();
    const float x = pop().asFloat();
    const auto push = [&](auto... values) { (thread_.stack.push_back(Number::of(values)), ...); };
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
bool Interpreter::moveValues(const LoadedInstruction& instruction) {
    const Meaning meaning = instruction.meaning();
    const std::vector<Parameter>& parameters = *instruction.parameters;
    std::vector<Number>& stack = thread_.stack;
    const auto depth = [&] { return parameters.empty() ? 1 : valueOf(parameters[0]).asInt(); };
    const auto pointer = [&] { return (parameters.empty() ? pop() : valueOf(parameters[0])).asInt(); };
    const auto push = [&](Number value) {
        dropOperands(instruction);
        stack.push_back(value);
    };
    // A user's table may give an opcode fewer parameters than the game does.
    const auto parameter = [&](size_t index) -> const Parameter& {
        if (index >= parameters.size()) runtime_.fault("this instruction lacks a parameter");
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
        store(addressOf(parameter(0)), valueOf(parameter(1 + runtime_.difficultyUpToLunatic())));
        dropOperands(instruction);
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

void Interpreter::execute(const LoadedInstruction& instruction) {
    const Meaning meaning = instruction.meaning();
    if (const Operation* operation = instruction.operation) {
        const Number right = operation->operands.size() == 2 ? pop().as(operation->operands[1] == 'f') : Number();
        const std::optional<Number> result = compute(*operation, pop().as(operation->operands[0] == 'f'), right);
        if (!result) runtime_.fault("division by zero");
        return thread_.stack.push_back(*result);
    }
    if (!instruction.parameters) {
        dropOperands(instruction);
        if (!host_.isBare()) runtime_.skip(instruction.name, "its parameters are not those of the game's table");
        return record(instruction, false);
    }
    if (meaning == op::nothing || moveValues(instruction)) return;
    for (const Parameter& parameter : *instruction.parameters) {
        const bool onlySet = op::setsParameter(meaning, arguments_.size()) && meaning != op::normalize;
        arguments_.push_back(parameter.isString() || onlySet ? Number{parameter.kind == 'f'} : valueOf(parameter));
    }
    dropOperands(instruction);
    if (!controlFlow(instruction)) callHost(instruction);
}

/// Jumps, waits and calls. False for any other instruction.
bool Interpreter::controlFlow(const LoadedInstruction& instruction) {
    const Meaning meaning = instruction.meaning();
    const Arguments args{{arguments_.data(), arguments_.size()}};
    ScriptThread::Call& call = thread_.calls.back();
    switch (meaning) {
    case op::frame: {
        const auto words = std::min<size_t>(static_cast<uint32_t>(args.integer(0)), 2 * threadStackSize) / wordSize;
        thread_.locals.resize(call.firstLocal + words);
        runtime_.charge(words / 16);
        return true;
    }
    case op::jump:
    case op::jumpIfZero:
    case op::jumpIfNotZero:
        if (meaning != op::jump && (pop().asInt() != 0) != (meaning == op::jumpIfNotZero)) return true;
        if (!instruction.target) runtime_.fault("this jump leads to no instruction");
        call.next = *instruction.target;
        call.time = static_cast<float>(args.integer(1));
        return true;
    case op::wait: call.time -= static_cast<float>(args.integer(0)); return true;
    case op::waitByDifficulty:
        call.time -= static_cast<float>(args.integer(runtime_.difficultyUpToLunatic()));
        return true;
    case op::waitFloat: call.time -= args[0]; return true;
    case op::waitForBoss:
        if (!host_.hasAnyBoss()) return false;
        --call.next;
        thread_.sleep = 1;
        return true;
    case op::leave:
        thread_.locals.resize(call.firstLocal);
        thread_.stack.resize(call.firstEntry);
        thread_.calls.pop_back();
        return true;
    case op::call:
        if (instruction.callee) thread_.enter(*instruction.callee, args.from(1));
        return instruction.callee != nullptr;
    case op::changeOverTime:
    case op::changeAlongCurve: {
        if (arguments_.size() < 2 || !(*instruction.parameters)[1].isReference) return false;
        const ScriptThread::VariableInterpolation made{
            args.integer(0),
            addressOf((*instruction.parameters)[1]),
            {args.integer(2), args.integer(3), args[4], args[5], args[6], args[7]}};
        std::erase_if(thread_.interpolations,
                      [&](const ScriptThread::VariableInterpolation& other) { return other.slot == made.slot; });
        if (made.slot < 0 || made.slot >= interpolationSlotCount)
            runtime_.fault(formatted("there is no slot {}, but only 0 to 7", made.slot));
        thread_.interpolations.push_back(made);
        record(instruction, true);
        store(made.address, Number::of(args[4]));
        return true;
    }
    default: return manageThreads(instruction);
    }
}

bool Interpreter::manageThreads(const LoadedInstruction& instruction) {
    const Meaning meaning = instruction.meaning();
    const Arguments args{{arguments_.data(), arguments_.size()}};
    std::deque<ScriptThread>& all = threads_.all;
    if (meaning == op::end) {
        thread_.calls.clear();
    } else if ((meaning == op::thread || meaning == op::threadWithId) && instruction.callee) {
        if (runtime_.isTraced())
            runtime_.emit(TraceEvent::Kind::flow, actor(), "thread", {},
                          "thread " + instruction.callee->name + " starts");
        const bool hasId = meaning == op::threadWithId;
        threads_.start(runtime_, *instruction.callee, args.from(hasId ? 2 : 1),
                       hasId ? std::optional(args.integer(1)) : std::nullopt);
    } else if (meaning == op::killThread || meaning == op::killThreads) {
        record(instruction, true);
        runtime_.charge(all.size());
        for (ScriptThread& other : all)
            if (&other != &all.front() && (meaning == op::killThreads || other.id == args.integer(0)))
                other.calls.clear();
    } else {
        return false;
    }
    return true;
}

void Interpreter::callHost(const LoadedInstruction& instruction) {
    const Meaning meaning = instruction.meaning();
    const bool simulated = host_.perform(instruction, {{arguments_.data(), arguments_.size()}});
    record(instruction, simulated);
    for (size_t index = 0; simulated && index < arguments_.size() && op::outputsOf(meaning) != 0; ++index)
        if (const Parameter& parameter = (*instruction.parameters)[index];
            op::setsParameter(meaning, index) && parameter.isReference && !parameter.isOnStack())
            store(addressOf(parameter), arguments_[index].as(parameter.kind == 'f'));
}

void Interpreter::record(const LoadedInstruction& instruction, bool simulated) {
    if (!simulated) runtime_.context().environment.noteRecorded(instruction.name);
    if (!runtime_.isTraced()) return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < arguments_.size(); ++index) {
        const Parameter& parameter = (*instruction.parameters)[index];
        shown.push_back(parameter.isString() ? quotedText(readableText(parameter.text)) : literalOf(arguments_[index]));
    }
    if (!instruction.parameters && !instruction.raw.data.empty())
        shown.push_back(quotedText(hexadecimal(instruction.raw.data)));
    runtime_.emit(simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actor(), instruction.name,
                  std::move(shown), modeCall(runtime_.game(), instruction.meaning(), arguments_.all()));
}

} // namespace kiln::mecl
