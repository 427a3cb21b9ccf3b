#include "lang/mecl/decompile/lifter.h"

#include <cmath>

// The part of `Lifter` that makes calls of instructions and subs.
namespace kiln::mecl {
namespace {

bool isLeaf(const Node& node) {
    return node.kind == NodeKind::number || node.kind == NodeKind::name || node.kind == NodeKind::reference;
}

bool isConstant(const Node& node, Number value) {
    return node.kind == NodeKind::number && node.value.bits == value.bits;
}

} // namespace

std::optional<std::span<const Parameter>> Lifter::regularParameters() {
    const Instruction& instruction = *instruction_;
    const auto parameters = shared_.tables.parametersOf(instruction, reader_);
    if (!parameters) return std::nullopt;
    size_t bits = 0;
    size_t at = 0;
    for (const Parameter& parameter : *parameters) {
        const size_t size = parameter.storedSize();
        if (parameter.isWide && bits < 16 && (instruction.references >> bits & 1) != 0) return std::nullopt;
        bits += parameter.isWide ? 2 : 1;
        if (size > 4) {
            char* usual = shared_.memory.allocate<char>(size);
            parameter.store(usual);
            if (instruction.data.substr(at, size) != std::string_view(usual, size)) return std::nullopt;
        }
        at += size;
        const Number value = parameter.value;
        if (value.isFloat && (parameter.isReference ? value.as(false).as(true).bits != value.bits
                                                    : isThecl_ && !std::isfinite(value.asFloat())))
            return std::nullopt;
    }
    const bool counts = instruction.references != 0 && shared_.tables.game().countsStackReferences();
    if ((bits < 16 && instruction.references >> bits != 0) ||
        instruction.popBytes != (counts ? bytesToPop(*parameters) : 0))
        return std::nullopt;
    return parameters;
}

/// Lifts a parameter as a value of its own kind, with no cast.
Node* Lifter::direct(const Parameter& parameter) {
    if (parameter.isString()) return shared_.node(NodeKind::string, parameter.text);
    Node* made = shared_.number(parameter.value);
    if (!parameter.isReference) return made;
    const int32_t number = parameter.value.asInt();
    char type = 0;
    if (const auto index = static_cast<size_t>(number) / 4; number >= 0 && number % 4 == 0 && index < slots_.size()) {
        Slot& slot = slots_[index];
        if (slot.type == 0) slot = {shared_.naming.local(index, parameter.kind), parameter.kind};
        made->text = slot.name;
        type = slot.type;
    } else if (number < 0) {
        made->text = shared_.naming.variable(number, type);
    }
    made->kind = made->text.empty() ? NodeKind::reference : NodeKind::name;
    if (isThecl_ || type != parameter.kind) made->type = parameter.kind;
    return made;
}

/// Returns whether the values on the stack can be written as the arguments that refer to them.
bool Lifter::takesFromStack(std::span<const Parameter> parameters, bool isSubCall) const {
    const bool counts = shared_.tables.game().countsStackReferences();
    size_t count = 0;
    for (const Parameter& parameter : parameters) {
        if (!parameter.isOnStack()) continue;
        ++count;
        if (!has(count) || parameter.value.asInt() != (counts ? -static_cast<int32_t>(count) : -1) ||
            op::setsParameter(instruction_->meaning, static_cast<size_t>(&parameter - parameters.data())))
            return false;
        const StackValue& stacked = stack_[stack_.size() - count];
        const bool converts = stacked.type != parameter.kind;
        const bool tagsDiffer = parameter.wanted != 0 && parameter.wanted != parameter.kind;
        // thecl holds a plain value in the instruction, and gives a pushed argument one type.
        const bool theclHolds =
            stacked.node->kind == NodeKind::decrement ? !converts : isLeaf(*stacked.node) && (!converts || isSubCall);
        if (isThecl_ ? theclHolds || tagsDiffer || (parameter.wanted != 0 && !parameter.isWide && !isSubCall)
                     : converts && tagsDiffer)
            return false;
    }
    return true;
}

Node* Lifter::stackedArgument(const Parameter& parameter, bool isImplicit) {
    StackValue stacked = pop();
    const bool converts = stacked.type != parameter.kind;
    if (isThecl_) return operand(stacked, parameter.kind, false);
    const auto pushed = [&](Node* value) { return shared_.node(NodeKind::pushed, {}, value); };
    if (converts && parameter.wanted != 0) return pushed(operand(stacked, parameter.kind, false));
    // A local is the one plain value that has to be pushed to be converted.
    const bool isLocal = stacked.node->kind == NodeKind::name && stacked.node->value.asInt() >= 0;
    if (isLeaf(*stacked.node) && !(converts && isLocal)) stacked.node = pushed(stacked.node);
    const char type = parameter.wanted != 0 ? parameter.wanted : parameter.kind;
    if (stacked.type == type) return stacked.node;
    return isImplicit && type == 'f' ? cast(stacked.node, type, true) : operand(stacked, type, false);
}

/// With `isImplicit`, mecl knows the types that the callee wants.
Node* Lifter::arguments(std::span<const Parameter> parameters, bool isSubCall, bool isImplicit) {
    const bool takes = instruction_->references != 0 && takesFromStack(parameters, isSubCall);
    ChainBuilder<Node> list;
    for (const Parameter& parameter : parameters) {
        const bool isKnown = isImplicit && (isSubCall || parameter.wanted == 0);
        if (takes && parameter.isOnStack()) {
            list.add(stackedArgument(parameter, isKnown));
            continue;
        }
        Node* value = direct(parameter);
        const bool converts = parameter.wanted != 0 && parameter.wanted != parameter.kind;
        if (isThecl_ && !isSubCall && (converts || (parameter.wanted != 0 && !parameter.isWide))) {
            value = shared_.node(NodeKind::tagged, {}, value);
            value->type = parameter.wanted;
            value->given = parameter.kind;
        } else if (converts) {
            value = cast(value, parameter.wanted, isKnown);
        }
        list.add(value);
    }
    return list.first;
}

bool Lifter::callSub(std::span<const Parameter> parameters) {
    const Meaning meaning = instruction_->meaning;
    const bool hasId = meaning == op::threadWithId;
    const size_t firstArgument = hasId ? 2 : 1;
    if (parameters.size() < firstArgument || (hasId && (!isThecl_ || parameters[1].isReference))) return false;
    const Naming::Callable* callee = shared_.naming.callable(parameters[0].text);
    if (!callee) return false;
    std::string given;
    for (const Parameter& parameter : parameters.subspan(firstArgument)) given += parameter.wanted;
    const bool hasPoints = callee->types.find('p') != std::string::npos;
    if (!isThecl_ && given != (hasPoints ? replaceAll(callee->types, "p", "ff") : callee->types)) return false;
    if (hasPoints && instruction_->references != 0 && anyOf(parameters, &Parameter::isOnStack)) return false;

    Node* call = shared_.node(NodeKind::call, callee->name, arguments(parameters.subspan(1), true, callee->isPlain));
    call->call = meaning == op::thread ? CallKind::thread : CallKind::ofSub;
    if (hasId) call->call = CallKind::threadWithId;
    Node** link = &call->first;
    for (size_t index = 0; hasPoints && index < callee->types.size(); ++index, link = &(*link)->next) {
        if (callee->types[index] != 'p') continue;
        Node* x = *link;
        *link = shared_.node(NodeKind::point, {}, x);
        (*link)->next = std::exchange(x->next->next, nullptr);
    }
    add(call);
    return true;
}

void Lifter::callInstruction(std::span<const Parameter> parameters) {
    const Meaning meaning = instruction_->meaning;
    // The values that these instructions pop lie under their arguments.
    if (operationOf(meaning) || op::isPop(meaning) || isOfMuaEngine(instruction_->opcode)) flush();
    const auto [name, isOverloaded] = shared_.naming.instruction(instruction_->opcode);
    Node* call = shared_.node(NodeKind::call, name, arguments(parameters, false, !isOverloaded));
    if (op::isMode(meaning) && !isThecl_ && form_ == Form::structured) turnIntoMode(*call);
    add(call);
}

/// Gives the call its mode's name, and drops the flag and the unused places. It stays as it is if no mode fits.
void Lifter::turnIntoMode(Node& call) const {
    const auto [leading, places] = op::layoutOfMode(instruction_->meaning);
    ShortList<Node*, 12> all;
    for (Node* each = call.first; each; each = each->next) all.push_back(each);
    if (all.size() != leading + 1 + 2 * places) return;
    const Number unused = Number::of(shared_.tables.game().unusedModeArgument);
    for (const BulletMode& mode : shared_.tables.game().modes()) {
        if (!isConstant(*all[leading], Number::of(mode.flag))) continue;
        const auto isUnused = [&, leading = leading, places = places](size_t place) {
            return isConstant(*all[leading + 1 + place], unused.as(place >= places));
        };
        // A mode that takes anything takes what is used.
        const auto countOf = [&, places = places](char letter, size_t firstPlace) {
            size_t used = places;
            while (used > 0 && isUnused(firstPlace + used - 1)) --used;
            return std::pair(
                used, mode.parameters == anyParameters
                          ? used
                          : static_cast<size_t>(std::count(mode.parameters.begin(), mode.parameters.end(), letter)));
        };
        const auto [usedInts, ints] = countOf('i', 0);
        const auto [usedFloats, floats] = countOf('f', places);
        if (usedInts > ints || usedFloats > floats || (std::max(ints, floats) > 2) != (places == 4) ||
            (mode.parameters == anyParameters && leading == 3))
            continue;
        ChainBuilder<Node> kept;
        for (size_t index = 0; index < leading; ++index) kept.add(all[index]);
        for (size_t index = 0; index < ints; ++index) kept.add(all[leading + 1 + index]);
        for (size_t index = 0; index < floats; ++index)
            kept.add(all[leading + 1 + places + index])->isImplicit &= mode.parameters != anyParameters;
        kept.last->next = nullptr;
        call.text = mode.name;
        return;
    }
}

} // namespace kiln::mecl
