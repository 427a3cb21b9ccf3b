#include "lang/mtl/preview/artwork.h"

#include "lang/mtl/assets/game.h"
#include "lang/mtl/catalogue.h"
#include "source/code_pages.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

constexpr Limit unpacked{"sprite memory", size_t{64} << 20, "pixels"};

} // namespace

template <class Work> void Artwork::reading(const Work& work) {
    try {
        work();
    } catch (const Malformed& error) {
        session_.fail(say::corruptFile, session_.sources.wholeFile(path_), error.offset, error.problem);
    }
}

Artwork::Artwork(Session& session, const std::string& definition) : session_(session), folder_(folderOf(definition)) {
    if (definition.empty()) return;
    const std::optional<SourceId> source = session.loader.load(definition);
    if (!source) throw Abandoned{};
    definition_ = readSections(session.sources.text(*source), *source);
    if (!definition_.find("Files"))
        session.fail(say::missingKey, session.sources.wholeFile(definition), "a character", "[Files]");
    const auto sprites = pathOf("sprite");
    if (!sprites) return;
    std::tie(path_, site_) = *sprites;
    open();
}

Artwork::Artwork(Session& session, const std::string& path, Span site) : session_(session), path_(path), site_(site) {
    if (!path.empty()) open();
}

void Artwork::open() {
    bytes_ = session_.loader.readBytes(path_, site_).value_or("");
    if (session_.failed()) throw Abandoned{};
    reading([&] { file_.emplace(bytes_); });
    if (const auto number = file_->repeatedPalette())
        session_.report(
            say::unreadAsset, site_, path_,
            formatted("has palette {},{} twice, and the first counts for both", number->first, number->second));
}

std::string_view Artwork::actOf(int32_t palette) {
    const auto [known, isNew] = acts_.try_emplace(palette);
    if (const auto act = isNew && definition_.find("Files") ? pathOf(formatted("pal{}", palette)) : std::nullopt)
        known->second = session_.loader.readBytes(act->first, act->second).value_or("");
    return known->second;
}

std::optional<std::pair<std::string, Span>> Artwork::pathOf(std::string_view key) {
    const Entry* entry = definition_.find("Files")->find(key);
    if (!entry || entry->value.empty()) return std::nullopt;
    FileFinder finder(session_.files);
    std::optional<std::string> path = finder.find(folder_, entry->value);
    if (!path) path = findGame(session_, finder, folder_).find(finder, entry->value);
    if (!path)
        session_.report(say::unreadAsset, entry->span, readableName(entry->value, session_.sources), "is missing");
    return path ? std::optional(std::pair(*path, entry->span)) : std::nullopt;
}

engine::Animations Artwork::animations() {
    const auto air = pathOf("anim");
    const std::optional<SourceId> source = air ? session_.loader.load(air->first, air->second) : std::nullopt;
    return source ? engine::Animations(session_.sources.text(*source)) : engine::Animations();
}

size_t Artwork::tidy() {
    const size_t recent = pixels_ - pixelsAtLastTidy_;
    if (pixels_ > unpacked.most / 2) {
        sprites_.clear();
        pixels_ = 0;
    }
    pixelsAtLastTidy_ = pixels_;
    return recent;
}

const Sprite* Artwork::find(int32_t group, int32_t image, const engine::PaletteRemap& remap) {
    // Group -1 is the way to show nothing.
    if (!file_ || group < 0) return nullptr;
    const auto [known, isNew] =
        sprites_.try_emplace({SpriteFile::Number(group, image), remap.source, remap.destination});
    std::optional<Sprite>& sprite = known->second;
    if (isNew) {
        const bool isOwnPalette = remap.source == SpriteFile::Number(1, 1) && remap.destination.first == 1;
        const std::string_view act = actOf(isOwnPalette ? remap.destination.second : 1);
        reading([&] { sprite = file_->find({group, image}, {act, remap.source, remap.destination}); });
        if (!sprite) session_.report(say::absentResource, site_, "sprite", formatted("{}, {}", group, image), path_);
        pixels_ += sprite ? sprite->image.pixels.size() : 0;
        session_.enforce(unpacked, pixels_, site_);
    }
    return sprite ? &*sprite : nullptr;
}

} // namespace kiln::mtl
