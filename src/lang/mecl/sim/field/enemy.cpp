#include "lang/mecl/sim/field/field.h"

// The instructions for an enemy itself.
namespace kiln::mecl {
namespace {

/// Those that give results in their arguments, and need no stage.
bool calculate(Stage& stage, Meaning meaning, Operands given) {
    const auto give = [&](auto... results) {
        size_t index = 0;
        for (const auto result : {results...})
            if (index < given.values.size()) given.values[index++] = Number::of(result);
    };
    const auto givePoint = [&](Vector point) { give(point.x, point.y); };
    switch (meaning) {
    case op::fromPolar: givePoint(Vector::polar(given[2], given[3])); break;
    case op::normalize: give(normalAngle(given[0])); break;
    case op::squaredLength: give(given.point(1).dot(given.point(1))); break;
    case op::length: give(given.point(1).length()); break;
    case op::angleBetween: give((given.point(3) - given.point(1)).angle()); break;
    case op::angleDifference: give(normalAngle(given[2] - given[1])); break;
    case op::rotate: givePoint(given.point(2).turned(given[4])); break;
    case op::pointOnEllipse: givePoint(pointOnEllipse(given[2], given[3], given[4], given[5])); break;
    case op::angleToPlayer: give((stage.player.position - given.point(1)).angle()); break;
    case op::setByRank: give(stage.byRank(given, 1, 1)); break;
    case op::randomPoint: {
        const float angle = stage.randomSigned() * halfTurn;
        givePoint(Vector::polar(angle, given[2] + (given[3] - given[2]) * stage.random()));
        break;
    }
    case op::select:
    case op::setByLevel: {
        const size_t index = meaning == op::select ? 2 + size_t{static_cast<uint32_t>(given.integer(1))}
                                                   : 1 + static_cast<size_t>(stage.program->difficulty);
        if (given.values.size() < 3) return false;
        given.values[0] = given.values[std::min(index, given.values.size() - 1)];
        break;
    }
    case op::isAlive: give(int32_t{stage.enemyWithId(given.integer(1)) != nullptr}); break;
    case op::enemyPosition:
        if (const Enemy* other = stage.enemyWithId(given.integer(2))) givePoint(other->position());
        break;
    default: return false;
    }
    return true;
}

/// Away from the sides of its bounds, and otherwise mostly toward the player.
float wanderingAngle(Stage& stage, const Enemy& enemy) {
    const Vector at = enemy.position();
    const auto [centre, size] = enemy.bounds.value_or(std::pair(Vector{0, at.y}, Vector{fieldWidth, fieldHeight}));
    const Vector off = at - centre;
    const bool isAtSide = std::abs(off.x) > size.x / 4;
    const bool goesRight = isAtSide ? off.x < 0 : (stage.player.position.x > at.x) == (stage.random() > 1.0F / 3);
    float slope = stage.randomSigned() * halfTurn / (isAtSide ? 3 : 4);
    if (std::abs(off.y) > size.y / 4) slope = std::copysign(slope, -off.y);
    return goesRight ? slope : halfTurn - slope;
}

bool move(Stage& stage, Enemy& enemy, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    Motion& motion = action.isRelative ? enemy.relative : enemy.absolute;
    enemy.isVisible = true;
    switch (meaning) {
    case op::wander: motion.drift(given.integer(0), wanderingAngle(stage, enemy), given[2]); return true;
    case op::joinBoss:
    case op::joinEnemy:
        if (const Enemy* other = meaning == op::joinBoss ? stage.boss() : stage.enemyWithId(given.integer(0)))
            motion.position = other->position();
        return true;
    case op::setMirrored: enemy.isMirrored = given.integer(0) != 0; return true;
    case op::resetMovement: {
        const Vector at = enemy.position();
        enemy.absolute = enemy.relative = {};
        enemy.absolute.position = at;
        return true;
    }
    case op::setVelocityUnmirrored: return motion.perform(op::setVelocity, given, false);
    case op::steerUnmirrored: return motion.perform(op::steer, given, false);
    default: return motion.perform(meaning, given, enemy.isMirrored);
    }
}

void spawn(Stage& stage, Enemy& parent, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    const bool isAbsolute = meaning == op::spawnAbsolute || meaning == op::spawnAbsoluteMirrored ||
                            meaning == op::spawnFillerAbsolute || meaning == op::spawnFillerAbsoluteMirrored;
    const bool mirrors =
        meaning == op::spawnMirrored || meaning == op::spawnAbsoluteMirrored || meaning >= op::spawnFillerMirrored;
    // The last four make the filler between waves, which the game leaves out while there is a boss.
    if ((meaning >= op::spawnFiller && stage.boss()) || std::ssize(stage.enemies) >= stage.enemyLimit) return;
    Vector at = given.point(1) + (isAbsolute ? Vector() : parent.position());
    if (parent.isMirrored) at.x = -at.x;
    Enemy& made = stage.add(*action.callee, at);
    made.isMirrored = mirrors != parent.isMirrored;
    made.variables = parent.variables;
    made.parent = parent.id;
    made.life = made.fullLife = given.integer(meaning == op::spawnInDepth ? 4 : 3);
    stage.giveTurn(made);
}

/// th10 has one flag for staying outside the field, where the later games have two.
int32_t usualFlags(const Game& game, int32_t flags) {
    return game.version > 10 ? flags : (flags & 7) | (flags & 0xFFFC) << 1;
}

void killOthers(Stage& stage, const Enemy& killer, Meaning meaning, int32_t group) {
    constexpr int32_t protecting = Enemy::intangible | Enemy::survives | Enemy::survivesKilling;
    stage.charge(stage.enemies.size());
    for (Enemy& other : stage.enemies) {
        const bool isProtected =
            ((other.flags & protecting) != 0 || other.bossSlot >= 0) && (other.flags & Enemy::neverSurvives) == 0;
        // The first is the stage's own script, whatever flags it has.
        if (&other == &killer || isProtected || !other.isListed || other.id == 1 ||
            (meaning == op::killGroup && other.group != group))
            continue;
        if (meaning == op::removeAll) other.deathSub = nullptr;
        stage.kill(other, "is killed");
    }
}

Enemy::Interrupt& interruptIn(Stage& stage, Enemy& enemy, int32_t slot) {
    if (slot < 0 || slot >= std::ssize(enemy.interrupts))
        stage.fault(formatted("there is no interrupt {}, but only 0 to 7", slot));
    return enemy.interrupts[static_cast<size_t>(slot)];
}

/// Life, interrupts, cards, and what one enemy does to others.
bool fight(Stage& stage, Enemy& enemy, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    const int32_t first = given.integer(0);
    switch (meaning) {
    case op::setLife: enemy.fullLife = first; [[fallthrough]];
    case op::setLifeLeft: enemy.life = first; break;
    case op::setBoss: stage.setBoss(enemy, first); break;
    case op::setInterrupt:
        interruptIn(stage, enemy, first) = {given.integer(1), given.integer(2), &action, &action};
        break;
    case op::setTimeout: interruptIn(stage, enemy, first).onTimeout = &action; break;
    case op::startCard:
        stage.card = &action;
        enemy.hasArmour = true;
        [[fallthrough]];
    case op::resetTimer: enemy.timer = 0; break;
    case op::endCard: stage.card = nullptr; [[fallthrough]];
    case op::setArmour: enemy.hasArmour = first != 0; break;
    case op::setInvincible: enemy.invincibleFor = first; break;
    case op::suspendHitbox: enemy.harmlessFor = first; break;
    case op::setDeathSub: enemy.deathSub = action.callee; break;
    case op::die: stage.kill(enemy, "dies"); break;
    case op::setGroup: enemy.group = first; break;
    case op::startDialogue:
        stage.hasTalked = true;
        stage.cancelAllShots();
        [[fallthrough]];
    case op::killAll:
    case op::removeAll:
    case op::killGroup: killOthers(stage, enemy, meaning, first); break;
    case op::removeEnemy:
        if (Enemy* other = stage.enemyWithId(first)) stage.remove(*other, "is removed");
        break;
    case op::interruptEnemy:
        if (Enemy* other = stage.enemyWithId(first); other && action.callee) stage.divert(*other, action, "is told to");
        break;
    case op::interruptBosses:
        for (Enemy& boss : stage.enemies)
            if (Enemy::Interrupt& slot = interruptIn(stage, boss, first);
                boss.bossSlot >= 0 && boss.isAlive() && slot.life >= 0) {
                slot.life = -1;
                stage.divert(boss, *slot.next, "is told to");
            }
        break;
    default: return false;
    }
    return true;
}

} // namespace

bool perform(Stage& stage, Enemy& enemy, const Action& action, Operands given) {
    const Meaning meaning = action.meaning();
    const int32_t first = given.integer(0);
    stage.charge(4);
    if (calculate(stage, meaning, given)) return true;
    if (stage.program->isBare) return false;
    // Every game's default.ecl has these, and few mods ship that file.
    if (!action.callee && op::isSpawn(meaning) && action.subName.starts_with("Ecl_EtBreak")) {
        stage.cancelAllShots();
        return true;
    }
    if (!action.callee && !action.subName.empty()) stage.noteAbsent(action);
    if (op::isMovement(meaning)) return move(stage, enemy, action, given);
    if (op::isSpawn(meaning) && action.callee) {
        spawn(stage, enemy, action, given);
        return true;
    }
    switch (meaning) {
    case op::setHurtbox:
    case op::setHitbox:
        (meaning == op::setHurtbox ? enemy.hurtbox : enemy.hitbox) = given.point(0);
        enemy.isVisible = true;
        break;
    case op::setFlags: enemy.flags |= usualFlags(stage.game(), first); break;
    case op::clearFlags: enemy.flags &= ~usualFlags(stage.game(), first); break;
    case op::setBounds: enemy.bounds = {given.point(0), given.point(2)}; break;
    case op::clearBounds: enemy.bounds.reset(); break;
    case op::setSafeRadius: enemy.safeRadius = given[0]; break;
    case op::setBounceArea: stage.bounceArea = given.point(0); break;
    case op::setEnemyLimit: stage.enemyLimit = first; break;
    case op::setChapter: stage.chapter = first; break;
    case op::setGameSpeed: return stage.setSpeed(given[0]);
    case op::waitForDialogue:
    case op::waitForBoss: break;
    case op::setHook:
    case op::callHook: {
        const Hook* hook = hookOf(stage.game(), first);
        const auto call = [&] { return formatted("{}({})", action.name, first); };
        if (!hook && first != 0) stage.skip(call(), "its code is in the game's program");
        if (hook && !hook->guess.empty()) stage.guess(call(), hook->guess);
        if (meaning == op::setHook) enemy.hook = hook;
        if (meaning == op::callHook && hook) hook->run(stage, enemy);
        return hook || first == 0;
    }
    case op::other:
        if (stage.game().instructions(action.instruction.opcode).empty())
            stage.skip(action.name, "the game is not known to have it");
        return false;
    default: return fight(stage, enemy, action, given) || performShooting(stage, enemy, action, given);
    }
    return true;
}

} // namespace kiln::mecl
