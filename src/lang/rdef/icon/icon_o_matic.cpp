#include "lang/rdef/icon/icon_o_matic.h"

#include "lang/rdef/format/message.h"
#include "lang/rdef/format/resource_file.h"

#include <cmath>

namespace kiln::rdef {
namespace {

/// A message inside the file. A field that is absent has its default, and one of the wrong size is damage.
class Archive {
public:
    Archive(std::string_view bytes, std::string_view file) : bytes_(bytes), file_(file) {
        if (!message_.unflatten(bytes)) fail("a message is damaged or cut short");
    }

    uint32_t what() const { return message_.what; }
    Archive inner(std::string_view bytes) const { return {bytes, file_}; }

    std::vector<std::string_view> items(std::string_view name) const {
        const FieldMessage::Field* field = message_.find(name);
        return field ? message_.itemsOf(*field) : std::vector<std::string_view>();
    }

    /// One item may hold several numbers, as a point or a matrix does.
    template <class Number> std::vector<Number> numbers(std::string_view name) const {
        std::vector<Number> all;
        for (const std::string_view item : items(name)) {
            if (item.size() % sizeof(Number) != 0) fail(formatted("the field '{}' has the wrong size", name));
            for (size_t at = 0; at < item.size(); at += sizeof(Number)) all.push_back(loadLittle<Number>(item, at));
        }
        if constexpr (std::is_floating_point_v<Number>)
            for (const Number number : all)
                if (!std::isfinite(number)) fail(formatted("the field '{}' holds no finite number", name));
        return all;
    }

    template <class Number> Number number(std::string_view name, Number otherwise) const {
        const std::vector<Number> all = numbers<Number>(name);
        return all.empty() ? otherwise : all[0];
    }

    bool flag(std::string_view name, bool otherwise) const { return number<uint8_t>(name, otherwise ? 1 : 0) != 0; }

    draw::Matrix affine(std::string_view name) const {
        const std::vector<double> cells = numbers<double>(name);
        return cells.size() == 6 ? draw::Matrix::affine(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5])
                                 : draw::Matrix();
    }

    /// Calls `read` with each `item` of the message in the field `list`.
    template <class Read> void eachIn(std::string_view list, std::string_view item, const Read& read) const {
        const std::vector<std::string_view> lists = items(list);
        if (lists.empty()) fail(formatted("it has no {}", list));
        const Archive owner = inner(lists[0]);
        for (const std::string_view bytes : owner.items(item)) read(inner(bytes));
    }

