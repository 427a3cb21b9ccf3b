#include "lang/mecl/syntax/statement_parser.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {
namespace {

/// Emits each statement as it is read.
class StatementParser {
public:
    StatementParser(Session& session, TokenStream& tokens, ExpressionParser& expressions, Semantics& semantics,
                    Emitter& out, Frame& frame, bool timed)
        : session_(session), tokens_(tokens), expressions_(expressions), semantics_(semantics), out_(out),
          frame_(frame), timed_(timed) {}

    void body(Span extent) {
        block();
        for (const auto& [name, label] : labels_) {
            if (!label.placed) session_.reportUnknown("label", label.span, Speller(name).offerAll(labels_));
            if (!label.placed || !session_.index) continue;
            session_.index->define({SymbolKind::label, std::string(name), formatted("label {}", name)},
                                   {label.span, {}, extent});
            for (const Span use : label.uses) session_.noteUse(use, name, label.span);
        }
    }

private:
    struct Loop {
        Label next;
        Label exit;
    };
    struct NamedLabel {
        Label label;
        Span span;
        bool placed;
        std::vector<Span> uses = {};
    };

    void block() {
        while (!tokens_.accept('}') && tokens_.peek().kind != TokenKind::end) {
            const size_t loops = loops_.size();
            const uint8_t difficulties = out_.difficulties;
            if (attempt([&] { statement(); })) continue;
            loops_.resize(loops);
            out_.difficulties = difficulties;
            recover();
        }
    }

    void recover() {
        for (int depth = 0; tokens_.peek().kind != TokenKind::end &&
                            (depth > 0 || !tokens_.peek().is('}') || tokens_.peek(1).is(';'));) {
            const Token& token = tokens_.take();
            depth += token.is('{') ? 1 : token.is('}') && depth > 0 ? -1 : 0;
            if (depth == 0 && (token.is(';') || token.is('}')) && !tokens_.peek().is("else")) return;
        }
    }

    void statement() {
        const Nesting nesting(session_, tokens_.peek().span);
        bool labelled = false;
        while (prefix()) labelled = true;
        const size_t temporaries = frame_.mark();
        const Token& first = tokens_.peek();
        if (first.is('}') && labelled) return;
        if (tokens_.accept('{'))
            block();
        else if (first.is('@'))
            underDifficulty();
        else if (first.kind != TokenKind::name || !isKeyword(first.text) || !keywordStatement(first))
            simple();
        frame_.release(temporaries);
    }

    /// A label or a time.
    bool prefix() {
        if (tokens_.peek().kind == TokenKind::name && tokens_.peek(1).is(':')) {
            const Token& name = tokens_.takeName("a label");
            NamedLabel& label = labelNamed(name);
            if (label.placed) session_.reportDuplicate("label", name.text, name.span, label.span);
            label.placed = true;
            label.span = name.span;
            out_.place(label.label);
        } else if (tokens_.peek().is('@') && !tokens_.peek(1).is("difficulty")) {
            tokens_.take();
            const uint32_t base = tokens_.accept('+') ? static_cast<uint32_t>(out_.time) : 0;
            out_.time = static_cast<int32_t>(base + static_cast<uint32_t>(expressions_.integer("a time")));
        } else {
            return false;
        }
        tokens_.expect(':');

        return true;
    }

    NamedLabel& labelNamed(const Token& name) {
        NamedLabel* known = labels_.find(name.text);
        NamedLabel& label = known ? *known : labels_.insert(name.text, {out_.newLabel(), name.span, false}).first;
        if (session_.index) label.uses.push_back(name.span);
        return label;
    }

    void underDifficulty() {
        tokens_.take();
        tokens_.take();
        tokens_.expect('(');
        uint8_t mask = 0xF0;
        if (const std::string_view letters = tokens_.peek().text;
            isName(letters) && letters.find_first_not_of("ENHL") == std::string_view::npos) {
            for (const char letter : tokens_.take().text)
                mask |= static_cast<uint8_t>(1U << std::string_view("ENHL").find(letter));
        } else {
            mask = static_cast<uint8_t>(bounded("a difficulty mask", UINT8_MAX));
        }
        tokens_.expect(')');
        const uint8_t outer = std::exchange(out_.difficulties, out_.difficulties & mask);
        statement();
        out_.difficulties = outer;
    }

