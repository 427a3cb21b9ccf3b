#pragma once

#include "lang/mtl/assets/game.h"
#include "lang/mtl/ir/expr.h"
#include "lang/mtl/syntax/expression_parser.h"
#include "lang/mtl/syntax/sections.h"
#include "lang/mtl/syntax/zss.h"

namespace kiln::mtl {

struct Module;

struct Parameter {
    std::string_view name;
    const Type* type;
    Span span = {};
};

struct Template {
    std::string_view name;
    Span span;
    const Section* head;
    const Module* module;
    std::vector<Parameter> parameters = {};
    std::span<const Section> body = {};
    mutable bool used = false;
};

struct Trigger {
    std::string_view name;
    Span span;
    const Module* module;
    const Type* result;
    const Syntax* body;
    bool isConstant;
    std::vector<Parameter> parameters = {};
};

/// The templates and triggers that a file can use. A character's state files share one.
struct Module {
    Names<const Template*> templates;
    Names<std::vector<const Trigger*>> triggers;
    /// Each of them by its name in lower case and its parameters' types.
    std::map<std::pair<std::string, std::vector<const Type*>>, const Trigger*> signatures;
    Names<std::pair<const Module*, Span>> namespaces;
};

struct Variable {
    std::string_view name;
    Span span;
    const State* owner = nullptr;
    bool isSystem = false;
    /// Null until a declaration or an assignment gives it.
    const Type* type = nullptr;
    std::vector<Cell*> cells = {};
    /// Of a local: its value on entry, if not zero, and the flag that a ChangeState sets to keep it instead.
    ValuePtr initial = nullptr;
    Cell* kept = nullptr;
};

struct Scope {
    Actors actors = shared;
    std::optional<int32_t> helperId = {};
    bool isExplicit = false;
};

/// A line of output: a controller's header, or a key and its value.
struct Line {
    /// For a header, empty.
    std::string_view key;
    /// The value as written, unless `value` replaces it. For a header, its label.
    std::string_view text;
    ValuePtr value = nullptr;
    Span span = {};
    /// The value is an assignment, which gives the key too.
    bool setsVariable = false;
    /// It has the next of its state's `transitions`.
    bool namesState = false;
    /// Of a header: the section that it comes from, and the call that expanded to it.
    const Section* origin = nullptr;
    const Section* via = nullptr;

    bool isHeader() const { return key.empty(); }
    bool ignoresHitPause() const {
        return equalsIgnoringCase(key, "ignorehitpause") && (value ? !value->is(0) : text != "0");
    }
    bool usesLocals() const { return value && value->usesLocals(); }
};

/// A parameter that names a state for someone to enter.
struct Transition {
    /// `atOnce` is a ChangeState or SelfState, and `later` what a hit causes.
    enum class Kind : uint8_t { atOnce, later, ofHelper, ofOpponent };

    Kind kind;
    ValuePtr number;
    Span span;
    /// The state is one of whoever enters it, as for a SelfState.
    bool goesHome = false;
    bool ignoresHitPause = false;
    bool persists = false;
    /// Its controller is switched off, or first asks whether the state exists.
    bool isIdle = false;
};

struct State {
    const Section* head = nullptr;
    /// The sections up to the next state or definition.
    std::span<const Section> body;
    const Module* module = nullptr;
    /// From a CNS file: checked leniently, and written as it stands.
    bool isPlain = false;
    /// From a ZSS file, which is plain too, and is copied whole.
    const zss::Routine* script = nullptr;
    /// Ikemen runs it after the earlier states of its number, which is negative.
    bool continuesEarlier = false;
    /// The engine reads it, but an earlier one of its number is run.
    bool isOverridden = false;
    /// From the file that `stcommon` names.
    bool isCommon = false;
    std::string_view name;
    std::optional<int32_t> number;
    Scope scope;
    /// With one for each local of each template call.
    std::vector<Variable*> locals;
    size_t declaredLocals = 0;
    /// The Statedef's own, then the controllers'.
    std::vector<Line> lines;
    size_t controllers = 0;
    std::vector<Transition> transitions;
    /// What the triggers of a template call gave, for each depth of calls.
    std::vector<Cell*> latches;
    bool needsLocalsInHitPause = false;
    /// Where an opponent is sent here, or is said to be.
    std::optional<Span> opponentsEntry;

