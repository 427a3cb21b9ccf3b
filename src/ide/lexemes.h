#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

/// The outward shape of a source as it is written: with comments, before macros, and whatever errors it has.
namespace kiln {

struct LexicalRules {
    /// What a dot between two names is: a symbol of its own, a letter of one name, or a step to a member in one lexeme.
    enum class Dots { apart, inName, toMember };

    std::string_view lineComment;
    bool hasBlockComments = false;
    std::string_view quotes = "\"";
    /// A backslash keeps a quote from ending its string.
    bool hasEscapes = true;
    /// Characters that belong to the name, number or string that they touch.
    std::string_view prefixes = {};
    Dots dots = Dots::apart;
    bool ignoresCase = false;
    /// A statement ends with its line.
    bool isLineBased = false;
    /// Each line is `key = value`, and a definition is a run of sections.
    bool hasSections = false;
    /// The operators of several characters, longest first, separated by spaces.
    std::string_view operators = {};
};

struct Lexeme {
    enum class Kind : uint8_t { none, name, number, string, comment, symbol };

    std::string_view text;
    uint32_t begin = 0;
    /// Lines count from 0.
    uint32_t line = 0;
    Kind kind = Kind::none;

    size_t end() const { return begin + text.size(); }
    bool is(std::string_view spelling) const { return text == spelling; }
    bool isName() const { return kind == Kind::name; }
    bool opens() const { return is("(") || is("{") || is("["); }
    bool closes() const { return is(")") || is("}") || is("]"); }
};

std::vector<Lexeme> scanLexemes(std::string_view text, const LexicalRules& rules);

} // namespace kiln
