#include "ide/lexemes.h"

#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

class LexemeScanner {
public:
    LexemeScanner(std::string_view text, const LexicalRules& rules)
        : text_(text), rules_(rules), operators_(split(rules.operators, ' ')) {}

    std::pair<Lexeme::Kind, size_t> scan(size_t begin) const {
        const std::string_view rest = text_.substr(begin);
        if (rest[0] == rules_.lineComment[0] && rest.starts_with(rules_.lineComment))
            return {Lexeme::Kind::comment, lineEnd(text_, begin)};
        if (rest[0] == '/' && rules_.hasBlockComments && rest.starts_with("/*"))
            return {Lexeme::Kind::comment, std::min(text_.find("*/", begin + 2), text_.size() - 2) + 2};
        const size_t at = begin + (isOneOf(rest[0], rules_.prefixes) ? 1 : 0);
        const char first = charAt(text_, at);
        if (isOneOf(first, rules_.quotes)) return {Lexeme::Kind::string, stringEnd(at)};
        if (isDigit(first) || (first == '.' && isDigit(charAt(text_, at + 1))))
            return {Lexeme::Kind::number, numberEnd(at)};
        if (isNameStart(first) || !isAscii(first))
            return {Lexeme::Kind::name, skipWhile(text_, at, [&](char c) {
                        return isNamePart(c) || !isAscii(c) || (c == '.' && rules_.dots != LexicalRules::Dots::apart);
                    })};
        for (const std::string_view spelling : operators_)
            if (spelling[0] == rest[0] && rest.starts_with(spelling))
                return {Lexeme::Kind::symbol, begin + spelling.size()};
        return {Lexeme::Kind::symbol, begin + 1};
    }

private:
    size_t stringEnd(size_t open) const {
        for (size_t at = open + 1; at < text_.size(); ++at) {
            if (text_[at] == '\n') return at;
            if (text_[at] == text_[open]) return at + 1;
            if (text_[at] == '\\' && rules_.hasEscapes && charAt(text_, at + 1) != '\n') ++at;
        }
        return text_.size();
    }

    size_t numberEnd(size_t begin) const {
        const bool hex = toLower(charAt(text_, begin + 1)) == 'x';
        size_t at = begin + 1;
        for (; at < text_.size(); ++at) {
            const bool joins =
                (text_[at] == '\'' || (isOneOf(text_[at], "+-") && !hex && toLower(text_[at - 1]) == 'e')) &&
                isDigit(charAt(text_, at + 1));
            if (!isNamePart(text_[at]) && text_[at] != '.' && !joins) break;
        }
        return at;
    }

    std::string_view text_;
    const LexicalRules& rules_;
    std::vector<std::string_view> operators_;
};

} // namespace

std::vector<Lexeme> scanLexemes(std::string_view text, const LexicalRules& rules) {
    const LexemeScanner scanner(text, rules);
    std::vector<Lexeme> lexemes;
    lexemes.reserve(text.size() / 4);
    uint32_t line = 0;
    for (size_t at = 0; at < text.size();) {
        if (isSpace(text[at])) {
            line += text[at++] == '\n' ? 1 : 0;
            continue;
        }
        const auto [kind, end] = scanner.scan(at);
        lexemes.push_back({text.substr(at, end - at), static_cast<uint32_t>(at), line, kind});
        if (kind == Lexeme::Kind::comment)
            line += static_cast<uint32_t>(std::count(&text[at], text.data() + end, '\n'));
        at = end;
    }
    return lexemes;
}

} // namespace kiln
