#include "lang/mtl/lower/state_entry.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/ir/builder.h"
#include "support/short_list.h"

// `Time = 0` holds exactly once for a controller that waits out hit pauses, so such a one sets most states' locals.
// An "early" state needs them before it: in its Statedef, or in a hit pause, where Time stays 0. There, whatever comes
// first sets them and leaves a ticket, which the first whole tick takes away, as does each way out that MTL sees.
namespace kiln::mtl {
namespace {

class EntryWriter {
public:
    EntryWriter(Session& session, Character& character)
        : session_(session), character_(character), types_(character.types),
          build_(session, character.types, character.arena) {}

    void run() {
        findEarlyStates();
        for (State& state : character_.states) {
            if (ticket_ && !state.isPlain()) takeTicketsOnLeaving(state);
            if (!state.locals.empty()) addControllers(state);
        }
        if (ticket_) warnOfPlainEntries();
    }

private:
    void findEarlyStates() {
        for (State& state : character_.states)
            for (const Transition& transition : state.transitions)
                if (transition.persists && transition.ignoresHitPause)
                    state.needsLocalsInHitPause = character_.targetOf(transition)->needsLocalsInHitPause = true;
        for (const State& state : character_.states) {
            if (state.number < 0 || state.locals.empty()) continue;
            if (!state.needsLocalsInHitPause && !anyOf(state.statedef.arguments, &Argument::usesLocals)) continue;
            if (!ticket_)
                ticket_ =
                    &character_.addInternalCell("(whose locals are set)", types_.integer, state.head->span, nullptr);
            ticket_->actors |= state.scope.actors;
            early_.emplace(&state, early_.size() + 1);
        }
    }

    /// A ticket is never 0. It tells one entry into a state from another, as far as the engine allows.
    ExprPtr ticketFor(const State& state) {
        const ExprPtr previous = build_.trigger(TriggerId::PrevStateNo, types_.integer, {});
        const auto count = static_cast<int64_t>(early_.size());
        return build_.binary(Operator::add, build_.binary(Operator::multiply, previous, build_.integer(count + 1)),
                             build_.integer(early_.at(&state)));
    }

    ExprPtr lacksTicket(const State& state) {
        return build_.binary(Operator::notEqual, build_.variable(*ticket_), ticketFor(state));
    }

    std::vector<ExprPtr> assignmentsOf(const State& state) {
        std::vector<ExprPtr> effects;
        for (const Variable* local : state.locals) {
            build_.site = local->span;
            for (size_t index = 0; index < local->cells.size(); ++index) {
                Cell& cell = *local->cells[index];
                ExprPtr value = local->initial ? scalarsOf(local->initial)[index] : build_.number(0, *cell.type);
                if (local->kept)
                    value = build_.select(TriggerId::cond, *cell.type, build_.variable(*local->kept),
                                          build_.variable(cell), build_.wrapped(value, *cell.type));
                effects.push_back(build_.effect(cell, value));
            }
            if (local->kept) effects.push_back(build_.effect(*local->kept, build_.number(0, types_.boolean)));
        }
        if (early_.contains(&state)) effects.push_back(build_.effect(*ticket_, ticketFor(state)));
        return effects;
    }

    /// Engines differ in the order of a Statedef's parameters, so each that uses a local is ready to set them all.
    void setInStatedef(State& state, const std::vector<ExprPtr>& effects) {
        const auto prepared = [&](ExprPtr value) {
            if (!value->usesLocals()) return value;
            ExprPtr zero = build_.integer(0);
            for (const ExprPtr effect : effects) zero = build_.before(zero, effect);
            return build_.binary(
                Operator::add,
                build_.select(TriggerId::cond, types_.integer, lacksTicket(state), zero, build_.integer(0)), value);
        };
        for (Argument& argument : state.statedef.arguments) {
            if (!argument.usesLocals()) continue;
            std::vector<ExprPtr> parts;
            for (const ExprPtr part : scalarsOf(argument.value)) parts.push_back(prepared(part));
            argument.value = build_.list(parts);
        }
    }

