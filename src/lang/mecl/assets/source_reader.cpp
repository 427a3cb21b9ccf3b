#include "lang/mecl/assets/source_reader.h"

#include "ide/editing.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/thecl_parser.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

/// This is the kind of a name that `global` defines.
constexpr char constantKind = 'g';

} // namespace

std::string_view nameOfKind(char letter) {
    switch (letter) {
    case 'f': return "float";
    case 'o': return "label";
    case 't': return "time";
    case 'c': return "colour";
    case 'n': return "sprite";
    case 'N': return "script";
    case 'j': return "object";
    case constantKind: return "constant";
    case 'm':
    case 'z': return "string";
    default: return "int";
    }
}

const Node* callIn(const Statement& statement) {
    const bool isCall = statement.kind == StatementKind::expression && statement.value->kind == NodeKind::call &&
                        statement.value->call == CallKind::plain;
    return isCall ? statement.value : nullptr;
}

SourceReader::SourceReader(Session& owner, Tables& tables, SourceId source, std::string_view keywords)
    : session(owner), wholeFile{source, 0, 0}, tables_(tables), settings_(owner, tables, {}) {
    TheclLexer lexer(session, source);
    isUtf8_ = lexer.isUtf8;
    for (std::vector<Token> tokens; lexer.nextItem(tokens);)
        attempt([&] { readItem(parseAssetItem(session, tokens, isUtf8_, memory_), keywords); });
    if (!session.index) return;
    std::vector<Symbol>& symbols = session.index->builtIns;
    addWords(symbols, SymbolKind::keyword, formatted("global {}", keywords), "file");
    addWords(symbols, SymbolKind::keyword, "goto");
    addWords(symbols, SymbolKind::directive, "game encoding kind");
}

void SourceReader::readItem(const Statement& item, std::string_view keywords) {
    if (item.kind == StatementKind::global) return add(item.name, {constantKind, number(*item.value), item.span}, {});
    if (item.kind == StatementKind::section) {
        const std::vector<std::string_view> known = wordsOf(keywords);
        if (!contains(known, item.name))
            session.reportUnknown("section", item.span, Speller(item.name).offerAll(known)).abandon();
        return sections.push_back(&item);
    }
    if (isOneOf(item.name, {"game", "encoding"}))
        return settings_.apply({item.name, item.value->text, item.span}, isUtf8_);
    if (item.name != "kind")
        session.reportUnknown("directive", item.span, Speller(item.name).offerAll(wordsOf("game encoding kind")))
            .abandon();
    if (item.value->text != "ending") session.fail(say::badDirective, item.span, "#kind \"ending\"");
    endingMark = item.span;
}

void SourceReader::offer(const Declarations& declarations, std::span<const InstructionSet* const> sets) const {
    if (!session.index) return;
    std::vector<Symbol>& symbols = session.index->builtIns;
    for (const Declaration* each : declarations) {
        const std::vector<std::string_view> names = wordsOf(each->parameterNames);
        symbols.push_back(callable(SymbolKind::function, each->name, {names.begin(), names.end()}));
    }
    for (const InstructionSet* set : sets) {
        for (const AssetInstruction* row : set->all) {
            std::vector<std::string> types;
            for (const char letter : row->parameters) types.emplace_back(nameOfKind(letter));
            symbols.push_back(
                callable(SymbolKind::function, row->name, types, formatted(": instruction {}", row->opcode)));
        }
        for (const auto& [name, number, isFloat] : set->variables)
            symbols.push_back({SymbolKind::variable, std::string(name),
                               formatted("{} {}: the game's variable {}", isFloat ? "float" : "int", name, number)});
    }
}

void SourceReader::add(std::string_view name, Definition definition, Span extent) {
    const auto [first, isNew] = definitions_.insert(name, definition);
    if (!isNew) session.reportDuplicate("name", name, definition.span, first.span);
    if (!isNew || !session.index) return;
    const Number value = definition.value;
    const std::string shown = value.isFloat ? formatted("{}", value.asFloat()) : std::to_string(value.asInt());
    session.index->define(
        {SymbolKind::constant, std::string(name), formatted("{} {} = {}", nameOfKind(definition.kind), name, shown)},
        {definition.span, extent});
}

void SourceReader::define(char kind, const Node* name, Span extent) {
    const int32_t number = counts_[kind]++;
    if (name && name->kind == NodeKind::name)
        add(name->text, {kind, Number::of(number), name->span}, extent);
    else if (name)
        session.report(say::expected, name->span, "a name", formatted("'{}'", name->text));
}

int32_t SourceReader::countOf(char kind) const { return counts_.contains(kind) ? counts_.at(kind) : 0; }

void SourceReader::expectSole(const Statement& section) {
    if (section.value) session.failExpecting("'{'", section.value->span, section.value->text);
    const auto [first, isNew] = soleSections_.emplace(section.name, section.span);
    if (!isNew) session.reportDuplicate("section", section.name, section.span, first->second).abandon();
}

void SourceReader::expectSection(std::string_view keyword) const {
    if (!session.failed() && !anyOf(sections, [&](const Statement* section) { return section->name == keyword; }))
        session.report(say::missingDeclaration, wholeFile, "this file", keyword);
}

void SourceReader::refuseEnding() const {
    if (endingMark) session.report(say::theclRefuses, endingMark, "'#kind'", "outside a .tmsg file");
}

const SourceReader::Definition& SourceReader::lookUp(char kind, const Node& name) {
    const Definition* found = definitions_.find(name.text);
    if (!found) session.reportUnknown(nameOfKind(kind), name.span, Speller(name.text).offerAll(definitions_)).abandon();
    if (kind != constantKind && found->kind != kind && found->kind != constantKind)
        session.fail(say::typeMismatch, name.span, "this", formatted("a {}", nameOfKind(kind)),
                     formatted("a {}", nameOfKind(found->kind)));
    session.noteUse(name.span, name.text, found->span);
    return *found;
}

