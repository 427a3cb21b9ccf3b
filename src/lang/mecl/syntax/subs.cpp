#include "lang/mecl/syntax/subs.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {
namespace {

constexpr std::string_view decorationPrefix = "@MUAECL2Sub@";
constexpr std::string_view typeLetters = "ifps";

Sub parseHeader(Session& session, std::span<const Token> header, bool isUtf8, const ScriptSettings& settings) {
    TokenStream tokens(session, header);
    Sub sub;
    sub.plain = tokens.accept("no_overload");
    if (!tokens.accept("sub")) tokens.failExpecting("'sub'");
    sub.quoted = tokens.peek().kind == TokenKind::string;
    const Token& name = sub.quoted ? tokens.take() : tokens.takeName("a sub's name");
    sub.name = sub.quoted ? settings.gameText(unescaped(name, isUtf8), isUtf8, name.span) : std::string(name.text);
    sub.span = name.span;
    if (sub.name.find('\0') != std::string::npos) session.fail(say::zeroInName, sub.span);
    sub.plain = tokens.accept("no_overload") || sub.plain || sub.quoted;
    tokens.expect('(');
    if (!tokens.peek().is(')')) do {
            const std::optional<Type> type = typeNamed(tokens.peek().text);
            if (!type) tokens.failExpecting("a parameter's type");
            if (type == Type::string) session.fail(say::stringVariable, tokens.peek().span);
            tokens.take();
            sub.types += static_cast<char>(*type);
            sub.parameters.push_back(tokens.takeName("a parameter's name"));
        } while (tokens.accept(','));
    tokens.expect(')');
    sub.plain = tokens.accept("no_overload") || sub.plain;
    if (!tokens.peek().is('{') && !tokens.peek().is(';')) tokens.failExpecting("'{' or ';'");
    return sub;
}

} // namespace

std::string_view nameOf(Type type) {
    switch (type) {
    case Type::integer: return "int";
    case Type::real: return "float";
    case Type::point: return "point";
    case Type::string: return "string";
    default: return "void";
    }
}

std::optional<Type> typeNamed(std::string_view word) {
    for (const char letter : typeLetters)
        if (charAt(word, 0) == letter && nameOf(static_cast<Type>(letter)) == word) return static_cast<Type>(letter);
    return std::nullopt;
}

std::string Sub::linkName() const {
    if (plain) return name;
    std::string decorated = std::string(decorationPrefix).append(name).append("@0@");
    for (const char type : types) decorated += static_cast<char>('A' + typeLetters.find(type));
    return decorated + '@';
}

std::string Sub::declaration() const {
    std::vector<std::string> list;
    for (size_t index = 0; index < types.size(); ++index)
        list.push_back(formatted("{} {}", nameOf(static_cast<Type>(types[index])),
                                 parameters.empty() ? formatted("p{}", index) : std::string(parameters[index].text)));
    return formatted("sub {}({}){};", name, join(list, ", "), plain ? " no_overload" : "");
}

void readBodyTokens(const Sub& sub, std::vector<Token>& tokens) {
    tokens.clear();
    Lexer lexer = *sub.body;
    for (int depth = 1; depth > 0;) {
        Token& token = tokens.emplace_back();
        lexer.next(token);
        if (token.kind == TokenKind::end || token.is("sub") || token.is("no_overload")) {
            tokens.pop_back();
            break;
        }
        depth += depthStepOf(token.symbol, "{", "}");
    }
    tokens.push_back({{}, tokens.empty() ? sub.span : tokens.back().span});
}

std::optional<Sub> parseDecoratedName(std::string_view linkName) {
    const std::vector<std::string_view> parts = split(linkName, '@');
    if (parts.size() != 6 || !isName(parts[2]) || parts[4].find_first_not_of("ABC") != std::string_view::npos)
        return std::nullopt;
    Sub sub;
    sub.name = parts[2];
    for (const char letter : parts[4]) sub.types += typeLetters[static_cast<size_t>(letter - 'A')];
    return sub.linkName() == linkName ? std::optional(sub) : std::nullopt;
}

std::vector<Sub> scanSubs(Session& session, const Preprocessed& file, const ScriptSettings& settings) {
    std::vector<Sub> subs;
    std::vector<Token> header;
    Lexer lexer(session, file);
    for (Token token = lexer.next(); token.kind != TokenKind::end;) {
        header.assign(1, token);
        while (!token.is('{') && !token.is(';') && token.kind != TokenKind::end) header.push_back(token = lexer.next());
        const bool valid =
            header[0].is(';') || attempt([&] { subs.push_back(parseHeader(session, header, file.isUtf8, settings)); });
        if (!token.is('{')) {
            token = lexer.next();
            continue;
        }
        if (valid) subs.back().body = lexer;
        // No body holds the word `sub`, so a missing brace costs only its own sub.
        const Span open = token.span;
        Span last = open;
        size_t depth = 1;
        for (;;) {
            if (depth > 0) lexer.skipPlainText();
            token = lexer.next();
            if (depth == 0 || token.kind == TokenKind::end || token.is("sub") || token.is("no_overload")) break;
            depth += depthStepOf(token.symbol, "{", "}");
            last = token.span;
        }
        if (depth > 0 && token.span.source == open.source) last.end = token.span.begin;
        if (valid)
            subs.back().extent = Span(open.source, header[0].span.begin,
                                      depth > 0 && token.kind == TokenKind::end ? UINT32_MAX : last.end);
        if (depth > 0) session.report(say::unterminated, open, "sub");
    }
    return subs;
}

bool SubTable::add(Session& session, const Sub& sub, bool included) {
    std::vector<const Sub*>& overloads = subs_[sub.name];
    for (const Sub* other : overloads) {
        const bool same = other->types == sub.types && other->plain == sub.plain;
        if (same && (included || (!sub.body && !other->body))) return false;
        if (!same && !sub.plain && !other->plain) continue;
        if (sub.quoted && sub.body && other->body && keepsRepeats) {
            session.report(say::repeatedSub, sub.span, sub.name).note(other->span, "the other is here");
            return false;
        }
        std::string_view conflict = "is both declared and defined; a definition needs no declaration";
        if (sub.body && other->body) conflict = "is defined twice";
        if (!same) conflict = "cannot be overloaded, since it is no_overload";
        session.report(say::subConflict, sub.span, sub.name, conflict).note(other->span, "the other is here");
        return false;
    }
    session.enforce({"overload count", 1000, "subs"}, overloads.size() + 1, sub.span);
    overloads.push_back(&sub);
    return true;
}

std::span<const Sub* const> SubTable::overloads(std::string_view name) const {
    const auto* found = subs_.find(name);
    return found ? std::span(*found) : std::span<const Sub* const>();
}

} // namespace kiln::mecl
