#pragma once

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/ir/builder.h"
#include "lang/mtl/ir/character.h"
#include "lang/mtl/syntax/expression_parser.h"

namespace kiln::mtl {

/// The templates and triggers that a file can use. A character's state files share one.
struct Module {
    ModuleId id = 0;
    Names<const Template*> templates;
    Names<std::vector<const TriggerDefinition*>> triggers;
    /// The key is a trigger's name in lower case, with its parameters' types.
    std::map<std::pair<std::string, std::vector<const Type*>>, const TriggerDefinition*> signatures;
    Names<std::pair<const Module*, Span>> namespaces;
};

/// The flags of the `[Compiler]` section.
struct Strictness {
    bool noImplicitConversion = false;
    bool noNumeric = false;
    bool noImplicitBool = false;
    bool noImplicitEnum = false;
    bool noStateExpression = false;
    bool mayEnterTargetStates = false;
};

/// The checker's own state while it builds a character. Nothing outside this folder sees it.
struct Program {
    Program(Session& compilation, const CharacterFiles& files, const Inventories& known, Character& made)
        : session(compilation), input(files), inventories(known), character(made) {}

    Session& session;
    const CharacterFiles& input;
    const Inventories& inventories;
    Character& character;
    const Target& target = input.target;
    const Game& game = input.game;
    Types& types = character.types;
    Builder build{session, types, character.arena};

    Strictness strict;
    /// This is the dialect of the text that is being checked. `DialectScope` sets it.
    Dialect dialect = Dialect::mtl;

    std::deque<Module> modules{1};
    std::map<std::string, Module*> modulesByPath;
    std::set<const Template*> usedTemplates;
    /// This is true if some trigger is named by an operator.
    bool overloadsOperators = false;
    Names<State*> statesByName;
    /// Ikemen's names that MTL sources use for their own, and whether they assign to them.
    Names<bool> ownNames;
    /// The variables that have got their types since this was last cleared.
    std::vector<const Variable*> typed;

    bool isMtl() const { return dialect == Dialect::mtl; }
    bool isUnread(const State* state) const { return state && state->head->span.source == input.constantsOnly; }
    Grammar grammar() const;
    /// For a mistake that Ikemen puts up with, which is an error only in MTL.
    template <class... Parameters> Message<Parameters...> tolerable(const Message<Parameters...>& message) const {
        return message.warningIf(!isMtl());
    }
    /// Says so if the target is MUGEN. `what` is as in "the trigger 'Map'".
    void noteIkemens(Span span, const std::string& what);
    /// Reports a trigger or a controller that Ikemen has dropped.
    void noteOrigin(Span span, std::string_view name, Origin origin, std::string_view successor = {});
    /// True the first time that it is called with a text, for a warning that would come many times.
    bool isFirstTime(std::string text) { return said_.insert(std::move(text)).second; }
    /// Gives the variable its type, and so its cells.
    void setType(Variable& variable, const Type& type, Span span);
    /// Abandons if there is none. Aliases are resolved.
    const Type& typeNamed(std::string_view name, Span span);
    /// Marks the slots of a list such as `0-9,20`.
    void reserve(Bank bank, std::string_view ranges, Span span);

private:
    std::set<std::string> said_;
};

/// While it lives, text is read in this dialect.
class DialectScope {
public:
    DialectScope(Program& program, Dialect dialect)
        : program_(program), policy_(program.session, program.target, dialect), outer_(program.dialect) {
        enter(dialect);
    }
    ~DialectScope() { enter(outer_); }
    DialectScope(const DialectScope&) = delete;
    DialectScope& operator=(const DialectScope&) = delete;

private:
    void enter(Dialect dialect) {
        program_.dialect = dialect;
        program_.build.keepsForm = dialect != Dialect::mtl;
    }

    Program& program_;
    DialectPolicy policy_;
    Dialect outer_;
};

} // namespace kiln::mtl
