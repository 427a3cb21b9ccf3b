#include "lang/rdef/decompile/data_printer.h"

#include "lang/rdef/syntax/literals.h"
#include "lang/rdef/syntax/token_stream.h"
#include "support/bytes.h"
#include "support/text.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::rdef {
namespace {

constexpr size_t stringLineWidth = 64;
/// Deeper messages are shown as raw data, which keeps the text within the compiler's nesting limit.
constexpr size_t deepestMessage = 64;

/// Six digits where they are enough, else as many as it takes. Empty for what no literal spells.
template <class Real> std::string realText(Real value) {
    if (!std::isfinite(value)) return "";
    std::array<char, 32> text{};
    for (int digits = 6;; ++digits) {
        std::snprintf(text.data(), text.size(), "%#.*g", digits, static_cast<double>(value));
        if (static_cast<Real>(*parseDouble(text.data())) == value) return text.data();
    }
}

std::string floatsText(std::string_view name, size_t count, std::string_view data) {
    if (data.size() != 4 * count) return "";
    std::vector<std::string> numbers;
    for (size_t index = 0; index < count; ++index) {
        numbers.push_back(realText(loadLittle<float>(data, 4 * index)));
        if (numbers.back().empty()) return "";
    }
    return count == 1 ? numbers[0] : formatted("{} {{ {} }}", name, join(numbers, ", "));
}

template <class Integer> std::string integerText(std::string_view cast, std::string_view data) {
    return data.size() == sizeof(Integer) ? formatted("{}{}", cast, +loadLittle<Integer>(data)) : "";
}

/// Nothing for a type that is not a number or a group of them; empty if only raw data are exact.
std::optional<std::string> numericText(TypeCode code, std::string_view data) {
    switch (code) {
    case "BOOL"_code:
        if (data == "\1") return "true";
        return data == std::string_view("\0", 1) ? "false" : "";
    case "BYTE"_code: return integerText<int8_t>("(int8)", data);
    case "SHRT"_code: return integerText<int16_t>("(int16)", data);
    case "LONG"_code: return integerText<int32_t>("", data);
    case "LLNG"_code: return integerText<int64_t>("(int64)", data);
    case "UBYT"_code: return integerText<uint8_t>("(uint8)", data);
    case "USHT"_code: return integerText<uint16_t>("(uint16)", data);
    case "ULNG"_code: return integerText<uint32_t>("(uint32)", data);
    case "ULLG"_code: return integerText<uint64_t>("(uint64)", data);
    case "OFFT"_code: return integerText<int64_t>("(off_t)", data);
    case "FLOT"_code: return floatsText("", 1, data);
    case "BPNT"_code: return floatsText("point", 2, data);
    case "RECT"_code: return floatsText("rect", 4, data);
    case "DBLE"_code: {
        const std::string text = data.size() == 8 ? realText(loadLittle<double>(data)) : "";
        return text.empty() ? text : "(double)" + text;
    }
    case "RGBC"_code:
        if (data.size() != 4) return "";
        return formatted("rgb_color {{ 0x{:02X}, 0x{:02X}, 0x{:02X}, 0x{:02X} }}", data[0] & 0xFF, data[1] & 0xFF,
                         data[2] & 0xFF, data[3] & 0xFF);
    // The original shows these as raw data, and its text is kept wherever it is exact.
    case "SIZT"_code:
    case "SSZT"_code:
    case "TIME"_code:
    case "PNTR"_code:
    case "ICON"_code:
    case "MICN"_code:
    case "VICN"_code: return "";
    default: return std::nullopt;
    }
}

/// The text of a field with this name and one string.
std::optional<std::string_view> loneString(const FieldMessage& message, size_t index, std::string_view name) {
    if (index >= message.fields().size()) return std::nullopt;
    const FieldMessage::Field& field = message.fields()[index];
    if (field.name != name || field.code != "CSTR"_code || field.itemCount != 1) return std::nullopt;
    const std::string_view item = message.itemsOf(field)[0];
    return isOneString(item) ? std::optional(untilZero(item)) : std::nullopt;
}

bool flattensTo(const FieldMessage& message, std::string_view data) {
    std::string flat(message.flatSize(), '\0');
    message.flatten(flat.data());
    return flat == data;
}

} // namespace

bool isOneString(std::string_view data) { return !data.empty() && data.find('\0') == data.size() - 1; }

