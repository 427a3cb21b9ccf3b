#pragma once

#include "core/sources.h"
#include "core/text.h"

#include <span>

/// The INI-like layer under CNS, MTL, DEF and AIR files.
namespace kiln::mtl {

struct Entry {
    /// Empty for a line without `=`, which is then the value.
    std::string_view key;
    std::string_view value;
    Span keySpan;
    Span span;

    bool is(std::string_view name) const { return equalsIgnoringCase(key, name); }
};

struct Section {
    /// Between the brackets: the first word, and the rest.
    std::string_view kind;
    std::string_view label;
    Span span;
    /// From the header up to the next one.
    std::string_view text;
    std::span<const Entry> entries;

    bool is(std::string_view wantedKind) const { return equalsIgnoringCase(kind, wantedKind); }
    bool defines(std::string_view what) const { return is("Define") && equalsIgnoringCase(label, what); }
    const Entry* find(std::string_view key) const;
};

/// The sections point into `entries`.
struct IniFile {
    std::vector<Entry> entries;
    std::vector<Section> sections;
};

IniFile readSections(std::string_view text, SourceId source);

} // namespace kiln::mtl
