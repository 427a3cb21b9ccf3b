#include "lang/mtl/emit/writer.h"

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
    Writer(Session& session, const LoweredCharacter& lowered, Buffer& out)
        : session_(session), sources_(session.sources), out_(out),
          packer_(session, lowered.character.types, lowered.allocation), printer_(packer_, out) {}

    /// One that `joins` the state before it has no Statedef.
    void write(const State& state, bool joins = false) {
        if (state.isPlain()) {
            const std::string_view last = state.sections.empty() ? state.head->text : state.sections.back().text;
            const char* first = state.head->text.data() + (joins ? state.head->text.size() : 0);
            return appendSection(out_, {first, static_cast<size_t>(last.data() + last.size() - first)});
        }
        const std::string number = state.numeral();
        out_ << (joins ? "; more of state " : "[Statedef ") << number << (joins ? ", " : "] ; ");
        if (!state.name.empty()) out_ << state.name << ", ";
        appendPlace(*state.head);
        for (const Argument& argument : joins ? std::span<Argument>() : state.statedef.arguments)
            writeArgument(argument, state.head->span);
        for (const Statement& statement : state.body) writeController(statement, number);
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

    void writeController(const Statement& statement, std::string_view number) {
        const Controller& controller = statement.controller();
        const Section& section = *controller.section;
        const std::string_view label =
            section.is(SectionKind::statedef) ? "locals" : trim(section.label.substr(section.label.find(',') + 1));
        out_ << "\n\n[State " << number;
        if (!label.empty() && label != number) out_ << ", " << label;
        out_ << "] ; ";
        appendPlace(section);
        if (controller.call) {
            out_ << ", from ";
            appendPlace(*controller.call);
        }
        out_ << "\ntype = "
             << (controller.isGenerated ? controller.spec->name : section.find(ReservedKey::type)->value);
        for (const Condition& condition : controller.conditions) writeCondition(condition, statement.span);
        for (const Argument& argument : controller.arguments) writeArgument(argument, statement.span);
    }

    void writeCondition(const Condition& condition, Span controller) {
        out_ << '\n';
        if (condition.source && !condition.isInherited)
            out_ << condition.source->key;
        else if (condition.group == 0)
            out_ << "triggerall";
        else
            out_ << "trigger" << int64_t{condition.group};
        out_ << " = ";
        if (condition.isAsWritten) {
            out_ << condition.source->value;
            return;
        }
        printing(condition.source ? condition.source->span : controller, [&] { printer_.print(*condition.value); });
    }

    void writeArgument(const Argument& argument, Span controller) {
        const std::string_view key = argument.source ? argument.source->key : argument.spec->name;
        out_ << '\n';
        if (argument.isAsWritten) {
            out_ << key << " = " << argument.source->value;
            return;
        }
        printing(argument.source ? argument.source->span : controller, [&] {
            if (argument.isAssignment()) {
                printer_.printSetting(*argument.value);
                if (argument.value->cell) out_ << " ; " << key;
                return;
            }
            out_ << key << " = ";
            printer_.printArgument(argument);
        });
    }

    template <class Print> void printing(Span site, const Print& print) {
        packer_.beginLine(site);
        print();
        session_.enforce(limits::outputSize, out_.size(), site);
    }

    Session& session_;
    const Sources& sources_;
    Buffer& out_;
    Packer packer_;
    Printer printer_;
    SourceId named_ = SourceId::none;
    std::string fileName_;
};

void appendStates(Buffer& out, Session& session, const LoweredCharacter& lowered, size_t first, size_t end) {
    // Ikemen reads only the first Statedef of a number in a file, so the parts of a negative state go under one.
    std::map<int32_t, std::vector<const State*>> negativeParts;
    std::vector<const State*> states;
    size_t controllers = 0;
    for (size_t index = first; index < end; ++index) {
        const State& state = lowered.character.states[index];
        if (state.script) continue;
        controllers += state.isPlain() ? 0 : state.body.size();
        const bool joins = *state.number < 0 && !negativeParts.try_emplace(*state.number).second;
        (joins ? negativeParts[*state.number] : states).push_back(&state);
    }
    constexpr size_t typicalController = 192;
    out.reserve(out.size() + controllers * typicalController);
    Writer writer(session, lowered, out);
    for (const State* state : states) {
        writer.write(*state);
        if (*state->number >= 0) continue;
        for (const State* part : negativeParts[*state->number]) writer.write(*part, true);
    }
    if (out.view().ends_with("\n\n")) out.truncate(out.size() - 1);
}

} // namespace

std::string writeStates(Session& session, const LoweredCharacter& lowered, size_t first, size_t end) {
    Buffer out;
    appendStates(out, session, lowered, first, end);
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

std::string writeFile(Session& session, const LoweredCharacter& lowered) {
    if (lowered.character.files.size() == 1 && lowered.character.files.front().dialect != Dialect::mtl)
        return std::string(session.sources.text(lowered.character.files.front().source));
    Buffer out;
    for (const SourceFile& file : lowered.character.files) appendOtherSections(out, file);
    appendStates(out, session, lowered, 0, lowered.character.states.size());
    return out.take();
}

} // namespace kiln::mtl
