#include "lang/mtl/emit/character_folder.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/assets/inventory.h"
#include "lang/mtl/assets/sprites.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"
#include "lang/mtl/check/lints.h"
#include "source/legacy_names.h"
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

std::string otherSectionsOf(const SourceFile* file) { return file ? writeOtherSections(*file) : ""; }

class CharacterBuilder {
public:
    CharacterBuilder(Program& program, const Definition& definition, std::string output)
        : session_(program.session), program_(program), definition_(definition),
          name_(stemOf(session_.sources.path(definition.source))), stem_(safeInDefinition(name_)),
          output_(std::move(output)) {
        for (const std::string& own : {stem_ + ".st", stem_ + ".commands", stem_ + ".constants", name_ + ".def"})
            taken_.emplace(lowerCased(own), "");
    }

    void build() {
        std::string text = rewriteDefinition(*definition_.files);
        compileProgram(program_);
        checkResources(program_);
        lintCharacter(program_, &definition_);
        if (!session_.wantsResult()) return;
        for (const auto& [name, first, end] : stateFiles_) produce(name, writeStates(program_, first, end));
        produce(stem_ + ".commands", otherSectionsOf(definition_.commands));
        produce(stem_ + ".constants", otherSectionsOf(definition_.constants));
        produce(name_ + ".def", std::move(text));
    }

private:
    void produce(const std::string& name, std::string bytes) {
        const ResultKind kind{.matches = isBuiltDefinition, .witness = joinPath(output_, name_ + ".def")};
        session_.produce(joinPath(output_, name), std::move(bytes), kind);
    }

