#pragma once

#include "compilation/session.h"
#include "lang/mtl/assets/sprites.h"
#include "lang/mtl/engine/setup/animations.h"

namespace kiln::mtl {

/// A character's sprites, each unpacked once. What is missing is warned of, and damage is an error.
class Artwork {
public:
    /// Without a definition, there is nothing to show.
    Artwork(Session& session, const std::string& definition);

    bool hasSprites() const { return file_.has_value(); }
    /// Returns null if there is no such sprite.
    const Sprite* find(int32_t group, int32_t image);
    /// Reads its AIR file.
    engine::Animations animations();

private:
    /// Of a file that `[Files]` names, and where it does.
    std::optional<std::pair<std::string, Span>> pathOf(std::string_view key);
    template <class Work> void reading(const Work& work);

    Session& session_;
    std::string folder_;
    IniFile definition_;
    std::string path_;
    Span site_;
    std::string bytes_;
    std::string palette_;
    std::optional<SpriteFile> file_;
    std::map<SpriteFile::Number, std::optional<Sprite>> sprites_;
    size_t pixels_ = 0;
};

} // namespace kiln::mtl
