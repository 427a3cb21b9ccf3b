#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {
namespace {

std::optional<int32_t> indexOfLetter(std::string_view letters, char letter) {
    const size_t index = letters.find(toUpper(letter));
    return index == std::string_view::npos ? std::nullopt : std::optional(static_cast<int32_t>(index));
}

int32_t codeOfFlags(std::string_view word) {
    // The letters are in the order of their bits.
    constexpr std::string_view letters = "HLADFP-+";
    int32_t bits = 0;
    for (const char letter : replaceAll(upperCased(word), "M", "HL"))
        if (const std::optional<int32_t> index = indexOfLetter(letters, letter)) bits |= 1 << *index;
    return bits;
}

/// `NA`, `AP` and the like. One letter alone is a strength, in any form.
std::optional<uint32_t> kindsIn(std::string_view word) {
    const std::optional<int32_t> strength = indexOfLetter("NSHA", charAt(word, 0));
    const std::optional<int32_t> form = indexOfLetter("ATP", charAt(word, 1));
    if (!strength || (!form && word.size() > 1)) return std::nullopt;
    if (!form) return Attributes::anyNormal << 3 * std::min(*strength, 2);
    return (*strength == 3 ? Attributes::anyAttack : Attributes::normalAttack << 3 * *strength) << *form;
}

} // namespace

std::optional<int32_t> codeOfKeyword(ValueType type, std::string_view word) {
    if (type == ValueType::PosType && startsWithIgnoringCase(word, "p2"))
        return static_cast<int32_t>(PosType::opponent);
    if (const std::string_view initials = keywordsOf(type).initials; !initials.empty())
        return indexOfLetter(initials, charAt(word, 0));
    if (isHitFlags(type)) return codeOfFlags(word);
    // B is a direction and b a button, so these keep their letter case.
    if (type == ValueType::InputType) return word.size() == 1 ? word[0] : 0;
    const std::optional<int32_t> position = positionOfKeyword(type, word);
    if (type == ValueType::SpaceType) return position.value_or(static_cast<int32_t>(Space::unset));
    if (type == ValueType::HelperType)
        return std::min(position.value_or(0), static_cast<int32_t>(HelperType::projectile));
    return type == ValueType::AssertType ? position : position.value_or(0);
}

std::string_view spellingOfKeyword(ValueType type, int32_t code) {
    const std::vector<std::string_view> words = split(keywordsOf(type).mugen, ' ');
    return *std::find_if(words.begin(), words.end(),
                         [&](std::string_view word) { return codeOfKeyword(type, word) == code; });
}

std::string spellingOfAttributes(Attributes attributes) {
    std::string text;
    for (const char letter : std::string_view("SCA"))
        if (attributes.has(bitOf(static_cast<StateType>(*indexOfLetter("SCA", letter))))) text += letter;
    uint32_t left = attributes.kinds();
    for (const std::string_view word : {"AA", "AT", "AP", "NA", "SA", "HA", "NT", "ST", "HT", "NP", "SP", "HP"}) {
        const uint32_t kinds = *kindsIn(word);
        if ((left & kinds) != kinds) continue;
        left &= ~kinds;
        text.append(", ").append(word);
    }
    return text;
}

std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStateType) {
    const std::vector<std::string_view> words = split(text, ',');
    uint32_t bits = 0;
    for (const char letter : words.empty() ? "" : trim(words[0])) {
        const std::optional<int32_t> type = indexOfLetter("SCA", letter);
        if (!type) return isLetter(letter) ? std::nullopt : std::optional(static_cast<int32_t>(bits));
        bits = (hasOneStateType ? 0 : bits) | bitOf(static_cast<StateType>(*type));
    }
    // The list ends at a word that is no attribute, and after one that only begins as one.
    for (size_t index = 1; index < words.size(); ++index) {
        const std::string_view word = trim(words[index]);
        const std::optional<uint32_t> kinds = kindsIn(trim(word.substr(0, 2)));
        bits |= kinds.value_or(0);
        if (!kinds || word.size() > 2) break;
    }
    return static_cast<int32_t>(bits);
}

} // namespace kiln::mtl
