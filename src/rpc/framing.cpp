#include "rpc/framing.h"

#include "support/format.h"
#include "support/limits.h"
#include "support/text.h"

namespace kiln::rpc {

std::optional<std::string> takeMessage(std::string& input) {
    constexpr std::string_view lengthField = "content-length:";
    const size_t headerEnd = input.find("\r\n\r\n");
    if (headerEnd == std::string::npos) {
        if (input.size() > limits::inputSize.most) input.clear();
        return std::nullopt;
    }
    // Whatever a broken message left before the field is passed over.
    const std::string header = lowerCased(std::string_view(input).substr(0, headerEnd));
    const size_t field = header.rfind(lengthField);
    const size_t digits = field + lengthField.size();
    uint64_t size = field == std::string::npos
                        ? 0
                        : parseUnsigned(trim(std::string_view(header).substr(digits, lineEnd(header, digits) - digits)))
                              .value_or(0);
    if (size > limits::inputSize.most) size = 0;
    if (input.size() - headerEnd - 4 < size) return std::nullopt;
    std::string message = input.substr(headerEnd + 4, size);
    input.erase(0, headerEnd + 4 + size);
    return message;
}

std::string framed(const std::string& message) {
    return formatted("Content-Length: {}\r\n\r\n", message.size()) + message;
}

} // namespace kiln::rpc
