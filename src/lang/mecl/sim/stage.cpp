#include "lang/mecl/sim/stage.h"

#include "support/arithmetic.h"

namespace kiln::mecl {
namespace {

constexpr Limit enemyCount{"enemy count", 1000, "enemies"};

float settingOr(Tracer& tracer, std::string_view name, float otherwise) {
    const std::optional<double> given = tracer.numberSetting(name);
    return given ? narrowToFloat(*given) : otherwise;
}

} // namespace

Stage::Stage(Session& compilation, Tracer& clock, const Executable& code)
    : session(compilation), tracer(clock),
      executable(code), player{settingOr(tracer, "XPlayer", 0),
                               settingOr(tracer, "YPlayer", tracer.options.bare ? 0 : 400)},
      bullets(tracer, player) {
    const Routine& routine = executable.entry(session, tracer.options.start);
    std::vector<Number> arguments;
    for (const char type : routine.types)
        for (int part = 0; part < (type == 'p' ? 2 : 1); ++part) {
            const auto local = routine.locals.find(static_cast<int32_t>(4 * arguments.size()));
            const std::string name = local != routine.locals.end() ? local->second : formatted("p{}", arguments.size());
            const std::optional<double> given = tracer.numberSetting(name);
            if (!given) tracer.assume(name, "0");
            arguments.push_back(type == 'i' ? Number::of(truncateToInt32(given.value_or(0)))
                                            : Number::of(narrowToFloat(given.value_or(0))));
        }
    // A sub that is tried alone starts where a boss stands.
    add(routine, arguments, {}).absolute.position = {settingOr(tracer, "X", 0),
                                                     settingOr(tracer, "Y",
                                                               tracer.options.bare      ? 0
                                                               : routine.name == "main" ? 0
                                                                                        : 128)};
}

Enemy& Stage::add(const Routine& routine, std::span<const Number> arguments, Span span) {
    session.enforce(enemyCount, enemies.size() + 1, span);
    tracer.step(span, 20);
    Enemy& enemy =
        enemies.emplace_back(*this, routine, spawned_ == 0 ? routine.name : formatted("{}#{}", routine.name, spawned_));
    ++spawned_;
    enemy.machine.startThread(routine, arguments);
    return enemy;
}

void Stage::runFrame() {
    for (Enemy& enemy : enemies)
        if (enemy.alive) enemy.advance();
    if (boss && !boss->alive) boss = nullptr;
    enemies.remove_if([](const Enemy& enemy) { return !enemy.alive; });
    bullets.advance();
}

void runScript(Session& session, const Executable& executable) {
    Tracer tracer(session);
    Stage stage(session, tracer, executable);
    tracer.conduct([&] {
        for (; tracer.frame < tracer.frameCount(); ++tracer.frame) {
            stage.runFrame();
            if (stage.enemies.empty()) return "the end of the last enemy";
        }
        return "";
    });
}

} // namespace kiln::mecl
