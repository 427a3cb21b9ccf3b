#include "lang/mecl/sim/field/field.h"

// Sets the field up for the sub that a run starts in.
namespace kiln::mecl {
namespace {

constexpr Vector usualRoomOfBoss{280, 64};
constexpr Vector startOfPlayer{0, 400};

/// Takes the arguments from the settings that have the parameters' names.
std::vector<Number> argumentsFor(const Runtime& runtime, const Routine& routine) {
    std::vector<Number> arguments;
    for (const char type : routine.types)
        for (int part = 0; part < (type == 'p' ? 2 : 1); ++part) {
            const auto offset = static_cast<int32_t>(wordSize * arguments.size());
            const auto local = routine.locals.find(offset);
            const std::string name = local != routine.locals.end() ? local->second : formatted("p{}", arguments.size());
            const std::optional<double> setting = runtime.numberSetting(name);
            if (!setting) runtime.context().environment.assume(name, "0");
            const bool isFloat = type == 'f' || type == 'p' || (type != 'i' && routine.holdsFloatAt(offset));
            arguments.push_back(isFloat ? Number::of(narrowToFloat(setting.value_or(0)))
                                        : Number::of(truncateToInt32(setting.value_or(0))));
        }
    return arguments;
}

} // namespace

void Field::open() {
    const EntryPoint& entry = program->entry;
    const Routine& routine = *entry.routine;
    const auto settingOr = [&](std::string_view name, float otherwise) {
        return narrowToFloat(runtime.numberSetting(name).value_or(otherwise));
    };
    runtime.instruction = routine.code.data();
    hasOpened_ = true;
    const Vector usualPlace = program->isBare ? Vector() : startOfPlayer;
    player.position = {settingOr("XPlayer", usualPlace.x), settingOr("YPlayer", usualPlace.y)};
    player.hitSize = rules().player.hitSize;
    const std::vector<Number> arguments = argumentsFor(runtime, routine);
    const bool needsBoss = entry.needsBoss && !program->isBare;
    const bool isPrepared = needsBoss && entry.boss && prepareBoss();
    const Vector place = program->isBare || routine.isMain ? Vector() : usualPlaceOfBoss;
    Enemy& first = isPrepared ? enemies[0] : add(routine, place);
    if (!isPrepared) newcomers_.push_back(first.id);
    first.title = routine.name;
    first.absolute.position = {settingOr("X", first.absolute.position.x), settingOr("Y", first.absolute.position.y)};
    first.threads = {};
    first.threads.start(runtime, routine, arguments);
    if (!needsBoss) return;
    constexpr int32_t usualLife = 3000;
    first.life = entry.life.value_or(first.life > 0 ? first.life : usualLife);
    first.fullLife = std::max(first.fullLife, first.life);
    if (isPrepared) return;
    setBoss(first, 0);
    first.hasSprite = first.isBounded = true;
    first.boundsCentre = usualPlaceOfBoss;
    first.boundsSize = usualRoomOfBoss;
}

/// Plays the boss's own sub, unseen, up to its first attack. False, with nothing changed, if that fails.
bool Field::prepareBoss() {
    constexpr int longestEntrance = 600;
    Environment environment = runtime.context().environment;
    std::deque<RunOptions::Input> noInputs;
    std::vector<Diagnostic> ignored;
    const StepContext unseen{environment, noInputs, ignored, nullptr};
    Field trial = *this;
    const auto guard = trial.runtime.during(unseen);
    const Routine& setup = *program->entry.boss;
    const auto attacks = [&](const ScriptThread& thread) {
        return !thread.calls.empty() && thread.calls.back().next == 0 && thread.calls.back().routine != &setup &&
               isAttack(*thread.calls.back().routine);
    };
    try {
        trial.newcomers_.push_back(trial.add(setup, usualPlaceOfBoss).id);
        while (environment.frame < longestEntrance && trial.enemyWithId(1) &&
               !anyOf(trial.enemies[0].threads.all, attacks)) {
            if (trial.runningThread())
                trial.step(unseen);
            else
                trial.beginFrame(unseen, {});
            if (!trial.runningThread()) ++environment.frame;
        }
    } catch (const Fault&) {
        return false;
    }
    if (!trial.enemyWithId(1) || trial.enemies[0].bossSlot < 0) return false;
    enemies = std::move(trial.enemies);
    variables = std::move(trial.variables);
    std::tie(bosses_, list_, lastId, runtime.threadsStarted) =
        std::tie(trial.bosses_, trial.list_, trial.lastId, trial.runtime.threadsStarted);
    // The entrance has stopped in the middle of a frame.
    for (Enemy& enemy : enemies) {
        if (!std::exchange(enemy.isListed, true)) list_.push_back(enemy.id);
        enemy.isFresh = false;
    }
    hasFirstAttackEnded = false;
    enemies[0].timer = 0;
    enemies[0].interrupts = {};
    return true;
}

} // namespace kiln::mecl
