#include "lang/mecl/format/msg_file.h"

#include <array>
#include <span>

namespace kiln::mecl {
namespace {

constexpr size_t tableRowSize = 8;

bool endsInEnd(std::span<const TimedInstruction> code) { return !code.empty() && code.back().opcode == 0; }

/// The mark at the end of an entry is the instruction 0 at time 0.
void takeOffEndMark(TimedScript& script) {
    std::vector<TimedInstruction>& code = script.code;
    script.fallsThrough = !endsInEnd(code);
    if (!script.fallsThrough && code.back().time == 0 && code.back().data.empty() &&
        !endsInEnd(std::span(code).first(code.size() - 1)))
        code.pop_back();
}

} // namespace

MsgFile readMsgFile(std::string_view bytes, size_t extraHeaderSize) {
    ByteReader reader(bytes, "the dialogue");
    MsgFile file;
    const uint32_t count = reader.word();
    if (count > msgEntryCount.most) throw Malformed{0, "this is no file of dialogue: its table is too long"};
    file.extraHeader = reader.take(extraHeaderSize);
    std::multimap<uint32_t, MsgEntry> byOffset;
    for (uint32_t number = 0; number < count; ++number) {
        const uint32_t offset = reader.word();
        const uint32_t flags = reader.word();
        if (offset != 0)
            byOffset.emplace(offset, MsgEntry{number, flags});
        else if (flags != 0 || number + 1 == count)
            file.emptyEntries[number] = flags;
    }
    for (auto next = byOffset.begin(); next != byOffset.end() || reader.remaining() > 0;) {
        if (next != byOffset.end() && next->first <= reader.position()) {
            expectOffset(reader, next->first, "an entry");
            file.entries.push_back(std::move(next++->second));
            continue;
        }
        if (file.entries.empty()) file.entries.emplace_back();
        const auto time = reader.read<uint16_t>();
        const uint8_t opcode = reader.byte();
        file.entries.back().script.code.push_back({time, opcode, 0, std::string(reader.take(reader.byte()))});
    }
    for (MsgEntry& entry : file.entries) takeOffEndMark(entry.script);
    return file;
}

std::string writeMsgFile(const MsgFile& file) {
    size_t count = file.emptyEntries.empty() ? 0 : file.emptyEntries.rbegin()->first + 1;
    for (const MsgEntry& entry : file.entries)
        if (entry.number) count = std::max<size_t>(count, *entry.number + 1);
    std::string out;
    appendWord(out, count);
    out += file.extraHeader;
    const size_t table = out.size();
    out.resize(table + count * tableRowSize);
    const auto list = [&](uint32_t number, size_t offset, uint32_t flags) {
        storeLittle(out, table + number * tableRowSize, std::array{static_cast<uint32_t>(offset), flags});
    };
    for (const auto& [number, flags] : file.emptyEntries) list(number, 0, flags);
    for (const MsgEntry& entry : file.entries) {
        if (entry.number) list(*entry.number, out.size(), entry.flags);
        for (const TimedInstruction& instruction : entry.script.code) {
            appendLittle(out, static_cast<uint16_t>(instruction.time));
            out += {static_cast<char>(instruction.opcode), static_cast<char>(instruction.data.size())};
            out += instruction.data;
        }
        if (!entry.script.fallsThrough && !endsInEnd(entry.script.code)) out.append(msgInstructionHeaderSize, '\0');
    }
    return out;
}

std::string paddedText(std::string_view text, std::string_view echo) {
    std::string padded(text);
    if (!echo.empty()) padded.append(1, '\0').append(echo);
    padded.resize(roundUp(padded.size() + 1, 4));
    return padded;
}

} // namespace kiln::mecl
