#include "lang/setting.h"

#include "support/format.h"
#include "support/limits.h"
#include "support/text.h"

namespace kiln {

size_t choiceIn(std::string_view value, std::string_view choices) {
    const std::vector<std::string_view> words = split(choices, ' ');
    const auto found = std::find(words.begin(), words.end(), value);
    if (found == words.end()) throw BadValue{"one of " + join(words, ", ")};
    return static_cast<size_t>(found - words.begin());
}

int numberIn(std::string_view value, int least, int most) {
    const std::optional<int64_t> number = parseInteger(value);
    if (!number || *number < least || *number > most) throw BadValue{formatted("a number from {} to {}", least, most)};
    return static_cast<int>(*number);
}

bool truthOf(std::string_view value) { return choiceIn(value, "false true") == 1; }

namespace setters {

void frames(Options& options, std::string_view value) {
    options.run.frames = numberIn(value, 1, static_cast<int>(limits::frames.most));
    options.run.hasOwnFrames = true;
}
void seed(Options& options, std::string_view value) {
    options.run.seed = static_cast<unsigned>(numberIn(value, 0, INT32_MAX));
}
void start(Options& options, std::string_view value) { options.run.start = value; }
void animate(Options& options, std::string_view value) { options.preview.animate = truthOf(value); }

void subject(Options& options, std::string_view value) { options.preview.name = value; }

void gameValue(Options& options, std::string_view value) {
    // A question may hold the sign itself, as in `AnimElem = 2=1`.
    const size_t quote = value.find("=\"");
    const size_t equals = quote != std::string_view::npos && value.ends_with('"') ? quote : value.rfind('=');
    if (equals == 0 || equals == std::string_view::npos) throw BadValue{"NAME=VALUE"};
    options.run.settings.emplace_back(value.substr(0, equals), value.substr(equals + 1));
}

void input(Options& options, std::string_view value) {
    const size_t colon = value.find(':');
    const std::optional<uint64_t> frame = colon == std::string_view::npos ? 0 : parseUnsigned(value.substr(0, colon));
    if (!frame || *frame > limits::frames.most) throw BadValue{"FRAME:NAME"};
    options.run.inputs.push_back({static_cast<int>(*frame), std::string(value.substr(colon + 1))});
}

} // namespace setters
} // namespace kiln
