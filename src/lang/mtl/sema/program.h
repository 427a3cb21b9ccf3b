#pragma once

#include "lang/mtl/assets/file_finder.h"
#include "lang/mtl/sema/value.h"
#include "lang/mtl/syntax/expression_parser.h"
#include "lang/mtl/syntax/sections.h"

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
};

struct State {
    const Section* head = nullptr;
    /// The sections up to the next state or definition.
    std::span<const Section> body;
    const Module* module = nullptr;
    /// From a CNS file: checked leniently, and written as it stands.
    bool isPlain = false;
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

    std::string title() const { return name.empty() ? std::to_string(number.value_or(0)) : std::string(name); }
};

struct Resource {
    enum class Kind : uint8_t { animation, sound, sprite };

    Kind kind;
    int32_t group;
    int32_t index = 0;
    Span span = {};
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

/// Plain CNS has none of MTL's names and types, and its engine puts up with mistakes.
enum class Dialect { mtl, cns };

struct Program {
    explicit Program(Session& compilation)
        : session(compilation), build(compilation, types), finder(compilation.files) {}

    Session& session;
    Types types;
    Builder build;
    FileFinder finder;
    /// For the bodies of triggers.
    Arena syntax;
    Strictness strict;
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

    bool isMtl() const { return dialect == Dialect::mtl; }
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
};

/// While it lives, text is read as CNS if it `isPlain`, and errors in it are then only warnings.
class DialectScope {
public:
    DialectScope(Program& program, bool isPlain)
        : program_(program), policy_(program.session.diagnostics),
          outer_(std::exchange(program.dialect, isPlain ? Dialect::cns : Dialect::mtl)) {
        policy_->toleratesErrors = isPlain;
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
