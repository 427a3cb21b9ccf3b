#include "lang/rdef/icon/svg/paint.h"

#include "support/portable_math.h"
#include "support/searching.h"

namespace kiln::rdef::svg {
namespace {

using Style = VectorIcon::Style;

/// An HVIF gradient reaches this far from its centre.
constexpr double gradientReach = 64;

Style solidStyle(draw::Colour colour) { return {VectorIcon::Paint::solid, {}, {{0, colour}}}; }

draw::Colour colourFor(const Context& context, std::string_view text, std::string_view property) {
    return context.checked(
        colourIn(equalsIgnoringCase(text, "currentColor") ? context.inherited("color", "black") : text), property);
}

/// A gradient takes what it lacks from the one that it refers to.
Element completedGradient(const Context& shape, const Element& gradient) {
    Element whole = gradient;
    size_t depth = 0;
    for (const Element* base = &gradient; (base = shape.document.find((*base)["href"])) != nullptr;) {
        shape.session.enforce(limits::nesting, ++depth, gradient.span);
        whole.properties.insert(base->properties.begin(), base->properties.end());
        if (whole.children.empty()) whole.children = base->children;
    }
    return whole;
}

std::vector<std::pair<int, draw::Colour>> stopsOf(const Context& gradient) {
    std::vector<std::pair<int, draw::Colour>> stops;
    for (const Element* child : gradient.element.children) {
        if (child->name != "stop") continue;
        const Context stop{gradient.session, gradient.document, *child, &gradient};
        const auto offset = static_cast<int>(std::lround(std::clamp(stop.length("offset", 1), 0.0, 1.0) * UINT8_MAX));
        Style style = solidStyle(colourFor(stop, stop.inherited("stop-color", "black"), "stop-color"));
        fade(style, stop.length("stop-opacity", 1, 1));
        stops.emplace_back(std::max(offset, stops.empty() ? 0 : stops.back().first), style.stops[0].second);
    }
    return stops;
}

draw::Matrix linearMatrix(const Context& gradient) {
    const draw::Point size = gradient.viewport;
    const draw::Point from{gradient.length("x1", size.x), gradient.length("y1", size.y)};
    const draw::Point to{gradient.length("x2", size.x, size.x), gradient.length("y2", size.y)};
    const draw::Point step{(to.x - from.x) / (2 * gradientReach), (to.y - from.y) / (2 * gradientReach)};
    return draw::Matrix::affine(step.x, step.y, -step.y, step.x, (from.x + to.x) / 2, (from.y + to.y) / 2);
}

draw::Matrix radialMatrix(const Context& gradient) {
    // A focus that is off by less than this part of the radius cannot be told from the centre.
    constexpr double tolerance = 0.05;
    const draw::Point size = gradient.viewport;
    const draw::Point centre{gradient.length("cx", size.x, size.x / 2), gradient.length("cy", size.y, size.y / 2)};
    const double radius = gradient.length("r", gradient.diagonal(), gradient.diagonal() / 2);
    const double offCentre = portable::hypot(gradient.length("fx", size.x, centre.x) - centre.x,
                                             gradient.length("fy", size.y, centre.y) - centre.y);
    if (offCentre + gradient.length("fr", gradient.diagonal()) > tolerance * radius)
        gradient.refuse("its focus is not at its centre");
    return draw::Matrix::affine(radius / gradientReach, 0, 0, radius / gradientReach, centre.x, centre.y);
}

std::optional<Style> gradientStyle(const Context& shape, const Element& given, const draw::Bounds& bounds) {
    const Element whole = completedGradient(shape, given);
    const bool followsShape = whole["gradientUnits"] != "userSpaceOnUse";
    const Context gradient{
        shape.session, shape.document, whole, nullptr, {}, followsShape ? draw::Point{1, 1} : shape.viewport};
    if (!isOneOf(whole["spreadMethod"], {"", "pad"})) gradient.refuse("its colours repeat");
    const bool isLinear = whole.name == "linearGradient";
    Style style{isLinear ? VectorIcon::Paint::linear : VectorIcon::Paint::circular,
                isLinear ? linearMatrix(gradient) : radialMatrix(gradient), stopsOf(gradient)};
    if (style.stops.empty()) return std::nullopt;
    if (style.stops.size() == 1 || style.matrix.magnification() == 0) return solidStyle(style.stops.back().second);
    style.matrix = style.matrix.then(gradient.checked(transformIn(whole["gradientTransform"]), "gradientTransform"));
    if (followsShape)
        style.matrix = style.matrix.then(
            draw::Matrix::affine(bounds.width(), 0, 0, bounds.height(), bounds.least.x, bounds.least.y));
    if (style.matrix.magnification() == 0) return std::nullopt;
    straightenGradient(style);
    return style;
}

std::optional<Style> styleNamed(const Context& shape, std::string_view text, std::string_view property,
                                const draw::Bounds& bounds) {
    if (text.starts_with("url(")) {
        const Element* server = shape.document.find(text);
        if (server && isOneOf(server->name, {"linearGradient", "radialGradient"}))
            return gradientStyle(shape, *server, bounds);
        if (server) shape.refuse(formatted("its {} is a {}", property, server->title()));
        // A colour may follow the reference, for when that leads nowhere.
        text = trim(text.substr(text.find(')') + 1));
    }
    if (text.empty() || text == "none") return std::nullopt;
    return solidStyle(colourFor(shape, text, property));
}

} // namespace

void fade(Style& style, double opacity) {
    for (auto& [offset, colour] : style.stops)
        colour = colour.withAlpha(static_cast<int>(std::lround(colour.alpha * std::clamp(opacity, 0.0, 1.0))));
}

std::optional<Style> paintOf(const Context& shape, std::string_view property, const draw::Bounds& bounds) {
    std::optional<Style> style =
        styleNamed(shape, shape.inherited(property, property == "fill" ? "black" : "none"), property, bounds);
    if (!style) return std::nullopt;
    const std::string opacity = formatted("{}-opacity", property);
    fade(*style, shape.checked(lengthIn(shape.inherited(opacity, "1"), 1), opacity));
    return anyOf(style->stops, [](const auto& stop) { return stop.second.alpha > 0; }) ? style : std::nullopt;
}

} // namespace kiln::rdef::svg
