#include "lang/tpt2/syntax/line_reader.h"

#include "ide/editing.h"

namespace kiln::tpt2 {
namespace {

bool isIndentation(char c) { return isSpace(c) && c != '\n'; }

} // namespace

LineReader::LineReader(Session& session, Macros& macros, SourceId source)
    : session_(session), macros_(macros), source_(source) {
    std::string_view file = session.sources.text(source);
    for (size_t joint = file.find("\\\n"); joint != std::string_view::npos; joint = file.find("\\\n")) {
        text_ += file.substr(0, joint);
        joints_.push_back(text_.size());
        file.remove_prefix(joint + 2);
    }
    rest_ = text_ += file;
}

size_t LineReader::fileOffset(size_t position) const {
    return position +
           2 * static_cast<size_t>(std::upper_bound(joints_.begin(), joints_.end(), position) - joints_.begin());
}

Span LineReader::spanOf(size_t begin, size_t end) const {
    return {source_, fileOffset(begin), end > begin ? fileOffset(end - 1) + 1 : fileOffset(begin)};
}

/// Expands the calls that stand next in the file, until one gives text. Returns whether there is such text.
bool LineReader::fillPending() {
    while (pending_.empty() && rest_.starts_with('{')) {
        const size_t begin = position();
        const size_t nameEnd = skipWhile(text_, begin + 1, continuesIdentifier);
        Cursor cursor{rest_.substr(1), rest_.substr(rest_.size())};
        Macros::Call call;
        expansion_.clear();
        const bool valid = attempt([&] { call = macros_.expand(cursor, expansion_, spanOf(begin, nameEnd)); });
        rest_ = cursor.now;
        if (!valid) throw Abandoned{};
        if (Index* index = session_.index) {

            for (const Macros::Call& inner : macros_.used)
                index->use(spanOf(begin, position()), inner.name, inner.definition);
            if (expansion_.find_first_not_of(" \t") != std::string::npos)
                index->hint(spanOf(begin, position()), "expands to: " + expansion_);
        }
        pending_ = expansion_;
        origin_ = {0, spanOf(begin, position()), true, call.name, call.definition};
    }
    return !pending_.empty();
}

/// Returns false at the end of the file.
bool LineReader::skipIndentation() {
    for (;;) {
        std::string_view& text = fillPending() ? pending_ : rest_;
        if (text.empty() || !isIndentation(text.front())) return !text.empty();
        text.remove_prefix(skipWhile(text, 0, isIndentation));
    }
}

void LineReader::readDefinition() {
    const Span site =
        pending_.empty() ? spanOf(position(), skipWhile(text_, position() + 1, continuesIdentifier)) : origin_.span;
    Cursor cursor{pending_, rest_};
    const Macro* defined = nullptr;
    attempt([&] { defined = macros_.define(cursor, site); });
    pending_ = cursor.switched ? "" : cursor.now;
    if (cursor.switched) rest_ = cursor.now;
    if (!session_.index || !defined) return;
    kiln::Symbol symbol =
        callable(SymbolKind::macro, defined->name, defined->parameters, " " + excerptOf(defined->body));
    if (defined->parameters.empty())
        symbol = {SymbolKind::macro, symbol.name, symbol.name + " " + excerptOf(defined->body)};
    symbol.detail.insert(0, "#");
    session_.index->define(std::move(symbol), {site, site.through(spanOf(position(), position()))});
}

/// The line of the definition that the pending text starts on, or its first if the expansion has other lines.
Span LineReader::pendingMacroLine() const {
    const Span definition = origin_.definition;
    if (pending_.empty() || !definition || !session_.options.run.isDebugged) return {};
    const std::string_view text = session_.sources.text(definition.source);
    const std::string_view done = std::string_view(expansion_).substr(0, expansion_.size() - pending_.size());
    size_t begin = definition.begin;
    if (std::count(expansion_.begin(), expansion_.end(), '\n') == macros_.lineBreaksOf(origin_.macro)) {
        const bool startsBelow = trim(text.substr(begin, lineEnd(text, begin) - begin)).ends_with("={");
        for (auto count = std::count(done.begin(), done.end(), '\n') + (startsBelow ? 1 : 0);
             count > 0 && lineEnd(text, begin) < text.size();) {
            begin = lineEnd(text, begin) + 1;
            if (begin < 2 || text[begin - 2] != '\\') --count;
        }
    }
    return {definition.source, skipWhile(text, begin, isIndentation), lineEnd(text, begin)};
}

void LineReader::readRest(SourceLine& line) {
    line.macroLine = pendingMacroLine();
    for (bool ended = false; !ended;) {
        const bool expanded = fillPending();
        std::string_view& text = expanded ? pending_ : rest_;
        const size_t begin = position();
        size_t size = expanded ? lineEnd(text, 0) : skipWhile(text, 0, [](char c) { return c != '\n' && c != '{'; });
        if (const auto joint = std::upper_bound(joints_.begin(), joints_.end(), begin);
            !expanded && joint != joints_.end())
            size = std::min(size, *joint - begin);
        line.pieces.push_back(expanded ? origin_ : SourceLine::Piece{0, spanOf(begin, begin + size), false, {}, {}});
        line.pieces.back().begin = line.text.size();
        line.text += text.substr(0, size);
        ended = charAt(text, size) == '\n' || (!expanded && size == text.size());
        text.remove_prefix(std::min(size + (ended ? 1 : 0), text.size()));
    }
    while (!line.text.empty() && isSpace(line.text.back())) line.text.pop_back();
}

bool LineReader::next(SourceLine& line) {
    for (;;) {
        line.text.clear();
        line.pieces.clear();
        bool more = true;
        const bool valid = attempt([&] {
            more = skipIndentation();
            if (!more) return;
            if ((pending_.empty() ? rest_ : pending_).starts_with('#'))
                readDefinition();
            else
                readRest(line);
        });
        if (!valid) rest_.remove_prefix(lineEnd(rest_, 0));
        if (!more || (valid && !line.text.empty())) return more;
    }
}

} // namespace kiln::tpt2
