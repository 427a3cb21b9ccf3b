#include "source/sources.h"

#include "support/format.h"
#include "support/invariant.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {

Sources::Sources() { add("", ""); }

SourceId Sources::add(std::string path, std::string text) {
    files_.push_back({std::move(path), std::move(text), {}});
    readings_.push_back({&files_.back(), {}, {}});
    return static_cast<SourceId>(readings_.size() - 1);
}

SourceId Sources::derive(SourceId source, Span site, std::string_view note) {
    readings_.push_back({&fileOf(source), site, note});
    return static_cast<SourceId>(readings_.size() - 1);
}

const std::vector<uint32_t>& Sources::lineStartsOf(SourceId source) const {
    const File& file = fileOf(source);
    if (file.lineStarts.empty())
        for (size_t at = 0; at <= file.text.size(); at = lineEnd(file.text, at) + 1)
            file.lineStarts.push_back(static_cast<uint32_t>(at));
    return file.lineStarts;
}

int Sources::line(Span span) const {
    const std::vector<uint32_t>& starts = lineStartsOf(span.source);
    return static_cast<int>(std::upper_bound(starts.begin(), starts.end(), span.begin) - starts.begin());
}

std::string_view Sources::lineText(SourceId source, int line) const {
    const std::vector<uint32_t>& starts = lineStartsOf(source);
    ensure(line >= 1 && static_cast<size_t>(line) <= starts.size(), "the source has this line");
    const size_t start = starts[static_cast<size_t>(line - 1)];
    return text(source).substr(start, lineEnd(text(source), start) - start);
}

Location Sources::locate(Span span) const {
    const File& file = fileOf(span.source);
    Location location;
    location.path = file.path == "-" ? "<stdin>" : file.path;
    if (file.text.empty()) return location;

    location.line = line(span);
    const size_t start = file.lineStarts[static_cast<size_t>(location.line - 1)];
    const std::string_view whole = lineText(span.source, location.line);
    const size_t begin = std::min(span.begin - start, whole.size());
    const size_t end = std::clamp<size_t>(span.end - start, begin, whole.size());
    location.column = static_cast<int>(countCharacters(whole.substr(0, begin))) + 1;
    location.endColumn = location.column + static_cast<int>(countCharacters(whole.substr(begin, end - begin)));

    constexpr size_t widest = 160;
    const size_t from = begin < widest * 3 / 4 ? 0 : skipWhile(whole, begin - widest / 2, isUtf8Continuation);
    const size_t to = skipWhile(whole, std::min(whole.size(), from + widest), isUtf8Continuation);
    const std::string lead = from > 0 ? "..." : "";
    location.excerpt = lead + std::string(whole.substr(from, to - from)) + (to < whole.size() ? "..." : "");
    location.markBegin = static_cast<int>(lead.size() + std::max(begin, from) - from);
    location.markEnd = static_cast<int>(lead.size() + std::clamp(end, from, to) - from);
    return location;
}

std::vector<Note> Sources::chain(SourceId source) const {
    std::vector<const Reading*> links;
    for (; site(source); source = site(source).source) links.push_back(&readingOf(source));
    constexpr size_t shownAtEachEnd = 4;
    std::vector<Note> notes;
    for (size_t i = 0; i < links.size(); ++i) {
        if (i < shownAtEachEnd || i + shownAtEachEnd >= links.size())
            notes.push_back({locate(links[i]->site), std::string(links[i]->note)});
        else if (i == shownAtEachEnd)
            notes.push_back({{}, formatted("{} more level(s) are not shown", links.size() - 2 * shownAtEachEnd)});
    }
    return notes;
}

} // namespace kiln
