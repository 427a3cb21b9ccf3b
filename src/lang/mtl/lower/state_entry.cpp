#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "lang/mtl/check/compiler.h"

// `Time = 0` holds exactly once for a controller that waits out hit pauses, so such a one sets most states' locals.
// An "early" state needs them before it: in its Statedef, or in a hit pause, where Time stays 0. There, whatever comes
// first sets them and leaves a ticket, which the first whole tick takes away, as does each way out that MTL sees.
namespace kiln::mtl {
namespace {

bool statedefUsesLocals(const State& state) {
    return std::any_of(state.lines.begin(), findIf(state.lines, &Line::isHeader),
                       [](const Line& line) { return line.usesLocals(); });
}

class EntryWriter {
public:
    explicit EntryWriter(Program& program) : program_(program), types_(program.types), build_(program.build) {}

    void run() {
        findEarlyStates();
        for (State& state : program_.states) {
            if (ticket_ && !state.isPlain) takeTicketsOnLeaving(state);
            if (!state.locals.empty()) addControllers(state);
        }
        if (ticket_) warnOfPlainEntries();
    }

private:
    void findEarlyStates() {
        for (State& state : program_.states)
            for (const Transition& transition : state.transitions)
                if (transition.persists && transition.ignoresHitPause)
                    state.needsLocalsInHitPause = program_.targetOf(transition)->needsLocalsInHitPause = true;
        for (const State& state : program_.states) {
            if (state.number < 0 || state.locals.empty()) continue;
            if (!state.needsLocalsInHitPause && !statedefUsesLocals(state)) continue;
            if (!ticket_)
                ticket_ =
                    &program_.addInternalCell("(whose locals are set)", types_.integer, state.head->span, nullptr);
            ticket_->actors |= state.scope.actors;
            early_.emplace(&state, early_.size() + 1);
        }
    }

    /// Never 0. It tells one entry from another as far as the engine lets it.
    ValuePtr ticketFor(const State& state) {
        const ValuePtr previous = build_.call("PrevStateNo", types_.integer, {});
        const auto count = static_cast<int64_t>(early_.size());
        return build_.binary("+", build_.binary("*", previous, build_.integer(count + 1)),
                             build_.integer(early_.at(&state)));
    }

    ValuePtr lacksTicket(const State& state) {
        return build_.binary("!=", build_.variable(*ticket_), ticketFor(state));
    }

    std::vector<ValuePtr> assignmentsOf(const State& state) {
        std::vector<ValuePtr> effects;
        for (const Variable* local : state.locals) {
            build_.site = local->span;
            for (size_t index = 0; index < local->cells.size(); ++index) {
                Cell& cell = *local->cells[index];
                ValuePtr value =
                    local->initial ? Checker::scalarsOf(local->initial)[index] : build_.number(0, *cell.type);
                if (local->kept)
                    value = build_.select("cond", *cell.type, build_.variable(*local->kept), build_.variable(cell),
                                          build_.wrapped(value, *cell.type));
                effects.push_back(build_.assign(cell, value));
            }
            if (local->kept) effects.push_back(build_.assign(*local->kept, build_.number(0, types_.boolean)));
        }
        if (early_.contains(&state)) effects.push_back(build_.assign(*ticket_, ticketFor(state)));
        return effects;
    }

    /// Engines differ in the order of a Statedef's parameters, so each that uses a local is ready to set them all.
    void setInStatedef(State& state, const std::vector<ValuePtr>& effects) {
        const auto prepared = [&](ValuePtr value) {
            if (!value->usesLocals()) return value;
            ValuePtr zero = build_.integer(0);
            for (const ValuePtr effect : effects) zero = build_.before(zero, effect);
            return build_.binary(
                "+", build_.select("cond", types_.integer, lacksTicket(state), zero, build_.integer(0)), value);
        };
        for (auto line = state.lines.begin(); line != state.lines.end() && !line->isHeader(); ++line) {
            if (!line->usesLocals()) continue;
            std::vector<ValuePtr> parts;
            for (const ValuePtr part : Checker::scalarsOf(line->value)) parts.push_back(prepared(part));
            line->value = build_.make({.kind = ValueKind::group, .type = &types_.pending}, parts);
        }
    }

