#pragma once

#include "lang/mecl/codegen/assembler.h"
#include "lang/mecl/sema/thecl_resolver.h"

namespace kiln::mecl {

/// Lowers thecl's checked expressions to the steps that thecl makes. An inline sub's are recorded, and played back at
/// each call.
class TheclEmitter {
public:
    TheclEmitter(Session& session, const Tables& tables, TheclSubs& subs, TheclFrame& frame, Assembler& out)
        : session_(session), tables_(tables), subs_(subs), frame_(frame), out_(out) {}

    void beginInline(const Statement& sub);
    /// A `return` in an inline sub jumps to this label.
    Label inlineEnd() const { return inlineEnd_; }
    void finishInline(std::string_view name);
    bool isInInline() const { return recording_.has_value(); }

    Label newLabel();
    void place(Label label);
    void jump(Meaning meaning, Label label, Span span, std::optional<int32_t> newTime = {});
    void emit(Meaning meaning, Span span, std::span<const Parameter> parameters = {});
    void push(const Term& term);
    /// Pushes the result of an inline sub, unless nothing uses it.
    void pushResult(const Term& term);
    /// Pops into a variable.
    void store(const Parameter& variable, Span span);
    /// An inline sub must not set its caller's variable through a parameter.
    void noteAssignment(const Parameter& variable);
    void instruction(uint16_t opcode, const Node& call, const Term* arguments);
    /// Emits a call that is a whole statement.
    void callSub(const Node& call, const Term* arguments);

    /// The variable through which a sub gives a result of this type.
    Parameter resultVariable(char type) const;

private:
    struct Recorded {
        enum class Kind { instruction, label, jump };

        Kind kind;
        Span span = {};
        uint16_t opcode = 0;
        std::span<const Parameter> parameters = {};
        Label label = {};
        std::optional<int32_t> newTime = {};
        int32_t time = 0;
        uint8_t difficulties = allDifficulties;
        bool isResult = false;
    };
    struct InlineSub {
        std::string types;
        /// This tells for each parameter whether the sub assigns to it.
        std::vector<bool> isAssigned;
        std::vector<Recorded> steps = {};
        int32_t labelCount = 0;
        TheclFrame frame = {};
        int32_t duration = 0;
    };

    void add(Recorded step);
    void warnOfLostDecrement(const Term& argument);
    Parameter threadId(const Term& id);
    void pushChain(const Term& last);
    void pushChoice(const Term& choice);
    void pushConditional(const Term& conditional);
    Parameter onStack(size_t count, char type) const;
    void fitToSignature(const Node& call, std::string_view letters, std::span<Parameter> parameters,
                        const Term* arguments);
    /// Returns whether the sub is inline.
    bool call(Meaning meaning, std::string_view name, Span span, const Term* arguments, bool isMarked,
              bool wantsResult);
    void expand(const InlineSub& sub, std::string_view name, Span span, const Term* arguments, bool wantsResult);
    void playBack(const InlineSub& sub, std::span<const Parameter> slots, Span span, bool wantsResult);

    Session& session_;
    const Tables& tables_;
    TheclSubs& subs_;
    TheclFrame& frame_;
    Assembler& out_;
    NameMap<InlineSub> inlines_;
    std::optional<InlineSub> recording_;
    std::string_view recordedName_;
    Label inlineEnd_ = {};
    bool isInResult_ = false;
    size_t playedSteps_ = 0;
};

} // namespace kiln::mecl