    [[noreturn]] void fail(std::string problem) const {
        // A message in the other byte order has been copied, and has no place in the file.
        const bool isInFile =
            std::less_equal()(file_.data(), bytes_.data()) && std::less()(bytes_.data(), file_.data() + file_.size());
        throw Malformed{isInFile ? static_cast<size_t>(bytes_.data() - file_.data()) : 0, std::move(problem)};
    }

private:
    FieldMessage message_;
    std::string_view bytes_;
    std::string_view file_;
};

VectorIcon::Path pathOf(const Archive& archive) {
    const std::vector<float> points = archive.numbers<float>("point");
    const std::vector<float> ins = archive.numbers<float>("point in");
    const std::vector<float> outs = archive.numbers<float>("point out");
    if (ins.size() != points.size() || outs.size() != points.size()) archive.fail("a path lacks some of its handles");
    VectorIcon::Path path{{}, archive.flag("path closed", false)};
    for (size_t at = 0; at + 1 < points.size(); at += 2)
        path.nodes.push_back({{points[at], points[at + 1]}, {ins[at], ins[at + 1]}, {outs[at], outs[at + 1]}});
    return path;
}

VectorIcon::Style styleOf(const Archive& archive) {
    constexpr int32_t linearInterpolation = 0;
    const std::vector<std::string_view> gradients = archive.items("gradient");
    if (gradients.empty()) return {VectorIcon::Paint::solid, {}, {{0, archive.number("color", draw::rgb(0xFFFFFF))}}};
    const Archive gradient = archive.inner(gradients[0]);
    const auto paint = gradient.number<uint32_t>("type", 0);
    if (paint >= static_cast<uint32_t>(VectorIcon::Paint::solid)) gradient.fail("a gradient is of no known kind");
    VectorIcon::Style style{static_cast<VectorIcon::Paint>(paint), gradient.affine("transformation"), {}};
    const std::vector<float> offsets = gradient.numbers<float>("offset");
    const std::vector<draw::Colour> colours = gradient.numbers<draw::Colour>("color");
    for (size_t index = 0; index < std::min(offsets.size(), colours.size()); ++index)
        style.stops.emplace_back(std::lround(std::clamp(offsets[index], 0.0F, 1.0F) * 255), colours[index]);
    std::stable_sort(style.stops.begin(), style.stops.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    if (gradient.number<int32_t>("interpolation", 1) == linearInterpolation) straightenGradient(style);
    return style;
}

/// Whether the style's gradient stays where it is when a shape moves.
bool isFixed(const Archive& style) {
    const std::vector<std::string_view> gradients = style.items("gradient");
    return !gradients.empty() && !style.inner(gradients[0]).flag("inherit transformation", true);
}

VectorIcon::Transformer transformerOf(const Archive& archive) {
    using Kind = VectorIcon::Transformer::Kind;
    VectorIcon::Transformer transformer;
    switch (archive.what()) {
    case "affn"_code: transformer.matrix = archive.affine("matrix"); break;
    case "prsp"_code: {
        std::vector<double> cells = archive.numbers<double>("matrix");
        cells.resize(transformer.matrix.cells.size());
        for (size_t cell = 0; cell < cells.size(); ++cell)
            transformer.matrix.cells[cell % 3 * 3 + cell / 3] = cells[cell];
        break;
    }
    case "strk"_code:
    case "cntr"_code:
        transformer.kind = archive.what() == "strk"_code ? Kind::stroke : Kind::contour;
        transformer.pen = {archive.number("width", 1.0), archive.number<int32_t>("line join", 0) & 15,
                           archive.number<int32_t>("line cap", 0) & 15, archive.number("miter limit", 4.0)};
        break;
    default: archive.fail(formatted("a transformer is of the unknown kind {}", codeText(archive.what())));
    }
    return transformer;
}

VectorIcon::Figure figureOf(const Archive& shape, VectorIcon& icon, size_t styleCount) {
    VectorIcon::Figure figure;
    figure.style = shape.number<uint32_t>("style ref", UINT32_MAX);
    if (figure.style >= styleCount) shape.fail("a shape uses a style that the icon lacks");
    for (const uint32_t path : shape.numbers<uint32_t>("path ref"))
        if (path < icon.paths.size())
            figure.paths.push_back(path);
        else
            icon.missingPath = path;
    figure.matrix = shape.affine("transformation");
    figure.hinted = shape.flag("hinting", false);
    figure.leastScale = shape.number("min visibility scale", 0.0F);
    figure.mostScale = shape.number("max visibility scale", 4.0F);
    for (const std::string_view bytes : shape.items("transformer"))
        figure.transformers.push_back(transformerOf(shape.inner(bytes)));
    const std::vector<std::string_view> names = shape.items("name");
    const std::string_view name = names.empty() ? "" : untilZero(names[0]);
    figure.title = name.empty() ? formatted("shape {}", icon.figures.size() + 1) : formatted("the shape '{}'", name);
    return figure;
}

} // namespace

VectorIcon readIconOMatic(std::string_view bytes, Span span) {
    const Archive file(bytes.substr(bytes.starts_with(iconOMaticMagic) ? iconOMaticMagic.size() : 0), bytes);
    VectorIcon icon;
    std::vector<bool> areFixed;
    file.eachIn("paths", "path", [&](const Archive& path) { icon.paths.push_back(pathOf(path)); });
    file.eachIn("styles", "style", [&](const Archive& style) {
        icon.styles.push_back(styleOf(style));
        areFixed.push_back(isFixed(style));
    });
    file.eachIn("shapes", "shape", [&](const Archive& shape) {
        // The other kind is a picture to trace over, which is no part of the icon.
        if (shape.number("type", "shps"_code) != "shps"_code) return;
        VectorIcon::Figure figure = figureOf(shape, icon, areFixed.size());
        figure.span = span;
        if (areFixed[figure.style]) {
            VectorIcon::Style own = icon.styles[std::exchange(figure.style, icon.styles.size())];
            own.matrix = own.matrix.then(figure.transformation().then(figure.matrix).inverse());
            icon.styles.push_back(std::move(own));
        }
        icon.figures.push_back(std::move(figure));
    });
    return icon;
}

} // namespace kiln::rdef
