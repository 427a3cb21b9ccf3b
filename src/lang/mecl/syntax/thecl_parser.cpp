#include "lang/mecl/syntax/thecl_parser.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/parser.h"
#include "support/precedence.h"

namespace kiln::mecl {
namespace {

/// 0 for any other token.
char declaredType(const Token& word) {
    if (word.kind != TokenKind::keyword) return 0;
    if (word.is("int")) return 'i';
    if (word.is("float")) return 'f';
    if (word.is("var")) return untyped;
    return word.is("void") || word.is("sub") ? 'v' : '\0';
}

class TheclParser final : public Parser {
public:
    TheclParser(Session& session, std::span<const Token> tokens, TheclStrings strings, Arena& memory)
        : Parser(session, tokens, memory), strings_(strings) {}

    Statement* item() {
        const Token& first = tokens_.peek();
        if (first.kind == TokenKind::directive) return directive();
        if (first.is("anim") || first.is("ecli")) return fileList();
        if (first.is("global")) return global();
        if (first.is("insdef")) return instructionDefinition();
        if (first.is("timeline")) session_.fail(say::theclRefuses, first.span, "a timeline", "from th10 on");
        return sub();
    }

    Statement* assetItem() {
        isAsset_ = true;
        if (tokens_.peek().kind == TokenKind::directive) return directive();
        if (tokens_.peek().is("global")) return global();
        Statement* made = named(Kind::section, "a section, 'global' or a directive");
        if (tokens_.peek().kind == TokenKind::integer)
            made->value = number();
        else if (tokens_.peek().kind == TokenKind::name)
            made->value = node(NodeKind::name, tokens_.take());
        tokens_.expect('{');
        made->body = block();
        return made;
    }

private:
    using Kind = StatementKind;

    const Token& takeName(std::string_view what) {
        if (tokens_.peek().kind != TokenKind::name) tokens_.failExpecting(what);
        return tokens_.take();
    }

    Node* text() {
        if (tokens_.peek().kind != TokenKind::string) tokens_.failExpecting("a string");
        const Token& token = tokens_.take();
        Node* made = node(NodeKind::string, token);
        made->text = session_.keep(theclString(session_, token, strings_));
        return made;
    }

    Statement* directive() {
        Statement* made = make(Kind::directive, tokens_.peek().span);
        made->name = tokens_.take().text.substr(1);
        if (made->name == "line" && tokens_.peek().kind == TokenKind::integer) tokens_.take();
        const bool isWord = made->name == "game" && tokens_.peek().kind != TokenKind::string;
        made->value = isWord ? node(NodeKind::string, tokens_.take()) : text();
        made->span = made->span.through(made->value->span);
        return made;
    }

    Statement* fileList() {
        const Token& word = tokens_.take();
        Statements list;
        tokens_.expect('{');
        while (!tokens_.accept('}')) {
            Statement* entry = list.add(make(Kind::directive, tokens_.peek().span));
            entry->name = word.text;
            entry->value = text();
            tokens_.expect(';');
        }
        Statement* made = make(Kind::block, word.span);
        made->body = list.first;
        return made;
    }

    Statement* named(Kind kind, std::string_view what) {
        const Token& name = takeName(what);
        Statement* made = make(kind, name.span);
        made->name = name.text;
        return made;
    }

    Statement* global() {
        tokens_.take();
        Statement* made = named(Kind::global, "a name");
        tokens_.expect('=');
        made->value = choice();
        tokens_.expect(';');
        return made;
    }

    Statement* instructionDefinition() {
        tokens_.take();
        Statement* made = named(Kind::instructionDefinition, "an instruction's name");
        std::string letters;
        tokens_.expect('(');
        if (!tokens_.peek().is(')')) do {
                const Token& type = tokens_.peek();
                if (type.is("int"))
                    letters += 'S';
                else if (type.is("float"))
                    letters += 'f';
                else if (type.is("string"))
                    letters += 'm';
                else if (type.is("..."))
                    letters += "*D";
                else
                    tokens_.failExpecting("'int', 'float', 'string' or '...'");
                tokens_.take();
                if (tokens_.peek().kind == TokenKind::name) tokens_.take();
            } while (tokens_.accept(','));
        tokens_.expect(')');
        tokens_.expect('=');
        made->value = integer("an opcode");
        made->value->next = node(NodeKind::string, {memory_.keep(letters), made->span});
        tokens_.expect(';');
        return made;
    }

