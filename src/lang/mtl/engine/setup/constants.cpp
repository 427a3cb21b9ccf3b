#include "lang/mtl/engine/setup/constants.h"

namespace kiln::mtl::engine {
namespace {

/// `velocity.jump.neu.y` is the second value of `jump.neu` in `[Velocity]`.
std::string_view writtenValue(Sections sections, std::string_view name) {
    const size_t dot = name.find('.');
    const bool isAxis = name.ends_with(".x") || name.ends_with(".y");
    const std::string_view key = name.substr(dot + 1, name.size() - dot - (isAxis ? 3 : 1));
    const std::vector<std::string_view> values = valuesOf(sectionOf(sections, name.substr(0, dot)), key);
    const size_t index = name.ends_with(".y") ? 1 : 0;
    return index < values.size() ? values[index] : "";
}

} // namespace

Constants::Constants(Sections sections, float width) {
    for (size_t index = 0; index < values_.size(); ++index) {
        const constant::Row& row = constant::rows[index];
        const std::string_view text = writtenValue(sections, row.name);
        if (text.empty() && !row.follows.empty())
            values_[index] = values_[constant::indexOf(row.follows).value()];
        else if (row.unit == constant::count)
            values_[index] = text.empty() ? static_cast<int32_t>(row.usual) : leadingInteger(text);
        else if (text.empty())
            values_[index] = static_cast<float>(row.usual) * (row.unit == constant::factor ? 1 : width / screenWidth);
        else
            values_[index] = narrowToFloat(leadingReal(text));
    }
    values_[constant::Name("data.fall.defence_mul").index] = ((*this)["data.fall.defence_up"] + 100) / 100;
    values_[constant::Name("data.liedown.time").index] = std::max(count("data.liedown.time"), 1);
}

Sizes Constants::sizes() const {
    Sizes own;
    for (size_t index = 0; index < own.values.size(); ++index) own.values[index] = values_[index].real();
    return own;
}

} // namespace kiln::mtl::engine
