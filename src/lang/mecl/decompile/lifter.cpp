#include "lang/mecl/decompile/lifter.h"

#include "lang/mecl/syntax/thecl_ranks.h"

// The part of `Lifter` that follows the stack.
namespace kiln::mecl {
namespace {

constexpr size_t nowhere = SIZE_MAX;

bool isSameVariable(const Node& a, const Node& b) {
    return a.kind == b.kind && a.type == b.type && a.text == b.text && a.value.bits == b.value.bits &&
           a.value.isFloat == b.value.isFloat;
}

} // namespace

void Lifter::findTargets(const EclSub& sub) {
    const size_t count = sub.code.size();
    targets_.assign(count, nowhere);
    statementAt_.assign(count + 1, nowhere);
    strayJumps.clear();
    for (size_t index = 0; index < count; ++index) {
        const Instruction& jump = sub.code[index];
        if (!op::isJump(jump.meaning)) continue;
        const std::optional<size_t> target = sub.jumpTarget(index);
        if (!target) strayJumps.push_back(jump.offset);
        if (!target || form_ == Form::raw || jump.count != 2 || jump.popBytes != 0) continue;
        targets_[index] = *target;
        statementAt_[*target] = 0;
    }
}

std::span<const FlatStatement> Lifter::lift(const EclSub& sub, size_t first, Form form, std::span<Slot> slots) {
    form_ = form;
    slots_ = slots;
    out_.clear();
    findTargets(sub);
    const size_t count = sub.code.size();
    time_ = 0;
    for (size_t index = first; index < count; ++index) {
        instruction_ = &sub.code[index];
        const bool isTarget = statementAt_[index] != nowhere;
        if (!stack_.empty()) {
            if (stack_.back().difficulties != instruction_->difficulties) joinChoice();
            if (isTarget || instruction_->time != time_ || form != Form::structured) flush();
        }
        time_ = instruction_->time;
        if (isTarget) statementAt_[index] = out_.size();
        liftInstruction(targets_[index]);
    }
    flush();
    if (statementAt_[count] != nowhere) statementAt_[count] = out_.size();
    out_.push_back({nullptr, time_, allDifficulties, 0});
    for (size_t index = first; index <= count; ++index)
        if (statementAt_[index] != nowhere)
            out_[statementAt_[index]].labelOffset =
                static_cast<uint32_t>(index < count ? sub.code[index].offset - sub.offset : sub.bytes.size());
    for (FlatStatement& statement : out_)
        if (statement.jump != op::other) statement.target = statementAt_[statement.target];
    return out_;
}

void Lifter::liftInstruction(size_t target) {
    const Meaning meaning = instruction_->meaning;
    if (target != nowhere) return addJump(target);
    const auto parameters = form_ == Form::raw || op::isJump(meaning) ? std::nullopt : regularParameters();
    if (!parameters) return addRaw();
    if (form_ != Form::listing) {
        const Operation* operation = operationOf(meaning);
        if (parameters->empty() ? operation && compute(*operation)
                                : parameters->size() == 1 && move(parameters->front()))
            return;
        if (op::isSubCall(meaning) && callSub(*parameters)) return;
        if (meaning == op::leave && parameters->empty()) {
            add(shared_.statement(StatementKind::returns));
            return;
        }
    }
    callInstruction(*parameters);
}

void Lifter::flush() {
    for (const StackValue& stacked : stack_) {
        Statement* made =
            shared_.statement(StatementKind::expression, shared_.node(NodeKind::pushed, {}, stacked.node));
        out_.push_back({made, time_, stacked.difficulties, stacked.offset});
    }
    stack_.clear();
}

FlatStatement& Lifter::add(Statement* statement) {
    flush();
    out_.push_back({statement, time_, instruction_->difficulties, instruction_->offset});
    return out_.back();
}

void Lifter::addRaw() {
    const Instruction& raw = *instruction_;
    ChainBuilder<Node> numbers;
    for (const uint32_t field :
         std::array<uint32_t, 5>{raw.opcode, allDifficulties, raw.popBytes, raw.count, raw.references})
        numbers.add(shared_.number({false, field}));
    for (const char byte : raw.data) numbers.add(shared_.number(Number::of(byte & 0xFF)));
    add(shared_.statement(StatementKind::raw, numbers.first));
    hasMadeRaw = true;
}

void Lifter::addJump(size_t target) {
    Node* condition = nullptr;
    if (instruction_->meaning != op::jump && has(1)) {
        const StackValue test = pop();
        condition = isThecl_ || test.type == 'i' ? test.node : operand(test, 'i', false);
    }
    FlatStatement& made = add(static_cast<Statement*>(nullptr));
    made.jump = instruction_->meaning;
    made.opcode = instruction_->opcode;
    made.target = target;
    made.newTime = loadLittle<int32_t>(instruction_->data, 4);
    made.condition = condition;
}

void Lifter::push(Node* node, char type, size_t depth) {
    node->depth = static_cast<uint16_t>(depth);
    stack_.push_back({node, type, instruction_->difficulties, instruction_->offset});
}

Lifter::StackValue Lifter::pop() {
    const StackValue top = stack_.back();
    stack_.pop_back();
    return top;
}

bool Lifter::has(size_t count) const {
    return count <= stack_.size() &&
           std::all_of(stack_.end() - static_cast<ptrdiff_t>(count), stack_.end(),
                       [&](const StackValue& stacked) { return stacked.difficulties == instruction_->difficulties; });
}

/// Values that were pushed under masks which share out the difficulties are one value.
void Lifter::joinChoice() {
    const Game& game = shared_.tables.game();
    const unsigned wanted = isThecl_ ? theclChoiceMask(game, 0, true) : 0x0FU;
    unsigned covered = 0;
    size_t count = 0;
    for (; covered != wanted && count < stack_.size(); ++count) {
        const unsigned own = stack_[stack_.size() - 1 - count].difficulties & wanted;
        if (own == 0 || (own & covered) != 0) return;
        covered |= own;
    }
    if (covered != wanted || count < 2) return;
    const std::span<const StackValue> branches = std::span(stack_).last(count);
    bool isPlain = isThecl_ || count == shared_.colons.size();
    for (size_t level = 0; level < count && isPlain; ++level)
        isPlain = branches[level].difficulties ==
                  (isThecl_ ? theclChoiceMask(game, level, level + 1 == count) : shared_.colons[level]);
    const bool isMixed = anyOf(branches, [&](const StackValue& branch) { return branch.type != branches[0].type; });
    if (isThecl_ && !isPlain) return;
    const char type = isMixed ? 'f' : branches[0].type;
    ChainBuilder<Node> list;
    size_t depth = 0;
    for (const StackValue& branch : branches) {
        depth = std::max<size_t>(depth, branch.node->depth);
        Node* value = operand(branch, type, true);
        if (!isPlain) {
            Node* mask = shared_.number({false, branch.difficulties});
            mask->next = value;
            value = shared_.node(NodeKind::masked, {}, mask);
        }
        list.add(value);
    }
    const StackValue choice{shared_.node(NodeKind::choice, {}, list.first), type, allDifficulties, branches[0].offset};
    choice.node->depth = static_cast<uint16_t>(depth + 1);
    stack_.resize(stack_.size() - count);
    stack_.push_back(choice);
}

Node* Lifter::cast(Node* value, char type, bool isImplicit) {
    Node* made = shared_.node(NodeKind::cast, {}, value);
    made->type = type;
    made->isImplicit = isImplicit && type == 'f';
    return made;
}

/// Lifts a value for a place where mecl takes no colons. With `isImplicit`, mecl makes a float of an int there by
/// itself.
Node* Lifter::operand(StackValue stacked, char type, bool isImplicit) {
    Node* value = stacked.node;
    if (!isThecl_ && value->kind == NodeKind::choice) value = shared_.node(NodeKind::pushed, {}, value);
    return stacked.type == type ? value : cast(value, type, isImplicit);
}

bool Lifter::compute(const Operation& operation) {
    // Well within what a parser nests.
    constexpr size_t deepest = 50;
    const size_t arity = operation.operands.size();
    const bool negates = operation.meaning == op::negateInt || operation.meaning == op::negateFloat;
    if (!has(arity) || operation.meaning == op::logicalNotFloat || operation.meaning == op::negateFloatBits)
        return false;
    StackValue left = stack_[stack_.size() - arity];
    const StackValue right = stack_.back();
    const size_t depth = std::max(left.node->depth, right.node->depth) + 1U;
    const bool isConstant = left.node->kind == NodeKind::number && right.node->kind == NodeKind::number;
    const bool theclDiffers = isConstant || isOfMuaEngine(instruction_->opcode) ||
                              (negates && !shared_.tables.game().countsStackReferences());
    if (depth > deepest || (isThecl_ && theclDiffers)) return false;
    if (negates && isConstant) left.node = shared_.node(NodeKind::pushed, {}, left.node);

    const bool hasFloat = left.type == 'f' || right.type == 'f';
    Node* first = operand(left, operation.operands[0], hasFloat);
    if (arity == 2) first->next = operand(right, operation.operands[1], true);
    Node* made = shared_.node(operation.level != notInfix ? NodeKind::binary : NodeKind::prefix, operation.name, first);
    made->level = operation.level;
    stack_.resize(stack_.size() - arity);
    push(made, operation.result, depth);
    return true;
}

void Lifter::addAssignment(Node* place, StackValue value) {
    Node* made = shared_.node(NodeKind::assignment, {}, place);
    const char type = instruction_->meaning == op::popFloat ? 'f' : 'i';
    const Node& computed = *value.node;
    // `x = x + y` reads better as `x += y`.
    if (computed.kind == NodeKind::binary && value.type == type && hasAssigningForm(computed.op()) &&
        isSameVariable(*computed.first, *place)) {
        made->text = computed.text;
        place->next = computed.first->next;
    } else if (value.type == type) {
        place->next = value.node;
    } else {
        place->next = type == 'f' ? cast(value.node, type, true) : operand(value, type, false);
    }
    add(made);
}

/// Pushes, pops and decrements.
bool Lifter::move(const Parameter& parameter) {
    const Meaning meaning = instruction_->meaning;
    const bool isOfFloat = meaning == op::pushFloat || meaning == op::popFloat;
    if (parameter.kind != (isOfFloat ? 'f' : 'i') || parameter.wanted != 0) return false;
    if (op::isPush(meaning) || (meaning == op::decrement && parameter.isReference)) {
        if (parameter.isOnStack()) flush();
        Node* value = direct(parameter);
        push(meaning == op::decrement ? shared_.node(NodeKind::decrement, {}, value) : value, parameter.kind);
        return true;
    }
    if (!op::isPop(meaning) || !parameter.isReference || parameter.isOnStack() || !has(1)) return false;
    addAssignment(direct(parameter), pop());
    return true;
}

} // namespace kiln::mecl
