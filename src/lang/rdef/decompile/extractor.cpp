#include "lang/rdef/decompile/extractor.h"

#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/preview/bitmaps.h"
#include "support/paths.h"

namespace kiln::rdef {
namespace {

/// The extension is empty for a resource that is no picture.
std::string_view pictureExtension(const Resource& resource) {
    constexpr std::pair<std::string_view, std::string_view> magics[] = {
        {"ncif", ".hvif"}, {"\x89PNG", ".png"}, {"\xFF\xD8\xFF", ".jpg"}, {"GIF87a", ".gif"}, {"GIF89a", ".gif"}};
    for (const auto& [magic, extension] : magics)
        if (resource.data.starts_with(magic) && resource.code != "CSTR"_code) return extension;
    if (resource.code != "CSTR"_code && isIconOMatic(resource.data)) return ".iom";
    if (resource.code == "ICON"_code || resource.code == "MICN"_code) return ".cmap8";
    if (resource.code == "bits"_code || resource.code == "BMP "_code)
        return resource.code == "bits"_code ? ".bits" : ".bmp";
    return bitmapsIn(resource.data).empty() ? "" : ".archive";
}

/// Scripts of one name in two folders each get their own folder of pictures.
std::string folderFor(const Options& options, const std::string& scriptPath) {
    if (options.outputRoot.empty() || options.rdef.extractFolder.empty()) return options.rdef.extractFolder;
    return normalPath(joinPath(options.rdef.extractFolder,
                               wayBetween(options.outputRoot, folderOf(scriptPath), options.workingFolder)));
}

} // namespace

Extractor::Extractor(Session& session, const std::string& scriptPath)
    : session_(session), stem_(scriptPath == "-" ? "" : stemOf(scriptPath) + "-"),
      folder_(folderFor(session.options, scriptPath)),
      way_(wayBetween(folderOf(scriptPath), folder_, session.options.workingFolder)) {}

std::optional<std::string> Extractor::extract(const Resource& resource) {
    constexpr size_t longestName = 60;
    const std::string_view extension = folder_.empty() ? "" : pictureExtension(resource);
    if (extension.empty()) return std::nullopt;
    std::string_view title = resource.name.substr(0, longestName);
    if (extensionOf(title) == extension) title.remove_suffix(extension.size());
    std::string base = formatted("{}{}{}", stem_, resource.id, title.empty() ? "" : "-");
    for (const char c : title) base += isNamePart(c) ? c : '-';
    std::string name = base + std::string(extension);
    // Some file systems ignore case.
    if (!names_.insert(lowerCased(name)).second) name = formatted("{}~{}{}", base, files_.size(), extension);
    files_.push_back({joinPath(folder_, name), std::string(resource.data)});
    return normalPath(joinPath(way_, name));
}

void Extractor::finish() {
    for (Artifact& file : files_) session_.produce(std::move(file.path), std::move(file.bytes));
}

} // namespace kiln::rdef
