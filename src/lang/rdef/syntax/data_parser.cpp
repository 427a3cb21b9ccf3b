#include "lang/rdef/syntax/data_parser.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/message.h"
#include "support/precedence.h"
#include "support/short_list.h"

namespace kiln::rdef {
namespace {

constexpr auto levels = [] {
    std::array<uint8_t, 128> bySymbol{};
    uint8_t level = 0;
    for (const char c : std::string_view(" | ^ & +- */%")) {
        if (c == ' ')
            ++level;
        else
            bySymbol[static_cast<uint8_t>(c)] = level;
    }
    return bySymbol;
}();

int levelOf(const Token& token) { return levels[static_cast<uint8_t>(token.symbol)]; }

} // namespace

const Type* DataParser::findType(std::string_view name) const {
    const Type* const* own = userTypes.find(name);
    if (own && !*own) throw Abandoned{};
    return own ? *own : builtInType(name);
}

Speller DataParser::typeSpeller(std::string_view name) const {
    return Speller(name).offerAll(userTypes).offerAll(simpleTypes()).offerAll(builtInStructures());
}

const Type& DataParser::dataType() {
    if (tokens_.accept("array")) return rawType;
    if (tokens_.accept("message")) return messageType;
    if (tokens_.accept("archive")) {
        tokens_.takeName("a class name");
        return messageType;
    }
    const std::string_view name = tokens_.takeName("a type");
    const Type* type = findType(name);
    if (!type) session_.reportUnknown("type", tokens_.lastSpan(), typeSpeller(name)).abandon();
    session_.noteUse(tokens_.lastSpan(), name, type->span);
    return *type;
}

Value DataParser::expression() {
    // Most expressions are one literal.
    if (const TokenKind kind = tokens_.current().kind;
        kind >= TokenKind::integer && kind <= TokenKind::raw && levelOf(tokens_.ahead(1)) == 0)
        return literal();
    return parseOperators(
        loosestLevel, [&] { return levelOf(tokens_.current()); },
        [&] {
            const char op = tokens_.current().text[0];
            return std::pair(op, tokens_.skip());
        },
        [&] { return unary(); },
        [&](const Value& left, std::pair<char, Span> op, const Value& right) {
            return evaluator.apply(op.first, op.second, left, right);
        });
}

Value DataParser::literal() {
    const Token& token = tokens_.current();
    Value value = [&] {
        if (token.kind == TokenKind::integer) return integerValue(int32Type, token.integer, false, token.span);
        if (token.kind == TokenKind::real)
            return evaluator.cast(realValue(floatType, token.real, token.span), floatType);
        return Value{token.kind == TokenKind::raw ? &rawType : &stringType, token.bytes, token.span};
    }();
    tokens_.skip();
    return value;
}

Value DataParser::unary() {
    const Nesting nesting(session_, tokens_.current().span);
    if (!tokens_.current().is('~')) return data();
    const Span at = tokens_.skip();
    return evaluator.complement(at, unary());
}

bool DataParser::atCast() {
    if (!tokens_.current().is('(') || tokens_.ahead(1).kind != TokenKind::name) return false;
    const std::string_view word = tokens_.ahead(1).text;
    if (word == "archive") return tokens_.ahead(2).kind == TokenKind::name && tokens_.ahead(3).is(')');
    return tokens_.ahead(2).is(')') && word != "true" && word != "false" && (findType(word) || !findDefine(word));
}

Value DataParser::data() {
    if (!atCast()) return datum(nullptr);
    const Span start = tokens_.skip();
    const Type& type = dataType();
    tokens_.expect(')');
    Value value = datum(&type);
    value.span = start.through(tokens_.lastSpan());
    return evaluator.cast(value, type);
}

Value DataParser::datum(const Type* castTo) {
    const Token& token = tokens_.current();
    const Span start = token.span;
    if (token.kind == TokenKind::integer || token.kind == TokenKind::real || token.is('-')) return number(castTo);
    if (token.kind == TokenKind::raw || token.kind == TokenKind::string) return literal();
    if (tokens_.accept('(')) {
        Value value = expression();
        tokens_.expect(')');
        return value;
    }
    if (token.is("array") || token.is("import")) return array();
    if (token.is("message")) return message();
    if (token.is("archive")) return archive();
    if (tokens_.accept("true")) return {&boolType, "\1", start};
    if (tokens_.accept("false")) return {&boolType, {"\0", 1}, start};
    return named();
}

Value DataParser::number(const Type* castTo) {
    const Span start = tokens_.current().span;
    const bool minus = tokens_.accept('-');
    const TokenKind kind = tokens_.current().kind;
    if (kind != TokenKind::integer && kind != TokenKind::real) tokens_.failExpecting("a number");
    const uint64_t integer = tokens_.current().integer;
    const double real = minus ? -tokens_.current().real : tokens_.current().real;
    const Span span = start.through(tokens_.skip());
    // Directly under a cast to raw, a literal has all 64 bits of its token.
    const bool wide = castTo && castTo->kind == Kind::raw;
    if (kind == TokenKind::integer)
        return integerValue(wide ? *builtInType("uint64") : int32Type, minus ? 0 - integer : integer,
                            minus && integer != 0, span);
    if (castTo) return realValue(wide ? *builtInType("double") : floatType, real, span);
    return evaluator.cast(realValue(floatType, real, span), floatType);
}

bool DataParser::atExpression() const {
    const Token& token = tokens_.current();
    if (token.kind == TokenKind::symbol) return token.is('(') || token.is('-') || token.is('~');
    return token.kind != TokenKind::end && !token.is("resource") && !token.is("enum") && !token.is("type");
}

Value DataParser::named() {
    const std::string_view name = tokens_.takeName("a value");
    const Span start = tokens_.lastSpan();
    if (const Type* type = findType(name)) return structure(*type, start);
    const Define* define = findDefine(name);
    if (!define)
        session_
            .reportUnknown(atExpression() || tokens_.current().is('{') ? "type" : "name", start,
                           typeSpeller(name).offerAll(defines()))
            .abandon();
    return integerValue(int32Type, static_cast<uint64_t>(define->value), false, start);
}

size_t DataParser::fieldNamed(const Type& type, std::string_view name) {
    NameMap<size_t>& indexes = fieldIndexes_[&type];
    if (indexes.empty())
        for (size_t index = 0; index < type.fields.size(); ++index) indexes.insert(type.fields[index].name, index);
    const size_t* index = indexes.find(name);
    if (!index) session_.reportUnknown("field", tokens_.lastSpan(), Speller(name).offerAll(type.fields)).abandon();
    return *index;
}

Value DataParser::structure(const Type& type, Span start) {
    ShortList<std::optional<std::string_view>> slots;
    while (slots.size() < type.fields.size()) slots.push_back({});
    session_.noteUse(start, type.name, type.span);
    size_t firstFree = 0;
    const auto fill = [&](bool mayBeNamed) {
        while (firstFree < slots.size() && slots[firstFree]) ++firstFree;
        size_t index = firstFree;
        if (mayBeNamed && tokens_.atName() && tokens_.ahead(1).is('=')) {
            const std::string_view name = tokens_.takeName("a field");
            index = fieldNamed(type, name);
            session_.noteUse(tokens_.lastSpan(), name, type.fields[index].span);
            tokens_.skip();
        }
        // The original's decompiler writes a long string as `#'CSTR' array { ... }`, though its compiler refuses that.
        const std::optional<TypeCode> label = tokens_.acceptTypeCode();
        if (label && label != stringType.code)
            session_.fail(say::typeMismatch, tokens_.lastSpan(), "a field's type code", "'CSTR'", codeText(*label));
        Value value = expression();
        if (label && value.type == &rawType) value.type = &stringType;
        if (index == slots.size()) session_.fail(say::tooManyFields, value.span, type.name, slots.size());
        slots[index] = evaluator.fitted(value, type.fields[index]);
    };
    if (tokens_.accept('{')) {
        if (!tokens_.current().is('}')) do
                fill(true);
            while (tokens_.accept(','));
        tokens_.expect('}');
    } else if (atExpression()) {
        fill(false);
    }
    const Span span = start.through(tokens_.lastSpan());
    return type.kind == Kind::structure ? evaluator.structure(type, slots.all(), span)
                                        : evaluator.defaultValue(type, span);
}

Value DataParser::array() {
    Value value{&rawType, {}, tokens_.current().span};
    tokens_.accept("array");
    if (tokens_.accept("import")) {
        const std::string_view name = tokens_.takeLabel("a file name");
        const auto path = findFile(session_, tokens_.script(), name, tokens_.lastSpan());
        auto bytes = path ? session_.loader.readBytes(*path, tokens_.lastSpan()) : std::nullopt;
        if (!bytes) throw Abandoned{};
        evaluator.charge(bytes->size(), tokens_.lastSpan());
        value.bytes = session_.keep(*bytes);
        lastImport = {*path, value.bytes, tokens_.lastSpan()};
    } else if (tokens_.accept('{')) {
        if (!tokens_.current().is('}')) value.bytes = evaluator.stored(expression());
        if (tokens_.current().is(',')) {
            std::string bytes(value.bytes);
            while (tokens_.accept(',')) evaluator.append(bytes, expression());
            value = evaluator.assembled(rawType, bytes, value.span);
        }
        tokens_.expect('}');
    }
    value.span = value.span.through(tokens_.lastSpan());
    return value;
}

void DataParser::addItem(FieldMessage& message, std::string_view name, TypeCode code, std::string_view item,
                         Span span) {
    if (item.empty())
        session_.report(say::itemDropped, span, name, "it is empty");
    else if (!message.add(name, code, item))
        session_.report(say::itemDropped, span, name, "an earlier one has another type");
}

void DataParser::messageField(FieldMessage& message) {
    const std::optional<TypeCode> code = tokens_.acceptTypeCode();
    const Type* type = tokens_.current().kind == TokenKind::name ? &dataType() : nullptr;
    const std::string_view name = tokens_.takeLabel("a field name in quotes");
    const Span at = tokens_.lastSpan();
    tokens_.expect('=');
    const Value value = type ? evaluator.cast(expression(), *type) : expression();
    const TypeCode itemCode = code.value_or(value.type->code);
    addItem(message, name, itemCode, evaluator.stored(value), at);
}

Value DataParser::message() {
    const Span start = tokens_.skip();
    FieldMessage message;
    if (tokens_.accept('(')) {
        if (!tokens_.current().is(')')) message.what = static_cast<uint32_t>(tokens_.takeInteger());
        tokens_.expect(')');
    }
    if (tokens_.accept('{')) {
        if (!tokens_.current().is('}')) do
                messageField(message);
            while (tokens_.accept(','));
        tokens_.expect('}');
    }
    return evaluator.flattened(message, start.through(tokens_.lastSpan()));
}

Value DataParser::archive() {
    const Span start = tokens_.skip();
    FieldMessage message;
    std::optional<std::string_view> addOn;
    if (tokens_.accept('(')) {
        if (tokens_.current().kind == TokenKind::string) addOn = tokens_.takeLabel("an add-on");
        if (tokens_.accept(',')) message.what = static_cast<uint32_t>(tokens_.takeInteger());
        tokens_.expect(')');
    }
    const std::string className(tokens_.takeName("a class name"));
    tokens_.expect('{');
    do messageField(message);
    while (tokens_.accept(','));
    tokens_.expect('}');
    addItem(message, "class", stringType.code, session_.keep(className + '\0'), start);
    if (addOn) addItem(message, "add_on", stringType.code, session_.keep(std::string(*addOn) + '\0'), start);
    return evaluator.flattened(message, start.through(tokens_.lastSpan()));
}

} // namespace kiln::rdef
