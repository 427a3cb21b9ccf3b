#include "lang/mtl/assets/character_files.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/catalogue.h"
#include "source/code_pages.h"
#include "support/arithmetic.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

/// A file without an extension is CNS, unless it shows otherwise.
bool looksLikeMtl(const IniFile& file) {
    return anyOf(file.sections, [](const Section& section) {
        return section.isDefinition() || section.is(SectionKind::include) || section.is(SectionKind::globals) ||
               (section.is(SectionKind::statedef) && (isName(section.label) || section.find(ReservedKey::local)));
    });
}

class DefinitionReader {
public:
    DefinitionReader(Session& session, CharacterFiles& files, DefinitionUse use)
        : session_(session), files_(files), definition_(*files.definition), use_(use) {}

    void read() {
        findConstantsAndEffects();
        chooseTarget();
        findStateFiles();
        findGameStates();
    }

private:
    void findConstantsAndEffects() {
        files_.constantFiles = files_.game.constants;
        if (const Entry* constants = definition_.files->find("cns"))
            if (const std::optional<std::string> path = files_.find(constants->value))
                files_.constantFiles.push_back(*path);
        if (const Entry* effects = definition_.files->find("fx"))
            for (const std::string_view name : split(effects->value, ','))
                if (const std::optional<std::string> path = files_.find(trim(name)))
                    files_.game.addEffects(session_, *path);
    }

    /// The setting admits Ikemen's names, where an `ikemenversion` would also change how the character plays.
    bool allowsIkemen() const {
        const Section* settings = definition_.ini.find("Compiler");
        const Entry* entry = settings ? settings->find("allow_ikemen") : nullptr;
        return entry && isAnyOf(entry->value, {"true", "1"});
    }

    void chooseTarget() {
        const Versions versions(definition_.ini.find("Info"));
        const bool hasScript = anyOf(definition_.files->entries,
                                     [](const Entry& each) { return namesStates(each) && isScript(each.value); });
        Target& target = files_.target;
        target.isModern = versions.isModern();
        target.isWrittenForIkemen = versions.isForIkemen() || hasScript || files_.game.isIkemens;
        target.mergesStates = target.mergesStates || versions.isForIkemen();
        if (!session_.options.mtl.engine || use_ == DefinitionUse::playing)
            target.isIkemen = target.isIkemen || target.isWrittenForIkemen || allowsIkemen();
    }

    /// Ikemen tries `.zss` after a name that it does not find.
    template <class Find> std::optional<std::string> findStates(std::string_view name, const Find& find) {
        const std::optional<std::string> path = find(name);
        return path ? path : find(formatted("{}.zss", name));
    }

    /// Nothing if the character has no such file of its own.
    std::optional<std::string> findCommonStates(const Entry& entry) {
        const auto beside = [&](std::string_view name) { return files_.finder.find(files_.folder, name); };
        if (std::optional<std::string> path = findStates(entry.value, beside)) return path;
        if (!equalsIgnoringCase(entry.value, "common1.mtl")) definition_.commonStates = entry.value;
        return std::nullopt;
    }

    Dialect dialectOf(SourceId source) const {
        const std::string& path = session_.sources.path(source);
        const bool isPlain = extensionOf(path).empty() && !looksLikeMtl(definition_.ini) &&
                             !looksLikeMtl(readSections(session_.sources.text(source), source));
        return isPlain ? Dialect::cns : dialectOfFile(path);
    }

    /// Of two entries with one key, the engines read the first. A file of MTL is always compiled.
    bool isPassedOver(const Entry& entry) {
        if (definition_.files->find(entry.key) == &entry || extensionOf(entry.value) == ".mtl") return false;
        session_.report(say::repeatedKey, entry.keySpan, entry.key, "first");
        return true;
    }

    void findStateFiles() {
        std::map<std::string, StateFile> byPath;
        for (const Entry* entry : stateEntriesOf(*definition_.files)) {
            if (isPassedOver(*entry)) continue;
            const bool isCommon = entry->is("stcommon");
            if (isCommon) commonEntry_ = entry;
            const std::optional<std::string> path =
                isCommon ? findCommonStates(*entry)
                         : findStates(entry->value, [&](std::string_view name) { return files_.find(name); });
            if (!path && !isCommon)
                session_.report(say::fileNotFound, entry->span, readableName(entry->value, session_.sources));
            const std::optional<SourceId> source = path ? session_.loader.load(*path, entry->span) : std::nullopt;
            if (!source) continue;
            files_.usesEngineStates = files_.usesEngineStates && !isCommon;
            const StateFile named{*source, dialectOf(*source), isCommon ? StateUse::missing : StateUse::all, entry};
            const auto [known, isNew] = byPath.try_emplace(normalPath(*path), named);
            StateFile& file = known->second;
            if (isNew && entry->is("cns") && dialectOfFile(*path) != Dialect::mtl) {
                files_.constantsOnly = *source;
                if (use_ == DefinitionUse::playing) file.use = StateUse::none;
            }
            if (isNew)
                files_.stateFiles.push_back(file);
            else if (isCommon && file.use == StateUse::none)
                files_.stateFiles.push_back(named);
            if (entry->is("cmd")) definition_.commands = file.source;
            if (entry->is("cns")) definition_.constants = file.source;
        }
    }

