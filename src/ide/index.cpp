#include "ide/index.h"

#include "ide/editing.h"

#include "support/names.h"

#include <map>
#include <tuple>
#include <unordered_map>

namespace kiln {
namespace {

/// Expansions can repeat one place millions of times. Real files stay far below this.
constexpr size_t mostNotes = 2'000'000;

auto orderOf(const Occurrence& each) {
    return std::tuple(each.range.file, each.range.begin, each.range.end, each.symbol);
}

void sortAndMerge(std::vector<Occurrence>& occurrences) {
    std::sort(occurrences.begin(), occurrences.end(),
              [](const auto& a, const auto& b) { return orderOf(a) < orderOf(b); });
    occurrences.erase(std::unique(occurrences.begin(), occurrences.end(),
                                  [](const auto& a, const auto& b) { return orderOf(a) == orderOf(b); }),
                      occurrences.end());
}

/// Finds where names are written, when the compiler knew only the line or the macro call.
class NameFinder {
public:
    NameFinder(const Analysis& analysis, const Editing& editing)
        : analysis_(analysis), editing_(editing), rules_(editing.rules) {}

    std::string_view textOf(Range range) const {
        return std::string_view(analysis_.files[range.file].text).substr(range.begin, range.end - range.begin);
    }

    bool spells(std::string_view text, const Symbol& symbol) const {
        return rules_.ignoresCase ? equalsIgnoringCase(text, symbol.name) : text == symbol.name;
    }

    /// Uses come in order, so the last answer is often the next.
    Range linesOf(Range range) {
        const std::string_view text = analysis_.files[range.file].text;
        if (lastLine_.holds(range.file, range.begin) && range.end <= lastLine_.end) return lastLine_;
        const auto begin = static_cast<uint32_t>(text.substr(0, range.begin).rfind('\n') + 1);
        lastLine_ = {range.file, begin, static_cast<uint32_t>(lineEnd(text, range.begin))};
        return {range.file, begin, static_cast<uint32_t>(lineEnd(text, range.end))};
    }

    /// What follows a macro's name and its parameters.
    Range bodyOf(const Symbol& macro) const {
        Range body{macro.definition.file, macro.definition.end, macro.definition.end};
        if (macro.extent.file == body.file) body.end = std::max(body.end, macro.extent.end);
        if (macro.parameters) body.begin += static_cast<uint32_t>(textOf(body).find_first_of(")}") + 1);
        return body;
    }

