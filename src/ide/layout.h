#pragma once

#include "ide/lexemes.h"

#include <span>
#include <string>

/// What the formatters share. They never add, join or remove a line, since results and messages name lines.
namespace kiln {

struct SourceRow {
    /// The row's text, without its line feed.
    std::string_view text;
    std::span<const Lexeme> lexemes;
    /// The row lies in a comment of several lines, or opens one.
    bool inLongComment = false;
};

std::vector<SourceRow> rowsOf(std::string_view text, std::span<const Lexeme> lexemes);

struct Spacing {
    /// Names that a space parts from a parenthesis, and that are no operand. Separated by spaces.
    std::string_view keywords = {};
    /// `x: 1`
    bool colonsFollowNames = false;
    /// `name(` becomes a call even if it is written apart.
    bool joinsCalls = true;
    /// `{ a }`, for lists as for blocks.
    bool padsBraces = false;
};

/// A row's lexemes with the usual spaces between them. From `verbatimFrom` on, they keep theirs.
std::string spacedOut(std::span<const Lexeme> lexemes, const Spacing& spacing, size_t verbatimFrom = SIZE_MAX);

/// Gives each row of a language with braces its depth.
class Indenter {
public:
    /// The row's depth. `hanging` is how much deeper it stands because it continues a statement.
    size_t take(std::span<const Lexeme> lexemes, size_t hanging);
    bool inParentheses() const { return !open_.empty() && open_.back().bracket != '{'; }
    bool atTop() const { return open_.empty(); }

private:
    struct Open {
        char bracket;
        size_t depth;
    };
    std::vector<Open> open_;
};

/// A comment in the first column is code that was switched off, and stays there.
std::string indented(const SourceRow& row, size_t depth, std::string_view unit, std::string_view content);

/// The last lexeme that is not a comment, or else `otherwise`.
Lexeme lastCode(std::span<const Lexeme> lexemes, Lexeme otherwise);

} // namespace kiln
