#pragma once

#include "compilation/session.h"

namespace kiln::mtl {

/// An animation, a sound or a sprite, by its numbers.
struct Resource {
    enum class Kind : uint8_t { animation, sound, sprite };

    Kind kind;
    int32_t group;
    int32_t index = 0;
    Span span = {};

    std::string_view kindName() const {
        constexpr std::string_view names[] = {"animation", "sound", "sprite"};
        return names[static_cast<size_t>(kind)];
    }
    std::string numbers() const {
        return kind == Kind::animation ? std::to_string(group) : formatted("{}, {}", group, index);
    }
};

/// The animations of an AIR file, the sounds of an SND file, or the sprites of an SFF file.
struct Inventory {
    std::string path;
    std::set<std::pair<int32_t, int32_t>> items;
};

/// There is one inventory for each kind. It is absent if there is no file to check against.
using Inventories = std::array<std::optional<Inventory>, 3>;

/// The numbers of the animations, sounds or sprites in an AIR, SND or SFF (v1 or v2) file. Throws `Malformed`.
std::set<std::pair<int32_t, int32_t>> readInventory(Resource::Kind kind, const std::string& bytes);

/// The bytes of each WAV file in an SND file, by its two numbers.
using Sounds = std::map<std::pair<int32_t, int32_t>, std::string_view>;
/// Throws `Malformed`.
Sounds readSounds(const std::string& bytes);

/// Warns of each `Clsn1: N` or `Clsn2: N` in an AIR file that fewer than N boxes follow.
void checkBoxCounts(Session& session, SourceId air);

/// Lets editors show the animations and sprites that an AIR file numbers.
void indexAnimations(Session& session, SourceId air);

} // namespace kiln::mtl
