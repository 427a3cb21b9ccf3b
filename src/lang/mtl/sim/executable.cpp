#include "lang/mtl/sim/executable.h"

#include "lang/mtl/sema/state_compiler.h"

namespace kiln::mtl {
namespace {

/// Where each of a state's controllers came from.
std::vector<Span> controllerSpans(const State& state) {
    std::vector<Span> spans;
    for (const Section& section : state.isPlain ? state.body : std::span<const Section>())
        if (section.is("State")) spans.push_back(section.span);
    for (const Line& line : state.lines)
        if (line.key.empty()) spans.push_back(line.span);
    return spans;
}

} // namespace

Executable::Executable(Program& program, std::string cns) : session_(program.session) {
    const SourceId source = session_.sources.add("<compiled>", std::move(cns));
    const IniFile ini = readSections(session_.sources.text(source), source);
    // Its faults have been reported already, at their places in the sources.
    const PolicyScope policy(session_.diagnostics);
    policy->toleratesErrors = true;
    policy->dropsWarnings = true;
    Routine* routine = nullptr;
    std::vector<Span> spans;
    for (const Section& section : ini.sections) {
        if (section.is("Statedef")) {
            const auto number = static_cast<int32_t>(
                parseInteger(section.label.substr(0, skipWhile(section.label, 1, isDigit))).value_or(0));
            const auto known = program.statesByNumber.find(number);
            routine = known == program.statesByNumber.end() || states.contains(number) ? nullptr : &states[number];
            if (!routine) continue;
            routine->source = known->second;
            routine->head = readBlock(section, &statedefSpec(), routine->source->head->span);
            spans = controllerSpans(*routine->source);
        } else if (routine && section.is("State")) {
            const Entry* type = section.find("type");
            const size_t index = routine->controllers.size();
            routine->controllers.push_back(readBlock(section, type ? findController(type->value) : nullptr,
                                                     index < spans.size() ? spans[index] : routine->head.span));
        }
    }
}

void Executable::noteCommands(const Syntax& expression) {
    for (std::vector<const Syntax*> pending{&expression}; !pending.empty();) {
        const Syntax& node = *pending.back();
        pending.pop_back();
        if (node.operands.size() == 2 && equalsIgnoringCase(node[0].text, "command"))
            testedCommands.insert(unquoted(node[1].text));
        pending.insert(pending.end(), node.operands.begin(), node.operands.end());
    }
}

const Syntax* Executable::readExpression(std::string_view text, Span span) {
    const Syntax* node = nullptr;
    attempt([&] { node = ValueReader(session_, arena_, text, span).expression(true); });
    if (node) noteCommands(*node);
    return node;
}

std::vector<Executable::Part> Executable::readParts(const Entry& entry, std::string_view kinds) {
    std::vector<Part> parts;
    ValueReader reader(session_, arena_, entry.value, entry.span);
    attempt([&] {
        for (bool more = !reader.atEnd(); more; more = reader.accept(',') && !reader.atEnd()) {
            const std::string_view kind = kinds.substr(0, kinds.find(','));
            kinds.remove_prefix(kinds.find(',') + 1);
            const std::string_view name = reader.nextName();
            const bool isResource = isOneOf(kind, {"effect", "spark", "sound", "hitSound"});
            Part part;
            if (isResource && isOneOf(toUpper(charAt(name, 0)), "FS") &&
                (findTriggers(name).empty() || equalsIgnoringCase(name, "fvar"))) {
                part.text = name.substr(0, 1);
                reader.skipCharacter();
            }
            if (Span span; isUpper(charAt(kind, 0)))
                part.text = reader.word(span);
            else if (part.expression = reader.expression(false); part.expression->kind == SyntaxKind::string)
                part = {nullptr, part.expression->text};
            if (part.expression) noteCommands(*part.expression);
            parts.push_back(part);
        }
    });
    return parts;
}

Executable::Block Executable::readBlock(const Section& section, const ControllerSpec* spec, Span span) {
    Block block;
    block.spec = spec;
    block.span = span;
    Names<bool> seen;
    for (const Entry& entry : spec ? section.entries : std::span<const Entry>()) {
        const ParameterSpec* parameter = spec->find(entry.key);
        if (const std::optional<uint64_t> number = triggerNumber(entry.key)) {
            block.conditions[*number].push_back(readExpression(entry.value, entry.span));
        } else if (!seen.insert(entry.key, true).second) {
            continue;
        } else if (entry.is("persistent")) {
            block.persistence = parseInteger(entry.value).value_or(1);
        } else if (entry.key.ends_with(')')) {
            block.target = readExpression(entry.key, entry.keySpan);
            block.arguments.push_back({"value", {{readExpression(entry.value, entry.span)}}});
        } else if (parameter) {
            block.arguments.push_back({parameter->name, readParts(entry, parameter->kinds)});
        }
    }
    return block;
}

} // namespace kiln::mtl
