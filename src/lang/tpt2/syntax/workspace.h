#pragma once

#include "compilation/session.h"

namespace kiln::tpt2 {

/// Lists a folder's scripts, one name to a line, where their order or their names are not those of their files.
inline constexpr std::string_view orderFileName = "scripts.order";

/// Starts the names of the JSON files that hold the parts of an imported code that are not scripts.
inline constexpr std::string_view otherContentStem = "other-content";

struct Workspace {
    struct Member {
        SourceId source;
        /// The name that the web editor's sidebar shows.
        std::string name;
    };

    std::string name;
    std::string folder;
    std::vector<Member> scripts;
    std::vector<std::string> otherFiles = {};
};

/// The name that the options give this path, or else `usual`.
std::string sidebarName(const Session& session, const std::string& path, const std::string& usual);
bool isScriptFile(const FolderEntry& entry);
std::string workspaceName(const std::string& folder);
/// Loads the scripts that these files and folders stand for, in the order in which the game is to run them.
std::vector<Workspace> loadWorkspaces(Session& session, std::span<const std::string> inputs);

/// Finds the file of an `:import`. Each is looked for and read once, however many scripts import it.
class Libraries {
public:
    Libraries(Session& session, std::span<const Workspace> workspaces) : session_(session), workspaces_(workspaces) {}
    std::optional<std::string> find(const std::string& name, Span site);

private:
    /// Several only if they are in other workspaces, and equally good.
    std::vector<std::string> search(const std::string& name, const std::string& beside) const;

    Session& session_;
    std::span<const Workspace> workspaces_;
    std::map<std::pair<std::string, std::string>, std::vector<std::string>> found_;
};

/// A script's name as a file name that is valid, and stays in its folder, on any system.
std::string safeFileName(std::string_view name);

} // namespace kiln::tpt2
