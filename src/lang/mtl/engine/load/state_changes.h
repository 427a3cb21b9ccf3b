#pragma once

#include "lang/mtl/engine/setup/code.h"

#include <set>

/// A character's ChangeState controllers, in a form that lets a search ask what each of them is waiting for.
namespace kiln::mtl::engine {

/// A part of a trigger line that has no `&&`, `||` or `!` at its top.
struct TriggerTest {
    enum class Subject : uint8_t {
        /// It is `Command = "name"`.
        command,
        /// It reads only what stays the same through a round, such as AILevel.
        fixed,
        /// It reads variables, helpers or anything else in which a character can keep a stance or buffer an input.
        memory,
        other,
    };

    Subject subject = Subject::other;
    const Node* node = nullptr;
    /// This is an index into the character's command names.
    size_t command = 0;
    std::string text = {};
};

/// A condition, with its negations moved down to the tests.
struct Requirement {
    /// An `unknown` cannot be worked out from outside its state, because it assigns or reads a local.
    enum class Kind : uint8_t { all, any, test, unknown };

    Kind kind = Kind::all;
    std::vector<Requirement> parts = {};
    /// This is an index into `StateChanges::tests`, and the value that the test must have.
    size_t test = 0;
    bool wanted = true;
    Span span = {};
    /// This counts it and all its parts.
    size_t size = 1;
};

struct StateChange {
    int32_t from = 0;
    /// It has no value if the state's number is computed.
    std::optional<int32_t> to;
    Span span;
    bool runsInHitPause = false;
    Requirement requirement;
};

struct StateChanges {
    std::vector<TriggerTest> tests;
    std::vector<StateChange> list;
    /// In these states, a controller that affects play draws a random number.
    std::set<int32_t> statesWithChance;
};

} // namespace kiln::mtl::engine