    void simple() {
        if (tokens_.peek().is("return") && tokens_.peek(1).is(';'))
            out_.emit({op::leave}, tokens_.take().span);
        else if (!tokens_.peek().is(';'))
            out_.discard(*expressions_.expression());
        tokens_.expect(';');
    }

    bool keywordStatement(const Token& word) {
        if (atJump()) {
            const auto [label, newTime] = jumpTarget();
            out_.jump(label, word.span, newTime);
        } else if (word.is("thread") && !tokens_.peek(1).is('(')) {
            tokens_.take();
            if (tokens_.peek().kind != TokenKind::name) tokens_.failExpecting("a sub's name");
            out_.discard(*expressions_.call(true));
            tokens_.expect(';');
        } else if (typeNamed(word.text))
            declaration();
        else if (word.is("if"))
            selection();
        else if (word.is("while"))
            whileLoop();
        else if (word.is("do"))
            doLoop();
        else if (word.is("loop"))
            countedLoop();
        else if (word.is("__rawins"))
            rawInstructions();
        else
            return false;
        return true;
    }

    bool atJump() const {
        return tokens_.peek().is("break") || tokens_.peek().is("continue") ||
               (tokens_.peek().is("goto") && !tokens_.peek(1).is('('));
    }

    std::pair<Label, std::optional<int32_t>> jumpTarget() {
        const Token& word = tokens_.take();
        if (!word.is("goto") && loops_.empty()) session_.fail(say::outsideLoop, word.span, word.text);
        const Label label = word.is("goto")    ? labelNamed(tokens_.takeName("a label")).label
                            : word.is("break") ? loops_.back().exit
                                               : loops_.back().next;
        const std::optional<int32_t> newTime =
            tokens_.accept('@') ? std::optional(expressions_.integer("a time")) : std::nullopt;
        tokens_.expect(';');
        return {label, newTime};
    }

    void declaration() {
        if (tokens_.take().is("string")) session_.fail(say::stringVariable, tokens_.lastSpan());
        do {
            const Token& name = tokens_.takeName("a variable's name");
            if (!tokens_.accept('=')) continue;
            const Span at = tokens_.lastSpan();
            const ExprPtr target = semantics_.named(name);
            out_.discard(*semantics_.assign("", at, target, expressions_.choice()));
        } while (tokens_.accept(','));
        tokens_.expect(';');
    }

    ExprPtr condition(bool isCount = false) {
        tokens_.expect('(');
        const ExprPtr value = isCount ? expressions_.choice() : expressions_.expression();
        tokens_.expect(')');
        return semantics_.convert(value, Type::integer, isCount ? "a loop's count" : "a condition");
    }

    // A chain of `else if` is a loop here, so that its length is not nesting.
    void selection() {
        const Label done = out_.newLabel();
        for (bool chained = true; chained;) {
            const Span span = tokens_.take().span;
            const size_t temporaries = frame_.mark();
            const ExprPtr test = condition();
            const Label otherwise = out_.newLabel();
            const bool onlyJumps = atJump();
            if (onlyJumps) {
                const auto [label, newTime] = jumpTarget();
                out_.branch(*test, true, label, newTime);
            } else {
                out_.branch(*test, false, otherwise);
            }
            frame_.release(temporaries);
            if (!onlyJumps) statement();
            const bool hasElse = tokens_.accept("else");
            if (hasElse && !onlyJumps) out_.jump(done, span);
            out_.place(otherwise);
            chained = hasElse && tokens_.peek().is("if");
            if (hasElse && !chained) statement();
        }
        out_.place(done);
    }

