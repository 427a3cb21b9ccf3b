#include "api/languages.h"
#include "support/names.h"
#include "support/searching.h"

namespace kiln {
namespace {

const Editing& editingOf(const Analysis& analysis, uint32_t file) {
    return languageNamed(analysis.language)->editing->of(analysis.files[file].path);
}

/// What a place in a file is, and the symbols that can be named there.
class CompletionContext {
public:
    CompletionContext(const Analysis& analysis, const std::vector<Symbol>& builtIns, uint32_t file, size_t offset)
        : analysis_(analysis), builtIns_(builtIns), rules_(editingOf(analysis, file).rules), file_(file),
          offset_(offset) {
        const std::string_view text = caret.text = analysis.files[file].text;
        caret.before = scanLexemes(text.substr(0, lineEnd(text, offset)), rules_);
        caret.line =
            static_cast<uint32_t>(std::count(text.begin(), text.begin() + static_cast<ptrdiff_t>(offset), '\n'));
        findWord();
        std::erase_if(caret.before, [](const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::comment; });
        findBrackets();
        caret.lookUp = [this](std::string_view name) {
            return visible([&](const Symbol& symbol) { return isNamed(symbol, name); });
        };
    }
    CompletionContext(const CompletionContext&) = delete;
    CompletionContext& operator=(const CompletionContext&) = delete;

    Caret caret;
    Range word;

    bool isNamed(const Symbol& symbol, std::string_view name) const {
        return rules_.ignoresCase ? equalsIgnoringCase(symbol.name, name) : symbol.name == name;
    }

    template <class Test> std::vector<const Symbol*> visible(const Test& test) const {
        std::vector<const Symbol*> found;
        for (const std::vector<Symbol>* symbols : {&analysis_.symbols, &builtIns_})
            for (const Symbol& symbol : *symbols)
                if ((!symbol.scope || symbol.scope.holds(file_, offset_)) && test(symbol)) found.push_back(&symbol);
        return found;
    }

