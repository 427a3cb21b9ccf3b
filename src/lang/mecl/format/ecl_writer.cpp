#include "lang/mecl/format/ecl_file.h"
#include "support/format.h"

#include <array>
#include <numeric>

namespace kiln::mecl {
namespace {

/// Hands out each part of a layout once.
class Parts {
public:
    explicit Parts(EclLayout layout) : left_(std::move(layout)) {}

    std::optional<std::string> take(std::string_view name, std::optional<size_t> size = {}) {
        const auto found = left_.find(name);
        if (found == left_.end()) return std::nullopt;
        if (found->second.size() != size.value_or(found->second.size())) throw LayoutMismatch{found->first};
        return std::move(left_.extract(found).mapped());
    }
    void overwrite(std::string& file, size_t offset, std::string_view name, size_t size) {
        if (const std::optional<std::string> bytes = take(name, size)) file.replace(offset, size, *bytes);
    }
    bool empty() const { return left_.empty(); }
    void expectAllTaken() const {
        if (!left_.empty()) throw LayoutMismatch{left_.begin()->first};
    }

private:
    EclLayout left_;
};

void appendName(std::string& out, const std::string& name) { out.append(name.c_str(), name.size() + 1); }

void appendList(std::string& file, std::string_view magic, const std::vector<std::string>& names, Parts& layout,
                std::string_view padding) {
    file += magic;
    appendWord(file, names.size());
    for (const std::string& name : names) appendName(file, name);
    const size_t end = file.size();
    file.resize(roundUp(end, 4));
    layout.overwrite(file, end, padding, file.size() - end);
}

std::string headerOf(const EclHeader& header, size_t subCount, Parts& layout) {
    constexpr size_t reservedSize = 20;
    const std::string reserved = layout.take(parts::reserved, reservedSize).value_or(std::string(reservedSize, '\0'));
    const std::string gap = layout.take(parts::beforeLists).value_or("");
    std::string file = "SCPT\1";
    file.resize(8);
    appendWord(file, fileHeaderSize + gap.size());
    file.append(reserved, 0, 4);
    appendWord(file, subCount);
    file.append(reserved, 4).append(gap);
    appendList(file, "ANIM", header.anim, layout, parts::afterAnim);
    appendList(file, "ECLI", header.ecli, layout, parts::afterEcli);
    storeLittle(file, 6, static_cast<uint16_t>(file.size() - fileHeaderSize - gap.size()));
    layout.overwrite(file, 4, parts::version, 2);
    layout.overwrite(file, 6, parts::listSize, 2);
    return file;
}

void reorder(std::vector<size_t>& listed, std::string_view words) {
    for (size_t index = 0; index < listed.size(); ++index) listed[index] = loadLittle<uint32_t>(words, 4 * index);
    std::vector<size_t> sorted = listed;
    std::sort(sorted.begin(), sorted.end());
    for (size_t index = 0; index < sorted.size(); ++index)
        if (sorted[index] != index) throw LayoutMismatch{std::string(parts::nameOrder)};
}

} // namespace

void EclWriter::beginSub(std::string name) {
    subs_.push_back({std::move(name), code_.size()});
    (code_ << "ECLH").appendLittle(std::array<uint32_t, 3>{subHeaderSize});
}

void EclWriter::add(const Instruction& instruction) {
    code_.appendLittle(StoredInstruction{instruction.time, instruction.opcode,
                                         static_cast<uint16_t>(instruction.size()), instruction.references,
                                         instruction.difficulties, instruction.count, instruction.popBytes});
    code_ << instruction.data;
}

std::string EclWriter::finish(const EclHeader& header, bool keepsOrder) {
    const size_t count = subs_.size();
    for (size_t index = 0; index < count; ++index)
        subs_[index].size = (index + 1 < count ? subs_[index + 1].begin : code_.size()) - subs_[index].begin;
    // The game finds a sub by bisection. The code goes in the same order, since tools take a sub to end at the next.
    if (!keepsOrder)
        std::stable_sort(subs_.begin(), subs_.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    std::vector<size_t> listed(count);
    std::iota(listed.begin(), listed.end(), 0);
    if (keepsOrder)
        std::stable_sort(listed.begin(), listed.end(),
                         [&](size_t a, size_t b) { return subs_[a].name < subs_[b].name; });

    Parts layout(header.layout);
    if (const std::optional<std::string> words = layout.take(parts::nameOrder, 4 * count)) reorder(listed, *words);
    std::string file = headerOf(header, count, layout);
    const size_t table = file.size();
    file.resize(table + 4 * count);
    for (const size_t index : listed) appendName(file, subs_[index].name);
    file += layout.take(parts::afterNames).value_or(std::string(roundUp(file.size(), 4) - file.size(), '\0'));
    file.reserve(file.size() + code_.size());
    std::vector<size_t> offsets;
    for (const Placed& sub : subs_) {
        const size_t position = offsets.size();
        offsets.push_back(file.size());
        file += code_.view().substr(sub.begin, sub.size);
        if (!layout.empty())
            layout.overwrite(file, offsets.back() + 4, formatted("{}{}", parts::subPrefix, position),
                             subHeaderSize - 4);
    }
    for (size_t index = 0; index < count; ++index)
        storeLittle(file, table + 4 * index, static_cast<uint32_t>(offsets[listed[index]]));
    layout.expectAllTaken();
    return file;
}

} // namespace kiln::mecl