    Statement* sub() {
        const bool isInline = tokens_.accept("inline");
        const char result = declaredType(tokens_.peek());
        if (result == 0) tokens_.failExpecting(isInline ? "a type" : "a sub, 'anim', 'ecli', 'global' or a directive");
        tokens_.take();
        Statement* made = make(Kind::sub, tokens_.peek().span);
        made->isQuoted = tokens_.peek().kind == TokenKind::string;
        made->name = made->isQuoted ? text()->text : takeName("a sub's name").text;
        made->type = result;
        made->isInline = isInline;
        ChainBuilder<Node> parameters;
        tokens_.expect('(');
        if (!tokens_.peek().is(')')) do {
                const char type = declaredType(tokens_.peek());
                if (type == 0) tokens_.failExpecting("a parameter's type");
                tokens_.take();
                parameters.add(node(NodeKind::name, takeName("a parameter's name")))->type = type;
            } while (tokens_.accept(','));
        tokens_.expect(')');
        made->value = parameters.first;
        if (tokens_.accept('{'))
            made->body = block();
        else if (!tokens_.accept(';'))
            tokens_.failExpecting("'{' or ';'");
        return made;
    }

    void statement(Statements& list) override {
        const Token& first = tokens_.peek();
        const Nesting nesting(session_, first.span);
        if (first.kind == TokenKind::rank) return rank(list);
        const bool hasSign = first.is('+') || (isAsset_ && first.is('-'));
        const size_t digitsAt = hasSign ? 1 : 0;
        Statement* made = nullptr;
        if (tokens_.peek(digitsAt).kind == TokenKind::integer && tokens_.peek(digitsAt + 1).is(':')) {
            made = make(Kind::time, first.span);
            made->isRelative = tokens_.accept('+');
            made->isNegated = tokens_.accept('-');
            made->value = integer("a time");
            tokens_.take();
        } else if (first.kind == TokenKind::name && tokens_.peek(1).is(':')) {
            made = named(Kind::label, "a label");
            tokens_.take();
        } else if (tokens_.accept('{')) {
            made = block();
        } else if (first.kind == TokenKind::keyword) {
            made = keywordStatement(first);
        }
        list.add(made ? made : simple());
    }

    /// With a colon it holds for one statement, after which all difficulties are back.
    void rank(Statements& list) {
        const auto add = [&](const Token& letters) {
            list.add(make(Kind::rank, letters.span))->value = node(NodeKind::name, letters);
        };
        const Token& label = tokens_.take();
        add({label.text.substr(1), label.span});
        if (!tokens_.accept(':')) return;
        statement(list);
        add({"*", label.span});
    }

    Statement* ended(Statement* made) {
        tokens_.expect(';');
        return made;
    }

    /// Returns null for a keyword that starts no statement.
    Statement* keywordStatement(const Token& word) {
        if (word.is("if") || word.is("unless")) return selection();
        if (tokens_.accept("goto")) return jump();
        if (declaredType(word) != 0) return declaration();
        if (tokens_.accept("break")) return ended(make(Kind::breaks, word.span));
        if (tokens_.accept("__rawins")) return rawInstructions();
        if (word.is("while") || word.is("times") || word.is("switch") || word.is("do")) return loop();
        if (!word.is("return") && !word.is("case") && !word.is("default")) return nullptr;
        Statement* made = make(word.is("return") ? Kind::returns : Kind::caseLabel, tokens_.take().span);
        if (made->kind == Kind::returns) {
            if (!tokens_.peek().is(';')) made->value = choice();
            return ended(made);
        }
        if (word.is("case")) made->value = expression();
        tokens_.expect(':');
        return made;
    }

    Statement* jump() {
        Statement* made = named(Kind::jump, "a label");
        if (tokens_.accept('@')) made->value = integer("a time");
        return ended(made);
    }

    Statement* declaration() {
        Statement* made = make(Kind::declaration, tokens_.peek().span);
        made->type = declaredType(tokens_.take());
        ChainBuilder<Node> names;
        if (!tokens_.peek().is(';')) do {
                Node* declared = names.add(node(NodeKind::name, takeName("a variable's name")));
                if (tokens_.accept('=')) declared->first = choice();
            } while (tokens_.accept(','));
        made->value = names.first;
        return ended(made);
    }

