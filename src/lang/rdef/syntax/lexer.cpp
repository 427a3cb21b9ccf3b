#include "lang/rdef/syntax/lexer.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource.h"
#include "lang/rdef/syntax/hex.h"
#include "support/bytes.h"
#include "support/paths.h"
#include "support/text.h"

#include <array>
#include <utility>

namespace kiln::rdef {
namespace {

/// A slash is `other`, since it may open a comment.
enum class CharacterClass : uint8_t { other, space, symbol, letter, digit };

constexpr auto characterClasses = [] {
    std::array<CharacterClass, 256> classes{};
    for (char c = 0; c < 127; ++c)
        classes[static_cast<uint8_t>(c)] = isSpace(c)                        ? CharacterClass::space
                                           : isOneOf(c, ",;{}()=[]+-*%^|&~") ? CharacterClass::symbol
                                           : isNameStart(c)                  ? CharacterClass::letter
                                           : isDigit(c)                      ? CharacterClass::digit
                                                                             : CharacterClass::other;
    return classes;
}();

CharacterClass classOf(char c) { return characterClasses[static_cast<uint8_t>(c)]; }

bool isBlank(char c) { return c == ' ' || c == '\t'; }
bool isOctal(char c) { return c >= '0' && c <= '7'; }

} // namespace

Lexer::Lexer(Session& session, SourceId script)
    : session_(session), script_(script), here_{script, session.sources.text(script), 0} {}

char Lexer::peek(size_t ahead) const { return charAt(here_.text, here_.at + ahead); }

std::optional<std::string> Lexer::findFile(std::string_view name, Span site) {
    auto path = session_.loader.find(name, {folderOf(session_.sources.path(script_))});
    if (!path) path = session_.loader.find(name, {folderOf(session_.sources.path(site.source))});
    if (!path) session_.report(say::fileNotFound, site, name);
    return path;
}

inline void Lexer::skipBlanks() {
    const char* next = here_.text.data() + here_.at;
    while (isSpace(*next)) ++next;
    here_.at = static_cast<size_t>(next - here_.text.data());
    if (*next == '/' || *next == '#') skipComments();
}

void Lexer::skipComments() {
    auto& [source, text, at] = here_;
    for (;;) {
        at = skipWhile(text, at, isSpace);
        if (peek() != '/' && peek() != '#') return;
        if (peek() == '/' && peek(1) == '*') {
            const size_t close = text.find("*/", at + 2);
            if (close == std::string_view::npos) session_.report(say::unterminated, {source, at, at + 2}, "comment");
            at = close == std::string_view::npos ? text.size() : close + 2;
        } else if ((peek() == '/' && peek(1) == '/') || (peek() == '#' && peek(1) == ' ' && isDigit(peek(2)))) {
            // The second kind is a line marker from the C preprocessor.
            at = lineEnd(text, at);
        } else {
            return;
        }
    }
}

bool Lexer::takeDirective() {
    const SourceId source = here_.source;
    const std::string_view text = here_.text;
    const size_t begin = here_.at;
    const size_t word = skipWhile(text, begin + 1, isBlank);
    if (peek() != '#' || !isNameStart(charAt(text, word))) return false;
    const size_t wordEnd = skipWhile(text, word, isNamePart);
    const size_t open = skipWhile(text, wordEnd, isBlank);
    const size_t close = text.find_first_of("\"\n", open + 1);
    here_.at = lineEnd(text, begin);
    if (const std::string_view name = text.substr(word, wordEnd - word); name != "include") {
        session_.reportUnknown("directive", {source, word, wordEnd}, Speller(name).offer("include"));
    } else if (charAt(text, open) != '"' || charAt(text, close) != '"') {
        attempt([&] {
            session_.failExpecting("a file name in double quotes", {source, open, here_.at},
                                   text.substr(open, here_.at - open + 1));
        });
    } else {
        here_.at = close + 1;
        const auto path = findFile(text.substr(open + 1, close - open - 1), from(open));
        if (const auto included = path ? session_.loader.include(*path, from(open)) : std::nullopt) {
            includers_.push_back(here_);
            here_ = {*included, session_.sources.text(*included), 0};
        }
    }
    return true;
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

// Symbols and names are most tokens. They take this path, which calls nothing.
void Lexer::next(Token& token) {
    const char* const text = here_.text.data();
    const char* begin = text + here_.at;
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
        here_.at = static_cast<size_t>(begin - text);
        return nextLiteral(token);
    }
    here_.at = static_cast<size_t>(end - text);
    token.span = from(static_cast<size_t>(begin - text));
    token.text = {begin, static_cast<size_t>(end - begin)};
}

[[gnu::noinline]] void Lexer::nextLiteral(Token& token) {
    const char* const begin = here_.text.data() + here_.at;
    const char* const end = scanSimpleLiteral(begin, token);
    if (!end) return nextOfAnyKind(token);
    token.symbol = 0;
    token.text = {begin, static_cast<size_t>(end - begin)};
    here_.at += token.text.size();
    token.span = from(here_.at - token.text.size());
}

[[gnu::noinline]] void Lexer::nextOfAnyKind(Token& token) {
    for (;;) {
        skipBlanks();
        if (here_.at == here_.text.size() && !includers_.empty()) {
            here_ = includers_.back();
            includers_.pop_back();
        } else if (peek() != '#' || !takeDirective()) {
            break;
        }
    }
    const size_t begin = here_.at;
    token.symbol = classOf(peek()) == CharacterClass::symbol || peek() == '/' ? peek() : '\0';
    if (token.symbol != 0) ++here_.at;
    token.kind = token.symbol != 0 ? TokenKind::symbol : scan(token);
    token.span = from(begin);
    token.text = {here_.text.data() + begin, here_.at - begin};
}

TokenKind Lexer::scan(Token& token) {
    const char c = peek();
    if (here_.at == here_.text.size()) return TokenKind::end;

    if (isNameStart(c)) {
        here_.at = skipWhile(here_.text, here_.at, isNamePart);
        return TokenKind::name;
    }
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) return scanNumber(token);
    if (c == '\'') return scanCode(token);
    if (c == '#' && (peek(1) == '\'' || isDigit(peek(1)))) {
        const size_t begin = here_.at++;
        const TokenKind kind = peek() == '\'' ? scanCode(token) : scanNumber(token);
        if (kind == TokenKind::invalid) return kind;
        if (kind == TokenKind::integer && token.integer <= UINT32_MAX) return TokenKind::typeCode;
        session_.report(say::numberTooLarge, from(begin), session_.sources.text(from(begin)), 32);
        return TokenKind::invalid;
    }
    if (c == '"' || (c == '$' && peek(1) == '"')) return scanLiterals(token);
    here_.at += session_.reportStray(here_.text, here_.at, {here_.source, here_.at, here_.at + 1});
    return TokenKind::invalid;
}

