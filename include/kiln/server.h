#pragma once

#include "kiln/files.h"

#include <functional>
#include <memory>
#include <span>
#include <string_view>

namespace kiln {

/// The language server, by LSP 3.17, without its transport: messages are JSON texts. docs/editors.md lists kiln's own
/// requests. Use one instance from one thread at a time.
class LanguageServer {
public:
    /// `files` are those that the editor has not opened. They must outlive the server.
    LanguageServer(const FileSystem& files, std::function<void(std::string)> send);
    ~LanguageServer();
    LanguageServer(const LanguageServer&) = delete;
    LanguageServer& operator=(const LanguageServer&) = delete;

    /// Give it all the messages that have arrived. It skips the requests that are cancelled among them, and checks once
    /// after a run of edits.
    void receive(std::span<const std::string> messages);

    /// The process's exit status, once the editor has said `exit`.
    std::optional<int> exitStatus() const;
    /// The function is told how much of a long search is done, from 0 to 1, while `receive` is still at work.
    void onProgress(std::function<void(double)> show);

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace kiln
