#include "lang/rdef/preview/picture.h"

#include "draw/png.h"
#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/icon/hvif.h"
#include "lang/rdef/icon/icon_o_matic.h"
#include "lang/rdef/preview/bitmaps.h"
#include "lang/rdef/preview/vector_pictures.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

/// An icon, or one of a resource's archived bitmaps.
struct Picture {
    const Resource* resource;
    Span span;
    std::optional<ArchivedBitmap> bitmap = {};
};

bool isPng(const Resource& resource) { return resource.code == "PNG "_code || resource.data.starts_with("\x89PNG"); }

/// A script that gives no type code makes a raw resource of an imported icon.
bool isVectorIcon(const Resource& resource) {
    return resource.code == "VICN"_code || (resource.code != "CSTR"_code && resource.data.starts_with(iconOMaticMagic));
}

bool isIcon(const Resource& resource) {
    const TypeCode code = resource.code;
    return isVectorIcon(resource) || code == "ICON"_code || code == "MICN"_code || isPng(resource);
}

std::string subjectOf(const Resource& resource) {
    return resource.name.empty() ? std::to_string(resource.id) : std::string(resource.name);
}

std::string titleOf(const Resource& resource) {
    return resource.name.empty() ? std::to_string(resource.id) : formatted("{} \"{}\"", resource.id, resource.name);
}

VectorIcon vectorIconOf(Session& session, const Resource& resource, Span span) {
    try {
        VectorIcon icon = isIconOMatic(resource.data) ? readIconOMatic(resource.data, span) : readHvif(resource.data);
        if (icon.missingPath) session.report(say::missingPath, span, titleOf(resource), *icon.missingPath);
        return icon;
    } catch (const Malformed& error) {
        try {
            VectorIcon icon = readHvif(resource.data, true);
            session.report(say::earlyIcon, span, titleOf(resource));
            return icon;
        } catch (const Malformed&) {
            throw Malformed(error);
        }
    }
}

draw::Image drawPicture(Session& session, const Picture& picture, size_t& work) {
    double scale = session.options.preview.scale;
    const Resource& icon = *picture.resource;
    const Span span = picture.span;
    if (isVectorIcon(icon)) return drawVectorIcon(session, span, vectorIconOf(session, icon, span), scale, work);
    const draw::Image image = [&] {
        if (picture.bitmap) return drawBitmap(*picture.bitmap);
        if (isPng(icon)) return draw::decodePng(icon.data);
        return drawBitmapIcon(icon.data, icon.code == "ICON"_code ? largeIconSide : miniIconSide);
    }();
    constexpr double vectorIconSide = 64;
    if (session.options.rdef.evensSizes && !picture.bitmap)
        scale *= vectorIconSide / std::max(image.width, image.height);
    const auto area = static_cast<size_t>(static_cast<double>(image.pixels.size()) * scale * scale);
    session.enforce(limits::pictureSize, area, span);
    work += area + image.pixels.size();
    session.enforce(limits::drawing, work, span);
    return image.scaled(scale);
}

draw::Image sheetOf(Session& session, const std::vector<draw::Image>& images, Span file) {
    const double scale = session.options.preview.scale;
    const int gap = draw::scaledSize(8, scale);
    const int rowWidth = draw::scaledSize(640, scale);
    std::vector<draw::Box> places;
    draw::Box whole;
    for (const draw::Image& image : images) {
        draw::Box place{0, 0, image.width, image.height};
        if (!places.empty()) {
            place.x = places.back().x + places.back().width + gap;
            place.y = places.back().y;
        }
        if (place.x > 0 && place.x + place.width > rowWidth) place = {0, whole.height + gap, image.width, image.height};
        whole = {0, 0, std::max(whole.width, place.x + place.width), std::max(whole.height, place.y + place.height)};
        session.enforce(limits::pictureSize, static_cast<size_t>(whole.width) * static_cast<size_t>(whole.height),
                        file);
        places.push_back(place);
    }
    draw::Image sheet(whole.width, whole.height);
    for (size_t index = 0; index < images.size(); ++index) sheet.paste(images[index], places[index].x, places[index].y);
    return sheet;
}

