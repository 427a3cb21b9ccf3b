#include "lang/rdef/syntax/lexer.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource.h"
#include "lang/rdef/syntax/hex.h"
#include "support/bytes.h"
#include "support/searching.h"
#include "support/text.h"

#include <array>
#include <utility>

namespace kiln::rdef {
namespace {

/// A slash is `other`, since it may open a comment.
enum class CharacterClass : uint8_t { other, space, symbol, letter, digit };

constexpr auto characterClasses = [] {
    std::array<CharacterClass, 256> classes{};
    for (char c = 0; c < 127; ++c) {
        CharacterClass& own = classes[static_cast<uint8_t>(c)];
        if (isSpace(c))
            own = CharacterClass::space;
        else if (isOneOf(c, ",;{}()=[]+-*%^|&~"))
            own = CharacterClass::symbol;
        else if (isNameStart(c))
            own = CharacterClass::letter;
        else if (isDigit(c))
            own = CharacterClass::digit;
        else
            own = CharacterClass::other;
    }
    return classes;
}();

CharacterClass classOf(char c) { return characterClasses[static_cast<uint8_t>(c)]; }

bool isOctal(char c) { return c >= '0' && c <= '7'; }

} // namespace

Lexer::Lexer(Session& session, SourceId script)
    : session_(session), script_(script), expansion_(preprocess(session, script)),
      text_(expansion_.text ? ZeroEndedText(*expansion_.text) : session.sources.text(script)) {}

Lexer::Segment Lexer::segmentAt(size_t offset) const {
    const std::vector<Expansion::Part>& parts = expansion_.parts;
    const auto after =
        std::partition_point(parts.begin() + 1, parts.end(), [&](const auto& part) { return part.begin <= offset; });
    const auto [first, origin] = after[-1];
    // What `#` and `##` make is longer than what it came from.
    return {std::min(first + origin.end - origin.begin, after == parts.end() ? UINT32_MAX : after->begin),
            origin.source, origin.begin - first};
}

Span Lexer::spanOf(size_t begin, size_t end) const {
    const Segment segment = segmentAt(begin);
    return {segment.source, std::min(begin, segment.end) + segment.shift, std::min(end, segment.end) + segment.shift};
}

char Lexer::peek(size_t ahead) const { return charAt(text_, at_ + ahead); }

inline void Lexer::skipBlanks() {
    const char* next = text_.data() + at_;
    while (isSpace(*next)) ++next;
    at_ = static_cast<size_t>(next - text_.data());
    if (*next == '/') skipComments();
}

void Lexer::skipComments() {
    for (;;) {
        at_ = skipWhile(text_, at_, isSpace);
        if (peek() != '/') return;
        if (peek(1) == '*') {
            const size_t close = text_.find("*/", at_ + 2);
            if (close == std::string_view::npos) session_.report(say::unterminated, spanOf(at_, at_ + 2), "comment");
            at_ = close == std::string_view::npos ? text_.size() : close + 2;
        } else if (peek(1) == '/') {
            at_ = lineEnd(text_, at_);
        } else {
            return;
        }
    }
}

/// A short decimal, or a string with no escape that no other follows. Returns its end, or null.
inline const char* Lexer::scanSimpleLiteral(const char* begin, Token& token) {
    const char* end = begin;
    if (*begin == '"') {
        for (++end; *end > '"' ? *end != '\\' : *end == ' ';) ++end;
        if (*end != '"' || classOf(end[end[1] == ' ' ? 2 : 1]) != CharacterClass::symbol) return nullptr;
        const auto size = static_cast<size_t>(end - begin);
        char* const bytes = session_.allocate(size);
        std::copy(begin + 1, end, bytes);
        bytes[size - 1] = '\0';
        token.kind = TokenKind::string;
        token.bytes = {bytes, size};
        return end + 1;
    }
    uint64_t value = 0;
    for (; isDigit(*end); ++end) value = value * 10 + static_cast<uint64_t>(*end - '0');
    if (end == begin || end - begin > 18 || (*begin == '0' && end > begin + 1) || isNamePart(*end) || *end == '.')
        return nullptr;
    token.kind = TokenKind::integer;
    token.integer = value;
    return end;
}

[[gnu::noinline]] void Lexer::placeInNextPart(Token& token) {
    segment_ = segmentAt(at_ - token.text.size());
    token.span = from(at_ - token.text.size());
}

inline void Lexer::place(Token& token) {
    if (at_ > segment_.end) return placeInNextPart(token);
    token.span = {segment_.source, at_ - token.text.size() + segment_.shift, at_ + segment_.shift};
}

// Symbols and names are most tokens. They take this path, which calls nothing.
void Lexer::next(Token& token) {
    const char* const text = text_.data();
    const char* begin = text + at_;
    while (classOf(*begin) == CharacterClass::space) ++begin;
    const char* end = begin + 1;
    if (classOf(*begin) == CharacterClass::letter) {
        while (classOf(*end) >= CharacterClass::letter) ++end;
        token.kind = TokenKind::name;
        token.symbol = 0;
    } else if (classOf(*begin) == CharacterClass::symbol) {
        token.kind = TokenKind::symbol;
        token.symbol = *begin;
    } else {
        at_ = static_cast<size_t>(begin - text);
        return nextLiteral(token);
    }
    at_ = static_cast<size_t>(end - text);
    token.text = {begin, static_cast<size_t>(end - begin)};
    place(token);
}

[[gnu::noinline]] void Lexer::nextLiteral(Token& token) {
    const char* const begin = text_.data() + at_;
    const char* const end = scanSimpleLiteral(begin, token);
    if (!end) return nextOfAnyKind(token);
    token.symbol = 0;
    token.text = {begin, static_cast<size_t>(end - begin)};
    at_ += token.text.size();
    place(token);
}

[[gnu::noinline]] void Lexer::nextOfAnyKind(Token& token) {
    skipBlanks();
    const size_t begin = at_;
    token.symbol = classOf(peek()) == CharacterClass::symbol || peek() == '/' ? peek() : '\0';
    if (token.symbol != 0) ++at_;
    token.kind = token.symbol != 0 ? TokenKind::symbol : scan(token);
    token.text = {text_.data() + begin, at_ - begin};
    place(token);
}

TokenKind Lexer::scan(Token& token) {
    const char c = peek();
    if (at_ == text_.size()) return TokenKind::end;

    if (isNameStart(c)) {
        at_ = skipWhile(text_, at_, isNamePart);
        return TokenKind::name;
    }
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) return scanNumber(token);
    if (c == '\'') return scanCode(token);
    if (c == '#' && (peek(1) == '\'' || isDigit(peek(1)))) {
        const size_t begin = at_++;
        const TokenKind kind = peek() == '\'' ? scanCode(token) : scanNumber(token);
        if (kind == TokenKind::invalid) return kind;
        if (kind == TokenKind::integer && token.integer <= UINT32_MAX) return TokenKind::typeCode;
        session_.report(say::numberTooLarge, from(begin), text_.substr(begin, at_ - begin), 32);
        return TokenKind::invalid;
    }
    if (c == '"' || (c == '$' && peek(1) == '"')) return scanLiterals(token);
    at_ += c == Expansion::gap && session_.failed() ? 1 : session_.reportStray(text_, at_, spanOf(at_, at_ + 1));
    return TokenKind::invalid;
}

