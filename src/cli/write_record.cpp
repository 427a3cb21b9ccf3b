#include "cli/write_record.h"

#include "cli/console.h"
#include "platform/system.h"
#include "support/deflate.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

constexpr std::string_view recordName = ".kiln-written";
constexpr std::string_view recordHeading =
    "# What kiln wrote here, so that it never replaces your edits. Commit or ignore it with the results.\n";

/// Version control may change the line endings of a text, which is no edit.
std::string checksumOf(std::string_view bytes) {
    const bool isText = bytes.find('\0') == std::string_view::npos;
    return formatted("{:08x}", isText ? crc32Of(replaceAll(bytes, "\r", "")) : crc32Of(bytes));
}

std::string nameInRecord(const std::string& path) { return percentEncoded(fileNameOf(path)); }

} // namespace

WriteRecord::Entries WriteRecord::readEntries(const std::string& folder) {
    std::string error;
    const std::string text =
        DiskFileSystem(DiskFileSystem::Streams::refused).read(joinPath(folder, recordName), error).value_or("");
    Entries entries;
    for (const std::string_view line : split(text, '\n'))
        if (const std::vector<std::string_view> words = wordsOf(line); words.size() == 2 && parseUnsigned(words[0], 16))
            entries.emplace(words[1], words[0]);
    return entries;
}

const WriteRecord::Entries& WriteRecord::entriesOf(const std::string& folder) {
    const auto [entries, isNew] = known_.try_emplace(folder);
    if (isNew) entries->second = readEntries(folder);
    return entries->second;
}

WriteRecord::Verdict WriteRecord::verdictOn(const std::string& path, std::string_view bytes) {
    const auto [first, last] = entriesOf(folderOf(path)).equal_range(nameInRecord(path));
    if (first == last) return Verdict::unknown;
    const std::string checksum = checksumOf(bytes);
    return std::any_of(first, last, [&](const auto& entry) { return entry.second == checksum; }) ? Verdict::unedited
                                                                                                 : Verdict::edited;
}

bool WriteRecord::knows(const std::string& path) { return entriesOf(folderOf(path)).contains(nameInRecord(path)); }

void WriteRecord::note(const std::string& path, std::string_view bytes) {
    noted_[folderOf(path)].emplace(nameInRecord(path), checksumOf(bytes));
}

std::optional<std::string> WriteRecord::save() const {
    for (const auto& [folder, noted] : noted_) {
        const std::string path = joinPath(folder, recordName);
        if (system::followLinks(path) != path) return formatted("cannot write '{}': it is a link", path);
        // Another build may be adding its own results.
        const system::FolderLock lock(folder);
        Entries entries = readEntries(folder);
        std::erase_if(entries, [&all = noted](const auto& entry) { return all.contains(entry.first); });
        entries.insert(noted.begin(), noted.end());
        std::string text(recordHeading);
        for (const auto& [name, checksum] : entries) text += formatted("{} {}\n", checksum, name);
        if (std::optional<std::string> problem = writeWhole({{path, text}})) return problem;
    }
    return std::nullopt;
}

} // namespace kiln::cli
