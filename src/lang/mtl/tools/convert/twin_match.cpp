#include "lang/mtl/tools/convert/twin_match.h"

#include "lang/mtl/engine/tick/tick.h"
#include "sim/world.h"
#include "support/plain_value.h"

namespace kiln::mtl::engine {
namespace {

template <class... Values> uint64_t digestOf(const Values&... values) {
    plain_value::HashSink sink;
    (addFields(sink, values), ...);
    return sink.hash;
}

/// The two matches have different code, so this takes the part of their states that does not point into it.
uint64_t digestOfPlay(const MatchState& state) {
    uint64_t digest = digestOf(state.random, state.round, state.pause, state.superPause, state.camera.position);
    for (const Player& player : state.players)
        digest = digestOf(digest, player.power, player.projectiles.size(), player.explods.size());
    for (const MatchState::Place place : state.order) {
        const Entity& each = state.at(place);
        digest = digestOf(digest, each.id, each.state.number, each.state.time, each.state.ctrl, each.anim.number,
                          each.anim.playhead.elementNumber(), each.body.position, each.body.velocity, each.body.facing,
                          each.health.life, each.timing.hitPause);
    }
    return digest;
}

bool hasChangedStateInHitPause(const Entity& entity) { return entity.state.skippedPosition != StatementCode::none; }

} // namespace

ActionLog::ActionLog(const LoadedMatch& loaded, std::set<const ControllerCode*>* fired)
    : loaded_(loaded), fired_(fired) {
    tracesControllers = true;
}

void ActionLog::charge(const Match& match, size_t steps) {
    steps_ += steps;
    if (steps_ > limits::simulation.most) exceedAt(limits::simulation, loaded_.places.locate(match.site));
}

void ActionLog::complain(const Match&, Problem problem, int32_t) {
    loopsEndlessly = loopsEndlessly || problem == Problem::endlessStateChanges;
}

void ActionLog::entered(const Match& match, const Entity& entity) {
    if (!hasChangedStateInHitPause(entity)) return;
    hitPauseStates.insert({entity.state.previous, entity.state.number});
    if (match.running) hitPauseStates.insert(match.running->number);
}

void ActionLog::performed(const Match& match, const ControllerCode& controller) {
    if (fired_ && match.codeOwner == 0 && !match.running->isCommon) fired_->insert(&controller);
    // ZSS has no VarSet, so a variable counts when it is stored.
    if (controller.spec->has(SetsVariable) || controller.spec->id == ControllerId::Null) return;
    uint64_t values = 0;
    for (size_t index = 0; index < controller.arguments.size(); ++index) {
        const ArgumentCode& argument = controller.arguments[index];
        // A text's number depends on the order of loading. A sum does not depend on the order of the parameters.
        const bool isText = argument.text.starts_with('"') || (controller.spec->has(SetsMap) && !argument.showsNumber);
        // MTL drops the 0 of `x + 0`, which changes no more than the sign of a zero or the form of a failed value.
        const Scalar value = match.values[index].value_or(Scalar());
        if (!isText && !controller.spec->has(SetsMap))
            values += digestOf(argument.parameter, argument.position, value.integer(), value.real() + 0.0F);
    }
    actions.push_back(
        {digestOf(match.self->id, controller.spec->id, values), controller.spec->name, match.site, match.running});
}

void ActionLog::stored(const Match& match, const Entity& entity, Bank bank, int32_t slot, Scalar) {
    actions.push_back(
        {digestOf(entity.id, bank, slot, entity.variables(bank, slot)), "an assignment", match.site, match.running});
}

TwinMatch::TwinMatch(const LoadedMatch& original, const LoadedMatch& converted, uint32_t seed,
                     std::set<const ControllerCode*>& fired)
    : loaded_{&original, &converted}, fired_(&fired) {
    Observer nobody;
    change([&](const Setup& setup, MatchState& state) { state = startMatch(setup, seed, nobody); });
}

bool TwinMatch::tick(const TickInput& input) {
    const int32_t now = state().tick;
    ActionLog original(*loaded_[0], fired_);
    ActionLog converted(*loaded_[1], nullptr);
    // A state keeps the counters that it was handed in a hit pause, for as long as it lasts.
    const auto isAffected = [&](MatchState::Place place) {
        const Entity& entity = state().at(place);
        return hasChangedStateInHitPause(entity) || hitPauseStates_.contains(entity.state.number);
    };
    if (!anyOf(state().order, isAffected)) hitPauseStates_.clear();
    engine::tick(loaded_[0]->setup, states_[0], input, original);
    hitPauseStates_.merge(original.hitPauseStates);
    engine::tick(loaded_[1]->setup, states_[1], input, converted);
    const auto [first, second] = std::mismatch(
        original.actions.begin(), original.actions.end(), converted.actions.begin(), converted.actions.end(),
        [](const ActionLog::Action& a, const ActionLog::Action& b) { return a.digest == b.digest; });
    const ActionLog::Action nothing{0, "nothing more", {}};
    const ActionLog::Action& wanted = first == original.actions.end() ? nothing : *first;
    const ActionLog::Action& seen = second == converted.actions.end() ? nothing : *second;
    // The controller that is skipped after a hit pause may belong to a negative state.
    for (const ActionLog::Action* action : {&wanted, &seen})
        if (action->state && !hitPauseStates_.empty()) hitPauseStates_.insert(action->state->number);
    if (wanted.digest != seen.digest)
        throw Difference{now,
                         formatted("the original runs {}, and the result {}", wanted.name,
                                   wanted.name == seen.name ? "another, or with other values" : seen.name),
                         loaded_[0]->places.locate(wanted.site), loaded_[1]->places.locate(seen.site), hitPauseStates_};
    if (digestOfPlay(states_[0]) != digestOfPlay(states_[1]))
        throw Difference{
            now, "the same controllers run, but a Statedef or a random number differs", {}, {}, hitPauseStates_};
    return !original.loopsEndlessly && !state().progress.isOver;
}

} // namespace kiln::mtl::engine
