#include "lang/rdef/guide.h"

#include "support/text.h"

namespace kiln::rdef {
namespace {

/// Takes `NAME`, `NAME=VALUE` or `NAME(a, b)=VALUE`.
void defineMacro(Options& options, std::string_view value) {
    const size_t equals = value.find('=');
    if (!isName(value.substr(0, value.find_first_of("(="))) || value.find('\n') != value.npos)
        throw BadValue{"NAME or NAME=VALUE, on one line"};
    options.rdef.macros.emplace_back(value.substr(0, equals), equals == value.npos ? "1" : value.substr(equals + 1));
}

void undefineMacro(Options& options, std::string_view value) {
    if (!isName(value)) throw BadValue{"a macro's name"};
    options.rdef.macros.emplace_back(value, std::nullopt);
}

constexpr Setting ownSettings[] = {
    {"auto-names", forBuilding, "", "an id symbol also names its resource",
     [](Options& options, std::string_view value) { options.rdef.autoNames = truthOf(value); }},
    {"define",
     forBuilding | forDrawing,
     "NAME[=VALUE]",
     "define a macro, as 1 if no value is given",
     defineMacro,
     {},
     'D'},
    {"undefine", forBuilding | forDrawing, "NAME", "remove a macro that is defined so far", undefineMacro, {}, 'U'},
    {"extract", forDecompiling, "DIR", "put icons and pictures into files there, which the script imports",
     [](Options& options, std::string_view value) { options.rdef.extractFolder = value; }},
    {"icon", forDrawing, "NAME", "the name or id of the icons to draw (default: all)", setters::subject},
    {"same-size", forDrawing, "", "draw the bitmap icons as large as the vector icons",
     [](Options& options, std::string_view value) { options.rdef.evensSizes = truthOf(value); }},
};

constexpr std::string_view exampleCommands = "build App.rdef\n"
                                             "check App.rdef\n"
                                             "decompile App.rsrc -o App.rdef\n"
                                             "preview App.rdef -o icons.png --scale 4\n"
                                             "preview icon.hvif -o icon.svg\n"
                                             "convert icon.svg --to hvif -o icon.hvif\n";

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

// Icon-O-Matic exports an icon in this form.
resource vector_icon {
	$"6E63696602033070D005FF020A0428285828585828580A0338324E40384E020A"
	$"000100000A01010100"
};
)text"},
};

} // namespace

constinit const Guide guide{ownSettings, exampleCommands, starterFiles, "kiln preview -o icon.png"};

} // namespace kiln::rdef