Number SourceReader::computed(const Node& node) {
    const Number left = number(*node.first);
    const Number right = number(node.second());
    const bool isFloat = left.isFloat || right.isFloat;
    for (const Operation& operation : operationsNamed(node.text)) {
        if (operation.operands != (isFloat ? "ff" : "ii")) continue;
        const std::optional<Number> result = compute(operation, left.as(isFloat), right.as(isFloat));
        if (!result) session.fail(say::divisionByZero, node.span);
        return *result;
    }
    session.fail(say::badOperands, node.span, node.text, "these numbers");
}

Number SourceReader::number(const Node& node) {
    if (node.kind == NodeKind::number) return node.value;
    if (node.kind == NodeKind::name) return lookUp(constantKind, node).value;
    if (node.kind == NodeKind::binary) return computed(node);
    if (node.kind == NodeKind::prefix && node.text == "-") return number(*node.first).negated();
    // As in thecl, a cast keeps the bits. That is the only way to write a float that is not finite.
    if (node.kind == NodeKind::cast) return {node.type == 'f', number(*node.first).bits};
    session.failExpecting("a constant number", node.whole(), session.sources.text(node.whole()));
}

Number SourceReader::numberFor(char letter, const Node& node) {
    const bool isIndex = isOneOf(letter, "nNj");
    const Number value = isIndex && node.kind == NodeKind::name ? lookUp(letter, node).value : number(node);
    if (letter == 'f') return value.isFloat ? value : value.as(true);
    if (value.isFloat) session.fail(say::typeMismatch, node.span, "this", "an int", "a float");
    if (letter == 'h' && (value.asInt() < INT16_MIN || value.asInt() > UINT16_MAX))
        session.fail(say::outOfRange, node.span, "this number", value.asInt(), INT16_MIN, UINT16_MAX);
    if (isIndex && value.asInt() >= countOf(letter))
        session.report(say::missingInAsset, node.span, "this file", nameOfKind(letter), value.asInt());
    return value;
}

std::string_view SourceReader::literal(const Node& node) {
    if (node.kind != NodeKind::string)
        session.failExpecting("a string", node.whole(), session.sources.text(node.whole()));
    return node.text;
}

std::string SourceReader::bytes(const Node& node) {
    std::optional<std::string> parsed = parseHexadecimal(literal(node));
    if (!parsed) session.failExpecting("pairs of hexadecimal digits", node.span, node.text);
    return std::move(*parsed);
}

std::string SourceReader::text(const Node& node) {
    if (node.kind == NodeKind::binary && node.text == "+") {
        const std::string left = text(*node.first);
        return left + text(node.second());
    }
    if (node.kind != NodeKind::call || !isOneOf(node.text, {"hex", "utf8"}))
        return settings_.gameText(literal(node), isUtf8_, node.span);
    checkCount(node, 1, 1);
    return node.text == "hex" ? bytes(*node.first) : std::string(literal(*node.first));
}

std::string SourceReader::withTail(std::string text, const Node& tail) {
    const std::string added = bytes(tail);
    if (!added.starts_with('\0'))
        session.failExpecting("bytes that begin with 00, to end the text", tail.span, tail.text);
    return text.append(added);
}

void SourceReader::checkCount(const Node& call, size_t least, size_t most) {
    size_t count = 0;
    for (const Node* each = call.first; each; each = each->next) ++count;
    if (count < least || count > most)
        session.fail(say::argumentCount, call.whole(), call.text, count < least ? least : most, count);
}

Values SourceReader::valuesOf(const Declaration& declaration, const Node& call) {
    const std::string letters = replaceAll(declaration.parameters, "|", "");
    checkCount(call, std::min(declaration.parameters.find('|'), letters.size()), letters.size());
    Values values;
    for (const Node& argument : call.operands()) {
        const char letter = letters[values.list.size()];
        Values::Value& value = values.list.emplace_back(Values::Value{&argument});
        if (letter == 'z')
            value.text = text(argument);
        else if (letter == 'p')
            value.text = literal(argument);
        else if (letter == 'x')
            value.text = bytes(argument);
        else if (letter != 'w')
            value.number = numberFor(letter, argument);
    }
    return values;
}

void SourceReader::readSection(const Statement& section, const Declarations& declarations, const Handler& handle,
                               const std::function<void(const Statement&)>& other) {
    std::map<const Declaration*, Span> seen;
    const auto read = [&](const Statement& statement) {
        const Node* call = callIn(statement);
        const auto found =
            findIf(declarations, [&](const Declaration* each) { return call && each->name == call->text; });
        if (found == declarations.end()) {
            if (other) return other(statement);
            if (!call) session.failExpecting("a declaration", statement.span, session.sources.text(statement.span));
            Speller speller(call->text);
            for (const Declaration* each : declarations) speller.offer(each->name);
            session.reportUnknown("declaration", call->span, speller).abandon();
        }
        const auto [first, isNew] = seen.emplace(*found, call->span);
        if (!isNew && (*found)->occurrence != Declaration::repeated)
            session.reportDuplicate("declaration", call->text, call->span, first->second).abandon();
        handle(*found, valuesOf(**found, *call));
    };
    for (const Statement& statement : section.body->contents()) attempt([&] { read(statement); });
    for (const Declaration* each : declarations)
        if (each->occurrence == Declaration::required && !seen.contains(each))
            session.report(say::missingDeclaration, section.span, formatted("this {}", section.name), each->name);
}

} // namespace kiln::mecl
