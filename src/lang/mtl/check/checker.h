#pragma once

#include "lang/mtl/check/check.h"
#include "lang/mtl/check/program.h"
#include "support/short_list.h"

namespace kiln::mtl {

/// A parameter, a `[Repeat]` index or a local.
struct Binding {
    std::string_view name;
    ExprPtr value = nullptr;
    Variable* variable = nullptr;
    /// This is the declaration of a parameter.
    Span span = {};
};

/// The surroundings of an expression that is being checked.
struct Context {
    const Module* module = nullptr;
    std::span<const Binding> bindings = {};
    /// These may run the state.
    Actors actors = shared;
    /// Inside a redirect: the player that each trigger is to be given, if any, and who is asked.
    ExprPtr player = nullptr;
    std::optional<Actors> asked = {};

    /// A trigger's arguments are not redirected with it.
    Context outside() const { return {module, bindings, actors}; }
};

/// Held while a template or trigger is expanded.
class ExpansionGuard {
public:
    ExpansionGuard(Session& session, Span site, std::string_view name) : nesting_(session, site), session_(session) {
        session.diagnostics.expansions.push_back({site, name});
    }
    ~ExpansionGuard() { session_.diagnostics.expansions.pop_back(); }
    ExpansionGuard(const ExpansionGuard&) = delete;
    ExpansionGuard& operator=(const ExpansionGuard&) = delete;

private:
    Nesting nesting_;
    Session& session_;
};

/// Turns syntax into checked values. Errors abandon the entry.
class Checker {
public:
    explicit Checker(Program& program)
        : program_(program), session_(program.session), types_(program.types), build_(program.build) {}

    /// This says how to treat a name that has no type yet. A global's type may come from a later state, so states are
    /// first tried with `wait`. `ignore` is for definitions that nothing uses, which must leave no trace in the
    /// program.
    enum class Unknown { wait, report, ignore };
    Unknown unknown = Unknown::wait;
    /// The variables that were met before they had types: a state for a local, and a name in lower case.
    std::vector<std::pair<const State*, std::string>> awaited;
    void await(const State* owner, std::string_view name) { awaited.emplace_back(owner, lowerCased(name)); }
    bool waited() const { return !awaited.empty(); }
    /// Set when anything but plain CNS is met.
    bool rewritten = false;
    /// These say whether an animation or a sound is wanted here, and whether one was given by its name.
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

    /// Only a debugger sets this.
    const NameResolver* resolver = nullptr;

    /// `hint` is the type whose constants may stand unqualified.
    ExprPtr check(const Syntax& node, const Context& context, const Type* hint = nullptr);
    ExprPtr condition(const Syntax& node, const Context& context);
    /// Converts a value by MTL's rules, as for a template's parameter. `what` names the place for an error.
    ExprPtr convert(ExprPtr value, const Type& type, Span span, std::string_view what);
    /// Passes a value to the engine, which converts numbers by itself. A float is an error where an int is wanted.
    ExprPtr passToEngine(ExprPtr value, const Type& type, Span span, std::string_view what);
    ExprPtr keyword(std::string_view word, const Type& type, Span span, const Context& context);

    /// Assigns to a named variable. The first assignment to an unknown name defines a global.
    ExprPtr assign(const Syntax& target, const Syntax& source, const Context& context, bool adds);
    /// A value as a variable of this type stores it.
    ExprPtr forStoring(ExprPtr value, const Type& type, Span span, std::string_view name);
    /// Stores each scalar, all computed before the first is stored.
    ExprPtr store(Exprs places, Exprs values);
    void inferType(Variable& variable, ExprPtr value, Span span);
    void noteNumberedUse(const BankSpec& bank, ExprPtr index, Span span, const Context& context, bool isSet);

    ExprPtr expand(const TriggerDefinition& trigger, Exprs arguments, Span site, const Context& context);
    ExprPtr placeholder(const Type& type);
    bool isKnownName(std::string_view name, const Context& context);
    void checkResource(const Resource& resource, Span span, bool named);
    void countStep(Span span);
    /// Counts one more level of depth.
    void enter(const Syntax& node);

private:
    ExprPtr literal(const Syntax& node);
    ExprPtr operation(const Syntax& last, const Context& context, const Type* hint);
    ExprPtr applyOperation(const Syntax& node, std::array<ExprPtr, 2> operands, const Context& context);
    ExprPtr builtInOperation(const Syntax& node, ExprPtr left, ExprPtr right);
    ExprPtr interval(const Syntax& node, const Context& context);
    ExprPtr irregular(const Syntax& node, const Context& context);
    ExprPtr comparison(const Syntax& node, const Context& context);
    ExprPtr compared(Operator op, ExprPtr subject, ExprPtr word);
    ExprPtr redirect(const Syntax& node, const Context& context, const Type* hint);
    ExprPtr attributeTest(const Syntax& node, const Context& context);
    ExprPtr playerOf(const Syntax& node, const Context& context, Actors& actors);
    ExprPtr asNumber(ExprPtr value, Span span, std::string_view what);

    ExprPtr name(const Syntax& node, const Context& context, const Type* hint);
    ExprPtr lookUp(const Syntax& node, const Context& context, const Type* hint);
    ExprPtr lookUpDefinition(std::string_view text, Span span);
    ExprPtr member(ExprPtr subject, std::string_view name, Span span);
    ExprPtr spacedMember(const Syntax& node, const Context& context);
    ExprPtr read(Variable& variable, Span span, const Context& context);
    Variable* findVariable(std::string_view name, const Context& context);
    ExprPtr pending();
    /// Notes a use of a member or a constant.
    void notePart(const Type& type, std::string_view name, Span span) const;

    ExprPtr call(const Syntax& node, const Context& context, const Type* hint);
    std::span<const TriggerDefinition* const> triggersNamed(std::string_view name, const Context& context) const;
    const TriggerDefinition* bestTrigger(std::span<const TriggerDefinition* const> overloads, Exprs arguments);
    ExprPtr callEngine(const Syntax& node, const Context& context);
    /// Checks a trigger such as `Const`, whose signature depends on its keyword.
    ExprPtr callWithKeyword(const Syntax& node, const Context& context);
    /// Returns null if Ikemen has no such trigger.
    ExprPtr callIkemen(const Syntax& node, const Context& context);
    ExprPtr ikemenArgument(const Syntax& node, ValueType type, const Context& context);
    ExprPtr scriptLocal(const Syntax& node);
    ExprPtr assignInEngine(const Syntax& target, const Syntax& source, const Context& context);
    void noteCall(const Syntax& node, ExprPtr argument, const Context& context);
    void noteStateTest(const Expr& subject, double least, double most);
    void noteStateTest(const Expr& subject, Operator op, double number);
    void checkAsIkemen(const Syntax& irregular);
    bool isKeyword(std::string_view word, const Type& type, Span span);
    ExprPtr select(const Syntax& node, const Context& context, const Type* hint);
    ExprPtr construct(const Syntax& node, const Type& type, const Context& context);
    ExprPtr intrinsic(const Syntax& node, const Context& context);
    ExprPtr reinterpret(ExprPtr value, const Type& type, Span span);
    /// A lower cost is a better fit. The cost is negative if there is no implicit conversion.
    int conversionCost(const Expr& value, const Type& type) const;
    [[noreturn]] void failNoSignature(const Syntax& node);
    [[noreturn]] void failNoOverload(const Syntax& node, Exprs arguments);
    void offerTriggers(Speller& speller) const;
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
