#include "project/scenario.h"

#include "api/languages.h"
#include "diagnostics/kinds.h"
#include "kiln/combos.h"
#include "kiln/dodge.h"
#include "project/catalogue.h"
#include "project/expectation_checker.h"
#include "source/encoding.h"
#include "support/difference.h"

namespace kiln {
namespace {

bool sameValue(std::string_view seen, std::string_view wanted) {
    const std::optional<double> number = parseDouble(seen);
    return seen == wanted || unquoted(seen) == wanted || (number && number == parseDouble(wanted));
}

bool isTrace(std::string_view text) { return text.find("\nStopped after ") != std::string_view::npos; }

/// A compiled result as text that people can read.
std::string readableForm(const Language& language, const Artifact& artifact) {
    if (!language.decompile) return artifact.bytes;
    MemoryFileSystem compiled;
    compiled.set(artifact.path, artifact.bytes);
    std::string text;
    for (const Artifact& source : decompile(language.name, {artifact.path}, compiled).artifacts) text += source.bytes;
    return text;
}

/// Whether it is, to the letter, what the decompiler writes for it. A source that somebody wrote is not.
bool isDecompiled(const Language& language, std::string_view bytes) {
    const std::string text = decodeSource(std::string(bytes));
    MemoryFileSystem files;
    files.set("saved", text);
    const Result result = compile(language.name, {"saved"}, files);
    return result.artifacts.size() == 1 && differenceOf(text, readableForm(language, result.artifacts[0])).empty();
}

class ScenarioRun {
public:
    ScenarioRun(const BuildTarget& target, const Scenario& scenario, const FileSystem& files)
        : target_(target), scenario_(scenario), files_(files), checker_(scenario) {}

    Result conduct(bool updates) {
        if (!scenario_.saved.empty() || !allOf(scenario_.expectations, &Expectation::needsSearch)) observe(updates);
        if (result_.ok() && anyOf(scenario_.expectations, &Expectation::isAboutCombos)) combos_ = search(findCombos);
        if (result_.ok() && anyOf(scenario_.expectations, &Expectation::isAboutDodging)) dodge_ = search(findDodge);
        // Warnings about the sources are for `kiln check`, but those about the test's own inputs belong here.
        std::erase_if(result_.diagnostics, isWarningAboutSource);
        if (!result_.ok()) return std::move(result_);
        for (size_t index = 0; index < scenario_.expectations.size(); ++index)
            check(scenario_.expectations[index], checker_.findings[index]);
        if (!scenario_.saved.empty()) compareWithSaved(updates);
        result_.trace = {};
        return std::move(result_);
    }

private:
    /// The trace or, for a language that does not run, the result as text.
    void observe(bool updates) {
        const Language& language = *languageNamed(target_.language);
        Options options = scenario_.options;
        options.staysInProject = updates && !scenario_.saved.empty();
        if (language.canRun()) {
            result_ = runObserved(target_.language, target_.inputs, files_, options, checker_);
            checker_.end(result_.trace);
            text_ = std::move(checker_.text) + renderTextSummary(result_.trace);
            savedKind_.matches = isTrace;
            return;
        }
        result_ = compile(target_.language, target_.inputs, files_, options);
        for (const Artifact& artifact : std::exchange(result_.artifacts, {})) {
            text_ += readableForm(language, artifact);
            savedKind_.matches = artifact.kind.matches;
        }
        if (language.decompile)
            savedKind_.matches = [&language](std::string_view old) { return isDecompiled(language, old); };
    }

    template <class Report, class... Parameters> Report search(Report (*find)(Parameters...)) {
        Options options = scenario_.options;
        // The target's output is its compiled file, and a test draws no picture.
        options.output.clear();
        Report report = find(target_.language, target_.inputs, files_, options, {});
        for (Diagnostic& each : report.result.diagnostics) result_.diagnostics.push_back(std::move(each));
        for (std::string& path : report.result.dependencies) result_.dependencies.push_back(std::move(path));
        return report;
    }

    void checkDodging(const Expectation& expectation) {
        const bool wantsPath = expectation.kind == Expectation::Kind::dodgeable;
        const auto failed = findIf(dodge_.trials, [&](const DodgeTrial& trial) {
            return wantsPath ? !trial.survives : !trial.safeSpots.empty();
        });
        if (failed == dodge_.trials.end()) return;
        fail(expectation.location, wantsPath ? formatted("with seed {}, no path was found that survives frame {}",
                                                         failed->seed, failed->reached)
                                             : formatted("with seed {}, the player can stand still at {},{}",
                                                         failed->seed, failed->safeSpots[0].x, failed->safeSpots[0].y));
    }

