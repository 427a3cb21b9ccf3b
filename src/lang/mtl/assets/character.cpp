#include "lang/mtl/assets/character.h"

#include "lang/mtl/assets/assets.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/codegen/compiler.h"
#include "source/encoding.h"
#include "support/bytes.h"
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

/// A file's name as a value in a `.def`, where a semicolon starts a comment and the edges are trimmed.
std::string safeInDefinition(std::string_view name) {
    std::string safe(name);
    for (char& c : safe)
        if (isControl(c) || isOneOf(c, ";\"\\") || (c == ' ' && &c == safe.data())) c = '_';
    return safe;
}

class CharacterBuilder {
public:
    CharacterBuilder(Program& program, SourceId source, std::string output)
        : session_(program.session), program_(program), source_(source),
          ini_(readSections(session_.sources.text(source), source)), name_(stemOf(session_.sources.path(source))),
          stem_(safeInDefinition(name_)), output_(std::move(output)) {
        program_.folder = folderOf(session_.sources.path(source));
        for (const std::string& own : {stem_ + ".st", stem_ + ".commands", stem_ + ".constants", name_ + ".def"})
            taken_.emplace(lowerCased(own), "");
    }

    void build() {
        const Section* files = filesSection(ini_);
        if (!files)
            session_.fail(say::missingKey, session_.sources.wholeFile(session_.sources.path(source_)), "a character",
                          "[Files]");
        for (const Section& section : ini_.sections)
            if (section.is("Compiler")) readSettings(section);
        loadStateFiles(*files);
        for (const Section& section : ini_.sections)
            if (section.is("Globals") && session_.goesOn())
                for (const Entry& entry : section.entries) attempt([&] { declareGlobal(entry); });
        std::string definition = rewriteDefinition(*files);
        compileProgram(program_);
        if (!session_.wantsResult()) return;
        session_.produce(joinPath(output_, stem_ + ".st"), writeStates(program_));
        session_.produce(joinPath(output_, stem_ + ".commands"), std::move(commands_));
        session_.produce(joinPath(output_, stem_ + ".constants"), std::move(constants_));
        session_.produce(joinPath(output_, name_ + ".def"), std::move(definition));
    }

private:
    void readSettings(const Section& section) {
        Strictness& strict = program_.strict;
        const std::pair<std::string_view, bool*> flags[] = {{"no_implicit_conversion", &strict.noImplicitConversion},
                                                            {"no_numeric", &strict.noNumeric},
                                                            {"no_implicit_bool", &strict.noImplicitBool},
                                                            {"no_implicit_enum", &strict.noImplicitEnum},
                                                            {"no_changestate_expression", &strict.noStateExpression},
                                                            {"allow_changestate_target", &strict.mayEnterTargetStates}};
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
            if (stateFileRank(entry.key) >= 0 && !entry.value.empty()) entries.push_back(&entry);
        std::stable_sort(entries.begin(), entries.end(),
                         [](const Entry* a, const Entry* b) { return stateFileRank(a->key) < stateFileRank(b->key); });
        std::map<std::string, const SourceFile*> loaded;
        for (const Entry* entry : entries) {
            const bool common = entry->is("stcommon");
            const std::optional<std::string> path = program_.finder.find(program_.folder, entry->value);
            if (!path && common && !equalsIgnoringCase(entry->value, "common1.mtl")) commonStates_ = entry->value;
            if (!path &&
                !(common && (extensionOf(entry->value) == ".cns" || equalsIgnoringCase(entry->value, "common1.mtl"))))
                session_.report(say::fileNotFound, entry->span, entry->value);
            const std::optional<SourceId> source = path ? session_.loader.load(*path, entry->span) : std::nullopt;
            if (!source) continue;
            program_.usesEngineStates = program_.usesEngineStates && !common;
            const SourceFile*& file = loaded[normalPath(*path)];
            if (!file) file = &loadFile(program_, *source, common);
            if (entry->is("cmd")) commands_ = writeOtherSections(*file);
            if (entry->is("cns")) constants_ = writeOtherSections(*file);
        }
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

    /// Returns the name to put into the definition.
    std::string copyAsset(const Entry& entry, const std::string& inside = "") {
        const std::string written = joinPath(inside, unquoted(entry.value));
        const std::optional<std::string> path = program_.finder.find(program_.folder, written);
        if (!path) session_.report(say::unreadAsset, entry.span, entry.value, "is missing, and so is not copied");
        std::optional<std::string> bytes = path ? session_.loader.readBytes(*path, entry.span) : std::nullopt;
        if (!bytes) return std::string(entry.value);
        for (const auto& [key, kind] : {std::pair("anim", Resource::Kind::animation),
                                        {"sound", Resource::Kind::sound},
                                        {"sprite", Resource::Kind::sprite}}) {
            try {
                if (entry.is(key) && !bytes->empty())
                    program_.inventories[static_cast<size_t>(kind)] = Inventory{*path, readInventory(kind, *bytes)};
            } catch (const Malformed& error) {
                session_.report(say::unreadAsset, entry.span, *path,
                                formatted("is not checked against: at offset {:#x}, {}", error.offset, error.problem));
            }
        }
        std::string destination = destinationOf(normalPath(*path), written);
        if (entry.key.ends_with("storyboard")) copyStoryboardFiles(*path, folderOf(destination));
        if (copied_.insert(lowerCased(destination)).second)
            session_.produce(joinPath(output_, destination), std::move(*bytes));
        return destination;
    }

    void copyStoryboardFiles(const std::string& path, const std::string& inside) {
        const std::optional<SourceId> source = session_.loader.load(path);
        if (!source) return;
        const IniFile storyboard = readSections(session_.sources.text(*source), *source);
        for (const Section& section : storyboard.sections)
            for (const Entry& entry : section.entries)
                if (isAnyOf(entry.key, {"spr", "snd", "bgm"}) && !entry.value.empty()) copyAsset(entry, inside);
    }

    std::string rewriteDefinition(const Section& files) {
        const std::string_view text = session_.sources.text(source_);
        std::string out(text.substr(0, static_cast<size_t>(ini_.sections.front().text.data() - text.data())));
        for (const Section& section : ini_.sections) {
            if (section.is("Globals") || section.is("Compiler")) continue;
            if (&section != &files && !section.is("Arcade")) {
                out += section.text;
                continue;
            }
            out.append(session_.sources.text(section.span)) += '\n';
            if (&section == &files)
                out += formatted("cmd = {0}.commands\ncns = {0}.constants\nst = {0}.st\nstcommon = {1}\n", stem_,
                                 commonStates_);
            for (const Entry& entry : section.entries)
                if (!entry.key.empty() && stateFileRank(entry.key) < 0)
                    out += formatted("{} = {}\n", entry.key, entry.value.empty() ? "" : copyAsset(entry));
            out += '\n';
        }
        return out;
    }

    Session& session_;
    Program& program_;
    SourceId source_;
    IniFile ini_;
    std::string name_;
    /// Of the compiled files.
    std::string stem_;
    std::string output_;
    std::string_view commonStates_ = "common1.cns";
    std::string commands_;
    std::string constants_;
    /// Destinations in lower case, and the file that each is for.
    std::map<std::string, std::string> taken_;
    std::set<std::string> copied_;
};

} // namespace

DefinitionKind kindOfDefinition(const FileSystem& files, const std::string& path) {
    std::string error;
    const std::string text = decodeSource(files.read(path, error).value_or(""));
    const IniFile ini = readSections(text, {});
    const Section* section = filesSection(ini);
    if (!section || std::none_of(section->entries.begin(), section->entries.end(),
                                 [](const Entry& entry) { return stateFileRank(entry.key) >= 0; }))
        return DefinitionKind::other;
    const auto names = [&](std::string_view key, std::string_view extension) {
        const Entry* entry = section->find(key);
        return entry && extensionOf(entry->value) == extension;
    };
    const bool isBuilt = names("cmd", ".commands") && names("cns", ".constants") && names("st", ".st");
    return isBuilt ? DefinitionKind::builtCharacter : DefinitionKind::character;
}

void buildCharacter(Program& program, const std::string& definition, const std::string& folder) {
    if (const auto source = program.session.loader.load(definition)) CharacterBuilder(program, *source, folder).build();
}

} // namespace kiln::mtl
