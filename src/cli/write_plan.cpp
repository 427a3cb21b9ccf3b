#include "cli/write_plan.h"

#include "cli/console.h"
#include "platform/system.h"
#include "source/boundary.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

using namespace std::string_view_literals;

/// How the programs and archives begin that no slip of the hand may replace.
struct Magic {
    std::string_view name;
    std::string_view bytes;
    size_t offset = 0;
};

constexpr size_t magicSize = 512;
constexpr Magic programsAndArchives[] = {
    {"a program", "\177ELF"},
    {"a program", "Joy!peff"},
    {"a program", "MZ"},
    {"a program", "\xCF\xFA\xED\xFE"},
    {"a program", "\xCA\xFE\xBA\xBE"},
    {"a program", "\0asm"sv},
    {"a program", "#!"},
    {"an archive", "!<arch>\n"},
    {"an archive", "!<thin>\n"},
    {"an archive", "PK\3\4"},
    {"an archive", "PK\5\6"},
    {"an archive", "\x1F\x8B"},
    {"an archive", "BZh"},
    {"an archive", "\3757zXZ"},
    {"an archive", "\x28\xB5\x2F\xFD"},
    {"an archive", "7z\xBC\xAF"},
    {"an archive", "Rar!\x1A"},
    {"an archive", "hpkg"},
    {"an archive", "ustar", 257},
};

const Magic* magicOf(std::string_view bytes) {
    for (const Magic& magic : programsAndArchives)
        if (bytes.substr(std::min(magic.offset, bytes.size())).starts_with(magic.bytes)) {
            // A text may begin with the same few letters, but has no zero byte.
            const bool couldBeText =
                allOf(magic.bytes, isLetter) && bytes.substr(0, magicSize).find('\0') == std::string_view::npos;
            if (!couldBeText) return &magic;
        }
    return nullptr;
}

bool isStreamName(const std::string& path) { return descriptorNamedBy(system::followLinks(path)).has_value(); }

/// Version control may have changed the line endings of a text.
bool holdsTheSame(std::string_view old, std::string_view bytes) {
    return old == bytes || (old.find('\0') == std::string_view::npos &&
                            replaceAll(old, "\r\n", "\n") == replaceAll(bytes, "\r\n", "\n"));
}

} // namespace

void WritePlan::reserve(const std::string& path, const std::string& origin) {
    const std::optional<FileIdentity> identity = isStreamName(path) ? std::nullopt : identityOf(path);
    if (!identity) return;
    if (const auto [other, isNew] = origins_.emplace(*identity, origin); !isNew && !sharedResult_)
        sharedResult_ = formatted("'{}' and '{}' would both be written to '{}'", other->second, origin, path);
}

void WritePlan::addResults(const std::vector<Artifact>& files, const Permission& permission,
                           const std::string& origin) {
    for (const Artifact& file : files) reserve(file.path, origin.empty() ? file.path : origin);
    groups_.push_back({&files, permission});
}

bool WritePlan::isEarlierResult(const ResultKind& kind, std::string_view old) {
    std::string error;
    return kind.matches && kind.matches(kind.witness.empty() ? old : disk_.read(kind.witness, error).value_or(""));
}

std::optional<std::string> WritePlan::refusalToReplace(const Artifact& file, bool isNamed) {
    if (system::statusOf(file.path).kind != system::Status::Kind::file) return std::nullopt;
    std::string error;
    const std::optional<std::string> old = disk_.readStart(file.path, isNamed ? magicSize : SIZE_MAX, error);
    if (!old) return formatted("cannot tell whether '{}' may be replaced: {}", file.path, error);
    if (const Magic* magic = magicOf(*old); magic && magic != magicOf(file.bytes))
        return formatted("'{}' is {}, which kiln never replaces by another kind of file; name another output",
                         file.path, magic->name);
    if (isNamed || old->empty() || holdsTheSame(*old, file.bytes)) return std::nullopt;

    using enum WriteRecord::Verdict;
    const WriteRecord::Verdict verdict =
        file.kind.isEditable ? record_.verdictOn(system::followLinks(file.path), *old) : unknown;
    if (verdict == unedited || (verdict == unknown && isEarlierResult(file.kind, *old))) return std::nullopt;
    return formatted("'{}' {}, so it is not replaced; move or delete it, or choose another output", file.path,
                     verdict == edited ? "has been edited since kiln wrote it" : "is not an earlier result of kiln's");
}

std::vector<std::string> WritePlan::refusals() {
    if (sharedResult_) return {*sharedResult_};
    for (const std::string& input : origins_.empty() ? std::vector<std::string>() : inputs_)
        if (const auto identity = identityOf(input == "-" ? "/dev/stdin" : input);
            identity && origins_.contains(*identity))
            return {formatted("the output would replace the input '{}'; name another output", input)};

    std::vector<std::string> problems;
    for (const auto& [files, permission] : groups_) {
        Boundary boundary(disk_);
        for (const std::string& folder : permission.folders) boundary.allow(folder);
        for (const Artifact& file : *files) {
            const bool isNamed = file.path == permission.namedFile;
            if (file.path == "-" || (isStreamName(file.path) && (isNamed || !boundary.isSet()))) continue;
            if (!isNamed && !boundary.holds(file.path)) {
                problems.push_back(formatted(
                    "'{}' leads outside the project, so nothing is written; '--allow-folder DIR' permits a folder",
                    file.path));
                break;
            }
            if (std::optional<std::string> problem = refusalToReplace(file, isNamed))
                problems.push_back(std::move(*problem));
        }
    }
    return problems;
}

std::vector<std::string> WritePlan::carryOut() {
    std::vector<std::string> problems = refusals();
    if (!problems.empty()) return problems;
    for (const auto& [files, permission] : groups_) {
        if (std::optional<std::string> problem = writeWhole(*files)) {
            problems.push_back(std::move(*problem));
            continue;
        }
        for (const Artifact& file : *files) {
            if (!file.kind.isEditable || isStreamName(file.path) || disk_.isStream(file.path)) continue;
            // A named file may be replaced anyway, so it starts no record.
            const std::string path = system::followLinks(file.path);
            if (file.path != permission.namedFile || record_.knows(path)) record_.note(path, file.bytes);
        }
    }
    if (std::optional<std::string> problem = record_.save()) problems.push_back(std::move(*problem));
    return problems;
}

} // namespace kiln::cli
