#include "lang/rdef/icon/svg/shapes.h"

#include "lang/rdef/icon/svg/nanosvg_bridge.h"

#include <agg_math_stroke.h>

namespace kiln::rdef::svg {
namespace {

int choiceFor(const Context& shape, std::string_view property,
              std::initializer_list<std::pair<std::string_view, int>> choices) {
    const std::string_view given = shape.inherited(property, choices.begin()->first);
    std::optional<int> chosen;
    for (const auto& [name, value] : choices)
        if (name == given) chosen = value;
    return shape.checked(chosen, property);
}

/// From 0 for `Min` to 1 for `Max`.
double alignmentOf(std::string_view aspect, char axis) {
    if (aspect.find(formatted("{}Min", axis)) != std::string_view::npos) return 0;
    return aspect.find(formatted("{}Max", axis)) != std::string_view::npos ? 1 : 0.5;
}

} // namespace

bool isShape(const Element& element) {
    return isOneOf(element.name, {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"});
}

std::vector<VectorIcon::Path> pathsOf(const Context& shape) {
    const Element& element = shape.element;
    std::string attributes;
    for (const std::string_view name :
         {"x", "y", "width", "height", "rx", "ry", "cx", "cy", "r", "x1", "y1", "x2", "y2"})
        if (!isOneOf(element[name], {"", "auto"})) {
            shape.length(name, 1);
            attributes += formatted(R"( {}="{}")", name, element[name]);
        }
    attributes += formatted(R"( d="{}" points=")", shape.checked(spacedPathData(element["d"]), "d"));
    for (const double number : shape.checked(numbersIn(element["points"]), "points"))
        attributes += formatted(" {}", number);
    return outlineOfElement(formatted(R"(<{}{}"/>)", element.name, attributes), shape.viewport);
}

draw::Pen penOf(const Context& shape) {
    if (!isOneOf(shape.inherited("stroke-dasharray"), {"", "none", "0"})) shape.refuse("its stroke is dashed");
    if (shape.element["vector-effect"] == "non-scaling-stroke")
        shape.refuse("its stroke keeps its width at every size");
    return {shape.checked(lengthIn(shape.inherited("stroke-width", "1"), shape.diagonal()), "stroke-width"),
            choiceFor(shape, "stroke-linejoin",
                      {{"miter", agg::miter_join_revert}, {"round", agg::round_join}, {"bevel", agg::bevel_join}}),
            choiceFor(shape, "stroke-linecap",
                      {{"butt", agg::butt_cap}, {"round", agg::round_cap}, {"square", agg::square_cap}}),
            shape.checked(lengthIn(shape.inherited("stroke-miterlimit", "4"), 1), "stroke-miterlimit")};
}

void enterViewport(Context& context, draw::Point size) {
    std::vector<double> box = context.checked(numbersIn(context.element["viewBox"]), "viewBox");
    // Without a view box, the outermost element's own size is what has to fit the icon.
    if (box.empty() && !context.parent)
        box = {0, 0, context.length("width", size.x, size.x), context.length("height", size.y, size.y)};
    if (box.empty()) box = {0, 0, size.x, size.y};
    context.viewport = context.checked(
        box.size() == 4 && box[2] > 0 && box[3] > 0 ? std::optional(draw::Point{box[2], box[3]}) : std::nullopt,
        "viewBox");

    const std::string_view aspect = context.element["preserveAspectRatio"];
    draw::Point scale{size.x / box[2], size.y / box[3]};
    if (aspect != "none" || !context.parent)
        scale.x = scale.y = aspect.ends_with("slice") ? std::fmax(scale.x, scale.y) : std::fmin(scale.x, scale.y);
    context.matrix = draw::Matrix::affine(scale.x, 0, 0, scale.y,
                                          (size.x - box[2] * scale.x) * alignmentOf(aspect, 'x') - box[0] * scale.x,
                                          (size.y - box[3] * scale.y) * alignmentOf(aspect, 'Y') - box[1] * scale.y)
                         .then(context.matrix);
}

} // namespace kiln::rdef::svg
