#include "lang/mtl/engine/setup/constants.h"

namespace kiln::mtl::engine {
namespace {

/// `velocity.jump.neu.y` is the second value of `jump.neu` in `[Velocity]`.
std::string_view writtenValue(Sections sections, std::string_view name) {
    const size_t dot = name.find('.');
    std::string_view key = name.substr(dot + 1);
    const std::string_view ending = key.substr(key.rfind('.') + 1);
    const bool isExtent = key.find(".width.") != std::string_view::npos || ending == "top" || ending == "bottom";
    size_t index = 0;
    if (isExtent || isOneOf(ending, {"x", "y", "z"})) {
        key.remove_suffix(ending.size() + 1);
        index = isOneOf(ending, {"y", "back", "bottom"}) ? 1 : 0;
        if (ending == "z") index = 2;
    }
    const std::vector<std::string_view> values = valuesOf(sectionOf(sections, name.substr(0, dot)), key);
    return index < values.size() ? values[index] : "";
}

/// Ikemen's `stand.sizebox` and its like replace the boxes that MUGEN's widths and height give.
void readSizeBoxes(const Section* size, Sizes& sizes) {
    const Box ground{-sizes["size.ground.back"], -sizes["size.height"], sizes["size.ground.front"], 0};
    sizes.boxes = {ground, ground, {-sizes["size.air.back"], ground.top, sizes["size.air.front"], 0}, ground};
    Box* box = sizes.boxes.data();
    for (const std::string_view key : {"stand.sizebox", "crouch.sizebox", "air.sizebox", "down.sizebox"}) {
        readValues(size, key, box->left, box->top, box->right, box->bottom);
        ++box;
    }
    const auto& [stand, crouch, air, lying] = sizes.boxes;
    sizes["size.ground.back"] = -stand.left;
    sizes["size.ground.front"] = stand.right;
    sizes["size.height"] = -stand.top;
    sizes["size.air.back"] = -air.left;
    sizes["size.air.front"] = air.right;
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
    values_[constant::Name("data.fall.defence_mul").index] = 1 / (((*this)["data.fall.defence_up"] + 100) / 100);
    for (size_t index = 0; index < sizes_.values.size(); ++index) sizes_.values[index] = values_[index].real();
    readSizeBoxes(sectionOf(sections, "Size"), sizes_);
}

} // namespace kiln::mtl::engine
