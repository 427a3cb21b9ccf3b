#include "lang/mtl/engine/mechanics/succession.h"

#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

float usualLifeOf(const Match& match, const Entity& root) {
    return static_cast<float>(root.character->constants.count("data.life")) * (match.setup.options.life / 100);
}

int32_t lifeMaxOf(const Match& match, const Entity& root) {
    const GameOptions& options = match.setup.options;
    const TeamSetup& team = match.teamSetupOf(root);
    float life = usualLifeOf(match, root);
    if (team.mode == TeamMode::single) {
        if (match.setup.teams[1 - Match::sideOf(root)].mode != TeamMode::single) life *= options.singleVsTeamLife / 100;
    } else if (options.lifeShare) {
        match.eachRoot([&](const Entity& member) {
            if (&member != &root && Match::sideOf(member) == Match::sideOf(root)) life += usualLifeOf(match, member);
        });
        life /= static_cast<float>(team.members.size());
    }
    return std::max(truncateToInt32(life), 1);
}

/// A shared bar is as long as the longer of the first and the last member's.
int32_t sharedPowerMaxOf(const Match& match, size_t team) {
    const size_t last = team + (match.setup.teams[team].playerCount() - 1) * teamCount;
    return std::max(match.characterOf(team).constants.count("data.power"),
                    match.characterOf(last).constants.count("data.power"));
}

/// Sets the limits of all meters, and fills those of the players who are new.
void fillMeters(const Match& match) {
    match.eachRoot([&](Entity& root) {
        Health& health = root.health;
        if (match.setup.options.powerShare) health.powerMax = sharedPowerMaxOf(match, Match::sideOf(root));
        health.lifeMax = lifeMaxOf(match, root);
        health.dizzyPoints.value = health.dizzyPoints.most;
        health.guardPoints.value = health.guardPoints.most;
        if (match.teamOf(root).roundsExisted > 0) return;
        health.life = health.redLife = health.lifeMax;
        int32_t& power = match.playerOf(root).power;
        power = std::max(std::min(power, health.powerMax), 0);
    });
}

/// New roots get the lowest IDs above those of the others: first team first. They pass over `formerIds`, which
/// the members who have just left had.
void admitNewRoots(const Match& match, std::span<const int32_t> formerIds = {}) {
    MatchState& state = match.state;
    state.lastId = std::max(static_cast<int32_t>(match.setup.options.maxHelpers) - 1, 0);
    match.eachRoot([&](const Entity& root) { state.lastId = std::max(state.lastId, root.id); });
    const auto first = std::ssize(state.order);
    for (size_t team = 0; team < teamCount; ++team)
        match.eachRoot([&](Entity& root) {
            if (root.id != noId || Match::sideOf(root) != team) return;
            while (contains(formerIds, wrappingSum(state.lastId, 1))) ++state.lastId;
            state.admit(root);
        });
    std::sort(state.order.begin() + first, state.order.end(),
              [](MatchState::Place a, MatchState::Place b) { return a.playerIndex < b.playerIndex; });
}

