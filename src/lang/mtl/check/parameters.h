#pragma once

#include "lang/mtl/check/known_lines.h"

namespace kiln::mtl {

/// A parameter, and which of its lists of types an entry is read by.
struct ParameterForm {
    const ParameterSpec* spec = nullptr;
    const ValueTypes* types = nullptr;

    size_t maxValues() const { return spec->maxValues(*types); }
};

/// Checks single entries of a state.
class EntryChecker {
public:
    EntryChecker(Program& program, Checker& checker)
        : groups(program), known(program, checker), program_(program), session_(program.session), build_(program.build),
          checker_(checker) {}

    Condition condition(const Entry& entry, uint32_t group, const Context& context);
    /// Adds to the state's transitions.
    Argument parameter(const Entry& entry, ParameterForm form, const Context& context, State& state);
    /// `name = value` in VarSet and its like.
    Argument assignment(const Entry& entry, const Context& context);
    /// Checks an argument of a template call or a `[Repeat]`.
    ExprPtr argument(const Entry& entry, const Type& type, const Context& context);
    /// The text as one expression.
    static const Syntax& parse(Program& program, Arena& arena, std::string_view text, Span span);
    /// The same, but it lasts only until the next entry.
    const Syntax& parse(std::string_view text, Span span) { return parse(program_, scratch_, text, span); }

    /// The controller at hand, and its triggers so far.
    const ControllerSpec* controller = nullptr;
    TriggerGroups groups;
    KnownLines known;

private:
    /// The letters before an animation or a sound.
    struct WrittenPrefix {
        Prefix kind;
        std::string_view text;
    };

    void beginEntry();
    ExprPtr values(const Entry& entry, ParameterForm form, const Context& context, const State& state);
    void element(ValueReader& reader, ValueType type, bool alone, const Entry& entry, const Context& context,
                 const State& state, ShortList<ExprPtr>& values);
    ExprPtr keyword(ValueReader& reader, ValueType type, const Entry& entry, const Context& context);
    ExprPtr attributes(const Entry& entry, const ParameterSpec& spec, const Context& context);
    std::optional<WrittenPrefix> prefix(ValueReader& reader, ValueType type, const Context& context);
    void resource(ValueReader& reader, ValueType type, const Entry& entry, const Context& context,
                  ShortList<ExprPtr>& values);
    void checkScope(ValueType type, const State& from, int32_t number, Span span);

    // plain_parameters.cpp
    /// Null if the value is to be read as expressions.
    ExprPtr plainText(const Entry& entry, const ParameterSpec& spec);
    void checkPlainAttributes(const Entry& entry);
    void checkPlainCount(const Entry& entry, ParameterForm form, size_t count);

    Program& program_;
    Session& session_;
    Builder& build_;
    Checker& checker_;
    Arena scratch_;
};

} // namespace kiln::mtl
