#pragma once

#include "diagnostics/catalogue.h"
#include "ide/index.h"
#include "kiln/kiln.h"
#include "source/sources.h"
#include "support/arena.h"
#include "support/format.h"
#include "support/limits.h"
#include "support/spelling.h"
#include "support/text.h"

#include <set>
#include <span>
#include <type_traits>
#include <utility>

namespace kiln {

/// Thrown after an error is reported, to give up on one statement. Parsers catch it and go on with the next.
struct Abandoned {};
/// Thrown after an error is reported, to give up on the whole compilation.
struct Stopped {};

/// A diagnostic just reported, to add detail to.
class Report {
public:
    Report(const Sources& sources, Diagnostic* diagnostic, bool isEarly = false)
        : sources_(sources), diagnostic_(diagnostic), isEarly_(isEarly) {}
    Report& note(Span span, std::string message);
    Report& suggest(const Speller& speller);
    /// For a warning that may come once for each of the names to search: only the first ones get a suggestion.
    template <class Search> Report& suggestEarly(const Search& search) { return isEarly_ ? suggest(search()) : *this; }
    [[noreturn]] void abandon() const { throw Abandoned{}; }

private:
    const Sources& sources_;
    Diagnostic* diagnostic_;
    bool isEarly_;
    size_t added_ = 0;
};

/// What every stage of one compilation shares: its files, options, memory and result.
class Session {
public:
    Session(const FileSystem& fileSystem, const Options& given) : files(fileSystem), options(given) {}

    const FileSystem& files;
    const Options& options;
    Sources sources;
    Result result;
    /// Indexes into `result.diagnostics`.
    std::vector<size_t> syntaxErrors;
    /// Null unless an editor asks. Then no result is wanted.
    Index* index = nullptr;
    /// For going on after an error whose echoes would follow: only errors of syntax are reported.
    bool muted = false;
    bool warningsOn = true;
    /// For input that its engine tolerates: every error but a passed limit is only a warning.
    bool lenient = false;

    /// Expansions in progress, outermost first. Each diagnostic notes them.
    struct Expansion {
        Span site;
        std::string_view name;
    };
    std::vector<Expansion> expansions;
    /// Applied to each source as it is loaded, by a language that needs one encoding.
    std::string (*recode)(std::string) = nullptr;

    /// These report a file that cannot be read, at `site` if there is one.
    std::optional<std::string> readBytes(const std::string& path, Span site = {});
    std::optional<SourceId> load(const std::string& path, Span site = {});
    /// Loads a file whose diagnostics lead back to `site`. Refuses a cycle.
    std::optional<SourceId> include(const std::string& path, Span site);
    /// The same without the checks, for a language that itself reads each file at most once for a result.
    std::optional<SourceId> includeOnce(const std::string& path, Span site);
    /// Looks for a file in `folders`, then in the include folders.
    std::optional<std::string> find(std::string_view name, std::initializer_list<std::string_view> folders) const;
    void noteUse(Span site, std::string_view name, Span definition) const {
        if (index) index->use(site, name, definition);
    }

    /// Stands for a file as a whole in a diagnostic.
    Span wholeFile(const std::string& path) { return {sources.add(path, ""), 0, 0}; }
    /// The path asked for, or else `input` with this extension.
    std::string outputPath(std::string_view input, std::string_view extension) const;
    void produce(std::string path, std::string bytes);

    template <class... Args> Report report(const Message& message, Span span, const Args&... args) {
        return add(message, span, fmt::make_format_args(args...));
    }
    template <class... Args> [[noreturn]] void fail(const Message& message, Span span, const Args&... args) {
        report(message, span, args...).abandon();
    }
    Report reportUnknown(std::string_view what, Span span, const Speller& speller);
    Report reportDuplicate(std::string_view what, std::string_view name, Span span, Span first);
    /// An empty `found` is the end of the file.
    [[noreturn]] void failExpecting(std::string_view wanted, Span span, std::string_view found);
    /// Reports the character at `offset`, and returns its size.
    size_t reportStray(std::string_view text, size_t offset, Span span);
    [[gnu::always_inline]] void enforce(const Limit& limit, size_t amount, const Span& span) {
        if (amount > limit.most) [[unlikely]]
            exceed(limit, span);
    }
    [[noreturn]] void exceed(const Limit& limit, Span span);
    bool failed() const { return errorCount_ > 0; }

    /// Memory that lives as long as the session, for nodes and their text.
    template <class T> T* make(const T& value) { return arena_.make(value); }
    template <class T> std::span<T> keepAll(std::span<const T> items) { return arena_.copy(items); }
    std::string_view keep(std::string_view text) { return arena_.keep(text); }
    char* allocate(size_t size) { return arena_.allocate<char>(size); }

private:
    friend class Nesting;
    Report add(const Message& message, Span span, fmt::format_args arguments);

    Arena arena_;
    std::map<std::string, SourceId> loaded_;
    std::set<std::string> reported_;
    std::set<std::string> read_;
    size_t errorCount_ = 0;
    size_t repeatedErrors_ = 0;
    size_t warningCount_ = 0;
    size_t includeCount_ = 0;
    size_t includedBytes_ = 0;
    size_t depth_ = 0;
};

/// Held by each level of a recursive stage, so that depth is bounded by a limit and not by the call stack.
class Nesting {
public:
    Nesting(Session& session, const Span& span) : session_(session) {
        session.enforce(limits::nesting, session.depth_ + 1, span);
        ++session.depth_;
    }
    ~Nesting() { --session_.depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

private:
    Session& session_;
};

/// Runs its work when the scope is left, also by an error. The work must not throw.
template <class Work> class AtExit {
public:
    explicit AtExit(Work work) : work_(std::move(work)) {}
    ~AtExit() { work_(); }
    AtExit(const AtExit&) = delete;
    AtExit& operator=(const AtExit&) = delete;

private:
    Work work_;
};

/// Runs one independent piece of work. False if it was abandoned.
template <class Work> bool attempt(Work&& work) {
    try {
        work();
        return true;
    } catch (const Abandoned&) {
        return false;
    }
}

} // namespace kiln
