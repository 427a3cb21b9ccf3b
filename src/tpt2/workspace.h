#pragma once

#include "core/session.h"

namespace kiln::tpt2 {

struct Workspace {
    std::string name;
    std::string folder;
    std::vector<SourceId> scripts;
};

/// Finds the file of an `:import`. Each is looked for and read once, however many scripts import it.
class Libraries {
public:
    Libraries(Session& session, std::span<const Workspace> workspaces) : session_(session), workspaces_(workspaces) {}
    std::optional<std::string> find(const std::string& name, SourceId importer);

private:
    Session& session_;
    std::span<const Workspace> workspaces_;
    std::map<std::pair<std::string, std::string>, std::optional<std::string>> found_;
};

/// The name that the options give this path, or else `usual`.
std::string sidebarName(const Session& session, const std::string& path, const std::string& usual);

/// A script's name as a file name that is valid, and stays in its folder, on any system.
std::string safeFileName(std::string_view name);

} // namespace kiln::tpt2
