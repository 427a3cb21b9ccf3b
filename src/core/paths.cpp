#include "core/paths.h"

#include "core/text.h"

namespace kiln {

std::string folderOf(std::string_view path) {
    const size_t slash = path.rfind('/');
    return slash == std::string_view::npos ? "" : std::string(path.substr(0, std::max<size_t>(slash, 1)));
}

std::string_view fileNameOf(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string extensionOf(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    const size_t dot = name.rfind('.');
    return dot == std::string_view::npos || name == "." || name == ".." ? "" : lowerCased(name.substr(dot));
}

std::string withExtension(std::string_view path, std::string_view extension) {
    path.remove_suffix(extensionOf(path).size());
    return std::string(path).append(extension);
}

std::string stemOf(std::string_view path) { return withExtension(fileNameOf(path), ""); }

std::string joinPath(std::string_view folder, std::string_view name) {
    if (folder.empty() || folder == "." || name.starts_with('/')) return std::string(name);
    return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(name);
}

std::string normalPath(std::string_view path) {
    std::vector<std::string_view> kept;
    for (const std::string_view part : split(path, '/')) {
        if (part == ".." && !kept.empty() && kept.back() != "..")
            kept.pop_back();
        else if (!part.empty() && part != ".")
            kept.push_back(part);
    }
    if (path.starts_with('/')) return "/" + join(kept, "/");
    return kept.empty() ? "." : join(kept, "/");
}

} // namespace kiln
