#pragma once

#include "lang/mecl/sema/thecl_names.h"
#include "lang/mecl/syntax/settings.h"

namespace kiln::mecl {

/// A checked expression of thecl's syntax.
struct Term {
    enum class Kind : uint8_t {
        /// A constant, a variable or a string.
        value,
        /// This decrements the variable in `parameter`.
        decrement,
        operation,
        choice,
        conditional,
        /// This calls the sub that `parameter` names, for its result.
        call,
        /// An argument with its tags in `parameter`. It has an operand if that is to be pushed.
        tagged,
    };

    Kind kind = Kind::value;
    /// A cast changes this type without touching the value.
    char type = 'i';
    Meaning meaning = op::other;
    Parameter parameter = {};
    Span span = {};
    Term* first = nullptr;
    Term* next = nullptr;

    Chain<Term> operands() const { return Chain(first); }
    bool isConstant() const { return kind == Kind::value && !parameter.isReference && !parameter.isString(); }
    /// An instruction holds it as it is.
    bool isDirect() const { return (kind == Kind::value || kind == Kind::decrement) && type == parameter.kind; }
};

/// Gives names their meaning, checks types and folds constants, as thecl does. Errors abandon the statement.
class TheclResolver {
public:
    TheclResolver(Session& session, const Tables& tables, const ScriptSettings& settings, const TheclSubs& subs,
                  Arena& memory)
        : session_(session), tables_(tables), settings_(settings), subs_(subs), memory_(memory) {}

    /// This describes the file that is being read.
    bool isUtf8 = true;
    /// The names of the sub's locals, by offset, if `keepsNames`.
    std::map<int32_t, std::string> localNames;
    bool keepsNames = false;

    void defineGlobal(const Statement& global);
    /// `scope` is the block that it can be seen in.
    void declare(const Node& name, char type, int32_t offset, Span scope, bool isParameter = false);
    size_t scopeMark() const { return visible_.size(); }
    void leaveScope(size_t mark);

    /// An int or a float.
    Term* number(const Node& node);
    /// An argument may also be a string or a tagged value.
    Term* argument(const Node& node);
    /// Returns the first of them.
    Term* arguments(const Node* first);
    Term* variable(const Node& node, std::string_view op);
    Term* operate(std::string_view name, Span at, Term* left, Term* right = nullptr);
    /// The opcode of `ins_N` or of a name from an eclmap.
    std::optional<uint16_t> opcodeNamed(const Node& call);

private:
    struct Local {
        char type = 0;
        int32_t offset = 0;
        Span span = {};
        bool isVisible = false;
    };
    struct Global {
        Term value;
        Span span;
    };

    Term* valueOf(const Parameter& parameter, Span span) {
        return new (memory_.allocate<Term>(1)) Term{.type = parameter.kind, .parameter = parameter, .span = span};
    }
    Term* named(const Node& node);
    Term* chain(const Node& last);
    Term* prefix(const Node& node);
    Term* alternatives(const Node& node);
    Term* call(const Node& node);
    Term* tagged(const Node& node);

    Session& session_;
    const Tables& tables_;
    const ScriptSettings& settings_;
    const TheclSubs& subs_;
    Arena& memory_;
    NameMap<Global> globals_;
    NameMap<Local> locals_;
    std::vector<Local*> visible_;
};

} // namespace kiln::mecl
