#include "lang/mecl/format/parameters.h"

#include "support/text.h"

namespace kiln::mecl {

void encrypt(std::span<char> text) {
    for (size_t i = 0; i < text.size(); ++i)
        text[i] = static_cast<char>(static_cast<uint8_t>(text[i]) ^ (0x77 + 7 * i + 8 * i * (i - 1)));
}

void Parameter::store(char* out) const {
    if (!isString()) {
        if (wanted != 0) out = std::copy_n(std::array{kind, wanted, '\0', '\0'}.begin(), 4, out);
        std::memcpy(out, &value.bits, 4);
        return;
    }
    const auto size = static_cast<uint32_t>(storedSize() - 4);
    std::memcpy(out, &size, 4);
    const std::span<char> padded(out + 4, size);
    std::fill(std::copy(text.begin(), text.end(), padded.begin()), padded.end(), '\0');
    if (kind == 'e') encrypt(padded);
}

uint32_t bytesToPop(std::span<const Parameter> parameters) {
    int32_t count = 0;
    for (const Parameter& parameter : parameters)
        if (parameter.isReference && parameter.value.bits == Number::of(-count - 1).as(parameter.value.isFloat).bits)
            ++count;
    return static_cast<uint32_t>(count) * stackEntrySize;
}

bool ParameterReader::readText(Parameter& parameter, std::string_view& data) {
    const size_t size = parameter.value.bits;
    if (size > data.size() || parameter.isReference) return false;
    parameter.text = data.substr(0, size);
    data.remove_prefix(size);
    if (parameter.kind == 'e') {
        const std::span<char> plain = decrypted_.copy<char>({parameter.text.data(), parameter.text.size()});
        encrypt(plain);
        parameter.text = {plain.data(), size};
    }
    parameter.text = untilZero(parameter.text);
    return parameter.text.size() < size;
}

std::optional<std::span<const Parameter>> ParameterReader::read(const Instruction& instruction,
                                                                std::string_view letters) {
    parameters_.clear();
    std::string_view data = instruction.data;
    unsigned references = instruction.references;
    for (size_t next = 0; next < letters.size() && (!isOpenEnded(letters[next]) || !data.empty());) {
        Parameter& parameter = parameters_.emplace_back();
        parameter.kind = letters[next];
        if (isTagged(parameter.kind)) {
            parameter.isWide = parameter.kind == '#';
            parameter.kind = data[0];
            parameter.wanted = charAt(data, 1);
            if (data.size() < 8 || parameter.isString() || !isOneOf(parameter.wanted, "if")) return std::nullopt;
            data.remove_prefix(4);
            references >>= parameter.isWide ? 1 : 0;
        } else if (parameter.kind == '?') {
            parameter.kind = 'i';
        } else {
            ++next;
        }
        if (data.size() < 4) return std::nullopt;
        parameter.isReference = (references & 1) != 0;
        references >>= 1;
        parameter.value = {parameter.kind == 'f', loadLittle<uint32_t>(data)};
        data.remove_prefix(4);
        if (parameter.isString() && !readText(parameter, data)) return std::nullopt;
    }
    if (!data.empty() || parameters_.size() != instruction.count) return std::nullopt;
    return parameters_;
}

} // namespace kiln::mecl
