#include "lang/mtl/tools/convert/mtl_writer.h"

#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/printer.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {
namespace {

/// This stands for a line that has become part of another.
constexpr std::string_view removedLine = "\n";

/// Returns the offset after the line of a section's last entry.
size_t endOf(std::string_view text, const Section& section) {
    return std::min(lineEnd(text, (section.entries.empty() ? section.span : section.entries.back().keySpan).begin) + 1,
                    text.size());
}

std::string commentedOut(std::string_view text) {
    std::string comment;
    for (const std::string_view line : split(trim(text), '\n'))
        comment += formatted(";{}{}\n", line.empty() ? "" : " ", line);
    return comment;
}

/// The engine passes over any text before a file's first section, where a template may come to stand.
std::string withoutStrayLines(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n'))
        lines.push_back(formatted("{}{}", trim(line).empty() || trim(line).starts_with(';') ? "" : "; ", line));
    return join(lines, "\n");
}

bool runs(const Controller& controller) {
    return !controller.isSkippedByIkemen && !inOrderOfTrial(controller.conditions).empty();
}

} // namespace

MtlWriter::MtlWriter(Session& session, const LoweredCharacter& lowered, NamePool& pool, bool isOld)
    : session_(session), character_(lowered.character), states_(nameStates(session.sources, character_, pool)),
      variables_(session.sources, character_, pool), rewriter_(session, character_.types, states_, variables_, isOld),
      packer_(session, character_.types, lowered.allocation) {}

std::string MtlWriter::printed(const Expr& value) { return cnsOf(packer_, value); }

void MtlWriter::addLine(Lines& lines, const Entry& entry, std::string_view key, ExprPtr value, bool isChanged) {
    std::string& line = lines[entry.keySpan.begin];
    const bool isRefused = refused.contains(entry.line());
    const std::string text = printed(*value);
    // The engine needs no comma in `AnimElem = 7 < 0`, which MTL would take for a comparison of the trigger's result.
    const bool lacksComma = value->takesComma && std::count(text.begin(), text.end(), ',') >
                                                     std::count(entry.value.begin(), entry.value.end(), ',');
    if (isChanged || isRefused || lacksComma) line = trim(formatted("{} = {}", key, text));
    if (isRefused && text != entry.value) line += formatted(" ; was {}", entry.value);
}

void MtlWriter::addArgument(Lines& lines, const Controller& controller, const Argument& argument) {
    const Entry& entry = *argument.source;
    if (!argument.value && controller.spec->id != ControllerId::Null && controller.spec->origin <= Origin::Ikemen)
        return;
    const bool isRefused = refused.contains(entry.line());
    const bool isEmpty = !argument.value || scalarsOf(argument.value).empty();
    const bool isLenient = argument.spec && argument.spec->isLenient;
    if ((isRefused && isEmpty) || ((isRefused || isLenient) && controller.leavesUnread(argument))) return;
    if (isEmpty) return void(lines[entry.keySpan.begin]);
    const ExprPtr value = rewriter_.rewriteArgument(argument);
    if (argument.isAssignment())
        return addLine(lines, entry, printed((*value)[0]), value->operands[1], value != argument.value);
    if (argument.spec->types[0] == ValueType::Attributes) {
        const std::string spelling = spellingOfAttributes({static_cast<uint32_t>(value->integer())});
        const Expr word{.kind = ExprKind::word, .type = value->type, .text = spelling};
        return addLine(lines, entry, keyOf(entry), &word, false);
    }
    // The engine takes `ignorehitpause = true` for 0.
    const bool isMisleading = isLenient && printed(*value) != entry.value;
    addLine(lines, entry, keyOf(entry), value, value != argument.value || isMisleading);
}

void MtlWriter::addStore(Lines& lines, const Controller& controller, const NumberedStore& store) {
    const std::string_view name = variables_.nameOf(*rewriter_.state, controller, store);
    const bool takesInteger = name.empty() && !specOf(store.bank).isFloat;
    const ExprPtr value = takesInteger ? rewriter_.rewriteInteger(store.value) : rewriter_.rewrite(store.value);
    const ExprPtr index = rewriter_.rewriteInteger(store.index);
    const std::string key =
        name.empty() ? formatted("{}({})", specOf(store.bank).name, printed(*index)) : std::string(name);
    const bool hasTwoLines = store.indexLine != store.valueLine;
    addLine(lines, *store.valueLine->source, key, value,
            hasTwoLines || !name.empty() || value != store.value || index != store.index);
    if (hasTwoLines) lines[store.indexLine->source->keySpan.begin] = removedLine;
}

