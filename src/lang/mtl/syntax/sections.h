#pragma once

#include "source/sources.h"
#include "support/arena.h"
#include "support/searching.h"
#include "support/text.h"

#include <span>

/// The INI-like layer under CNS, MTL, DEF and AIR files.
namespace kiln::mtl {

/// The keys that give a section of states its structure, as against a controller's parameters.
enum class ReservedKey : uint8_t { type, local, scope, id, persist, member, import };
inline constexpr std::string_view reservedKeyNames[] = {"type", "local", "scope", "id", "persist", "member", "import"};

struct Entry {
    /// Empty for a line without `=`, which is then the value.
    std::string_view key;
    std::string_view value;
    Span keySpan;
    Span span;

    [[gnu::always_inline]] bool is(std::string_view name) const { return equalsIgnoringCase(key, name); }
    [[gnu::always_inline]] bool is(ReservedKey wanted) const {
        return is(reservedKeyNames[static_cast<size_t>(wanted)]);
    }
    /// Returns the text from the key to the end of the value.
    std::string_view line() const {
        return {key.data(), static_cast<size_t>(value.data() - key.data()) + value.size()};
    }
};

/// The sections that the compiler acts on. It passes any `other` on, and the readers of data files ask for them by
/// name.
enum class SectionKind : uint8_t {
    other,
    statedef,
    state,
    command,
    /// Only ZSS has functions.
    function,
    /// The rest are MTL's.
    repeat,
    endRepeat,
    include,
    compiler,
    globals,
    defineTemplate,
    defineTrigger,
    defineParameters,
    defineType,
    defineStructure,
    defineMembers,
    defineAnimation,
    defineSound,
    defineSprite,
    defineUnknown,
};

/// These words may follow `Define`. They are in the order of `SectionKind`.
inline constexpr std::string_view definitionNames[] = {"Template", "Trigger",   "Parameters", "Type",  "Structure",
                                                       "Members",  "Animation", "Sound",      "Sprite"};

struct Section {
    /// The header between the brackets has a first word and a rest.
    std::string_view word;
    std::string_view label;
    Span span;
    /// These share a word, since a large character has many thousands of sections.
    int32_t line : 27;
    SectionKind kind : 5;
    /// The text runs from this header up to the next one.
    std::string_view text;
    std::span<const Entry> entries;

    bool is(SectionKind wanted) const { return kind == wanted; }
    bool is(std::string_view wanted) const { return equalsIgnoringCase(word, wanted); }
    bool isDefinition() const { return kind >= SectionKind::defineTemplate; }
    const Entry* find(ReservedKey key) const { return find(reservedKeyNames[static_cast<size_t>(key)]); }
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

/// This says what Ikemen does with a section that follows a Statedef, which depends on how its header is written.
enum class HeaderHandling { read, skipped, endsState };
inline HeaderHandling handlingOfHeader(std::string_view header) {
    if (!header.ends_with(']')) return HeaderHandling::skipped;
    return startsWithIgnoringCase(header, "[State ") ? HeaderHandling::read : HeaderHandling::endsState;
}

inline std::string_view whatIsLeftOut(HeaderHandling fate) {
    return fate == HeaderHandling::skipped ? "this controller" : "the rest of this state";
}

IniFile readSections(std::string_view text, SourceId source);
/// The lines of nothing but a comment that stand directly above this place, with their marks.
Span commentsAbove(const Sources& sources, Span place);
/// An entry ends its key at the first `=`. This gives the entry as it is meant where that lies inside the key's
/// brackets, as in `var(Time = 0) = 1`. Nothing for any other entry.
std::optional<Entry> withBracketedKey(const Entry& entry);
/// Returns the N of a `[Begin Action N]` in an AIR file.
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
