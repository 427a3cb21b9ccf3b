#include "lang/mecl/catalogue.h"
#include "lang/mecl/sim/field/field.h"

// What a stage tells of itself.
namespace kiln::mecl {

Location Stage::place() const { return program->executable.places.locate(action->span); }

void Stage::emit(TraceEvent::Kind kind, std::string_view actor, std::string_view name,
                 std::vector<std::string> arguments, std::string text) const {
    context_->emit(kind, actor, place(), name, std::move(arguments), std::move(text));
}

void Stage::tell(const Enemy& enemy, std::string_view name, std::string text) const {
    context_->emit(TraceEvent::Kind::flow, enemy.title, {}, name, {}, std::move(text));
}

void Stage::skip(std::string_view what, std::string_view why) {
    if (skipped.size() < limits::warnings.most && skipped.emplace(what).second)
        context_->warnings.push_back(diagnosticOf(say::callSkipped, place(), what, why));
}

void Stage::guess(std::string_view what, std::string_view behaviour) {
    if (guessed.emplace(what).second)
        context_->warnings.push_back(diagnosticOf(say::hookGuessed, place(), what, behaviour));
}

void Stage::noteAbsent(const Action& naming) {
    const std::string name = readableText(naming.subName);
    if (skipped.contains(name)) return;
    const size_t count = context_->warnings.size();
    skip(name, "no loaded file has this sub");
    if (const std::vector<std::string>& absent = program->executable.absentFiles;
        !absent.empty() && count < context_->warnings.size())
        context_->warnings.back().notes.push_back(
            {{}, formatted("{} is not beside the input; -I names another folder", join(absent, " or "))});
}

void Stage::warnOfGarbage(std::string_view problem) {
    if (warnedOf_.size() < limits::warnings.most && warnedOf_.insert(action).second)
        context_->warnings.push_back(
            withCallers(diagnosticOf(say::readsGarbage, place(), context_->environment.frame, problem)));
}

void Stage::exceed(const Limit& limit) const { exceedAt(limit, place()); }

const ScriptThread* Stage::runningThread() const {
    return isInFrame_ && !turns_.empty() ? &enemies[turns_.back().enemy].threads.all[turns_.back().thread] : nullptr;
}

Diagnostic Stage::withCallers(Diagnostic diagnostic) const {
    constexpr size_t mostCallers = 4;
    const ScriptThread* thread = runningThread();
    const std::vector<StackFrame> frames =
        thread ? thread->frames(program->executable.places) : std::vector<StackFrame>();
    if (diagnostic.location.line == 0 && !frames.empty())
        diagnostic.notes.push_back(
            {{}, formatted("in '{}', at offset {:#x}", frames[0].name, action->instruction.offset)});
    for (size_t index = 1; index < frames.size() && index <= mostCallers; ++index)
        diagnostic.notes.push_back({frames[index].location, formatted("called from '{}'", frames[index].name)});
    return diagnostic;
}

void Stage::fault(std::string_view problem) const {
    throw Fault{withCallers(diagnosticOf(say::fault, place(), context_->environment.frame, problem))};
}

std::optional<double> Stage::numberSetting(std::string_view name) const {
    const std::optional<std::string_view> text = context_->environment.setting(name);
    if (!text) return std::nullopt;
    const std::optional<double> number = *text == "true" ? 1 : *text == "false" ? 0 : parseDouble(*text);
    if (!number)
        throw Fault{
            diagnosticOf(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(*text))};
    return number;
}

std::vector<Variable> variablesOf(const Enemy& enemy) {
    std::vector<Variable> own{{"X", "float", literalOf(Number::of(enemy.position().x))},
                              {"Y", "float", literalOf(Number::of(enemy.position().y))},
                              {"LIFE", "int", std::to_string(enemy.life)},
                              {"TIME", "int", std::to_string(enemy.timer)}};
    for (size_t index = 0; index < enemy.variables.size(); ++index)
        own.push_back({index < 4 ? formatted("I{}", index) : formatted("F{}", index - 4), index < 4 ? "int" : "float",
                       literalOf(enemy.variables[index].as(index >= 4))});
    return own;
}

std::vector<Thread> Stage::threads() const {
    const ScriptThread* next = runningThread();
    std::vector<Thread> shown;
    for (const Enemy& enemy : enemies)
        for (const ScriptThread& thread : enemy.threads.all) {
            if (thread.calls.empty() || enemy.fate == Enemy::Fate::isGone) continue;
            shown.push_back(
                {thread.identity, actorOf(enemy, thread), &thread == next, thread.frames(program->executable.places)});
            std::vector<Variable>& own = shown.back().stack[0].variables;
            for (Variable& variable : variablesOf(enemy)) own.push_back(std::move(variable));
        }
    return shown;
}

std::vector<Variable> Stage::globals() const {
    std::vector<Variable> shown;
    if (bullets.peak > 0) shown.push_back({"most bullets", "", formatted("{} of {}", bullets.peak, Bullets::most)});
    if (bullets.lost > 0) shown.push_back({"bullets lost to that cap", "int", std::to_string(bullets.lost)});
    if (lasers.peak > 0) shown.push_back({"most lasers", "", formatted("{} of {}", lasers.peak, Lasers::most)});
    if (player.hits > 0) shown.push_back({"hits", "int", std::to_string(player.hits)});
    return shown;
}

Scene Stage::scene() const {
    Scene shown{{}, fieldWidth, fieldHeight};
    const auto add = [&](Vector at, float reach, uint32_t colour) {
        shown.boxes.push_back({at.x + fieldWidth / 2 - reach, fieldHeight - at.y - reach, 2 * reach, 2 * reach,
                               colour << 8 | 0xFF, true});
    };
    for (const Enemy& enemy : enemies)
        if (enemy.isVisible) add(enemy.position(), enemy.bossSlot >= 0 ? 16 : 10, 0xF0C070);
    add(player.position, player.radius, 0x70F0C0);
    for (const Laser& laser : lasers.live)
        for (const Vector point : laser.points) add(point, laser.width / 2, laser.head.look->tint(laser.head.colour));
    for (const Bullet& bullet : bullets.live)
        if (!bullet.isHidden())
            add(bullet.position, bullet.look->width * bullet.size, bullet.look->tint(bullet.colour));
    return shown;
}

} // namespace kiln::mecl
