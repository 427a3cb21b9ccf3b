#include "lang/mtl/emit/character_folder.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/writer.h"
#include "lang/mtl/emit/zss_writer.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

struct StateLayout {
    /// These are the names and the texts of the files of states that are written.
    std::vector<std::pair<std::string, std::string>> written;
    /// These are the names of those and of the ZSS files that are copied, in the engine's order.
    std::vector<std::string> names;
    std::string common;
};

/// The order of the files decides between states, so compiled ones stand before, between and after the ZSS files.
StateLayout layOutCns(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                      const Assets& assets) {
    constexpr Limit fileCount{"state file count", 11, "files, with one for each run of files that are not ZSS"};
    const Character& character = lowered.character;
    StateLayout layout{.written = {}, .names = {}, .common = std::string(files.definition->commonStates)};
    std::vector<std::string>& names = layout.names;
    size_t first = 0;
    const auto addCompiled = [&](size_t end) {
        const bool isNeeded = names.empty() || std::any_of(character.states.begin() + static_cast<ptrdiff_t>(first),
                                                           character.states.begin() + static_cast<ptrdiff_t>(end),
                                                           [](const State& state) { return !state.script; });
        if (isNeeded) {
            names.push_back(formatted("{}{}{}", assets.compiledStem,
                                      names.empty() ? "" : formatted(".{}", names.size()), statesExtension));
            if (session.wantsResult())
                layout.written.emplace_back(names.back(), writeStates(session, lowered, first, end));
        }
        first = end;
    };
    for (const StateFile& file : files.stateFiles) {
        const SourceFile* script = file.dialect == Dialect::zss ? character.fileOf(file.source) : nullptr;
        if (!script) continue;
        addCompiled(script->firstState);
        (file.use == StateUse::missing ? layout.common : names.emplace_back()) = assets.names.at(file.entry);
    }
    addCompiled(character.states.size());
    session.enforce(fileCount, names.size(), files.definition->files->span);
    return layout;
}

/// Each file of states becomes one of ZSS, with the same name as far as that is free and plain.
StateLayout layOutZss(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                      const Assets& assets) {
    StateLayout layout{.written = {}, .names = {}, .common = std::string(files.definition->commonStates)};
    std::set<std::string> taken;
    for (const auto& [name, bytes] : assets.copies) taken.insert(lowerCased(name));
    for (const StateFile& file : files.stateFiles) {
        const SourceFile* source = lowered.character.fileOf(file.source);
        if (!source || file.use == StateUse::none || !session.wantsResult()) continue;
        std::string name = file.dialect == Dialect::zss ? assets.names.at(file.entry) : "";
        if (name.empty()) {
            std::string text = writeAsZss(session, lowered, *source);
            if (text.empty() && file.use != StateUse::missing) continue;
            std::string stem = file.entry->is("cmd") ? "commands" : stemOf(session.sources.path(file.source));
            if (!allOf(stem, [](char c) { return isNamePart(c) || isOneOf(c, "-."); })) stem = "states";
            name = stem + ".zss";
            for (int copy = 2; !taken.insert(lowerCased(name)).second; ++copy)
                name = formatted("{}-{}.zss", stem, copy);
            layout.written.emplace_back(name, std::move(text));
        }
        (file.use == StateUse::missing ? layout.common : layout.names.emplace_back()) = name;
    }
    return layout;
}

std::string stateLinesOf(const CharacterFiles& files, const StateLayout& layout) {
    std::string lines;
    for (size_t index = 0; index < layout.names.size(); ++index)
        lines += formatted("st{} = {}\n", index == 0 ? "" : std::to_string(index - 1), layout.names[index]);
    if (files.definition->files->find("stcommon") || files.game.states.empty())
        lines += formatted("stcommon = {}\n", layout.common);
    return lines;
}

std::string rewriteDefinition(Session& session, const Definition& definition, const Assets& assets,
                              std::string_view stateLines) {
    const std::string_view text = session.sources.text(definition.source);
    std::string out(text.substr(0, static_cast<size_t>(definition.ini.sections.front().text.data() - text.data())));
    for (const Section& section : definition.ini.sections) {
        if (section.is(SectionKind::globals) || section.is(SectionKind::compiler)) continue;
        if (!namesFiles(definition, section)) {
            out += section.text;
            continue;
        }
        out.append(session.sources.text(section.span)) += '\n';
        if (&section == definition.files) out += stateLines;
        for (const Entry& entry : section.entries)
            if (!entry.key.empty() && !namesStates(entry))
                out += formatted("{} = {}\n", entry.key, entry.value.empty() ? "" : assets.names.at(&entry));
        out += '\n';
    }
    return out;
}

} // namespace

void writeCharacter(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered, Assets&& assets,
                    const std::string& folder, OutputForm form) {
    const Definition& definition = *files.definition;
    StateLayout layout = (form == OutputForm::cns ? layOutCns : layOutZss)(session, files, lowered, assets);
    if (!session.wantsResult()) return;
    const ResultKind kind{.matches = isBuiltDefinition, .witness = joinPath(folder, assets.definitionName)};
    const auto produce = [&](const std::string& name, std::string bytes) {
        session.produce(joinPath(folder, name), std::move(bytes), kind);
    };
    const bool isForEditing = form == OutputForm::zssSource;
    const auto otherSectionsOf = [&](SourceId source) {
        const SourceFile* file = lowered.character.fileOf(source);
        if (!file) return std::string();
        return std::string(isForEditing ? preambleOfOtherSections(session.sources, *file) : "") +
               writeOtherSections(*file);
    };
    for (auto& [name, bytes] : assets.copies) produce(name, std::move(bytes));
    for (auto& [name, text] : layout.written) produce(name, std::move(text));
    // The odd extensions tell a build, which may be replaced, from files that people go on to edit.
    const std::string commands = formatted("{}{}", assets.compiledStem, isForEditing ? ".cmd" : commandsExtension);
    const std::string constants = formatted("{}{}", assets.compiledStem, isForEditing ? ".cns" : constantsExtension);
    produce(commands, otherSectionsOf(definition.commands));
    produce(constants, otherSectionsOf(definition.constants));
    produce(assets.definitionName,
            rewriteDefinition(session, definition, assets,
                              formatted("cmd = {}\ncns = {}\n{}", commands, constants, stateLinesOf(files, layout))));
}

} // namespace kiln::mtl
