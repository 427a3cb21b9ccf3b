#include "lang/mecl/format/ecl_file.h"
#include "support/format.h"

#include <set>

namespace kiln::mecl {
namespace {

void expectMagic(ByteReader& in, std::string_view magic) {
    if (!in.bytes().substr(in.position()).starts_with(magic))
        in.fail(formatted("'{}' is missing, so this is not a script of th10 or later", magic));
    in.take(magic.size());
}

bool isAllZero(std::string_view bytes) { return bytes.find_first_not_of('\0') == std::string_view::npos; }

/// Reads up to `end`, and notes what is there unless it is the usual padding.
void readGap(ByteReader& in, size_t end, EclLayout& layout, std::string_view part) {
    if (end < in.position()) in.fail("two parts of the script overlap");
    const bool isUsualSize = end == roundUp(in.position(), 4);
    const std::string_view gap = in.take(end - in.position());
    if (!isUsualSize || !isAllZero(gap)) layout.emplace(part, gap);
}

std::vector<std::string> readList(ByteReader& in, std::string_view magic, EclLayout& layout, std::string_view part) {
    expectMagic(in, magic);
    std::vector<std::string> names;
    for (uint32_t count = in.word(); count > 0; --count) names.emplace_back(in.zeroEnded());
    readGap(in, roundUp(in.position(), 4), layout, part);
    return names;
}

/// Returns the number of subs.
uint32_t readHeader(ByteReader& in, EclHeader& header) {
    EclLayout& layout = header.layout;
    expectMagic(in, "SCPT");
    if (const std::string_view version = in.take(2); loadLittle<uint16_t>(version) != 1)
        layout.emplace(parts::version, version);
    const std::string_view listSize = in.take(2);
    const uint32_t listsAt = in.word();
    std::string reserved(in.take(4));
    const uint32_t count = in.word();
    reserved += in.take(16);
    if (!isAllZero(reserved)) layout.emplace(parts::reserved, reserved);
    readGap(in, listsAt, layout, parts::beforeLists);
    header.anim = readList(in, "ANIM", layout, parts::afterAnim);
    header.ecli = readList(in, "ECLI", layout, parts::afterEcli);
    if (loadLittle<uint16_t>(listSize) != in.position() - listsAt) layout.emplace(parts::listSize, listSize);
    return count;
}

void readCode(ByteReader& in, EclSub& sub, std::vector<Instruction>& scratch) {
    scratch.clear();
    while (in.remaining() > 0) {
        const auto offset = static_cast<uint32_t>(sub.offset + in.position());
        const auto header = in.read<StoredInstruction>();
        if (header.size < instructionHeaderSize) throw Malformed{offset, "an instruction is shorter than its header"};
        scratch.push_back({op::other, header.opcode, header.references, header.difficulties, header.count, header.time,
                           header.popBytes, offset, in.take(header.size - instructionHeaderSize)});
    }
    sub.code = scratch;
}

/// Puts the subs in the order of their code, and notes the order of their names if it is not the alphabet's.
void sortByPlace(EclFile& file) {
    std::vector<EclSub>& subs = file.subs;
    const auto byName = [](const EclSub& a, const EclSub& b) {
        return std::pair(a.name, a.offset) < std::pair(b.name, b.offset);
    };
    const auto byPlace = [](const EclSub& a, const EclSub& b) { return a.offset < b.offset; };
    const std::vector<EclSub> listed = subs;
    std::sort(subs.begin(), subs.end(), byPlace);
    std::set<std::string_view> names;
    for (EclSub& sub : subs) sub.repeatsName = !names.insert(sub.name).second;
    if (std::is_sorted(listed.begin(), listed.end(), byName)) return;
    std::string& order = file.header.layout[std::string(parts::nameOrder)];
    for (const EclSub& sub : listed)
        appendWord(order, static_cast<size_t>(std::lower_bound(subs.begin(), subs.end(), sub, byPlace) - subs.begin()));
}

} // namespace

std::optional<size_t> EclSub::jumpTarget(size_t index) const {
    const Instruction& jump = code[index];
    if (jump.data.size() != 8 || jump.references != 0) return std::nullopt;
    const int64_t wanted = int64_t{jump.offset} + loadLittle<int32_t>(jump.data);
    const auto target = std::lower_bound(code.begin(), code.end(), wanted,
                                         [](const Instruction& other, int64_t at) { return other.offset < at; });
    if (wanted != static_cast<int64_t>(target == code.end() ? offset + bytes.size() : target->offset))
        return std::nullopt;
    return static_cast<size_t>(target - code.begin());
}

EclFile readEclFile(std::string_view bytes) {
    ByteReader in(bytes, "the script");
    EclFile file;
    const uint32_t count = readHeader(in, file.header);
    const std::string_view offsets = in.take(uint64_t{count} * 4);
    for (size_t index = 0; index < count; ++index)
        file.subs.push_back({in.zeroEnded(), {}, loadLittle<uint32_t>(offsets, 4 * index), {}});
    sortByPlace(file);
    readGap(in, file.subs.empty() ? bytes.size() : file.subs[0].offset, file.header.layout, parts::afterNames);
    std::vector<Instruction> scratch;
    for (size_t index = 0; index < count; ++index) {
        EclSub& sub = file.subs[index];
        const size_t end = index + 1 < count ? file.subs[index + 1].offset : bytes.size();
        ByteReader own = in.part(sub.offset, end - sub.offset, "a sub");
        sub.bytes = own.bytes();
        expectMagic(own, "ECLH");
        if (const std::string_view rest = own.take(subHeaderSize - 4);
            loadLittle<uint32_t>(rest) != subHeaderSize || !isAllZero(rest.substr(4)))
            file.header.layout.emplace(formatted("{}{}", parts::subPrefix, index), rest);
        readCode(own, sub, scratch);
    }
    return file;
}

} // namespace kiln::mecl