std::string MtlWriter::sectionText(const Section& section, const std::string& header, const Lines& lines) const {
    const std::string_view text = session_.sources.text(section.span.source);
    std::string out = header;
    size_t copied = lineEnd(text, section.span.begin);
    for (const Entry& entry : section.entries) {
        out += text.substr(copied, entry.keySpan.begin - copied);
        copied = entry.keySpan.begin + entry.line().size();
        const auto line = lines.find(entry.keySpan.begin);
        if (line == lines.end())
            out += formatted("; never read: {}", entry.line());
        else if (line->second == removedLine)
            out.erase(out.rfind('\n'));
        else
            out += line->second.empty() ? entry.line() : line->second;
    }
    return out.append(text.substr(copied, lineEnd(text, copied) - copied)) + '\n';
}

std::string_view MtlWriter::nameOf(const State& state) const {
    const auto name = states_.find(*state.number);
    return name == states_.end() ? std::string_view() : name->second;
}

std::string MtlWriter::statedefText(const State& state) {
    Lines lines;
    for (const Argument& argument : state.statedef.arguments) addArgument(lines, state.statedef, argument);
    const Section& head = *state.head;
    const std::string_view name = nameOf(state);
    std::string header = formatted("[Statedef {}]", name.empty() ? state.numeral() : std::string(name));
    if (const size_t comma = head.label.find(','); comma != std::string_view::npos)
        header += formatted(" ;{}", head.label.substr(comma + 1));
    if (const std::string_view comment = commentBeside(session_.sources, head.span); !comment.empty())
        header += formatted(" ;{}", comment);
    if (!name.empty()) header += formatted("\nid = {}", *state.number);
    return sectionText(head, header, lines);
}

std::string MtlWriter::controllerText(const Controller& controller) {
    const Section& section = *controller.section;
    const std::optional<NumberedStore> store = controller.numberedStore();
    const bool setsVariable = controller.spec->has(SetsVariable);
    Lines lines;
    // One that names no variable still works out its triggers.
    lines[section.find(ReservedKey::type)->keySpan.begin] = setsVariable && !store ? "type = Null" : "";
    for (const Condition& condition : inOrderOfTrial(controller.conditions)) {
        const Entry& entry = *condition.source;
        const ExprPtr value = rewriter_.rewrite(condition.value);
        // A line that the engine cannot read counts as 0, and MTL might find a meaning in it.
        const bool isUnread = value->is(0) && !parseDouble(entry.value);
        addLine(lines, entry, keyOf(entry), value, value != condition.value || isUnread);
    }
    if (store) addStore(lines, controller, *store);
    for (const Argument& argument : controller.arguments)
        if (!setsVariable || controller.leavesToStatement(argument) || isParameter(argument.spec, "redirectid"))
            addArgument(lines, controller, argument);
    const std::string_view label = tellingLabelOf(controller);
    const std::string_view comment = commentBeside(session_.sources, section.span);
    return sectionText(
        section, formatted("[State{}{}]{}{}", label.empty() ? "" : " ", label, comment.empty() ? "" : " ;", comment),
        lines);
}

void MtlWriter::write(const SourceFile& file, bool haveOwnFile, std::vector<WrittenSection>& sections) {
    std::map<const Section*, const State*> states;
    std::map<const Section*, const Controller*> controllers;
    for (const State& state : character_.states) {
        if (state.head->span.source != file.source) continue;
        states[state.head] = &state;
        for (const Statement& statement : state.body)
            if (runs(statement.controller())) controllers[statement.controller().section] = &statement.controller();
    }
    const std::set<const Section*> others(file.otherSections.begin(), file.otherSections.end());
    const std::string_view text = session_.sources.text(file.source);
    size_t copied = 0;
    for (const Section& section : file.ini.sections) {
        const auto begin = static_cast<size_t>(section.text.data() - text.data());
        const std::string above = withoutStrayLines(text.substr(copied, begin - copied));
        copied = endOf(text, section);
        if (haveOwnFile && others.contains(&section)) {
            const size_t end = begin + section.text.size();
            copied = end == text.size()
                         ? end
                         : std::max<size_t>(copied, commentsAbove(session_.sources, {file.source, end, end}).begin);
        } else if (const auto state = states.find(&section); state != states.end()) {
            rewriter_.state = state->second;
            sections.push_back(
                {.above = above, .text = statedefText(*state->second), .stateName = nameOf(*state->second)});
        } else if (const auto controller = controllers.find(&section); controller != controllers.end()) {
            sections.push_back({above, controllerText(*controller->second), controller->second});
        } else {
            sections.push_back({above, "; never read:\n" + commentedOut(text.substr(begin, copied - begin))});
        }
    }
    sections.push_back({std::string(text.substr(copied)), ""});
}

} // namespace kiln::mtl
