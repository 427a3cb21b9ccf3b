#include "lang/mecl/sim/vm/executable.h"

#include "lang/mecl/assets/archive.h"
#include "lang/mecl/assets/assets.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/games/fitting.h"
#include "lang/mecl/mod/folders.h"
#include "lang/mecl/stage/stage_files.h"
#include "lang/mecl/syntax/printer.h"
#include "lang/mecl/syntax/subs.h"
#include "source/file_finder.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

/// In the older games, and in every push and call, a reference to the stack pops as it is read. This renumbers such
/// references as -1, -2 and so on, so that the interpreter has one case.
void countStackReferences(LoadedInstruction& instruction) {
    int32_t count = 0;
    for (Parameter& parameter : *instruction.parameters)
        if (parameter.isOnStack()) parameter.value = Number::of(-++count).as(parameter.value.isFloat);
    instruction.raw.popBytes = static_cast<uint32_t>(count) * stackEntrySize;
}

} // namespace

bool Routine::lacksDifficulty(Difficulty level) const {
    constexpr uint8_t easyToLunatic = 0x0F;
    const auto isForSome = [](const LoadedInstruction& each) {
        return (each.raw.difficulties & easyToLunatic) != easyToLunatic;
    };
    return anyOf(code, isForSome) &&
           !anyOf(code, [&](const LoadedInstruction& each) { return isForSome(each) && each.runsAt(level); });
}

bool Routine::holdsFloatAt(int32_t offset) const {
    for (const LoadedInstruction& instruction : code)
        for (const Parameter& parameter :
             instruction.parameters ? std::span(*instruction.parameters) : std::span<const Parameter>())
            if (parameter.isLocal() && parameter.value.asInt() == offset) return parameter.kind == 'f';
    return false;
}

std::string Routine::nameOfLocal(int32_t offset) const {
    if (locals.empty()) return formatted("{}{}", holdsFloatAt(offset) ? 'f' : 'i', offset / 4);
    const auto found = locals.find(offset);
    return found == locals.end() ? "" : found->second;
}

/// Finds and reads the files.
class Executable::Loader {
public:
    Loader(Session& session, Executable& into, const std::string& first, bool prefersCompiled)
        : session_(session), into_(into), folder_(folderOf(first)), finder_(session.files, session.options.folderIndex),
          prefersCompiled_(prefersCompiled) {}

    void load(const std::string& path, bool isCompiled) {
        if (!stems_.insert(lowerCased(stemOf(path))).second && !isInput) return;
        if (assetFormatOf(path) || isArchivePath(path) || isPatchPath(path))
            session_.fail(say::nothingToShow, session_.sources.wholeFile(path),
                          "enemies to play; name an enemy script");
        Tables tables(session_, path);
        if (isGameNamed_) tables.choose(*into_.game, true);
        const Span span = session_.sources.wholeFile(path);
        Origins origins;
        std::string& bytes = into_.files_.emplace_back();
        if (isCompiled)
            bytes = session_.loader.readBytes(path).value_or("");
        else if (const std::optional<SourceId> source = session_.loader.load(path))
            bytes = compileScript(session_, tables, *source, &origins);
        if (session_.failed()) throw Abandoned{};
        const auto [file, ambiguity] =
            isCompiled ? readScript(session_, tables, bytes, span) : Script{readOwnScript(tables, bytes)};
        if (!into_.game) {
            if (!ambiguity.isHarmless)
                session_.report(say::unsureOfGame, span, join(ambiguity.games, ", "), tables.game().name);
            into_.game = &tables.game();
            into_.input = span;
            isGameNamed_ = tables.isGameNamed();
        }
        for (const EclSub& sub : file.subs) into_.decode(tables, sub, origins[std::string(sub.name)], span);
        for (const auto& [name, number] : tables.map.variables()) into_.addVariable(tables, number, false);
        if (into_.anmFiles.empty()) into_.anmFiles = file.header.anim;
        named_.insert(named_.end(), file.header.ecli.begin(), file.header.ecli.end());
    }

