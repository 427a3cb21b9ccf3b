#include "compilation/loader.h"

#include "platform/system.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln {

SourceLoader::SourceLoader(const FileSystem& files, const Options& options, Sources& sources, Diagnostics& diagnostics,
                           Result& result)
    : files_(files), options_(options), sources_(sources), diagnostics_(diagnostics), result_(result) {
    if (options.staysInProject && options.projectFolder) confine().allow(*options.projectFolder);
}

Boundary& SourceLoader::confine() {
    for (const std::string& folder : options_.allowedFolders) boundary_.allow(folder);
    // A project chooses its own include folders, so they prove nothing there.
    if (!options_.projectFolder)
        for (const std::string& folder : options_.includeFolders) boundary_.allow(folder);
    return boundary_;
}

std::optional<std::string> SourceLoader::readBytes(const std::string& path, Span site, std::optional<size_t> start) {
    if (!boundary_.holds(path)) {
        diagnostics_.report(say::outsideProject, site, path);
        return std::nullopt;
    }
    // Only the user can know that something will write to a pipe, so a source may not name one.
    std::string error(system::notRegular);
    std::optional<std::string> bytes;
    if (!site || !files_.isStream(path))
        bytes = start ? files_.readStart(path, *start, error) : files_.read(path, error);
    if (!bytes) {
        diagnostics_.report(say::cannotRead, site, path, error);
        return std::nullopt;
    }
    if (bytes->size() > limits::inputSize.most)
        diagnostics_.exceed(limits::inputSize, site ? site : sources_.wholeFile(path));
    result_.readStandardInput = result_.readStandardInput || path == "-";
    if (path != "-" && read_.insert(path).second) result_.dependencies.push_back(path);
    return bytes;
}

std::optional<SourceId> SourceLoader::load(const std::string& path, Span site) {
    if (const auto known = loaded_.find(path); known != loaded_.end()) return known->second;
    std::optional<std::string> bytes = readBytes(path, site);
    if (!bytes) return std::nullopt;
    std::string text = decodeSource(std::move(*bytes));
    const SourceId source = sources_.add(path, recode ? recode(std::move(text)) : std::move(text));
    sources_.markLoaded(source);
    loaded_[path] = source;
    return source;
}

std::optional<SourceId> SourceLoader::include(const std::string& path, Span site, bool mayRecur) {
    ++includeCount_;
    diagnostics_.enforce(limits::includeCount, includeCount_, site);
    const std::string normal = normalPath(path);
    for (Span outer = site; outer && !mayRecur; outer = sources_.site(outer.source)) {
        if (normalPath(sources_.path(outer.source)) == normal) {
            diagnostics_.report(say::includeCycle, site, path);
            return std::nullopt;
        }
    }
    const std::optional<SourceId> source = includeOnce(path, site);
    if (source) includedBytes_ += sources_.text(*source).size();
    diagnostics_.enforce(limits::expandedText, includedBytes_, site);
    return source;
}

std::optional<SourceId> SourceLoader::includeOnce(const std::string& path, Span site) {
    size_t depth = 0;
    for (Span outer = site; outer; outer = sources_.site(outer.source)) ++depth;
    diagnostics_.enforce(limits::includeDepth, depth, site);
    const std::optional<SourceId> source = load(path, site);
    return source ? std::optional(sources_.derive(*source, site, "included from here")) : std::nullopt;
}

std::optional<std::string> SourceLoader::find(std::string_view name,
                                              std::initializer_list<std::string_view> folders) const {
    std::vector<std::string_view> search(folders);
    search.insert(search.end(), options_.includeFolders.begin(), options_.includeFolders.end());
    const std::string portable = replaceAll(name, "\\", "/");
    for (const std::string_view folder : search)
        if (std::string path = joinPath(folder, portable); files_.kind(path) == FileKind::file) return path;
    return std::nullopt;
}

} // namespace kiln
