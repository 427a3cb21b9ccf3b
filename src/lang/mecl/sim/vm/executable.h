#pragma once

#include "lang/mecl/codegen/compiler.h"
#include "sim/places.h"
#include "sim/sites.h"

namespace kiln::mecl {

struct Routine;

/// An instruction with its parameters decoded, and its jump and its sub resolved.
struct LoadedInstruction {
    /// This is the instruction as the file stores it.
    Instruction raw;
    /// Absent if the data fit none of the opcode's signatures.
    std::optional<std::vector<Parameter>> parameters;
    /// The trace shows this name.
    std::string_view name = {};
    /// It works on the second of an enemy's two movements.
    bool isRelative = false;
    const Operation* operation = nullptr;
    /// A jump has a target, unless it leads to no instruction.
    std::optional<size_t> target = {};
    /// The sub that a parameter names, and the sub itself if it is in any of the files.
    std::string_view subName = {};
    const Routine* callee = nullptr;
    /// The sub is one of those in every game's default.ecl that cancel all bullets.
    bool namesBulletCanceller = false;
    /// It stands in this sub.
    const Routine* owner = nullptr;
    Span span;
    SiteMark mark = {};

    Meaning meaning() const { return raw.meaning; }
    bool runsAt(Difficulty level) const { return (raw.difficulties >> static_cast<int>(level) & 1) != 0; }
    std::optional<int32_t> constant(size_t index) const {
        const bool isConstant = parameters && index < parameters->size() && !(*parameters)[index].isReference;
        return isConstant ? std::optional((*parameters)[index].value.asInt()) : std::nullopt;
    }
};

/// A sub, ready to run.
struct Routine {
    /// The name has no decoration.
    std::string name;
    /// A `Type` for each parameter, where the name or a source tells.
    std::string types;
    std::vector<LoadedInstruction> code;
    std::map<int32_t, std::string> locals;
    /// It is in the first input.
    bool isOwn = false;
    /// The game starts a stage in it.
    bool isMain = false;
    bool makesBoss = false;

    /// Whether it has instructions for some difficulties only, and none of those is for this one.
    bool lacksDifficulty(Difficulty level) const;
    /// Judges by how the code uses the local.
    bool holdsFloatAt(int32_t offset) const;
    /// As `i0` or `f1` if the sub has no source. Empty for one that the compiler made.
    std::string nameOfLocal(int32_t offset) const;
};

/// A stage's scripts, decoded once for running. It needs nothing of the session once it is made.
class Executable {
public:
    /// Loads the inputs, which are sources or compiled files, and all that they name. Abandons after an error.
    Executable(Session& session, std::span<const std::string> inputs, bool isFirstCompiled);
    Executable(const Executable&) = delete;
    Executable& operator=(const Executable&) = delete;

    const Game* game = nullptr;
    /// The key is the sub's name in its file. The first file that has a name wins.
    std::map<std::string_view, Routine> routines;
    /// These are the game's variables that the code refers to or that a map names, by number.
    std::map<int32_t, NamedValue> variables;
    /// These are the ANM files that the stage lists.
    std::vector<std::string> anmFiles;
    /// The files that an `ecli` names, and that were not found.
    std::vector<std::string> absentFiles;
    Places places;
    Sites sites;
    /// The whole of the first input.
    Span input;

    /// Finds a sub by its name in a file or in a source. Returns null if there is none.
    const Routine* find(std::string_view name) const;
    std::vector<std::string> names() const;
    /// Returns `FILE:LINE` or, for a compiled file, the sub and the offset in the file.
    std::string describe(const LoadedInstruction& instruction) const;

private:
    class Loader;

    std::string_view intern(std::string_view text) { return *texts_.emplace(text).first; }
    /// `isFloat` counts only for a variable that no table describes.
    void addVariable(const Tables& tables, int32_t number, bool isFloat);
    void decode(const Tables& tables, const EclSub& sub, const SubOrigins& origins, Span file);
    /// Gives each instruction its callee. False if one has none.
    bool link();
    void markSites(const Session& session, Routine& routine);

    ParameterReader reader_;
    std::deque<std::string> files_;
    std::set<std::string, std::less<>> texts_;
};

} // namespace kiln::mecl