TokenKind Lexer::scanNumber(Token& token) {
    const size_t begin = at_;
    const char prefix = peek() == '0' ? toLower(peek(1)) : '\0';
    const auto isPart = [](char c) { return isNamePart(c) || c == '.'; };
    at_ = skipWhile(text_, at_, isPart);
    if (prefix != 'x' && toLower(text_[at_ - 1]) == 'e' && isOneOf(peek(), "+-"))
        at_ = skipWhile(text_, at_ + 1, isPart);
    const std::string_view spelling = text_.substr(begin, at_ - begin);

    if (prefix != 'x' && anyOf(spelling, [](char c) { return isOneOf(c, ".eE"); })) {
        if (const auto value = parseDouble(spelling)) {
            token.real = *value;
            return TokenKind::real;
        }
    }
    // Haiku reads 08 and 09 as decimal, and build recipes put months there.
    int base = spelling[0] == '0' && allOf(spelling, isOctal) ? 8 : 10;
    if (prefix == 'x') base = 16;
    if (prefix == 'b') base = 2;
    const std::string_view digits = spelling.substr(base == 16 || base == 2 ? 2 : 0);
    if (const auto value = parseUnsigned(digits, base)) {
        token.integer = *value;
        return TokenKind::integer;
    }
    const auto inBase = [&](char c) { return hexValue(c) >= 0 && hexValue(c) < base; };
    if (!digits.empty() && skipWhile(digits, 0, inBase) == digits.size())
        session_.report(say::numberTooLarge, from(begin), spelling, 64);
    else
        session_.report(say::badNumber, from(begin), spelling);
    return TokenKind::invalid;
}

