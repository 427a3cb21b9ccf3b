#include "lang/mtl/tools/trace/tracer.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/views.h"

namespace kiln::mtl::engine {

Tracer::Tracer(const Loaded& loaded, MatchState& state, const StepContext& context, Complaints& complaints)
    : match{state, loaded.setup, *this, context.sink && loaded.detail > Detail::fight}, loaded_(loaded),
      context_(context), complaints_(complaints) {
    match.probe = context.probe;
}

int32_t Tracer::draw(int32_t least, int32_t most) {
    const int64_t choices = int64_t{most} - least + 1;
    for (auto fixed = loaded_.fixedChances.rbegin(); fixed != loaded_.fixedChances.rend(); ++fixed)
        if (fixed->first <= match.state.tick) return static_cast<int32_t>(least + choices * fixed->second / 1000);
    return static_cast<int32_t>(least +
                                static_cast<int64_t>(static_cast<double>(choices) * context_.environment.random()));
}

void Tracer::charge(size_t steps) {
    if (!context_.environment.affords(steps)) exceedAt(limits::simulation, loaded_.places.locate(match.site));
}

void Tracer::assume(size_t index) {
    const auto& [question, answer] = match.characterOf(match.codeOwner).assumptions[index];
    context_.environment.assume(question, answer);
}

void Tracer::complain(Problem problem, int32_t number) {
    const int32_t tick = match.state.tick;
    if (problem == Problem::endlessChanges && match.isMugen())
        throw Fault{
            diagnosticOf(say::fault, loaded_.places.locate(match.site), tick, "the states change in an endless loop")};
    // The common states try animations that a character need not have, and a trace alone says that a state is missing.
    if (problem == Problem::missingAnimation && (!match.running || match.running->isCommon)) return;
    if (problem == Problem::missingState && match.setup.isAlone()) return;
    if (complaints_.size() == limits::warnings.most || !complaints_.emplace(problem, match.codeOwner, number).second)
        return;
    const Location place = loaded_.places.locate(match.site);
    const auto atLimit = [&](size_t most, std::string_view what) {
        return diagnosticOf(say::engineLimit, place, tick, most, what);
    };
    const auto missing = [&](std::string_view what) {
        return diagnosticOf(say::missingInPlay, place, tick, what, number);
    };
    switch (problem) {
    case Problem::endlessChanges:
        return context_.warnings.push_back(atLimit(maxStateChanges, "changes of state in a row"));
    case Problem::endlessLoop: return context_.warnings.push_back(atLimit(maxLoopIterations, "rounds of a loop"));
    case Problem::noHelper: return context_.warnings.push_back(atLimit(maxEntities - 1, "helpers"));
    case Problem::noProjectile: return context_.warnings.push_back(atLimit(maxProjectiles, "projectiles"));
    case Problem::noExplod: return context_.warnings.push_back(atLimit(maxExplods, "explods"));
    case Problem::notPlayed: return;
    case Problem::missingState: return context_.warnings.push_back(missing("state"));
    case Problem::missingAnimation: return context_.warnings.push_back(missing("animation"));
    }
}

bool Tracer::showsCode(Detail needed) const {
    if (!context_.sink || !match.running || (match.running->isCommon && match.setup.isAlone())) return false;
    return loaded_.detail >= (match.running->number < 0 ? Detail::all : needed);
}

std::string Tracer::actorOf(const Entity& entity) const {
    if (!match.setup.isAlone() || entity.isHelper()) return nameOf(entity);
    return "state " + loaded_.debug[0].titleOf(match.running && &entity == match.self ? match.running->number
                                                                                      : entity.stateNumber);
}

void Tracer::tell(const Entity* who, Span span, std::string_view name, std::string text) {
    context_.emit(TraceEvent::Kind::flow, who ? actorOf(*who) : "", loaded_.places.locate(span), name, {},
                  std::move(text));
}

void Tracer::entered(const Entity& entity) {
    // Of an endless loop, the start is enough.
    constexpr int mostInFight = 20;
    if (!context_.sink || (loaded_.detail == Detail::fight && (entity.isHelper() || ++entries_ > mostInFight))) return;
    const Span span = entity.state && !entity.state->isCommon ? entity.state->body.span : Span();
    if (!match.setup.isAlone() || entity.isHelper())
        return tell(&entity, span, "enter", "enters " + stateTitle(loaded_, entity));
    context_.emit(TraceEvent::Kind::flow, "state " + loaded_.debug[0].titleOf(entity.stateNumber),
                  loaded_.places.locate(span), "enter", {},
                  entity.state ? "is entered" : "is entered; it is not in these files, so the player just stands");
}

void Tracer::performed(const ControllerCode& controller, std::span<const std::optional<Scalar>> values) {
    if (controller.setsVariables || !showsCode(Detail::states)) return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < values.size(); ++index) {
        const ArgumentCode& argument = controller.arguments[index];
        const std::string value = std::string(argument.text) + (argument.showsNumber ? values[index]->literal() : "");
        if (!argument.name.empty())
            shown.push_back(formatted("{} = {}", argument.name, value));
        else if (!value.empty())
            shown.back() += ',' + value;
    }
    context_.emit(controller.action ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actorOf(*match.self),
                  loaded_.places.locate(match.site), controller.name, std::move(shown));
}

