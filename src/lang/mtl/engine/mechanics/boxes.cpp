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
    const CharacterCode& artist = *setup.characters[entity.anim.owner];
    const Vector offset{entity.body.sizes["size.draw.offset.x"] * entity.body.facing +
                            entity.body.drawOffset.x / entity.body.scale,
                        entity.body.sizes["size.draw.offset.y"] + entity.body.drawOffset.y / entity.body.scale};
    const Vector at = entity.screenPosition();
    return {{},
            {at.x + offset.x * entity.body.scale, at.y + offset.y * entity.body.scale},
            Vector{artist.constants["size.xscale"], artist.constants["size.yscale"]} * artist.scale(),
            entity.body.facing};
}

Boxes boxesOf(const Setup& setup, const Entity& entity, BoxKind kind) {
    if (!entity.anim.element || (entity.anim.element->*kind).empty()) return {};
    Boxes placed = placeOf(setup, entity);
    placed.boxes = entity.anim.element->*kind;
    return placed;
}

Boxes boxesOf(const Projectile& shot, BoxKind kind) {
    const Element* element = shot.anim.playhead.element();
    if (!element) return {};
    return {element->*kind, shot.body.position * shot.body.scale, shot.body.boxScale * shot.body.scale,
            shot.body.facing};
}

} // namespace kiln::mtl::engine