    std::vector<const Symbol*> fitting() const {
        const std::vector<SymbolFilter> wanted =
            inComment_ ? std::vector<SymbolFilter>() : editingOf(analysis_, file_).wantedAt(caret);
        return visible([&](const Symbol& symbol) {
            return anyOf(wanted, [&](const SymbolFilter& each) {
                return each.kind == symbol.kind && equalsIgnoringCase(each.owner, symbol.owner);
            });
        });
    }

private:
    void findWord() {
        std::vector<Lexeme>& before = caret.before;
        const auto inWord = [&](const Lexeme& lexeme) {
            return lexeme.isName() || (lexeme.text.size() == 1 && isOneOf(lexeme.text[0], rules_.prefixes));
        };
        while (!before.empty() && before.back().begin >= offset_ + (before.back().isName() ? 1 : 0)) before.pop_back();
        const Lexeme last = caret.previous();
        const bool closed = last.text.size() > 1 && last.text.back() == last.text.front();
        size_t begin = offset_;
        size_t end = offset_;
        inComment_ = last.kind == Lexeme::Kind::comment && offset_ < last.end() + (last.text.ends_with("*/") ? 0 : 1);
        caret.inString = last.kind == Lexeme::Kind::string && offset_ < last.end() + (closed ? 0 : 1);
        if (caret.inString) {
            begin = last.begin + 1;
            end = closed ? last.end() - 1 : offset_;
        } else if (inWord(last) && offset_ <= last.end()) {
            begin = last.begin;
            end = last.end();
        }
        if (begin < end || caret.inString) before.pop_back();
        // In `Type.constant` and `variable.member`, only the last part is being typed.
        if (const size_t dot = caret.text.substr(begin, offset_ - begin).rfind('.');
            dot != std::string_view::npos && rules_.dots == LexicalRules::Dots::toMember && !caret.inString &&
            isDefined(caret.text.substr(begin, std::min(dot, last.text.find('.'))))) {
            before.push_back({caret.text.substr(begin, dot), last.begin, last.line, Lexeme::Kind::name});
            before.push_back({".", static_cast<uint32_t>(begin + dot), last.line, Lexeme::Kind::symbol});
            begin += dot + 1;
        }
        caret.begin = begin;
        word = {file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
    }

    bool isDefined(std::string_view name) const {
        return !visible([&](const Symbol& symbol) {
                    return isNamed(symbol, name) && (symbol.definition || symbol.kind == SymbolKind::type);
                }).empty();
    }

    void findBrackets() {
        for (size_t index = 0; index < caret.before.size(); ++index) {
            const Lexeme& lexeme = caret.before[index];
            if (lexeme.kind != Lexeme::Kind::symbol || (rules_.isLineBased && lexeme.line != caret.line)) continue;
            // A parenthesis that an earlier statement left open does not reach this far.
            while (!caret.brackets.empty() && (lexeme.is(";") || lexeme.is("}")) &&
                   caret.before[caret.brackets.back().index].is("("))
                caret.brackets.pop_back();
            if (lexeme.opens()) caret.brackets.push_back({index});
            if (caret.brackets.empty()) continue;
            if (lexeme.is(",")) ++caret.brackets.back().commas;
            if (lexeme.closes()) caret.brackets.pop_back();
        }
    }

    const Analysis& analysis_;
    const std::vector<Symbol>& builtIns_;
    const LexicalRules& rules_;
    uint32_t file_;
    size_t offset_;
    bool inComment_ = false;
};

} // namespace

Completion Assistant::complete(size_t offset) const {
    const CompletionContext here(analysis_, builtIns_, file_, offset);
    Completion completion{here.word, here.fitting()};
    NameMap<bool> seen;
    std::erase_if(completion.symbols, [&](const Symbol* symbol) {
        const bool isTyped = symbol->definition == here.word;
        const bool isNameless = symbol->kind != SymbolKind::text && symbol->definition && !isValidName(symbol->name);
        return isTyped || isNameless || !seen.insert(symbol->name, true).second;
    });
    return completion;
}

CallInProgress Assistant::callAt(size_t offset) const {
    const CompletionContext here(analysis_, builtIns_, file_, offset);
    const Caret& caret = here.caret;
    for (auto bracket = caret.brackets.rbegin(); bracket != caret.brackets.rend(); ++bracket) {
        std::vector<const Symbol*> overloads = caret.lookUp(caret.at(bracket->index - 1).text);
        std::erase_if(overloads, [](const Symbol* symbol) { return !symbol->parameters; });
        if (!overloads.empty()) return {overloads, bracket->commas};
    }
    return {};
}

const Occurrence* Assistant::occurrenceAt(size_t offset) const {
    const auto rank = [&](const Occurrence& each) {
        return std::pair(each.range.end == offset, each.range.end - each.range.begin);
    };
    const Occurrence* best = nullptr;
    for (const Occurrence& each : analysis_.occurrences)
        if (each.range.holds(file_, offset) && (!best || rank(each) < rank(*best))) best = &each;
    return best;
}

Completion Assistant::meaningsAt(size_t offset) const {
    const Occurrence* occurrence = occurrenceAt(offset);
    if (occurrence && occurrence->isSpelled) return {occurrence->range, {&analysis_.symbols[occurrence->symbol]}};
    const CompletionContext here(analysis_, builtIns_, file_, offset);
    const std::string_view name = here.caret.text.substr(here.word.begin, here.word.end - here.word.begin);
    Completion meanings{here.word, here.fitting()};
    std::erase_if(meanings.symbols, [&](const Symbol* symbol) { return !here.isNamed(*symbol, name); });
    if (meanings.symbols.empty() && occurrence) return {occurrence->range, {&analysis_.symbols[occurrence->symbol]}};
    return meanings;
}

std::vector<std::pair<Range, const Symbol*>> Assistant::names() const {
    const LexicalRules& rules = editingOf(analysis_, file_).rules;
    const auto keyOf = [&](std::string_view name) { return rules.ignoresCase ? lowerCased(name) : std::string(name); };
    std::map<std::string, const Symbol*> builtIn;
    for (const Symbol& symbol : builtIns_)
        if (symbol.owner.empty() && symbol.kind != SymbolKind::directive) builtIn.emplace(keyOf(symbol.name), &symbol);
    std::map<uint32_t, std::pair<Range, const Symbol*>> found;
    for (const Occurrence& each : analysis_.occurrences)
        if (each.range.file == file_ && each.isSpelled)
            found.emplace(each.range.begin, std::pair(each.range, &analysis_.symbols[each.symbol]));
    const std::string_view text = analysis_.files[file_].text;
    uint32_t lastLine = UINT32_MAX;
    for (const Lexeme& lexeme : scanLexemes(text, rules)) {
        const bool isKey = std::exchange(lastLine, lexeme.line) != lexeme.line && rules.hasSections;
        if (const auto known = lexeme.isName() && !isKey ? builtIn.find(keyOf(lexeme.text)) : builtIn.end();
            known != builtIn.end())
            found.emplace(lexeme.begin,
                          std::pair(Range{file_, lexeme.begin, static_cast<uint32_t>(lexeme.end())}, known->second));
    }
    std::vector<std::pair<Range, const Symbol*>> ordered;
    for (const auto& [begin, name] : found)
        if (ordered.empty() || ordered.back().first.end <= begin) ordered.push_back(name);
    return ordered;
}

std::vector<std::pair<Range, bool>> Assistant::folds() const {
    const LexicalRules& rules = editingOf(analysis_, file_).rules;
    const std::string_view text = analysis_.files[file_].text;
    const std::vector<Lexeme> lexemes = scanLexemes(text, rules);
    std::vector<std::pair<Range, bool>> found;
    const auto add = [&](size_t begin, size_t end, bool isComment) {
        if (lineEnd(text, begin) < end)
            found.emplace_back(Range{file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)}, isComment);
    };
    for (const Symbol& symbol : analysis_.symbols)
        if (symbol.extent.file == file_ && rules.hasSections) add(symbol.extent.begin, symbol.extent.end, false);
    std::vector<size_t> open;
    const auto stepOf = editingOf(analysis_, file_).blockStepOf;
    for (size_t begin = 0; stepOf && begin < text.size(); begin = lineEnd(text, begin) + 1) {
        const int step = stepOf(text.substr(begin, lineEnd(text, begin) - begin));
        if (step > 0) open.push_back(begin);
        if (step >= 0 || open.empty()) continue;
        add(open.back(), begin - 1, false);
        open.pop_back();
    }
    open.clear();
    std::optional<size_t> section;
    for (size_t index = 0; index <= lexemes.size(); ++index) {
        const bool atEnd = index == lexemes.size();
        if (atEnd || (rules.hasSections && lexemes[index].is("[") &&
                      (index == 0 || lexemes[index - 1].line != lexemes[index].line))) {
            if (section) add(*section, lexemes[index - 1].end(), false);
            if (atEnd) break;
            section = lexemes[index].begin;
        }
        const Lexeme& lexeme = lexemes[index];
        if (lexeme.opens()) open.push_back(lexeme.begin);
        if (lexeme.closes() && !open.empty()) {
            add(open.back(), lexemes[index - 1].end(), false);
            open.pop_back();
        }
        if (lexeme.kind != Lexeme::Kind::comment) continue;
        while (index + 1 < lexemes.size() && lexemes[index + 1].kind == lexeme.kind &&
               lexemes[index + 1].line == lexemes[index].line + 1)
            ++index;
        add(lexeme.begin, lexemes[index].end(), true);
    }
    return found;
}

bool Assistant::isValidName(std::string_view name) const {
    const LexicalRules& rules = editingOf(analysis_, file_).rules;
    const auto fits = [&](char c) {
        return isNamePart(c) || (rules.dots == LexicalRules::Dots::inName && (c == '.' || !isAscii(c)));
    };
    return !name.empty() && !isDigit(name[0]) && name[0] != '.' && allOf(name, fits);
}

} // namespace kiln
