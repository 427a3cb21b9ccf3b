#include "lang/mtl/assets/character.h"

#include "lang/mtl/assets/assets.h"
#include "lang/mtl/assets/definition.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/codegen/compiler.h"
#include "support/bytes.h"
#include "support/paths.h"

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
        if (!session_.wantsResult()) return;
        session_.produce(joinPath(output_, stem_ + ".st"), writeStates(program_));
        session_.produce(joinPath(output_, stem_ + ".commands"), otherSectionsOf(definition_.commands));
        session_.produce(joinPath(output_, stem_ + ".constants"), otherSectionsOf(definition_.constants));
        session_.produce(joinPath(output_, name_ + ".def"), std::move(text));
    }

private:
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
                out += formatted("cmd = {0}.commands\ncns = {0}.constants\nst = {0}.st\nstcommon = {1}\n", stem_,
                                 definition_.commonStates);
            for (const Entry& entry : section.entries)
                if (!entry.key.empty() && !namesStates(entry))
                    out += formatted("{} = {}\n", entry.key, entry.value.empty() ? "" : copyAsset(entry));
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
};

} // namespace

void buildCharacter(Program& program, const std::string& path, const std::string& folder) {
    if (const auto definition = loadDefinition(program, path, DefinitionUse::building))
        CharacterBuilder(program, *definition, folder).build();
}

} // namespace kiln::mtl