    /// Macros are expanded even in strings and comments; nothing else counts there.
    std::vector<Range> find(Range range, const Symbol& symbol) {
        const std::string_view text = textOf(range);
        const size_t size = symbol.name.size();
        const bool dotsJoin = rules_.dots == LexicalRules::Dots::inName;
        const auto joins = [&](char c) { return isNamePart(c) || !isAscii(c) || (c == '.' && dotsJoin); };
        std::vector<Range> found;
        work_ += text.size();
        if (work_ > 50'000'000) return found;
        for (size_t at = 0; size > 0 && at + size <= text.size(); ++at)
            if ((at == 0 || !joins(text[at - 1])) && !joins(charAt(text, at + size)) &&
                spells(text.substr(at, size), symbol))
                found.push_back({range.file, static_cast<uint32_t>(range.begin + at),
                                 static_cast<uint32_t>(range.begin + at + size)});
        if (symbol.kind == SymbolKind::macro || found.empty() || text.size() <= size + 2 ||
            text.find_first_of("\"';/{") == std::string_view::npos)
            return found;
        const std::vector<Lexeme> lexemes = scanLexemes(text, editing_.of(analysis_.files[range.file].path).rules);
        work_ += 8 * text.size();
        std::erase_if(found, [&](Range word) {
            const size_t at = word.begin - range.begin;
            const auto around = std::partition_point(lexemes.begin(), lexemes.end(),
                                                     [&](const Lexeme& each) { return each.end() <= at; });
            return !around->isName() || (dotsJoin && at > 0 && text[at - 1] == '{');
        });
        return found;
    }

private:
    const Analysis& analysis_;
    const Editing& editing_;
    const LexicalRules& rules_;
    Range lastLine_;
    size_t work_ = 0;
};

void locateUses(Analysis& analysis, const std::vector<Occurrence>& uses, NameFinder& finder) {
    // By the start of their line: the macros that are used there.
    std::map<std::pair<uint32_t, uint32_t>, std::vector<uint32_t>> macros;
    for (const Occurrence& use : uses)
        if (analysis.symbols[use.symbol].kind == SymbolKind::macro) {
            std::vector<uint32_t>& used = macros[{use.range.file, finder.linesOf(use.range).begin}];
            if (used.size() < 100) used.push_back(use.symbol);
        }
    std::map<std::pair<uint32_t, uint32_t>, bool> inBodies;
    for (const Occurrence& use : uses) {
        const Symbol& symbol = analysis.symbols[use.symbol];
        if (finder.spells(finder.textOf(use.range), symbol)) {
            analysis.occurrences.push_back(use);
            continue;
        }
        const auto addFrom = [&](Range range) {
            const std::vector<Range> found = finder.find(range, symbol);
            for (const Range word : found) analysis.occurrences.push_back({word, use.symbol});
            return !found.empty();
        };
        bool spelled = addFrom(use.range);
        if (const auto used =
                macros.empty() ? macros.end() : macros.find({use.range.file, finder.linesOf(use.range).begin});
            used != macros.end()) {
            spelled = spelled || addFrom(finder.linesOf(use.range));
            for (const uint32_t macro : used->second) {
                const auto [known, isNew] = inBodies.try_emplace({macro, use.symbol});
                if (isNew) known->second = addFrom(finder.bodyOf(analysis.symbols[macro]));
                spelled = spelled || known->second;
            }
        }
        if (!spelled) analysis.occurrences.push_back({use.range, use.symbol, false});
    }
}

} // namespace

void Index::use(Span site, std::string_view name, Span definition) {
    if (definition && site && uses_.size() < mostNotes) uses_.push_back({site, definition, hashName(name)});
}

void Index::hint(Span span, std::string text) { illustrate(span, std::move(text), {}); }

void Index::illustrate(Span span, std::string text, std::string subject) {
    constexpr size_t longest = 2000;
    if (text.size() > longest) text.replace(longest, std::string::npos, "...");
    if (hints_.size() < mostNotes / 20) hints_.emplace_back(span, Hint{{}, std::move(text), std::move(subject)});
}

void Index::lookUpAtRunTime(Span span, std::string_view name, SymbolKind kind, bool isShared) {
    if (span) lookups_.emplace_back(span, Lookup{{}, std::string(name), kind, isShared});
}

void Index::resolve(const Sources& sources, const Editing& editing, Analysis& analysis) {
    std::unordered_map<const char*, uint32_t> files;
    const auto fileOf = [&](SourceId source) {
        const std::string_view text = sources.text(source);
        const auto [known, isNew] = files.try_emplace(text.data(), static_cast<uint32_t>(analysis.files.size()));
        if (isNew) analysis.files.push_back({sources.path(source), std::string(text)});
        return known->second;
    };
    const auto rangeOf = [&](Span span) {
        const auto end = std::min(span.end, static_cast<uint32_t>(sources.text(span.source).size()));
        return span ? Range{fileOf(span.source), std::min(span.begin, end), end} : Range();
    };
    const auto keyOf = [&](Span definition, uint32_t nameHash) {
        return (uint64_t{nameHash + fileOf(definition.source)} << 32) | definition.begin;
    };
    for (const SourceId source : sources.loaded()) fileOf(source);

    NameFinder finder(analysis, editing);
    std::unordered_map<uint64_t, uint32_t> symbols(definitions_.size());
    analysis.symbols.reserve(definitions_.size());
    for (auto& [symbol, places] : definitions_) {
        const auto number = static_cast<uint32_t>(analysis.symbols.size());
        if (!places.definition) analysis.symbols.push_back(symbol);
        if (!places.definition || !symbols.try_emplace(keyOf(places.definition, hashName(symbol.name)), number).second)
            continue;
        symbol.definition = rangeOf(places.definition);
        symbol.extent = rangeOf(places.extent);
        symbol.scope = rangeOf(places.scope);
        const bool exact = finder.spells(finder.textOf(symbol.definition), symbol);
        const std::vector<Range> words = exact ? std::vector<Range>() : finder.find(symbol.definition, symbol);
        if (!words.empty()) symbol.definition = words[0];
        analysis.occurrences.push_back({symbol.definition, number, exact || !words.empty()});
        analysis.symbols.push_back(std::move(symbol));
    }
    std::vector<Occurrence> uses;
    uses.reserve(uses_.size());
    for (const Use& use : uses_)
        if (const auto symbol = symbols.find(keyOf(use.definition, use.nameHash)); symbol != symbols.end())
            uses.push_back({rangeOf(use.site), symbol->second});
    sortAndMerge(uses);
    locateUses(analysis, uses, finder);
    sortAndMerge(analysis.occurrences);
    analysis.hints.reserve(hints_.size());
    for (auto& [span, hint] : hints_) analysis.hints.emplace_back(std::move(hint)).range = rangeOf(span);
    for (auto& [span, inlay] : inlays_) analysis.inlays.emplace_back(std::move(inlay)).range = rangeOf(span);
    for (auto& [span, lookup] : lookups_) analysis.lookups.emplace_back(std::move(lookup)).range = rangeOf(span);
}

} // namespace kiln
