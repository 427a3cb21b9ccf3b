#include "lang/mtl/assets/definition.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/codegen/compiler.h"
#include "source/encoding.h"
#include "support/paths.h"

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

const Section* filesSection(const IniFile& ini) {
    const auto found = std::find_if(ini.sections.begin(), ini.sections.end(),
                                    [](const Section& section) { return section.is("Files"); });
    return found == ini.sections.end() ? nullptr : &*found;
}

class DefinitionLoader {
public:
    DefinitionLoader(Program& program, SourceId source, DefinitionUse use)
        : session_(program.session), program_(program),
          use_(use), made_{source, readSections(session_.sources.text(source), source)} {}

    Definition load() {
        const std::string& path = session_.sources.path(made_.source);
        program_.folder = folderOf(path);
        made_.files = filesSection(made_.ini);
        if (!made_.files) session_.fail(say::missingKey, session_.sources.wholeFile(path), "a character", "[Files]");
        for (const Section& section : made_.ini.sections)
            if (section.is("Compiler")) readSettings(section);
        loadStateFiles(*made_.files);
        for (const Section& section : made_.ini.sections)
            if (section.is("Globals") && session_.goesOn())
                for (const Entry& entry : section.entries) attempt([&] { declareGlobal(entry); });
        return std::move(made_);
    }

private:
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

    void loadStateFiles(const Section& files) {
        std::vector<const Entry*> entries;
        for (const Entry& entry : files.entries)
            if (namesStates(entry) && !entry.value.empty()) entries.push_back(&entry);
        std::stable_sort(entries.begin(), entries.end(),
                         [](const Entry* a, const Entry* b) { return stateFileRank(a->key) < stateFileRank(b->key); });
        std::map<std::string, const SourceFile*> loaded;
        const SourceFile* withoutStates = nullptr;
        for (const Entry* entry : entries) {
            const bool common = entry->is("stcommon");
            const std::optional<std::string> path = program_.finder.find(program_.folder, entry->value);
            if (!path && common && !equalsIgnoringCase(entry->value, "common1.mtl")) made_.commonStates = entry->value;
            if (!path &&
                !(common && (extensionOf(entry->value) == ".cns" || equalsIgnoringCase(entry->value, "common1.mtl"))))
                session_.report(say::fileNotFound, entry->span, entry->value);
            const std::optional<SourceId> source = path ? session_.loader.load(*path, entry->span) : std::nullopt;
            if (!source) continue;
            program_.usesEngineStates = program_.usesEngineStates && !common;
            const SourceFile*& file = loaded[normalPath(*path)];
            const bool isIgnored = use_ == DefinitionUse::playing && entry->is("cns") && isPlainFile(*path);
            if (!file || (file == withoutStates && common))
                file = &loadFile(program_, *source,
                                 isIgnored ? StateUse::none
                                 : common  ? StateUse::missing
                                           : StateUse::all);
            if (isIgnored) withoutStates = file;
            if (entry->is("cmd")) made_.commands = file;
            if (entry->is("cns")) made_.constants = file;
        }
    }

    Session& session_;
    Program& program_;
    DefinitionUse use_;
    Definition made_;
};

} // namespace

bool namesStates(const Entry& entry) { return stateFileRank(entry.key) >= 0; }

DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path) {
    std::string error;
    const std::string text = decodeSource(files.read(path, error).value_or(""));
    const IniFile ini = readSections(text, {});
    const Section* section = filesSection(ini);
    if (!section || std::none_of(section->entries.begin(), section->entries.end(), namesStates))
        return DefinitionKind::other;
    const auto names = [&](std::string_view key, std::string_view extension) {
        const Entry* entry = section->find(key);
        return entry && extensionOf(entry->value) == extension;
    };
    const bool isBuilt = names("cmd", ".commands") && names("cns", ".constants") && names("st", ".st");
    return isBuilt ? DefinitionKind::builtCharacter : DefinitionKind::character;
}

std::optional<Definition> loadDefinition(Program& program, const std::string& path, DefinitionUse use) {
    const std::optional<SourceId> source = program.session.loader.load(path);
    return source ? std::optional(DefinitionLoader(program, *source, use).load()) : std::nullopt;
}

} // namespace kiln::mtl
