#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/parameters.h"

// What Ikemen demands of a parameter in CNS or ZSS, beyond its expressions.
namespace kiln::mtl {
namespace {

bool isAttribute(std::string_view word) {
    return isOneOf(toUpper(charAt(word, 0)), "NSHA") && (word.size() == 1 || isOneOf(toUpper(word[1]), "ATP"));
}

size_t leastValuesOf(std::string_view controller, std::string_view name) {
    if (name.starts_with("palfx.")) name.remove_prefix(6);
    if (isOneOf(name, {"add", "mul", "sinadd", "sinmul"})) return 3;
    return controller == "EnvColor" && name == "value" ? 3 : isOneOf(name, {"sincolor", "sinhue"}) ? 2 : 0;
}

} // namespace

bool mayBeEmpty(std::string_view controller, const ParameterSpec& spec) {
    return spec.kinds.ends_with("Flag") || spec.kinds.starts_with("HitType") ||
           (controller == "Width" && spec.name != "value") || isOneOf(spec.name, {"persistent", "ignorehitpause"});
}

void EntryChecker::checkPlainAttributes(const Entry& entry) {
    const bool isLenient = program_.dialect == Dialect::cns;
    const auto spanOf = [&](std::string_view word) {
        return entry.span.part(static_cast<size_t>(word.data() - entry.value.data()), word.size());
    };
    const std::vector<std::string_view> words = split(entry.value, ',');
    if (words.empty()) return;
    const std::string_view stances = trim(words[0]);
    const size_t end = skipWhile(stances, 0, [](char c) { return isOneOf(toUpper(c), "SCA"); });
    if (end < stances.size())
        session_.fail(say::expected.warningIf(isLenient && isAscii(stances[end]) && !isLetter(stances[end])),
                      spanOf(stances), "only the letters S, C and A", formatted("'{}'", stances));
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
        session_.fail(say::expected.warningIf(isTolerated), spanOf(word), "an attribute such as NA",
                      formatted("'{}'", word));
    }
}

/// True if nothing is left to check.
bool EntryChecker::checkPlainText(const Entry& entry, const ParameterSpec& spec) {
    const std::string_view value = entry.value;
    if (spec.kinds.starts_with("HitType")) {
        checkPlainAttributes(entry);
        return true;
    }
    if (value.empty()) {
        const Span line = entry.keySpan.through(entry.span);
        if (!mayBeEmpty(controller, spec)) session_.fail(say::refused, line, formatted("'{}' has no value", entry.key));
        return true;
    }
    if (spec.kinds == "HitFlag" || spec.kinds == "GuardFlag") {
        // Any text will do, of which the letters count.
        if (value.find(',') == std::string_view::npos) return false;
        session_.report(say::expected.warningIf(true), entry.span, "only letters", formatted("'{}'", value));
        return true;
    }
    if (spec.kinds == "WaveType" && program_.types.find(spec.kinds)->constants.find(unquoted(value))) return true;
    if (spec.kinds == "string") {
        const bool isClosed =
            spec.name == "text" ? value.find('"', 1) != std::string_view::npos : unquoted(value) != value;
        if (!value.starts_with('"') || !isClosed)
            session_.report(say::refused, entry.span, formatted("'{}' is not in quotes", entry.key))
                .replace(formatted("\"{}\"", replaceAll(value, "\"", "")));
        return true;
    }
    // These are read as far as they make sense.
    const bool isLoose = isOneOf(spec.name, {"persistent", "ignorehitpause", "afterimage.trans"}) ||
                         (controller == "AfterImage" && spec.name == "trans");
    if (!isLoose || program_.dialect == Dialect::zss) return false;
    const Type* transparency = spec.kinds == "TransType" ? program_.types.find(spec.kinds) : nullptr;
    if (transparency && !transparency->constants.find(value))
        session_.reportUnknown(spec.kinds, entry.span, Speller(value).offerAll(transparency->constants), true);
    else if (!transparency && !isDigit(value[0]) && value[0] != '-')
        session_.report(say::expected.warningIf(true), entry.span, "a plain number", formatted("'{}'", value));
    return true;
}

void EntryChecker::checkPlainCount(const Entry& entry, const ParameterSpec& spec) {
    if (valueCount == spec.mostValues && entry.value.ends_with(',') && initialsOf(spec.kinds).empty() &&
        !spec.kinds.ends_with("Flag") && !spec.kinds.ends_with("Type"))
        session_.report(say::refused, entry.span, "a comma follows the last value")
            .replace(std::string(trim(entry.value.substr(0, entry.value.size() - 1))));
    if (const size_t least = spec.kinds.starts_with("int,int") ? leastValuesOf(controller, spec.name) : 0;
        valueCount < least)
        session_.report(say::refused, entry.span, formatted("'{}' has fewer than {} values", entry.key, least));
}

} // namespace kiln::mtl
