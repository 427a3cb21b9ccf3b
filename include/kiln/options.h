#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace kiln {

class FolderIndex;

struct RdefOptions {
    /// An id symbol also names its resource. Decompiling turns such names into an enum in a second file.
    bool autoNames = false;
    /// A resource file whose contents are kept, if it exists.
    std::string mergeWith;
    /// More resources than Haiku reads get only a warning, since the original compiler writes such a file.
    bool toleratesExcess = false;
    /// The macros, in order. `-D` gives a name and a value, and `-U` only a name.
    std::vector<std::pair<std::string, std::optional<std::string>>> macros = {};
    /// Decompiling puts icons and pictures into files here, which the script imports.
    std::string extractFolder = {};
    /// A preview enlarges the bitmap icons to the size of the vector icons.
    bool evensSizes = false;
};

struct MnuOptions {
    /// As in the original compiler, an unknown `@` name is 0, and what the SWOS port cannot hold is written.
    bool toleratesUnfit = false;
    /// A preview draws where each key leads.
    bool drawsNavigation = false;
};

enum class Tpt2Format { v2, v1, v0, backup };

struct Tpt2Options {
    /// `backup` is the web editor's copy of the source text.
    Tpt2Format format = Tpt2Format::v2;
    bool optimises = false;
    /// The most actions that a script may have, from 1 to the game's 50.
    int maxActions = 50;
    /// Puts each line's actions and cost into `Result::printed`.
    bool reports = false;
    /// Gives source without blocks and functions, and not a code.
    bool emitsSource = false;
    /// Lets decompiling recover blocks.
    bool structured = false;
    /// A Lua file that stands in for the game during a run.
    std::string model = {};
    /// A run fills `Trace::profile`.
    bool profiles = false;
};

enum class MeclSyntax { mecl, thecl };
enum class MeclEncoding { shiftJis, utf8 };
/// The difficulties, in the order of the bits of an instruction's mask.
enum class Difficulty { easy, normal, hard, lunatic, extra, overdrive };

/// The switches of thecl's own command line.
struct TheclOptions {
    /// Every source is in its syntax, and a dump holds nothing that is only for kiln unless it must.
    bool isDropIn = false;
    /// `-h`: the result is the subs' declarations.
    bool writesHeader = false;
    /// `-s`: nothing is folded, and no instruction is added.
    bool isSimple = false;
    /// `-r`: a dump lists the instructions as they are.
    bool isRaw = false;
    /// `-x`: a dump gives the instructions' offsets.
    bool showsOffsets = false;
};

/// What the player does during a `run` or a `preview`.
struct PlayerOptions {
    struct Waypoint {
        int frame;
        double x;
        double y;
    };

    /// The player goes from each to the next in a straight line.
    std::vector<Waypoint> path = {};
    /// The damage dealt in each frame, to the boss or else to the nearest enemy.
    int damage = 0;
};

struct DodgeOptions {
    /// The searches are repeated with this many seeds, from `RunOptions::seed` on.
    int seeds = 1;
    /// The player must stay this far from being hit.
    double margin = 0;
};

struct MeclOptions {
    /// Otherwise the script is for the MUA engine, which has more opcodes, and gets MUAECL2's constants.
    bool stockEngine = true;
    /// As MUAECL2 does, look for the `.ini` files in the working folder, and not beside the source.
    bool readsWorkingFolder = false;
    bool preprocessOnly = false;
    bool skipPreprocessor = false;
    /// The game's name, such as `th17`. Empty means th15 or, for a compiled file, the game that its folder names or
    /// that it fits.
    std::string game = {};
    /// The paths of eclmap files.
    std::vector<std::string> maps = {};
    /// The encoding of the strings in a compiled file. The default is the game's, but `kiln thecl` keeps the bytes.
    std::optional<MeclEncoding> encoding = {};
    /// What to decompile to, and what a source is read as where its extension does not tell.
    MeclSyntax syntax = MeclSyntax::mecl;
    TheclOptions thecl = {};
    PlayerOptions player = {};
    /// The difficulty of a run or a preview.
    Difficulty difficulty = Difficulty::normal;
    /// A run has no field: nothing moves or spawns, and the random variables count 1, 2, 3.
    bool isBare = false;
    DodgeOptions dodge = {};
    /// Only the files of an archive whose names match one of these are unpacked. In a pattern, `*` is anything.
    std::vector<std::string> pickedFiles = {};
};

enum class MtlEngine { ikemen, mugen };

/// The match that `run` plays. The paths are read through the file system.
struct MatchOptions {
    /// One who `escapes` takes the first hit, and then guards, recovers and gets up as early as it can.
    enum class Dummy { stands, crouches, jumps, guards, escapes };
    /// `states` adds each controller and helper, and `all` those of the negative states too.
    enum class Detail { fight, states, all };
    enum class TeamMode { single, simul, turns, tag };

    /// The opponent's `.def`, or `dummy`. Empty means the dummy too, with the fight beginning in tick 0.
    std::string versus = {};
    std::string stage = {};
    /// A file of lines such as `34 p1 D F x`.
    std::string keys = {};
    /// What the opponent does while it holds no keys.
    std::optional<Dummy> dummy = {};
    /// The default is `all` if `versus` is empty, and else `fight`.
    std::optional<Detail> detail = {};
    /// These are the `.def` files of p3 to p8. Odd numbers are on the first team.
    std::array<std::string, 6> partners = {};
    std::array<TeamMode, 2> teams = {};
    /// A level from 1 to 8 lets the computer play a team.
    std::array<int, 2> aiLevels = {};
    /// A team needs this many wins. Without it, that is 2 in a game, and outside one the first round never ends.
    std::optional<int> rounds = {};
    /// The timer of each round starts at this many seconds.
    std::optional<int> time = {};
    bool skipsIntros = false;
    /// No controller can change these variables. Each has a name and a value.
    std::vector<std::pair<std::string, std::string>> heldVariables = {};
    /// The trace shows each command as it is recognised.
    bool showsCommands = false;
};

