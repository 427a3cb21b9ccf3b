#include "kiln/server.h"

#include "api/tools/script_files.h"
#include "lsp/requests.h"
#include "lsp/settings.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/searching.h"

#include <ctime>

namespace kiln {
namespace lsp {
namespace {

constexpr std::pair<std::string_view, Handler*> handlers[] = {
    {"textDocument/completion", answerCompletion},
    {"textDocument/signatureHelp", answerSignatureHelp},
    {"textDocument/hover", answerHover},
    {"textDocument/inlayHint", answerInlayHints},
    {"textDocument/definition", answerDefinition},
    {"textDocument/references", answerReferences},
    {"textDocument/documentHighlight", answerHighlights},
    {"textDocument/prepareRename", answerPrepareRename},
    {"textDocument/rename", answerRename},
    {"workspace/willRenameFiles", answerWillRenameFiles},
    {"textDocument/documentSymbol", answerDocumentSymbols},
    {"workspace/symbol", answerWorkspaceSymbols},
    {"textDocument/foldingRange", answerFolding},
    {"textDocument/semanticTokens/full", answerSemanticTokens},
    {"textDocument/codeAction", answerCodeActions},
    {"textDocument/formatting", answerFormatting},
    {"kiln/build", answerBuild},
    {"kiln/decompile", answerDecompile},
    {"kiln/run", answerRun},
    {"kiln/preview", answerPreview},
    {"kiln/moves", answerMoves},
    {"kiln/combos", answerCombos},
    {"kiln/dodge", answerDodge},
    {"kiln/convert", answerConvert},
    {"kiln/init", answerInit},
    {"kiln/test", answerTest},
    {"kiln/check", answerCheck},
    {"kiln/renameScript", answerRenameScript},
    {"kiln/functions", answerBuiltIns},
};

Json capabilities(std::string_view encoding, const ClientSupport& client) {
    Json offered = Json::parse(R"({
        "textDocumentSync": {"openClose": true, "change": 2, "save": true},
        "completionProvider": {"triggerCharacters": [".", "@", "#", "\"", "{", "["]},
        "signatureHelpProvider": {"triggerCharacters": ["(", ",", "{"]},
        "hoverProvider": true, "definitionProvider": true, "referencesProvider": true, "documentHighlightProvider": true,
        "renameProvider": {"prepareProvider": true}, "documentSymbolProvider": true, "workspaceSymbolProvider": true,
        "foldingRangeProvider": true, "semanticTokensProvider": {"full": true}, "documentFormattingProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite"]}, "inlayHintProvider": true,
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}})");
    offered["workspace"]["fileOperations"]["willRename"]["filters"][0]["pattern"]["glob"] = scriptFiles;
    if (!client.prepareRename) offered["renameProvider"] = true;
    if (!client.codeActions) offered["codeActionProvider"] = false;
    offered["positionEncoding"] = encoding;
    offered["semanticTokensProvider"]["legend"] = semanticTokenLegend();
    return offered;
}

} // namespace
} // namespace lsp

class LanguageServer::State {
public:
    State(const FileSystem& files, std::function<void(std::string)> send) : workspace_(files), send_(std::move(send)) {}

    std::optional<int> exitStatus;

    void onProgress(std::function<void(double)> show) { workspace_.showProgress = std::move(show); }

    void receive(std::span<const std::string> texts) {
        std::vector<Json> messages;
        std::set<Json> cancelled;
        for (const std::string& text : texts)
            if (const Json& message = messages.emplace_back(lsp::parsedMessage(text));
                message.is_object() && message.value("method", Json()) == "$/cancelRequest")
                if (const Json parameters = message.value("params", Json()); parameters.contains("id"))
                    cancelled.insert(parameters["id"]);
        for (const Json& message : messages)
            if (!exitStatus) handle(message, cancelled);
        if (exitStatus || phase_ != Phase::running) return;
        guard(nullptr, [&] {
            if (stale_) publish();
            workspace_.tidy();
        });
    }

private:
    using Json = lsp::Json;
    using Error = lsp::RequestError;
    enum class Phase { starting, running, shutDown };

    void notify(std::string_view method, const Json& parameters) {
        send_(lsp::serialised({{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}}));
    }

