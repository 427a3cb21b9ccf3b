#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/script/actions.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Unless the amount is `absolute`, the entity's defence lessens it.
double amountOf(const Entity& self, ControllerArgs& args) {
    const bool isAbsolute = args.get("absolute", false);
    return std::round(args.get("value", 0) / (isAbsolute ? 1 : self.defence.total));
}

} // namespace

void runLifeAdd(Match& match, Entity& self, ControllerArgs& args) {
    const bool kills = args.get("kill", true);
    const int32_t amount = args.get("value", 0);
    // In MUGEN, defence does not lessen healing.
    const bool isAbsolute = args.get("absolute", false) || (amount > 0 && !match.isForIkemen(*match.self));
    if (amount != 0) addLife(match, self, amount / (isAbsolute ? 1 : self.defence.total), kills);
    self.hurt.mayBeKilled = kills;
}

void runLifeSet(Match& match, Entity& self, ControllerArgs& args) { setLife(match, self, args.get("value", 0)); }

void runPowerAdd(Match& match, Entity& self, ControllerArgs& args) { addPower(match, self, args.get("value", 0)); }

void runPowerSet(Match& match, Entity& self, ControllerArgs& args) { setPower(match, self, args.get("value", 0)); }

void runRedLifeAdd(Match& match, Entity& self, ControllerArgs& args) {
    setRedLife(match, self, self.health.redLife + amountOf(self, args));
}

void runRedLifeSet(Match& match, Entity& self, ControllerArgs& args) { setRedLife(match, self, args.get("value", 0)); }

void runDizzyPointsAdd(Match& match, Entity& self, ControllerArgs& args) {
    setDizzyPoints(match, self, self.health.dizzyPoints.value + amountOf(self, args));
}

void runDizzyPointsSet(Match& match, Entity& self, ControllerArgs& args) {
    setDizzyPoints(match, self, args.get("value", 0));
}

void runGuardPointsAdd(Match& match, Entity& self, ControllerArgs& args) {
    setGuardPoints(match, self, self.health.guardPoints.value + amountOf(self, args));
}

void runGuardPointsSet(Match& match, Entity& self, ControllerArgs& args) {
    setGuardPoints(match, self, args.get("value", 0));
}

void runDizzySet(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.health.isDizzy); }

void runGuardBreakSet(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.health.isGuardBroken); }

void runScoreAdd(Match& match, Entity& self, ControllerArgs& args) { addScore(match, self, args.get("value", 0.0F)); }

} // namespace kiln::mtl::engine
