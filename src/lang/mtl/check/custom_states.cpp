#include "lang/mtl/check/custom_states.h"

namespace kiln::mtl {

void findCustomStates(Character& character) {
    std::vector<const State*> found;
    const auto mark = [&](State* state, Span entry) {
        if (!state || state->opponentsEntry) return;
        state->opponentsEntry = entry;
        found.push_back(state);
    };
    for (const State& state : character.states)
        for (const Transition& transition : state.transitions)
            if (transition.kind == Transition::Kind::ofOpponent && !transition.goesHome)
                mark(character.targetOf(transition), transition.span);
    for (State& state : character.states)
        if (state.scope.actors == opponent) mark(&state, state.head->span);
    while (!found.empty()) {
        const State& state = *found.back();
        found.pop_back();
        for (const Transition& transition : state.transitions)
            if (transition.kind == Transition::Kind::atOnce && !transition.goesHome)
                mark(character.targetOf(transition), transition.span);
    }
}

} // namespace kiln::mtl