    /// An error becomes the reply to `id` or, without one, a line of the editor's log.
    template <class Work> void guard(const Json* id, const Work& work) {
        Error error{};
        try {
            return work();
        } catch (const Error& thrown) {
            error = thrown;
        } catch (const Json::exception& thrown) {
            error = {Error::invalidParameters, thrown.what()};
        } catch (const std::exception& thrown) {
            error = {Error::internal, thrown.what()};
        }
        if (id)
            send_(lsp::serialised(
                {{"jsonrpc", "2.0"}, {"id", *id}, {"error", {{"code", error.code}, {"message", error.message}}}}));
        else
            notify("window/logMessage", {{"type", 1}, {"message", error.message}});
    }

    void handle(const Json& message, const std::set<Json>& cancelled) {
        const bool hasId = message.contains("id");
        const Json id = hasId && (message["id"].is_number() || message["id"].is_string()) ? message["id"] : Json();
        const bool hasMethod = message.contains("method") && message["method"].is_string();
        if (!hasMethod && (message.contains("result") || message.contains("error"))) return;
        guard(hasId || !hasMethod ? &id : nullptr, [&] {
            if (message.is_discarded()) throw Error{Error::unreadable, "this message is not JSON"};
            if (!hasMethod || (hasId && id.is_null())) throw Error{Error::invalidRequest, "this message is no request"};
            const std::string method = message["method"];
            const Json none = Json::object();
            const Json& parameters = message.contains("params") ? message["params"] : none;
            if (!hasId) return takeNotification(method, parameters);
            if (cancelled.contains(id)) throw Error{Error::cancelled, "cancelled"};
            send_(formatted(R"({{"jsonrpc":"2.0","id":{},"result":)", lsp::serialised(id)) +
                  answer(method, parameters) + "}");
        });
    }

    std::string answer(const std::string& method, const Json& parameters) {
        if (phase_ == Phase::starting && method == "initialize") return initialise(parameters);
        if (phase_ == Phase::starting) throw Error{Error::notInitialised, "'initialize' must come first"};
        if (phase_ == Phase::shutDown || method == "initialize")
            throw Error{Error::invalidRequest, "it is too late for '" + method + "'"};
        for (const auto& [name, handler] : lsp::handlers)
            if (name == method) return handler(workspace_, parameters);
        if (method != "shutdown") throw Error{Error::unknownMethod, "unknown method '" + method + "'"};
        phase_ = Phase::shutDown;
        return "null";
    }

    std::string initialise(const Json& parameters) {
        const auto given = [&](std::string_view pointer) { return lsp::valueAt(parameters, pointer); };
        workspace_.client = lsp::ClientSupport(given("/capabilities"));
        const Json encodings = given("/capabilities/general/positionEncodings");
        const bool inBytes = contains(encodings, "utf-8");
        workspace_.units = inBytes ? lsp::Units::utf8 : lsp::Units::utf16;
        for (const Json& folder : given("/workspaceFolders"))
            workspace_.folders.insert(lsp::pathOfUri(folder.at("uri").get<std::string>()));
        if (const Json root = given("/rootUri"); root.is_string())
            workspace_.folders.insert(lsp::pathOfUri(root.get<std::string>()));
        for (const Json& folder : given("/initializationOptions/includeFolders"))
            workspace_.options.includeFolders.push_back(
                joinPath(workspace_.folders.empty() ? "" : *workspace_.folders.begin(), folder.get<std::string>()));
        workspace_.settings = given("/initializationOptions/options");
        if (!workspace_.settings.is_object()) workspace_.settings = Json::object();
        if (const Json engine = given("/initializationOptions/engine"); !engine.is_null())
            workspace_.settings["engine"] = engine;
        try {
            Options trial;
            lsp::applySettings(workspace_.settings, trial);
        } catch (const Error& error) {
            workspace_.settings.clear();
            notify("window/showMessage",
                   {{"type", 2}, {"message", "kiln leaves the editor's options aside: " + error.message}});
        }
        workspace_.options.timestamp = std::time(nullptr);
        phase_ = Phase::running;
        return lsp::serialised({{"capabilities", lsp::capabilities(inBytes ? "utf-8" : "utf-16", workspace_.client)},
                                {"serverInfo", {{"name", "kiln"}, {"version", version()}}}});
    }

