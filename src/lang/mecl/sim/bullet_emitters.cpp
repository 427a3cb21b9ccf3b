#include "lang/mecl/sim/bullet_emitters.h"

#include "lang/mecl/format/meanings.h"

namespace kiln::mecl {
namespace {

void addMode(BulletEmitter& emitter, Meaning meaning, Operands given) {
    const auto [leading, places] = op::layoutOfMode(meaning);
    const size_t channel = leading - 1;
    const size_t slot = channel == 2 ? static_cast<uint32_t>(given.integer(1)) : emitter.nextSlot;
    Modes modes = emitter.volley.modes ? *emitter.volley.modes : Modes();
    if (slot >= modes.size()) return;
    modes[slot] = {given.integer(channel + 1), given.integer(channel) != 0};
    for (size_t index = 0; index < places; ++index) {
        modes[slot].integers[index] = given.integer(channel + 2 + index);
        modes[slot].reals[index] = given[channel + 2 + places + index];
    }
    emitter.volley.modes = std::make_shared<const Modes>(modes);
    emitter.nextSlot = slot + 1;
}

} // namespace

bool configureEmitter(std::map<int32_t, BulletEmitter>& emitters, Meaning meaning, Operands given) {
    constexpr int32_t emitterCount = 16;
    if (meaning < op::resetEmitter || meaning > op::undoMode || given.integer(0) < 0 ||
        given.integer(0) >= emitterCount)
        return false;
    BulletEmitter& emitter = emitters[given.integer(0)];
    Volley& volley = emitter.volley;
    // Of the values for each rank, those for the middle one.
    const size_t middle = given.values.size() > 5 ? given.values.size() / 2 : 1;
    switch (meaning) {
    case op::resetEmitter: emitter = {}; break;
    case op::setLook: std::tie(volley.shape, volley.colour) = std::pair(given.integer(1), given.integer(2)); break;
    case op::setOffset: emitter.offset = given.point(1); break;
    case op::setAngles: std::tie(volley.angle, volley.angleStep) = std::pair(given[1], given[2]); break;
    case op::setSpeeds:
    case op::speedsByRank:
        std::tie(volley.speed, volley.lastSpeed) = std::pair(given[middle], given[middle + 1]);
        break;
    case op::setCounts:
    case op::countsByRank:
        std::tie(volley.ways, volley.layers) = std::pair(given.integer(middle), given.integer(middle + 1));
        break;
    case op::setStyle: volley.style = given.integer(1); break;
    case op::modeInSlot:
    case op::longModeInSlot:
    case op::mode:
    case op::longMode: addMode(emitter, meaning, given); break;
    case op::copyEmitter: emitter = emitters[std::clamp(given.integer(1), 0, emitterCount - 1)]; break;
    case op::setPolarOffset: emitter.offset = Vector::polar(given[1], given[2]); break;
    case op::setDistance: volley.distance = given[1]; break;
    case op::setBase: emitter.base = given[1] <= -990 ? std::nullopt : std::optional(given.point(1)); break;
    case op::undoMode: emitter.nextSlot -= emitter.nextSlot > 0 ? 1 : 0; break;
    default: return false;
    }
    return true;
}

} // namespace kiln::mecl
