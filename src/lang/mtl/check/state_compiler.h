#pragma once

#include "lang/mtl/check/parameters.h"
#include "support/short_list.h"

namespace kiln::mtl {

/// The parameters that any controller takes.
inline constexpr ParameterSpec everywhere[] = {{"persistent", "int"}, {"ignorehitpause", "bool"}};
const ParameterSpec* universal(std::string_view key);

/// Expands one state after another into its lines.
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
    /// What the calls around a controller add to it.
    struct Caller {
        std::vector<Line> conditions;
        /// `persistent` and `ignorehitpause`.
        std::vector<Line> settings;
        const Section* site = nullptr;
        size_t depth = 0;
    };
    struct Conditions {
        /// By number; `triggerall` is 0.
        ShortList<std::pair<uint64_t, Line>> lines;
        uint64_t groups = 0;
    };

    Variable& newLocal(const Entry& entry);
    void defineLocal(const Entry& entry, Variable& variable, const Context& context);
    void sequence(std::span<const Section> sections, const Context& context, const Caller& caller);
    size_t repeat(std::span<const Section> sections, const Context& context, const Caller& caller);
    void controller(const Section& section, const Context& context, const Caller& caller);
    void beginController(const Section& section, std::string_view type, const Caller& caller);
    void noteHitPause(std::span<const Line> controller, size_t firstTransition);
    void readConditions(const Section& section, const Context& context, bool keepValues, Conditions& conditions);
    void addConditions(const Conditions& conditions, Caller& inner);
    void callTemplate(const Section& section, const Template& definition, const Context& context, const Caller& caller);
    void latch(const Section& call, const Caller& caller, std::span<const Line> own, size_t firstLine);
    void expandTemplate(const Template& definition, std::vector<Binding> bindings, Span site, const Caller& caller);
    void parameters(const Section& section, const ControllerSpec& spec, const Context& context);
    void parameter(const Section& section, const Entry& entry, const ControllerSpec& spec, const Context& context);
    void checkParameter(const Section& section, const Entry& entry, const ControllerSpec& spec, const Context& context);
    void assignment(const Entry& entry, const ControllerSpec& spec, const Context& context);
    const ParameterSpec* rowFor(const Entry& entry, std::string_view key, const ControllerSpec& spec) const;
    void reportUnknownParameter(const Entry& entry, const ControllerSpec& spec);
    void requireParameters(const Section& section, const ControllerSpec& spec);
    void noteEffects(const Section& section, const ControllerSpec& spec);
    const ControllerSpec& ikemenController(const Entry& type, const Context& context);
    bool isReadByIkemen(const Section& section);
    std::string_view keyIn(const Entry& entry) const;
    /// Nothing for a line that is no trigger.
    std::optional<uint64_t> groupOf(const Entry& entry) const;
    void checkKey(const Entry& entry);
    void scriptStatements(std::span<const zss::Statement> statements, const Context& context);
    void scriptBlock(const zss::Statement& block, const Context& context);
    void scriptCall(const zss::Statement& call);
    void reserveNumbered(const Section& section, const Entry& entry, const Context& context);
    void persist(const Entry& entry, const Context& context, size_t valueLine, std::optional<int32_t> target);

    Program& program_;
    Session& session_;
    Builder& build_;
    EntryChecker entries_;
    State* state_ = nullptr;
    std::vector<Line> lines_;
    /// Template calls meet the same locals again, in the same order, when a state is compiled again.
    size_t nextLocal_ = 0;
    /// Ikemen has stopped reading the plain state at hand.
    bool isPastEnd_ = false;
};

} // namespace kiln::mtl
