#include "lang/mtl/tools/search/training_room.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/mechanics/round.h"
#include "lang/mtl/tools/scenario/loading.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

/// A button is held, and then let go, for this many ticks.
constexpr int tapTime = 10;

Entity& rootOf(TrainingMatch& match, size_t team) { return team == 0 ? match.fighter() : match.dummy(); }

/// Returns the key for this tick of one who taps each button in turn.
Keys tapping(int tick) {
    const auto tap = static_cast<size_t>(tick / tapTime);
    return tap % 2 == 0 ? bitOf(usualButtons[tap / 2 % std::size(usualButtons)]) : 0;
}

bool isInIntro(TrainingMatch& match) {
    Observer nobody;
    return phaseOf({match.loaded().setup, match.state, {}, nobody}) == RoundPhase::intro;
}

/// Plays until the fight has begun and both players have had control. Some wait for a button first, as for the choice
/// of a mode. Returns false if that never happens.
bool reachFight(TrainingMatch& match, IntroChoice choice = {}) {
    constexpr int menuDelay = 20;
    constexpr int patienceInIntro = 600;
    constexpr int patienceInFight = 120;
    constexpr int longestWait = 4000;
    std::array<bool, teamCount> hadControl{};
    for (int tick = 0, introTime = -menuDelay, fightTime = 0; tick < longestWait; ++tick) {
        const bool isFighting = match.state.round.countdown <= 0 && tick > 0;
        std::array<Keys, teamCount> keys{};
        for (size_t team = 0; team < teamCount; ++team) {
            const Entity& root = rootOf(match, team);
            hadControl[team] = hadControl[team] || (isFighting && (root.state.ctrl || root.isBeingHit()));
            const int lateness = isFighting ? fightTime - patienceInFight : tick - patienceInIntro;
            const bool isDummy = match.loaded().definitions[team].empty();
            if (lateness >= 0 && !hadControl[team] && !isDummy) keys[team] = tapping(lateness);
        }
        if (isInIntro(match) && ++introTime >= 0 && introTime / tapTime < 2 * choice.taps &&
            introTime / tapTime % 2 == 0)
            keys[0] = bitOf(choice.key);
        match.dummyKeys = keys[1];
        if (hadControl[0] && hadControl[1]) return true;
        match.tick(keys[0]);
        fightTime += isFighting ? 1 : 0;
    }
    return false;
}

/// Plays on without keys, and returns whether the team's player then stands still with control for a while.
bool comesToRest(TrainingMatch& match, size_t team) {
    constexpr int longestWait = 400;
    constexpr int restTime = 90;
    for (int tick = 0, calm = 0; tick < longestWait; ++tick) {
        match.tick();
        const Entity& root = rootOf(match, team);
        const bool isStill = root.state.ctrl && root.body.velocity.x == 0 && root.state.type != StateType::airborne;
        // The other's AI may not leave it alone.
        const bool isUnderAttack = root.isBeingHit() || root.state.number == states::getUp;
        calm = isStill || isUnderAttack ? calm + 1 : 0;
        if (calm == restTime) return true;
    }
    return false;
}

/// Returns whether any button starts a move.
bool obeysButtons(const TrainingMatch& ready) {
    constexpr int delay = 6;
    return anyOf(usualButtons, [&](Key button) {
        TrainingMatch match = ready;
        for (int waited = 0; waited < delay && isMovement(match.fighter().state.number); ++waited)
            match.tick(bitOf(button));
        return !isMovement(match.fighter().state.number) && !match.fighter().isBeingHit();
    });
}

bool isTame(TrainingMatch match, size_t team) { return comesToRest(match, team) && (team != 0 || obeysButtons(match)); }

/// Some characters come with their AI switched on, and keep the switch in a variable. Returns its slot.
std::optional<int32_t> findAiSwitch(const TrainingMatch& start, size_t team, std::vector<HeldVariable>& held) {
    TrainingMatch wild = start;
    comesToRest(wild, team);
    for (int32_t slot = specOf(Bank::var).size; slot-- > 0;) {
        if (rootOf(wild, team).variables(Bank::var, slot).integer() == 0) continue;
        held.push_back({team, Bank::var, slot, 0});
        TrainingMatch match = start;
        rootOf(match, team).variables.set(Bank::var, slot, 0);
        if (isTame(std::move(match), team)) return slot;
        held.pop_back();
    }
    return std::nullopt;
}

} // namespace

std::shared_ptr<LoadedMatch> loadTrainingRoom(Session& session, Inputs inputs) {
    if (extensionOf(inputs[0]) != ".def")
        session.fail(say::nothingToShow, session.sources.wholeFile(inputs[0]),
                     "moves of its own; name the character's .def");
    const MatchOptions& given = session.options.mtl.match;
    std::shared_ptr<LoadedMatch> loaded = loadMatch(session, inputs,
                                                    {.versus = given.versus.empty() ? "dummy" : given.versus,
                                                     .stage = given.stage,
                                                     .heldVariables = given.heldVariables},
                                                    MatchUse::searching);
    loaded->keys.playsIntros = given.versus.empty();
    return loaded;
}

TrainingMatch beginTraining(Session& session, LoadedMatch& loaded, Effort& effort, std::optional<int32_t> random) {
    const Span site = session.sources.wholeFile(loaded.definitions[0]);
    Caveats caveats;
    const auto begin = [&] {
        TrainingMatch match(loaded, effort);
        match.caveats = &caveats;
        if (random) match.fixRandom(*random);
        if (!reachFight(match))
            session.fail(say::fault, site, match.state.tick,
                         match.state.round.countdown > 0 ? "the intro has still not ended"
                                                         : "a player has still not had control");
        return match;
    };
    TrainingMatch match = begin();
    for (size_t team = teamCount; team-- > 0;) {
        if (loaded.definitions[team].empty() || isTame(match, team)) continue;
        const std::optional<int32_t> slot = findAiSwitch(match, team, loaded.setup.heldVariables);
        const Span own = session.sources.wholeFile(loaded.definitions[team]);
        if (!slot) {
            if (TrainingMatch wild = match; !comesToRest(wild, team) || wild.tally.hits > 0)
                session.report(say::restless, own);
            continue;
        }
        session.report(say::actsAlone, own, *slot);
        loaded.keys.heldVariables.push_back({formatted("p{}.var({})", team + 1, *slot), "0"});
        match = begin();
    }
    comesToRest(match, 0);
    if (!isFree(match.dummy())) comesToRest(match, 1);
    caveats.report(session, site);
    match.caveats = nullptr;
    match.tally = {};
    match.combo = {};
    return match;
}

std::optional<TrainingMatch> beginAgain(const TrainingMatch& usual, IntroChoice choice) {
    TrainingMatch match(usual.loaded(), *usual.effort);
    if (const std::optional<int32_t> random = usual.state.random.fixedValue()) match.fixRandom(*random);
    match.setPalette(choice.palette);
    if (!reachFight(match, choice) || !comesToRest(match, 0)) return std::nullopt;
    return match;
}

int walkUpToDummy(TrainingMatch& match) {
    constexpr int longestWalk = 240;
    constexpr float touching = 1;
    int ticks = 0;
    // The boxes may keep the two further apart than their widths say, and then the dummy is pushed.
    for (const float start = match.dummy().body.position.x;
         ticks < longestWalk && match.gap() > touching && match.dummy().body.position.x == start; ++ticks)
        match.tick(bitOf(forward));
    return ticks;
}

} // namespace kiln::mtl::engine