    /// An infinite passes every cap on damage.
    void checkCombos(const Expectation& expectation) {
        if (!combos_.infinites.empty())
            fail(expectation.location, formatted("{} is an infinite", summaryOf(combos_.infinites[0])));
        else if (combos_.combos.empty())
            fail(expectation.location, "no move hit the opponent, so no combo was tried");
        else if (const Combo& best = combos_.combos[0];
                 expectation.kind == Expectation::Kind::mostDamage && best.damage > parseInteger(expectation.wanted))
            fail(expectation.location, formatted("{} deals {} damage", summaryOf(best), best.damage));
    }

    Diagnostic& fail(const Location& location, const std::string& message) {
        return result_.diagnostics.emplace_back(diagnosticOf(say::expectationFailed, location, message));
    }

    void checkValue(const Expectation& expectation, const ExpectationChecker::Finding& finding) {
        const std::string when = expectation.frame ? formatted("after frame {}", *expectation.frame) : "at the end";
        if (!finding.value)
            fail(expectation.location, formatted("'{}' has no value {}", expectation.name, when)).suggestion =
                finding.nearName;
        else if (!sameValue(*finding.value, expectation.wanted))
            fail(expectation.location,
                 formatted("'{}' is {} {}, not {}", expectation.name, *finding.value, when, expectation.wanted));
    }

    void checkEvent(const Expectation& expectation, const std::optional<TraceEvent>& nearest) {
        const bool happens = nearest && ExpectationChecker::distance(expectation, *nearest) == 0;
        if (happens == (expectation.kind == Expectation::Kind::event)) return;
        if (happens)
            fail(expectation.location, formatted("'{}' happens in frame {}", nearest->text, nearest->frame));
        else if (nearest)
            fail(expectation.location,
                 formatted("'{}' happens in frame {}, and not in the one expected", nearest->text, nearest->frame));
        else
            fail(expectation.location, formatted("'{}' never happens", expectation.wanted));
    }

    void check(const Expectation& expectation, const ExpectationChecker::Finding& finding) {
        if (expectation.isAboutCombos())
            checkCombos(expectation);
        else if (expectation.isAboutDodging())
            checkDodging(expectation);
        else if (expectation.kind == Expectation::Kind::value)
            checkValue(expectation, finding);
        else if (expectation.kind != Expectation::Kind::text)
            checkEvent(expectation, finding.nearest);
        else if (text_.find(expectation.wanted) == std::string::npos)
            fail(expectation.location, "this text is not in the result");
    }

    void compareWithSaved(bool updates) {
        std::string error;
        const std::optional<std::string> saved = files_.read(scenario_.saved, error);
        std::vector<Note> difference = saved ? notesOnDifference(*saved, text_) : std::vector<Note>();
        if (saved && difference.empty()) return;
        if (updates) return result_.artifacts.push_back({scenario_.saved, text_, savedKind_});
        Diagnostic& failure =
            fail(scenario_.location, saved ? formatted("the result differs from '{}'", scenario_.saved)
                                           : formatted("cannot read '{}': {}", scenario_.saved, error));
        failure.notes = std::move(difference);
        failure.notes.push_back({{}, "if the new result is right, 'kiln test --update' saves it"});
    }

    const BuildTarget& target_;
    const Scenario& scenario_;
    const FileSystem& files_;
    ExpectationChecker checker_;
    Result result_;
    ComboReport combos_;
    DodgeReport dodge_;
    std::string text_;
    ResultKind savedKind_{.isEditable = false};
};

} // namespace

std::vector<Note> notesOnDifference(const std::string& savedBytes, std::string_view seen) {
    const std::string difference = differenceOf(decodeSource(savedBytes), seen);
    std::vector<Note> notes;
    if (!difference.empty())
        for (const std::string_view line : split(trim(difference), '\n')) notes.push_back({{}, std::string(line)});
    return notes;
}

Result runScenario(const Project& project, const Scenario& scenario, const FileSystem& files, bool updates) {
    return ScenarioRun(project.targets[scenario.target], scenario, files).conduct(updates);
}

} // namespace kiln
