#include "lang/tpt2/syntax/workspace.h"

#include "lang/tpt2/catalogue.h"
#include "support/paths.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

void loadScript(Session& session, Workspace& workspace, const std::string& path, const std::string& name) {
    if (const auto source = session.loader.load(path))
        workspace.scripts.push_back({*source, sidebarName(session, path, name)});
}

bool isOtherContent(std::string_view path) {
    return fileNameOf(path).starts_with(otherContentStem) && extensionOf(path) == ".json";
}

/// The scripts that the order file lists come first, and the others follow by name.
void loadFolder(Session& session, Workspace& workspace) {
    std::multimap<std::string, std::string> unlisted;
    std::optional<SourceId> order;
    for (const FolderEntry& entry : session.files.list(workspace.folder)) {
        const std::string path = joinPath(workspace.folder, entry.name);
        if (isScriptFile(entry)) unlisted.emplace(stemOf(entry.name), path);
        if (isOtherContent(entry.name)) workspace.otherFiles.push_back(path);
        if (entry.name == orderFileName) order = session.loader.load(path);
    }
    if (unlisted.empty()) session.report(say::fileNotFound, {}, joinPath(workspace.folder, "*.tpt2"));
    const std::string_view text = order ? session.sources.text(*order) : std::string_view();
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = lineEnd(text, begin);
        const std::string name(text.substr(begin, end - begin));
        if (trim(name).empty()) continue;
        if (const auto script = unlisted.extract(unlisted.contains(name) ? name : safeFileName(name)))
            loadScript(session, workspace, script.mapped(), name);
        else
            session.report(say::staleOrder, {*order, begin, end}, name);
    }
    for (const auto& [stem, path] : unlisted) loadScript(session, workspace, path, stem);
}

} // namespace

std::string sidebarName(const Session& session, const std::string& path, const std::string& usual) {
    const auto given = session.options.displayNames.find(path);
    return given == session.options.displayNames.end() ? usual : given->second;
}

bool isScriptFile(const FolderEntry& entry) {
    return entry.kind == FileKind::file && extensionOf(entry.name) == ".tpt2" && !entry.name.starts_with('.');
}

std::string workspaceName(const std::string& folder) {
    const std::string name(fileNameOf(normalPath(folder)));
    return isOneOf(name, {"", ".", ".."}) ? "workspace" : name;
}

std::vector<Workspace> loadWorkspaces(Session& session, std::span<const std::string> inputs) {
    std::vector<Workspace> workspaces;
    for (const std::string& input : inputs) {
        const bool isFolder = session.files.kind(input) == FileKind::folder;
        const std::string folder = isFolder ? input : folderOf(input);
        if (workspaces.empty() || workspaces.back().folder != folder)
            workspaces.push_back({sidebarName(session, folder, workspaceName(folder)), folder, {}});
        if (isFolder)
            loadFolder(session, workspaces.back());
        else if (isOtherContent(input))
            workspaces.back().otherFiles.push_back(input);
        else
            loadScript(session, workspaces.back(), input, input == "-" ? "script" : stemOf(input));
    }
    return workspaces;
}

std::vector<std::string> Libraries::search(const std::string& name, const std::string& beside) const {
    std::vector<std::string> renamed;
    for (const auto& [file, given] : session_.options.displayNames) {
        if (given != name || session_.files.kind(file) != FileKind::file) continue;
        if (folderOf(file) == beside) return {file};
        renamed.push_back(file);
    }
    if (!renamed.empty()) return renamed;
    // A sidebar name is never a path.
    for (const std::string& stem : {name, safeFileName(name)}) {
        if (stem.find_first_of("/\\") != std::string::npos) continue;
        for (const Workspace& workspace : workspaces_)
            for (const std::string& folder : {beside, workspace.folder})
                if (const std::string file = joinPath(folder, stem + ".tpt2");
                    session_.files.kind(file) == FileKind::file)
                    return {file};
        if (const std::optional<std::string> path = session_.loader.find(stem + ".tpt2", {})) return {*path};
        if (const auto& findByName = session_.options.findByName)
            if (std::vector<std::string> files = findByName(stem + ".tpt2"); !files.empty()) return files;
    }
    return {};
}

std::optional<std::string> Libraries::find(const std::string& name, Span site) {
    const std::string beside = folderOf(session_.sources.path(site.source));
    const auto [entry, isNew] = found_.try_emplace({beside, name});
    if (isNew) entry->second = search(name, beside);
    const std::vector<std::string>& paths = entry->second;
    if (paths.size() > 1) {
        std::vector<std::string> homes;
        homes.reserve(paths.size());
        for (const std::string& path : paths)
            homes.push_back(sidebarName(session_, folderOf(path), workspaceName(folderOf(path))));
        session_.report(say::severalLibraries, site, name, join(homes, ", "));
    }
    return paths.empty() ? std::nullopt : std::optional(paths[0]);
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
