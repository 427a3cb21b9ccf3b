#pragma once

#include "project/project.h"
#include "sim/run.h"
#include "support/searching.h"

namespace kiln {

/// Takes from a run, as it happens, what its expectations ask about.
class ExpectationChecker final : public TextRecorder {
public:
    /// What is known of one expectation.
    struct Finding {
        std::optional<std::string> value;
        /// If the name has no value, this is a similar name that has one.
        std::string nearName;
        bool isSettled = false;
        /// Of the events that have the wanted text, the one nearest to the expected frame.
        std::optional<TraceEvent> nearest;
    };

    explicit ExpectationChecker(const Scenario& scenario)
        : findings(scenario.expectations.size()), expectations_(scenario.expectations),
          keepsText_(!scenario.saved.empty()) {
        for (size_t index = 0; index < expectations_.size(); ++index) {
            const Expectation& expectation = expectations_[index];
            if (expectation.needsSearch()) continue;
            if (expectation.kind == Expectation::Kind::text)
                keepsText_ = true;
            else if (expectation.kind != Expectation::Kind::value)
                byEventText_[expectation.wanted].push_back(index);
            else if (expectation.frame)
                byFrame_.emplace(*expectation.frame, index);
        }
    }

    void take(const TraceEvent& event, const Location& source) override {
        if (keepsText_) TextRecorder::take(event, source);
        if (event.kind == TraceEvent::Kind::set) stored_[event.name] = event.arguments.at(0);
        for (const auto& [wanted, indexes] : byEventText_) {
            if (event.text.find(wanted) == std::string::npos) continue;
            for (const size_t index : indexes) {
                std::optional<TraceEvent>& nearest = findings[index].nearest;
                if (!nearest || distance(expectations_[index], event) < distance(expectations_[index], *nearest))
                    nearest = event;
            }
        }
    }

    void endFrame(const Simulation& simulation) override {
        const auto [first, last] = byFrame_.equal_range(simulation.frame() - 1);
        if (first == last) return;
        Values globals;
        for (const Variable& global : simulation.globals()) globals.emplace_back(global.name, global.value);
        for (auto due = first; due != last; ++due) settle(due->second, globals);
    }

    /// A value that was asked for after the end is the one at the end.
    void end(const Trace& trace) {
        for (size_t index = 0; index < findings.size(); ++index)
            if (expectations_[index].kind == Expectation::Kind::value && !findings[index].isSettled)
                settle(index, trace.values);
    }

    static int distance(const Expectation& expectation, const TraceEvent& event) {
        return std::abs(event.frame - expectation.frame.value_or(event.frame));
    }

    std::vector<Finding> findings;

private:
    using Values = std::vector<std::pair<std::string, std::string>>;

    /// A name means a global, or else what was last stored under it.
    void settle(size_t index, const Values& globals) {
        const std::string& name = expectations_[index].name;
        Finding& finding = findings[index];
        finding.isSettled = true;
        if (const auto global = findIf(globals, [&](const auto& each) { return each.first == name; });
            global != globals.end())
            finding.value = global->second;
        else if (const auto stored = stored_.find(name); stored != stored_.end())
            finding.value = stored->second;
        else
            finding.nearName = Speller(name).offerAll(globals).best();
    }

    const std::vector<Expectation>& expectations_;
    bool keepsText_;
    /// Indexes of expectations.
    std::multimap<int, size_t> byFrame_;
    std::map<std::string, std::vector<size_t>> byEventText_;
    std::map<std::string, std::string> stored_;
};

} // namespace kiln
