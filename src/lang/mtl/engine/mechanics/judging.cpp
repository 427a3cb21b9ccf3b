#include "lang/mtl/engine/mechanics/judging.h"

#include "lang/mtl/engine/mechanics/round.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Returns whether the test holds for any member who is still in the team.
template <class Test> bool anyMemberOf(const Match& match, size_t team, const Test& test) {
    for (size_t index = team; index < match.state.players.size(); index += teamCount)
        if (const Entity* root = match.state.rootAt(static_cast<int64_t>(index));
            root && root->team != noTeam && test(*root))
            return true;
    return false;
}

bool isKnockedOut(const Match& match, size_t team) {
    const TeamMode mode = match.setup.teams[team].mode;
    const GameOptions& options = match.setup.options;
    const auto losesForAll = [&](const Entity& member) {
        const bool isHuman = match.playerOf(member).aiLevel == 0;
        return !member.isAlive() && ((mode == TeamMode::simul && options.simulLosesOnKO && isHuman) ||
                                     (mode == TeamMode::tag && options.tagLosesOnKO));
    };
    return anyMemberOf(match, team, losesForAll) ||
           !anyMemberOf(match, team, [](const Entity& member) { return member.isAlive(); });
}

void rateWin(const Match& match, size_t team) {
    TeamRound& record = match.state.round.teams[team];
    if (record.isPerfect || record.isClutch) return;
    const float clutch = static_cast<float>(match.setup.fightScreen.clutchThreshold) / 100;
    record.isPerfect =
        !anyMemberOf(match, team, [](const Entity& member) { return member.health.life < member.health.lifeMax; });
    record.isClutch = !record.isPerfect && !anyMemberOf(match, team, [&](const Entity& member) {
        return static_cast<float>(member.health.life) > static_cast<float>(member.health.lifeMax) * clutch;
    });
}

float lifeShareOf(const Match& match, size_t team) {
    const auto members = static_cast<float>(match.setup.teams[team].playerCount());
    float share = 0;
    match.eachRoot([&](const Entity& member) {
        if (Match::sideOf(member) == team && member.team != noTeam)
            share += static_cast<float>(member.health.life) / members / static_cast<float>(member.health.lifeMax);
    });
    return share;
}

/// The greater share of life wins. Shares that agree to a thousandth draw, unless only one of them is full.
void judgeOnTime(const Match& match) {
    Round& round = match.state.round;
    for (TeamRound& record : round.teams) record.isPerfect = record.isClutch = false;
    const float first = lifeShareOf(match, 0);
    const float second = lifeShareOf(match, 1);
    const bool isDraw = std::round(first * 1000) == std::round(second * 1000) && (first >= 1) == (second >= 1);
    round.finish = isDraw ? Finish::timeOverDraw : Finish::timeOver;
    round.winner = isDraw ? std::nullopt : std::optional(first < second ? 1 : 0);
    if (round.winner) rateWin(match, static_cast<size_t>(*round.winner));
}

void noteFinishingMove(const Match& match, size_t team) {
    using Move = TeamRound::FinishingMove;
    constexpr uint32_t anySpecial = Attributes::anyNormal << 3;
    Move& move = match.state.round.teams[team].finishingMove;
    match.eachEntity([&](const Entity& entity) {
        if (Match::sideOf(entity) != team) return;
        for (const int32_t id : entity.attack.targets) {
            const Entity* target = match.state.find(id);
            if (target && target->getHit.attributes.has(anySpecial)) move = std::max(move, Move::special);
            if (target && target->getHit.attributes.has(Attributes::anyHyper)) move = Move::hyper;
        }
    });
}

} // namespace

bool judgeRound(const Match& match) {
    Round& round = match.state.round;
    if (round.countdown > 0) return false;
    const std::array<bool, teamCount> isDown{isKnockedOut(match, 0), isKnockedOut(match, 1)};
    const Finish before = round.finish;
    for (size_t team = 0; team < teamCount; ++team)
        if (isDown[1 - team]) rateWin(match, team);
    if (round.timer == 0) judgeOnTime(match);
    // A team that goes down two ticks after the other has still won.
    if (round.countdown >= -1 && (isDown[0] || isDown[1])) {
        round.finish = isDown[0] && isDown[1] ? Finish::doubleKnockOut : Finish::knockOut;
        round.winner = isDown[0] && isDown[1] ? std::nullopt : std::optional(isDown[0] ? 1 : 0);
    }
    for (size_t team = 0; team < teamCount; ++team) {
        round.teams[team].hasLost = round.winner ? std::cmp_not_equal(*round.winner, team) : hasUsedUpDraws(match);
        if (round.finish != before && isDown[1 - team]) noteFinishingMove(match, team);
    }
    if (before == Finish::notYet && round.finish >= Finish::timeOver)
        match.announce(Observer::Event::timeOver, nullptr);
    return isDown[0] || isDown[1] || round.timer == 0;
}

void countWins(const Match& match) {
    std::array<Team, teamCount>& teams = match.state.teams;
    for (size_t team = 0; team < teamCount; ++team) {
        if (!match.state.round.teams[1 - team].hasLost) continue;
        ++teams[team].wins;
        if (isMatchDecided(match) && teams[1 - team].wins == 0) ++teams[team].consecutiveWins;
        teams[1 - team].consecutiveWins = 0;
    }
}

} // namespace kiln::mtl::engine