    /// It has a controller, other than a change of state, that may lead out of it or give control back.
    bool mayRelease = false;

    std::string numeral() const { return number == lastOfTurn ? "+1" : std::to_string(number.value_or(0)); }
    std::string title() const { return name.empty() ? numeral() : std::string(name); }
};

struct Resource {
    enum class Kind : uint8_t { animation, sound, sprite };

    Kind kind;
    int32_t group;
    int32_t index = 0;
    Span span = {};

    std::string_view kindName() const {
        return kind == Kind::animation ? "animation" : kind == Kind::sound ? "sound" : "sprite";
    }
    std::string numbers() const {
        return kind == Kind::animation ? std::to_string(group) : formatted("{}, {}", group, index);
    }
};

/// What an AIR, SND or SFF file holds.
struct Inventory {
    std::string path;
    std::set<std::pair<int32_t, int32_t>> items;
};

struct SourceFile {
    SourceId source;
    bool isPlain;
    IniFile ini;
    /// Those that are neither states nor MTL's own, such as `[Data]` and `[Command]`.
    std::vector<const Section*> otherSections = {};
    /// Of a ZSS file.
    std::optional<zss::Script> script = {};
    /// How many states the program had before it.
    size_t firstState = 0;
};

/// `[Compiler]` flags.
struct Strictness {
    bool noImplicitConversion = false;
    bool noNumeric = false;
    bool noImplicitBool = false;
    bool noImplicitEnum = false;
    bool noStateExpression = false;
    bool mayEnterTargetStates = false;
    bool mayUseTargetVariables = false;
};

/// Plain CNS and ZSS have none of MTL's names and types. In them, an error is what Ikemen refuses to load.
enum class Dialect { mtl, cns, zss };

/// Added to an error in plain CNS, which is only a warning since MUGEN may put up with it.
inline constexpr std::string_view refusalRemark = ", so Ikemen refuses to load the character";

/// What the states refer to, for the checks that need the whole character.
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
    /// Those that the character calls, and leaves to the game's files.
    std::vector<Mention<std::string_view>> functions;
    std::vector<Mention<ResourceUse>> resources;
    /// Those whose existence some trigger asks about.
    std::set<int32_t> optionalAnimations;
    std::vector<Mention<std::pair<Bank, int32_t>>> slotReads;
    /// By bank, a bit for each slot.
    std::array<uint64_t, 4> setSlots{};
    /// The least and the greatest StateNo that each test in a negative state accepts.
    std::set<std::pair<double, double>> watchedStates;
    /// The names among `commands`, and the slots that a state reads that no opponent can be in. One place is enough.
    NameMap<bool> commandNames;
    std::array<uint64_t, 4> readSlots{};

    size_t placeCount() const { return commands.size() + constants.size() + resources.size() + slotReads.size(); }
};

/// The target: MUGEN, or Ikemen with all that it adds.
struct Target {
    bool isIkemen = false;
    /// A later file's negative state adds to an earlier one's.
    bool mergesStates = false;
    /// Its `mugenversion` is 1.x, with which Ikemen forgives more.
    bool isModern = false;
};

struct Program {
    explicit Program(Session& compilation)
        : session(compilation), build(compilation, types), finder(compilation.files, compilation.options.folderIndex) {
        target.isIkemen = target.mergesStates = session.options.mtl.engine == MtlEngine::ikemen;
    }

    Session& session;
    Types types;
    Builder build;
    FileFinder finder;
    /// For the bodies of triggers.
    Arena syntax;
    Strictness strict;
    Target target;
    Game game;
    /// Of the text at hand. `DialectScope` sets it.
    Dialect dialect = Dialect::mtl;
    /// The project's folder, where includes are looked for first.
    std::string folder;

