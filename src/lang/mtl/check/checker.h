#pragma once

#include "lang/mtl/check/program.h"
#include "support/short_list.h"

namespace kiln::mtl {

/// A parameter, a `[Repeat]` index or a local.
struct Binding {
    std::string_view name;
    ValuePtr value = nullptr;
    Variable* variable = nullptr;
    /// Where a parameter is declared.
    Span span = {};
};

/// Where an expression stands.
struct Context {
    const Module* module = nullptr;
    std::span<const Binding> bindings = {};
    /// Who runs the state.
    Actors actors = shared;
    /// Inside a redirect: the player that triggers are asked of, and who that may be.
    ValuePtr player = nullptr;
    Actors playerActors = anyone;

    /// A trigger's arguments are not redirected with it.
    Context outside() const { return {module, bindings, actors}; }
};

/// Held while a template or trigger is expanded.
class Expanding {
public:
    Expanding(Session& session, Span site, std::string_view name) : nesting_(session, site), session_(session) {
        session.diagnostics.expansions.push_back({site, name});
    }
    ~Expanding() { session_.diagnostics.expansions.pop_back(); }
    Expanding(const Expanding&) = delete;
    Expanding& operator=(const Expanding&) = delete;

private:
    Nesting nesting_;
    Session& session_;
};

/// Turns syntax into checked values. Errors abandon the entry.
class Checker {
public:
    explicit Checker(Program& program)
        : program_(program), session_(program.session), types_(program.types), build_(program.build) {}

    /// What a name without a type means. A global's type may come from a later state, so states are first tried with
    /// `wait`. `ignore` is for definitions that nothing uses, which must leave no trace in the program.
    enum class Unknown { wait, report, ignore };
    Unknown unknown = Unknown::wait;
    /// The variables that were met before they had types: a state for a local, and a name in lower case.
    std::vector<std::pair<const State*, std::string>> awaited;
    void await(const State* owner, std::string_view name) { awaited.emplace_back(owner, lowerCased(name)); }
    bool waited() const { return !awaited.empty(); }
    /// Set when anything but plain CNS is met.
    bool rewritten = false;
    /// Whether an animation or a sound is wanted here, and whether one was met by its name.
    bool wantsResource = false;
    bool namedResource = false;
    /// The assignment is a controller's, so it needs no value.
    bool asController = false;
    /// The state or function at hand, and what is known of its controller at hand.
    const State* state = nullptr;
    bool isSwitchedOff = false;
    bool asksExistence = false;
    /// The animation that is wanted is of whoever runs the state.
    bool wantsRunnersResource = true;

    /// `hint` is the type whose constants may stand unqualified.
    ValuePtr check(const Syntax& node, const Context& context, const Type* hint = nullptr);
    ValuePtr condition(const Syntax& node, const Context& context);
    /// By MTL's rules, as for a template's parameter. `what` names the place for an error.
    ValuePtr convert(ValuePtr value, const Type& type, Span span, std::string_view what);
    /// For the engine, which converts numbers by itself. Gives an error for a float where an int is wanted.
    ValuePtr passToEngine(ValuePtr value, const Type& type, Span span, std::string_view what);
    ValuePtr keyword(std::string_view word, const Type& type, Span span, const Context& context);

    /// Assigns to a named variable. The first assignment to an unknown name defines a global.
    ValuePtr assign(const Syntax& target, const Syntax& source, const Context& context, bool adds);
    /// A value as a variable of this type stores it.
    ValuePtr forStoring(ValuePtr value, const Type& type, Span span, std::string_view name);
    /// Stores each scalar, all computed before the first is stored.
    ValuePtr store(Values places, Values values);
    void inferType(Variable& variable, ValuePtr value, Span span);
    void noteLegacyUse(const BankSpec& bank, ValuePtr index, Span span, const Context& context, bool isSet);

    ValuePtr expand(const Trigger& trigger, Values arguments, Span site, const Context& context);
    ValuePtr placeholder(const Type& type);
    bool isKnownName(std::string_view name, const Context& context);
    void checkResource(const Resource& resource, Span span, bool named);
    void countStep(Span span);
    /// Counts one more level of depth.
    void enter(const Syntax& node);
    static Values scalarsOf(const ValuePtr& value) {
        return value->kind == ValueKind::group ? value->operands : Values(&value, 1);
    }

private:
    ValuePtr literal(const Syntax& node);
    ValuePtr operation(const Syntax& last, const Context& context, const Type* hint);
    ValuePtr applyOperation(const Syntax& node, std::array<ValuePtr, 2> operands, const Context& context);
    ValuePtr builtInOperation(const Syntax& node, ValuePtr left, ValuePtr right);
    ValuePtr interval(const Syntax& node, const Context& context);
    ValuePtr irregular(const Syntax& node, const Context& context);
    ValuePtr comparison(const Syntax& node, const Context& context);
    ValuePtr redirect(const Syntax& node, const Context& context, const Type* hint);
    ValuePtr playerOf(const Syntax& node, const Context& context, Actors& actors);
    ValuePtr asNumber(ValuePtr value, Span span, std::string_view what);

    ValuePtr name(const Syntax& node, const Context& context, const Type* hint);
    ValuePtr lookUp(std::string_view text, Span span, const Context& context, const Type* hint);
    ValuePtr lookUpDefinition(std::string_view text, Span span);
    ValuePtr member(ValuePtr subject, std::string_view name, Span span);
    ValuePtr spacedMember(const Syntax& node, const Context& context);
    ValuePtr read(Variable& variable, Span span, const Context& context);
    Variable* findVariable(std::string_view name, const Context& context);
    ValuePtr pending();
    /// Of a member or a constant.
    void notePart(const Type& type, std::string_view name, Span span) const;

    ValuePtr call(const Syntax& node, const Context& context, const Type* hint);
    std::span<const Trigger* const> triggersNamed(std::string_view name, const Context& context) const;
    const Trigger* bestTrigger(std::span<const Trigger* const> overloads, Values arguments);
    ValuePtr callEngine(const Syntax& node, std::span<const TriggerSpec> overloads, const Context& context);
    /// Null if Ikemen has no such trigger.
    ValuePtr callIkemen(const Syntax& node, const Context& context);
    ValuePtr ikemenArgument(const Syntax& node, std::string_view kind, const Context& context);
    ValuePtr scriptLocal(const Syntax& node);
    ValuePtr assignInEngine(const Syntax& target, const Syntax& source, const Context& context);
    void noteCall(const Syntax& node, ValuePtr argument, const Context& context);
    void noteStateTest(const Value& subject, double least, double most);
    void checkAsIkemen(const Syntax& irregular);
    bool isKeyword(std::string_view word, const Type& type, Span span);
    ValuePtr select(const Syntax& node, const Context& context, const Type* hint);
    ValuePtr construct(const Syntax& node, const Type& type, const Context& context);
    ValuePtr intrinsic(const Syntax& node, const Context& context);
    ValuePtr reinterpret(ValuePtr value, const Type& type, Span span);
    /// Negative if there is no implicit conversion; lower is a better fit.
    int conversionCost(const Value& value, const Type& type) const;
    [[noreturn]] void failNoOverload(const Syntax& node, Values arguments);
    void requireCount(const Syntax& node, size_t count);

    Program& program_;
    Session& session_;
    Types& types_;
    Builder& build_;
    /// The variable that is being assigned, and so is not read.
    const Syntax* assigned_ = nullptr;
    size_t steps_ = 0;
    size_t depth_ = 0;
};

} // namespace kiln::mtl
