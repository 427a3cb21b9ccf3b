#include "lang/mtl/engine/mechanics/boxes.h"

#include <cmath>

namespace kiln::mtl::engine {

Box Boxes::placed(const Box& box) const {
    const bool isMirrored = (facing < 0) != (scale.x < 0);
    const float width = std::abs(scale.x);
    return {(isMirrored ? -box.right : box.left) * width + origin.x, box.top * scale.y + origin.y,
            (isMirrored ? -box.left : box.right) * width + origin.x, box.bottom * scale.y + origin.y};
}

bool Boxes::touch(const Boxes& other) const {
    for (const Box& own : boxes) {
        const Box a = placed(own);
        for (const Box& theirs : other.boxes)
            if (const Box b = other.placed(theirs);
                a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom)
                return true;
    }
    return false;
}

Boxes placeOf(const Setup& setup, const Entity& entity) {
    // They have the scale of the character whose animation it is, whatever a helper's own.
    const CharacterCode& artist = *setup.characters[entity.animationSide];
    const Vector offset{entity.sizes["size.draw.offset.x"] * entity.facing + entity.drawOffset.x / entity.scale,
                        entity.sizes["size.draw.offset.y"] + entity.drawOffset.y / entity.scale};
    const Vector at = entity.screenPosition();
    return {{},
            {at.x + offset.x * entity.scale, at.y + offset.y * entity.scale},
            Vector{artist.constants["size.xscale"], artist.constants["size.yscale"]} * artist.scale(),
            entity.facing};
}

Boxes boxesOf(const Setup& setup, const Entity& entity, BoxKind kind) {
    if (!entity.element || (entity.element->*kind).empty()) return {};
    Boxes placed = placeOf(setup, entity);
    placed.boxes = entity.element->*kind;
    return placed;
}

Boxes boxesOf(const Projectile& shot, BoxKind kind) {
    const Element* element = shot.playhead.element();
    if (!element) return {};
    return {element->*kind, shot.position * shot.scale, shot.boxScale * shot.scale, shot.facing};
}

} // namespace kiln::mtl::engine
