#include "lang/mtl/tools/trace/tracer.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/debug/inspector.h"
#include "lang/mtl/tools/scenario/views.h"

namespace kiln::mtl::play {

Narrator::Narrator(const Loaded& loaded, Match& match, const StepContext& context, Complaints& complaints)
    : play{match, loaded.setup, *this, context.sink && loaded.detail > Detail::fight}, loaded_(loaded),
      context_(context), complaints_(complaints) {
    play.probe = context.probe;
}

int32_t Narrator::draw(int32_t least, int32_t most) {
    const int64_t choices = int64_t{most} - least + 1;
    for (auto fixed = loaded_.fixedChances.rbegin(); fixed != loaded_.fixedChances.rend(); ++fixed)
        if (fixed->first <= play.match.tick) return static_cast<int32_t>(least + choices * fixed->second / 1000);
    return static_cast<int32_t>(least +
                                static_cast<int64_t>(static_cast<double>(choices) * context_.environment.random()));
}

void Narrator::charge(size_t steps) {
    if (!context_.environment.affords(steps)) exceedAt(limits::simulation, loaded_.places.locate(play.site));
}

void Narrator::assume(size_t index) {
    const auto& [question, answer] = play.characterOf(play.codeSide).assumptions[index];
    context_.environment.assume(question, answer);
}

void Narrator::complain(Trouble trouble, int32_t number) {
    const int32_t tick = play.match.tick;
    if (trouble == Trouble::endlessChanges && play.isMugen())
        throw Fault{
            diagnosticOf(say::fault, loaded_.places.locate(play.site), tick, "the states change in an endless loop")};
    // The common states try animations that a character need not have, and a trace alone says that a state is missing.
    if (trouble == Trouble::missingAnimation && (!play.running || play.running->isCommon)) return;
    if (trouble == Trouble::missingState && play.setup.isAlone()) return;
    if (complaints_.size() == limits::warnings.most || !complaints_.emplace(trouble, play.codeSide, number).second)
        return;
    const Location place = loaded_.places.locate(play.site);
    const auto atLimit = [&](size_t most, std::string_view what) {
        return diagnosticOf(say::engineLimit, place, tick, most, what);
    };
    const auto missing = [&](std::string_view what) {
        return diagnosticOf(say::missingInPlay, place, tick, what, number);
    };
    switch (trouble) {
    case Trouble::endlessChanges:
        return context_.warnings.push_back(atLimit(mostStateChanges, "changes of state in a row"));
    case Trouble::endlessLoop: return context_.warnings.push_back(atLimit(mostRounds, "rounds of a loop"));
    case Trouble::noHelper: return context_.warnings.push_back(atLimit(mostEntities - 1, "helpers"));
    case Trouble::noProjectile: return context_.warnings.push_back(atLimit(mostProjectiles, "projectiles"));
    case Trouble::noExplod: return context_.warnings.push_back(atLimit(mostExplods, "explods"));
    case Trouble::notPlayed: return;
    case Trouble::missingState: return context_.warnings.push_back(missing("state"));
    case Trouble::missingAnimation: return context_.warnings.push_back(missing("animation"));
    }
}

bool Narrator::showsCode(Detail needed) const {
    if (!context_.sink || !play.running || (play.running->isCommon && play.setup.isAlone())) return false;
    return loaded_.detail >= (play.running->number < 0 ? Detail::all : needed);
}

std::string Narrator::actorOf(const Entity& entity) const {
    if (!play.setup.isAlone() || entity.isHelper()) return nameOf(entity);
    return "state " +
           loaded_.debug[0].titleOf(play.running && &entity == play.self ? play.running->number : entity.stateNumber);
}

void Narrator::tell(const Entity* who, Span span, std::string_view name, std::string text) {
    context_.emit(TraceEvent::Kind::flow, who ? actorOf(*who) : "", loaded_.places.locate(span), name, {},
                  std::move(text));
}

void Narrator::entered(const Entity& entity) {
    // Of an endless loop, the start is enough.
    constexpr int mostInFight = 20;
    if (!context_.sink || (loaded_.detail == Detail::fight && (entity.isHelper() || ++entries_ > mostInFight))) return;
    const Span span = entity.state && !entity.state->isCommon ? entity.state->body.span : Span();
    if (!play.setup.isAlone() || entity.isHelper())
        return tell(&entity, span, "enter", "enters " + stateTitle(loaded_, entity));
    context_.emit(TraceEvent::Kind::flow, "state " + loaded_.debug[0].titleOf(entity.stateNumber),
                  loaded_.places.locate(span), "enter", {},
                  entity.state ? "is entered" : "is entered; it is not in these files, so the player just stands");
}

void Narrator::performed(const Controller& controller, std::span<const std::optional<Scalar>> values) {
    if (controller.setsVariables || !showsCode(Detail::states)) return;
    std::vector<std::string> shown;
    for (size_t index = 0; index < values.size(); ++index) {
        const Argument& argument = controller.arguments[index];
        const std::string value = std::string(argument.text) + (argument.showsNumber ? values[index]->literal() : "");
        if (!argument.name.empty())
            shown.push_back(formatted("{} = {}", argument.name, value));
        else if (!value.empty())
            shown.back() += ',' + value;
    }
    context_.emit(controller.action ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actorOf(*play.self),
                  loaded_.places.locate(play.site), controller.name, std::move(shown));
}

void Narrator::stored(const Entity& entity, Bank bank, int32_t slot, Scalar old) {
    if (!showsCode(Detail::fight)) return;
    const DebugData& debug = loaded_.debug[play.codeSide];
    const Scalar value = entity.variables(bank, slot);
    const auto report = [&](const std::string& name, std::string literal) {
        context_.emit(TraceEvent::Kind::set, actorOf(entity), loaded_.places.locate(play.site), name,
                      {std::move(literal)});
    };
    if (debug.isNumbered(bank, slot))
        return showsCode(Detail::states) ? report(slotName(bank, slot), value.literal()) : void();
    for (const NamedVariable& variable : debug.variablesAt(bank, slot)) {
        const bool isInScope = variable.owner.value_or(play.running->number) == play.running->number &&
                               (entity.isHelper() ? variable.isOfHelpers : variable.isOfPlayers);
        if (isInScope && variable.partOf(value) != variable.partOf(old)) report(variable.name, variable.literal(value));
    }
}

void Narrator::storedInMap(const Entity& entity, int32_t number) {
    if (showsCode(Detail::states))
        context_.emit(TraceEvent::Kind::set, actorOf(entity), loaded_.places.locate(play.site),
                      loaded_.mapTitle(number), {Scalar(entity.map(number)).literal()});
}

void Narrator::skipped(std::string_view controller) {
    if (complaints_.emplace(Trouble::notPlayed, 0, static_cast<int32_t>(hashName(controller))).second)
        context_.warnings.push_back(diagnosticOf(say::notSimulated, loaded_.places.locate(play.site), controller));
}

void Narrator::landed(const Landing& landing) {
    if (!context_.sink) return;
    const Entity& victim = landing.victim;
    const std::string with = landing.projectile ? " with " + nameOf(landing.attacker.side, *landing.projectile) : "";
    const int64_t lifeLeft = std::max<int64_t>(int64_t{victim.life} - victim.damageDue, 0);
    const std::string cost = formatted("for {}, leaving {}", landing.damage, lifeLeft);
    const std::string combo =
        victim.comboHits > 1 ? formatted("; {} hits, {} in all", victim.comboHits, victim.comboDamage) : "";
    const auto say = [&](std::string_view name, std::string text) {
        tell(&landing.attacker, landing.origin, name, std::move(text));
    };
    switch (landing.kind) {
    case Landing::Kind::hit: return say("hit", formatted("hits {}{} {}{}", nameOf(victim), with, cost, combo));
    case Landing::Kind::guarded:
        return say("guard", formatted("is guarded by {}{}", nameOf(victim), landing.damage != 0 ? " " + cost : ""));
    case Landing::Kind::reversed: return say("reversal", formatted("reverses {}'s attack", nameOf(victim)));
    case Landing::Kind::overridden:
        if (!victim.isHelper() || loaded_.detail > Detail::fight)
            say("override", formatted("meets {}'s HitOverride", nameOf(victim)));
    }
}

void Narrator::damaged(const Entity& entity, int32_t amount) {
    if (context_.sink && !play.setup.isAlone())
        tell(&entity, {}, "damage", formatted("loses {}, leaving {}", amount, entity.life));
}

void Narrator::reach(const Statement& statement, Probe::Phase phase) {
    inspectMatch(loaded_, play, &statement, [&](Inspector& inspector) {
        context_.probe->reach(statement.mark.site, phase, static_cast<uint64_t>(play.self->id), inspector);
    });
}

void Narrator::remark(const Entity* who, std::string_view name, std::string_view text) {
    const bool isOfCode = name == "bottom";
    if (isOfCode ? showsCode(Detail::states) : context_.sink && !play.setup.isAlone())
        tell(who, play.site, name, std::string(text));
}

} // namespace kiln::mtl::play
