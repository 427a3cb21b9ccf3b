#include "ide/layout.h"

#include "support/searching.h"
#include "support/text.h"

namespace kiln {
namespace {

bool isBinaryOperator(const Lexeme& lexeme) {
    return lexeme.kind == Lexeme::Kind::symbol && isOneOf(lexeme.text[0], "=+-*/%&|^<>!") &&
           !isOneOf(lexeme.text, {"!", "--", "++"});
}

class Spacer {
public:
    Spacer(std::span<const Lexeme> lexemes, const Spacing& spacing)
        : lexemes_(lexemes), spacing_(spacing), keywords_(split(spacing.keywords, ' ')) {}

    /// Whether a space belongs before this lexeme. Where that is a matter of taste or of meaning, the author decides.
    bool wantsSpace(size_t index, bool hadOne) const {
        const Lexeme& left = lexemes_[index - 1];
        const Lexeme& right = lexemes_[index];
        if (right.is(",") || right.is(";") || right.is(")") || left.is("(")) return false;
        if (left.is(",") || left.is(";") || isKeyword(left)) return true;
        if (spacing_.colonsFollowNames && (right.is(":") || left.is(":"))) return left.is(":");
        if (joinsOperands(index) || joinsOperands(index - 1)) return true;
        if ((left.is("{") && opensBlock(index - 1) && !right.is("}")) ||
            (right.is("}") && spacing_.padsBraces && !left.is("{")))
            return true;
        if (left.is(")") && isKeyword(right)) return true;
        if (right.is("(") && left.isName()) return hadOne && !spacing_.joinsCalls;
        if ((right.is("{") && (left.isName() || left.is(")"))) || (left.is("}") && right.isName())) return true;
        return hadOne;
    }

private:
    bool isKeyword(const Lexeme& lexeme) const { return contains(keywords_, lexeme.text); }

    bool opensBlock(size_t index) const {
        return spacing_.padsBraces || (index > 0 && (lexemes_[index - 1].is(")") || isKeyword(lexemes_[index - 1])));
    }

    bool joinsOperands(size_t index) const {
        if (index == 0 || !isBinaryOperator(lexemes_[index])) return false;
        const Lexeme& left = lexemes_[index - 1];
        // After a parenthesis, these may be prefixes that follow a cast or a condition.
        if (left.is(")")) return !isOneOf(lexemes_[index].text, {"-", "*", "&"});
        return left.closes() ||
               (left.kind != Lexeme::Kind::symbol && left.kind != Lexeme::Kind::comment && !isKeyword(left));
    }

    std::span<const Lexeme> lexemes_;
    const Spacing& spacing_;
    std::vector<std::string_view> keywords_;
};

} // namespace

std::vector<SourceRow> rowsOf(std::string_view text, std::span<const Lexeme> lexemes) {
    std::vector<SourceRow> rows;
    size_t commentEnd = 0;
    for (size_t begin = 0; begin < text.size();) {
        const size_t end = lineEnd(text, begin);
        size_t count = 0;
        while (count < lexemes.size() && lexemes[count].begin < end) ++count;
        const bool continued = commentEnd > begin;
        if (count > 0) commentEnd = lexemes[count - 1].end();
        rows.push_back({text.substr(begin, end - begin), lexemes.first(count), continued || commentEnd > end});
        lexemes = lexemes.subspan(count);
        begin = end + 1;
    }
    return rows;
}

std::string spacedOut(std::span<const Lexeme> lexemes, const Spacing& spacing, size_t verbatimFrom) {
    const Spacer spacer(lexemes, spacing);
    std::string text;
    for (size_t index = 0; index < lexemes.size(); ++index) {
        const Lexeme& lexeme = lexemes[index];
        const size_t size = index == 0 ? 0 : lexeme.begin - lexemes[index - 1].end();
        const std::string_view gap(lexeme.text.data() - size, size);
        // Comments and assignments are often lined up.
        const bool kept =
            index == 0 || index > verbatimFrom || lexeme.kind == Lexeme::Kind::comment || (lexeme.is("=") && size > 1);
        if (kept)
            text += gap;
        else if (spacer.wantsSpace(index, size > 0))
            text += ' ';
        text += lexeme.text;
    }
    // Behind a backslash, a space is what keeps the next line from being joined.
    return trim(text).ends_with('\\') ? text : std::string(trim(text));
}

size_t Indenter::take(std::span<const Lexeme> lexemes, size_t hanging) {
    const bool startsClosing = !lexemes.empty() && lexemes[0].closes();
    const size_t inset = startsClosing ? 0 : 1 + hanging;
    const size_t depth = open_.empty() ? hanging : open_.back().depth + inset;
    size_t current = depth;
    for (const Lexeme& lexeme : lexemes) {
        if (lexeme.opens()) open_.push_back({lexeme.text[0], current});
        if (!lexeme.closes() || open_.empty()) continue;
        current = open_.back().depth;
        open_.pop_back();
    }
    return depth;
}

std::string indented(const SourceRow& row, size_t depth, std::string_view unit, std::string_view content) {
    constexpr size_t deepest = 64;
    std::string text;
    const bool staysLeft =
        row.lexemes.empty() || (row.lexemes[0].kind == Lexeme::Kind::comment && !isSpace(row.text[0]));
    for (size_t level = 0; level < std::min(depth, deepest) && !staysLeft; ++level) text += unit;
    return text.append(content);
}

Lexeme lastCode(std::span<const Lexeme> lexemes, Lexeme otherwise) {
    for (const Lexeme& lexeme : lexemes)
        if (lexeme.kind != Lexeme::Kind::comment) otherwise = lexeme;
    return otherwise;
}

} // namespace kiln
