#include "lang/tpt2/decompile/decompiler.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/decompile/source_printer.h"
#include "lang/tpt2/format/bundle.h"
#include "lang/tpt2/format/summary.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::tpt2 {
namespace {

std::string joined(const std::vector<Artifact>& files) {
    if (files.size() == 1) return files[0].bytes;
    std::string text;
    for (const Artifact& file : files)
        text += formatted("{};;; {}\n{}", text.empty() ? "" : "\n", file.path, file.bytes);
    return text;
}

class Importer {
public:
    Importer(Session& session, std::string output) : session_(session), output_(std::move(output)) {}

    void add(const Bundle& bundle, Span file) {
        addScripts(bundle.scripts);
        addSaved(bundle.saved);
        for (const std::string& workspace : bundle.workspaces) session_.result.subjects.push_back(workspace);
        if (bundle.other.names.empty()) return;
        if (output_ == "-")
            session_.report(say::otherContent, file, join(bundle.other.names, " and "));
        else
            files_.push_back({uniqueStem(std::string(otherContentStem)) + ".json", bundle.other.json});
    }

    void finish() {
        session_.result.details = detailsOf(summaries_);
        if (output_ == "-") return session_.produce(output_, joined(files_));
        if (files_.size() == 1 && extensionOf(output_) == ".tpt2")
            return session_.produce(output_, std::move(files_[0].bytes));
        for (Artifact& file : takeFiles()) session_.produce(joinPath(output_, file.path), std::move(file.bytes));
    }

    std::vector<Artifact> takeFiles() {
        for (const auto& [folder, names] : orders_)
            if (!std::is_sorted(names.begin(), names.end()) ||
                anyOf(names, [](const std::string& name) { return name != safeFileName(name); }))
                files_.push_back({joinPath(folder, orderFileName), join(names, "\n") + "\n"});
        return std::move(files_);
    }

private:
    /// Distinct also on a disk that ignores letter case.
    std::string uniqueStem(const std::string& wanted) {
        std::string stem = wanted;
        for (int& copies = copies_[lowerCased(wanted)]; !taken_.insert(lowerCased(stem)).second;)
            stem = formatted("{}-{}", wanted, ++copies + 1);
        return stem;
    }

    void addScripts(const std::vector<Script>& scripts) {
        std::vector<std::string> stems;
        stems.reserve(scripts.size());
        for (const Script& script : scripts)
            stems.push_back(safeFileName(script.name.substr(script.name.find(':') + 1)));
        // The game runs scripts in their order, and a folder is exported in order of name.
        const bool numbered = std::adjacent_find(stems.begin(), stems.end(), std::greater_equal()) != stems.end();
        for (size_t index = 0; index < scripts.size(); ++index) {
            const std::string number =
                numbered ? formatted("{:0{}}-", index + 1, std::to_string(scripts.size()).size()) : "";
            files_.push_back({uniqueStem(number + stems[index]) + ".tpt2",
                              printScript(scripts[index], session_.options.tpt2.structured)});
            const Script& script = scripts[index];
            summaries_.push_back({script.name, script.impulses.size(), script.conditions.size(), script.actions.size(),
                                  files_.back().bytes});
        }
    }

    void addSaved(const std::vector<Bundle::SavedScript>& saved) {
        std::set<std::string_view> imported;
        for (const Bundle::SavedScript& script : saved)
            for (const std::string_view line : split(script.text, '\n'))
                if (trim(line).starts_with(":import ")) imported.insert(trim(trim(line).substr(8)));
        const bool severalWorkspaces = !saved.empty() && saved.front().workspace != saved.back().workspace;
        for (const Bundle::SavedScript& script : saved) {
            const std::string stem = uniqueStem(
                joinPath(severalWorkspaces ? safeFileName(script.workspace) : "", safeFileName(script.name)));
            // A library's name never reaches the game, so its text can stay as it is.
            const bool renamed = fileNameOf(stem) != script.name && !imported.contains(script.name);
            const bool isListable = fileNameOf(stem) == safeFileName(script.name) && !trim(script.name).empty() &&
                                    harmless(script.name) == script.name;
            orders_[folderOf(stem)].emplace_back(isListable ? script.name : fileNameOf(stem));
            files_.push_back({stem + ".tpt2", (renamed ? nameDirective(script.name) : "") + script.text});
            summaries_.push_back({.name = script.name, .text = script.text, .workspace = script.workspace});
        }
    }

    Session& session_;
    std::string output_;
    std::vector<Artifact> files_;
    std::vector<ScriptSummary> summaries_;
    /// The names of a backup's scripts, for each folder.
    std::map<std::string, std::vector<std::string>> orders_;
    std::set<std::string> taken_;
    std::map<std::string, int> copies_;
};

} // namespace

std::vector<Artifact> filesOf(Session& session, const Bundle& bundle, bool isForFolder) {
    Importer importer(session, isForFolder ? "." : "-");
    importer.add(bundle, {});
    return importer.takeFiles();
}

void emitSources(Session& session, const Bundle& bundle, const std::string& output, bool asFolder) {
    std::vector<Artifact> files = filesOf(session, bundle, asFolder);
    if (!asFolder) return session.produce(output, joined(files));
    for (Artifact& file : files) session.produce(joinPath(output, file.path), std::move(file.bytes));
}

void importCodes(Session& session, Inputs inputs) {
    Importer importer(session, session.outputPath(inputs[0], extensionOf(inputs[0]).empty() ? "-scripts" : ""));
    for (const std::string& input : inputs)
        if (std::optional<std::string> bytes = session.loader.readBytes(input)) {
            const Span file = session.sources.wholeFile(input);
            importer.add(readBundle(session, decodeSource(std::move(*bytes)), file), file);
        }
    importer.finish();
}

} // namespace kiln::tpt2
