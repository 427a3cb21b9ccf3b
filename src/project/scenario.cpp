#include "project/scenario.h"

#include "api/languages.h"
#include "diagnostics/kinds.h"
#include "project/catalogue.h"
#include "source/encoding.h"
#include "support/difference.h"

namespace kiln {
namespace {

bool sameValue(std::string_view seen, std::string_view wanted) {
    const std::optional<double> number = parseDouble(seen);
    return seen == wanted || unquoted(seen) == wanted || (number && number == parseDouble(wanted));
}

/// A global, or else what was last stored under this name.
std::optional<std::string> valueIn(const Trace& trace, const std::string& name) {
    for (const auto& [known, value] : trace.values)
        if (known == name) return value;
    for (auto event = trace.events.rbegin(); event != trace.events.rend(); ++event)
        if (event->kind == TraceEvent::Kind::set && event->name == name) return event->arguments.at(0);
    return std::nullopt;
}

class ScenarioRun {
public:
    ScenarioRun(const BuildTarget& target, const Scenario& scenario, const FileSystem& files)
        : target_(target), scenario_(scenario), files_(files) {}

    Result conduct(bool updates) {
        observe();
        // Warnings about the sources are for `kiln check`, but those about the test's own inputs belong here.
        std::erase_if(result_.diagnostics, isWarningAboutSource);
        if (!result_.ok()) return std::move(result_);
        for (const Expectation& expectation : scenario_.expectations) check(expectation);
        if (!scenario_.saved.empty()) compareWithSaved(updates);
        result_.trace = {};
        return std::move(result_);
    }

private:
    /// The trace or, for a language that does not run, the result as text.
    void observe() {
        const Language& language = *languageNamed(target_.language);
        result_ = (language.canRun() ? run : compile)(target_.language, target_.inputs, files_, scenario_.options);
        const std::vector<Artifact> artifacts = std::exchange(result_.artifacts, {});
        if (language.canRun()) text_ = renderText(result_.trace);
        for (const Artifact& artifact : artifacts) {
            MemoryFileSystem compiled;
            compiled.set(artifact.path, artifact.bytes);
            for (const Artifact& readable : language.decompile
                                                ? decompile(language.name, {artifact.path}, compiled).artifacts
                                                : std::vector{artifact})
                text_ += readable.bytes;
        }
    }

    Diagnostic& fail(const Location& location, const std::string& message) {
        return result_.diagnostics.emplace_back(diagnosticOf(say::expectationFailed, location, message));
    }

    const Trace& traceUpTo(std::optional<int> frame) {
        if (!frame || *frame + 1 >= result_.trace.frames) return result_.trace;
        if (shorter_.frames != *frame + 1) {
            Options options = scenario_.options;
            options.run.frames = *frame + 1;
            shorter_ = run(target_.language, target_.inputs, files_, options).trace;
        }
        return shorter_;
    }

    void checkValue(const Expectation& expectation, const std::string& when) {
        const Trace& trace = traceUpTo(expectation.frame);
        const std::optional<std::string> seen = valueIn(trace, expectation.name);
        if (!seen)
            fail(expectation.location, formatted("'{}' has no value {}", expectation.name, when)).suggestion =
                Speller(expectation.name).offerAll(trace.values).best();
        else if (!sameValue(*seen, expectation.wanted))
            fail(expectation.location,
                 formatted("'{}' is {} {}, not {}", expectation.name, *seen, when, expectation.wanted));
    }

    void checkEvent(const Expectation& expectation) {
        const TraceEvent* nearest = nullptr;
        const auto distance = [&](const TraceEvent& event) {
            return std::abs(event.frame - expectation.frame.value_or(event.frame));
        };
        for (const TraceEvent& event : result_.trace.events)
            if (event.text.find(expectation.wanted) != std::string::npos &&
                (!nearest || distance(event) < distance(*nearest)))
                nearest = &event;
        const bool happens = nearest && distance(*nearest) == 0;
        if (happens == (expectation.kind == Expectation::Kind::event)) return;
        if (happens)
            fail(expectation.location, formatted("'{}' happens in frame {}", nearest->text, nearest->frame));
        else if (nearest)
            fail(expectation.location,
                 formatted("'{}' happens in frame {}, and not in the one expected", nearest->text, nearest->frame));
        else
            fail(expectation.location, formatted("'{}' never happens", expectation.wanted));
    }

    void check(const Expectation& expectation) {
        if (expectation.kind == Expectation::Kind::value)
            checkValue(expectation, expectation.frame ? formatted("after frame {}", *expectation.frame) : "at the end");
        else if (expectation.kind != Expectation::Kind::text)
            checkEvent(expectation);
        else if (text_.find(expectation.wanted) == std::string::npos)
            fail(expectation.location, "this text is not in the result");
    }

    void compareWithSaved(bool updates) {
        std::string error;
        const std::optional<std::string> saved = files_.read(scenario_.saved, error);
        const std::string difference = saved ? differenceOf(decodeSource(*saved), text_) : "";
        if (saved && difference.empty()) return;
        if (updates) return result_.artifacts.push_back({scenario_.saved, text_});
        Diagnostic& failure =
            fail(scenario_.location, saved ? formatted("the result differs from '{}'", scenario_.saved)
                                           : formatted("cannot read '{}': {}", scenario_.saved, error));
        for (const std::string_view line : split(trim(difference), '\n'))
            failure.notes.push_back({{}, std::string(line)});
        failure.notes.push_back({{}, "if the new result is right, 'kiln test --update' saves it"});
    }

    const BuildTarget& target_;
    const Scenario& scenario_;
    const FileSystem& files_;
    Result result_;
    std::string text_;
    /// The latest run that stopped early, to see the values then.
    Trace shorter_;
};

} // namespace

Result runScenario(const Project& project, const Scenario& scenario, const FileSystem& files, bool updates) {
    return ScenarioRun(project.targets[scenario.target], scenario, files).conduct(updates);
}

} // namespace kiln
