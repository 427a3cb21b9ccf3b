#include "lang/mtl/emit/character_folder.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/writer.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

struct StateLayout {
    NamedTexts written;
    /// These are the names of the written files and of the ZSS files that are copied, in the engine's order.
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

/// Each file of states keeps its name, as far as that is free and plain.
StateLayout layOutTexts(Session& session, const CharacterFiles& files, const Assets& assets,
                        const Translation& translation) {
    StateLayout layout{.written = {}, .names = {}, .common = std::string(files.definition->commonStates)};
    std::set<std::string> taken;
    for (const auto& [name, bytes] : assets.copies) taken.insert(lowerCased(name));
    const auto write = [&](std::string_view stem, std::string_view extension, const std::string& text) {
        std::string name = formatted("{}{}", stem, extension);
        for (int copy = 2; !taken.insert(lowerCased(name)).second; ++copy)
            name = formatted("{}-{}{}", stem, copy, extension);
        return layout.written.emplace_back(name, text).first;
    };
    if (!translation.plainStates.empty())
        layout.names.push_back(write(assets.compiledStem + "-hitpause", ".cns", translation.plainStates));
    for (const StateFile& file : files.stateFiles) {
        if (file.use == StateUse::none) continue;
        const bool isCommon = file.use == StateUse::missing;
        std::string name = file.dialect == Dialect::zss ? assets.names.at(file.entry) : "";
        if (name.empty()) {
            const auto text = translation.texts.find(file.source);
            if (text == translation.texts.end() && !isCommon) continue;
            std::string stem = file.entry->is("cmd") ? "commands" : stemOf(session.sources.path(file.source));
            if (!allOf(stem, [](char c) { return isNamePart(c) || isOneOf(c, "-."); })) stem = "states";
            name = write(stem, translation.extension, text == translation.texts.end() ? "" : text->second);
        }
        (isCommon ? layout.common : layout.names.emplace_back()) = name;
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

/// Adds the files that hold no states.
NamedTexts completed(Session& session, const CharacterFiles& files, const Character& character, const Assets& assets,
                     StateLayout layout, const Translation& translation) {
    const Definition& definition = *files.definition;
    const auto write = [&](SourceId source, std::string_view usualExtension, std::string_view oddExtension) {
        // The odd extensions tell a build from files that people go on to edit.
        const std::string name =
            formatted("{}{}", assets.compiledStem, translation.isForEditing ? usualExtension : oddExtension);
        std::string text;
        if (const SourceFile* file = character.fileOf(source))
            text = translation.isForEditing ? otherSectionsWithPreamble(session.sources, *file)
                                            : writeOtherSections(*file);
        return layout.written.emplace_back(name, std::move(text)).first;
    };
    const std::string commands = write(definition.commands, ".cmd", commandsExtension);
    const std::string constants = write(definition.constants, ".cns", constantsExtension);
    const std::string stateLines =
        formatted("cmd = {}\ncns = {}\n{}", commands, constants, stateLinesOf(files, layout));
    std::string text = rewriteDefinition(session, definition, assets, stateLines);
    if (!translation.sections.empty() && !text.ends_with("\n\n")) text += text.ends_with('\n') ? "\n" : "\n\n";
    layout.written.emplace_back(assets.definitionName, text + translation.sections);
    return std::move(layout.written);
}

} // namespace

NamedTexts layOutAsCns(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                       const Assets& assets) {
    StateLayout layout = layOutCns(session, files, lowered, assets);
    return session.wantsResult() ? completed(session, files, lowered.character, assets, std::move(layout), {})
                                 : NamedTexts();
}

NamedTexts layOutTranslation(Session& session, const CharacterFiles& files, const Character& character,
                             const Assets& assets, const Translation& translation) {
    return completed(session, files, character, assets, layOutTexts(session, files, assets, translation), translation);
}

void produceCharacter(Session& session, const std::string& folder, NamedTexts texts, Assets assets) {
    const ResultKind kind{.matches = isBuiltDefinition, .witness = joinPath(folder, assets.definitionName)};
    for (NamedTexts* files : {&assets.copies, &texts})
        for (auto& [name, bytes] : *files) session.produce(joinPath(folder, name), std::move(bytes), kind);
}

} // namespace kiln::mtl
