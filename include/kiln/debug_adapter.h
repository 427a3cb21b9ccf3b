#pragma once

#include "kiln/files.h"

#include <functional>
#include <memory>

namespace kiln {

/// The debugger, by the Debug Adapter Protocol, without its transport: messages are JSON texts. docs/debugging.md
/// lists kiln's own requests. Use one instance from one thread at a time.
class DebugAdapter {
public:
    /// `files` must outlive it. Paths that are not absolute start from `workingFolder`.
    DebugAdapter(const FileSystem& files, std::string workingFolder, std::function<void(std::string)> send);
    ~DebugAdapter();
    DebugAdapter(const DebugAdapter&) = delete;
    DebugAdapter& operator=(const DebugAdapter&) = delete;

    void receive(const std::string& message);
    /// While the program runs, call `work` whenever no message waits. Each call takes some milliseconds.
    bool isBusy() const;
    void work();
    /// The client has disconnected.
    bool isDone() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace kiln
