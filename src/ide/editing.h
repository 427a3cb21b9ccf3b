#pragma once

#include "ide/lexemes.h"
#include "kiln/analysis.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

#include <functional>
#include <span>

namespace kiln {

/// A place where a name is being typed, and what leads up to it.
struct Caret {
    struct Bracket {
        /// The bracket's index in `before`.
        size_t index;
        size_t commas = 0;
    };

    /// The lexemes before the caret, without comments, and without the name or string that the caret is in.
    std::vector<Lexeme> before;
    /// The brackets that are still open, outermost first.
    std::vector<Bracket> brackets;
    /// The text of the file, and where the name starts in it.
    std::string_view text;
    size_t begin = 0;
    uint32_t line = 0;
    bool inString = false;
    /// The symbols of this name that are visible here.
    std::function<std::vector<const Symbol*>(std::string_view name)> lookUp;

    /// 1 is the nearest. Past the start of the file, a lexeme without text.
    Lexeme previous(size_t distance = 1) const { return at(before.size() - distance); }
    Lexeme at(size_t index) const { return index < before.size() ? before[index] : Lexeme(); }
    bool startsLine() const { return before.empty() || before.back().line != line; }
};

/// A class of symbols that fit a place.
struct SymbolFilter {
    SymbolKind kind;
    std::string owner = {};
};

/// What a language gives editors, besides the index that its compiler fills.
struct Editing {
    LexicalRules rules;
    void (*listBuiltIns)(std::vector<Symbol>&);
    std::vector<SymbolFilter> (*wantedAt)(const Caret&);
    /// Changes only spaces and tabs. The text has line feeds.
    std::string (*layOut)(std::string_view text);
    /// Extensions of the files that it formats, separated by spaces.
    std::string_view formatted;
    bool includedFilesStandAlone = false;
    /// A file is included by its name without the extension, from any folder of the workspace.
    bool includesByStem = false;
    /// A source that is not UTF-8 is always Shift-JIS.
    bool isJapanese = false;
    /// A language may have a second syntax. Files with one of `otherExtensions` are then edited by the rules in
    /// `other`.
    std::string_view otherExtensions = {};
    const Editing* other = nullptr;
    /// Gives 1 if a line opens a block with a keyword, and -1 if it closes one.
    int (*blockStepOf)(std::string_view line) = nullptr;

    const Editing& of(std::string_view path) const {
        return other && contains(wordsOf(otherExtensions), extensionOf(path)) ? *other : *this;
    }
};

/// Adds a symbol for each word of a list.
void addWords(std::vector<Symbol>& symbols, SymbolKind kind, std::string_view words, std::string_view owner = {});

/// A symbol that can be called. Its detail is its signature, and then `suffix`.
Symbol callable(SymbolKind kind, std::string_view name, std::vector<std::string> parameters,
                std::string_view suffix = {}, std::string_view brackets = "()");

} // namespace kiln
