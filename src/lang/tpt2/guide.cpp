#include "lang/tpt2/guide.h"

#include "lang/tpt2/ir/script.h"

namespace kiln::tpt2 {
namespace {

constexpr std::string_view codeFormats = "v2 v1 v0 backup";
constexpr std::string_view emitted = "code tpt2";

constexpr Setting ownSettings[] = {
    {"code-format", forBuilding, "FORMAT", "v2 (default), v1, v0, or the web editor's backup",
     [](Options& options, std::string_view value) {
         options.tpt2.format = static_cast<Tpt2Format>(choiceIn(value, codeFormats));
     },
     codeFormats},
    {"optimise",
     forSources,
     "",
     "pack the scripts into fewer actions",
     [](Options& options, std::string_view value) { options.tpt2.optimises = truthOf(value); },
     {},
     'O'},
    {"max-actions", forSources, "N", "how many actions a script may have (default 50)",
     [](Options& options, std::string_view value) { options.tpt2.maxActions = numberIn(value, 1, mostActions); }},
    {"report", forBuilding, "", "print each line's actions and cost",
     [](Options& options, std::string_view value) { options.tpt2.reports = truthOf(value); }},
    {"emit", forBuilding, "FORM", "code (default), or tpt2: plain source for the original editor",
     [](Options& options, std::string_view value) { options.tpt2.emitsSource = choiceIn(value, emitted) == 1; },
     emitted},
    {"structured", forDecompiling, "", "write jumps as blocks, where that is safe",
     [](Options& options, std::string_view value) { options.tpt2.structured = truthOf(value); }},
    {"script", forRunning | forDrawing, "NAME", "the script to start", setters::start},
    {"impulse", forRunning | forDrawing, "FRAME:NAME", "fire an impulse, such as 0:key.m", setters::input},
    {"model", forRunning | forDrawing, "FILE", "a Lua model of the game, which sees each action and answers queries",
     [](Options& options, std::string_view value) { options.tpt2.model = value; }},
    {"profile", forListing, "", "end the trace with the frames and the budget that each line took",
     [](Options& options, std::string_view value) { options.tpt2.profiles = truthOf(value); }},
    {"frames", forDrawing, "N", "show the canvas after N frames (default 300)", setters::frames},
    {"seed", forDrawing, "N", "the start of the random numbers (default 1)", setters::seed},
    {"set", forDrawing, "[FRAME:]NAME=VALUE", "a value that the game would supply, from that frame on",
     setters::gameValue},
};

constexpr std::string_view exampleCommands = "run miner --impulse 0:key.m --set isopen=true\n"
                                             "run miner --impulse 0:key.m --model mine.lua --profile --hide '*'\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "miner"
inputs = ["scripts"]
output = "out/miner.txt"

[[test]]
name = "a key digs one row"
impulse = ["0:key.m"]
set = { isopen = true }

[[test.expect]]
frame = 0
event = "dig(0, 0)"

[[test.expect]]
values = { dug = 4 }
)text"},
    {"scripts/main.tpt2", R"text(:global int dug

key.m()
isopen("mine")

again:
dig(dug % 4, 0)
dug += 1
gotoif(again, dug % 4 != 0)
)text"},
};

} // namespace

constinit const Guide guide{ownSettings,  exampleCommands,
                            starterFiles, "kiln run --impulse 0:key.m --set isopen=true",
                            nullptr,      "tpt2-would-overwrite"};

} // namespace kiln::tpt2
