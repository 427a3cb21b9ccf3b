#include "lang/mecl/assets/assets.h"
#include "lang/mecl/assets/script_assembler.h"
#include "lang/mecl/assets/script_disassembler.h"

// A `.tmsg` file is the source of a `.msg` file.
namespace kiln::mecl {
namespace {

namespace msg {

constexpr Declaration extra{"extra", "x", "bytes"};
constexpr Declaration emptyEntry{"emptyEntry", "ii", "number flags", Declaration::repeated};
constexpr Declaration flags{"flags", "i", "flags"};

} // namespace msg

InstructionSet msgInstructions(const Game& game, bool isEnding) {
    return {isEnding ? InstructionSet::ending : InstructionSet::dialogue, game};
}

/// Only its name tells an ending, such as `e01.msg`, or a staff roll from a stage's dialogue.
bool isNamedAsEnding(std::string_view path) {
    const std::string name = lowerCased(fileNameOf(path));
    return name.starts_with("staff") || (name.starts_with('e') && isDigit(charAt(name, 1)));
}

MsgFile compileMsg(Session& session, Tables& tables, SourceId source) {
    SourceReader reader(session, tables, source, "header entry");
    const bool isEnding = static_cast<bool>(reader.endingMark);
    const InstructionSet set = msgInstructions(reader.game(), isEnding);
    reader.offer({&msg::extra, &msg::emptyEntry, &msg::flags, &fallThrough}, std::array{&set});
    MsgFile file;
    file.extraHeader.resize(extraMsgHeaderSizeOf(reader.game(), isEnding));
    std::map<uint32_t, Span> numbers;
    const auto claimNumber = [&](const Node& node) {
        const uint32_t number = reader.numberFor('i', node).bits;
        session.enforce(msgEntryCount, std::min<size_t>(number, msgEntryCount.most) + 1, node.span);
        if (const auto [first, isNew] = numbers.emplace(number, node.span); !isNew)
            session.reportDuplicate("entry", std::to_string(number), node.span, first->second);
        return number;
    };
    const auto readHeader = [&](const Declaration* declaration, const Values& values) {
        const Values::Value& first = values.list[0];
        if (declaration == &msg::emptyEntry) {
            file.emptyEntries[claimNumber(*first.node)] = values.bits(1);
            return;
        }
        const size_t size = file.extraHeader.size();
        if (first.text.size() != size)
            session.fail(say::outOfRange, first.node->span, "the count of bytes", first.text.size(), size, size);
        file.extraHeader = first.text;
    };
    for (const Statement* section : reader.sections)
        attempt([&] {
            if (section->name == "header") {
                reader.expectSole(*section);
                return reader.readSection(*section, {&msg::extra, &msg::emptyEntry}, readHeader);
            }
            MsgEntry& entry = file.entries.emplace_back();
            if (section->value) entry.number = claimNumber(*section->value);
            entry.script =
                assembleScript(reader, *section, set, {&msg::flags, &fallThrough},
                               [&](const Declaration*, const Values& values) { entry.flags = values.bits(0); });
        });
    if (reader.sections.empty()) reader.expectSection("entry");
    return file;
}

std::vector<std::string> linesOf(const MsgFile& file, const InstructionSet& set) {
    std::vector<std::string> lines;
    for (const MsgEntry& entry : file.entries)
        for (const TimedInstruction& instruction : entry.script.code)
            if (const AssetInstruction* row = set.withOpcode(instruction.opcode); row && row->parameters == "m") {
                std::string& line = lines.emplace_back(instruction.data);
                encrypt(line);
                line.resize(untilZero(line).size());
            }
    return lines;
}

std::string buildMsg(Session& session, Tables& tables, SourceId source) {
    return writeMsgFile(compileMsg(session, tables, source));
}

std::string decompileMsg(Session& session, Tables& tables, std::string_view bytes, const std::string& inputPath,
                         const std::string&) {
    const bool isEnding = isNamedAsEnding(inputPath);
    const MsgFile file = readMsgFile(bytes, extraMsgHeaderSizeOf(tables.game(), isEnding));
    const InstructionSet set = msgInstructions(tables.game(), isEnding);
    SourceWriter writer(session, tables, linesOf(file, set));
    if (isEnding) writer.directive("kind", "ending");
    if (!file.extraHeader.empty()) writer.addCall(msg::extra.name, {writer.literal(hexadecimal(file.extraHeader))});
    for (const auto& [number, flags] : file.emptyEntries)
        writer.addCall(msg::emptyEntry.name, {writer.integer(number), writer.integer(flags)});
    if (!file.extraHeader.empty() || !file.emptyEntries.empty() || file.entries.empty()) writer.endSection("header");
    for (const MsgEntry& entry : file.entries) {
        if (entry.flags != usualEntryFlags) writer.addCall(msg::flags.name, {writer.integer(entry.flags)});
        disassembleScript(writer, entry.script, set);
        writer.endSection("entry", entry.number ? writer.integer(*entry.number) : nullptr);
    }
    std::string text = writer.take();
    proveExact(session, text, bytes, [&](SourceId source) { return buildMsg(session, tables, source); });
    return text;
}

void checkMsg(std::string_view bytes, const Game& game) {
    // th19's endings lack the extra header that its dialogue has, and the first offset shows which this is.
    ByteReader reader(bytes, "the dialogue");
    const uint64_t count = reader.word();
    readMsgFile(bytes, extraMsgHeaderSizeOf(game, reader.word() == 4 + 8 * count));
}

} // namespace

constinit const AssetFormat msgFormat{".msg", ".tmsg", buildMsg, decompileMsg, checkMsg};

MsgFile loadMsgFile(Session& session, Tables& tables, const std::string& path) {
    if (extensionOf(path) == msgFormat.sourceExtension)
        return readSource(session, path, [&](SourceId source) { return compileMsg(session, tables, source); });
    return readCompiled(session, path, [&](std::string_view bytes) {
        return readMsgFile(bytes, extraMsgHeaderSizeOf(tables.game(), isNamedAsEnding(path)));
    });
}

} // namespace kiln::mecl
