#include "lang/mecl/format/ecl_file.h"
#include "support/text.h"

namespace kiln::mecl {
namespace {

/// Its own inverse.
void encrypt(std::span<char> text) {
    for (size_t i = 0; i < text.size(); ++i)
        text[i] = static_cast<char>(static_cast<uint8_t>(text[i]) ^ (0x77 + 7 * i + 8 * i * (i - 1)));
}

} // namespace

void appendParameter(Buffer& data, const Parameter& parameter) {
    if (!parameter.isString()) {
        if (parameter.wanted != 0) data.appendLittle(std::array{parameter.kind, parameter.wanted, '\0', '\0'});
        return data.appendLittle(parameter.value.bits);
    }
    const size_t size = roundUp(parameter.text.size() + 1, 4);
    data.appendLittle(static_cast<uint32_t>(size));
    const std::span<char> text(data.extend(size), size);
    std::fill(std::copy(parameter.text.begin(), parameter.text.end(), text.begin()), text.end(), '\0');
    if (parameter.kind == 'e') encrypt(text);
}

std::optional<std::vector<Parameter>> readParameters(const Instruction& instruction, std::string_view kinds) {
    std::vector<Parameter> parameters;
    std::string_view data = instruction.data;
    for (size_t next = 0; next < kinds.size() && (kinds[next] != '*' || !data.empty());) {
        Parameter parameter{kinds[next]};
        parameter.isReference = parameters.size() < 16 && (instruction.references >> parameters.size() & 1) != 0;
        if (parameter.kind == '*') {
            parameter.kind = data[0];
            parameter.wanted = charAt(data, 1);
            if (data.size() < 8 || parameter.isString() || !isOneOf(parameter.wanted, "if")) return std::nullopt;
            data.remove_prefix(4);
        } else {
            ++next;
        }
        if (data.size() < 4 || parameter.kind == '?') return std::nullopt;
        parameter.value = {parameter.kind == 'f', loadLittle<uint32_t>(data)};
        data.remove_prefix(4);
        if (parameter.isString()) {
            if (parameter.value.bits > data.size() || parameter.isReference) return std::nullopt;
            parameter.text = data.substr(0, parameter.value.bits);
            data.remove_prefix(parameter.value.bits);
            if (parameter.kind == 'e') encrypt(parameter.text);
            const size_t end = parameter.text.find('\0');
            if (end == std::string::npos) return std::nullopt;
            parameter.text.resize(end);
        }
        parameters.push_back(std::move(parameter));
    }
    if (!data.empty() || parameters.size() != instruction.count) return std::nullopt;
    return parameters;
}

} // namespace kiln::mecl
