#include "lang/mecl/syntax/mecl_parser.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/parser.h"
#include "support/precedence.h"

namespace kiln::mecl {
namespace {

class MeclParser final : public Parser {
public:
    MeclParser(Session& session, std::span<const Token> tokens, bool isUtf8, Arena& memory, Body& body)
        : Parser(session, tokens, memory), isUtf8_(isUtf8), body_(body) {}

    void parse(std::span<const Token> parameters) {
        body_.locals.clear();
        body_.isTimed = false;
        body_.isBare = tokens_.accept("__bare");
        body_.block = Parser::block();
        renameLoopVariables(parameters);
    }

private:
    using Kind = StatementKind;

    /// A variable that a `for` declares. As in C it belongs to its loop, though any other variable belongs to the whole
    /// sub.
    struct LoopVariable {
        /// This is an index into `Body::locals`.
        size_t local;
        std::vector<Node*> mentions = {};
    };

    void statement(Statements& list) override {
        const Nesting nesting(session_, tokens_.peek().span);
        bool labelled = false;
        while (prefix(list)) labelled = true;
        const Token& first = tokens_.peek();
        if (first.is('}') && labelled) return;
        Statement* made = nullptr;
        if (tokens_.accept('{'))
            made = Parser::block();
        else if (first.is('@'))
            made = underDifficulty();
        else if (first.is("for") && startsForLoop())
            made = forLoop();
        else if (first.kind == TokenKind::name && isKeyword(first.text))
            made = keywordStatement(first);
        list.add(made ? made : simple());
    }

    /// A label or a time.
    bool prefix(Statements& list) {
        Statement* made = nullptr;
        if (tokens_.peek().kind == TokenKind::name && tokens_.peek(1).is(':')) {
            made = make(Kind::label, tokens_.peek().span);
            made->name = tokens_.takeName("a label").text;
        } else if (tokens_.peek().is('@') && !tokens_.peek(1).is("difficulty")) {
            made = make(Kind::time, tokens_.take().span);
            made->isRelative = tokens_.accept('+');
            made->value = unary();
            body_.isTimed = true;
        } else {
            return false;
        }
        list.add(made);
        tokens_.expect(':');
        return true;
    }

    /// Parses a mask such as `@difficulty(HL)`.
    Node* mask() {
        tokens_.take();
        if (!tokens_.accept("difficulty")) tokens_.failExpecting("'difficulty'");
        tokens_.expect('(');
        Node* value = unary();
        tokens_.expect(')');
        return value;
    }

    Statement* underDifficulty() {
        Statement* made = make(Kind::masked, tokens_.peek().span);
        made->value = mask();
        made->body = governed();
        return made;
    }

    Statement* simple() {
        Statement* made = make(Kind::empty, tokens_.peek().span);
        if (tokens_.peek().is("return") && tokens_.peek(1).is(';')) {
            tokens_.take();
            made->kind = Kind::returns;
        } else if (!tokens_.peek().is(';')) {
            made->kind = Kind::expression;
            made->value = expression();
        }
        tokens_.expect(';');
        return made;
    }

    /// Returns null for a keyword that starts no statement.
    Statement* keywordStatement(const Token& word) {
        const bool isCalled = tokens_.peek(1).is('(');
        if (word.is("if")) return ifStatement();
        if (typeNamed(word.text)) return declare();
        if (word.is("break") || word.is("continue") || (word.is("goto") && !isCalled)) return jumpStatement();
        if (word.is("thread") && !isCalled) return threadStatement();
        if (word.is("while") || word.is("do") || word.is("loop")) return loop();
        return tokens_.accept("__rawins") ? rawInstructions() : nullptr;
    }

    Statement* threadStatement() {
        Statement* made = make(Kind::expression, tokens_.take().span);
        if (tokens_.peek().kind != TokenKind::name) tokens_.failExpecting("a sub's name");
        made->value = call();
        made->value->call = CallKind::thread;
        tokens_.expect(';');
        return made;
    }