TokenKind Lexer::scanNumber(Token& token) {
    auto& [source, text, at] = here_;
    const size_t begin = at;
    const char prefix = peek() == '0' ? toLower(peek(1)) : '\0';
    const auto isPart = [](char c) { return isNamePart(c) || c == '.'; };
    at = skipWhile(text, at, isPart);
    if (prefix != 'x' && toLower(text[at - 1]) == 'e' && isOneOf(peek(), "+-")) at = skipWhile(text, at + 1, isPart);
    const std::string_view spelling = text.substr(begin, at - begin);

    if (prefix != 'x' && std::any_of(spelling.begin(), spelling.end(), [](char c) { return isOneOf(c, ".eE"); })) {
        if (const auto value = parseDouble(spelling)) {
            token.real = *value;
            return TokenKind::real;
        }
    }
    const int base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : spelling[0] == '0' ? 8 : 10;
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
    const size_t begin = here_.at;
    const std::string_view characters = here_.text.substr(begin + 1, 4);
    if (peek(5) == '\'' && characters.find('\n') == std::string_view::npos) {
        token.integer = fourCharacters(characters);
        here_.at += 6;
        return TokenKind::integer;
    }
    here_.at = skipWhile(here_.text, begin + 1, [](char c) { return !isOneOf(c, "';\n"); });
    if (peek() == '\'') ++here_.at;
    session_.report(say::badTypeCode, from(begin));
    return TokenKind::invalid;
}

TokenKind Lexer::scanLiterals(Token& token) {
    const char opener = peek();
    size_t end = 0;
    literal_.truncate(0);
    do {
        if (!(opener == '"' ? scanString() : scanRaw())) return TokenKind::invalid;
        end = here_.at;
        skipBlanks();
    } while (peek() == opener && (opener == '"' || peek(1) == '"'));
    here_.at = end;
    if (opener == '"') literal_ << '\0';
    token.bytes = session_.keep(literal_.view());
    return opener == '"' ? TokenKind::string : TokenKind::raw;
}

bool Lexer::scanString() {
    auto& [source, text, at] = here_;
    const size_t begin = at++;
    for (;;) {
        const size_t plain = at;
        at = skipWhile(text, at, [](char c) { return c != '"' && c != '\\' && c != '\n'; });
        literal_ << text.substr(plain, at - plain);
        if (peek() != '\\' || peek(1) == '\n' || at + 1 == text.size()) break;
        literal_ << scanEscape();
    }
    if (peek() == '"') {
        ++at;
        return true;
    }
    at = lineEnd(text, at);
    session_.report(say::unterminated, from(begin), "string");
    return false;
}

char Lexer::scanEscape() {
    const auto take = [&](size_t size, int value) {
        here_.at += size;
        return static_cast<char>(value);
    };
    const size_t hex = peek(1) == '0' ? 2 : 1;
    if (toLower(peek(hex)) == 'x' && hexValue(peek(hex + 1)) >= 0 && hexValue(peek(hex + 2)) >= 0)
        return take(hex + 3, hexValue(peek(hex + 1)) * 16 + hexValue(peek(hex + 2)));
    if (isOctal(peek(1)) && isOctal(peek(2)) && isOctal(peek(3))) {
        const int value = (peek(1) - '0') * 64 + (peek(2) - '0') * 8 + (peek(3) - '0');
        if (value > 255)
            session_.report(say::badEscape, {here_.source, here_.at, here_.at + 4}, here_.text.substr(here_.at, 4));
        return take(4, value);
    }
    const char control = controlOfEscape(peek(1));
    return take(2, control != 0 || peek(1) == '0' ? control : peek(1));
}

inline bool Lexer::scanRaw() {
    const char* const end = here_.text.data() + here_.text.size();
    const char* digits = here_.text.data() + here_.at + 2;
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
    here_.at = static_cast<size_t>(digits + 1 - here_.text.data());
    return true;
}

[[gnu::noinline]] void Lexer::reportBadRaw() {
    auto& [source, text, at] = here_;
    const size_t begin = at;
    const size_t close = std::min(text.find('"', begin + 2), text.size());
    at = std::min(close + 1, text.size());
    if (const size_t end = lineEnd(text, begin); end <= close) {
        at = end;
        session_.report(say::unterminated, from(begin), "raw literal");
    } else {
        session_.report(say::badRawData, from(begin));
    }
}

} // namespace kiln::rdef
