#include "lang/mnu/guide.h"

namespace kiln::mnu {
namespace {

constexpr Setting ownSettings[] = {
    {"menu", forDrawing, "NAME", "the menu to draw (default: the first)", setters::subject},
    {"navigation", forDrawing, "", "draw where each key leads",
     [](Options& options, std::string_view value) { options.mnu.drawsNavigation = truthOf(value); }},
};

constexpr std::string_view exampleCommands = "preview options.mnu -o options.png --scale 3 --navigation\n"
                                             "fmt - --language mnu < main.mnu\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "menu"
inputs = ["main.mnu"]
output = "out/main.mnu.h"

[[test]]
name = "the second entry is exit"

[[test.expect]]
text = "exit = 1,"
)text"},
    {"main.mnu", R"text(Menu mainMenu {
    defaultX: 100
    defaultWidth: 120
    defaultHeight: 15

    Entry play {
        y: 70
        text: "PLAY"
        onSelect: startGame
        downEntry: exit
    }

    Entry exit {
        y: @prevEndY + 10
        text: "EXIT"
        onSelect: swos.SetExitMenuFlag
        upEntry: play
    }
}
)text"},
};

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles, "kiln preview -o menu.png"};

} // namespace kiln::mnu
