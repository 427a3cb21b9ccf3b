#include "lang/mecl/format/ecl_file.h"
#include "lang/mecl/format/opcodes.h"

#include <set>

namespace kiln::mecl {
namespace {

void expectMagic(ByteReader& in, std::string_view magic) {
    if (!in.bytes().substr(in.position()).starts_with(magic))
        in.fail("'" + std::string(magic) + "' is missing, so this is not a th15 script");
    in.take(magic.size());
}

std::vector<std::string> readList(ByteReader& in, std::string_view magic) {
    expectMagic(in, magic);
    std::vector<std::string> names;
    for (uint32_t count = in.word(); count > 0; --count) names.emplace_back(in.zeroEnded());
    in.seek(roundUp(in.position(), 4));
    return names;
}

std::vector<Instruction> readCode(ByteReader in, size_t base) {
    expectMagic(in, "ECLH");
    in.take(12);
    std::vector<Instruction> code;
    while (in.remaining() > 0) {
        Instruction& instruction = code.emplace_back();
        instruction.offset = base + in.position();
        instruction.time = in.read<int32_t>();
        instruction.opcode = in.read<uint16_t>();
        const size_t size = in.read<uint16_t>();
        instruction.references = in.read<uint16_t>();
        instruction.difficulties = in.byte();
        instruction.count = in.byte();
        instruction.popBytes = in.word();
        if (size < instructionHeaderSize)
            throw Malformed{instruction.offset, "an instruction is shorter than its header"};
        instruction.data = in.take(size - instructionHeaderSize);
    }
    if (code.empty()) in.fail("a sub has no instructions");
    return code;
}

/// Code that nothing leads to may follow the last return: MUAECL2 pads its subs so.
bool runsOffItsEnd(const EclSub& sub) {
    size_t furthestTarget = 0;
    bool ended = false;
    for (size_t at = 0; at < sub.code.size(); ++at) {
        const uint16_t opcode = sub.code[at].opcode;
        if (op::isJump(opcode)) furthestTarget = std::max(furthestTarget, sub.jumpTarget(at));
        ended = ended || ((opcode == op::leave || opcode == op::end || opcode == op::jump) && furthestTarget <= at);
    }
    return !ended;
}

} // namespace

size_t EclSub::jumpTarget(size_t index) const {
    const Instruction& jump = code[index];
    if (jump.data.size() != 8 || jump.references != 0)
        throw Malformed{jump.offset, "a jump's parameters are not a distance and a time"};
    const size_t offset = jump.offset + static_cast<size_t>(int64_t{loadLittle<int32_t>(jump.data)});
    const auto target = std::lower_bound(code.begin(), code.end(), offset,
                                         [](const Instruction& other, size_t wanted) { return other.offset < wanted; });
    if (target == code.end() || target->offset != offset)
        throw Malformed{jump.offset, "a jump does not lead to an instruction of its sub"};
    return static_cast<size_t>(target - code.begin());
}

EclFile readEclFile(std::string_view bytes) {
    ByteReader in(bytes, "the script");
    expectMagic(in, "SCPT");
    const uint32_t count = in.seek(16).word();
    in.seek(in.seek(8).word());
    EclFile file;
    file.lists.anim = readList(in, "ANIM");
    file.lists.ecli = readList(in, "ECLI");
    const std::string_view offsets = in.take(uint64_t{count} * 4);
    std::vector<std::pair<size_t, std::string_view>> subs;
    std::set<std::string_view> names;
    for (size_t index = 0; index < count; ++index) {
        subs.emplace_back(loadLittle<uint32_t>(offsets, 4 * index), in.zeroEnded());
        if (!names.insert(subs.back().second).second) in.fail("two subs have one name");
    }
    std::sort(subs.begin(), subs.end());
    for (size_t index = 0; index < subs.size(); ++index) {
        const auto [begin, name] = subs[index];
        const size_t end = index + 1 < subs.size() ? subs[index + 1].first : bytes.size();
        const EclSub& sub = file.subs.emplace_back(EclSub{name, readCode(in.part(begin, end - begin, "a sub"), begin)});
        for (size_t at = 0; at < sub.code.size(); ++at)
            if (op::isJump(sub.code[at].opcode)) sub.jumpTarget(at);
    }
    // Nothing else shows that a file was cut between two instructions.
    if (!file.subs.empty() && runsOffItsEnd(file.subs.back()))
        throw Malformed{bytes.size(), "the last sub has no end, so the file is cut short"};
    return file;
}

} // namespace kiln::mecl
