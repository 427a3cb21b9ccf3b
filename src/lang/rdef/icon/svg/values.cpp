#include "lang/rdef/icon/svg/values.h"

#include "lang/rdef/icon/svg/nanosvg_bridge.h"
#include "support/portable_math.h"

#include <numbers>

namespace kiln::rdef::svg {
namespace {

/// A larger number would be lost in NanoSVG's single precision.
constexpr double largestNumber = 1e9;

void skipSeparators(std::string_view& text) {
    text.remove_prefix(skipWhile(text, 0, [](char c) { return isSpace(c) || c == ','; }));
}

/// Takes a number from the front. It ends at a second point or sign, as in `1.5.5-2`.
std::optional<double> takeNumber(std::string_view& text) {
    const size_t start = text.starts_with('+') ? 1 : 0;
    size_t end = skipWhile(text, isOneOf(charAt(text, 0), "+-") ? 1 : 0, isDigit);
    if (charAt(text, end) == '.') end = skipWhile(text, end + 1, isDigit);
    if (const size_t digits = end + (isOneOf(charAt(text, end + 1), "+-") ? 2 : 1);
        isOneOf(charAt(text, end), "eE") && isDigit(charAt(text, digits)))
        end = skipWhile(text, digits, isDigit);
    const std::optional<double> number = parseDouble(text.substr(start, end - start));
    text.remove_prefix(end);
    return number && std::abs(*number) <= largestNumber ? number : std::nullopt;
}

std::optional<draw::Matrix> transformNamed(std::string_view name, const std::vector<double>& numbers) {
    using draw::Matrix;
    const size_t count = numbers.size();
    if (count == 0) return std::nullopt;
    const double first = numbers[0];
    const double angle = first * std::numbers::pi / 180;
    if (name == "matrix" && count == 6)
        return Matrix::affine(first, numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    if (name == "translate" && count <= 2) return Matrix::affine(1, 0, 0, 1, first, count == 2 ? numbers[1] : 0);
    if (name == "scale" && count <= 2) return Matrix::affine(first, 0, 0, numbers.back(), 0, 0);
    if (name == "skewX" && count == 1) return Matrix::affine(1, 0, portable::tan(angle), 1, 0, 0);
    if (name == "skewY" && count == 1) return Matrix::affine(1, portable::tan(angle), 0, 1, 0, 0);
    if (name != "rotate" || (count != 1 && count != 3)) return std::nullopt;
    const Matrix toCentre = count == 3 ? Matrix::affine(1, 0, 0, 1, numbers[1], numbers[2]) : Matrix();
    const double cosine = portable::cos(angle);
    const double sine = portable::sin(angle);
    return toCentre.inverse().then(Matrix::affine(cosine, sine, -sine, cosine, 0, 0)).then(toCentre);
}

/// Takes the three or four values of `rgb(…)`.
std::optional<draw::Colour> colourOfChannels(std::string_view list) {
    const std::string spaced = replaceAll(replaceAll(list, ",", " "), "/", " ");
    const std::vector<std::string_view> words = wordsOf(spaced);
    if (words.size() != 3 && words.size() != 4) return std::nullopt;
    std::array<uint8_t, 4> channels{0, 0, 0, UINT8_MAX};
    for (size_t index = 0; index < words.size(); ++index) {
        const double whole = index == 3 ? 1 : UINT8_MAX;
        const std::optional<double> value = lengthIn(words[index], whole);
        if (!value) return std::nullopt;
        channels[index] = static_cast<uint8_t>(std::lround(std::clamp(*value / whole, 0.0, 1.0) * UINT8_MAX));
    }
    return draw::Colour{channels[0], channels[1], channels[2], channels[3]};
}

} // namespace

std::optional<std::vector<double>> numbersIn(std::string_view text) {
    std::vector<double> numbers;
    for (skipSeparators(text); !text.empty(); skipSeparators(text)) {
        const std::optional<double> number = takeNumber(text);
        if (!number) return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

std::optional<double> lengthIn(std::string_view text, double whole) {
    constexpr double inch = 96;
    const std::optional<double> number = takeNumber(text);
    const std::pair<std::string_view, double> units[] = {
        {"", 1},          {"px", 1},           {"%", whole / 100},  {"in", inch}, {"pt", inch / 72},
        {"pc", inch / 6}, {"mm", inch / 25.4}, {"cm", inch / 2.54}, {"em", 16}};
    for (const auto& [unit, size] : units)
        if (number && text == unit) return *number * size;
    return std::nullopt;
}

std::optional<draw::Colour> colourIn(std::string_view text) {
    const std::string lower = lowerCased(text);
    if (lower == "transparent") return draw::Colour{};
    if ((lower.starts_with("rgb(") || lower.starts_with("rgba(")) && lower.ends_with(')'))
        return colourOfChannels(text.substr(text.find('(') + 1, text.size() - text.find('(') - 2));
    if (!lower.starts_with('#')) return colourNamed(lower);
    return draw::colourOfHexadecimal(text.substr(1));
}

std::optional<draw::Matrix> transformIn(std::string_view text) {
    draw::Matrix all;
    for (skipSeparators(text); !text.empty() && text != "none"; skipSeparators(text)) {
        const size_t open = text.find('(');
        const size_t close = text.find(')', open);
        if (close == std::string_view::npos) return std::nullopt;
        const auto numbers = numbersIn(text.substr(open + 1, close - open - 1));
        const std::optional<draw::Matrix> matrix =
            numbers ? transformNamed(trim(text.substr(0, open)), *numbers) : std::nullopt;
        if (!matrix) return std::nullopt;
        all = matrix->then(all);
        text.remove_prefix(close + 1);
    }
    return all;
}

std::optional<std::string> spacedPathData(std::string_view text) {
    constexpr std::string_view commands = "zhvmltqsca";
    constexpr int argumentCounts[] = {0, 1, 1, 2, 2, 2, 4, 4, 6, 7};
    std::string spaced;
    size_t command = 0;
    for (skipSeparators(text); !text.empty(); skipSeparators(text)) {
        if (spaced.empty() && toLower(text[0]) != 'm') return std::nullopt;
        if (isLetter(text[0])) {
            command = commands.find(toLower(text[0]));
            if (command == std::string_view::npos) return std::nullopt;
            spaced += text[0];
            text.remove_prefix(1);
        } else if (argumentCounts[command] == 0) {
            return std::nullopt;
        }
        for (int argument = 0; argument < argumentCounts[command]; ++argument) {
            skipSeparators(text);
            const bool isFlag = commands[command] == 'a' && (argument == 3 || argument == 4);
            std::string_view flag = text.substr(0, 1);
            if (isFlag) text.remove_prefix(flag.size());
            const std::optional<double> number = takeNumber(isFlag ? flag : text);
            if (!number) return std::nullopt;
            spaced += formatted("{} ", *number);
        }
    }
    return spaced;
}

} // namespace kiln::rdef::svg