    void addControllers(State& state) {
        const std::vector<ValuePtr> effects = assignmentsOf(state);
        if (effects.empty()) return;
        std::vector<Line> lines;
        const auto begin = [&] {
            lines.push_back({.key = "", .text = "locals", .span = state.head->span, .origin = state.head});
            lines.push_back({"type", "Null"});
            // The negative states are entered anew on each tick.
            lines.push_back({"trigger1", state.number < 0 ? "1" : "Time = 0"});
            if (++state.controllers == mostControllers + 1 && !program_.target.isIkemen)
                program_.session.report(say::tooManyControllers, state.head->span, state.title(), mostControllers)
                    .note({}, "that counts what sets its locals");
        };
        const bool isEarly = early_.contains(&state);
        begin();
        if (isEarly) lines.push_back({"trigger1", "", lacksTicket(state)});
        for (const ValuePtr effect : effects) lines.push_back({"trigger1", "", build_.performing(effect)});
        if (state.number < 0 || state.needsLocalsInHitPause) lines.push_back({"ignorehitpause", "1"});
        if (isEarly) {
            begin();
            lines.push_back({"trigger1", "", build_.discarded(build_.assign(*ticket_, build_.integer(0)))});
            setInStatedef(state, effects);
        }
        state.lines.insert(findIf(state.lines, &Line::isHeader), lines.begin(), lines.end());
    }

    /// What the ticket is to be once this transition of the state is made or arranged. Null to leave it.
    ValuePtr ticketAfter(const State& state, const Transition& transition) {
        if (state.opponentsEntry && !early_.contains(&state) && !early_.contains(program_.targetOf(transition)))
            return nullptr;
        const bool mayLeadToEarly = !transition.number->isNumber() || early_.contains(program_.targetOf(transition));
        if (transition.kind == Transition::Kind::atOnce)
            return mayLeadToEarly || transition.ignoresHitPause ? build_.integer(0) : nullptr;
        if (transition.kind != Transition::Kind::later || !mayLeadToEarly || early_.contains(&state)) return nullptr;
        if (state.number >= 0) return build_.integer(0);
        // The current state may be one that holds the ticket.
        return build_.binary("*", build_.variable(*ticket_),
                             build_.unary("!", build_.call("Time", types_.integer, {})));
    }

    void takeTicketsOnLeaving(State& state) {
        auto next = state.transitions.begin();
        for (Line& line : state.lines) {
            if (!line.namesState) continue;
            const Transition& transition = *next++;
            build_.site = line.span;
            const ValuePtr ticket = ticketAfter(state, transition);
            if (!ticket) continue;
            ticket_->actors |= state.scope.actors;
            line.value = build_.before(line.value ? line.value : transition.number, build_.assign(*ticket_, ticket));
        }
    }

    /// Plain CNS stays as it is written, so it takes no ticket away.
    void warnOfPlainEntries() {
        std::set<const State*> enteredInHitPause;
        for (const State& state : program_.states)
            for (const Transition& transition : state.transitions)
                if (transition.ignoresHitPause || transition.kind == Transition::Kind::later)
                    enteredInHitPause.insert(program_.targetOf(transition));
        for (const State& state : program_.states)
            for (const Transition& transition : state.isPlain ? state.transitions : std::span<const Transition>())
                if (const State* target = program_.targetOf(transition);
                    early_.contains(target) && transition.kind != Transition::Kind::ofHelper &&
                    enteredInHitPause.erase(target) > 0)
                    program_.session.report(say::uncertainEntry, transition.span, target->title())
                        .note(target->head->span,
                              "it uses them in its Statedef or with ignorehitpause; enter it from MTL");
    }

    Program& program_;
    const Types& types_;
    Builder& build_;
    Cell* ticket_ = nullptr;
    /// Numbered from 1.
    std::map<const State*, int64_t> early_;
};

} // namespace

void setLocalsOnEntry(Program& program) {
    attempt([&] { EntryWriter(program).run(); });
}

} // namespace kiln::mtl
