#include "tpt2/workspace.h"

#include "core/encoding.h"
#include "core/paths.h"
#include "core/text.h"

namespace kiln::tpt2 {

std::optional<std::string> Libraries::find(const std::string& name, SourceId importer) {
    const std::string beside = folderOf(session_.sources.path(importer));
    const auto [entry, isNew] = found_.try_emplace({beside, name});
    std::optional<std::string>& path = entry->second;
    if (!isNew) return path;
    for (const auto& [file, given] : session_.options.tpt2.names)
        if (given == name && session_.files.kind(file) == FileKind::file && (!path || folderOf(file) == beside))
            path = file;
    // A sidebar name is never a path.
    for (const std::string& stem : {name, safeFileName(name)}) {
        if (stem.find_first_of("/\\") != std::string::npos) continue;
        for (const Workspace& workspace : workspaces_)
            for (const std::string& folder : {beside, workspace.folder})
                if (const std::string file = joinPath(folder, stem + ".tpt2");
                    !path && session_.files.kind(file) == FileKind::file)
                    path = file;
        if (!path) path = session_.find(stem + ".tpt2", {});
        if (const auto& findLibrary = session_.options.tpt2.findLibrary; !path && findLibrary)
            if (std::string file = findLibrary(stem + ".tpt2"); !file.empty()) path = std::move(file);
    }
    return path;
}

std::string sidebarName(const Session& session, const std::string& path, const std::string& usual) {
    const auto given = session.options.tpt2.names.find(path);
    return given == session.options.tpt2.names.end() ? usual : given->second;
}

std::string safeFileName(std::string_view name) {
    constexpr size_t longest = 100;
    std::string safe;
    for (size_t at = 0; at < name.size() && safe.size() < longest;) {
        const size_t size = utf8SizeAt(name, at);
        const bool allowed = size > 1 || (isPrintable(name[at]) && !isOneOf(name[at], "/\\:*?\"<>|"));
        safe += allowed ? name.substr(at, size) : "_";
        at += std::max<size_t>(size, 1);
    }
    if (safe.empty()) return "script";
    for (char* edge : {&safe.front(), &safe.back()})
        if (*edge == '.' || *edge == ' ') *edge = '_';
    const std::string device = lowerCased(safe.substr(0, safe.find('.')));
    const bool numbered =
        device.size() == 4 && isDigit(device[3]) && (device.starts_with("com") || device.starts_with("lpt"));
    return numbered || isOneOf(device, {"con", "prn", "aux", "nul"}) ? "_" + safe : safe;
}

} // namespace kiln::tpt2