    Node* parenthesised() {
        tokens_.expect('(');
        Node* value = choice();
        tokens_.expect(')');
        return value;
    }

    // A chain of `else if` is a loop here, so that its length is not nesting.
    Statement* selection() {
        Statement* first = nullptr;
        for (Statement** link = &first;;) {
            const Token& word = tokens_.take();
            Statement* made = *link = make(Kind::selection, word.span);
            made->isNegated = word.is("unless");
            made->value = parenthesised();
            made->body = governed();
            if (!tokens_.accept("else")) return first;
            link = &made->otherwise;
            if (tokens_.peek().is("if") || tokens_.peek().is("unless")) continue;
            *link = governed();
            return first;
        }
    }

    /// A `switch` counts as a loop here, since `break` leaves it too.
    Statement* loop() {
        const Token& word = tokens_.take();
        Statement* made = make(Kind::switches, word.span);
        if (word.is("while")) made->kind = Kind::whileLoop;
        if (word.is("times")) made->kind = Kind::countedLoop;
        if (word.is("do")) made->kind = Kind::doLoop;
        if (made->kind != Kind::doLoop) made->value = parenthesised();
        if (made->kind == Kind::switches && !tokens_.peek().is('{')) tokens_.failExpecting("'{'");
        made->body = governed();
        if (made->kind != Kind::doLoop) return made;
        if (!tokens_.accept("while")) tokens_.failExpecting("'while'");
        made->value = parenthesised();
        return ended(made);
    }

    Statement* simple() {
        Statement* made = make(Kind::expression, tokens_.peek().span);
        const bool isOfSub = tokens_.accept('@');
        Node* value = made->value = isOfSub ? call(takeName("a sub's name")) : choice();
        if (isOfSub) value->call = CallKind::ofSub;
        if (const Token& op = tokens_.peek(); op.kind == TokenKind::symbol && op.text.ends_with('=')) {
            tokens_.take();
            made->value = node(NodeKind::assignment, op, {value, choice()});
            made->value->text.remove_suffix(1);
        } else if (value->kind == NodeKind::call && tokens_.accept("async")) {
            value->call = tokens_.peek().is(';') ? CallKind::thread : CallKind::threadWithId;
            if (value->call == CallKind::threadWithId) {
                Node* id = expression();
                id->next = std::exchange(value->first, id);
            }
        }
        return ended(made);
    }

    Node* choice() {
        const Token& start = tokens_.peek();
        ChainBuilder<Node> branches;
        branches.add(expression());
        if (!tokens_.peek().is(':')) return branches.first;
        while (tokens_.accept(':')) branches.add(expression());
        Node* made = node(NodeKind::choice, start);
        made->first = branches.first;
        return measured(made);
    }

    /// thecl's `&&` and `||` compute both sides, as mecl's `and` and `or` do.
    static std::string_view operatorOf(const Token& token) {
        if (token.is("&&")) return "and";
        return token.is("||") ? "or" : token.text;
    }

    static int levelOf(const Token& token) {
        if (token.kind != TokenKind::symbol || isOneOf(token.symbol, ",);:=")) return notInfix;
        const std::span<const Operation> named = operationsNamed(operatorOf(token));
        return named.empty() ? notInfix : named[0].level;
    }

    Node* expression() {
        const Nesting nesting(session_, tokens_.peek().span);
        Node* test = parseOperators(
            loosestLevel, [&] { return levelOf(tokens_.peek()); }, [&] { return &tokens_.take(); },
            [&] { return unary(); },
            [&](Node* a, const Token* op, Node* b) {
                return node(NodeKind::binary, {operatorOf(*op), op->span}, {a, b});
            });
        if (!tokens_.peek().is('?')) return test;
        const Token& mark = tokens_.take();
        Node* whenTrue = expression();
        tokens_.expect(':');
        return node(NodeKind::conditional, mark, {test, whenTrue, expression()});
    }

    Node* unary() override {
        const Token& first = tokens_.peek();
        if (isOneOf(first.symbol, "-!+")) {
            const Nesting nesting(session_, tokens_.take().span);
            return first.is('+') ? unary() : node(NodeKind::prefix, first, {unary()});
        }
        Node* made = primary();
        return tokens_.peek().is("--") ? node(NodeKind::decrement, tokens_.take(), {made}) : made;
    }

