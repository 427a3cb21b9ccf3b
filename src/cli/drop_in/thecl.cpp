#include "api/schema.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

/// The games' abbreviated titles, which thtk takes for their numbers.
constexpr std::pair<std::string_view, std::string_view> titles[] = {
    {"eosd", "6"},  {"pcb", "7"},    {"in", "8"},        {"pofv", "9"},  {"stb", "95"},    {"mof", "10"},
    {"ub", "103"},  {"alco", "103"}, {"alcostg", "103"}, {"sa", "11"},   {"ufo", "12"},    {"ds", "125"},
    {"gfw", "128"}, {"td", "13"},    {"ddc", "14"},      {"isc", "143"}, {"lolk", "15"},   {"hsifs", "16"},
    {"vd", "165"},  {"wbawc", "17"}, {"um", "18"},       {"bm", "185"},  {"udoalg", "19"}, {"fw", "20"}};

/// thecl's versions also have Uwabami Breakers, whose instructions are th11's as far as thecl knows them.
void chooseGame(Options& options, std::string_view version) {
    const auto* titled = findIf(titles, [&](const auto& title) { return equalsIgnoringCase(title.first, version); });
    if (titled != std::end(titles)) version = titled->second;
    if (version.starts_with("th")) version.remove_prefix(2);
    if (version.starts_with('0')) version.remove_prefix(1);
    if (isOneOf(version, {"6", "7", "8", "9", "95"})) {
        complain(formatted(
            "th0{} has the older script format, which kiln does not take: it reads and writes th10 to th20", version));
        throw InputError{};
    }
    const std::string name = version == "103" ? "th11" : formatted("th{}", version);
    if (const std::optional<std::string> problem = applySetting(*findSetting("game", "mecl"), options, name))
        throw UsageError{"the version " + *problem};
}

Exit runThecl(const Arguments& arguments) {
    const std::vector<std::string>& operands = arguments.operands(0, 2);
    const bool dumps = arguments.has("dump");
    if (arguments.values("create").size() + arguments.values("dump").size() + arguments.values("header").size() != 1)
        throw UsageError{"give one of -c, -d and -h, with the game's number"};
    Options options;
    const std::string_view compilingOption = arguments.has("header") ? "header" : "create";
    chooseGame(options, arguments.value(dumps ? "dump" : compilingOption));
    options.output = operands.size() > 1 ? operands[1] : "-";
    // thecl writes any opcode that it is given.
    options.mecl.stockEngine = false;
    options.mecl.maps = arguments.values("map");
    if (arguments.has("shift-jis")) options.mecl.encoding = MeclEncoding::shiftJis;
    const TheclOptions& thecl = options.mecl.thecl = {true, arguments.has("header"), arguments.has("simple"),
                                                      arguments.has("raw"), arguments.has("offsets")};
    if (dumps ? thecl.isSimple : thecl.isRaw || thecl.showsOffsets)
        throw UsageError{dumps ? "-s is not for dumping" : "-r and -x are only for dumping"};
    const std::vector<std::string> inputs{operands.empty() ? "-" : operands[0]};
    return finish(
        withProgress([&] { return (dumps ? decompile : compile)("mecl", inputs, DiskFileSystem(), options); }),
        {options.output});
}

constexpr Option theclOptions[] = {
    {"create", 'c', "VERSION", "compile for this game: 10 to 20, 125, 128, 143, 165 or 185"},
    {"dump", 'd', "VERSION", "decompile"},
    {"header", 'h', "VERSION", "write a declaration for each of the source's subs"},
    {"map", 'm', "ECLMAP", "take names and signatures from this file"},
    {"raw", 'r', "", "dump the instructions as they are"},
    {"simple", 's', "", "fold nothing, and add no instructions"},
    {"offsets", 'x', "", "dump each instruction's offsets too"},
    {"shift-jis", 'j', "", "convert strings between the source's UTF-8 and the game's Shift-JIS"},
};

} // namespace

constinit const Command theclCommand{"thecl",
                                     "thtk's compiler and dumper for Touhou 10 to 20",
                                     "[INPUT [OUTPUT]]",
                                     theclOptions,
                                     "  kiln thecl -d 17 -m th17.eclm st01.ecl st01.tecl\n"
                                     "  kiln thecl -c 17 -m th17.eclm st01.tecl st01.ecl\n",
                                     runThecl,
                                     true};

} // namespace kiln::cli
