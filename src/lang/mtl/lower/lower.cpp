#include "lang/mtl/lower/lower.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/lower/state_entry.h"

namespace kiln::mtl {
namespace {

/// Reports what would be kept in an opponent's variables.
void checkCustomStates(Session& session, const Character& character) {
    const auto isOwnVariable = [](const Expr& part) { return part.cell && !part.player; };
    for (const State& state : character.states) {
        if (!state.opponentsEntry || state.isPlain()) continue;
        const Cell* cell = nullptr;
        Span span;
        const auto lookAt = [&](const auto& lines) {
            for (const auto& line : lines)
                if (const ExprPtr found = cell || !line.value ? nullptr : line.value->find(isOwnVariable)) {
                    cell = found->cell;
                    span = line.source ? line.source->span : Span();
                }
        };
        lookAt(state.statedef.arguments);
        for (const Statement& statement : state.body) {
            lookAt(statement.controller().conditions);
            lookAt(statement.controller().arguments);
        }
        if (!cell) continue;
        Report report = session.report(say::foreignVariable, cell->owner || !span ? cell->span : span,
                                       contains(state.latches, cell) ? "the value of this call's triggers"
                                                                     : formatted("'{}'", cell->name),
                                       state.title());
        if (state.scope.actors != opponent) report.note(*state.opponentsEntry, "the opponent is sent there here");
        report.note({}, "to overwrite its variables all the same, name them by number, or set allow_target_variables "
                        "under [Compiler]");
    }
}

} // namespace

LoweredCharacter lower(Session& session, Character checked) {
    if (session.failed()) return {std::move(checked), {}};
    Character character = withLocalsSetOnEntry(session, std::move(checked));
    if (!character.mayUseTargetVariables) checkCustomStates(session, character);
    Allocation allocation = session.failed() ? Allocation() : allocateVariables(session, character);
    return {std::move(character), std::move(allocation)};
}

} // namespace kiln::mtl
