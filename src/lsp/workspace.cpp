#include "lsp/workspace.h"

#include "api/languages.h"
#include "lsp/includers.h"
#include "lsp/settings.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

#include <deque>

namespace kiln::lsp {
namespace {

bool reads(const Analysis& analysis, const std::string& path) {
    const std::vector<std::string>& read = analysis.result.dependencies;
    return anyOf(read, [&](const std::string& each) { return normalPath(each) == path; });
}

bool isBuiltFolder(std::string_view name) {
    return anyOf(languages, [&](const Language* each) {
        return !each->folderExtension.empty() && name.ends_with(each->folderExtension);
    });
}

} // namespace

Workspace::Workspace(const FileSystem& disk) : files(&disk) {}

void Workspace::changed(const std::string& path) {
    const bool existed = files.kind(path) == FileKind::file;
    if (const auto open = documents.find(path); open != documents.end())
        files.set(path, open->second.text);
    else
        files.remove(path);
    if (existed != (files.kind(path) == FileKind::file) || fileNameOf(path) == projectFileName) return forget();
    lines_.clear();
    std::erase_if(analyses_, [&](const auto& entry) {
        if (reads(entry.second, path)) formerDependencies_[entry.first] = entry.second.result.dependencies;
        return formerDependencies_.contains(entry.first);
    });
}

void Workspace::forget() {
    lines_.clear();
    sources_.clear();
    scripts_.reset();
    projects.forget();
    isFullyListed_ = true;
    roots_.clear();
    analyses_.clear();
    formerDependencies_.clear();
}

void Workspace::tidy() {
    std::erase_if(roots_, [&](const auto& entry) { return !documents.contains(entry.first); });
    std::set<std::string> needed;
    for (const auto& [path, roots] : roots_) needed.insert(roots.begin(), roots.end());
    lines_.clear();
    std::erase_if(analyses_, [&](const auto& entry) { return !needed.contains(entry.first); });
}

std::string Workspace::languageOf(const std::string& path) const {
    const auto open = documents.find(path);
    return open != documents.end() && !open->second.language.empty() ? open->second.language
                                                                     : std::string(languageOfPath(path));
}

std::string Workspace::uriOf(const std::string& path) const {
    const auto open = documents.find(normalPath(path));
    return open != documents.end() ? open->second.uri : fileUriOf(normalPath(path));
}

/// Nearest first, and bounded: the folder may be someone's whole disk.
const std::vector<std::string>& Workspace::sourcesIn(const std::string& folder, bool recursive) {
    constexpr size_t mostFolders = 20'000;
    const auto [known, isNew] = sources_.try_emplace({folder, recursive});
    std::deque<std::string> pending{folder};
    for (size_t visited = 0; isNew && !pending.empty() && visited < mostFolders; pending.pop_front(), ++visited)
        for (const FolderEntry& entry : files.list(pending.front())) {
            if (entry.name.starts_with('.') || entry.name == "node_modules" || isBuiltFolder(entry.name)) continue;
            if (entry.kind == FileKind::folder && recursive) pending.push_back(joinPath(pending.front(), entry.name));
            if (entry.kind == FileKind::file && !languageOfPath(entry.name).empty())
                known->second.push_back(joinPath(pending.front(), entry.name));
        }
    if (isNew && !pending.empty()) isFullyListed_ = false;
    return known->second;
}

/// The sources of the file's language that might include it: those of its workspace, and of the folders just above it.
std::vector<std::string> Workspace::neighboursOf(const std::string& path) {
    std::vector<std::string> found;
    std::set<std::string> seen;
    const std::string language = languageOf(path);
    const auto add = [&](const std::string& folder, bool recursive) {
        for (const std::string& source : sourcesIn(folder, recursive))
            if ((language.empty() || languageOfPath(source) == language) && seen.insert(source).second)
                found.push_back(source);
    };
    std::string folder = folderOf(path);
    for (int level = 0; level < 3; ++level, folder = folderOf(folder)) add(folder, false);
    for (const std::string& root : folders) add(root, true);
    return found;
}

std::vector<std::string> Workspace::findRoots(const std::string& path) {
    std::vector<std::string> readers;
    for (const std::string& suspect : possibleIncluders(files, path, neighboursOf(path)))
        if (!languageOf(suspect).empty() && (suspect == path || reads(analysisOf(suspect), path)))
            readers.push_back(suspect);
    if (includedFilesStandAlone(languageOf(path))) return readers;
    std::set<std::string> outermost(readers.begin(), readers.end());
    for (const std::string& reader : readers)
        for (const std::string& dependency : analysisOf(reader).result.dependencies)
            if (const std::string read = normalPath(dependency);
                read != reader && outermost.contains(read) && !reads(analysisOf(read), reader))
                outermost.erase(read);
    std::erase_if(readers, [&](const std::string& reader) { return !outermost.contains(reader); });
    return readers;
}

std::vector<std::string> Workspace::rootsOf(const std::string& path) {
    if (const auto known = roots_.find(path); known != roots_.end()) {
        std::vector<std::string> roots = known->second;
        for (const std::string& root : roots) analysisOf(root);
        // Compiling may have shown that an include has come or gone.
        if (roots_.contains(path)) return roots;
    }
    std::vector<std::string> roots = findRoots(path);
    roots_[path] = roots;
    return roots;
}

std::set<std::string> Workspace::allRoots(std::string_view language) {
    std::set<std::string> sources;
    for (const std::string& folder : folders)
        sources.insert(sourcesIn(folder, true).begin(), sourcesIn(folder, true).end());
    for (const auto& [path, document] : documents) {
        const std::vector<std::string> roots = rootsOf(path);
        sources.insert(roots.begin(), roots.end());
        sources.insert(sourcesIn(folderOf(path), false).begin(), sourcesIn(folderOf(path), false).end());
    }
    std::erase_if(sources, [&](const std::string& path) { return !language.empty() && languageOf(path) != language; });
    std::set<std::string> roots = sources;
    for (const std::string& source : sources)
        if (roots.contains(source) && !includedFilesStandAlone(languageOf(source)))
            for (const std::string& read : analysisOf(source).result.dependencies)
                if (normalPath(read) != source) roots.erase(normalPath(read));
    return roots;
}

std::vector<std::string> Workspace::scriptsNamed(const std::string& fileName) {
    if (!scripts_) {
        scripts_.emplace();
        for (const std::string& root : folders)
            for (const std::string& source : sourcesIn(root, true))
                if (languageOfSource(source)->editing->includesByStem)
                    (*scripts_)[std::string(fileNameOf(source))].push_back(source);
    }
    const auto found = scripts_->find(fileName);
    return found == scripts_->end() ? std::vector<std::string>() : found->second;
}

Options Workspace::optionsFor(const std::string& path) {
    const Options* ofProject = projects.optionsOf(path);
    Options chosen = ofProject ? *ofProject : Options();
    chosen.output.clear();
    chosen.includeFolders.insert(chosen.includeFolders.end(), options.includeFolders.begin(),
                                 options.includeFolders.end());
    chosen.displayNames = options.displayNames;
    chosen.timestamp = options.timestamp;
    chosen.findByName = [this](const std::string& fileName) { return scriptsNamed(fileName); };
    // The editor's settings are for all its work, and give way to a project.
    if (!ofProject) applySettings(settings, chosen);
    applySettings(overrides, chosen);
    return chosen;
}

const Analysis& Workspace::analysisOf(const std::string& root) {
    if (const auto known = analyses_.find(root); known != analyses_.end()) return known->second;
    const Analysis& analysis = analyses_[root] = analyse(languageOf(root), root, files, optionsFor(root));
    if (const auto former = formerDependencies_.extract(root);
        former && former.mapped() != analysis.result.dependencies)
        roots_.clear();
    return analysis;
}

const std::vector<Symbol>& Workspace::builtInsOf(const std::string& language) {
    const auto [known, isNew] = builtIns_.try_emplace(language);
    if (isNew) known->second = builtInSymbols(language);
    return known->second;
}

View Workspace::viewOf(const Json& parameters) {
    const std::string path = documentPathOf(parameters);
    std::vector<std::string> roots = rootsOf(path);
    // After an error, a project may not get as far as this file.
    if (!languageOf(path).empty()) roots.push_back(path);
    for (const std::string& root : roots) {
        const Analysis& analysis = analysisOf(root);
        if (const uint32_t file = analysis.fileNamed(path); file != Range::nowhere)
            return {path, analysis, file, {analysis, builtInsOf(analysis.language), file}, linesOf(analysis, file)};
    }
    throw RequestError{RequestError::failed, "'" + path + "' is not a source that kiln can read"};
}

const Lines& Workspace::linesOf(const Analysis& analysis, uint32_t file) {
    const AnalysedFile& source = analysis.files[file];
    if (const auto known = lines_.find(&source); known != lines_.end()) return known->second;
    const auto open = documents.find(normalPath(source.path));
    const bool followsMark = open != documents.end() && open->second.text.starts_with("\xEF\xBB\xBF");
    return lines_
        .try_emplace(&source, source.text, units,
                     charsetOf(source.text, languageNamed(analysis.language)->editing->isJapanese), followsMark)
        .first->second;
}

Json Workspace::locationOf(const Analysis& analysis, Range range) {
    return {{"uri", uriOf(analysis.files[range.file].path)}, {"range", linesOf(analysis, range.file).rangeOf(range)}};
}

} // namespace kiln::lsp
