#include "lang/tpt2/syntax/source_line.h"

#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

const SourceLine::Piece* pieceAt(const std::vector<SourceLine::Piece>& pieces, size_t offset) {
    return &*std::prev(std::upper_bound(pieces.begin() + 1, pieces.end(), offset,
                                        [](size_t at, const SourceLine::Piece& piece) { return at < piece.begin; }));
}

} // namespace

std::string excerptOf(std::string_view text, size_t focus) {
    constexpr size_t reach = 100;
    const size_t from = skipWhile(text, focus - std::min(focus, reach), isUtf8Continuation);
    const size_t to = skipWhile(text, std::min(text.size(), from + 2 * reach), isUtf8Continuation);
    return (from > 0 ? "..." : "") + replaceAll(text.substr(from, to - from), "\n", " ") +
           (to < text.size() ? "..." : "");
}

Span SourceLine::spanOf(size_t begin, size_t end) const {
    const auto place = [&](size_t offset) {
        const Piece& piece = *pieceAt(pieces, offset);
        const size_t size = piece.span.end - piece.span.begin;
        if (piece.expanded) return piece.span;
        return piece.span.part(std::min(offset - piece.begin, size), offset - piece.begin < size ? 1 : 0);
    };
    return end > begin ? place(begin).through(place(end - 1)) : place(begin);
}

Report& SourceLine::explain(Report& report, size_t begin, size_t end) const {
    const Piece* last = pieceAt(pieces, std::max(begin + 1, end) - 1);
    for (const Piece* piece = pieceAt(pieces, begin); piece <= last; ++piece) {
        if (!piece->expanded) continue;
        if (piece->definition) report.note(piece->definition, formatted("'{}' is defined here", piece->macro));
        return report.note({}, "the line expands to: " + excerptOf(text, begin));
    }
    return report;
}

void SourceLine::failExpecting(Session& session, std::string_view wanted, size_t at) const {
    at = skipWhile(text, at, isSpace);
    if (at >= text.size() || text[at] == ';')
        report(session, say::expected, at, at, wanted, "the end of the line").abandon();
    const size_t end = std::max(at + 1, skipWhile(text, at, continuesIdentifier));
    report(session, say::expected, at, end, wanted, formatted("'{}'", excerptOf(text.substr(at, end - at)))).abandon();
}

Word SourceLine::wordAt(size_t at) const {
    const size_t begin = skipWhile(text, at, isSpace);
    const size_t end = identifierEnd(text, begin);
    return {std::string_view(text).substr(begin, end - begin), begin, end};
}

void SourceLine::expectEnd(Session& session, size_t at) const {
    at = skipWhile(text, at, isSpace);
    if (at < text.size() && text[at] != ';') failExpecting(session, "the end of the line", at);
}

} // namespace kiln::tpt2
