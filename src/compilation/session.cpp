#include "compilation/session.h"

#include "support/paths.h"
#include "support/unicode.h"

namespace kiln {

std::string Session::outputPath(std::string_view input, std::string_view extension) const {
    if (!options.output.empty()) return options.output;
    return input == "-" ? "-" : withExtension(input, extension);
}

void Session::produce(std::string path, std::string bytes, ResultKind kind) {
    result.artifacts.push_back({std::move(path), std::move(bytes), std::move(kind)});
}

Report Session::reportUnknown(std::string_view what, Span span, const Speller& speller, bool isTolerable) {
    return report(say::unknownName.warningIf(isTolerable), span, what, speller.misspelt()).suggest(speller);
}

Report Session::reportDuplicate(std::string_view what, std::string_view name, Span span, Span first, bool isTolerable) {
    Report duplicate = report(say::redefinition.warningIf(isTolerable), span, what, name);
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

} // namespace kiln