    void takeNotification(const std::string& method, const Json& parameters) {
        if (method == "exit") exitStatus = phase_ == Phase::shutDown ? 0 : 1;
        if (phase_ != Phase::running) return;
        if (method == "textDocument/didOpen" || method == "textDocument/didChange" ||
            method == "textDocument/didClose") {
            updateDocument(method, parameters);
        } else if (method == "workspace/didChangeWorkspaceFolders") {
            for (const Json& folder : parameters.at("event").at("removed"))
                workspace_.folders.erase(lsp::pathOfUri(folder.at("uri").get<std::string>()));
            for (const Json& folder : parameters.at("event").at("added"))
                workspace_.folders.insert(lsp::pathOfUri(folder.at("uri").get<std::string>()));
        } else if (method == "kiln/scriptNames") {
            workspace_.options.displayNames.clear();
            for (const auto& name : parameters.items())
                workspace_.options.displayNames[lsp::pathOfUri(name.key())] = name.value();
        } else if (method == "kiln/options") {
            Options trial;
            lsp::applySettings(parameters, trial);
            workspace_.overrides = parameters;
        } else if (method != "textDocument/didSave" && method != "workspace/didChangeWatchedFiles") {
            return;
        }
        // Not every editor reports changes to the disk, so all but typing is taken as a sign of one.
        if (method != "textDocument/didChange") workspace_.forget();
        stale_ = true;
    }

    void updateDocument(const std::string& method, const Json& parameters) {
        const Json& about = parameters.at("textDocument");
        const std::string uri = about.at("uri");
        const std::string path = lsp::pathOfUri(uri);
        if (method.ends_with("Open")) {
            const std::string named = about.value("languageId", "");
            const std::vector<std::string_view> known = languageNames();
            const bool fits = languageOfPath(path).empty() && contains(known, named);
            workspace_.documents[path] = {uri, fits ? named : "", about.at("text"), about.value("version", Json())};
        } else if (method.ends_with("Close")) {
            workspace_.documents.erase(path);
        } else if (const auto open = workspace_.documents.find(path); open != workspace_.documents.end()) {
            open->second.text = edited(open->second.text, parameters.at("contentChanges"));
            open->second.version = about.value("version", Json());
        }
        touched_.insert(path);
        workspace_.changed(path);
    }

    std::string edited(std::string text, const Json& changes) const {
        for (const Json& change : changes) {
            const lsp::Lines lines(text, workspace_.units);
            const bool ranged = change.contains("range") && !change["range"].is_null();
            const size_t begin = ranged ? lines.offsetOf(change["range"].at("start")) : 0;
            const size_t end = ranged ? lines.offsetOf(change["range"].at("end")) : text.size();
            text.replace(begin, std::max(begin, end) - begin, change.at("text").get_ref<const std::string&>());
        }
        return text;
    }

    void publish() {
        stale_ = false;
        std::map<std::string, Json> current = lsp::currentDiagnostics(workspace_);
        for (const auto& [path, old] : published_) current.emplace(path, Json::array());
        for (const auto& [path, diagnostics] : current) {
            const auto old = published_.try_emplace(path, Published{workspace_.uriOf(path), Json::array()}).first;
            const auto open = workspace_.documents.find(path);
            if (open != workspace_.documents.end()) old->second.uri = open->second.uri;
            Json parameters{{"uri", old->second.uri}, {"diagnostics", diagnostics}};
            if (open != workspace_.documents.end() && open->second.version.is_number())
                parameters["version"] = open->second.version;
            if (touched_.contains(path) || old->second.diagnostics != diagnostics)
                notify("textDocument/publishDiagnostics", parameters);
            old->second.diagnostics = diagnostics;
            if (diagnostics.empty()) published_.erase(old);
        }
        touched_.clear();
    }

    struct Published {
        std::string uri;
        Json diagnostics;
    };

    lsp::Workspace workspace_;
    std::function<void(std::string)> send_;
    Phase phase_ = Phase::starting;
    bool stale_ = false;
    /// Paths that are due a report, even if it says nothing new.
    std::set<std::string> touched_;
    std::map<std::string, Published> published_;
};

LanguageServer::LanguageServer(const FileSystem& files, std::function<void(std::string)> send)
    : state_(std::make_unique<State>(files, std::move(send))) {}
LanguageServer::~LanguageServer() = default;

void LanguageServer::receive(std::span<const std::string> messages) { state_->receive(messages); }
void LanguageServer::onProgress(std::function<void(double)> show) { state_->onProgress(std::move(show)); }
std::optional<int> LanguageServer::exitStatus() const { return state_->exitStatus; }

} // namespace kiln
