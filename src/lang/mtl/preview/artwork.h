#pragma once

#include "compilation/session.h"
#include "lang/mtl/assets/sprites.h"
#include "lang/mtl/engine/present/figure.h"

namespace kiln::mtl {

/// The sprites of a character, a stage or some effects, each unpacked once. What is missing is warned of, and damage is
/// an error.
class Artwork {
public:
    /// Takes a character's `.def`. Without one, there is nothing to show.
    Artwork(Session& session, const std::string& definition);
    /// Takes an SFF file, which `site` names. With an empty path, there is nothing to show.
    Artwork(Session& session, const std::string& path, Span site);

    bool hasSprites() const { return file_.has_value(); }
    /// Returns null if there is no such sprite.
    const Sprite* find(int32_t group, int32_t image, const engine::PaletteRemap& remap = {});
    /// Forgets the unpacked sprites if they take much memory. Returns how many pixels have been unpacked since the last
    /// call.
    size_t tidy();
    /// Reads its AIR file.
    engine::Animations animations();
    /// Finds a file that `[Files]` names, and where it does.
    std::optional<std::pair<std::string, Span>> pathOf(std::string_view key);

private:
    void open();
    /// Returns the bytes of the ACT file for one of the character's palettes, if it has one.
    std::string_view actOf(int32_t palette);
    template <class Work> void reading(const Work& work);

    Session& session_;
    std::string folder_;
    IniFile definition_;
    std::string path_;
    Span site_;
    std::string bytes_;
    std::map<int32_t, std::string> acts_;
    std::optional<SpriteFile> file_;
    /// The key is a sprite's number, and the two palettes of its remap.
    std::map<std::array<SpriteFile::Number, 3>, std::optional<Sprite>> sprites_;
    size_t pixels_ = 0;
    size_t pixelsAtLastTidy_ = 0;
};

} // namespace kiln::mtl