void Tracer::stored(const Entity& entity, Bank bank, int32_t slot, Scalar old) {
    if (!showsCode(Detail::fight)) return;
    const DebugData& debug = loaded_.debug[match.codeOwner];
    const Scalar value = entity.variables(bank, slot);
    const auto report = [&](const std::string& name, std::string literal) {
        context_.emit(TraceEvent::Kind::set, actorOf(entity), loaded_.places.locate(match.site), name,
                      {std::move(literal)});
    };
    if (debug.isNumbered(bank, slot))
        return showsCode(Detail::states) ? report(slotName(bank, slot), value.literal()) : void();
    for (const NamedVariable& variable : debug.variablesAt(bank, slot)) {
        const bool isInScope = variable.owner.value_or(match.running->number) == match.running->number &&
                               (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers);
        if (isInScope && variable.partOf(value) != variable.partOf(old)) report(variable.name, variable.literal(value));
    }
}

void Tracer::storedInMap(const Entity& entity, int32_t number) {
    if (showsCode(Detail::states))
        context_.emit(TraceEvent::Kind::set, actorOf(entity), loaded_.places.locate(match.site),
                      loaded_.mapTitle(number), {Scalar(entity.map(number)).literal()});
}

void Tracer::skipped(std::string_view controller) {
    if (complaints_.emplace(Problem::notPlayed, 0, static_cast<int32_t>(hashName(controller))).second)
        context_.warnings.push_back(diagnosticOf(say::notSimulated, loaded_.places.locate(match.site), controller));
}

void Tracer::landed(const HitEvent& event) {
    if (!context_.sink) return;
    const Entity& victim = event.victim;
    const std::string with = event.projectile ? " with " + nameOf(event.attacker.side, *event.projectile) : "";
    const int64_t lifeLeft = std::max<int64_t>(int64_t{victim.life} - victim.damageDue, 0);
    const std::string cost = formatted("for {}, leaving {}", event.damage, lifeLeft);
    const std::string combo =
        victim.comboHits > 1 ? formatted("; {} hits, {} in all", victim.comboHits, victim.comboDamage) : "";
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

void Tracer::damaged(const Entity& entity, int32_t amount) {
    if (context_.sink && !match.setup.isAlone())
        tell(&entity, {}, "damage", formatted("loses {}, leaving {}", amount, entity.life));
}

void Tracer::reach(const StatementCode& statement, Probe::Phase phase) {
    inspectMatch(loaded_, match, &statement, [&](Inspector& inspector) {
        context_.probe->reach(statement.mark.site, phase, static_cast<uint64_t>(match.self->id), inspector);
    });
}

void Tracer::remark(const Entity* who, std::string_view name, std::string_view text) {
    const bool isOfCode = name == "bottom";
    if (isOfCode ? showsCode(Detail::states) : context_.sink && !match.setup.isAlone())
        tell(who, match.site, name, std::string(text));
}

} // namespace kiln::mtl::engine
