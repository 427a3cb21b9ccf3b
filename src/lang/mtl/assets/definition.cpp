#include "lang/mtl/assets/definition.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_list.h"
#include "source/encoding.h"
#include "source/legacy_names.h"
#include "support/arithmetic.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

/// The place of a state file in the engine's order; negative for any other key.
int stateFileRank(std::string_view key) {
    if (isAnyOf(key, {"st", "cmd", "cns", "stcommon"}))
        return key.size() == 2 ? 0 : key.size() > 3 ? 1003 : toLower(key[1]) == 'm' ? 1001 : 1002;
    const std::optional<uint64_t> number =
        startsWithIgnoringCase(key, "st") ? parseUnsigned(key.substr(2)) : std::nullopt;
    return number && *number < 1000 ? static_cast<int>(*number) + 1 : -1;
}

/// A file without an extension is CNS, unless it shows otherwise.
bool looksLikeMtl(const IniFile& file) {
    return anyOf(file.sections, [](const Section& section) {
        return section.is("Define") || section.is("Include") || section.is("Globals") ||
               (section.is("Statedef") && (isName(section.label) || section.find("local")));
    });
}

float versionIn(const Section* info, std::string_view key) {
    const Entry* entry = info ? info->find(key) : nullptr;
    const std::vector<std::string_view> parts = split(entry ? entry->value : "", '.');
    const auto isNumber = [&](size_t index) { return index < parts.size() && parseUnsigned(trim(parts[index])); };
    if (!isNumber(0) || (parts.size() > 1 && !isNumber(1))) return 0;
    return narrowToFloat(
        parseDouble(formatted("{}.{}", trim(parts[0]), isNumber(1) ? trim(parts[1]) : "0")).value_or(0));
}

class DefinitionLoader {
public:
    DefinitionLoader(Program& program, SourceId source, DefinitionUse use)
        : session_(program.session), program_(program),
          use_(use), made_{source, readSections(session_.sources.text(source), source)} {}

    Definition load() {
        const std::string& path = session_.sources.path(made_.source);
        program_.folder = folderOf(path);
        made_.files = made_.ini.find("Files");
        if (!made_.files) session_.fail(say::missingKey, session_.sources.wholeFile(path), "a character", "[Files]");
        for (const Section& section : made_.ini.sections)
            if (section.is("Compiler")) readSettings(section);
        chooseTarget();
        loadStateFiles(*made_.files);
        for (const Section& section : made_.ini.sections)
            if (section.is("Globals") && session_.goesOn())
                for (const Entry& entry : section.entries) attempt([&] { declareGlobal(entry); });
        return std::move(made_);
    }

private:
    void chooseTarget() {
        const Versions versions(made_.ini.find("Info"));
        program_.isWhole = true;
        program_.game = findGame(session_, program_.finder, program_.folder);
        program_.constantFiles = program_.game.constants;
        if (const Entry* constants = made_.files->find("cns"))
            if (const std::optional<std::string> path = program_.findFile(constants->value))
                program_.constantFiles.push_back(*path);
        if (const Entry* effects = made_.files->find("fx"))
            for (const std::string_view name : split(effects->value, ','))
                if (const std::optional<std::string> path = program_.findFile(trim(name)))
                    program_.game.addPrefixOf(session_, *path);
        const bool hasScript =
            anyOf(made_.files->entries, [](const Entry& each) { return namesStates(each) && isScript(each.value); });
        Target& target = program_.target;
        target.isModern = versions.isModern();
        target.mergesStates = target.mergesStates || versions.isForIkemen();
        if (!session_.options.mtl.engine || use_ == DefinitionUse::playing)
            target.isIkemen = target.mergesStates || hasScript || program_.game.isIkemens;
        if (target.isIkemen) noteOwnNames(program_, made_.ini.sections);
    }

    void readSettings(const Section& section) {
        Strictness& strict = program_.strict;
        const std::pair<std::string_view, bool*> flags[] = {{"no_implicit_conversion", &strict.noImplicitConversion},
                                                            {"no_numeric", &strict.noNumeric},
                                                            {"no_implicit_bool", &strict.noImplicitBool},
                                                            {"no_implicit_enum", &strict.noImplicitEnum},
                                                            {"no_changestate_expression", &strict.noStateExpression},
                                                            {"allow_changestate_target", &strict.mayEnterTargetStates},
                                                            {"allow_target_variables", &strict.mayUseTargetVariables}};
        for (const Entry& entry : section.entries) {
            const auto* flag = std::find_if(std::begin(flags), std::end(flags),
                                            [&](const auto& each) { return entry.is(each.first); });
            if (flag != std::end(flags))
                *flag->second = isAnyOf(entry.value, {"true", "1"});
            else if (entry.is("reserve_vars") || entry.is("reserve_fvars"))
                attempt([&] {
                    program_.reserve(entry.is("reserve_vars") ? Bank::var : Bank::fvar, entry.value, entry.span);
                });
            else if (!entry.is("no_compiler_internal"))
                session_.reportUnknown("setting", entry.keySpan,
                                       Speller(entry.key).offerAll(flags).offer("reserve_vars").offer("reserve_fvars"));
        }
    }

    void declareGlobal(const Entry& entry) {
        const bool isSystem = startsWithIgnoringCase(entry.key, "sysvar") && isSpace(charAt(entry.key, 6));
        const std::string_view name = validName(session_, trim(entry.key.substr(isSystem ? 6 : 0)),
                                                entry.key.empty() ? entry.span : entry.keySpan);
        if (Variable* const* first = program_.globals.find(name); first || !findTriggers(name).empty())
            session_.reportDuplicate("name", name, entry.keySpan, first ? (*first)->span : Span()).abandon();
        Variable* global = program_.globals[name] =
            &program_.variables.emplace_back(Variable{name, entry.keySpan, nullptr, isSystem});
        program_.setType(*global, program_.typeNamed(entry.value, entry.span), entry.span);
    }