    /// A Null controller that works out these triggers when the state is entered.
    Statement onEntry(const State& state, std::span<const ExprPtr> triggers, bool ignoresHitPause) {
        // The negative states are entered anew on each tick.
        const ExprPtr isFirstTick =
            state.number < 0 ? build_.integer(1)
                             : build_.binary(Operator::equal, build_.trigger(TriggerId::Time, types_.integer, {}),
                                             build_.integer(0));
        ShortList<Condition> conditions;
        conditions.push_back({.value = isFirstTick, .group = 1});
        for (const ExprPtr trigger : triggers) conditions.push_back({.value = trigger, .group = 1});
        Controller controller{.spec = &specOf(ControllerId::Null),
                              .conditions = character_.arena.copy(conditions.all()),
                              .section = state.head,
                              .isGenerated = true};
        if (ignoresHitPause)
            controller.arguments = {character_.arena.make(Argument{build_.integer(1), &ignoreHitPauseSpec}), 1};
        return {.form = controller, .span = state.head->span, .ignoresHitPause = ignoresHitPause};
    }

    void addControllers(State& state) {
        const std::vector<ExprPtr> effects = assignmentsOf(state);
        if (effects.empty()) return;
        const bool isEarly = early_.contains(&state);
        ShortList<ExprPtr> triggers;
        if (isEarly) triggers.push_back(lacksTicket(state));
        for (const ExprPtr effect : effects) triggers.push_back(build_.performing(effect));
        ShortList<Statement, 2> added;
        added.push_back(onEntry(state, triggers.all(), state.number < 0 || state.needsLocalsInHitPause));
        if (isEarly) {
            added.push_back(onEntry(state, std::array{build_.effect(*ticket_, build_.integer(0))}, false));
            setInStatedef(state, effects);
        }
        state.body.insert(state.body.begin(), added.begin(), added.end());
        if (state.body.size() > maxControllers && !character_.target.isIkemen)
            session_.report(say::tooManyControllers, state.head->span, state.title(), maxControllers)
                .note({}, "that counts what sets its locals");
    }

    /// Returns the ticket's value once this transition of the state is made or arranged. Null leaves the ticket as it
    /// is.
    ExprPtr ticketAfter(const State& state, const Transition& transition) {
        if (state.opponentsEntry && !early_.contains(&state) && !early_.contains(character_.targetOf(transition)))
            return nullptr;
        const bool mayLeadToEarly = !transition.number->isNumber() || early_.contains(character_.targetOf(transition));
        if (transition.kind == Transition::Kind::atOnce)
            return mayLeadToEarly || transition.ignoresHitPause ? build_.integer(0) : nullptr;
        if (transition.kind != Transition::Kind::later || !mayLeadToEarly || early_.contains(&state)) return nullptr;
        if (state.number >= 0) return build_.integer(0);
        // The current state may be one that holds the ticket.
        return build_.binary(Operator::multiply, build_.variable(*ticket_),
                             build_.unary(Operator::logicalNot, build_.trigger(TriggerId::Time, types_.integer, {})));
    }

    void takeTicketsOnLeaving(State& state) {
        for (Statement& statement : state.body)
            for (Argument& argument : statement.controller().arguments) {
                if (!argument.namesState()) continue;
                const Transition& transition = state.transitions[argument.transition];
                build_.site = transition.span;
                const ExprPtr ticket = ticketAfter(state, transition);
                if (!ticket) continue;
                ticket_->actors |= state.scope.actors;
                argument.value = build_.before(argument.value, build_.effect(*ticket_, ticket));
                argument.isAsWritten = false;
            }
    }

    /// Plain CNS stays as it is written, so it takes no ticket away.
    void warnOfPlainEntries() {
        std::set<const State*> enteredInHitPause;
        for (const State& state : character_.states)
            for (const Transition& transition : state.transitions)
                if (transition.ignoresHitPause || transition.kind == Transition::Kind::later)
                    enteredInHitPause.insert(character_.targetOf(transition));
        for (const State& state : character_.states)
            for (const Transition& transition : state.isPlain() ? state.transitions : std::span<const Transition>())
                if (const State* target = character_.targetOf(transition);
                    early_.contains(target) && transition.kind != Transition::Kind::ofHelper &&
                    enteredInHitPause.erase(target) > 0)
                    session_.report(say::uncertainEntry, transition.span, target->title())
                        .note(target->head->span,
                              "it uses them in its Statedef or with ignorehitpause; enter it from MTL");
    }

    Session& session_;
    Character& character_;
    const Types& types_;
    Builder build_;
    Cell* ticket_ = nullptr;
    /// These states are numbered from 1.
    std::map<const State*, int64_t> early_;
};

} // namespace

Character withLocalsSetOnEntry(Session& session, Character character) {
    attempt([&] { EntryWriter(session, character).run(); });
    return character;
}

} // namespace kiln::mtl
