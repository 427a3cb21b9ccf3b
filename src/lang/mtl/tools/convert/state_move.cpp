#include "lang/mtl/tools/convert/state_move.h"

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/syntax/values.h"
#include "lang/mtl/tools/convert/conversion.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// A last line counts even if it has no line feed.
size_t lineCountOf(std::string_view text) {
    return static_cast<size_t>(std::count(text.begin(), text.end(), '\n')) +
           (text.empty() || text.ends_with('\n') ? 0 : 1);
}

/// A state's text, with the comments directly above it.
struct StateText {
    int32_t number;
    size_t begin;
    size_t end;
};

std::optional<StateText> stateAt(const Sources& sources, SourceId source, size_t line) {
    const std::string_view text = sources.text(source);
    const IniFile file = readSections(text, source);
    auto last = findIf(file.sections, [&](const Section& each) { return std::cmp_greater(each.line - 1, line); });
    auto head = last;
    while (head != file.sections.begin() && head[-1].is(SectionKind::state)) --head;
    if (head == file.sections.begin() || !(--head)->is(SectionKind::statedef)) return std::nullopt;
    while (last != file.sections.end() && last->is(SectionKind::state)) ++last;
    // The engine reads on after a misspelt header, so such a state has no clear end.
    if (last != file.sections.end() && last->find("trigger1")) return std::nullopt;
    const auto startOf = [&](const Section& section) -> size_t { return commentsAbove(sources, section.span).begin; };
    return StateText{leadingInteger(head->label), startOf(*head),
                     last == file.sections.end() ? text.size() : startOf(*last)};
}

/// Of several states with one number, the order of the files decides.
size_t countStates(const Sources& sources, const CharacterFiles& files, int32_t number) {
    size_t count = 0;
    for (const StateFile& file : files.stateFiles) {
        const IniFile sections =
            file.use == StateUse::all ? readSections(sources.text(file.source), file.source) : IniFile();
        for (const Section& section : sections.sections)
            count +=
                section.is(SectionKind::statedef) && !isName(section.label) && leadingInteger(section.label) == number
                    ? 1
                    : 0;
    }
    return count;
}

/// Returns nothing if the engine could not read all of the state.
std::optional<std::string> translated(const Session& session, const Target& target, std::string_view state,
                                      StateLanguage language) {
    const std::string path = "state.cns";
    MemoryFileSystem files;
    files.set(path, std::string(state));
    Options options;
    options.mtl.engine =
        target.isIkemen || language == StateLanguage::zss ? MtlEngine::ikemen : session.options.mtl.engine;
    Session alone(files, options);
    std::string text;
    const bool isWhole =
        attempt([&] { text = translateFile(alone, path, language); }) && alone.result.diagnostics.empty();
    return isWhole ? std::optional(std::move(text)) : std::nullopt;
}

LineEdit entryFor(const Sources& sources, const Definition& definition, std::string_view name) {
    std::string key = "st";
    for (int number = 0; definition.files->find(key); ++number) key = formatted("st{}", number);
    const auto line = static_cast<size_t>(definition.files->line);
    return {sources.path(definition.source), line, line, formatted("{} = {}\n", key, name)};
}

} // namespace

std::optional<Refactoring> moveState(Session& session, const std::string& input, const std::string& path, size_t line,
                                     StateLanguage language) {
    const Sources& sources = session.sources;
    const CharacterFiles files = extensionOf(input) == ".def"
                                     ? filesOfDefinition(session, input, DefinitionUse::playing)
                                     : looseFiles(session, std::array{path});
    const auto fileAt = [&](const std::string& wanted) {
        const auto found = findIf(files.stateFiles, [&](const StateFile& each) {
            return each.use == StateUse::all && normalPath(sources.path(each.source)) == normalPath(wanted);
        });
        return found == files.stateFiles.end() ? nullptr : &*found;
    };
    const StateFile* file = fileAt(path);
    const std::optional<StateText> state =
        file && file->dialect == Dialect::cns ? stateAt(sources, file->source, line) : std::nullopt;
    if (!state || countStates(sources, files, state->number) > 1) return std::nullopt;
    const std::string_view text = sources.text(file->source);
    const std::optional<std::string> result =
        translated(session, files.target, text.substr(state->begin, state->end - state->begin), language);
    const std::string home = withExtension(path, language == StateLanguage::zss ? ".zss" : ".mtl");
    const bool exists = session.files.kind(home) == FileKind::file;
    // Naming a file that is there already would bring in its other states.
    if (!result || (exists && files.definition && !fileAt(home))) return std::nullopt;

    Refactoring move{formatted("Convert state {} to {}, in {}", state->number, upperCased(extensionOf(home).substr(1)),
                               fileNameOf(home)),
                     {}};
    const std::optional<SourceId> old = exists ? session.loader.load(home) : std::nullopt;
    const size_t end = old ? lineCountOf(sources.text(*old)) : 0;
    move.edits.push_back({home, end, end, (exists ? "\n" : "") + *result, !exists});
    move.edits.push_back(
        {path, lineCountOf(text.substr(0, state->begin)), lineCountOf(text.substr(0, state->end)), ""});
    if (files.definition && !exists)
        move.edits.push_back(
            entryFor(sources, *files.definition, withExtension(unquoted(file->entry->value), extensionOf(home))));
    return move;
}

} // namespace kiln::mtl
