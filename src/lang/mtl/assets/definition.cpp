#include "lang/mtl/assets/definition.h"

#include "source/encoding.h"
#include "support/arithmetic.h"
#include "support/format.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// The place of a state file in the engine's order: `st`, `st0` and on, `cmd`, `cns`, `stcommon`. Nothing for any other
/// key.
std::optional<uint64_t> stateFileRank(std::string_view key) {
    constexpr uint64_t numberedCount = 1000;
    constexpr std::string_view lastKeys[] = {"cmd", "cns", "stcommon"};
    if (equalsIgnoringCase(key, "st")) return 0;
    for (size_t index = 0; index < std::size(lastKeys); ++index)
        if (equalsIgnoringCase(key, lastKeys[index])) return numberedCount + 1 + index;
    const std::optional<uint64_t> number =
        startsWithIgnoringCase(key, "st") ? parseUnsigned(key.substr(2)) : std::nullopt;
    return number && *number < numberedCount ? std::optional(*number + 1) : std::nullopt;
}

float versionIn(const Section* info, std::string_view key) {
    const Entry* entry = info ? info->find(key) : nullptr;
    const std::vector<std::string_view> parts = split(entry ? entry->value : "", '.');
    const auto isNumber = [&](size_t index) { return index < parts.size() && parseUnsigned(trim(parts[index])); };
    if (!isNumber(0) || (parts.size() > 1 && !isNumber(1))) return 0;
    return narrowToFloat(
        parseDouble(formatted("{}.{}", trim(parts[0]), isNumber(1) ? trim(parts[1]) : "0")).value_or(0));
}

} // namespace

Versions::Versions(const Section* info)
    : mugen(versionIn(info, "mugenversion")), ikemen(versionIn(info, "ikemenversion")) {}

float Versions::mugenAsTrigger() const {
    constexpr float latest = 1.1F;
    constexpr float older = 0.5F;
    if (isForIkemen()) return latest;
    return mugen == 0 || mugen == 1 || mugen == latest ? mugen : older;
}

bool namesStates(const Entry& entry) { return stateFileRank(entry.key).has_value(); }

std::vector<const Entry*> stateEntriesOf(const Section& files) {
    std::vector<const Entry*> entries;
    for (const Entry& entry : files.entries)
        if (namesStates(entry) && !entry.value.empty()) entries.push_back(&entry);
    std::stable_sort(entries.begin(), entries.end(),
                     [](const Entry* a, const Entry* b) { return stateFileRank(a->key) < stateFileRank(b->key); });
    return entries;
}

DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path) {
    std::string error;
    return kindOfDefinition(files.read(path, error).value_or(""));
}

bool isBuiltDefinition(std::string_view bytes) {
    return kindOfDefinition(std::string(bytes)) == DefinitionKind::builtCharacter;
}

DefinitionKind kindOfDefinition(std::string bytes) {
    const std::string text = decodeSource(std::move(bytes));
    const IniFile ini = readSections(text, {});
    // Some stages have a character's [Files] pasted in.
    if (ini.find("StageInfo")) return DefinitionKind::stage;
    const Section* section = ini.find("Files");
    if (!section || !anyOf(section->entries, namesStates)) {
        if (ini.find("Characters")) return DefinitionKind::roster;
        if (ini.find("Camera")) return DefinitionKind::stage;
        const auto isOfScreen = [](const Section& each) {
            return isAnyOf(each.word, {"SceneDef", "Lifebar", "Title", "FNT"});
        };
        return anyOf(ini.sections, isOfScreen) ? DefinitionKind::other : DefinitionKind::unknown;
    }
    const auto names = [&](std::string_view key, std::string_view extension) {
        const Entry* entry = section->find(key);
        return entry && extensionOf(entry->value) == extension;
    };
    const bool isBuilt = names("cmd", ".commands") && names("cns", ".constants") && names("st", ".st");
    return isBuilt ? DefinitionKind::builtCharacter : DefinitionKind::character;
}

std::vector<std::string> charactersIn(const FileSystem& files, const std::string& folder,
                                      const std::vector<FolderEntry>& entries, bool isNamed) {
    std::vector<std::string> characters;
    // Sprite editors open a game's own effects through a .def that looks like a character's.
    if (!isNamed && fileNameOf(folder) == "data" && files.kind(joinPath(folder, "../chars")) == FileKind::folder)
        return characters;
    for (const FolderEntry& entry : entries) {
        if (entry.kind != FileKind::file || extensionOf(entry.name) != ".def") continue;
        const std::string path = joinPath(folder, entry.name);
        const DefinitionKind kind = kindOfDefinition(files, path);
        if (kind == DefinitionKind::character || (kind == DefinitionKind::builtCharacter && isNamed))
            characters.push_back(path);
    }
    return characters;
}

} // namespace kiln::mtl
