#include "lang/mtl/assets/character_assets.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/assets/sprites.h"
#include "lang/mtl/catalogue.h"
#include "source/code_pages.h"
#include "support/bytes.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

/// A file's name as a value in a `.def`, where a semicolon starts a comment and the edges are trimmed.
std::string safeInDefinition(std::string_view name) {
    std::string safe(name);
    for (char& c : safe)
        if (isControl(c) || isOneOf(c, ";\"\\") || (c == ' ' && &c == safe.data())) c = '_';
    return safe;
}

class AssetReader {
public:
    AssetReader(Session& session, const CharacterFiles& files) : session_(session), files_(files) {}

    Assets read() {
        const Definition& definition = *files_.definition;
        const std::string name(stemOf(session_.sources.path(definition.source)));
        made_.definitionName = name + ".def";
        made_.compiledStem = safeInDefinition(name);
        taken_.emplace(lowerCased(made_.definitionName), "");
        for (const std::string_view extension : {statesExtension, commandsExtension, constantsExtension})
            taken_.emplace(lowerCased(made_.compiledStem).append(extension), "");
        for (const StateFile& file : files_.stateFiles)
            if (file.dialect == Dialect::zss) made_.names[file.entry] = copyScript(file);
        for (const Section& section : definition.ini.sections)
            for (const Entry& entry : namesFiles(definition, section) ? section.entries : std::span<const Entry>())
                if (!entry.key.empty() && !entry.value.empty() && !namesStates(entry))
                    made_.names[&entry] = entry.is("fx") ? copyEffects(entry) : copyAsset(entry);
        return std::move(made_);
    }

private:
    /// Returns where a file goes in the output: at its own path if that stays inside, and otherwise under its bare
    /// name.
    std::string destinationOf(const std::string& path, std::string_view written) {
        std::string wanted = normalPath(replaceAll(unquoted(written), "\\", "/"));
        if (wanted.starts_with("../") || wanted.starts_with('/') || wanted.find(':') != std::string::npos)
            wanted = replaceAll(fileNameOf(path), ":", "_");
        std::string destination = wanted;
        for (int copy = 2; taken_.emplace(lowerCased(destination), path).first->second != path; ++copy)
            destination = withExtension(wanted, formatted("-{}{}", copy, extensionOf(wanted)));
        return destination;
    }

    /// The engine loads no character without these. It passes over any other that is missing.
    static std::optional<Resource::Kind> kindIn(const Entry& entry) {
        if (entry.is("anim")) return Resource::Kind::animation;
        if (entry.is("sound")) return Resource::Kind::sound;
        return entry.is("sprite") ? std::optional(Resource::Kind::sprite) : std::nullopt;
    }

    /// Sprites are most of a character's bytes, and only MTL names them.
    bool needsOnlyHeader(std::optional<Resource::Kind> kind) const {
        return kind == Resource::Kind::sprite && !session_.wantsResult() && !session_.index &&
               !anyOf(files_.stateFiles, [](const StateFile& file) { return file.dialect == Dialect::mtl; });
    }

    void takeInventory(Resource::Kind kind, const Entry& entry, const std::string& path, const std::string& bytes) {

        try {
            if (needsOnlyHeader(kind)) return void(SpriteFile::versionOf(bytes));
            Inventory inventory{path, readInventory(kind, bytes)};
            if (kind == Resource::Kind::animation) addCommonAnimations(inventory);
            made_.inventories[static_cast<size_t>(kind)] = std::move(inventory);
        } catch (const Malformed& error) {
            session_.report(say::unreadAsset, entry.span, path,
                            formatted("is not checked against: at offset {:#x}, {}", error.offset, error.problem));
        }
        if (kind != Resource::Kind::animation || (!session_.index && !session_.options.lint)) return;
        const std::optional<SourceId> source = session_.loader.load(path);
        if (source && session_.index) indexAnimations(session_, *source);
        if (source && session_.options.lint) checkBoxCounts(session_, *source);
    }

    void addCommonAnimations(Inventory& inventory) {
        for (const std::string& path : files_.game.animations)
            inventory.items.merge(
                readInventory(Resource::Kind::animation, session_.loader.readBytes(path).value_or("")));
    }

