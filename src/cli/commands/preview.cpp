#include "cli/console.h"
#include "cli/progress.h"
#include "cli/simulation.h"
#include "cli/watch.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

Exit runPreview(const Arguments& arguments) {
    Options options = simulationOptions(arguments, 300);
    options.output = arguments.value("output");
    options.preview.scale = parseDouble(arguments.value("scale", "1")).value_or(0);
    if (!(options.preview.scale >= 0.25 && options.preview.scale <= 8))
        throw UsageError{formatted("'--scale' takes a number from 0.25 to 8, not '{}'", arguments.value("scale"))};
    options.preview.name = arguments.value("menu", arguments.value("icon"));
    options.preview.navigation = arguments.has("navigation");
    options.preview.animate = arguments.has("animate");
    const std::vector<std::string>& inputs = arguments.operands(1, 1);
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        const Result result =
            withProgress([&] { return preview(arguments.value("language"), inputs, files, options); });
        warnOfForeignOptions(arguments, previewCommand, result.language);
        appendPaths(result, written);
        return finish(result);
    });
}

constexpr Option previewOptions[] = {
    {"output", 'o', "OUT", "the PNG to write (default: beside the input)"},
    {"scale", 0, "FACTOR", "from 0.25 to 8 (default 1)"},
    {"menu", 0, "NAME", "mnu: the menu to draw (default: the first)"},
    {"navigation", 0, "", "mnu: draw where each key leads"},
    {"icon", 0, "NAME", "rdef: the name or id of the icons to draw (default: all)"},
    {"frames", 0, "N", "mecl: show the field after N frames (default 300)"},
    {"animate", 0, "", "mecl: show all frames up to then, as an animated PNG"},
    subOption,
    difficultyOption,
    {"seed", 0, "N", "mecl: the start of the random numbers (default 1)"},
    {"set", 0, "NAME=VALUE", "mecl: a value that the game would supply"},
    includeOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command previewCommand{"preview",
                                       "draw a menu, a file's icons or a bullet pattern",
                                       "FILE",
                                       previewOptions,
                                       "  kiln preview options.mnu -o options.png --scale 3 --navigation\n"
                                       "  kiln preview App.rdef -o icons.png --scale 4\n"
                                       "  kiln preview stage.mecl -o card.png --sub Boss --animate --watch\n",
                                       runPreview};

} // namespace kiln::cli
