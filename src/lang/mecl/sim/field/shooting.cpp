#include "lang/mecl/sim/field/field.h"

// The instructions for emitters, bullets and lasers.
namespace kiln::mecl {
namespace {

BulletEmitter& emitterOf(Field& field, Enemy& enemy, int32_t number) {
    const int32_t emitterCount = field.game().emitterCount;
    if (number < 0 || number >= emitterCount)
        field.runtime.fault(formatted("there is no emitter {}, but only 0 to {}", number, emitterCount - 1));
    return enemy.emitters[number];
}

template <class Edit> void editMode(Field& field, BulletEmitter& emitter, size_t slot, const Edit& edit) {
    if (std::cmp_greater_equal(slot, field.game().modeSlotCount)) return;
    field.runtime.charge(mostModeSlots);
    const auto modes =
        emitter.pattern.modes ? std::make_shared<Modes>(*emitter.pattern.modes) : std::make_shared<Modes>();
    edit((*modes)[slot]);
    emitter.pattern.modes = modes;
}

void addMode(Field& field, BulletEmitter& emitter, Meaning meaning, Arguments args) {
    const op::ModeLayout layout = op::layoutOfMode(meaning);
    const size_t slot = layout.leading == 3 ? static_cast<uint32_t>(args.integer(1)) : emitter.nextSlot;
    const int32_t flag = args.integer(layout.leading);
    editMode(field, emitter, slot, [&](Mode& mode) {
        // A short instruction leaves the slot's other arguments as they are.
        mode.isSimultaneous = args.integer(layout.leading - 1) != 0;
        for (size_t index = 0; index < layout.places; ++index) {
            mode.integers[index] = args.integer(layout.leading + 1 + index);
            mode.reals[index] = args[layout.leading + 1 + layout.places + index];
        }
        interpretFlag(mode, field.rules(), field.game(), flag);
        if (mode.kind == ModeKind::unknown)
            field.runtime.skip(formatted("mode {}", flag), "it is not known what it does");
    });
    emitter.nextSlot = slot + 1;
}

/// The two numbers that an instruction sets, of those that it has for each rank or difficulty.
std::pair<float, float> chosenPair(Field& field, Meaning meaning, Arguments args) {
    if (meaning == op::speedsByRank || meaning == op::countsByRank)
        return {field.byRank(args, 1, 2), field.byRank(args, 2, 2)};
    if (meaning == op::setSpeeds || meaning == op::setCounts) return {args[1], args[2]};
    return {args[1 + field.runtime.difficultyUpToLunatic()], args[5 + field.runtime.difficultyUpToLunatic()]};
}

bool configure(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    BulletEmitter& emitter = emitterOf(field, enemy, args.integer(0));
    BulletPattern& pattern = emitter.pattern;
    switch (meaning) {
    case op::resetEmitter: emitter = {}; break;
    case op::setLook: std::tie(pattern.shape, pattern.colour) = std::pair(args.integer(1), args.integer(2)); break;
    case op::setAngles: std::tie(pattern.angle, pattern.angleStep) = std::pair(args[1], args[2]); break;
    case op::setSpeeds:
    case op::speedsByRank:
    case op::speedsByDifficulty: std::tie(pattern.speed, pattern.lastSpeed) = chosenPair(field, meaning, args); break;
    case op::setCounts:
    case op::countsByRank:
    case op::countsByDifficulty: {
        const auto [ways, layers] = chosenPair(field, meaning, args);
        std::tie(pattern.ways, pattern.layers) =
            std::pair(countOf(truncateToInt32(ways)), countOf(truncateToInt32(layers)));
        break;
    }
    case op::setStyle: pattern.style = args.integer(1); break;
    case op::setOffset: emitter.offset = args.point(1); break;
    case op::setPolarOffset: emitter.offset = Vector::polar(args[1], args[2]); break;
    case op::setDistance: pattern.distance = args[1]; break;
    case op::setBase: emitter.base = args[1] < highestKeepMarker ? std::nullopt : std::optional(args.point(1)); break;
    case op::oldMode:
    case op::modeInSlot:
    case op::longModeInSlot:
    case op::mode:
    case op::longMode: addMode(field, emitter, meaning, args); break;
    case op::setModeSub:
        editMode(field, emitter, static_cast<uint32_t>(args.integer(1)),
                 [&](Mode& mode) { mode.maker = &instruction; });
        break;
    case op::undoMode: emitter.nextSlot -= emitter.nextSlot > 0 ? 1 : 0; break;
    case op::copyEmitter: {
        BulletEmitter copy = emitterOf(field, enemy, args.integer(1));
        copy.nextSlot = emitter.nextSlot;
        if (!field.rules().emitters.copyTakesOffset) copy.offset = emitter.offset;
        emitter = std::move(copy);
        break;
    }
    case op::setLaserSize:
        emitter.laser = {args[1], args[2], args[3], args[4], emitter.laser.times, emitter.laser.flags};
        break;
    case op::setLaserTimes:
        emitter.laser.times = {args.integer(1), args.integer(2), args.integer(3), args.integer(4)};
        emitter.laser.flags = args.integer(5);
        break;
    default: return false;
    }
    return true;
}

void shootFromEmitter(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    BulletEmitter& emitter = emitterOf(field, enemy, args.integer(0));
    const ShotOrigin origin{emitter.originFor(enemy.position), &instruction, enemy.safeRadius};
    if (meaning == op::shoot) {
        // The game keeps a shot's origin where it keeps a laser's lengths.
        LaserSettings& laser = emitter.laser;
        std::tie(laser.firstLength, laser.length, laser.range) = std::tuple(origin.position.x, origin.position.y, 0.0F);
        return field.bullets.shoot(field, emitter.pattern, origin);
    }
    Laser::Kind kind = Laser::Kind::curved;
    if (meaning == op::shootLaser) kind = Laser::Kind::straight;
    if (meaning == op::shootFixedLaser) kind = Laser::Kind::fixed;
    Laser* made = field.lasers.shoot(field, kind, emitter.pattern, emitter.laser, origin);
    if (made && kind == Laser::Kind::fixed) made->id = args.integer(1);
}

/// th10 and th11 give a laser all its numbers at once, and take only its place and modes from the first emitter.
void shootGiven(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    constexpr float growth = 8;
    const BulletEmitter& emitter = enemy.emitters[0];
    const ShotOrigin origin{emitter.originFor(enemy.position), &instruction};
    if (instruction.meaning() == op::shootGivenLaser) {
        const BulletPattern pattern{.shape = args.integer(0),
                                    .colour = args.integer(1),
                                    .angle = args[2],
                                    .speed = args[3],
                                    .modes = emitter.pattern.modes};
        field.lasers.shoot(field, Laser::Kind::straight, pattern,
                           {args.readAsFloat(4), args[5], args.readAsFloat(6), args[7]}, origin);
        return;
    }
    const BulletPattern pattern{.shape = args.integer(1), .colour = args.integer(2), .angle = args[3], .speed = growth};
    const std::array times{args.integer(6), args.integer(7), args.integer(8), args.integer(9)};
    const LaserSettings settings{args[4], args[5], 0, args[10], times, args.integer(11)};
    if (Laser* made = field.lasers.shoot(field, Laser::Kind::fixed, pattern, settings, origin))
        made->id = args.integer(0);
}

void cancel(Field& field, Vector centre, Meaning meaning, Arguments args) {
    const bool isWeak = meaning == op::cancelUnprotected || meaning == op::cancelRectangle;
    const Hazard rectangle{.centre = centre, .reach = args.point(0) * 0.5F};
    field.runtime.charge(field.bullets.live.size());
    std::erase_if(field.bullets.live, [&](const Bullet& bullet) {
        if (isWeak && bullet.protectedFor > 0) return false;
        if (meaning != op::cancelRectangle) return (bullet.position - centre).isWithin(args[0] + bullet.hitRadius / 2);
        const float radius = bullet.hitRadius * bullet.size;
        return rectangle.clearanceOf(bullet.position) <= radius && bullet.position.isOnField(radius);
    });
    if (meaning != op::cancelRectangle) field.lasers.cancel(field, centre, args[0]);
}

} // namespace

bool performShooting(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    switch (meaning) {
    case op::shoot:
    case op::shootLaser:
    case op::shootFixedLaser:
    case op::shootCurvedLaser: shootFromEmitter(field, enemy, instruction, args); break;
    case op::shootGivenLaser:
    case op::shootGivenFixedLaser: shootGiven(field, enemy, instruction, args); break;
    case op::clearBullets: field.cancelAllShots(); return true;
    case op::clearLasers: field.lasers.live.clear(); return true;
    case op::cancelAround:
    case op::clearAround:
    case op::cancelUnprotected:
    case op::cancelRectangle: cancel(field, enemy.position, meaning, args); return true;
    default:
        return op::takesEmitter(meaning) ? configure(field, enemy, instruction, args)
                                         : field.lasers.control(meaning, args);
    }
    enemy.isVisible = true;
    return true;
}

} // namespace kiln::mecl
