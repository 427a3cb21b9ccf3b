#include "lang/mtl/guide.h"

#include "support/text.h"

namespace kiln::mtl {
namespace {

// The words are in the order of their enums.
constexpr std::string_view engines = "ikemen mugen";
constexpr std::string_view forms = "cns zss";
constexpr std::string_view dummies = "stand crouch jump guard escape";
constexpr std::string_view details = "fight states all";
constexpr std::string_view teamModes = "single simul turns tag";

constexpr unsigned forPlaying = forRunning | forDrawing;
constexpr unsigned forTraining = forMeasuring | forCombos;

/// Splits a value such as `4,8` into the parts for the two teams.
std::array<std::string_view, 2> perTeam(std::string_view value) {
    const std::vector<std::string_view> parts = split(value, ',');
    if (parts.size() != 2) throw BadValue{"one value for each team, with a comma between them"};
    return {trim(parts[0]), trim(parts[1])};
}

void setTeams(Options& options, std::string_view value) {
    const auto modeOf = [](std::string_view word) {
        return static_cast<MatchOptions::TeamMode>(choiceIn(word, teamModes));
    };
    const auto [first, second] = perTeam(value);
    options.mtl.match.teams = {modeOf(first), modeOf(second)};
}

void setAiLevels(Options& options, std::string_view value) {
    const auto [first, second] = perTeam(value);
    options.mtl.match.aiLevels = {numberIn(first, 0, 8), numberIn(second, 0, 8)};
}

void holdVariable(Options& options, std::string_view value) {
    const size_t equals = value.find('=');
    if (equals == 0 || equals == std::string_view::npos) throw BadValue{"NAME=VALUE"};
    options.mtl.match.heldVariables.emplace_back(value.substr(0, equals), value.substr(equals + 1));
}

void setShard(Options& options, std::string_view value) {
    const std::vector<std::string_view> parts = split(value, '/');
    if (parts.size() != 2) throw BadValue{"a part and the number of parts, such as 2/4"};
    TournamentOptions& tournament = options.mtl.tournament;
    tournament.shardCount = numberIn(parts[1], 1, 10'000);
    tournament.shard = numberIn(parts[0], 1, tournament.shardCount);
}

template <size_t player> void setPartner(Options& options, std::string_view value) {
    options.mtl.match.partners[player - 3] = value;
}

constexpr Setting ownSettings[] = {
    {"reserve-vars", forBuilding, "RANGES", "keep named variables out of these vars, such as 0-9,20",
     [](Options& options, std::string_view value) { options.mtl.reservedVars = value; }},
    {"reserve-fvars", forBuilding, "RANGES", "the same for fvars",
     [](Options& options, std::string_view value) { options.mtl.reservedFloatVars = value; }},
    {"emit", forBuilding, "FORM", "write the states as cns (default) or zss",
     [](Options& options, std::string_view value) { options.mtl.emitsZss = choiceIn(value, forms) == 1; }, forms},
    {"engine", forSources | forSearching, "NAME",
     "ikemen or mugen: whose language is checked, and whose rules are played",
     [](Options& options, std::string_view value) {
         options.mtl.engine = static_cast<MtlEngine>(choiceIn(value, engines));
     },
     engines},
    {"game", forSources | forSearching | forConverting, "DIR",
     "the installed game (default: the one that the character lies in)",
     [](Options& options, std::string_view value) { options.mtl.game = value; }},
    {"versus", forPlaying | forTraining, "FILE|dummy", "play a match against this character",
     [](Options& options, std::string_view value) { options.mtl.match.versus = value; }},
    {"dummy", forPlaying, "HOW", "what the opponent does: stand (default), crouch, jump, guard or escape",
     [](Options& options, std::string_view value) {
         options.mtl.match.dummy = static_cast<MatchOptions::Dummy>(choiceIn(value, dummies));
     },
     dummies},
    {"keys", forPlaying, "FILE", "what the players hold, in lines such as '34 p1 D F x'",
     [](Options& options, std::string_view value) { options.mtl.match.keys = value; }},
    {"stage", forPlaying | forSearching, "FILE", "the stage's .def (default: one screen)",
     [](Options& options, std::string_view value) { options.mtl.match.stage = value; }},
    {"ai", forPlaying | forTournaments, "A,B", "the computer's level for each team, from 1 to 8, or 0 for keys",
     setAiLevels},
    {"rounds", forPlaying | forTournaments, "N", "the wins that a team needs (default in a game: 2)",
     [](Options& options, std::string_view value) { options.mtl.match.rounds = numberIn(value, 1, 1000); }},
    {"time", forPlaying | forTournaments, "SECONDS", "the time of a round (default: no timer)",
     [](Options& options, std::string_view value) { options.mtl.match.time = numberIn(value, 1, 100'000); }},
    {"teams", forPlaying, "A,B", "each team's mode: single (default), simul, turns or tag", setTeams},
    {"p3", forPlaying, "FILE", "the second member of p1's team", setPartner<3>},
    {"p4", forPlaying, "FILE", "the second member of p2's team", setPartner<4>},
    {"p5", forPlaying, "FILE", "the third member of p1's team", setPartner<5>},
    {"p6", forPlaying, "FILE", "the third member of p2's team", setPartner<6>},
    {"p7", forPlaying, "FILE", "the fourth member of p1's team", setPartner<7>},
    {"p8", forPlaying, "FILE", "the fourth member of p2's team", setPartner<8>},
    {"skip-intro", forPlaying, "", "cut the characters' intros short, as a button does",
     [](Options& options, std::string_view value) { options.mtl.match.skipsIntros = truthOf(value); }},
    {"hold", forPlaying | forTraining, "NAME=VALUE", "keep a variable at this value, as in 'var(59)=0'", holdVariable},
    {"detail", forRunning, "LEVEL", "trace the fight (default with --versus), states' controllers too, or all",
     [](Options& options, std::string_view value) {
         options.mtl.match.detail = static_cast<MatchOptions::Detail>(choiceIn(value, details));
     },
     details},
    {"show-commands", forRunning, "", "trace each command as it is recognised",
     [](Options& options, std::string_view value) { options.mtl.match.showsCommands = truthOf(value); }},
    {"corner", forCombos, "", "push the opponent into the corner first",
     [](Options& options, std::string_view value) { options.mtl.combos.inCorner = truthOf(value); }},
    {"power", forCombos, "N", "begin with this much power",
     [](Options& options, std::string_view value) { options.mtl.combos.power = numberIn(value, 0, INT32_MAX); }},
    {"budget", forCombos, "TICKS", "stop after playing about this many ticks (default 1500000)",
     [](Options& options, std::string_view value) { options.mtl.combos.budget = numberIn(value, 1, INT32_MAX); }},
    {"matches", forTournaments, "N", "the matches of each pair on each side (default 2)",
     [](Options& options, std::string_view value) { options.mtl.tournament.matches = numberIn(value, 1, 10'000); }},
    {"shard", forTournaments, "I/N", "play only part I of N; name the parts' JSON files to merge them", setShard},
    {"state", forRunning, "NAME", "the state to start in (default 0)", setters::start},
    {"command", forRunning, "TICK:NAME", "the player enters a command", setters::input},
    {"anim", forDrawing, "N", "the animation to draw (default: the first)", setters::subject},
    {"sprite", forDrawing, "GROUP,N", "draw this sprite instead", setters::subject},
    {"animate", forDrawing, "", "show all ticks, as an animated PNG", setters::animate},
    {"from", forDrawing, "TICK", "begin the animation of a match at this tick",
     [](Options& options, std::string_view value) { options.preview.firstFrame = numberIn(value, 0, INT32_MAX); }},
    {"hit-boxes", forDrawing, "", "draw the boxes in a match too",
     [](Options& options, std::string_view value) { options.preview.hitBoxes = truthOf(value); }},
    {"frames", forDrawing, "N", "show the match after N ticks (default 300)", setters::frames},
    {"seed", forDrawing | forCombos | forTournaments, "N", "the start of the random numbers (default 1)",
     setters::seed},
    {"set", forDrawing | forTraining, "[FRAME:]NAME=VALUE", "a value that the game would supply, from that frame on",
     setters::gameValue},
};

constexpr std::string_view exampleCommands = "run hero.def --versus dummy --keys combo.keys\n"
                                             "run hero.def --versus rival.def --ai 4,4 --rounds 2 --frames 20000\n"
                                             "run hero.def --command 5:a --no-lines --expect jab.trace\n"
                                             "preview hero.def --anim 200 -o jab.png\n"
                                             "preview hero.def --keys combo.keys --animate\n"
                                             "convert hero.def --to zss -o hero-zss\n"
                                             "moves hero.def --format csv -o moves.csv\n"
                                             "combos hero.def --corner --power 1000 --save-keys combos\n"
                                             "tournament data/select.def --format svg -o chart.svg\n"
                                             "tournament chars --shard 1/2 --format json -o part1.json\n"
                                             "tournament part1.json part2.json\n";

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

constinit const Guide guide{ownSettings, exampleCommands, starterFiles, "kiln run --command 5:a --frames 20",
                            nullptr,     "mtl-later-name"};

} // namespace kiln::mtl
