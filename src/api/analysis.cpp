#include "api/sessions.h"
#include "support/paths.h"

namespace kiln {

uint32_t Analysis::fileNamed(std::string_view path) const {
    const std::string wanted = normalPath(path);
    for (size_t index = 0; index < files.size(); ++index)
        if (normalPath(files[index].path) == wanted) return static_cast<uint32_t>(index);
    return Range::nowhere;
}

Analysis analyse(std::string_view language, const std::string& input, const FileSystem& files, const Options& options) {
    Analysis analysis;
    analysis.input = input;
    Options linting = options;
    linting.lint = true;
    Index index;
    Session session(files, linting, Purpose::analyse, &index);
    const Language* chosen = nullptr;
    guarded(session, [&] {
        chosen = &languageFor(session, language, input);
        chosen->compile(session, {&input, 1});
    });
    if (chosen) {
        analysis.language = chosen->name;
        analysis.builtIns = std::move(index.builtIns);
        index.resolve(session.sources, *chosen->editing, analysis);
    }
    analysis.result = std::move(session.result);
    analysis.result.artifacts.clear();
    return analysis;
}

std::vector<Symbol> builtInSymbols(std::string_view language) {
    std::vector<Symbol> symbols;
    if (const Language* known = languageNamed(language)) known->editing->listBuiltIns(symbols);
    return symbols;
}

std::string_view languageOfPath(std::string_view path) {
    const Language* language = languageOfSource(path);
    return language ? language->name : "";
}

bool includedFilesStandAlone(std::string_view language) {
    const Language* known = languageNamed(language);
    return known && known->editing->includedFilesStandAlone;
}

} // namespace kiln
