#include "lsp/requests.h"
#include "support/base64.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::lsp {
namespace {

/// The protocol's completion kind for each `SymbolKind`.
constexpr int completionKinds[] = {14, 14, 22, 3, 15, 6, 6, 21, 20, 10, 5, 18, 12, 9, 18};
constexpr int firstCompletionKinds[] = {14, 14, 7, 3, 15, 6, 6, 12, 12, 10, 5, 18, 12, 9, 18};

/// Fences the text as Markdown code, so that nothing in it can end the block.
std::string codeBlock(std::string_view text) {
    std::string fence = "```";
    while (text.find(fence) != std::string_view::npos) fence += fence;
    return fence + "\n" + std::string(text) + "\n" + fence;
}

/// A preview as Markdown. It is empty if nothing can be drawn, or the picture is too large for editors to show.
std::string pictureOf(Workspace& workspace, const Analysis& analysis, const std::string& subject) {
    constexpr size_t largest = 70'000;
    if (subject.empty()) return "";
    Options options = workspace.optionsFor(analysis.input);
    for (const double scale : {1.0, 0.5, 0.25}) {
        options.preview = {scale, subject};
        const Result result = preview(analysis.language, {analysis.input}, workspace.files, options);
        if (result.artifacts.empty()) break;
        if (const std::string& png = result.artifacts[0].bytes; png.size() <= largest)
            return formatted("\n\n![{}](data:image/png;base64,{})", subject, toBase64(png));
    }
    return "";
}

void appendString(std::string& json, std::string_view before, const std::string& text) {
    json += before;
    if (allOf(text, [](char c) { return isPrintable(c) && c != '"' && c != '\\'; }))
        json.append(1, '"').append(text) += '"';
    else
        json += serialised(text);
}

} // namespace

// Written as text: building thousands of small JSON values would take longer than compiling.
std::string answerCompletion(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const size_t offset = view.lines.offsetOf(parameters.at("position"));
    const Completion completion = view.assistant.complete(offset);
    const std::string range = serialised(view.lines.rangeOf(completion.range.begin, offset));
    std::string json = R"({"isIncomplete":false,"items":[)";
    json.reserve(completion.symbols.size() * 220);
    const int* kinds = workspace.client.laterCompletionKinds ? completionKinds : firstCompletionKinds;
    for (const Symbol* symbol : completion.symbols) {
        appendString(json, json.ends_with('[') ? R"({"label":)" : R"(,{"label":)", symbol->name);
        json.append(R"(,"kind":)") += std::to_string(kinds[static_cast<size_t>(symbol->kind)]);
        if (!symbol->detail.empty()) appendString(json, R"(,"detail":)", symbol->detail);
        // Locals come first, and plain built-in names last.
        char rank = symbol->definition || !symbol->owner.empty() ? '1' : '2';
        if (symbol->scope) rank = '0';
        appendString(json, R"(,"sortText":)", rank + symbol->name);
        json.append(R"(,"textEdit":{"range":)").append(range);
        appendString(json, R"(,"newText":)", symbol->name);
        json += "}}";
    }
    json += "]}";
    return json;
}

std::string answerSignatureHelp(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const CallInProgress call = view.assistant.callAt(view.lines.offsetOf(parameters.at("position")));
    Json signatures = Json::array();
    std::optional<size_t> active;
    for (const Symbol* overload : call.overloads) {
        if (!active && call.argument < overload->parameters->size()) active = signatures.size();
        // By offsets, since two parameters may read the same.
        const std::string& label = overload->detail;
        const Lines lines(label, workspace.units);
        Json labels = Json::array();
        size_t end = label.find(overload->name) + overload->name.size();
        for (const std::string& parameter : *overload->parameters) {
            const size_t begin = std::min(label.find(parameter, end), label.size());
            end = std::min(begin + parameter.size(), label.size());
            const Json offsets{lines.lineAndCharacter(begin).second, lines.lineAndCharacter(end).second};
            labels.push_back({{"label", workspace.client.labelOffsets ? offsets : Json(parameter)}});
        }
        signatures.push_back({{"label", label}, {"parameters", labels}});
    }
    if (signatures.empty()) return "null";
    return serialised(
        {{"signatures", signatures}, {"activeSignature", active.value_or(0)}, {"activeParameter", call.argument}});
}

std::string answerHover(Workspace& workspace, const Json& parameters) {
    constexpr size_t mostShown = 6;
    const View view = workspace.viewOf(parameters);
    const size_t offset = view.lines.offsetOf(parameters.at("position"));
    const Completion meanings = view.assistant.meaningsAt(offset);
    std::vector<std::string_view> parts;
    bool hasMore = false;
    const auto add = [&](std::string_view text) {
        if (text.empty() || contains(parts, text)) return;
        hasMore = parts.size() == mostShown;
        if (!hasMore) parts.push_back(text);
    };
    for (const Symbol* symbol : meanings.symbols) add(symbol->detail);
    // A repeated entry is many symbols in one place, and a resource's id symbol lies inside the resource's head.
    for (const Occurrence& each : view.analysis.occurrences)
        if (const Symbol& symbol = view.analysis.symbols[each.symbol];
            !each.isSpelled && each.range == symbol.definition && each.range.holds(view.file, offset))
            add(symbol.detail);
    const bool isPlainName = !meanings.symbols.empty() && meanings.symbols[0]->kind != SymbolKind::macro &&
                             meanings.symbols[0]->kind != SymbolKind::property;
    std::string subject;
    for (const Hint& hint : view.analysis.hints) {
        if (!hint.range.holds(view.file, offset)) continue;
        if (!isPlainName) add(hint.text);
        subject = hint.subject;
    }
    if (parts.empty()) return "null";
    const std::string text = join(parts, "\n") + (hasMore ? "\n... and more" : "");
    const bool markdown = workspace.client.markdownHover;
    return serialised({{"contents",
                        {{"kind", markdown ? "markdown" : "plaintext"},
                         {"value", markdown ? codeBlock(text) + pictureOf(workspace, view.analysis, subject) : text}}},
                       {"range", view.lines.rangeOf(meanings.range)}});
}

std::string answerInlayHints(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const size_t begin = view.lines.offsetOf(parameters.at("range").at("start"));
    const size_t end = view.lines.offsetOf(parameters.at("range").at("end"));
    Json hints = Json::array();
    for (const Hint& inlay : view.analysis.inlays)
        if (inlay.range.file == view.file && inlay.range.end >= begin && inlay.range.begin <= end)
            hints.push_back({{"position", view.lines.positionOf(lineEnd(view.text(), inlay.range.end))},
                             {"label", inlay.text},
                             {"paddingLeft", true}});
    return serialised(hints);
}

} // namespace kiln::lsp
