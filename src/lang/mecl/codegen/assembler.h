#pragma once

#include "lang/mecl/codegen/code.h"
#include "lang/mecl/games/tables.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

enum class Label : int32_t {};

/// Collects a sub's steps, in the numbers of the game.
class Assembler {
public:
    /// The steps' data go into `memory`.
    Assembler(Session& session, const Tables& tables, Arena& memory)
        : session_(session), tables_(tables), memory_(memory) {}

    Code code;
    /// The next instructions get this time and this mask.
    int32_t time = 0;
    uint8_t difficulties = allDifficulties;

    /// Starts a sub. One that has a frame gets its first instruction at `finish`.
    void begin(bool hasFrame);
    Label newLabel();
    void place(Label label);
    /// Without `newTime`, the jump sets the time of its label.
    void jump(Meaning meaning, Label label, Span span, std::optional<int32_t> newTime = {});
    void emit(Meaning meaning, Span span, std::span<const Parameter> parameters = {}) {
        emitOpcode(opcodeFor(meaning, span), span, parameters);
    }
    void emit(Meaning meaning, Span span, const Parameter& parameter) { emit(meaning, span, {&parameter, 1}); }
    void emitOpcode(uint16_t opcode, Span span, std::span<const Parameter> parameters);
    /// `raw` has its data in the arena already.
    void emitRaw(const Instruction& raw, Span span);
    uint16_t opcodeFor(Meaning meaning, Span span);
    /// Returns whether a label stands after the last instruction.
    bool endsInLabel() const { return lastPlaced_ == code.size(); }
    /// Turns each label into the index of its instruction.
    void finish(int32_t frameSize, Span end);

    /// The instruction that a `raw` statement spells out. `number(node, what)` gives each of its numbers.
    template <class Evaluate> Instruction rawInstruction(const Statement& raw, const Evaluate& number) {
        const Node* next = raw.value;
        const auto take = [&](std::string_view what, uint32_t most) {
            const Node& node = *std::exchange(next, next->next);
            const int32_t value = number(node, what);
            if (static_cast<uint32_t>(value) > most) session_.fail(say::outOfRange, node.span, what, value, 0, most);
            return static_cast<uint32_t>(value);
        };
        Instruction made;
        made.opcode = static_cast<uint16_t>(take("an opcode", UINT16_MAX));
        made.difficulties = static_cast<uint8_t>(take("a difficulty mask", UINT8_MAX));
        made.popBytes = take("a pop count", UINT32_MAX);
        made.count = static_cast<uint8_t>(take("a parameter count", UINT8_MAX));
        made.references = static_cast<uint16_t>(take("a parameter mask", UINT16_MAX));
        std::string data;
        while (next) data += static_cast<char>(take("a byte", UINT8_MAX));
        made.data = session_.keep(data);
        return made;
    }

private:
    struct Placed {
        int32_t index = 0;
        int32_t time = 0;
    };

    void reportNeedOfMua(const Instruction& instruction, Span span);

    Session& session_;
    const Tables& tables_;
    Arena& memory_;
    std::vector<Placed> labels_;
    size_t lastPlaced_ = SIZE_MAX;
    bool hasFrame_ = true;
};

} // namespace kiln::mecl