    /// Places `loop.next` after the body, unless the caller has placed it.
    void loopBody(Loop loop, bool placeNext = true) {
        loops_.push_back(loop);
        statement();
        loops_.pop_back();
        if (placeNext) out_.place(loop.next);
    }

    void whileLoop() {
        const Span span = tokens_.take().span;
        const ExprPtr test = condition();
        const Loop loop{out_.newLabel(), out_.newLabel()};
        // A test at the bottom saves a jump each round, but it would carry the body's last time.
        if (timed_ || test->isConstant()) {
            out_.place(loop.next);
            if (!test->isConstant() || test->value.bits == 0) out_.branch(*test, false, loop.exit);
            loopBody(loop, false);
            out_.jump(loop.next, span);
        } else {
            const Label top = out_.newLabel();
            out_.jump(loop.next, span);
            out_.place(top);
            loopBody(loop);
            out_.branch(*test, true, top);
        }
        out_.place(loop.exit);
    }

    void doLoop() {
        tokens_.take();
        const Loop loop{out_.newLabel(), out_.newLabel()};
        const Label top = out_.newLabel();
        out_.place(top);
        loopBody(loop);
        if (!tokens_.accept("while")) tokens_.failExpecting("'while'");
        out_.branch(*condition(), true, top);
        tokens_.expect(';');
        out_.place(loop.exit);
    }

    void countedLoop() {
        const Span span = tokens_.take().span;
        ExprPtr count = condition(true);
        const Loop loop{out_.newLabel(), out_.newLabel()};
        const Label top = out_.newLabel();
        const bool known = count->isConstant();
        if (known && count->value.asInt() <= 0) out_.jump(loop.exit, span);
        // A loop that is known to run starts at its body, with one round counted already.
        if (known) count = semantics_.number(Number::of(std::max(count->value.asInt(), 1) - 1), span);
        const ExprPtr counter = semantics_.temporary(Type::integer, span);
        out_.discard(*semantics_.assign("", span, counter, count));
        if (!known) out_.jump(loop.next, span);
        out_.place(top);
        loopBody(loop);
        out_.branch(*semantics_.decrement(counter, span), true, top);
        out_.place(loop.exit);
    }

    uint32_t bounded(std::string_view what, uint32_t most) {
        const auto value = static_cast<uint32_t>(expressions_.integer(what));
        if (value > most)
            session_.fail(say::outOfRange, tokens_.lastSpan(), what, static_cast<int32_t>(value), 0, most);
        return value;
    }

    void rawInstructions() {
        tokens_.take();
        tokens_.expect('{');
        while (!tokens_.accept('}')) {
            const Span start = tokens_.peek().span;
            tokens_.expect('{');
            Instruction raw;
            raw.opcode = static_cast<uint16_t>(bounded("an opcode", UINT16_MAX));
            raw.difficulties = static_cast<uint8_t>(bounded("a difficulty mask", UINT8_MAX));
            raw.popBytes = bounded("a pop count", UINT32_MAX);
            raw.count = static_cast<uint8_t>(bounded("a parameter count", UINT8_MAX));
            raw.references = static_cast<uint16_t>(bounded("a parameter mask", UINT16_MAX));
            tokens_.accept(',');
            std::string data;
            while (!tokens_.accept('}')) data += static_cast<char>(bounded("a byte", UINT8_MAX));
            raw.data = data;
            out_.emit(raw, start.through(tokens_.lastSpan()));
            tokens_.accept(';');
        }
    }

    Session& session_;
    TokenStream& tokens_;
    ExpressionParser& expressions_;
    Semantics& semantics_;
    Emitter& out_;
    Frame& frame_;
    bool timed_;
    std::vector<Loop> loops_;
    NameMap<NamedLabel> labels_;
};

} // namespace

void parseBody(Session& session, TokenStream& tokens, ExpressionParser& expressions, Semantics& semantics, Emitter& out,
               Frame& frame, bool timed, Span extent) {
    StatementParser(session, tokens, expressions, semantics, out, frame, timed).body(extent);
}

} // namespace kiln::mecl
