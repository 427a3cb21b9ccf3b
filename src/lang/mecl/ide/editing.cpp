#include "lang/mecl/ide/editing.h"

#include "lang/mecl/games/tables.h"
#include "lang/mecl/syntax/lexer.h"

namespace kiln::mecl {

void addWordsOfMecl(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "sub no_overload", "file");
    addWords(symbols, SymbolKind::keyword, "if else while do for loop break continue goto thread and or __rawins");
    addWords(symbols, SymbolKind::type, "int float point");
    addWords(symbols, SymbolKind::directive,
             "define undef include ecli anim s ends game engine encoding eclmap exact colons");
    addWords(symbols, SymbolKind::macro, "pi __LINE__ __FILE__ __DATE__ __TIME__ CardStart CardEnd");
    addWords(symbols, SymbolKind::field, "x y", "point");
    symbols.push_back(
        callable(SymbolKind::macro, "set_et",
                 {"emitter", "style", "shape", "colour", "ways", "layers", "angle", "angleStep", "speed", "lastSpeed"},
                 "", "{}"));
    for (const std::string_view name : builtInSubs())
        symbols.push_back(callable(SymbolKind::function, name, {"..."}, ": in default.ecl"));
}

namespace {

constexpr std::string_view theclExtensions = ".tecl .tmsg .tstd .tanm";

void listBuiltIns(std::vector<Symbol>& symbols) {
    addWordsOfMecl(symbols);
    addNamesOfGame(symbols, defaultGame(), false);
}

std::vector<SymbolFilter> wantedAt(const Caret& caret) {
    const Lexeme last = caret.previous();
    if (caret.inString) return {{SymbolKind::function, "sub"}};
    if (last.is("#")) return {{SymbolKind::directive}};
    if (last.is(".")) return {{SymbolKind::field, "point"}};
    if (last.is("goto")) return {{SymbolKind::label}};
    if (last.is("thread")) return {{SymbolKind::function, "sub"}};
    if (last.is("sub") || typeNamed(last.text)) return {};
    if (caret.brackets.empty()) return {{SymbolKind::keyword, "file"}, {SymbolKind::macro}};
    if (caret.at(caret.brackets[0].index).is("(")) return {{SymbolKind::type}};
    return {{SymbolKind::variable}, {SymbolKind::parameter}, {SymbolKind::function, "sub"}, {SymbolKind::function},
            {SymbolKind::macro},    {SymbolKind::constant},  {SymbolKind::keyword},         {SymbolKind::type}};
}

void listTheclBuiltIns(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "anim ecli global insdef inline void", "file");
    addWords(symbols, SymbolKind::keyword,
             "if unless else while do times switch case default break goto return async true false");
    addWords(symbols, SymbolKind::type, "int float var");
    addWords(symbols, SymbolKind::directive, "include eclmap ins nowarn game engine encoding escapes");
    for (const std::string_view name : {"sin", "cos", "sqrt", "rad"})
        symbols.push_back(callable(SymbolKind::function, name, {"float"}, ": float"));
    symbols.push_back(callable(SymbolKind::function, "_S", {"value"}, ": counts as an int"));
    symbols.push_back(callable(SymbolKind::function, "_f", {"value"}, ": counts as a float"));
}

std::vector<SymbolFilter> wantedInThecl(const Caret& caret) {
    const Lexeme last = caret.previous();
    if (caret.inString || last.is("@")) return {{SymbolKind::function, "sub"}};
    if (last.is("#")) return {{SymbolKind::directive}};
    if (last.is("goto")) return {{SymbolKind::label}};
    if (last.is("$")) return {{SymbolKind::variable}, {SymbolKind::parameter}};
    if (isOneOf(last.text, {"void", "int", "float", "var", "global"})) return {};
    if (caret.brackets.empty() && !last.is("=")) return {{SymbolKind::keyword, "file"}, {SymbolKind::type}};
    return {{SymbolKind::variable}, {SymbolKind::parameter}, {SymbolKind::function, "sub"},
            {SymbolKind::function}, {SymbolKind::constant},  {SymbolKind::keyword},
            {SymbolKind::type}};
}

} // namespace

constinit const Editing theclEditing{
    {.lineComment = "//", .hasBlockComments = true, .operators = "... && || == != <= >= += -= *= /= %= &= |= ^= --"},
    listTheclBuiltIns,
    wantedInThecl,
    layOutThecl,
    theclExtensions,
    /*includedFilesStandAlone=*/false,
    /*includesByStem=*/false,
    /*isJapanese=*/true};

constinit const Editing editing{{.lineComment = "//",
                                 .hasBlockComments = true,
                                 .operators = "&&= ||= && || == != <= >= += -= *= /= %= &= |= ^= --"},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".mecl .tecl .tmsg .tstd .tanm",
                                /*includedFilesStandAlone=*/true,
                                /*includesByStem=*/false,
                                /*isJapanese=*/true,
                                theclExtensions,
                                &theclEditing};

} // namespace kiln::mecl
