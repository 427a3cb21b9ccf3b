#include "lang/rdef/format/resource_file.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/message.h"
#include "lang/rdef/format/programs.h"

#include <unordered_map>

namespace kiln::rdef {
namespace {

uint64_t keyOf(const Resource& resource) { return uint64_t{resource.code} << 32 | static_cast<uint32_t>(resource.id); }

bool hasDuplicates(const std::vector<Resource>& resources) {
    std::vector<uint64_t> keys(resources.size());
    std::transform(resources.begin(), resources.end(), keys.begin(), keyOf);
    // Ids mostly ascend, which a merge sort gains from.
    std::stable_sort(keys.begin(), keys.end());
    return std::adjacent_find(keys.begin(), keys.end()) != keys.end();
}

/// Turns damage into an error at the file.
template <class Read> auto readingFile(Session& session, const std::string& path, const Read& read) {
    const Span file = session.sources.wholeFile(path);
    try {
        return read(file);
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, file, error.offset, error.problem);
    }
}

/// The program with the resources of `file` in place of its own. Throws `Malformed`.
std::string attach(Session& session, Span site, std::string program, std::string_view file) {
    if (!isProgram(program)) session.fail(say::cannotAttach, site, "it is neither a resource file nor an ELF program");
    if (!isLittleEndianElf(program))
        session.fail(say::cannotAttach, site, "only a little-endian ELF program can take them");
    const uint64_t end = endOfProgram(program);
    if (end > program.size() + largestAlignment)
        session.fail(say::cannotAttach, site, "its alignment is larger than Haiku allows");
    const std::string_view container = file.substr(layout::fileMagic.size());
    const std::string_view rest = std::string_view(program).substr(std::min<uint64_t>(end, program.size()));
    uint64_t resourcesSize = 0;
    if (rest.starts_with(container.substr(0, 4))) {
        // The info table comes last.
        ByteReader header(rest, "the resources", false, end);
        resourcesSize = header.seek(layout::infoTableField).word();
        resourcesSize += header.word();
    }
    if (resourcesSize < rest.size())
        session.fail(say::cannotAttach, site,
                     formatted("its last {} bytes are no resources, and would be lost", rest.size() - resourcesSize));
    program.resize(end);
    return std::move(program.append(container));
}

} // namespace

void resolveDuplicates(Session& session, std::vector<Resource>& resources, bool merging) {
    if (!hasDuplicates(resources)) return;
    std::unordered_map<uint64_t, size_t> latest(resources.size());
    for (size_t index = 0; index < resources.size(); ++index) {
        const Resource& resource = resources[index];
        const auto [entry, isNew] = latest.emplace(keyOf(resource), index);
        if (!isNew && !merging)
            session.report(say::duplicateResource, resource.span, codeText(resource.code), resource.id)
                .note(resources[entry->second].span, "the other is here");
        entry->second = index;
    }

    std::vector<Resource> kept;
    for (size_t index = 0; index < resources.size(); ++index)
        if (latest[keyOf(resources[index])] == index) kept.push_back(resources[index]);
    resources = std::move(kept);
}

void checkCapacity(Session& session, const std::vector<Resource>& resources) {
    if (resources.size() > layout::mostResources)
        session.report(say::tooManyResources.warningIf(session.options.rdef.toleratesExcess),
                       resources[layout::mostResources].span, resources.size(), layout::mostResources);
    for (const Resource& resource : resources)
        session.enforce({"resource name", layout::longestName, "bytes"}, resource.name.size(), resource.span);
}

bool isIconOMatic(std::string_view bytes) {
    if (bytes.starts_with(iconOMaticMagic)) return true;
    FieldMessage message;
    return message.unflatten(bytes) && message.find("paths") && message.find("styles") && message.find("shapes");
}

std::vector<Resource> readResources(Session& session, const std::string& path, std::string_view bytes) {
    if (bytes.starts_with(vectorIconMagic) || isIconOMatic(bytes))
        return {{"VICN"_code, 101, "BEOS:ICON", session.keep(bytes), {}}};
    return readingFile(session, path, [&](Span file) { return readResourceFile(session, file, bytes); });
}

std::vector<Resource> loadResources(Session& session, const std::string& path, bool mayHaveNone) {
    const std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) throw Abandoned{};
    if (mayHaveNone && isProgram(*bytes) &&
        readingFile(session, path, [&](Span) { return endOfProgram(*bytes); }) >= bytes->size())
        return {};
    return readResources(session, path, *bytes);
}

std::string withResources(Session& session, const std::string& path, std::string old,
                          const std::vector<Resource>& resources) {
    std::string file = writeResourceFile(resources);
    if (!old.empty() && !isResourceFile(old))
        file = readingFile(session, path, [&](Span site) { return attach(session, site, std::move(old), file); });
    session.enforce(limits::outputSize, file.size(), session.sources.wholeFile(path));
    return file;
}

} // namespace kiln::rdef
