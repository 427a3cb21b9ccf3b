#include "lang/mecl/assets/script_disassembler.h"

#include "lang/mecl/assets/script_assembler.h"
#include "lang/mecl/format/msg_file.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::mecl {
namespace {

size_t sizeOfParameter(char letter) { return letter == 'h' ? 2 : 4; }

/// Returns whether the instruction has just these parameters.
bool hasParameters(const TimedInstruction& instruction, std::string_view letters) {
    std::string_view rest = instruction.data;
    unsigned variables = instruction.variables;
    for (const char letter : letters) {
        if (isOneOf(letter, "mz")) {
            std::string text(rest);
            if (letter == 'm') encrypt(text);
            return text.size() % 4 == 0 && text.find('\0') != std::string::npos;
        }
        if (rest.size() < sizeOfParameter(letter)) return false;
        const bool canBeVariable = letter == 'f' ? std::isfinite(loadLittle<float>(rest)) : isOneOf(letter, "icnN");
        if ((variables & 1) != 0 && !canBeVariable) return false;
        variables >>= 1;
        rest.remove_prefix(sizeOfParameter(letter));
    }
    return rest.empty() && variables == 0;
}

class ScriptDisassembler {
public:
    ScriptDisassembler(SourceWriter& writer, const TimedScript& script, const InstructionSet& set)
        : writer_(writer), code_(script.code), set_(set) {}

    void run() {
        for (const TimedInstruction& instruction : code_)
            offsets_.push_back(offsets_.back() + set_.headerSize + instruction.data.size());
        for (const TimedInstruction& instruction : code_) noteLabel(instruction);
        for (size_t index = 0; index <= code_.size(); ++index) {
            const auto label = labels_.find(index);
            const bool hasLabel = label != labels_.end();
            // A label stands on that side of a time label where its first jump needs no time of its own.
            const bool comesFirst = hasLabel && label->second.time == timeBefore(index);
            if (comesFirst) writer_.add(StatementKind::label, nullptr, writer_.keep(label->second.name));
            if (index == code_.size()) break;
            addTime(timeBefore(index), code_[index].time);
            if (hasLabel && !comesFirst) writer_.add(StatementKind::label, nullptr, writer_.keep(label->second.name));
            addInstruction(code_[index]);
        }
    }

private:
    struct Target {
        std::string name;
        int32_t time;
    };

    int32_t timeBefore(size_t index) const { return index == 0 ? 0 : code_[index - 1].time; }

    const AssetInstruction* rowOf(const TimedInstruction& instruction) const {
        const AssetInstruction* row = set_.withOpcode(instruction.opcode);
        return row && hasParameters(instruction, row->parameters) ? row : nullptr;
    }

    std::optional<size_t> indexAt(uint32_t offset) const {
        const auto found = std::lower_bound(offsets_.begin(), offsets_.end(), offset);
        return found != offsets_.end() && *found == offset ? std::optional<size_t>(found - offsets_.begin())
                                                           : std::nullopt;
    }

    /// A label and a time are always the last two parameters.
    static std::pair<uint32_t, int32_t> jumpOf(const TimedInstruction& instruction) {
        const size_t size = instruction.data.size();
        return {loadLittle<uint32_t>(instruction.data, size - 8), loadLittle<int32_t>(instruction.data, size - 4)};
    }

    void noteLabel(const TimedInstruction& instruction) {
        const AssetInstruction* row = rowOf(instruction);
        if (!row || !row->parameters.ends_with('t')) return;
        const auto [offset, time] = jumpOf(instruction);
        const std::optional<size_t> index = indexAt(offset);
        if (!index) return;
        const bool comesFirst = *index == code_.size() || time == timeBefore(*index);
        labels_.emplace(
            *index, Target{formatted("label{}", labels_.size()), comesFirst ? timeBefore(*index) : code_[*index].time});
    }

    void addTime(int64_t before, int64_t time) {
        if (time == before) return;
        const bool isRelative = time > before && before >= 0;
        Statement* label =
            writer_.add(StatementKind::time, writer_.integer(isRelative ? time - before : std::abs(time)),
                        writer_.keep(std::to_string(time)));
        label->isRelative = isRelative;
        label->isNegated = time < 0;
    }

