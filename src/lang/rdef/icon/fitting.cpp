#include "lang/rdef/icon/fitting.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/icon/hvif.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {
namespace {

using Transformer = VectorIcon::Transformer;

constexpr int widestPen = 127;
/// These errors are in the icon's units. The first cannot be seen at any usual size.
constexpr double invisibleError = 0.02;
constexpr double largestError = 0.15;

bool hasPen(const Transformer& transformer) { return transformer.kind != Transformer::Kind::matrix; }

draw::Bounds boundsOfNodes(std::span<const VectorIcon::Path> paths) {
    draw::Bounds bounds;
    for (const VectorIcon::Path& path : paths)
        for (const VectorIcon::Path::Node& node : path.nodes)
            for (const draw::Point point : {node.point, node.in, node.out}) bounds.add(point);
    return bounds;
}

/// How far the outline would be off if the figure were stored `factor` times as large.
double errorAt(const VectorIcon::Figure& figure, double factor) {
    double error = 0.5 / hvif::coordinateSteps;
    for (const Transformer& transformer : figure.transformers) {
        if (!hasPen(transformer)) continue;
        const double width = transformer.pen.width * factor;
        const bool vanishes = transformer.kind == Transformer::Kind::stroke && width != 0 && std::round(width) == 0;
        if (vanishes || !(std::abs(std::round(width)) <= widestPen)) return HUGE_VAL;
        error += std::abs(std::round(width) - width) / 2;
    }
    return error / factor * figure.transformation().then(figure.matrix).magnification();
}

/// The first factor whose error is invisible, or else the best. It is 0 if none is good enough.
double bestFactor(const VectorIcon::Figure& figure, double extent) {
    const double largest = (hvif::mostCoordinate - hvif::leastCoordinate - 1) / std::fmax(extent, invisibleError);
    std::vector<double> factors{1, largest};
    for (const Transformer& transformer : figure.transformers)
        for (int width = 1; hasPen(transformer) && transformer.pen.width != 0 && width <= widestPen; ++width)
            factors.push_back(width / std::abs(transformer.pen.width));
    double best = 0;
    double leastError = largestError;
    for (const double factor : factors) {
        const double error = factor <= largest ? errorAt(figure, factor) : HUGE_VAL;
        if (error <= invisibleError) return factor;
        if (!(error < leastError)) continue;
        leastError = error;
        best = factor;
    }
    return best;
}

void resize(FittedFigure& fitted, const draw::Bounds& bounds, double factor) {
    constexpr double middle = (hvif::leastCoordinate + hvif::mostCoordinate) / 2;
    const draw::Matrix forth =
        draw::Matrix::affine(factor, 0, 0, factor, middle - factor * (bounds.least.x + bounds.most.x) / 2,
                             middle - factor * (bounds.least.y + bounds.most.y) / 2);
    const draw::Matrix back = forth.inverse();
    for (VectorIcon::Path& path : fitted.paths) path.transform(forth);
    for (Transformer& transformer : fitted.figure.transformers) {
        transformer.pen.width *= factor;
        if (!hasPen(transformer)) transformer.matrix = back.then(transformer.matrix).then(forth);
    }
    fitted.style.matrix = fitted.style.matrix.then(forth);
    fitted.figure.matrix = back.then(fitted.figure.matrix);
}

/// Cuts a filled path into a fan around its first node. Each cut is gone along once in each direction, and cancels.
void cutIntoFan(VectorIcon::Path path, std::vector<VectorIcon::Path>& pieces) {
    constexpr size_t edgesInAPiece = hvif::longestList - 2;
    std::vector<VectorIcon::Path::Node>& nodes = path.nodes;
    const draw::Point hub = nodes[0].point;
    if (path.closed) nodes.push_back(nodes[0]);
    for (size_t first = 0; first + 1 < nodes.size(); first += edgesInAPiece) {
        VectorIcon::Path& piece = pieces.emplace_back(VectorIcon::Path{{{hub, hub, hub}}, true});
        for (size_t index = first; index <= first + edgesInAPiece && index < nodes.size(); ++index)
            piece.nodes.push_back(nodes[index]);
        piece.nodes[1].in = piece.nodes[1].point;
        piece.nodes.back().out = piece.nodes.back().point;
    }
}

} // namespace

FittedFigure fitToHvif(Session& session, const VectorIcon& icon, const VectorIcon::Figure& figure) {
    const auto refuse = [&](const std::string& why) {
        session.fail(say::unfitForHvif, figure.span, figure.title, why);
    };
    FittedFigure fitted{figure, icon.styles[figure.style], {}};
    const bool isStroked = anyOf(figure.transformers, hasPen);
    for (const size_t index : figure.paths) {
        const VectorIcon::Path& path = icon.paths[index];
        if (path.nodes.size() > hvif::longestList && isStroked)
            refuse(formatted("its stroke follows {} points, and the most is {}", path.nodes.size(), hvif::longestList));
        if (path.nodes.size() > hvif::longestList)
            cutIntoFan(path, fitted.paths);
        else if (!path.nodes.empty())
            fitted.paths.push_back(path);
    }
    if (fitted.paths.empty()) return fitted;
    const draw::Bounds bounds = boundsOfNodes(fitted.paths);
    const double factor = bestFactor(figure, std::fmax(bounds.width(), bounds.height()));
    if (factor == 0) refuse(isStroked ? "its stroke is too thin for its size" : "it is too large");
    const bool isInRange = std::fmin(bounds.least.x, bounds.least.y) >= hvif::leastCoordinate &&
                           std::fmax(bounds.most.x, bounds.most.y) <= hvif::mostCoordinate;
    if (factor != 1 || !isInRange) resize(fitted, bounds, factor);
    return fitted;
}

} // namespace kiln::rdef