    Statement* jumpStatement() {
        const Token& word = tokens_.take();
        Statement* made = make(Kind::jump, word.span);
        if (word.is("break")) made->kind = Kind::breaks;
        if (word.is("continue")) made->kind = Kind::continues;
        made->name = word.text;
        if (made->kind == Kind::jump) {
            made->name = tokens_.takeName("a label").text;
            made->span = tokens_.lastSpan();
        }
        if (tokens_.accept('@')) {
            made->value = unary();
            body_.isTimed = true;
        }
        tokens_.expect(';');
        return made;
    }

    Statement* declare(bool isOfLoop = false) {
        const Token& word = tokens_.take();
        const Type type = *typeNamed(word.text);
        if (type == Type::string) session_.report(say::stringVariable, word.span);
        Statement* made = make(Kind::declaration, word.span);
        made->type = static_cast<char>(type);
        ChainBuilder<Node> names;
        do {
            const Token& name = tokens_.takeName("a variable's name");
            body_.locals.push_back({name, type == Type::string ? Type::integer : type});
            if (isOfLoop) {
                inScope_.push_back(loopVariables_.size());
                loopVariables_.push_back({body_.locals.size() - 1});
            }
            Node* declared = names.add(variable(name));
            if (tokens_.accept('=')) declared->first = choice();
        } while (tokens_.accept(','));
        tokens_.expect(';');
        made->value = type == Type::string ? nullptr : names.first;
        return made;
    }

    Node* condition(bool isCount = false) {
        tokens_.expect('(');
        Node* value = isCount ? choice() : expression();
        tokens_.expect(')');
        return value;
    }

    // A chain of `else if` is a loop here, so that its length is not nesting.
    Statement* ifStatement() {
        Statement* first = nullptr;
        for (Statement** link = &first;;) {
            Statement* made = *link = make(Kind::selection, tokens_.take().span);
            made->value = condition();
            made->body = governed();
            if (!tokens_.accept("else")) return first;
            link = &made->otherwise;
            if (tokens_.peek().is("if")) continue;
            *link = governed();
            return first;
        }
    }

    Statement* loop() {
        const Token& word = tokens_.take();
        Statement* made = make(tokens_.peek().is('{') ? Kind::endlessLoop : Kind::countedLoop, word.span);
        if (word.is("while")) made->kind = Kind::whileLoop;
        if (word.is("do")) made->kind = Kind::doLoop;
        if (made->kind == Kind::whileLoop || made->kind == Kind::countedLoop)
            made->value = condition(made->kind == Kind::countedLoop);
        made->body = governed();
        if (made->kind != Kind::doLoop) return made;
        if (!tokens_.accept("while")) tokens_.failExpecting("'while'");
        made->value = condition();
        tokens_.expect(';');
        return made;
    }

    /// `for` is no keyword, since a script may have a sub of that name. Only a loop has a `;` in its parentheses.
    bool startsForLoop() const {
        if (!tokens_.peek(1).is('(')) return false;
        for (size_t ahead = 2, depth = 1; depth > 0 && tokens_.peek(ahead).kind != TokenKind::end; ++ahead) {
            const Token& token = tokens_.peek(ahead);
            if (token.is(';')) return true;
            if (token.is('(')) ++depth;
            if (token.is(')')) --depth;
        }
        return false;
    }

    /// A block of its first clause and a `while` that has a step.
    Statement* forLoop() {
        const Span span = tokens_.take().span;
        tokens_.expect('(');
        const AtExit leavingScope([&, outer = inScope_.size()] { inScope_.resize(outer); });
        Statements parts;
        parts.add(typeNamed(tokens_.peek().text) ? declare(true) : clause(';'));
        Statement* loop = parts.add(make(Kind::whileLoop, span));
        if (!tokens_.peek().is(';')) loop->value = expression();
        tokens_.expect(';');
        loop->otherwise = clause(')');
        loop->body = governed();
        Statement* whole = make(Kind::block, span);
        whole->body = parts.first;
        return whole;
    }

