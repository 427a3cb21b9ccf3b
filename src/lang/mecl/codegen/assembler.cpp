#include "lang/mecl/codegen/assembler.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {
namespace {

constexpr Limit subSize{"sub size", 1'000'000, "instructions"};

/// Names the construct of the source that needs an instruction which only the MUA engine has.
std::string constructOf(Meaning meaning, std::string_view name) {
    if (meaning == op::floatRemainder) return "'%' on floats";
    if (meaning >= op::loadInt && meaning <= op::addressOf) return "a pointer";
    return formatted("'{}'", operationOf(meaning) ? operationOf(meaning)->name : name);
}

} // namespace

void Assembler::begin(bool hasFrame) {
    hasFrame_ = hasFrame;
    code.assign(hasFrame ? 1 : 0, {});
    labels_.clear();
    lastPlaced_ = SIZE_MAX;
    time = 0;
    difficulties = allDifficulties;
}

uint16_t Assembler::opcodeFor(Meaning meaning, Span span) {
    const Signature* signature = tables_.game().instructionFor(meaning);
    if (signature) return signature->opcode;
    // thecl takes th10 to have th11's square root.
    const Signature* theclWrites =
        session_.options.mecl.thecl.isDropIn ? gameNamed("th11")->instructionFor(meaning) : nullptr;
    const Report report = session_.report(say::notInGame.warningIf(theclWrites != nullptr), span, tables_.game().name,
                                          constructOf(meaning, ""));
    if (!theclWrites) report.abandon();
    return theclWrites->opcode;
}

void Assembler::reportNeedOfMua(const Instruction& instruction, Span span) {
    session_
        .report(say::needsMuaEngine, span, constructOf(instruction.meaning, tables_.nameOf(instruction.opcode)),
                instruction.opcode)
        .note({}, "'#engine mua' in the source, or '--engine mua', builds for that engine");
}

void Assembler::emitRaw(const Instruction& raw, Span span) {
    if (raw.size() > UINT16_MAX) session_.fail(say::instructionTooLarge, span, "it has more than 65535 bytes");
    session_.enforce(subSize, code.size(), span);
    code.push_back({raw, span});
    Instruction& added = code.back().instruction;
    added.meaning = tables_.meaningOf(raw.opcode);
    added.time = time;
    added.difficulties &= difficulties;
    if (tables_.needsMua(raw.opcode) && !tables_.isForMua) reportNeedOfMua(added, span);
}

void Assembler::emitOpcode(uint16_t opcode, Span span, std::span<const Parameter> parameters) {
    if (parameters.size() > UINT8_MAX) session_.fail(say::instructionTooLarge, span, "it has more than 255 parameters");
    Instruction made{.opcode = opcode, .count = static_cast<uint8_t>(parameters.size())};
    size_t size = 0;
    size_t bit = 0;
    for (const Parameter& parameter : parameters) {
        size += parameter.storedSize();
        bit += parameter.isWide ? 2 : 1;
        if (!parameter.isReference) continue;
        if (bit > 16)
            session_.fail(say::instructionTooLarge, span, "only the first 16 parameters can be other than constants");
        made.references |= static_cast<uint16_t>(1U << (bit - 1));
    }
    if (made.references != 0 && tables_.game().countsStackReferences()) made.popBytes = bytesToPop(parameters);
    if (size > 0) {
        char* data = memory_.allocate<char>(size);
        made.data = {data, size};
        for (const Parameter& parameter : parameters)
            parameter.store(std::exchange(data, data + parameter.storedSize()));
    }
    emitRaw(made, span);
}

Label Assembler::newLabel() {
    labels_.emplace_back();
    return static_cast<Label>(labels_.size() - 1);
}

void Assembler::place(Label label) {
    lastPlaced_ = code.size();
    labels_[static_cast<size_t>(label)] = {static_cast<int32_t>(code.size()), time};
}

void Assembler::jump(Meaning meaning, Label label, Span span, std::optional<int32_t> newTime) {
    emit(meaning, span);
    code.back().target = static_cast<int32_t>(label);
    code.back().newTime = newTime;
}

void Assembler::finish(int32_t frameSize, Span end) {
    if (hasFrame_) {
        time = 0;
        difficulties = allDifficulties;
        emit(op::frame, code.size() > 1 ? code[1].span : end, Parameter::of(Number::of(frameSize)));
        code.front() = code.back();
        code.pop_back();
    }
    for (Step& step : code) {
        if (!step.isJump()) continue;
        const Placed& label = labels_[static_cast<size_t>(step.target)];
        step.target = label.index;
        step.newTime = step.newTime.value_or(label.time);
    }
}

} // namespace kiln::mecl
