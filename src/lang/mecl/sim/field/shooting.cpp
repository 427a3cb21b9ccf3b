#include "lang/mecl/sim/field/field.h"

// The instructions for emitters, bullets and lasers.
namespace kiln::mecl {
namespace {

BulletEmitter& emitterOf(Stage& stage, Enemy& enemy, int32_t number) {
    const int32_t emitterCount = stage.game().emitterCount();
    if (number < 0 || number >= emitterCount)
        stage.fault(formatted("there is no emitter {}, but only 0 to {}", number, emitterCount - 1));
    return enemy.emitters[number];
}

template <class Edit> void editMode(Stage& stage, BulletEmitter& emitter, size_t slot, const Edit& edit) {
    if (std::cmp_greater_equal(slot, stage.game().modeSlotCount())) return;
    stage.charge(mostModeSlots);
    const auto modes =
        emitter.volley.modes ? std::make_shared<Modes>(*emitter.volley.modes) : std::make_shared<Modes>();
    edit((*modes)[slot]);
    emitter.volley.modes = modes;
}

void addMode(Stage& stage, BulletEmitter& emitter, Meaning meaning, Operands given) {
    const op::ModeLayout layout = op::layoutOfMode(meaning);
    const size_t slot = layout.leading == 3 ? static_cast<uint32_t>(given.integer(1)) : emitter.nextSlot;
    const int32_t flag = given.integer(layout.leading);
    editMode(stage, emitter, slot, [&](Mode& mode) {
        mode = {.isSimultaneous = given.integer(layout.leading - 1) != 0, .maker = mode.maker};
        for (size_t index = 0; index < layout.places; ++index) {
            mode.integers[index] = given.integer(layout.leading + 1 + index);
            mode.reals[index] = given[layout.leading + 1 + layout.places + index];
        }
        interpretFlag(mode, stage.game(), flag);
        if (mode.kind == Mode::Kind::unknown) stage.skip(formatted("mode {}", flag), "it is not known what it does");
    });
    emitter.nextSlot = slot + 1;
}

/// The two numbers that an instruction sets, of those that it has for each rank or difficulty.
std::pair<float, float> chosenPair(Stage& stage, Meaning meaning, Operands given) {
    if (meaning == op::speedsByRank || meaning == op::countsByRank)
        return {stage.byRank(given, 1, 2), stage.byRank(given, 2, 2)};
    if (meaning == op::setSpeeds || meaning == op::setCounts) return {given[1], given[2]};
    return {given[1 + stage.levelOfFour()], given[5 + stage.levelOfFour()]};
}

bool configure(Stage& stage, Enemy& enemy, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    BulletEmitter& emitter = emitterOf(stage, enemy, given.integer(0));
    Volley& volley = emitter.volley;
    switch (meaning) {
    case op::resetEmitter: emitter = {}; break;
    case op::setLook: std::tie(volley.shape, volley.colour) = std::pair(given.integer(1), given.integer(2)); break;
    case op::setAngles: std::tie(volley.angle, volley.angleStep) = std::pair(given[1], given[2]); break;
    case op::setSpeeds:
    case op::speedsByRank:
    case op::speedsByDifficulty: std::tie(volley.speed, volley.lastSpeed) = chosenPair(stage, meaning, given); break;
    case op::setCounts:
    case op::countsByRank:
    case op::countsByDifficulty: {
        const auto [ways, layers] = chosenPair(stage, meaning, given);
        std::tie(volley.ways, volley.layers) = std::pair(truncateToInt32(ways), truncateToInt32(layers));
        break;
    }
    case op::setStyle: volley.style = given.integer(1); break;
    case op::setOffset: emitter.offset = given.point(1); break;
    case op::setPolarOffset: emitter.polarOffset = Vector::polar(given[1], given[2]); break;
    case op::setDistance: volley.distance = given[1]; break;
    case op::setBase: emitter.base = given[1] <= -990 ? std::nullopt : std::optional(given.point(1)); break;
    case op::oldMode:
    case op::modeInSlot:
    case op::longModeInSlot:
    case op::mode:
    case op::longMode: addMode(stage, emitter, meaning, given); break;
    case op::setModeSub:
        editMode(stage, emitter, static_cast<uint32_t>(given.integer(1)), [&](Mode& mode) { mode.maker = &action; });
        break;
    case op::undoMode: emitter.nextSlot -= emitter.nextSlot > 0 ? 1 : 0; break;
    case op::copyEmitter: {
        const size_t nextSlot = emitter.nextSlot;
        emitter = emitterOf(stage, enemy, given.integer(1));
        emitter.nextSlot = nextSlot;
        break;
    }
    case op::setLaserSize:
        emitter.laser = {given[1], given[2], given[3], given[4], emitter.laser.times, emitter.laser.flags};
        break;
    case op::setLaserTimes:
        emitter.laser.times = {given.integer(1), given.integer(2), given.integer(3), given.integer(4)};
        emitter.laser.flags = given.integer(5);
        break;
    default: return false;
    }
    return true;
}

void shootFromEmitter(Stage& stage, Enemy& enemy, Meaning meaning, Operands given) {
    const BulletEmitter& emitter = emitterOf(stage, enemy, given.integer(0));
    const Vector origin = emitter.originFor(enemy.position());
    if (meaning == op::shoot) return stage.bullets.shoot(stage, emitter.volley, origin, enemy.safeRadius);
    const Laser::Kind kind = meaning == op::shootLaser        ? Laser::Kind::straight
                             : meaning == op::shootFixedLaser ? Laser::Kind::fixed
                                                              : Laser::Kind::curved;
    stage.lasers.shoot(stage, kind, emitter.volley, emitter.laser, origin, given.integer(1));
}

/// th10 and th11 give a laser all its numbers at once, and take only its place and modes from the first emitter.
void shootGiven(Stage& stage, Enemy& enemy, Meaning meaning, Operands given) {
    constexpr float growth = 8;
    const BulletEmitter& emitter = enemy.emitters[0];
    const Vector origin = emitter.originFor(enemy.position());
    if (meaning == op::shootGivenLaser)
        return stage.lasers.shoot(stage, Laser::Kind::straight,
                                  {.shape = given.integer(0),
                                   .colour = given.integer(1),
                                   .angle = given[2],
                                   .speed = given[3],
                                   .modes = emitter.volley.modes},
                                  {given[4], given[5], given[6], given[7]}, origin);
    stage.lasers.shoot(stage, Laser::Kind::fixed,
                       {.shape = given.integer(1), .colour = given.integer(2), .angle = given[3], .speed = growth},
                       {given[4],
                        given[5],
                        0,
                        given[10],
                        {given.integer(6), given.integer(7), given.integer(8), given.integer(9)},
                        given.integer(11)},
                       origin, given.integer(0));
}

void cancel(Stage& stage, Vector centre, Meaning meaning, Operands given) {
    const bool isWeak = meaning == op::cancelUnprotected || meaning == op::cancelRectangle;
    stage.charge(stage.bullets.live.size() + stage.lasers.live.size());
    std::erase_if(stage.bullets.live, [&](const Bullet& bullet) {
        const Vector offset = bullet.position - centre;
        return (!isWeak || bullet.age >= bullet.protectedUntil) &&
               (meaning == op::cancelRectangle
                    ? std::abs(offset.x) <= given[0] / 2 && std::abs(offset.y) <= given[1] / 2
                    : offset.isWithin(given[0]));
    });
    if (meaning != op::cancelRectangle) stage.lasers.cancel(centre, given[0]);
}

} // namespace

bool performShooting(Stage& stage, Enemy& enemy, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    switch (meaning) {
    case op::shoot:
    case op::shootLaser:
    case op::shootFixedLaser:
    case op::shootCurvedLaser: shootFromEmitter(stage, enemy, meaning, given); break;
    case op::shootGivenLaser:
    case op::shootGivenFixedLaser: shootGiven(stage, enemy, meaning, given); break;
    case op::clearBullets: stage.cancelAllShots(); return true;
    case op::clearLasers: stage.lasers.cancel({}, HUGE_VALF); return true;
    case op::cancelAround:
    case op::clearAround:
    case op::cancelUnprotected:
    case op::cancelRectangle: cancel(stage, enemy.position(), meaning, given); return true;
    default:
        return op::takesEmitter(meaning) ? configure(stage, enemy, action, given)
                                         : stage.lasers.control(meaning, given);
    }
    enemy.isVisible = true;
    return true;
}

} // namespace kiln::mecl
