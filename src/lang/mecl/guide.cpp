#include "lang/mecl/guide.h"

#include "lang/mecl/games/games.h"
#include "support/text.h"

namespace kiln::mecl {
namespace {

constexpr std::string_view engines = "mua th15";
constexpr std::string_view encodings = "shift-jis utf-8";
constexpr std::string_view syntaxes = "mecl thecl";
constexpr std::string_view difficultyNames = "easy normal hard lunatic";

/// Also by its first letter, or its number.
void setDifficulty(Options& options, std::string_view value) {
    const std::string given = lowerCased(value);
    const size_t level = given.size() == 1
                             ? std::min(std::string_view("enhl").find(given), std::string_view("0123").find(given))
                             : std::string_view::npos;
    options.run.difficulty =
        static_cast<int>(level != std::string_view::npos ? level : choiceIn(given, difficultyNames));
}

/// Also by its number alone.
void setGame(Options& options, std::string_view value) {
    const Game* game = gameNamed(value);
    options.mecl.game = (game ? *game : allGames()[choiceIn(value, gameNames)]).name;
}

constexpr Setting ownSettings[] = {
    {"engine", forBuilding, "NAME", "mua (default), or th15 to refuse what the stock game lacks",
     [](Options& options, std::string_view value) { options.mecl.stockEngine = choiceIn(value, engines) == 1; },
     engines},
    {"game", forAll, "NAME",
     "th10 to th20, where the source does not say (default: th15, or what a compiled file fits)", setGame, gameNames},
    {"map", forAll, "FILE", "an eclmap, which adds names and signatures",
     [](Options& options, std::string_view value) { options.mecl.maps.emplace_back(value); }},
    {"encoding", forAll, "NAME", "of the compiled strings: shift-jis, or utf-8 for a translation patch",
     [](Options& options, std::string_view value) {
         options.mecl.encoding = static_cast<MeclEncoding>(choiceIn(value, encodings));
     },
     encodings},
    {"syntax", forAll, "NAME", "mecl (default) or thecl, where a source's extension does not tell",
     [](Options& options, std::string_view value) {
         options.mecl.syntax = static_cast<MeclSyntax>(choiceIn(value, syntaxes));
     },
     syntaxes},
    {"sub", forRunning | forDrawing, "NAME", "the sub to start in (default: main)", setters::start},
    {"difficulty", forRunning | forDrawing, "LEVEL", "easy, normal (default), hard or lunatic", setDifficulty,
     difficultyNames},
    {"bare", forRunning, "", "no stage; nothing moves or spawns, and random numbers count 1, 2, 3",
     [](Options& options, std::string_view value) { options.run.bare = truthOf(value); }},
    {"frames", forDrawing, "N", "show the field after N frames (default 300)", setters::frames},
    {"animate", forDrawing, "", "show all frames up to then, as an animated PNG", setters::animate},
    {"seed", forDrawing, "N", "the start of the random numbers (default 1)", setters::seed},
    {"set", forDrawing, "NAME=VALUE", "a value that the game would supply", setters::gameValue},
};

constexpr std::string_view exampleCommands = "decompile st01.ecl --game th17 -o st01.mecl\n"
                                             "decompile data -o sources --syntax thecl --map th17.eclm\n"
                                             "run stage.mecl --sub Boss --difficulty lunatic --frames 120\n"
                                             "preview stage.mecl -o card.png --sub Boss --animate --watch\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "stage"
inputs = ["stage.mecl"]
output = "out/stage.ecl"
engine = "th15"

[[test]]
name = "a ring is shot every half second"
frames = 61

[[test.expect]]
frame = 30
event = "et_shoot(0)"

[[test.expect]]
frame = 31
no-event = "et_shoot"
)text"},
    {"stage.mecl", R"text(sub main() no_overload {
    set_et{0, ET_CIR, ET_small, BLUE16, 16, 1, 0., 0., 2., 2.};
    while (1) {
        et_shoot(0);
        wait(30);
    }
}
)text"},
};

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles};

} // namespace kiln::mecl
