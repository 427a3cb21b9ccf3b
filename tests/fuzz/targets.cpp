// One libFuzzer program for all targets. KILN_FUZZ_TARGET names the one to run; run.py sets it.
#include "kiln/convert.h"
#include "kiln/debug_adapter.h"
#include "kiln/dodge.h"
#include "kiln/kiln.h"
#include "kiln/server.h"
#include "kiln/tournament.h"

#include <nlohmann/json.hpp>

#include <cstdio>
#include <cstdlib>

namespace kiln::fuzz {
namespace {

using Json = nlohmann::json;

void require(bool holds, const std::string& what) {
    if (holds) return;
    std::fprintf(stderr, "broken promise: %s\n", what.c_str());
    std::abort();
}

Options quickOptions() {
    Options options;
    options.run.frames = 8;
    options.preview.scale = 0.25;
    return options;
}

/// Calls `compile` or one of its siblings on a single file.
Result on(decltype(compile)& work, const std::string& name, const std::string& bytes,
          const Options& options = quickOptions()) {
    MemoryFileSystem files;
    files.set(name, bytes);
    // Otherwise the bytes would decide the language of a compiled file.
    const std::map<std::string, std::string> languages{{"code", "tpt2"},  {"a.rsrc", "rdef"}, {"a.ecl", "mecl"},
                                                       {"a.msg", "mecl"}, {"a.std", "mecl"},  {"a.anm", "mecl"},
                                                       {"a.dat", "mecl"}};
    const std::string language = languages.contains(name) ? languages.at(name) : "";
    Result result = work(language, {name}, files, options);
    require(result.ok() || result.artifacts.empty(), "a refusal has no output");
    for (const Diagnostic& diagnostic : result.diagnostics)
        require(!diagnostic.location.path.empty(), "a diagnostic has a place: " + diagnostic.message);
    return result;
}

std::string bytesOf(const Result& result) { return result.artifacts.empty() ? "" : result.artifacts[0].bytes; }

Result decompiled(const std::string& name, const std::string& bytes) {
    Options options;
    options.output = "-";
    return on(decompile, name, bytes, options);
}

std::string formattedText(const std::string& name, const std::string& text) {
    MemoryFileSystem files;
    files.set(name, text);
    const Result result = format("", name, files);
    return result.artifacts.empty() ? text : bytesOf(result);
}

/// What all five languages promise of a source. Returns what it compiles to, if it does.
std::string source(const std::string& name, const std::string& text) {
    Options options;
    options.lint = true;
    const Result result = on(compile, name, text, options);
    const std::string tidy = formattedText(name, text);
    if (tidy != text) {
        require(formattedText(name, tidy) == tidy, "formatting twice changes nothing more");
        require(bytesOf(on(compile, name, tidy, options)) == bytesOf(result), "formatting keeps the result");
    }
    return bytesOf(result);
}

/// Compiling what kiln decompiles from its own output works, and if `exact` it gives the same bytes.
void roundTrip(const std::string& sourceName, const std::string& name, const std::string& bytes, bool exact) {
    const Result back = decompiled(name, bytes);
    // A warning says that something was converted.
    if (back.ok() && !back.diagnostics.empty()) return;
    require(back.ok(), "kiln reads its own output: " + renderText(back.diagnostics));
    const Result again = on(compile, sourceName, bytesOf(back));
    require(again.ok(), "decompiled source compiles: " + renderText(again.diagnostics));
    require(!exact || bytesOf(again) == bytes, "decompiling and compiling gives the same bytes");
}

void rdef(const std::string& text) {
    const std::string bytes = source("a.rdef", text);
    if (!bytes.empty()) roundTrip("a.rdef", "a.rsrc", bytes, true);
}

void rsrc(const std::string& bytes) {
    const Result back = decompiled("a.rsrc", bytes);
    if (back.ok()) rdef(bytesOf(back));
    on(preview, "a.rsrc", bytes);
    Options options;
    options.rdef.extractFolder = "pictures";
    on(decompile, "a.rsrc", bytes, options);
}

void icon(const std::string& bytes) {
    std::string text = bytes.starts_with("\x89PNG") ? "resource #'PNG ' $\"" : "resource #'VICN' $\"";
    for (const unsigned char byte : bytes) text += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    on(preview, "a.rdef", text + "\";");
    Options options = quickOptions();
    options.output = "a.svg";
    on(preview, "a.hvif", bytes, options);
}

/// What converts is an icon that Haiku reads.
void convertedIcon(const std::string& name, const std::string& bytes) {
    MemoryFileSystem files;
    files.set(name, bytes);
    const Result result = convertIcon(name, files, {});
    if (!result.ok()) return;
    files.set("b.hvif", bytesOf(result));
    require(convertIcon("b.hvif", files, {}).ok(), "kiln reads its own icon");
    on(preview, name, bytes);
}

/// The text is the model, and also the disassembly that a menu's strings come from.
void model(const std::string& text) {
    MemoryFileSystem files;
    files.set("model.lua", text);
    files.set("swos.asm", text);
    files.set("a.tpt2", "click(mouse.position())\nwaitwhile(active(\"oven\"))\ndig(clusters(), 0)\n");
    files.set("a.mnu", "Menu m { Entry { width: 99 height: 9 text: swos.aLong } }");
    Options options = quickOptions();
    options.tpt2.model = "model.lua";
    options.includeFolders = {"."};
    run("", {"a.tpt2"}, files, options);
    require(preview("", {"a.mnu"}, files, options).ok(), "a menu is drawn, whatever its strings are");
}

void mnu(const std::string& text) {
    if (!source("a.mnu", text).empty()) on(preview, "a.mnu", text);
}

void tpt2(const std::string& text) {
    const std::string bytes = source("a.tpt2", text);
    if (bytes.empty()) return;
    require(decompiled("code", bytes).ok(), "kiln reads its own code");
    on(run, "a.tpt2", text);
}

void code(const std::string& text) {
    const Result back = decompiled("code", text);
    if (!back.ok()) return;
    const nlohmann::json scripts = nlohmann::json::parse(back.details)["scripts"];
    if (scripts.size() != 1 || !scripts[0]["workspace"].get<std::string>().empty()) return;
    const Result again = on(compile, "a.tpt2", scripts[0]["text"].get<std::string>());
    if (again.ok()) roundTrip("a.tpt2", "code", bytesOf(again), true);
}

/// As the first game that it fits, where the decompiler asks for one.
Result decompiledScript(const std::string& bytes, Options options) {
    Result result = on(decompile, "a.ecl", bytes, options);
    if (result.ok() || result.subjects.empty()) return result;
    options.mecl.game = result.subjects[0];
    return on(decompile, "a.ecl", bytes, options);
}

void mecl(const std::string& text) {
    const std::string bytes = source("a.mecl", text);
    if (bytes.empty()) return;
    Options options;
    options.output = "-";
    // A name that is not Shift-JIS compiles, but has no spelling in decompiled source.
    const Result back = decompiledScript(bytes, options);
    require(back.ok() || back.diagnostics.back().message.ends_with("is not text"), "kiln reads its own output");
    on(run, "a.mecl", text);
}

void dodge(const std::string& text) {
    MemoryFileSystem files;
    files.set("a.mecl", text);
    Options options = quickOptions();
    options.run.hasOwnFrames = true;
    for (const DodgeTrial& trial : findDodge("", {"a.mecl"}, files, options).trials)
        require(!trial.survives || !trial.provedLostAt, "no path survives a card that is proved lost");
}

void ecl(const std::string& bytes) {
    Options options;
    options.output = "a.mecl";
    const Result back = decompiledScript(bytes, options);
    options.output = "a.tecl";
    const Result dump = decompiledScript(bytes, options);
    require(!back.ok() || bytesOf(on(compile, "a.mecl", bytesOf(back))) == bytes,
            "decompiled mecl gives the same bytes");
    require(!dump.ok() || bytesOf(on(compile, "a.tecl", bytesOf(dump))) == bytes, "a dump gives the same bytes");
    on(run, "a.ecl", bytes);
    on(preview, "a.ecl", bytes);
}

void tecl(const std::string& text) {
    if (!source("a.tecl", text).empty()) on(run, "a.tecl", text);
}

/// The first byte's value picks the game.
void asset(const std::string& name, const std::string& bytes) {
    if (bytes.empty()) return;
    Options options = quickOptions();
    options.mecl.game = std::array{"th10", "th17", "th19"}[static_cast<unsigned char>(bytes[0]) % 3];
    options.output = "a.t" + name.substr(name.size() - 3);
    const Result back = on(decompile, name, bytes.substr(1), options);
    MemoryFileSystem files;
    for (const Artifact& file : back.artifacts) files.set(file.path, file.bytes);
    require(!back.ok() || name == "a.dat" || bytesOf(compile("", {options.output}, files)) == bytes.substr(1),
            "a decompiled asset gives the same bytes");
    if (name == "a.anm") on(preview, name, bytes.substr(1), options);
}

/// The text is read as the source of each kind of asset.
void assetSource(const std::string& text) {
    for (const char* name : {"a.tmsg", "a.tstd", "a.tanm"}) source(name, text);
}

/// A script goes through the names and signatures of the map, there and back.
void eclm(const std::string& text) {
    static const std::string bytes = bytesOf(on(
        compile, "a.mecl", R"(sub main() no_overload { I0 = 1; F0 += 2.; wait(I0); obj("main", 0., F0, 1, 1, 1); })"));
    MemoryFileSystem files;
    files.set("a.eclm", text);
    files.set("a.ecl", bytes);
    for (const char* name : {"a.mecl", "a.tecl"}) {
        Options options;
        options.mecl.maps = {"a.eclm"};
        options.mecl.game = "th15";
        options.output = name;
        const Result back = decompile("mecl", {"a.ecl"}, files, options);
        files.set(name, bytesOf(back));
        require(!back.ok() || bytesOf(compile("", {name}, files)) == bytes, "a map changes no byte");
    }
}

void mtl(const std::string& text) {
    source("a.mtl", text);
    on(run, "a.cns", text);
    MemoryFileSystem files;
    files.set("a.cns", text);
    const auto middle = static_cast<size_t>(std::count(text.begin(), text.end(), '\n')) / 2;
    for (const Refactoring& each : stateConversions("a.cns", "a.cns", middle, files, {}))
        require(!each.edits[0].text.empty(), "a converted state has a text");
}

void zss(const std::string& text) {
    source("a.zss", text);
    on(run, "a.zss", text);
}

/// Draws the sprites from 0, 0 to 0, 7.
void sff(const std::string& bytes) {
    MemoryFileSystem files;
    files.set("a.def", "[Files]\nsprite = a.sff");
    files.set("a.sff", bytes);
    Options options = quickOptions();
    for (const char* name : {"0,0", "0,1", "0,2", "0,3", "0,4", "0,5", "0,6", "0,7"}) {
        options.preview.name = name;
        const Result result = preview("", {"a.def"}, files, options);
        require(result.ok() != result.artifacts.empty(), "there is a picture or an error");
    }
}

void def(const std::string& text) {
    const DiskFileSystem disk;
    MemoryFileSystem files(&disk);
    const std::string path = KILN_EXAMPLES "/mtl/potter/potter.def";
    files.set(path, text);
    // The disk is behind, so the text must not name files outside the example.
    if (text.find_first_of("/\\") == std::string::npos) compile("", {path}, files);
}

/// A match of the example, in which the text stands for one of its files. The first byte's value picks which.
void match(const std::string& text) {
    if (text.empty()) return;
    const std::array names{"combo.keys", "potter.air", "stage.def", "commands.mtl", "constants.cns"};
    const std::string folder = KILN_EXAMPLES "/mtl/potter/";
    const DiskFileSystem disk;
    MemoryFileSystem files(&disk);
    files.set(folder + "stage.def", "[PlayerInfo]");
    files.set(folder + names[static_cast<unsigned char>(text[0]) % names.size()], text.substr(1));
    Options options;
    options.run.frames = 80;
    options.mtl.match = {.versus = "dummy", .stage = folder + "stage.def", .keys = folder + "combo.keys"};
    // The disk is behind, so the text must not name files outside the example.
    if (text.find("source") != std::string::npos) return;
    run("", {folder + "potter.def"}, files, options);
    options.preview.name = "0";
    preview("", {folder + "potter.def"}, files, options);
}

void copyFolder(const FileSystem& disk, const std::string& from, const std::string& to, MemoryFileSystem& files) {
    std::string error;
    for (const FolderEntry& entry : disk.list(from))
        if (entry.kind == FileKind::folder)
            copyFolder(disk, from + "/" + entry.name, to + "/" + entry.name, files);
        else
            files.set(to + "/" + entry.name, disk.read(from + "/" + entry.name, error).value_or(""));
}

/// Computer players fight in a small game, in which the text stands for one file. The first byte's value picks which.
void game(const std::string& text) {
    if (text.empty()) return;
    const std::array names{"save/config.ini", "data/fight.def", "stages/yard.def", "data/scenario.zss",
                           "data/select.def"};
    MemoryFileSystem files;
    copyFolder(DiskFileSystem(), KILN_EXAMPLES "/../tests/mtl/engine/recorded", "game", files);
    const std::string path = std::string("game/") + names[static_cast<unsigned char>(text[0]) % names.size()];
    files.set(path, text.substr(1));
    Options options;
    options.run.frames = 80;
    options.mtl.match = {
        .versus = "game/chars/boxer/veteran.def", .stage = "game/stages/yard.def", .aiLevels = {8, 8}, .time = 1};
    run("", {"game/chars/boxer/boxer.def"}, files, options);
    options.lint = true;
    if (path.ends_with(".def")) compile("", {path}, files, options);
}

/// The text is a stage with the example character's sprites, on which a short match is drawn.
void stage(const std::string& text) {
    MemoryFileSystem files;
    copyFolder(DiskFileSystem(), KILN_EXAMPLES "/mtl/potter", "potter", files);
    files.set("potter/stage.def", "[BGdef]\nspr = potter.sff\n[PlayerInfo]\n" + text);
    Options options = quickOptions();
    options.mtl.match = {.versus = "dummy", .stage = "potter/stage.def"};
    preview("", {"potter/potter.def"}, files, options);
}

/// The text is a tournament's results.
void results(const std::string& text) {
    MemoryFileSystem files;
    files.set("a.json", text);
    const Tournament read = playTournament({"a.json"}, files);
    if (!read.result.ok()) return;
    require(!renderText(read).empty() && !renderCsv(read).empty() && !renderSvg(read).empty(), "results can be shown");
    files.set("b.json", renderJson(read));
    require(renderJson(playTournament({"b.json"}, files)) == renderJson(read),
            "results are read back as they are written");
}

/// The first line is a message, and the rest is a file whose language the first byte's value picks.
void server(const std::string& text) {
    const size_t split = text.find('\n');
    if (split == std::string::npos || split == 0) return;
    const std::array extensions{"rdef", "mnu", "tpt2", "mecl", "mtl", "zss", "tecl"};
    const std::string uri =
        std::string("file:///a.") + extensions[static_cast<unsigned char>(text[0]) % extensions.size()];
    const Json document{{"uri", uri}, {"text", text.substr(split + 1)}};
    std::vector<std::string> messages;
    const auto add = [&](const Json& message) {
        messages.push_back(message.dump(-1, ' ', false, Json::error_handler_t::replace));
    };
    add({{"id", 0}, {"method", "initialize"}, {"params", Json::object()}});
    add({{"method", "textDocument/didOpen"}, {"params", {{"textDocument", document}}}});
    const Json position{{"line", text.size() % 13}, {"character", text.size() % 17}};
    for (const char* method : {"completion", "signatureHelp", "hover", "references", "rename", "documentSymbol",
                               "foldingRange", "semanticTokens/full"})
        add({{"id", method},
             {"method", std::string("textDocument/") + method},
             {"params", {{"textDocument", {{"uri", uri}}}, {"position", position}, {"newName", "other"}}}});
    messages.push_back(text.substr(1, split - 1));
    const MemoryFileSystem files;
    LanguageServer(files, [](const std::string& reply) {
        require(Json::accept(reply), "a reply is JSON");
    }).receive(messages);
}

/// A letter chooses the language, a line holds requests as a JSON list, and the rest is the program.
void adapter(const std::string& text) {
    constexpr std::string_view extensions[] = {"tpt2", "mecl", "mtl", "zss"};
    const size_t split = text.find('\n');
    if (split == std::string::npos || split == 0) return;
    const std::string path = "/a." + std::string(extensions[static_cast<uint8_t>(text[0]) % std::size(extensions)]);
    MemoryFileSystem files;
    files.set(path, text.substr(split + 1));
    DebugAdapter debugger(files, "/",
                          [](const std::string& reply) { require(Json::accept(reply), "a reply is JSON"); });
    const auto ask = [&](const Json& command, const Json& arguments) {
        debugger.receive(Json{{"type", "request"}, {"command", command}, {"arguments", arguments}}.dump());
        for (int slices = 0; slices < 3; ++slices) debugger.work();
    };
    ask("initialize", {});
    ask("launch", {{"program", path}, {"frames", 4}, {"stopOnEntry", true}});
    ask("configurationDone", {});
    const std::string line = text.substr(1, split - 1);
    debugger.receive(line);
    constexpr size_t longest = 4096;
    for (const Json& request : Json::parse(line.substr(0, longest), nullptr, false))
        if (request.is_array() && request.size() == 2) ask(request[0], request[1]);
}

using Target = void (*)(const std::string&);

Target chosenTarget() {
    const std::map<std::string, Target> targets{
        {"rdef", rdef},
        {"rsrc", rsrc},
        {"icon", icon},
        {"svg", [](const std::string& text) { convertedIcon("a.svg", text); }},
        {"iom", [](const std::string& bytes) { convertedIcon("a.iom", bytes); }},
        {"model", model},
        {"mnu", mnu},
        {"tpt2", tpt2},
        {"code", code},
        {"mecl", mecl},
        {"ecl", ecl},
        {"mtl", mtl},
        {"def", def},
        {"match", match},
        {"server", server},
        {"zss", zss},
        {"adapter", adapter},
        {"sff", sff},
        {"tecl", tecl},
        {"eclm", eclm},
        {"game", game},
        {"stage", stage},
        {"results", results},
        {"dodge", dodge},
        {"assets", assetSource},
        {"msg", [](const std::string& bytes) { asset("a.msg", bytes); }},
        {"std", [](const std::string& bytes) { asset("a.std", bytes); }},
        {"anm", [](const std::string& bytes) { asset("a.anm", bytes); }},
        {"dat", [](const std::string& bytes) { asset("a.dat", bytes); }}};
    const char* name = std::getenv("KILN_FUZZ_TARGET");
    require(name && targets.contains(name), "KILN_FUZZ_TARGET names a target");
    return targets.at(name);
}

} // namespace
} // namespace kiln::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static const kiln::fuzz::Target target = kiln::fuzz::chosenTarget();
    target({data, size});
    return 0;
}
