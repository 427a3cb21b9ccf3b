#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::engine {
namespace {

/// Returns the roots of the entity's team, in the order in which they tag in.
std::vector<Entity*> lineUpOf(const Match& match, const Entity& self) {
    std::vector<Entity*> members;
    match.eachRoot([&](Entity& root) {
        if (Match::sideOf(root) == Match::sideOf(self)) members.push_back(&root);
    });
    std::sort(members.begin(), members.end(),
              [](const Entity* a, const Entity* b) { return a->role.memberIndex < b->role.memberIndex; });
    return members;
}

void renumber(std::span<Entity* const> members) {
    for (size_t index = 0; index < members.size(); ++index)
        members[index]->role.memberIndex = static_cast<int32_t>(index);
}

/// The entity changes places with the member that `memberno` names.
void swapMembers(const Match& match, const Entity& self, ControllerArgs& args) {
    const int32_t other = args.get("memberno", 0);
    if (match.teamSetupOf(self).mode != TeamMode::tag) return;
    std::vector<Entity*> members = lineUpOf(match, self);
    if (other < 1 || other > std::ssize(members)) return;
    std::swap(members[static_cast<size_t>(self.role.memberIndex)], members[static_cast<size_t>(other) - 1]);
    renumber(members);
}

/// The old leader goes behind the others who are alive, unless the new one was the last of those.
void changeLeader(const Match& match, const Entity& self, int32_t playerNumber) {
    const Entity* next = match.state.rootAt(int64_t{playerNumber} - 1);
    if (match.teamSetupOf(self).mode != TeamMode::tag || !next || Match::sideOf(*next) != Match::sideOf(self)) return;
    std::vector<Entity*> members = lineUpOf(match, self);
    const auto isAlive = [](const Entity* member) { return member->isAlive(); };
    const auto living = std::find_if(members.rbegin(), members.rend(), isAlive).base();
    const auto place = members.begin() + next->role.memberIndex;
    std::rotate(members.begin(), place, place + 1);
    if (place != members.begin() && place + 1 < living) std::rotate(members.begin() + 1, members.begin() + 2, living);
    std::stable_partition(members.begin() + 1, members.end(), isAlive);
    match.teamOf(self).leader = members.front()->playerIndex;
    renumber(members);
}

/// Partners count from the next player number on, round the team.
Entity* tagPartnerOf(const Match& match, const Entity& self, int32_t index) {
    const int64_t size = int64_t{partnerCount(match, self)} + 1;
    if (index < 0 || index >= static_cast<int32_t>(maxPlayers / teamCount)) return nullptr;
    int64_t member = static_cast<int64_t>(self.playerIndex / teamCount) + index + 1;
    if (member >= size) member -= size;
    Entity* partner = match.state.rootAt(static_cast<int64_t>(Match::sideOf(self)) + member * 2);
    return partner && partner->team != noTeam ? partner : nullptr;
}

void setStandby(const Match& match, Entity& entity, bool isStandby) {
    entity.lifetime.isStandby = isStandby;
    match.state.neighboursAreStale = true;
}

void sendTo(Match& match, Entity& entity, int32_t state) {
    if (state < 0) return;
    match.changeState(entity, state, entity.state.owner);
    if (&entity == match.self) runChangedStatesAndReturn(match, entity);
}

/// Without `self`, the entity itself is tagged unless the controller speaks only of its partner.
void tag(Match& match, Entity& self, ControllerArgs& args, bool isOut) {
    const bool namesPartner = args.has("partner") || (isOut && args.has("partnerstateno"));
    const bool tagsSelf = args.get("self", !namesPartner || args.has("stateno") || args.has("ctrl"));
    Entity* partner = tagPartnerOf(match, self, args.get("partner", -1));
    sendTo(match, self, args.get("stateno", noState));
    swapMembers(match, self, args);
    args.read("ctrl", self.state.ctrl);
    changeLeader(match, self, args.get("leader", 0));
    if (tagsSelf) setStandby(match, self, isOut);
    if (!partner) return;
    setStandby(match, *partner, isOut);
    sendTo(match, *partner, args.get("partnerstateno", noState));
    args.read("partnerctrl", partner->state.ctrl);
}

void modifyLimits(const Match& match, Entity& self, ControllerArgs& args) {
    const auto limit = [&](ParameterId name, int32_t& value, int32_t& most, int32_t least) {
        if (!args.has(name)) return;
        most = std::max(args.get(name, 0), least);
        value = std::clamp(value, 0, most);
    };
    Health& health = self.health;
    int32_t powerOfHelper = 0;
    limit("lifemax", health.life, health.lifeMax, 1);
    limit("powermax", self.isHelper() ? powerOfHelper : match.playerOf(self).power, health.powerMax, 0);
    limit("dizzypointsmax", health.dizzyPoints.value, health.dizzyPoints.most, 0);
    limit("guardpointsmax", health.guardPoints.value, health.guardPoints.most, 0);
}

void modifyTimes(Entity& self, ControllerArgs& args) {
    const auto readTime = [&](ParameterId name, int32_t& time) {
        if (args.has(name)) time = std::max(args.get(name, 0), 0);
        return args.has(name);
    };
    MoveHit& moveHit = self.attack.moveHit;
    if (readTime("movehit", moveHit.time)) moveHit.contact = Contact::hit;
    if (readTime("moveguarded", moveHit.time)) moveHit.contact = Contact::guarded;
    if (readTime("movereversed", moveHit.time)) moveHit.contact = Contact::reversed;
    args.read("movecountered", moveHit.isCounterHit);
    readTime("hitpausetime", self.timing.hitPause);
    readTime("pausemovetime", self.timing.pauseMoveTime);
    readTime("supermovetime", self.timing.superMoveTime);
    readTime("unhittabletime", self.defence.unhittableTime);
}

} // namespace

void runTagIn(Match& match, Entity& self, ControllerArgs& args) { tag(match, self, args, false); }

void runTagOut(Match& match, Entity& self, ControllerArgs& args) { tag(match, self, args, true); }

void runModifyPlayer(Match& match, Entity& self, ControllerArgs& args) {
    Player& player = match.playerOf(self);
    modifyLimits(match, self, args);
    if (const int32_t side = args.get("teamside", -1); side >= 0 && side <= 2) self.team = side - 1;
    if (self.isHelper()) {
        args.read("helpername", self.role.nameKey);
        self.role.helperId = std::max(args.get("helpervar.id", self.role.helperId), 0);
    }
    modifyTimes(self, args);
    args.read("attack", player.attack);
    args.read("defence", player.defence);
    if (args.has("alive")) {
        self.health.isKnockedOut = !args.get("alive", true);
        (self.isAlive() ? self.health.isOut : self.state.ctrl) = false;
    }
    args.read("ailevel", player.aiLevel);
    if (args.has("teamside") || args.has("alive")) match.state.neighboursAreStale = true;
}

} // namespace kiln::mtl::engine
