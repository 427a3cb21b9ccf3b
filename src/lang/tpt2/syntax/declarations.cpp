#include "lang/tpt2/syntax/declarations.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/structure/tables.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

std::optional<Type> typeNamed(std::string_view name) {
    for (const Type type : {Type::boolean, Type::integer, Type::real, Type::string, Type::vector})
        if (nameOf(type) == name) return type;
    return std::nullopt;
}

Type expectTypeName(Session& session, const SourceLine& line, Word word) {
    const std::optional<Type> type = typeNamed(word.text);
    if (!type) line.failExpecting(session, "bool, int, double, string or vector", word.begin);
    return *type;
}

/// Moves past this character, if it is the next but for spaces.
bool skipPast(const SourceLine& line, size_t& at, char wanted) {
    const size_t next = skipWhile(line.text, at, isSpace);
    if (charAt(line.text, next) != wanted) return false;
    at = next + 1;
    return true;
}

const Node* constantAt(Context context, const SourceLine& line, size_t at, Type type) {
    // Here alone, a string has no escapes.
    if (const char quote = charAt(line.text, at); type == Type::string && isOneOf(quote, "\"'"))
        if (const size_t close = line.text.find(quote, at + 1); close != std::string::npos) {
            const std::string_view rest = trim(std::string_view(line.text).substr(close + 1));
            if (rest.empty() || rest[0] == ';')
                return Trees(context.compiled.script).text(std::string_view(line.text).substr(at + 1, close - at - 1));
        }
    // Also here alone, a double may start with its point and a vector may have whole parts.
    const std::string_view text = trim(std::string_view(line.text).substr(at, line.text.find(';', at) - at));
    if (const auto real = parseDouble(text); real && type == Type::real && text.find('.') < 2)
        return context.compiled.script.make({.type = type, .number = *real});
    if (const size_t comma = text.find(',');
        type == Type::vector && text.starts_with("vec(") && text.ends_with(')') && comma != std::string_view::npos) {
        const auto x = parseDouble(trim(text.substr(4, comma - 4)));
        const auto y = parseDouble(trim(text.substr(comma + 1, text.size() - comma - 2)));
        if (x && y)
            return context.compiled.script.make(
                {.type = type, .number = static_cast<float>(*x), .y = static_cast<float>(*y)});
    }
    const Node* value = parseLine(context, line, at);
    if (value->type != type)
        line.report(context.session, say::typeMismatch, at, line.text.size(), "this constant", nameOf(type),
                    nameOf(value->type))
            .abandon();
    if (!value->isConstant()) line.report(context.session, say::needsConstant, at, line.text.size(), "const").abandon();
    return value;
}

std::vector<const Node*> entriesAt(Context context, const SourceLine& line, size_t at, Type type) {
    std::vector<const Node*> entries;
    for (const Term& entry : parseValues(context, line, at)) {
        expectType(context.session, line, entry, type, "this entry");
        if (!entry.node->isConstant())
            line.report(context.session, say::needsConstant, entry.begin, entry.end, "const").abandon();
        if (!std::isfinite(entry.node->number + entry.node->y))
            line.report(context.session, say::typeMismatch, entry.begin, entry.end, "this entry", "finite",
                        "infinite or NaN")
                .abandon();
        entries.push_back(entry.node);
    }
    return entries;
}

} // namespace

Symbol& declare(Context context, const SourceLine& line, Word name, Symbol::Kind kind, Type type) {
    if (isOneOf(name.text, {"", "true", "false"})) line.failExpecting(context.session, "a name", name.begin);
    const std::string_view kept = context.compiled.script.keep(name.text);
    const auto [symbol, isNew] =
        context.scope.symbols.insert(kept, {kind, type, line.spanOf(name.begin, name.end), kept});
    if (!isNew)
        line.report(context.session, say::redefinition, name.begin, name.end, "name", name.text)
            .note(symbol.span, "the first is here")
            .abandon();
    return symbol;
}

void readDeclaration(Context context, const SourceLine& line, Word keyword) {
    const Word typeName = line.wordAt(keyword.end);
    const Type type = expectTypeName(context.session, line, typeName);
    const Word name = line.wordAt(typeName.end);
    size_t at = name.end;
    const bool hasEntries = skipPast(line, at, '[');
    if (hasEntries && !skipPast(line, at, ']'))
        line.failExpecting(context.session, "']', since an array has no size", at);
    if (keyword.text != "const") {
        declare(context, line, name, keyword.text == "global" ? Symbol::Kind::global : Symbol::Kind::local, type)
            .isArray = hasEntries;
        line.expectEnd(context.session, at);
    } else if (hasEntries) {
        std::vector<const Node*> entries = entriesAt(context, line, at, type);
        Symbol& table = declare(context, line, name, Symbol::Kind::table, type);
        table.entries = std::move(entries);
        table.routine = context.compiled.structure.routines.size();
        context.compiled.structure.routines.push_back({table.stored, table.span, type});
    } else {
        const Node* value = constantAt(context, line, skipWhile(line.text, at, isSpace), type);
        declare(context, line, name, Symbol::Kind::constant, type).constant = value;
    }
}

void readSignature(Context context, const SourceLine& line, size_t at) {
    Session& session = context.session;
    Routine& routine = context.compiled.structure.routines[context.scope.routine];
    Word name = line.wordAt(at);
    if (const Word second = line.wordAt(name.end); !second.text.empty()) {
        routine.result = expectTypeName(session, line, name);
        name = second;
    }
    Symbol& function = declare({session, context.compiled, context.compiled.scopes[0]}, line, name,
                               Symbol::Kind::function, routine.result);
    function.routine = context.scope.routine;
    routine.name = function.stored;
    at = name.end;
    if (!skipPast(line, at, '(')) line.failExpecting(session, "'('", at);
    for (bool isFirst = true; !skipPast(line, at, ')'); isFirst = false) {
        if (!isFirst && !skipPast(line, at, ',')) line.failExpecting(session, "',' or ')'", at);
        const Word typeName = line.wordAt(at);
        const Word parameter = line.wordAt(typeName.end);
        declare(context, line, parameter, Symbol::Kind::local, expectTypeName(session, line, typeName)).isParameter =
            true;
        at = parameter.end;
    }
    line.expectEnd(session, at);
}

void finishDeclarations(CompiledScript& compiled) {
    Structure& structure = compiled.structure;
    const Trees trees(compiled.script);
    for (const auto& [name, symbol] : compiled.scopes[0].symbols)
        if (symbol.kind == Symbol::Kind::local) structure.names.insert(name);
    const auto claim = [&](std::string_view owner, std::string_view name) {
        return *structure.names.insert(compiled.script.keep(structure.freeName(formatted("{}.{}", owner, name)))).first;
    };
    for (Scope& scope : compiled.scopes)
        for (auto& [name, symbol] : scope.symbols) {
            if (symbol.kind == Symbol::Kind::local && &scope != &compiled.scopes[0]) {
                Routine& routine = structure.routines[scope.routine];
                symbol.stored = claim(routine.name, name);
                if (symbol.isParameter) routine.parameters.push_back(trees.local(symbol.stored, symbol.type));
            } else if (symbol.kind == Symbol::Kind::table) {
                Routine& lookup = structure.routines[symbol.routine];
                lookup.parameters = {trees.local(claim(name, "index"), Type::integer)};
                lookup.body = {{Statement::Kind::returnValue, symbol.span,
                                lookUpInTable(trees, symbol.entries, lookup.parameters[0])}};
            }
        }
}

} // namespace kiln::tpt2
