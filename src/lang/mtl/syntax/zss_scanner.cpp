#include "lang/mtl/syntax/zss_scanner.h"

#include "support/format.h"
#include "support/unicode.h"

namespace kiln::mtl::zss {
namespace {

/// The closing quote, or else the line's last character.
size_t endOfString(std::string_view text, size_t open) {
    const size_t close = std::min(text.find_first_of("\"\n", open + 1), text.size());
    return charAt(text, close) == '"' ? close : close - 1;
}

std::string withoutComments(std::string text) {
    for (size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"')
            at = endOfString(text, at);
        else if (text[at] == '#')
            std::fill_n(&text[at], lineEnd(text, at) - at, ' ');
    }
    return text;
}

} // namespace

Scanner::Scanner(Session& session, Arena& arena, SourceId source)
    : session_(session), source_(source),
      text_(arena.keep(withoutComments(std::string(session.sources.text(source))))) {}

char Scanner::next() { return charAt(text_, at_ = skipWhile(text_, at_, isSpace)); }

std::string_view Scanner::nextWord() {
    if (!isNameStart(next())) return {};
    return text_.substr(at_, skipWhile(text_, at_, [](char c) { return isNamePart(c) || c == '.'; }) - at_);
}

char Scanner::afterWord() {
    const size_t size = nextWord().size();
    return charAt(text_, skipWhile(text_, at_ + size, isSpace));
}

bool Scanner::accept(char mark) {
    if (next() != mark) return false;
    ++at_;
    return true;
}

bool Scanner::accept(std::string_view keyword) {
    if (!equalsIgnoringCase(nextWord(), keyword)) return false;
    at_ += keyword.size();
    return true;
}

void Scanner::expect(char mark) {
    if (!accept(mark)) failExpecting(formatted("'{}'", mark));
}

Name Scanner::word(std::string_view wanted) {
    const std::string_view found = nextWord();
    if (found.empty()) failExpecting(wanted);
    at_ += found.size();
    return {found, {source_, at_ - found.size(), at_}};
}

Name Scanner::phrase(std::string_view others) {
    next();
    const size_t begin = at_;
    for (; at_ < text_.size() && !isOneOf(text_[at_], ";{}") && !isOneOf(text_[at_], others); ++at_) {
        if (text_[at_] == ':' && charAt(text_, at_ + 1) != '=') break;
        if (text_[at_] == '"') at_ = endOfString(text_, at_);
    }
    const std::string_view found = trim(text_.substr(begin, at_ - begin));
    return {found, {source_, begin, begin + found.size()}};
}

bool Scanner::lineGoesOn() const {
    const size_t following = skipWhile(text_, at_, [](char c) { return isSpace(c) && c != '\n'; });
    return following < text_.size() && text_[following] != '\n';
}

void Scanner::skipToSection() {
    if (at_ == 0 || text_[at_ - 1] != '\n' || charAt(text_, at_) != '[')
        at_ = std::min(text_.find("\n[", at_), text_.size());
}

Span Scanner::spanFrom(size_t begin) const {
    size_t end = at_;
    while (end > begin && isSpace(text_[end - 1])) --end;
    return {source_, begin, end};
}

void Scanner::failExpecting(std::string_view wanted) {
    const size_t size = atEnd() ? 0 : std::max(nextWord().size(), characterSizeAt(text_, at_));
    session_.failExpecting(wanted, {source_, at_, at_ + size}, text_.substr(at_, size));
}

} // namespace kiln::mtl::zss