    /// Where a file goes inside the output: at its own path if that stays inside, else under its bare name.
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
               program_.resources.empty();
    }

    void takeInventory(Resource::Kind kind, const Entry& entry, const std::string& path, const std::string& bytes) {
        checkFileName(program_, entry);
        try {
            if (needsOnlyHeader(kind)) return void(SpriteFile::versionOf(bytes));
            Inventory inventory{path, readInventory(kind, bytes)};
            if (kind == Resource::Kind::animation) addCommonAnimations(inventory);
            program_.inventories[static_cast<size_t>(kind)] = std::move(inventory);
        } catch (const Malformed& error) {
            session_.report(say::unreadAsset, entry.span, path,
                            formatted("is not checked against: at offset {:#x}, {}", error.offset, error.problem));
        }
        if (kind == Resource::Kind::animation && session_.index)
            if (const std::optional<SourceId> source = session_.loader.load(path)) indexAnimations(session_, *source);
    }

    void addCommonAnimations(Inventory& inventory) {
        for (const std::string& path : program_.game.animations)
            inventory.items.merge(
                readInventory(Resource::Kind::animation, session_.loader.readBytes(path).value_or("")));
    }

    /// Returns the name to put into the definition.
    std::string copy(const std::string& path, const std::string& written, std::string bytes) {
        // A name in a code page stays as it is written, and the file keeps its name on the disk.
        const std::string prefix = joinPath(program_.folder, "");
        const bool isLegacy = !isValidUtf8(written) && path.starts_with(prefix);
        const std::string wanted = isLegacy ? path.substr(prefix.size()) : written;
        const std::string destination = destinationOf(normalPath(path), wanted);
        if (copied_.insert(lowerCased(destination)).second && session_.wantsResult())
            produce(destination, std::move(bytes));
        return isLegacy && destination == wanted ? written : destination;
    }

    std::string copyAsset(const Entry& entry, const std::string& inside = "") {
        const std::string written = joinPath(inside, unquoted(entry.value));
        const std::optional<std::string> path = program_.findFile(written);
        // No engine reads the hints for the AI.
        if (!path && !entry.is("ai"))
            session_.report(say::unreadAsset, entry.span, readingsOf(entry.value)[0],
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

    std::string copyScript(const SourceFile& file, const Entry& entry) {
        const std::string& path = session_.sources.path(file.source);
        const std::string written = std::string(unquoted(entry.value)) + (isScript(entry.value) ? "" : ".zss");
        return copy(path, written, session_.loader.readBytes(path).value_or(""));
    }

    /// The order of the files decides between states, so compiled ones stand before, between and after the ZSS files.
    std::string stateFileLines() {
        constexpr Limit fileCount{"state file count", 11, "files, with one for each run of files that are not ZSS"};
        std::vector<std::string> names;
        std::string common(definition_.commonStates);
        size_t first = 0;
        const auto addCompiled = [&](size_t end) {
            const bool isNeeded = names.empty() || std::any_of(program_.states.begin() + static_cast<ptrdiff_t>(first),
                                                               program_.states.begin() + static_cast<ptrdiff_t>(end),
                                                               [](const State& state) { return !state.script; });
            if (isNeeded) names.push_back(names.empty() ? stem_ + ".st" : formatted("{}.{}.st", stem_, names.size()));
            if (isNeeded) stateFiles_.emplace_back(names.back(), first, end);
            first = end;
        };
        for (const auto& [file, entry] : definition_.scripts) {
            addCompiled(file->firstState);
            (entry->is("stcommon") ? common : names.emplace_back()) = copyScript(*file, *entry);
        }
        addCompiled(program_.states.size());
        session_.enforce(fileCount, names.size(), definition_.files->span);
        std::string lines;
        for (size_t index = 0; index < names.size(); ++index)
            lines += formatted("st{} = {}\n", index == 0 ? "" : std::to_string(index - 1), names[index]);
        const bool namesCommon = definition_.files->find("stcommon") || program_.game.states.empty();
        return namesCommon ? formatted("{}stcommon = {}\n", lines, common) : lines;
    }

    /// Each of a list. Those in the game's folders stay there.
    std::string copyEffects(const Entry& list) {
        std::vector<std::string> names;
        for (const std::string_view name : split(list.value, ',')) {
            Entry entry = list;
            entry.value = trim(name);
            const bool isGames = !program_.finder.find(program_.folder, entry.value) && program_.findFile(entry.value);
            names.push_back(isGames ? std::string(entry.value) : copyAsset(entry));
        }
        return join(names, ", ");
    }

    /// In a storyboard, or in the definition of some effects.
    void copyFilesNamedIn(const std::string& path, const std::string& inside) {
        const std::optional<SourceId> source = session_.loader.load(path);
        if (!source) return;
        const IniFile file = readSections(session_.sources.text(*source), *source);
        for (const Section& section : file.sections)
            for (const Entry& entry : section.entries)
                if (isAnyOf(entry.key, {"spr", "sff", "air", "snd", "bgm"}) && !entry.value.empty())
                    copyAsset(entry, inside);
    }

    std::string rewriteDefinition(const Section& files) {
        const std::string_view text = session_.sources.text(definition_.source);
        std::string out(
            text.substr(0, static_cast<size_t>(definition_.ini.sections.front().text.data() - text.data())));
        for (const Section& section : definition_.ini.sections) {
            if (section.is("Globals") || section.is("Compiler")) continue;
            if (&section != &files && !section.is("Arcade")) {
                out += section.text;
                continue;
            }
            out.append(session_.sources.text(section.span)) += '\n';
            if (&section == &files)
                out += formatted("cmd = {0}.commands\ncns = {0}.constants\n{1}", stem_, stateFileLines());
            for (const Entry& entry : section.entries)
                if (!entry.key.empty() && !namesStates(entry))
                    out += formatted("{} = {}\n", entry.key,
                                     entry.value.empty() ? ""
                                     : entry.is("fx")    ? copyEffects(entry)
                                                         : copyAsset(entry));
            out += '\n';
        }
        return out;
    }

    Session& session_;
    Program& program_;
    const Definition& definition_;
    std::string name_;
    /// Of the compiled files.
    std::string stem_;
    std::string output_;
    /// Destinations in lower case, and the file that each is for.
    std::map<std::string, std::string> taken_;
    std::set<std::string> copied_;
    /// The name of each compiled file of states, and its range among the program's.
    std::vector<std::tuple<std::string, size_t, size_t>> stateFiles_;
};

/// People publish a built character, so it may hold only its own files and its game's.
void confineToCharacter(Program& program, const std::string& path) {
    // The user has named this file, wherever it lies.
    if (!program.session.loader.load(path)) throw Abandoned{};
    Boundary& boundary = program.session.loader.confine();
    boundary.allow(folderOf(path));
    const std::optional<std::string> game = gameFolderAround(program.finder, folderOf(path));
    if (!game) return;
    if (program.finder.folderIn(*game, "chars")) return boundary.allow(*game);
    // Any folder may hold one that is named `data`: a home folder is no game for that.
    for (const std::string_view name : {"data", "save"})
        if (const std::optional<std::string> part = program.finder.folderIn(*game, name))
            boundary.allow(*game, fileNameOf(*part));
}

} // namespace

void buildCharacter(Program& program, const std::string& path, const std::string& folder) {
    if (program.session.wantsResult()) confineToCharacter(program, path);
    if (const auto definition = loadDefinition(program, path, DefinitionUse::building))
        CharacterBuilder(program, *definition, folder).build();
}

} // namespace kiln::mtl
