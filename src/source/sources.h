#pragma once

#include "kiln/diagnostic.h"
#include "support/zero_ended.h"

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace kiln {

/// One reading of a file. Each include or expansion of the same text has an id of its own, which knows what led to it.
enum class SourceId : uint32_t { none };

struct Span {
    SourceId source = SourceId::none;
    uint32_t begin = 0;
    uint32_t end = 0;

    constexpr Span() = default;
    constexpr Span(SourceId in, size_t from, size_t to)
        : source(in), begin(static_cast<uint32_t>(from)), end(static_cast<uint32_t>(to)) {}

    /// From here to the end of `last`, if that lies further on in the same source.
    constexpr Span through(Span last) const {
        return last.source == source && last.end > end ? Span(source, begin, last.end) : *this;
    }
    constexpr Span part(size_t offset, size_t size) const { return {source, begin + offset, begin + offset + size}; }
    constexpr explicit operator bool() const { return source != SourceId::none; }
};

/// The texts of one compilation. They never move, so views into them stay valid.
class Sources {
public:
    Sources();
    SourceId add(std::string path, std::string text);
    /// Stands for a file as a whole in a diagnostic.
    Span wholeFile(const std::string& path) { return {add(path, ""), 0, 0}; }
    /// Adds an id for the text of `source` as reached from `site`. Diagnostics in it carry `note` at that place. The
    /// note is not copied.
    SourceId derive(SourceId source, Span site, std::string_view note);

    /// Frees the texts, once nothing will be reported, so that a large result is built in pages already in use.
    void discardTexts() {
        for (File& file : files_) std::string().swap(file.text);
    }

    /// Every id is below this.
    size_t count() const { return readings_.size(); }
    const std::string& path(SourceId source) const { return fileOf(source).path; }
    ZeroEndedText text(SourceId source) const { return fileOf(source).text; }
    std::string_view text(Span span) const { return text(span.source).substr(span.begin, span.end - span.begin); }
    /// One reading of each file that has a text of its own.
    const std::vector<SourceId>& loaded() const { return loaded_; }
    void markLoaded(SourceId source) { loaded_.push_back(source); }
    Span site(SourceId source) const { return readingOf(source).site; }
    int line(Span span) const;
    /// One line, without its line feed. Lines count from 1.
    std::string_view lineText(SourceId source, int line) const;
    Location locate(Span span) const;
    /// The includes and expansions that led to `source`, innermost first.
    std::vector<Note> chain(SourceId source) const;

private:
    struct File {
        std::string path;
        std::string text;
        mutable std::vector<uint32_t> lineStarts;
    };
    struct Reading {
        const File* file;
        Span site;
        std::string_view note;
    };
    const Reading& readingOf(SourceId source) const { return readings_[static_cast<size_t>(source)]; }
    const std::vector<uint32_t>& lineStartsOf(SourceId source) const;
    const File& fileOf(SourceId source) const { return *readingOf(source).file; }

    std::deque<File> files_;
    std::vector<Reading> readings_;
    std::vector<SourceId> loaded_;
};

} // namespace kiln
