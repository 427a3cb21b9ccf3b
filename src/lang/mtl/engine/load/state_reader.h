#pragma once

#include "lang/mtl/engine/load/expression_reader.h"
#include "lang/mtl/syntax/expression_parser.h"

namespace kiln::mtl::engine {

/// Where a generated section came from.
struct Origin {
    const Section* section;
    /// The call of the template that it is in, or null.
    const Section* via = nullptr;
    /// For a debugger: where each of its entries did.
    std::vector<Span> entries = {};
};

/// A state in CNS or ZSS.
struct StateText {
    int32_t number;
    const Section* head;
    std::span<const Section> body;
    bool isCommon = false;
    /// For generated text: where the Statedef, and then each controller, came from.
    std::span<const Origin> origins = {};
    const zss::Routine* script = nullptr;
    /// It goes after what the character has under this number.
    bool continuesEarlier = false;
    std::string_view name = {};
};

/// The trigger lines that count, in the order in which they are tried, with their numbers. `triggerall` has 0.
std::vector<std::pair<uint64_t, const Entry*>> triggersOf(const Section& section);

/// Adds states to a character. What the engine could not read is reported, and left out.
class StateReader {
public:
    StateReader(Session& session, CharacterCode& character, const LoadOptions& options)
        : session_(session), character_(character), rules_(options.rules.arithmetic), debug_(options.debug),
          expressions_(session, character, options) {}

    /// Of two states with one number, the first counts.
    void add(const StateText& text);
    /// Of two with one name too. It must last until the states that call it are added.
    void addFunction(const zss::Routine& routine) { functions_.insert(routine.head.label, {&routine}); }

private:
    struct KnownFunction {
        const zss::Routine* routine;
        const FunctionCode* code = nullptr;
        bool isBeingRead = false;
    };

    void readSections(const StateText& text, StateCode& state, std::vector<StatementCode>& statements);
    std::span<const StatementCode> scriptOf(std::span<const zss::Statement> source, StateCode* state);
    StatementCode scriptStatementOf(const zss::Statement& source, StateCode* state);
    StatementCode scriptBlockOf(const zss::Statement& source, StateCode* state);
    std::span<const Clause> anyOfTests(std::span<const Syntax* const> tests);
    const Computation* computationOf(const zss::Statement& source);
    const FunctionCode& functionFor(const zss::Statement& call);
    const ControllerSpec& specOf(const Entry& type);
    void readString(const Entry& entry, const ControllerSpec& controller, ArgumentCode& argument);
    void readMap(const Entry& entry);
    Grammar grammar() const { return expressions_.routine ? Grammar::ofZss() : Grammar::ofCns(); }
    StatementCode statementOf(const Section& section, const Origin& origin, StateCode& state);
    std::span<const Clause> testOf(const Section& section);

    // site_marks.cpp. These do nothing unless it is for a debugger.
    SiteMark markState(const StateText& text);
    SiteMark markController(const Section& section, const Origin& origin);
    void beginScript(const zss::Routine& routine);
    SiteMark markScript(const zss::Statement& source);

    void setRepetition(const Section& section, StatementCode& statement, StateCode& state);
    ControllerCode controllerOf(const Section& section, const ControllerSpec& spec);
    void readParameter(const Entry& entry, const ParameterSpec& spec, const ControllerSpec& controller);
    void readPrefix(ValueReader& reader, ArgumentCode& argument);
    void readValue(ValueReader& reader, std::string_view kind, bool isAlone, ArgumentCode& argument);
    void readVariable(const Entry& entry);
    const Node* wholeExpression(std::string_view text, Span span);

    Session& session_;
    CharacterCode& character_;
    Arithmetic rules_;
    bool isStrict_ = rules_ == Arithmetic::strict;
    DebugSites* debug_;
    /// Of the state or the function at hand, for its sites.
    std::string title_;
    std::shared_ptr<const std::vector<std::string>> localNames_;
    ExpressionReader expressions_;
    Arena syntax_;
    std::vector<ArgumentCode> arguments_;
    NameMap<KnownFunction, LetterCase::ignored> functions_;
    /// The deepest that blocks and calls go in the function at hand.
    size_t deepest_ = 0;
    size_t depth_ = 0;
};

} // namespace kiln::mtl::engine
