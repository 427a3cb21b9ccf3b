#include "cli/simulation.h"

#include "cli/batch.h"
#include "cli/console.h"
#include "support/format.h"
#include "support/limits.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

int difficultyOf(const Arguments& arguments) {
    const std::string given = lowerCased(arguments.value("difficulty", "normal"));
    const std::vector<std::string_view> levels = choicesOf(difficultyOption);
    for (size_t level = 0; level < levels.size(); ++level)
        if (given == levels[level] || given == levels[level].substr(0, 1) || given == std::to_string(level))
            return static_cast<int>(level);
    return static_cast<int>(arguments.choice(difficultyOption));
}

} // namespace

Options simulationOptions(const Arguments& arguments, int frames) {
    arguments.choice(languageOption);
    Options options = batchOptions(arguments);
    RunOptions& run = options.run;
    run.frames = arguments.number("frames", frames, 1, static_cast<int>(limits::frames.most));
    run.seed = static_cast<unsigned>(arguments.number("seed", 1, 0, INT32_MAX));
    run.difficulty = difficultyOf(arguments);
    run.bare = arguments.has("bare");
    run.places = !arguments.has("no-lines");
    for (const std::string_view option : {"sub", "script", "state"}) run.start = arguments.value(option, run.start);
    for (const std::string& setting : arguments.values("set")) {
        // A question may hold the sign itself, as in `AnimElem = 2=1`.
        const size_t quote = setting.find("=\"");
        const size_t equals = quote != std::string::npos && setting.ends_with('"') ? quote : setting.rfind('=');
        if (equals == 0 || equals == std::string::npos)
            throw UsageError{formatted("'--set' takes NAME=VALUE, not '{}'", setting)};
        run.settings.emplace_back(setting.substr(0, equals), setting.substr(equals + 1));
    }
    for (const std::string_view option : {"command", "impulse"})
        for (const std::string& input : arguments.values(option)) {
            const size_t colon = input.find(':');
            const std::optional<uint64_t> frame =
                colon == std::string::npos ? 0 : parseUnsigned(input.substr(0, colon));
            if (!frame || *frame > limits::frames.most)
                throw UsageError{formatted("'--{}' takes FRAME:NAME, not '{}'", option, input)};
            run.inputs.push_back({static_cast<int>(*frame), input.substr(colon + 1)});
        }
    return options;
}

void warnOfForeignOptions(const Arguments& arguments, const Command& command, std::string_view language) {
    for (const std::string_view other : languageNames())
        for (const Option& option : command.options)
            if (!language.empty() && other != language && option.help.starts_with(formatted("{}:", other)) &&
                arguments.has(option.name))
                warn(formatted("'--{}' is for {}, and this input is {}", option.name, other, language));
}

} // namespace kiln::cli
