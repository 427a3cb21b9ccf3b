#pragma once

#include "debug/views.h"

namespace kiln {

/// The debugger by typed commands: gdb's usual words, and mtldbg's.
class DebugTerminal {
public:
    /// The debugger starts at the program's entry. `isInterrupted` is asked while the program runs.
    DebugTerminal(const Simulation& start, const RunOptions& options, std::function<void(const std::string&)> print,
                  std::function<bool()> isInterrupted);

    /// Carries out one command, and returns false for `quit`. Throws `DebugError`.
    bool execute(std::string_view line);

private:
    struct Word;
    static std::span<const Word> words();

    void move(Motion motion, std::string_view count);
    void showStop();
    void showFrame(size_t index, const ShownFrame& frame, bool withLine);
    std::string placeOf(const Site::Level& place);
    ShownFrame frame();
    void setBreakpoint(std::string_view text, bool whenFired, std::string message = {});
    void add(const Breakpoint& breakpoint);
    void remove(std::string_view id);
    void select(std::string_view thread);
    void list();
    void info(std::string_view topic);
    void showScopes(std::initializer_list<std::string_view> names);

    std::function<void(const std::string&)> print_;
    std::function<bool()> isInterrupted_;
    Breakpoints breakpoints_;
    Debugger debugger_;
    uint64_t thread_ = 0;
    /// The selected stack frame, counting from the innermost.
    size_t frame_ = 0;
};

} // namespace kiln
