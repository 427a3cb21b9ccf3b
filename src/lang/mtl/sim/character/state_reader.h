#pragma once

#include "lang/mtl/sim/character/expression_reader.h"
#include "lang/mtl/syntax/expression_parser.h"

namespace kiln::mtl::play {

/// A state in CNS or ZSS.
struct StateText {
    int32_t number;
    const Section* head;
    std::span<const Section> body;
    bool isCommon = false;
    /// For generated text: where the Statedef, and then each controller, came from.
    std::span<const Span> origins = {};
    const zss::Routine* script = nullptr;
    /// It goes after what the character has under this number.
    bool continuesEarlier = false;
};

/// Adds states to a character. What the engine could not read is reported, and left out.
class StateReader {
public:
    StateReader(Session& session, Character& character, const Circumstances& circumstances)
        : session_(session), character_(character), rules_(circumstances.rules),
          expressions_(session, character, circumstances) {}

    /// Of two states with one number, the first counts.
    void add(const StateText& text);
    /// Of two with one name too. It must last until the states that call it are added.
    void addFunction(const zss::Routine& routine) { functions_.insert(routine.head.label, {&routine}); }

private:
    struct KnownFunction {
        const zss::Routine* routine;
        const Function* code = nullptr;
        bool isBeingRead = false;
    };

    void readSections(const StateText& text, StateCode& state, std::vector<Statement>& statements);
    std::span<const Statement> scriptOf(std::span<const zss::Statement> source, StateCode* state);
    Statement scriptStatementOf(const zss::Statement& source, StateCode* state);
    Statement scriptBlockOf(const zss::Statement& source, StateCode* state);
    std::span<const Clause> anyOfTests(std::span<const Syntax* const> tests);
    const Computation* computationOf(const zss::Statement& source);
    const Function& functionFor(const zss::Statement& call);
    const ControllerSpec& specOf(const Entry& type);
    void readString(const Entry& entry, const ControllerSpec& controller, Argument& argument);
    void readMap(const Entry& entry);
    Grammar grammar() const { return expressions_.routine ? Grammar::ofZss() : Grammar::ofCns(); }
    Statement statementOf(const Section& section, Span span, StateCode& state);
    std::span<const Clause> testOf(const Section& section);
    void setRepetition(const Section& section, Statement& statement, StateCode& state);
    Controller controllerOf(const Section& section, const ControllerSpec& spec);
    void readParameter(const Entry& entry, const ParameterSpec& spec, const ControllerSpec& controller);
    void readPrefix(ValueReader& reader, Argument& argument);
    void readValue(ValueReader& reader, std::string_view kind, bool isAlone, Argument& argument);
    void readVariable(const Entry& entry);
    const Node* wholeExpression(std::string_view text, Span span);

    Session& session_;
    Character& character_;
    Rules rules_;
    ExpressionReader expressions_;
    Arena syntax_;
    std::vector<Argument> arguments_;
    NameMap<KnownFunction, LetterCase::ignored> functions_;
    /// The deepest that blocks and calls go in the function at hand.
    size_t deepest_ = 0;
    size_t depth_ = 0;
};

} // namespace kiln::mtl::play
