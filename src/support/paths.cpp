#include "support/paths.h"

#include "support/format.h"
#include "support/text.h"

namespace kiln {
namespace {

#ifdef _WIN32
constexpr std::string_view separators = "/\\";
#else
constexpr std::string_view separators = "/";
#endif

/// The size of the `/`, or on Windows the `C:/` or `//`, that starts an absolute path.
size_t rootSize(std::string_view path) {
    const auto separates = [&](size_t index) { return isOneOf(charAt(path, index), separators); };
    if (separators.size() > 1 && isLetter(charAt(path, 0)) && charAt(path, 1) == ':') return separates(2) ? 3 : 2;
    if (!separates(0)) return 0;
    return separators.size() > 1 && separates(1) ? 2 : 1;
}

std::string withForwardSlashes(std::string_view path) {
    return replaceAll(path, separators.substr(separators.size() - 1), "/");
}

} // namespace

std::string folderOf(std::string_view path) {
    const size_t slash = path.find_last_of(separators);
    return slash == std::string_view::npos ? "" : std::string(path.substr(0, std::max(slash, rootSize(path))));
}

std::string_view fileNameOf(std::string_view path) { return path.substr(path.find_last_of(separators) + 1); }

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
    if (folder.empty() || folder == "." || rootSize(name) > 0) return std::string(name);
    return std::string(folder).append(isOneOf(folder.back(), separators) ? "" : "/").append(name);
}

std::string normalPath(std::string_view path) {
    const std::string portable = withForwardSlashes(path);
    const size_t root = rootSize(portable);
    std::vector<std::string_view> kept;
    for (const std::string_view part : split(std::string_view(portable).substr(root), '/')) {
        if (part == ".." && !kept.empty() && kept.back() != "..")
            kept.pop_back();
        else if (!part.empty() && part != ".")
            kept.push_back(part);
    }
    if (root > 0) return portable.substr(0, root) + join(kept, "/");
    return kept.empty() ? "." : join(kept, "/");
}

std::string relativePath(std::string_view folder, std::string_view path) {
    const size_t root = rootSize(path);
    if (folder.substr(0, rootSize(folder)) != path.substr(0, root)) return std::string(path);
    const std::vector<std::string_view> from = split(folder.substr(root), '/');
    const std::vector<std::string_view> to = split(path.substr(root), '/');
    const auto [up, down] = std::mismatch(from.begin(), from.end(), to.begin(), to.end());
    std::vector<std::string_view> way(static_cast<size_t>(from.end() - up), "..");
    way.insert(way.end(), down, to.end());
    return normalPath(join(way, "/"));
}

std::string wayBetween(std::string_view folder, std::string_view path, std::string_view workingFolder) {
    const std::string_view start = workingFolder.empty() ? "/" : workingFolder;
    return relativePath(normalPath(joinPath(start, folder)), normalPath(joinPath(start, path)));
}

bool isSpeltAsFolder(std::string_view path) { return !path.empty() && isOneOf(fileNameOf(path), {"", ".", ".."}); }

std::optional<int> descriptorNamedBy(std::string_view path) {
    if (path == "-" || path == "/dev/stdout") return 1;
    if (path == "/dev/stderr") return 2;
    if (!isOneOf(folderOf(path), {"/dev/fd", "/proc/self/fd"})) return std::nullopt;
    const std::optional<uint64_t> number = parseUnsigned(fileNameOf(path));
    return number && *number <= INT32_MAX ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

std::string percentEncoded(std::string_view path) {
    std::string text;
    for (const char c : path)
        text += isNamePart(c) || isOneOf(c, "/.-~") ? std::string(1, c) : formatted("%{:02X}", c & 0xFF);
    return text;
}

std::string uriOfPath(std::string_view path) {
    const std::string portable = withForwardSlashes(path);
    const size_t root = rootSize(portable);
    if (root == 0) return percentEncoded(portable);
    // After two slashes comes a server's name, and a drive keeps its colon.
    std::string_view scheme = root == 1 ? "file://" : "file:";
    if (portable[0] != '/') scheme = "file:///";
    return formatted("{}{}{}", scheme, portable.substr(0, root), percentEncoded(portable.substr(root)));
}

} // namespace kiln
