#pragma once

#include "lang/tpt2/ir/script.h"
#include "lang/tpt2/syntax/workspace.h"

/// What players paste: the game's codes, and the web editor's backup.
namespace kiln::tpt2 {

/// The parts of a code that are not scripts: blueprints, windows and a style.
struct OtherContent {
    std::vector<std::string> names;
    /// An object with a member for each.
    std::string json;
};

OtherContent readOtherContent(Session& session, std::span<const Workspace> workspaces);

class BundleWriter {
public:
    explicit BundleWriter(Tpt2Format format) : format_(format) {}

    void add(const Script& script);
    bool empty() const { return text_.empty(); }
    size_t size() const { return text_.size(); }
    /// The code and a line break.
    std::string finish(const OtherContent& other);

private:
    void addAsJson(const Script& script);

    Tpt2Format format_;
    std::string text_;
};

std::string writeBackup(const Session& session, std::span<const Workspace> workspaces);

struct Bundle {
    struct SavedScript {
        std::string workspace;
        std::string name;
        std::string text;
    };

    std::vector<Script> scripts;
    /// The scripts of a backup.
    std::vector<SavedScript> saved;
    /// A backup's, with those that are empty.
    std::vector<std::string> workspaces;
    OtherContent other;
};

/// Reports what is wrong at `file`, and abandons.
Bundle readBundle(Session& session, std::string_view text, Span file);
/// Whether it is a whole code, and not a backup, which holds sources.
bool isCodeOfScripts(std::string_view bytes);

} // namespace kiln::tpt2
