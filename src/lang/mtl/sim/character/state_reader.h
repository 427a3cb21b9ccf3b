#pragma once

#include "lang/mtl/sim/character/expression_reader.h"
#include "lang/mtl/syntax/expression_parser.h"

namespace kiln::mtl::play {

/// A state in CNS.
struct StateText {
    int32_t number;
    const Section* head;
    std::span<const Section> body;
    bool isCommon = false;
    /// For generated text: where the Statedef, and then each controller, came from.
    std::span<const Span> origins = {};
};

/// Adds states to a character. What the engine could not read is reported, and left out.
class StateReader {
public:
    StateReader(Session& session, Character& character, const Circumstances& circumstances)
        : session_(session), character_(character), rules_(circumstances.rules),
          expressions_(session, character, circumstances) {}

    /// Of two states with one number, the first counts.
    void add(const StateText& text);

private:
    Statement statementOf(const Section& section, Span span, StateCode& state);
    std::span<const Clause> testOf(const Section& section);
    void setRepetition(const Section& section, Statement& statement, StateCode& state);
    Controller controllerOf(const Section& section, const ControllerSpec& spec);
    void readParameter(const Entry& entry, const ParameterSpec& spec, const ControllerSpec& controller);
    void readValue(ValueReader& reader, std::string_view kind, bool isAlone, Argument& argument);
    void readVariable(const Entry& entry);
    const Node* wholeExpression(std::string_view text, Span span);

    Session& session_;
    Character& character_;
    Rules rules_;
    ExpressionReader expressions_;
    Arena syntax_;
    std::vector<Argument> arguments_;
};

} // namespace kiln::mtl::play