    void findGameStates() {
        const Game& game = files_.game;
        const auto inGame = [&](std::string_view name) { return game.find(files_.finder, name); };
        // If Ikemen's settings load common states for every character, a character does not have to name them.
        const bool wantsFile = files_.usesEngineStates && (commonEntry_ || game.states.empty());
        const std::optional<std::string> path = wantsFile ? findStates(definition_.commonStates, inGame) : std::nullopt;
        if (path) definition_.gameStates.push_back(*path);
        definition_.hasGamesCommonStates = path.has_value();
        definition_.lacksCommonStates = wantsFile && !path;
        definition_.gameStates.insert(definition_.gameStates.end(), game.states.begin(), game.states.end());
        if (wantsFile && commonEntry_ && !path && !isOneOf(extensionOf(definition_.commonStates), {".cns", ".zss"}))
            session_.report(say::fileNotFound, commonEntry_->span, commonEntry_->value);
    }

    Session& session_;
    CharacterFiles& files_;
    Definition& definition_;
    DefinitionUse use_;
    const Entry* commonEntry_ = nullptr;
};

void addStateFiles(Session& session, CharacterFiles& files, std::span<const std::string> paths, StateUse use) {
    for (const std::string& path : paths)
        if (const std::optional<SourceId> source = session.loader.load(path))
            files.stateFiles.push_back({*source, dialectOfFile(session.sources.path(*source)), use});
}

} // namespace

std::optional<std::string> CharacterFiles::find(std::string_view name) const {
    if (std::optional<std::string> path = finder.find(folder, name)) return path;
    return game.find(finder, name);
}

const NameMap<float, LetterCase::ignored>& CharacterFiles::namedConstants(Session& session) const {
    if (namedConstants_) return *namedConstants_;
    auto& constants = namedConstants_.emplace();
    for (const std::string& path : constantFiles) {
        const std::optional<SourceId> source = session.loader.load(path);
        const IniFile file = source ? readSections(session.sources.text(*source), *source) : IniFile();
        for (const Section& section : file.sections)
            for (const Entry& entry : section.is("Constants") ? section.entries : std::span<const Entry>())
                constants[keyOf(entry)] = narrowToFloat(parseDouble(entry.value).value_or(0));
    }
    return constants;
}

CharacterFiles filesOfDefinition(Session& session, const std::string& path, DefinitionUse use, const Game* game) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    CharacterFiles files(session);
    Definition& definition =
        files.definition.emplace(Definition{*source, readSections(session.sources.text(*source), *source)});
    definition.files = definition.ini.find("Files");
    if (!definition.files)
        session.fail(say::missingKey, session.sources.wholeFile(session.sources.path(*source)), "a character",
                     "[Files]");
    files.folder = folderOf(session.sources.path(*source));
    files.game = game ? *game : findGame(session, files.finder, files.folder);
    DefinitionReader(session, files, use).read();
    return files;
}

CharacterFiles looseFiles(Session& session, std::span<const std::string> paths) {
    CharacterFiles files(session);
    files.folder = folderOf(paths[0]);
    if (anyOf(paths, isScript)) {
        files.target.isIkemen = files.target.isWrittenForIkemen = true;
        files.game = findGame(session, files.finder, files.folder);
        files.constantFiles = files.game.constants;
    }
    addStateFiles(session, files, paths, StateUse::all);
    return files;
}

CharacterFiles gameFiles(Session& session, const CharacterFiles& owner, std::span<const std::string> paths) {
    CharacterFiles files(session);
    files.target.isIkemen = files.target.mergesStates = files.target.toleratesZssErrors = true;
    files.target.isThorough = false;
    files.game = owner.game;
    files.constantFiles = owner.constantFiles;
    addStateFiles(session, files, paths, StateUse::missing);
    return files;
}

void checkFileNames(Session& session, const CharacterFiles& files) {
    if (!files.definition || !files.target.isThorough) return;
    const std::span<const Entry> entries = files.definition->files->entries;
    // The engine passes over any other file that it does not find.
    const auto isLegacyName = [&](const Entry& entry) {
        return !isValidUtf8(entry.value) && (namesStates(entry) || isAnyOf(entry.key, {"anim", "sound", "sprite"})) &&
               files.find(entry.value);
    };
    const DialectPolicy asInCns(session, files.target, Dialect::cns);
    if (const auto first = findIf(entries, isLegacyName); first != entries.end())
        session.report(say::refused, first->span, "this file's name is not saved as UTF-8");
}

} // namespace kiln::mtl