void beginRound(Match& match) {
    const Setup& setup = match.setup;
    const FightScreen& screen = setup.fightScreen;
    MatchState& state = match.state;
    const bool startsInFight = setup.opening == Setup::Opening::inFight && state.progress.roundNumber == 1;
    state.clock = {.nextStep = state.clock.nextStep};
    state.pause = state.superPause = {};
    state.specialFlags = {};
    Round& round = state.round = {.countdown = startsInFight ? 0 : screen.startWaitTime + screen.ctrlTime + 1,
                                  .timer = setup.roundTime,
                                  .slowTime = screen.slowTime,
                                  .poseDelay = screen.overWinTime,
                                  .patience = screen.overWaitTime + screen.overForceWinTime};
    if (startsInFight) round.roundDisplay.phase = round.fightDisplay.phase = Display::Phase::done;
    for (size_t team = 0; team < teamCount; ++team)
        round.teams[team].isDecisive = state.teams[team].wins >= setup.teams[team].winsNeeded - 1;
    resetCamera(match);
    if (state.stage.isOn("stageinfo.resetbg")) state.progress.stageTime = 0;
    if (setup.roundsEnd) match.announce(Observer::Event::roundBegins, nullptr);
    match.eachRoot([&](Entity& root) {
        removeCreations(match, match.playerOf(root));
        placeAtStart(match, root);
        resetForRound(match, root);
    });
    match.eachRoot([&](Entity& root) {
        const Animations& animations = root.character->animations;
        if (!animations.empty())
            match.playAnimation(root, {animations.contains(0) ? 0 : animations.numbers().front()}, root.playerIndex);
        const int32_t first = root.playerIndex == 0 ? setup.firstState : states::stand;
        match.changeState(root, startsInFight ? first : states::initialize, root.playerIndex, startsInFight);
    });
    for (const HeldVariable& held : setup.heldVariables)
        if (Entity* root = state.rootAt(static_cast<int64_t>(held.playerIndex)))
            match.store(*root, held.bank, held.slot, root->variables(held.bank, held.slot));
}

bool sendsNextMember(const Match& match, size_t team) {
    return match.setup.teams[team].mode == TeamMode::turns && match.state.round.teams[team].hasLost;
}

void sendNextMember(Match& match, size_t team) {
    MatchState& state = match.state;
    Player& player = state.players[team];
    const auto member = static_cast<size_t>(state.teams[1 - team].wins);
    removeCreations(match, player, true);
    state.dismiss(player.root());
    addRoot(match, team, *match.setup.teams[team].members[member]).role.memberIndex = static_cast<int32_t>(member);
    state.teams[team].roundsExisted = 0;
    // A helper that stays has followed the commands of the member who has left.
    match.eachEntity([&](Entity& entity) {
        if (!entity.input.matchers.empty()) entity.input.matchers[team] = {};
    });
}

/// The winners keep the life that they have left.
void changeMembers(Match& match) {
    MatchState& state = match.state;
    match.eachRoot([&](Entity& root) {
        removeCreations(match, match.playerOf(root));
        match.playerOf(root).computerKeys = {};
        if (!state.round.winner && match.teamSetupOf(root).mode != TeamMode::turns)
            root.health.life = std::max(root.character->constants.count("data.life"), 1);
    });
    const std::array formerIds{state.players[0].root().id, state.players[1].root().id};
    for (size_t team = 0; team < teamCount; ++team)
        if (sendsNextMember(match, team)) sendNextMember(match, team);
    state.progress.gameTime = 0;
    admitNewRoots(match, formerIds);
    fillMeters(match);
}

} // namespace

void beginMatch(Match& match) {
    const Setup& setup = match.setup;
    MatchState& state = match.state;
    state.stage = setup.stage.vars;
    state.players.resize(teamCount * std::max(setup.teams[0].playerCount(), setup.teams[1].playerCount()));
    for (size_t team = 0; team < teamCount; ++team) {
        state.teams[team].leader = team;
        for (size_t member = 0; member < setup.teams[team].playerCount(); ++member)
            addRoot(match, team + member * teamCount, *setup.teams[team].members[member]);
    }
    admitNewRoots(match);
    fillMeters(match);
    beginRound(match);
}

void beginNextRound(Match& match) {
    MatchState& state = match.state;
    ++state.progress.roundNumber;
    state.progress.earlierFightTime += timeElapsed(match);
    for (size_t team = 0; team < teamCount; ++team) {
        ++state.teams[team].roundsExisted;
        state.teams[team].earlierScore += state.round.teams[team].score;
    }
    if (sendsNextMember(match, 0) || sendsNextMember(match, 1))
        changeMembers(match);
    else
        match.eachRoot([](Entity& root) { root.health.life = root.health.redLife = root.health.lifeMax; });
    beginRound(match);
}

} // namespace kiln::mtl::engine
