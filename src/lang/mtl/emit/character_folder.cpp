#include "lang/mtl/emit/character_folder.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/emit/writer.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// A file of compiled states, and their range among the character's.
struct CompiledFile {
    std::string name;
    size_t first;
    size_t end;
};

struct StateLayout {
    std::vector<CompiledFile> compiled;
    /// The lines of `[Files]` that name these and the ZSS files.
    std::string lines;
};

/// The order of the files decides between states, so compiled ones stand before, between and after the ZSS files.
StateLayout layOutStates(Session& session, const CharacterFiles& files, const Character& character,
                         const Assets& assets) {
    constexpr Limit fileCount{"state file count", 11, "files, with one for each run of files that are not ZSS"};
    const Definition& definition = *files.definition;
    StateLayout layout;
    std::vector<std::string> names;
    std::string common(definition.commonStates);
    size_t first = 0;
    const auto addCompiled = [&](size_t end) {
        const bool isNeeded = names.empty() || std::any_of(character.states.begin() + static_cast<ptrdiff_t>(first),
                                                           character.states.begin() + static_cast<ptrdiff_t>(end),
                                                           [](const State& state) { return !state.script; });
        if (isNeeded) {
            names.push_back(formatted("{}{}{}", assets.compiledStem,
                                      names.empty() ? "" : formatted(".{}", names.size()), statesExtension));
            layout.compiled.push_back({names.back(), first, end});
        }
        first = end;
    };
    for (const StateFile& file : files.stateFiles) {
        const SourceFile* script = file.dialect == Dialect::zss ? character.fileOf(file.source) : nullptr;
        if (!script) continue;
        addCompiled(script->firstState);
        (file.use == StateUse::missing ? common : names.emplace_back()) = assets.names.at(file.entry);
    }
    addCompiled(character.states.size());
    session.enforce(fileCount, names.size(), definition.files->span);
    for (size_t index = 0; index < names.size(); ++index)
        layout.lines += formatted("st{} = {}\n", index == 0 ? "" : std::to_string(index - 1), names[index]);
    if (definition.files->find("stcommon") || files.game.states.empty())
        layout.lines += formatted("stcommon = {}\n", common);
    return layout;
}

std::string rewriteDefinition(Session& session, const Definition& definition, const Assets& assets,
                              const StateLayout& layout) {
    const std::string_view text = session.sources.text(definition.source);
    std::string out(text.substr(0, static_cast<size_t>(definition.ini.sections.front().text.data() - text.data())));
    for (const Section& section : definition.ini.sections) {
        if (section.is(SectionKind::globals) || section.is(SectionKind::compiler)) continue;
        if (!namesFiles(definition, section)) {
            out += section.text;
            continue;
        }
        out.append(session.sources.text(section.span)) += '\n';
        if (&section == definition.files)
            out += formatted("cmd = {0}{1}\ncns = {0}{2}\n{3}", assets.compiledStem, commandsExtension,
                             constantsExtension, layout.lines);
        for (const Entry& entry : section.entries)
            if (!entry.key.empty() && !namesStates(entry))
                out += formatted("{} = {}\n", entry.key, entry.value.empty() ? "" : assets.names.at(&entry));
        out += '\n';
    }
    return out;
}

} // namespace

void writeCharacter(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered, Assets&& assets,
                    const std::string& folder) {
    const Definition& definition = *files.definition;
    const StateLayout layout = layOutStates(session, files, lowered.character, assets);
    if (!session.wantsResult()) return;
    const ResultKind kind{.matches = isBuiltDefinition, .witness = joinPath(folder, assets.definitionName)};
    const auto produce = [&](const std::string& name, std::string bytes) {
        session.produce(joinPath(folder, name), std::move(bytes), kind);
    };
    const auto otherSectionsOf = [&](SourceId source) {
        const SourceFile* file = lowered.character.fileOf(source);
        return file ? writeOtherSections(*file) : "";
    };
    for (auto& [name, bytes] : assets.copies) produce(name, std::move(bytes));
    for (const auto& [name, first, end] : layout.compiled) produce(name, writeStates(session, lowered, first, end));
    produce(formatted("{}{}", assets.compiledStem, commandsExtension), otherSectionsOf(definition.commands));
    produce(formatted("{}{}", assets.compiledStem, constantsExtension), otherSectionsOf(definition.constants));
    produce(assets.definitionName, rewriteDefinition(session, definition, assets, layout));
}

} // namespace kiln::mtl
