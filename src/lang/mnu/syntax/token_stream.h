#pragma once

#include "lang/mnu/sema/evaluator.h"
#include "lang/mnu/syntax/lexer.h"
#include "support/buffer.h"

namespace kiln::mnu {

/// The tokens of a file, with the preprocessor run on demand.
///
/// Directives read variables and entries that the parser has just made, so none runs before the parser asks for the
/// token after it: `peek` shows a `#` as it stands, and `upcoming` runs it.
class TokenStream {
public:
    TokenStream(Session& compilation, Evaluator& values, SourceId file);

    Session& session;
    Evaluator& evaluator;
    /// Made by `#{name = value}`. A loop's variable is here too, and hides all others of its name.
    NameMap<std::optional<Variable>> preprocessorVariables;
    bool emptyEntriesAllowed = false;

    const Token& peek() const { return *next_; }
    const Token& peekSecond() const;
    /// The next token after any directives. At the start of a statement, an unused `#{...}` leaves nothing behind.
    const Token& upcoming(bool startsStatement = false) {
        if (next_->is('#') || next_->kind == TokenKind::end) runDirectives(startsStatement);
        return *next_;
    }
    /// Takes the token that `peek` shows.
    [[gnu::always_inline]] Token skip() {
        const Token token = *next_;
        advance();
        return token;
    }
    Token take();
    Span lastSpan() const { return last_; }
    template <class Spelling> [[gnu::always_inline]] bool accept(Spelling spelling) {
        if (!peek().is(spelling)) return false;
        advance();
        return true;
    }
    void expect(char symbol) {
        if (!upcoming().is(symbol)) failExpecting(symbol);
        advance();
    }
    Token takeName(std::string_view what);
    [[noreturn]] void failExpecting(std::string_view wanted);
    /// Skips the rest of a line that has an error, and any block that opens on it.
    void recover(size_t statementStart);
    size_t position() const { return taken_; }
    /// Gives null unless an open loop has this name.
    Variable* loopVariable(std::string_view name) const;
    Variable& definePreprocessorVariable(std::string_view name, const Expr& value, Span span);

private:
    struct Frame {
        Token* at;
        /// Tokens are marked with it as they come up, to tell includes and iterations apart.
        SourceId source;
    };
    struct Loop {
        Span span;
        /// How many frames lie outside its own.
        size_t depth;
        Token* body;
        std::string_view variable;
        int64_t count;
        int64_t iteration;
        Span variableSpan = {};
        Variable* counter = nullptr;
    };

    void pushFrame(std::span<Token> tokens, SourceId source);
    void pushValue(const Expr& value, Span span);
    void pushResult(std::string_view text, Span span);
    void pushToken(TokenKind kind, std::string_view text, Span span);
    bool atResult() const { return next_ == &result_; }
    void refresh();
    void advance();
    [[noreturn]] void failExpecting(char symbol);
    void runDirectives(bool startsStatement);
    template <class Write> std::string_view written(Span span, const Write& write);

    static bool isDirective(std::string_view name);
    void runDirective(bool startsStatement);
    void insertVariable(std::string_view name, Span span);
    void include();
    void beginRepeat(Span start);
    std::string_view takeLoopVariable(Span start);
    void skipLoopBody(Span start);
    void endRepeat(Span span);
    void beginIteration();
    void evaluateDirective(Span start, char closer, bool startsStatement);
    std::string_view takeFormat();
    void joinDirective(Span start);
    void measure(Span start, bool width);
    void print(Span start);

    SourceId file_;
    /// The one being read, and those that it interrupts.
    Frame frame_{};
    std::vector<Frame> outerFrames_;
    std::vector<Loop> loops_;
    std::map<std::string, std::vector<Token>> files_;
    /// The frame's token, or `result_`.
    const Token* next_ = nullptr;
    /// The result of a directive. It comes before the frame's next token.
    Token result_;
    Span last_;
    size_t taken_ = 0;
    size_t steps_ = 0;
    bool warnOfLowerCase_ = false;
    Buffer scratch_;
};

} // namespace kiln::mnu
