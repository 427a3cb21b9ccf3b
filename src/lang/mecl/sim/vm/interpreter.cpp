#include "lang/mecl/tools/debug/inspector.h"

namespace kiln::mecl {
namespace {

constexpr Limit threadCount{"thread count", 1000, "threads in an enemy"};
constexpr int32_t changeSlotCount = 8;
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

std::string actorOf(const Enemy& enemy, const ScriptThread& thread) {
    return &thread == &enemy.threads.all.front() || thread.calls.empty()
               ? enemy.title
               : enemy.title + "/" + thread.calls[0].routine->name;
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
        const size_t at = std::min(call->next - (shown.empty() ? 0 : 1), routine.actions.size() - 1);
        StackFrame& frame = shown.emplace_back(StackFrame{routine.name, places.locate(routine.actions[at].span), {}});
        for (size_t word = call->firstLocal; word < end; ++word) {
            const auto offset = static_cast<int32_t>(4 * (word - call->firstLocal));
            const std::string name = routine.nameOfLocal(offset);
            if (name.empty()) continue;
            const bool isFloat = routine.holdsFloatAt(offset);
            frame.variables.push_back(
                {name, isFloat ? "float" : "int", locals[word] ? literalOf({isFloat, *locals[word]}) : "unset"});
        }
    }
    return shown;
}

void Threads::start(Stage& stage, const Routine& routine, std::span<const Number> arguments,
                    std::optional<int32_t> id) {
    if (all.size() >= threadCount.most) stage.exceed(threadCount);
    ScriptThread& thread = all.emplace_back();
    serials = serials % INT16_MAX + 1;
    thread.serial = serials;
    thread.identity = ++stage.threadsStarted;
    thread.id = id;
    thread.enter(routine, arguments);
}

void Machine::executeNext() {
    ScriptThread::Call& call = thread_.calls.back();
    const std::vector<Action>& actions = call.routine->actions;
    stage_.action = &actions[std::min(call.next, actions.size() - 1)];
    if (call.next == actions.size()) {
        // The game takes the next sub's header for an instruction whose time never comes.
        thread_.sleep = INT32_MAX;
        return stage_.warnOfGarbage("the code runs past the end of its sub, and stands still");
    }
    if (const SiteMark mark = stage_.action->mark; mark.stops)
        reportAction(stage_, thread_, mark.site, !std::exchange(call.hasStopped, true));
    if (++thread_.stepsWithoutWait > longestRunWithoutWait) stage_.fault("this thread never waits, so the game hangs");
    stage_.charge();
    const Action& action = actions[call.next++];
    if ((action.instruction.difficulties >> stage_.program->difficulty & 1) != 0) execute(action);
    if (!thread_.calls.empty()) checkStack();
}

void Machine::pass() {
    thread_.stepsWithoutWait = 0;
    stage_.charge();
    if (thread_.calls.empty()) return;
    if (thread_.sleep > 0)
        --thread_.sleep;
    else
        ++thread_.calls.back().time;
    // A change ends with the sub whose local it is for.
    std::erase_if(thread_.changes, [&](ScriptThread::TimedChange& each) {
        if (each.change.isOver() ||
            (each.address >= 0 && static_cast<size_t>(each.address & 0xFFFF) / 4 >= thread_.locals.size()))
            return true;
        store(each.address, Number::of(each.change.advance()), false);
        return false;
    });
}

void Machine::checkStack() {
    constexpr size_t bytesPerCall = 16;
    const size_t used =
        4 * thread_.locals.size() + stackEntrySize * thread_.stack.size() + bytesPerCall * (thread_.calls.size() - 1);
    if (used > threadStackSize) stage_.fault(formatted("the stack overflows: a thread has {} bytes", threadStackSize));
}

Number& Machine::entryAt(int64_t depth) {
    std::vector<Number>& stack = thread_.stack;
    if (depth < 1 || static_cast<size_t>(depth) > stack.size() - thread_.calls.back().firstEntry)
        stage_.fault("this takes more from the stack than is on it");
    return stack[stack.size() - static_cast<size_t>(depth)];
}

Number Machine::pop() {
    const Number top = entryAt(1);
    thread_.stack.pop_back();
    return top;
}

void Machine::dropOperands(const Action& action) {
    for (size_t count = action.instruction.popBytes / stackEntrySize; count > 0; --count) pop();
}

int32_t Machine::addressOf(const Parameter& parameter) {
    const int32_t number = parameter.value.asInt();
    if (number < 0) return number;
    const size_t word = thread_.calls.back().firstLocal + static_cast<size_t>(number) / 4;
    if (word >= thread_.locals.size()) stage_.fault(formatted("offset {} lies outside the sub's locals", number));
    return thread_.serial << 16 | static_cast<int32_t>(word * 4);
}

std::optional<uint32_t>& Machine::localAt(int32_t address) {
    const auto word = static_cast<size_t>(address & 0xFFFF) / 4;
    const auto owns = [&](const ScriptThread& thread) {
        return thread.serial == address >> 16 && word < thread.locals.size();
    };
    if (owns(thread_) && address % 4 == 0) return thread_.locals[word];
    stage_.charge(enemy_.threads.all.size());
    const auto owner = findIf(enemy_.threads.all, owns);
    if (owner == enemy_.threads.all.end() || address % 4 != 0)
        stage_.fault(formatted("{} is not the address of a variable", address));
    return owner->locals[word];
}

const NamedValue* Machine::variableAt(int32_t address) const {
    if (address >= 0) return nullptr;
    const std::map<int32_t, NamedValue>& known = stage_.program->executable.variables;
    const auto found = known.find(address);
    return found == known.end() ? stage_.game().variable(address) : &found->second;
}

Number Machine::load(int32_t address, bool asFloat) {
    if (const NamedValue* variable = variableAt(address)) return readVariable(stage_, enemy_, *variable).as(asFloat);
    if (const std::optional<uint32_t> bits = localAt(address)) return {asFloat, *bits};
    const ScriptThread::Call& call = thread_.calls.back();
    const int32_t offset = (address & 0xFFFF) - static_cast<int32_t>(call.firstLocal * 4);
    const auto name = call.routine->locals.find(offset);
    const bool isNamed = address >> 16 == thread_.serial && name != call.routine->locals.end();
    stage_.warnOfGarbage(
        formatted("{} is read before it is set, and is taken as 0",
                  isNamed ? formatted("'{}'", name->second) : formatted("the local at offset {}", offset)));
    return {asFloat, 0};
}

void Machine::store(int32_t address, Number value, bool isTraced) {
    const NamedValue* variable = variableAt(address);
    if (!variable) {
        localAt(address) = value.bits;
        return;
    }
    value = value.as(variable->isFloat());
    writeVariable(stage_, enemy_, *variable, value);
    if (isTraced && stage_.isTraced())
        stage_.emit(TraceEvent::Kind::set, actorOf(enemy_, thread_), variable->name, {literalOf(value)});
}

Number Machine::valueOf(const Parameter& parameter) {
    const bool isFloat = parameter.kind == 'f';
    if (parameter.isOnStack() &&
        static_cast<size_t>(-parameter.value.asInt()) > thread_.stack.size() - thread_.calls.back().firstEntry) {
        stage_.warnOfGarbage("this reads further down the stack than there are values, and gets 0");
        return {isFloat, 0};
    }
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
bool Machine::moveValues(const Action& action) {
    const Meaning meaning = action.meaning();
    const std::vector<Parameter>& parameters = *action.parameters;
    std::vector<Number>& stack = thread_.stack;
    const auto depth = [&] { return parameters.empty() ? 1 : valueOf(parameters[0]).asInt(); };
    const auto pointer = [&] { return (parameters.empty() ? pop() : valueOf(parameters[0])).asInt(); };
    const auto push = [&](Number value) {
        dropOperands(action);
        stack.push_back(value);
    };
    // A user's table may give an opcode fewer parameters than the game does.
    const auto parameter = [&](size_t index) -> const Parameter& {
        if (index >= parameters.size()) stage_.fault("this instruction lacks a parameter");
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
        store(addressOf(parameter(0)), valueOf(parameter(1 + stage_.levelOfFour())));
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
    const Meaning meaning = action.meaning();
    if (const Operation* operation = action.operation) {
        const Number right = operation->operands.size() == 2 ? pop().as(operation->operands[1] == 'f') : Number();
        const std::optional<Number> result = compute(*operation, pop().as(operation->operands[0] == 'f'), right);
        if (!result) stage_.fault("division by zero");
        return thread_.stack.push_back(*result);
    }
    if (!action.parameters) {
        dropOperands(action);
        if (!stage_.program->isBare) stage_.skip(action.name, "its parameters are not those of the game's table");
        return record(action, false);
    }
    if (meaning == op::nothing || moveValues(action)) return;
    for (const Parameter& parameter : *action.parameters) {
        const bool onlySet = op::setsParameter(meaning, arguments_.size()) && meaning != op::normalize;
        arguments_.push_back(parameter.isString() || onlySet ? Number{parameter.kind == 'f'} : valueOf(parameter));
    }
    dropOperands(action);
    if (!control(action)) callOut(action);
}

/// Jumps, waits and calls. False for any other instruction.
bool Machine::control(const Action& action) {
    const Meaning meaning = action.meaning();
    const Operands given{{arguments_.data(), arguments_.size()}};
    ScriptThread::Call& call = thread_.calls.back();
    switch (meaning) {
    case op::frame: {
        const auto words = std::min<size_t>(static_cast<uint32_t>(given.integer(0)), 2 * threadStackSize) / 4;
        thread_.locals.resize(call.firstLocal + words);
        stage_.charge(words / 16);
        return true;
    }
    case op::jump:
    case op::jumpIfZero:
    case op::jumpIfNotZero:
        if (meaning != op::jump && (pop().asInt() != 0) != (meaning == op::jumpIfNotZero)) return true;
        if (!action.target) stage_.fault("this jump leads to no instruction");
        call.next = *action.target;
        call.time = given.integer(1);
        return true;
    case op::wait:
    case op::waitByDifficulty:
        thread_.sleep = std::max(given.integer(meaning == op::wait ? 0 : stage_.levelOfFour()), 0);
        return true;
    case op::waitFloat: thread_.sleep = std::max(truncateToInt32(std::ceil(given[0])), 0); return true;
    case op::waitForBoss:
        if (!stage_.hasAnyBoss()) return false;
        --call.next;
        thread_.sleep = 1;
        return true;
    case op::leave:
        thread_.locals.resize(call.firstLocal);
        thread_.stack.resize(call.firstEntry);
        thread_.calls.pop_back();
        return true;
    case op::call:
        if (action.callee) thread_.enter(*action.callee, given.from(1));
        return action.callee != nullptr;
    case op::changeOverTime:
    case op::changeAlongCurve: {
        if (arguments_.size() < 2 || !(*action.parameters)[1].isReference) return false;
        const ScriptThread::TimedChange made{
            given.integer(0),
            addressOf((*action.parameters)[1]),
            {given.integer(2), given.integer(3), given[4], given[5], given[6], given[7]}};
        std::erase_if(thread_.changes, [&](const ScriptThread::TimedChange& other) { return other.slot == made.slot; });
        if (made.slot < 0 || made.slot >= changeSlotCount)
            stage_.fault(formatted("there is no slot {}, but only 0 to 7", made.slot));
        thread_.changes.push_back(made);
        record(action, true);
        store(made.address, Number::of(given[4]));
        return true;
    }
    default: return manageThreads(action);
    }
}

bool Machine::manageThreads(const Action& action) {
    const Meaning meaning = action.meaning();
    const Operands given{{arguments_.data(), arguments_.size()}};
    std::deque<ScriptThread>& all = enemy_.threads.all;
    if (meaning == op::end) {
        thread_.calls.clear();
    } else if ((meaning == op::thread || meaning == op::threadWithId) && action.callee) {
        if (stage_.isTraced())
            stage_.emit(TraceEvent::Kind::flow, actorOf(enemy_, thread_), "thread", {},
                        "thread " + action.callee->name + " starts");
        const bool hasId = meaning == op::threadWithId;
        enemy_.threads.start(stage_, *action.callee, given.from(hasId ? 2 : 1),
                             hasId ? std::optional(given.integer(1)) : std::nullopt);
    } else if (meaning == op::killThread || meaning == op::killThreads) {
        record(action, true);
        stage_.charge(all.size());
        for (ScriptThread& other : all)
            if (&other != &all.front() && (meaning == op::killThreads || other.id == given.integer(0)))
                other.calls.clear();
    } else {
        return false;
    }
    return true;
}

void Machine::callOut(const Action& action) {
    const Meaning meaning = action.meaning();
    const bool simulated = perform(stage_, enemy_, action, {{arguments_.data(), arguments_.size()}});
    record(action, simulated);
    for (size_t index = 0; index < arguments_.size() && op::outputsOf(meaning) != 0; ++index)
        if (const Parameter& parameter = (*action.parameters)[index];
            op::setsParameter(meaning, index) && parameter.isReference && !parameter.isOnStack())
            store(addressOf(parameter), arguments_[index].as(parameter.kind == 'f'));
}

void Machine::record(const Action& action, bool simulated) {
    if (!simulated) stage_.context().environment.noteRecorded(action.name);
    if (!stage_.isTraced()) return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < arguments_.size(); ++index) {
        const Parameter& parameter = (*action.parameters)[index];
        shown.push_back(parameter.isString() ? quotedText(readableText(parameter.text)) : literalOf(arguments_[index]));
    }
    if (!action.parameters && !action.instruction.data.empty()) {
        std::string& data = shown.emplace_back();
        for (const char byte : action.instruction.data) data += formatted("{:02x}", byte & 0xFF);
        data = quotedText(data);
    }
    stage_.emit(simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actorOf(enemy_, thread_), action.name,
                std::move(shown), modeCall(stage_.game(), action.meaning(), arguments_.all()));
}

} // namespace kiln::mecl
