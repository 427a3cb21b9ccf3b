#include "compilation/session.h"

#include "source/encoding.h"
#include "support/paths.h"
#include "support/text.h"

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

std::optional<std::string> Session::readBytes(const std::string& path, Span site) {
    std::string error;
    std::optional<std::string> bytes = files.read(path, error);
    if (!bytes) {
        report(say::cannotRead, site, path, error);
        return std::nullopt;
    }
    if (bytes->size() > limits::inputSize.most) exceed(limits::inputSize, site ? site : wholeFile(path));
    result.readStandardInput = result.readStandardInput || path == "-";
    if (path != "-" && read_.insert(path).second) result.dependencies.push_back(path);
    return bytes;
}

std::optional<SourceId> Session::load(const std::string& path, Span site) {
    if (const auto known = loaded_.find(path); known != loaded_.end()) return known->second;
    std::optional<std::string> bytes = readBytes(path, site);
    if (!bytes) return std::nullopt;
    std::string text = decodeSource(std::move(*bytes));
    const SourceId source = sources.add(path, recode ? recode(std::move(text)) : std::move(text));
    sources.markLoaded(source);
    return loaded_[path] = source;
}

std::optional<SourceId> Session::include(const std::string& path, Span site) {
    enforce(limits::includeCount, ++includeCount_, site);
    const std::string normal = normalPath(path);
    for (Span outer = site; outer; outer = sources.site(outer.source)) {
        if (normalPath(sources.path(outer.source)) == normal) {
            report(say::includeCycle, site, path);
            return std::nullopt;
        }
    }
    const std::optional<SourceId> source = includeOnce(path, site);
    if (source) enforce(limits::expandedText, includedBytes_ += sources.text(*source).size(), site);
    return source;
}

std::optional<SourceId> Session::includeOnce(const std::string& path, Span site) {
    size_t depth = 0;
    for (Span outer = site; outer; outer = sources.site(outer.source)) enforce(limits::includeDepth, ++depth, site);
    const std::optional<SourceId> source = load(path, site);
    return source ? std::optional(sources.derive(*source, site, "included from here")) : std::nullopt;
}

std::optional<std::string> Session::find(std::string_view name, std::initializer_list<std::string_view> folders) const {
    std::vector<std::string_view> search(folders);
    search.insert(search.end(), options.includeFolders.begin(), options.includeFolders.end());
    const std::string portable = replaceAll(name, "\\", "/");
    for (const std::string_view folder : search)
        if (std::string path = joinPath(folder, portable); files.kind(path) == FileKind::file) return path;
    return std::nullopt;
}

std::string Session::outputPath(std::string_view input, std::string_view extension) const {
    if (!options.output.empty()) return options.output;
    return input == "-" ? "-" : withExtension(input, extension);
}

void Session::produce(std::string path, std::string bytes) {
    result.artifacts.push_back({std::move(path), std::move(bytes)});
}

Report Session::add(const Message& message, Span span, fmt::format_args arguments) {
    const bool isError = message.level <= Level::error && (!lenient || message.code == say::limitExceeded.code);
    const bool unwanted = (message.level == Level::lint && !options.lint) ||
                          (muted && message.level != Level::syntax && message.code != say::limitExceeded.code);
    // A warning without a place is about the request itself, and must not be lost among the sources' own.
    const bool isCapped = !isError && span;
    if (unwanted || (!isError && !warningsOn) || (isCapped && warningCount_ > limits::warnings.most))
        return {sources, nullptr};

    Diagnostic diagnostic;
    diagnostic.severity = isError ? Severity::error : Severity::warning;
    diagnostic.code = message.code;
    diagnostic.message = formatArguments(message.pattern, arguments);
    // Text that is expanded many times has one mistake, not one for each expansion.
    if (!reported_.insert(formatted("{}:{}:{}", sources.path(span.source), span.begin, diagnostic.message)).second) {
        if (isError && ++repeatedErrors_ > 100 * limits::errors.most) throw Stopped{};
        return {sources, nullptr};
    }
    if (isError && ++errorCount_ == limits::errors.most + 1) exceed(limits::errors, span);
    if (isCapped && ++warningCount_ > limits::warnings.most) {
        diagnostic.code = say::moreWarnings.code;
        diagnostic.message = formatArguments(say::moreWarnings.pattern, fmt::make_format_args(limits::warnings.most));
    }
    diagnostic.location = sources.locate(span);
    diagnostic.notes = sources.chain(span.source);
    constexpr size_t innermostShown = 6;
    for (size_t level = expansions.size(); level-- > 0;)
        if (level == 0 || level + innermostShown >= expansions.size())
            diagnostic.notes.push_back(
                {sources.locate(expansions[level].site), formatted("in '{}', used here", expansions[level].name)});
    if (isError && message.level == Level::syntax) syntaxErrors.push_back(result.diagnostics.size());
    result.diagnostics.push_back(std::move(diagnostic));
    return {sources, &result.diagnostics.back(), isError || warningCount_ <= limits::errors.most};
}

Report Session::reportUnknown(std::string_view what, Span span, const Speller& speller) {
    return report(say::unknownName, span, what, speller.misspelt()).suggest(speller);
}

Report Session::reportDuplicate(std::string_view what, std::string_view name, Span span, Span first) {
    Report duplicate = report(say::redefinition, span, what, name);
    if (first) duplicate.note(first, "the first is here");
    return duplicate;
}

void Session::failExpecting(std::string_view wanted, Span span, std::string_view found) {
    const size_t shown = skipWhile(found, std::min<size_t>(lineEnd(found, 0), 40), isUtf8Continuation);
    if (found.empty()) fail(say::expected, span, wanted, "the end of the file");
    if (shown == 0) fail(say::expected, span, wanted, "the end of the line");
    fail(say::expected, span, wanted, formatted("'{}{}'", found.substr(0, shown), shown < found.size() ? "..." : ""));
}

size_t Session::reportStray(std::string_view text, size_t offset, Span span) {
    const size_t size = characterSizeAt(text, offset);
    const bool readable = size > 1 || isPrintable(text[offset]);
    report(say::strayCharacter, span,
           readable ? std::string(text.substr(offset, size)) : formatted("\\x{:02X}", text[offset] & 0xFF));
    return size;
}

void Session::exceed(const Limit& limit, Span span) {
    report(say::limitExceeded, span, limit.name, limit.most, limit.unit);
    throw Stopped{};
}

} // namespace kiln
