#include "lang/rdef/icon/svg/reader.h"

#include "lang/rdef/icon/hvif.h"
#include "lang/rdef/icon/svg/areas.h"
#include "lang/rdef/icon/svg/paint.h"
#include "lang/rdef/icon/svg/shapes.h"
#include "support/searching.h"

namespace kiln::rdef::svg {
namespace {

using Path = VectorIcon::Path;

constexpr double iconSide = 64;
/// Edges that only touch share a few samples. These are two square units.
constexpr size_t negligibleSamples = size_t{2} * samplesInAUnit * samplesInAUnit;
constexpr Limit svgWork{"SVG work", 200'000'000, "steps"};

bool isSet(std::string_view value) { return !isOneOf(value, {"", "none", "normal"}); }

bool hasText(const Element& element) {
    return !trim(element.text).empty() || anyOf(element.children, [](const Element* child) { return hasText(*child); });
}

/// Whether it keeps circles round, so that a pen stays a pen.
bool isUniform(const draw::Matrix& matrix) {
    const std::array<double, 9>& cells = matrix.cells;
    const double turned = std::abs(cells[0] - cells[4]) + std::abs(cells[1] + cells[3]);
    const double mirrored = std::abs(cells[0] + cells[4]) + std::abs(cells[1] - cells[3]);
    return std::fmin(turned, mirrored) <= 0.001 * matrix.magnification();
}

class IconBuilder {
public:
    IconBuilder(Session& session, SourceId source) : session_(session), document_(session, source) {}

    VectorIcon build() {
        const size_t errorsBefore = session_.diagnostics.errorCount();
        Context root{session_, document_, document_.root()};
        enterViewport(root, {iconSide, iconSide});
        drawElement(root);
        if (session_.diagnostics.errorCount() > errorsBefore) throw Abandoned{};
        if (icon_.figures.empty()) session_.fail(say::nothingToShow, root.element.span, "shapes");
        return std::move(icon_);
    }

private:
    void charge(const Context& context, size_t steps) {
        work_ += steps;
        session_.enforce(svgWork, work_, context.element.span);
    }

    Context enter(const Context& parent, const Element& element) {
        constexpr size_t stepsOfAnElement = 2000;
        Context context{session_, document_, element, &parent, parent.matrix, parent.viewport};
        charge(context,
               stepsOfAnElement + 20 * (element["d"].size() + element["points"].size() + element["transform"].size()));
        context.matrix = context.checked(transformIn(element["transform"]), "transform").then(parent.matrix);
        if (isOneOf(element.name, {"use", "svg"}))
            context.matrix = draw::Matrix::affine(1, 0, 0, 1, context.length("x", parent.viewport.x),
                                                  context.length("y", parent.viewport.y))
                                 .then(context.matrix);
        if (isOneOf(element.name, {"svg", "symbol"})) {
            const Context& sized = parent.element.name == "use" && !parent.element["width"].empty() ? parent : context;
            enterViewport(context, {sized.length("width", parent.viewport.x, parent.viewport.x),
                                    sized.length("height", parent.viewport.y, parent.viewport.y)});
        }
        return context;
    }

    void drawChild(const Context& parent, const Element& child) {
        const bool isOnlyReferredTo =
            isOneOf(child.name, {"defs", "style", "title", "desc", "script", "view", "font", "linearGradient",
                                 "radialGradient", "pattern", "clipPath", "mask", "filter", "marker"}) ||
            (child.name == "symbol" && parent.element.name != "use");
        if (isOnlyReferredTo || child["display"] == "none" || isFull()) return;
        const Nesting nesting(session_, child.span);
        attempt([&] { drawElement(enter(parent, child)); });
    }

    /// This recurses, so the steps that keep bitmaps on the stack are never inlined into it.
    void drawElement(const Context& context) {
        const Element& element = context.element;
        const double opacity = context.length("opacity", 1, 1);
        if (opacity <= 0 || context.matrix.magnification() == 0) return;
        for (const std::string_view property : {"filter", "mask", "mix-blend-mode", "transform-origin"})
            if (isSet(element[property])) context.refuse(formatted("it has a {}", property));

        const size_t first = icon_.figures.size();
        if (isShape(element)) {
            drawShape(context);
        } else if (element.name == "use") {
            const Element* used = document_.find(element["href"]);
            drawChild(context, *context.checked(used ? std::optional(used) : std::nullopt, "href"));
        } else if (isOneOf(element.name, {"text", "flowRoot"})) {
            if (hasText(element)) context.refuse("it is text, which must be turned into paths first");
            return;
        } else if (!isOneOf(element.name, {"svg", "g", "a", "symbol", "switch"})) {
            context.refuse("it is no shape");
        }
        for (const Element* child : element.children) {
            if (element.name == "switch" && !(*child)["requiredExtensions"].empty()) continue;
            drawChild(context, *child);
            if (element.name == "switch") break;
        }
        if (isSet(element["clip-path"])) checkClipping(context, first);
        if (opacity < 1) fadeGroup(context, first, opacity);
    }

    /// The writer reports the figure that is one too many.
    bool isFull() const { return icon_.figures.size() > hvif::longestList; }

