#include "lang/mecl/ide/editing.h"

namespace kiln::mecl {
namespace {

std::vector<std::string> typeNames(std::string_view letters) {
    std::vector<std::string> names;
    for (const char letter : letters) {
        if (isOpenEnded(letter))
            names.emplace_back("...");
        else if (letter == 'n')
            names.emplace_back("string sub");
        else
            names.emplace_back(nameOf(letter == 'e' ? Type::string : static_cast<Type>(letter)));
    }
    return names;
}

Symbol symbolOf(std::string_view name, const Signature& row) {
    return callable(SymbolKind::function, name, typeNames(row.parameters), formatted(": instruction {}", row.opcode));
}

Symbol symbolOf(const NamedValue& value) {
    if (value.kind == NamedValue::Kind::fixedValue)
        return {SymbolKind::constant, std::string(value.name), formatted("{} = {}", value.name, value.number)};
    return {SymbolKind::variable, std::string(value.name),
            formatted("{} {}: the game's variable {}", value.isFloat() ? "float" : "int", value.name, value.number)};
}

} // namespace

void addNamesOfGame(std::vector<Symbol>& symbols, const Game& game, bool keepsMistakes) {
    for (const Operation& operation : operations())
        if (isName(operation.name) && operation.level == notInfix && game.instructionFor(operation.meaning))
            symbols.push_back(callable(SymbolKind::function, operation.name, typeNames(operation.operands),
                                       formatted(": {}", nameOf(static_cast<Type>(operation.result)))));
    for (const Signature& row : game.allInstructions())
        if (!operationOf(row.meaning)) symbols.push_back(symbolOf(row.name, row));
    for (const BulletMode& row : game.modes()) {
        std::vector<std::string> parameters = typeNames(row.parameters);
        parameters.insert(parameters.begin(), {"int emitter", "int channel"});
        symbols.push_back(callable(SymbolKind::function, row.name, parameters, formatted(": mode {}", row.flag)));
    }
    for (const NamedValue& value : game.allValues())
        symbols.push_back(symbolOf(keepsMistakes ? mistakeOfMuaecl2(value.name).value_or(value) : value));
}

void offerNames(Index& index, const Tables& tables, MeclSyntax syntax) {
    std::vector<Symbol>& symbols = index.builtIns;
    for (const auto& [name, opcode] : tables.map.opcodes()) {
        Signatures forms;
        tables.addInstructionsNamed(name, forms);
        symbols.push_back(symbolOf(name, *forms[0]));
    }
    for (const auto& [name, number] : tables.map.variables()) symbols.push_back(symbolOf(*tables.value(name)));
    if (syntax == MeclSyntax::thecl) return theclEditing.listBuiltIns(symbols);
    addWordsOfMecl(symbols);
    addNamesOfGame(symbols, tables.game(), tables.keepsMistakes());
}

void indexSub(Index& index, const Sub& sub) {
    std::vector<std::string> parameters;
    parameters.reserve(sub.parameters.size());
    for (const Token& name : sub.parameters)
        parameters.push_back(formatted("{} {}", nameOf(static_cast<Type>(sub.types[parameters.size()])), name.text));
    Symbol symbol = callable(SymbolKind::function, sub.name, parameters, sub.plain ? " no_overload" : "");
    symbol.detail.insert(0, "sub ");
    symbol.owner = "sub";
    symbol.isEncoded = true;
    index.define(std::move(symbol), {sub.span, sub.extent});
    if (sub.isMain()) index.lookUpAtRunTime(sub.span, sub.name, SymbolKind::function, false);
}

void indexLocals(Index& index, const Sub& sub, const Frame& frame) {
    size_t position = 0;
    for (const auto& [name, variable] : frame.locals)
        index.define({position++ < sub.parameters.size() ? SymbolKind::parameter : SymbolKind::variable,
                      std::string(name),
                      formatted("{} {}: at offset {}", nameOf(variable.type), name, variable.offset)},
                     {variable.span, {}, sub.extent});
}

} // namespace kiln::mecl
