#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "cli/watch.h"

namespace kiln::cli {
namespace {

constexpr int usualFramesOfPicture = 300;

Exit runPreview(const Arguments& arguments) {
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        JobPlanner planner(arguments, files);
        const Job job = planner.single(SIZE_MAX);
        Options options = *job.options;
        options.output = job.output;
        if (!arguments.has("frames") && options.run.frames == RunOptions().frames)
            options.run.frames = usualFramesOfPicture;
        Result result = withProgress([&] { return preview(job.language, job.inputs, files, options); });
        arguments.warnOfForeignOptions(result.language);
        for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
        appendPaths(result, written);
        return finish(result, planner.permissionFor(job));
    });
}

constexpr Option previewOptions[] = {
    {"output", 'o', "OUT", "the PNG to write (default: beside the input), or an SVG of a vector icon"},
    targetOption,
    allowOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command previewCommand{"preview",   "draw a menu, icons, a bullet pattern, an animation or a match",
                                       "[FILE]...", previewOptions,
                                       "",          runPreview,
                                       false,       forDrawing};

} // namespace kiln::cli
