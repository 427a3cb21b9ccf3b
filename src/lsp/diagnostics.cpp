#include "lsp/refactorings.h"
#include "lsp/requests.h"
#include "source/encoding.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/spelling.h"
#include "support/text.h"

namespace kiln::lsp {
namespace {

Json rangeIn(Workspace& workspace, const Analysis& analysis, const Location& location) {
    const uint32_t file = analysis.fileNamed(location.path);
    if (file == Range::nowhere) return Lines("", workspace.units).rangeOf(0, 0);
    const Lines& lines = workspace.linesOf(analysis, file);
    const auto [begin, end] = lines.extentOf(location);
    return lines.rangeOf(begin, end);
}

Json converted(Workspace& workspace, const Analysis& analysis, const Diagnostic& diagnostic) {
    std::string message = diagnostic.message + didYouMean(diagnostic.suggestion);
    Json related = Json::array();
    for (const Note& note : diagnostic.notes)
        if (note.location.path.empty())
            message += "\n" + note.message;
        else
            related.push_back({{"location",
                                {{"uri", workspace.uriOf(note.location.path)},
                                 {"range", rangeIn(workspace, analysis, note.location)}}},
                               {"message", note.message}});
    return {{"range", rangeIn(workspace, analysis, diagnostic.location)},
            {"severity", diagnostic.severity == Severity::error ? 1 : 2},
            {"code", diagnostic.code},
            {"source", "kiln"},
            {"message", message},
            {"relatedInformation", related}};
}

/// A diagnostic's place may be a whole call or line. This is the word in it that the suggestion is for.
std::optional<std::pair<size_t, size_t>> misspeltPart(std::string_view text, const std::string& suggestion) {
    std::map<std::string_view, size_t> words;
    for (const std::string_view others : {"", "@."})
        for (size_t begin = 0; begin < text.size(); ++begin) {
            const size_t end =
                skipWhile(text, begin, [&](char c) { return isNamePart(c) || !isAscii(c) || isOneOf(c, others); });
            words.emplace(text.substr(begin, end - begin), begin);
            begin = end;
        }
    Speller speller(suggestion);
    const std::string word = speller.offerAll(words).best();
    if (!word.empty()) return std::pair(words[word], word.size());
    return isName(text) ? std::optional(std::pair(size_t{0}, text.size())) : std::nullopt;
}

/// Diagnostics by path, each once.
class Findings {
public:
    explicit Findings(Workspace& workspace) : workspace_(workspace) {}

    std::map<std::string, Json> byPath;

    void addCompilation(const std::string& root) {
        const Analysis& analysis = workspace_.analysisOf(root);
        for (const Diagnostic& diagnostic : analysis.result.diagnostics) {
            const Location& at = diagnostic.location;
            Json item = converted(workspace_, analysis, diagnostic);
            add(at.path.empty() ? root : at.path, item);
            // An error in an included file also shows where it is included.
            const Location* outermost = diagnostic.notes.empty() ? nullptr : &diagnostic.notes.back().location;
            if (diagnostic.severity != Severity::error || !outermost || outermost->path == at.path ||
                normalPath(outermost->path) != root)
                continue;
            item["message"] = formatted("{}:{}: {}", fileNameOf(at.path), at.line, diagnostic.message);
            item["range"] = rangeIn(workspace_, analysis, *outermost);
            add(root, item);
        }
    }

    void addProject(const Project& project) {
        std::string error;
        const std::string text = legacyToUtf8(decodeSource(workspace_.files.read(project.path, error).value_or("")));
        const Lines lines(text, workspace_.units);
        for (const Diagnostic& diagnostic : project.reading.diagnostics) {
            Json item = converted(workspace_, {}, diagnostic);
            const auto [begin, end] = lines.extentOf(diagnostic.location);
            item["range"] = lines.rangeOf(begin, end);
            add(project.path, item);
        }
    }

private:
    void add(const std::string& path, Json item) {
        if (seen_.insert(path + serialised(item["range"]) + serialised(item["message"])).second)
            byPath[normalPath(path)].push_back(std::move(item));
    }

    Workspace& workspace_;
    std::set<std::string> seen_;
};

Json reportOf(const Workspace& workspace, const std::string& root, const Result& result, const Findings& findings) {
    Json report{{"root", workspace.uriOf(root)}, {"read", Json::array()}, {"diagnostics", Json::object()}};
    for (const std::string& path : result.dependencies) report["read"].push_back(workspace.uriOf(path));
    for (const auto& [path, items] : findings.byPath) report["diagnostics"][workspace.uriOf(path)] = items;
    return report;
}

} // namespace

std::map<std::string, Json> currentDiagnostics(Workspace& workspace) {
    Findings findings(workspace);
    std::set<std::string> roots;
    // Compiling one document may change which projects another is in, so the first round only compiles.
    for (const auto& [path, document] : workspace.documents) workspace.rootsOf(path);
    for (const auto& [path, document] : workspace.documents) {
        findings.byPath[path] = Json::array();
        for (const std::string& root : workspace.rootsOf(path)) roots.insert(root);
    }
    for (const std::string& root : roots) findings.addCompilation(root);
    for (const auto& [path, document] : workspace.documents) workspace.projects.around(path);
    for (const auto& [folder, project] : workspace.projects.all()) findings.addProject(project);
    return std::move(findings.byPath);
}

std::string answerCheck(Workspace& workspace, const Json& parameters) {
    const std::string path = documentPathOf(parameters);
    Json reports = Json::array();
    if (const Project* project = workspace.projects.around(path); project && project->path == path) {
        Findings findings(workspace);
        findings.addProject(*project);
        reports.push_back(reportOf(workspace, path, project->reading, findings));
    } else {
        for (const std::string& root : workspace.rootsOf(path)) {
            Findings findings(workspace);
            findings.addCompilation(root);
            reports.push_back(reportOf(workspace, root, workspace.analysisOf(root).result, findings));
        }
    }
    return serialised(reports);
}

std::string answerCodeActions(Workspace& workspace, const Json& parameters) {
    if (!workspace.client.codeActions) return "[]";
    const View view = workspace.viewOf(parameters);
    const size_t from = view.lines.offsetOf(parameters.at("range").at("start"));
    const size_t to = view.lines.offsetOf(parameters.at("range").at("end"));
    Json actions = Json::array();
    for (const Diagnostic& diagnostic : view.analysis.result.diagnostics) {
        if (diagnostic.suggestion.empty() || normalPath(diagnostic.location.path) != view.path) continue;
        const auto [begin, end] = view.lines.extentOf(diagnostic.location);
        if (begin > to || from > end) continue;
        const auto part = diagnostic.replacesAll
                              ? std::pair(size_t{0}, end - begin)
                              : misspeltPart(view.text().substr(begin, end - begin), diagnostic.suggestion);
        if (!part) continue;
        Json action{
            {"title", formatted("Change to '{}'", diagnostic.suggestion)}, {"kind", "quickfix"}, {"isPreferred", true}};
        action["diagnostics"].push_back(converted(workspace, view.analysis, diagnostic));
        action["edit"]["changes"][workspace.uriOf(view.path)].push_back(
            {{"range", view.lines.rangeOf(begin + part->first, begin + part->first + part->second)},
             {"newText", diagnostic.suggestion}});
        actions.push_back(std::move(action));
    }
    addRefactorings(workspace, view, parameters, actions);
    return serialised(actions);
}

} // namespace kiln::lsp