    Node* variable(Number value, bool isTyped) {
        const auto found = findIf(set_.variables, [&](const AssetVariable& each) {
            return Number::of(each.number).as(value.isFloat).bits == value.bits &&
                   (isTyped || each.isFloat == value.isFloat);
        });
        return found != set_.variables.end() ? writer_.word(found->name) : writer_.reference(value);
    }

    Node* argument(char letter, std::string_view data, bool isVariable, bool isTyped) {
        if (letter == 'h') return writer_.integer(loadLittle<int16_t>(data));
        const Number value{letter == 'f', loadLittle<uint32_t>(data)};
        if (isVariable) return variable(value, isTyped);
        if (letter == 'c') return writer_.word(formatted("0x{:08X}", value.bits));
        return isOneOf(letter, "nN") ? writer_.index(letter, value.asInt()) : writer_.number(value);
    }

    void appendText(SourceWriter::Nodes& arguments, std::string_view data, bool isLine) {
        std::string plain(data);
        if (isLine) encrypt(plain);
        const std::string_view text = untilZero(plain);
        arguments.push_back(writer_.text(text));
        if (plain != paddedText(text, isLine ? echo_ : ""))
            arguments.push_back(writer_.literal(hexadecimal(plain.substr(text.size()))));
        if (isLine) echo_ = set_.echoesFurigana && isFurigana(text) ? data : "";
    }

    SourceWriter::Nodes argumentsOf(const TimedInstruction& instruction, std::string_view letters, bool isTyped) {
        SourceWriter::Nodes arguments;
        std::string_view rest = instruction.data;
        unsigned variables = instruction.variables;
        for (const char letter : letters) {
            if (isOneOf(letter, "mz")) {
                appendText(arguments, rest, letter == 'm');
                break;
            }
            arguments.push_back(argument(letter, rest, (variables & 1) != 0, isTyped));
            variables >>= 1;
            rest.remove_prefix(sizeOfParameter(letter));
        }
        return arguments;
    }

    void addUnnamed(const TimedInstruction& instruction) {
        const std::string words(instruction.data.size() / 4, 'i');
        if (hasParameters(instruction, words))
            return writer_.addCall(formatted("ins_{}", instruction.opcode), argumentsOf(instruction, words, false));
        SourceWriter::Nodes arguments{writer_.integer(instruction.opcode),
                                      writer_.literal(hexadecimal(instruction.data))};
        if (!set_.variables.empty()) arguments.push_back(writer_.integer(instruction.variables));
        writer_.addCall(rawInstructionName, arguments);
    }

    void addInstruction(const TimedInstruction& instruction) {
        const AssetInstruction* row = rowOf(instruction);
        if (!row) return addUnnamed(instruction);
        SourceWriter::Nodes arguments = argumentsOf(instruction, row->parameters, !opcodeInName(row->name));
        const std::optional<size_t> index =
            row->parameters.ends_with('t') ? indexAt(jumpOf(instruction).first) : std::nullopt;
        if (index) {
            const Target& label = labels_.at(*index);
            const int32_t time = jumpOf(instruction).second;
            // `goto` has no way to give a time before 0.
            if (row->role == AssetInstruction::jump && (time == label.time || time >= 0)) {
                writer_.add(StatementKind::jump, time == label.time ? nullptr : arguments.back(),
                            writer_.keep(label.name));
                return;
            }
            arguments.end()[-2] = writer_.word(label.name);
            if (time == label.time) arguments.pop_back();
        }
        writer_.addCall(row->name, arguments);
    }

    SourceWriter& writer_;
    const std::vector<TimedInstruction>& code_;
    const InstructionSet& set_;
    /// This has the offset of each instruction, and of the end.
    std::vector<size_t> offsets_{0};
    /// The key is the index of the instruction that follows.
    std::map<size_t, Target> labels_;
    std::string echo_;
};

} // namespace

void disassembleScript(SourceWriter& writer, const TimedScript& script, const InstructionSet& set) {
    ScriptDisassembler(writer, script, set).run();
    if (script.fallsThrough) writer.addCall(fallThrough.name);
}

} // namespace kiln::mecl
