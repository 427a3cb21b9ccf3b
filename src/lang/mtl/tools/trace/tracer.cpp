#include "lang/mtl/tools/trace/tracer.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/views.h"
#include "source/encoding.h"

namespace kiln::mtl::engine {

Tracer::Tracer(const LoadedMatch& loaded, const StepContext& context, Reported& reported, Presentation* presentation)
    : loaded_(loaded), context_(context), reported_(reported), presentation_(presentation) {
    tracesControllers = presentation || (context.sink && loaded.detail > Detail::fight);
    tracesCommands = presentation || (context.sink && loaded.showsCommands);
    probe = context.probe;
}

void Tracer::charge(const Match& match, size_t steps) {
    if (!context_.environment.affords(steps)) exceedAt(limits::simulation, loaded_.places.locate(match.site));
}

void Tracer::assumed(const Match& match, size_t index) {
    context_.environment.assume(match.characterOf(match.codeOwner).assumptions[index], "0");
}

void Tracer::complain(const Match& match, Problem problem, int32_t number) {
    const int32_t tick = match.state.tick;
    if (problem == Problem::endlessStateChanges && match.rules.endlessStateChangesAreFatal)
        throw Fault{
            diagnosticOf(say::fault, loaded_.places.locate(match.site), tick, "the states change in an endless loop")};
    // The common states try animations that a character need not have.
    if (problem == Problem::missingAnimation && (!match.running || match.running->isCommon)) return;

    if (reported_.problems.size() == limits::warnings.most ||
        !reported_.problems.emplace(problem, match.codeOwner, number).second)
        return;
    const Location place = loaded_.places.locate(match.site);
    const GameOptions& options = match.setup.options;
    const auto atLimit = [&](size_t most, std::string_view what) {
        return diagnosticOf(say::engineLimit, place, tick, most, what);
    };
    const auto missing = [&](std::string_view what) {
        return diagnosticOf(say::missingInPlay, place, tick, what, number);
    };
    switch (problem) {
    case Problem::endlessStateChanges:
        return context_.warnings.push_back(atLimit(maxStateChanges, "changes of state in a row"));
    case Problem::endlessLoop: return context_.warnings.push_back(atLimit(maxLoopIterations, "rounds of a loop"));
    case Problem::tooManyHelpers: return context_.warnings.push_back(atLimit(options.maxHelpers, "helpers"));
    case Problem::tooManyProjectiles:
        return context_.warnings.push_back(atLimit(options.maxProjectiles, "projectiles"));
    case Problem::tooManyExplods: return context_.warnings.push_back(atLimit(options.maxExplods, "explods"));
    case Problem::missingState: return context_.warnings.push_back(missing("state"));
    case Problem::missingAnimation: return context_.warnings.push_back(missing("animation"));
    }
}

bool Tracer::showsCode(const Match& match, Detail needed) const {
    if (!context_.sink || !match.running || (match.running->isCommon && !loaded_.tracesCommonStates)) return false;
    return loaded_.detail >= (match.running->number < 0 ? Detail::all : needed);
}

void Tracer::tell(const Entity* who, Span span, std::string_view name, std::string text) {
    context_.emit(TraceEvent::Kind::flow, who ? nameOf(*who) : "", loaded_.places.locate(span), name, {},
                  std::move(text));
}

void Tracer::recognised(const Match& match, const Entity& entity, size_t command) {
    if (presentation_) presentation_->training.recognised(match.state, entity, command);
    if (!loaded_.showsCommands) return;
    tell(&entity, {}, "command",
         formatted("has command \"{}\"", legacyToUtf8(entity.character->commands.names[command])));
}

void Tracer::entered(const Match& match, const Entity& entity) {
    // It is enough to show the start of an endless loop.
    constexpr int mostInFight = 20;
    if (!context_.sink || (loaded_.detail == Detail::fight && (entity.isHelper() || ++entries_ > mostInFight))) return;
    const Span span = entity.state.code && !entity.state.code->isCommon ? entity.state.code->body.span : Span();
    tell(&entity, span, "enter", "enters " + stateTitle(loaded_, match.state, entity));
}

void Tracer::performed(const Match& match, const ControllerCode& controller) {
    if (presentation_) presentation_->performed(match, controller);
    const std::vector<std::optional<Scalar>>& values = match.values;
    if (controller.spec->has(SetsVariable | SetsNumberedVariables | SetsMap) || !showsCode(match, Detail::states))
        return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < values.size(); ++index) {
        const ArgumentCode& argument = controller.arguments[index];
        const std::string value = std::string(argument.text) + (argument.showsNumber ? values[index]->literal() : "");
        if (!argument.name.empty())
            shown.push_back(formatted("{} = {}", argument.name, value));
        else if (!value.empty())
            shown.back() += ',' + value;
    }
    context_.emit(controller.action ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, nameOf(*match.self),
                  loaded_.places.locate(match.site), controller.spec->name, std::move(shown));
}

