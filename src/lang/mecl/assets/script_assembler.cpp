#include "lang/mecl/assets/script_assembler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/format/msg_file.h"
#include "lang/mecl/syntax/printer.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::mecl {
namespace {

/// Counts a Japanese or other wide character as two.
size_t widthOf(std::string_view text) {
    constexpr char32_t firstWide = 0x2000;
    if (!isUtf8Text(text)) return text.size();
    size_t width = 0;
    for (size_t at = 0; at < text.size();) width += nextCharacter(text, at) >= firstWide ? 2 : 1;
    return width;
}

class ScriptAssembler {
public:
    ScriptAssembler(SourceReader& reader, const InstructionSet& set)
        : reader_(reader), session_(reader.session), set_(set) {}

    TimedScript script;

    void add(const Statement& statement) {
        if (const Node* call = callIn(statement)) return addCall(*call);
        if (statement.kind == StatementKind::time) return setTime(statement);
        if (statement.kind == StatementKind::jump && set_.jump()) return addGoto(statement);
        if (statement.kind != StatementKind::label)
            session_.failExpecting("an instruction, a time or a label", statement.span,
                                   session_.sources.text(statement.span));
        const auto [first, isNew] =
            labels_.insert(statement.name, {{static_cast<int32_t>(offset_), time_}, statement.span});
        if (!isNew) session_.reportDuplicate("label", statement.name, statement.span, first.span);
    }

    void resolveJumps(Span extent) {
        for (const Jump& jump : jumps_) {
            const Place* label = labels_.find(jump.label);
            if (!label) session_.reportUnknown("label", jump.span, Speller(jump.label).offerAll(labels_));
            if (!label || jump.instruction >= script.code.size()) continue;
            session_.noteUse(jump.span, jump.label, label->span);
            std::string& data = script.code[jump.instruction].data;
            storeLittle(data, jump.at, label->offsetAndTime[0]);
            if (jump.takesTime) storeLittle(data, jump.at + 4, label->offsetAndTime[1]);
        }
        if (!session_.index) return;
        for (const auto& [name, label] : labels_)
            session_.index->define({SymbolKind::label, std::string(name), formatted("label {}", name)},
                                   {label.span, {}, extent});
    }

private:
    struct Place {
        std::array<int32_t, 2> offsetAndTime;
        Span span;
    };
    struct Jump {
        std::string_view label;
        Span span;
        /// The jump gives no time, and so takes its label's.
        bool takesTime;
        size_t instruction;
        size_t at;
    };

    void setTime(const Statement& label) {
        const int64_t written = label.value->value.bits;
        const int64_t time = (label.isRelative ? time_ : 0) + (label.isNegated ? -written : written);
        if (time < set_.earliestTime || time > set_.latestTime)
            session_.fail(say::outOfRange, label.span, "the time", time, set_.earliestTime, set_.latestTime);
        time_ = static_cast<int32_t>(time);
    }

    void begin(uint64_t opcode, Span span) {
        if (opcode > set_.highestOpcode)
            session_.fail(say::outOfRange, span, "an opcode", opcode, 0, set_.highestOpcode);
        current_ = {time_, static_cast<uint16_t>(opcode)};
        firstJump_ = jumps_.size();
    }

    void finish(Span span) {
        if (current_.data.size() > set_.mostDataSize)
            session_.fail(say::instructionTooLarge, span,
                          formatted("it has {} bytes, and {} is the most", current_.data.size(), set_.mostDataSize));
        offset_ += set_.headerSize + current_.data.size();
        session_.enforce(limits::outputSize, offset_, span);
        for (Jump& jump : std::span(jumps_).subspan(firstJump_)) jump.instruction = script.code.size();
        script.code.push_back(std::move(current_));
    }

    void addTarget(std::string_view label, Span span, bool takesTime) {
        jumps_.push_back({label, span, takesTime, SIZE_MAX, current_.data.size()});
        current_.data.append(takesTime ? 8 : 4, '\0');
    }

    void addGoto(const Statement& jump) {
        begin(set_.jump()->opcode, jump.span);
        addTarget(jump.name, jump.span, !jump.value);
        if (jump.value) appendLittle(current_.data, jump.value->value.bits);
        finish(jump.span);
    }

    std::optional<Number> variableIn(const Node& node) const {
        if (set_.variables.empty()) return std::nullopt;
        if (node.kind == NodeKind::reference) return node.value;
        const auto found = findIf(set_.variables, [&](const AssetVariable& each) {
            return node.kind == NodeKind::name && each.name == node.text;
        });
        if (found == set_.variables.end()) return std::nullopt;
        return Number::of(found->number).as(node.type != 0 ? node.type == 'f' : found->isFloat);
    }