    std::deque<SourceFile> files;
    std::deque<Module> modules{1};
    std::map<std::string, Module*> modulesByPath;
    std::deque<Template> templates;
    std::deque<Trigger> triggers;
    /// Whether any trigger is named by an operator.
    bool overloadsOperators = false;
    std::deque<State> states;
    Names<State*> statesByName;
    std::map<int32_t, State*> statesByNumber;
    /// ZSS's functions, and the states that are overridden. They are checked, and never written.
    std::deque<State> unwritten;
    Names<const zss::Routine*> functions;
    /// The files with `[Constants]`, the last of which counts.
    std::vector<std::string> constantFiles;
    /// Ikemen's names that MTL sources use for their own, and whether they assign to them.
    Names<bool> ownNames;
    Mentions mentions;
    Names<Resource> resources;
    /// By kind; absent where there is no file to check against.
    std::array<std::optional<Inventory>, 3> inventories;

    std::deque<Variable> variables;
    Names<Variable*> globals;
    /// Those that have got their types since this was last cleared.
    std::vector<const Variable*> typed;
    std::deque<Cell> cells;
    /// By bank: a bit for each slot that CNS code uses, whether the user has reserved any, and a computed index.
    std::array<uint64_t, 4> legacySlots{};
    std::array<bool, 4> hasReservation{};
    std::array<Span, 4> computedIndex{};
    /// False if the character brings all of its own common states.
    bool usesEngineStates = true;
    /// The file that only `cns` names, from which the engine takes no states.
    SourceId constantsOnly = SourceId::none;
    /// It is a character, and not some files of one.
    bool isWhole = false;

    bool isMtl() const { return dialect == Dialect::mtl; }
    bool isUnread(const State* state) const { return state && state->head->span.source == constantsOnly; }
    Grammar grammar() const;
    /// For a mistake that Ikemen puts up with, which is an error only in MTL.
    template <class... Parameters> Message<Parameters...> tolerable(const Message<Parameters...>& message) const {
        return message.warningIf(!isMtl());
    }
    /// Says so if the target is MUGEN. `what` is as in "the trigger 'Map'".
    void noteIkemens(Span span, const std::string& what);
    /// Warns if only some versions of Ikemen have this trigger or controller.
    void noteEra(Span span, std::string_view name);
    void noteLater(Span span, const std::string& what);
    /// True the first time that it is called with a text, for a warning that would come many times.
    bool isFirstTime(std::string text) { return said_.insert(std::move(text)).second; }
    /// In the character's folder, or else in the game's.
    std::optional<std::string> findFile(std::string_view name);
    const Names<float>& namedConstants();
    /// Null if the number is computed, or no state of the program has it.
    State* targetOf(const Transition& transition) const;
    /// A place that no source names.
    Cell& addInternalCell(std::string name, const Type& type, Span span, const State* owner);
    /// Gives the variable its type, and so its cells.
    void setType(Variable& variable, const Type& type, Span span);
    /// Abandons if there is none. Aliases are resolved.
    const Type& typeNamed(std::string_view name, Span span);
    /// Marks the slots of a list such as `0-9,20`.
    void reserve(Bank bank, std::string_view ranges, Span span);

private:
    std::set<std::string> said_;
    std::optional<Names<float>> namedConstants_;
};

inline Dialect dialectOf(const State& state) {
    return state.script ? Dialect::zss : state.isPlain ? Dialect::cns : Dialect::mtl;
}

/// While it lives, text is read in this dialect.
class DialectScope {
public:
    DialectScope(Program& program, Dialect dialect)
        : program_(program), policy_(program.session.diagnostics), outer_(std::exchange(program.dialect, dialect)) {
        policy_->toleratesErrors = dialect == Dialect::cns;
        policy_->consequence = refusalRemark;
        policy_->failsInTheEnd = program.target.isIkemen && program.session.options.lint;
    }
    ~DialectScope() { program_.dialect = outer_; }
    DialectScope(const DialectScope&) = delete;
    DialectScope& operator=(const DialectScope&) = delete;

private:
    Program& program_;
    PolicyScope policy_;
    Dialect outer_;
};

} // namespace kiln::mtl
