#include "core/paths.h"
#include "mtl/compiler.h"
#include "mtl/printer.h"

namespace kiln::mtl {
namespace {

void appendSection(std::string& out, std::string_view text) {
    out += text;
    if (!out.empty() && !out.ends_with("\n\n")) out += out.ends_with('\n') ? "\n" : "\n\n";
}

class Writer {
public:
    Writer(Program& program, std::string& out)
        : program_(program), sources_(program.session.sources), out_(out), printer_(program, out) {}

    void write(const State& state) {
        if (state.isPlain) {
            const std::string_view last = state.body.empty() ? state.head->text : state.body.back().text;
            return appendSection(out_, {state.head->text.data(),
                                        static_cast<size_t>(last.data() + last.size() - state.head->text.data())});
        }
        const std::string number = std::to_string(*state.number);
        out_.append("[Statedef ")
            .append(number)
            .append("] ; ")
            .append(state.name)
            .append(state.name.empty() ? "" : ", ");
        appendPlace(state.head->span);
        for (const Line& line : state.lines) {
            out_ += '\n';
            if (line.key.empty()) {
                out_.append("\n[State ")
                    .append(number)
                    .append(line.text.empty() || line.text == number ? "" : ", ")
                    .append(line.text == number ? "" : line.text)
                    .append("] ; ");
                appendPlace(line.span);
                if (line.via) appendPlace(line.via, ", from ");
            } else if (line.value) {
                writeValue(line);
            } else {
                out_.append(line.key).append(" = ").append(line.text);
            }
        }
        out_ += "\n\n";
    }

private:
    void appendPlace(Span span, std::string_view lead = "") {
        out_.append(lead).append(fileNameOf(sources_.path(span.source))) += ':';
        appendInteger(out_, sources_.line(span));
    }

    void writeValue(const Line& line) {
        const Arena::Mark mark = program_.build.arena.mark();
        program_.build.site = line.span;
        if (line.setsVariable) {
            printer_.printSetting(*line.value);
            if (line.value->cell) out_.append(" ; ").append(line.key);
        } else {
            out_.append(line.key).append(" = ");
            printer_.print(*line.value);
        }
        program_.build.arena.rewind(mark);
        program_.session.enforce(limits::outputSize, out_.size(), line.span);
    }

    Program& program_;
    const Sources& sources_;
    std::string& out_;
    Printer printer_;
};

void appendStates(std::string& out, Program& program) {
    size_t lines = 0;
    for (const State& state : program.states) lines += state.lines.size();
    constexpr size_t typicalLine = 32;
    out.reserve(out.size() + lines * typicalLine);
    Writer writer(program, out);
    for (const State& state : program.states) writer.write(state);
    if (out.ends_with("\n\n")) out.pop_back();
}

} // namespace

std::string writeStates(Program& program) {
    std::string out;
    appendStates(out, program);
    return out;
}

std::string writeOtherSections(const SourceFile& file) {
    std::string out;
    for (const Section* section : file.otherSections) appendSection(out, section->text);
    return out;
}

std::string writeFile(Program& program) {
    if (program.files.size() == 1 && program.files.front().isPlain)
        return std::string(program.session.sources.text(program.files.front().source));
    std::string out;
    for (const SourceFile& file : program.files) out += writeOtherSections(file);
    appendStates(out, program);
    return out;
}

} // namespace kiln::mtl
