#pragma once

#include "diagnostics/catalogue.h"
#include "diagnostics/warning_filter.h"
#include "source/sources.h"
#include "support/limits.h"
#include "support/spelling.h"

#include <set>

namespace kiln {

/// This is thrown after an error is reported, to give up on one statement. Parsers catch it and go on with the next.
struct Abandoned {};
/// This is thrown after an error is reported, to give up on the whole compilation.
struct Stopped {};

/// Runs one independent piece of work. False if it was abandoned.
template <class Work> bool attempt(Work&& work) {
    try {
        work();
        return true;
    } catch (const Abandoned&) {
        return false;
    }
}

/// A diagnostic just reported, to add detail to.
class Report {
public:
    Report(const Sources& sources, Diagnostic* diagnostic, bool isEarly = false)
        : sources_(sources), diagnostic_(diagnostic), isEarly_(isEarly) {}
    Report& note(Span span, std::string message);
    Report& suggest(const Speller& speller);
    /// Offers a text in place of all that is marked.
    Report& replace(std::string text);
    /// For a warning that may come once for each of the names to search: only the first ones get a suggestion.
    template <class Search> Report& suggestEarly(const Search& search) { return isEarly_ ? suggest(search()) : *this; }
    [[noreturn]] void abandon() const { throw Abandoned{}; }

private:
    const Sources& sources_;
    Diagnostic* diagnostic_;
    bool isEarly_;
    size_t added_ = 0;
};

/// How diagnostics are treated for a while. A passed limit is an error under every policy.
struct Policy {
    /// Errors become warnings, because the game's engine tolerates such input.
    bool toleratesErrors = false;
    /// What is added to the message of such an error.
    std::string_view consequence = {};
    /// Such a warning becomes an error again once the work is done, so that it hides no other.
    bool failsInTheEnd = false;
    /// Only syntax errors are reported, because others would follow from an earlier error.
    bool dropsEchoes = false;
    bool dropsWarnings = false;
    /// If it is set, only warnings with this code are reported, and the errors that are tolerated as warnings.
    std::string_view onlyWarning = {};
    /// Nothing is reported, because the text is read only to learn from it.
    bool isSilent = false;
};

/// Collects what one compilation has to say.
class Diagnostics {
public:
    Diagnostics(const Sources& sources, const Options& options, std::vector<Diagnostic>& list)
        : sources_(sources), wantsLints_(options.lint), filter_(options.warnings), list_(list) {}

    /// An expansion in progress. Each diagnostic notes them.
    struct Expansion {
        Span site;
        std::string_view name;
    };
    /// Outermost first.
    std::vector<Expansion> expansions;

    template <class... Parameters>
    Report report(const Message<Parameters...>& message, Span span, std::type_identity_t<Parameters>... arguments) {
        return add(message, span, {arguments...});
    }
    [[gnu::always_inline]] void enforce(const Limit& limit, size_t amount, const Span& span) {
        if (amount > limit.most) [[unlikely]]
            exceed(limit, span);
    }
    [[noreturn]] void exceed(const Limit& limit, Span span);
    /// Adds a diagnostic that was made outside the compilation, such as in a simulation.
    void adopt(Diagnostic diagnostic);
    /// Turns the warnings into errors that the options ask to be. It comes last, so that it hides no further warning.
    void promoteWarnings();

    const Policy& policy() const { return policy_; }
    /// How many diagnostics were reported, including those that were dropped.
    size_t attemptCount() const { return attemptCount_; }
    size_t silencedErrorCount() const { return silencedErrorCount_; }
    size_t errorCount() const { return errorCount_; }
    bool failed() const { return errorCount_ > 0; }
    /// Indexes into the list.
    const std::vector<size_t>& syntaxErrors() const { return syntaxErrors_; }

private:
    friend class PolicyScope;
    Report add(const MessageForm& message, Span span, std::initializer_list<MessageArgument> arguments);
    bool isWanted(const MessageForm& message, bool isError) const;
    bool isRepeat(const Diagnostic& diagnostic, Span span);
    std::vector<Note> chainTo(Span span) const;

    const Sources& sources_;
    bool wantsLints_;
    WarningFilter filter_;
    std::vector<Diagnostic>& list_;
    Policy policy_;
    std::vector<size_t> syntaxErrors_;
    std::vector<size_t> deferredErrors_;
    std::set<std::string> reported_;
    size_t attemptCount_ = 0;
    size_t silencedErrorCount_ = 0;
    size_t errorCount_ = 0;
    size_t repeatedErrors_ = 0;
    size_t warningCount_ = 0;
    size_t promotedCount_ = 0;
};

/// The only way to change the policy. The old one returns when the scope is left.
class PolicyScope {
public:
    explicit PolicyScope(Diagnostics& diagnostics) : policy_(diagnostics.policy_), outer_(policy_) {}
    ~PolicyScope() { policy_ = outer_; }
    PolicyScope(const PolicyScope&) = delete;
    PolicyScope& operator=(const PolicyScope&) = delete;

    Policy* operator->() const { return &policy_; }

private:
    Policy& policy_;
    Policy outer_;
};

} // namespace kiln
