#include "lang/tpt2/ide/editing.h"

#include "lang/tpt2/syntax/blocks.h"

namespace kiln::tpt2 {
namespace {

void listBuiltIns(std::vector<kiln::Symbol>& symbols) {
    addWords(symbols, SymbolKind::directive,
             "local global const import name budget_cap use_budget "
             "if elseif else end while for break continue switch case function return");
    addWords(symbols, SymbolKind::type, "bool int double string vector");
    addWords(symbols, SymbolKind::keyword, "true false");
    addWords(symbols, SymbolKind::keyword, "true false default", "use_budget");
    addWords(symbols, SymbolKind::keyword, "max", "budget_cap");
    symbols.push_back(callable(SymbolKind::macro, "len", {"text"}));
    symbols.push_back(callable(SymbolKind::macro, "lua", {"code"}));
    for (const std::string_view name : {"pos.relative", "click.relative"})
        symbols.push_back(callable(SymbolKind::macro, name, {"x", "y", "anchorX", "anchorY"}));
    for (const std::string_view name : {"min", "max", "rnd"})
        symbols.push_back(callable(SymbolKind::function, name, {"a", "b"}, ": int or double"));
    symbols.push_back(callable(SymbolKind::function, "if", {"bool condition", "then", "else"}));
    std::set<const Domain*> listed;
    for (const Function& function : functions()) {
        std::vector<std::string> parameters;
        for (const Parameter& parameter : std::span(function.parameters).first(function.arity)) {
            parameters.emplace_back(trim(formatted("{} {}", nameOf(parameter.type), parameter.name)));
            if (parameter.domain && listed.insert(parameter.domain).second)
                addWords(symbols, SymbolKind::text, parameter.domain->words, parameter.domain->name);
        }
        for (const std::string_view name : std::set{function.name, function.gameName}) {
            symbols.push_back(
                callable(SymbolKind::function, name, parameters, formatted(": {}", nameOf(function.result))));
            symbols.back().type = function.category;
        }
    }
}

std::vector<SymbolFilter> wantedAt(const Caret& caret) {
    if (caret.begin > 0 && caret.text[caret.begin - 1] == '{') return {{SymbolKind::macro}};
    if (caret.inString) {
        const Function* function =
            caret.brackets.empty() ? nullptr : findFunction(caret.at(caret.brackets.back().index - 1).text);
        const size_t argument = function ? caret.brackets.back().commas : 0;
        const Domain* allowed =
            function && argument < function->arity ? function->parameters[argument].domain : nullptr;
        return allowed ? std::vector<SymbolFilter>{{SymbolKind::text, std::string(allowed->name)}}
                       : std::vector<SymbolFilter>();
    }
    size_t words = 0;
    while (words < caret.before.size() && caret.previous(words + 1).line == caret.line) ++words;
    if (words > 0 && caret.previous(words).is(":")) {
        const std::string_view directive = caret.previous(words - 1).text;
        if (words == 1) return {{SymbolKind::directive}};
        if (directive == "import") return {{SymbolKind::group, std::string(libraryOwner)}};
        const bool startsParameter = directive == "function" && (caret.previous().is("(") || caret.previous().is(","));
        if (startsParameter || (words == 2 && isOneOf(directive, {"local", "global", "const", "function"})))
            return {{SymbolKind::type}};
        const bool takesValues = keywordNamed(directive) != Keyword::none || (directive == "const" && words != 3);
        if (!takesValues) return {{SymbolKind::keyword, std::string(directive)}};
    }
    return {{SymbolKind::variable}, {SymbolKind::parameter}, {SymbolKind::constant},
            {SymbolKind::label},    {SymbolKind::function},  {SymbolKind::keyword}};
}

} // namespace

constinit const Editing editing{
    .rules = {.lineComment = ";",
              .quotes = "\"'",
              .hasEscapes = false,
              .dots = LexicalRules::Dots::inName,
              .isLineBased = true,
              .operators = "//= %&= %^= %|= // %& %^ %| == != <= >= && || += -= *= /= %= ^= .="},
    .listBuiltIns = listBuiltIns,
    .wantedAt = wantedAt,
    .layOut = layOut,
    .formatted = ".tpt2",
    .includesByStem = true,
    .blockStepOf = blockStepOf};

} // namespace kiln::tpt2