    /// Ikemen tries `.zss` after a name that it does not find.
    template <class Find> std::optional<std::string> findStates(std::string_view name, const Find& find) {
        const std::optional<std::string> path = find(name);
        return path ? path : find(formatted("{}.zss", name));
    }

    /// Nothing if the character has no such file of its own.
    std::optional<std::string> findCommonStates(const Entry& entry) {
        const auto beside = [&](std::string_view name) { return program_.finder.find(program_.folder, name); };
        if (std::optional<std::string> path = findStates(entry.value, beside)) return path;
        if (!equalsIgnoringCase(entry.value, "common1.mtl")) made_.commonStates = entry.value;
        return std::nullopt;
    }

    void findGameStates(const Entry* named) {
        const auto inGame = [&](std::string_view name) { return program_.game.find(program_.finder, name); };
        // Where Ikemen has its common states among those for every character, a character need name none.
        const bool wantsFile = program_.usesEngineStates && (named || program_.game.states.empty());
        const std::optional<std::string> path = wantsFile ? findStates(made_.commonStates, inGame) : std::nullopt;
        if (path) made_.gameStates.push_back(*path);
        made_.hasGamesCommonStates = path.has_value();
        made_.gameStates.insert(made_.gameStates.end(), program_.game.states.begin(), program_.game.states.end());
        if (wantsFile && named && !path && !isOneOf(extensionOf(made_.commonStates), {".cns", ".zss"}))
            session_.report(say::fileNotFound, named->span, named->value);
    }

    const SourceFile& loadStates(SourceId source, StateUse use) {
        const bool isPlain = extensionOf(session_.sources.path(source)).empty() && !looksLikeMtl(made_.ini) &&
                             !looksLikeMtl(readSections(session_.sources.text(source), source));
        return loadFile(program_, source, use, isPlain);
    }

    void loadStateFiles(const Section& files) {
        std::vector<const Entry*> entries;
        for (const Entry& entry : files.entries)
            if (namesStates(entry) && !entry.value.empty()) entries.push_back(&entry);
        std::stable_sort(entries.begin(), entries.end(),
                         [](const Entry* a, const Entry* b) { return stateFileRank(a->key) < stateFileRank(b->key); });
        std::map<std::string, const SourceFile*> loaded;
        const SourceFile* withoutStates = nullptr;
        const Entry* commonEntry = nullptr;
        for (const Entry* entry : entries) {
            const bool common = entry->is("stcommon");
            if (common) commonEntry = entry;
            const std::optional<std::string> path =
                common ? findCommonStates(*entry)
                       : findStates(entry->value, [&](std::string_view name) { return program_.findFile(name); });
            if (!path && !common) session_.report(say::fileNotFound, entry->span, readingsOf(entry->value)[0]);
            const std::optional<SourceId> source = path ? session_.loader.load(*path, entry->span) : std::nullopt;
            if (!source) continue;
            checkFileName(program_, *entry);
            program_.usesEngineStates = program_.usesEngineStates && !common;
            const SourceFile*& file = loaded[normalPath(*path)];
            const bool isOnlyConstants = !file && entry->is("cns") && isPlainFile(*path);
            const bool isIgnored = isOnlyConstants && use_ == DefinitionUse::playing;
            if (!file || (file == withoutStates && common)) {
                file = &loadStates(*source, isIgnored ? StateUse::none : common ? StateUse::missing : StateUse::all);
                if (file->script) made_.scripts.emplace_back(file, entry);
            }
            if (isIgnored) withoutStates = file;
            if (isOnlyConstants) program_.constantsOnly = *source;
            if (entry->is("cmd")) made_.commands = file;
            if (entry->is("cns")) made_.constants = file;
        }
        findGameStates(commonEntry);
    }

    Session& session_;
    Program& program_;
    DefinitionUse use_;
    Definition made_;
};

} // namespace

Versions::Versions(const Section* info)
    : mugen(versionIn(info, "mugenversion")), ikemen(versionIn(info, "ikemenversion")) {}

void checkFileName(Program& program, const Entry& entry) {
    if (isValidUtf8(entry.value) || !program.session.options.lint || !program.isFirstTime("a legacy name")) return;
    const DialectScope onlyWarns(program, Dialect::cns);
    program.session.report(say::refused, entry.span, "this file's name is not saved as UTF-8");
}

bool namesStates(const Entry& entry) { return stateFileRank(entry.key) >= 0; }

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
    if (ini.find("StageInfo")) return DefinitionKind::other;
    const Section* section = ini.find("Files");
    if (!section || !anyOf(section->entries, namesStates)) {
        if (ini.find("Characters")) return DefinitionKind::roster;
        const auto isOfScreen = [](const Section& each) {
            return isAnyOf(each.kind, {"SceneDef", "Camera", "Lifebar", "Title", "FNT"});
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

void loadLooseFiles(Program& program, std::span<const std::string> paths) {
    program.folder = folderOf(paths[0]);
    if (anyOf(paths, isScript)) {
        program.target.isIkemen = true;
        program.game = findGame(program.session, program.finder, program.folder);
        program.constantFiles = program.game.constants;
    }
    for (const std::string& path : paths)
        if (const std::optional<SourceId> source = program.session.loader.load(path)) loadFile(program, *source);
}

std::optional<Definition> loadDefinition(Program& program, const std::string& path, DefinitionUse use) {
    const std::optional<SourceId> source = program.session.loader.load(path);
    return source ? std::optional(DefinitionLoader(program, *source, use).load()) : std::nullopt;
}

} // namespace kiln::mtl
