#include "lang/mecl/sim/field/field.h"

#include "lang/mecl/sim/vm/interpreter.h"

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
      path(session.options.mecl.player.path) {
    std::stable_sort(path.begin(), path.end(), [](const auto& a, const auto& b) { return a.frame < b.frame; });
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
    enemy.absolute.position = enemy.lastPosition = position;
    enemy.threads.start(runtime, routine, arguments);
    return enemy;
}

void Field::giveTurn(Enemy& enemy) {
    enemy.lastTurn = tick_;
    turns_.push_back({indexOf(enemy)});
}

Enemy& Field::spawnOrphan(const Routine& routine, Vector position) {
    constexpr int32_t life = 10000;
    Enemy& made = add(routine, position);
    made.life = made.fullLife = life;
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
    if (!enemy.deathSub) return remove(enemy, how);
    traceEnemy(enemy, "end", std::string(how));
    enemy.fate = Enemy::Fate::dies;
    restarts_.push_back({enemy.id, enemy.deathSub, true});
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
            own->thread = 0;
        else if (runsAtOnce)
            turns_.push_back({index, 0, true});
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
    enemy.isListed = true;
    if (!enemy.isAlive() || enemy.threads.haveEnded()) return remove(enemy, "ends");
    std::deque<ScriptThread>& all = enemy.threads.all;
    all.erase(std::remove_if(all.begin(), all.end(), [](const ScriptThread& thread) { return thread.calls.empty(); }),
              all.end());
    if (!turn.isOnlyCode) finishTurn(*this, enemy);
    // An enemy that is interrupted now runs its new sub at once, and counts this frame then.
    if (restarts_.empty()) ++enemy.timer;
}

bool Field::findReadyThread() {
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
            EnemyHost host(*this, enemy);
            Interpreter(runtime, host, enemy.threads, all[turn.thread]).pass();
        }
        const Turn done = turn;
        turns_.pop_back();
        endTurn(done);
    }
}

void Field::endFrame() {
    const auto isGone = [](const Enemy& enemy) { return enemy.fate == Enemy::Fate::isGone; };
    enemies.erase(std::remove_if(enemies.begin(), enemies.end(), isGone), enemies.end());
    bullets.advance(*this);
    lasers.advance(*this);
}

void Field::runToNextInstruction() {
    isInFrame_ = findReadyThread();
    if (!isInFrame_) endFrame();
}

void Field::beginFrame(const StepContext& context, const PlayerInput& input) {
    const auto guard = runtime.during(context);
    if (!hasOpened_) open();
    movePlayer(input);
    // While the game is slowed, nothing else happens in some frames.
    timeOwed_ += speed_;
    if (timeOwed_ < 1) return;
    timeOwed_ -= 1;
    ++tick_;
    nextEnemy_ = 0;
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
