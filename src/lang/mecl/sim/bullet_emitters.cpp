#include "lang/mecl/sim/bullet_emitters.h"

#include "lang/mecl/format/opcodes.h"

namespace kiln::mecl {
namespace {

void addMode(BulletEmitter& emitter, uint16_t opcode, Operands given) {
    const auto [leading, places] = op::layoutOfMode(opcode);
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

bool configureEmitter(std::map<int32_t, BulletEmitter>& emitters, uint16_t opcode, Operands given) {
    constexpr int32_t emitterCount = 16;
    if (opcode < 600 || opcode > 641 || given.integer(0) < 0 || given.integer(0) >= emitterCount) return false;
    BulletEmitter& emitter = emitters[given.integer(0)];
    Volley& volley = emitter.volley;
    // Of the values for each rank, those for the middle one.
    const size_t middle = given.values.size() > 5 ? given.values.size() / 2 : 1;
    switch (opcode) {
    case 600: emitter = {}; break;
    case 602: std::tie(volley.shape, volley.colour) = std::pair(given.integer(1), given.integer(2)); break;
    case 603: emitter.offset = given.point(1); break;
    case 604: std::tie(volley.angle, volley.angleStep) = std::pair(given[1], given[2]); break;
    case 605:
    case 617:
    case 618:
    case 619: std::tie(volley.speed, volley.lastSpeed) = std::pair(given[middle], given[middle + 1]); break;
    case 606:
    case 620:
    case 621:
    case 622: std::tie(volley.ways, volley.layers) = std::pair(given.integer(middle), given.integer(middle + 1)); break;
    case 607: volley.style = given.integer(1); break;
    case op::modeInSlot:
    case op::longModeInSlot:
    case op::mode:
    case op::longMode: addMode(emitter, opcode, given); break;
    case 614: emitter = emitters[std::clamp(given.integer(1), 0, emitterCount - 1)]; break;
    case 626: emitter.offset = Vector::polar(given[1], given[2]); break;
    case 627: volley.distance = given[1]; break;
    case 628: emitter.base = given[1] <= -990 ? std::nullopt : std::optional(given.point(1)); break;
    case 641: emitter.nextSlot -= emitter.nextSlot > 0 ? 1 : 0; break;
    default: return false;
    }
    return true;
}

} // namespace kiln::mecl
