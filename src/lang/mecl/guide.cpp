#include "lang/mecl/guide.h"

#include "lang/mecl/games/games.h"
#include "lang/mecl/tools/trace/waypoints.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::mecl {
namespace {

constexpr std::string_view engines = "th15 mua";
constexpr std::string_view encodings = "shift-jis utf-8";
constexpr std::string_view syntaxes = "mecl thecl";

/// A difficulty may also be given by its first letter or its number.
void setDifficulty(Options& options, std::string_view value) {
    const std::string given = lowerCased(value);
    const size_t level = given.size() == 1
                             ? std::min(std::string_view("enhlxo").find(given), std::string_view("012345").find(given))
                             : std::string_view::npos;
    options.mecl.difficulty =
        static_cast<Difficulty>(level != std::string_view::npos ? level : choiceIn(given, difficultyNames));
}

/// A game may also be given by its number alone.
void setGame(Options& options, std::string_view value) {
    const Game* game = gameNamed(value);
    options.mecl.game = (game ? *game : allGames()[choiceIn(value, gameNames)]).name;
}

void addToPath(Options& options, std::string_view value) {
    for (const std::string_view word : wordsOf(value)) {
        const std::optional<PlayerOptions::Waypoint> point = waypointIn(word);
        if (!point) throw BadValue{"points such as '0:0,400 60:-100,380'"};
        options.mecl.player.path.push_back(*point);
    }
}

void setMargin(Options& options, std::string_view value) {
    constexpr double widest = 100;
    options.mecl.dodge.margin = parseDouble(value).value_or(-1);
    if (!(options.mecl.dodge.margin >= 0 && options.mecl.dodge.margin <= widest))
        throw BadValue{formatted("a number from 0 to {}", widest)};
}

constexpr unsigned forShowing = forDrawing | forDodging;
constexpr unsigned forPlaying = forRunning | forShowing;

constexpr Setting ownSettings[] = {
    {"engine", forSources | forDodging, "NAME",
     "th15 (default), or mua for the MUA engine's opcodes and MUAECL2's constants",
     [](Options& options, std::string_view value) { options.mecl.stockEngine = choiceIn(value, engines) == 0; },
     engines},
    {"game", forAnyForm | forStarting | forDodging, "NAME",
     "th10 to th20, where the source does not say (default: th15; a compiled file may show its own)", setGame,
     gameNames},
    {"map", forAnyForm | forDodging, "FILE", "an eclmap, which adds names and signatures",
     [](Options& options, std::string_view value) { options.mecl.maps.emplace_back(value); }},
    {"encoding", forAnyForm | forDodging, "NAME",
     "of the compiled strings: shift-jis, or utf-8 for a translation patch",
     [](Options& options, std::string_view value) {
         options.mecl.encoding = static_cast<MeclEncoding>(choiceIn(value, encodings));
     },
     encodings},
    {"syntax", forAnyForm | forDodging, "NAME", "mecl (default) or thecl, where a source's extension does not tell",
     [](Options& options, std::string_view value) {
         options.mecl.syntax = static_cast<MeclSyntax>(choiceIn(value, syntaxes));
     },
     syntaxes},
    {"pick", forDecompiling | forStarting, "PATTERN", "take only these files from an archive, as in 'st01*'",
     [](Options& options, std::string_view value) {
         for (const std::string_view pattern : split(value, ',')) options.mecl.pickedFiles.emplace_back(trim(pattern));
     }},
    {"sub", forPlaying, "NAME", "the sub to start in (default: main, or else the first attack)", setters::start},
    {"difficulty", forPlaying, "LEVEL", "easy, normal (default), hard, lunatic, extra or overdrive", setDifficulty,
     difficultyNames},
    {"list", forListing, "", "print the attacks and their cards' names, and run nothing",
     [](Options& options, std::string_view value) { options.run.listsStarts = truthOf(value); }},
    {"path", forRunning | forDrawing, "POINTS", "where the player is, as in '0:0,400 60:-100,380' (default: 0,400)",
     addToPath},
    {"damage", forPlaying, "N", "what the player deals in each frame (default 0)",
     [](Options& options, std::string_view value) { options.mecl.player.damage = numberIn(value, 0, 1'000'000); }},
    {"hit-boxes", forShowing, "", "outline what can hit, and be hit",
     [](Options& options, std::string_view value) { options.preview.hitBoxes = truthOf(value); }},
    {"bare", forRunning, "", "no stage; nothing moves or spawns, and random numbers count 1, 2, 3",
     [](Options& options, std::string_view value) { options.mecl.isBare = truthOf(value); }},
    {"frames", forDrawing, "N", "show the field after N frames (default 300)", setters::frames},
    {"animate", forDrawing, "", "show all frames up to then, as an animated PNG", setters::animate},
    {"seed", forShowing, "N", "the start of the random numbers (default 1)", setters::seed},
    {"set", forShowing, "[FRAME:]NAME=VALUE", "a value that the game would supply, from that frame on",
     setters::gameValue},
    {"frames", forDodging, "N", "stop after N frames (default: at the end of the attack, or else 1800)",
     setters::frames},
    {"seeds", forDodging, "N", "repeat the search with N seeds (default 1)",
     [](Options& options, std::string_view value) { options.mecl.dodge.seeds = numberIn(value, 1, 1000); }},
    {"margin", forDodging, "UNITS", "stay this far from being hit (default 0)", setMargin},
    {"animate", forDodging, "", "draw the player on its path, as an animated PNG", setters::animate},
};

constexpr std::string_view exampleCommands = "init mine --language mecl --game th17\n"
                                             "init mine --language mecl --game th17 --from th17.dat --pick 'st01*'\n"
                                             "decompile th17.dat -o data --pick '*.ecl,*.msg'\n"
                                             "decompile st01.ecl --game th17 -o st01.mecl\n"
                                             "decompile data -o sources --syntax thecl --map th17.eclm\n"
                                             "run st01bs.ecl --list\n"
                                             "run st01.ecl --frames 20000 --damage 30 --only flow\n"
                                             "run stage.mecl --sub Boss --difficulty lunatic --frames 120\n"
                                             "preview stage.mecl -o card.png --sub Boss --animate --watch\n"
                                             "preview enemy.tanm -o sprites.png\n"
                                             "dodge st01bs.ecl --sub BossCard1 --difficulty lunatic --margin 3\n"
                                             "dodge stage.mecl --sub Boss --seeds 10 -o path.png --animate\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "stage"
inputs = ["stage.mecl"]
output = "out/stage.ecl"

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
    {"stage.mecl", R"text(#game GAME

sub main() no_overload {
    // main is an enemy too. This flag keeps it from hitting the player, and from being killed.
    option(32);
    set_et{0, ET_CIR, ET_small, BLUE16, 16, 1, 0., 0., 2., 2.};
    while (1) {
        et_shoot(0);
        wait(30);
    }
}
)text"},
};

std::string fillInGame(std::string_view text, const Options& options) {
    const Game& game = options.mecl.game.empty() ? defaultGame() : *gameNamed(options.mecl.game);
    return replaceAll(text, "GAME", game.name);
}

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles, "kiln preview --animate -o pattern.png",
                            fillInGame};

} // namespace kiln::mecl
