#include "platform/file_identity.h"

#include "platform/system.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln {
namespace {

constexpr size_t longestPath = 32'767;
constexpr int mostLinks = 256;

/// A path as a part that exists, and the folders and the file below it that writing would make.
struct Route {
    std::string existing;
    std::string missing;
    system::Status status;
};

Route routeTo(const std::string& path, int& linksLeft) {
    const system::Status status = system::statusOf(path);
    const std::string above = folderOf(path);
    if (status.kind != system::Status::Kind::missing || above == path) return {path, "", status};
    Route route = routeTo(above, linksLeft);
    const std::string_view name = fileNameOf(path);
    if (name.empty() || name == ".") return route;
    if (!route.missing.empty()) {
        route.missing = name == ".." ? folderOf(route.missing) : joinPath(route.missing, name);
        return route;
    }
    // Once `new` is made, `new/../a` is `a`; and a link may lead to what does not exist yet.
    const std::string target = system::followLinks(joinPath(route.existing, name));
    if (target != path && --linksLeft > 0) return routeTo(target, linksLeft);
    route.missing = name;
    return route;
}

} // namespace

std::optional<FileIdentity> identityOf(const std::string& path) {
    if (path.size() > longestPath) return std::nullopt;
    int linksLeft = mostLinks;
    Route route = routeTo(path, linksLeft);
    if (route.status.kind == system::Status::Kind::stream) return std::nullopt;
#ifdef _WIN32
    route.missing = lowerCased(route.missing);
#endif
    return FileIdentity{route.status.identity, std::move(route.missing)};
}

std::string realPathOf(const std::string& path) {
    if (path.size() > longestPath) return "";
    int linksLeft = mostLinks;
    const Route route = routeTo(path, linksLeft);
    const std::string existing = system::canonicalPath(route.existing);
    return existing.empty() ? "" : normalPath(joinPath(existing, route.missing));
}

} // namespace kiln
