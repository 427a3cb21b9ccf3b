#pragma once

#include "lang/mtl/assets/inventory.h"
#include "lang/mtl/assets/target.h"
#include "lang/mtl/ir/statements.h"
#include "lang/mtl/spec/states.h"

/// A checked character. The lints, the emitter, the match engine and the editors all read it.
namespace kiln::mtl {

struct Parameter {
    std::string_view name;
    const Type* type;
    Span span = {};
};

/// Numbers the sets of templates and triggers that files can use. A character's own state files share number 0.
using ModuleId = size_t;

/// MTL's `[Define Template]`. Its calls are expanded.
struct Template {
    std::string_view name;
    Span span;
    const Section* head;
    ModuleId module;
    std::vector<Parameter> parameters = {};
    std::span<const Section> body = {};
};

/// MTL's `[Define Trigger]`. Its uses are expanded.
struct TriggerDefinition {
    std::string_view name;
    Span span;
    ModuleId module;
    const Type* result;
    const Syntax* body;
    bool isConstant;
    std::vector<Parameter> parameters = {};
};

struct Variable {
    std::string_view name;
    Span span;
    const State* owner = nullptr;
    bool isSystem = false;
    /// Null until a declaration or an assignment gives it.
    const Type* type = nullptr;
    std::vector<Cell*> cells = {};
    /// A local may have a value on entry other than zero, and a flag that a ChangeState sets to keep its value instead.
    ExprPtr initial = nullptr;
    Cell* kept = nullptr;
};

struct Scope {
    Actors actors = shared;
    std::optional<int32_t> helperId = {};
    bool isExplicit = false;
};

/// A parameter that names a state for someone to enter.
struct Transition {
    /// `atOnce` is a ChangeState or SelfState, and `later` what a hit causes.
    enum class Kind : uint8_t { atOnce, later, ofHelper, ofOpponent };

    Kind kind;
    ExprPtr number;
    Span span;
    /// The state is one of whoever enters it, as for a SelfState.
    bool goesHome = false;
    bool ignoresHitPause = false;
    bool persists = false;
    /// Its controller is switched off, or first asks whether the state exists.
    bool isIdle = false;
};

/// A state, or a function of ZSS.
struct State {
    Dialect dialect = Dialect::mtl;
    /// These point to the source: the state's header and the sections after it or, in ZSS, its routine.
    const Section* head = nullptr;
    std::span<const Section> sections;
    const zss::Routine* script = nullptr;
    ModuleId module = 0;
    /// The comment lines directly above it.
    Span comments;

    std::string_view name;
    std::optional<int32_t> number;
    Scope scope;
    /// Ikemen runs it after the earlier states of its number, which is negative.
    bool continuesEarlier = false;
    /// The engine reads it, but an earlier one of its number is run.
    bool isOverridden = false;
    /// A common state comes from the file that `stcommon` names.
    bool isCommon = false;

    Controller statedef = {&specOf(ControllerId::Statedef)};
    std::vector<Statement> body;
    /// These headers in CNS make Ikemen leave something out.
    std::vector<std::pair<Span, HeaderHandling>> malformedHeaders;

    /// MTL's. The first are declared in its Statedef, and the others by the templates that it calls.
    std::vector<Variable*> locals;
    size_t declaredLocals = 0;
    /// A latch keeps the result of a template call's triggers. There is one for each depth of calls.
    std::vector<Cell*> latches;
    bool needsLocalsInHitPause = false;

    std::vector<Transition> transitions;
    /// This is a place that sends an opponent to this state, or declares that one comes.
    std::optional<Span> opponentsEntry;
    /// It has a controller, other than a change of state, that may lead out of it or give control back.
    bool mayRelease = false;

    /// It is checked leniently, and is written as it stands.
    bool isPlain() const { return dialect != Dialect::mtl; }
    std::string numeral() const { return number == lastOfTurn ? "+1" : std::to_string(number.value_or(0)); }
    std::string title() const { return name.empty() ? numeral() : std::string(name); }
};

struct SourceFile {
    SourceId source;
    Dialect dialect;
    IniFile ini;
    /// Those that are neither states nor MTL's own, such as `[Data]` and `[Command]`.
    std::vector<const Section*> otherSections = {};
    /// Only a ZSS file has a script.
    std::optional<zss::Script> script = {};
    /// The character had this many states before this file.
    size_t firstState = 0;
};

/// Everything that the states refer to. The checks that need the whole character read it.
struct Mentions {
    template <class What> struct Mention {
        What what;
        Span span;
        const State* state;
    };
    struct ResourceUse {
        Resource resource;
        /// In a custom state, it would be the opponent's.
        bool isOfRunner;
    };

    std::vector<Mention<std::string_view>> commands;
    std::vector<Mention<std::string_view>> constants;
    /// The character calls these functions, and expects the game's files to define them.
    std::vector<Mention<std::string_view>> functions;
    std::vector<Mention<ResourceUse>> resources;
    /// Some trigger asks whether these animations exist.
    std::set<int32_t> optionalAnimations;
    std::vector<Mention<std::pair<Bank, int32_t>>> slotReads;
    ByBank<SlotSet> setSlots{};
    /// The least and the greatest StateNo that each test in a negative state accepts.
    std::set<std::pair<double, double>> watchedStates;
    /// The names among `commands`, and the slots that a state reads that no opponent can be in. One place is enough.
    NameMap<bool> commandNames;
    ByBank<SlotSet> readSlots{};

    size_t placeCount() const { return commands.size() + constants.size() + resources.size() + slotReads.size(); }
};

/// The variables of one bank that the sources use by number. Named variables must avoid them.
struct NumberedUse {
    SlotSet slots = 0;
    /// This is the highest of those that only Ikemen has, or 0.
    int32_t highest = 0;
    /// The user has reserved some.
    bool hasReservation = false;
    /// The first index that is no constant.
    Span computedIndex;
};

/// Its parts point at each other, and stay where they are when it is moved.
struct Character {
    explicit Character(const Target& engine) : target(engine) {}

    Target target;
    /// `allow_target_variables` sets this.
    bool mayUseTargetVariables = false;
    /// This is false if the character brings all of its own common states.
    bool usesEngineStates = true;

    std::deque<SourceFile> files;
    /// Holds the expressions and the statements.
    Arena arena;
    Types types;
    std::deque<Template> templates;
    std::deque<TriggerDefinition> triggers;
    Names<Resource> resources;

    std::deque<State> states;
    std::map<int32_t, State*> statesByNumber;
    /// ZSS's functions, and the states that are overridden. They are checked, and never written.
    std::deque<State> unwritten;
    Names<const State*> functions;

    std::deque<Variable> variables;
    Names<Variable*> globals;
    std::deque<Cell> cells;
    ByBank<NumberedUse> numbered{};
    Mentions mentions;

    /// Null if the source is not among its files.
    const SourceFile* fileOf(SourceId source) const;
    /// Null if the number is computed, or none of its states has it.
    State* targetOf(const Transition& transition) const;
    /// A cell that no source names. Its name must last as long as the character.
    Cell& addInternalCell(std::string_view name, const Type& type, Span span, const State* owner);
};

} // namespace kiln::mtl