    Node* primary() {
        const Token& token = tokens_.peek();
        switch (token.kind) {
        case TokenKind::integer:
        case TokenKind::real: return number();
        case TokenKind::string: return text();
        case TokenKind::keyword: return keywordValue(token);
        case TokenKind::name:
            tokens_.take();
            if (!tokens_.peek().is('(')) return node(NodeKind::name, token);
            return token.is("rad") ? degrees(token) : call(token);
        default: break;
        }
        if (token.is('(')) {
            Node* inner = parenthesised();
            inner->isParenthesised = true;
            return inner;
        }
        if (tokens_.accept('[')) {
            Node* made = signedNumber();
            tokens_.expect(']');
            made->kind = NodeKind::reference;
            made->span = token.span.through(tokens_.lastSpan());
            return made;
        }
        if (!tokens_.accept('$') && !tokens_.accept('%')) tokens_.failExpecting("a value");
        Node* made = node(NodeKind::name, takeName("a variable's name"));
        made->type = token.is('$') ? 'i' : 'f';
        return made;
    }

    Node* keywordValue(const Token& word) {
        const auto typeOf = [](char letter) { return letter == 'S' ? 'i' : 'f'; };
        if (word.is("true") || word.is("false")) return number();
        if (tokens_.accept("sin") || tokens_.accept("cos") || tokens_.accept("sqrt"))
            return node(NodeKind::prefix, word, {parenthesised()});
        if (!isOneOf(word.text, {"_S", "_f", "_SS", "_Sf", "_ff", "_fS"})) tokens_.failExpecting("a value");
        const Nesting nesting(session_, tokens_.take().span);
        const bool isCast = word.text.size() == 2;
        const auto taggedOperand = [&] { return tokens_.peek().is('-') ? signedNumber() : primary(); };
        Node* made =
            isCast ? node(NodeKind::cast, word, {parenthesised()}) : node(NodeKind::tagged, word, {taggedOperand()});
        made->type = typeOf(word.text[1]);
        made->given = typeOf(word.text.back());
        return made;
    }

    Node* call(const Token& name) {
        return withArguments(node(NodeKind::call, name), [&] { return choice(); });
    }

    /// `rad(90)`, which is a number. With anything else in it, it is a call.
    Node* degrees(const Token& word) {
        Node* made = call(word);
        const Node* operand = made->first && !made->first->next ? made->first : nullptr;
        const bool isNegative = operand && operand->kind == NodeKind::prefix && operand->text == "-";
        if (isNegative) operand = operand->first;
        if (!operand || operand->kind != NodeKind::number) return made;
        const float angle = operand->value.asFloat();
        *made = {.value = Number::of((isNegative ? -angle : angle) / 180.0F * 3.14159265359F), .span = made->whole()};
        return made;
    }

    Node* signedNumber() {
        const bool isNegative = tokens_.accept('-');
        Node* made = number();
        if (isNegative) made->value = made->value.negated();
        return made;
    }

    Node* integer(std::string_view what) {
        if (tokens_.peek().kind == TokenKind::real) tokens_.failExpecting(what);
        return number(what);
    }

    Node* number(std::string_view what = "a number") {
        const Token& token = tokens_.peek();
        Node* made = node(NodeKind::number, token);
        const int base = baseOfNumber(token.text, 10);
        if (token.kind == TokenKind::real)
            made->value = realValue(session_, token);
        else if (token.kind == TokenKind::integer)
            made->value = integerValue(session_, token, token.text.substr(base == 10 ? 0 : 2), base);
        else if (token.is("true") || token.is("false"))
            made->value = Number::of(int32_t{token.is("true")});
        else
            tokens_.failExpecting(what);
        tokens_.take();
        return made;
    }

    TheclStrings strings_;
    /// Only an animation can have a time before 0.
    bool isAsset_ = false;
};

} // namespace

const Statement& parseTheclItem(Session& session, std::span<const Token> tokens, TheclStrings strings, Arena& memory) {
    return *TheclParser(session, tokens, strings, memory).item();
}

const Statement& parseAssetItem(Session& session, std::span<const Token> tokens, bool isUtf8, Arena& memory) {
    return *TheclParser(session, tokens, {isUtf8, false}, memory).assetItem();
}

} // namespace kiln::mecl
