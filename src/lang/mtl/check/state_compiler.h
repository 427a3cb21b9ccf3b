#pragma once

#include "lang/mtl/check/parameters.h"
#include "support/short_list.h"

namespace kiln::mtl {

/// Checks and expands every state, and then the templates and triggers that no state uses.
void compileStates(Program& program);

/// Turns one state after another into statements.
class StateCompiler {
public:
    explicit StateCompiler(Program& program)
        : checker(program), program_(program), session_(program.session), build_(program.build),
          entries_(program, checker) {}

    Checker checker;

    /// Makes the state's locals known, so that other states can persist into them.
    void declareLocals(State& state);
    /// May be called again for a state that had to wait for a variable's type.
    void compile(State& state);
    /// Checks a template that no state uses.
    void checkAlone(const Template& definition);

private:
    /// The template calls around a controller add these to it.
    struct Caller {
        std::vector<Condition> conditions;
        /// These are `persistent` and `ignorehitpause`.
        std::vector<Argument> settings;
        const Section* site = nullptr;
        size_t depth = 0;
    };

    // These are defined in states.cpp.
    Variable& newLocal(const Entry& entry);
    void defineLocal(const Entry& entry, Variable& variable, const Context& context);
    void statedef(const Context& context);
    void persist(const Entry& entry, const Context& context, Argument& value, std::optional<int32_t> target);

    // These are defined in controllers.cpp.
    void sequence(std::span<const Section> sections, const Context& context, const Caller& caller);
    size_t repeat(std::span<const Section> sections, const Context& context, const Caller& caller);
    bool isReadByIkemen(const Section& section);
    void controller(const Section& section, const Context& context, const Caller& caller);
    const ControllerSpec& ikemenController(const Entry& type, const Context& context);
    /// Adds them to `conditions_`, and returns the number of groups.
    uint32_t readConditions(const Section& section, const Context& context);
    /// Takes its conditions and arguments from `conditions_` and `arguments_`.
    Statement statementOf(Controller controller);
    void countController(Span span);
    void noteHitPause(const Statement& statement, size_t firstTransition);
    std::string_view keyIn(const Entry& entry) const;
    /// Returns nothing for a line that is not a trigger.
    std::optional<uint32_t> groupOf(const Entry& entry) const;
    void checkKey(const Entry& entry);

    // These are defined in template_calls.cpp.
    void callTemplate(const Section& section, const Template& definition, const Context& context, const Caller& caller);
    void addConditions(uint32_t groupCount, Caller& inner);
    void expandTemplate(const Template& definition, std::vector<Binding> bindings, Span site, const Caller& caller);
    void latch(const Section& call, const Caller& caller, std::span<const Condition> own, size_t firstStatement);

    // controller_parameters.cpp. These add to `arguments_`.
    void parameters(const Section& section, const ControllerSpec& spec, const Context& context);
    static bool leavesValueUnread(const Section& section, const ControllerSpec& spec);
    void parameter(const Section& section, const Entry& entry, const ControllerSpec& spec, const Context& context);
    void checkParameter(const Section& section, const Entry& entry, const ControllerSpec& spec, const Context& context);
    ParameterForm formFor(const Entry& entry, std::string_view key, const ControllerSpec& spec) const;
    void checkCaseOfVariable(const Entry& entry, const ControllerSpec& spec);
    void reportUnknownParameter(const Entry& entry, const ControllerSpec& spec);
    void requireParameters(const Section& section, const ControllerSpec& spec);
    void noteEffects(const ControllerSpec& spec);
    void reserveNumbered(const Section& section, const Argument& argument, const Context& context);

    // scripts.cpp. Each gives nothing if an error has spoilt the statement.
    std::vector<Statement> scriptStatements(std::span<const zss::Statement> statements, const Context& context);
    std::optional<Statement> scriptStatement(const zss::Statement& source, const Context& context);
    std::optional<Block> scriptBlock(const zss::Statement& source, const Context& context);
    std::optional<Exprs> scriptValues(const zss::Statement& source, const Context& context);
    std::span<const uint32_t> scriptTargets(const zss::Statement& source);
    void checkCall(const zss::Statement& call);

    Program& program_;
    Session& session_;
    Builder& build_;
    EntryChecker entries_;
    State* state_ = nullptr;
    Arena& arena_ = program_.character.arena;
    /// These collect the parts of the current state and of its current controller.
    std::vector<Statement> statements_;
    std::vector<Condition> conditions_;
    std::vector<Argument> arguments_;
    /// Template calls meet the same locals again, in the same order, when a state is compiled again.
    size_t nextLocal_ = 0;
    /// Ikemen has stopped reading the plain state at hand.
    bool isPastEnd_ = false;
};

} // namespace kiln::mtl