void Tracer::stored(const Match& match, const Entity& entity, Bank bank, int32_t slot, Scalar old) {
    if (!showsCode(match, Detail::fight)) return;
    const DebugData& debug = loaded_.debugOf(match.state, match.codeOwner);
    const Scalar value = entity.variables(bank, slot);
    const auto report = [&](const std::string& name, std::string literal) {
        context_.emit(TraceEvent::Kind::set, nameOf(entity), loaded_.places.locate(match.site), name,
                      {std::move(literal)});
    };
    if (debug.isNumbered(bank, slot))
        return showsCode(match, Detail::states) ? report(slotName(bank, slot), value.literal()) : void();
    for (const NamedVariable& variable : debug.variablesAt(bank, slot)) {
        const bool isInScope = variable.owner.value_or(match.running->number) == match.running->number &&
                               (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers);
        if (isInScope && variable.partOf(value) != variable.partOf(old)) report(variable.name, variable.literal(value));
    }
}

void Tracer::storedInMap(const Match& match, const Entity& entity, int32_t number) {
    if (showsCode(match, Detail::states))
        context_.emit(TraceEvent::Kind::set, nameOf(entity), loaded_.places.locate(match.site),
                      loaded_.mapTitle(number), {Scalar(entity.map(number)).literal()});
}

void Tracer::skipped(const Match& match, const ControllerCode& controller) {
    if (reported_.skippedControllers.insert(controller.spec->name).second)
        context_.warnings.push_back(
            diagnosticOf(say::notSimulated, loaded_.places.locate(match.site), controller.spec->name));
}

void Tracer::landed(const Match&, const HitEvent& event) {
    if (presentation_) presentation_->landed(event);
    if (!context_.sink) return;
    const Entity& victim = event.victim;
    const std::string with = event.projectile ? " with " + nameOf(event.attacker.playerIndex, *event.projectile) : "";
    const int64_t lifeLeft = std::max<int64_t>(int64_t{victim.health.life} - victim.hurt.due.damage, 0);
    const std::string cost = formatted("for {}, leaving {}", event.damage, lifeLeft);
    const std::string combo = victim.hurt.comboHits > 1
                                  ? formatted("; {} hits, {} in all", victim.hurt.comboHits,
                                              int64_t{victim.hurt.comboDamage} + victim.hurt.due.damage)
                                  : "";
    const auto say = [&](std::string_view name, std::string text) {
        tell(&event.attacker, event.origin, name, std::move(text));
    };
    switch (event.kind) {
    case HitEvent::Kind::hit: return say("hit", formatted("hits {}{} {}{}", nameOf(victim), with, cost, combo));
    case HitEvent::Kind::guarded:
        return say("guard", formatted("is guarded by {}{}", nameOf(victim), event.damage != 0 ? " " + cost : ""));
    case HitEvent::Kind::reversed: return say("reversal", formatted("reverses {}'s attack", nameOf(victim)));
    case HitEvent::Kind::overridden:
        if (!victim.isHelper() || loaded_.detail > Detail::fight)
            say("override", formatted("meets {}'s HitOverride", nameOf(victim)));
    }
}

void Tracer::damaged(const Match&, const Entity& entity, int32_t amount) {
    if (context_.sink) tell(&entity, {}, "damage", formatted("loses {}, leaving {}", amount, entity.health.life));
}

void Tracer::reached(Match& match, const StatementCode& statement, Probe::Phase phase) {
    inspectMatch(loaded_, match, &statement, [&](Inspector& inspector) {
        context_.probe->reach(statement.mark.site, phase, static_cast<uint64_t>(match.self->id), inspector);
    });
}

void Tracer::happened(const Match& match, Event event, const Entity* who) {
    if (!context_.sink) return;
    switch (event) {
    case Event::roundBegins:
        return tell(who, {}, "round", formatted("round {} begins", match.state.progress.roundNumber));
    case Event::timeOver: return tell(who, {}, "timeover", "time is over");
    case Event::draw: return tell(who, {}, "draw", "the round is a draw");
    case Event::matchEnds: {
        const std::string wins = formatted("{}-{}", match.state.teams[0].wins, match.state.teams[1].wins);
        return tell(who, {}, "match",
                    who ? formatted("wins the match {}", wins) : formatted("the match is a draw, {}", wins));
    }
    case Event::fightBegins: return tell(who, match.site, "fight", "the fight begins");
    case Event::superPause: return tell(who, match.site, "superpause", "starts a super pause");
    case Event::knockOut: return tell(who, match.site, "ko", "is knocked out");
    case Event::win: return tell(who, match.site, "win", "wins the round");
    case Event::invalidAssignment:
        if (showsCode(match, Detail::states))
            tell(who, match.site, "bottom", "sets no variable: the index or the value is invalid");
    }
}

} // namespace kiln::mtl::engine
