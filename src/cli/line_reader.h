#pragma once

#include <memory>
#include <optional>
#include <string>

namespace kiln::cli {

/// Reads lines from standard input. On a terminal it shows a prompt, and the user can edit the line and recall earlier
/// ones.
class LineReader {
public:
    explicit LineReader(std::string prompt);
    ~LineReader();
    LineReader(const LineReader&) = delete;
    LineReader& operator=(const LineReader&) = delete;

    bool isTerminal() const { return editor_ != nullptr; }
    /// Gives the next line without its line feed, or nothing at the end of the input.
    std::optional<std::string> next();

private:
    class Editor;
    std::unique_ptr<Editor> editor_;
};

} // namespace kiln::cli