    /// Without a letter, the argument has its own type.
    void addNumber(char letter, const Node& node, size_t position) {
        constexpr size_t mostVariables = 16;
        const std::optional<Number> variable =
            letter == 0 || isOneOf(letter, "ifcnN") ? variableIn(node) : std::nullopt;
        Number value;
        if (variable) {
            if (position >= mostVariables)
                session_.fail(say::instructionTooLarge, node.span, "only its first 16 arguments can be variables");
            current_.variables |= static_cast<uint16_t>(1U << position);
            value = letter == 0 ? *variable : variable->as(letter == 'f');
        } else {
            value = letter == 0 ? reader_.number(node) : reader_.numberFor(letter, node);
        }
        if (letter == 'h')
            appendLittle(current_.data, static_cast<uint16_t>(value.bits));
        else
            appendLittle(current_.data, value.bits);
    }

    void addText(const Node& node, bool isLine) {
        const std::string text = reader_.text(node);
        std::string data = node.next ? reader_.withTail(text, *node.next) : paddedText(text, isLine ? echo_ : "");
        data.resize(roundUp(data.size(), 4));
        if (isLine) {
            // thcrap's markup, as in `<b$bold>`, is not shown.
            const bool hasMarkup = text.find('$', text.find('<')) != std::string::npos;
            if (widthOf(text) > set_.lineWidth && !isFurigana(text) && !hasMarkup)
                session_.report(say::lineTooLong, node.span, widthOf(text), set_.lineWidth);
            encrypt(data);
            echo_ = set_.echoesFurigana && isFurigana(text) ? data : "";
        }
        current_.data += data;
    }

    void addArguments(const Node& call, std::string_view letters) {
        const bool endsInText = letters.ends_with('m') || letters.ends_with('z');
        reader_.checkCount(call, letters.size() - (letters.ends_with('t') ? 1 : 0),
                           letters.size() + (endsInText ? 1 : 0));
        size_t position = 0;
        for (const Node& argument : call.operands()) {
            const char letter = letters[position];
            if (isOneOf(letter, "mz")) return addText(argument, letter == 'm');
            if (letter == 'o' && argument.kind == NodeKind::name) {
                addTarget(argument.text, argument.span, !argument.next);
            } else {
                if (letter == 'o') reader_.checkCount(call, letters.size(), letters.size());
                addNumber(letter, argument, position);
            }
            ++position;
        }
    }

    void addCall(const Node& call) {
        if (const std::optional<uint64_t> opcode = opcodeInName(call.text)) {
            begin(*opcode, call.span);
            size_t position = 0;
            for (const Node& argument : call.operands()) addNumber(0, argument, position++);
        } else if (const AssetInstruction* row = set_.named(call.text)) {
            begin(row->opcode, call.span);
            addArguments(call, row->parameters);
        } else if (call.text == rawInstructionName) {
            reader_.checkCount(call, set_.variables.empty() ? 2 : 3, set_.variables.empty() ? 2 : 3);
            begin(reader_.numberFor('i', *call.first).bits, call.span);
            current_.data = reader_.bytes(call.second());
            if (const Node* mask = call.second().next)
                current_.variables = static_cast<uint16_t>(reader_.numberFor('h', *mask).bits);
        } else {
            Speller speller(call.text);
            for (const AssetInstruction* each : set_.all) speller.offer(each->name);
            session_.reportUnknown("instruction", call.span, speller).abandon();
        }
        finish(call.whole());
    }

    SourceReader& reader_;
    Session& session_;
    const InstructionSet& set_;
    TimedInstruction current_;
    size_t offset_ = 0;
    int32_t time_ = 0;
    std::string echo_;
    NameMap<Place> labels_;
    std::vector<Jump> jumps_;
    /// The jumps of the current instruction begin here.
    size_t firstJump_ = 0;
};

} // namespace

TimedScript assembleScript(SourceReader& reader, const Statement& section, const InstructionSet& set,
                           const Declarations& declarations, const SourceReader::Handler& handle) {
    ScriptAssembler assembler(reader, set);
    reader.readSection(
        section, declarations,
        [&](const Declaration* declaration, const Values& values) {
            if (declaration == &fallThrough)
                assembler.script.fallsThrough = true;
            else
                handle(declaration, values);
        },
        [&](const Statement& statement) { assembler.add(statement); });
    assembler.resolveJumps(section.span.through(section.body->span));
    return std::move(assembler.script);
}

} // namespace kiln::mecl
