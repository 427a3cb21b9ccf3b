#include "lang/mtl/spec/controllers.h"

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

} // namespace

std::string ParameterSpec::describe(const ValueTypes& list) const {
    std::vector<std::string_view> names;
    for (const ValueType type : list) names.push_back(nameOf(type));
    return join(names, ",") + (repeats ? "..." : "");
}

const ParameterSpec* ControllerSpec::find(std::string_view parameter) const {
    if (const ParameterSpec* row = findAmong(parameters, parameter)) return row;
    if (base) return specOf(*base).find(parameter);
    for (const ParameterSpec& row : parameters)
        if (const std::string_view stem = row.name.substr(0, row.name.size() - 1);
            row.name.ends_with('#') && startsWithIgnoringCase(parameter, stem) &&
            parseUnsigned(parameter.substr(stem.size())))
            return &row;
    return id == ControllerId::Statedef ? nullptr : findAmong(tables::redirectParameters, parameter);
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
