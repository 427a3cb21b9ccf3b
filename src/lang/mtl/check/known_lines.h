#pragma once

#include "lang/mtl/check/checker.h"
#include "lang/mtl/check/trigger_groups.h"

#include <unordered_map>

namespace kiln::mtl {

/// The result of checking one line.
struct Findings {
    ExprPtr value = nullptr;
    /// Only a parameter's line has this.
    const ParameterSpec* parameter = nullptr;
    /// Only a trigger's line has this.
    TriggerGroups::Analysis condition = {};
    bool asksExistence = false;
};

/// Three of four lines in a real character repeat an earlier one, and a template's repeat at each call. A line of plain
/// CNS that gave no diagnostic, and mentioned nothing that a lint or an editor looks at later, would give the same
/// again, and so is checked only once.
class KnownLines {
public:
    KnownLines(Program& program, Checker& checker) : program_(program), checker_(checker) {}

    /// `check()` gives the line's findings. If it is spared, the earlier ones are returned. `controller` is null for
    /// a trigger.
    template <class Check>
    const Findings* checkOnce(const ControllerSpec* controller, std::string_view text, const Context& context,
                              const Check& check) {
        if (!isUsual(text, context)) {
            check();
            return nullptr;
        }
        NameMap<Findings>& known = linesOf(controller);
        if (const Findings* findings = known.find(text)) {
            checker_.asksExistence = checker_.asksExistence || findings->asksExistence;
            return findings;
        }
        const bool seesAll = !checker_.isSwitchedOff && !checker_.asksExistence && !program_.isUnread(checker_.state) &&
                             checker_.unknown != Checker::Unknown::ignore;
        const size_t before = traceCount();
        checker_.rewritten = false;
        Findings findings = check();
        findings.asksExistence = checker_.asksExistence;
        if (seesAll && !checker_.rewritten && traceCount() == before) known.insert(text, findings);
        return nullptr;
    }

private:
    /// Returns whether the text means the same here as it does anywhere else.
    bool isUsual(std::string_view text, const Context& context) const {
        const auto mayBeMeant = [&](const Binding& binding) {
            const auto isAlike = [](char a, char b) { return toLower(a) == toLower(b); };
            return std::search(text.begin(), text.end(), binding.name.begin(), binding.name.end(), isAlike) !=
                   text.end();
        };
        return program_.dialect != Dialect::zss && context.actors != opponent &&
               context.module == &program_.modules.front() && !anyOf(context.bindings, mayBeMeant);
    }

    /// Counts all that checking a line can leave behind, other than its findings.
    size_t traceCount() const {
        const Session& session = program_.session;
        return session.diagnostics.attemptCount() + program_.character.mentions.placeCount() +
               checker_.state->transitions.size() + (session.index ? session.index->noteCount() : 0);
    }

    /// A line is checked differently in each dialect and in a template, and StateNo means more in a negative state.
    NameMap<Findings>& linesOf(const ControllerSpec* controller) {
        const size_t placeInMtl = program_.session.diagnostics.expansions.empty() ? 1 : 2;
        const size_t place = program_.isMtl() ? placeInMtl : 0;
        return lines_[place][checker_.state->number.value_or(-1) < 0 ? 1 : 0][controller];
    }

    using ByController = std::unordered_map<const ControllerSpec*, NameMap<Findings>>;

    Program& program_;
    Checker& checker_;
    std::array<std::array<ByController, 2>, 3> lines_;
};

} // namespace kiln::mtl
