#include "lang/rdef/preprocessor/scanner.h"

#include <utility>

namespace kiln::rdef {

void Scanner::skipBlanks(bool staysInLine) {
    while (at_ < text_.size()) {
        const std::string_view rest = text_.substr(at_);
        if (rest[0] == '\n' && staysInLine) return;
        if (isSpace(rest[0])) {
            isAtLineStart_ = isAtLineStart_ || rest[0] == '\n';
            ++at_;
        } else if (rest.starts_with("//")) {
            at_ = lineEnd(text_, at_);
        } else if (const size_t close = rest.starts_with("/*") ? rest.find("*/", 2) : rest.npos; close != rest.npos) {
            at_ += close + 2;
        } else if (rest.starts_with(splice) && staysInLine) {
            at_ += splice.size();
        } else {
            return;
        }
    }
}

/// A quotation that is never closed ends with its line.
size_t Scanner::endOfQuoted() const {
    const char quote = text_[at_];
    // A four-character code has no escapes.
    if (quote == '\'' && charAt(text_, at_ + 5) == quote && text_.substr(at_ + 1, 4).find('\n') == text_.npos)
        return at_ + 6;
    size_t end = at_ + 1;
    while (end < text_.size() && text_[end] != quote && text_[end] != '\n') end += text_[end] == '\\' ? 2 : 1;
    return std::min(charAt(text_, end) == quote ? end + 1 : end, text_.size());
}

size_t Scanner::endOfPiece() const {
    const std::string_view rest = text_.substr(at_);
    if (isNameStart(rest[0])) return skipWhile(text_, at_, isNamePart);
    if (rest[0] == '"' || rest[0] == '\'') return endOfQuoted();
    if (isDigit(rest[0]) || (rest[0] == '.' && isDigit(charAt(rest, 1)))) {
        size_t size = 1;
        while (isNamePart(charAt(rest, size)) || charAt(rest, size) == '.' ||
               (isOneOf(charAt(rest, size), "+-") && isOneOf(rest[size - 1], "eEpP")))
            ++size;
        return at_ + size;
    }
    if (rest.starts_with("/*")) return text_.size();
    if (rest.starts_with("...")) return at_ + 3;
    return at_ + (isOneOf(rest.substr(0, 2), {"##", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", splice}) ? 2 : 1);
}

Piece Scanner::take(bool staysInLine) {
    const size_t before = at_;
    skipBlanks(staysInLine);
    const size_t begin = at_;
    if (at_ < text_.size() && text_[at_] != '\n') {
        at_ = endOfPiece();
        startedLine_ = std::exchange(isAtLineStart_, false);
    }
    return {text_.substr(begin, at_ - begin), {source_, begin, at_}, begin > before};
}

std::vector<Piece> Scanner::restOfLine() {
    std::vector<Piece> pieces;
    for (Piece piece = nextInLine(); !piece.text.empty(); piece = nextInLine()) pieces.push_back(piece);
    return pieces;
}

} // namespace kiln::rdef
