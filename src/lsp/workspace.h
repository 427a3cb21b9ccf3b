#pragma once

#include "lsp/lines.h"
#include "project/projects.h"

#include <set>

namespace kiln::lsp {

struct Document {
    std::string uri;
    std::string language;
    std::string text;
    Json version;
};

/// One file as one compilation sees it.
struct View {
    std::string path;
    const Analysis& analysis;
    uint32_t file;
    Assistant assistant;
    const Lines& lines;

    std::string_view text() const { return analysis.files[file].text; }
};

/// The editor's buffers over the disk, and the compilations that they take part in.
class Workspace {
public:
    explicit Workspace(const FileSystem& disk);
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    MemoryFileSystem files;
    Projects projects{files};
    /// What the editor adds to each project's options: its include folders, names and time, and settings by name.
    Options options;
    Json settings;
    /// Settings that a project gives way to.
    Json overrides = Json::object();
    Units units = Units::utf16;
    ClientSupport client;
    std::function<void(double)> showProgress = [](double) {};
    std::set<std::string> folders;
    /// The open documents, by path.
    std::map<std::string, Document> documents;

    /// Call this after the document with this path was opened, changed or closed.
    void changed(const std::string& path);
    /// Call this after the disk may have changed.
    void forget();
    /// Drops the compilations that no open document takes part in.
    void tidy();

    std::string languageOf(const std::string& path) const;
    std::string uriOf(const std::string& path) const;
    /// The inputs whose compilation checks this file, the best first.
    std::vector<std::string> rootsOf(const std::string& path);
    /// The roots of every source of the language, or of all languages.
    std::set<std::string> allRoots(std::string_view language = {});
    /// Returns false if `allRoots` left out some folders because there were too many.
    bool isFullyListed() const { return isFullyListed_; }
    const Analysis& analysisOf(const std::string& root);
    Options optionsFor(const std::string& path);

    /// The view of the `textDocument` in a request's parameters. Throws `RequestError` if the file cannot be read.
    View viewOf(const Json& parameters);
    Json locationOf(const Analysis& analysis, Range range);
    const Lines& linesOf(const Analysis& analysis, uint32_t file);
    const std::vector<Symbol>& builtInsOf(const std::string& language);

private:
    const std::vector<std::string>& sourcesIn(const std::string& folder, bool recursive);
    std::vector<std::string> neighboursOf(const std::string& path);
    std::vector<std::string> findRoots(const std::string& path);
    std::vector<std::string> scriptsNamed(const std::string& fileName);

    std::map<std::pair<std::string, bool>, std::vector<std::string>> sources_;
    bool isFullyListed_ = true;
    /// The sources of all workspace folders that are included by name alone, by file name.
    std::optional<std::map<std::string, std::vector<std::string>>> scripts_;
    std::map<std::string, std::vector<std::string>> roots_;
    std::map<std::string, Analysis> analyses_;
    /// Of each compilation that an edit dropped, to notice when an include comes or goes.
    std::map<std::string, std::vector<std::string>> formerDependencies_;
    std::map<const AnalysedFile*, Lines> lines_;
    std::map<std::string, std::vector<Symbol>> builtIns_;
};

} // namespace kiln::lsp
