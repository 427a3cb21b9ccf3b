#include "lang/mecl/sim/field/field.h"

// The instructions for an enemy itself.
namespace kiln::mecl {
namespace {

/// With three or five values, the games count the variable itself as the first. So a low rank leaves it as it is, and
/// this returns false.
bool setByRank(Field& field, Arguments args) {
    const float rank = field.rank();
    const auto reached = [&](auto... bounds) { return (size_t{rank >= bounds} + ...); };
    if (args.values.size() <= 3) {
        args.values[0] = Number::of(field.byRank(args, 1, 1));
        return true;
    }
    const size_t index = args.values.size() == 4 ? 2 * reached(512.0F) : reached(-400.0F, -200.0F, 200.0F, 600.0F);
    args.values[0] = args.values[index];
    return index > 0;
}

/// The instructions that give results in their arguments. They work in a bare run too.
bool calculate(Field& field, Meaning meaning, Arguments args) {
    const auto give = [&](auto... results) {
        size_t index = 0;
        for (const auto result : {results...})
            if (index < args.values.size()) args.values[index++] = Number::of(result);
    };
    const auto givePoint = [&](Vector point) { give(point.x, point.y); };
    switch (meaning) {
    case op::fromPolar: givePoint(Vector::polar(normalAngle(args[2]), args[3])); break;
    case op::normalize: give(normalAngle(args[0])); break;
    case op::squaredLength: give(args.point(1).dot(args.point(1))); break;
    case op::length: give(args.point(1).length()); break;
    case op::angleBetween: give((args.point(3) - args.point(1)).angle()); break;
    case op::angleDifference: give(normalAngle(args[2] - args[1])); break;
    case op::rotate: givePoint(args.point(2).turned(args[4])); break;
    case op::pointOnEllipse: givePoint(pointOnEllipse(args[2], args[3], args[4], args[5])); break;
    case op::angleToPlayer: give((field.player.sight() - args.point(1)).angle()); break;
    case op::setByRank: return !args.values.empty() && setByRank(field, args);
    case op::randomPoint: {
        const float angle = field.random.signedUnit() * halfTurn;
        // The distance spreads to both sides of the first radius.
        givePoint(Vector::polar(angle, field.random.signedUnit() * (args[3] - args[2]) + args[2]));
        break;
    }
    case op::select:
    case op::setByLevel: {
        const size_t index = meaning == op::select ? 2 + size_t{static_cast<uint32_t>(args.integer(1))}
                                                   : 1 + static_cast<size_t>(field.runtime.difficulty);
        if (args.values.size() < 3) return false;
        args.values[0] = args.values[std::min(index, args.values.size() - 1)];
        break;
    }
    case op::isAlive: give(int32_t{field.enemyWithId(args.integer(1)) != nullptr}); break;
    case op::enemyPosition:
        if (const Enemy* other = field.enemyWithId(args.integer(2))) givePoint(other->position);
        break;
    default: return false;
    }
    return true;
}

/// Returns an angle away from the sides of the enemy's bounds, and otherwise mostly toward the player.
float wanderingAngle(Field& field, const Enemy& enemy) {
    constexpr int chancesToTurnAway = 3;
    const bool mayTurnAway = field.rules().enemies.wanderingMayTurnAway;
    const Vector off = enemy.position - enemy.boundsCentre;
    const bool isAtSide = std::abs(off.x) > enemy.boundsSize.x / 4;
    const float narrowing = mayTurnAway ? 4 : 2;
    float angle = field.random.signedUnit() * halfTurn / (isAtSide ? 3 : narrowing);
    bool goesRight = isAtSide ? off.x < 0 : field.player.sight().x > enemy.position.x;
    if (!isAtSide && mayTurnAway && field.random.next16() % chancesToTurnAway == 0) goesRight = !goesRight;
    if (!goesRight) angle += halfTurn;
    // From the middle, the later games leave the angle unwrapped, so that it may still lead out of the bounds.
    if (isAtSide || !mayTurnAway) angle = normalAngle(angle);
    return std::abs(off.y) > enemy.boundsSize.y / 4 ? std::copysign(angle, -off.y) : angle;
}

void move(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Rules& rules = field.rules();
    Meaning meaning = instruction.meaning();
    Motion& motion = instruction.isRelative ? enemy.relative : enemy.absolute;
    bool isMirrored = enemy.isMirrored;
    enemy.isVisible = true;
    switch (meaning) {
    case op::wander:
        // The later games forget to pass the mode on.
        return motion.wander(args.integer(0),
                             rules.enemies.wanderingMayTurnAway ? std::nullopt : std::optional(args.integer(1)),
                             wanderingAngle(field, enemy), args[2]);
    case op::joinBoss:
    case op::joinEnemy:
        if (const Enemy* other = meaning == op::joinBoss ? field.boss() : field.enemyWithId(args.integer(0)))
            motion.position = other->position;
        return;
    case op::setMirrored: enemy.isMirrored = args.integer(0) != 0; return;
    case op::resetMovement:
        enemy.absolute.position = enemy.absolute.position + std::exchange(enemy.relative.position, {});
        enemy.absolute.stop();
        enemy.relative.stop();
        return;
    case op::setVelocityUnmirrored:
    case op::steerUnmirrored:
        meaning = meaning == op::steerUnmirrored ? op::steer : op::setVelocity;
        isMirrored = false;
        break;
    default: break;
    }
    if (!motion.perform(rules, meaning, args, isMirrored)) return;
    // A jump to a place gives the enemy no velocity.
    if (meaning == op::place) enemy.position = enemy.absolute.position + enemy.relative.position;
    enemy.updatePosition(rules);
}

void spawn(Field& field, Enemy& parent, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    const bool isAbsolute = meaning == op::spawnAbsolute || meaning == op::spawnAbsoluteMirrored ||
                            meaning == op::spawnFillerAbsolute || meaning == op::spawnFillerAbsoluteMirrored;
    const bool mirrors =
        meaning == op::spawnMirrored || meaning == op::spawnAbsoluteMirrored || meaning >= op::spawnFillerMirrored;
    // The last four make the filler between waves, which the game leaves out while there is a boss.
    if ((meaning >= op::spawnFiller && field.boss()) || std::ssize(field.enemies) >= field.enemyLimit) return;
    Vector at = args.point(1) + (isAbsolute ? Vector() : parent.position);
    if (parent.isMirrored) at.x = -at.x;
    Enemy& made = field.add(*instruction.callee, at);
    made.isMirrored = mirrors != parent.isMirrored;
    made.variables = parent.variables;
    made.parent = parent.id;
    made.source = &instruction;
    made.life = made.fullLife = args.integer(meaning == op::spawnInDepth ? 4 : 3);
    field.giveTurn(made);
}

/// Converts a game's flags to the bits of `Enemy::Flag`.
int32_t usualFlags(const Rules& rules, int32_t flags) {
    if (!rules.enemies.hasOneOffscreenFlag) return flags;
    // The single offscreen flag becomes both of the later ones, and the flags above it move up.
    constexpr int32_t upToOffscreen = Enemy::noHurtbox | Enemy::noHitbox | Enemy::staysBeside;
    constexpr int32_t fromOffscreen = UINT16_MAX & ~(Enemy::noHurtbox | Enemy::noHitbox);
    return (flags & upToOffscreen) | (flags & fromOffscreen) << 1;
}

void killUnprotected(Field& field, Meaning meaning, int32_t group) {
    constexpr int32_t protecting = Enemy::intangible | Enemy::survives | Enemy::survivesKilling;
    field.runtime.charge(field.enemies.size());
    for (Enemy& other : field.enemies) {
        const bool isProtected =
            ((other.flags & protecting) != 0 || other.bossSlot >= 0) && (other.flags & Enemy::neverSurvives) == 0;
        if (isProtected || !other.isListed || (meaning == op::killGroup && other.group != group)) continue;
        if (meaning == op::removeAll) other.deathSub = nullptr;
        field.kill(other, "is killed");
    }
}

Enemy::Interrupt& interruptIn(Field& field, Enemy& enemy, int32_t slot) {
    if (slot < 0 || slot >= std::ssize(enemy.interrupts))
        field.runtime.fault(formatted("there is no interrupt {}, but only 0 to 7", slot));
    return enemy.interrupts[static_cast<size_t>(slot)];
}

/// Life, interrupts, cards, and what one enemy does to others.
bool fight(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    const int32_t first = args.integer(0);
    switch (meaning) {
    case op::setLife: enemy.fullLife = first; [[fallthrough]];
    case op::setLifeLeft: enemy.life = first; break;
    case op::setBoss: field.setBoss(enemy, first); break;
    case op::setInterrupt:
        interruptIn(field, enemy, first) = {args.integer(1), args.integer(2), &instruction, &instruction};
        break;
    case op::setTimeout: interruptIn(field, enemy, first).onTimeout = &instruction; break;
    case op::startCard:
        field.card = &instruction;
        enemy.hasArmour = true;
        [[fallthrough]];
    case op::resetTimer: enemy.timer = 0; break;
    case op::endCard: field.card = nullptr; [[fallthrough]];
    case op::setArmour: enemy.hasArmour = first != 0; break;
    case op::setInvincible: enemy.invincibleFor = first; break;
    case op::suspendHitbox: enemy.harmlessFor = first; break;
    case op::setDeathSub: enemy.deathSub = instruction.callee; break;
    case op::die:
        field.kill(enemy, "dies");
        if (!enemy.deathSub) field.remove(enemy, "dies");
        break;
    case op::setGroup: enemy.group = first; break;
    case op::startDialogue:
        field.hasTalked = true;
        field.cancelAllShots();
        [[fallthrough]];
    case op::killAll:
    case op::removeAll:
    case op::killGroup: killUnprotected(field, meaning, first); break;
    case op::removeEnemy:
        if (Enemy* other = field.enemyWithId(first)) field.remove(*other, "is removed");
        break;
    case op::interruptEnemy:
        if (Enemy* other = field.enemyWithId(first); other && instruction.callee)
            field.interrupt(*other, instruction, "is told to");
        break;
    case op::interruptBosses:
        for (Enemy& boss : field.enemies)
            if (const Enemy::Interrupt& slot = interruptIn(field, boss, first);
                boss.bossSlot >= 0 && &boss != &enemy && boss.isAlive() && slot.life >= 0)
                field.interrupt(boss, *slot.next, "is told to");
        break;
    default: return false;
    }
    return true;
}

} // namespace

bool perform(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args) {
    const Meaning meaning = instruction.meaning();
    const int32_t first = args.integer(0);
    field.runtime.charge(4);
    if (calculate(field, meaning, args)) return true;
    if (field.program->isBare) return false;
    // Few mods ship default.ecl.
    if (!instruction.callee && op::isSpawn(meaning) && instruction.namesBulletCanceller) {
        field.cancelAllShots();
        return true;
    }
    if (!instruction.callee && !instruction.subName.empty()) field.runtime.noteAbsent(instruction);
    if (op::isMovement(meaning)) {
        move(field, enemy, instruction, args);
        return true;
    }
    if (op::isSpawn(meaning) && instruction.callee) {
        spawn(field, enemy, instruction, args);
        return true;
    }
    switch (meaning) {
    case op::setHurtbox:
    case op::setHitbox:
        (meaning == op::setHurtbox ? enemy.hurtbox : enemy.hitbox) = args.point(0);
        enemy.isVisible = true;
        break;
    case op::setFlags: enemy.flags |= usualFlags(field.rules(), first); break;
    case op::clearFlags: enemy.flags &= ~usualFlags(field.rules(), first); break;
    case op::setRectangular:
        enemy.flags = (enemy.flags & ~Enemy::isRectangular) | ((first & 1) != 0 ? Enemy::isRectangular : 0);
        break;
    case op::enemyPositionOrOwn: {
        // thtk's table gives this opcode a single int.
        if (args.values.size() < 3) return false;
        const Enemy* other = field.enemyWithId(args.integer(2));
        const Vector position = (other ? *other : enemy).position;
        std::tie(args.values[0], args.values[1]) = std::pair(Number::of(position.x), Number::of(position.y));
        break;
    }
    case op::setRotation: enemy.rotation = args[0]; break;
    // No animation is played, so these two still count as recorded.
    case op::selectAnm: enemy.selectedAnm = first; return false;
    case op::setSprite:
        if (first != 0) return false;
        enemy.animation = {enemy.selectedAnm, args.integer(1)};
        if (args.integer(1) >= 0) enemy.hasSprite = enemy.isVisible = true;
        return false;
    case op::setBounds:
        std::tie(enemy.boundsCentre, enemy.boundsSize) = std::pair(args.point(0), args.point(2));
        [[fallthrough]];
    case op::clearBounds: enemy.isBounded = meaning == op::setBounds; break;
    case op::setSafeRadius: enemy.safeRadius = args[0]; break;
    case op::setBounceArea: field.bounceArea = args.point(0); break;
    case op::setEnemyLimit: field.enemyLimit = first; break;
    case op::setChapter: field.chapter = first; break;
    case op::setGameSpeed: return field.setSpeed(args[0]);
    case op::waitForDialogue:
    case op::waitForBoss: break;
    case op::setHook:
    case op::callHook: {
        const Hook* hook = hookOf(field.game(), first);
        const auto call = [&] { return formatted("{}({})", instruction.name, first); };
        if (!hook && first != 0) field.runtime.skip(call(), "its code is in the game's program");
        if (hook && !hook->guess.empty()) field.runtime.guess(call(), hook->guess);
        if (meaning == op::setHook) enemy.hook = hook;
        if (meaning == op::callHook && hook) hook->run(field, enemy);
        return hook || first == 0;
    }
    case op::other:
        if (field.game().instructions(instruction.raw.opcode).empty())
            field.runtime.skip(instruction.name, "the game is not known to have it");
        return false;
    default: return fight(field, enemy, instruction, args) || performShooting(field, enemy, instruction, args);
    }
    return true;
}

} // namespace kiln::mecl
