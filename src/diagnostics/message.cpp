#include "diagnostics/message.h"

#include "support/format.h"

namespace kiln {
namespace {

/// The build gathers them from each `catalogue.h`.
constexpr std::string_view allCodes[] = {
#include <diagnostic_codes.inc>
};

std::string shown(MessageArgument::Hexadecimal number) { return formatted("{:#x}", number.value); }
template <class Plain> std::string shown(Plain value) { return formatted("{}", value); }

} // namespace

std::string MessageForm::text(std::initializer_list<MessageArgument> arguments) const {
    std::string result;
    std::string_view rest = pattern;
    for (size_t next = 0, open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
        const size_t index = rest[open + 1] == '}' ? next++ : static_cast<size_t>(rest[open + 1] - '0');
        result += rest.substr(0, open);
        result += std::visit([](auto value) { return shown(value); }, arguments.begin()[index].value);
        rest.remove_prefix(rest.find('}', open) + 1);
    }
    return result.append(rest);
}

std::span<const std::string_view> diagnosticCodes() { return allCodes; }

} // namespace kiln
