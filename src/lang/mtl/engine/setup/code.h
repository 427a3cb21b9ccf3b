#pragma once

#include "lang/mtl/engine/setup/numbers.h"
#include "lang/mtl/spec/controllers.h"
#include "lang/mtl/spec/keywords.h"
#include "lang/mtl/spec/variables.h"
#include "sim/sites.h"
#include "support/names.h"

/// States as they run. Every name in them was resolved when they were loaded.
namespace kiln::mtl::engine {

struct Entity;
struct Node;
struct Match;
class ControllerArgs;

/// `who` is the entity that is asked: the one at work, unless a redirect names another.
using Evaluator = Scalar (*)(const Node&, Match&, Entity& who);

/// An expression, and the function that works it out.
struct Node {
    Evaluator evaluator;
    const Node* left = nullptr;
    const Node* right = nullptr;
    /// A literal, or what a name was resolved to.
    Scalar constant = {};

    bool operator==(const Node&) const = default;
};

/// An animation comes from the character's own file, or from one of the setup's files of effects.
enum AnimSource : uint16_t { ownFile, fightFx };

struct AnimId {
    int32_t number = 0;
    AnimSource source = ownFile;

    bool operator==(const AnimId&) const = default;
};

/// One value of a controller's parameter.
struct ArgumentCode {
    ParameterId parameter;
    uint32_t position = 0;
    /// It assigns or draws a number, so it is worked out even where its value is of no use.
    bool hasEffect = false;
    AnimSource source = ownFile;
    /// The engine works out a controller's values in the order of their ranks.
    uint16_t rank = 0;
    /// A parameter such as `map.speed` names this map.
    int32_t mapNumber = 0;
    const Node* value = nullptr;
    /// The trace shows these: the parameter's name on its first value, and a prefix, keyword or string as it is
    /// written.
    std::string_view name = {};
    std::string_view text = {};
    bool showsNumber = false;
};

enum class Flow : uint8_t { goOn, leaveState, leaveLoop, nextIteration };

/// `self` is whom the controller acts on: the entity at work, unless `redirectid` names another.
using Action = void (*)(Match&, Entity& self, ControllerArgs&);

struct ControllerCode {
    /// This is null for a controller that changes only what is seen or heard.
    Action action;
    const ControllerSpec* spec;
    std::span<const ArgumentCode> arguments;
    /// Of a line such as `sysvar(3) = x`, whose slot is loaded as `v`.
    std::optional<Bank> bank = {};
    /// These are the indexes of the arguments that have effects, in the order of their ranks.
    std::span<const uint32_t> effects = {};
    /// It has a `redirectid`.
    bool isRedirected = false;
};

/// A trigger line. Its outcome chooses the next line to try, or else ends the test.
struct Clause {
    static constexpr uint32_t holds = UINT32_MAX;
    static constexpr uint32_t fails = UINT32_MAX - 1;

    const Node* test;
    uint32_t ifTrue;
    uint32_t ifFalse;
    /// If this line fails, so do this many of the next statements, which depend on the same line.
    uint32_t failingStatements = 0;
};

struct FunctionCode;

/// The expressions that a statement of ZSS evaluates, and the locals that take the results.
struct Computation {
    std::span<const Node* const> values = {};
    std::span<const uint32_t> targets = {};
    const FunctionCode* function = nullptr;
};

struct StatementCode {
    enum class Kind : uint8_t {
        /// A block runs its `body`.
        block,
        /// Runs `body` if `test` holds, and else `otherwise`.
        condition,
        /// Runs the first of the conditions in `body` that holds.
        choice,
        /// Runs `body` while `test` holds.
        loop,
        /// Runs `body` from the first value to the second, by the third.
        countedLoop,
        controller,
        /// Works out each value, for its target if it has one.
        assignment,
        call,
        leaveLoop,
        nextIteration,
    };
    static constexpr int32_t none = -1;

    Kind kind = Kind::block;
    bool runsInHitPause = false;
    int32_t persistence = 1;
    /// `persistent` is counted by this number. In CNS it is the controller's index in its state.
    int32_t position = none;
    std::span<const Clause> test = {};
    std::span<const StatementCode> body = {};
    const ControllerCode* controller = nullptr;
    Span span = {};
    const StatementCode* otherwise = nullptr;
    const Computation* computation = nullptr;
    SiteMark mark = {};
};

/// Its locals are its parameters, its results, and then the others.
struct FunctionCode {
    std::span<const StatementCode> body;
    uint32_t parameterCount = 0;
    uint32_t localCount = 0;
    size_t cost = 1;
    /// This is how deep the blocks nest, with the calls in them.
    size_t depth = 1;
};

struct StateCode {
    int32_t number = 0;
    StateType type = StateType::standing;
    MoveType moveType = MoveType::idle;
    Physics physics = Physics::none;
    /// The Statedef's other parameters.
    ControllerCode head = {};
    StatementCode body = {};
    /// This many of its statements have a `position`.
    int32_t positionCount = 0;
    uint32_t localCount = 0;
    /// Running the state once takes this many steps.
    size_t cost = 1;
    /// It comes with the game or with kiln, and not with the character.
    bool isCommon = false;
};

} // namespace kiln::mtl::engine