    [[gnu::noinline]] void drawShape(const Context& shape) {
        if (isOneOf(shape.inherited("visibility"), {"hidden", "collapse"})) return;
        for (const std::string_view property : {"marker", "marker-start", "marker-mid", "marker-end"})
            if (isSet(shape.inherited(property))) shape.refuse("it has markers");
        const std::vector<Path> paths = pathsOf(shape);
        if (paths.empty()) return;
        if (paths.size() > hvif::longestList) shape.refuse(formatted("it has more than {} paths", hvif::longestList));
        draw::Bounds bounds;
        for (const draw::Polyline& line : flatten(shape, paths, shape.matrix.magnification() * samplesInAUnit))
            for (const draw::Point point : line.points) bounds.add(point);

        const bool strokesFirst =
            shape.inherited("paint-order").find("stroke") < shape.inherited("paint-order", "fill").find("fill");
        if (strokesFirst) addStroke(shape, paths, bounds);
        if (shape.element.name != "line") addFill(shape, paths, bounds);
        if (!strokesFirst) addStroke(shape, paths, bounds);
    }

    draw::Shape flatten(const Context& shape, const std::vector<Path>& paths, double scale = samplesInAUnit) {
        draw::Shape lines;
        for (const Path& path : paths) {
            lines.push_back(path.flattened(scale));
            charge(shape, lines.back().points.size() * samplesInARow);
        }
        return lines;
    }

    void addFill(const Context& shape, std::vector<Path> paths, const draw::Bounds& bounds) {
        std::optional<VectorIcon::Style> style = paintOf(shape, "fill", bounds);
        if (!style) return;
        for (Path& path : paths) path.transform(shape.matrix);
        style->matrix = style->matrix.then(shape.matrix);
        if (shape.inherited("fill-rule") == "evenodd") {
            const draw::Shape lines = flatten(shape, paths);
            const Area wanted = areaOf(lines, FillRule::evenOdd);
            if (areaOf(lines) != wanted) alternateDirections(paths, lines);
            if ((areaOf(flatten(shape, paths)) ^ wanted).count() > negligibleSamples)
                shape.refuse("it crosses itself, and is filled by the even-odd rule");
        }
        add(shape, {}, std::move(*style), std::move(paths));
    }

    void addStroke(const Context& shape, std::vector<Path> paths, const draw::Bounds& bounds) {
        std::optional<VectorIcon::Style> style = paintOf(shape, "stroke", bounds);
        if (!style) return;
        VectorIcon::Figure figure;
        draw::Pen pen = penOf(shape);
        if (pen.width <= 0) return;
        if (isUniform(shape.matrix)) {
            for (Path& path : paths) path.transform(shape.matrix);
            style->matrix = style->matrix.then(shape.matrix);
            pen.width *= shape.matrix.magnification();
        } else {
            figure.matrix = shape.matrix;
        }
        figure.transformers.push_back({VectorIcon::Transformer::Kind::stroke, {}, pen});
        add(shape, std::move(figure), std::move(*style), std::move(paths));
    }

    void add(const Context& shape, VectorIcon::Figure figure, VectorIcon::Style style, std::vector<Path> paths) {
        figure.span = shape.element.span;
        figure.title = shape.element.title();
        figure.style = icon_.styles.size();
        icon_.styles.push_back(std::move(style));
        for (Path& path : paths) {
            figure.paths.push_back(icon_.paths.size());
            icon_.paths.push_back(std::move(path));
        }
        icon_.figures.push_back(std::move(figure));
    }

    Area areaOfFigure(const Context& context, const VectorIcon::Figure& figure) {
        charge(context, Area().size());
        draw::Shape outline =
            outlineOf(icon_, figure, figure.matrix.magnification() * samplesInAUnit, [&](const draw::Shape& stage) {
                for (const draw::Polyline& line : stage) charge(context, line.points.size() * samplesInARow);
            });
        transform(outline, figure.matrix);
        return areaOf(outline);
    }

    /// Drawing programs often clip an icon to its own square, which changes nothing.
    [[gnu::noinline]] void checkClipping(const Context& context, size_t firstFigure) {
        const Element* clip = document_.find(context.element["clip-path"]);
        if (!clip || (*clip)["clipPathUnits"] == "objectBoundingBox") context.refuse("it is clipped");
        const Context outer = enter(context, *clip);
        Area visible;
        for (const Element* child : clip->children) {
            if (!isShape(*child)) continue;
            const Context shape = enter(outer, *child);
            std::vector<Path> paths = pathsOf(shape);
            for (Path& path : paths) path.transform(shape.matrix);
            visible |= areaOf(flatten(shape, paths),
                              shape.inherited("clip-rule") == "evenodd" ? FillRule::evenOdd : FillRule::nonZero);
        }
        for (const VectorIcon::Figure& figure : std::span(icon_.figures).subspan(firstFigure))
            if ((areaOfFigure(context, figure) & ~visible).count() > negligibleSamples) context.refuse("it is clipped");
    }

    /// Fading each figure is the same as fading the group, unless one covers another.
    [[gnu::noinline]] void fadeGroup(const Context& context, size_t firstFigure, double opacity) {
        const std::span<const VectorIcon::Figure> figures = std::span(icon_.figures).subspan(firstFigure);
        Area covered;
        for (const VectorIcon::Figure& figure : figures) {
            fade(icon_.styles[figure.style], opacity);
            if (figures.size() == 1) return;
            const Area area = areaOfFigure(context, figure);
            if ((area & covered).count() > negligibleSamples)
                context.refuse("it is translucent as a whole, and its parts overlap");
            covered |= area;
        }
    }

    Session& session_;
    Document document_;
    VectorIcon icon_;
    size_t work_ = 0;
};

} // namespace

VectorIcon readIcon(Session& session, SourceId source) { return IconBuilder(session, source).build(); }

} // namespace kiln::rdef::svg
