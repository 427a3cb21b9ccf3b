#pragma once

#include "lang/mecl/format/operations.h"
#include "support/buffer.h"
#include "support/bytes.h"

#include <vector>

/// The th15 `.ecl` format.
namespace kiln::mecl {

inline constexpr uint8_t allDifficulties = 0xFF;
inline constexpr size_t instructionHeaderSize = 16;
inline constexpr size_t stackEntrySize = 8;
inline constexpr size_t threadStackSize = 4096;

struct Instruction {
    uint16_t opcode = 0;
    /// A bit for each parameter that is a reference.
    uint16_t references = 0;
    uint8_t difficulties = allDifficulties;
    uint8_t count = 0;
    int32_t time = 0;
    uint32_t popBytes = 0;
    std::string_view data = {};
    /// In the file, once read.
    size_t offset = 0;

    size_t size() const { return instructionHeaderSize + data.size(); }
};

struct Parameter {
    /// As in a `Signature`.
    char kind = 'i';
    /// What a call's argument is converted to, or 0.
    char wanted = 0;
    bool isReference = false;
    Number value = {};
    std::string text = {};

    bool isString() const { return kind != 'i' && kind != 'f'; }
    /// A reference is to a local's offset, to the stack, or to one of the game's variables.
    bool isLocal() const { return isReference && value.asInt() >= 0; }
    bool isOnStack() const { return isReference && value.asInt() < 0 && value.asInt() >= -100; }
};

void appendParameter(Buffer& data, const Parameter& parameter);
/// Nothing unless the instruction has exactly these parameters.
std::optional<std::vector<Parameter>> readParameters(const Instruction& instruction, std::string_view kinds);

struct EclLists {
    std::vector<std::string> anim;
    std::vector<std::string> ecli;
};

class EclWriter {
public:
    explicit EclWriter(size_t expectedSize) { code_.reserve(expectedSize); }

    void beginSub(std::string name);
    void add(const Instruction& instruction);
    size_t size() const { return code_.size(); }
    std::string finish(const EclLists& lists);

private:
    Buffer code_;
    std::vector<std::pair<std::string, size_t>> subs_;
};

struct EclSub {
    std::string_view name;
    std::vector<Instruction> code;

    /// The index that the jump at `index` leads to. Throws `Malformed` if that is not an instruction.
    size_t jumpTarget(size_t index) const;
};

struct EclFile {
    EclLists lists;
    /// In the order of their code.
    std::vector<EclSub> subs;
};

/// The result points into `bytes`. Throws `Malformed`.
EclFile readEclFile(std::string_view bytes);

} // namespace kiln::mecl
