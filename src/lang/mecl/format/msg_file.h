#pragma once

#include "lang/mecl/format/timed_script.h"
#include "support/limits.h"

#include <map>
#include <optional>

/// The `.msg` format of th10 and later, which holds a stage's dialogue, an ending or a staff roll.
namespace kiln::mecl {

inline constexpr uint32_t usualEntryFlags = 256;
inline constexpr size_t msgInstructionHeaderSize = 4;
inline constexpr Limit msgEntryCount{"entry count", 10'000, "entries"};

struct MsgEntry {
    /// An enemy script asks for the dialogue by this number. Code that the table does not list has none.
    std::optional<uint32_t> number = {};
    uint32_t flags = usualEntryFlags;
    TimedScript script = {};
};

struct MsgFile {
    /// Only th19's dialogue has these bytes after the count of entries.
    std::string extraHeader;
    /// These are the flags of the entries that have no code, by number. An entry that is missing altogether has none.
    std::map<uint32_t, uint32_t> emptyEntries;
    /// They are in the order of their code.
    std::vector<MsgEntry> entries;
};

/// Throws `Malformed`.
MsgFile readMsgFile(std::string_view bytes, size_t extraHeaderSize);
std::string writeMsgFile(const MsgFile& file);

/// Ends a text with zeros up to a whole word. From th12 on, the games' own files have the encrypted line of furigana
/// again behind the text that it belongs to, which is the `echo`.
std::string paddedText(std::string_view text, std::string_view echo);
inline bool isFurigana(std::string_view text) { return text.starts_with('|'); }

} // namespace kiln::mecl