TokenKind Lexer::scanCode(Token& token) {
    const size_t begin = at_;
    const std::string_view characters = text_.substr(begin + 1, 4);
    if (peek(5) == '\'' && characters.find('\n') == std::string_view::npos) {
        token.integer = fourCharacters(characters);
        at_ += 6;
        return TokenKind::integer;
    }
    at_ = skipWhile(text_, begin + 1, [](char c) { return !isOneOf(c, "';\n"); });
    if (peek() == '\'') ++at_;
    session_.report(say::badTypeCode, from(begin));
    return TokenKind::invalid;
}

TokenKind Lexer::scanLiterals(Token& token) {
    const char opener = peek();
    size_t end = 0;
    literal_.truncate(0);
    do {
        if (!(opener == '"' ? scanString() : scanRaw())) return TokenKind::invalid;
        end = at_;
        skipBlanks();
    } while (peek() == opener && (opener == '"' || peek(1) == '"'));
    at_ = end;
    if (opener == '"') literal_ << '\0';
    token.bytes = session_.keep(literal_.view());
    return opener == '"' ? TokenKind::string : TokenKind::raw;
}

bool Lexer::scanString() {
    const size_t begin = at_++;
    for (;;) {
        const size_t plain = at_;
        at_ = skipWhile(text_, at_, [](char c) { return c != '"' && c != '\\' && c != '\n'; });
        literal_ << text_.substr(plain, at_ - plain);
        if (peek() != '\\' || peek(1) == '\n' || at_ + 1 == text_.size()) break;
        literal_ << scanEscape();
    }
    if (peek() == '"') {
        ++at_;
        return true;
    }
    at_ = lineEnd(text_, at_);
    session_.report(say::unterminated, from(begin), "string");
    return false;
}

char Lexer::scanEscape() {
    const auto take = [&](size_t size, int value) {
        at_ += size;
        return static_cast<char>(value);
    };
    const size_t hex = peek(1) == '0' ? 2 : 1;
    if (toLower(peek(hex)) == 'x' && hexValue(peek(hex + 1)) >= 0 && hexValue(peek(hex + 2)) >= 0)
        return take(hex + 3, hexValue(peek(hex + 1)) * 16 + hexValue(peek(hex + 2)));
    if (isOctal(peek(1)) && isOctal(peek(2)) && isOctal(peek(3))) {
        const int value = (peek(1) - '0') * 64 + (peek(2) - '0') * 8 + (peek(3) - '0');
        if (value > 255) session_.report(say::badEscape, spanOf(at_, at_ + 4), text_.substr(at_, 4));
        return take(4, value);
    }
    const char control = controlOfEscape(peek(1));
    return take(2, control != 0 || peek(1) == '0' ? control : peek(1));
}

inline bool Lexer::scanRaw() {
    const char* const end = text_.data() + text_.size();
    const char* digits = text_.data() + at_ + 2;
    for (; *digits != '"' && end - digits >= ptrdiff_t{2 * hexBlockSize}; digits += 2 * hexBlockSize) {
        if (decodeHexBlock(digits, literal_.extend(hexBlockSize))) continue;
        literal_.truncate(literal_.size() - hexBlockSize);
        break;
    }
    for (; *digits != '"'; digits += 2) {
        if (hexValue(digits[0]) < 0 || hexValue(digits[1]) < 0) {
            reportBadRaw();
            return false;
        }
        literal_ << static_cast<char>(hexValue(digits[0]) * 16 + hexValue(digits[1]));
    }
    at_ = static_cast<size_t>(digits + 1 - text_.data());
    return true;
}

[[gnu::noinline]] void Lexer::reportBadRaw() {
    const size_t begin = at_;
    const size_t close = std::min(text_.find('"', begin + 2), text_.size());
    at_ = std::min(close + 1, text_.size());
    if (const size_t end = lineEnd(text_, begin); end <= close) {
        at_ = end;
        session_.report(say::unterminated, from(begin), "raw literal");
    } else {
        session_.report(say::badRawData, from(begin));
    }
}

} // namespace kiln::rdef
