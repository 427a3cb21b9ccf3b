#include "cli/line_reader.h"

#include "cli/console.h"
#include "support/text.h"

#include <cerrno>
#include <clocale>
#include <unistd.h>
#ifndef _WIN32
#include <histedit.h>
#endif

namespace kiln::cli {
namespace {

std::optional<std::string> readPlainLine() {
    std::string line;
    int c = 0;
    while ((c = std::getchar()) != EOF && c != '\n') line += static_cast<char>(c);
    return c == EOF && line.empty() ? std::nullopt : std::optional(line);
}

} // namespace

#ifdef _WIN32

/// Windows' console has editing and history of its own.
class LineReader::Editor {
public:
    explicit Editor(std::string prompt) : prompt_(std::move(prompt)) {}

    std::optional<std::string> read() {
        printResult(prompt_);
        return readPlainLine();
    }

private:
    std::string prompt_;
};

#else

class LineReader::Editor {
public:
    explicit Editor(std::string prompt) : prompt_(std::move(prompt)) {
        // libedit decodes keys by the locale, and this is the one that a static program always has.
        std::setlocale(LC_CTYPE, "C.UTF-8");
        line_.reset(el_init("kiln", stdin, stdout, stderr));
        constexpr int linesRemembered = 1000;
        history(history_.get(), &event_, H_SETSIZE, linesRemembered);
        history(history_.get(), &event_, H_SETUNIQUE, 1);
        el_set(line_.get(), EL_HIST, history, history_.get());
        el_set(line_.get(), EL_EDITOR, "emacs");
        el_set(line_.get(), EL_SIGNAL, 1);
        el_set(line_.get(), EL_CLIENTDATA, &prompt_);
        el_set(line_.get(), EL_PROMPT, promptOf);
    }

    std::optional<std::string> read() {
        int count = 0;
        const char* typed = el_gets(line_.get(), &count);
        // Ctrl-C drops the line.
        while (!typed && count < 0 && errno == EINTR) {
            printResult("\n");
            typed = el_gets(line_.get(), &count);
        }
        if (!typed) return std::nullopt;
        std::string line(trim(typed));
        if (!line.empty()) history(history_.get(), &event_, H_ENTER, line.c_str());
        return line;
    }

private:
    static const char* promptOf(EditLine* line) {
        const std::string* prompt = nullptr;
        el_get(line, EL_CLIENTDATA, &prompt);
        return prompt->c_str();
    }

    std::string prompt_;
    std::unique_ptr<History, void (*)(History*)> history_{history_init(), history_end};
    std::unique_ptr<EditLine, void (*)(EditLine*)> line_{nullptr, el_end};
    HistEvent event_{};
};

#endif

LineReader::LineReader(std::string prompt) {
    if (isatty(STDIN_FILENO) != 0) editor_ = std::make_unique<Editor>(std::move(prompt));
}

LineReader::~LineReader() = default;

std::optional<std::string> LineReader::next() { return editor_ ? editor_->read() : readPlainLine(); }

} // namespace kiln::cli