    /// Returns the name to put into the definition.
    std::string copy(const std::string& path, const std::string& written, std::string bytes) {
        // A name in a code page stays as it is written, and the file keeps its name on the disk.
        const std::string prefix = joinPath(files_.folder, "");
        const bool isLegacy = !isValidUtf8(written) && path.starts_with(prefix);
        const std::string wanted = isLegacy ? path.substr(prefix.size()) : written;
        const std::string destination = destinationOf(normalPath(path), wanted);
        if (copied_.insert(lowerCased(destination)).second && session_.wantsResult())
            made_.copies.emplace_back(destination, std::move(bytes));
        return isLegacy && destination == wanted ? written : destination;
    }

    std::string copyAsset(const Entry& entry, const std::string& inside = "") {
        const std::string written = joinPath(inside, unquoted(entry.value));
        const std::optional<std::string> path = files_.find(written);
        // No engine reads the hints for the AI.
        if (!path && !entry.is("ai"))
            session_.report(say::unreadAsset, entry.span, readableName(entry.value, session_.sources),
                            session_.options.checksOnly ? "is missing" : "is missing, and so is not copied");
        const std::optional<Resource::Kind> kind = kindIn(entry);
        if (!path) return std::string(entry.value);
        const bool isRead = kind || session_.wantsResult();
        const auto start = needsOnlyHeader(kind) ? std::optional(SpriteFile::headerSize) : std::nullopt;
        std::optional<std::string> bytes = isRead ? session_.loader.readBytes(*path, entry.span, start) : "";
        if (!bytes) return std::string(entry.value);
        if (kind && !bytes->empty()) takeInventory(*kind, entry, *path, *bytes);
        std::string destination = copy(*path, written, std::move(*bytes));
        if (entry.key.ends_with("storyboard") || entry.is("fx")) copyFilesNamedIn(*path, folderOf(destination));
        return destination;
    }

    std::string copyScript(const StateFile& file) {
        const Entry& entry = *file.entry;
        const std::string& path = session_.sources.path(file.source);
        const std::string written = std::string(unquoted(entry.value)) + (isScript(entry.value) ? "" : ".zss");
        return copy(path, written, session_.loader.readBytes(path).value_or(""));
    }

    /// Copies each file of effects in a list. Files in the game's folders stay there.
    std::string copyEffects(const Entry& list) {
        std::vector<std::string> names;
        for (const std::string_view name : split(list.value, ',')) {
            Entry entry = list;
            entry.value = trim(name);
            const bool isGames = !files_.finder.find(files_.folder, entry.value) && files_.find(entry.value);
            names.push_back(isGames ? std::string(entry.value) : copyAsset(entry));
        }
        return join(names, ", ");
    }

    /// Copies the files that a storyboard or a definition of effects names.
    void copyFilesNamedIn(const std::string& path, const std::string& inside) {
        const std::optional<SourceId> source = session_.loader.load(path);
        if (!source) return;
        const IniFile file = readSections(session_.sources.text(*source), *source);
        for (const Section& section : file.sections)
            for (const Entry& entry : section.entries)
                if (isAnyOf(entry.key, {"spr", "sff", "air", "snd", "bgm"}) && !entry.value.empty())
                    copyAsset(entry, inside);
    }

    Session& session_;
    const CharacterFiles& files_;
    Assets made_;
    /// Destinations in lower case, and the file that each is for.
    std::map<std::string, std::string> taken_;
    std::set<std::string> copied_;
};

} // namespace

void confineToCharacter(Session& session, const std::string& path) {
    // The user has named this file, wherever it lies.
    if (!session.loader.load(path)) throw Abandoned{};
    Boundary& boundary = session.loader.confine();
    boundary.allow(folderOf(path));
    FileFinder finder(session.files, session.options.folderIndex);
    const std::optional<std::string> game = gameFolderAround(finder, folderOf(path));
    if (!game) return;
    if (finder.folderIn(*game, "chars")) return boundary.allow(*game);
    // Any folder may hold one that is named `data`: a home folder is no game for that.
    for (const std::string_view name : {"data", "save"})
        if (const std::optional<std::string> part = finder.folderIn(*game, name))
            boundary.allow(*game, fileNameOf(*part));
}

Assets readAssets(Session& session, const CharacterFiles& files) { return AssetReader(session, files).read(); }

} // namespace kiln::mtl
