#pragma once

#include "source/sources.h"
#include "support/arena.h"
#include "support/searching.h"
#include "support/text.h"

#include <span>

/// The INI-like layer under CNS, MTL, DEF and AIR files.
namespace kiln::mtl {

struct Entry {
    /// Empty for a line without `=`, which is then the value.
    std::string_view key;
    std::string_view value;
    Span keySpan;
    Span span;

    [[gnu::always_inline]] bool is(std::string_view name) const { return equalsIgnoringCase(key, name); }
    /// From its key to its value's end.
    std::string_view line() const {
        return {key.data(), static_cast<size_t>(value.data() - key.data()) + value.size()};
    }
};

struct Section {
    /// Between the brackets: the first word, and the rest.
    std::string_view kind;
    std::string_view label;
    Span span;
    int32_t line;
    /// From the header up to the next one.
    std::string_view text;
    std::span<const Entry> entries;

    [[gnu::always_inline]] bool is(std::string_view wantedKind) const { return equalsIgnoringCase(kind, wantedKind); }
    bool defines(std::string_view what) const { return is("Define") && equalsIgnoringCase(label, what); }
    [[gnu::always_inline]] const Entry* find(std::string_view key) const {
        for (const Entry& entry : entries)
            if (entry.is(key)) return &entry;
        return nullptr;
    }
};

/// The sections point into `entries`.
struct IniFile {
    Arena entries;
    std::vector<Section> sections;

    /// The first of this kind, or null.
    const Section* find(std::string_view kind) const {
        const auto found = findIf(sections, [&](const Section& section) { return section.is(kind); });
        return found == sections.end() ? nullptr : &*found;
    }
};

/// The engine takes a key up to its first blank.
inline std::string_view keyOf(const Entry& entry) {
    return {entry.key.data(), skipWhile(entry.key, 0, [](char c) { return c > ' ' || !isSpace(c); })};
}

/// The first with this key as the engine takes it, or null.
inline const Entry* entryOf(const Section& section, std::string_view key) {
    for (const Entry& entry : section.entries)
        if (equalsIgnoringCase(keyOf(entry), key)) return &entry;
    return nullptr;
}

/// What Ikemen makes of a section that follows a Statedef, by its header as it is written.
enum class HeaderFate { read, skipped, endsState };
inline HeaderFate fateOfHeader(std::string_view header) {
    if (!header.ends_with(']')) return HeaderFate::skipped;
    return startsWithIgnoringCase(header, "[State ") ? HeaderFate::read : HeaderFate::endsState;
}

inline std::string_view whatIsLeftOut(HeaderFate fate) {
    return fate == HeaderFate::skipped ? "this controller" : "the rest of this state";
}

IniFile readSections(std::string_view text, SourceId source);
/// The lines of nothing but a comment that stand directly above this place, with their marks.
Span commentsAbove(const Sources& sources, Span place);
/// An entry ends its key at the first `=`. This gives the entry as it is meant where that lies inside the key's
/// brackets, as in `var(Time = 0) = 1`. Nothing for any other entry.
std::optional<Entry> withBracketedKey(const Entry& entry);
/// Of a `[Begin Action N]` in an AIR file.
std::optional<int32_t> actionNumberOf(const Section& section);

/// The number of a `triggerN` key: 0 for `triggerall`.
inline std::optional<uint64_t> triggerNumber(std::string_view key) {
    if (!startsWithIgnoringCase(key, "trigger")) return std::nullopt;
    key.remove_prefix(7);
    if (equalsIgnoringCase(key, "all")) return 0;
    const std::optional<uint64_t> number = parseUnsigned(key);
    return number == 0U ? std::nullopt : number;
}

} // namespace kiln::mtl
