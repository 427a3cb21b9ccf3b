#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/parameters.h"
#include "lang/mtl/spec/keywords.h"

// These are Ikemen's demands on a parameter in CNS or ZSS, beyond its expressions.
namespace kiln::mtl {
namespace {

bool isAttribute(std::string_view word) {
    return isOneOf(toUpper(charAt(word, 0)), "NSHA") && (word.size() == 1 || isOneOf(toUpper(word[1]), "ATP"));
}

} // namespace

void EntryChecker::checkPlainAttributes(const Entry& entry) {
    const bool isLenient = program_.dialect == Dialect::cns;
    const auto spanOf = [&](std::string_view word) {
        return entry.span.part(static_cast<size_t>(word.data() - entry.value.data()), word.size());
    };
    const std::vector<std::string_view> words = split(entry.value, ',');
    if (words.empty()) return;
    const std::string_view stateTypes = trim(words[0]);
    const size_t end = skipWhile(stateTypes, 0, [](char c) { return isOneOf(toUpper(c), "SCA"); });
    if (end < stateTypes.size()) {
        session_.report(say::expected.warningIf(isLenient && isAscii(stateTypes[end]) && !isLetter(stateTypes[end])),
                        spanOf(stateTypes), "only the letters S, C and A", formatted("'{}'", stateTypes));
        return;
    }
    for (size_t index = 1; index < words.size(); ++index) {
        const std::string_view word = trim(words[index]);
        if (isAttribute(word) && word.size() <= 2) continue;
        // It reads no further than the first word that is no attribute.
        const bool isTolerated = isLenient && (program_.target.isModern || isAttribute(trim(word.substr(0, 2))));
        if (word.empty() && index + 1 == words.size()) {
            session_.report(say::refused.warningIf(isTolerated), entry.span, "this list ends with a comma")
                .replace(std::string(trim(entry.value.substr(0, entry.value.size() - 1))));
            return;
        }
        session_.report(say::expected.warningIf(isTolerated), spanOf(word), "an attribute such as NA",
                        formatted("'{}'", word));
        return;
    }
}

ExprPtr EntryChecker::plainText(const Entry& entry, const ParameterSpec& spec) {
    const std::string_view value = entry.value;
    const ValueType type = spec.types[0];
    const auto asWord = [&](std::string_view word) {
        return build_.word(word, program_.types.of(type), codeOfKeyword(type, word).value_or(0));
    };
    if (value.empty()) {
        if (!spec.takesEmptyValue())
            session_.fail(say::refused, entry.keySpan.through(entry.span), formatted("'{}' has no value", entry.key));
        return isHitFlags(type) ? asWord(value) : build_.list({});
    }
    if (const size_t comma = value.find(','); isHitFlags(type) && comma != std::string_view::npos) {
        session_.report(say::expected.warningIf(true), entry.span, "only letters", formatted("'{}'", value));
        return asWord(trim(value.substr(0, comma)));
    }
    if (type == ValueType::WaveType && program_.types.of(type).constants.find(unquoted(value)))
        return asWord(unquoted(value));
    if (type == ValueType::String) {
        const bool isClosed =
            isParameter(&spec, "text") ? value.find('"', 1) != std::string_view::npos : unquoted(value) != value;
        if (!value.starts_with('"') || !isClosed)
            session_.report(say::refused, entry.span, formatted("'{}' is not in quotes", entry.key))
                .replace(formatted("\"{}\"", replaceAll(value, "\"", "")));
        return build_.word(value, program_.types.string);
    }
    if (!spec.isLenient || program_.dialect == Dialect::zss) return nullptr;
    if (isKeywordType(type)) {
        const Type& keywords = program_.types.of(type);
        if (!keywords.constants.find(value))
            session_.reportUnknown(keywords.name, entry.span, Speller(value).offerAll(keywords.constants), true);
        return asWord(value);
    }
    if (!isDigit(value[0]) && value[0] != '-')
        session_.report(say::expected.warningIf(true), entry.span, "a plain number", formatted("'{}'", value));
    return build_.integer(leadingInteger(value));
}

void EntryChecker::checkPlainCount(const Entry& entry, ParameterForm form, size_t count) {
    if (count == form.maxValues() && entry.value.ends_with(',') &&
        !isKeywordType((*form.types)[form.types->size() - 1]))
        session_.report(say::refused, entry.span, "a comma follows the last value")
            .replace(std::string(trim(entry.value.substr(0, entry.value.size() - 1))));
    if (count < form.spec->fewestValues)
        session_.report(say::refused, entry.span,
                        formatted("'{}' has fewer than {} values", entry.key, size_t{form.spec->fewestValues}));
}

} // namespace kiln::mtl
