#include "lang/mecl/ide/editing.h"

#include "lang/mecl/games/tables.h"
#include "lang/mecl/syntax/lexer.h"

namespace kiln::mecl {
namespace {

std::vector<std::string> typeNames(std::string_view letters) {
    std::vector<std::string> names;
    for (const char letter : letters)
        names.emplace_back(isOneOf(letter, "*?") ? "..."
                           : letter == 'n'       ? "string sub"
                                                 : nameOf(letter == 'e' ? Type::string : static_cast<Type>(letter)));
    return names;
}

void listBuiltIns(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "sub no_overload", "file");
    addWords(symbols, SymbolKind::keyword, "if else while do loop break continue goto thread and or __rawins");
    addWords(symbols, SymbolKind::type, "int float point");
    addWords(symbols, SymbolKind::directive, "define undef include ecli anim s ends");
    addWords(symbols, SymbolKind::macro, "pi __LINE__ __FILE__ __DATE__ __TIME__ CardStart CardEnd");
    addWords(symbols, SymbolKind::field, "x y", "point");
    symbols.push_back(
        callable(SymbolKind::macro, "set_et",
                 {"emitter", "style", "shape", "colour", "ways", "layers", "angle", "angleStep", "speed", "lastSpeed"},
                 "", "{}"));
    for (const Operation& operation : operations())
        if (isName(operation.name) && operation.level == notInfix)
            symbols.push_back(callable(SymbolKind::function, operation.name, typeNames(operation.operands),
                                       formatted(": {}", nameOf(static_cast<Type>(operation.result)))));
    for (const Signature& row : builtInInstructions())
        if (!operationOf(static_cast<uint16_t>(row.number)))
            symbols.push_back(callable(SymbolKind::function, row.name, typeNames(row.parameters),
                                       formatted(": instruction {}", row.number)));
    for (const Signature& row : builtInModes()) {
        std::vector<std::string> parameters = typeNames(row.parameters);
        parameters.insert(parameters.begin(), {"int emitter", "int channel"});
        symbols.push_back(callable(SymbolKind::function, row.name, parameters, formatted(": mode {}", row.number)));
    }
    for (const std::string_view name : builtInSubs())
        symbols.push_back(callable(SymbolKind::function, name, {"..."}, ": in default.ecl"));
    for (const NamedValue& value : builtInValues())
        symbols.push_back(
            value.kind == NamedValue::Kind::fixedValue
                ? Symbol{SymbolKind::constant, std::string(value.name), formatted("{} = {}", value.name, value.number)}
                : Symbol{SymbolKind::variable, std::string(value.name),
                         formatted("{} {}: the game's variable {}",
                                   value.kind == NamedValue::Kind::intVariable ? "int" : "float", value.name,
                                   value.number)});
}

std::vector<Wanted> wantedAt(const Caret& caret) {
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

} // namespace

constinit const Editing editing{{.lineComment = "//",
                                 .hasBlockComments = true,
                                 .operators = "&&= ||= && || == != <= >= += -= *= /= %= &= |= ^= --"},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".mecl",
                                /*includedFilesStandAlone=*/true,
                                /*includesByStem=*/false,
                                /*isJapanese=*/true};

} // namespace kiln::mecl
