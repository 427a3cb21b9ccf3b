#include "kiln/diagnostic.h"
#include "kiln/trace.h"
#include "support/format.h"
#include "support/spelling.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

bool isWide(char32_t c) {
    return (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFF01 && c <= 0xFF60) ||
           (c >= 0x1F300 && c <= 0x3FFFD);
}

/// Gives one `filler` for each terminal cell of `text`. Tabs stay, so that the two lines align at any tab width.
std::string underneath(std::string_view text, char filler) {
    std::string cells;
    for (size_t index = 0; index < text.size();) {
        const char32_t c = nextCharacter(text, index);
        cells.append(isWide(c) ? 2 : 1, c == '\t' && filler == ' ' ? '\t' : filler);
    }
    return cells;
}

class Printer {
public:
    explicit Printer(bool colour) : colour_(colour) {}

    void print(const Diagnostic& diagnostic) {
        const bool isError = diagnostic.severity == Severity::error;
        const std::string message = diagnostic.message + didYouMean(diagnostic.suggestion);
        entry(diagnostic.location, isError ? painted("1;31", "error:") : painted("1;35", "warning:"),
              formatted("{} [{}]", message, diagnostic.code));
        for (const Note& note : diagnostic.notes) entry(note.location, painted("1;36", "note:"), note.message);
    }

    std::string text;

private:
    std::string painted(std::string_view style, std::string_view plain) const {
        return colour_ ? formatted("\033[{}m{}\033[0m", style, plain) : std::string(plain);
    }

    void entry(const Location& at, const std::string& label, const std::string& message) {
        std::string place = at.path.empty() ? "kiln" : harmless(at.path);
        if (at.line > 0) place += formatted(":{}:{}", at.line, at.column);
        text += formatted("{} {} {}\n", painted("1", place + ":"), label, harmless(message));
        if (at.excerpt.empty()) return;
        const std::string_view line = at.excerpt;
        const auto begin = std::min(static_cast<size_t>(at.markBegin), line.size());
        std::string mark = underneath(line.substr(begin, static_cast<size_t>(at.markEnd - at.markBegin)), '~');
        mark.replace(0, 1, "^");
        const std::string number = formatted("{:5}", at.line);
        text += formatted("{} | {}\n{} | {}{}\n", number, harmless(line), std::string(number.size(), ' '),
                          underneath(line.substr(0, begin), ' '), painted("1;32", mark));
    }

    bool colour_;
};

} // namespace

std::string renderText(const std::vector<Diagnostic>& diagnostics, bool colour) {
    Printer printer(colour);
    for (const Diagnostic& diagnostic : diagnostics) printer.print(diagnostic);
    return std::move(printer.text);
}

std::string renderText(const TraceEvent& event) {
    char mark = ' ';
    if (event.kind == TraceEvent::Kind::recorded) mark = '*';
    if (event.kind == TraceEvent::Kind::flow) mark = '>';
    const std::string line = formatted("{:5}  {:14} {} {}", event.frame, event.actor, mark, event.text);
    return harmless(event.line > 0 ? formatted("{:71} {}:{}", line, event.file, event.line) : line) + '\n';
}

std::string renderText(const Trace& trace) {
    std::string text;
    for (const TraceEvent& event : trace.events) text += renderText(event);
    return text + renderTextSummary(trace);
}

std::string renderTextSummary(const Trace& trace) {
    if (trace.ending.empty()) return "";
    std::string text = formatted("\nStopped after {}, at {}.\n", counted(trace.frames, "frame"), trace.ending);
    if (!trace.recorded.empty())
        text += "* Only recorded, not simulated: " + harmless(join(trace.recorded, ", ")) + '\n';
    for (const auto& [title, pairs] :
         {std::pair("Assumed, since the game supplies them (see --set):\n", &trace.assumed),
          {"Variables:\n", &trace.values}}) {
        if (!pairs->empty()) text += title;
        for (const auto& [name, value] : *pairs) text += harmless(formatted("    {} = {}", name, value)) + '\n';
    }
    if (!trace.profile.empty()) text += "Profile:\n   frames    budget   actions  line\n";
    for (const LineProfile& line : trace.profile)
        text += harmless(formatted("{:9} {:9} {:9}  {:20} {}", line.frames, line.budget, line.actions,
                                   formatted("{}:{}", line.file, line.line), line.text)) +
                '\n';
    return text;
}

} // namespace kiln