struct ComboOptions {
    /// The opponent is pushed into the corner first.
    bool inCorner = false;
    /// The fighter begins with this much power, and not with what the match gives it.
    std::optional<int> power = {};
    /// The search stops after playing about this many ticks.
    int budget = 1'500'000;
};

struct TournamentOptions {
    /// Each pair plays this many matches on each side of the screen, with one seed after another.
    int matches = 2;
    /// This run plays only one part of the pairs. The parts count from 1.
    int shard = 1;
    int shardCount = 1;
};

struct MtlOptions {
    /// The `var` and `fvar` numbers that named variables must leave alone, such as `0-9,20`.
    std::string reservedVars;
    std::string reservedFloatVars;
    /// Put the allocation of variables into `Result::printed`.
    bool map = false;
    /// Whose language is checked, and whose rules a run follows. By default the character tells, and a match is
    /// Ikemen's.
    std::optional<MtlEngine> engine = {};
    MatchOptions match = {};
    /// The folder of an installed game. By default, it is the one that the character lies in.
    std::string game = {};
    /// A build writes its states as ZSS, and not as CNS.
    bool emitsZss = false;
    ComboOptions combos = {};
    TournamentOptions tournament = {};
};

/// The options for `run`, and for a preview that runs the program.
struct RunOptions {
    struct Input {
        int frame;
        std::string name;
    };

    int frames = 600;
    /// `frames` was asked for. Otherwise `dodge` goes by the length of the attack.
    bool hasOwnFrames = false;
    unsigned seed = 1;
    /// What the game would supply: a name and a value for each. A name such as `30:isopen` holds from that frame on.
    std::vector<std::pair<std::string, std::string>> settings;
    /// The sub, script or state to start in. Empty means where the game starts.
    std::string start;
    /// What the user does during the run, in the form that `Simulation::send` takes.
    std::vector<Input> inputs;
    /// Whether events name their source line.
    bool places = true;
    /// Patterns for an event's actor, kind or name, in which `*` is anything. A trace has the events that match one of
    /// `only`, unless that is empty, and none of `hidden`.
    std::vector<std::string> only = {};
    std::vector<std::string> hidden = {};
    /// Run nothing, and put the places where a run can start into `Result::printed`.
    bool listsStarts = false;
    /// Loading also notes where a debugger can stop.
    bool isDebugged = false;
};

struct PreviewOptions {
    /// The scale may be from 0.25 to 8.
    double scale = 1;
    /// The menu, or the icon's name or id. Empty means the first menu, or all icons.
    std::string name;
    /// Show all frames, and not only the last.
    bool animate = false;
    /// Outline what can hit, and what can be hit.
    bool hitBoxes = false;
    /// An animation leaves out the frames before this one.
    int firstFrame = 0;
};

/// Warnings go by their codes.
struct WarningOptions {
    std::set<std::string, std::less<>> ignored;
    /// These warnings count as errors.
    std::set<std::string, std::less<>> errors;
    bool allAreErrors = false;
    /// How many warnings with each `baselineEntry` are known, and left out.
    std::shared_ptr<const std::map<std::string, size_t>> baseline;
    /// Report those past the limit on their count too.
    bool unlimited = false;
};

struct Options {
    std::vector<std::string> includeFolders;
    /// Also look for what compiles but is probably wrong, as `kiln check` does.
    bool lint = false;
    /// The path of the result: a file, or a folder where there are many. Empty means beside the first input.
    std::string output;
    /// If one command makes many results, this is the folder that holds them all.
    std::string outputRoot = {};
    /// What a source sees as the date and time, in seconds since 1970 UTC.
    long long timestamp = 0;

    RdefOptions rdef;
    Tpt2Options tpt2;
    MeclOptions mecl;
    MtlOptions mtl;
    RunOptions run;
    PreviewOptions preview;
    WarningOptions warnings = {};
    /// The folder of the project that the inputs belong to, if they belong to one.
    std::optional<std::string> projectFolder = {};
    /// The result is for keeping, so it may take nothing from outside `projectFolder` and `allowedFolders`.
    bool staysInProject = false;
    /// Folders outside a project or a character that the user lets it use.
    std::vector<std::string> allowedFolders = {};
    /// Lets the compilations of one command share what they learn of folders. The files must not change meanwhile.
    std::shared_ptr<FolderIndex> folderIndex = {};
    /// The names that an editor shows for files and folders, by path. Some languages put them into their result.
    std::map<std::string, std::string> displayNames = {};
    /// Gives the paths of the files with this name. It is asked for an include that is in none of the folders.
    std::function<std::vector<std::string>(const std::string& fileName)> findByName = {};
    /// Only the diagnostics are wanted, so the result may lack its artifacts.
    bool checksOnly = false;
    /// What relative paths start from, for a result that names the way from one file to another.
    std::string workingFolder = {};
    MnuOptions mnu = {};
};

} // namespace kiln