    /// Expressions between commas, or none.
    Statement* clause(char end) {
        Statement* made = make(Kind::block, tokens_.peek().span);
        Statements list;
        if (!tokens_.peek().is(end)) do {
                Statement* each = list.add(make(Kind::expression, tokens_.peek().span));
                // Anywhere else, `--a` negates twice.
                each->value = isDoubled('-') ? prefixStep() : expression();
            } while (tokens_.accept(','));
        tokens_.expect(end);
        made->body = list.first;
        return made;
    }

    bool isDoubled(char sign) const { return tokens_.peek().is(sign) && tokens_.peek(1).is(sign); }

    /// Takes `++` or `--`, and gives one sign that spans both.
    Token takeDoubled() {
        Token sign = tokens_.take();
        sign.span = sign.span.through(tokens_.take().span);
        return sign;
    }

    Node* one(Span span) {
        Node* made = node(NodeKind::number, {{}, span});
        made->value = Number::of(int32_t{1});
        return made;
    }

    /// `place += 1` or `place -= 1`.
    Node* stepped(const Token& sign, Node* place) { return node(NodeKind::assignment, sign, {place, one(sign.span)}); }

    Node* prefixStep() {
        const Token sign = takeDoubled();
        return stepped(sign, postfix());
    }

    Node* variable(const Token& name) {
        Node* made = node(NodeKind::name, name);
        const auto innermost = std::find_if(inScope_.rbegin(), inScope_.rend(), [&](size_t index) {
            return body_.locals[loopVariables_[index].local].name.text == name.text;
        });
        if (innermost != inScope_.rend()) loopVariables_[*innermost].mentions.push_back(made);
        return made;
    }

    /// A loop's variable that shares its name gets one that no source can spell, such as `i#2`.
    void renameLoopVariables(std::span<const Token> parameters) {
        if (loopVariables_.empty()) return;
        std::map<std::string_view, size_t> counts;
        for (const Token& parameter : parameters) ++counts[parameter.text];
        for (const Body::Declared& local : body_.locals) ++counts[local.name.text];
        for (auto each = loopVariables_.rbegin(); each != loopVariables_.rend(); ++each) {
            std::string_view& name = body_.locals[each->local].name.text;
            if (const size_t count = counts[name]--; count > 1) name = session_.keep(formatted("{}#{}", name, count));
            for (Node* mention : each->mentions) mention->text = name;
        }
    }

    /// An expression, or several between difficulty colons.
    Node* choice() {
        const Token& start = tokens_.peek();
        const bool hasMasks = start.is('@');
        const auto branch = [&] {
            if (!hasMasks) return expression();
            const Token& at = tokens_.peek();
            if (!at.is('@')) tokens_.failExpecting("'@difficulty'");
            return node(NodeKind::masked, at, {mask(), expression()});
        };
        ChainBuilder<Node> branches;
        branches.add(branch());
        if (!hasMasks && !tokens_.peek().is(':')) return branches.first;
        for (size_t count = 1; count < 4 && (!hasMasks || tokens_.peek().is(':')); ++count) {
            if (!tokens_.accept(':')) tokens_.failExpecting("':' and a value for each of the four difficulties");
            branches.add(branch());
        }
        Node* made = node(NodeKind::choice, start);
        made->first = branches.first;
        return measured(made);
    }

    static int levelOf(const Token& token) {
        if (isOneOf(token.symbol, ",);:=")) return notInfix;
        if (token.is("||") || token.is("&&")) return token.text[0] == '|' ? shortOrLevel : shortAndLevel;
        const std::span<const Operation> named = operationsNamed(token.text);
        return named.empty() ? notInfix : named[0].level;
    }