void DataPrinter::openBlock() {
    out_ += " {";
    ++depth_;
}

void DataPrinter::newLine() { out_.append(1, '\n').append(depth_, '\t'); }

void DataPrinter::closeBlock() {
    --depth_;
    newLine();
    out_ += '}';
}

void DataPrinter::printHead(TypeCode code, TypeCode implied, std::string_view label) {
    if (code != implied) out_ += "#" + codeText(code) + " ";
    out_ += label;
}

void DataPrinter::print(TypeCode code, std::string_view data, std::string_view label) {
    const std::optional<std::string> number = numericText(code, data);
    if (number && !number->empty()) {
        out_.append(label).append(*number);
        return;
    }
    const bool isText = code == "CSTR"_code || code == "MIMS"_code;
    if (!number && !isText && printMessage(code, data, label)) return;
    if (!number && data.ends_with('\0') && (isText || skipWhile(data, 0, isPrintable) == data.size() - 1)) {
        printStrings(code, data, label);
        return;
    }
    printHead(code, "RAWT"_code, label);
    printRaw(data, code == "MICN"_code ? 16 : 32);
}

void DataPrinter::printRaw(std::string_view data, size_t bytesPerLine) {
    const auto printLine = [&](std::string_view bytes) {
        out_ += "$\"";
        for (const char c : bytes) {
            out_ += "0123456789ABCDEF"[(c & 0xFF) >> 4];
            out_ += "0123456789ABCDEF"[c & 15];
        }
        out_ += '"';
    };
    if (data.size() <= bytesPerLine) return printLine(data);
    out_ += "array";
    openBlock();
    for (size_t at = 0; at < data.size(); at += bytesPerLine) {
        newLine();
        printLine(data.substr(at, bytesPerLine));
    }
    closeBlock();
}

void DataPrinter::printStrings(TypeCode code, std::string_view data, std::string_view label) {
    const bool asArray = data.size() > stringLineWidth || !isOneString(data);
    if (!asArray) {
        printHead(code, "CSTR"_code, label);
        out_ += stringLiteral(data.substr(0, data.size() - 1));
        return;
    }
    out_ += "#" + codeText(code) + " array";
    if (!label.empty()) out_ += formatted(" {} array", label);
    openBlock();
    for (size_t at = 0; at < data.size();) {
        newLine();
        out_ += '"';
        size_t width = 0;
        while (width < stringLineWidth && data[at] != '\0') width += appendEscaped(out_, data, at);
        const bool stringEnds = width < stringLineWidth;
        if (stringEnds) ++at;
        out_ += stringEnds && at < data.size() ? "\"," : "\"";
    }
    closeBlock();
}

bool DataPrinter::printMessage(TypeCode code, std::string_view data, std::string_view label) {
    FieldMessage message;
    if (depth_ >= deepestMessage || !message.unflatten(data) || (exactMessages_ && !flattensTo(message, data)))
        return false;
    printHead(code, "MSGG"_code, label);

    // An archive is a message that ends in its class and perhaps its add-on, after at least one other field.
    const size_t fieldCount = message.fields().size();
    const std::optional<std::string_view> addOn = loneString(message, fieldCount - 1, "add_on");
    const size_t ownFields = fieldCount - (addOn ? 2 : 1);
    const std::string_view className = ownFields > 0 ? loneString(message, ownFields, "class").value_or("") : "";
    const std::string what = message.what == 0 ? "" : codeText(message.what);
    if (isName(className) && !isKeyword(className)) {
        const std::string id = (addOn ? stringLiteral(*addOn) : "") + (what.empty() ? "" : ", " + what);
        out_ += formatted("archive{} {}", id.empty() ? "" : "(" + id + ")", className);
        printFields(message, ownFields);
    } else {
        out_ += what.empty() ? "message" : "message(" + what + ")";
        printFields(message, fieldCount);
    }
    return true;
}

void DataPrinter::printFields(const FieldMessage& message, size_t fieldCount) {
    if (fieldCount == 0) return;
    openBlock();
    for (const FieldMessage::Field& field : message.fields().first(fieldCount))
        for (const std::string_view item : message.itemsOf(field)) {
            newLine();
            print(field.code, item, stringLiteral(field.name) + " = ");
            out_ += ',';
        }
    out_.pop_back();
    closeBlock();
}

} // namespace kiln::rdef
