#include "lang/mtl/engine/load/debug_data.h"

#include "support/format.h"

namespace kiln::mtl::engine {

Scalar NamedVariable::partOf(Scalar slot) const {
    if (bits == 32) return slot;
    const uint32_t part = static_cast<uint32_t>(slot.integer()) >> shift & ((1U << bits) - 1);
    return bits == 16 ? int32_t{static_cast<int16_t>(part)} : static_cast<int32_t>(part);
}

Scalar NamedVariable::placedIn(Scalar slot, Scalar value) const {
    if (bits == 32) return value;
    const uint32_t mask = ((1U << bits) - 1) << shift;
    const uint32_t others = static_cast<uint32_t>(slot.integer()) & ~mask;
    return static_cast<int32_t>(others | (static_cast<uint32_t>(value.integer()) << shift & mask));
}

std::string NamedVariable::literal(Scalar slot) const {
    const Scalar value = partOf(slot);
    if (form == Form::truth) return value.isTrue() ? "true" : "false";
    std::vector<std::string_view> names;
    for (const auto& [constant, number] : constants)
        if (form == Form::flags ? (value.integer() & number) != 0 : value.integer() == number)
            names.push_back(constant);
    return names.empty() ? value.literal() : join(names, " | ");
}

std::span<const NamedVariable> DebugData::variablesAt(Bank bank, int slot) const {
    const auto found = variables.find({bank, slot});
    return found == variables.end() ? std::span<const NamedVariable>() : found->second;
}

std::string DebugData::titleOf(int32_t state) const {
    const auto found = stateNames.find(state);
    return found == stateNames.end() ? std::to_string(state) : found->second;
}

std::string slotName(Bank bank, int slot) { return formatted("{}({})", specOf(bank).name, slot); }

std::optional<std::pair<Bank, int>> slotNamed(std::string_view name) {
    const int32_t slot = leadingInteger(name.substr(std::min(name.find('('), name.size() - 1) + 1));
    for (const BankSpec& bank : banks)
        if (slot >= 0 && slotName(bank.bank, slot) == name) return std::pair(bank.bank, slot);
    return std::nullopt;
}

} // namespace kiln::mtl::engine
