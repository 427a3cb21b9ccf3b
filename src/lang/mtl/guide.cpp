#include "lang/mtl/guide.h"

namespace kiln::mtl {
namespace {

// The words are in the order of their enums.
constexpr std::string_view engines = "ikemen mugen";
constexpr std::string_view dummies = "stand crouch jump guard";
constexpr std::string_view details = "fight states all";

constexpr Setting ownSettings[] = {
    {"reserve-vars", forBuilding, "RANGES", "keep named variables out of these vars, such as 0-9,20",
     [](Options& options, std::string_view value) { options.mtl.reservedVars = value; }},
    {"reserve-fvars", forBuilding, "RANGES", "the same for fvars",
     [](Options& options, std::string_view value) { options.mtl.reservedFloatVars = value; }},
    {"engine", forSources | forMeasuring, "NAME",
     "ikemen or mugen: whose language is checked, and whose rules are played",
     [](Options& options, std::string_view value) {
         options.mtl.engine = static_cast<MtlEngine>(choiceIn(value, engines));
     },
     engines},
    {"versus", forRunning | forDrawing | forMeasuring, "FILE|dummy", "play a match against this character",
     [](Options& options, std::string_view value) { options.mtl.match.versus = value; }},
    {"dummy", forRunning | forDrawing, "HOW", "what the opponent does: stand (default), crouch, jump or guard",
     [](Options& options, std::string_view value) {
         options.mtl.match.dummy = static_cast<MatchOptions::Dummy>(choiceIn(value, dummies));
     },
     dummies},
    {"keys", forRunning | forDrawing, "FILE", "what the players hold, in lines such as '34 p1 D F x'",
     [](Options& options, std::string_view value) { options.mtl.match.keys = value; }},
    {"stage", forRunning | forDrawing, "FILE", "the stage's .def (default: one screen)",
     [](Options& options, std::string_view value) { options.mtl.match.stage = value; }},
    {"detail", forRunning, "LEVEL", "trace the fight (default with --versus), states' controllers too, or all",
     [](Options& options, std::string_view value) {
         options.mtl.match.detail = static_cast<MatchOptions::Detail>(choiceIn(value, details));
     },
     details},
    {"state", forRunning, "NAME", "the state to start in (default 0)", setters::start},
    {"command", forRunning, "TICK:NAME", "the player enters a command", setters::input},
    {"anim", forDrawing, "N", "the animation to draw (default: the first)", setters::subject},
    {"sprite", forDrawing, "GROUP,N", "draw this sprite instead", setters::subject},
    {"animate", forDrawing, "", "show all ticks, as an animated PNG", setters::animate},
    {"frames", forDrawing, "N", "show the match after N ticks (default 300)", setters::frames},
    {"seed", forDrawing, "N", "the start of the random numbers (default 1)", setters::seed},
    {"set", forDrawing | forMeasuring, "NAME=VALUE", "a value that the game would supply", setters::gameValue},
};

constexpr std::string_view exampleCommands = "run hero.def --versus dummy --keys combo.keys\n"
                                             "run hero.def --command 5:a --no-lines --expect jab.trace\n"
                                             "preview hero.def --anim 200 -o jab.png\n"
                                             "preview hero.def --keys combo.keys --animate\n"
                                             "moves hero.def --format csv -o moves.csv\n";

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

constinit const Guide guide{ownSettings, exampleCommands, starterFiles, "kiln run --command 5:a --frames 20"};

} // namespace kiln::mtl
