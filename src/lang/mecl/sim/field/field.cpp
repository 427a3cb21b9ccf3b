#include "lang/mecl/sim/field/field.h"

// The order of a frame, and the enemies' coming and going.
namespace kiln::mecl {
namespace {

constexpr Limit enemyCount{"enemy count", 1000, "enemies"};
constexpr Vector usualPlaceOfBoss{0, 128};

} // namespace

StageProgram::StageProgram(Session& session, std::span<const std::string> inputs, bool isFirstCompiled)
    : executable(session, inputs, isFirstCompiled), opening(chooseOpening(session, executable)),
      difficulty(static_cast<int>(session.options.mecl.difficulty)), isBare(session.options.mecl.isBare),
      damage(std::clamp(session.options.mecl.player.damage, 0, 1'000'000)), path(session.options.mecl.player.path) {
    std::stable_sort(path.begin(), path.end(), [](const auto& a, const auto& b) { return a.frame < b.frame; });
}

const Enemy* Stage::enemyWithId(int32_t id) const {
    if (id == 0) return nullptr;
    const auto found =
        std::partition_point(enemies.begin(), enemies.end(), [&](const Enemy& each) { return each.id < id; });
    return found != enemies.end() && found->id == id && found->fate != Enemy::Fate::isGone ? &*found : nullptr;
}

size_t Stage::indexOf(const Enemy& enemy) const {
    return static_cast<size_t>(
        std::partition_point(enemies.begin(), enemies.end(), [&](const Enemy& each) { return each.id < enemy.id; }) -
        enemies.begin());
}

bool Stage::hasAnyBoss() const {
    charge(enemies.size());
    return anyOf(enemies, [&](const Enemy& enemy) {
        return enemy.fate != Enemy::Fate::isGone && (contains(bosses_, enemy.id) || (hasTalked && enemy.isBossToBe));
    });
}

void Stage::setBoss(Enemy& enemy, int32_t slot) {
    if (slot >= std::ssize(bosses_)) fault(formatted("there is no boss {}, but only 0 to 15", slot));
    std::replace(bosses_.begin(), bosses_.end(), enemy.id, 0);
    enemy.bossSlot = slot;
    enemy.isBossToBe = false;
    if (slot < 0) return;
    bosses_[static_cast<size_t>(slot)] = enemy.id;
    enemy.isVisible = true;
}

Enemy& Stage::add(const Routine& routine, Vector position, std::span<const Number> arguments) {
    if (enemies.size() >= enemyCount.most) exceed(enemyCount);
    charge(20);
    Enemy& enemy = enemies.emplace_back();
    enemy.title = lastId == 0 ? routine.name : formatted("{}#{}", routine.name, lastId);
    enemy.id = ++lastId;
    enemy.isBossToBe = routine.makesBoss;
    enemy.absolute.position = enemy.lastPosition = position;
    enemy.threads.start(*this, routine, arguments);
    return enemy;
}

void Stage::giveTurn(Enemy& enemy) {
    enemy.lastTurn = tick_;
    turns_.push_back({indexOf(enemy)});
}

Enemy& Stage::hatch(const Routine& routine, Vector position) {
    constexpr int32_t life = 10000;
    Enemy& made = add(routine, position);
    made.life = made.fullLife = life;
    return made;
}

void Stage::divert(Enemy& enemy, const Action& naming, std::string_view why) {
    if (!naming.callee)
        return remove(enemy, formatted("{} '{}', which is in no file", why, readableText(naming.subName)));
    tell(enemy, "interrupt", formatted("{} {}", why, naming.callee->name));
    restarts_.push_back({enemy.id, naming.callee, !turns_.empty() ? turns_.back().enemy == indexOf(enemy) : true});
}

void Stage::kill(Enemy& enemy, std::string_view how) {
    if (!enemy.isAlive()) return;
    if (!enemy.deathSub) return remove(enemy, how);
    tell(enemy, "end", std::string(how));
    enemy.fate = Enemy::Fate::dies;
    restarts_.push_back({enemy.id, enemy.deathSub, true});
}

void Stage::remove(Enemy& enemy, std::string_view how) {
    if (std::exchange(enemy.fate, Enemy::Fate::isGone) == Enemy::Fate::lives) tell(enemy, "end", std::string(how));
}

bool Stage::setSpeed(float speed) {
    if (speed > 0 && speed <= 1) speed_ = speed;
    return speed == speed_;
}

void Stage::restartEnemies() {
    for (const auto& [id, routine, runsAtOnce] : std::exchange(restarts_, {})) {
        Enemy* enemy = enemyWithId(id);
        if (!enemy) continue;
        enemy->threads.all.clear();
        enemy->threads.start(*this, *routine, {});
        const size_t index = indexOf(*enemy);
        const auto own = findIf(turns_, [&](const Turn& turn) { return turn.enemy == index; });
        if (own != turns_.end())
            own->thread = 0;
        else if (runsAtOnce)
            turns_.push_back({index, 0, true});
    }
}

void Stage::open() {
    const Opening& opening = program->opening;
    const Routine& routine = *opening.routine;
    const auto settingOr = [&](std::string_view name, float otherwise) {
        return narrowToFloat(numberSetting(name).value_or(otherwise));
    };
    action = routine.actions.data();
    hasOpened_ = true;
    player.position = {settingOr("XPlayer", 0), settingOr("YPlayer", program->isBare ? 0 : 400)};
    std::vector<Number> arguments;
    for (const char type : routine.types)
        for (int part = 0; part < (type == 'p' ? 2 : 1); ++part) {
            const auto offset = static_cast<int32_t>(4 * arguments.size());
            const auto local = routine.locals.find(offset);
            const std::string name = local != routine.locals.end() ? local->second : formatted("p{}", arguments.size());
            const std::optional<double> given = numberSetting(name);
            if (!given) context_->environment.assume(name, "0");
            const bool isFloat = type == 'f' || type == 'p' || (type != 'i' && routine.holdsFloatAt(offset));
            arguments.push_back(isFloat ? Number::of(narrowToFloat(given.value_or(0)))
                                        : Number::of(truncateToInt32(given.value_or(0))));
        }
    const bool needsBoss = opening.needsBoss && !program->isBare;
    const bool isPrepared = needsBoss && opening.boss && prepareBoss();
    Enemy& first =
        isPrepared ? enemies[0] : add(routine, program->isBare || routine.name == "main" ? Vector() : usualPlaceOfBoss);
    first.title = routine.name;
    first.absolute.position = {settingOr("X", first.absolute.position.x), settingOr("Y", first.absolute.position.y)};
    first.threads = {};
    first.threads.start(*this, routine, arguments);
    if (!needsBoss) return;
    constexpr int32_t usualLife = 3000;
    first.life = opening.life.value_or(first.life > 0 ? first.life : usualLife);
    first.fullLife = std::max(first.fullLife, first.life);
    if (isPrepared) return;
    setBoss(first, 0);
    first.bounds = {usualPlaceOfBoss, {280, 64}};
}

/// Plays the boss's own sub, unseen, up to its first attack. False, with nothing changed, if that fails.
bool Stage::prepareBoss() {
    constexpr int longestEntrance = 600;
    Environment environment = context_->environment;
    std::deque<RunOptions::Input> noInputs;
    std::vector<Diagnostic> ignored;
    const StepContext unseen{environment, noInputs, ignored, nullptr};
    Stage trial = *this;
    trial.context_ = &unseen;
    const Routine& setup = *program->opening.boss;
    const auto attacks = [&](const ScriptThread& thread) {
        return !thread.calls.empty() && thread.calls.back().next == 0 && thread.calls.back().routine != &setup &&
               isAttack(*thread.calls.back().routine);
    };
    try {
        trial.add(setup, usualPlaceOfBoss);
        while (environment.frame < longestEntrance && trial.enemyWithId(1) &&
               !anyOf(trial.enemies[0].threads.all, attacks))
            environment.frame += trial.step(unseen) == Progress::withinFrame ? 0 : 1;
    } catch (const Fault&) {
        return false;
    }
    if (!trial.enemyWithId(1) || trial.enemies[0].bossSlot < 0) return false;
    enemies = std::move(trial.enemies);
    variables = std::move(trial.variables);
    std::tie(bosses_, lastId, threadsStarted, tick_) =
        std::tie(trial.bosses_, trial.lastId, trial.threadsStarted, trial.tick_);
    enemies[0].timer = 0;
    enemies[0].interrupts = {};
    return true;
}

bool Stage::beginFrame() {
    if (!hasOpened_) open();
    movePlayer();
    timeOwed_ += speed_;
    if (timeOwed_ < 1) return false;
    timeOwed_ -= 1;
    ++tick_;
    nextEnemy_ = 0;
    return true;
}

void Stage::endTurn(Turn turn) {
    Enemy& enemy = enemies[turn.enemy];
    enemy.isListed = true;
    if (!enemy.isAlive() || enemy.threads.haveEnded()) return remove(enemy, "ends");
    std::deque<ScriptThread>& all = enemy.threads.all;
    all.erase(std::remove_if(all.begin(), all.end(), [](const ScriptThread& thread) { return thread.calls.empty(); }),
              all.end());
    if (!turn.isOnlyCode) finishTurn(*this, enemy);
    // An enemy that is interrupted now runs its new sub at once, and counts this frame then.
    if (restarts_.empty()) ++enemy.timer;
}

bool Stage::findReadyThread() {
    for (;;) {
        if (!restarts_.empty()) restartEnemies();
        if (turns_.empty()) {
            while (nextEnemy_ < enemies.size() &&
                   (enemies[nextEnemy_].lastTurn == tick_ || !enemies[nextEnemy_].isAlive()))
                ++nextEnemy_;
            if (nextEnemy_ == enemies.size()) return false;
            enemies[nextEnemy_].lastTurn = tick_;
            turns_.push_back({nextEnemy_});
        }
        Turn& turn = turns_.back();
        Enemy& enemy = enemies[turn.enemy];
        std::deque<ScriptThread>& all = enemy.threads.all;
        // A thread that starts now is appended, and so runs in this frame too.
        for (; turn.thread < all.size() && enemy.fate != Enemy::Fate::isGone && !enemy.threads.haveEnded();
             ++turn.thread) {
            if (all[turn.thread].isReady()) return true;
            Machine(*this, enemy, all[turn.thread]).pass();
        }
        const Turn done = turn;
        turns_.pop_back();
        endTurn(done);
    }
}

void Stage::endFrame() {
    const auto isGone = [](const Enemy& enemy) { return enemy.fate == Enemy::Fate::isGone; };
    enemies.erase(std::remove_if(enemies.begin(), enemies.end(), isGone), enemies.end());
    bullets.advance(*this);
    lasers.advance(*this);
}

World::Progress Stage::step(const StepContext& context) {
    context_ = &context;
    const AtExit forget([this] { context_ = nullptr; });
    if (isInFrame_) {
        Enemy& enemy = enemies[turns_.back().enemy];
        Machine(*this, enemy, enemy.threads.all[turns_.back().thread]).executeNext();
    } else if (!beginFrame()) {
        return Progress::frameDone;
    }
    isInFrame_ = findReadyThread();
    if (isInFrame_) return Progress::withinFrame;
    endFrame();
    return enemies.empty() && !outlastsEnemies_ ? Progress::nothingLeft : Progress::frameDone;
}

} // namespace kiln::mecl
