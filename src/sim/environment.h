#pragma once

#include "diagnostics/catalogue.h"
#include "kiln/options.h"
#include "kiln/trace.h"
#include "support/limits.h"

#include <optional>
#include <random>
#include <utility>

namespace kiln {

/// What stands in for the game around any simulated program: the clock, chance, and the answers that the user has set.
/// It is a value, and a part of each snapshot.
class Environment {
public:
    explicit Environment(const RunOptions& options);

    int frame = 0;

    /// Counts work, and returns false once this frame's has passed `limits::simulation`.
    bool affords(size_t steps) {
        if (std::exchange(chargedFrame_, frame) != frame) steps_ = 0;
        steps_ += steps;
        return steps_ <= limits::simulation.most;
    }

    /// The value that a setting has in this frame. Names ignore letter case and spaces.
    std::optional<std::string_view> setting(std::string_view name);
    /// Gives a setting another value from this frame on, until a later one takes over.
    void change(std::string_view name, std::string value);
    /// The names of the settings that get a new value in this frame, unless it is the first.
    std::vector<std::string> changedSettings() const;
    /// For a simulator that reads the settings by itself. The name is as the user wrote it, with its frame.
    void markUsed(std::string_view written);
    /// Notes a value that the game would have supplied, and no setting did.
    void assume(std::string_view name, std::string_view value);
    /// Notes a call that only the game could carry out.
    void noteRecorded(std::string_view name);

    /// A random number from 0 up to, but not including, 1. One seed gives the same numbers on every machine.
    double random() { return static_cast<double>(chance_()) / 4294967296.0; }

    /// Fills in what was recorded and assumed.
    void summarise(Trace& trace) const;
    std::vector<Diagnostic> unusedSettings() const;
    std::optional<Diagnostic> omittedAssumptions() const;

private:
    struct Setting {
        /// The name as the user wrote it, with its frame.
        std::string written;
        std::string value;
        bool used = false;
    };

    std::mt19937 chance_;
    /// The settings by their names, and then by the frames from which they hold.
    std::map<std::string, std::map<int, Setting>> settings_;
    std::set<std::string, std::less<>> recorded_;
    std::map<std::string, std::string, std::less<>> assumed_;
    bool assumedMore_ = false;
    int chargedFrame_ = 0;
    size_t steps_ = 0;
};

/// Its text is `name(arguments)`, or `name = argument` for a `set`, unless `text` is given.
TraceEvent eventOf(int frame, TraceEvent::Kind kind, std::string_view actor, std::string_view name,
                   std::vector<std::string> arguments, std::string text);

/// Two names of a setting mean the same if their keys are equal.
std::string settingKey(std::string_view name);

/// Puts the text in double quotes, with quotes, backslashes, control characters and stray bytes escaped.
std::string quotedText(std::string_view text);

} // namespace kiln
