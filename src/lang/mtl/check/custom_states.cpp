#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"

namespace kiln::mtl {

void findCustomStates(Program& program) {
    std::vector<const State*> found;
    const auto mark = [&](State* state, Span entry) {
        if (!state || state->opponentsEntry) return;
        state->opponentsEntry = entry;
        found.push_back(state);
    };
    for (const State& state : program.states)
        for (const Transition& transition : state.transitions)
            if (transition.kind == Transition::Kind::ofOpponent && !transition.goesHome)
                mark(program.targetOf(transition), transition.span);
    for (State& state : program.states)
        if (state.scope.actors == opponent) mark(&state, state.head->span);
    while (!found.empty()) {
        const State& state = *found.back();
        found.pop_back();
        for (const Transition& transition : state.transitions)
            if (transition.kind == Transition::Kind::atOnce && !transition.goesHome)
                mark(program.targetOf(transition), transition.span);
    }
}

void checkCustomStates(Program& program) {
    if (program.strict.mayUseTargetVariables) return;
    const auto isOwnVariable = [](const Value& part) { return part.cell && !part.player; };
    for (const State& state : program.states) {
        if (!state.opponentsEntry) continue;
        const auto line =
            findIf(state.lines, [&](const Line& each) { return each.value && each.value->find(isOwnVariable); });
        if (line == state.lines.end()) continue;
        const Cell& cell = *line->value->find(isOwnVariable)->cell;
        const bool isLatch = contains(state.latches, &cell);
        Report report = program.session.report(
            say::foreignVariable, cell.owner ? cell.span : line->span,
            isLatch ? "the value of this call's triggers" : formatted("'{}'", cell.name), state.title());
        if (state.scope.actors != opponent) report.note(*state.opponentsEntry, "the opponent is sent there here");
        report.note({}, "to overwrite its variables all the same, name them by number, or set allow_target_variables "
                        "under [Compiler]");
    }
}

} // namespace kiln::mtl
