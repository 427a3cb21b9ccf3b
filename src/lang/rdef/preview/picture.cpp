#include "lang/rdef/preview/picture.h"

#include "draw/png.h"
#include "lang/rdef/catalogue.h"
#include "lang/rdef/preview/vector_icon.h"
#include "support/bytes.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

constexpr uint32_t systemPalette[256] = {
#include "lang/rdef/preview/palette.inc"
};

bool isIcon(const Resource& resource) {
    const TypeCode code = resource.code;
    return code == "VICN"_code || code == "ICON"_code || code == "MICN"_code || code == "PNG "_code;
}

std::string titleOf(const Resource& resource) {
    return resource.name.empty() ? std::to_string(resource.id) : formatted("{} \"{}\"", resource.id, resource.name);
}

draw::Image bitmapIcon(std::string_view data, int side) {
    constexpr uint8_t transparent = 0xFF;
    draw::Image image(side, side);
    if (data.size() != image.pixels.size())
        throw Malformed{0, formatted("its size is {}, and not {} bytes", data.size(), image.pixels.size())};
    for (size_t index = 0; index < data.size(); ++index)
        if (const auto entry = static_cast<uint8_t>(data[index]); entry != transparent)
            image.pixels[index] = draw::rgb(systemPalette[entry]);
    return image;
}

VectorIcon vectorIconOf(Session& session, const Resource& resource, Span span) {
    try {
        VectorIcon icon = readVectorIcon(resource.data);
        if (icon.missingPath) session.report(say::missingPath, span, titleOf(resource), *icon.missingPath);
        return icon;
    } catch (const Malformed& error) {
        try {
            VectorIcon icon = readVectorIcon(resource.data, true);
            session.report(say::earlyIcon, span, titleOf(resource));
            return icon;
        } catch (const Malformed&) {
            throw Malformed(error);
        }
    }
}

draw::Image drawIcon(Session& session, const Resource& icon, Span span, size_t& work) {
    const double scale = session.options.preview.scale;
    if (icon.code == "VICN"_code) return drawVectorIcon(session, span, vectorIconOf(session, icon, span), scale, work);
    const draw::Image image = icon.code == "PNG "_code ? draw::decodePng(icon.data)
                                                       : bitmapIcon(icon.data, icon.code == "ICON"_code ? 32 : 16);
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

} // namespace

void lintIcons(Session& session, const std::vector<Resource>& resources) {
    size_t work = 0;
    for (const Resource& resource : resources) {
        try {
            if (resource.code == "VICN"_code) vectorIconOf(session, resource, resource.span);
            if (resource.code == "PNG "_code && work < limits::drawing.most)
                work += draw::decodePng(resource.data).pixels.size();
        } catch (const Malformed& error) {
            session.report(say::unreadableIcon, resource.span, titleOf(resource), error.offset, error.problem);
        }
    }
}

draw::Image drawIcons(Session& session, const std::vector<Resource>& resources, Span file) {
    const std::string& wanted = session.options.preview.name;
    std::vector<draw::Image> images;
    Speller speller(wanted);
    std::vector<std::pair<const Resource*, Malformed>> faults;
    const auto placeOf = [&](const Resource& resource) { return resource.span ? resource.span : file; };
    size_t work = 0;
    size_t area = 0;
    for (const Resource& resource : resources) {
        if (!isIcon(resource)) continue;
        speller.offer(resource.name);
        session.result.subjects.push_back(resource.name.empty() ? std::to_string(resource.id)
                                                                : std::string(resource.name));
        if (!wanted.empty() && wanted != resource.name && wanted != std::to_string(resource.id)) continue;
        const Span span = placeOf(resource);
        try {
            images.push_back(drawIcon(session, resource, span, work));
            area += images.back().pixels.size();
            session.enforce(limits::pictureSize, area, span);
        } catch (const Malformed& error) {
            faults.emplace_back(&resource, error);
        }
    }
    for (const auto& [icon, error] : faults)
        session.report(say::corruptIcon.warningIf(!images.empty()), placeOf(*icon), titleOf(*icon), error.offset,
                       error.problem);
    if (session.failed()) throw Abandoned{};
    if (images.empty() && !wanted.empty()) session.reportUnknown("icon", file, speller).abandon();
    if (images.empty()) session.fail(say::nothingToShow, file, "icons");
    return sheetOf(session, images, file);
}

} // namespace kiln::rdef
