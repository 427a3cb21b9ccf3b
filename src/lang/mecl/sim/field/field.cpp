#include "lang/mecl/sim/field/field.h"

#include "lang/mecl/sim/vm/interpreter.h"
#include "lang/mecl/syntax/printer.h"

// The order of a frame, and the enemies' coming and going.
namespace kiln::mecl {
namespace {

constexpr Limit enemyCount{"enemy count", 1000, "enemies"};

class EnemyHost final : public Host {
public:
    EnemyHost(Field& field, Enemy& enemy) : field_(field), enemy_(enemy) {}

    const std::string& name() const override { return enemy_.title; }
    Number read(const NamedValue& variable) override { return readVariable(field_, enemy_, variable); }
    void write(const NamedValue& variable, Number value) override { writeVariable(field_, enemy_, variable, value); }
    bool perform(const LoadedInstruction& instruction, Arguments args) override {
        return mecl::perform(field_, enemy_, instruction, args);
    }
    bool hasAnyBoss() const override { return field_.hasAnyBoss(); }
    bool isBare() const override { return field_.program->isBare; }

private:
    Field& field_;
    Enemy& enemy_;
};

} // namespace

FieldProgram::FieldProgram(Session& session, std::span<const std::string> inputs, bool isFirstCompiled)
    : executable(session, inputs, isFirstCompiled), rules(rulesOf(*executable.game)),
      entry(chooseEntryPoint(session, executable)), difficulty(session.options.mecl.difficulty),
      isBare(session.options.mecl.isBare), damage(std::clamp(session.options.mecl.player.damage, 0, 1'000'000)),
      seed(session.options.run.seed), path(session.options.mecl.player.path) {
    std::stable_sort(path.begin(), path.end(), [](const auto& a, const auto& b) { return a.frame < b.frame; });
}

Field::Field(std::shared_ptr<const FieldProgram> code)
    : program(std::move(code)), runtime(program->executable, program->difficulty),
      random(program->seed, rules().rotatesRandomHalves) {
    player.path = program->path;
}

const Enemy* Field::enemyWithId(int32_t id) const {
    if (id == 0) return nullptr;
    const auto found =
        std::partition_point(enemies.begin(), enemies.end(), [&](const Enemy& each) { return each.id < id; });
    return found != enemies.end() && found->id == id && found->fate != Enemy::Fate::isGone ? &*found : nullptr;
}

size_t Field::indexOf(const Enemy& enemy) const {
    return static_cast<size_t>(
        std::partition_point(enemies.begin(), enemies.end(), [&](const Enemy& each) { return each.id < enemy.id; }) -
        enemies.begin());
}

bool Field::hasAnyBoss() const {
    runtime.charge(enemies.size());
    return anyOf(enemies, [&](const Enemy& enemy) {
        return enemy.fate != Enemy::Fate::isGone && (contains(bosses_, enemy.id) || (hasTalked && enemy.isBossToBe));
    });
}

void Field::setBoss(Enemy& enemy, int32_t slot) {
    if (slot >= std::ssize(bosses_)) runtime.fault(formatted("there is no boss {}, but only 0 to 15", slot));
    std::replace(bosses_.begin(), bosses_.end(), enemy.id, 0);
    enemy.bossSlot = slot;
    enemy.isBossToBe = false;
    if (slot < 0) return;
    bosses_[static_cast<size_t>(slot)] = enemy.id;
    enemy.isVisible = true;
}

Enemy& Field::add(const Routine& routine, Vector position, std::span<const Number> arguments) {
    if (enemies.size() >= enemyCount.most) runtime.exceed(enemyCount);
    runtime.charge(20);
    Enemy& enemy = enemies.emplace_back();
    enemy.title = lastId == 0 ? routine.name : formatted("{}#{}", routine.name, lastId);
    enemy.id = ++lastId;
    enemy.isBossToBe = routine.makesBoss;
    enemy.source = routine.code.data();
    enemy.absolute.position = position;
    enemy.threads.start(runtime, routine, arguments);
    return enemy;
}

void Field::giveTurn(Enemy& enemy) {
    if (!beginTurn(*this, enemy)) return remove(enemy, "leaves the field");
    turns_.push_back({indexOf(enemy), enemy.threads.all.size()});
}

Enemy& Field::spawnOrphan(const Routine& routine, Vector position) {
    constexpr int32_t life = 10000;
    Enemy& made = add(routine, position);
    made.life = made.fullLife = life;
    newcomers_.push_back(made.id);
    return made;
}

void Field::interrupt(Enemy& enemy, const LoadedInstruction& naming, std::string_view why) {
    if (!naming.callee)
        return remove(enemy, formatted("{} '{}', which is in no file", why, readableText(naming.subName)));
    traceEnemy(enemy, "interrupt", formatted("{} {}", why, naming.callee->name));
    restarts_.push_back({enemy.id, naming.callee, turns_.empty() || turns_.back().enemy == indexOf(enemy)});
}

void Field::kill(Enemy& enemy, std::string_view how) {
    if (!enemy.isAlive()) return;
    const bool isRunning = anyOf(turns_, [&](const Turn& turn) { return turn.enemy == indexOf(enemy); });
    if (!enemy.deathSub && !isRunning) return remove(enemy, how);
    traceEnemy(enemy, "end", std::string(how));
    enemy.fate = Enemy::Fate::dies;
    if (enemy.deathSub) restarts_.push_back({enemy.id, enemy.deathSub, true});
}

void Field::remove(Enemy& enemy, std::string_view how) {
    if (std::exchange(enemy.fate, Enemy::Fate::isGone) == Enemy::Fate::lives)
        traceEnemy(enemy, "end", std::string(how));
}

bool Field::setSpeed(float speed) {
    if (speed > 0 && speed <= 1) speed_ = speed;
    return speed == speed_;
}

void Field::restartEnemies() {
    for (const auto& [id, routine, runsAtOnce] : std::exchange(restarts_, {})) {
        Enemy* enemy = enemyWithId(id);
        if (!enemy) continue;
        enemy->threads.all.clear();
        enemy->threads.start(runtime, *routine, {});
        const size_t index = indexOf(*enemy);
        const auto own = findIf(turns_, [&](const Turn& turn) { return turn.enemy == index; });
        if (own != turns_.end())
            *own = {index, 1, 0, own->isOnlyCode};
        else if (runsAtOnce)
            turns_.push_back({index, 1, 0, true});
    }
}

void Field::traceEnemy(const Enemy& enemy, std::string_view name, std::string text) const {
    runtime.context().emit(TraceEvent::Kind::flow, enemy.title, {}, name, {}, std::move(text));
}

const ScriptThread* Field::runningThread() const {
    return isInFrame_ && !turns_.empty() ? &enemies[turns_.back().enemy].threads.all[turns_.back().thread] : nullptr;
}

void Field::endTurn(Turn turn) {
    Enemy& enemy = enemies[turn.enemy];
    if (!std::exchange(enemy.isListed, true)) list_.push_back(enemy.id);
    if (!enemy.isAlive() || enemy.threads.haveEnded()) return remove(enemy, "ends");
    std::deque<ScriptThread>& all = enemy.threads.all;
    all.erase(std::remove_if(all.begin(), all.end(), [](const ScriptThread& thread) { return thread.calls.empty(); }),
              all.end());
    if (!turn.isOnlyCode) finishTurn(*this, enemy);
    // An enemy that is interrupted now runs its new sub at once, and counts this frame then.
    if (restarts_.empty()) ++enemy.timer;
}

bool Field::beginNextTurn() {
    Enemy* enemy = nullptr;
    if (!newcomers_.empty()) {
        enemy = enemyWithId(newcomers_.front());
        newcomers_.pop_front();
    } else if (nextInList_ && *nextInList_ < list_.size()) {
        enemy = enemyWithId(list_[(*nextInList_)++]);
        // The game knows the next enemy before it runs one. So what the last enemy makes is still fresh in the next
        // frame, and loses that frame's turn.
        if (*nextInList_ == list_.size()) nextInList_.reset();
        if (enemy && std::exchange(enemy->isFresh, false)) return true;
    } else {
        nextInList_.reset();
        return false;
    }
    if (enemy && enemy->isAlive()) giveTurn(*enemy);
    return true;
}

bool Field::findReadyThread() {
    for (;;) {
        if (!restarts_.empty()) restartEnemies();
        while (turns_.empty())
            if (!beginNextTurn()) return false;
        Turn& turn = turns_.back();
        Enemy& enemy = enemies[turn.enemy];
        while (enemy.fate != Enemy::Fate::isGone && !enemy.threads.haveEnded()) {
            ScriptThread& thread = enemy.threads.all[turn.thread];
            if (thread.isReady()) return true;
            EnemyHost host(*this, enemy);
            Interpreter(runtime, host, enemy.threads, thread).pass();
            turn.thread = (turn.thread == 0 ? turn.threadCount : turn.thread) - 1;
            if (turn.thread == 0) break;
        }
        const Turn done = turn;
        turns_.pop_back();
        endTurn(done);
    }
}

void Field::moveShots() {
    haveShotsMoved_ = true;
    lasers.advance(*this);
    bullets.advance(*this);
}

void Field::runToNextInstruction() {
    isInFrame_ = findReadyThread();
    if (!isInFrame_ && !haveShotsMoved_) {
        moveShots();
        // Bullets may have made enemies.
        isInFrame_ = findReadyThread();
    }
    if (isInFrame_) return;
    if (std::erase_if(enemies, [](const Enemy& enemy) { return enemy.fate == Enemy::Fate::isGone; }) > 0)
        std::erase_if(list_, [&](int32_t id) { return !enemyWithId(id); });
}

void Field::beginFrame(const StepContext& context, const PlayerInput& input) {
    const auto guard = runtime.during(context);
    if (!hasOpened_) open();
    movePlayer(input);
    // While the game is slowed, nothing else happens in some frames.
    timeOwed_ += speed_;
    if (timeOwed_ < 1) return;
    timeOwed_ -= 1;
    hazards.clear();
    haveShotsMoved_ = false;
    nextInList_ = 0;
    runToNextInstruction();
}

void Field::step(const StepContext& context) {
    const auto guard = runtime.during(context);
    Enemy& enemy = enemies[turns_.back().enemy];
    EnemyHost host(*this, enemy);
    Interpreter(runtime, host, enemy.threads, *runningThread()).executeNext();
    runToNextInstruction();
}

} // namespace kiln::mecl
