#include "diagnostics/diagnostics.h"

#include "support/format.h"

#include <utility>

namespace kiln {

Report& Report::note(Span span, std::string message) {
    if (diagnostic_)
        diagnostic_->notes.insert(diagnostic_->notes.begin() + static_cast<ptrdiff_t>(added_++),
                                  {sources_.locate(span), std::move(message)});
    return *this;
}

Report& Report::suggest(const Speller& speller) {
    if (diagnostic_) diagnostic_->suggestion = speller.best();
    return *this;
}

Report& Report::replace(std::string text) {
    if (!diagnostic_) return *this;
    diagnostic_->suggestion = std::move(text);
    diagnostic_->replacesAll = true;
    return *this;
}

bool Diagnostics::isWanted(const MessageForm& message, bool isError) const {
    if (message.code == say::limitExceeded.code) return true;
    if (policy_.isSilent) return false;
    if (!policy_.onlyWarning.empty() && message.level > Level::error && message.code != policy_.onlyWarning)
        return false;
    if (policy_.dropsEchoes && message.level != Level::syntax) return false;
    return isError ||
           (!policy_.dropsWarnings && (message.level != Level::lint || wantsLints_) && !filter_.ignores(message.code));
}

/// Text that is expanded many times has one mistake, not one for each expansion.
bool Diagnostics::isRepeat(const Diagnostic& diagnostic, Span span) {
    if (reported_.insert(formatted("{}:{}:{}", sources_.path(span.source), span.begin, diagnostic.message)).second)
        return false;
    if (diagnostic.severity == Severity::error) ++repeatedErrors_;
    if (repeatedErrors_ > 100 * limits::errors.most) throw Stopped{};
    return true;
}

std::vector<Note> Diagnostics::chainTo(Span span) const {
    std::vector<Note> notes = sources_.chain(span.source);
    constexpr size_t innermostShown = 6;
    for (size_t level = expansions.size(); level-- > 0;)
        if (level == 0 || level + innermostShown >= expansions.size())
            notes.push_back(
                {sources_.locate(expansions[level].site), formatted("in '{}', used here", expansions[level].name)});
    return notes;
}

Report Diagnostics::add(const MessageForm& message, Span span, std::initializer_list<MessageArgument> arguments) {
    ++attemptCount_;
    const Report dropped(sources_, nullptr);
    const bool isError =
        message.level <= Level::error && (!policy_.toleratesErrors || message.code == say::limitExceeded.code);
    if (isError && policy_.isSilent) ++silencedErrorCount_;
    if (!isWanted(message, isError)) return dropped;
    // Neither a warning about the request itself, which has no place, nor one that fails it may be lost among the rest.
    const bool isDeferred = !isError && message.level <= Level::error && policy_.failsInTheEnd;
    const bool isPromoted =
        !isError && (isDeferred || filter_.promotes(message.code)) && promotedCount_ < limits::errors.most;
    const bool isCapped = !isError && span && !isPromoted && !filter_.keepsAll();
    if (isCapped && warningCount_ > limits::warnings.most) return dropped;

    Diagnostic diagnostic;
    diagnostic.severity = isError ? Severity::error : Severity::warning;
    diagnostic.code = message.code;
    diagnostic.message = message.text(arguments);
    if (!isError && message.level <= Level::error) diagnostic.message += policy_.consequence;
    if (isRepeat(diagnostic, span)) return dropped;
    diagnostic.location = sources_.locate(span);
    if (!isError && filter_.silences(diagnostic, sources_, span)) return dropped;

    if (isPromoted) ++promotedCount_;
    if (isError && ++errorCount_ == limits::errors.most + 1) exceed(limits::errors, span);
    if (isCapped && ++warningCount_ > limits::warnings.most)
        diagnostic = diagnosticOf(say::moreWarnings, diagnostic.location, limits::warnings.most);
    diagnostic.notes = chainTo(span);
    if (isError && message.level == Level::syntax) syntaxErrors_.push_back(list_.size());
    if (isDeferred && isPromoted) deferredErrors_.push_back(list_.size());
    list_.push_back(std::move(diagnostic));
    return {sources_, &list_.back(), isError || list_.size() <= limits::errors.most};
}

void Diagnostics::exceed(const Limit& limit, Span span) {
    report(say::limitExceeded, span, limit.name, limit.most, limit.unit);
    throw Stopped{};
}

void Diagnostics::adopt(Diagnostic diagnostic) {
    const bool isError = diagnostic.severity == Severity::error;
    if (isError) ++errorCount_;
    if (isError || !filter_.ignores(diagnostic.code)) list_.push_back(std::move(diagnostic));
}

void Diagnostics::promoteWarnings() {
    errorCount_ += deferredErrors_.size();
    for (const size_t index : std::exchange(deferredErrors_, {})) list_[index].severity = Severity::error;
    for (Diagnostic& diagnostic : list_)
        if (diagnostic.severity == Severity::warning && filter_.promotes(diagnostic.code)) {
            diagnostic.severity = Severity::error;
            ++errorCount_;
        }
}

} // namespace kiln
