#pragma once

#include "lang/mecl/codegen/labels.h"
#include "lang/mecl/codegen/thecl_emitter.h"

namespace kiln::mecl {

/// Resolves and lowers the subs of thecl's syntax, one after another.
class TheclSubCompiler {
public:
    TheclSubCompiler(Session& session, const Tables& tables, TheclResolver& resolver, TheclSubs& subs, Arena& memory)
        : session_(session), tables_(tables), isSimple_(session.options.mecl.thecl.isSimple), resolver_(resolver),
          out_(session, tables, memory), emitter_(session, tables, subs, frame_, out_), labels_(session) {}

    /// `code` and `frameSize` describe a sub that is not inline until the next call.
    void compile(const Statement& sub, Span extent, bool isBare);
    const Code& code() const { return out_.code; }
    int32_t frameSize() const { return frame_.size(); }

private:
    struct Case {
        /// This is null for the default case.
        const Term* value;
        Label label;
        Span span;
    };
    struct Switch {
        char type;
        std::vector<Case> cases = {};
    };

    /// An error costs only this statement.
    void lower(const Statement& statement);
    void lowerOrAbandon(const Statement& statement);
    void block(const Statement& statement);
    void expression(const Node& node);
    void instruction(uint16_t opcode, const Node& call);
    void declare(const Statement& declaration);
    void setTime(const Statement& statement);
    void setRank(const Node& letters);
    void leave(const Statement& statement);
    Label labelNamed(std::string_view name, Span span);
    void jump(Meaning meaning, const Statement& statement);
    void branch(const Node& condition, Meaning meaning, Label label);
    void selection(const Statement& first);
    void loop(const Statement& statement);
    void switchOn(const Statement& statement);
    void caseLabel(const Statement& statement);
    /// The body of what `break` leaves.
    void lowerBreakable(const Statement& body, Label exit);
    void refuseIfSimple(Span span, std::string_view what);

    Session& session_;
    const Tables& tables_;
    bool isSimple_;
    TheclResolver& resolver_;
    TheclFrame frame_;
    Assembler out_;
    TheclEmitter emitter_;
    NamedLabels labels_;
    char result_ = 0;
    Span scope_;
    std::vector<Label> exits_;
    std::vector<Switch> switches_;
};

} // namespace kiln::mecl
