#pragma once

#include "lang/mtl/sema/checker.h"
#include "lang/mtl/sema/trigger_groups.h"

#include <unordered_map>

namespace kiln::mtl {

/// All that a line tells of its controller.
struct Findings {
    /// Of a trigger.
    TriggerGroups::Condition condition;
    bool asksExistence = false;
};

/// Three of four lines in a real character repeat an earlier one. A line of plain CNS that gave no diagnostic, and
/// mentioned nothing that is looked at later, would give the same again, and so is checked only once.
class KnownLines {
public:
    KnownLines(Program& program, Checker& checker) : program_(program), checker_(checker) {}

    /// `check()` gives the line's findings. If it is spared, the earlier ones are returned. `controller` is null for
    /// a trigger.
    template <class Check>
    const Findings* checkOnce(const ControllerSpec* controller, std::string_view text, const Check& check) {
        if (program_.dialect != Dialect::cns || program_.session.index) {
            check();
            return nullptr;
        }
        NameMap<Findings>& known = linesOf(controller);
        if (const Findings* findings = known.find(text)) {
            checker_.asksExistence = checker_.asksExistence || findings->asksExistence;
            return findings;
        }
        const bool seesAll = !checker_.isSwitchedOff && !checker_.asksExistence && !program_.isUnread(checker_.state);
        const size_t before = traceCount();
        Findings findings = check();
        findings.asksExistence = checker_.asksExistence;
        if (seesAll && traceCount() == before) known.insert(text, findings);
        return nullptr;
    }

private:
    size_t traceCount() const {
        return program_.session.diagnostics.attemptCount() + program_.mentions.placeCount() +
               checker_.state->transitions.size();
    }

    /// A test of StateNo means more in a negative state.
    NameMap<Findings>& linesOf(const ControllerSpec* controller) {
        const size_t kind = checker_.state->number.value_or(-1) < 0 ? 1 : 0;
        return controller ? parameters_[kind][controller] : triggers_[kind];
    }

    Program& program_;
    Checker& checker_;
    std::array<NameMap<Findings>, 2> triggers_;
    std::array<std::unordered_map<const ControllerSpec*, NameMap<Findings>>, 2> parameters_;
};

} // namespace kiln::mtl
