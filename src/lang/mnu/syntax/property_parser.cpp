#include "lang/mnu/syntax/property_parser.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/syntax/expression_parser.h"

namespace kiln::mnu {

Property PropertyParser::named(const Token& name) {
    const PropertyName* known = findProperty(name.text);
    if (!known) session_.reportUnknown("property", name.span, Speller(name.text).offerAll(propertyNames())).abandon();
    return known->property;
}

Token PropertyParser::cppName(std::string_view what) {
    const Token name = tokens_.takeName(what);
    if (isCppKeyword(name.text)) session_.report(say::reservedWord, name.span, name.text);
    return name;
}

Expr PropertyParser::symbol(std::string_view what) {
    const Token name = cppName(what);
    if (!name.is("swos")) return textExpr(ExprKind::name, name.text, name.span);
    tokens_.expect('.');
    const Token member = tokens_.takeName("a SWOS symbol");
    return textExpr(ExprKind::swos, member.text, name.span.through(member.span));
}

const Expr* PropertyParser::handler(bool declares) {
    tokens_.upcoming();
    const bool declaredElsewhere = tokens_.accept('~');
    if (tokens_.upcoming().kind == TokenKind::string) {
        Expr raw = literal(session_, tokens_.skip());
        raw.kind = ExprKind::verbatim;
        return session_.make(raw);
    }
    const Expr function = symbol("a handler function");
    if (declares && !declaredElsewhere && function.kind == ExprKind::name)
        program_.functions.insert(function.text, function.span);
    if (const Span* first = program_.functions.find(function.text))
        session_.noteUse(function.span, function.text, *first);
    return session_.make(function);
}

Expr PropertyParser::value() {
    Expr result = parseValue(tokens_);
    if (result.isString() && trim(result.text).size() != result.text.size())
        session_.report(say::outerSpaces, result.span);
    tokens_.evaluator.chargeText(result.text.size() + result.size, result.span);
    return result;
}

std::span<const Expr> PropertyParser::strings(Expr first, bool literalsOnly) {
    std::vector<Expr> items{first};
    while (tokens_.upcoming().is(',')) {
        tokens_.skip();
        if (!tokens_.upcoming().is(']')) items.push_back(value());
    }
    tokens_.expect(']');
    for (const Expr& item : items)
        if (!item.isString() && (literalsOnly || (item.kind != ExprKind::name && item.kind != ExprKind::swos)))
            session_.fail(say::typeMismatch, item.span, "this item", literalsOnly ? "a string" : "a string or a name",
                          cppText(item));
    return session_.keepAll<Expr>(items);
}

List PropertyParser::stringTable() {
    List table;
    if (tokens_.upcoming().is("swos") || tokens_.accept('~')) {
        table.variable = symbol("a string table");
        if (table.variable.kind != ExprKind::swos)
            session_.report(say::unfitForPort, table.variable.span,
                            "a table is a StringTableNative, not a StringTable");
        return table;
    }
    if (!tokens_.accept('[')) tokens_.failExpecting("'[', '~' or 'swos.'");
    tokens_.upcoming();
    if (!tokens_.accept('~')) table.storage = tokens_.accept("extern") ? "extern" : "static";
    table.variable = symbol("an index variable");
    if (table.variable.kind == ExprKind::swos) table.storage = "";
    tokens_.expect(',');
    Expr first = value();
    if (first.isNumber()) {
        table.firstIndex = first.number;
        tokens_.expect(',');
        first = value();
    }
    table.items = strings(first, false);
    return table;
}

List PropertyParser::multilineText() {
    List text;
    if (tokens_.upcoming().is("0") || tokens_.peek().is("@kNull") || tokens_.peek().is("@kNullText")) {
        tokens_.skip();
        return text;
    }
    tokens_.expect('[');
    text.items = strings(value(), true);
    if (text.items.size() > UINT8_MAX)
        session_.fail(say::outOfRange, text.items[UINT8_MAX].span, "the number of lines", text.items.size(), 1,
                      UINT8_MAX);
    return text;
}

List PropertyParser::boolOption() {
    std::array<Expr, 3> parts;
    for (size_t index = 0; index < 2; ++index) {
        parts[index] = *handler(false);
        tokens_.expect(',');
    }
    parts[2] = value();
    if (!parts[2].isString())
        session_.fail(say::typeMismatch, parts[2].span, "the description", "a string", cppText(parts[2]));
    List option;
    option.items = session_.keepAll<Expr>(parts);
    return option;
}

PropertyParser::Value PropertyParser::parse(Property property, bool declares) {
    if (property == Property::customDrawBackground)
        session_.report(say::unfitForPort, tokens_.upcoming().span, "its constructor is private");
    if (isHandler(property)) return {handler(declares)};
    if (property < Property::stringTable) {
        const Expr result = value();
        if (result.kind == ExprKind::neighbour && !isReference(property))
            session_.fail(say::misplaced, result.span, result.op, "except as an entry reference");
        if (result.isString() && !isReference(property) && !isContent(property))
            session_.fail(say::typeMismatch, result.span, nameOf(property), "a number", "a string");
        return {session_.make(result)};
    }
    const Span start = tokens_.upcoming().span;
    List list;
    if (property == Property::stringTable)
        list = stringTable();
    else if (property == Property::boolOption)
        list = boolOption();
    else
        list = multilineText();
    return {session_.make(numberExpr(0, start.through(tokens_.lastSpan()))), session_.make(list)};
}

} // namespace kiln::mnu