    Node* expression() {
        const Nesting nesting(session_, tokens_.peek().span);
        Node* left = parseOperators(
            loosestLevel, [&] { return levelOf(tokens_.peek()); }, [&] { return &tokens_.take(); },
            [&] { return unary(); },
            [&](Node* a, const Token* op, Node* b) {
                return node(NodeKind::binary, *op, {a, b});
            });
        if (tokens_.peek().kind != TokenKind::symbol || !tokens_.peek().text.ends_with('=')) return left;
        const Token& op = tokens_.take();
        Node* made = node(NodeKind::assignment, op, {left, choice()});
        made->text.remove_suffix(1);
        return made;
    }

    Node* unary() override {
        const Token& first = tokens_.peek();
        if (first.kind != TokenKind::symbol) return postfix();
        const Nesting nesting(session_, first.span);
        if (isDoubled('+')) return prefixStep();
        if (isOneOf(first.symbol, "-!*&")) {
            tokens_.take();
            return node(NodeKind::prefix, first, {unary()});
        }
        const std::optional<Type> type = first.is('(') ? typeNamed(tokens_.peek(1).text) : std::nullopt;
        if (!type) return postfix();
        tokens_.take();
        tokens_.take();
        tokens_.expect(')');
        const Span span = first.span.through(tokens_.lastSpan());
        Node* made = node(NodeKind::cast, {{}, span}, {unary()});
        made->type = static_cast<char>(*type);
        return made;
    }

    Node* postfix() {
        Node* made = primary();
        while (tokens_.accept('.')) made = node(NodeKind::member, tokens_.takeName("x or y"), {made});
        if (isDoubled('+')) {
            const Token sign = takeDoubled();
            return node(NodeKind::binary, {"-", sign.span}, {stepped(sign, made), one(sign.span)});
        }
        // Anywhere else, `a--b` subtracts a negative.
        if (!isDoubled('-') || !isOneOf(charAt(tokens_.peek(2).text, 0), ");,")) return made;
        return node(NodeKind::decrement, {{}, takeDoubled().span}, {made});
    }

    Node* primary() {
        const Token& token = tokens_.peek();
        if (token.kind == TokenKind::integer || token.kind == TokenKind::real) return number(tokens_.take());
        if (token.kind == TokenKind::string) {
            Node* made = node(NodeKind::string, tokens_.take());
            made->text = memory_.keep(unescaped(token, isUtf8_));
            return made;
        }
        if (token.kind == TokenKind::name && tokens_.peek(1).is('(') &&
            (!isKeyword(token.text) || token.is("goto") || token.is("thread")))
            return call();
        if (tokens_.accept('(')) {
            Node* inner = expression();
            tokens_.expect(')');
            return inner;
        }
        if (!tokens_.accept('{')) return variable(tokens_.takeName("a value"));
        Node* x = expression();
        tokens_.expect(',');
        Node* y = expression();
        tokens_.expect('}');
        return node(NodeKind::point, token, {x, y});
    }

    Node* call() {
        return withArguments(node(NodeKind::call, tokens_.take()), [&] { return choice(); });
    }

    Node* number(const Token& token) {
        const std::string_view text = token.text;
        const bool hex = text.size() > 1 && text[0] == '0' && toLower(text[1]) == 'x';
        Node* made = node(NodeKind::number, token);
        if (token.kind == TokenKind::real)
            made->value = realValue(session_, token);
        else if (hex)
            made->value = integerValue(session_, token, text.substr(2), 16);
        else
            made->value = integerValue(session_, token, text, text[0] == '0' ? 8 : 10);
        return made;
    }

    bool isUtf8_;
    Body& body_;
    std::vector<LoopVariable> loopVariables_;
    /// Indexes of those, the innermost last.
    std::vector<size_t> inScope_;
};

} // namespace

void parseBody(Session& session, std::span<const Token> tokens, std::span<const Token> parameters, bool isUtf8,
               Arena& memory, Body& body) {
    MeclParser(session, tokens, isUtf8, memory, body).parse(parameters);
}

} // namespace kiln::mecl
