#pragma once

#include "lang/mecl/codegen/emitter.h"
#include "lang/mecl/codegen/labels.h"
#include "lang/mecl/sema/resolver.h"
#include "lang/mecl/syntax/mecl_parser.h"

namespace kiln::mecl {

/// Parses, resolves and lowers one of mecl's subs after another, reusing its memory.
class SubCompiler {
public:
    SubCompiler(Session& session, const Tables& tables, const ScriptSettings& settings, const SubTable& subs,
                bool isUtf8)
        : session_(session), tables_(tables), isExact_(settings.isExact), isUtf8_(isUtf8),
          semantics_(session, tables, settings, subs, frame_, memory_),
          resolver_(session, tables, settings, semantics_, isUtf8), out_(session, tables, memory_),
          emitter_(session, tables, settings, semantics_, out_), labels_(session) {}

    /// `code` and `frame` describe the sub until the next call.
    void compile(const Sub& sub);
    const Code& code() const { return out_.code; }
    const Frame& frame() const { return frame_; }

private:
    struct Loop {
        Label next;
        Label exit;
    };
    struct Condition {
        /// This is null after an error.
        ExprPtr test = nullptr;
        bool isNegated = false;
    };

    void parse(const Sub& sub);
    void declareLocals(const Sub& sub);
    void finish(Span end);

    /// An error costs only this statement.
    void lower(const Statement& statement);
    void lowerOrAbandon(const Statement& statement);
    void declare(const Statement& declaration);
    Condition condition(const Node& node);
    void branch(Condition condition, bool when, Label label, std::optional<int32_t> newTime = {});
    Label labelNamed(const Statement& statement);
    std::pair<Label, std::optional<int32_t>> targetOf(const Statement& jump);
    void selection(const Statement& first);
    /// Places `loop.next` after the body, unless the caller has placed it.
    void loopBody(const Statement& body, Loop loop, bool placeNext = true);
    void whileLoop(const Statement& statement);
    void doLoop(const Statement& statement);
    void countedLoop(const Statement& statement);

    Session& session_;
    const Tables& tables_;
    bool isExact_;
    bool isUtf8_;
    std::vector<Token> tokens_;
    Arena memory_;
    Body body_;
    Frame frame_;
    Semantics semantics_;
    Resolver resolver_;
    Assembler out_;
    Emitter emitter_;
    NamedLabels labels_;
    std::vector<Loop> loops_;
};

} // namespace kiln::mecl