    /// Loads the files that the loaded files name, and then the files that those name.
    void loadNamed() {
        while (!named_.empty()) {
            const std::string name = std::move(named_.front());
            named_.pop_front();
            if (stems_.contains(lowerCased(stemOf(name)))) continue;
            if (!loadIfFound(name) && !contains(into_.absentFiles, name)) into_.absentFiles.push_back(name);
        }
    }

    void loadStageOf(const std::string& path) {
        named_.emplace_back("default.ecl");
        loadNamed();
        for (const std::string& name : stageNamesFor(path)) {
            if (into_.link()) return;
            loadIfFound(name);
            loadNamed();
        }
    }

    bool isInput = true;

private:
    /// A source is taken before a compiled file, unless the first input is compiled.
    bool loadIfFound(const std::string& name) {
        const std::optional<std::string> path = findScript(finder_, session_.options, folder_, name, prefersCompiled_);
        if (path) load(*path, !isOneOf(extensionOf(*path), {".mecl", ".tecl"}));
        return path.has_value();
    }

    Session& session_;
    Executable& into_;
    std::string folder_;
    FileFinder finder_;
    bool prefersCompiled_;
    bool isGameNamed_ = false;
    std::set<std::string> stems_;
    std::deque<std::string> named_;
};

Executable::Executable(Session& session, std::span<const std::string> inputs, bool isFirstCompiled) {
    Loader loader(session, *this, inputs[0], isFirstCompiled);
    loader.load(inputs[0], isFirstCompiled);
    for (auto& entry : routines) entry.second.isOwn = true;
    const bool isStage = find(mainSubName) != nullptr;
    for (const std::string& path : inputs.subspan(1)) loader.load(path, isCompiledPath(path));
    loader.isInput = false;
    loader.loadNamed();
    if (!link() && !isStage) loader.loadStageOf(inputs[0]);
    link();
    places = Places(session.sources);
    if (session.options.run.isDebugged)
        for (auto& entry : routines) markSites(session, entry.second);
}

void Executable::markSites(const Session& session, Routine& routine) {
    std::set<size_t> loopHeads;
    for (size_t index = 0; index < routine.code.size(); ++index)
        if (const std::optional<size_t> target = routine.code[index].target; target && *target <= index)
            loopHeads.insert(*target);
    sites.beginRoutine({routine.name});
    bool mustStop = false;
    SiteMark last;
    for (size_t index = 0; index < routine.code.size(); ++index) {
        LoadedInstruction& instruction = routine.code[index];
        mustStop = mustStop || loopHeads.contains(index);
        // Neither the making of room for the locals is a stop, nor a jump that only an `if` or a loop stands for.
        const std::string_view text = session.sources.text(instruction.span);
        const bool isMade = (index == 0 && instruction.meaning() == op::frame) ||
                            (instruction.meaning() == op::jump && startsWithBlockKeyword(text));
        const bool isSkipped = isMade || !instruction.runsAt(session.options.mecl.difficulty);
        instruction.mark = last =
            isSkipped ? SiteMark{last.site}
                      : sites.add(session.sources, {{instruction.span, routine.name}}, std::exchange(mustStop, false));
    }
    for (LoadedInstruction& instruction : routine.code)
        if (instruction.mark.site == 0 && last.site != 0) instruction.mark.site = sites.routines.back().firstSite;
}

void Executable::addVariable(const Tables& tables, int32_t number, bool isFloat) {
    if (variables.contains(number)) return;
    NamedValue variable = tables.variable(number).value_or(
        NamedValue{"", number, isFloat ? NamedValue::Kind::floatVariable : NamedValue::Kind::intVariable});
    variable.name = variable.name.empty() ? intern(formatted("Var_{}", -int64_t{number})) : intern(variable.name);
    variables.emplace(number, variable);
}

