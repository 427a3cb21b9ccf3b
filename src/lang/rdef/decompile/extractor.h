#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// Puts icons and pictures into files of their own, if the options name a folder for them.
class Extractor {
public:
    Extractor(Session& session, const std::string& scriptPath);

    /// The path that the script imports it by. Nothing if it stays in the script.
    std::optional<std::string> extract(const Resource& resource);
    /// Adds the files to the result. Call it after the script was added, which must come first.
    void finish();

private:
    Session& session_;
    std::string stem_;
    std::string folder_;
    /// The folder, as seen from the script.
    std::string way_;
    std::set<std::string> names_;
    std::vector<Artifact> files_;
};

} // namespace kiln::rdef