/// There is at least one.
std::vector<Picture> chosenPictures(Session& session, const std::vector<Resource>& resources, Span file,
                                    bool onlyVectors) {
    const std::string& wanted = session.options.preview.name;
    std::vector<Picture> pictures;
    for (const Resource& resource : resources) {
        if (onlyVectors && !isVectorIcon(resource)) continue;
        std::vector<ArchivedBitmap> bitmaps = bitmapsIn(resource.data);
        if (bitmaps.empty() && !isIcon(resource)) continue;
        session.result.subjects.push_back(subjectOf(resource));
        if (!wanted.empty() && wanted != resource.name && wanted != std::to_string(resource.id)) continue;
        const Span span = resource.span ? resource.span : file;
        if (bitmaps.empty()) pictures.push_back({&resource, span});
        for (ArchivedBitmap& bitmap : bitmaps) pictures.push_back({&resource, span, std::move(bitmap)});
    }
    if (pictures.empty() && !wanted.empty())
        session
            .reportUnknown(onlyVectors ? "vector icon" : "icon", file,
                           Speller(wanted).offerAll(session.result.subjects))
            .abandon();
    if (pictures.empty()) session.fail(say::nothingToShow, file, onlyVectors ? "vector icons" : "icons");
    return pictures;
}

std::string svgOf(Session& session, const std::vector<Picture>& pictures, Span file) {
    constexpr size_t mostNamed = 12;
    std::vector<std::string> names;
    for (const Picture& picture : pictures)
        if (names.size() <= mostNamed)
            names.push_back(names.size() < mostNamed ? titleOf(*picture.resource) : "others");
    if (pictures.size() > 1) session.fail(say::severalIcons, file, pictures.size(), join(names, ", "));
    const Picture& only = pictures[0];
    try {
        return writeSvg(session, only.span, vectorIconOf(session, *only.resource, only.span),
                        session.options.preview.scale);
    } catch (const Malformed& error) {
        session.fail(say::corruptIcon, only.span, names[0], error.offset, error.problem);
    }
}

} // namespace

void lintIcons(Session& session, const std::vector<Resource>& resources) {
    size_t work = 0;
    for (const Resource& resource : resources) {
        try {
            if (isVectorIcon(resource)) vectorIconOf(session, resource, resource.span);
            if (resource.code == "PNG "_code && work < limits::drawing.most)
                work += draw::decodePng(resource.data).pixels.size();
        } catch (const Malformed& error) {
            session.report(say::unreadableIcon, resource.span, titleOf(resource), error.offset, error.problem);
        }
    }
}

std::string pictureOf(Session& session, const std::vector<Resource>& resources, Span file) {
    const bool wantsSvg = extensionOf(session.options.output) == ".svg";
    const std::vector<Picture> pictures = chosenPictures(session, resources, file, wantsSvg);
    if (wantsSvg) return svgOf(session, pictures, file);
    std::vector<draw::Image> images;
    std::vector<std::pair<const Picture*, Malformed>> faults;
    size_t work = 0;
    size_t area = 0;
    for (const Picture& picture : pictures) {
        try {
            images.push_back(drawPicture(session, picture, work));
            area += images.back().pixels.size();
            session.enforce(limits::pictureSize, area, picture.span);
        } catch (const Malformed& error) {
            faults.emplace_back(&picture, error);
        }
    }
    for (const auto& [picture, error] : faults)
        session.report(say::corruptIcon.warningIf(!images.empty()), picture->span, titleOf(*picture->resource),
                       error.offset, error.problem);
    if (session.failed()) throw Abandoned{};
    return encodePng(sheetOf(session, images, file));
}

} // namespace kiln::rdef
