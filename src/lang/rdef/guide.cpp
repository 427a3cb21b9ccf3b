#include "lang/rdef/guide.h"

namespace kiln::rdef {
namespace {

constexpr Setting ownSettings[] = {
    {"auto-names", forBuilding, "", "an id symbol also names its resource",
     [](Options& options, std::string_view value) { options.rdef.autoNames = truthOf(value); }},
    {"icon", forDrawing, "NAME", "the name or id of the icons to draw (default: all)", setters::subject},
};

constexpr std::string_view exampleCommands = "build App.rdef\n"
                                             "check App.rdef\n"
                                             "decompile App.rsrc -o App.rdef\n"
                                             "preview App.rdef -o icons.png --scale 4\n";

constexpr StarterFile starterFiles[] = {
    {"kiln.toml", R"text([[target]]
name = "app"
inputs = ["App.rdef"]
output = "out/App.rsrc"

[[test]]
name = "the application has its signature"

[[test.expect]]
text = 'app_signature "application/x-vnd.example-app"'
)text"},
    {"App.rdef", R"text(resource app_signature "application/x-vnd.example-app";
resource app_flags B_SINGLE_LAUNCH;

resource app_version {
	major = 0,
	middle = 1,
	short_info = "App",
	long_info = "A new application"
};
)text"},
};

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles};

} // namespace kiln::rdef
