#include "lang/mtl/spec/controllers.h"

#include "support/searching.h"

#include "support/format.h"

namespace kiln::mtl {
namespace {

constexpr FixedTable<ControllerSpec, std::size(tables::controllers), LetterCase::ignored>
    controllerTable(tables::controllers);

const ParameterSpec* findAmong(std::span<const ParameterSpec> rows, std::string_view name) {
    for (const ParameterSpec& row : rows)
        if (equalsIgnoringCase(row.name, name)) return &row;
    return nullptr;
}

/// In a row's name, `#` stands for a number, and a last `*` for any name.
bool fitsPattern(std::string_view pattern, std::string_view name) {
    const size_t mark = pattern.find_first_of("#*");
    if (mark == std::string_view::npos || !startsWithIgnoringCase(name, pattern.substr(0, mark))) return false;
    if (pattern[mark] == '*') return name.size() > mark;
    const size_t end = skipWhile(name, mark, isDigit);
    return end > mark && equalsIgnoringCase(name.substr(end), pattern.substr(mark + 1));
}

} // namespace

std::string ParameterSpec::describe(const ValueTypes& list) const {
    std::vector<std::string_view> names;
    for (const ValueType type : list) names.push_back(nameOf(type));
    return join(names, ",") + (repeats ? "..." : "");
}

const ParameterSpec* ControllerSpec::find(std::string_view parameter) const {
    if (const ParameterSpec* row = findAmong(parameters, parameter)) return row;
    if (const ParameterSpec* row = base ? specOf(*base).find(parameter) : nullptr) return row;
    for (const ParameterSpec& row : parameters)
        if (fitsPattern(row.name, parameter)) return &row;
    return id == ControllerId::Statedef ? nullptr : findAmong(tables::redirectParameters, parameter);
}

size_t ControllerSpec::rankOf(const ParameterSpec& parameter) const {
    const auto indexIn = [&](std::span<const ParameterSpec> rows) {
        const bool isAmong =
            !std::less<>()(&parameter, rows.data()) && std::less<>()(&parameter, rows.data() + rows.size());
        return isAmong ? std::optional(static_cast<size_t>(&parameter - rows.data())) : std::nullopt;
    };
    const std::optional<size_t> own = indexIn(parameters);
    if (!own && (!base || indexIn(tables::redirectParameters))) return 0;
    if (!base) return 1 + *own;
    // The base's ranks fit into a gap among the controller's own.
    constexpr size_t gap = 512;
    const auto first = static_cast<size_t>(findIf(parameters, &ParameterSpec::followsBase) - parameters.begin());
    if (!own) return 1 + first + specOf(*base).rankOf(parameter) % gap;
    return 1 + *own + (*own >= first ? gap : 0);
}

std::vector<const ParameterSpec*> ControllerSpec::allParameters() const {
    std::vector<const ParameterSpec*> all;
    for (const ControllerSpec* owner = this; owner; owner = owner->base ? &specOf(*owner->base) : nullptr)
        for (const ParameterSpec& row : owner->parameters)
            if (find(row.name) == &row) all.push_back(&row);
    if (id != ControllerId::Statedef) all.push_back(tables::redirectParameters);
    return all;
}

const ControllerSpec* findController(std::string_view name) { return controllerTable.find(name); }
const ParameterSpec* findCommonParameter(std::string_view name) { return findAmong(tables::commonParameters, name); }

} // namespace kiln::mtl
