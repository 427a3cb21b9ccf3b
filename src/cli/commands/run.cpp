#include "cli/batch.h"
#include "cli/console.h"
#include "cli/interrupts.h"
#include "cli/progress.h"
#include "cli/watch.h"
#include "diagnostics/catalogue.h"
#include "kiln/simulation.h"
#include "platform/atomic_output.h"
#include "project/scenario.h"
#include "support/format.h"
#include "support/limits.h"

namespace kiln::cli {
namespace {

constexpr Option traceFormatOption{"format", 0, "FORMAT",
                                   "text (default), json, or ticks, for a table of what is on the stage or the field",
                                   "text json ticks"};
enum class TraceFormat { text, json, ticks };

/// Writes a trace as it grows, so that a long run takes no more memory. Throws `InputError` once it has complained.
class TraceWriter final : public RunObserver {
public:
    /// With an empty `output`, nothing is written.
    TraceWriter(TraceFormat format, const std::string& output, bool keepsText)
        : format_(format), output_(output), keepsText_(keepsText) {
        if (!output.empty()) file_.emplace(output);
    }

    void begin(const Simulation& simulation) override {
        if (format_ != TraceFormat::ticks) return;
        pending_ = simulation.columns();
        if (pending_.empty()) throw UsageError{"this language has no '--format ticks'"};
    }

    void take(const TraceEvent& event, const Location&) override {
        pending_ += format_ == TraceFormat::json ? renderJson(event, !hasEvents_) : renderText(event);
        hasEvents_ = true;
        flushIfDue();
    }

    void endFrame(const Simulation& simulation) override {
        if (format_ == TraceFormat::ticks) simulation.appendRows(pending_);
        flushIfDue();
    }

    void addSummary(const Trace& trace) {
        if (format_ == TraceFormat::text) pending_ += renderTextSummary(trace);
        if (format_ == TraceFormat::json) pending_ += renderJsonSummary(trace, hasEvents_);
        flush();
        // A table has no place for what was assumed.
        if (format_ != TraceFormat::ticks) return;
        for (const auto& [name, value] : trace.assumed) warn(formatted("assumed {} = {} (see --set)", name, value));
    }

    /// An existing file stays untouched until this is called.
    std::optional<std::string> commit() { return file_ ? file_->commit() : std::nullopt; }
    /// The whole trace, if the writer `keepsText`.
    const std::string& text() const { return text_; }

private:
    void flushIfDue() {
        constexpr size_t chunk = size_t{64} << 10;
        if (Uninterrupted::isAwaited()) throw InputError{};
        if (pending_.size() >= chunk) flush();
    }

    void flush() {
        if (keepsText_) text_ += pending_;
        if (const Limit& limit = limits::outputSize; text_.size() > limit.most) {
            printDiagnostics({diagnosticOf(say::limitExceeded, {}, limit.name, limit.most, limit.unit)});
            throw InputError{};
        }
        if (file_ && !file_->isStream() && !writing_) writing_.emplace();
        if (file_ && complainOf(file_->append(safeFor(output_, std::move(pending_))))) throw InputError{};
        pending_.clear();
    }

    TraceFormat format_;
    std::string output_;
    bool keepsText_;
    bool hasEvents_ = false;
    std::string pending_;
    std::string text_;
    /// This outlives the file, so that an interrupt leaves no temporary file behind.
    std::optional<Uninterrupted> writing_;
    std::optional<GrowingFile> file_;
};

Exit compareWithExpected(const FileSystem& files, const std::string& path, std::string_view seen) {
    std::string error;
    const std::optional<std::string> saved = files.read(path, error);
    if (!saved) {
        complain(formatted("cannot read '{}': {}", path, error));
        return Exit::badInput;
    }
    Diagnostic difference = diagnosticOf(say::traceDiffers, {});
    difference.location.path = path;
    difference.notes = notesOnDifference(*saved, seen);
    if (difference.notes.empty()) return Exit::done;
    printDiagnostics({difference});
    return Exit::badInput;
}

Exit runOnce(const Arguments& arguments, const FileSystem& files, std::vector<std::string>& written) {
    const auto format = static_cast<TraceFormat>(arguments.choice(traceFormatOption));
    const bool compares = arguments.has("expect");
    const std::string output = arguments.value("output", compares ? "" : "-");
    JobPlanner planner(arguments, files);
    const Job job = planner.single(SIZE_MAX);
    Options options = *job.options;
    if (format == TraceFormat::ticks) {
        if (!options.run.only.empty() || !options.run.hidden.empty() || options.run.listsStarts)
            throw UsageError{"'--format ticks' has no events to filter, and lists nothing"};
        options.run.hidden = {"*"};
    }

    TraceWriter writer(format, output, compares);
    const auto work = [&] { return runObserved(job.language, job.inputs, files, options, writer); };
    // A status line would be written into the middle of a trace on the terminal.
    Result result = isTerminal(output) ? work() : withProgress(work);
    arguments.warnOfForeignOptions(result.language);
    if (result.trace.ending.empty()) return options.run.listsStarts ? finishPrinting(result, {}) : finish(result, {});
    writer.addSummary(result.trace);
    printMessages(result);
    // What led up to a fault is worth seeing, but not worth saving.
    if (!result.ok()) return Exit::badInput;

    const std::vector<Artifact> saved = output.empty() ? std::vector<Artifact>() : std::vector<Artifact>{{output, ""}};
    WritePlan plan;
    plan.addInputs(result.dependencies);
    plan.addInputs(planner.projectFiles());
    plan.addInputs(arguments.values("expect"));
    if (result.readStandardInput) plan.addInput("-");
    plan.addResults(saved, {output});
    if (complainOf(plan.refusals()) || complainOf(writer.commit())) return Exit::badInput;
    if (!output.empty()) written.push_back(output);
    return compares ? compareWithExpected(files, arguments.value("expect"), writer.text()) : Exit::done;
}

Exit runProgram(const Arguments& arguments) {
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        return runOnce(arguments, files, written);
    });
}

constexpr Option runOptions[] = {
    traceFormatOption,
    {"output", 'o', "FILE", "save the trace (default: standard output)"},
    {"expect", 0, "FILE", "compare the trace with a saved one, and fail if it differs"},
    targetOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command runCommand{"run",       "execute a script or a character, and print what it does",
                                   "[FILE]...", runOptions,
                                   "",          runProgram,
                                   false,       forRunning | forListing};

} // namespace kiln::cli
