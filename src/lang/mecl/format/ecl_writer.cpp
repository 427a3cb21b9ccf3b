#include "lang/mecl/format/ecl_file.h"

namespace kiln::mecl {
namespace {

void appendName(std::string& out, const std::string& name) { out.append(name.c_str(), name.size() + 1); }

void appendList(std::string& out, std::string_view magic, const std::vector<std::string>& names) {
    out += magic;
    appendWord(out, names.size());
    for (const std::string& name : names) appendName(out, name);
    out.resize(roundUp(out.size(), 4));
}

} // namespace

void EclWriter::beginSub(std::string name) {
    subs_.emplace_back(std::move(name), code_.size());
    (code_ << "ECLH").appendLittle(std::array<uint32_t, 3>{16});
}

void EclWriter::add(const Instruction& instruction) {
    const struct {
        int32_t time;
        uint16_t opcode, size, references;
        uint8_t difficulties, count;
        uint32_t popBytes;
    } header{instruction.time,       instruction.opcode,       static_cast<uint16_t>(instruction.size()),
             instruction.references, instruction.difficulties, instruction.count,
             instruction.popBytes};
    static_assert(sizeof header == instructionHeaderSize);
    code_.appendLittle(header);
    code_ << instruction.data;
}

std::string EclWriter::finish(const EclLists& lists) {
    constexpr size_t headerSize = 36;
    std::string file = "SCPT\1";
    file.resize(headerSize);
    appendList(file, "ANIM", lists.anim);
    appendList(file, "ECLI", lists.ecli);
    storeLittle(file, 6, static_cast<uint16_t>(file.size() - headerSize));
    storeLittle(file, 8, uint32_t{headerSize});
    storeLittle(file, 16, static_cast<uint32_t>(subs_.size()));

    // The game finds a sub by bisection. The code goes in the same order, since tools take a sub to end at the next.
    struct Placed {
        const std::string* name;
        std::string_view code;
    };
    std::vector<Placed> sorted;
    std::string names;
    for (size_t index = 0; index < subs_.size(); ++index) {
        const size_t end = index + 1 < subs_.size() ? subs_[index + 1].second : code_.size();
        sorted.push_back({&subs_[index].first, code_.view().substr(subs_[index].second, end - subs_[index].second)});
    }
    std::sort(sorted.begin(), sorted.end(), [](const Placed& a, const Placed& b) { return *a.name < *b.name; });
    for (const Placed& sub : sorted) appendName(names, *sub.name);
    names.resize(roundUp(names.size(), 4));
    size_t offset = file.size() + 4 * sorted.size() + names.size();
    file.reserve(offset + code_.size());
    for (const Placed& sub : sorted) {
        appendWord(file, offset);
        offset += sub.code.size();
    }
    file += names;
    for (const Placed& sub : sorted) file += sub.code;
    return file;
}

} // namespace kiln::mecl
