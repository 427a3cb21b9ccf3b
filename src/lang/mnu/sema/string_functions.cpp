#include "lang/mnu/sema/string_functions.h"

#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

struct Function {
    std::string_view name;
    size_t arity;
};

constexpr Function functions[] = {{"first", 0}, {"last", 0},       {"middle", 0}, {"upper", 0},
                                  {"lower", 0}, {"capitalize", 0}, {"title", 0},  {"zfill", 1},
                                  {"left", 1},  {"right", 1},      {"mid", 2},    {"[", 1}};

int64_t lengthOf(std::string_view text) { return static_cast<int64_t>(countCharacters(text)); }

size_t offsetOf(std::string_view text, int64_t position) {
    if (position < 0) position += lengthOf(text);
    size_t offset = 0;
    for (; position > 0 && offset < text.size(); --position) nextCharacter(text, offset);
    return offset;
}

/// Lower case, but for the first letter of the text or of each word.
std::string capitalized(std::string_view text, bool eachWord) {
    std::string result = lowerCased(text);
    for (size_t at = 0; at < result.size(); ++at)
        if (at == 0 || (eachWord && !isLetter(text[at - 1]) && isAscii(text[at - 1]))) result[at] = toUpper(result[at]);
    return result;
}

} // namespace

std::string_view slice(std::string_view text, int64_t begin, int64_t end) {
    const size_t from = offsetOf(text, begin);
    return text.substr(from, std::max(offsetOf(text, end), from) - from);
}

std::string_view characterAt(std::string_view text, int64_t index) {
    return index < -lengthOf(text) ? "" : slice(slice(text, index), 0, 1);
}

std::string callStringFunction(Session& session, std::string_view name, Span span, std::string_view text,
                               std::span<const int64_t> arguments) {
    const auto* function =
        std::find_if(std::begin(functions), std::end(functions), [&](const Function& f) { return f.name == name; });
    if (function == std::end(functions))
        session.reportUnknown("string function", span, Speller(name).offerAll(functions)).abandon();
    if (arguments.size() != function->arity)
        session.fail(say::argumentCount, span, name, function->arity, arguments.size());

    const int64_t length = lengthOf(text);
    const int64_t n = arguments.empty() ? 0 : std::max(arguments[0], -INT64_MAX);
    if (name == "upper") return upperCased(text);
    if (name == "lower") return lowerCased(text);
    if (name == "capitalize" || name == "title") return capitalized(text, name == "title");
    if (name == "zfill") {
        const auto zeros = static_cast<size_t>(std::max(n, length) - length);
        session.enforce(limits::expandedText, zeros, span);
        return std::string(text).insert(isOneOf(charAt(text, 0), "+-") ? 1 : 0, zeros, '0');
    }
    if (name == "left") return std::string(slice(text, 0, n));
    if (name == "right") return std::string(n == 0 ? "" : slice(text, -n));
    if (name == "mid") return std::string(slice(text, n, arguments[1]));
    if (name == "[" && (n < -length || n >= length))
        session.fail(say::outOfRange, span, "this index", n, -length, length - 1);
    if (name == "last") return std::string(characterAt(text, -1));
    return std::string(characterAt(text, name == "middle" ? length / 2 : n));
}

} // namespace kiln::mnu
