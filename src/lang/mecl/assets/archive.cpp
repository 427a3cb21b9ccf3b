#include "lang/mecl/assets/archive.h"

#include "lang/mecl/assets/assets.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/printer.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

constexpr Limit unpackedSize{"unpacked size", size_t{1536} << 20, "bytes"};

/// The name must stay inside a folder, and must not be a device, on Windows too.
bool isPlainName(std::string_view name) {
    const std::string_view stem = trim(name.substr(0, name.find('.')));
    const bool isPort = stem.size() == 4 && isAnyOf(stem.substr(0, 3), {"com", "lpt"}) && isDigit(stem[3]);
    return !stem.empty() && !isPort && !isAnyOf(stem, {"con", "prn", "aux", "nul"}) &&
           !anyOf(name, [](char c) { return isControl(c) || isOneOf(c, "/\\:"); });
}

} // namespace

std::vector<ArchivedFile> readArchive(Session& session, const Game& game, const std::string& path, bool unpacks) {
    const Span span = session.sources.wholeFile(path);
    const std::vector<std::string>& patterns = session.options.mecl.pickedFiles;
    return readCompiled(session, path, [&](std::string_view archive) {
        std::vector<ArchivedFile> files;
        std::map<std::string, size_t> indices;
        std::set<std::string_view> usedPatterns;
        size_t total = 0;
        const std::vector<DatEntry> entries = readDatTable(archive);
        // Only a compressed file shows that the keys are another game's, and there may be none among those that are
        // picked.
        if (const auto compressed =
                findIf(entries, [](const DatEntry& entry) { return entry.storedSize != entry.size; });
            unpacks && compressed != entries.end())
            unpackDatEntry(archive, *compressed, datKeysOf(game));
        for (const DatEntry& entry : entries) {
            ArchivedFile file{readableText(entry.name), entry.size};
            bool isPicked = patterns.empty();
            for (const std::string& pattern : patterns)
                if (matchesPattern(pattern, file.name)) {
                    usedPatterns.insert(pattern);
                    isPicked = true;
                }
            if (!isPicked) continue;
            if (unpacks) {
                if (!isPlainName(file.name)) session.fail(say::unsafeName, span, file.name);
                session.enforce(unpackedSize, total += std::min(entry.size, unpackedSize.most + 1), span);
                file.bytes = unpackDatEntry(archive, entry, datKeysOf(game));
            }
            const auto [first, isNew] = indices.emplace(lowerCased(file.name), files.size());
            if (isNew)
                files.push_back(std::move(file));
            else if (files[first->second].bytes != file.bytes)
                session.report(say::repeatedFile, span, file.name);
        }
        for (const std::string& pattern : patterns)
            if (!usedPatterns.contains(pattern)) session.fail(say::fileNotFound, span, pattern);
        return files;
    });
}

} // namespace kiln::mecl
