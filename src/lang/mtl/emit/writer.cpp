#include "lang/mtl/check/compiler.h"
#include "lang/mtl/emit/printer.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

void appendSection(Buffer& out, std::string_view text) {
    out << text;
    if (out.size() > 0 && !out.view().ends_with("\n\n")) out << (out.view().ends_with('\n') ? "\n" : "\n\n");
}

void appendOtherSections(Buffer& out, const SourceFile& file) {
    for (const Section* section : file.otherSections) appendSection(out, section->text);
}

class Writer {
public:
    Writer(Program& program, Buffer& out)
        : program_(program), sources_(program.session.sources), out_(out), printer_(program, out) {}

    /// One that `joins` the state before it has no Statedef.
    void write(const State& state, bool joins = false) {
        if (state.isPlain) {
            const std::string_view last = state.body.empty() ? state.head->text : state.body.back().text;
            const char* first = state.head->text.data() + (joins ? state.head->text.size() : 0);
            return appendSection(out_, {first, static_cast<size_t>(last.data() + last.size() - first)});
        }
        const std::string number = state.numeral();
        out_ << (joins ? "; more of state " : "[Statedef ") << number << (joins ? ", " : "] ; ");
        if (!state.name.empty()) out_ << state.name << ", ";
        appendPlace(*state.head);
        for (auto line = joins ? findIf(state.lines, &Line::isHeader) : state.lines.begin(); line != state.lines.end();
             ++line) {
            out_ << '\n';
            if (line->isHeader())
                writeHeader(*line, number);
            else if (line->value)
                writeValue(*line);
            else
                out_ << line->key << " = " << line->text;
        }
        out_ << "\n\n";
    }

private:
    void appendPlace(const Section& section) {
        if (section.span.source != named_) {
            named_ = section.span.source;
            fileName_ = harmless(fileNameOf(sources_.path(named_)));
        }
        out_ << fileName_ << ':' << section.line;
    }

    void writeHeader(const Line& line, std::string_view number) {
        out_ << "\n[State " << number;
        if (!line.text.empty() && line.text != number) out_ << ", " << line.text;
        out_ << "] ; ";
        appendPlace(*line.origin);
        if (!line.via) return;
        out_ << ", from ";
        appendPlace(*line.via);
    }

    void writeValue(const Line& line) {
        const Arena::Mark mark = program_.build.arena.mark();
        program_.build.site = line.span;
        if (line.setsVariable) {
            printer_.printSetting(*line.value);
            if (line.value->cell) out_ << " ; " << line.key;
        } else {
            out_ << line.key << " = ";
            printer_.print(*line.value);
        }
        program_.build.arena.rewind(mark);
        program_.session.enforce(limits::outputSize, out_.size(), line.span);
    }

    Program& program_;
    const Sources& sources_;
    Buffer& out_;
    Printer printer_;
    SourceId named_ = SourceId::none;
    std::string fileName_;
};

void appendStates(Buffer& out, Program& program, size_t first, size_t end) {
    // Ikemen reads only the first Statedef of a number in a file, so the parts of a negative state go under one.
    std::map<int32_t, std::vector<const State*>> negativeParts;
    std::vector<const State*> states;
    size_t lines = 0;
    for (size_t index = first; index < end; ++index) {
        const State& state = program.states[index];
        if (state.script) continue;
        lines += state.lines.size();
        const bool joins = *state.number < 0 && !negativeParts.try_emplace(*state.number).second;
        (joins ? negativeParts[*state.number] : states).push_back(&state);
    }
    constexpr size_t typicalLine = 32;
    out.reserve(out.size() + lines * typicalLine);
    Writer writer(program, out);
    for (const State* state : states) {
        writer.write(*state);
        if (*state->number >= 0) continue;
        for (const State* part : negativeParts[*state->number]) writer.write(*part, true);
    }
    if (out.view().ends_with("\n\n")) out.truncate(out.size() - 1);
}

} // namespace

std::string writeState(Program& program, const State& state) {
    Buffer out;
    Writer(program, out).write(state);
    return out.take();
}

std::string writeStates(Program& program, size_t first, size_t end) {
    Buffer out;
    appendStates(out, program, first, end);
    return out.take();
}

std::string writeOtherSections(const SourceFile& file) {
    Buffer out;
    appendOtherSections(out, file);
    return out.take();
}

bool isCompiledCns(std::string_view text) {
    size_t states = 0;
    for (const std::string_view whole : split(text, '\n')) {
        const std::string_view line = trim(whole);
        if (!startsWithIgnoringCase(line, "[statedef")) continue;
        const size_t colon = line.rfind(':');
        if (line.find("] ; ") == std::string_view::npos || colon == std::string_view::npos ||
            !parseUnsigned(line.substr(colon + 1)) || !isOneOf(extensionOf(line.substr(0, colon)), {".mtl", ".inc"}))
            return false;
        ++states;
    }
    return states > 0;
}

std::string writeFile(Program& program) {
    if (program.files.size() == 1 && program.files.front().isPlain)
        return std::string(program.session.sources.text(program.files.front().source));
    Buffer out;
    for (const SourceFile& file : program.files) appendOtherSections(out, file);
    appendStates(out, program, 0, program.states.size());
    return out.take();
}

} // namespace kiln::mtl
