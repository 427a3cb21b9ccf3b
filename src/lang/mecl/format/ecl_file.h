#pragma once

#include "lang/mecl/format/operations.h"
#include "support/buffer.h"

#include <map>
#include <vector>

/// The `.ecl` format of th10 and later.
namespace kiln::mecl {

inline constexpr uint8_t allDifficulties = 0xFF;
inline constexpr size_t fileHeaderSize = 36;
inline constexpr size_t subHeaderSize = 16;
inline constexpr size_t instructionHeaderSize = 16;
inline constexpr size_t stackEntrySize = 8;
inline constexpr size_t threadStackSize = 4096;

/// The header of an instruction, as the file stores it.
struct StoredInstruction {
    int32_t time;
    uint16_t opcode, size, references;
    uint8_t difficulties, count;
    uint32_t popBytes;
};
static_assert(sizeof(StoredInstruction) == instructionHeaderSize);

struct Instruction {
    /// The file does not store the meaning. It comes from a game's table.
    Meaning meaning = op::other;
    uint16_t opcode = 0;
    /// A bit for each parameter that is a reference.
    uint16_t references = 0;
    uint8_t difficulties = allDifficulties;
    uint8_t count = 0;
    int32_t time = 0;
    uint32_t popBytes = 0;
    /// The reader sets this to the instruction's offset in the file.
    uint32_t offset = 0;
    std::string_view data = {};

    size_t size() const { return instructionHeaderSize + data.size(); }
};

/// The parts of a file that no compiler chooses freely, by the names below. It holds those that are not as usual.
using EclLayout = std::map<std::string, std::string, std::less<>>;

namespace parts {

inline constexpr std::string_view version = "version";
inline constexpr std::string_view listSize = "list-size";
inline constexpr std::string_view reserved = "reserved";
inline constexpr std::string_view beforeLists = "before-lists";
inline constexpr std::string_view afterAnim = "after-anim";
inline constexpr std::string_view afterEcli = "after-ecli";
inline constexpr std::string_view afterNames = "after-names";
/// This part holds a word for each entry in the table of names: the position of its sub in the code.
inline constexpr std::string_view nameOrder = "name-order";
/// This prefix and a sub's position in the code name the part that holds the sub's header, after its magic word.
inline constexpr std::string_view subPrefix = "sub-";

} // namespace parts

/// The header holds everything in a file except its subs.
struct EclHeader {
    std::vector<std::string> anim;
    std::vector<std::string> ecli;
    EclLayout layout;
};

struct EclSub {
    std::string_view name;
    /// The bytes include the sub's header.
    std::string_view bytes;
    size_t offset = 0;
    std::vector<Instruction> code;
    /// An earlier sub has the same name.
    bool repeatsName = false;

    /// The index that the jump at `index` leads to, which for the sub's end is the size of `code`. Nothing if it leads
    /// anywhere else, or if its parameters are not a distance and a time.
    std::optional<size_t> jumpTarget(size_t index) const;
};

struct EclFile {
    EclHeader header;
    /// The subs are in the order of their code.
    std::vector<EclSub> subs;
};

/// The result points into `bytes`. Throws `Malformed`.
EclFile readEclFile(std::string_view bytes);

/// Thrown for a part of a layout that the file has no place for, or none of its size.
struct LayoutMismatch {
    std::string name;
};

class EclWriter {
public:
    explicit EclWriter(size_t expectedSize) { code_.reserve(expectedSize); }

    void beginSub(std::string name);
    void add(const Instruction& instruction);
    size_t size() const { return code_.size(); }
    /// The code goes in the order of the names, unless it `keepsOrder`. Throws `LayoutMismatch`.
    std::string finish(const EclHeader& header, bool keepsOrder);

private:
    struct Placed {
        std::string name;
        size_t begin;
        size_t size = 0;
    };

    Buffer code_;
    std::vector<Placed> subs_;
};

} // namespace kiln::mecl
