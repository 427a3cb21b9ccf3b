#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/programs.h"
#include "lang/rdef/format/resource_file.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

constexpr std::string_view powerPcMagic = "Joy!resf";
/// Haiku looks at no more of the magic number than this.
constexpr std::string_view checkedMagic = layout::fileMagic.substr(0, 2);
constexpr std::string_view runEnd = "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";

uint64_t containerOffset(std::string_view bytes) {
    if (bytes.starts_with(checkedMagic)) return layout::fileMagic.size();
    if (bytes.starts_with(powerPcMagic)) return pefHeaderSize;
    if (!isProgram(bytes)) throw Malformed{0, "this is neither a resource file nor a program"};
    const uint64_t end = endOfProgram(bytes);
    if (end >= bytes.size()) throw Malformed{bytes.size(), "this program has no resources"};
    return end;
}

/// Reads what Haiku reads. Where Haiku would refuse a file that can still be understood, it warns and goes on.
class ContainerReader {
public:
    ContainerReader(Session& session, Span file, ByteReader container)
        : session_(session), file_(file), in_(container) {}

    std::vector<Resource> read() {
        if (in_.word() != layout::containerMagic) in_.seek(0).fail("the resources' magic number is wrong");
        const uint32_t count = in_.word();
        const uint32_t tableOffset = in_.seek(layout::infoTableField).word();
        const ByteReader table = in_.part(tableOffset, in_.word(), "the info table");
        readIndex(count);
        readInfoTable(withoutChecksum(table));
        checkHeader(count);
        // BeOS left the slots of removed resources in the index, past the count.
        std::erase_if(resources_, [&, first = resources_.data()](const Resource& slot) {
            const auto index = static_cast<size_t>(&slot - first);
            if (!isDescribed_[index] && index < count && described_ < count)
                session_.report(say::unnamedData, file_, index + 1, slot.data.size());
            return !isDescribed_[index];
        });
        return std::move(resources_);
    }

private:
    void checkHeader(uint32_t count) {
        using namespace layout;
        if (count > mostResources) return warnOfRefusal(formatted("it has more than {} resources", mostResources));
        const size_t indexSize = indexSizeFor(count);
        for (const auto& [field, expected] : {std::pair<size_t, size_t>(8, headerSize),
                                              {12, headerSize + indexSize},
                                              {headerSize, headerSize},
                                              {headerSize + 4, indexSize},
                                              {gapField, headerSize + indexSize},
                                              {gapField + 4, gapSize}})
            if (const uint32_t found = in_.seek(field).word(); found != expected)
                return warnOfRefusal(formatted("its header has {} where {} belongs", found, expected));
    }

    void readIndex(uint32_t count) {
        const uint64_t indexEnd = layout::headerSize + uint64_t{in_.seek(layout::headerSize + 4).word()};
        size_t total = 0;
        for (in_.seek(layout::firstIndexEntry); in_.position() + layout::indexEntrySize <= indexEnd;) {
            const uint32_t offset = in_.word();
            const uint32_t size = in_.word();
            in_.word();
            // The filler starts with a zero here. Past the count, anything that is no entry ends the index too.
            if (offset == 0 || (resources_.size() >= count && uint64_t{offset} + size > in_.bytes().size())) break;
            resources_.emplace_back().data = in_.part(offset, size, "a resource's data").bytes();
            total += size;
            if (total > mostSharing * in_.bytes().size()) in_.fail("the resources overlap");
        }
        isDescribed_.resize(resources_.size());
    }

    ByteReader withoutChecksum(ByteReader table) {
        constexpr size_t endSize = 8;
        const size_t size = table.remaining() - std::min(endSize, table.remaining());
        const uint32_t stored = table.seek(size).word();
        if (table.word() != 0) return table.seek(0);
        if (stored != checksumOf(table.bytes().substr(0, size))) warnOfRefusal("its info table's checksum is wrong");
        return table.part(0, size, "the info table");
    }

    /// Gives the indexed data their types, ids and names.
    void readInfoTable(ByteReader table) {
        while (table.remaining() > runEnd.size()) {
            const TypeCode code = table.word();
            while (!table.bytes().substr(table.position()).starts_with(runEnd)) readInfo(table, code);
            table.take(runEnd.size());
        }
        if (table.remaining() > 0 && table.bytes() != runEnd) warnOfRefusal("stray bytes end its info table");
    }

    void readInfo(ByteReader& table, TypeCode code) {
        const auto id = table.read<int32_t>();
        const uint32_t number = table.word();
        const std::string_view name = untilZero(table.take(table.read<uint16_t>()));
        if (number == 0 || number > resources_.size()) {
            session_.report(say::missingData, file_, codeText(code), id);
            return;
        }
        if (isDescribed_[number - 1]) table.fail(formatted("the info table names resource number {} twice", number));
        isDescribed_[number - 1] = true;
        ++described_;
        Resource& resource = resources_[number - 1];
        resource.code = code;
        resource.id = id;
        resource.name = session_.keep(name);
        std::string data(resource.data);
        if (table.bigEndian()) swapByType(code, data);
        resource.data = session_.keep(data);
    }

    void warnOfRefusal(std::string_view why) { session_.report(say::refusedByHaiku, file_, why); }

    /// Stale slots may point at bytes that are in use, but no real file holds much more than its own size.
    static constexpr size_t mostSharing = 2;

    Session& session_;
    Span file_;
    ByteReader in_;
    std::vector<Resource> resources_;
    std::vector<bool> isDescribed_;
    size_t described_ = 0;
};

} // namespace

bool isResourceFile(std::string_view bytes) {
    // Two letters alone may also start a text, which has no zero byte where a container's magic number has one.
    const bool startsContainer =
        bytes.starts_with(checkedMagic) && bytes.size() >= 8 && bytes.substr(4, 4).find('\0') != std::string_view::npos;
    return bytes.starts_with(layout::fileMagic) || startsContainer || bytes.starts_with(powerPcMagic);
}

bool hasResourceMagic(std::string_view bytes) { return isResourceFile(bytes) || isProgram(bytes); }

std::vector<Resource> readResourceFile(Session& session, Span file, std::string_view bytes) {
    if (bytes.empty()) return {};
    const size_t start = std::min<uint64_t>(containerOffset(bytes), bytes.size());
    const bool bigEndian = charAt(bytes, start) != 0;
    return ContainerReader(session, file, {bytes.substr(start), "the resource file", bigEndian, start}).read();
}

} // namespace kiln::rdef