void Executable::decode(const Tables& tables, const EclSub& sub, const SubOrigins& origins, Span file) {
    const auto [entry, isNew] = routines.try_emplace(sub.name);
    if (!isNew) return;
    Routine& routine = entry->second;
    const std::optional<Sub> decorated = parseDecoratedName(sub.name);
    routine.name = decorated ? decorated->name : readableText(sub.name);
    routine.isMain = routine.name == mainSubName;
    routine.types = decorated ? decorated->types : origins.types;
    routine.locals = origins.locals;
    routine.code.reserve(sub.code.size());
    for (size_t index = 0; index < sub.code.size(); ++index) {
        LoadedInstruction& instruction = routine.code.emplace_back();
        instruction.raw = sub.code[index];
        instruction.owner = &routine;
        const uint16_t opcode = instruction.raw.opcode;
        const Signature* form = nullptr;
        if (const auto parameters = tables.parametersOf(instruction.raw, reader_, &form))
            instruction.parameters.emplace(parameters->begin(), parameters->end());
        const bool popsAsItReads = !tables.game().countsStackReferences() || op::isPush(instruction.meaning()) ||
                                   op::isSubCall(instruction.meaning());
        if (instruction.parameters && popsAsItReads) countStackReferences(instruction);
        const std::span<const Signature> own = tables.game().instructions(opcode);
        const unsigned flags = own.empty() ? 0 : own[0].flags;
        // A trace keeps to MUAECL2's names unless a game is named.
        const bool isNumbered = (flags & Signature::numbered) != 0 && !tables.isGameNamed() && form == own.data();
        const std::string_view name = isNumbered ? "" : tables.nameOf(opcode);
        instruction.name = name.empty() ? intern(formatted("ins_{}", opcode)) : intern(name);
        instruction.isRelative = (flags & Signature::relative) != 0;
        instruction.operation = operationOf(instruction.meaning());
        instruction.span = index < origins.steps.size() ? origins.steps[index] : file;
        if (op::isJump(instruction.meaning())) instruction.target = sub.jumpTarget(index);
        if (instruction.meaning() == op::setBoss && instruction.constant(0).value_or(0) >= 0) routine.makesBoss = true;
        if (!instruction.parameters) continue;
        for (const Parameter& parameter : *instruction.parameters) {
            if (parameter.kind == 'n') {
                instruction.subName = parameter.text;
                instruction.namesBulletCanceller = parameter.text.starts_with("Ecl_EtBreak");
            }
            if (parameter.isReference && parameter.value.asInt() < 0 && !parameter.isOnStack())
                addVariable(tables, parameter.value.asInt(), parameter.kind == 'f');
        }
    }
    // An empty sub still has a place to be run past its end from.
    if (routine.code.empty())
        routine.code.push_back(
            {.raw = {op::nothing}, .parameters = std::vector<Parameter>(), .owner = &routine, .span = file});
}

bool Executable::link() {
    bool isWhole = true;
    for (auto& entry : routines)
        for (LoadedInstruction& instruction : entry.second.code) {
            if (instruction.subName.empty()) continue;
            const auto callee = routines.find(instruction.subName);
            instruction.callee = callee == routines.end() ? nullptr : &callee->second;
            isWhole = isWhole && instruction.callee;
        }
    return isWhole;
}

const Routine* Executable::find(std::string_view name) const {
    if (const auto exact = routines.find(name); exact != routines.end()) return &exact->second;
    const auto found = findIf(routines, [&](const auto& entry) { return entry.second.name == name; });
    return found == routines.end() ? nullptr : &found->second;
}

std::vector<std::string> Executable::names() const {
    std::set<std::string> distinct;
    for (const auto& [linkName, routine] : routines) distinct.insert(routine.name);
    return {distinct.begin(), distinct.end()};
}

std::string Executable::describe(const LoadedInstruction& instruction) const {
    const Location place = places.locate(instruction.span);
    return place.line > 0 ? formatted("{}:{}", fileNameOf(place.path), place.line)
                          : formatted("{}+{:#x}", instruction.owner->name, instruction.raw.offset);
}

} // namespace kiln::mecl
