#include "lang/mtl/guide.h"

namespace kiln::mtl {
namespace {

constexpr Setting ownSettings[] = {
    {"reserve-vars", forBuilding, "RANGES", "keep named variables out of these vars, such as 0-9,20",
     [](Options& options, std::string_view value) { options.mtl.reservedVars = value; }},
    {"reserve-fvars", forBuilding, "RANGES", "the same for fvars",
     [](Options& options, std::string_view value) { options.mtl.reservedFloatVars = value; }},
    {"state", forRunning, "NAME", "the state to start in (default 0)", setters::start},
    {"command", forRunning, "TICK:NAME", "the player enters a command", setters::input},
};

constexpr std::string_view exampleCommands = "run hero.def --command 5:a --no-lines --expect jab.trace\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "hero"
inputs = ["hero.def"]
output = "out/hero"

[[test]]
name = "a button starts the jab"
frames = 20
command = ["5:a"]

[[test.expect]]
frame = 4
values = { jabs = 0 }

[[test.expect]]
frame = 5
values = { jabs = 1 }
)text"},
    {"hero.def", R"text([Info]
name = "Hero"

[Files]
cmd = moves.mtl
st = moves.mtl
stcommon = common1.cns

[Globals]
jabs = int
)text"},
    {"moves.mtl", R"text([Command]
name = "a"
command = a

[Statedef -1]

[State]
type = ChangeState
trigger1 = Command = "a" && Ctrl
value = Jab

[Statedef Jab]
type = S
ctrl = false

[State]
type = VarAdd
trigger1 = Time = 0
jabs = 1

[State]
type = ChangeState
trigger1 = Time = 10
value = 0
ctrl = true
)text"},
};

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles};

} // namespace kiln::mtl
